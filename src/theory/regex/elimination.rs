//! From an automaton to a regex, by taking out one state at a time.
//!
//! State elimination and Arden's equations are the same calculation: the edges into a state are its
//! equation, Arden's rule removes its loop, and substituting it bypasses it.

use std::collections::{BTreeMap, BTreeSet};

use super::simplify::{Effort, Simplifier};
use super::terms::{Term, TermId, Terms};
use crate::theory::automaton::language::useful;
use crate::theory::automaton::{Automaton, Label, StateId};
use crate::theory::budget::{Budget, Exhausted};

/// Up to this many states, every order is tried and the shortest result wins.
const MAX_SEARCHED: usize = 5;

/// A new start and a new accepting state stand outside the machine's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Vertex {
    State(StateId),
    Start,
    End,
}

/// A generalised NFA: at most one edge from each vertex to each, labelled by a regex.
#[derive(Clone, Default)]
pub struct Graph {
    into: BTreeMap<Vertex, BTreeMap<Vertex, TermId>>,
    out_of: BTreeMap<Vertex, BTreeSet<Vertex>>,
}

impl Graph {
    pub fn edge(&self, from: Vertex, to: Vertex) -> Option<TermId> {
        self.into.get(&to)?.get(&from).copied()
    }

    pub fn edges_into(&self, to: Vertex) -> impl Iterator<Item = (Vertex, TermId)> {
        self.into.get(&to).into_iter().flatten().map(|(&from, &label)| (from, label))
    }

    /// The vertices that have an edge into them.
    pub fn targets(&self) -> impl Iterator<Item = Vertex> {
        self.into.keys().copied()
    }

    fn successors(&self, from: Vertex) -> impl Iterator<Item = Vertex> {
        self.out_of.get(&from).into_iter().flatten().copied().filter(move |&to| to != from)
    }

    fn set(&mut self, from: Vertex, to: Vertex, label: TermId) {
        self.into.entry(to).or_default().insert(from, label);
        self.out_of.entry(from).or_default().insert(to);
    }

    fn remove(&mut self, from: Vertex, to: Vertex) -> Option<TermId> {
        self.out_of.get_mut(&from)?.remove(&to);
        self.into.get_mut(&to)?.remove(&from)
    }

    /// About how much longer the labels get if the vertex is taken out (Delgado and Morais).
    fn weight(&self, via: Vertex, terms: &Terms) -> usize {
        let ins: Vec<usize> = self
            .edges_into(via)
            .filter(|&(from, _)| from != via)
            .map(|(_, label)| terms.size(label))
            .collect();
        let outs: Vec<usize> = self
            .successors(via)
            .filter_map(|to| self.edge(via, to))
            .map(|label| terms.size(label))
            .collect();
        let own_loop = self.edge(via, via).map_or(0, |label| terms.size(label));
        ins.iter().sum::<usize>() * outs.len().saturating_sub(1)
            + outs.iter().sum::<usize>() * ins.len().saturating_sub(1)
            + own_loop * (ins.len() * outs.len()).saturating_sub(1)
    }
}

/// A way round a vertex, with the label that the edge had before. Neither is tidied.
pub struct Path {
    pub from: Vertex,
    pub old: Option<TermId>,
    pub through: TermId,
    /// The union of the two.
    pub both: TermId,
}

/// An observer gets each with the graph as it stands afterwards.
pub enum Event<'a> {
    Began {
        order: &'a [StateId],
    },
    /// X = Q + XP became X = QP*.
    Unlooped {
        state: StateId,
        own_loop: TermId,
        /// The edges into it, before they were tidied.
        entries: &'a [(Vertex, TermId)],
    },
    /// The paths through `via` were added to the edges into `to`.
    Bypassed {
        via: StateId,
        to: Vertex,
        paths: &'a [Path],
    },
    Removed(StateId),
}

fn graph_of(machine: &Automaton, terms: &mut Terms) -> Graph {
    let (mut graph, useful) = (Graph::default(), useful(machine));
    let mut add = |from, to, label: Label| {
        let parts: Vec<TermId> =
            graph.edge(from, to).into_iter().chain([terms.label(label)]).collect();
        graph.set(from, to, terms.union(&parts));
    };
    if !useful.is_empty() {
        add(Vertex::Start, Vertex::State(machine.start), Label::Epsilon);
    }
    let is_idle = |from, to, label| from == to && label == Label::Epsilon;
    for step in machine.moves().filter(|step| {
        useful.contains(step.from)
            && useful.contains(step.to)
            && !is_idle(step.from, step.to, step.label)
    }) {
        add(Vertex::State(step.from), Vertex::State(step.to), step.label);
    }
    machine
        .accepting
        .iter()
        .filter(|&state| useful.contains(state))
        .for_each(|state| add(Vertex::State(state), Vertex::End, Label::Epsilon));
    graph
}

