//! Where the subset construction keeps its sets: as a few machine words for a small NFA, and as lists for any other.

use std::hash::{BuildHasher, Hash, Hasher};
use std::num::NonZeroU32;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::closure::{StepSets, Stepper};
use super::subset::Trap;
use super::{Automaton, StateId};
use crate::theory::ids::{Id, IdVec, Lists};
use crate::theory::symbols::SymbolId;

/// The NFA states behind each DFA state.
pub enum Subsets {
    Bits { words: Vec<u64>, width: usize },
    Lists(Lists<StateId, StateId>),
}

fn ones(words: &[u64]) -> impl Iterator<Item = StateId> {
    words.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| StateId::new(index * 64 + rest.trailing_zeros() as usize))
    })
}

impl Subsets {
    pub fn of(&self, state: StateId) -> Vec<StateId> {
        match self {
            Self::Bits { words, width } => {
                ones(&words[state.index() * width..][..*width]).collect()
            }
            Self::Lists(lists) => lists[state].to_vec(),
        }
    }
}

/// The sets found so far, numbered in order of discovery. The first is the closure of the start state.
pub trait SubsetStore {
    fn count(&self) -> usize;
    fn bytes(&self) -> usize;
    /// The number of ε-closure(δ(from, symbol)), which is new or seen. None if that is an omitted trap.
    fn step(&mut self, from: StateId, symbol: SymbolId, trap: Trap) -> Option<StateId>;
    fn accepts(&self, state: StateId) -> bool;
    fn finish(self) -> Subsets;
}

pub struct ListStore<'a> {
    nfa: &'a Automaton,
    stepper: Stepper<'a>,
    sets: StepSets,
    subsets: Lists<StateId, StateId>,
    /// Each with its hash, so that growing the table reads no subset.
    index: HashTable<(StateId, u32)>,
}

impl<'a> ListStore<'a> {
    pub fn of(nfa: &'a Automaton) -> Self {
        let mut stepper = Stepper::new(nfa);
        let sets = StepSets { closed: stepper.closure(nfa.start), ..StepSets::default() };
        let mut store =
            Self { nfa, stepper, sets, subsets: Lists::default(), index: HashTable::new() };
        store.number_of_closed();
        store
    }

    fn number_of_closed(&mut self) -> StateId {
        let subset = &self.sets.closed;
        let short = FxBuildHasher.hash_one(subset) as u32;
        let spread = |short: u32| u64::from(short) << 32 | u64::from(short);
        let is_it =
            |&(state, own): &(StateId, u32)| own == short && self.subsets[state] == **subset;
        let entry = self.index.entry(spread(short), is_it, |&(_, own)| spread(own));
        entry.or_insert_with(|| (self.subsets.push(subset), short)).get().0
    }
}

impl SubsetStore for ListStore<'_> {
    fn count(&self) -> usize {
        self.subsets.count()
    }

    fn bytes(&self) -> usize {
        size_of_val(self.subsets.items())
    }

    fn step(&mut self, from: StateId, symbol: SymbolId, trap: Trap) -> Option<StateId> {
        self.stepper.step(&self.subsets[from], symbol, &mut self.sets);
        (trap == Trap::Keep || !self.sets.closed.is_empty()).then(|| self.number_of_closed())
    }

    fn accepts(&self, state: StateId) -> bool {
        self.nfa.accepts_any(&self.subsets[state])
    }

    fn finish(self) -> Subsets {
        Subsets::Lists(self.subsets)
    }
}

/// In states. The places take 16 MiB then, but only those that are used are ever touched.
const MAX_PLACED: usize = 22;
/// A step takes the states of a set four at a time, from a table of all their unions.
const GROUP: usize = 4;
const CHOICES: usize = 1 << GROUP;

pub struct BitStore<const WORDS: usize> {
    /// By symbol and by group of states: for each choice among those, where it leads after the ε-moves.
    unions: Vec<[[u64; WORDS]; CHOICES]>,
    groups: usize,
    accepting: [u64; WORDS],
    subsets: Vec<[u64; WORDS]>,
    /// For an NFA so small that each of its sets can have a place: how many were known once it was found.
    places: Vec<Option<NonZeroU32>>,
    /// For any other.
    index: HashTable<StateId>,
}

fn union<const WORDS: usize>(one: [u64; WORDS], other: [u64; WORDS]) -> [u64; WORDS] {
    std::array::from_fn(|index| one[index] | other[index])
}

