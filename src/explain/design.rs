//! The DFA for a description, with what each state remembers.

use std::collections::VecDeque;

use super::machine_terms::{is_readable, marked, marked_state, state};
use super::rewiring::marks_step;
use super::state_reasons::for_states;
use super::word_terms::{symbol, word};
use crate::notation::description::{print_condition, print_formula};
use crate::notation::spelling::Signs;
use crate::theory::automaton::language::live;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::description::{Condition, ConditionId, Description, Design, Memory, Quantity};
use crate::theory::ids::{Id, IdSet, IdVec};
use crate::theory::symbols::SymbolId;
use crate::working::coaching::Coaching;
use crate::working::figure::Figure;
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Role, Text, text};

/// A state that merges more situations is described by its first ones.
const MAX_ALTERNATIVES: usize = 3;

/// The conditions in their plainest words, with the grouping shown.
pub fn reading(description: &Description) -> Text {
    Text::new(Role::Verbatim, &print_formula(description, &description.formula, Signs::ASCII))
}

fn memory(description: &Description, id: ConditionId, memory: &Memory) -> Text {
    let (condition, alphabet) = (&description.conditions[id], &description.alphabet);
    let (shown, sign) = (|symbols: &[SymbolId]| word(alphabet, symbols), |id| symbol(alphabet, id));
    let quantity = |quantity| match quantity {
        Quantity::Length => text!("length"),
        Quantity::Count(counted) => text!("number of {}", sign(counted)),
        Quantity::DigitSum => text!("digit sum"),
        Quantity::BinaryValue => text!("value"),
    };
    match (condition, memory) {
        (Condition::Contains(part), Memory::Settled(_)) => text!("has seen {}", shown(part)),
        (Condition::StartsWith(start), Memory::Settled(holds)) => {
            text!("{} with {}", if *holds { "started" } else { "did not start" }, shown(start))
        }
        (&Condition::Compares(of, _, bound), Memory::Settled(holds)) => {
            text!("{} {} {}", quantity(of), if *holds { "≥" } else { ">" }, bound as usize)
        }
        (_, Memory::Settled(holds)) => {
            text!(
                "{}: {}",
                if *holds { "met" } else { "broken" },
                Text::new(Role::Verbatim, &print_condition(condition, alphabet, Signs::ASCII))
            )
        }
        (Condition::EndsWith(part) | Condition::Contains(part), Memory::Symbols(read))
            if read.is_empty() =>
        {
            text!("no progress towards {}", shown(part))
        }
        (Condition::EndsWith(_) | Condition::Contains(_), Memory::Symbols(read)) => {
            text!("last symbols read: {}", shown(read))
        }
        (Condition::EndsAgree(_), Memory::Symbols(ends)) if let [first, last] = ends[..] => {
            text!("first {}, last {}", sign(first), sign(last))
        }
        (_, Memory::Symbols(read)) if read.is_empty() => text!("nothing read yet"),
        (_, Memory::Symbols(read)) => text!("read so far: {}", shown(read)),
        (&Condition::Leaves { quantity: of, modulus: 2, .. }, Memory::Number(number)) => {
            text!("{} {}", if *number == 0 { "even" } else { "odd" }, quantity(of))
        }
        (&Condition::Leaves { quantity: of, modulus, .. }, Memory::Number(number)) => {
            text!("{} mod {}: remainder {}", quantity(of), modulus as usize, *number as usize)
        }
        (&Condition::Compares(of, ..), Memory::Number(number)) => {
            text!("{} is {}", quantity(of), *number as usize)
        }
        (_, Memory::Number(number)) => text!("length is {}", *number as usize),
        (Condition::FollowedBy(_, next), Memory::Positions(owed)) => match owed.first() {
            Some(&position) => text!("still owes {}", shown(&next[position as usize - 1..])),
            None => text!("owes nothing"),
        },
        (_, Memory::Positions(positions)) => {
            let wanted = if let Condition::FromRight(_, wanted) = condition {
                sign(*wanted)
            } else {
                Text::default()
            };
            let places = Text::series(
                positions.iter().map(|&position| text!("{}", position as usize)),
                "and",
            );
            if positions.is_empty() {
                text!("no recent {}", wanted)
            } else {
                text!("{} at {} from the right", wanted, places)
            }
        }
    }
}

