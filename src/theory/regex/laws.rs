//! The laws of regular expressions, each as a rewrite of one term.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::Closure;
use super::terms::{Term, TermId, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    /// R + S = S + R
    Commutativity,
    /// (RS)T = R(ST), and the same for union
    Associativity,
    /// ∅ + R = R
    UnionIdentity,
    /// εR = Rε = R
    ConcatIdentity,
    /// ∅R = R∅ = ∅
    Annihilator,
    /// R + R = R
    Idempotence,
    /// P(Q + R) = PQ + PR, on either side
    Distribution,
    /// ε* = ∅* = ε
    StarOfConstant,
    /// (R*)* = R*
    StarOfStar,
    /// (R + ε)* = R*
    EpsilonUnderStar,
    /// ε + RR* = R*
    Unfolding,
    /// (P + Q)* = (P*Q*)* = (P* + Q*)*
    StarOfUnion,
    /// P*(QP*)* = (P + Q)*
    Denesting,
    /// R*R* = R*(ε + R) = R*
    StarProduct,
    /// (PQ)*P = P(QP)*
    Shifting,
    /// RR* = R*R = R⁺
    Plus,
    /// R? = ε + R
    Optional,
    /// P + Q = Q and PQ* = Q*, when P adds no words
    Absorption,
}

pub type Rewrite = (Law, TermId);

/// The list with a stretch of it replaced.
pub fn spliced(parts: &[TermId], stretch: Range<usize>, new: &[TermId]) -> Vec<TermId> {
    [&parts[..stretch.start], new, &parts[stretch.end..]].concat()
}

impl Terms {
    fn position_of(&self, parts: &[TermId], wanted: &Term) -> Option<usize> {
        parts.iter().position(|&part| self[part] == *wanted)
    }

    /// R*, for a term that is RR*, R*R or R⁺.
    fn star_behind(&mut self, id: TermId) -> Option<TermId> {
        if let Term::Closure(body, Closure::Plus) = self[id] {
            return Some(self.star(body));
        }
        let factors = self.factors(id);
        let ends = [factors.split_last()?, factors.split_first()?];
        ends.into_iter()
            .find(|&(&end, rest)| self.starred(end).is_some_and(|body| self.factors(body) == rest))
            .map(|(&end, _)| end)
    }

    /// The rewrites of the whole term that make it smaller, the plainest first.
    pub fn reductions(&mut self, id: TermId) -> Vec<Rewrite> {
        match self[id].clone() {
            Term::Union(parts) => self.union_reductions(&parts),
            Term::Concat(parts) => self.concat_reductions(&parts),
            Term::Closure(body, closure) => self.closure_reductions(body, closure),
            Term::EmptySet | Term::Epsilon | Term::Symbol(_) => Vec::new(),
        }
    }

    fn union_reductions(&mut self, parts: &[TermId]) -> Vec<Rewrite> {
        let mut found = Vec::new();
        let without = |index: usize| spliced(parts, index..index + 1, &[]);
        found.extend(
            self.position_of(parts, &Term::EmptySet)
                .map(|index| (Law::UnionIdentity, without(index))),
        );
        let mut seen = FxHashSet::default();
        found.extend(
            parts
                .iter()
                .position(|part| !seen.insert(part))
                .map(|index| (Law::Idempotence, without(index))),
        );
        if let Some(epsilon) = self.position_of(parts, &Term::Epsilon) {
            let rest = without(epsilon);
            for (index, &part) in rest.iter().enumerate() {
                found.extend(
                    self.star_behind(part)
                        .map(|star| (Law::Unfolding, spliced(&rest, index..index + 1, &[star]))),
                );
            }
            found.extend(
                rest.iter().any(|&part| self.is_nullable(part)).then_some((Law::Absorption, rest)),
            );
        }
        found.into_iter().map(|(law, parts)| (law, self.union(&parts))).collect()
    }

