//! A computation as instantaneous descriptions, with the stack drawn beside it.

use super::pda_terms::{
    is_readable_pda, move_text, pda_state, snapshot_text, stack_symbol, stack_text,
};
use crate::explain::derivation::MAX_WORD;
use crate::explain::machine_terms::label;
use crate::explain::word_terms::{self, outcome};
use crate::notation::pushdown::print::PdaDrawing;
use crate::notation::report::Place;
use crate::theory::automaton::Label;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::pushdown::computation::{Computed, compute};
use crate::theory::pushdown::{Acceptance, Pda, Snapshot, Transition, TransitionId};
use crate::theory::symbols::Word;
use crate::working::coaching::{Coaching, Sense};
use crate::working::figure::{Figure, FigureId, Shape, Table};
use crate::working::paper::Paper;
use crate::working::step::{Head, Step, Value};
use crate::working::text::{Text, text};

/// How many symbols of the stack are drawn.
const DEPTH: usize = 8;

struct StackFigure {
    figure: FigureId,
    width: usize,
}

impl StackFigure {
    fn draw(&self, pda: &Pda, now: &Snapshot, paper: &mut Paper) {
        let walled = |inside: Text, length: usize| {
            text!("│ {}{} │", inside, " ".repeat(self.width.saturating_sub(length)))
        };
        let cells = now
            .stack
            .iter()
            .rev()
            .take(DEPTH)
            .map(|&id| walled(stack_symbol(pda, id), pda.stack_symbols[id].chars().count()));
        let floor = text!("└{}┘", "─".repeat(self.width + 2));
        paper.write(
            self.figure,
            0,
            0,
            Text::join(
                cells
                    .chain((now.stack.len() > DEPTH).then(|| walled(text!(":"), 1)))
                    .chain([floor]),
                "\n",
            ),
        );
    }
}

fn move_reason(pda: &Pda, id: TransitionId, choices: usize) -> Text {
    let Transition { read, pop, push, .. } = &pda.transitions[id];
    let kept = pop
        .iter()
        .rev()
        .zip(push.iter().rev())
        .take_while(|(popped, pushed)| popped == pushed)
        .count();
    let [popped, pushed] = [pop, push].map(|symbols| {
        Some(&symbols[..symbols.len() - kept])
            .filter(|rest| !rest.is_empty())
            .map(|rest| stack_text(pda, rest.iter()))
    });
    let change = match (popped, pushed) {
        (None, None) => text!("leave the stack as it is"),
        (None, Some(pushed)) => text!("push {}", pushed),
        (Some(popped), None) => text!("pop {}", popped),
        (Some(popped), Some(pushed)) => text!("replace {} by {}", popped, pushed),
    };
    let read = if *read == Label::Epsilon { text!("nothing") } else { label(&pda.alphabet, *read) };
    text!(
        "{}: read {}, and {}.{}",
        move_text(pda, id),
        read,
        change,
        if choices > 1 { format!(" It is one of {choices} choices.") } else { String::new() }
    )
}

fn ending(pda: &Pda, now: &Snapshot, word: &Word, is_accepted: bool) -> Text {
    let state = pda_state(pda, now.state);
    match (word.symbols.get(now.position), pda.acceptance) {
        (None, Acceptance::FinalState) if is_accepted => {
            text!("The input is over and {} ∈ F. By final state, the stack does not matter.", state)
        }
        (None, Acceptance::EmptyStack) if is_accepted => text!(
            "The input is over and the stack is empty. By empty stack, the state does not matter."
        ),
        (None, Acceptance::FinalState) => text!(
            "No computation that reads all the input ends in F. This PDA accepts by final state."
        ),
        (None, Acceptance::EmptyStack) => text!(
            "No computation that reads all the input empties the stack. This PDA accepts by empty stack."
        ),
        (Some(&next), _) => {
            let foreign = if word.is_foreign(next) { ", which is not in the alphabet" } else { "" };
            text!(
                "No computation gets past {} at position {}{}. This one goes as far as any.",
                word_terms::symbol(&word.names, next),
                now.position + 1,
                foreign
            )
        }
    }
}

