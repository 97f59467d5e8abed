//! Saying how a document was converted for an operation that needs another kind.

use super::machine_terms::{
    description, is_readable, marked_state, state, state_set, transition_table,
};
use super::word_terms::symbol;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::subset::{Trap, determinize};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::Id;
use crate::theory::regex::Regex;
use crate::theory::regex::subexpressions::subexpressions;
use crate::theory::regex::thompson::thompson;
use crate::working::figure::Figure;
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::text;

pub fn regex_to_nfa(
    regex: &Regex,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Automaton, Exhausted> {
    let nfa = thompson(regex, &subexpressions(regex, budget)?, budget, |_| {})?;
    if paper.is_open() {
        paper.part(text!("Conversion to an automaton"));
        if is_readable(&nfa) {
            transition_table(&nfa, true, paper);
        }
        let step = Step::new(text!("Thompson's construction: {}", description(&nfa)));
        paper.step(step.because(text!(
            "First the regex becomes an automaton. The operation nfa gives those steps."
        )));
        paper.admits(is_readable(&nfa));
        paper.turn_to(&nfa);
    }
    Ok(nfa)
}

pub fn nfa_to_dfa(
    nfa: &Automaton,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Automaton, Exhausted> {
    let result = determinize(nfa, Trap::Keep, budget, |_, _, _| {})?;
    let dfa = result.dfa;
    if paper.is_open() {
        paper.part(text!("Conversion to a DFA"));
        if is_readable(&dfa) {
            let symbols = dfa.alphabet.ids().map(|id| symbol(&dfa.alphabet, id));
            let table = paper.figure(Figure::table(
                [text!("DFA state"), text!("NFA states")].into_iter().chain(symbols),
            ));
            for (from, subset) in result.subsets.iter() {
                paper.write(table, from.index(), 0, marked_state(&dfa, from));
                paper.write(table, from.index(), 1, text!("{}", state_set(&nfa.names, subset)));
                for &(on, to) in dfa.symbol_moves(from) {
                    paper.write(table, from.index(), 2 + on.index(), state(&dfa.names, to));
                }
            }
        }
        let step = Step::new(text!("Subset construction: {}", description(&dfa)));
        paper.step(step.because(text!(
            "First the NFA becomes a DFA. The operation determinize gives those steps."
        )));
        paper.admits(is_readable(&dfa));
        paper.turn_to(&dfa);
    }
    Ok(dfa)
}
