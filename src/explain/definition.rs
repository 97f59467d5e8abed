//! The formal definition of a document: the 5-tuple, the 4-tuple, or the grouping of a regex.

use super::classification::classify_phrase;
use super::design;
use super::grammar_terms::{self, nonterminal, production};
use super::machine_terms::{self, state, state_set, transition_table};
use super::pushdown::pda_terms::{is_readable_pda, seven_tuple};
use super::regex_terms::expression;
use super::word_terms::{alphabet, symbol};
use crate::notation::document::Subject;
use crate::notation::regex::{Brackets, UnionSign};
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::automaton::{Automaton, Label, StateId};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::analysis::{left_recursion, nullable};
use crate::theory::ids::{Id, IdSet};
use crate::theory::regex::Regex;
use crate::theory::regex::proof::Chain;
use crate::working::figure::{Figure, Shape, Table};
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::{Text, text};

pub fn definition(subject: &Subject, paper: &mut Paper) {
    paper.part(text!("Definition"));
    match subject {
        Subject::Automaton(machine) if paper.admits(machine_terms::is_readable(machine)) => {
            five_tuple(machine, paper)
        }
        Subject::Regex(regex, sign) if paper.is_open() => grouping(regex, *sign, paper),
        Subject::Grammar(grammar) if paper.admits(grammar_terms::is_readable(grammar)) => {
            four_tuple(grammar, paper)
        }
        Subject::Description(description) => {
            let lines = text!(
                "Σ = {}\nL is the words over Σ with: {}",
                alphabet(&description.alphabet),
                design::reading(description)
            );
            paper.step(
                Step::new(lines).because(text!("Not binds most tightly, then and, then or.")),
            );
        }
        Subject::Proof(Chain(sides), sign) => {
            let lines = Text::join(
                sides.iter().map(|side| expression(side, side.root(), *sign, Brackets::Explicit)),
                "\n= ",
            );
            paper.step(Step::new(lines).because(text!(
                "These are the sides, with their grouping. The operation prove checks them."
            )));
        }
        Subject::Pushdown(pda) if paper.admits(is_readable_pda(pda)) => seven_tuple(pda, paper),
        Subject::Phrase(grammar) => classify_phrase(grammar, paper),
        Subject::Lexer(spec) => paper.step(
            Step::new(text!("A lexer of {}", count(spec.rules.len(), "rule")))
                .because(text!("The operation scanner builds its automata, and scan runs it.")),
        ),
        Subject::Program(_) | Subject::Code(_) => {
            paper.step(Step::new(text!("It has no errors")).because(text!(
                "The operation compile takes it through the phases, and execute runs it."
            )))
        }
        _ => {}
    }
}

fn five_tuple(machine: &Automaton, paper: &mut Paper) {
    let names = &machine.names;
    transition_table(machine, true, paper);
    let all: Vec<StateId> = machine.states().collect();
    let accepting: Vec<StateId> = machine.accepting.iter().collect();
    let start = state(names, machine.start);
    let lines = [
        text!("M = (Q, Σ, δ, {}, F)", start),
        text!("Q = {}", state_set(names, &all)),
        text!("Σ = {}", alphabet(&machine.alphabet)),
        text!("F = {}", state_set(names, &accepting)),
        text!("The start state is {}, and δ is the table", start),
    ];
    let delta = |from, on| text!("δ({}, {})", state(names, from), symbol(&machine.alphabet, on));
    let silent = machine.states().find(|&from| !machine.epsilon_moves(from).is_empty());
    let (reason, place) = if let Some(from) = silent {
        (
            text!("It is an ε-NFA: {} can move without reading.", state(names, from)),
            Some(Place::Cell(from, Label::Epsilon)),
        )
    } else if let Some((from, on)) = machine.first_choice() {
        (
            text!("It is an NFA: {} holds more than one state.", delta(from, on)),
            Some(Place::Cell(from, Label::Symbol(on))),
        )
    } else if let Some((from, on)) = machine.first_gap(machine.states()) {
        let reason = text!(
            "It is a partial DFA: no cell holds two states, but {} holds none.",
            delta(from, on)
        );
        (reason, Some(Place::Cell(from, Label::Symbol(on))))
    } else {
        (text!("It is a DFA: every cell holds exactly one state."), None)
    };
    paper.step(Step::new(Text::join(lines, "\n")).because(reason).at(place));
}

fn grouping(regex: &Regex, sign: UnionSign, paper: &mut Paper) {
    let written = |brackets| expression(regex, regex.root(), sign, brackets);
    let lines = text!(
        "R = {}\nΣ = {}\nGrouped: {}",
        written(Brackets::Fewest),
        alphabet(&regex.alphabet),
        written(Brackets::Explicit)
    );
    paper.step(
        Step::new(lines)
            .because(text!("A star binds most tightly, then concatenation, then union.")),
    );
}

fn four_tuple(grammar: &Grammar, paper: &mut Paper) {
    let names = &grammar.names;
    let list = paper.figure(Figure::new(text!("P"), Shape::List(Table::default())));
    for id in grammar.productions().ids() {
        paper.write(list, id.index(), 0, production(grammar, id));
    }
    let set = |members: &IdSet<_>| Text::set(members.iter().map(|id| nonterminal(names, id)));
    let recursive = left_recursion(grammar)
        .productions
        .iter()
        .map(|&(id, _)| grammar.productions()[id].head)
        .collect();
    let start = nonterminal(names, grammar.start);
    let lines = [
        text!("G = (V, T, P, {})", start),
        text!("V = {}", set(&grammar.nonterminals().collect())),
        text!("T = {}", alphabet(&names.terminals)),
        text!("Nullable: {}", set(&nullable(grammar))),
        text!("Left-recursive: {}", set(&recursive)),
    ];
    let reason = text!(
        "V holds the nonterminals, T the terminals and P the productions; {} is the start symbol.",
        start
    );
    paper.step(Step::new(Text::join(lines, "\n")).because(reason));
}