/// Whether the PDA accepts the word.
pub fn run_pda(
    pda: &Pda,
    word: &Word,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<bool, Exhausted> {
    let Computed { is_accepted, moves } = compute(pda, &word.symbols, budget)?;
    let is_shown =
        paper.admits(moves.is_some() && word.symbols.len() <= MAX_WORD && is_readable_pda(pda));
    let Some(moves) = moves.filter(|_| is_shown) else { return Ok(is_accepted) };
    let (drawing, shown, mut now) =
        (PdaDrawing::of(pda), word_terms::word(&word.names, &word.symbols), pda.initial());
    paper.part(text!("Run {}", shown));
    paper.tape(word_terms::symbols(&word.names, &word.symbols).collect());
    let width = pda.stack_symbols.names().map(|name| name.chars().count()).max().unwrap_or(1);
    let stack = StackFigure {
        figure: paper
            .figure(Figure::new(text!("Stack"), Shape::List(Table::default())).unprinted()),
        width,
    };
    stack.draw(pda, &now, paper);
    let first = text!("The state, the input that is left, and the stack with its top on the left.");
    paper.coach(|| Coaching::hint(first.clone()).result());
    paper.step(
        Step::new(text!("  "))
            .finds(
                text!("What is the first instantaneous description?"),
                Value::One(snapshot_text(pda, &now, word)),
            )
            .because(first)
            .head(Head::Before(0))
            .at([Place::State(pda.start)]),
    );
    for id in moves {
        if !paper.is_open() {
            break;
        }
        let (before, choices) = (
            now.clone(),
            pda.transitions
                .ids()
                .filter(|&other| pda.allows(other, &now, &word.symbols))
                .collect::<Vec<_>>(),
        );
        pda.apply(id, &mut now);
        stack.draw(pda, &now, paper);
        paper.coach(|| {
            let after = |other| {
                let mut next = before.clone();
                pda.apply(other, &mut next);
                (
                    snapshot_text(pda, &next, word),
                    text!("that move is allowed, but this computation takes another"),
                )
            };
            let hint = text!("Use {}.", move_text(pda, id));
            // Another choice might accept too, so the question says which one is taken.
            let taken = if choices.len() > 1 {
                text!(" Of its choices, take {}.", move_text(pda, id))
            } else {
                Text::default()
            };
            Coaching::hint(hint)
                .asking(text!("{} ⊢ ?{}", snapshot_text(pda, &before, word), taken))
                .reasons(choices.iter().copied().filter(|&other| other != id).map(after))
                .result()
        });
        let head = if now.position > before.position {
            Head::On(before.position)
        } else {
            Head::Before(now.position)
        };
        let step = Step::new(text!("⊢ ")).finds(
            text!("What is the next (state, input, stack)?"),
            Value::One(snapshot_text(pda, &now, word)),
        );
        paper.step(
            step.because(move_reason(pda, id, choices.len()))
                .head(head)
                .at([Place::Transition(id), Place::Move(drawing.moves[id])]),
        );
    }
    paper.coach(|| {
        Coaching::hint(text!(
            "It accepts by {}, once all the input is read.",
            pda.acceptance.name()
        ))
        .sense(Sense::YesOrNo(is_accepted))
        .result()
    });
    let verdict = Step::new(text!("{} is ", shown))
        .finds(text!("Is {} accepted?", shown), Value::One(text!("{}", outcome(is_accepted))));
    paper.step(
        verdict
            .because(ending(pda, &now, word, is_accepted))
            .verdict(is_accepted)
            .head(Head::Before(now.position))
            .at([Place::State(now.state)]),
    );
    Ok(is_accepted)
}
