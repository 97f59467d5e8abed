//! The question, the words that were tried, and the notes.

use ratatui::layout::Rect;

use super::canvas::{Canvas, padded};
use super::{feedback, text};
use crate::practice::exercise::Exercise;
use crate::render::line::{Line, Tone};
use crate::tui::app::{App, Pane};
use crate::tui::tab::Tab;

const MAX_BANNER_LINES: usize = 3;

/// With the border.
pub fn height(app: &App, width: u16) -> usize {
    if width == 0 { 0 } else { prose(app.tab(), width.saturating_sub(4).into()).len() + 2 }
}

pub fn draw(app: &App, canvas: &mut Canvas, area: Rect) {
    let (tab, has_focus) = (app.tab(), app.focus == Pane::Notes);
    let title = if tab.notes.is_typing || tab.document.title.is_empty() {
        "Notes"
    } else {
        &tab.document.title
    };
    let inside = padded(canvas.frame(area, &Line::new(title, Tone::Heading), has_focus));
    if tab.notes.is_typing {
        return text::draw(&tab.notes, true, canvas, inside);
    }
    canvas.scrolled(area, inside, &prose(tab, inside.width.into()), &tab.notes_scroll);
}

/// The question and the notes across the top, for when the diagram has their pane.
pub fn banner(tab: &Tab, width: usize) -> Vec<Line> {
    let document = &tab.document;
    let words = [&document.question, &document.notes]
        .into_iter()
        .flat_map(|text| text.split_whitespace())
        .take(200)
        .collect::<Vec<_>>()
        .join(" ");
    if words.is_empty() {
        return Vec::new();
    }
    let title = Line::new(
        if document.title.is_empty() { " ".to_owned() } else { format!(" {}. ", document.title) },
        Tone::Heading,
    );
    let mut lines = title.with(words, Tone::Plain).wrap(width.saturating_sub(1), 1);
    if lines.drain(MAX_BANNER_LINES.min(lines.len())..).count() > 0 {
        lines.last_mut().into_iter().for_each(|last| last.push("…", Tone::Faint));
    }
    lines
}

fn prose(tab: &Tab, width: usize) -> Vec<Line> {
    let paragraphs = |text: &str| {
        text.lines()
            .flat_map(|paragraph| Line::new(paragraph, Tone::Plain).wrap(width, 0))
            .collect::<Vec<_>>()
    };
    let mut lines = paragraphs(&tab.document.question);
    lines.extend(givens(tab));
    lines.extend(feedback::test_words(tab).iter().flat_map(|line| line.wrap(width, 2)));
    lines.extend(paragraphs(&tab.document.notes));
    if lines.is_empty() {
        lines = Line::new(
            "The words that you run are kept here. Enter in this pane starts your notes.",
            Tone::Faint,
        )
        .wrap(width, 0);
    }
    lines
}

/// The inputs of an exercise, which are never wrapped.
pub fn givens(tab: &Tab) -> Vec<Line> {
    let givens = tab.document.exercise.iter().flat_map(Exercise::shown);
    givens.flat_map(|given| given.source.lines()).map(|line| Line::new(line, Tone::Name)).collect()
}
