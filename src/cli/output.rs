//! Writing to standard output, standard error or a file.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use serde_json::{Map, Value};

use super::arguments;
use crate::notation::spelling::Signs;
use crate::render::line::{Line, Tone};
use crate::store::files::{self, Cause, FileError};
use crate::tui::abilities::{Abilities, Colours};

const NOT_TEXT: [&str; 8] = ["pdf", "png", "jpg", "gif", "mp4", "doc", "docx", "xlsx"];

pub enum Destination {
    Terminal,
    Pipe,
    File(PathBuf),
}

impl Destination {
    pub fn new(file: Option<PathBuf>) -> Self {
        match file.filter(|path| path.as_os_str() != "-") {
            Some(path) => Self::File(path),
            None if io::stdout().is_terminal() => Self::Terminal,
            None => Self::Pipe,
        }
    }

    pub fn of(matches: &ArgMatches) -> Self {
        Self::new(matches.get_one("output").cloned())
    }

    /// Lines are only broken for a terminal.
    pub fn width(&self) -> Option<usize> {
        let size = matches!(self, Self::Terminal).then(crossterm::terminal::size)?;
        size.ok().map(|(columns, _)| usize::from(columns)).filter(|&columns| columns >= 40)
    }

    pub fn paint(&self, lines: &[Line]) -> String {
        let coloured =
            matches!(self, Self::Terminal) && Abilities::of_environment().colours != Colours::None;
        let paint = |(text, tone): &(String, Tone)| match tone {
            Tone::Heading if coloured => painted("1", text),
            Tone::Faint if coloured => painted("2", text),
            Tone::Good if coloured => painted("1;32", text),
            Tone::Bad if coloured => painted("1;31", text),
            Tone::Name if coloured => painted("36", text),
            _ => text.clone(),
        };
        lines
            .iter()
            .flat_map(|line| line.spans.iter().map(paint).chain(["\n".to_owned()]))
            .collect()
    }

    /// A closed pipe is no error: whoever was reading has had enough.
    pub fn write(&self, mut text: String) -> Result<(), FileError> {
        text.extend((!text.is_empty()).then_some('\n'));
        if let Self::File(path) = self {
            let extension = files::extension(path);
            if NOT_TEXT.contains(&extension.as_str()) {
                complain(&format!(
                    "{}: warning: this is text, not {}; deltahat writes .tex, .md, .svg and .cast files that other programs convert",
                    path.display(),
                    extension.to_uppercase()
                ));
            }
            return files::write(path, &text);
        }
        let mut stdout = io::stdout().lock();
        match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(FileError { name: "standard output".to_owned(), cause: Cause::Io(error) })
            }
            _ => Ok(()),
        }
    }
}

/// In the codes that even a 16-colour terminal knows.
fn painted(code: &str, text: &str) -> String {
    format!("\x1b[{code}m{text}\x1b[0m")
}

pub fn json(fields: Map<String, Value>, signs: Signs) -> String {
    let text = Value::Object(fields).to_string();
    let is_safe = |c: char| c.is_ascii_graphic() || c == ' ' || !signs.is_ascii && !c.is_control();
    if text.chars().all(is_safe) {
        return text;
    }
    let escape =
        |c: char| c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect();
    text.chars().map(|c| if is_safe(c) { c.to_string() } else { escape(c) }).collect()
}

/// A message may quote a user's text, whose control characters must not reach the terminal.
pub fn complain(message: &str) {
    let visible = message.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}");
    // If standard error is closed too, there is nobody left to tell.
    let _ = writeln!(io::stderr().lock(), "{visible}");
}

/// Only `--result` may rewrite a document in place, and not a JFLAP file.
pub fn would_replace_input(matches: &ArgMatches) -> bool {
    let Some(output) = matches
        .try_get_one::<PathBuf>("output")
        .ok()
        .flatten()
        .and_then(|path| path.canonicalize().ok())
    else {
        return false;
    };
    let is_rewrite = matches.try_get_one("result").is_ok_and(|flag| flag == Some(&true))
        && !["jff", "ron"].contains(&files::extension(&output).as_str());
    let mut inputs = [arguments::INPUT, arguments::OTHER, arguments::OPERANDS, "words"]
        .into_iter()
        .flat_map(|name| arguments::strings(matches, name));
    !is_rewrite
        && inputs.any(|input| {
            Path::new(input.split_inclusive(".ron").next().unwrap_or_default())
                .canonicalize()
                .is_ok_and(|path| path == output)
        })
}
