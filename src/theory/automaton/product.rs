//! Two DFAs run side by side: the product construction, and the test for equivalence.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::dfa::Dfa;
use super::{Automaton, Label, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdVec};
use crate::theory::symbols::SymbolId;

/// Which pairs are wanted, by whether each side accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Either,
    Both,
    LeftOnly,
    RightOnly,
    ExactlyOne,
}

impl Rule {
    pub fn holds(self, left: bool, right: bool) -> bool {
        match self {
            Self::Either => left || right,
            Self::Both => left && right,
            Self::LeftOnly => left && !right,
            Self::RightOnly => right && !left,
            Self::ExactlyOne => left != right,
        }
    }
}

/// Two DFAs over one alphabet.
#[derive(Clone, Copy)]
pub struct Sides<'a> {
    pub left: &'a Dfa,
    pub right: &'a Dfa,
}

pub type StatePair = (StateId, StateId);

impl Sides<'_> {
    pub fn start(self) -> StatePair {
        (self.left.start, self.right.start)
    }

    pub fn accepting(self, (p, q): StatePair) -> (bool, bool) {
        (self.left.accepting.contains(p), self.right.accepting.contains(q))
    }

    fn satisfies(self, pair: StatePair, rule: Rule) -> bool {
        let (left, right) = self.accepting(pair);
        rule.holds(left, right)
    }

    pub fn name(self, (p, q): StatePair) -> String {
        format!("({},{})", &self.left.names[p], &self.right.names[q])
    }
}

/// One cell of the table of pairs. The pairs are numbered in order of discovery.
#[derive(Clone, Copy)]
pub struct PairStep {
    pub step: Move,
    pub symbol: SymbolId,
    pub from: StatePair,
    pub to: StatePair,
    pub is_new: bool,
}

type Pairs = IndexSet<StatePair, FxBuildHasher>;

/// Breadth first from the two starts, for as long as `visit` says to go on.
fn explore(
    sides: Sides,
    budget: &Budget,
    mut visit: impl FnMut(PairStep) -> bool,
) -> Result<Pairs, Exhausted> {
    let mut pairs = Pairs::from_iter([sides.start()]);
    let mut next = 0;
    while let Some(&from) = pairs.get_index(next) {
        for symbol in sides.left.alphabet.ids() {
            let to = (sides.left.delta(from.0, symbol), sides.right.delta(from.1, symbol));
            let (number, is_new) = pairs.insert_full(to);
            let step = Move {
                from: StateId::new(next),
                label: Label::Symbol(symbol),
                to: StateId::new(number),
            };
            if !visit(PairStep { step, symbol, from, to, is_new }) {
                return Ok(pairs);
            }
        }
        next += 1;
        budget.check_states(pairs.len())?;
        budget.check_room::<[Move; 2]>(next * sides.left.alphabet.len())?;
    }
    Ok(pairs)
}

/// The reachable pairs, accepting by the rule.
pub fn product(
    sides: Sides,
    rule: Rule,
    budget: &Budget,
    mut observe: impl FnMut(PairStep),
) -> Result<Automaton, Exhausted> {
    let mut moves = Vec::new();
    let pairs = explore(sides, budget, |cell| {
        observe(cell);
        moves.push(cell.step);
        true
    })?;
    let accepting = StateId::first(pairs.len())
        .filter(|state| sides.satisfies(pairs[state.index()], rule))
        .collect();
    let names = pairs.iter().map(|&pair| sides.name(pair)).collect();
    Ok(Automaton::new(names, sides.left.alphabet.clone(), StateId::new(0), accepting, moves))
}

pub struct Witness {
    pub word: Vec<SymbolId>,
    pub pair: StatePair,
}

/// The first of the shortest words that lead to a pair that satisfies the rule.
pub fn witness(
    sides: Sides,
    rule: Rule,
    budget: &Budget,
    mut observe: impl FnMut(PairStep),
) -> Result<Option<Witness>, Exhausted> {
    let mut reached_by: IdVec<StateId, Option<(StateId, SymbolId)>> = IdVec::filled(1, None);
    let mut found =
        sides.satisfies(sides.start(), rule).then_some((StateId::new(0), sides.start()));
    if found.is_none() {
        explore(sides, budget, |cell| {
            observe(cell);
            if cell.is_new {
                reached_by.push(Some((cell.step.from, cell.symbol)));
                found = sides.satisfies(cell.to, rule).then_some((cell.step.to, cell.to));
            }
            found.is_none()
        })?;
    }
    Ok(found.map(|(last, pair)| {
        let mut word: Vec<SymbolId> =
            std::iter::successors(reached_by[last], |&(from, _)| reached_by[from])
                .map(|(_, symbol)| symbol)
                .collect();
        word.reverse();
        Witness { word, pair }
    }))
}
