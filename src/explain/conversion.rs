//! Saying how a document was converted for an operation that needs another kind.

use super::machine_terms::{
    description, is_readable, marked_state, state, state_set, transition_table,
};
use super::word_terms::symbol;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::subset::Determinized;
use crate::theory::ids::Id;
use crate::working::figure::Figure;
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::text;

#[derive(Clone, Copy)]
pub enum Route {
    Thompson,
    LinearGrammar,
    Design,
    Subsets,
    Minimal,
    WithoutEpsilon,
}

impl Route {
    /// What it is called, what it makes, and the operation that gives its steps.
    fn terms(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Thompson => ("Thompson's construction", "an automaton", "nfa"),
            Self::LinearGrammar => ("A state for each nonterminal", "an automaton", "nfa"),
            Self::Design => ("A state for each thing to remember", "a DFA", "design"),
            Self::Subsets => ("Subset construction", "a DFA", "determinize"),
            Self::Minimal => ("Subset construction, then minimization", "a DFA", "minimize"),
            Self::WithoutEpsilon => ("ε-removal", "an NFA", "remove-epsilon"),
        }
    }
}

/// `whose` is "the regex", "the right side" and so on.
pub fn converted(route: Route, whose: &str, machine: &Automaton, paper: &mut Paper) {
    announce(route, whose, machine, paper, |paper| _ = transition_table(machine, true, paper));
}

pub fn determinized(nfa: &Automaton, result: &Determinized, paper: &mut Paper) {
    let dfa = &result.dfa;
    announce(Route::Subsets, "the NFA", dfa, paper, |paper| {
        let symbols = dfa.alphabet.ids().map(|id| symbol(&dfa.alphabet, id));
        let table = paper.figure(Figure::table(
            [text!("DFA state"), text!("NFA states")].into_iter().chain(symbols),
        ));
        for (from, subset) in result.meanings() {
            paper.write(table, from.index(), 0, marked_state(dfa, from));
            paper.write(table, from.index(), 1, text!("{}", state_set(&nfa.names, &subset)));
            for &(on, to) in dfa.symbol_moves(from) {
                paper.write(table, from.index(), 2 + on.index(), state(&dfa.names, to));
            }
        }
    });
}

fn announce(
    route: Route,
    whose: &str,
    machine: &Automaton,
    paper: &mut Paper,
    table: impl FnOnce(&mut Paper),
) {
    if !paper.is_open() {
        return;
    }
    let (method, made, operation) = route.terms();
    paper.part(text!("Conversion to {}", made));
    if is_readable(machine) {
        table(paper);
        paper.built(machine);
    }
    let reason =
        text!("First {} becomes {}. The operation {} gives those steps.", whose, made, operation);
    paper.step(Step::new(text!("{}: {}", method, description(machine))).because(reason));
    paper.admits(is_readable(machine));
}
