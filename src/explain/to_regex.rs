//! From an automaton to a regex: what Arden's equations and state elimination share.

use super::machine_terms::{state_places, states};
use super::regex_terms::{term, term_coaching};
use super::{algebra, arden, elimination};
use crate::notation::regex::UnionSign;
use crate::theory::automaton::language::useful;
use crate::theory::automaton::{Automaton, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::regex::Regex;
use crate::theory::regex::elimination::to_regex;
use crate::theory::regex::simplify::{Effort, Simplifier};
use crate::theory::regex::terms::Terms;
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

const MAX_STATES: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Arden,
    Elimination,
}

/// The states in `first` are taken first. For Arden's equations the machine has no ε-moves.
pub fn regex(
    machine: &Automaton,
    method: Method,
    first: &[StateId],
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Regex, Exhausted> {
    let mut simplifier = Simplifier::new(Terms::new(machine.alphabet.clone()));
    paper.admits(machine.state_count() <= MAX_STATES);
    paper.part(if method == Method::Arden {
        text!("Arden's equations")
    } else {
        text!("State elimination")
    });
    let useful = useful(machine);
    let useless: Vec<StateId> = machine.states().filter(|&id| !useful.contains(id)).collect();
    if !useless.is_empty() && paper.is_open() {
        let step =
            Step::new(text!("Leave out {}", Text::series(states(&machine.names, &useless), "and")));
        paper.step(
            step.because(text!("No accepted word passes through there."))
                .at(state_places(&useless)),
        );
    }
    let mut equations = (method == Method::Arden).then(|| arden::Equations::new(machine, paper));
    let mut edges =
        (method == Method::Elimination).then(|| elimination::Edges::new(machine, paper));
    let found = to_regex(machine, first, &mut simplifier, budget, |event, graph, terms| {
        if paper.is_open() && !useful.is_empty() {
            equations
                .iter_mut()
                .for_each(|equations| equations.record(&event, graph, terms, paper));
            edges.iter_mut().for_each(|edges| edges.record(&event, graph, terms, paper));
        }
    })?;
    let reason = match method {
        _ if useful.is_empty() => text!("No word is accepted, so the regex is the empty set."),
        Method::Arden => text!("No unknown is left, so this is the language."),
        Method::Elimination => text!(
            "One edge is left, from the new start to the new end, and its label is the language."
        ),
    };
    paper.coach(|| {
        term_coaching(
            &simplifier.terms,
            found,
            text!("It is what is left once every state has gone."),
        )
    });
    let language = Value::One(term(&simplifier.terms, found, UnionSign::Plus));
    paper.step(
        Step::new(text!("The regex is "))
            .finds(text!("What is the regex?"), language)
            .because(reason),
    );
    let tidy = algebra::simplify(
        &mut simplifier,
        found,
        Effort::Absorbing,
        UnionSign::Plus,
        budget,
        paper,
    )?;
    Ok(simplifier.terms.export(tidy))
}
