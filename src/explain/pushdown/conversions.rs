//! Between the two modes of acceptance, and between grammars and PDAs.

use std::ops::Range;

use super::pda_terms::{
    is_readable_pda, move_source, move_target, move_text, pda_state, pda_summary, stack_symbol,
    stack_text,
};
use crate::explain::grammar_terms::{self, is_readable, nonterminal};
use crate::notation::pushdown::print::PdaDrawing;
use crate::notation::report::Place;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::rules::Rules;
use crate::theory::grammar::{Grammar, Production, Symbol};
use crate::theory::ids::Id;
use crate::theory::pushdown::acceptance::{Purpose, popping_one, with_acceptance};
use crate::theory::pushdown::grammars::{Triple, TripleGrammar, pda_of, triple_grammar};
use crate::theory::pushdown::{Acceptance, Pda, TransitionId};
use crate::working::coaching::Coaching;
use crate::working::figure::{Figure, Shape, Table};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

/// Steps that give the moves of a PDA under construction, and grow its diagram.
struct Builder<'a> {
    pda: &'a Pda,
    drawing: PdaDrawing,
}

impl<'a> Builder<'a> {
    fn new(heading: Text, pda: &'a Pda, paper: &mut Paper) -> Self {
        let drawing = PdaDrawing::of(pda);
        paper.part(heading);
        paper.built(&drawing.machine);
        Self { pda, drawing }
    }

    fn show(&self, ids: Range<usize>, paper: &mut Paper) {
        paper.add_moves(&(*self.drawing.moves)[ids]);
    }

    /// An equation for each left side among these moves.
    fn give(&self, ids: Range<usize>, reason: &Text, places: &[Place], paper: &mut Paper) {
        let ids: Vec<TransitionId> = ids.map(TransitionId::new).collect();
        for group in ids
            .chunk_by(|&left, &right| move_source(self.pda, left) == move_source(self.pda, right))
        {
            self.show(group[0].index()..group[0].index() + group.len(), paper);
            paper.coach(|| Coaching::hint(reason.clone()));
            let targets = Value::Set(group.iter().map(|&id| move_target(self.pda, id)).collect());
            paper.step(
                Step::equation(move_source(self.pda, group[0]), Text::default(), targets)
                    .because(reason.clone())
                    .at(places.iter().copied()),
            );
        }
    }
}

pub fn change_acceptance(old: &Pda, wanted: Acceptance, paper: &mut Paper) -> Pda {
    let mut groups = Vec::new();
    let new =
        with_acceptance(old, wanted, |new, purpose| groups.push((new.transitions.len(), purpose)));
    if !paper.admits(is_readable_pda(&new)) {
        return new;
    }
    let (builder, mut from) =
        (Builder::new(text!("Acceptance by {}", wanted.name()), &new, paper), 0);
    if groups.is_empty() {
        paper.step(
            Step::new(text!("It accepts by {} already", wanted.name()))
                .because(text!("Nothing needs to change.")),
        );
    }
    let (start, marker) = (pda_state(&new, new.start), stack_text(&new, new.bottom.iter()));
    for (to, purpose) in groups {
        let last = new.transitions.last().map(|step| pda_state(&new, step.to)).unwrap_or_default();
        let reason = match (purpose, wanted) {
            (Purpose::Old, _) => {
                builder.show(from..to, paper);
                paper.step(
                    Step::new(text!("Keep every move of the old PDA"))
                        .because(text!("None of them can pop {}.", marker)),
                );
                from = to;
                continue;
            }
            (Purpose::Start, Acceptance::FinalState) => text!(
                "A new start {} puts the old stack on a marker {}, which will show when that stack is empty.",
                start,
                marker
            ),
            (Purpose::Start, Acceptance::EmptyStack) => text!(
                "A new start {} puts the old stack on a marker {}, so that no old move can empty the stack.",
                start,
                marker
            ),
            (Purpose::Leave(_), Acceptance::FinalState) => text!(
                "With {} on top the old stack is empty, so pop it and go to the accepting state {}.",
                marker,
                last
            ),
            (Purpose::Leave(state), Acceptance::EmptyStack) => text!(
                "{} accepted, so whatever is on top, pop it and go to {}.",
                pda_state(old, state),
                last
            ),
            (Purpose::Drain, _) => text!("{} pops everything, and reads nothing.", last),
        };
        builder.give(std::mem::replace(&mut from, to)..to, &reason, &[], paper);
    }
    new
}

