//! Asking for one line of text.

use super::Reply;
use crate::operations::Operation;
use crate::tui::app::Action;
use crate::tui::command::Command;
use crate::tui::editor::line_input::LineInput;
use crate::tui::key::{Direction, Key};

/// What the answer is the argument of.
pub enum Then {
    Command(Command),
    Operate(&'static Operation),
}

pub struct Prompt {
    pub title: String,
    pub advice: String,
    pub input: LineInput,
    /// What the up and down arrows go through.
    pub earlier: Vec<String>,
    recalled: usize,
    then: Then,
}

impl Prompt {
    pub fn new(title: String, advice: String, then: Then) -> Self {
        Self { title, advice, input: LineInput::default(), earlier: Vec::new(), recalled: 0, then }
    }

    pub fn suggesting(self, text: &str) -> Self {
        Self { input: LineInput::suggesting(text), ..self }
    }

    pub fn recalling(self, earlier: Vec<String>) -> Self {
        Self { recalled: earlier.len(), earlier, ..self }
    }

    pub fn press(&mut self, key: Key) -> Reply {
        let text = self.input.text().to_owned();
        match (key, &self.then) {
            (Key::Esc, _) => return Reply::Close(None),
            (Key::Enter, Then::Command(command)) => {
                return Reply::Close(Some(Action::Command(*command, Some(text))));
            }
            // Nothing typed is the empty word, not the lack of one.
            (Key::Enter, Then::Operate(operation)) => {
                return Reply::Close(Some(Action::Operate(
                    operation,
                    if text.trim().is_empty() { "ε".to_owned() } else { text },
                )));
            }
            (Key::Arrow(direction @ (Direction::Up | Direction::Down)), _)
                if !self.earlier.is_empty() =>
            {
                let places = self.earlier.len() + 1;
                self.recalled = (self.recalled
                    + if direction == Direction::Up { places - 1 } else { 1 })
                    % places;
                self.input =
                    LineInput::new(self.earlier.get(self.recalled).map_or("", String::as_str));
            }
            _ => _ = self.input.press(key),
        }
        Reply::Stay(None)
    }
}