    fn concat_reductions(&mut self, parts: &[TermId]) -> Vec<Rewrite> {
        let mut found = Vec::new();
        found.extend(
            self.position_of(parts, &Term::EmptySet)
                .map(|index| (Law::Annihilator, vec![parts[index]])),
        );
        found.extend(
            self.position_of(parts, &Term::Epsilon)
                .map(|index| (Law::ConcatIdentity, spliced(parts, index..index + 1, &[]))),
        );
        for (index, pair) in parts.windows(2).enumerate() {
            for (star, other, is_star_first) in
                [(pair[0], pair[1], true), (pair[1], pair[0], false)]
            {
                let Some(body) = self.starred(star) else { continue };
                let mut with =
                    |law, new| found.push((law, spliced(parts, index..index + 2, &[new])));
                let mut rest = self.alternatives(other);
                rest.retain(|&part| self[part] != Term::Epsilon);
                if other == star
                    || self[other] == Term::Closure(body, Closure::Optional)
                    || self.is_nullable(other) && rest == self.alternatives(body)
                {
                    with(Law::StarProduct, star);
                } else if self[other] == Term::Closure(body, Closure::Plus) {
                    with(Law::StarProduct, other);
                } else if let Some(inner) = self.starred(other).map(|inner| self.factors(inner)) {
                    let rest = if is_star_first {
                        inner.strip_suffix(&[star])
                    } else {
                        inner.strip_prefix(&[star])
                    };
                    let Some(rest) =
                        rest.filter(|rest| !rest.is_empty()).map(|rest| self.concat(rest))
                    else {
                        continue;
                    };
                    let both = self.union(&[body, rest]);
                    with(Law::Denesting, self.star(both));
                }
            }
        }
        found.into_iter().map(|(law, parts)| (law, self.concat(&parts))).collect()
    }

    fn closure_reductions(&mut self, body: TermId, closure: Closure) -> Vec<Rewrite> {
        let bare = |terms: &Self, part: TermId| {
            if let Term::Closure(inner, _) = terms[part] { inner } else { part }
        };
        let (law, body) = match (self[body].clone(), closure) {
            (Term::EmptySet, Closure::Plus) => return vec![(Law::Annihilator, body)],
            (Term::EmptySet | Term::Epsilon, _) => {
                return vec![(Law::StarOfConstant, self.make(Term::Epsilon))];
            }
            (Term::Closure(_, inner), _) if inner == closure => {
                return vec![(Law::StarOfStar, body)];
            }
            (Term::Closure(inner, _), _) => (Law::StarOfStar, inner),
            (_, Closure::Optional) if self.is_nullable(body) => {
                return vec![(Law::Absorption, body)];
            }
            (_, Closure::Optional) => {
                return self
                    .star_behind(body)
                    .map(|star| (Law::Unfolding, star))
                    .into_iter()
                    .collect();
            }
            (_, Closure::Plus) if !self.is_nullable(body) => return Vec::new(),
            (Term::Union(parts), _)
                if let Some(index) = self.position_of(&parts, &Term::Epsilon) =>
            {
                (Law::EpsilonUnderStar, self.union(&spliced(&parts, index..index + 1, &[])))
            }
            (Term::Union(parts), _) if parts.iter().any(|&part| bare(self, part) != part) => (
                Law::StarOfUnion,
                self.union(&parts.iter().map(|&part| bare(self, part)).collect::<Vec<_>>()),
            ),
            (Term::Concat(parts), _) if self.is_nullable(body) => (
                Law::StarOfUnion,
                self.union(&parts.iter().map(|&part| bare(self, part)).collect::<Vec<_>>()),
            ),
            _ => {
                return self
                    .star_behind(body)
                    .map(|star| (Law::StarOfStar, star))
                    .into_iter()
                    .collect();
            }
        };
        vec![(law, self.star(body))]
    }

