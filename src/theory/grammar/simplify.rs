//! Removing barren nonterminals, ε-productions and cycles.

use indexmap::{IndexMap, IndexSet};

use super::analysis::{components, generating, nullable, reachable, vanishes};
use super::rules::{Body, Rewrite, Rules, Stage, weight};
use super::{NonterminalId, Symbol};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::IdVec;

/// Removes the nonterminals that derive no word.
pub fn remove_barren(rules: &mut Rules, observe: &mut impl FnMut(Rewrite, &Rules)) {
    let generating = generating(&rules.snapshot());
    let (kept, barren): (Vec<_>, Vec<_>) =
        rules.order.iter().partition(|&&head| generating.contains(head));
    if barren.is_empty() {
        return;
    }
    let fruitful = |body: &&Body| {
        body.iter()
            .filter_map(|symbol| symbol.nonterminal())
            .all(|inner| generating.contains(inner))
    };
    for head in rules.names.nonterminals.ids() {
        let bodies: Vec<Body> = rules.bodies(head).iter().filter(fruitful).cloned().collect();
        rules.set(head, bodies);
    }
    rules.order = kept;
    observe(Rewrite::DroppedBarren(&barren), rules);
}

/// Removes the ε-productions. If ε is in the language, a new start symbol keeps it there.
pub fn remove_epsilon_productions(
    rules: &mut Rules,
    budget: &Budget,
    observe: &mut impl FnMut(Rewrite, &Rules),
) -> Result<(), Exhausted> {
    let nullable = nullable(&rules.snapshot());
    if nullable.is_empty() {
        return Ok(());
    }
    observe(Rewrite::FoundNullable(&nullable.iter().collect::<Vec<_>>()), rules);
    for head in rules.order.clone() {
        let mut bodies: Vec<Body> = Vec::new();
        let mut growth = 0;
        for body in rules.bodies(head) {
            let mut copies = vec![Body::new()];
            for &symbol in body.iter().rev() {
                let without = if vanishes(symbol, &nullable) { copies.clone() } else { Vec::new() };
                copies.iter_mut().for_each(|copy| copy.insert(0, symbol));
                copies.extend(without);
                rules.check_growth(growth + copies.len() * weight(body), budget)?;
            }
            growth += copies.len() * weight(body);
            bodies.extend(copies.into_iter().filter(|copy| !copy.is_empty()));
        }
        if bodies != rules.bodies(head) {
            rules.set(head, bodies);
            observe(Rewrite::ExpandedNullable(head), rules);
        }
    }
    if nullable.contains(rules.start) {
        let old = rules.start;
        let new = rules.add_primed(old);
        rules.set(new, [vec![Symbol::Nonterminal(old)], Body::new()]);
        rules.start = new;
        rules.order.retain(|&head| head != new);
        rules.order.insert(0, new);
        observe(Rewrite::NewStart, rules);
    }
    Ok(())
}

/// Merges nonterminals that derive one another by unit productions: they have the same language.
pub fn merge_cycles(rules: &mut Rules, observe: &mut impl FnMut(Rewrite, &Rules)) {
    let grammar = rules.snapshot();
    let units = grammar.productions().iter().filter_map(|production| match production.body[..] {
        [Symbol::Nonterminal(only)] => Some((production.head, only)),
        _ => None,
    });
    let component = components(&grammar, units);
    let mut cycles: IndexMap<_, Vec<NonterminalId>> = IndexMap::new();
    for &head in &rules.order {
        cycles.entry(component[head]).or_default().push(head);
    }
    for cycle in cycles.values().filter(|cycle| cycle.len() > 1) {
        let keeper = cycle[0];
        let mut renamed: IdVec<NonterminalId, NonterminalId> = grammar.nonterminals().collect();
        let mut pooled = Vec::new();
        for &member in cycle {
            renamed[member] = keeper;
            pooled.extend_from_slice(rules.bodies(member));
            rules.set(member, []);
        }
        rules.set(keeper, pooled);
        rules.order.retain(|&head| renamed[head] == head);
        let rename = |&symbol: &Symbol| {
            symbol.nonterminal().map_or(symbol, |old| Symbol::Nonterminal(renamed[old]))
        };
        for head in rules.order.clone() {
            let bodies =
                rules.bodies(head).iter().map(|body| body.iter().map(rename).collect::<Body>());
            let bodies: Vec<Body> =
                bodies.filter(|body| *body != [Symbol::Nonterminal(head)]).collect();
            rules.set(head, bodies);
        }
        observe(Rewrite::MergedCycle(cycle), rules);
    }
}

/// Gives A the other alternatives of each B with A ⇒* B by unit productions, and drops those.
fn remove_unit_productions(
    rules: &mut Rules,
    budget: &Budget,
    observe: &mut impl FnMut(Rewrite, &Rules),
) -> Result<(), Exhausted> {
    let grammar = rules.snapshot();
    let bodies_of = |head| grammar.productions_of(head).iter().map(|&id| grammar.body(id));
    let unit =
        |body: &[Symbol]| if let [Symbol::Nonterminal(only)] = *body { Some(only) } else { None };
    for head in rules
        .order
        .clone()
        .into_iter()
        .filter(|&head| bodies_of(head).any(|body| unit(body).is_some()))
    {
        let (mut derived, mut next) = (IndexSet::from([head]), 0);
        while let Some(&from) = derived.get_index(next) {
            derived.extend(bodies_of(from).filter_map(unit));
            next += 1;
        }
        let derived: Vec<NonterminalId> = derived.into_iter().collect();
        rules.set(
            head,
            derived
                .iter()
                .flat_map(|&from| bodies_of(from))
                .filter(|body| unit(body).is_none())
                .map(<[Symbol]>::to_vec),
        );
        rules.check_growth(0, budget)?;
        observe(Rewrite::ReplacedUnits { head, derived: &derived }, rules);
    }
    Ok(())
}

pub fn remove_unreachable(rules: &mut Rules, observe: &mut impl FnMut(Rewrite, &Rules)) {
    let reachable = reachable(&rules.snapshot(), |_| true);
    let unreachable: Vec<NonterminalId> =
        rules.order.extract_if(.., |head| !reachable.contains(*head)).collect();
    unreachable.iter().for_each(|&head| rules.set(head, []));
    if !unreachable.is_empty() {
        observe(Rewrite::DroppedUnreachable(&unreachable), rules);
    }
}

/// One of the stages of `Stage::CLEANING`.
pub fn clean(
    rules: &mut Rules,
    stage: Stage,
    budget: &Budget,
    observe: &mut impl FnMut(Rewrite, &Rules),
) -> Result<(), Exhausted> {
    observe(Rewrite::Began(stage), rules);
    match stage {
        Stage::Epsilon => remove_epsilon_productions(rules, budget, observe)?,
        Stage::Units => remove_unit_productions(rules, budget, observe)?,
        _ => {
            remove_barren(rules, observe);
            remove_unreachable(rules, observe);
        }
    }
    // A nonterminal that has lost its last alternative cannot be written down.
    if rules.order.iter().any(|&head| rules.bodies(head).is_empty()) {
        remove_barren(rules, observe);
    }
    Ok(())
}
