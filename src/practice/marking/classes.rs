//! Marking a minimization: the new table under the student's own names, or the classes alone.

use super::alignment::{Alignment, blame_cell, blame_state, with_columns};
use super::language::{Reference, spoken};
use super::{Marking, Submission, Unmarked, forms, reading};
use crate::explain::machine_terms::{class, is_readable, state};
use crate::explain::word_terms::symbol;
use crate::notation::answer::{groups, labelled};
use crate::notation::document::Subject;
use crate::operations::answer::Form;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::hopcroft::hopcroft;
use crate::theory::automaton::product::{Rule, Sides, witness};
use crate::theory::automaton::{Automaton, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdSet};
use crate::working::text::{Text, text};

/// Each pair of a group is compared by itself.
const MAX_GROUPED_STATES: usize = 200;

pub fn mark(
    reference: &Reference,
    submission: Submission,
    budget: &Budget,
) -> Result<Marking, Unmarked> {
    let answer = reading::document(submission, Form::MinimalDfa, reference.subject.alphabet());
    let given = match &reference.subject {
        Subject::Automaton(given) if given.kind().is_deterministic() && is_readable(given) => given,
        _ => return Ok(reference.mark(&answer?, Form::MinimalDfa, None, budget)?),
    };
    let is_table = matches!(&answer, Ok(Subject::Automaton(table)) if table.alphabet.names().any(|name| given.alphabet.find(name).is_some()) && !submission.source.trim_start().starts_with(['[', '{', '(']));
    if let Some(groups) = read_groups(submission.source, given).filter(|_| !is_table) {
        return Ok(mark_groups(given, &groups, budget)?);
    }
    let answer = answer?;
    let by_language = reference.mark(&answer, Form::MinimalDfa, None, budget)?;
    let Subject::Automaton(answer) = &answer else { return Ok(by_language) };
    let mut marking = Marking { witness: by_language.witness.clone(), ..Marking::default() };
    for (id, class) in named_classes(answer, given) {
        if let Some((_, fault)) = first_stranger(given, &class, budget)? {
            blame_state(answer, id, fault, &mut marking);
        }
    }
    if marking.is_correct() && by_language.witness.is_none() {
        return Ok(by_language);
    }
    forms::check(Form::MinimalDfa, &Subject::Automaton(answer.clone()), &mut marking);
    let Some(machine) = with_columns(answer, &given.alphabet, &mut marking) else {
        return Ok(marking);
    };
    if marking.is_correct() {
        mark_cells(given, answer, &machine, &mut marking, budget)?;
    }
    Ok(marking)
}

/// A name in brackets is a class. So are names such as `AC`, if together they name each state once at most.
fn named_classes(answer: &Automaton, given: &Automaton) -> Vec<(StateId, Vec<StateId>)> {
    let names: Vec<&str> = given.names.iter().collect();
    let class = |id: StateId| {
        Some((
            id,
            groups(&answer.names[id], &names)
                .ok()?
                .concat()
                .into_iter()
                .map(StateId::new)
                .collect::<Vec<_>>(),
        ))
    };
    let classes: Vec<(StateId, Vec<StateId>)> = answer
        .states()
        .filter(|_| given.state_count().max(answer.state_count()) <= MAX_GROUPED_STATES)
        .filter_map(class)
        .collect();
    let mut seen = IdSet::default();
    let is_partition = classes.len() + 1 >= answer.state_count()
        && classes.iter().flat_map(|(_, class)| class).all(|&member| seen.insert(member));
    classes
        .into_iter()
        .filter(|&(id, _)| is_partition || answer.names[id].starts_with(['[', '{']))
        .collect()
}

fn mark_cells(
    given: &Automaton,
    answer: &Automaton,
    machine: &Automaton,
    marking: &mut Marking,
    budget: &Budget,
) -> Result<(), Exhausted> {
    let dfa = Dfa::complete(given, budget)?;
    let alignment = Alignment::new(machine, &dfa, budget)?;
    let (meanings, partition) = (alignment.meanings(true), &alignment.partition);
    let class_of = |id: StateId| class(&dfa.names, &partition.classes[partition.class_of[id]]);
    for (from, meant) in meanings.entries().filter_map(|(id, meant)| Some((id, (*meant)?))) {
        let name = state(&machine.names, from);
        for on in dfa.alphabet.ids() {
            let is_right = alignment.is_right(&meanings, (from, on));
            marking.tally(is_right);
            if !is_right {
                let to = dfa.delta(meant, on);
                let own = meanings.entries().find(|(_, meant)| {
                    meant.is_some_and(|meant| partition.class_of[meant] == partition.class_of[to])
                });
                let whose = own.map_or(
                    text!("You have no state for that class: it cannot be merged with another."),
                    |(id, _)| text!("That is your {}.", state(&machine.names, id)),
                );
                let message = text!(
                    "{} stands for {}. On {}, {} goes to {}, in the class {}. {}",
                    name,
                    class_of(meant),
                    symbol(&dfa.alphabet, on),
                    state(&dfa.names, meant),
                    state(&dfa.names, to),
                    class_of(to),
                    whose
                );
                blame_cell(answer, from, &dfa.alphabet[on], message, marking);
            }
        }
        let accepts = dfa.accepting.contains(meant);
        marking.tally(accepts == machine.accepting.contains(from));
        if accepts != machine.accepting.contains(from) {
            blame_state(
                answer,
                from,
                text!(
                    "{} stands for {}, so it must {}.",
                    name,
                    class_of(meant),
                    if accepts { "accept" } else { "not accept" }
                ),
                marking,
            );
        }
    }
    marking.credit.1 = marking.credit.1.max(partition.classes.count() * (dfa.alphabet.len() + 1));
    Ok(())
}

