//! What a line says of a run.

use super::{plain, yes_or_no};
use crate::notation::lines::{Piece, group_length};

pub enum Claim {
    /// `δ̂(q0, 10) = … = {q1}`
    States { from: String, word: String, value: String },
    /// `10 is rejected`, or `reject` alone. After `10:` the verdict may still be blank.
    Verdict { word: Option<String>, is_accepted: Option<bool> },
}

pub fn claim(line: &str) -> Option<Claim> {
    let line = plain(line);
    states(&line).or_else(|| verdict(&line))
}

fn states(line: &str) -> Option<Claim> {
    let open = line.find('(')?;
    let name = line[..open]
        .trim()
        .trim_end_matches(['\u{302}', '^', '*', '\''])
        .trim_start_matches(['^', '\\']);
    let close = open
        + group_length(&line[open..])
            .filter(|_| ["δ", "d", "d\u{302}", "delta", "deltahat", "dhat"].contains(&name))?;
    let inside = Piece { text: &line[open + 1..close - 1], start: 0 };
    let from = inside.split(|c| c == ',').first()?.text;
    let word = inside.text.trim_start().strip_prefix(from)?.trim_start().strip_prefix(',')?;
    let (_, value) = line[close..].rsplit_once('=')?;
    Some(Claim::States {
        from: from.to_owned(),
        word: word.trim().to_owned(),
        value: value.to_owned(),
    })
}

fn verdict(line: &str) -> Option<Claim> {
    let starts = [0]
        .into_iter()
        .chain(line.match_indices([' ', ':', '=', '→']).map(|(at, sign)| at + sign.len()));
    let said = starts.into_iter().find_map(|at| Some((at, yes_or_no(&line[at..])?)));
    let (before, is_accepted) = match said {
        Some((at, is_accepted)) => (&line[..at], Some(is_accepted)),
        None => (line.strip_suffix(':')?, None),
    };
    // Our own last line is `q0 ∈ F, so 110 is accepted`.
    let word = before.rsplit(", so ").next()?.trim().trim_end_matches([':', '=', '→']).trim();
    Some(Claim::Verdict { word: (!word.is_empty()).then(|| word.to_owned()), is_accepted })
}
