//! How a session file holds an exercise, and a mock exam.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::session::{Document, StoredKind, block};
use crate::notation::document::DocumentKind;
use crate::operations::answer::Form;
use crate::operations::job::Failure;
use crate::practice::exercise::{Exercise, Given};
use crate::practice::task::Task;
use crate::practice::topics::Question;

/// Feedback is held back until it is handed in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exam {
    pub minutes: u32,
    /// The clock only runs while the exam is open.
    #[serde(default)]
    pub seconds_used: u32,
    #[serde(default)]
    pub is_handed_in: bool,
}

impl Exam {
    pub fn seconds_left(&self) -> u32 {
        self.minutes.saturating_mul(60).saturating_sub(self.seconds_used)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Exercise")]
struct StoredExercise {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    operation: Option<String>,
    reference: StoredGiven,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    other: Option<StoredGiven>,
    #[serde(default, skip_serializing_if = "is_any", with = "StoredForm")]
    form: Form,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    code: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    marks: Option<u8>,
}

fn is_any(form: &Form) -> bool {
    *form == Form::Any
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Given")]
struct StoredGiven {
    #[serde(with = "StoredKind")]
    kind: DocumentKind,
    #[serde(with = "block")]
    source: String,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Form", rename = "Form")]
enum StoredForm {
    Any,
    Dfa,
    CompleteDfa,
    MinimalDfa,
    Nfa,
    EpsilonFree,
    Regex,
    Grammar,
    LinearGrammar,
    NoLeftRecursion,
    LeftFactored,
    NoEpsilonRules,
    NoUnitRules,
    NoUselessSymbols,
    Clean,
    Cnf,
    Gnf,
    Pda,
    FinalStatePda,
    EmptyStackPda,
    DeterministicPda,
}

pub(super) fn serialize<S: Serializer>(
    exercise: &Option<Exercise>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let given = |Given { kind, source }| StoredGiven { kind, source };
    let stored = |Exercise { operation, reference, other, form, code, marks }| StoredExercise {
        operation,
        reference: given(reference),
        other: other.map(given),
        form,
        code,
        marks,
    };
    exercise.clone().map(stored).serialize(serializer)
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<Exercise>, D::Error> {
    let given = |StoredGiven { kind, source }| Given { kind, source };
    let own = |StoredExercise { operation, reference, other, form, code, marks }| Exercise {
        operation,
        reference: given(reference),
        other: other.map(given),
        form,
        code,
        marks,
    };
    Ok(Option::deserialize(deserializer)?.map(own))
}

impl Document {
    /// With the frame of an answer in its editor.
    pub fn asking(name: String, question: String, exercise: Exercise) -> Result<Self, Failure> {
        let task = exercise.task()?;
        Ok(Self {
            question,
            exercise: Some(exercise),
            ..Self::new(name, task.answer_kind(), task.blank_answer())
        })
    }

    pub fn of_question(
        Question { code, title, question, exercise }: Question,
    ) -> Result<Self, Failure> {
        Ok(Self { title: title.to_owned(), ..Self::asking(code.to_string(), question, exercise)? })
    }

    /// A teacher may leave the answer empty, and the student gets its frame.
    pub fn frame_the_answer(&mut self) {
        let is_framed = matches!(self.kind, DocumentKind::Automaton | DocumentKind::Answer)
            && self.source.is_empty();
        let task =
            self.exercise.as_ref().filter(|_| is_framed).and_then(|exercise| exercise.task().ok());
        if let Some(task) = task.filter(|task| task.answer_kind() == self.kind) {
            self.source = task.blank_answer();
        }
    }

    /// Whether it is an exercise on which nothing has been written.
    pub fn is_unanswered(&self) -> bool {
        let is_frame =
            |task: Task| task.blank_answer().split_whitespace().eq(self.source.split_whitespace());
        self.exercise.as_ref().is_some_and(|exercise| {
            self.source.trim().is_empty() || exercise.task().is_ok_and(is_frame)
        })
    }
}
