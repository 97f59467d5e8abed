//! Marking lines such as `FIRST(A) = {a, ε}` against the blanks of the working.

use super::{Coverage, Marking, Unmarked};
use crate::notation::answer::labelled::{content, entries};
use crate::notation::answer::yes_or_no;
use crate::notation::report::Span;
use crate::operations::job::{Failure, Product, Wanted};
use crate::practice::judge::{Judgement, judge, typed};
use crate::practice::task::Task;
use crate::theory::budget::Budget;
use crate::working::Working;
use crate::working::coaching::{Coaching, Sense};
use crate::working::step::{Blank, Value};
use crate::working::text::{Text, text};

const MAX_QUOTED: usize = 12;

impl Marking {
    /// Whatever cannot be read as an answer to the blank is wrong too.
    pub(super) fn judge(&mut self, at: Text, blank: &Blank, answer: &str) {
        let judgement = if answer.trim().is_empty() {
            Judgement::Unreadable(text!("Nothing is written here."))
        } else {
            judge(blank, answer)
        };
        self.tally(judgement == Judgement::Right);
        // One fault in a set says what the set is, and several do not.
        let needs_value = |faults: &[Text]| match &blank.value {
            Value::One(_) => true,
            Value::Set(members) => faults.len() > 2 && (1..=MAX_QUOTED).contains(&members.len()),
            Value::List(..) | Value::Partition(_) => false,
        };
        match judgement {
            Judgement::Right => {}
            Judgement::Unreadable(fault) => self.add(at, fault, None),
            Judgement::Wrong(faults) if needs_value(&faults) => {
                self.add(at, text!("{} It is {}.", Text::join(faults, " "), blank.value), None)
            }
            Judgement::Wrong(faults) => self.add(at, Text::join(faults, " "), None),
        }
    }
}

/// The blanks that a finished answer gives, each with its label if it has one.
pub fn results(working: &Working) -> Vec<(Option<Text>, &Blank)> {
    let steps = working.parts.iter().flat_map(|part| part.steps.iter());
    let blanks = steps.filter_map(|step| Some((step.label(), step.blank.as_ref()?)));
    blanks
        .filter(|(_, blank)| blank.coaching.as_ref().is_some_and(|coaching| coaching.is_result))
        .collect()
}

pub fn mark(
    task: &Task,
    source: &str,
    coverage: &Coverage,
    budget: &Budget,
) -> Result<Marking, Unmarked> {
    let outcome = task.perform(Wanted::Questions, budget)?;
    let (results, mut marking) = (results(&outcome.working), Marking::default());
    let labels: Vec<Text> = match &results[..] {
        _ if outcome.is_cut => {
            return Err(Failure::Refused(
                "this input is too large to mark line by line".to_owned(),
            )
            .into());
        }
        [] => return Err(Failure::Refused("this input has no answer to mark".to_owned()).into()),
        [(None, blank)] => {
            let said: Vec<&str> = content(source)
                .map(|line| line.text.split(':').next().unwrap_or_default())
                .collect();
            let said = said.join(" ");
            let said = said.split([',', ';']).next().unwrap_or_default();
            if let Judgement::Unreadable(fault) = judge(blank, said) {
                return Err(Unmarked::at(source, Span::default(), fault.as_str()));
            }
            marking.judge(text!("verdict"), blank, said);
            return Ok(marking);
        }
        labelled => labelled.iter().map(|(label, _)| label.clone().unwrap_or_default()).collect(),
    };
    // A closing verdict answers the working's last question.
    let last_blank = outcome
        .working
        .parts
        .iter()
        .flat_map(|part| part.steps.iter())
        .filter_map(|step| step.blank.as_ref())
        .next_back();
    let is_verdict = |blank: &&Blank| {
        blank.coaching.as_ref().is_some_and(|coaching| matches!(coaching.sense, Sense::YesOrNo(_)))
    };
    let source = match (last_blank.filter(is_verdict), source.trim_end().rsplit_once('\n')) {
        (Some(blank), Some((before, last))) if yes_or_no(last).is_some() => {
            marking.judge(text!("verdict"), blank, last);
            before
        }
        _ => source,
    };
    let expected = || format!("expected a line such as {} = …", labels[0].as_str());
    let entries = entries(source, &labels.iter().map(Text::as_str).collect::<Vec<_>>())
        .map_err(|span| Unmarked::at(source, span, expected()))?;
    if entries.is_empty() || entries.len() > 2 && entries.iter().all(|entry| entry.known.is_none())
    {
        return Err(Unmarked::at(source, Span::default(), expected()));
    }
    for entry in &entries {
        match entry.known {
            Some(index) => marking.judge(labels[index].clone(), results[index].1, &entry.value),
            None => marking.add(
                typed(&entry.label),
                text!("The question has nothing of this name."),
                None,
            ),
        }
    }
    let is_required = |label: &Text| match coverage {
        Coverage::All => true,
        Coverage::OnlyGiven => false,
        Coverage::Only(function) => label.as_str().to_lowercase().starts_with(function),
    };
    for (index, label) in labels.iter().enumerate().filter(|(_, label)| is_required(label)) {
        if entries.iter().all(|entry| entry.known != Some(index)) {
            marking.tally(false);
            marking.add(label.clone(), text!("It is missing from the answer."), None);
        }
    }
    Ok(marking)
}

pub fn mark_list(task: &Task, source: &str, budget: &Budget) -> Result<Marking, Unmarked> {
    let members = match task.perform(Wanted::ResultOnly, budget)?.product {
        Product::Report(lines) => lines,
        Product::Document(_) | Product::Reading(_) => Vec::new(),
    };
    let given: Vec<&str> = content(source)
        .map(|line| line.text.trim().trim_end_matches("...").trim_end_matches(['…', ' ', ',']))
        .collect();
    let mut marking = Marking::default();
    marking.judge(
        text!("list"),
        &Blank::coached(Value::Set(members), Coaching::default()),
        &given.join(", "),
    );
    Ok(marking)
}
