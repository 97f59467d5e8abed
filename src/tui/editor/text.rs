//! The text area, under our own keys and with undo left to the document.

use ratatui::style::{Modifier, Style};
use tui_textarea::{CursorMove, DataCursor, TextArea, WrapMode};

use super::{Effect, Grouping};
use crate::notation::document::DocumentKind;
use crate::notation::report::Span;
use crate::tui::key::{Direction, Key};

const PAGE_LINES: usize = 10;

/// A run of the same sort of key is undone as one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Run {
    Writing,
    Erasing,
}

pub struct TextEditor {
    pub area: Box<TextArea<'static>>,
    pub is_typing: bool,
    /// The run that the last key would start, and the run that is in the history.
    started: Option<Run>,
    kept: Option<Run>,
}

fn motion(direction: Direction) -> CursorMove {
    match direction {
        Direction::Left => CursorMove::Back,
        Direction::Right => CursorMove::Forward,
        Direction::Up => CursorMove::Up,
        Direction::Down => CursorMove::Down,
    }
}

impl TextEditor {
    pub fn new(kind: DocumentKind, source: &str) -> Self {
        let wrap = match kind {
            DocumentKind::Answer => {
                let mut editor = Self::wrapping(source, WrapMode::None);
                editor.move_to(source.find('\n').unwrap_or(source.len()));
                return editor;
            }
            DocumentKind::Automaton
            | DocumentKind::Grammar
            | DocumentKind::Pushdown
            | DocumentKind::Lexer
            | DocumentKind::Program => {
                return Self::wrapping(source, WrapMode::None);
            }
            DocumentKind::Regex | DocumentKind::Proof => WrapMode::Glyph,
            DocumentKind::Description => WrapMode::WordOrGlyph,
        };
        let mut editor = Self::wrapping(source, wrap);
        editor.move_to(source.trim_end().len());
        editor
    }

    pub fn for_prose(text: &str) -> Self {
        let mut editor = Self::wrapping(text, WrapMode::WordOrGlyph);
        editor.move_to(text.len());
        editor
    }

    fn wrapping(text: &str, wrap: WrapMode) -> Self {
        let mut area = TextArea::new(text.split('\n').map(str::to_owned).collect());
        area.set_wrap_mode(wrap);
        area.set_max_histories(0);
        area.set_cursor_line_style(Style::new());
        // The view draws the cursor, since only it knows whether this editor has the focus.
        area.set_cursor_style(Style::new());
        area.set_selection_style(Style::new().add_modifier(Modifier::REVERSED));
        Self { area: Box::new(area), is_typing: false, started: None, kept: None }
    }

    fn text(&self) -> String {
        self.area.lines().join("\n")
    }

    /// The byte offset of a position in the text.
    pub fn offset(&self, DataCursor(row, column): DataCursor) -> usize {
        let lines = self.area.lines();
        let before: usize = lines.iter().take(row).map(|line| line.len() + 1).sum();
        before
            + lines.get(row).map_or(0, |line| line.chars().take(column).map(char::len_utf8).sum())
    }

    pub fn move_to(&mut self, offset: usize) {
        let text = self.text();
        let (line, column) = Span::new(offset, offset).line_and_column(&text);
        let clamp = |position: usize| u16::try_from(position - 1).unwrap_or(u16::MAX);
        self.area.cancel_selection();
        self.area.move_cursor(CursorMove::Jump(clamp(line), clamp(column)));
    }

    pub fn is_at_end(&self) -> bool {
        self.offset(self.area.cursor()) >= self.text().trim_end().len()
    }

    /// What a key does before going to the end of the line, where the text is a form.
    pub fn form_key(&self, key: Key) -> Option<Key> {
        let DataCursor(row, column) = self.area.cursor();
        let lines = self.area.lines();
        let is_label = |line: &String| line.contains(['=', ':']);
        let has_next =
            lines.get(row + 1).is_some_and(is_label) && column >= lines[row].chars().count();
        match key {
            Key::Enter if !self.is_typing => Some(key),
            Key::Enter if has_next => Some(Key::Arrow(Direction::Down)),
            Key::Arrow(Direction::Up | Direction::Down) if self.is_typing => Some(key),
            _ => None,
        }
    }

    pub fn select_all(&mut self) {
        self.area.select_all();
    }

    /// The cursor goes to the end of what changed.
    pub fn reload(&mut self, text: &str) {
        let old = self.text();
        self.kept = None;
        if old != text {
            let same_end = old
                .bytes()
                .rev()
                .zip(text.bytes().rev())
                .take_while(|(old, new)| old == new)
                .count();
            *self =
                Self { is_typing: self.is_typing, ..Self::wrapping(text, self.area.wrap_mode()) };
            self.move_to(text.ceil_char_boundary(text.len() - same_end));
        }
    }

    pub fn edit_was_kept(&mut self) {
        self.kept = self.started;
    }

    pub fn paste(&mut self, text: &str) -> Effect {
        self.area.insert_str(text);
        self.edited(None)
    }

    fn edited(&mut self, run: Option<Run>) -> Effect {
        let continues = run.is_some() && self.kept == run;
        (self.started, self.kept) = (run, run.filter(|_| continues));
        Effect::edit(self.text(), if continues { Grouping::WithLast } else { Grouping::Separate })
    }

    pub fn press(&mut self, key: Key) -> Effect {
        if !self.is_typing || key == Key::Esc {
            self.navigate(key);
            return Effect::default();
        }
        let mut run = None;
        match key {
            Key::Char(character) => {
                // Each word is undone by itself.
                self.kept.take_if(|_| character == ' ');
                self.area.insert_char(character);
                run = Some(Run::Writing);
            }
            Key::Backspace | Key::Delete => {
                _ = if key == Key::Delete {
                    self.area.delete_next_char()
                } else {
                    self.area.delete_char()
                };
                run = Some(Run::Erasing);
            }
            Key::Enter => self.area.insert_newline(),
            Key::Tab => _ = self.area.insert_tab(),
            Key::Ctrl('w') => _ = self.area.delete_word(),
            Key::Ctrl('k') => _ = self.area.delete_line_by_end(),
            _ => {
                self.navigate(key);
                return Effect::default();
            }
        }
        self.edited(run)
    }

    fn navigate(&mut self, key: Key) {
        self.kept = None;
        let (motion, times) = match key {
            Key::Enter | Key::Esc => return self.is_typing = key == Key::Enter,
            Key::Ctrl('a') => return self.select_all(),
            Key::Arrow(direction) | Key::ShiftArrow(direction) => (motion(direction), 1),
            Key::CtrlArrow(Direction::Left) => (CursorMove::WordBack, 1),
            Key::CtrlArrow(Direction::Right) => (CursorMove::WordForward, 1),
            Key::Home => (CursorMove::Head, 1),
            Key::End | Key::Ctrl('e') => (CursorMove::End, 1),
            Key::PageUp => (CursorMove::Up, PAGE_LINES),
            Key::PageDown => (CursorMove::Down, PAGE_LINES),
            _ => return,
        };
        match key {
            Key::ShiftArrow(_) if self.area.is_selecting() => {}
            Key::ShiftArrow(_) => self.area.start_selection(),
            _ => self.area.cancel_selection(),
        }
        (0..times).for_each(|_| self.area.move_cursor(motion));
    }
}
