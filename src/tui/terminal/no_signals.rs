//! For systems that have neither Unix signals nor job control.

use std::io;
use std::sync::mpsc::Sender;

use super::event_loop::Happening;

pub fn listen(_: Sender<Happening>) -> io::Result<()> {
    Ok(())
}

pub fn suspend() -> io::Result<()> {
    Ok(())
}

pub fn is_foreground() -> bool {
    true
}
