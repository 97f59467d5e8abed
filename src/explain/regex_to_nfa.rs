//! Regex to ε-NFA: the subexpressions, innermost first, then a machine for each.

use std::collections::BTreeMap;

use super::machine_terms::{arrow, cell, label, marked, marked_state, state, state_set};
use super::regex_terms::expression;
use super::word_terms::symbol;
use crate::notation::regex::{Brackets, UnionSign};
use crate::notation::report::Place;
use crate::theory::automaton::names::StateNames;
use crate::theory::automaton::{Automaton, Label, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdVec};
use crate::theory::regex::sipser::sipser;
use crate::theory::regex::subexpressions::{Form, Fragment, SubId, Subexpressions, subexpressions};
use crate::theory::regex::thompson::thompson;
use crate::theory::regex::{Closure, Regex};
use crate::working::coaching::{Coaching, Sense};
use crate::working::figure::{Figure, FigureId};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Role, Text, text};

const MAX_SUBEXPRESSIONS: usize = 500;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Thompson,
    Sipser,
}

pub fn regex_to_nfa(
    regex: &Regex,
    sign: UnionSign,
    method: Method,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Automaton, Exhausted> {
    let list = subexpressions(regex, budget)?;
    let build = |observe: &mut dyn FnMut(Fragment)| match method {
        Method::Thompson => thompson(regex, &list, budget, observe),
        Method::Sipser => sipser(regex, &list, budget, observe),
    };
    if !paper
        .admits(list.len() <= MAX_SUBEXPRESSIONS && list.len() * regex.alphabet.len() <= 15_000)
    {
        return build(&mut |_| {});
    }
    let terms = Terms { regex, sign, list: &list };
    paper.part(text!("Subexpressions"));
    let lines = list.ids().map(|id| text!("{}\t= {}", name(id), terms.definition(id)));
    paper.step(Step::new(Text::join(lines, "\n")).because(text!(
        "The innermost come first. Each gets a machine, built from those of its parts."
    )));

    paper.part(if method == Method::Thompson {
        text!("Thompson's construction")
    } else {
        text!("Sipser's construction")
    });
    let labels: Vec<Label> =
        regex.alphabet.ids().map(Label::Symbol).chain([Label::Epsilon]).collect();
    let header = [text!("  δ")]
        .into_iter()
        .chain(labels.iter().map(|&column| label(&regex.alphabet, column)));
    let mut table = GrowingTable {
        figure: paper.figure(Figure::table(header).unprinted()),
        // No construction spends more than two states on a subexpression.
        names: StateNames::numbered(2 * list.len()),
        labels,
        cells: BTreeMap::new(),
    };
    let mut starts: IdVec<SubId, StateId> = IdVec::default();
    let nfa = build(&mut |fragment| {
        starts.push(fragment.start);
        table.add(&fragment, paper);
        paper.add_states([fragment.start].into_iter().chain(fragment.accepting.iter().copied()));
        paper.add_moves(fragment.new_moves);
        let names = &table.names;
        let moves =
            fragment.new_moves.iter().map(|&step| arrow(names, &regex.alphabet, step)).collect();
        let reason = terms.reason(method, &fragment, |part| state(names, starts[part]));
        let own = name(fragment.id);
        let step = Step::new(text!("{} = {}: ", own, terms.formula(fragment.id)))
            .finds(text!("Which moves does {} add?", own), Value::List(moves, "no new moves"))
            .then(text!(
                "\n  start {}, accepting {}",
                state(names, fragment.start),
                state_set(names, fragment.accepting)
            ))
            .because(reason.clone());
        paper.coach(|| {
            let question = text!(
                "{} = {} starts in {} and accepts in {}. Which moves are new? Write each as p a q.",
                own,
                terms.formula(fragment.id),
                state(names, fragment.start),
                state_set(names, fragment.accepting)
            );
            Coaching::hint(reason).sense(Sense::Moves).asking(question)
        });
        paper.step(step.at(list[fragment.id].node.map(Place::Node)));
    })?;
    nfa.states().for_each(|id| paper.write(table.figure, id.index(), 0, marked_state(&nfa, id)));
    paper.built(&nfa);
    let whole = expression(regex, regex.root(), sign, Brackets::Fewest);
    let reason = text!("Only the last machine's start and accepting states keep their marks.");
    paper.step(
        Step::new(text!("{} is the whole expression, {}", name(SubId::new(list.len() - 1)), whole))
            .because(reason),
    );
    Ok(nfa)
}

fn name(id: SubId) -> Text {
    text!("r{}", id.index() + 1)
}

struct Terms<'a> {
    regex: &'a Regex,
    sign: UnionSign,
    list: &'a Subexpressions,
}

