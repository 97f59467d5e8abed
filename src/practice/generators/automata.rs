//! Questions that start from a machine.

use std::collections::BTreeSet;

use super::{Dice, Draft, Level, draft, given};
use crate::explain::to_regex::{Method, regex};
use crate::notation::document::Subject;
use crate::notation::word::print_word;
use crate::operations::answer::Form;
use crate::theory::automaton::closure::Stepper;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::language::useful;
use crate::theory::automaton::minimize::minimal_dfa;
use crate::theory::automaton::names::StateNames;
use crate::theory::automaton::partition::refine;
use crate::theory::automaton::product::{Rule, Sides, product};
use crate::theory::automaton::run::{accepts, delta_hat};
use crate::theory::automaton::subset::{Trap, determinize};
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::budget::Budget;
use crate::theory::ids::{Id, IdSet};
use crate::theory::pumping::first_repeat;
use crate::theory::symbols::SymbolId;
use crate::working::paper::Paper;

fn assemble(
    dice: &mut Dice,
    count: usize,
    accepting: IdSet<StateId>,
    moves: Vec<Move>,
) -> Automaton {
    let names = (0..count).map(|number| format!("q{number}")).collect();
    Automaton::new(
        names,
        dice.two_symbols().into_iter().collect(),
        StateId::new(0),
        accepting,
        moves,
    )
}

fn cells(count: usize) -> impl Iterator<Item = (StateId, Label)> {
    StateId::first(count)
        .flat_map(|from| SymbolId::first(2).map(move |on| (from, Label::Symbol(on))))
}

/// Complete and minimal.
fn dfa(dice: &mut Dice, count: usize) -> Option<Automaton> {
    let moves = cells(count)
        .map(|(from, label)| Move { from, label, to: StateId::new(dice.below(count)) })
        .collect();
    let accepting = StateId::first(count).filter(|_| dice.chance(35)).collect();
    let machine = assemble(dice, count, accepting, moves);
    (minimal_dfa(&machine, &Budget::instant()).ok()?.state_count() == count).then_some(machine)
}

/// Every state is of use, and some cell holds a choice.
fn nfa(dice: &mut Dice, count: usize, epsilon_moves: usize) -> Option<Automaton> {
    let mut moves = Vec::new();
    for (from, label) in cells(count) {
        let targets = dice.pick(if epsilon_moves > 0 {
            &[0, 0, 0, 1, 1, 1, 1, 2]
        } else {
            &[0, 0, 1, 1, 1, 1, 2, 2]
        });
        moves.extend((0..targets).map(|_| Move {
            from,
            label,
            to: StateId::new(dice.below(count)),
        }));
    }
    for _ in 0..epsilon_moves {
        let from = dice.below(count);
        let to = (from + dice.within(1..=count - 1)) % count;
        moves.push(Move { from: StateId::new(from), label: Label::Epsilon, to: StateId::new(to) });
    }
    let accepting = [StateId::new(count - 1)].into_iter().collect();
    let machine = assemble(dice, count, accepting, moves);
    let is_trivial = minimal_dfa(&machine, &Budget::instant()).ok()?.state_count() < 3;
    (useful(&machine).iter().count() == count && machine.first_choice().is_some() && !is_trivial)
        .then_some(machine)
}

fn symbols(dice: &mut Dice, length: usize) -> Vec<SymbolId> {
    (0..length).map(|_| SymbolId::new(dice.below(2))).collect()
}

pub fn run(dice: &mut Dice, level: Level) -> Option<Draft> {
    let machine = if level == Level::Easy {
        dfa(dice, 4)
    } else {
        nfa(dice, level.pick([0, 4, 5]), level.pick([0, 0, 2]))
    }?;
    let (word, mut sets) = (symbols(dice, level.pick([4, 5, 5])), BTreeSet::new());
    let last = delta_hat(&machine, &word, |step| _ = sets.insert(step.sets.closed.clone()));
    let has_choices = level == Level::Easy || sets.iter().filter(|set| set.len() > 1).count() >= 2;
    let word = print_word(&word, &machine.alphabet);
    (sets.len() >= 3 && !last.is_empty() && has_choices).then(|| {
        draft(
            format!("Find the states after each prefix of {word}, and say whether it is accepted."),
            format!("run {word}"),
            Subject::Automaton(machine),
        )
    })
}

fn closures(machine: &Automaton) -> Vec<Vec<StateId>> {
    let mut stepper = Stepper::new(machine);
    machine.states().map(|state| stepper.closure(state)).collect()
}

/// Whether some closure takes two ε-moves in a row.
fn has_chain(machine: &Automaton) -> bool {
    machine
        .states()
        .zip(closures(machine))
        .any(|(state, closure)| closure.len() > machine.epsilon_moves(state).len() + 1)
}

pub fn closure(dice: &mut Dice, level: Level) -> Option<Draft> {
    let count = level.pick([4, 5, 7]);
    let machine = nfa(dice, count, level.pick([3, 5, 7]))?;
    let distinct = closures(&machine).into_iter().collect::<BTreeSet<_>>().len();
    // Two states share a closure exactly when they are on a cycle of ε-moves.
    let is_worthwhile =
        has_chain(&machine) && distinct + 2 >= count && (level != Level::Hard || distinct < count);
    is_worthwhile
        .then(|| draft("Find the ε-closure of each state.", "closure", Subject::Automaton(machine)))
}

