//! The input tape, with its head.

use super::figure::bracketed;
use super::line::{Line, Tone, line};
use crate::notation::spelling::Signs;
use crate::working::step::{Head, Light};
use crate::working::text::Text;

/// The stretch of tape round the head that fits the width.
pub fn tape(symbols: &[Text], lights: &[Light], width: usize, signs: Signs) -> Line {
    let head = lights
        .iter()
        .find_map(|light| if let Light::Head(head) = light { Some(*head) } else { None });
    let head = head.unwrap_or(Head::Before(0));
    let (Head::Before(position) | Head::On(position)) = head;
    let marker = Line::new(signs.pick("▸", ">"), Tone::Lit);
    let square = |index: usize| {
        let symbol = line(&symbols[index], signs);
        match head {
            Head::Before(next) if next == index => {
                marker.clone().then(&symbol).with(" ", Tone::Plain)
            }
            Head::On(under) if under == index => bracketed(&symbol, true),
            _ if index < position => {
                bracketed(&symbol.toned(Tone::Faint), false).with(" ", Tone::Plain)
            }
            _ => bracketed(&symbol, false).with(" ", Tone::Plain),
        }
    };
    if symbols.is_empty() {
        return marker.with("the empty word", Tone::Faint);
    }
    let fitting = |indices: &mut dyn Iterator<Item = usize>, room: usize| {
        let mut used = 0;
        indices
            .take_while(|&index| {
                used += square(index).width();
                used <= room
            })
            .count()
    };
    // The tape only moves once the head is two thirds of the way across.
    let ahead = fitting(&mut (position..symbols.len()), width / 3).max(1);
    let end = (position + ahead).min(symbols.len());
    let first = end - fitting(&mut (0..end).rev(), width.saturating_sub(3)).max(1);
    let mut drawn = Line::new(if first > 0 { "…" } else { "" }, Tone::Faint);
    (first..symbols.len()).take(width).for_each(|index| drawn.append(&square(index)));
    if position == symbols.len() {
        drawn.append(&marker);
    }
    drawn.trim_end();
    drawn.clipped(width)
}