pub fn grammar_to_pda(grammar: &Grammar, paper: &mut Paper) -> Pda {
    let pda = pda_of(grammar);
    if !paper.admits(is_readable_pda(&pda)) {
        return pda;
    }
    let (builder, ids) = (
        Builder::new(text!("Grammar to PDA"), &pda, paper),
        grammar.productions().ids().collect::<Vec<_>>(),
    );
    let start = nonterminal(&grammar.names, grammar.start);
    paper.step(
        Step::new(text!("One state q; the stack starts as {}; it accepts by empty stack", start))
            .because(text!("The stack holds what a leftmost derivation has still to match.")),
    );
    for rule in ids.chunk_by(|&left, &right| {
        grammar.productions()[left].head == grammar.productions()[right].head
    }) {
        let reason = text!(
            "With {} on top, stay in q and replace it by any of its bodies.",
            nonterminal(&grammar.names, grammar.productions()[rule[0]].head)
        );
        builder.give(
            rule[0].index()..rule[0].index() + rule.len(),
            &reason,
            &rule.iter().copied().map(Place::Production).collect::<Vec<_>>(),
            paper,
        );
    }
    builder.give(
        ids.len()..pda.transitions.len(),
        &text!("A terminal on top is matched with the input, and popped."),
        &[],
        paper,
    );
    pda
}

pub fn pda_to_grammar(
    given: &Pda,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Grammar, Exhausted> {
    let pda = popping_one(given, budget)?;
    let TripleGrammar { grammar, triples, origins } = triple_grammar(&pda, budget)?;
    if !paper.admits(is_readable_pda(&pda) && is_readable(&grammar)) {
        return Ok(Rules::of(&grammar).finish());
    }
    let is_own = pda == *given;
    if !is_own {
        paper.part(text!("Conversion of the PDA"));
        paper.figure(Figure::new(
            Text::default(),
            Shape::List(Table::of_lines(pda.transitions.ids().map(|id| move_text(&pda, id)))),
        ));
        paper.step(Step::new(text!("{}", pda_summary(&pda))).because(text!("First it is made to accept by empty stack, and to pop one symbol at each move. The operation empty-stack gives those steps.")));
    }
    let written = |symbol: Symbol| match symbol
        .nonterminal()
        .and_then(|id| triples.get_index(id.index().checked_sub(1)?))
    {
        Some(&Triple { from, popped, to }) => text!(
            "[{} {} {}]",
            pda_state(&pda, from),
            stack_symbol(&pda, popped),
            pda_state(&pda, to)
        ),
        None => grammar_terms::symbol(&grammar.names, symbol),
    };
    paper.part(text!("PDA to grammar"));
    paper.step(Step::new(text!("[p X q] derives what the PDA reads from p to q while it pops X")).because(text!("Only the triples that are reached and that derive a word are written. The others are useless.")));
    for (id, Production { head, body }) in grammar.productions().entries() {
        let (head, body) = (
            written(Symbol::Nonterminal(*head)),
            if body.is_empty() {
                text!("ε")
            } else {
                Text::join(body.iter().copied().map(written), " ")
            },
        );
        let Some(step) = origins[id] else {
            paper.step(Step::new(text!("{} → {}", head, body)).because(text!("A word is accepted if it takes the start state to any state, and pops the first stack symbol.")));
            continue;
        };
        let reason = match pda.transitions[step].push.len() {
            0 => text!("{} pops it at once.", move_text(&pda, step)),
            _ => text!(
                "{}: after what it reads, each pushed symbol is popped in turn, from where the last one ended.",
                move_text(&pda, step)
            ),
        };
        let siblings = grammar
            .productions_of(grammar.productions()[id].head)
            .iter()
            .filter(|&&other| origins[other] == origins[id])
            .count();
        paper.coach(|| {
            if siblings > 1 { Coaching::unaskable() } else { Coaching::hint(reason.clone()) }
        });
        let question = text!("By {}, {} → ?", move_text(&pda, step), head);
        paper.step(
            Step::new(text!("{} → ", head))
                .finds(question, Value::One(body))
                .because(reason)
                .at(is_own.then_some(Place::Transition(step))),
        );
    }
    let renamed = grammar.nonterminals().skip(1).map(|id| {
        text!("{} = {}", nonterminal(&grammar.names, id), written(Symbol::Nonterminal(id)))
    });
    paper.step(match triples.len() {
        0 => Step::new(text!("The language is empty"))
            .because(text!("No computation empties the stack.")),
        _ => Step::new(Text::join(renamed, "\n")).because(text!("Give each triple a letter.")),
    });
    Ok(Rules::of(&grammar).finish())
}
