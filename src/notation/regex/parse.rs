//! Operator-precedence parsing with an explicit stack, so that nesting has no limit.

use std::collections::BTreeSet;

use super::lex::{Kind, Token};
use crate::notation::report::{Place, Report, Span};
use crate::notation::spelling::excerpt;
use crate::theory::ids::IdVec;
use crate::theory::regex::{Node, NodeId, Regex};
use crate::theory::symbols::{Alphabet, SymbolId};

type Fault = (Span, String);

#[derive(Clone, Copy)]
struct Operand {
    node: NodeId,
    span: Span,
}

/// What waits for the operand being read.
enum Pending {
    Group { open: Span, closer: char },
    Union(Operand),
    Concat(Operand),
}

struct Parser<'a> {
    alphabet: Alphabet,
    nodes: IdVec<NodeId, Node>,
    pending: Vec<Pending>,
    report: &'a mut Report,
}

/// The one declared, or else the symbols that occur.
pub fn alphabet(tokens: &[Token], declared: Option<Alphabet>, report: &mut Report) -> Alphabet {
    let any = tokens.iter().find(|token| token.kind == Kind::Any).filter(|_| declared.is_none());
    let alphabet = declared.unwrap_or_else(|| {
        let occurring = tokens.iter().flat_map(|token| match &token.kind {
            Kind::Symbol(name) => std::slice::from_ref(name),
            Kind::OneOf(names) => names.as_slice(),
            _ => &[],
        });
        occurring.collect::<BTreeSet<_>>().into_iter().collect()
    });
    match any.map(|token| token.source.span()) {
        Some(span) if alphabet.is_empty() => {
            report.error(span, "Σ needs an alphabet; add a line such as `alphabet: a b`")
        }
        Some(span) => report.note(
            span,
            "read Σ as any symbol that occurs here; a line `alphabet: a b` gives another",
        ),
        None => {}
    }
    alphabet
}

pub fn parse(tokens: &[Token], alphabet: Alphabet, report: &mut Report) -> Option<Regex> {
    let mut parser = Parser { alphabet, nodes: IdVec::default(), pending: Vec::new(), report };
    if let Err((span, message)) = parser.expression(tokens) {
        parser.report.error(span, message);
    }
    (!parser.report.has_errors())
        .then_some(Regex { alphabet: parser.alphabet, nodes: parser.nodes })
}

impl Parser<'_> {
    fn expression(&mut self, tokens: &[Token]) -> Result<(), Fault> {
        let mut operand: Option<Operand> = None;
        for token in tokens {
            let span = token.source.span();
            if let Some(left) = operand.take_if(|_| token.kind.starts_operand()) {
                self.start_concat(left);
            }
            operand = match (&token.kind, operand) {
                (&Kind::Open(closer), _) => {
                    self.pending.push(Pending::Group { open: span, closer });
                    None
                }
                (&Kind::Close(found), Some(inner)) => Some(self.close_group(inner, found, span)?),
                (Kind::Union(_), Some(left)) => {
                    let left = self.reduce(left, true);
                    self.pending.push(Pending::Union(left));
                    None
                }
                (Kind::Dot, Some(left)) => {
                    self.start_concat(left);
                    None
                }
                (&Kind::Closure(closure), Some(body)) => {
                    Some(self.push(Node::Closure(body.node, closure), body.span.to(span)))
                }
                (&Kind::Repeat { min, max }, Some(body)) => {
                    Some(self.push(Node::Repeat { body: body.node, min, max }, body.span.to(span)))
                }
                _ => Some(self.atom(token)?),
            };
        }
        let Some(operand) = operand else {
            let (span, text) = tokens
                .last()
                .map(|last| (last.source.span(), last.source.text))
                .unwrap_or_default();
            return Err((span, format!("expected a symbol, ε or `(` after `{text}`")));
        };
        self.reduce(operand, true);
        match self.pending.pop() {
            Some(Pending::Group { open, closer }) => {
                Err((open, format!("expected `{closer}` to close this bracket")))
            }
            _ => Ok(()),
        }
    }

    fn atom(&mut self, token: &Token) -> Result<Operand, Fault> {
        let (span, text) = (token.source.span(), excerpt(token.source.text));
        let symbol = |name: &String| -> Result<SymbolId, Fault> {
            self.alphabet
                .find(name)
                .ok_or_else(|| (span, format!("`{name}` is not in the declared alphabet")))
        };
        let node = match &token.kind {
            Kind::Symbol(name) => Node::Symbol(symbol(name)?),
            Kind::OneOf(names) => Node::OneOf(
                names.iter().map(symbol).collect::<Result<BTreeSet<_>, _>>()?.into_iter().collect(),
            ),
            Kind::Any => Node::Any,
            Kind::Epsilon => Node::Epsilon,
            Kind::EmptySet => Node::EmptySet,
            Kind::Repeat { .. } => {
                return Err((
                    span,
                    format!(
                        "expected something to repeat before `{text}`; for a set of symbols write (0+1)"
                    ),
                ));
            }
            _ => return Err((span, format!("expected a symbol, ε or `(` before `{text}`"))),
        };
        Ok(self.push(node, span))
    }

    fn push(&mut self, node: Node, span: Span) -> Operand {
        let node = self.nodes.push(node);
        self.report.place(Place::Node(node), span);
        Operand { node, span }
    }

    fn start_concat(&mut self, left: Operand) {
        let left = self.reduce(left, false);
        self.pending.push(Pending::Concat(left));
    }

    /// Applies the waiting concatenation, and the waiting union too if asked.
    fn reduce(&mut self, mut right: Operand, unions: bool) -> Operand {
        loop {
            let (node, left) = match self.pending.last() {
                Some(&Pending::Concat(left)) => (Node::Concat(left.node, right.node), left),
                Some(&Pending::Union(left)) if unions => (Node::Union(left.node, right.node), left),
                _ => return right,
            };
            self.pending.pop();
            right = self.push(node, left.span.to(right.span));
        }
    }

    fn close_group(&mut self, inner: Operand, found: char, close: Span) -> Result<Operand, Fault> {
        let inner = self.reduce(inner, true);
        match self.pending.pop() {
            Some(Pending::Group { open, closer }) if closer == found => {
                Ok(Operand { span: open.to(close), ..inner })
            }
            Some(Pending::Group { closer, .. }) => {
                Err((close, format!("expected `{closer}` here")))
            }
            _ => Err((
                close,
                format!("this `{found}` closes nothing; expected an opening bracket before it"),
            )),
        }
    }
}
