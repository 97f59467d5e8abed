//! The open session: opening, saving, leaving and resuming.

use std::path::{Path, PathBuf};

use super::app::{Action, App, Confirmed, Pane};
use super::command::{Command, DocumentCommand, SessionCommand};
use super::popup::Popup;
use super::popup::confirm::Confirm;
use super::popup::picker::{Item, Picker};
use super::popup::prompt::{Prompt, Then};
use super::tab::{LinkedFile, Tab};
use crate::notation::document::DocumentKind;
use crate::notation::spelling::count;
use crate::store::files::{self, FileError};
use crate::store::input::{self, Input, Loose};
use crate::store::resume::{Origin, Resume};
use crate::store::session::{Document, Session};
use crate::store::{course, unused_name};

const UNTITLED: &str = "untitled";

#[derive(Clone)]
pub enum Departure {
    Quit,
    New,
    Open(Origin),
}

pub struct OpenSession {
    pub name: String,
    pub title: String,
    pub origin: Option<Origin>,
    /// Never empty.
    pub tabs: Vec<Tab>,
    pub current: usize,
    /// The documents as last opened or saved.
    saved: Vec<Document>,
}

impl OpenSession {
    pub fn empty() -> Self {
        Self::new(Session::new(String::new(), Vec::new()), None)
    }

    fn new(session: Session, origin: Option<Origin>) -> Self {
        let name = match &origin {
            Some(Origin::File(path)) => files::stem(path),
            Some(Origin::Course(name)) => name.clone(),
            None => UNTITLED.to_owned(),
        };
        let current = session
            .documents
            .iter()
            .position(|document| Some(&document.name) == session.current.as_ref());
        let tabs = session.documents.into_iter().map(Tab::new).collect();
        let mut open = Self {
            name,
            title: session.title,
            origin,
            tabs,
            current: current.unwrap_or_default(),
            saved: Vec::new(),
        };
        open.ensure_a_document();
        open.mark_saved();
        open
    }

    pub fn ensure_a_document(&mut self) {
        self.tabs.extend(self.tabs.is_empty().then(placeholder));
    }

    fn mark_saved(&mut self) {
        self.saved = self.tabs.iter().map(|tab| tab.document.clone()).collect();
    }

    /// Trying words and moving about in a trace are not work that could be lost.
    pub fn is_modified(&self) -> bool {
        fn work(document: &Document) -> impl PartialEq {
            let Document { name, kind, title, question, source, notes, words, trace: _ } = document;
            (
                kind,
                [name, title, question, source, notes],
                words.iter().filter(|test| test.expect.is_some()).collect::<Vec<_>>(),
            )
        }
        !self.tabs.iter().map(|tab| work(&tab.document)).eq(self.saved.iter().map(work))
    }

    fn stored(&self) -> Session {
        let document = |tab: &Tab| Document { trace: tab.bookmark(), ..tab.document.clone() };
        let mut session =
            Session::new(self.title.clone(), self.tabs.iter().map(document).collect());
        session.current = Some(self.tabs[self.current].document.name.clone());
        session
    }

    pub fn unused_name(&self, name: &str) -> String {
        unused_name(name, |name| self.tabs.iter().any(|tab| tab.document.name == name))
    }

    /// Whether it holds only the blank table that a session cannot be without.
    pub fn is_blank(&self) -> bool {
        matches!(self.tabs.as_slice(), [only] if only.document == placeholder().document)
    }

    /// Adds a document after the current one, and shows it.
    pub fn add(&mut self, mut tab: Tab) {
        if self.is_blank() {
            self.tabs.clear();
        }
        tab.document.name = self.unused_name(&tab.document.name);
        self.current = (self.current + 1).min(self.tabs.len());
        self.tabs.insert(self.current, tab);
    }
}

fn placeholder() -> Tab {
    Tab::blank("table".to_owned(), DocumentKind::Automaton)
}

fn load(origin: &Origin) -> Result<Session, FileError> {
    match origin {
        Origin::File(path) => Session::load(path),
        Origin::Course(name) => course::open(name),
    }
}

