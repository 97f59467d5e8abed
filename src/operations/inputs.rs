//! The inputs of a job, in the form that its operation needs. The working says how each was converted.

use std::borrow::Cow;

use super::job::{Failure, Job};
use crate::explain::conversion::{self, Route};
use crate::notation::document::Subject;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::linear::{from_grammar, linearity};
use crate::theory::automaton::minimize::minimal_dfa;
use crate::theory::automaton::names::StateNames;
use crate::theory::automaton::subset::{Trap, determinize};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::description::design;
use crate::theory::grammar::Grammar;
use crate::theory::regex::thompson::automaton_of;
use crate::theory::symbols::Alphabet;
use crate::working::paper::Paper;

/// An automaton for a regular document, and how it was made if it is not the document itself.
pub struct Regular<'a> {
    pub machine: Cow<'a, Automaton>,
    pub route: Option<Route>,
}

pub fn regular<'a>(
    subject: &'a Subject,
    budget: &Budget,
) -> Result<Option<Regular<'a>>, Exhausted> {
    let made = |route, machine| Regular { machine: Cow::Owned(machine), route: Some(route) };
    Ok(match subject {
        Subject::Automaton(machine) => {
            Some(Regular { machine: Cow::Borrowed(machine), route: None })
        }
        Subject::Regex(regex, _) => Some(made(Route::Thompson, automaton_of(regex, budget)?)),
        Subject::Description(description) => {
            Some(made(Route::Design, design(description, budget)?.dfa))
        }
        Subject::Grammar(grammar) => linearity(grammar)
            .ok()
            .map(|side| made(Route::LinearGrammar, from_grammar(grammar, side, |_, _| {}))),
        Subject::Proof(..)
        | Subject::Pushdown(_)
        | Subject::Phrase(_)
        | Subject::Lexer(_)
        | Subject::Program(_)
        | Subject::Code(_) => None,
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Automaton,
    /// A DFA as it is, and anything else as its minimal DFA, which keeps a working short.
    SmallDfa,
}

impl<'a> Job<'a> {
    fn input(&self, index: usize) -> Result<&'a Subject, Failure> {
        self.inputs.get(index).copied().ok_or_else(|| self.mismatch())
    }

    pub(super) fn subject(&self) -> Result<&'a Subject, Failure> {
        self.input(0)
    }

    /// `perform` has checked the inputs against the table, so this only keeps a wrong entry from panicking.
    pub(super) fn mismatch(&self) -> Failure {
        Failure::Refused(format!("{} cannot work on this input", self.invocation.operation.name))
    }

    pub(super) fn grammar(&self) -> Result<&'a Grammar, Failure> {
        if let Subject::Grammar(grammar) = self.subject()? {
            Ok(grammar)
        } else {
            Err(self.mismatch())
        }
    }

    /// For a working that does not speak of the machine's states.
    pub(super) fn automaton_unsaid(&self) -> Result<Cow<'a, Automaton>, Failure> {
        Ok(regular(self.subject()?, self.budget)?.ok_or_else(|| self.mismatch())?.machine)
    }

    fn convert(
        &mut self,
        index: usize,
        need: Need,
        alphabet: Option<&Alphabet>,
    ) -> Result<Cow<'a, Automaton>, Failure> {
        let subject = self.input(index)?;
        let Regular { mut machine, mut route } =
            regular(subject, self.budget)?.ok_or_else(|| self.mismatch())?;
        if let Some(alphabet) = alphabet.filter(|&alphabet| *alphabet != machine.alphabet) {
            machine = Cow::Owned(machine.over(alphabet));
        }
        let is_small_dfa =
            matches!(route, None | Some(Route::Design)) && machine.kind().is_deterministic();
        if need == Need::SmallDfa && !is_small_dfa {
            let mut minimal = minimal_dfa(&machine, self.budget)?;
            // Letters on the left and numbers on the right keep the two apart in a pair.
            if index > 0 {
                minimal.names = StateNames::numbered(minimal.state_count());
            }
            (machine, route) = (Cow::Owned(minimal), Some(Route::Minimal));
        }
        if let Some(route) = route {
            let whose = match (self.inputs.len(), index) {
                (1, _) => format!("the {}", subject.kind().name()),
                (_, 0) => "the left side".to_owned(),
                _ => "the right side".to_owned(),
            };
            conversion::converted(route, &whose, &machine, &mut self.paper);
        }
        if let (0, Cow::Owned(machine)) = (index, &machine) {
            self.paper.turn_to(machine);
        }
        Ok(machine)
    }

    pub(super) fn machine(&mut self, need: Need) -> Result<Cow<'a, Automaton>, Failure> {
        self.convert(0, need, None)
    }

    pub(super) fn machine_over(
        &mut self,
        need: Need,
        alphabet: &Alphabet,
    ) -> Result<Cow<'a, Automaton>, Failure> {
        self.convert(0, need, Some(alphabet))
    }

    /// Both inputs, over the symbols of either.
    pub(super) fn machines(&mut self, need: Need) -> Result<[Cow<'a, Automaton>; 2], Failure> {
        let alphabet = self.input(0)?.alphabet().merged(self.input(1)?.alphabet());
        Ok([self.convert(0, need, Some(&alphabet))?, self.convert(1, need, Some(&alphabet))?])
    }

    /// The same, for a working that does not speak of them.
    pub(super) fn machines_unsaid(&mut self) -> Result<[Cow<'a, Automaton>; 2], Failure> {
        let paper = std::mem::replace(&mut self.paper, Paper::new(false));
        let machines = self.machines(Need::Automaton);
        self.paper = paper;
        machines
    }

    pub(super) fn complete_dfas(&mut self) -> Result<[Dfa; 2], Failure> {
        let [left, right] = self.machines(Need::SmallDfa)?;
        Ok([Dfa::complete(&left, self.budget)?, Dfa::complete(&right, self.budget)?])
    }

    /// The subject as a DFA, by the subset construction alone.
    pub(super) fn dfa(&mut self) -> Result<Cow<'a, Automaton>, Failure> {
        let machine = self.machine(Need::Automaton)?;
        if machine.kind().is_deterministic() {
            return Ok(machine);
        }
        let result = determinize(&machine, Trap::Keep, self.budget)?;
        conversion::determinized(&machine, &result, &mut self.paper);
        self.paper.turn_to(&result.dfa);
        Ok(Cow::Owned(result.dfa))
    }
}
