//! A screen for a terminal that has only ASCII. Workings and diagrams are laid out in ASCII from the
//! start; this is for the rest.

use ratatui::buffer::Buffer;
use ratatui::style::Modifier;
use unicode_normalization::UnicodeNormalization;

use crate::notation::spelling::Signs;
use crate::render::line::Line;
use crate::render::respell::respell;
use crate::working::text::Role;

/// What loses no meaning in one character.
const SHAPES: [(&str, char); 15] = [
    ("─–—−", '-'),
    ("━═", '='),
    ("│║", '|'),
    ("┃┏┓┗┛", '#'),
    ("┌┐└┘├┤┬┴┼╔╗╚╝✓", '+'),
    ("→▸▶►›", '>'),
    ("←◀◄‹", '<'),
    ("↑▲", '^'),
    ("↓▼", 'v'),
    ("•", '*'),
    ("·", '-'),
    ("…", '~'),
    ("✗", '!'),
    ("′’", '\''),
    ("δ", 'd'),
];
const LIKENESSES: [(&str, char); 4] = [("εϵɛ", 'e'), ("λΛ", 'l'), ("∅", '0'), ("Σ", 'S')];

/// With its signs spelled out, as `eps` for ε, after the last gap that could line up a column.
pub fn spelled_out(line: &Line, signs: Signs) -> Line {
    let whole = line.plain();
    let mut aligned = whole.trim_end().rfind("  ").unwrap_or_default();
    let mut spelled = Line::default();
    for (text, tone) in &line.spans {
        let (fixed, free) = text.split_at(aligned.min(text.len()));
        aligned -= fixed.len();
        spelled.push(fixed, *tone);
        for piece in free.split_inclusive(|sign: char| !sign.is_ascii()) {
            let is_shape =
                SHAPES.iter().any(|(shapes, _)| piece.ends_with(|sign| shapes.contains(sign)));
            let role =
                if is_shape && !piece.ends_with('→') { Role::Verbatim } else { Role::Ours };
            spelled.push(respell(piece, role, signs), *tone);
        }
    }
    spelled
}

/// Whatever is left gets one character, underlined if that is only a likeness.
pub fn flatten(buffer: &mut Buffer) {
    for cell in buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
        let sign = cell.symbol().chars().next().unwrap_or_default();
        let among = |table: &[(&str, char)]| {
            table.iter().find(|(signs, _)| signs.contains(sign)).map(|&(_, ascii)| ascii)
        };
        let shape = among(&SHAPES).or(sign.is_whitespace().then_some(' '));
        let likeness =
            || among(&LIKENESSES).or(cell.symbol().nfkd().next().filter(char::is_ascii_graphic));
        cell.set_char(shape.or_else(likeness).unwrap_or('?'));
        if shape.is_none() {
            cell.modifier |= Modifier::UNDERLINED;
        }
    }
}
