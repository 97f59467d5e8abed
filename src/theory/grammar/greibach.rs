//! Greibach normal form: every production is a terminal, then nonterminals.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::analysis::left_recursion;
use super::chomsky::{clean_for_normal_form, name_terminals};
use super::parse_tree::expanded;
use super::rules::{Body, Rewrite, Rules, Stage, weight};
use super::simplify::{remove_barren, remove_unreachable};
use super::{Grammar, NonterminalId, Symbol};
use crate::theory::budget::{Budget, Exhausted};

pub fn is_greibach(body: &[Symbol]) -> bool {
    matches!(body, [Symbol::Terminal(_), rest @ ..] if rest.iter().all(|symbol| symbol.nonterminal().is_some()))
}

fn leader(body: &[Symbol]) -> Option<NonterminalId> {
    body.first()?.nonterminal()
}

/// Puts each alternative of `earlier` in its place at the front of the head's.
fn substitute(
    rules: &mut Rules,
    head: NonterminalId,
    earlier: NonterminalId,
    budget: &Budget,
) -> Result<(), Exhausted> {
    let (mut bodies, mut growth) = (Vec::new(), 0);
    for body in rules.bodies(head) {
        if leader(body) != Some(earlier) {
            bodies.push(body.clone());
            continue;
        }
        growth +=
            rules.bodies(earlier).iter().map(|start| weight(start) + body.len()).sum::<usize>();
        rules.check_growth(growth, budget)?;
        bodies.extend(rules.bodies(earlier).iter().map(|start| expanded(body, 0, start)));
    }
    rules.set(head, bodies);
    Ok(())
}

/// The textbook's way: order the nonterminals, substitute the earlier ones, and turn A → Aα | β into
/// A → β | βA′ and A′ → α | αA′.
fn remove_recursion(
    rules: &mut Rules,
    budget: &Budget,
    observe: &mut impl FnMut(Rewrite, &Rules),
) -> Result<(), Exhausted> {
    let (component, order) = (left_recursion(&rules.snapshot()).component, rules.order.clone());
    for (index, &head) in order.iter().enumerate() {
        for &earlier in
            order[..index].iter().filter(|&&earlier| component[earlier] == component[head])
        {
            if rules.bodies(head).iter().any(|body| leader(body) == Some(earlier)) {
                substitute(rules, head, earlier, budget)?;
                observe(Rewrite::Substituted { head, earlier }, rules);
            }
        }
        let (recursive, betas): (Vec<Body>, Vec<Body>) =
            rules.bodies(head).iter().cloned().partition(|body| leader(body) == Some(head));
        if !recursive.is_empty() {
            rules.check_growth(rules.bodies(head).iter().map(|body| weight(body)).sum(), budget)?;
            let new = rules.add_primed(head);
            let both_ways = |bodies: Vec<Body>| {
                let longer: Vec<Body> = bodies
                    .iter()
                    .map(|body| [&body[..], &[Symbol::Nonterminal(new)]].concat())
                    .collect();
                bodies.into_iter().chain(longer)
            };
            rules.set(head, both_ways(betas));
            rules.set(new, both_ways(recursive.iter().map(|body| body[1..].to_vec()).collect()));
            observe(Rewrite::UnrolledWithoutEpsilon { head, new }, rules);
        }
    }
    Ok(())
}

/// Rosenkrantz's way, which stays polynomial. A new nonterminal for each A and B derives what is
/// left of an A once a B has been found at its front.
fn take_left_corners(rules: &mut Rules, budget: &Budget) -> Result<(), Exhausted> {
    let grammar = rules.snapshot();
    for goal in rules.order.clone() {
        let mut corners = IndexSet::from([goal]);
        let mut next = 0;
        while let Some(&corner) = corners.get_index(next) {
            corners.extend(
                grammar.productions_of(corner).iter().filter_map(|&id| leader(grammar.body(id))),
            );
            next += 1;
        }
        let mut bodies: IndexMap<NonterminalId, Vec<Body>> = IndexMap::new();
        let rests: FxHashMap<NonterminalId, NonterminalId> =
            corners.iter().map(|&corner| (corner, rules.add_named(None, "Z", goal))).collect();
        for &corner in &corners {
            for body in grammar.productions_of(corner).iter().map(|&id| grammar.body(id)) {
                let (head, start) =
                    leader(body).map_or((goal, body), |inner| (rests[&inner], &body[1..]));
                let own = bodies.entry(head).or_default();
                own.push([start, &[Symbol::Nonterminal(rests[&corner])]].concat());
                own.extend((corner == goal).then(|| start.to_vec()));
            }
        }
        bodies.into_iter().for_each(|(head, bodies)| rules.set(head, bodies));
        rules.check_growth(0, budget)?;
    }
    remove_barren(rules, &mut |_, _| {});
    Ok(())
}

/// With no left recursion, some nonterminal always has leaders that are finished.
fn lead_with_terminals(
    rules: &mut Rules,
    budget: &Budget,
    observe: &mut impl FnMut(Rewrite, &Rules),
) -> Result<(), Exhausted> {
    let (component, mut order) = (left_recursion(&rules.snapshot()).component, rules.order.clone());
    order.sort_by_key(|&head| component[head]);
    for head in order {
        while let Some(earlier) = rules.bodies(head).iter().find_map(|body| leader(body)) {
            substitute(rules, head, earlier, budget)?;
            observe(Rewrite::LedWithTerminals { head, leader: earlier }, rules);
        }
    }
    Ok(())
}

pub fn greibach_form(
    grammar: &Grammar,
    budget: &Budget,
    mut observe: impl FnMut(Rewrite, &Rules),
) -> Result<Grammar, Exhausted> {
    let mut rules = Rules::of(grammar);
    clean_for_normal_form(&mut rules, budget, &mut observe)?;
    // The textbook's way can grow exponentially, so it is tried unseen first.
    let (mut trial, small) = (rules.clone(), Budget::instant());
    let stays_small = remove_recursion(&mut trial, &small, &mut |_, _| {})
        .and_then(|()| lead_with_terminals(&mut trial, &small, &mut |_, _| {}))
        .is_ok();
    observe(Rewrite::Began(Stage::Recursion), &rules);
    if stays_small {
        remove_recursion(&mut rules, budget, &mut observe)?;
    } else {
        take_left_corners(&mut rules, budget)?;
        observe(Rewrite::TookLeftCorners, &rules);
    }
    observe(Rewrite::Began(Stage::Leaders), &rules);
    lead_with_terminals(&mut rules, budget, &mut observe)?;
    remove_unreachable(&mut rules, &mut observe);
    observe(Rewrite::Began(Stage::Terminals), &rules);
    name_terminals(&mut rules, |position, _| position > 0, &mut observe);
    Ok(rules.finish())
}
