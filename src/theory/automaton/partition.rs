//! Minimization by k-equivalence (Moore).

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::StateId;
use super::dfa::Dfa;
use crate::theory::ids::{Id, IdVec, Lists, id_type};

id_type!(ClassId);

/// Classes of states, numbered by their first members, so that equal partitions compare equal.
#[derive(Clone, Debug, PartialEq)]
pub struct Partition {
    pub class_of: IdVec<StateId, ClassId>,
    pub classes: Lists<ClassId, StateId>,
}

impl Partition {
    /// Two states share a class when they have the same key.
    pub fn by_key<Key: Hash + Eq>(dfa: &Dfa, key: impl Fn(StateId) -> Key) -> Self {
        let mut numbers = FxHashMap::default();
        let class_of: IdVec<StateId, ClassId> = dfa
            .states()
            .map(|state| {
                let next = ClassId::new(numbers.len());
                *numbers.entry(key(state)).or_insert(next)
            })
            .collect();
        Self::of_classes(numbers.len(), class_of)
    }

    /// The same, for keys that are ids below `count`.
    pub fn by_id<Key: Id>(count: usize, keys: &IdVec<StateId, Key>) -> Self {
        let (mut numbers, mut classes) =
            (IdVec::<Key, _>::filled(count, None), ClassId::first(count));
        let class_of = keys
            .iter()
            .filter_map(|&key| {
                numbers[key] = numbers[key].or_else(|| classes.next());
                numbers[key]
            })
            .collect();
        Self::of_classes(count - classes.count(), class_of)
    }

    /// Each state alone.
    pub fn discrete(dfa: &Dfa) -> Self {
        Self {
            class_of: ClassId::first(dfa.state_count()).collect(),
            classes: Lists::of_length(1, dfa.state_count(), dfa.states().collect()),
        }
    }

    fn of_classes(count: usize, class_of: IdVec<StateId, ClassId>) -> Self {
        let members = class_of.entries().map(|(state, &class)| (class, state));
        Self { classes: Lists::grouped(count, members), class_of }
    }
}

/// Reports the 0-equivalence, the 1-equivalence and so on, until two are the same.
pub fn refine(dfa: &Dfa, mut observe: impl FnMut(&Partition)) -> Partition {
    let mut current = Partition::by_key(dfa, |state| dfa.accepting.contains(state));
    observe(&current);
    loop {
        let next = Partition::by_key(dfa, |state| {
            let targets =
                dfa.alphabet.ids().map(|symbol| current.class_of[dfa.delta(state, symbol)]);
            (current.class_of[state], targets.collect::<Vec<_>>())
        });
        observe(&next);
        if next == current {
            return next;
        }
        current = next;
    }
}
