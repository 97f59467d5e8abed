//! A rectangle of lines, and the part of it that a window shows.

use std::ops::Range;

use super::line::{Line, Tone};

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub lines: Vec<Line>,
    /// A caption and a header stay in view, and so does a first column.
    pub frozen_rows: usize,
    pub frozen_columns: usize,
    /// What a window should keep in view.
    pub focus_rows: Range<usize>,
    pub focus_columns: Range<usize>,
}

/// How far the user has scrolled from where a window would be by itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scroll {
    pub down: isize,
    pub right: isize,
}

/// How much lies beyond each edge of a window.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hidden {
    pub above: usize,
    pub below: usize,
    pub left: usize,
    pub right: usize,
}

impl Hidden {
    pub fn or(self, other: Self) -> Self {
        Self {
            above: self.above.max(other.above),
            below: self.below.max(other.below),
            left: self.left.max(other.left),
            right: self.right.max(other.right),
        }
    }
}

impl Block {
    pub fn of(lines: Vec<Line>) -> Self {
        Self { lines, ..Self::default() }
    }

    pub fn width(&self) -> usize {
        self.lines.iter().map(Line::width).max().unwrap_or_default()
    }

    /// Puts a line on top, which stays in view.
    pub fn under(mut self, caption: Line) -> Self {
        self.lines.insert(0, caption);
        self.frozen_rows += 1;
        self.focus_rows = self.focus_rows.start + 1..self.focus_rows.end + 1;
        self
    }

    pub fn window(&self, width: usize, height: usize, scroll: Scroll) -> (Vec<Line>, Hidden) {
        let frozen_rows = if self.frozen_rows < height { self.frozen_rows } else { 0 };
        let frozen_columns = if self.frozen_columns * 2 < width { self.frozen_columns } else { 0 };
        let (above, below) =
            place(self.lines.len(), height, frozen_rows, &self.focus_rows, scroll.down);
        let shown = || {
            self.lines
                .iter()
                .take(frozen_rows)
                .chain(self.lines.iter().skip(frozen_rows + above))
                .take(height)
        };
        let widest = shown().map(Line::width).max().unwrap_or_default().max(self.focus_columns.end);
        let (left, right) = place(widest, width, frozen_columns, &self.focus_columns, scroll.right);
        let cut = |line: &Line| {
            let mut rest = line.slice(frozen_columns + left, usize::MAX);
            if left > 0 && rest.width() > 0 {
                rest = Line::new("…", Tone::Faint).then(&rest.slice(1, usize::MAX));
            }
            let mut whole = line.slice(0, frozen_columns).padded(frozen_columns).then(&rest);
            whole.trim_end();
            whole.clipped(width)
        };
        (shown().map(cut).collect(), Hidden { above, below, left, right })
    }
}

/// How much to skip along one axis so that the focus shows, and how much is then left over.
fn place(
    length: usize,
    room: usize,
    frozen: usize,
    focus: &Range<usize>,
    scroll: isize,
) -> (usize, usize) {
    let spare = length.saturating_sub(room);
    // Show a little of what comes next, but never at the cost of the focus itself.
    let following = (focus.end + 1).saturating_sub(room).min(focus.start.saturating_sub(frozen));
    let skipped = following.min(spare).saturating_add_signed(scroll).min(spare);
    (skipped, spare - skipped)
}
