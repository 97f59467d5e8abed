//! Arden's equations: one for each state, from the edges that enter it.

use super::machine_terms::{state, states};
use super::regex_terms::{factor, regex_coaching, term};
use crate::notation::regex::UnionSign;
use crate::notation::report::Place;
use crate::theory::automaton::{Automaton, StateId};
use crate::theory::budget::Budget;
use crate::theory::ids::{Id, IdVec};
use crate::theory::regex::elimination::{Event, Graph, Vertex};
use crate::theory::regex::terms::{Term, TermId, Terms};
use crate::theory::symbols::SymbolId;
use crate::working::coaching::Coaching;
use crate::working::figure::{Figure, FigureId, Shape, Table};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Role, Text, text};

/// A longer term is not asked for in practice.
const MAX_ASKED: usize = 200;

pub struct Equations<'a> {
    machine: &'a Automaton,
    figure: FigureId,
    /// `Aa` can be read, but `q01` cannot.
    gap: &'static str,
    /// What Arden's rule gave for the state in hand, which is what gets substituted.
    solved: Option<Text>,
}

impl<'a> Equations<'a> {
    pub fn new(machine: &'a Automaton, paper: &mut Paper) -> Self {
        let figure = paper.figure(
            Figure::new(text!("Still to solve"), Shape::List(Table::default())).unprinted(),
        );
        let is_capital = |name: &str| name.len() == 1 && name.starts_with(char::is_uppercase);
        let stand_apart = machine.names.iter().all(is_capital)
            && !machine.alphabet.names().any(|name| name.starts_with(char::is_uppercase));
        Self { machine, figure, solved: None, gap: if stand_apart { "" } else { " " } }
    }

    fn name(&self, vertex: Vertex) -> Text {
        if let Vertex::State(id) = vertex { state(&self.machine.names, id) } else { text!("L") }
    }

    fn row(&self, vertex: Vertex) -> usize {
        if let Vertex::State(id) = vertex { id.index() } else { self.machine.state_count() }
    }

    /// `Ab + B(a+b) + ε`
    fn sum(&self, edges: impl Iterator<Item = (Vertex, TermId)>, terms: &Terms) -> Text {
        let product = |(from, label): (Vertex, TermId)| match from {
            Vertex::State(_) if terms[label] == Term::Epsilon => self.name(from),
            Vertex::State(_) => text!("{}{}{}", self.name(from), self.gap, factor(terms, label)),
            Vertex::Start | Vertex::End => term(terms, label, UnionSign::Plus),
        };
        let plus = |index| Text::new(Role::RegexSign, if index == 0 { "" } else { " + " });
        Text::join(
            edges.enumerate().map(|(index, edge)| text!("{}{}", plus(index), product(edge))),
            "",
        )
    }

    /// The step that gives an equation its present form. `before` is how it stood before tidying.
    fn equation(
        &self,
        to: Vertex,
        before: Option<Text>,
        graph: &Graph,
        terms: &Terms,
        paper: &mut Paper,
    ) -> Step {
        let sum = self.sum(graph.edges_into(to), terms);
        paper.fill(self.figure, self.row(to), 0, text!("{} = {}", self.name(to), sum));
        let before = before.filter(|before| *before != sum).map(|before| text!("{}\t= ", before));
        Step::equation(self.name(to), before.unwrap_or_default(), Value::One(sum))
    }

    /// The right side as a regex in which each unknown is one more symbol.
    fn coaching(
        &self,
        to: Vertex,
        graph: &Graph,
        terms: &Terms,
        task: Text,
        hint: Text,
    ) -> Coaching {
        if graph.edges_into(to).any(|(_, label)| terms.size(label) > MAX_ASKED) {
            return Coaching::unaskable();
        }
        let mut alphabet = self.machine.alphabet.clone();
        let unknowns: IdVec<StateId, SymbolId> =
            self.machine.names.iter().map(|name| alphabet.intern(name)).collect();
        let mut sum = Terms::new(alphabet);
        let product = |(from, label): (Vertex, TermId)| {
            let unknown = if let Vertex::State(id) = from {
                Term::Symbol(unknowns[id])
            } else {
                Term::Epsilon
            };
            let factors =
                [sum.make(unknown), sum.import(&terms.export(label), &Budget::default()).ok()?];
            Some(sum.concat(&factors))
        };
        let products: Vec<TermId> = graph.edges_into(to).filter_map(product).collect();
        let whole = sum.union(&products);
        regex_coaching(sum.export(whole), hint).asking(text!("{} {} = ?", task, self.name(to)))
    }

