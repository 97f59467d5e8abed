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
    /// With the text that goes before it.
    Prefixed(Command, String),
    /// With the arguments that go before it.
    Operate(&'static Operation, String),
}

impl Then {
    pub fn action(&self, answer: &str) -> Action {
        match self {
            Self::Command(command) => Action::Command(*command, Some(answer.to_owned())),
            Self::Prefixed(command, before) => {
                let answer = Some(answer.trim()).filter(|answer| !answer.is_empty()).unwrap_or("ε");
                Action::Command(*command, Some(format!("{before}{answer}")))
            }
            // Nothing typed is the empty word, not the lack of one.
            Self::Operate(operation, _)
                if answer.trim().is_empty() && operation.operands.is_word() =>
            {
                Action::Operate(operation, "ε".to_owned())
            }
            Self::Operate(operation, before) => {
                Action::Operate(operation, format!("{before}{}", answer.trim()))
            }
        }
    }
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
        match key {
            Key::Esc => return Reply::Close(None),
            Key::Enter => return Reply::Close(Some(self.then.action(self.input.text()))),
            Key::Arrow(direction @ (Direction::Up | Direction::Down))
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
