//! The single keys that change the shape of the grid.

use super::grid::{Cursor, GridEditor};
use super::{Effect, Grouping};
use crate::notation::automaton::sheet::{Field, NO_MOVE};
use crate::tui::command::GridCommand;

/// The name after this one in its series: `q2` after `q1`, `C` after `B`.
fn successor(name: &str) -> Option<String> {
    let stem = name.trim_end_matches(|character: char| character.is_ascii_digit());
    match (name[stem.len()..].parse::<u32>(), name.as_bytes()) {
        (Ok(number), _) => Some(format!("{stem}{}", number.checked_add(1)?)),
        (_, &[letter @ (b'a'..=b'y' | b'A'..=b'Y')]) => Some(char::from(letter + 1).to_string()),
        _ => None,
    }
}

/// The first name that is free in the series of `last`, or else in the series of `fallback`.
fn next_name(last: Option<&str>, fallback: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let series = |first: Option<String>| std::iter::successors(first, |name| successor(name));
    series(last.and_then(successor))
        .chain(series(Some(fallback.to_owned())))
        .find(|name| !is_taken(name))
        .unwrap_or_default()
}

impl GridEditor {
    pub fn command(&mut self, command: GridCommand, missing_rows: &[String]) -> Effect {
        let Cursor { row, column } = self.cursor;
        let sheet = &mut self.sheet;
        match (command, row, column) {
            (GridCommand::AddState, ..) => {
                let missing = missing_rows.first();
                let last = self.sheet.rows.last().map(|row| &*row.name.text);
                let name = missing.cloned().unwrap_or_else(|| {
                    next_name(last, "q0", |name| self.sheet.find_row(name).is_some())
                });
                return self.add_row(name);
            }
            (GridCommand::AddSymbol, ..) => {
                let last = sheet.header.last().map(|field| &*field.text);
                let symbol = next_name(last, "a", |name| {
                    sheet.header.iter().any(|field| field.text == name)
                });
                self.cursor = Cursor { row: None, column: Some(sheet.header.len()) };
                sheet.insert_column(sheet.header.len(), symbol);
                let effect = self.publish(Grouping::Separate);
                self.start_typing();
                return effect;
            }
            (GridCommand::RenameState, Some(_), _) => {
                return self.type_at(Cursor { row, column: None });
            }
            (GridCommand::RenameSymbol, _, Some(_)) | (GridCommand::RenameState, None, _) => {
                return self.type_at(Cursor { row: None, column });
            }
            (GridCommand::DeleteState, Some(_), _) if sheet.rows.len() == 1 => {
                return Effect::complaint("A table needs at least one state.");
            }
            (GridCommand::DeleteState, Some(row), _) => sheet.remove_row(row),
            (GridCommand::DeleteSymbol, _, Some(column))
            | (GridCommand::DeleteState, None, Some(column)) => sheet.remove_column(column),
            (GridCommand::ToggleStart, Some(row), _) => {
                sheet.set_start((!sheet.rows[row].marks.start).then_some(row))
            }
            (GridCommand::ToggleAccepting, Some(row), _) => sheet.rows[row].marks.accepting ^= true,
            (GridCommand::ClearCell, Some(row), Some(column)) => {
                sheet.rows[row].cells[column] = Field::new(NO_MOVE)
            }
            (GridCommand::ClearCell, ..) => {
                return Effect::complaint(
                    "That empties a cell. x deletes a state, and X a symbol.",
                );
            }
            (GridCommand::RenameSymbol | GridCommand::DeleteSymbol, ..) => {
                return Effect::complaint("Move to the column of a symbol first.");
            }
            (_, None, _) => return Effect::complaint("Move to the row of a state first."),
        }
        self.move_to(self.cursor);
        self.publish(Grouping::Separate)
    }

    fn type_at(&mut self, cursor: Cursor) -> Effect {
        self.move_to(cursor);
        self.start_typing();
        Effect::default()
    }
}
