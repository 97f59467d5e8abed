//! Sipser's construction (lemma 1.55), whose machines may have several accepting states.

use std::mem::take;

use super::Regex;
use super::subexpressions::{Costs, Form, Fragment, SubId, Subexpressions, labels, number_states};
use crate::theory::automaton::names::StateNames;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdVec};

pub fn sipser(
    regex: &Regex,
    list: &Subexpressions,
    budget: &Budget,
    mut observe: impl FnMut(Fragment),
) -> Result<Automaton, Exhausted> {
    let leaf = |form| if matches!(form, Form::Symbols(_)) { 2 } else { 1 };
    let ends = number_states(list, &Costs { leaf, wrapper: 1, shared: 0 }, budget)?;
    let epsilon = |from, to| Move { from, label: Label::Epsilon, to };
    let mut moves = Vec::new();
    let mut accepting: IdVec<SubId, Vec<StateId>> = IdVec::default();
    for (id, sub) in list.entries() {
        let (start, last) = ends[id];
        let before = moves.len();
        let states = match sub.form {
            Form::EmptySet => Vec::new(),
            Form::Epsilon => vec![start],
            Form::Symbols(node) => {
                let read = |label| Move { from: start, label, to: last };
                moves.extend(labels(regex, node).into_iter().map(read));
                vec![last]
            }
            Form::Union(left, right) => {
                moves.extend([left, right].map(|side| epsilon(start, ends[side].0)));
                let mut states = take(&mut accepting[left]);
                states.append(&mut take(&mut accepting[right]));
                states
            }
            Form::Concat(left, right) => {
                let link = |from| epsilon(from, ends[right].0);
                moves.extend(take(&mut accepting[left]).into_iter().map(link));
                take(&mut accepting[right])
            }
            Form::Closure(body, closure) => {
                let mut states = take(&mut accepting[body]);
                moves.push(epsilon(start, ends[body].0));
                if closure.may_repeat() {
                    moves.extend(states.iter().map(|&from| epsilon(from, ends[body].0)));
                }
                if closure.may_skip() {
                    states.insert(0, start);
                }
                states
            }
        };
        budget.check_room::<[Move; 2]>(moves.len())?;
        observe(Fragment { id, start, accepting: &states, new_moves: &moves[before..] });
        accepting.push(states);
    }
    let whole = SubId::new(list.len() - 1);
    let (start, last) = ends[whole];
    let names = StateNames::numbered(last.index() + 1);
    let accepting = accepting[whole].iter().copied().collect();
    Ok(Automaton::new(names, regex.alphabet.clone(), start, accepting, moves))
}
