//! Exercises: setting one, marking the answer in the editor, and showing the solution.

use std::cell::Cell;

use super::app::{Action, App, Confirmed, Pane};
use super::command::{Command, PracticeCommand};
use super::editor::Editor;
use super::key::{Direction, Key};
use super::popup::Popup;
use super::popup::confirm::Confirm;
use super::popup::pager::Pager;
use super::popup::picker::{Item, Picker};
use super::popup::prompt::{Prompt, Then};
use super::tab::Tab;
use crate::notation::spelling::excerpt;
use crate::operations::answer::{Answer, Form};
use crate::operations::arguments::Invocation;
use crate::operations::{Operation, Takes};
use crate::practice::exercise::{Exercise, Given};
use crate::practice::marking::{FULL_MARKS, Marker, Marking, Strictness, Submission, Witness};
use crate::practice::topics::{Code, Source};
use crate::store::progress::today;
use crate::store::session::{Document, Expect};
use crate::theory::budget::Budget;

const LANGUAGE: &str = "language";

/// The last marking of a document, which the trace pane shows in place of any trace.
pub struct Marks {
    /// Or why there is none.
    pub marking: Result<Marking, String>,
    /// What it was marked against, which need not be the document's own exercise.
    exercise: Exercise,
    /// It stays in view while its mistakes are mended.
    pub is_stale: bool,
    pub scroll: Cell<usize>,
}

impl Marks {
    /// The budget keeps the wait short enough to need no thread.
    pub fn of(document: &Document, exercise: Exercise) -> Self {
        let mark = || {
            let (task, budget) = (exercise.task()?, Budget::unasked());
            let submission = Submission { source: &document.source, kind: Some(document.kind) };
            Marker::new(&task, Strictness::default(), &budget)?.mark(submission, &budget)
        };
        let marking = match document.is_unanswered() {
            true => Err("there is no answer yet".to_owned()),
            false => {
                mark().map_err(|unmarked| unmarked.cause().replace(" (--max-states sets it)", ""))
            }
        };
        Self { marking, exercise, is_stale: false, scroll: Cell::new(0) }
    }

    pub fn points(&self) -> u8 {
        self.marking.as_ref().map_or(0, Marking::marks)
    }
}

impl Tab {
    pub fn witness(&self) -> Option<&Witness> {
        self.marks.as_ref()?.marking.as_ref().ok()?.witness.as_ref()
    }

    pub fn exercise(&self) -> Option<&Exercise> {
        self.document.exercise.as_ref().or(self.marks.as_ref().map(|marks| &marks.exercise))
    }

    fn given(&self) -> Given {
        Given { kind: self.document.kind, source: self.document.source.clone() }
    }
}

impl App {
    pub fn practice_command(&mut self, command: PracticeCommand, argument: Option<String>) {
        let argument = argument.as_deref().map(str::trim).filter(|text| !text.is_empty());
        match command {
            PracticeCommand::Mark | PracticeCommand::HandIn if self.is_sitting() => {
                self.ask_to_hand_in()
            }
            PracticeCommand::HandIn | PracticeCommand::Results => self.show_results(),
            PracticeCommand::Check
                if argument.is_some() || self.tab().document.exercise.is_none() =>
            {
                self.check(argument)
            }
            PracticeCommand::Check | PracticeCommand::Mark => {
                self.tab().exercise().cloned().into_iter().for_each(|exercise| self.mark(exercise))
            }
            PracticeCommand::Witness => self.run_witness(),
            PracticeCommand::Solution => self.ask_to_reveal(Confirmed::ShowSolution),
            PracticeCommand::Reference => self.ask_to_reveal(Confirmed::OpenReference),
            PracticeCommand::MakeExercise => self.make_exercise(argument),
            PracticeCommand::NextQuestion => self.next_question(),
            PracticeCommand::Revise => self.revise(argument),
            PracticeCommand::Exam => {
                let level_or_code = |typed: &str| {
                    if typed.starts_with(char::is_numeric) {
                        format!("exam-{typed}")
                    } else {
                        typed.to_owned()
                    }
                };
                self.revise(Some(&argument.map_or("exam".to_owned(), level_or_code)))
            }
        }
    }