/// The next start may be in another directory.
fn absolute(path: PathBuf) -> PathBuf {
    std::path::absolute(&path).unwrap_or(path)
}

impl App {
    pub fn resume(&mut self, resume: &Resume) {
        let origin = resume.session.clone().unwrap_or(Origin::Course(course::TOUR.to_owned()));
        match load(&origin) {
            Err(error) => self.complain(format!("The last session could not be opened. {error}")),
            Ok(mut session) => {
                if let Some(document) = session
                    .documents
                    .iter_mut()
                    .find(|document| Some(&document.name) == resume.document.as_ref())
                {
                    document.trace = resume.trace.clone().or(document.trace.take());
                    session.current.clone_from(&resume.document);
                }
                self.enter(session, Some(origin));
            }
        }
    }

    pub fn open_inputs(&mut self, inputs: Vec<Input>) {
        let mut loose = Vec::new();
        for input in inputs {
            match input {
                Input::Session { path, session } => {
                    self.enter(session, Some(Origin::File(absolute(path))))
                }
                Input::Loose(file) => loose.push(*file),
            }
        }
        let (count, is_new) = (loose.len(), self.session.origin.is_none());
        loose.into_iter().for_each(|file| self.import(file));
        self.session.current -= count.saturating_sub(1);
        if is_new {
            self.session.name = self.tab().document.name.clone();
            self.session.mark_saved();
        }
        self.focus = Pane::Editor;
    }

    fn import(&mut self, Loose { document, path, label, remark, .. }: Loose) {
        let mut tab = Tab::new(document);
        tab.file =
            path.map(|path| LinkedFile { path: absolute(path), text: tab.document.source.clone() });
        self.session.add(tab);
        self.focus = Pane::Editor;
        remark.into_iter().for_each(|remark| self.say(format!("{label}: {remark}")));
    }

    fn enter(&mut self, session: Session, origin: Option<Origin>) {
        self.session = OpenSession::new(session, origin);
        self.zoomed = false;
        self.show(self.session.current);
    }

    pub fn session_command(&mut self, command: SessionCommand, argument: Option<String>) {
        match (command, argument) {
            (SessionCommand::Quit, _) => self.depart(Departure::Quit),
            (SessionCommand::New, _) => self.depart(Departure::New),
            (SessionCommand::Tour, _) => {
                self.depart(Departure::Open(Origin::Course(course::TOUR.to_owned())))
            }
            (SessionCommand::Open, None) => self.popup = Some(Popup::Picker(self.open_picker())),
            (SessionCommand::Open, Some(typed)) => self.open_typed(typed.trim()),
            (SessionCommand::Save, _) => _ = self.save(),
            (SessionCommand::SaveAs, Some(typed)) if !typed.trim().is_empty() => {
                let path = self.store.session_path(typed.trim());
                if path.exists() && self.session.origin != Some(Origin::File(path.clone())) {
                    self.confirm_overwrite(&path, Confirmed::SaveOver(path.clone()));
                } else {
                    self.save_to(path);
                }
            }
            (SessionCommand::SaveAs, _) => {
                let advice = format!(
                    "A name goes in {}; a path such as ./unit-1.ron goes there.",
                    self.store.abbreviate(&self.store.sessions_directory())
                );
                let prompt = Prompt::new(
                    "Save the session as".to_owned(),
                    advice,
                    Then::Command(Command::Session(command)),
                );
                self.popup = Some(Popup::Prompt(prompt.suggesting(&self.session.name)));
            }
        }
    }

    pub fn confirm_overwrite(&mut self, path: &Path, confirmed: Confirmed) {
        let question = format!("{} exists. Replace it?", self.store.abbreviate(path));
        self.popup = Some(Popup::Confirm(Confirm::yes_or_no(question, "replace", confirmed)));
    }

