//! Taking a result or a working out of the workbench: to the clipboard, or to a file.

use std::path::PathBuf;

use super::app::{App, Confirmed, Request};
use super::command::{Command, TraceCommand};
use super::popup::Popup;
use super::popup::prompt::{Prompt, Then};
use super::trace::{Solution, Trace};
use crate::notation::spelling::count;
use crate::render::page::page;
use crate::store::files;

/// Terminals drop a longer OSC 52 sequence, and say nothing.
const MAX_COPIED_BYTES: usize = 74_000;

impl App {
    fn solution(&mut self) -> Option<&Solution> {
        if self.tab().trace.as_ref().and_then(Trace::solution).is_none() {
            self.complain("There is no working yet.");
        }
        self.tab().trace.as_ref()?.solution()
    }

    fn working_as_text(&mut self) -> Option<String> {
        let signs = self.signs;
        Some(
            page(&self.solution()?.working, None, signs)
                .iter()
                .map(|line| line.plain() + "\n")
                .collect(),
        )
    }

    pub fn copy_result(&mut self) {
        let text = self.solution().map(|solution| solution.result_text.clone());
        text.into_iter().for_each(|text| self.copy("result", text));
    }

    pub fn copy_working(&mut self) {
        self.working_as_text().into_iter().for_each(|text| self.copy("working", text));
    }

    fn copy(&mut self, what: &str, text: String) {
        if text.len() > MAX_COPIED_BYTES {
            return self.complain(format!(
                "The {what} passes the clipboard's limit of {} KB. :write-working writes it to a file.",
                MAX_COPIED_BYTES / 1000
            ));
        }
        self.say(format!(
            "Copied the {what}, {}. If it does not arrive, use :write-working.",
            count(text.lines().count(), "line")
        ));
        self.requests.push(Request::Copy(text));
    }

    pub fn ask_to_write_working(&mut self, typed: Option<String>) {
        match typed
            .filter(|typed| !typed.trim().is_empty())
            .map(|typed| self.store.resolve(typed.trim()))
        {
            Some(path) if path.exists() => {
                self.confirm_overwrite(&path, Confirmed::WriteWorking(path.clone()))
            }
            Some(path) => self.write_working(path),
            None => {
                let then = Then::Command(Command::Trace(TraceCommand::WriteWorking));
                let prompt = Prompt::new("Write the working to".to_owned(), String::new(), then);
                let name = format!("{}.txt", self.tab().document.name);
                self.popup = Some(Popup::Prompt(prompt.suggesting(&name)));
            }
        }
    }

    pub fn write_working(&mut self, path: PathBuf) {
        let Some(text) = self.working_as_text() else { return };
        self.report_written(&path, files::write(&path, &text));
    }
}
