//! The editors. Each turns keys into new source text; the tab keeps the text and its history.

pub mod grid;
mod grid_commands;
pub mod line_input;
pub mod text;

use crate::notation::document::DocumentKind;
use grid::GridEditor;
use text::TextEditor;

/// Whether an edit is undone by itself, or together with the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Separate,
    WithLast,
}

#[derive(Default)]
pub struct Effect {
    pub edit: Option<(String, Grouping)>,
    pub complaint: Option<String>,
}

impl Effect {
    pub fn edit(source: String, grouping: Grouping) -> Self {
        Self { edit: Some((source, grouping)), complaint: None }
    }

    /// This effect, with the earlier one's edit if it has none of its own.
    pub fn after(self, earlier: Self) -> Self {
        Self { edit: self.edit.or(earlier.edit), ..self }
    }

    pub fn complaint(complaint: &str) -> Self {
        Self { edit: None, complaint: Some(complaint.to_owned()) }
    }
}

pub enum Editor {
    Grid(Box<GridEditor>),
    Text(TextEditor),
}

impl Editor {
    /// A table is shown as a grid whenever its text makes one.
    pub fn new(kind: DocumentKind, source: &str) -> Self {
        let grid = (kind == DocumentKind::Automaton).then(|| GridEditor::new(source)).flatten();
        grid.map_or_else(
            || Self::Text(TextEditor::new(kind, source)),
            |grid| Self::Grid(grid.into()),
        )
    }

    pub fn is_typing(&self) -> bool {
        match self {
            Self::Grid(grid) => grid.typing.is_some(),
            Self::Text(text) => text.is_typing,
        }
    }

    /// The last edit is now in the history, so the next may be grouped with it.
    pub fn edit_was_kept(&mut self) {
        match self {
            Self::Grid(grid) => grid.edit_was_kept(),
            Self::Text(text) => text.edit_was_kept(),
        }
    }

    /// Shows text that came from elsewhere, keeping the cursor near where it was.
    pub fn reload(&mut self, kind: DocumentKind, source: &str) {
        match self {
            Self::Text(text) => text.reload(source),
            Self::Grid(old) => {
                let cursor = old.cursor;
                *self = Self::new(kind, source);
                if let Self::Grid(new) = self {
                    new.move_to(cursor);
                }
            }
        }
    }
}