    /// PQ + PR = P(Q + R), for each first or last factor that alternatives share.
    pub fn factorings(&mut self, id: TermId) -> Vec<TermId> {
        let Term::Union(parts) = self[id].clone() else { return Vec::new() };
        let mut found = Vec::new();
        for from_right in [false, true] {
            let oriented = |terms: &Self, part| {
                let factors = terms.factors(part);
                if from_right { factors.into_iter().rev().collect() } else { factors }
            };
            let rows: Vec<Vec<TermId>> = parts.iter().map(|&part| oriented(self, part)).collect();
            let leaders: IndexSet<TermId> = rows.iter().map(|row| row[0]).collect();
            for leader in leaders {
                // In P + Q + (P + Q)R, the first two are the factor standing alone.
                let loose = Some(self.alternatives(leader)).filter(|members| {
                    members.len() > 1 && members.iter().all(|member| parts.contains(member))
                });
                let is_loose = |index: usize| {
                    loose.as_ref().is_some_and(|members| members.contains(&parts[index]))
                };
                let alone = loose.as_ref().map(|_| vec![leader]);
                let group: Vec<&Vec<TermId>> =
                    alone.iter().chain(rows.iter().filter(|row| row[0] == leader)).collect();
                if group.len() < 2 {
                    continue;
                }
                let shared = (1..)
                    .take_while(|&length| {
                        group
                            .iter()
                            .all(|row| row.len() >= length && row[..length] == group[0][..length])
                    })
                    .count();
                let join = |terms: &mut Self, row: &[TermId]| {
                    terms.concat(&if from_right {
                        row.iter().rev().copied().collect()
                    } else {
                        row.to_vec()
                    })
                };
                let tails: Vec<TermId> =
                    group.iter().map(|row| join(self, &row[shared..])).collect();
                let tails = self.union(&tails);
                let mut factored = Some(join(self, &[&group[0][..shared], &[tails]].concat()));
                let kept = (0..parts.len()).filter_map(|index| {
                    if rows[index][0] == leader || is_loose(index) {
                        factored.take()
                    } else {
                        Some(parts[index])
                    }
                });
                found.push(self.union(&kept.collect::<Vec<_>>()));
            }
        }
        found
    }

    /// RR* and R*R as R⁺.
    pub fn pluses(&mut self, id: TermId) -> Vec<Rewrite> {
        let Term::Concat(parts) = self[id].clone() else { return Vec::new() };
        let mut found = Vec::new();
        for (index, &part) in parts.iter().enumerate() {
            let Some(body) = self.starred(part) else { continue };
            let (once, plus) = (self.factors(body), self.make(Term::Closure(body, Closure::Plus)));
            found.extend(
                parts[..index]
                    .ends_with(&once)
                    .then(|| spliced(&parts, index - once.len()..index + 1, &[plus])),
            );
            found.extend(
                parts[index + 1..]
                    .starts_with(&once)
                    .then(|| spliced(&parts, index..index + 1 + once.len(), &[plus])),
            );
        }
        found.into_iter().map(|parts| (Law::Plus, self.concat(&parts))).collect()
    }

    /// The rewrites that a proof may use although they make nothing smaller.
    pub fn rearrangements(&mut self, id: TermId) -> Vec<Rewrite> {
        let mut found = self.pluses(id);
        found.extend(self.factorings(id).into_iter().map(|factored| (Law::Distribution, factored)));
        let parts = match self[id].clone() {
            Term::Closure(body, Closure::Optional) => {
                let epsilon = self.make(Term::Epsilon);
                return vec![(Law::Optional, self.union(&[epsilon, body]))];
            }
            Term::Concat(parts) => parts,
            _ => return found,
        };
        for (index, &part) in parts.iter().enumerate() {
            if let Term::Union(choices) = self[part].clone() {
                for stretch in [0..index + 1, index..parts.len(), 0..parts.len()]
                    .into_iter()
                    .filter(|stretch| stretch.len() > 1)
                {
                    let mut with = |choice: TermId| {
                        let middle =
                            if self[choice] == Term::Epsilon { &[][..] } else { &[choice] };
                        self.concat(
                            &[&parts[stretch.start..index], middle, &parts[index + 1..stretch.end]]
                                .concat(),
                        )
                    };
                    let spread: Vec<TermId> = choices.iter().map(|&choice| with(choice)).collect();
                    let spread = self.union(&spread);
                    found.push((
                        Law::Distribution,
                        self.concat(&spliced(&parts, stretch, &[spread])),
                    ));
                }
            }
            let inner = self.starred(part).map(|body| self.factors(body)).unwrap_or_default();
            for length in
                (1..=inner.len()).filter(|&length| parts[index + 1..].starts_with(&inner[..length]))
            {
                let turned = self.concat(&[&inner[length..], &inner[..length]].concat());
                let shifted = [&inner[..length], &[self.star(turned)]].concat();
                let law = if length == inner.len() { Law::Plus } else { Law::Shifting };
                found.push((
                    law,
                    self.concat(&spliced(&parts, index..index + 1 + length, &shifted)),
                ));
            }
        }
        found
    }
}
