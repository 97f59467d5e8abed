//! Marking runs: lines such as `δ̂(q0, 10) = {q1}` and `10 is rejected`.

use super::{Marking, Unmarked};
use crate::explain::machine_terms::{state, state_set};
use crate::explain::state_reasons::{closure_coaching, step_coaching};
use crate::explain::word_terms::{self, outcome};
use crate::notation::answer::claims::{Claim, claim};
use crate::notation::answer::labelled::content;
use crate::notation::automaton::read_states;
use crate::notation::document::Subject;
use crate::notation::report::Span;
use crate::notation::word::{print_word, read_word};
use crate::operations::verdicts;
use crate::practice::task::Task;
use crate::theory::automaton::closure::Stepper;
use crate::theory::automaton::run::{delta_hat, delta_hat_from};
use crate::theory::automaton::{Automaton, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::symbols::Alphabet;
use crate::working::step::Blank;
use crate::working::text::{Text, text};

/// Each word of the task needs a verdict or its last set. The answer may speak of other words too.
pub fn mark(task: &Task, source: &str, budget: &Budget) -> Result<Marking, Unmarked> {
    let (subject, mut marking) = (task.subject(), Marking::default());
    let asked: &[String] = task.invocation.as_ref().map_or(&[], |invocation| &invocation.operands);
    let (mut unnamed, mut met) = (asked.iter(), Vec::new());
    for line in content(source) {
        let unreadable = |fault: &str| Unmarked::at(source, line.trim().span(), fault);
        let word = match (claim(line.text), subject) {
            (Some(Claim::Verdict { word, is_accepted }), _) => {
                let word = word.or_else(|| unnamed.next().cloned()).ok_or_else(|| {
                    unreadable("expected the word before its verdict, as in 0110: accept")
                })?;
                verdict(subject, &word, is_accepted, &mut marking, budget)?;
                word
            }
            (Some(Claim::States { from, word, value }), Subject::Automaton(machine)) => {
                let from =
                    read_states(&[from], &machine.names).map_err(|fault| unreadable(&fault))?;
                let [from] = from[..] else {
                    return Err(unreadable("expected one state to start from"));
                };
                states(machine, from, &word, &value, &mut marking);
                if from != machine.start { continue } else { word }
            }
            (Some(Claim::States { .. }), _) => {
                return Err(unreadable(
                    "only an automaton has states; expected a line such as 0110: accept",
                ));
            }
            (None, _) => {
                return Err(unreadable(
                    "expected a line such as d^(q0, 01) = {q1, q2}, or 01: accept",
                ));
            }
        };
        met.push(print_word_of(&word, subject));
    }
    if matches!(subject, Subject::Automaton(_)) && !asked.is_empty() && !source.contains('=') {
        marking.remark(text!(
            "Only the verdict is given. A marker will want the states after each prefix too."
        ));
    }
    if met.is_empty() && asked.is_empty() && marking.credit.1 == 0 {
        return Err(Unmarked::at(source, Span::default(), "expected a line such as 0110: accept"));
    }
    for word in asked.iter().filter(|word| !met.contains(&print_word_of(word, subject))) {
        marking.tally(false);
        marking.add(
            shown(word, subject.alphabet()),
            text!("The answer does not say how this run ends."),
            None,
        );
    }
    Ok(marking)
}

fn print_word_of(typed: &str, subject: &Subject) -> String {
    let word = read_word(typed, subject.alphabet());
    print_word(&word.symbols, &word.names)
}

fn shown(typed: &str, alphabet: &Alphabet) -> Text {
    let word = read_word(typed, alphabet);
    word_terms::word(&word.names, &word.symbols)
}

fn verdict(
    subject: &Subject,
    word: &str,
    claimed: Option<bool>,
    marking: &mut Marking,
    budget: &Budget,
) -> Result<(), Exhausted> {
    let is_accepted = verdicts(subject, [word].into_iter(), budget)?.contains(&true);
    marking.tally(claimed == Some(is_accepted));
    let why = match subject {
        Subject::Automaton(machine) => text!(
            ": the run ends in {}",
            state_set(
                &machine.names,
                &delta_hat(machine, &read_word(word, &machine.alphabet).symbols, |_| {})
            )
        ),
        _ => Text::default(),
    };
    match claimed {
        None => marking.add(
            shown(word, subject.alphabet()),
            text!("No verdict is written here: accept or reject."),
            None,
        ),
        Some(claimed) if claimed != is_accepted => marking.add(
            shown(word, subject.alphabet()),
            text!("It is {}{}.", outcome(is_accepted), why),
            None,
        ),
        Some(_) => {}
    }
    Ok(())
}

fn states(machine: &Automaton, from: StateId, typed: &str, value: &str, marking: &mut Marking) {
    let word = read_word(typed, &machine.alphabet);
    let mut coaching = closure_coaching(machine, from, &Stepper::new(machine).closure(from));
    let mut left = word.symbols.len();
    let last = delta_hat_from(machine, from, &word.symbols, |step| {
        left -= 1;
        if left == 0 {
            coaching = step_coaching(machine, step, &word_terms::symbol(&word.names, step.symbol));
        }
    });
    let at = text!("δ̂({}, {})", state(&machine.names, from), shown(typed, &machine.alphabet));
    marking.judge(at, &Blank::coached(state_set(&machine.names, &last), coaching), value);
}
