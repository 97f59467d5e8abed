//! Questions about the language of an automaton: its useful states, its size and its first words.

use num_bigint::BigUint;
use petgraph::algo::{kosaraju_scc, toposort};
use petgraph::graph::{DiGraph, NodeIndex};

use super::closure::{StepSets, Stepper};
use super::subset::{Trap, determinize};
use super::{Automaton, Label, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdSet, IdVec, Lists};
use crate::theory::symbols::SymbolId;

/// For each state, the moves into it.
fn incoming(machine: &Automaton) -> Lists<StateId, (Label, StateId)> {
    let moves: Vec<Move> = machine.moves().collect();
    Lists::grouped(
        machine.state_count(),
        moves.iter().map(|step| (step.to, (step.label, step.from))),
    )
}

/// The states from which some word is accepted. The others are dead.
pub fn live(machine: &Automaton) -> IdSet<StateId> {
    let incoming = incoming(machine);
    let mut seen = machine.accepting.clone();
    let mut pending: Vec<StateId> = seen.iter().collect();
    while let Some(state) = pending.pop() {
        pending.extend(
            incoming[state].iter().map(|&(_, from)| from).filter(|&from| seen.insert(from)),
        );
    }
    seen
}

/// The states on some accepting path.
pub fn useful(machine: &Automaton) -> IdSet<StateId> {
    let live = live(machine);
    machine.reachable().iter().filter(|&state| live.contains(state)).collect()
}

pub enum Size {
    Empty,
    /// With the number of words, unless the DFA needed to count them passes the budget.
    Finite(Option<BigUint>),
    /// This move reads a symbol, and is on a cycle of useful states.
    Infinite(Move),
}

/// The useful part, with a node for every state.
fn graph(machine: &Automaton, useful: &IdSet<StateId>) -> (DiGraph<(), ()>, Vec<Move>) {
    let moves: Vec<Move> = machine
        .moves()
        .filter(|step| useful.contains(step.from) && useful.contains(step.to))
        .collect();
    let mut graph = DiGraph::default();
    machine.states().for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(
        moves
            .iter()
            .map(|step| (NodeIndex::new(step.from.index()), NodeIndex::new(step.to.index()))),
    );
    (graph, moves)
}

pub fn size(machine: &Automaton, budget: &Budget) -> Size {
    let useful = useful(machine);
    if useful.is_empty() {
        return Size::Empty;
    }
    let (graph, moves) = graph(machine, &useful);
    let mut component = IdVec::filled(machine.state_count(), 0);
    for (number, members) in kosaraju_scc(&graph).into_iter().enumerate() {
        members.into_iter().for_each(|node| component[StateId::new(node.index())] = number);
    }
    let pumps =
        |step: &&Move| step.label != Label::Epsilon && component[step.from] == component[step.to];
    match moves.iter().find(pumps) {
        Some(&step) => Size::Infinite(step),
        None => Size::Finite(count(machine, budget)),
    }
}

/// In a DFA each word has one path, so counting the paths counts the words.
fn count(machine: &Automaton, budget: &Budget) -> Option<BigUint> {
    let dfa = determinize(machine, Trap::Omit, budget).ok()?.dfa;
    let useful = useful(&dfa);
    let mut paths = IdVec::filled(dfa.state_count(), BigUint::ZERO);
    paths[dfa.start] = BigUint::from(1u8);
    let mut total = BigUint::ZERO;
    for node in toposort(&graph(&dfa, &useful).0, None).ok()? {
        budget.check_cancelled().ok()?;
        let state = StateId::new(node.index());
        let here = std::mem::take(&mut paths[state]);
        dfa.symbol_moves(state)
            .iter()
            .filter(|&&(_, to)| useful.contains(to))
            .for_each(|&(_, to)| paths[to] += &here);
        if dfa.accepting.contains(state) {
            total += here;
        }
    }
    Some(total)
}

#[derive(Clone, Copy)]
pub struct Bounds {
    pub limit: usize,
    pub max_length: usize,
}

pub struct Listing {
    pub words: Vec<Vec<SymbolId>>,
    /// Whether these are all the words that there are.
    pub is_complete: bool,
}

/// The first words, shortest first and then in the order of the alphabet. No DFA is built, and no
/// prefix is tried unless it leads to a word of the length in hand.
pub fn words(machine: &Automaton, bounds: Bounds, budget: &Budget) -> Result<Listing, Exhausted> {
    let (incoming, reachable) = (incoming(machine), machine.reachable());
    let before = |states: &[StateId], silent: bool| {
        let moves = states.iter().flat_map(|&state| &incoming[state]);
        moves
            .filter(|&&(label, from)| {
                (label == Label::Epsilon) == silent && reachable.contains(from)
            })
            .map(|&(_, from)| from)
            .collect::<Vec<_>>()
    };
    let mut stepper = Stepper::new(machine);
    let start = stepper.closure(machine.start);
    // `finishing[k]` holds the states that accept some word of exactly k symbols.
    let mut finishing: Vec<Vec<StateId>> = Vec::new();
    let mut frontier: Vec<StateId> =
        machine.accepting.iter().filter(|&state| reachable.contains(state)).collect();
    let (mut words, mut held, mut sets) = (Vec::new(), 0, StepSets::default());
    while !frontier.is_empty() {
        let (mut layer, mut seen) = (Vec::new(), IdSet::default());
        while !frontier.is_empty() {
            frontier.retain(|&state| seen.insert(state));
            layer.extend(&frontier);
            frontier = before(&frontier, true);
        }
        layer.sort_unstable();
        frontier = before(&layer, false);
        held += layer.len() + 8;
        budget.check_room::<StateId>(held)?;
        finishing.push(layer);
        let length = finishing.len() - 1;
        if length > bounds.max_length {
            return Ok(Listing { words, is_complete: false });
        }

        let can_finish = |states: &[StateId], left: usize| {
            states.iter().any(|state| finishing[left].binary_search(state).is_ok())
        };
        let mut word = Vec::new();
        let mut stack = Vec::from_iter(
            can_finish(&start, length).then(|| (start.clone(), machine.alphabet.ids())),
        );
        while let Some((states, untried)) = stack.last_mut() {
            if word.len() == length {
                if words.len() == bounds.limit {
                    return Ok(Listing { words, is_complete: false });
                }
                // Each word is written out again, by name.
                held += 4 * length + 32;
                budget.check_room::<StateId>(held)?;
                words.push(word.clone());
            } else if let Some(symbol) = untried.next() {
                stepper.step(states, symbol, &mut sets);
                if can_finish(&sets.closed, length - word.len() - 1) {
                    word.push(symbol);
                    stack.push((sets.closed.clone(), machine.alphabet.ids()));
                }
                continue;
            }
            stack.pop();
            word.pop();
        }
    }
    Ok(Listing { words, is_complete: true })
}
