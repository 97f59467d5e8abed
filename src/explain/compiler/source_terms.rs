//! How the parts of a source program are written.

use indexmap::IndexSet;

use crate::theory::compiler::code::Variable;
use crate::theory::compiler::syntax::{Connective, Construct, ConstructId, Program};
use crate::working::text::{Role, Text, text};

pub struct SourceTerms<'a> {
    pub program: &'a Program,
    identifiers: IndexSet<&'a str>,
    /// Whether a name is written as its token, id1.
    pub as_textbook: bool,
}

impl<'a> SourceTerms<'a> {
    pub fn of(program: &'a Program, as_textbook: bool) -> Self {
        Self { program, identifiers: program.identifiers(), as_textbook }
    }

    pub fn token_of(&self, name: &str) -> Text {
        text!(
            "id{}",
            1 + self.identifiers.get_index_of(name.trim_end_matches('\'')).unwrap_or_default()
        )
    }

    fn name(&self, name: &str) -> Text {
        if self.as_textbook { self.token_of(name) } else { Text::new(Role::Verbatim, name) }
    }

    /// What stands at a node of the syntax tree.
    pub fn label(&self, id: ConstructId) -> Text {
        match &self.program.tree[id] {
            Construct::Number(number) => text!("{}", number.to_string()),
            Construct::Truth(truth) => text!("{}", truth.to_string()),
            Construct::Access { name, subscripts } => {
                text!("{}{}", self.name(name), "[]".repeat(subscripts.len()))
            }
            Construct::Call { name, .. } => text!("{}()", self.name(name)),
            Construct::Negate(_) => text!("minus"),
            Construct::Not(_) => text!("not"),
            Construct::Logic(connective, ..) => {
                text!("{}", if *connective == Connective::And { "and" } else { "or" })
            }
            Construct::Binary(operator, ..) => text!("{}", operator.terms().0),
            Construct::Assign(..) => text!("="),
            Construct::If { .. } => text!("if"),
            Construct::While { .. } => text!("while"),
            Construct::Block(_) => {
                text!("{}", if id == self.program.root() { "program" } else { "block" })
            }
            Construct::Return(_) => text!("return"),
            Construct::Print(_) => text!("print"),
            Construct::Declare { name, .. } => self.name(name),
            Construct::Procedure { name, .. } => text!("proc {}", self.name(name)),
        }
    }

    /// Declarations are in the symbol table, and not in the tree.
    pub fn children(&self, id: ConstructId) -> Vec<ConstructId> {
        self.program.tree[id]
            .children()
            .into_iter()
            .filter(|&child| !matches!(self.program.tree[child], Construct::Declare { .. }))
            .collect()
    }

    /// Children before their parent.
    pub fn postorder(&self, id: ConstructId) -> Vec<ConstructId> {
        self.children(id).into_iter().flat_map(|child| self.postorder(child)).chain([id]).collect()
    }

    /// With every operation inside another in brackets. A compound statement is shown by its first line.
    pub fn written(&self, id: ConstructId) -> Text {
        let operand = |id: ConstructId| match self.program.tree[id] {
            Construct::Binary(..) | Construct::Logic(..) | Construct::Not(_) => {
                text!("({})", self.written(id))
            }
            _ => self.written(id),
        };
        let all =
            |ids: &[ConstructId], gap| Text::join(ids.iter().map(|&id| self.written(id)), gap);
        match &self.program.tree[id] {
            Construct::Access { name, subscripts } if !subscripts.is_empty() => {
                text!("{}[{}]", self.name(name), all(subscripts, "]["))
            }
            Construct::Call { name, arguments } => {
                text!("{}({})", self.name(name), all(arguments, ", "))
            }
            &Construct::Negate(only) => text!("-{}", operand(only)),
            &Construct::Not(only) => text!("not {}", operand(only)),
            &Construct::Logic(_, left, right) | &Construct::Binary(_, left, right) => {
                text!("{} {} {}", operand(left), self.label(id), operand(right))
            }
            &Construct::Assign(left, right) => {
                text!("{} = {}", self.written(left), self.written(right))
            }
            &Construct::If { condition, .. } | &Construct::While { condition, .. } => {
                text!("{} ({})", self.label(id), self.written(condition))
            }
            &Construct::Return(Some(value)) | &Construct::Print(value) => {
                text!("{} {}", self.label(id), self.written(value))
            }
            _ => self.label(id),
        }
    }

    pub fn is_statement(&self, id: ConstructId) -> bool {
        self.program.attributes[id].of.is_none()
            || matches!(self.program.tree[id], Construct::Assign(..))
    }

    /// The assignments, and the expressions that other statements hold.
    pub fn expressions(&self) -> Vec<ConstructId> {
        let own = |id: ConstructId| match self.program.tree[id] {
            Construct::Assign(..) => vec![id],
            _ if self.is_statement(id) => {
                self.children(id).into_iter().filter(|&child| !self.is_statement(child)).collect()
            }
            _ => Vec::new(),
        };
        let mut all: Vec<ConstructId> =
            self.postorder(self.program.root()).into_iter().flat_map(own).collect();
        all.sort_unstable();
        all
    }

    pub fn postfix(&self, id: ConstructId) -> Text {
        let with_conversion = |node: ConstructId| {
            text!(
                "{}{}",
                self.label(node),
                if self.program.attributes[node].is_widened { " inttoreal" } else { "" }
            )
        };
        Text::join(self.postorder(id).into_iter().map(with_conversion), " ")
    }
}

pub fn type_expression(variable: &Variable) -> Text {
    variable
        .bounds
        .iter()
        .rev()
        .fold(text!("{}", variable.of.name()), |inner, &bound| text!("array({}, {})", bound, inner))
}
