//! Pop-ups. At most one is open, and it gets the keys.

pub mod confirm;
pub mod help;
pub mod pager;
pub mod palette;
pub mod picker;
pub mod prompt;
mod search;

use super::app::Action;
use super::key::Key;

pub enum Popup {
    Palette(palette::Palette),
    Picker(picker::Picker),
    Prompt(prompt::Prompt),
    Confirm(confirm::Confirm),
    Pager(pager::Pager),
}

/// Whether the pop-up stays open, and what is to be done.
pub enum Reply {
    Stay(Option<Action>),
    Close(Option<Action>),
}

impl Popup {
    pub fn press(&mut self, key: Key) -> Reply {
        match self {
            Self::Palette(palette) => palette.press(key),
            Self::Picker(picker) => picker.press(key),
            Self::Prompt(prompt) => prompt.press(key),
            Self::Confirm(confirm) => confirm.press(key),
            Self::Pager(pager) => pager.press(key),
        }
    }

    pub fn paste(&mut self, text: &str) {
        let text = text.trim_end_matches('\n');
        match self {
            Self::Palette(palette) => palette.search.insert(text),
            Self::Picker(picker) => picker.search.insert(text),
            Self::Prompt(prompt) => prompt.input.insert(text),
            Self::Confirm(_) | Self::Pager(_) => {}
        }
    }
}
