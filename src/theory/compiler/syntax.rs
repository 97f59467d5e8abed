//! A source program: its tokens, its syntax tree, and what checking has found out about that.

use indexmap::IndexSet;

use super::code::{Code, RoutineId, VariableId};
use super::values::{Number, Operator, Type};
use crate::theory::ids::{Id, IdVec, id_type};

id_type!(ConstructId);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    Keyword,
    Identifier,
    Number,
    Sign,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SourceToken {
    pub class: TokenClass,
    pub lexeme: String,
    pub line: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
}

/// A node of the syntax tree.
#[derive(Clone, Debug, PartialEq)]
pub enum Construct {
    Number(Number),
    Truth(bool),
    Access {
        name: String,
        subscripts: Vec<ConstructId>,
    },
    Call {
        name: String,
        arguments: Vec<ConstructId>,
    },
    Negate(ConstructId),
    Not(ConstructId),
    Logic(Connective, ConstructId, ConstructId),
    Binary(Operator, ConstructId, ConstructId),
    Assign(ConstructId, ConstructId),
    If {
        condition: ConstructId,
        then: ConstructId,
        otherwise: Option<ConstructId>,
    },
    While {
        condition: ConstructId,
        body: ConstructId,
    },
    Block(Vec<ConstructId>),
    Return(Option<ConstructId>),
    Print(ConstructId),
    Declare {
        name: String,
        of: Type,
        bounds: Vec<usize>,
    },
    Procedure {
        name: String,
        returns: Option<Type>,
        parameters: Vec<ConstructId>,
        body: Vec<ConstructId>,
    },
}

impl Construct {
    pub fn children(&self) -> Vec<ConstructId> {
        match self {
            Self::Number(_) | Self::Truth(_) | Self::Declare { .. } => Vec::new(),
            Self::Access { subscripts: all, .. }
            | Self::Call { arguments: all, .. }
            | Self::Block(all)
            | Self::Procedure { body: all, .. } => all.clone(),
            Self::Negate(only) | Self::Not(only) | Self::Print(only) => vec![*only],
            Self::Logic(_, left, right)
            | Self::Binary(_, left, right)
            | Self::Assign(left, right)
            | Self::While { condition: left, body: right } => vec![*left, *right],
            Self::If { condition, then, otherwise } => {
                [*condition, *then].into_iter().chain(*otherwise).collect()
            }
            Self::Return(value) => Vec::from_iter(*value),
        }
    }

    /// Whether its value is true or false, so that jumping code suits it.
    pub fn is_boolean(&self) -> bool {
        matches!(self, Self::Truth(_) | Self::Not(_) | Self::Logic(..))
            || matches!(self, Self::Binary(operator, ..) if operator.is_comparison())
    }
}

/// Children come before their parent, and the last is the block of the whole program.
/// The reader limits its depth, so a walk may recurse.
pub type SyntaxTree = IdVec<ConstructId, Construct>;

/// What checking says of a node.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Attributes {
    pub of: Option<Type>,
    pub variable: Option<VariableId>,
    pub routine: Option<RoutineId>,
    /// Whether inttoreal goes above it.
    pub is_widened: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    pub source: String,
    pub tokens: Vec<SourceToken>,
    pub tree: SyntaxTree,
    pub attributes: IdVec<ConstructId, Attributes>,
    /// The symbol table: its variables, and its routines with no instructions yet.
    pub symbols: Code,
}

impl Program {
    pub fn root(&self) -> ConstructId {
        ConstructId::new(self.tree.len() - 1)
    }

    /// In order of first appearance, which is what id1, id2 … count.
    pub fn identifiers(&self) -> IndexSet<&str> {
        self.tokens
            .iter()
            .filter(|token| token.class == TokenClass::Identifier)
            .map(|token| token.lexeme.as_str())
            .collect()
    }

    /// The textbook's example is one assignment, and speaks of id1 and temp1.
    pub fn is_one_assignment(&self) -> bool {
        let statements = self.tree[self.root()]
            .children()
            .into_iter()
            .filter(|&id| !matches!(self.tree[id], Construct::Declare { .. }));
        matches!(statements.collect::<Vec<_>>()[..], [only] if matches!(self.tree[only], Construct::Assign(..)))
    }

    pub fn has_call(&self, id: ConstructId) -> bool {
        matches!(self.tree[id], Construct::Call { .. })
            || self.tree[id].children().into_iter().any(|child| self.has_call(child))
    }
}
