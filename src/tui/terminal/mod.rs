//! Taking over the terminal, and giving it back.

mod event_loop;
mod input;
pub mod painter;
#[cfg_attr(not(unix), path = "no_signals.rs")]
mod signals;

use std::io::{self, stdout};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::process::ExitCode;

use color_eyre::eyre::WrapErr;
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::Terminal;

use super::abilities::{Abilities, Colours};
use super::app::App;
use super::walkthrough::player::Player;
use crate::store::Store;
use crate::store::input::Input;
use crate::store::keeper::Keeper;
use painter::Painter;

/// As a shell reports a hang-up.
const HUNG_UP: u8 = 129;

pub enum Opening {
    /// With none, the last session.
    Files(Vec<Input>),
    /// With a topic or a code, or else the list of topics.
    Revision(Option<String>),
    Walkthrough(Box<Player>),
}

/// `ascii` is what the command line asked for, if anything.
pub fn run(opening: Opening, ascii: Option<bool>) -> color_eyre::Result<ExitCode> {
    let abilities = Abilities::of_environment();
    let start = |inputs| App::start(Store::of_user(), inputs, abilities, ascii);
    let mut app = match opening {
        Opening::Files(inputs) if inputs.is_empty() => start(inputs).welcoming(),
        Opening::Files(inputs) => start(inputs),
        Opening::Walkthrough(player) => {
            let (mut app, ..) = App::configured(Store::of_user(), abilities, ascii);
            app.present(*player);
            app
        }
        Opening::Revision(topic) => start(Vec::new()).revising(topic),
    };
    run_app(&mut app, abilities.colours, event_loop::run).wrap_err("the terminal could not be used")
}

type Screen = Terminal<Painter>;

/// However the work ends, what is unsaved is kept, whether or not the terminal can be restored.
pub(super) fn run_app(
    app: &mut App,
    colours: Colours,
    work: impl FnOnce(&mut App, &mut Screen, &mut Keeper) -> io::Result<ExitCode>,
) -> io::Result<ExitCode> {
    let mut keeper = Keeper::start(app.store.clone())?;
    let (report, owner) = (std::panic::take_hook(), std::thread::current().id());
    std::panic::set_hook(Box::new(move |panic| {
        // A worker's panic is shown in the trace pane, and the workbench goes on.
        // On a dead terminal the report would itself panic, and abort.
        if std::thread::current().id() == owner && restore().is_ok() {
            report(panic);
        }
    }));
    let terminal = take_over().and_then(|()| Terminal::new(Painter::new(colours)));
    // Its drop would panic on a terminal that has gone, and `restore` does that work.
    let mut terminal = std::mem::ManuallyDrop::new(terminal.inspect_err(|_| _ = restore())?);
    let ended = catch_unwind(AssertUnwindSafe(|| work(app, &mut terminal, &mut keeper)));
    app.keep_revision(app.is_sitting());
    keeper.keep(app.unsaved_work());
    keeper.flush();
    let ended = ended.unwrap_or_else(|panic| resume_unwind(panic));
    app.finish_recording();
    if !app.has_quit {
        app.remember_place();
    }
    match if signals::is_foreground() { restore() } else { Ok(()) } {
        Ok(()) => ended,
        Err(_) => Ok(ended.unwrap_or(ExitCode::from(HUNG_UP))),
    }
}

fn take_over() -> io::Result<()> {
    enable_raw_mode()?;
    execute!(stdout(), EnterAlternateScreen, EnableBracketedPaste)
}

fn restore() -> io::Result<()> {
    disable_raw_mode().and(execute!(
        stdout(),
        DisableBracketedPaste,
        LeaveAlternateScreen,
        cursor::Show
    ))
}
