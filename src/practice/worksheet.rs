//! Generated questions and their solutions, as one working that any format can print.

use super::topics::Question;
use crate::notation::document::Subject;
use crate::notation::spelling::Signs;
use crate::operations::job::Failure;
use crate::theory::budget::Budget;
use crate::theory::ids::Id;
use crate::working::Part;
use crate::working::figure::{CellAt, Figure, Shape, Table};
use crate::working::step::{Step, StepId};
use crate::working::text::{Role, Text, text};

fn question_part(number: usize, question: &Question, signs: Signs) -> Result<Part, Failure> {
    let task = question.exercise.task()?;
    let listing = |subject: &Subject| {
        let mut table = Table::default();
        for (row, line) in subject.print(signs).lines().enumerate() {
            table.write(CellAt { row, column: 0 }, StepId::new(0), Text::new(Role::Verbatim, line));
        }
        Figure::new(Text::default(), Shape::List(table))
    };
    Ok(Part {
        heading: text!("Question {}. {} ({})", number, question.title, question.code.to_string()),
        steps: [Step::new(text!("{}", question.question))].into_iter().collect(),
        figures: task.inputs().filter(|_| task.invocation.is_some()).map(listing).collect(),
        ..Part::default()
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
