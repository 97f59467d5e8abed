//! Which nonterminals are nullable, generating, reachable or left-recursive.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::theory::ids::{Id, IdSet, IdVec, Lists, id_type};

/// Those with A ⇒* ε.
pub fn nullable(grammar: &Grammar) -> IdSet<NonterminalId> {
    least_fixpoint(grammar, |body| body.iter().all(|symbol| symbol.nonterminal().is_some()))
}

/// Those that derive some word.
pub fn generating(grammar: &Grammar) -> IdSet<NonterminalId> {
    least_fixpoint(grammar, |_| true)
}

/// The least set that holds a head whenever it holds every nonterminal of a usable body.
fn least_fixpoint(grammar: &Grammar, usable: impl Fn(&[Symbol]) -> bool) -> IdSet<NonterminalId> {
    let productions = grammar.productions();
    let inner = |id| grammar.body(id).iter().filter_map(|symbol| symbol.nonterminal());
    let candidates: Vec<_> = productions.ids().filter(|&id| usable(grammar.body(id))).collect();
    let uses = candidates.iter().flat_map(|&id| inner(id).map(move |used| (used, id)));
    let uses = Lists::grouped(grammar.names.nonterminals.len(), uses);
    let mut waiting: IdVec<ProductionId, usize> =
        productions.ids().map(|id| inner(id).count()).collect();

    let mut ready: Vec<_> = candidates.iter().copied().filter(|&id| waiting[id] == 0).collect();
    let mut found = IdSet::default();
    while let Some(id) = ready.pop() {
        if found.insert(productions[id].head) {
            for &user in &uses[productions[id].head] {
                waiting[user] -= 1;
                ready.extend((waiting[user] == 0).then_some(user));
            }
        }
    }
    found
}

/// Those that the start symbol leads to, by bodies whose nonterminals are all `allowed`.
pub fn reachable(
    grammar: &Grammar,
    allowed: impl Fn(NonterminalId) -> bool,
) -> IdSet<NonterminalId> {
    let inner = |id| grammar.body(id).iter().filter_map(|symbol| symbol.nonterminal());
    let mut seen = IdSet::from_iter([grammar.start]);
    let mut pending = vec![grammar.start];
    while let Some(head) = pending.pop() {
        let usable = grammar.productions_of(head).iter().filter(|&&id| inner(id).all(&allowed));
        pending.extend(usable.flat_map(|&id| inner(id)).filter(|&next| seen.insert(next)));
    }
    seen
}

/// The symbols that can come first in a body: up to the first that cannot vanish.
pub fn left_corners<'a>(body: &'a [Symbol], nullable: &IdSet<NonterminalId>) -> &'a [Symbol] {
    let solid = body.iter().position(|&symbol| !vanishes(symbol, nullable));
    solid.map_or(body, |position| &body[..=position])
}

pub fn vanishes(symbol: Symbol, nullable: &IdSet<NonterminalId>) -> bool {
    symbol.nonterminal().is_some_and(|nonterminal| nullable.contains(nonterminal))
}

id_type!(ComponentId);

/// Numbers the nonterminals so that two share a number when each leads to the other.
/// No edge leads to a higher number.
pub fn components(
    grammar: &Grammar,
    edges: impl Iterator<Item = (NonterminalId, NonterminalId)>,
) -> IdVec<NonterminalId, ComponentId> {
    let mut graph = DiGraph::<NonterminalId, ()>::default();
    let nodes: IdVec<NonterminalId, NodeIndex> =
        grammar.nonterminals().map(|id| graph.add_node(id)).collect();
    for (from, to) in edges {
        graph.add_edge(nodes[from], nodes[to], ());
    }
    let mut component = IdVec::filled(nodes.len(), ComponentId::new(0));
    for (number, members) in kosaraju_scc(&graph).into_iter().enumerate() {
        for node in members {
            component[graph[node]] = ComponentId::new(number);
        }
    }
    component
}

/// How a production A → α leads to A ⇒⁺ Aβ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recursion {
    Immediate,
    /// The body starts with this nonterminal, which leads back to the head.
    Indirect(NonterminalId),
    /// The recursive symbol stands behind this many nullable ones.
    Hidden(usize),
}

pub struct LeftRecursion {
    pub component: IdVec<NonterminalId, ComponentId>,
    pub productions: Vec<(ProductionId, Recursion)>,
}

pub fn left_recursion(grammar: &Grammar) -> LeftRecursion {
    let nullable = nullable(grammar);
    let corners = |id| {
        left_corners(grammar.body(id), &nullable).iter().filter_map(|symbol| symbol.nonterminal())
    };
    let all = || grammar.productions().entries().map(|(id, production)| (id, production.head));
    let component =
        components(grammar, all().flat_map(|(id, head)| corners(id).map(move |to| (head, to))));
    let classify = |(id, head): (ProductionId, NonterminalId)| {
        let (position, corner) =
            corners(id).enumerate().find(|&(_, to)| component[to] == component[head])?;
        let recursion = match position {
            0 if corner == head => Recursion::Immediate,
            0 => Recursion::Indirect(corner),
            _ => Recursion::Hidden(position),
        };
        Some((id, recursion))
    };
    let productions = all().filter_map(classify).collect();
    LeftRecursion { component, productions }
}
