//! Regexes for algebra: unions and concatenations of any length, each term stored once.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::subexpressions::{Form, SubId, labels, subexpressions};
use super::{Closure, Node, NodeId, Regex};
use crate::theory::automaton::Label;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdVec, id_type};
use crate::theory::symbols::{Alphabet, SymbolId};

/// The laws recurse on terms, and nobody could read a larger one.
const MAX_DEPTH: usize = 200;
const MAX_SIZE: usize = 500_000;

id_type!(TermId);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    EmptySet,
    Epsilon,
    Symbol(SymbolId),
    /// Two or more, none of them a union.
    Union(Vec<TermId>),
    /// Two or more, none of them a concatenation.
    Concat(Vec<TermId>),
    Closure(TermId, Closure),
}

#[derive(Clone, Copy)]
struct Facts {
    size: usize,
    depth: usize,
    is_nullable: bool,
}

pub struct Terms {
    pub alphabet: Alphabet,
    terms: IndexSet<Term, FxBuildHasher>,
    facts: IdVec<TermId, Facts>,
    /// What the terms hold between them, in ids.
    held: usize,
}

impl std::ops::Index<TermId> for Terms {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.terms[id.index()]
    }
}

impl Terms {
    pub fn new(alphabet: Alphabet) -> Self {
        Self { alphabet, terms: IndexSet::default(), facts: IdVec::default(), held: 0 }
    }

    pub fn make(&mut self, term: Term) -> TermId {
        let (index, is_new) = self.terms.insert_full(term);
        let id = TermId::new(index);
        if is_new {
            let parts: Vec<Facts> = self.parts(id).iter().map(|&part| self.facts[part]).collect();
            let is_nullable = match self[id] {
                Term::EmptySet | Term::Symbol(_) => false,
                Term::Union(_) => parts.iter().any(|part| part.is_nullable),
                Term::Closure(_, closure) if closure.may_skip() => true,
                _ => parts.iter().all(|part| part.is_nullable),
            };
            let own = usize::from(!matches!(self[id], Term::Union(_) | Term::Concat(_)));
            let size = parts.iter().fold(own, |size, part| size.saturating_add(part.size));
            self.held += parts.len() + 24;
            self.facts.push(Facts {
                size,
                depth: parts.iter().map(|part| part.depth + 1).max().unwrap_or_default(),
                is_nullable,
            });
        }
        id
    }

