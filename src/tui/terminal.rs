//! Taking over the terminal, the event loop, and giving the terminal back.

use std::io::{self, BufWriter, Stdout, stdout};
use std::time::{Duration, Instant};

use color_eyre::eyre::WrapErr;
use crossterm::event::{self, DisableBracketedPaste, EnableBracketedPaste, Event};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::{Action, App};
use super::key::Key;
use super::view::view;
use crate::store::Store;
use crate::store::input::Input;

pub fn run(inputs: Vec<Input>) -> color_eyre::Result<()> {
    let mut app = App::start(Store::of_user(), inputs, super::colour_is_refused());
    with_terminal(|terminal| event_loop(&mut app, terminal))
        .wrap_err("the terminal could not be used")
}

type Screen = Terminal<CrosstermBackend<BufWriter<Stdout>>>;

/// The terminal is restored however the work ends, and before a panic's report is printed.
pub(super) fn with_terminal(work: impl FnOnce(&mut Screen) -> io::Result<()>) -> io::Result<()> {
    let (report, owner) = (std::panic::take_hook(), std::thread::current().id());
    std::panic::set_hook(Box::new(move |panic| {
        // A worker's panic is shown in the trace pane, and the workbench goes on.
        if std::thread::current().id() == owner {
            let _ = restore();
            report(panic);
        }
    }));
    enable_raw_mode()?;
    let worked = execute!(stdout(), EnterAlternateScreen, EnableBracketedPaste).and_then(|()| {
        let terminal = Terminal::new(CrosstermBackend::new(BufWriter::new(stdout())))?;
        // Its drop would panic on a terminal that has gone, and `restore` does that work.
        work(&mut std::mem::ManuallyDrop::new(terminal))
    });
    worked.and(restore())
}

fn restore() -> io::Result<()> {
    disable_raw_mode().and(execute!(
        stdout(),
        DisableBracketedPaste,
        LeaveAlternateScreen,
        cursor::Show
    ))
}

fn event_loop(app: &mut App, terminal: &mut Screen) -> io::Result<()> {
    let mut due: Option<Instant> = None;
    while !app.has_quit {
        app.settle();
        terminal.draw(|frame| view(app, frame))?;
        due = app.next_tick().map(|pace| due.unwrap_or_else(|| Instant::now() + pace));
        if let Some(time) = due
            && !event::poll(time.saturating_duration_since(Instant::now()))?
        {
            app.update(Action::Tick);
            due = None;
            continue;
        }
        // Whatever has queued up is handled before the next frame, so held keys never lag.
        loop {
            match event::read()? {
                Event::Key(key) => {
                    Key::from_event(key).for_each(|key| app.update(Action::Key(key)))
                }
                Event::Paste(text) => app.update(Action::Paste(text)),
                _ => {}
            }
            if app.has_quit || !event::poll(Duration::ZERO)? {
                break;
            }
        }
    }
    Ok(())
}
