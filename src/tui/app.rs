//! The state of the workbench, and the actions that change it.

use std::cell::Cell;
use std::path::PathBuf;
use std::time::Duration;

use super::abilities::{Abilities, Colours};
use super::command::{Command, TraceCommand};
use super::exporting::Export;
use super::key::Key;
use super::keymap::Keymap;
use super::open_session::OpenSession;
use super::popup::Popup;
use super::presenting::Presenter;
use super::sessions::Departure;
use super::tab::Tab;
use super::trace::Manner;
use super::walkthrough::player::Player;
use super::walkthrough::recorder::Recorder;
use crate::notation::document::DocumentKind;
use crate::notation::spelling::Signs;
use crate::operations::Operation;
use crate::practice::generators::{Dice, Level};
use crate::render::line::Tone;
use crate::store::Store;
use crate::store::files::FileError;
use crate::store::input::Input;
use crate::store::progress::fresh_seed;
use crate::store::recovery::Slot;
use crate::store::resume::Resume;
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
    Ask(&'static Operation, &'static str),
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
    /// Under a free name, beside this path.
    SaveBeside(PathBuf),
    WriteOver(PathBuf),
    WriteWorking(PathBuf),
    Recover(PathBuf),
    AskToDiscardRecovery(PathBuf),
    DiscardRecovery(PathBuf),
    DeleteDocument,
    ShowSolution,
    OpenReference,
    HandIn,
    Export(Export, PathBuf),
    Record(PathBuf),
}

/// What only the event loop can do.
pub enum Request {
    Copy(String),
    Suspend,
    /// Keep unsaved work in this file from now on.
    Adopt(Slot),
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
    pub configured_theme: Option<String>,
    pub keymap: Keymap,
    pub signs: Signs,
    pub requests: Vec<Request>,
    pub session: OpenSession,
    pub focus: Pane,
    pub zoomed: bool,
    pub popup: Option<Popup>,
    /// Shown in place of the hints, until the next key.
    pub message: Option<(String, Tone)>,
    /// Whether the recovery file cannot be written.
    pub is_unprotected: bool,
    pub has_quit: bool,
    /// For the seeds of questions.
    pub dice: Dice,
    pub presenter: Option<Presenter>,
    pub player: Option<Box<Player>>,
    pub recorder: Option<Recorder>,
    /// How often a sealed workbench has refused to touch a file.
    pub refusals: usize,
    /// The columns and rows of the last frame.
    pub screen: Cell<(u16, u16)>,
}

impl App {
    /// With an empty session, and the default keys.
    pub fn blank(store: Store, theme: Theme, signs: Signs) -> Self {
        // A script must get the same questions each time.
        let seed = if store.is_sealed() { 0 } else { fresh_seed() };
        Self {
            store,
            theme,
            configured_theme: None,
            keymap: Keymap::default(),
            signs,
            requests: Vec::new(),
            session: OpenSession::empty(),
            focus: Pane::Editor,
            zoomed: false,
            popup: None,
            message: None,
            is_unprotected: false,
            has_quit: false,
            dice: Dice::new("", Level::Easy, seed),
            presenter: None,
            player: None,
            recorder: None,
            refusals: 0,
            screen: Cell::new((80, 24)),
        }
    }

    /// As the config and the chosen theme say. With it come where the user left off, and the mistakes in their files.
    pub fn configured(
        store: Store,
        abilities: Abilities,
        ascii: Option<bool>,
    ) -> (Self, Resume, Vec<FileError>) {
        let mut mistakes = Vec::new();
        let config = store.config().map_err(|error| mistakes.push(error)).unwrap_or_default();
        let resume = store.resume().map_err(|error| mistakes.push(error)).unwrap_or_default();
        let (keymap, misbound) = Keymap::new(&config);
        mistakes.extend(misbound);
        let colourless = abilities.colours == Colours::None;
        let usual = Theme::built_in(if colourless { theme::NO_COLOUR } else { theme::DEFAULT })
            .unwrap_or_default();
        let signs = Signs {
            is_ascii: ascii.or(config.ascii).unwrap_or(!abilities.has_unicode),
            dialect: config.dialect(),
        };
        let mut app = Self {
            keymap,
            configured_theme: config.theme.clone(),
            ..Self::blank(store, usual, signs)
        };
        if let Some(name) = &config.theme {
            match app.store.theme(name) {
                Ok(theme) if !colourless => app.theme = theme,
                Ok(_) => {}
                Err(error) => mistakes.push(config.mistake(&[name], error.to_string())),
            }
        }
        if let Some(name) =
            resume.theme.as_ref().filter(|_| !colourless && resume.configured_theme == config.theme)
        {
            app.use_theme(name);
        }
        (app, resume, mistakes)
    }

    /// With no inputs, it resumes the last session, or opens the tour's on the first start.
    pub fn start(
        store: Store,
        inputs: Vec<Input>,
        abilities: Abilities,
        ascii: Option<bool>,
    ) -> Self {
        let (mut app, resume, mistakes) = Self::configured(store, abilities, ascii);
        let has_inputs = !inputs.is_empty();
        if has_inputs {
            app.open_inputs(inputs)
        } else {
            app.resume(&resume)
        }
        app.offer_recovery(has_inputs);
        if !mistakes.is_empty() {
            app.complain(mistakes.iter().map(ToString::to_string).collect::<Vec<_>>().join(". "));
        }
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
        self.tab().editor.is_typing() || self.tab().notes.is_typing || self.is_answering()
    }

    /// Whether a letter would be typed somewhere, and not be a command.
    pub fn takes_text(&self) -> bool {
        self.popup.as_ref().map_or(self.is_typing(), |popup| {
            matches!(popup, Popup::Palette(_) | Popup::Picker(_) | Popup::Prompt(_))
        })
    }

    /// Whether the document, or any step of its trace, has a machine to draw.
    pub fn has_diagram(&self) -> bool {
        let tab = self.tab();
        // In an exam, the DFA of a regex would be feedback.
        if self.is_sitting() {
            return matches!(tab.document.kind, DocumentKind::Automaton | DocumentKind::Pushdown);
        }
        let is_drawn = matches!(
            tab.document.kind,
            DocumentKind::Automaton
                | DocumentKind::Regex
                | DocumentKind::Description
                | DocumentKind::Pushdown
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
        let keep_key = self.keymap.shortcut(Command::Trace(TraceCommand::Keep));
        let manner = Manner { signs: self.signs, keep_key };
        self.tab_mut().settle(follow_trace, other, manner);
        self.tab_mut().is_quiet = self.is_sitting() || self.practice().is_some();
    }

    /// While nothing plays or computes there are no ticks, and so no work.
    pub fn next_tick(&self) -> Option<Duration> {
        self.showing().map_or_else(|| self.tab().trace.as_ref()?.next_tick(), Player::next_tick)
    }
}
