//! State diagrams. The states stand on one line, with forward arcs and loops above and backward
//! arcs below. Each arc has its own ports and its own track, so no two ever share a line.

mod draw;
mod layout;
mod order;

use std::collections::BTreeMap;

use crate::explain::machine_terms::label;
use crate::notation::spelling::{Signs, character_range};
use crate::render::line::line;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::ids::IdSet;
pub use draw::Look;
pub use layout::Diagram;

/// A neighbourhood shows at most this many other states.
const MAX_NEIGHBOURS: usize = 10;

/// The part of a machine to draw. Parallel moves share an edge.
pub struct Selection {
    states: Vec<StateId>,
    edges: BTreeMap<(StateId, StateId), Vec<Label>>,
    /// Neighbours for which there is no room.
    pub left_out: usize,
}

impl Selection {
    fn of(states: Vec<StateId>, moves: impl Iterator<Item = Move>) -> Self {
        let kept: IdSet<StateId> = states.iter().copied().collect();
        let mut edges: BTreeMap<_, Vec<Label>> = BTreeMap::new();
        for step in moves.filter(|step| kept.contains(step.from) && kept.contains(step.to)) {
            edges.entry((step.from, step.to)).or_default().push(step.label);
        }
        Self { states, edges, left_out: 0 }
    }

    pub fn whole(machine: &Automaton, hidden: &IdSet<StateId>) -> Self {
        Self::of(
            machine.states().filter(|&state| !hidden.contains(state)).collect(),
            machine.moves(),
        )
    }

    /// One state with the moves into and out of it. Those in `wanted` are the last to be left out.
    pub fn around(
        machine: &Automaton,
        centre: StateId,
        hidden: &IdSet<StateId>,
        wanted: &[StateId],
    ) -> Self {
        let moves: Vec<Move> =
            machine.moves().filter(|step| step.from == centre || step.to == centre).collect();
        let mut seen = IdSet::from_iter([centre]);
        let ends = moves.iter().map(|step| step.to).chain(moves.iter().map(|step| step.from));
        let mut neighbours: Vec<StateId> =
            ends.filter(|&state| !hidden.contains(state) && seen.insert(state)).collect();
        neighbours.sort_by_key(|state| !wanted.contains(state));
        let left_out = neighbours.split_off(neighbours.len().min(MAX_NEIGHBOURS)).len();
        let (after, before): (Vec<StateId>, Vec<StateId>) =
            neighbours.iter().partition(|&&state| moves.iter().any(|step| step.to == state));
        Self { left_out, ..Self::of([before, vec![centre], after].concat(), moves.into_iter()) }
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }
}

/// A row for each label if they have commas of their own, as a PDA's do; otherwise one row for all.
fn label_rows<'a>(machine: &Automaton, labels: &'a [Label]) -> std::slice::Chunks<'a, Label> {
    labels.chunks(if has_compound_labels(machine) { 1 } else { labels.len().max(1) })
}

pub fn has_compound_labels(machine: &Automaton) -> bool {
    machine.alphabet.names().next().is_some_and(|name| name.contains(',') && name.contains('/'))
}

/// `a,b`, with four or more in a row as `0-9`.
fn edge_label(machine: &Automaton, labels: impl Iterator<Item = Label>, signs: Signs) -> String {
    let names: Vec<String> =
        labels.map(|each| line(&label(&machine.alphabet, each), signs).plain()).collect();
    let follows = |before: &String, after: &String| {
        let ends = before.parse().ok().zip(after.parse().ok());
        ends.and_then(|(first, last)| character_range(first, last))
            .is_some_and(|range| range.count() == 2)
    };
    let runs = names.chunk_by(follows).map(|run| match run {
        [first, _, _, .., last] => format!("{first}-{last}"),
        [comma] if comma == "," => "','".to_owned(),
        _ => run.join(","),
    });
    runs.collect::<Vec<_>>().join(",")
}
