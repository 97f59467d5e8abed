//! Minimization by the staircase of pairs: each cross with its round and its word.

use super::machine_terms::state;
use super::minimize::{cells, rows};
use super::word_terms::{symbol, word};
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::partition::Partition;
use crate::theory::automaton::table_filling::{Pair, fill_table};
use crate::theory::ids::Id;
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
    let partition = fill_table(dfa, |crossed @ Pair(p, q), witness| {
        let (round, shown) = (witness.len(), word(&dfa.alphabet, witness));
        last_round = Some(round);
        fill(table, crossed, text!("×{} {}", subscript(round), shown), paper);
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

    let left: Vec<Pair> =
        pairs().filter(|&Pair(p, q)| partition.class_of[p] == partition.class_of[q]).collect();
    left.iter().for_each(|&equivalent| fill(table, equivalent, text!("≡"), paper));
    let reason = match last_round {
        _ if left.is_empty() => text!("Every pair is crossed, so no two states are equivalent."),
        Some(round) => text!(
            "Round {} crosses nothing, so no word tells the remaining pairs apart.",
            round + 1
        ),
        None => text!("The states all accept or all reject, so no pair is ever crossed."),
    };
    let found = Value::Set(left.iter().copied().map(pair).collect());
    paper.step(
        Step::new(text!("Equivalent pairs: "))
            .finds(text!("Which pairs are left?"), found)
            .because(reason),
    );
    partition
}

/// So that the round is not taken for a symbol of the word.
fn subscript(number: usize) -> String {
    number
        .to_string()
        .chars()
        .filter_map(|digit| char::from_u32(u32::from('₀') + digit.to_digit(10)?))
        .collect()
}
