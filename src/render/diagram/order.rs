//! The order of the states along the line: few crossings, and short arcs.

use rustc_hash::FxHashMap;

use super::Selection;
use crate::theory::automaton::StateId;

/// One crossing is worth this much extra length.
const CROSSING: usize = 4;
/// Past these the search would be felt while typing.
const MAX_SEARCHED_EDGES: usize = 48;
const MAX_SEARCHED_STATES: usize = 20;
const MAX_PASSES: usize = 6;

/// Positions in the selection's own order.
type Edge = (usize, usize);

fn cost(order: &[usize], edges: &[Edge]) -> usize {
    let mut place = vec![0; order.len()];
    order.iter().enumerate().for_each(|(position, &state)| place[state] = position);
    let arcs: Vec<(usize, usize, bool)> = edges
        .iter()
        .map(|&(from, to)| {
            (place[from].min(place[to]), place[from].max(place[to]), place[from] < place[to])
        })
        .collect();
    // A reader expects to meet a state after one that leads to it, and the names in their own order.
    let is_unheralded = |&position: &usize| {
        !arcs.iter().any(|&(_, right, is_forward)| is_forward && right == position)
    };
    let mut total = 2 * CROSSING * (1..order.len()).filter(is_unheralded).count();
    total += 2 * order.windows(2).filter(|pair| pair[0] > pair[1]).count();
    for (index, &(left, right, is_forward)) in arcs.iter().enumerate() {
        // Reading from left to right is worth something too.
        total += 2 * (right - left - 1) + usize::from(!is_forward);
        let crosses = |&&(from, to, forward): &&(usize, usize, bool)| {
            forward == is_forward
                && (left < from && from < right && right < to
                    || from < left && left < to && to < right)
        };
        total += 2 * CROSSING * arcs[..index].iter().filter(crosses).count();
    }
    total
}

fn depth_first(count: usize, first: usize, edges: &[Edge]) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; count]);
    let mut pending: Vec<usize> = (0..count).rev().chain([first]).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut seen[state], true) {
            order.push(state);
            pending.extend(edges.iter().rev().filter(|edge| edge.0 == state).map(|edge| edge.1));
        }
    }
    order
}

/// The start state stands first, where its arrow has room. Of equal orders, the given one wins.
pub fn order(selection: &Selection, start: StateId) -> Vec<StateId> {
    let states = &selection.states;
    let index: FxHashMap<StateId, usize> = states.iter().copied().zip(0..).collect();
    let edges: Vec<Edge> = selection
        .edges
        .keys()
        .filter(|(from, to)| from != to)
        .map(|(from, to)| (index[from], index[to]))
        .collect();
    let first = index.get(&start).copied();
    let given: Vec<usize> =
        first.into_iter().chain((0..states.len()).filter(|&state| Some(state) != first)).collect();
    let fixed = usize::from(first.is_some());

    let improve = |mut order: Vec<usize>| {
        let mut least = cost(&order, &edges);
        for _ in (0..MAX_PASSES)
            .filter(|_| edges.len() <= MAX_SEARCHED_EDGES && states.len() <= MAX_SEARCHED_STATES)
        {
            let before = least;
            for (from, to) in (fixed..order.len())
                .flat_map(|from| (fixed..states.len()).map(move |to| (from, to)))
            {
                let mut moved = order.clone();
                let state = moved.remove(from);
                moved.insert(to, state);
                let trial = cost(&moved, &edges);
                if trial < least {
                    (order, least) = (moved, trial);
                }
            }
            if least == before {
                break;
            }
        }
        (least, order)
    };
    let candidates =
        [given, depth_first(states.len(), first.unwrap_or_default(), &edges)].map(improve);
    candidates
        .into_iter()
        .min_by_key(|(cost, _)| *cost)
        .into_iter()
        .flat_map(|(_, order)| order)
        .map(|state| states[state])
        .collect()
}
