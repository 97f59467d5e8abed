//! Regular expressions.

pub mod elimination;
pub mod laws;
pub mod proof;
pub mod simplify;
pub mod sipser;
pub mod subexpressions;
pub mod terms;
pub mod thompson;

use super::ids::{Id, IdVec, id_type};
use super::symbols::{Alphabet, SymbolId};

id_type!(NodeId);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    EmptySet,
    Epsilon,
    Symbol(SymbolId),
    /// `[a-z]`
    OneOf(Vec<SymbolId>),
    /// `Σ`
    Any,
    Union(NodeId, NodeId),
    Concat(NodeId, NodeId),
    Closure(NodeId, Closure),
    /// From `min` copies to `max`, or to any number.
    Repeat {
        body: NodeId,
        min: u32,
        max: Option<u32>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Closure {
    Star,
    Plus,
    Optional,
}

impl Closure {
    pub fn may_skip(self) -> bool {
        self != Self::Plus
    }

    pub fn may_repeat(self) -> bool {
        self != Self::Optional
    }
}

/// The nodes are in postfix order, so no walk over them needs recursion, however deep the nesting.
#[derive(Clone, Debug, PartialEq)]
pub struct Regex {
    pub alphabet: Alphabet,
    /// Never empty. The last is the whole expression.
    pub nodes: IdVec<NodeId, Node>,
}

impl Regex {
    pub fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }
}
