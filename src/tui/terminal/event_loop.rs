//! Waiting for something to happen, and drawing only when it has.

use std::io::{self, stdout};
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::clipboard::CopyToClipboard;
use crossterm::execute;
use crossterm::terminal::disable_raw_mode;

use super::signals::{self, is_foreground, suspend};
use super::{Screen, input, take_over};
use crate::store::keeper::Keeper;
use crate::tui::app::{Action, App, Request};
use crate::tui::view::view;

/// However fast keys come, frames come no faster than this.
const FRAME_PACE: Duration = Duration::from_millis(4);

/// How long a job that is woken in the background waits for a signal to end.
const BACKGROUND_WAIT: Duration = Duration::from_millis(300);

pub enum Happening {
    Action(Action),
    Resized,
    /// The process was stopped, and something else has had the screen.
    Continued,
    /// With the exit status.
    Stop(u8),
}

pub fn run(app: &mut App, screen: &mut Screen, keeper: &mut Keeper) -> io::Result<ExitCode> {
    let (sender, happenings) = mpsc::channel();
    signals::listen(sender.clone())?;
    input::listen(sender)?;
    let (mut tick, mut watch) = (None, None);
    let (mut is_stale, mut is_away, mut drawn) = (true, false, Instant::now());
    while !app.has_quit {
        if std::mem::take(&mut is_stale) {
            is_away |= serve_requests(app, keeper)?;
            if std::mem::take(&mut is_away)
                && let Some(status) = come_back(screen, &happenings)?
            {
                return Ok(ExitCode::from(status));
            }
            keeper.keep(app.unsaved_work());
            app.settle();
            screen.draw(|frame| view(app, frame))?;
            drawn = Instant::now();
        }
        tick = app.next_tick().map(|pace| tick.unwrap_or(Instant::now() + pace));
        let soonest = app.watch_pace().map(|pace| Instant::now() + pace);
        watch = soonest.map(|soonest| soonest.min(watch.unwrap_or(soonest)));
        let mut deadline = tick.into_iter().chain(watch).min();
        // Whatever has queued up is handled before the next frame, so held keys never lag.
        while let Some(happening) = next(&happenings, deadline) {
            (is_stale, deadline) = (true, Some(drawn + FRAME_PACE));
            match happening {
                Happening::Action(action) => app.update(action),
                Happening::Resized => {}
                Happening::Continued => is_away = true,
                Happening::Stop(status) => return Ok(ExitCode::from(status)),
            }
            if app.has_quit || !app.requests.is_empty() {
                break;
            }
        }
        if tick.take_if(|due| *due <= Instant::now()).is_some() {
            app.update(Action::Tick);
            is_stale = true;
        }
        if watch.take_if(|due| *due <= Instant::now()).is_some() {
            is_stale |= app.watch() | app.mind_recovery(keeper.failure());
            // A session that has just saved itself leaves nothing to recover.
            if !app.session.is_modified() {
                keeper.keep(None);
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn next(happenings: &Receiver<Happening>, deadline: Option<Instant>) -> Option<Happening> {
    match deadline {
        Some(time) => happenings.recv_timeout(time.saturating_duration_since(Instant::now())).ok(),
        None => Some(happenings.recv().unwrap_or(Happening::Stop(super::HUNG_UP))),
    }
}

/// Whether the terminal was given up for a time.
fn serve_requests(app: &mut App, keeper: &mut Keeper) -> io::Result<bool> {
    let mut was_suspended = false;
    for request in std::mem::take(&mut app.requests) {
        match request {
            Request::Copy(text) => execute!(stdout(), CopyToClipboard::to_clipboard_from(text))?,
            Request::Adopt(slot) => keeper.adopt(slot, app.unsaved_work()),
            Request::Suspend => {
                // A stopped job may never be resumed.
                keeper.keep(app.unsaved_work());
                keeper.flush();
                super::restore().and_then(|()| suspend())?;
                was_suspended = true;
            }
        }
    }
    Ok(was_suspended)
}

/// Takes the terminal again, or gives the exit status if the job was only woken to be killed.
fn come_back(screen: &mut Screen, happenings: &Receiver<Happening>) -> io::Result<Option<u8>> {
    // Touching the terminal from the background would stop us again, before we could end.
    while !is_foreground() {
        match happenings.recv_timeout(BACKGROUND_WAIT) {
            Ok(Happening::Stop(status)) => return Ok(Some(status)),
            Ok(_) => {}
            Err(_) => suspend()?,
        }
    }
    disable_raw_mode()?;
    take_over()?;
    // `Terminal::clear` would ask where the cursor is, and the input thread would take the answer.
    screen.resize(screen.size()?.into()).map(|()| None)
}
