//! The state of the workbench, and the actions that change it.

use std::path::PathBuf;
use std::time::Duration;

use super::command::Command;
use super::key::Key;
use super::popup::Popup;
use super::sessions::{Departure, OpenSession};
use super::tab::Tab;
use crate::notation::document::DocumentKind;
use crate::operations::Operation;
use crate::render::line::Tone;
use crate::store::Store;
use crate::store::input::Input;
use crate::store::theme::{self, Theme};

/// Keys, palette entries and the answers to pop-ups all become these.
#[derive(Clone)]
pub enum Action {
    Key(Key),
    Paste(String),
    /// The time asked for by `App::next_tick` has passed.
    Tick,
    /// With `None`, a command that needs an argument asks for it.
    Command(Command, Option<String>),
    Operate(&'static Operation, String),
    /// For the operands that an operation needs.
    Ask(&'static Operation),
    Show(usize),
    /// Leave the session, asking first about unsaved work.
    Depart(Departure),
    Confirmed(Confirmed),
}

/// What is only done once the user has agreed to it.
#[derive(Clone)]
pub enum Confirmed {
    SaveAndDepart(Departure),
    Depart(Departure),
    SaveOver(PathBuf),
    WriteOver(PathBuf),
    DeleteDocument,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Editor,
    Trace,
    Diagram,
    Notes,
}

pub struct App {
    pub store: Store,
    pub theme: Theme,
    pub session: OpenSession,
    pub focus: Pane,
    pub zoomed: bool,
    pub popup: Option<Popup>,
    /// Shown in place of the hints, until the next key.
    pub message: Option<(String, Tone)>,
    pub has_quit: bool,
}

impl App {
    /// With no inputs, it resumes the last session, or opens the tour on the first start.
    pub fn start(store: Store, inputs: Vec<Input>, colourless: bool) -> Self {
        let (resume, damage) = match store.resume() {
            Ok(resume) => (resume, None),
            Err(error) => (Default::default(), Some(error)),
        };
        let usual = if colourless { theme::NO_COLOUR } else { theme::DEFAULT };
        let mut app = Self {
            store,
            theme: Theme::built_in(usual).unwrap_or_default(),
            session: OpenSession::empty(),
            focus: Pane::Editor,
            zoomed: false,
            popup: None,
            message: None,
            has_quit: false,
        };
        if inputs.is_empty() {
            app.resume(&resume)
        } else {
            app.open_inputs(inputs)
        }
        if let Some(name) = resume.theme.filter(|_| !colourless) {
            app.use_theme(&name);
        }
        damage.into_iter().for_each(|error| app.complain(error));
        app.settle();
        app
    }

    pub fn tab(&self) -> &Tab {
        &self.session.tabs[self.session.current]
    }

    pub fn tab_mut(&mut self) -> &mut Tab {
        &mut self.session.tabs[self.session.current]
    }

    pub fn is_typing(&self) -> bool {
        self.tab().editor.is_typing() || self.tab().notes.is_typing
    }

    /// Whether the document, or any step of its trace, has a machine to draw.
    pub fn has_diagram(&self) -> bool {
        let tab = self.tab();
        let is_drawn = matches!(
            tab.document.kind,
            DocumentKind::Automaton | DocumentKind::Regex | DocumentKind::Description
        );
        is_drawn
            || tab
                .trace
                .as_ref()
                .and_then(|trace| trace.solution())
                .is_some_and(|solution| solution.has_machines())
    }

    pub fn move_focus(&mut self, is_forward: bool) {
        let panes: Vec<Pane> = [Pane::Editor, Pane::Trace, Pane::Diagram, Pane::Notes]
            .into_iter()
            .filter(|&pane| pane != Pane::Diagram || self.has_diagram())
            .collect();
        let here = panes.iter().position(|&pane| pane == self.focus).unwrap_or_default();
        self.focus = panes[(here + if is_forward { 1 } else { panes.len() - 1 }) % panes.len()];
    }

    pub fn say(&mut self, message: impl ToString) {
        self.message = Some((message.to_string(), Tone::Plain));
    }

    pub fn complain(&mut self, message: impl ToString) {
        self.message = Some((message.to_string(), Tone::Bad));
    }

    /// Whether the theme could be read.
    pub fn use_theme(&mut self, name: &str) -> bool {
        self.store
            .theme(name)
            .map(|theme| self.theme = theme)
            .map_err(|error| self.complain(error))
            .is_ok()
    }

    /// Brings what is derived up to date. Called once before a frame, however many keys came.
    pub fn settle(&mut self) {
        let follow_trace = self.focus == Pane::Trace;
        let other = self
            .tab()
            .trace
            .as_ref()
            .filter(|trace| trace.is_stale())
            .and_then(|trace| trace.invocation.other.as_deref());
        let other = other.map(|name| self.other_subject(name));
        self.tab_mut().settle(follow_trace, other);
    }

    /// While nothing plays or computes there are no ticks, and so no work.
    pub fn next_tick(&self) -> Option<Duration> {
        self.tab().trace.as_ref()?.next_tick()
    }
}
