//! The closure properties that rewire a machine, a stage a step.

use std::collections::BTreeSet;

use super::machine_terms::{arrow, is_readable, state, state_set, transition_table};
use super::word_terms::{alphabet, symbol, word};
use crate::notation::report::Place;
use crate::theory::automaton::combine::{self, Homomorphism, Piece, Stage};
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::{Automaton, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::Id;
use crate::working::coaching::{Coaching, Sense};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

#[derive(Clone, Copy)]
pub enum Rewiring<'a> {
    /// Both machines are over one alphabet.
    Concat(&'a Automaton),
    Star,
    Plus,
    Reverse,
    Pieces(Piece),
    Map(&'a Homomorphism),
    Unmap(&'a Homomorphism),
}

impl Rewiring<'_> {
    /// Its heading, and why its result starts and accepts where it does.
    fn terms(self) -> (&'static str, &'static str) {
        match self {
            Self::Concat(_) => (
                "Concatenation",
                "The left machine's start is the start, and only the right machine's accepting states accept.",
            ),
            Self::Star => {
                ("Star", "The accepting states stay so, and the new start accepts as well, for ε.")
            }
            Self::Plus => (
                "Positive closure",
                "The start and the accepting states stay as they are, so ε is in only if it was before.",
            ),
            Self::Reverse => (
                "Reversal",
                "A word now runs from an old accepting state back to the old start, which alone accepts.",
            ),
            Self::Pieces(Piece::Prefixes) => (
                "Prefixes",
                "A prefix may stop in any state from which some word could still be accepted.",
            ),
            Self::Pieces(Piece::Suffixes) => {
                ("Suffixes", "A suffix ends where its word does, so the accepting states stay.")
            }
            Self::Pieces(Piece::Substrings) => (
                "Substrings",
                "A substring is a prefix of a suffix: it may stop wherever a word could go on.",
            ),
            Self::Map(_) => {
                ("Homomorphism", "The start and the accepting states stay as they are.")
            }
            Self::Unmap(_) => (
                "Inverse homomorphism",
                "A word is accepted when its image is, so the start and the accepting states stay.",
            ),
        }
    }

    /// What a stage does, and why.
    fn stage(self, stage: Stage) -> (Text, Text) {
        let image = |h: &Homomorphism, of| {
            text!("h({}) = {}", symbol(&h.source, of), word(&h.target, &h.images[of]))
        };
        match (stage, self) {
            (Stage::Mapped(of), Self::Map(h)) => (
                image(h, of),
                text!(
                    "Each move on {} becomes a path that spells its image.",
                    symbol(&h.source, of)
                ),
            ),
            (Stage::Unmapped(of), Self::Unmap(h)) => (
                image(h, of),
                text!("δ′(q, a) = δ̂(q, h(a)): one move goes where the whole image would lead."),
            ),
            (Stage::Linked, _) => (
                text!("Link"),
                text!(
                    "Wherever a word of the left can end, an ε-move goes on to the start of the right."
                ),
            ),
            (Stage::LoopedBack, _) => (
                text!("Go round again"),
                text!("Wherever a word can end, an ε-move goes back to the start for another."),
            ),
            (Stage::NewStart, _) => (
                text!("New start"),
                text!(
                    "The old start may have moves into it, so making it accept could let in other words than ε."
                ),
            ),
            (Stage::Reversed, _) => {
                (text!("Turn each move round"), text!("Every path now spells its word backwards."))
            }
            (Stage::Entered, Self::Reverse) => {
                (text!("New start"), text!("A reversed word may begin in any old accepting state."))
            }
            (Stage::Entered, _) => (
                text!("New start"),
                text!("It may begin in any state that an accepted word passes through."),
            ),
            (_, Self::Concat(_)) => (
                text!("Keep both machines"),
                text!(
                    "They stand side by side. A state of the right gets a prime if its name is taken."
                ),
            ),
            _ => (text!("Keep the moves"), text!("The new machine is built on the old one.")),
        }
    }
}

pub fn rewire(
    machine: &Automaton,
    rewiring: Rewiring,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Automaton, Exhausted> {
    // The steps need the names of the finished machine, so they are written once it is whole.
    let (mut stages, is_wanted) = (Vec::new(), paper.admits(is_readable(machine)));
    let observe = |stage, moves: &[Move]| stages.extend(is_wanted.then(|| (stage, moves.to_vec())));
    let result = match rewiring {
        Rewiring::Concat(right) => combine::concat(machine, right, observe),
        Rewiring::Star => combine::star(machine, observe),
        Rewiring::Plus => combine::plus(machine, observe),
        Rewiring::Reverse => combine::reverse(machine, observe),
        Rewiring::Pieces(piece) => combine::pieces(machine, piece, observe),
        Rewiring::Map(h) => combine::map(machine, h, budget, observe)?,
        Rewiring::Unmap(h) => combine::unmap(machine, h, observe),
    };
    if !paper.admits(is_readable(&result)) {
        return Ok(result);
    }
    let (heading, why) = rewiring.terms();
    paper.part(text!("{}", heading));
    paper.add_states(machine.states());
    for (stage, moves) in stages {
        let (task, reason) = rewiring.stage(stage);
        paper.add_moves(&moves);
        paper.coach(|| {
            moves_coaching(&task, &reason, &result, &moves, |id| {
                id.index() >= machine.state_count()
            })
        });
        let step = if stage == Stage::Copied {
            Step::new(task)
        } else {
            moves_step(task, &result, &moves)
        };
        paper.step(step.because(reason));
    }
    paper.built(&result);
    paper.coach(|| Coaching::hint(text!("{}", why)));
    paper.step(marks_step(&result).because(text!("{}", why)));
    Ok(result)
}

/// `task: p –a→ q, …`
pub fn moves_step(task: Text, machine: &Automaton, moves: &[Move]) -> Step {
    let arrows = moves.iter().map(|&step| arrow(&machine.names, &machine.alphabet, step));
    Step::new(text!("{}: ", task))
        .finds(text!("{}: which moves?", task), Value::List(arrows.collect(), "no moves"))
}

/// A student could not guess the names of new states, so the question gives them.
pub fn moves_coaching(
    task: &Text,
    hint: &Text,
    machine: &Automaton,
    moves: &[Move],
    is_new: impl Fn(StateId) -> bool,
) -> Coaching {
    let new: BTreeSet<StateId> =
        moves.iter().flat_map(|step| [step.from, step.to]).filter(|&id| is_new(id)).collect();
    let named = Text::series(new.iter().map(|&id| state(&machine.names, id)), "and");
    let using = if new.is_empty() { named } else { text!(", using {}", named) };
    Coaching::hint(hint.clone()).sense(Sense::Moves).asking(text!(
        "{}: which moves{}? Write each as p a q.",
        task,
        using
    ))
}

pub fn marks_step(machine: &Automaton) -> Step {
    let accepting: Vec<StateId> = machine.accepting.iter().collect();
    Step::new(text!("Start {}, and F = ", state(&machine.names, machine.start)))
        .finds(text!("Which states accept?"), state_set(&machine.names, &accepting))
}

pub fn complement(
    machine: &Automaton,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Automaton, Exhausted> {
    let dfa = Dfa::complete(machine, budget)?;
    let result = combine::complement(&dfa);
    if !paper.admits(is_readable(machine)) {
        return Ok(result);
    }
    paper.part(text!("Complement"));
    let step = match dfa.added_trap() {
        Some(trap) => Step::new(text!("Complete the DFA first: add the state {}", state(&dfa.names, trap)))
            .because(text!("A word that gets stuck is rejected, so the complement must accept it: it needs a state to end in."))
            .at(machine.first_gap(dfa.original.iter().copied()).map(|(from, _)| Place::State(from))),
        None => Step::new(text!("The DFA is complete")).because(text!("Every word ends in exactly one state, so swapping the verdicts is enough.")),
    };
    paper.step(step);
    paper.part(text!("Swapping the verdicts"));
    // Its marks are what practice asks for.
    if !paper.is_for_practice() {
        transition_table(&result, false, paper);
    }
    paper.coach(|| {
        Coaching::hint(text!("Those that did not accept before, a trap included."))
            .asking(text!("Which states accept in the complement?"))
    });
    paper.built(&result);
    let over = alphabet(&result.alphabet);
    paper.step(marks_step(&result).because(text!("The reachable states that did not accept now do, and the others do not. The alphabet is {}.", over)));
    Ok(result)
}
