//! Presenting a script live. It plays on a workbench of its own, so the user's session waits untouched.

use std::time::Duration;

use files::FileError;

use super::performance::Performance;
use super::script::{Mistake, Script};
use crate::notation::spelling::Signs;
use crate::store::files::Cause;
use crate::store::theme::Theme;
use crate::store::{Store, course, files};
use crate::tui::app::{Action, App};
use crate::tui::command::{Command, Scope, SessionCommand, ShowCommand};
use crate::tui::key::{Direction, Key};
use crate::tui::open_session::OpenSession;
use crate::tui::popup::Popup;
use crate::tui::popup::picker::{Item, Picker};
use crate::tui::popup::prompt::Then;
use crate::tui::presenting::Presenter;
use crate::tui::sessions::Departure;

pub struct Player {
    script: Script,
    store: Store,
    pub performance: Performance,
    /// The positions of the stops that have been reached, which is where going back leads.
    stops: Vec<usize>,
    hold: Duration,
    pub is_playing: bool,
    pub chapter: String,
    /// While it is not, the user has the keyboard, and it waits.
    pub is_showing: bool,
    /// Whether its session has become the user's, so that it must be made again to go on.
    is_taken_over: bool,
    /// Whether leaving it ends the program.
    pub is_all_there_is: bool,
}

/// A bundled walkthrough or a file, with the directory that its paths start from.
pub fn load(name: &str, store: &Store) -> Result<(Script, Store), FileError> {
    let path = store.resolve(name);
    let bundled = course::walkthroughs()
        .find(|&(known, _)| known == name && !(store.reads_files() && path.is_file()));
    let text = match bundled {
        Some((_, text)) => text.to_owned(),
        None if name == "-" => files::read_standard_input()?.text,
        None if !path.exists() && !name.contains(['.', '/']) => {
            let names = Vec::from_iter(course::walkthroughs().map(|(name, _)| name)).join(", ");
            return Err(FileError {
                name: name.to_owned(),
                cause: Cause::Other(format!("no such file; the built-in walkthroughs are {names}")),
            });
        }
        None => {
            files::read(&path).map_err(|error| FileError { name: name.to_owned(), ..error })?.text
        }
    };
    let script = Script::parse(&text).map_err(|mistake| mistake.in_file(name))?;
    Ok((script, Store::sealed(path.parent().filter(|_| bundled.is_none()))))
}

impl Mistake {
    pub fn in_file(self, name: &str) -> FileError {
        FileError { name: name.to_owned(), cause: Cause::Other(self.to_string()) }
    }
}

impl Player {
    /// A user's script is played through once unseen, so that a mistake shows now and not before a class.
    pub fn open(name: &str, store: &Store) -> Result<Self, FileError> {
        let (script, store) = load(name, store)?;
        let begin = || Performance::new(&script, store.clone(), Theme::default(), Signs::UNICODE);
        let mut rehearsal = begin();
        while store.reads_files()
            && rehearsal.advance().map_err(|mistake| mistake.in_file(name))?.is_some()
        {}
        Ok(Self {
            performance: begin(),
            script,
            store,
            stops: Vec::new(),
            hold: Duration::ZERO,
            is_playing: false,
            chapter: String::new(),
            is_showing: true,
            is_taken_over: false,
            is_all_there_is: false,
        })
    }

    /// Whether it is at a stop, or at the end.
    fn advance(&mut self) -> bool {
        let moment = self.performance.advance().unwrap_or_else(|mistake| {
            self.performance.app.complain(mistake);
            None
        });
        let Some(moment) = moment else {
            self.is_playing = false;
            return true;
        };
        self.hold = moment.hold;
        self.chapter = moment.chapter.unwrap_or(std::mem::take(&mut self.chapter));
        self.stops.extend(moment.is_a_stop.then_some(self.performance.position));
        moment.is_a_stop
    }

    fn next_stop(&mut self) {
        while !self.advance() {}
    }

    /// A script is the same each time, so the way back is to play it again from the start.
    fn seek(&mut self, position: usize, theme: &Theme, signs: Signs) {
        self.performance = Performance::new(&self.script, self.store.clone(), theme.clone(), signs);
        (self.stops, self.chapter) = Default::default();
        self.next_stop();
        while self.performance.position < position && !self.performance.is_over() {
            self.advance();
        }
    }

    pub fn next_tick(&self) -> Option<Duration> {
        self.is_playing.then_some(self.hold)
    }
}

impl App {
    pub fn showing(&self) -> Option<&Player> {
        self.player.as_deref().filter(|player| player.is_showing)
    }

