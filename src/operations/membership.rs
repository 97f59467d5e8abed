//! `run`, on every kind of document.

use serde_json::{Value, json};

use super::inputs::{Need, regular};
use super::job::{Failure, Job, Product};
use super::json::states;
use crate::explain;
use crate::explain::derivation::derive;
use crate::explain::pushdown::pda_run::run_pda;
use crate::explain::word_terms::outcome;
use crate::notation::document::Subject;
use crate::notation::spelling::{count, excerpt};
use crate::notation::word::{print_word, read_word};
use crate::theory::automaton::closure::Stepper;
use crate::theory::automaton::linear::Side;
use crate::theory::automaton::run::accepts;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::symbols::Word;
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::{Role, Text, text};

pub fn verdict_line(accepted: bool) -> Text {
    if accepted { text!("accept") } else { text!("reject") }
}

pub fn run(job: &mut Job) -> Result<Product, Failure> {
    let subject = job.subject()?;
    let machine = if matches!(subject, Subject::Grammar(_) | Subject::Pushdown(_)) {
        None
    } else {
        Some(job.machine(Need::Automaton)?)
    };
    // The states of a machine that we made from a regex would mean nothing to a script.
    let wants_sets = job.wants_json() && matches!(subject, Subject::Automaton(_));
    let (mut verdicts, mut runs) = (Vec::new(), Vec::new());
    for text in &job.invocation.operands {
        job.budget.check_cancelled()?;
        let word = read_word(text, subject.alphabet());
        let mut sets: Vec<Value> = Vec::new();
        let accepted = match &machine {
            None => is_member(subject, &word, job.budget, &mut job.paper)?,
            Some(machine) => {
                let mut record = |set: &[_]| {
                    sets.extend(wants_sets.then(|| states(&machine.names, set.iter().copied())))
                };
                record(&Stepper::new(machine).closure(machine.start));
                explain::run::run(machine, &word, job.budget, &mut job.paper, record)?
            }
        };
        verdicts.push(accepted);
        if job.wants_json() {
            let mut run =
                json!({ "input": print_word(&word.symbols, &word.names), "accepted": accepted });
            if let Some(&expected) = job.invocation.expected.get(verdicts.len() - 1) {
                (run["expected"], run["passed"]) = (expected.into(), (expected == accepted).into());
            }
            if wants_sets {
                run["sets"] = sets.into();
            }
            runs.push(run);
        }
    }
    job.field("runs", || runs.into());
    let is_as_expected = |(index, &accepted): (usize, &bool)| {
        accepted == job.invocation.expected.get(index).copied().unwrap_or(true)
    };
    job.verdict = Some(verdicts.iter().enumerate().all(is_as_expected).into());
    if !job.invocation.expected.is_empty() {
        compare_with_expected(job, &verdicts);
    }
    Ok(Product::Report(verdicts.into_iter().map(verdict_line).collect()))
}

/// For a context-free document.
fn is_member(
    subject: &Subject,
    word: &Word,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<bool, Exhausted> {
    match subject {
        Subject::Grammar(grammar) => {
            Ok(derive(grammar, word, Side::Left, budget, paper)?.is_some())
        }
        Subject::Pushdown(pda) => run_pda(pda, word, budget, paper),
        _ => Ok(false),
    }
}

fn compare_with_expected(job: &mut Job, verdicts: &[bool]) {
    let tests = job.invocation.operands.iter().zip(verdicts).zip(&job.invocation.expected);
    let failed: Vec<_> = tests.filter(|((_, accepted), expected)| accepted != expected).collect();
    job.paper.part(text!("Batch tests"));
    for ((word, accepted), expected) in &failed {
        let word = if word.trim().is_empty() {
            text!("ε")
        } else {
            Text::new(Role::Verbatim, &excerpt(word))
        };
        job.paper.step(
            Step::new(text!(
                "{} is {}, and should be {}",
                word,
                outcome(**accepted),
                outcome(**expected)
            ))
            .verdict(false),
        );
    }
    job.paper.step(
        Step::new(text!(
            "{} of {} pass",
            verdicts.len() - failed.len(),
            count(verdicts.len(), "test")
        ))
        .verdict(failed.is_empty()),
    );
}

/// Whether each word is accepted, with no working.
pub fn verdicts<'a>(
    subject: &Subject,
    words: impl Iterator<Item = &'a str>,
    budget: &Budget,
) -> Result<Vec<bool>, Exhausted> {
    let words = words.map(|text| read_word(text, subject.alphabet()));
    if matches!(subject, Subject::Grammar(_) | Subject::Pushdown(_)) {
        return words
            .map(|word| is_member(subject, &word, budget, &mut Paper::new(false)))
            .collect();
    }
    let machine = regular(subject, budget)?.map(|regular| regular.machine);
    Ok(words.filter_map(|word| Some(accepts(machine.as_ref()?, &word.symbols))).collect())
}
