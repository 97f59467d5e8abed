//! Where each box, port, track and label goes.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::order::order;
use super::{Selection, edge_label, label_rows};
use crate::notation::spelling::Signs;
use crate::theory::automaton::{Automaton, Label, StateId};

/// For `─►` before the start state.
pub const START_ARROW: usize = 2;
const BOX_ROWS: usize = 3;
const LEAST_GAP: usize = 3;
/// Tried when the whole diagram would then fit.
const ROOMY_GAP: usize = 5;

pub struct Node {
    pub state: StateId,
    pub left: usize,
    pub width: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// Between neighbouring boxes, on their own row.
    Straight,
    Loop,
    Above,
    Below,
}

pub struct Edge {
    /// Positions along the line.
    pub from: usize,
    pub to: usize,
    pub labels: Vec<Label>,
    pub route: Route,
    /// The columns at which it leaves and arrives.
    pub ports: (usize, usize),
    /// Counted from the boxes outwards.
    pub track: usize,
    label_width: usize,
    /// The rows of its label, which stand outwards from its track.
    rows: usize,
}

impl Edge {
    /// The label stands in the gap beside the source, which no other arc's upright can cross.
    pub fn gap(&self) -> usize {
        if self.from < self.to { self.from } else { self.from.saturating_sub(1) }
    }

    fn columns(&self) -> (usize, usize) {
        (self.ports.0.min(self.ports.1), self.ports.0.max(self.ports.1))
    }
}

pub struct Diagram {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    pub(super) signs: Signs,
    /// The rows above and below the boxes.
    pub(super) above: usize,
    below: usize,
}

/// A place on the top or bottom of a box: which edge, and whether it is that edge's start.
type Port = (usize, bool);

impl Diagram {
    /// `room` is the width to aim for.
    pub fn new(machine: &Automaton, selection: &Selection, room: usize, signs: Signs) -> Self {
        let states = order(selection, machine.start);
        let position: FxHashMap<StateId, usize> = states.iter().copied().zip(0..).collect();
        let edge = |(&(source, target), labels): (&(StateId, StateId), &Vec<Label>)| {
            let (from, to) = (position[&source], position[&target]);
            let rows = label_rows(machine, labels).len();
            let route = match () {
                () if from == to => Route::Loop,
                () if rows <= BOX_ROWS
                    && (from + 1 == to
                        || to + 1 == from && !selection.edges.contains_key(&(target, source))) =>
                {
                    Route::Straight
                }
                () if from < to => Route::Above,
                () => Route::Below,
            };
            let label_width = label_rows(machine, labels)
                .map(|row| edge_label(machine, row.iter().copied(), signs).width())
                .fold(1, usize::max);
            Edge {
                from,
                to,
                labels: labels.clone(),
                route,
                ports: (0, 0),
                track: 0,
                label_width,
                rows,
            }
        };
        let mut diagram = Self {
            nodes: Vec::new(),
            edges: selection.edges.iter().map(edge).collect(),
            signs,
            above: 0,
            below: 0,
        };
        for gap in (LEAST_GAP..=ROOMY_GAP).rev() {
            diagram.place(machine, &states, gap);
            if diagram.width() <= room {
                break;
            }
        }
        diagram.above = diagram.stack(&[Route::Loop, Route::Above]);
        diagram.below = diagram.stack(&[Route::Below]);
        diagram
    }

    pub fn width(&self) -> usize {
        self.nodes.last().map_or(0, |last| last.left + last.width)
    }

    pub fn height(&self) -> usize {
        self.above + 3 + self.below
    }

    /// The ports on one side of a box, from left to right. An arc that reaches further stands
    /// nearer the middle, so that it passes over the shorter ones and crosses none of them.
    fn ports(&self, position: usize, route: Route) -> Vec<Port> {
        let mut ports: Vec<(bool, Reverse<usize>, Port)> = Vec::new();
        for (index, edge) in self.edges.iter().enumerate() {
            if edge.route == route && (edge.from == position || edge.to == position) {
                let other = edge.from + edge.to - position;
                ports.push((other > position, Reverse(other), (index, edge.from == position)));
            } else if edge.route == Route::Loop && route == Route::Above && edge.from == position {
                ports.push((true, Reverse(usize::MAX), (index, true)));
            }
        }
        ports.sort_unstable();
        ports.into_iter().map(|(.., port)| port).collect()
    }

    fn place(&mut self, machine: &Automaton, states: &[StateId], least_gap: usize) {
        let mut gaps = vec![least_gap; states.len()];
        for edge in self.edges.iter().filter(|edge| edge.route != Route::Loop) {
            let needed =
                edge.label_width + if edge.route == Route::Straight { least_gap - 1 } else { 0 };
            gaps[edge.gap()] = gaps[edge.gap()].max(needed);
        }
        self.nodes.clear();
        let mut left = if states.first() == Some(&machine.start) { START_ARROW } else { 0 };
        for (position, &state) in states.iter().enumerate() {
            let sides = [Route::Above, Route::Below].map(|route| self.ports(position, route));
            let span = |edges: &[Edge], &(index, _): &Port| {
                if edges[index].route == Route::Loop { edges[index].label_width + 2 } else { 1 }
            };
            let spans = sides
                .each_ref()
                .map(|ports| ports.iter().map(|port| span(&self.edges, port)).sum::<usize>());
            let inner = machine.names[state].width().max(spans[0]).max(spans[1]).max(1);
            for (ports, taken) in sides.iter().zip(spans) {
                let mut column = left + 1 + (inner - taken) / 2;
                for port @ &(index, is_start) in ports {
                    let width = span(&self.edges, port);
                    let edge = &mut self.edges[index];
                    match (edge.route, is_start) {
                        (Route::Loop, _) => edge.ports = (column, column + width - 1),
                        (_, true) => edge.ports.0 = column,
                        (_, false) => edge.ports.1 = column,
                    }
                    column += width;
                }
            }
            self.nodes.push(Node { state, left, width: inner + 2 });
            left += inner + 2 + gaps[position];
        }
    }

    /// Gives each arc the lowest track that is free and above every arc inside it. The rows used.
    fn stack(&mut self, routes: &[Route]) -> usize {
        let mut arcs: Vec<usize> = (0..self.edges.len())
            .filter(|&index| routes.contains(&self.edges[index].route))
            .collect();
        arcs.sort_by_key(|&index| {
            (
                self.edges[index].route != Route::Loop,
                self.edges[index].columns().1 - self.edges[index].columns().0,
            )
        });
        for (placed, &index) in arcs.iter().enumerate() {
            let (left, right) = self.edges[index].columns();
            let met = || {
                arcs[..placed]
                    .iter()
                    .map(|&other| &self.edges[other])
                    .filter(|other| other.columns().0 <= right && left <= other.columns().1)
            };
            let lowest = met()
                .filter(|other| left < other.columns().0 && other.columns().1 < right)
                .map(|other| other.track + other.rows)
                .max()
                .unwrap_or(0);
            let taken: Vec<usize> =
                met().flat_map(|other| other.track..other.track + other.rows).collect();
            let rows = self.edges[index].rows;
            self.edges[index].track = (lowest..)
                .find(|&track| (track..track + rows).all(|row| !taken.contains(&row)))
                .unwrap_or(lowest);
        }
        arcs.iter()
            .map(|&index| self.edges[index].track + self.edges[index].rows + 1)
            .max()
            .unwrap_or(0)
    }
}
