//! Thompson's construction (Aho, Lam, Sethi and Ullman, algorithm 3.23).

use super::Regex;
use super::subexpressions::{
    Costs, Form, Fragment, SubId, Subexpressions, labels, number_states, subexpressions,
};
use crate::theory::automaton::names::StateNames;
use crate::theory::automaton::{Automaton, Label, Move};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdSet};

/// Each machine has one start state and one accepting state. A concatenation merges the
/// accepting state of its left side with the start state of its right.
pub fn thompson(
    regex: &Regex,
    list: &Subexpressions,
    budget: &Budget,
    mut observe: impl FnMut(Fragment),
) -> Result<Automaton, Exhausted> {
    let ends = number_states(list, &Costs { leaf: |_| 2, wrapper: 2, shared: 1 }, budget)?;
    let epsilon = |from, to| Move { from, label: Label::Epsilon, to };
    let mut moves = Vec::new();
    for (id, sub) in list.entries() {
        let (start, end) = ends[id];
        let before = moves.len();
        match sub.form {
            Form::EmptySet | Form::Concat(..) => {}
            Form::Epsilon => moves.push(epsilon(start, end)),
            Form::Symbols(node) => {
                let read = |label| Move { from: start, label, to: end };
                moves.extend(labels(regex, node).into_iter().map(read));
            }
            Form::Union(left, right) => {
                moves.extend([left, right].map(|side| epsilon(start, ends[side].0)));
                moves.extend([left, right].map(|side| epsilon(ends[side].1, end)));
            }
            Form::Closure(body, closure) => {
                let (inner_start, inner_end) = ends[body];
                moves.push(epsilon(start, inner_start));
                moves.extend(closure.may_skip().then(|| epsilon(start, end)));
                moves.extend(closure.may_repeat().then(|| epsilon(inner_end, inner_start)));
                moves.push(epsilon(inner_end, end));
            }
        }
        budget.check_room::<[Move; 2]>(moves.len())?;
        observe(Fragment { id, start, accepting: &[end], new_moves: &moves[before..] });
    }
    let (start, end) = ends[SubId::new(list.len() - 1)];
    let names = StateNames::numbered(end.index() + 1);
    Ok(Automaton::new(names, regex.alphabet.clone(), start, IdSet::from_iter([end]), moves))
}

/// For when only the machine matters.
pub fn automaton_of(regex: &Regex, budget: &Budget) -> Result<Automaton, Exhausted> {
    thompson(regex, &subexpressions(regex, budget)?, budget, |_| {})
}
