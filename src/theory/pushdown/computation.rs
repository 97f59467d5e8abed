//! Whether a PDA accepts a word. It always ends, since it never builds a stack: it finds which
//! places can be reached from each push without popping what that pushed.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Acceptance, Pda, StackSymbolId, Transition, TransitionId};
use crate::theory::automaton::{Label, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdVec, id_type};
use crate::theory::symbols::SymbolId;

/// A computation may be exponentially long. The verdict does not need it.
const MAX_MOVES: usize = 100_000;

id_type! {
    /// A state, or a point within a move. The states come first.
    PointId
}
id_type!(FactId);

/// A move is taken apart into these.
#[derive(Clone, Copy)]
enum Act {
    Begin(TransitionId),
    Pop(StackSymbolId),
    Push(StackSymbolId),
    End,
}

/// A point, and how much has been read.
type Spot = (PointId, usize);

/// From just after the push at `entry`, the PDA can reach `spot` with that same symbol on top.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Fact {
    entry: Spot,
    spot: Spot,
}

#[derive(Clone, Copy)]
enum Because {
    /// It is the start, or it follows a push from this fact.
    Entered(Option<FactId>),
    Moved(FactId, Option<TransitionId>),
    /// The push from `outer` is undone by a pop from `inner`.
    Returned {
        outer: FactId,
        inner: FactId,
    },
}

/// What is known about one push.
#[derive(Default)]
struct Level {
    symbol: Option<StackSymbolId>,
    pushers: Vec<FactId>,
    pops: Vec<(FactId, Spot)>,
}

pub struct Computed {
    pub is_accepted: bool,
    /// An accepting computation, or else one that reads as far as any. None if it is too long.
    pub moves: Option<Vec<TransitionId>>,
}

/// The acts that leave each point, and the point at which it all starts.
fn take_apart(pda: &Pda) -> (IdVec<PointId, Vec<(Act, PointId)>>, PointId) {
    let mut acts: IdVec<PointId, Vec<(Act, PointId)>> = IdVec::filled(pda.states.len(), Vec::new());
    let origin = acts.push(Vec::new());
    let mut chain = |mut at: PointId, parts: &mut dyn Iterator<Item = Act>, to: StateId| {
        for act in parts {
            let next = acts.push(Vec::new());
            acts[std::mem::replace(&mut at, next)].push((act, next));
        }
        acts[at].push((Act::End, PointId::new(to.index())));
    };
    chain(origin, &mut pda.bottom.map(Act::Push).into_iter(), pda.start);
    for (id, Transition { from, pop, to, push, .. }) in pda.transitions.entries() {
        let mut parts = [Act::Begin(id)]
            .into_iter()
            .chain(pop.iter().copied().map(Act::Pop))
            .chain(push.iter().rev().copied().map(Act::Push));
        chain(PointId::new(from.index()), &mut parts, *to);
    }
    (acts, origin)
}

pub fn compute(pda: &Pda, word: &[SymbolId], budget: &Budget) -> Result<Computed, Exhausted> {
    let (acts, origin) = take_apart(pda);
    let root = (origin, 0);
    let mut facts: IndexMap<Fact, Because, FxBuildHasher> =
        IndexMap::from_iter([(Fact { entry: root, spot: root }, Because::Entered(None))]);
    let mut levels: FxHashMap<Spot, Level> = FxHashMap::default();
    let (mut next, mut steps, mut furthest) = (0, 0, (0, FactId::new(0)));
    while let Some((&Fact { entry, spot: (point, position) }, _)) = facts.get_index(next) {
        let id = FactId::new(next);
        next += 1;
        if point.index() < pda.states.len() {
            furthest = furthest.max((position, id));
            let accepts = match pda.acceptance {
                Acceptance::FinalState => pda.accepting.contains(StateId::new(point.index())),
                Acceptance::EmptyStack => entry == root,
            };
            if accepts && position == word.len() {
                return Ok(Computed { is_accepted: true, moves: moves_to(id, &facts) });
            }
        }
        let mut found = Vec::new();
        for &(act, to) in &acts[point] {
            let onward = (to, position);
            match act {
                Act::End => found.push((entry, onward, Because::Moved(id, None))),
                Act::Begin(step) => match pda.transitions[step].read {
                    Label::Epsilon => found.push((entry, onward, Because::Moved(id, Some(step)))),
                    Label::Symbol(symbol) => {
                        found.extend((word.get(position) == Some(&symbol)).then_some((
                            entry,
                            (to, position + 1),
                            Because::Moved(id, Some(step)),
                        )))
                    }
                },
                Act::Push(symbol) => {
                    let level = levels.entry(onward).or_default();
                    level.symbol = Some(symbol);
                    level.pushers.push(id);
                    found.push((onward, onward, Because::Entered(Some(id))));
                    found.extend(level.pops.iter().map(|&(inner, after)| {
                        (entry, after, Because::Returned { outer: id, inner })
                    }));
                }
                Act::Pop(symbol) => {
                    let Some(level) =
                        levels.get_mut(&entry).filter(|level| level.symbol == Some(symbol))
                    else {
                        continue;
                    };
                    level.pops.push((id, onward));
                    let returned = |&outer: &FactId| {
                        Some((
                            facts.get_index(outer.index())?.0.entry,
                            onward,
                            Because::Returned { outer, inner: id },
                        ))
                    };
                    found.extend(level.pushers.iter().filter_map(returned));
                }
            }
        }
        steps += 1 + found.len();
        found.into_iter().for_each(|(entry, spot, because)| {
            _ = facts.entry(Fact { entry, spot }).or_insert(because)
        });
        budget.check_steps(steps)?;
        budget.check_room::<[(Fact, Because); 3]>(facts.len())?;
    }
    Ok(Computed { is_accepted: false, moves: moves_to(furthest.1, &facts) })
}

/// Each fact rests on older ones, so following the reasons back always ends.
fn moves_to(
    last: FactId,
    facts: &IndexMap<Fact, Because, FxBuildHasher>,
) -> Option<Vec<TransitionId>> {
    // Each with whether its push is still on the stack at the end.
    let (mut pending, mut moves) = (vec![(last, true)], Vec::new());
    while let Some((id, is_open)) = pending.pop() {
        match facts[id.index()] {
            Because::Entered(pusher) => {
                pending.extend(pusher.filter(|_| is_open).map(|pusher| (pusher, true)))
            }
            Because::Moved(before, step) => {
                moves.extend(step);
                pending.push((before, is_open));
            }
            Because::Returned { outer, inner } => {
                pending.extend([(outer, is_open), (inner, false)])
            }
        }
        if moves.len() > MAX_MOVES {
            return None;
        }
    }
    moves.reverse();
    Some(moves)
}
