//! Asking before something is lost.

use super::Reply;
use crate::tui::app::{Action, Confirmed};
use crate::tui::key::Key;

pub struct Confirm {
    pub title: &'static str,
    pub question: String,
    /// The letters that choose it (the first is shown, and a line break is Enter), its name, and what it does.
    pub choices: Vec<(&'static str, &'static str, Confirmed)>,
}

impl Confirm {
    pub fn yes_or_no(question: String, verb: &'static str, confirmed: Confirmed) -> Self {
        Self { title: "Are you sure?", question, choices: vec![("y", verb, confirmed)] }
    }

    pub fn press(&self, key: Key) -> Reply {
        let chosen = |letter: char| {
            self.choices.iter().find(|(letters, ..)| letters.contains(letter.to_ascii_lowercase()))
        };
        match if key == Key::Enter { Key::Char('\n') } else { key } {
            Key::Char(letter) if let Some((.., confirmed)) = chosen(letter) => {
                Reply::Close(Some(Action::Confirmed(confirmed.clone())))
            }
            Key::Esc | Key::Char('n' | 'c') => Reply::Close(None),
            _ => Reply::Stay(None),
        }
    }
}
