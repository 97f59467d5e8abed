//! Hang-ups, kills and job control.

use std::io;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::Errno;
use rustix::process::{Signal, getpgrp, kill_current_process_group};
use rustix::termios::tcgetpgrp;
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTTIN, SIGXFSZ};
use signal_hook::iterator::Signals;

use super::HUNG_UP;
use super::event_loop::Happening;

/// Time enough for the keeper to write, and under a second.
const GRACE: Duration = Duration::from_millis(800);

pub fn listen(sender: Sender<Happening>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGCONT, SIGTTIN, SIGXFSZ])?;
    let on_signal = sender.clone();
    thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            match signal {
                SIGCONT => _ = on_signal.send(Happening::Continued),
                // Caught, a file size limit fails the write instead of killing us.
                SIGXFSZ => {}
                // Uncaught, a read in the background would stop a job that was woken to be killed.
                SIGTTIN => {}
                _ => stop(&on_signal, 128 + signal as u8),
            }
        }
    })?;
    // A shell need not pass the hang-up on, and crossterm spins on a dead terminal without reporting it.
    thread::Builder::new().spawn(move || {
        let terminal = io::stdout();
        let mut watched = [PollFd::new(&terminal, PollFlags::HUP)];
        while poll(&mut watched, None) == Err(Errno::INTR) {}
        if watched[0].revents().contains(PollFlags::HUP) {
            stop(&sender, HUNG_UP);
        }
    })?;
    Ok(())
}

/// Asks the event loop to end, and ends the process if the loop is stuck writing to a stalled link.
fn stop(sender: &Sender<Happening>, status: u8) -> ! {
    let _ = sender.send(Happening::Stop(status));
    thread::sleep(GRACE);
    let _ = crossterm::terminal::disable_raw_mode();
    signal_hook::low_level::exit(status.into())
}

/// Returns once the job is resumed, or at once if no shell is there to resume it.
pub fn suspend() -> io::Result<()> {
    Ok(kill_current_process_group(Signal::TSTP)?)
}

/// A terminal that cannot say counts as ours.
pub fn is_foreground() -> bool {
    tcgetpgrp(io::stdout()).map_or(true, |group| group == getpgrp())
}
