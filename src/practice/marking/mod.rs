//! Marking a finished answer: whether it is right, and where and why it is not.

mod alignment;
mod classes;
mod computations;
mod derivations;
mod forms;
pub mod grammar_forms;
mod grammars;
mod language;
mod ledgers;
mod ll1;
mod lr;
mod programs;
mod reading;
mod results;
mod runs;
mod same_states;
mod subsets;
mod tokens;
mod tuples;

pub(super) use results::results;

use super::task::Task;
use crate::notation::answer::yes_or_no;
use crate::notation::document::{DocumentKind, Subject};
use crate::notation::report::{Diagnostic, Place, Report, Span};
use crate::notation::spelling::{Signs, count};
use crate::operations::answer::Answer;
use crate::operations::arguments::Invocation;
use crate::operations::job::{Failure, Wanted};
use crate::render::line::{Line, Tone, line};
use crate::theory::budget::Budget;
use crate::working::text::{Text, text};
use language::Reference;

pub const FULL_MARKS: u8 = 10;
/// However little is wrong, a wrong answer stays clear of full marks.
const MOST_IF_WRONG: usize = 8;
/// Marking stops at this many mistakes.
const MAX_MISTAKES: usize = 100;

#[derive(Clone, Debug)]
pub struct Mistake {
    /// The state, cell, nonterminal or word.
    pub at: Text,
    pub message: Text,
    /// In the answer.
    pub place: Option<Place>,
}

impl Mistake {
    /// With its place in front, unless the message names that itself.
    pub fn sentence(&self) -> Text {
        let is_named = self.at.as_str() == "form" || self.message.as_str().starts_with("Yours");
        if is_named { self.message.clone() } else { text!("{}: {}", self.at, self.message) }
    }
}

/// A shortest word that the answer gets wrong.
#[derive(Clone, Debug)]
pub struct Witness {
    pub word: String,
    /// Whether it is in the language, and so wrongly rejected.
    pub is_wanted: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Marking {
    pub mistakes: Vec<Mistake>,
    /// What is worth knowing, and costs no marks.
    pub remarks: Vec<Text>,
    pub witness: Option<Witness>,
    /// Where languages were only compared as far as words of this length.
    pub compared_up_to: Option<usize>,
    /// Where code was only compared by running it so many times.
    runs_compared: Option<usize>,
    /// Of a DFA with the right language.
    pub is_minimal: Option<bool>,
    /// How many of the things to be found were right, and how many there were.
    credit: (usize, usize),
}

impl Marking {
    fn add(&mut self, at: Text, message: Text, place: Option<Place>) {
        match self.mistakes.len() {
            ..MAX_MISTAKES => self.mistakes.push(Mistake { at, message, place }),
            _ => self.remark(text!("Only the first {} mistakes are listed.", MAX_MISTAKES)),
        }
    }

    fn remark(&mut self, remark: Text) {
        self.remarks.extend((!self.remarks.contains(&remark)).then_some(remark));
    }

    /// Counts one thing to be found.
    fn tally(&mut self, is_right: bool) {
        self.credit = (self.credit.0 + usize::from(is_right), self.credit.1 + 1);
    }

    pub fn is_correct(&self) -> bool {
        self.mistakes.is_empty()
    }

    /// Out of `FULL_MARKS`.
    pub fn marks(&self) -> u8 {
        let share = (self.credit.0 * usize::from(FULL_MARKS))
            .checked_div(self.credit.1)
            .unwrap_or_default();
        if self.is_correct() { FULL_MARKS } else { share.min(MOST_IF_WRONG) as u8 }
    }

    /// The verdict, each mistake and each remark. With a width, they are broken to fit it.
    pub fn lines(&self, width: Option<usize>, signs: Signs) -> Vec<Line> {
        let (sign, tone) = if self.is_correct() { ("✓", Tone::Good) } else { ("✗", Tone::Bad) };
        let verdict = line(&text!("{} {}", sign, self.verdict()), signs).toned(tone);
        let mistakes =
            self.mistakes.iter().map(|mistake| line(&text!("- {}", mistake.sentence()), signs));
        let remarks = self
            .remarks
            .iter()
            .map(|remark| line(&text!("Note: {}", remark), signs).toned(Tone::Faint));
        let fitted = |line: Line| width.map_or(vec![line.clone()], |width| line.wrap(width, 2));
        [verdict].into_iter().chain(mistakes).chain(remarks).flat_map(fitted).collect()
    }

