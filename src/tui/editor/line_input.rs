//! One line being typed: a cell, a prompt, a search.

use unicode_segmentation::UnicodeSegmentation;

use crate::render::line::{Line, Tone};
use crate::tui::key::{Direction, Key};

#[derive(Clone, Debug, Default)]
pub struct LineInput {
    text: String,
    cursor: usize,
    /// While the text is only a suggestion, typing replaces it.
    pub is_suggestion: bool,
}

impl LineInput {
    pub fn new(text: &str) -> Self {
        Self { text: text.to_owned(), cursor: text.len(), is_suggestion: false }
    }

    pub fn suggesting(text: &str) -> Self {
        Self { is_suggestion: !text.is_empty(), ..Self::new(text) }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn is_at_start(&self) -> bool {
        self.cursor == 0
    }

    pub fn is_at_end(&self) -> bool {
        self.cursor == self.text.len()
    }

    pub fn insert(&mut self, text: &str) {
        if self.is_suggestion {
            *self = Self::default();
        }
        let text = text.replace(char::is_control, " ");
        self.text.insert_str(self.cursor, &text);
        self.cursor += text.len();
    }

    /// Whether the text changed.
    pub fn press(&mut self, key: Key) -> bool {
        let before =
            self.cursor - self.text[..self.cursor].graphemes(true).next_back().map_or(0, str::len);
        let after =
            self.cursor + self.text[self.cursor..].graphemes(true).next().map_or(0, str::len);
        let word_start =
            || self.text[..self.cursor].trim_end().rfind(' ').map_or(0, |space| space + 1);
        let (cursor, removed) = match key {
            Key::Char(character) => {
                self.insert(character.encode_utf8(&mut [0; 4]));
                return true;
            }
            Key::Backspace => (before, before..self.cursor),
            Key::Delete => (self.cursor, self.cursor..after),
            Key::Ctrl('w') => (word_start(), word_start()..self.cursor),
            Key::Ctrl('u') => (0, 0..self.cursor),
            Key::Ctrl('k') => (self.cursor, self.cursor..self.text.len()),
            Key::Arrow(Direction::Left) => (before, 0..0),
            Key::Arrow(Direction::Right) => (after, 0..0),
            Key::Home | Key::Ctrl('a') => (0, 0..0),
            Key::End | Key::Ctrl('e') => (self.text.len(), 0..0),
            _ => return false,
        };
        (self.cursor, self.is_suggestion) = (cursor, false);
        self.text.drain(removed).count() > 0
    }

    /// The text with its cursor, and after it the rest of a completion.
    pub fn draw(&self, tone: Tone, completion: &str) -> Line {
        if self.is_suggestion {
            return Line::new(&self.text, Tone::Selected);
        }
        let (before, rest) = self.text.split_at(self.cursor);
        let (rest, rest_tone) =
            if rest.is_empty() { (completion, Tone::Faint) } else { (rest, tone) };
        let (under, after) = rest.split_at(rest.graphemes(true).next().map_or(0, str::len));
        Line::new(before, tone)
            .with(if under.is_empty() { " " } else { under }, Tone::Selected)
            .with(after, rest_tone)
    }

    /// The stretch round the cursor that fits the width.
    pub fn draw_within(&self, width: usize) -> Line {
        let cursor = Line::new(&self.text[..self.cursor], Tone::Plain).width();
        self.draw(Tone::Plain, "").slice((cursor + 1).saturating_sub(width), width)
    }
}
