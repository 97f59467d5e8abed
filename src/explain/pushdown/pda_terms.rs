//! How the parts of a PDA are written in a working.

use crate::explain::machine_terms::label;
use crate::explain::word_terms;
use crate::notation::pushdown::print::{PdaDrawing, needs_spaces};
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::automaton::StateId;
use crate::theory::pushdown::{Pda, Snapshot, StackSymbolId, Transition, TransitionId};
use crate::theory::symbols::Word;
use crate::working::coaching::{Coaching, Sense};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Role, Text, text};

/// How many symbols of the input and of the stack an instantaneous description shows.
const SHOWN: usize = 24;

pub fn is_readable_pda(pda: &Pda) -> bool {
    pda.transitions.len() <= 2_000
}

pub fn pda_state(pda: &Pda, id: StateId) -> Text {
    Text::new(Role::State, &pda.states[id])
}

pub fn stack_symbol(pda: &Pda, id: StackSymbolId) -> Text {
    Text::new(Role::Nonterminal, &pda.stack_symbols[id])
}

fn shortened(symbols: impl ExactSizeIterator<Item = Text>, gap: &str, shown: usize) -> Text {
    let more = (symbols.len() > shown).then(|| text!("…"));
    if symbols.len() == 0 { text!("ε") } else { Text::join(symbols.take(shown).chain(more), gap) }
}

fn stack_string<'a>(
    pda: &Pda,
    symbols: impl ExactSizeIterator<Item = &'a StackSymbolId>,
    shown: usize,
) -> Text {
    shortened(
        symbols.map(|&id| stack_symbol(pda, id)),
        if needs_spaces(pda) { " " } else { "" },
        shown,
    )
}

/// With the top first.
pub fn stack_text<'a>(
    pda: &Pda,
    symbols: impl ExactSizeIterator<Item = &'a StackSymbolId>,
) -> Text {
    stack_string(pda, symbols, SHOWN)
}

fn description_of(pda: &Pda, now: &Snapshot, word: &Word, shown: usize) -> Text {
    let rest = word.symbols[now.position..].iter().map(|&id| word_terms::symbol(&word.names, id));
    text!(
        "({}, {}, {})",
        pda_state(pda, now.state),
        shortened(rest, if word.names.has_words() { " " } else { "" }, shown),
        stack_string(pda, now.stack.iter().rev(), shown)
    )
}

/// `(q0, abb, Z)`
pub fn snapshot_text(pda: &Pda, now: &Snapshot, word: &Word) -> Text {
    description_of(pda, now, word, SHOWN)
}

pub fn whole_snapshot(pda: &Pda, now: &Snapshot, word: &Word) -> Text {
    description_of(pda, now, word, usize::MAX)
}

/// `δ(q0, a, Z)`
pub fn move_source(pda: &Pda, id: TransitionId) -> Text {
    let Transition { from, read, pop, .. } = &pda.transitions[id];
    text!(
        "δ({}, {}, {})",
        pda_state(pda, *from),
        label(&pda.alphabet, *read),
        stack_text(pda, pop.iter())
    )
}

/// `(q0, AZ)`
pub fn move_target(pda: &Pda, id: TransitionId) -> Text {
    text!(
        "({}, {})",
        pda_state(pda, pda.transitions[id].to),
        stack_text(pda, pda.transitions[id].push.iter())
    )
}

pub fn move_text(pda: &Pda, id: TransitionId) -> Text {
    text!("{} ∈ {}", move_target(pda, id), move_source(pda, id))
}

pub fn pda_summary(pda: &Pda) -> String {
    format!(
        "PDA with {} and {}",
        count(pda.states.len(), "state"),
        count(pda.transitions.len(), "move")
    )
}

pub fn seven_tuple(pda: &Pda, paper: &mut Paper) {
    let bottom = stack_text(pda, pda.bottom.iter());
    let lines = [
        text!("P = (Q, Σ, Γ, δ, {}, {}, F)", pda_state(pda, pda.start), bottom),
        text!("Q = {}", Text::set(pda.states.ids().map(|id| pda_state(pda, id)))),
        text!("Σ = {}", word_terms::alphabet(&pda.alphabet)),
        text!("Γ = {}", Text::set(pda.stack_symbols.ids().map(|id| stack_symbol(pda, id)))),
        text!("F = {}", Text::set(pda.accepting.iter().map(|id| pda_state(pda, id)))),
    ];
    paper.step(Step::new(Text::join(lines, "\n")).because(text!(
        "Γ holds the stack symbols, and the stack starts as {}. It accepts by {}.",
        bottom,
        pda.acceptance.name()
    )));
}

/// The first of the pairs of moves that clash.
pub fn determinism(pda: &Pda, paper: &mut Paper) -> Vec<[TransitionId; 2]> {
    const MAX_CLASHES: usize = 200;
    let clashes: Vec<_> = pda.clashes().take(MAX_CLASHES).collect();
    paper.part(text!("Determinism"));
    let drawing = (paper.is_open() && !paper.is_for_practice()).then(|| PdaDrawing::of(pda));
    for (drawing, &[one, other]) in
        drawing.iter().flat_map(|drawing| clashes.iter().map(move |clash| (drawing, clash)))
    {
        let places = [one, other]
            .into_iter()
            .flat_map(|id| [Place::Transition(id), Place::Move(drawing.moves[id])]);
        paper.step(
            Step::new(clash_text(pda, [one, other]))
                .because(text!("{}.", clash_cause(pda, [one, other])))
                .at(places),
        );
    }
    let hint = text!(
        "Look for two moves from one state on one top symbol, that read the same symbol or of which one reads ε."
    );
    paper.coach(|| Coaching::hint(hint).sense(Sense::YesOrNo(clashes.is_empty())).result());
    let (answer, reason) = match clashes.first() {
        None => (text!("deterministic"), text!("No configuration allows two moves.")),
        Some(_) if clashes.len() == MAX_CLASHES => (
            text!("not deterministic"),
            text!("Only the first {} clashes are listed.", MAX_CLASHES),
        ),
        Some(&clash) => (
            text!("not deterministic"),
            text!(
                "{}. Another PDA for the same language might be deterministic.",
                clash_text(pda, clash)
            ),
        ),
    };
    paper.step(
        Step::new(text!("The PDA is "))
            .finds(text!("Is the PDA deterministic?"), Value::One(answer))
            .because(reason)
            .verdict(clashes.is_empty()),
    );
    clashes
}

pub fn clash_text(pda: &Pda, [one, other]: [TransitionId; 2]) -> Text {
    text!("{} clashes with {}", move_text(pda, one), move_text(pda, other))
}

pub fn clash_cause(pda: &Pda, clash: [TransitionId; 2]) -> &'static str {
    match clash.map(|id| &pda.transitions[id]) {
        [one, other] if one.read != other.read => {
            "One reads a symbol, and the other could go without reading it"
        }
        [one, other] if one.pop != other.pop => "They read the same, and one stack could suit both",
        _ => "The same state, input and top of the stack allow both",
    }
}
