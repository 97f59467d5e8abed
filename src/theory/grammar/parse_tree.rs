//! Parse trees, and the derivations that build them.

use super::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::theory::automaton::linear::Side;
use crate::theory::ids::{Id, IdVec, id_type};
use crate::theory::symbols::SymbolId;

id_type!(TreeNodeId);

pub struct TreeNode {
    pub symbol: Symbol,
    /// None at a leaf.
    pub production: Option<ProductionId>,
    pub children: Vec<TreeNodeId>,
}

/// The root is the first node, and children come after their parent.
pub struct ParseTree {
    pub nodes: IdVec<TreeNodeId, TreeNode>,
}

/// Where the leftmost or the rightmost nonterminal of a sentential form is.
pub fn outermost(form: &[Symbol], side: Side) -> Option<(usize, NonterminalId)> {
    let mut nonterminals =
        form.iter().enumerate().filter_map(|(at, symbol)| Some((at, symbol.nonterminal()?)));
    if side == Side::Left { nonterminals.next() } else { nonterminals.next_back() }
}

/// The form with a body in place of the symbol at this position.
pub fn expanded(form: &[Symbol], at: usize, body: &[Symbol]) -> Vec<Symbol> {
    [&form[..at], body, &form[at + 1..]].concat()
}

impl ParseTree {
    /// From the productions of a leftmost or a rightmost derivation.
    pub fn of(grammar: &Grammar, derivation: &[ProductionId], side: Side) -> Self {
        let leaf = |symbol| TreeNode { symbol, production: None, children: Vec::new() };
        let mut nodes = IdVec::default();
        let mut pending: Vec<TreeNodeId> =
            vec![nodes.push(leaf(Symbol::Nonterminal(grammar.start)))];
        for &id in derivation {
            let Some(parent) = pending.pop() else { break };
            let children: Vec<TreeNodeId> =
                grammar.body(id).iter().map(|&symbol| nodes.push(leaf(symbol))).collect();
            let from = pending.len();
            pending.extend(
                children.iter().filter(|&&child| nodes[child].symbol.nonterminal().is_some()),
            );
            if side == Side::Left {
                pending[from..].reverse();
            }
            (nodes[parent].production, nodes[parent].children) = (Some(id), children);
        }
        Self { nodes }
    }

    /// Each node before its children, which are taken from this side.
    fn top_down(&self, side: Side) -> Vec<TreeNodeId> {
        let (mut order, mut pending) = (Vec::new(), vec![TreeNodeId::new(0)]);
        while let Some(id) = pending.pop() {
            order.push(id);
            let children = self.nodes[id].children.iter();
            if side == Side::Left {
                pending.extend(children.rev())
            } else {
                pending.extend(children)
            }
        }
        order
    }

    /// In the order that a shift-reduce parser makes them.
    pub fn bottom_up(&self) -> Vec<TreeNodeId> {
        self.top_down(Side::Right).into_iter().rev().collect()
    }

    pub fn derivation(&self, side: Side) -> Vec<ProductionId> {
        self.top_down(side).into_iter().filter_map(|id| self.nodes[id].production).collect()
    }
}

/// Whether these productions, each applied on that side, derive the word.
pub fn is_derivation(
    grammar: &Grammar,
    ids: &[ProductionId],
    side: Side,
    word: &[SymbolId],
) -> bool {
    let apply = |form: Vec<Symbol>, &id: &ProductionId| {
        let (at, _) =
            outermost(&form, side).filter(|&(_, head)| head == grammar.productions()[id].head)?;
        Some(expanded(&form, at, grammar.body(id)))
    };
    ids.iter()
        .try_fold(vec![Symbol::Nonterminal(grammar.start)], apply)
        .is_some_and(|form| form.into_iter().eq(word.iter().copied().map(Symbol::Terminal)))
}
