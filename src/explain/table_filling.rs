//! Minimization by the staircase of pairs: each cross with its round and its word.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::machine_terms::{state, state_set};
use super::minimize::{cells, rows};
use super::word_terms::{symbol, word};
use crate::theory::automaton::StateId;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::partition::Partition;
use crate::theory::automaton::table_filling::{Pair, fill_table};
use crate::theory::ids::Id;
use crate::theory::symbols::SymbolId;
use crate::working::coaching::{Coaching, Sense};
use crate::working::figure::{Figure, FigureId};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

pub const MAX_STATES: usize = 64;

pub fn explain(dfa: &Dfa, paper: &mut Paper) -> Partition {
    let name = |id| state(&dfa.names, id);
    let pair = |Pair(p, q)| text!("({}, {})", name(p), name(q));
    let pairs = || dfa.states().flat_map(|q| dfa.states().take(q.index()).map(move |p| Pair(p, q)));
    let fill = |table: FigureId, Pair(p, q), mark, paper: &mut Paper| {
        paper.fill(table, q.index() - 1, p.index() + 1, mark)
    };

    paper.part(text!("Table filling"));
    if dfa.state_count() == 1 {
        paper.step(
            Step::new(text!("There are no pairs"))
                .because(text!("A single state has nothing to be merged with.")),
        );
        return fill_table(dfa, |_, _| {});
    }
    let header =
        [Text::default()].into_iter().chain(dfa.states().take(dfa.state_count() - 1).map(name));
    let table = paper.figure(Figure::table(header));
    for Pair(p, q) in pairs() {
        paper.write(table, q.index() - 1, 0, name(q));
        paper.write(table, q.index() - 1, p.index() + 1, text!("·"));
    }
    let key = text!(
        "A pair is crossed when a word tells its states apart: ×₂ ab is round 2 and the word ab."
    );
    paper.step(Step::new(text!("One cell for each pair of states")).because(key));

    let mut last_round = None;
    let mut crosses = IndexMap::new();
    let partition = fill_table(dfa, |crossed @ Pair(p, q), witness| {
        let (round, shown) = (witness.len(), word(&dfa.alphabet, witness));
        last_round = Some(round);
        if paper.is_for_practice() {
            crosses.insert(crossed, witness.to_vec());
            return;
        }
        fill(table, crossed, cross(dfa, witness), paper);
        let step = Step::new(text!("Round {}: cross {}, told apart by ", round, pair(crossed)))
            .finds(text!("Which word tells {} from {}?", name(p), name(q)), Value::One(shown));
        paper.step(match witness.first() {
            None => {
                let (yes, no) = if dfa.accepting.contains(p) { (p, q) } else { (q, p) };
                step.because(text!("{} accepts and {} does not.", name(yes), name(no)))
                    .at(rows(dfa, [p, q]))
            }
            Some(&on) => {
                let next = pair(Pair(dfa.delta(p, on), dfa.delta(q, on)));
                let reason = text!(
                    "On {} the pair goes to {}, which was crossed in round {}.",
                    symbol(&dfa.alphabet, on),
                    next,
                    round - 1
                );
                step.because(reason).at(cells(dfa, &[p, q], on))
            }
        });
    });

    ask_by_row(dfa, &crosses, table, paper);
    let left: Vec<Pair> =
        pairs().filter(|&Pair(p, q)| partition.class_of[p] == partition.class_of[q]).collect();
    // In practice the cells that are left would light the answer up.
    if !paper.is_for_practice() {
        left.iter().for_each(|&equivalent| fill(table, equivalent, text!("≡"), paper));
    }
    let reason = match last_round {
        _ if left.is_empty() => text!("Every pair is crossed, so no two states are equivalent."),
        Some(round) => text!(
            "Round {} crosses nothing, so no word tells the remaining pairs apart.",
            round + 1
        ),
        None => text!("The states all accept or all reject, so no pair is ever crossed."),
    };
    paper.coach(|| {
        let groups = left.iter().map(|&Pair(p, q)| vec![name(p), name(q)]).collect();
        Coaching::hint(text!(
            "They are the cells with no cross. Write them as (A,B) (C,D), or - for none."
        ))
        .asking(text!("No more can be crossed. Which pairs are equivalent?"))
        .sense(Sense::Groups(groups))
        .reasons(dfa.states().map(|id| (name(id), Text::default())))
    });
    let found = Value::Set(left.iter().copied().map(pair).collect());
    paper.step(
        Step::new(text!("Equivalent pairs: "))
            .finds(text!("Which pairs are left?"), found)
            .because(reason),
    );
    partition
}

fn cross(dfa: &Dfa, witness: &[SymbolId]) -> Text {
    text!("×{} {}", subscript(witness.len()), word(&dfa.alphabet, witness))
}

/// For practice: a step for each row that gains a cross in a round.
fn ask_by_row(
    dfa: &Dfa,
    crosses: &IndexMap<Pair, Vec<SymbolId>>,
    table: FigureId,
    paper: &mut Paper,
) {
    let name = |id| state(&dfa.names, id);
    let asked: BTreeSet<(usize, StateId)> =
        crosses.iter().map(|(pair, witness)| (witness.len(), pair.1)).collect();
    for (round, q) in asked {
        let witness = |p| crosses.get(&Pair(p, q));
        let before = || dfa.states().take(q.index());
        let partners: Vec<StateId> =
            before().filter(|&p| witness(p).is_some_and(|word| word.len() == round)).collect();
        for (&p, word) in partners.iter().filter_map(|p| Some((p, witness(*p)?))) {
            paper.write(table, q.index() - 1, p.index() + 1, cross(dfa, word));
        }
        let goes = |p, on| {
            text!(
                "on {} to ({}, {})",
                symbol(&dfa.alphabet, on),
                name(dfa.delta(p, on)),
                name(dfa.delta(q, on))
            )
        };
        let why = |p: StateId| match witness(p).map(Vec::as_slice) {
            _ if p >= q => text!("that pair has no cell in this row"),
            Some(word) if word.len() < round => {
                text!("that pair was crossed in round {}", word.len())
            }
            Some([]) => text!("only one of {} and {} accepts", name(p), name(q)),
            Some(word) if word.len() == round => {
                text!("the pair goes {}, which is crossed", goes(p, word[0]))
            }
            _ if round == 0 => text!(
                "{} and {} both {}",
                name(p),
                name(q),
                if dfa.accepting.contains(p) { "accept" } else { "reject" }
            ),
            _ => text!(
                "the pair goes {}, and no earlier round crossed those",
                Text::series(dfa.alphabet.ids().map(|on| goes(p, on)), "and")
            ),
        };
        let hint = match round {
            0 => text!("Cross a pair when exactly one of its states accepts."),
            _ => text!(
                "Cross a pair when some symbol takes it to a pair that an earlier round crossed."
            ),
        };
        paper.coach(|| Coaching::hint(hint).reasons(dfa.states().map(|p| (name(p), why(p)))));
        let question =
            text!("Round {}: which states are crossed with {}, in its row?", round, name(q));
        let step = Step::new(text!("Round {}: cross {} with ", round, name(q)))
            .finds(question, state_set(&dfa.names, &partners));
        paper.step(step.at(rows(dfa, [q])));
    }
}

/// So that the round is not taken for a symbol of the word.
fn subscript(number: usize) -> String {
    number
        .to_string()
        .chars()
        .filter_map(|digit| char::from_u32(u32::from('₀') + digit.to_digit(10)?))
        .collect()
}