/// `Classes: [A E] [B H]`, or pairs. Of a run of partitions, the last is the answer.
fn read_groups(source: &str, given: &Automaton) -> Option<Vec<Vec<StateId>>> {
    let lines: Vec<&str> = labelled::content(source).map(|line| line.text).collect();
    // `P1 = [A B] [C]` has a label, and `A = B` has none.
    let label = |line: &str| {
        line.split_once(':')
            .or(line
                .split_once('=')
                .filter(|(_, rest)| rest.trim_start().starts_with(['[', '{', '('])))
            .map(|(label, _)| label.to_lowercase())
    };
    let last = lines.iter().rposition(|line| label(line).is_some()).unwrap_or_default();
    let says = |words: &[&str]| {
        lines.get(last).and_then(|line| label(line)).is_some_and(|label| {
            label.split_whitespace().any(|word| words.iter().any(|start| word.starts_with(start)))
        })
    };
    let is_the_opposite = says(&["distinguish", "marked", "crossed"]) != says(&["not", "non"]);
    let text = lines
        .get(last..)
        .filter(|lines| {
            !lines.is_empty() && !is_the_opposite && given.state_count() <= MAX_GROUPED_STATES
        })?
        .join(" ; ");
    let text = text
        .split_once([':', '='])
        .filter(|_| label(&text).is_some())
        .map_or(text.as_str(), |(_, groups)| groups);
    let trap = given.names.fresh("trap");
    let groups =
        groups(text, &given.names.iter().chain([trap.as_str()]).collect::<Vec<_>>()).ok()?;
    Some(
        groups
            .into_iter()
            .map(|group| {
                group
                    .into_iter()
                    .filter(|&index| index < given.state_count())
                    .map(StateId::new)
                    .collect()
            })
            .collect(),
    )
}

/// The first member that some word tells from the first of all, as a pair and a sentence.
fn first_stranger(
    given: &Automaton,
    group: &[StateId],
    budget: &Budget,
) -> Result<Option<(Text, Text)>, Exhausted> {
    let from = |start| {
        let mut machine = given.clone();
        machine.start = start;
        Dfa::complete(&machine, budget)
    };
    for &other in group.iter().skip(1) {
        let sides = Sides { left: &from(group[0])?, right: &from(other)? };
        if let Some(found) = witness(sides, Rule::ExactlyOne, budget, |_| {})? {
            let [p, q] = [group[0], other].map(|id| state(&given.names, id));
            let (yes, no) = if sides.accepting(found.pair).0 { (&p, &q) } else { (&q, &p) };
            let fault = text!(
                "{} and {} cannot be merged: {} is accepted from {}, but not from {}.",
                p,
                q,
                spoken(&given.alphabet, &found.word),
                yes,
                no
            );
            return Ok(Some((text!("({}, {})", p, q), fault)));
        }
    }
    Ok(None)
}

/// A state that cannot be reached may be named or not.
fn mark_groups(
    given: &Automaton,
    groups: &[Vec<StateId>],
    budget: &Budget,
) -> Result<Marking, Exhausted> {
    let mut marking = Marking::default();
    let mut joined = petgraph::unionfind::UnionFind::new(given.state_count());
    let mut seen = IdSet::default();
    let are_pairs = groups.iter().all(|group| group.len() == 2);
    for &member in groups.iter().flatten().filter(|&&member| !seen.insert(member) && !are_pairs) {
        marking.add(state(&given.names, member), text!("It is in two classes."), None);
    }
    for group in groups {
        let stranger = first_stranger(given, group, budget)?;
        marking.tally(stranger.is_none());
        match stranger {
            Some((pair, fault)) => marking.add(pair, fault, None),
            None => {
                group.windows(2).for_each(|pair| _ = joined.union(pair[0].index(), pair[1].index()))
            }
        }
    }
    let dfa = Dfa::complete(given, budget)?;
    for (_, members) in hopcroft(&dfa, budget)?.classes.iter() {
        let own: Vec<StateId> =
            members.iter().filter_map(|id| dfa.original.get(id.index()).copied()).collect();
        if let Some(&other) = own.iter().find(|other| !joined.equiv(own[0].index(), other.index()))
        {
            let [p, q] = [own[0], other].map(|id| state(&given.names, id));
            marking.tally(false);
            marking.add(
                text!("({}, {})", p, q),
                text!("{} and {} belong together: no word tells them apart.", p, q),
                None,
            );
        }
    }
    marking.remark(text!("Only the final classes are marked, since there is no table."));
    Ok(marking)
}