    pub fn practice_obstacle(&self, command: PracticeCommand) -> Option<&'static str> {
        use PracticeCommand::*;
        let tab = self.tab();
        match command {
            Check | Witness | Solution | Reference | MakeExercise | NextQuestion | Results
                if self.is_sitting() =>
            {
                Some("must wait until the exam is handed in")
            }
            Mark | Solution | Reference if tab.exercise().is_none() && !self.is_sitting() => {
                Some("needs an exercise: try revise, or check")
            }
            Witness if tab.witness().is_none() => Some("needs a marking that found a word"),
            NextQuestion if self.code().is_none() => Some("needs a generated question: try revise"),
            HandIn | Results if self.session.exam.is_none() => Some("needs an exam"),
            Check | MakeExercise
                if tab.reading.subject.is_none() && tab.document.exercise.is_none() =>
            {
                Some("needs a document with no fault")
            }
            _ => None,
        }
    }

    fn mark(&mut self, exercise: Exercise) {
        let marks = Marks::of(&self.tab().document, exercise);
        // A slip of notation is no attempt.
        let points = marks.marking.is_ok().then(|| marks.points());
        self.focus = if points.is_some() { Pane::Trace } else { Pane::Editor };
        (self.tab_mut().marks, self.tab_mut().trace) = (Some(marks), None);
        points.into_iter().for_each(|points| self.note_first_attempt(self.session.current, points));
    }

    /// Only the first attempt at a generated question goes on the record.
    pub fn note_first_attempt(&mut self, index: usize, points: u8) {
        let counts = |exercise: &&mut Exercise| {
            exercise.marks.is_none() && (exercise.code.is_some() || self.session.exam.is_some())
        };
        let Some(exercise) = self.session.tabs[index].document.exercise.as_mut().filter(counts)
        else {
            return;
        };
        exercise.marks = Some(points);
        if let Some(Code { source: Source::Topic(topic), level, .. }) =
            exercise.code.as_deref().and_then(Code::parse)
        {
            self.change_progress(|progress| {
                progress.note(topic, points == FULL_MARKS, level, today())
            });
        }
    }

    /// It becomes a test word too, so that the editor shows when it is mended.
    fn run_witness(&mut self) {
        let Some((Witness { word, is_wanted }, run)) =
            self.tab().witness().cloned().zip(Operation::named("run"))
        else {
            return;
        };
        self.tab_mut()
            .add_word(&word, Some(if is_wanted { Expect::Accept } else { Expect::Reject }));
        self.operate(run, &word);
    }

    fn ask_to_reveal(&mut self, confirmed: Confirmed) {
        let question = match &self.tab().document.exercise {
            Some(Exercise { code: Some(_), marks: None, .. }) => {
                "Your answer has not been marked, so this question will count as a miss."
            }
            Some(Exercise { marks: None, .. }) if self.tab().marks.is_none() => {
                "Your answer has not been marked yet."
            }
            _ => return self.update(Action::Confirmed(confirmed)),
        };
        self.popup = Some(Popup::Confirm(Confirm::yes_or_no(
            question.to_owned(),
            "show the solution",
            confirmed,
        )));
    }

    pub fn show_solution(&mut self) {
        self.note_first_attempt(self.session.current, 0);
        let Some(exercise) = self.tab().exercise() else { return };
        match exercise.task().and_then(|task| task.solution(self.signs, &Budget::unasked())) {
            Ok(working) => {
                self.popup = Some(Popup::Pager(Pager::of_working(
                    format!("Solution of {}", self.tab().document.name),
                    working,
                    self.signs,
                )))
            }
            Err(failure) => self.complain(failure),
        }
    }

    pub fn open_reference(&mut self) {
        self.note_first_attempt(self.session.current, 0);
        let Some(exercise) = self.tab().exercise().cloned() else { return };
        let (name, question) =
            (self.tab().document.name.clone(), self.tab().document.question.clone());
        let mut invocation = exercise.task().ok().and_then(|task| task.solving());
        let mut add = |suffix: &str, Given { kind, source }| {
            self.session.add(Tab::new(Document::new(format!("{name}-{suffix}"), kind, source)));
            self.tab().document.name.clone()
        };
        let other = exercise.other.map(|other| add("other", other));
        add("reference", exercise.reference);
        invocation.iter_mut().for_each(|invocation| invocation.other.clone_from(&other));
        self.tab_mut().document.question = question;
        invocation.into_iter().for_each(|invocation| self.tab_mut().start_trace(invocation));
        self.show(self.session.current);
    }

    fn choose_check(&mut self) {
        let command = Command::Practice(PracticeCommand::Check);
        let item = |name: &str, detail: &str| Item {
            label: name.to_owned(),
            detail: detail.to_owned(),
            action: Action::Command(command, Some(name.to_owned())),
        };
        let subject = self.tab().reading.subject.as_ref();
        let applies = |operation: &&Operation| {
            operation.answer != Answer::Unmarked
                && self.refusal(operation).is_none()
                && subject.and_then(operation.moot).is_none()
        };
        let mut operations: Vec<&Operation> = Operation::all().filter(applies).collect();
        operations.sort_by_key(|operation| operation.home != Some(self.tab().document.kind));
        let items = operations.into_iter().map(|operation| item(operation.name, operation.summary));
        let language = item(LANGUAGE, "This document is the answer: compare it with another");
        self.popup = Some(Popup::Picker(
            Picker::new("Check your answer to which operation?", items.chain([language]).collect())
                .or_typed(Then::Command(command)),
        ));
    }

    /// `language OTHER` marks this document. `OPERATION [ARGUMENTS] [ANSWER]` opens an answer to it.
    fn check(&mut self, typed: Option<&str>) {
        let Some(typed) = typed else { return self.choose_check() };
        let (name, rest) =
            typed.split_once(' ').map_or((typed, ""), |(name, rest)| (name, rest.trim()));
        let operation = Operation::named(name);
        let then = Then::Prefixed(Command::Practice(PracticeCommand::Check), format!("{name} "));
        match operation {
            None if name != LANGUAGE => {
                self.complain(format!("There is no operation `{}` to check.", excerpt(name)))
            }
            _ if rest.is_empty()
                && operation.is_none_or(|operation| operation.takes.inputs() == 2) =>
            {
                self.ask_for_other(Takes::Language, then)
            }
            Some(operation)
                if let Some((_, question)) =
                    operation.operands.required().filter(|_| rest.is_empty()) =>
            {
                self.popup = Some(Popup::Prompt(Prompt::new(
                    format!("check {name}: {question}"),
                    String::new(),
                    then,
                )));
            }
            Some(operation) => {
                self.open_answer(operation, rest).unwrap_or_else(|fault| self.complain(fault))
            }
            None => match self.other_source(rest) {
                Ok(reference) => self.mark(Exercise::design(reference, Form::Any)),
                Err(fault) => self.complain(fault),
            },
        }
    }

    fn open_answer(
        &mut self,
        operation: &'static Operation,
        arguments: &str,
    ) -> Result<(), String> {
        let (before, last) = arguments.rsplit_once(' ').unwrap_or(("", arguments));
        let is_answer = |tab: &&Tab| {
            tab.document.name == last
                && (operation.takes.inputs() < 2 && operation.operands.required().is_none()
                    || !before.is_empty())
        };
        let written = self.session.tabs.iter().find(is_answer).map(Tab::given);
        let mut invocation =
            Invocation::parse(operation, if written.is_some() { before } else { arguments })?;
        let other = invocation.other.take().map(|name| self.other_source(&name)).transpose()?;
        let exercise = Exercise {
            other,
            ..Exercise::of_operation(invocation.to_string(), self.tab().given())
        };
        let task = exercise.task().map_err(|failure| failure.to_string())?;
        Marker::new(&task, Strictness::default(), &Budget::unasked())
            .map_err(|failure| failure.to_string())?;
        let (name, question) = (
            format!("{}-answer", self.tab().document.name),
            format!("Your answer to {invocation}, on this:"),
        );
        let mut document = Document::asking(name, question, exercise.clone())
            .map_err(|failure| failure.to_string())?;
        let is_written = written
            .map(|Given { kind, source }| (document.kind, document.source) = (kind, source))
            .is_some();
        self.set(document);
        if is_written {
            self.mark(exercise);
        }
        Ok(())
    }

    /// Adds an exercise, ready to be answered.
    pub fn set(&mut self, document: Document) {
        self.session.add(Tab::new(document));
        (self.focus, self.zoomed) = (Pane::Editor, false);
    }

    /// For a teacher: a question whose model answer is this document.
    fn make_exercise(&mut self, form: Option<&str>) {
        let Some(form) = form.and_then(Form::named) else {
            let item = |form: Form| {
                let (name, asked) = form.terms();
                Item {
                    label: name.to_owned(),
                    detail: format!("Ask for {asked}"),
                    action: Action::Command(
                        Command::Practice(PracticeCommand::MakeExercise),
                        Some(name.to_owned()),
                    ),
                }
            };
            return self.popup = Some(Popup::Picker(Picker::new(
                "What must the answer be?",
                Form::ALL.map(item).into(),
            )));
        };
        let Document { name, title, question, .. } = self.tab().document.clone();
        match Document::asking(
            format!("{name}-exercise"),
            question,
            Exercise::design(self.tab().given(), form),
        ) {
            Ok(document) => {
                self.set(Document { title, ..document });
                self.say(format!("This exercise keeps {name} as its hidden reference. :question sets what it asks."));
            }
            Err(failure) => self.complain(failure),
        }
    }

    /// Enter does what is most likely wanted next.
    pub fn press_in_marks(&mut self, key: Key) {
        let Some(marks) = &mut self.tab_mut().marks else { return };
        let scroll = marks.scroll.get_mut();
        match key {
            Key::Arrow(Direction::Up) | Key::PageUp => *scroll = scroll.saturating_sub(1),
            Key::Arrow(Direction::Down) | Key::PageDown => *scroll += 1,
            Key::Enter if marks.points() == FULL_MARKS && self.code().is_some() => {
                self.next_question()
            }
            Key::Enter => {
                self.focus = Pane::Editor;
                // A grid takes typing at once, and text should too.
                if matches!(self.tab().editor, Editor::Text(_)) {
                    self.tab_mut().press(key);
                }
            }
            _ => {}
        }
    }
}
