//! A query above a list, with a selection in the list.

use nucleo_matcher::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Config, Matcher, Utf32Str};

use crate::tui::editor::line_input::LineInput;
use crate::tui::key::{Direction, Key};

const PAGE_ROWS: usize = 8;

#[derive(Default)]
pub struct Search {
    pub input: LineInput,
    pub selected: usize,
}

impl Search {
    pub fn insert(&mut self, text: &str) {
        self.input.insert(text);
        self.selected = 0;
    }

    pub fn press(&mut self, key: Key, matches: usize) {
        let count = matches.max(1);
        self.selected = match key {
            Key::Arrow(Direction::Down) | Key::Ctrl('n') | Key::Tab => (self.selected + 1) % count,
            Key::Arrow(Direction::Up) | Key::BackTab => (self.selected + count - 1) % count,
            Key::PageDown => (self.selected + PAGE_ROWS).min(count - 1),
            Key::PageUp => self.selected.saturating_sub(PAGE_ROWS),
            _ if self.input.press(key) => 0,
            _ => self.selected,
        };
    }
}

pub struct Fuzzy {
    pattern: Pattern,
    matcher: Matcher,
}

impl Fuzzy {
    pub fn new(query: &str) -> Self {
        // Nothing that is searched is longer, and a pasted word may be huge.
        let query: String = query.chars().take(120).collect();
        let pattern =
            Pattern::new(&query, CaseMatching::Ignore, Normalization::Smart, AtomKind::Fuzzy);
        Self { pattern, matcher: Matcher::new(Config::DEFAULT) }
    }

    pub fn score(&mut self, text: &str) -> Option<u32> {
        self.pattern.score(Utf32Str::new(text, &mut Vec::new()), &mut self.matcher)
    }
}
