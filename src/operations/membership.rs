//! `run`, on every kind of document.

use serde_json::{Value, json};

use super::inputs::{Need, regular};
use super::job::{Failure, Job, Product};
use super::json::states;
use crate::explain;
use crate::notation::document::Subject;
use crate::notation::word::{print_word, read_word};
use crate::theory::automaton::closure::Stepper;
use crate::theory::automaton::run::accepts;
use crate::theory::budget::{Budget, Exhausted};
use crate::working::paper::Paper;
use crate::working::text::{Text, text};

pub fn verdict_line(accepted: bool) -> Text {
    if accepted { text!("accept") } else { text!("reject") }
}

pub fn run(job: &mut Job) -> Result<Product, Failure> {
    let subject = job.subject()?;
    let machine = if matches!(subject, Subject::Grammar(_)) {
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
            None => explain::derivation::derive(job.grammar()?, &word, job.budget, &mut job.paper)?,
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
            if wants_sets {
                run["sets"] = sets.into();
            }
            runs.push(run);
        }
    }
    job.field("runs", || runs.into());
    job.verdict = Some(verdicts.iter().all(|&accepted| accepted).into());
    Ok(Product::Report(verdicts.into_iter().map(verdict_line).collect()))
}

/// Whether each word is accepted, with no working.
pub fn verdicts<'a>(
    subject: &Subject,
    words: impl Iterator<Item = &'a str>,
    budget: &Budget,
) -> Result<Vec<bool>, Exhausted> {
    let words = words.map(|text| read_word(text, subject.alphabet()));
    if let Subject::Grammar(grammar) = subject {
        return words
            .map(|word| explain::derivation::derive(grammar, &word, budget, &mut Paper::new(false)))
            .collect();
    }
    let machine = regular(subject, budget)?.map(|regular| regular.machine);
    Ok(words.filter_map(|word| Some(accepts(machine.as_ref()?, &word.symbols))).collect())
}
