//! Reading keys on threads that nobody waits for, since a read from a dead terminal never returns.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;
use std::{io, thread};

use crossterm::event::{self, Event};

use super::HUNG_UP;
use super::event_loop::Happening;
use crate::tui::app::Action;
use crate::tui::key::{Direction, Key};

/// How long the rest of an escape sequence may lag behind its Esc.
const LAG: Duration = Duration::from_millis(100);
const MAX_SEQUENCE: usize = 6;

pub fn listen(sender: Sender<Happening>) -> io::Result<()> {
    let (raw_sender, raw) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        loop {
            let send = |happening| _ = raw_sender.send(happening);
            match event::read() {
                Ok(Event::Key(event)) => Key::from_event(event).map(pressed).for_each(send),
                Ok(Event::Paste(text)) => send(Happening::Action(Action::Paste(text))),
                Ok(Event::Resize(..)) => send(Happening::Resized),
                Ok(_) => {}
                Err(_) => return send(Happening::Stop(HUNG_UP)),
            }
        }
    })?;
    thread::Builder::new().spawn(move || rejoin(&raw, &sender)).map(drop)
}

fn pressed(key: Key) -> Happening {
    Happening::Action(Action::Key(key))
}

/// A slow link can split an arrow key into Esc, `[` and `A`.
fn rejoin(raw: &Receiver<Happening>, sender: &Sender<Happening>) {
    let mut next = raw.recv().ok();
    while let Some(first) = next.take() {
        if let Happening::Action(Action::Key(Key::Esc)) = first {
            let keys;
            (keys, next) = after_escape(raw);
            keys.into_iter().for_each(|key| _ = sender.send(pressed(key)));
        } else {
            let _ = sender.send(first);
        }
        next = next.or_else(|| raw.recv().ok());
    }
}

/// The keys that an Esc turns out to begin, and whatever came next that was no part of them.
fn after_escape(raw: &Receiver<Happening>) -> (Vec<Key>, Option<Happening>) {
    let mut sequence = String::new();
    let other = loop {
        match raw.recv_timeout(LAG) {
            Ok(Happening::Action(Action::Key(Key::Char(character)))) => sequence.push(character),
            other => break other.ok(),
        }
        if let Some(key) = named_by(&sequence) {
            return (vec![key], None);
        }
        let is_parameters = |rest: &str| rest.chars().all(|c| c.is_ascii_digit() || c == ';');
        let may_go_on = sequence == "O" || sequence.strip_prefix('[').is_some_and(is_parameters);
        if !may_go_on || sequence.len() > MAX_SEQUENCE {
            break None;
        }
    };
    ([Key::Esc].into_iter().chain(sequence.chars().map(Key::Char)).collect(), other)
}

fn named_by(sequence: &str) -> Option<Key> {
    let body = sequence.strip_prefix(['[', 'O'])?;
    let (arrow, last): (fn(Direction) -> Key, _) = match body.split_at_checked(3) {
        Some(("1;2", last)) => (Key::ShiftArrow, last),
        Some(("1;5", last)) => (Key::CtrlArrow, last),
        _ => (Key::Arrow, body),
    };
    Some(match last {
        "A" => arrow(Direction::Up),
        "B" => arrow(Direction::Down),
        "C" => arrow(Direction::Right),
        "D" => arrow(Direction::Left),
        "H" | "1~" | "7~" => Key::Home,
        "F" | "4~" | "8~" => Key::End,
        "Z" => Key::BackTab,
        "3~" => Key::Delete,
        "5~" => Key::PageUp,
        "6~" => Key::PageDown,
        _ => return None,
    })
}