    pub fn parts(&self, id: TermId) -> &[TermId] {
        match &self[id] {
            Term::Union(parts) | Term::Concat(parts) => parts,
            Term::Closure(body, _) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// The same term with other parts.
    pub fn rebuilt(&mut self, id: TermId, parts: &[TermId]) -> TermId {
        match (&self[id], parts) {
            (Term::Union(_), _) => self.union(parts),
            (Term::Concat(_), _) => self.concat(parts),
            (&Term::Closure(_, closure), &[body]) => self.make(Term::Closure(body, closure)),
            _ => id,
        }
    }

    /// The term as a union, of one if need be.
    pub fn alternatives(&self, id: TermId) -> Vec<TermId> {
        if let Term::Union(parts) = &self[id] { parts.clone() } else { vec![id] }
    }

    /// The term as a concatenation, of one if need be.
    pub fn factors(&self, id: TermId) -> Vec<TermId> {
        if let Term::Concat(parts) = &self[id] { parts.clone() } else { vec![id] }
    }

    pub fn union(&mut self, parts: &[TermId]) -> TermId {
        match parts.iter().flat_map(|&part| self.alternatives(part)).collect::<Vec<_>>() {
            flat if flat.len() == 1 => flat[0],
            flat => self.make(if flat.is_empty() { Term::EmptySet } else { Term::Union(flat) }),
        }
    }

    pub fn concat(&mut self, parts: &[TermId]) -> TermId {
        match parts.iter().flat_map(|&part| self.factors(part)).collect::<Vec<_>>() {
            flat if flat.len() == 1 => flat[0],
            flat => self.make(if flat.is_empty() { Term::Epsilon } else { Term::Concat(flat) }),
        }
    }

    pub fn star(&mut self, body: TermId) -> TermId {
        self.make(Term::Closure(body, Closure::Star))
    }

    pub fn starred(&self, id: TermId) -> Option<TermId> {
        if let Term::Closure(body, Closure::Star) = self[id] { Some(body) } else { None }
    }

    pub fn label(&mut self, label: Label) -> TermId {
        self.make(if let Label::Symbol(symbol) = label {
            Term::Symbol(symbol)
        } else {
            Term::Epsilon
        })
    }

    /// Its symbols, constants and closures.
    pub fn size(&self, id: TermId) -> usize {
        self.facts[id].size
    }

    pub fn is_nullable(&self, id: TermId) -> bool {
        self.facts[id].is_nullable
    }

    pub fn check(&self, id: TermId, budget: &Budget) -> Result<TermId, Exhausted> {
        if self.facts[id].size > MAX_SIZE || self.facts[id].depth > MAX_DEPTH {
            return Err(Exhausted::Regex { size: MAX_SIZE, depth: MAX_DEPTH });
        }
        budget.check_room::<TermId>(self.held).map(|()| id)
    }

    /// With its classes and repetitions written out. Its symbols must be in this alphabet.
    pub fn import(&mut self, regex: &Regex, budget: &Budget) -> Result<TermId, Exhausted> {
        let list = subexpressions(regex, budget)?;
        // A chain is gathered as a list and made a term only once it is whole.
        let mut pending: IdVec<SubId, Vec<TermId>> = IdVec::default();
        let whole = |terms: &mut Self, pending: &mut IdVec<SubId, Vec<TermId>>, id: SubId| {
            let parts = std::mem::take(&mut pending[id]);
            let term = if matches!(list[id].form, Form::Concat(..)) {
                terms.concat(&parts)
            } else {
                terms.union(&parts)
            };
            terms.check(term, budget)
        };
        for sub in list.iter() {
            let parts = match sub.form {
                Form::EmptySet => Vec::new(),
                Form::Epsilon => vec![self.make(Term::Epsilon)],
                Form::Symbols(node) => {
                    let own = |label| {
                        if let Label::Symbol(symbol) = label {
                            self.alphabet.find(&regex.alphabet[symbol])
                        } else {
                            None
                        }
                    };
                    let symbols: Vec<SymbolId> =
                        labels(regex, node).into_iter().filter_map(own).collect();
                    symbols.into_iter().map(|symbol| self.make(Term::Symbol(symbol))).collect()
                }
                Form::Union(left, right) | Form::Concat(left, right) => {
                    let continues = std::mem::discriminant(&list[left].form)
                        == std::mem::discriminant(&sub.form);
                    let mut parts = if continues {
                        std::mem::take(&mut pending[left])
                    } else {
                        vec![whole(self, &mut pending, left)?]
                    };
                    parts.push(whole(self, &mut pending, right)?);
                    parts
                }
                Form::Closure(body, closure) => {
                    let body = whole(self, &mut pending, body)?;
                    vec![self.make(Term::Closure(body, closure))]
                }
            };
            pending.push(parts);
        }
        whole(self, &mut pending, SubId::new(list.len() - 1))
    }

    pub fn export(&self, id: TermId) -> Regex {
        let mut nodes = IdVec::default();
        self.write(id, &mut nodes);
        Regex { alphabet: self.alphabet.clone(), nodes }
    }

    fn write(&self, id: TermId, nodes: &mut IdVec<NodeId, Node>) -> NodeId {
        let chain = |parts: &[TermId],
                     join: fn(NodeId, NodeId) -> Node,
                     nodes: &mut IdVec<NodeId, Node>| {
            parts[1..].iter().fold(self.write(parts[0], nodes), |left, &part| {
                let right = self.write(part, nodes);
                nodes.push(join(left, right))
            })
        };
        let node = match &self[id] {
            Term::EmptySet => Node::EmptySet,
            Term::Epsilon => Node::Epsilon,
            Term::Symbol(symbol) => Node::Symbol(*symbol),
            Term::Union(parts) => return chain(parts, Node::Union, nodes),
            Term::Concat(parts) => return chain(parts, Node::Concat, nodes),
            Term::Closure(body, closure) => Node::Closure(self.write(*body, nodes), *closure),
        };
        nodes.push(node)
    }
}