    pub fn verdict(&self) -> Text {
        match (self.mistakes.len(), self.compared_up_to) {
            (0, None) if let Some(runs) = self.runs_compared => text!(
                "Right on {} from different starting values. This is not a proof.",
                count(runs, "run")
            ),
            (0, None) => text!("Right."),
            (0, Some(length)) => text!(
                "Right on all words up to length {}. This is not a proof: a longer word could still differ.",
                length
            ),
            (mistakes, _) => text!("Wrong: {}.", count(mistakes, "mistake")),
        }
    }
}

/// Why an answer has no marking.
#[derive(Debug)]
pub enum Unmarked {
    /// The report is about this text.
    Unreadable {
        source: String,
        report: Box<Report>,
    },
    Failed(Failure),
}

impl Unmarked {
    fn at(source: &str, span: Span, message: impl Into<String>) -> Self {
        let mut report = Report::default();
        report.error(span, message);
        Self::Unreadable { source: source.to_owned(), report: report.into() }
    }

    /// In one line.
    pub fn cause(&self) -> String {
        match self {
            Self::Failed(failure) => failure.to_string(),
            Self::Unreadable { source, report } => {
                let describe = |fault: &Diagnostic| {
                    format!("line {}: {}", fault.span.line_and_column(source).0, fault.message)
                };
                report.errors().next().map(describe).unwrap_or_default()
            }
        }
    }
}

impl<Cause: Into<Failure>> From<Cause> for Unmarked {
    fn from(cause: Cause) -> Self {
        Self::Failed(cause.into())
    }
}

/// What was handed in.
#[derive(Clone, Copy)]
pub struct Submission<'a> {
    pub source: &'a str,
    /// Unless it is given, the content decides.
    pub kind: Option<DocumentKind>,
}

/// Which of the lines of a written answer must be there.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Coverage {
    #[default]
    All,
    OnlyGiven,
    /// Those of one function, such as FIRST.
    Only(String),
}

#[derive(Clone, Debug, Default)]
pub struct Strictness {
    pub coverage: Coverage,
    /// How far grammars are compared. Unless it is given, as far as is quick.
    pub max_length: Option<usize>,
}

/// It works the task out once, however many answers it marks.
pub struct Marker<'a> {
    task: &'a Task,
    strictness: Strictness,
    /// The language to be given, where the answer is a document.
    reference: Option<Reference>,
}

impl<'a> Marker<'a> {
    pub fn new(task: &'a Task, strictness: Strictness, budget: &Budget) -> Result<Self, Failure> {
        let reference = match (&task.invocation, task.answer()) {
            (Some(invocation), Answer::Unmarked) => {
                return Err(Failure::Refused(format!(
                    "{} has no finished answer to mark; practise its working instead",
                    invocation.operation.name
                )));
            }
            (_, answer) if answer.is_written() => None,
            (Some(invocation), _) if !invocation.operation.keeps_language => {
                let result = task.perform(Wanted::ResultOnly, budget)?.product;
                result.subject().map(|result| Reference::new(result.clone(), budget)).transpose()?
            }
            _ => Some(Reference::new(task.subject().clone(), budget)?),
        };
        Ok(Self { task, strictness, reference })
    }

    pub fn mark(&self, submission: Submission, budget: &Budget) -> Result<Marking, Unmarked> {
        let (task, source, coverage) = (self.task, submission.source, &self.strictness.coverage);
        let Some(reference) = &self.reference else {
            return match task.answer() {
                Answer::Runs
                    if let (Subject::Pushdown(pda), Some(word)) =
                        (task.subject(), task.invocation.as_ref().and_then(Invocation::word))
                        && (source.trim_start().starts_with('(') && source.contains(',')
                            || yes_or_no(source) == Some(true)
                                && task
                                    .invocation
                                    .as_ref()
                                    .is_some_and(|asked| asked.operands.len() == 1)) =>
                {
                    computations::mark_computation(pda, word, source, budget)
                }
                Answer::Runs => runs::mark(task, source, budget),
                Answer::Lr => lr::mark_lr(task, source, budget),
                Answer::Tokens => tokens::mark_tokens(task, source, budget),
                Answer::Code { is_optimized } => {
                    programs::mark_code(task, source, is_optimized, budget)
                }
                Answer::TargetCode => programs::mark_target_code(task, source, budget),
                Answer::Derivation => derivations::mark_derivation(task, source, budget),
                Answer::TwoTrees => derivations::mark_two_trees(task, source, budget),
                Answer::Ll1 => ll1::mark(task, source, coverage, budget),
                Answer::List => results::mark_list(task, source, budget),
                _ => results::mark(task, source, coverage, budget),
            };
        };
        let form = task.form();
        let by_language =
            |answer: &Subject| reference.mark(answer, form, self.strictness.max_length, budget);
        let read = || reading::document(submission, form, reference.subject.alphabet());
        let marking = match task.answer() {
            Answer::Subsets => subsets::mark(reference, submission, form, budget)?,
            Answer::Classes => classes::mark(reference, submission, budget)?,
            Answer::SameStates => {
                let answer = read()?;
                same_states::refine(by_language(&answer)?, task.subject(), &answer, budget)?
            }
            Answer::Rewritten => {
                let answer = read()?;
                forms::rewritten(by_language(&answer)?, task, &answer, budget)?
            }
            _ => by_language(&read()?)?,
        };
        Ok(marking)
    }
}
