//! Printing a PDA so that it reads back the same, and the labels of its diagram.

use crate::notation::report::Report;
use crate::notation::spelling::{Signs, is_epsilon, plain_name};
use crate::theory::automaton::{Automaton, Label, Move};
use crate::theory::ids::IdVec;
use crate::theory::pushdown::{Pda, StackSymbolId, Transition, TransitionId};
use crate::theory::symbols::Alphabet;

fn quoted(name: &str) -> String {
    let is_safe = !name.contains([',', '=', '>', ' ', '⊢', '→'])
        && !name.starts_with(['\'', '"'])
        && !name.starts_with("//")
        && !is_epsilon(name)
        && plain_name(name) == name;
    match name {
        _ if is_safe => name.to_owned(),
        _ if name.contains('\'') => format!("\"{name}\""),
        _ => format!("'{name}'"),
    }
}

/// Whether a string of stack symbols needs spaces. `AZ0` does not.
pub fn needs_spaces(pda: &Pda) -> bool {
    let is_digit = |name: &str| name.starts_with(|sign: char| sign.is_ascii_digit());
    let has_digits = pda.stack_symbols.names().any(is_digit);
    let is_short = |name: &str| {
        name.chars().nth(1).is_none()
            || !has_digits
                && name.starts_with(char::is_uppercase)
                && name.chars().skip(1).all(|sign| sign.is_ascii_digit())
    };
    !pda.stack_symbols.names().all(|name| is_short(name) && quoted(name) == name)
}

fn written(pda: &Pda, signs: Signs, is_explicit: bool) -> String {
    let gap = if is_explicit || needs_spaces(pda) { " " } else { "" };
    let string = |symbols: &[StackSymbolId], gap| match symbols {
        [] => signs.empty_word().to_owned(),
        _ => pda.stack_names(symbols).into_iter().map(quoted).collect::<Vec<_>>().join(gap),
    };
    let set = |names: &mut dyn Iterator<Item = &str>| {
        format!("{{{}}}", names.map(quoted).collect::<Vec<_>>().join(", "))
    };
    let mut lines = vec![
        format!("start: {}", &pda.states[pda.start]),
        format!("stack: {}", string(pda.bottom.as_slice(), gap)),
    ];
    if is_explicit {
        lines.push(format!("alphabet: {}", set(&mut pda.alphabet.names())));
        lines.push(format!("stack alphabet: {}", set(&mut pda.stack_symbols.names())));
    }
    lines.extend((!pda.accepting.is_empty()).then(|| {
        format!(
            "F = {{{}}}",
            pda.accepting.iter().map(|state| &pda.states[state]).collect::<Vec<_>>().join(", ")
        )
    }));
    lines.push(format!("accept by: {}", pda.acceptance.name()));
    for group in pda.transitions.chunk_by(|left, right| {
        (left.from, left.read, &left.pop) == (right.from, right.read, &right.pop)
    }) {
        let pairs: Vec<String> = group
            .iter()
            .map(|step| format!("({}, {})", &pda.states[step.to], string(&step.push, gap)))
            .collect();
        let Transition { from, read, pop, .. } = &group[0];
        let read = pda.read_name(*read).map_or(signs.empty_word().to_owned(), quoted);
        lines.push(format!(
            "{}({}, {read}, {}) = {{{}}}",
            signs.pick("δ", "d"),
            &pda.states[*from],
            string(pop, " "),
            pairs.join(", ")
        ));
    }
    lines.join("\n")
}

pub fn print_pda(pda: &Pda, signs: Signs) -> String {
    let text = written(pda, signs, false);
    if super::read(&text, &mut Report::default()).is_some_and(|read| read == *pda) {
        text
    } else {
        written(pda, signs, true)
    }
}

/// A PDA as something to draw: an automaton whose symbols are labels such as `a,Z/AZ`.
pub struct PdaDrawing {
    pub machine: Automaton,
    pub moves: IdVec<TransitionId, Move>,
}

impl PdaDrawing {
    pub fn of(pda: &Pda) -> Self {
        let (mut labels, gap) = (Alphabet::default(), if needs_spaces(pda) { " " } else { "" });
        let string = |symbols: &[StackSymbolId]| {
            if symbols.is_empty() { "ε".to_owned() } else { pda.stack_names(symbols).join(gap) }
        };
        let drawn = |Transition { from, read, pop, to, push }: &Transition| {
            let label =
                format!("{},{}/{}", pda.read_name(*read).unwrap_or("ε"), string(pop), string(push));
            Move { from: *from, label: Label::Symbol(labels.intern(&label)), to: *to }
        };
        let moves: IdVec<TransitionId, Move> = pda.transitions.iter().map(drawn).collect();
        Self {
            machine: Automaton::new(
                pda.states.names().collect(),
                labels,
                pda.start,
                pda.accepting.clone(),
                moves.to_vec(),
            ),
            moves,
        }
    }
}
