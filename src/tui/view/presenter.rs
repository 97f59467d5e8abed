//! Below the workbench: the caption and the keys, and the controls of a walkthrough.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::Line;
use super::canvas::Canvas;
use super::hints::fit;
use crate::notation::spelling::Signs;
use crate::render::line::Tone;
use crate::tui::key::arrows_spelled;
use crate::tui::presenting::Presenter;
use crate::tui::walkthrough::player::Player;

pub const ROWS: u16 = 2;
const KEY_COLUMNS: usize = 18;
/// A shorter name would hide too much that is not the user's.
const SHORTEST_NAME: usize = 3;

pub fn draw(presenter: &Presenter, canvas: &mut Canvas, area: Rect) {
    let width = usize::from(area.width);
    let mut lines = Line::new(format!(" {}", presenter.caption), Tone::Heading)
        .wrap(width.saturating_sub(1), 1);
    if lines.drain(usize::from(ROWS).min(lines.len())..).count() > 0 {
        lines.last_mut().into_iter().for_each(|last| last.push("…", Tone::Faint));
    }
    lines.resize(ROWS.into(), Line::default());
    let last = &mut lines[usize::from(ROWS) - 1];
    let room = width.saturating_sub(last.width() + 1).min(KEY_COLUMNS.max(width / 3));
    let mut keys = Line::default();
    for name in presenter.key_names(canvas.signs).rev() {
        let more =
            Line::new(format!(" {name} "), Tone::Selected).with(" ", Tone::Plain).then(&keys);
        if more.width() > room {
            break;
        }
        keys = more;
    }
    *last = last.clone().padded(width - keys.width()).then(&keys);
    canvas.clear(area);
    canvas.lines(area, &lines);
}

pub fn controls(player: &Player, width: usize, signs: Signs) -> Line {
    let play = match (player.is_playing, player.performance.is_over()) {
        (true, _) => "pause",
        (false, true) => "again",
        (false, false) => "play",
    };
    let hints = [
        ("Space", play),
        ("←→", "step"),
        ("Esc", "take over"),
        ("q", "leave"),
        (":", "commands"),
        ("?", "help"),
    ];
    let line = fit(hints.map(|(key, meaning)| (arrows_spelled(key, signs), meaning)).into(), width);
    let chapter = Line::new(
        if player.performance.is_over() { "The end" } else { &player.chapter },
        Tone::Faint,
    );
    match width.checked_sub(chapter.width() + 1).filter(|&start| start > line.width()) {
        Some(start) => line.padded(start).then(&chapter),
        None => line,
    }
}

/// Wherever it stands as a word of its own.
pub fn hide_name(name: &str, buffer: &mut Buffer) {
    let (letters, width) = (
        name.to_lowercase().chars().map(String::from).collect::<Vec<_>>(),
        usize::from(buffer.area.width).max(1),
    );
    for row in buffer.content.chunks_mut(width).filter(|_| letters.len() >= SHORTEST_NAME) {
        for start in 0..(row.len() + 1).saturating_sub(letters.len()) {
            let is_letter = |column: usize| {
                row.get(column).is_some_and(|cell| cell.symbol().starts_with(char::is_alphabetic))
            };
            let is_alone =
                !is_letter(start + letters.len()) && !start.checked_sub(1).is_some_and(is_letter);
            let cells = &mut row[start..start + letters.len()];
            if is_alone
                && cells.iter().zip(&letters).all(|(cell, letter)| {
                    cell.symbol().eq_ignore_ascii_case(letter) || cell.symbol() == letter
                })
            {
                cells.iter_mut().for_each(|cell| _ = cell.set_char('•'));
            }
        }
    }
}
