//! Offering the work that an earlier run left unsaved, and taking it up.

use std::path::{Path, PathBuf};

use super::app::{Action, App, Confirmed, Request};
use super::open_session::OpenSession;
use super::popup::Popup;
use super::popup::confirm::Confirm;
use super::popup::picker::{Item, Picker};
use super::sessions::Departure;
use crate::notation::spelling::excerpt;
use crate::store::files::FileError;
use crate::store::recovery::{Recovery, Slot};

/// The documents that differ from what was saved.
fn changed(work: &Recovery) -> String {
    let is_new = |document: &&_| !work.saved.documents.iter().any(|old| old.is_same_work(document));
    let names: Vec<&str> =
        work.session.documents.iter().filter(is_new).map(|document| &*document.name).collect();
    if names.is_empty() { "no new text".to_owned() } else { excerpt(&names.join(", ")) }
}

/// The start of the document that was in view.
fn glimpse(work: &Recovery) -> String {
    let shown = work
        .session
        .documents
        .iter()
        .filter(|document| Some(&document.name) == work.session.current.as_ref());
    excerpt(
        &shown
            .flat_map(|document| document.source.split_whitespace())
            .take(20)
            .collect::<Vec<_>>()
            .join(" "),
    )
}

impl App {
    fn left_behind(&mut self) -> Vec<(PathBuf, Recovery)> {
        let found = self.store.left_behind().into_iter();
        let mut complain =
            |error| self.complain(format!("Unsaved work could not be read. {error}"));
        found.filter_map(|each| each.map_err(&mut complain).ok()).collect()
    }

    /// A user who named files is only asked about those.
    pub fn offer_recovery(&mut self, has_inputs: bool) {
        let (found, open) = (self.left_behind(), self.session.paths());
        let real = |path: &Path| path.canonicalize().unwrap_or(path.to_owned());
        let is_wanted = |(_, work): &&(PathBuf, Recovery)| {
            !has_inputs || work.paths().any(|path| open.iter().any(|own| real(own) == real(path)))
        };
        match (found.iter().find(is_wanted), found.first()) {
            (Some((path, work)), _) => self.ask_about(path, work),
            (None, Some((_, work))) => {
                self.say(format!("{} has unsaved work from earlier: :recover opens it.", work.name))
            }
            (None, None) => {}
        }
    }

    fn ask_about(&mut self, path: &Path, work: &Recovery) {
        self.popup = Some(Popup::Confirm(Confirm {
            title: "Recover your work?",
            question: format!(
                "deltahat stopped with unsaved work in {} ({}). If you leave it for now, :recover finds it later.",
                work.name,
                changed(work)
            ),
            choices: vec![
                ("ry\n", "recover", Confirmed::Recover(path.to_owned())),
                ("d", "discard", Confirmed::AskToDiscardRecovery(path.to_owned())),
            ],
        }));
    }

    pub fn choose_recovery(&mut self) {
        let item = |(path, work): &(PathBuf, Recovery)| Item {
            label: work.name.clone(),
            detail: format!("{}: {}", changed(work), glimpse(work)),
            action: Action::Depart(Departure::Recover(path.clone())),
        };
        match &self.left_behind()[..] {
            [] if self.message.is_some() => {}
            [] => self.say("Nothing was left behind. A deltahat that is running or suspended still holds its own work."),
            [(path, work)] => self.ask_about(path, work),
            several => {
                let items = several.iter().map(item).collect();
                self.popup =
                    Some(Popup::Picker(Picker::new("Recover: the latest is first", items)));
            }
        }
    }

    pub fn recover(&mut self, path: &Path) -> Result<(), FileError> {
        let slot = Slot::claim(path)?;
        self.enter(OpenSession::recovered(slot.read()?));
        self.requests.push(Request::Adopt(slot));
        let more = if self.left_behind().is_empty() { "" } else { " :recover has more." };
        self.say(format!("Recovered {}. It is not saved yet.{more}", self.session.name));
        Ok(())
    }

    /// The first question comes unasked, when the user may already be typing.
    pub fn ask_to_discard_recovery(&mut self, path: PathBuf) {
        let question = "That work will be gone for good.".to_owned();
        self.popup = Some(Popup::Confirm(Confirm::yes_or_no(
            question,
            "discard",
            Confirmed::DiscardRecovery(path),
        )));
    }

    pub fn discard_recovery(&mut self, path: &Path) {
        Slot::claim(path).map_or_else(|error| self.complain(error), Slot::discard);
    }

    /// Takes in why the recovery file cannot be written, if it cannot. Whether that is news.
    pub fn mind_recovery(&mut self, failure: Option<String>) -> bool {
        let is_news =
            std::mem::replace(&mut self.is_unprotected, failure.is_some()) != failure.is_some();
        if let Some(cause) = failure.filter(|_| is_news) {
            self.complain(format!("Your work cannot be kept for recovery: {cause}. It is still here: :save-as can put it elsewhere."));
        }
        is_news
    }

    pub fn unsaved_work(&self) -> Option<Recovery> {
        (!self.has_quit && self.session.is_modified()).then(|| self.session.recovery())
    }
}