    pub fn record(&mut self, event: &Event, graph: &Graph, terms: &Terms, paper: &mut Paper) {
        let name = |id: StateId| state(&self.machine.names, id);
        let step = match *event {
            Event::Began { order } => {
                for to in graph.targets() {
                    let step = self.equation(to, None, graph, terms, paper);
                    let hint = match to {
                        Vertex::State(_) => text!(
                            "For each edge into it: the state that it leaves, then its symbol. The start also gets ε."
                        ),
                        _ => text!("The language is the sum of the accepting states."),
                    };
                    paper.coach(|| {
                        self.coaching(
                            to,
                            graph,
                            terms,
                            text!(
                                "{}",
                                if to == Vertex::End {
                                    "From the accepting states:"
                                } else {
                                    "From the edges that enter it:"
                                }
                            ),
                            hint,
                        )
                    });
                    paper.step(self.with_origin(step, to));
                }
                Step::new(text!("Order: {}", Text::join(states(&self.machine.names, order), ", ")))
                    .because(text!(
                        "Solve for each in turn, and substitute it into the equations that remain."
                    ))
            }
            Event::Unlooped { state: id, own_loop, entries } => {
                self.solved = Some(self.sum(entries.iter().copied(), terms));
                let rule = text!(
                    "Arden's rule: R = Q + RP gives R = QP*. Here R is {} and P is {}, which lacks ε.",
                    name(id),
                    term(terms, own_loop, UnionSign::Plus)
                );
                paper.coach(|| {
                    self.coaching(
                        Vertex::State(id),
                        graph,
                        terms,
                        text!("Apply Arden's rule:"),
                        rule.clone(),
                    )
                });
                self.equation(Vertex::State(id), self.solved.clone(), graph, terms, paper)
                    .because(rule)
                    .at([Place::State(id)])
            }
            Event::Bypassed { via, to, paths } => {
                let untidy = |(from, label)| match paths.iter().find(|path| path.from == from) {
                    Some(path) => path
                        .old
                        .into_iter()
                        .chain([path.through])
                        .map(|label| (from, label))
                        .collect(),
                    None => vec![(from, label)],
                };
                let before = self.sum(graph.edges_into(to).flat_map(untidy), terms);
                let reason = text!(
                    "Substitute {} = {}, and collect the terms.",
                    name(via),
                    self.solved
                        .clone()
                        .unwrap_or_else(|| self.sum(graph.edges_into(Vertex::State(via)), terms))
                );
                paper.coach(|| {
                    self.coaching(
                        to,
                        graph,
                        terms,
                        text!("Substitute for {}:", name(via)),
                        reason.clone(),
                    )
                });
                self.equation(to, Some(before), graph, terms, paper)
                    .because(reason)
                    .at([Place::State(via)])
            }
            Event::Removed(id) => {
                self.solved = None;
                return paper.write(self.figure, id.index(), 0, Text::default());
            }
        };
        paper.step(step);
    }

    fn with_origin(&self, step: Step, to: Vertex) -> Step {
        let Vertex::State(id) = to else {
            return step
                .because(text!("The language is the words that end in an accepting state."))
                .at(self.machine.accepting.iter().map(Place::State));
        };
        let start = if id == self.machine.start { ", and ε because it is the start" } else { "" };
        let reason = text!(
            "{} stands for the words that end there: a term for each edge that enters it{}.",
            self.name(to),
            start
        );
        step.because(reason).at(self.machine.moves().filter(|step| step.to == id).map(Place::Move))
    }
}