/// What each state of the design remembers.
pub fn meanings(
    description: &Description,
    Design { dfa, situations }: &Design,
) -> IdVec<StateId, Text> {
    let live = live(dfa);
    let describe = |situation: &[Memory], wanted: &dyn Fn(usize) -> bool| {
        let memories = || {
            situation
                .iter()
                .enumerate()
                .filter(|&(index, _)| wanted(index))
                .map(|(index, each)| (ConditionId::new(index), each))
        };
        // Of several endings of the input, the longest says it all.
        let ending =
            |&(id, each): &(ConditionId, &Memory)| match (&description.conditions[id], each) {
                (Condition::EndsWith(_) | Condition::Contains(_), Memory::Symbols(read)) => {
                    Some(read.len())
                }
                _ => None,
            };
        let longest =
            memories().filter_map(|each| ending(&each)).max().filter(|&length| length > 0);
        let mut told: Vec<Text> = memories()
            .filter(|each| ending(each).is_none() || longest.is_none() || ending(each) == longest)
            .map(|(id, each)| memory(description, id, each))
            .collect();
        told.dedup();
        Text::join(told, "; ")
    };
    let meaning = |(id, merged): (StateId, &Vec<Vec<Memory>>)| {
        let is_shared =
            |index: usize| merged.iter().all(|situation| situation[index] == merged[0][index]);
        let shared = describe(&merged[0], &is_shared);
        let is_final = dfa.symbol_moves(id).iter().all(|&(_, to)| to == id);
        let rest = match merged.len() {
            _ if !live.contains(id) => text!("can never be accepted"),
            1 => Text::default(),
            _ if is_final => text!("accepted whatever follows"),
            count => {
                let cases = merged.iter().take(MAX_ALTERNATIVES).map(|situation| {
                    text!("({})", describe(situation, &|index| !is_shared(index)))
                });
                Text::join(
                    cases.chain(
                        (count > MAX_ALTERNATIVES)
                            .then(|| text!("{} like cases", count - MAX_ALTERNATIVES)),
                    ),
                    " or ",
                )
            }
        };
        Text::join([shared, rest].into_iter().filter(|part| !part.is_empty()), "; ")
    };
    situations.entries().map(meaning).collect()
}

/// For a minimal DFA that no description is behind: the first word that leads to each state.
pub fn access_words(dfa: &Automaton) -> IdVec<StateId, Text> {
    let mut meanings = IdVec::filled(dfa.state_count(), Text::default());
    let (mut seen, mut pending) =
        (IdSet::from_iter([dfa.start]), VecDeque::from([(dfa.start, Vec::new())]));
    while let Some((id, read)) = pending.pop_front() {
        // Only the end of a long word is shown, so only that much is kept.
        let kept = &read[read.len().saturating_sub(64)..];
        pending.extend(
            dfa.symbol_moves(id)
                .iter()
                .filter(|&&(_, to)| seen.insert(to))
                .map(|&(on, to)| (to, [kept, &[on]].concat())),
        );
        meanings[id] = text!("as after reading {}", word(&dfa.alphabet, &read));
    }
    meanings
}

/// One move a step, from what a state remembers to what the next must.
pub fn table(dfa: &Automaton, meanings: &IdVec<StateId, Text>, paper: &mut Paper) {
    if !paper.admits(is_readable(dfa)) {
        return;
    }
    paper.part(text!("What each state remembers"));
    let header = [text!("  δ")]
        .into_iter()
        .chain(dfa.alphabet.ids().map(|id| symbol(&dfa.alphabet, id)))
        .chain([text!("Remembers")]);
    let table = paper.figure(Figure::table(header));
    let mut seen = IdSet::default();
    let mut introduce = |id: StateId, paper: &mut Paper| {
        let is_new = seen.insert(id);
        if is_new {
            paper.write(
                table,
                id.index(),
                0,
                marked(state(&dfa.names, id), id == dfa.start, false),
            );
            paper.write(table, id.index(), 1 + dfa.alphabet.len(), meanings[id].clone());
        }
        is_new
    };
    introduce(dfa.start, paper);
    // A student could not guess the name of a state that is not there yet.
    if paper.is_for_practice() {
        dfa.states().for_each(|id| _ = introduce(id, paper));
    }
    paper.add_states([dfa.start]);
    let first =
        Step::new(text!("Start in {}: {}", state(&dfa.names, dfa.start), meanings[dfa.start]));
    paper.step(
        first.because(text!("A state keeps only what the rest of the word could make matter.")),
    );
    for from in dfa.states() {
        introduce(from, paper);
        for &(on, to) in dfa.symbol_moves(from) {
            let (is_new, sign, target) =
                (introduce(to, paper), symbol(&dfa.alphabet, on), state(&dfa.names, to));
            paper.add_moves(&[Move { from, label: Label::Symbol(on), to }]);
            paper.fill(table, from.index(), 1 + on.index(), target.clone());
            paper.coach(|| {
                Coaching::hint(text!(
                    "{} remembers \"{}\". What is true once {} is read too?",
                    state(&dfa.names, from),
                    meanings[from],
                    sign
                ))
                .reasons(for_states(dfa, &[to], |id| text!("it remembers \"{}\"", meanings[id])))
            });
            let step = Step::equation(
                text!("δ({}, {})", state(&dfa.names, from), sign),
                Text::default(),
                Value::One(target),
            );
            paper.step(step.then(text!("{}", if is_new { "  new" } else { "" })).because(text!(
                "From \"{}\", reading {} gives \"{}\".",
                meanings[from],
                sign,
                meanings[to]
            )));
        }
    }
    dfa.accepting.iter().for_each(|id| paper.fill(table, id.index(), 0, marked_state(dfa, id)));
    paper.built(dfa);
    paper.coach(|| {
        let accepting: Vec<StateId> = dfa.accepting.iter().collect();
        Coaching::hint(text!(
            "If the word ended there, would what the state remembers put it in the language?"
        ))
        .reasons(for_states(dfa, &accepting, |id| text!("it remembers \"{}\"", meanings[id])))
    });
    paper.step(
        marks_step(dfa)
            .because(text!("A state accepts when a word that ends there is in the language.")),
    );
}
