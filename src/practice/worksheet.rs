//! Generated questions and their solutions, as one working that any format can print.

use super::topics::Question;
use crate::notation::document::Subject;
use crate::notation::spelling::Signs;
use crate::operations::handout::{exhibit, listed};
use crate::operations::job::Failure;
use crate::theory::budget::Budget;
use crate::working::Part;
use crate::working::step::Step;
use crate::working::text::{Text, text};

fn question_part(number: usize, question: &Question, signs: Signs) -> Result<Part, Failure> {
    let task = question.exercise.task()?;
    let heading = text!("Question {}. {} ({})", number, question.title, question.code.to_string());
    let mut shown = task
        .inputs()
        .filter(|_| task.invocation.is_some())
        .zip(question.exercise.shown())
        .map(|(subject, given)| match subject {
            // Brackets that a regex does not need may be what the question is about.
            Subject::Regex(..) => listed(Text::default(), [text!("{}", given.source)].into_iter()),
            _ => exhibit(Text::default(), subject, signs),
        });
    let mut part = shown.next().unwrap_or_default();
    for other in shown {
        other.figures.iter().for_each(|figure| _ = part.figures.push(figure.clone()));
        part.exhibit = None;
    }
    Ok(Part {
        heading,
        steps: [Step::new(text!("{}", question.question))].into_iter().collect(),
        ..part
    })
}

pub fn questions(questions: &[Question], signs: Signs) -> Result<Vec<Part>, Failure> {
    (1..).zip(questions).map(|(number, question)| question_part(number, question, signs)).collect()
}

pub fn solutions(questions: &[Question], signs: Signs) -> Result<Vec<Part>, Failure> {
    let mut parts = Vec::new();
    for (number, question) in (1..).zip(questions) {
        let working = question.exercise.task()?.solution(signs, &Budget::default())?;
        let numbered =
            |part: Part| Part { heading: text!("Solution {}. {}", number, part.heading), ..part };
        parts.extend(working.parts.into_iter().map(numbered));
    }
    Ok(parts)
}
