//! A finished parse tree as a figure.

use super::grammar_terms::{self, string};
use crate::theory::automaton::linear::Side;
use crate::theory::grammar::parse_tree::{ParseTree, TreeNodeId, expanded, outermost};
use crate::theory::grammar::{Grammar, ProductionId, Symbol};
use crate::theory::ids::{Id, IdVec};
use crate::working::figure::{BranchId, Figure, FigureId, Shape, Tree};
use crate::working::paper::Paper;
use crate::working::step::StepId;
use crate::working::text::{Text, text};

/// Each node appears at the step that `made` gives it. The branches, by node.
pub fn draw_tree(
    grammar: &Grammar,
    tree: &ParseTree,
    figure: FigureId,
    made: impl Fn(TreeNodeId) -> StepId,
    paper: &mut Paper,
) -> IdVec<TreeNodeId, Option<BranchId>> {
    let label = |node: TreeNodeId| grammar_terms::symbol(&grammar.names, tree.nodes[node].symbol);
    let (mut branches, root) = (IdVec::filled(tree.nodes.len(), None), TreeNodeId::new(0));
    branches[root] = paper.branch_since(figure, None, label(root), made(root));
    for (id, node) in tree.nodes.entries() {
        if node.production.is_some() && node.children.is_empty() {
            paper.branch_since(figure, branches[id], text!("ε"), made(id));
        }
        for &child in &node.children {
            branches[child] = paper.branch_since(figure, branches[id], label(child), made(child));
        }
    }
    branches
}

/// The tree of a leftmost derivation, there from the part's first step.
pub fn show_tree(grammar: &Grammar, leftmost: &[ProductionId], paper: &mut Paper) {
    let figure = paper.figure(Figure::new(text!("Parse tree"), Shape::Tree(Tree::default())));
    draw_tree(
        grammar,
        &ParseTree::of(grammar, leftmost, Side::Left),
        figure,
        |_| StepId::new(0),
        paper,
    );
}

/// Every sentential form of a derivation, from the start symbol.
pub fn sentential_forms<'a>(
    grammar: &'a Grammar,
    derivation: &'a [ProductionId],
    side: Side,
) -> impl Iterator<Item = Vec<Symbol>> {
    let mut ids = derivation.iter();
    std::iter::successors(Some(vec![Symbol::Nonterminal(grammar.start)]), move |form| {
        Some(expanded(form, outermost(form, side)?.0, grammar.body(*ids.next()?)))
    })
}

/// `S ⇒ a S b ⇒ a b`
pub fn derivation_line(grammar: &Grammar, derivation: &[ProductionId], side: Side) -> Text {
    Text::join(
        sentential_forms(grammar, derivation, side).map(|form| string(&grammar.names, &form)),
        " ⇒ ",
    )
}
