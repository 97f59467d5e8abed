//! From the classes of equivalent states to the minimal DFA.

use super::dfa::Dfa;
use super::hopcroft::hopcroft;
use super::names::StateNames;
use super::partition::{ClassId, Partition};
use super::subset::Trap;
use super::{Automaton, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdVec, Lists};

pub struct Minimal {
    pub automaton: Automaton,
    /// The class that each of its states stands for.
    pub class: IdVec<StateId, ClassId>,
}

/// The class from which no word is accepted. Equivalent states are merged, so there is at most one.
pub fn dead_class(dfa: &Dfa, partition: &Partition) -> Option<ClassId> {
    let is_dead = |&(class, members): &(ClassId, &[StateId])| {
        let stays = |symbol| partition.class_of[dfa.delta(members[0], symbol)] == class;
        !dfa.accepting.contains(members[0]) && dfa.alphabet.ids().all(stays)
    };
    partition.classes.iter().find(is_dead).map(|(class, _)| class)
}

/// One state for each class, named after its first member.
pub fn quotient(dfa: &Dfa, partition: &Partition, trap: Trap) -> Minimal {
    let omitted = if trap == Trap::Omit { dead_class(dfa, partition) } else { None };
    if omitted.is_none() && partition.classes.count() == dfa.state_count() {
        return Minimal {
            automaton: dfa.to_automaton(),
            class: partition.class_of.iter().copied().collect(),
        };
    }
    let start = partition.class_of[dfa.start];
    // A machine needs its start state, even when that is the dead one.
    let dropped = omitted.filter(|&class| class != start);
    let class: IdVec<StateId, ClassId> =
        ClassId::first(partition.classes.count()).filter(|&class| Some(class) != dropped).collect();
    let state_of = |class: ClassId| {
        StateId::new(class.index() - usize::from(dropped.is_some_and(|dropped| dropped < class)))
    };
    let member = |state: StateId| partition.classes[class[state]][0];

    let mut rows = Lists::default();
    for from in class.ids().map(member) {
        let targets =
            dfa.alphabet.ids().map(|symbol| (symbol, partition.class_of[dfa.delta(from, symbol)]));
        rows.push_all(
            targets
                .filter(|&(_, to)| Some(to) != omitted)
                .map(|(symbol, to)| (symbol, state_of(to))),
        );
    }
    let names = dfa.names.of(&class.ids().map(member).collect::<Vec<_>>());
    let accepting = class.ids().filter(|&state| dfa.accepting.contains(member(state))).collect();
    let automaton =
        Automaton::of_rows(names, dfa.alphabet.clone(), state_of(start), accepting, rows);
    Minimal { automaton, class }
}

/// The minimal complete DFA for an automaton of any kind, with its states named A, B, C …
pub fn minimal_dfa(automaton: &Automaton, budget: &Budget) -> Result<Automaton, Exhausted> {
    let dfa = Dfa::of(automaton, budget)?;
    let mut minimal = quotient(&dfa, &hopcroft(&dfa, budget)?, Trap::Keep).automaton;
    minimal.names = StateNames::lettered(minimal.state_count());
    Ok(minimal)
}