    fn open_picker(&self) -> Picker {
        let open = Command::Session(SessionCommand::Open);
        let by_path = |path: PathBuf, label, detail: &str| Item {
            label,
            detail: detail.to_owned(),
            action: Action::Command(open, Some(path.display().to_string())),
        };
        let own = self
            .store
            .sessions()
            .into_iter()
            .map(|path| by_path(path.clone(), files::stem(&path), "your session"));
        let bundled = course::names().map(|name| {
            let detail = course::open(name)
                .map(|session| format!("{} ({})", session.title, session.documents.len()));
            let action = Action::Depart(Departure::Open(Origin::Course(name.to_owned())));
            Item { label: name.to_owned(), detail: detail.unwrap_or_default(), action }
        });
        let nearby = self.store.nearby_files().into_iter().map(|path| {
            by_path(
                path.clone(),
                format!("./{}", path.file_name().unwrap_or_default().display()),
                "in this directory",
            )
        });
        Picker::new("Open: pick one, or type a path", own.chain(bundled).chain(nearby).collect())
            .or_typed(Then::Command(open))
    }

    /// A file, or else one of the user's sessions, or else a topic of the course.
    fn open_typed(&mut self, typed: &str) {
        let (file, own) = (self.store.resolve(typed), self.store.session_path(typed));
        let path = if !file.is_file() && own.is_file() { own } else { file };
        if !path.is_file() && course::names().any(|name| name == typed) {
            return self.depart(Departure::Open(Origin::Course(typed.to_owned())));
        }
        match input::load_file(&path, None) {
            Ok(Input::Session { path, .. }) => {
                self.depart(Departure::Open(Origin::File(absolute(path))))
            }
            Ok(Input::Loose(file)) => self.import(*file),
            Err(error) => self.complain(error),
        }
    }

    pub fn depart(&mut self, departure: Departure) {
        if !self.session.is_modified() {
            return self.depart_now(departure);
        }
        let when = if matches!(departure, Departure::Quit) { "quitting" } else { "leaving it" };
        let question = format!(
            "{} has changes that are not saved. Save them before {when}?",
            self.session.name
        );
        let choices = vec![
            ("sy", "save", Confirmed::SaveAndDepart(departure.clone())),
            ("dn", "discard", Confirmed::Depart(departure)),
        ];
        self.popup = Some(Popup::Confirm(Confirm { question, choices }));
    }

    pub fn depart_now(&mut self, departure: Departure) {
        match departure {
            Departure::Quit => self.has_quit = true,
            Departure::New => {
                self.enter(Session::new(String::new(), Vec::new()), None);
                self.document_command(DocumentCommand::Choose, None);
            }
            Departure::Open(origin) => match load(&origin) {
                Ok(session) => {
                    let size = count(session.documents.len(), "document");
                    self.enter(session, Some(origin));
                    self.say(format!(
                        "Opened {}: {size}. [ and ] move between them, and g lists them.",
                        self.session.name
                    ));
                }
                Err(error) => return self.complain(error),
            },
        }
        self.remember_place();
    }

    fn remember_place(&mut self) {
        let Some(origin) = self.session.origin.clone() else { return };
        let (document, trace) = (self.tab().document.name.clone(), self.tab().bookmark());
        let remembered = self.store.remember(|resume| {
            (resume.session, resume.document, resume.trace) = (Some(origin), Some(document), trace)
        });
        remembered.unwrap_or_else(|error| self.complain(error));
    }

    /// Whether it was saved. A session with no file yet gets a new one in the data directory.
    pub fn save(&mut self) -> bool {
        match &self.session.origin {
            Some(Origin::File(path)) => self.save_to(path.clone()),
            Some(Origin::Course(name)) => {
                self.save_to(self.store.unused_session_path(&format!("my-{name}")))
            }
            None => self.save_to(self.store.unused_session_path(&self.session.name)),
        }
    }

    pub fn save_to(&mut self, path: PathBuf) -> bool {
        if let Err(error) = self.session.stored().save(&path) {
            self.complain(format!("Not saved. {error}. Your work is still here: try :save-as."));
            return false;
        }
        let remarks = self.session.tabs.iter_mut().filter_map(Tab::write_back);
        let report: Vec<String> = [format!("Saved {}", self.store.abbreviate(&path))]
            .into_iter()
            .chain(remarks)
            .collect();
        self.say(report.join(". "));
        self.session.name = files::stem(&path);
        self.session.origin = Some(Origin::File(path));
        self.session.mark_saved();
        self.remember_place();
        true
    }
}
