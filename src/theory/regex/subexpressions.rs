//! A regex as the list of its subexpressions, innermost first, with repetitions written out.

use super::{Closure, Node, NodeId, Regex};
use crate::theory::automaton::{Label, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdVec, id_type};

id_type!(SubId);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    EmptySet,
    Epsilon,
    /// One symbol, or any one of several.
    Symbols(NodeId),
    Union(SubId, SubId),
    Concat(SubId, SubId),
    Closure(SubId, Closure),
}

#[derive(Clone, Copy, Debug)]
pub struct Subexpression {
    pub form: Form,
    /// The node that it equals. The pieces of a repetition have none.
    pub node: Option<NodeId>,
}

pub type Subexpressions = IdVec<SubId, Subexpression>;

/// The machine for one subexpression, as an observer of either construction sees it.
pub struct Fragment<'a> {
    pub id: SubId,
    pub start: StateId,
    pub accepting: &'a [StateId],
    pub new_moves: &'a [Move],
}

/// What a move for `Form::Symbols` may read.
pub fn labels(regex: &Regex, node: NodeId) -> Vec<Label> {
    match &regex.nodes[node] {
        Node::Symbol(symbol) => vec![Label::Symbol(*symbol)],
        Node::OneOf(symbols) => symbols.iter().copied().map(Label::Symbol).collect(),
        _ => regex.alphabet.ids().map(Label::Symbol).collect(),
    }
}

pub fn subexpressions(regex: &Regex, budget: &Budget) -> Result<Subexpressions, Exhausted> {
    let mut list = Subexpressions::default();
    // Each node's subexpressions are a stretch of the list that ends with its own.
    let mut first: IdVec<NodeId, usize> = IdVec::default();
    let mut own: IdVec<NodeId, SubId> = IdVec::default();
    for (id, node) in regex.nodes.entries() {
        let (from, form) = match *node {
            Node::EmptySet => (list.len(), Some(Form::EmptySet)),
            Node::Epsilon => (list.len(), Some(Form::Epsilon)),
            Node::Symbol(_) | Node::OneOf(_) | Node::Any => (list.len(), Some(Form::Symbols(id))),
            Node::Union(left, right) => (first[left], Some(Form::Union(own[left], own[right]))),
            Node::Concat(left, right) => (first[left], Some(Form::Concat(own[left], own[right]))),
            Node::Closure(body, closure) => (first[body], Some(Form::Closure(own[body], closure))),
            Node::Repeat { body, min, max } => {
                write_out(&mut list, first[body], min, max, budget)?;
                (first[body], None)
            }
        };
        if let Some(form) = form {
            push(&mut list, form);
        }
        let last = SubId::new(list.len() - 1);
        list[last].node = Some(id);
        first.push(from);
        own.push(last);
    }
    Ok(list)
}

fn push(list: &mut Subexpressions, form: Form) -> SubId {
    list.push(Subexpression { form, node: None })
}

/// Replaces R, at the end of the list from `first`, by RR…R followed by R?…R? or by R*.
fn write_out(
    list: &mut Subexpressions,
    first: usize,
    min: u32,
    max: Option<u32>,
    budget: &Budget,
) -> Result<(), Exhausted> {
    let body: Vec<Subexpression> = list.iter().skip(first).copied().collect();
    let copies = max.unwrap_or(min.saturating_add(1));
    let needed = (body.len() + 2).saturating_mul(copies as usize).saturating_add(first);
    // The constructions hold a few words more for each subexpression.
    budget.check_room::<[Subexpression; 3]>(needed)?;
    list.truncate(first);

    let mut whole = None;
    for copy in 0..copies {
        let offset = list.len() - first;
        let shift = |id: SubId| SubId::new(id.index() + offset);
        for &Subexpression { form, node } in &body {
            let form = match form {
                Form::Union(left, right) => Form::Union(shift(left), shift(right)),
                Form::Concat(left, right) => Form::Concat(shift(left), shift(right)),
                Form::Closure(inner, closure) => Form::Closure(shift(inner), closure),
                leaf => leaf,
            };
            list.push(Subexpression { form, node });
        }
        let mut piece = SubId::new(list.len() - 1);
        if copy >= min {
            let closure = if max.is_some() { Closure::Optional } else { Closure::Star };
            piece = push(list, Form::Closure(piece, closure));
        }
        whole = Some(whole.map_or(piece, |before| push(list, Form::Concat(before, piece))));
    }
    if whole.is_none() {
        push(list, Form::Epsilon);
    }
    Ok(())
}

/// How many states a construction spends on each form, which fixes their numbers in advance.
pub(super) struct Costs {
    pub leaf: fn(Form) -> usize,
    /// For a union or a closure: a start state before the parts, and perhaps one more after them.
    pub wrapper: usize,
    /// States that the two sides of a concatenation have in common.
    pub shared: usize,
}

/// The first and last state of each subexpression's machine, numbered from left to right.
pub(super) fn number_states(
    list: &Subexpressions,
    costs: &Costs,
    budget: &Budget,
) -> Result<IdVec<SubId, (StateId, StateId)>, Exhausted> {
    let mut size: IdVec<SubId, usize> = IdVec::default();
    for sub in list.iter() {
        size.push(match sub.form {
            Form::Union(left, right) => size[left] + size[right] + costs.wrapper,
            Form::Concat(left, right) => size[left] + size[right] - costs.shared,
            Form::Closure(body, _) => size[body] + costs.wrapper,
            leaf => (costs.leaf)(leaf),
        });
    }
    budget.check_states(size.last().copied().unwrap_or_default())?;

    let mut first = IdVec::filled(list.len(), 0);
    for id in list.ids().rev() {
        match list[id].form {
            Form::Union(left, right) => {
                first[left] = first[id] + 1;
                first[right] = first[left] + size[left];
            }
            Form::Concat(left, right) => {
                first[left] = first[id];
                first[right] = first[left] + size[left] - costs.shared;
            }
            Form::Closure(body, _) => first[body] = first[id] + 1,
            Form::EmptySet | Form::Epsilon | Form::Symbols(_) => {}
        }
    }
    Ok(list
        .ids()
        .map(|id| (StateId::new(first[id]), StateId::new(first[id] + size[id] - 1)))
        .collect())
}