impl Terms<'_> {
    /// In terms of its parts: `r1 + r2`.
    fn formula(&self, id: SubId) -> Text {
        let sign = |text| Text::new(Role::RegexSign, text);
        match self.list[id].form {
            Form::EmptySet => sign("∅"),
            Form::Epsilon => sign("ε"),
            Form::Symbols(node) => expression(self.regex, node, self.sign, Brackets::Fewest),
            Form::Union(left, right) => text!(
                "{} {} {}",
                name(left),
                sign(if self.sign == UnionSign::Bar { "|" } else { "+" }),
                name(right)
            ),
            Form::Concat(left, right) => text!("{} {}", name(left), name(right)),
            Form::Closure(body, Closure::Star) => text!("{}{}", name(body), sign("*")),
            Form::Closure(body, Closure::Plus) => text!("{}{}", name(body), sign("⁺")),
            Form::Closure(body, Closure::Optional) => text!("{}{}", name(body), sign("?")),
        }
    }

    /// The formula, and the same written out in full.
    fn definition(&self, id: SubId) -> Text {
        let formula = self.formula(id);
        let full = self.list[id]
            .node
            .map(|node| expression(self.regex, node, self.sign, Brackets::Fewest));
        full.filter(|full| *full != formula)
            .map_or(formula.clone(), |full| text!("{}\t= {}", formula, full))
    }

    fn reason(
        &self,
        method: Method,
        fragment: &Fragment,
        start_of: impl Fn(SubId) -> Text,
    ) -> Text {
        match (self.list[fragment.id].form, method) {
            (Form::EmptySet, _) => text!("∅ has no words, so nothing leads to an accepting state."),
            (Form::Epsilon, Method::Thompson) => text!("ε is one move that reads nothing."),
            (Form::Epsilon, Method::Sipser) => {
                text!("ε is one state that both starts and accepts.")
            }
            (Form::Symbols(_), _) => match fragment.new_moves {
                &[only] if let Label::Symbol(on) = only.label => text!(
                    "A symbol is two states and one move, on {}.",
                    symbol(&self.regex.alphabet, on)
                ),
                _ => text!("A choice of symbols is two states, with a move on each symbol."),
            },
            (Form::Union(left, right), Method::Thompson) => {
                text!(
                    "Union: a new start state chooses {} or {} by ε, and both end in a new accepting state.",
                    name(left),
                    name(right)
                )
            }
            (Form::Union(left, right), Method::Sipser) => {
                text!("Union: a new start state chooses {} or {} by ε.", name(left), name(right))
            }
            (Form::Concat(left, right), Method::Thompson) => {
                text!(
                    "Concatenation: state {} both ends {} and starts {}.",
                    start_of(right),
                    name(left),
                    name(right)
                )
            }
            (Form::Concat(left, right), Method::Sipser) => {
                text!(
                    "Concatenation: each accepting state of {} goes by ε to the start of {}, and accepts no more.",
                    name(left),
                    name(right)
                )
            }
            (Form::Closure(body, closure), Method::Thompson) => match closure {
                Closure::Star => text!(
                    "Star: between two new states, one ε-move skips {} and one goes back to repeat it.",
                    name(body)
                ),
                Closure::Plus => text!(
                    "One or more: an ε-move goes back to repeat {}, and none skips it.",
                    name(body)
                ),
                Closure::Optional => {
                    text!("Optional: an ε-move skips {}, and none repeats it.", name(body))
                }
            },
            (Form::Closure(body, closure), Method::Sipser) => match closure {
                Closure::Star => text!(
                    "Star: a new start state accepts ε, and each accepting state of {} goes back to its start.",
                    name(body)
                ),
                Closure::Plus => {
                    text!("One or more: as for a star, but the new start state does not accept.")
                }
                Closure::Optional => {
                    text!("Optional: a new start state accepts ε, or goes on into {}.", name(body))
                }
            },
        }
    }
}

/// The transition table, gaining rows as the states are made.
struct GrowingTable {
    figure: FigureId,
    names: StateNames,
    labels: Vec<Label>,
    cells: BTreeMap<StateId, BTreeMap<Label, Vec<StateId>>>,
}

impl GrowingTable {
    fn add(&mut self, fragment: &Fragment, paper: &mut Paper) {
        for &id in [fragment.start].iter().chain(fragment.accepting) {
            self.cells.entry(id).or_insert_with(|| {
                paper.write(
                    self.figure,
                    id.index(),
                    0,
                    marked(state(&self.names, id), false, false),
                );
                (1..=self.labels.len())
                    .for_each(|column| paper.write(self.figure, id.index(), column, text!("-")));
                BTreeMap::new()
            });
        }
        for step in fragment.new_moves {
            let targets = self.cells.entry(step.from).or_default().entry(step.label).or_default();
            targets.push(step.to);
            targets.sort_unstable();
            targets.dedup();
            let column = 1 + self.labels.partition_point(|&label| label < step.label);
            paper.fill(self.figure, step.from.index(), column, cell(&self.names, targets, false));
        }
    }
}