pub fn remove_epsilon(dice: &mut Dice, level: Level) -> Option<Draft> {
    let machine = nfa(dice, level.pick([3, 4, 5]), level.pick([1, 2, 3]))?;
    let is_worthwhile = !machine.epsilon_moves(machine.start).is_empty()
        && (level == Level::Easy || has_chain(&machine))
        && closures(&machine).iter().all(|closure| closure.len() <= 3);
    is_worthwhile.then(|| {
        draft(
            "Give an NFA with the same states and language, and no ε-moves.",
            "remove-epsilon",
            Subject::Automaton(machine),
        )
    })
}

pub fn subsets(dice: &mut Dice, level: Level) -> Option<Draft> {
    let machine = nfa(dice, level.pick([3, 4, 5]), level.pick([0, 0, 2]))?;
    let result = determinize(&machine, Trap::Keep, &Budget::instant()).ok()?;
    let is_worthwhile = level.pick([4..=4, 5..=6, 6..=7]).contains(&result.dfa.state_count())
        && result.meanings().filter(|(_, subset)| subset.len() > 1).count() >= 2;
    is_worthwhile.then(|| {
        draft(
            "Convert this NFA to a DFA by the subset construction. Name the states as you like.",
            "determinize",
            Subject::Automaton(machine),
        )
    })
}

/// A minimal DFA, with some of its states copied.
pub fn minimize(dice: &mut Dice, level: Level) -> Option<Draft> {
    let (least, count) = level.pick([(3, 5), (4, 6), (5, 8)]);
    let minimal = dfa(dice, least)?;
    let mut stands_for: Vec<usize> =
        (0..count).map(|state| if state < least { state } else { dice.below(least) }).collect();
    dice.shuffle(&mut stands_for[1..]);
    let original = |state: StateId| StateId::new(stands_for[state.index()]);
    let mut copy_of = |from, label| {
        let copies: Vec<StateId> = StateId::first(count)
            .filter(|&to| minimal.targets(original(from), label) == [original(to)])
            .collect();
        Move { from, label, to: dice.pick(&copies) }
    };
    let moves = cells(count).map(|(from, label)| copy_of(from, label)).collect();
    let accepting = StateId::first(count)
        .filter(|&state| minimal.accepting.contains(original(state)))
        .collect();
    let mut machine = assemble(dice, count, accepting, moves);
    machine.names = StateNames::lettered(count);
    let (reachable, mut partitions) = (Dfa::complete(&machine, &Budget::instant()).ok()?, 0);
    refine(&reachable, |_| partitions += 1);
    let is_worthwhile =
        reachable.state_count() == level.pick([5, 6, 7]) && partitions >= level.pick([3, 4, 4]);
    is_worthwhile.then(|| {
        draft(
            "Give the minimal DFA. Name the states as you like.",
            "minimize",
            Subject::Automaton(machine),
        )
    })
}

pub fn arden(dice: &mut Dice, level: Level) -> Option<Draft> {
    let count = level.pick([2, 3, 4]);
    let mut machine = dfa(dice, count).filter(|machine| useful(machine).iter().count() == count)?;
    machine.names = StateNames::lettered(count);
    let found =
        regex(&machine, Method::Arden, &[], &Budget::instant(), &mut Paper::new(false)).ok()?;
    let is_worthwhile = level.pick([6..=16, 12..=26, 18..=36]).contains(&found.nodes.len());
    is_worthwhile.then(|| {
        draft("Find a regex for the language of this DFA.", "regex", Subject::Automaton(machine))
    })
}

pub fn pair(dice: &mut Dice, level: Level) -> Option<Draft> {
    let (mut left, mut right) =
        (dfa(dice, level.pick([2, 2, 3]))?, dfa(dice, level.pick([2, 3, 3]))?);
    (left.names, right.alphabet) =
        (StateNames::lettered(left.state_count()), left.alphabet.clone());
    let (operation, rule, which) = dice.pick(&[
        ("intersect", Rule::Both, "both of these accept"),
        ("union", Rule::Either, "either of these accepts"),
        ("difference", Rule::LeftOnly, "the first of these accepts and the second does not"),
    ]);
    let budget = Budget::instant();
    let sides = Sides {
        left: &Dfa::complete(&left, &budget).ok()?,
        right: &Dfa::complete(&right, &budget).ok()?,
    };
    let result = product(sides, rule, &budget, |_| {}).ok()?;
    let is_worthwhile = level.pick([4..=4, 5..=6, 6..=7]).contains(&result.state_count())
        && minimal_dfa(&result, &budget).ok()?.state_count() + 1 >= result.state_count();
    let mut draft = is_worthwhile.then(|| {
        draft(
            format!("Give a DFA for the words that {which}."),
            operation,
            Subject::Automaton(left),
        )
    })?;
    (draft.exercise.other, draft.exercise.form) =
        (Some(given(Subject::Automaton(right))), Form::Dfa);
    Some(draft)
}

pub fn pump(dice: &mut Dice, level: Level) -> Option<Draft> {
    let count = level.pick([3, 4, 6]);
    let (machine, word) = (dfa(dice, count)?, symbols(dice, count + 2));
    let mut run = vec![machine.start];
    delta_hat(&machine, &word, |step| run.extend(&step.sets.closed));
    let split = first_repeat(&run)?;
    let is_worthwhile = accepts(&machine, &word)
        && split.from > 0
        && split.to - split.from >= usize::from(level.number());
    let word = print_word(&word, &machine.alphabet);
    is_worthwhile.then(|| {
        draft(format!("Split {word} as xyz for the pumping lemma, at the first state that its run repeats."), format!("pump {word}"), Subject::Automaton(machine))
    })
}