fn hash<const WORDS: usize>(subset: &[u64; WORDS]) -> u64 {
    let mut hasher = FxBuildHasher.build_hasher();
    subset.iter().for_each(|word| word.hash(&mut hasher));
    hasher.finish()
}

impl<const WORDS: usize> BitStore<WORDS> {
    /// Unless the NFA has too many states, or its table would be large.
    pub fn of(nfa: &Automaton) -> Option<Self> {
        const MAX_CELLS: usize = 1 << 13;
        if nfa.state_count() > 64 * WORDS || nfa.state_count() * nfa.alphabet.len() > MAX_CELLS {
            return None;
        }
        let bits = |states: Vec<StateId>| {
            let mut bits = [0; WORDS];
            states.iter().for_each(|state| bits[state.index() / 64] |= 1 << (state.index() % 64));
            bits
        };
        let (mut stepper, groups) = (Stepper::new(nfa), nfa.state_count().div_ceil(GROUP));
        let closures: IdVec<StateId, _> =
            nfa.states().map(|state| bits(stepper.closure(state))).collect();
        let mut unions = vec![[[0; WORDS]; CHOICES]; nfa.alphabet.len() * groups];
        for from in nfa.states() {
            for &(symbol, to) in nfa.symbol_moves(from) {
                let choices =
                    unions[symbol.index() * groups + from.index() / GROUP].iter_mut().enumerate();
                let with_it =
                    choices.filter(|(choice, _)| choice >> (from.index() % GROUP) & 1 == 1);
                with_it.for_each(|(_, targets)| *targets = union(*targets, closures[to]));
            }
        }
        let accepting = bits(nfa.accepting.iter().collect());
        let places =
            vec![None; if nfa.state_count() <= MAX_PLACED { 1 << nfa.state_count() } else { 0 }];
        let mut store = Self {
            unions,
            groups,
            accepting,
            places,
            subsets: Vec::new(),
            index: HashTable::new(),
        };
        store.number_of(closures[nfa.start]);
        Some(store)
    }

    fn number_of(&mut self, subset: [u64; WORDS]) -> StateId {
        if let Some(place) = self.places.get_mut(subset[0] as usize) {
            let known = place.get_or_insert_with(|| {
                self.subsets.push(subset);
                NonZeroU32::MIN.saturating_add(self.subsets.len() as u32 - 1)
            });
            return StateId::new(known.get() as usize - 1);
        }
        if let Some(&seen) =
            self.index.find(hash(&subset), |state| self.subsets[state.index()] == subset)
        {
            return seen;
        }
        let hash_of = |subsets: &[[u64; WORDS]], state: StateId| hash(&subsets[state.index()]);
        let mut unindexed = self.subsets.len()..self.subsets.len() + 1;
        self.subsets.push(subset);
        // Filling a new index reads the sets in order, which is much faster than growing the old one.
        if self.index.len() == self.index.capacity() {
            (self.index, unindexed.start) = (HashTable::with_capacity(4 * self.subsets.len()), 0);
        }
        for state in unindexed.map(StateId::new) {
            self.index.insert_unique(hash_of(&self.subsets, state), state, |&own| {
                hash_of(&self.subsets, own)
            });
        }
        StateId::new(self.subsets.len() - 1)
    }
}

impl<const WORDS: usize> SubsetStore for BitStore<WORDS> {
    fn count(&self) -> usize {
        self.subsets.len()
    }

    fn bytes(&self) -> usize {
        size_of_val(self.subsets.as_slice())
    }

    fn step(&mut self, from: StateId, symbol: SymbolId, trap: Trap) -> Option<StateId> {
        let tables = &self.unions[symbol.index() * self.groups..][..self.groups];
        let mut targets = [0; WORDS];
        for (tables, mut word) in tables.chunks(64 / GROUP).zip(self.subsets[from.index()]) {
            for table in tables {
                targets = union(targets, table[word as usize % CHOICES]);
                word >>= GROUP;
            }
        }
        (trap == Trap::Keep || targets != [0; WORDS]).then(|| self.number_of(targets))
    }

    fn accepts(&self, state: StateId) -> bool {
        self.subsets[state.index()]
            .iter()
            .zip(self.accepting)
            .any(|(own, accepting)| own & accepting != 0)
    }

    fn finish(self) -> Subsets {
        Subsets::Bits { words: self.subsets.into_flattened(), width: WORDS }
    }
}
