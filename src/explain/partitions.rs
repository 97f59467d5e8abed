//! Minimization by 0-equivalence, 1-equivalence and so on, each split with its symbol.

use indexmap::IndexMap;

use super::machine_terms::{class, state, states};
use super::minimize::{cells, classes, rows};
use super::word_terms::symbol;
use crate::notation::spelling::count;
use crate::theory::automaton::StateId;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::partition::{ClassId, Partition, refine};
use crate::theory::symbols::SymbolId;
use crate::working::coaching::Coaching;
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

pub const MAX_STATES: usize = 256;

pub fn explain(dfa: &Dfa, paper: &mut Paper) -> Partition {
    paper.part(text!("Partitions"));
    let mut previous: Option<Partition> = None;
    let mut round = 0;
    refine(dfa, |partition| {
        if !paper.is_open() {
            return;
        }
        let step = Step::new(text!("{}-equivalence: ", round)).finds(
            text!("What are the classes of the {}-equivalence, as in [A B] [C]?", round),
            classes(dfa, partition),
        );
        let step = match &previous {
            None if dfa.accepting.is_empty() => {
                step.because(text!("No state accepts, so all start in one class."))
            }
            None if partition.classes.count() == 1 => {
                step.because(text!("Every state accepts, so all start in one class."))
            }
            None => step
                .because(text!("The empty word tells the accepting states from the others."))
                .at(rows(dfa, dfa.accepting.iter())),
            Some(before) if before == partition => step.because(text!(
                "No class splits: this is the {}-equivalence again, so it is final.",
                round - 1
            )),
            Some(before) => {
                // In practice the splits would give the partition away.
                if !paper.is_for_practice() {
                    before
                        .classes
                        .iter()
                        .for_each(|(_, members)| splits(dfa, before, members, paper));
                }
                step.because(text!(
                    "States now share a class when no word of up to {} tells them apart.",
                    count(round, "symbol")
                ))
            }
        };
        paper.coach(|| coaching(dfa, previous.as_ref()));
        paper.step(step);
        previous = Some(partition.clone());
        round += 1;
    })
}

/// Each state's reason is what decides its class.
fn coaching(dfa: &Dfa, before: Option<&Partition>) -> Coaching {
    let names = &dfa.names;
    let signature = |id: StateId| match before {
        None => text!(
            "{} {}",
            state(names, id),
            if dfa.accepting.contains(id) { "accepts" } else { "does not accept" }
        ),
        Some(before) => {
            let class_of = |id| class(names, &before.classes[before.class_of[id]]);
            let goes =
                |on| text!("on {} into {}", symbol(&dfa.alphabet, on), class_of(dfa.delta(id, on)));
            text!(
                "{} was in {} and goes {}",
                state(names, id),
                class_of(id),
                Text::join(dfa.alphabet.ids().map(goes), ", ")
            )
        }
    };
    let hint = match before {
        None => text!(
            "Only the empty word counts so far: part the accepting states from the rest, as in [A B] [C]."
        ),
        Some(_) => text!(
            "Two states of a class stay together if each symbol takes both into one class of the last line."
        ),
    };
    Coaching::hint(hint).reasons(dfa.states().map(|id| (state(names, id), signature(id))))
}

/// The members, grouped by the class that the symbol takes them to.
fn by_target(
    dfa: &Dfa,
    before: &Partition,
    members: &[StateId],
    on: SymbolId,
) -> IndexMap<ClassId, Vec<StateId>> {
    let mut groups: IndexMap<ClassId, Vec<StateId>> = IndexMap::new();
    for &member in members {
        groups.entry(before.class_of[dfa.delta(member, on)]).or_default().push(member);
    }
    groups
}

/// Splits one class by each symbol in turn.
fn splits(dfa: &Dfa, before: &Partition, members: &[StateId], paper: &mut Paper) {
    let names = &dfa.names;
    let mut pieces = vec![members.to_vec()];
    for on in dfa.alphabet.ids() {
        for piece in std::mem::take(&mut pieces) {
            let groups = by_target(dfa, before, &piece, on);
            if groups.len() > 1 {
                let (whole, sign) = (class(names, &piece), symbol(&dfa.alphabet, on));
                let goes = |(&target, group): (&ClassId, &Vec<StateId>)| {
                    text!(
                        "{} into {}",
                        Text::series(states(names, group), "and"),
                        class(names, &before.classes[target])
                    )
                };
                let parts =
                    Value::Partition(groups.values().map(|group| states(names, group)).collect());
                let step = Step::new(text!("  {} splits on {}: ", whole, sign))
                    .finds(text!("How does {} split on {}?", whole, sign), parts)
                    .because(text!(
                        "Reading {} takes {}.",
                        sign,
                        Text::join(groups.iter().map(goes), ", but ")
                    ));
                paper.step(step.at(cells(dfa, &piece, on)));
            }
            pieces.extend(groups.into_values());
        }
    }
}