    /// The first start shows the tour, which waits to be played.
    pub fn welcoming(mut self) -> Self {
        let is_first_start = self.store.resume().is_ok_and(|resume| resume.session.is_none())
            && self.popup.is_none()
            && self.message.is_none();
        if is_first_start && let Ok(player) = Player::open(course::TOUR, &Store::sealed(None)) {
            self.present(player);
        }
        self
    }

    /// Where it had got to, or at its first stop.
    pub fn present(&mut self, mut player: Player) {
        player.seek(player.performance.position, &self.theme, self.signs);
        (player.is_showing, player.is_taken_over) = (true, false);
        self.player = Some(player.into());
    }

    pub fn play_walkthrough(&mut self, name: Option<&str>) {
        let Some(name) = name else { return self.choose_walkthrough() };
        match Player::open(name, &self.store) {
            Ok(player) => self.present(Player { is_playing: true, ..player }),
            Err(error) => self.complain(error),
        }
    }

    fn choose_walkthrough(&mut self) {
        let command = Command::Show(ShowCommand::Walkthrough);
        let item = |label: String, detail: String| Item {
            action: Action::Command(command, Some(label.clone())),
            label,
            detail,
        };
        let bundled = course::walkthroughs().map(|(name, text)| {
            item(
                name.to_owned(),
                Script::parse(text).map(|script| script.title).unwrap_or_default(),
            )
        });
        let nearby = self.store.nearby(&[super::script::EXTENSION]).into_iter().map(|path| {
            item(
                format!("./{}", path.file_name().unwrap_or_default().display()),
                "in this directory".to_owned(),
            )
        });
        self.popup = Some(Popup::Picker(
            Picker::new("Walkthrough: pick one, or type a path", bundled.chain(nearby).collect())
                .or_typed(Then::Command(command)),
        ));
    }

    pub fn update_player(&mut self, action: Action) {
        let Some(player) = &mut self.player else { return };
        let Action::Key(key) = action else {
            if matches!(action, Action::Tick) {
                player.advance();
                while player.hold.is_zero() && player.is_playing {
                    player.advance();
                }
                return;
            }
            return self.take_over(Some(action));
        };
        let was_playing = std::mem::take(&mut player.is_playing);
        let command = self.keymap.command(key, &[Scope::Anywhere]);
        match key {
            Key::Char(' ') if player.performance.is_over() => {
                player.seek(0, &self.theme, self.signs);
                player.is_playing = true;
            }
            // Whoever presses play has read what is there.
            Key::Char(' ') => (player.is_playing, player.hold) = (!was_playing, Duration::ZERO),
            Key::Arrow(Direction::Right) | Key::Enter | Key::PageDown => player.next_stop(),
            Key::Arrow(Direction::Left) | Key::Backspace | Key::PageUp => {
                let before = player.stops.iter().rfind(|&&stop| stop < player.performance.position);
                player.seek(before.copied().unwrap_or_default(), &self.theme, self.signs);
            }
            Key::Home => player.seek(0, &self.theme, self.signs),
            _ if key == Key::Char('q')
                || command == Some(Command::Session(SessionCommand::Quit)) =>
            {
                let quits = player.is_all_there_is || key != Key::Char('q');
                self.player = None;
                if quits {
                    self.depart(Departure::Quit);
                }
            }
            _ if command == Some(Command::Session(SessionCommand::Suspend)) => {
                self.session_command(SessionCommand::Suspend, None)
            }
            _ => self.take_over((key != Key::Esc).then_some(action)),
        }
    }

    /// The key that asked for it then does what it usually does.
    fn take_over(&mut self, then: Option<Action>) {
        self.player.iter_mut().for_each(|player| player.is_showing = false);
        self.depart(Departure::TakeOver);
        if self.player.as_ref().is_some_and(|player| player.is_taken_over) {
            match then {
                Some(action) => self.update(action),
                None => self.say("The keyboard is yours. :resume goes on with the walkthrough."),
            }
        }
    }

    /// The walkthrough's session becomes the user's own, with no tie to any file that the script opened.
    pub fn adopt_the_stage(&mut self) {
        let Some(player) = &mut self.player else { return };
        let stage = &mut player.performance.app;
        self.session = std::mem::replace(&mut stage.session, OpenSession::empty());
        self.session.origin.take_if(|origin| origin.path().is_some());
        self.session.tabs.iter_mut().for_each(|tab| tab.file = None);
        self.session.mark_saved();
        (self.focus, self.zoomed, self.popup) = (
            stage.focus,
            stage.zoomed,
            stage.popup.take().filter(|popup| !matches!(popup, Popup::Palette(_))),
        );
        player.is_taken_over = true;
        if player.is_all_there_is {
            self.presenter =
                stage.presenter.take().map(|presenter| Presenter::saying(presenter.caption));
        }
    }
}
