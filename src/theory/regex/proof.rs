//! Finding the laws behind an equality of regexes.

use indexmap::IndexMap;

use super::Regex;
use super::laws::{Law, Rewrite, spliced};
use super::simplify::{Effort, Simplifier};
use super::terms::{Term, TermId, Terms};
use crate::theory::budget::Budget;

/// The search is for the one or two laws that a person puts on a line.
const MAX_TERMS: usize = 1_500;
const MAX_SEARCHED_SIZE: usize = 150;

/// R1 = R2 = …, at least two, all over one alphabet.
#[derive(Clone, Debug, PartialEq)]
pub struct Chain(pub Vec<Regex>);

/// The terms reached from one side, by their sorted forms, each with the term and law that led to it.
type Reached = IndexMap<TermId, (TermId, Option<(usize, Law)>)>;

/// With the alternatives of every union in a fixed order.
fn sorted(terms: &mut Terms, id: TermId) -> TermId {
    let mut parts: Vec<TermId> =
        terms.parts(id).to_vec().into_iter().map(|part| sorted(terms, part)).collect();
    if matches!(terms[id], Term::Union(_)) {
        parts.sort_unstable();
    }
    terms.rebuilt(id, &parts)
}

/// Every term that one law makes of this one, anywhere in it.
fn neighbours(terms: &mut Terms, id: TermId) -> Vec<Rewrite> {
    let mut found = terms.reductions(id);
    found.extend(terms.rearrangements(id));
    let parts = terms.parts(id).to_vec();
    for (index, &part) in parts.iter().enumerate() {
        for (law, new) in neighbours(terms, part) {
            found.push((law, terms.rebuilt(id, &spliced(&parts, index..index + 1, &[new]))));
        }
    }
    found
}

/// Rewrites that lead from `left` to `right`, if a short search or simplifying both finds some.
pub fn justify(
    simplifier: &mut Simplifier,
    left: TermId,
    right: TermId,
    budget: &Budget,
) -> Option<Vec<Rewrite>> {
    let terms = &mut simplifier.terms;
    let mut sides: [Reached; 2] =
        [left, right].map(|id| Reached::from([(sorted(terms, id), (id, None))]));
    if sides[0].keys().eq(sides[1].keys()) {
        return Some(vec![(
            if left == right { Law::Associativity } else { Law::Commutativity },
            right,
        )]);
    }
    let mut explored = [0, 0];
    for side in [0, 1, 0, 1]
        .into_iter()
        .filter(|_| terms_are_small(&simplifier.terms, left, right))
        .collect::<Vec<_>>()
    {
        let terms = &mut simplifier.terms;
        for from in std::mem::replace(&mut explored[side], sides[side].len())..explored[side] {
            for (law, new) in neighbours(terms, sides[side][from].0) {
                sides[side].entry(sorted(terms, new)).or_insert((new, Some((from, law))));
            }
            if sides[side].len() > MAX_TERMS {
                break;
            }
        }
        if let Some(path) = meeting(&sides) {
            return Some(path);
        }
    }
    for reached in &mut sides {
        let (mut from, mut steps) = (0, Vec::new());
        simplifier
            .simplify(reached[0].0, Effort::Pluses, budget, |_, rewrite| steps.push(rewrite))
            .ok()?;
        for (law, new) in steps {
            let entry = reached.entry(sorted(&mut simplifier.terms, new));
            let index = entry.index();
            entry.or_insert((new, Some((from, law))));
            from = index;
        }
    }
    meeting(&sides)
}

fn terms_are_small(terms: &Terms, left: TermId, right: TermId) -> bool {
    terms.size(left).max(terms.size(right)) <= MAX_SEARCHED_SIZE
}

/// The shortest way through a term that both sides reach. Every law holds in both directions.
fn meeting([left, right]: &[Reached; 2]) -> Option<Vec<Rewrite>> {
    let back = |side: &Reached, index: usize| {
        std::iter::successors(side[index].1.map(|step| (index, step)), |&(_, (from, _))| {
            Some((from, side[from].1?))
        })
        .collect::<Vec<_>>()
    };
    let paths = left.keys().enumerate().filter_map(|(index, key)| {
        let outward = back(left, index).into_iter().rev().map(|(at, (_, law))| (law, left[at].0));
        let homeward = back(right, right.get_index_of(key)?)
            .into_iter()
            .map(|(_, (from, law))| (law, right[from].0));
        Some(outward.chain(homeward).collect::<Vec<_>>())
    });
    let mut path = paths.min_by_key(Vec::len)?;
    path.last_mut()?.1 = right[0].0;
    Some(path)
}