/// Nobody writes the ε in εR.
fn then(terms: &mut Terms, first: TermId, second: TermId) -> TermId {
    let parts: Vec<TermId> =
        [first, second].into_iter().filter(|&part| terms[part] != Term::Epsilon).collect();
    terms.concat(&parts)
}

fn eliminate(
    graph: &mut Graph,
    state: StateId,
    simplifier: &mut Simplifier,
    budget: &Budget,
    observe: &mut impl FnMut(Event, &Graph, &Terms),
) -> Result<(), Exhausted> {
    let via = Vertex::State(state);
    let tidy = |simplifier: &mut Simplifier, id| {
        simplifier.simplify(id, Effort::Factoring, budget, |_, _| {})
    };
    let own_loop = graph.remove(via, via);
    let star = own_loop.map(|own_loop| simplifier.terms.star(own_loop));
    let mut entries: Vec<(Vertex, TermId)> = graph.edges_into(via).collect();
    if let Some((own_loop, star)) = own_loop.zip(star) {
        for (from, label) in &mut entries {
            *label = then(&mut simplifier.terms, *label, star);
            graph.set(*from, via, tidy(simplifier, *label)?);
        }
        observe(Event::Unlooped { state, own_loop, entries: &entries }, graph, &simplifier.terms);
    }
    for to in graph.successors(via).collect::<Vec<_>>() {
        let Some(exit) = graph.remove(via, to) else { continue };
        let mut paths = Vec::new();
        for &(from, entry) in &entries {
            let (old, through) = (graph.edge(from, to), then(&mut simplifier.terms, entry, exit));
            let both =
                simplifier.terms.union(&old.into_iter().chain([through]).collect::<Vec<_>>());
            graph.set(from, to, tidy(simplifier, both)?);
            paths.push(Path { from, old, through, both });
        }
        observe(Event::Bypassed { via: state, to, paths: &paths }, graph, &simplifier.terms);
    }
    entries.iter().for_each(|&(from, _)| _ = graph.remove(from, via));
    graph.into.remove(&via);
    observe(Event::Removed(state), graph, &simplifier.terms);
    Ok(())
}

/// The best order for the remaining states, and the size of its result.
fn best_order(
    graph: &Graph,
    remaining: &[StateId],
    simplifier: &mut Simplifier,
    budget: &Budget,
) -> Result<(usize, Vec<StateId>), Exhausted> {
    let mut candidates = remaining.to_vec();
    // Ties go to the order that a person would take: states without loops first, accepting ones last.
    let has_edge = |state, to| graph.edge(Vertex::State(state), to).is_some();
    candidates.sort_by_key(|&state| {
        (has_edge(state, Vertex::End), has_edge(state, Vertex::State(state)))
    });
    let mut best: Option<(usize, Vec<StateId>)> = None;
    for state in candidates {
        let mut rest = graph.clone();
        eliminate(&mut rest, state, simplifier, budget, &mut |_, _, _| {})?;
        let others: Vec<StateId> =
            remaining.iter().copied().filter(|&other| other != state).collect();
        let (size, order) = best_order(&rest, &others, simplifier, budget)?;
        if best.as_ref().is_none_or(|(least, _)| size < *least) {
            best = Some((size, [vec![state], order].concat()));
        }
    }
    Ok(best.unwrap_or_else(|| {
        (
            graph.edge(Vertex::Start, Vertex::End).map_or(0, |label| simplifier.terms.size(label)),
            Vec::new(),
        )
    }))
}

/// The states in `first` go first, in that order. Useless states are left out.
pub fn to_regex(
    machine: &Automaton,
    first: &[StateId],
    simplifier: &mut Simplifier,
    budget: &Budget,
    mut observe: impl FnMut(Event, &Graph, &Terms),
) -> Result<TermId, Exhausted> {
    let mut graph = graph_of(machine, &mut simplifier.terms);
    let mut remaining: BTreeSet<StateId> = useful(machine).iter().collect();
    let (mut trial, mut order, mut chosen) = (graph.clone(), Vec::new(), first.iter().copied());
    loop {
        let lightest = || {
            remaining
                .iter()
                .copied()
                .min_by_key(|&state| trial.weight(Vertex::State(state), &simplifier.terms))
        };
        let next = chosen
            .find(|state| remaining.contains(state))
            .or_else(|| (remaining.len() > MAX_SEARCHED).then(lightest).flatten());
        let Some(state) = next else { break };
        eliminate(&mut trial, state, simplifier, budget, &mut |_, _, _| {})?;
        remaining.remove(&state);
        order.push(state);
    }
    order.extend(best_order(&trial, &Vec::from_iter(remaining), simplifier, budget)?.1);

    observe(Event::Began { order: &order }, &graph, &simplifier.terms);
    for state in order {
        eliminate(&mut graph, state, simplifier, budget, &mut observe)?;
    }
    Ok(graph.edge(Vertex::Start, Vertex::End).unwrap_or_else(|| simplifier.terms.union(&[])))
}
