//! Putting styled lines and frames on the screen, in the theme's styles.

use std::cell::Cell;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::{Color, Modifier, Style};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::ascii::spelled_out;
use crate::notation::spelling::Signs;
use crate::render::block::Hidden;
use crate::render::line::{Line, Tone};
use crate::store::theme::{Colour, Theme};

pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    theme: &'a Theme,
    pub signs: Signs,
}

fn colour(colour: Colour) -> Color {
    match colour {
        Colour::Black => Color::Black,
        Colour::Red => Color::Red,
        Colour::Green => Color::Green,
        Colour::Yellow => Color::Yellow,
        Colour::Blue => Color::Blue,
        Colour::Magenta => Color::Magenta,
        Colour::Cyan => Color::Cyan,
        Colour::White => Color::Gray,
        Colour::Indexed(index) => Color::Indexed(index),
        Colour::Rgb(red, green, blue) => Color::Rgb(red, green, blue),
    }
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, theme: &'a Theme, signs: Signs) -> Self {
        Self { buffer, theme, signs }
    }

    pub fn style(&self, tone: Tone) -> Style {
        let own = self.theme.style(tone);
        let effects = [
            (own.bold, Modifier::BOLD),
            (own.dim, Modifier::DIM),
            (own.italic, Modifier::ITALIC),
            (own.underline, Modifier::UNDERLINED),
            (own.reverse, Modifier::REVERSED),
        ];
        let add_modifier =
            effects.into_iter().filter(|&(is_on, _)| is_on).map(|(_, effect)| effect).collect();
        Style { fg: own.fg.map(colour), bg: own.bg.map(colour), add_modifier, ..Style::new() }
    }

    pub fn clear(&mut self, area: Rect) {
        Clear.render(area, self.buffer);
        self.buffer.set_style(area, self.style(Tone::Plain));
    }

    fn fitted(&self, line: &Line, width: usize) -> Line {
        let spelled = self.signs.is_ascii.then(|| spelled_out(line, self.signs));
        spelled.filter(|spelled| spelled.width() <= width).unwrap_or_else(|| line.clipped(width))
    }

    /// From the top of the area, as many lines as fit.
    pub fn lines<'line>(&mut self, area: Rect, lines: impl IntoIterator<Item = &'line Line>) {
        for (row, line) in area.intersection(self.buffer.area).rows().zip(lines) {
            let mut x = row.x;
            for (text, tone) in &self.fitted(line, row.width.into()).spans {
                x = self
                    .buffer
                    .set_stringn(x, row.y, text, (row.right() - x).into(), self.style(*tone))
                    .0;
            }
        }
    }

    /// Draws a border with a title, and gives the area inside. The focus has a heavier line.
    pub fn frame(&mut self, area: Rect, title: &Line, has_focus: bool) -> Rect {
        let (kind, tone) = if has_focus {
            (BorderType::Thick, Tone::Accent)
        } else {
            (BorderType::Plain, Tone::Faint)
        };
        Block::bordered()
            .border_type(kind)
            .border_style(self.style(tone))
            .render(area, self.buffer);
        self.label(area, area.y, title, false);
        area.inner(Margin::new(1, 1))
    }

    /// Writes at the right of the bottom border.
    pub fn footer(&mut self, area: Rect, footer: &Line) {
        self.label(area, area.bottom().saturating_sub(1), footer, true);
    }

    /// From the line that `scroll` says, which is kept within the text.
    pub fn scrolled(&mut self, frame: Rect, inside: Rect, lines: &[Line], scroll: &Cell<usize>) {
        let spare = lines.len().saturating_sub(inside.height.into());
        let above = scroll.get().min(spare);
        scroll.set(above);
        self.lines(inside, &lines[above..]);
        self.overflow(frame, Hidden { above, below: spare - above, ..Hidden::default() }, [""; 4]);
    }

    /// Says in which directions there is more, and which keys go there.
    pub fn overflow(&mut self, area: Rect, hidden: Hidden, keys: [&str; 4]) {
        let sides =
            [(hidden.above, '▲'), (hidden.below, '▼'), (hidden.left, '◀'), (hidden.right, '▶')];
        let marks = sides
            .iter()
            .zip(keys)
            .filter(|((count, _), _)| *count > 0)
            .map(|((_, arrow), key)| format!("{arrow} {key}").trim_end().to_owned());
        self.footer(area, &Line::new(marks.collect::<Vec<_>>().join("  "), Tone::Faint));
    }

    fn label(&mut self, area: Rect, y: u16, text: &Line, at_right: bool) {
        if text.width() == 0 || area.width < 6 || area.height < 2 {
            return;
        }
        let label = Line::new(" ", Tone::Plain)
            .then(&self.fitted(text, usize::from(area.width) - 4))
            .with(" ", Tone::Plain);
        let width = label.width() as u16;
        let place =
            Rect::new(if at_right { area.right() - 1 - width } else { area.x + 1 }, y, width, 1);
        self.clear(place);
        self.lines(place, [&label]);
    }
}

/// Without a column of margin on each side.
pub fn padded(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// The first row to show, so that the chosen one is near the middle.
pub fn first_visible(chosen: usize, count: usize, room: usize) -> usize {
    chosen.saturating_sub(room / 2).min(count.saturating_sub(room))
}
