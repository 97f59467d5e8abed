//! Revision: the list of topics, and the sessions of questions that save themselves.

use std::path::{Path, PathBuf};

use files::FileError;

use super::app::{Action, App};
use super::command::{Command, PracticeCommand};
use super::exam::time_left;
use super::open_session::OpenSession;
use super::popup::Popup;
use super::popup::picker::{Item, Picker};
use super::popup::prompt::Then;
use super::saving::Overwrite;
use super::sessions::Departure;
use super::tab::Tab;
use crate::practice::schedule::Progress;
use crate::practice::topics::{Code, EXAMS, Request, SEEDS, Source};
use crate::store::exercise::Exam;
use crate::store::progress::today;
use crate::store::resume::Origin;
use crate::store::session::{Document, Session};
use crate::store::{files, unused_path};

/// Older questions that have been marked are dropped. The record keeps their results.
const KEPT_QUESTIONS: usize = 20;
const QUESTIONS: &str = "questions.ron";

impl App {
    /// An offer of recovery is not pushed aside.
    pub fn revising(mut self, topic: Option<String>) -> Self {
        if self.popup.is_none() {
            self.revise(topic.as_deref());
            self.settle();
        }
        self
    }

    /// Of the question in view, if it was generated.
    pub fn code(&self) -> Option<Code> {
        Code::parse(self.tab().document.exercise.as_ref()?.code.as_ref()?)
    }

    fn progress(&mut self) -> Progress {
        self.store.progress().unwrap_or_else(|error| {
            self.complain(format!("Your record cannot be read, and is left as it is. {error}"));
            Progress::default()
        })
    }

    pub fn change_progress(&mut self, change: impl FnOnce(&mut Progress)) {
        self.store
            .change_progress(change)
            .unwrap_or_else(|error| self.complain(format!("This is not on your record. {error}")));
    }

    /// The latest exam that has not been handed in.
    fn unfinished_exam(&self) -> Option<(PathBuf, Exam)> {
        let exams = self.store.latest(&self.store.revision_directory()).into_iter();
        exams
            .filter_map(|path| Some((Session::load(&path).ok()?.exam?, path)))
            .find(|(exam, _)| !exam.is_handed_in)
            .map(|(exam, path)| (path, exam))
    }

    fn choose_topic(&mut self) {
        let (progress, today, command) =
            (self.progress(), today(), Command::Practice(PracticeCommand::Revise));
        let item = |label: &str, detail: String| Item {
            label: label.to_owned(),
            detail,
            action: Action::Command(command, Some(label.to_owned())),
        };
        let unfinished = self.unfinished_exam().map(|(path, exam)| Item {
            label: "resume".to_owned(),
            detail: format!("{}, with {} left", files::stem(&path), time_left(&exam)),
            action: Action::Depart(Departure::Open(Origin::File(path))),
        });
        let exams = EXAMS.iter().map(|paper| {
            let code = Code { source: Source::Exam(paper), level: progress.usual_level(), seed: 0 };
            let last = progress.exams.iter().rfind(|exam| {
                Code::parse(&exam.code).is_some_and(|code| code.source.name() == paper.name)
            });
            let last = last
                .map(|exam| format!(", last {}/{}", exam.marks, exam.out_of))
                .unwrap_or_default();
            item(
                paper.name,
                format!(
                    "{:<23}level {}  {} min{last}",
                    paper.title,
                    code.level.number(),
                    code.minutes()
                ),
            )
        });
        let agenda = progress.agenda(today);
        let topics = agenda
            .iter()
            .map(|(topic, record)| item(topic.name, record.summary(topic, today, self.signs)));
        let first = if unfinished.is_some() {
            "resume"
        } else {
            agenda.first().map_or("", |(topic, _)| topic.name)
        };
        let picker = Picker::new(
            "Revise: pick a topic, or type a code",
            unfinished.into_iter().chain(exams).chain(topics).collect(),
        );
        self.popup =
            Some(Popup::Picker(picker.starting_at(first).or_typed(Then::Command(command))));
    }

    pub fn revise(&mut self, typed: Option<&str>) {
        match typed.map(Request::parse) {
            None => self.choose_topic(),
            Some(Ok(request)) => self.depart(Departure::Revise(request)),
            Some(Err(fault)) => self.complain(fault),
        }
    }

    /// On the same topic, at the level that the record now suggests.
    pub fn next_question(&mut self) {
        let request = self.code().map(|code| Request {
            source: code.source,
            level: None,
            seed: Some(self.dice.below(SEEDS as usize) as u32),
        });
        request.into_iter().for_each(|request| self.depart(Departure::Revise(request)));
    }

    pub fn begin_revision(&mut self, request: Request) -> Result<(), String> {
        let progress = self.progress();
        let level = match request.source {
            Source::Topic(topic) => progress.record(topic).level,
            Source::Exam(_) => progress.usual_level(),
        };
        let code = request.or(level, self.dice.below(SEEDS as usize) as u32);
        let documents: Vec<Document> = code
            .questions()
            .into_iter()
            .map(Document::of_question)
            .collect::<Result<_, _>>()
            .map_err(|failure| failure.to_string())?;
        match request.source {
            Source::Topic(_) => {
                documents.into_iter().try_for_each(|document| self.add_question(document, request))
            }
            Source::Exam(_) => self.begin_exam(code, request, documents),
        }
        .map_err(|error| format!("{error}. It is left as it is."))?;
        self.keep_revision(true);
        Ok(())
    }

    fn add_question(&mut self, document: Document, request: Request) -> Result<(), FileError> {
        let path = self.store.revision_directory().join(QUESTIONS);
        if self.session.path() != Some(&path) {
            let session = if self.store.has(&path) {
                Session::load(&path)?
            } else {
                Session::new("Revision".to_owned(), Vec::new())
            };
            self.enter(OpenSession::new(session, Some(Origin::File(path))));
        }
        // A question that was left half done comes before a new one.
        let is_waiting = |tab: &Tab| {
            let exercise = tab.document.exercise.as_ref();
            exercise
                .and_then(|exercise| Some((Code::parse(exercise.code.as_ref()?)?, exercise.marks)))
                .is_some_and(|(code, marks)| match request.seed {
                    Some(_) => code.to_string() == document.name,
                    None => {
                        marks.is_none()
                            && code.source.name() == request.source.name()
                            && request.level.is_none_or(|level| level == code.level)
                    }
                })
        };
        if let Some(index) = self.session.tabs.iter().position(is_waiting) {
            self.show(index);
            return Ok(());
        }
        let is_done = |tab: &Tab| {
            tab.document.notes.is_empty()
                && tab
                    .document
                    .exercise
                    .as_ref()
                    .is_some_and(|exercise| exercise.code.is_some() && exercise.marks.is_some())
        };
        let tabs = &mut self.session.tabs;
        if let Some(oldest) = tabs.iter().position(is_done).filter(|_| tabs.len() >= KEPT_QUESTIONS)
        {
            tabs.remove(oldest);
        }
        self.session.current = self.session.tabs.len() - 1;
        self.set(document);
        Ok(())
    }

    fn begin_exam(
        &mut self,
        code: Code,
        request: Request,
        mut documents: Vec<Document>,
    ) -> Result<(), FileError> {
        let path = self.store.revision_directory().join(format!("{code}.ron"));
        let is_meant = |own: &Path| request.seed.is_some() && *own == path;
        if let Some((path, _)) = self.unfinished_exam().filter(|(own, _)| is_meant(own)) {
            self.enter(OpenSession::new(Session::load(&path)?, Some(Origin::File(path))));
            return Ok(());
        }
        (1..)
            .zip(&mut documents)
            .for_each(|(number, document)| document.name = format!("Q{number}"));
        let exam = Exam { minutes: code.minutes(), seconds_used: 0, is_handed_in: false };
        let session = Session::new(code.to_string(), documents).with_exam(Some(exam));
        self.enter(OpenSession::new(
            session,
            Some(Origin::File(if self.store.is_sealed() { path } else { unused_path(&path) })),
        ));
        Ok(())
    }

    pub fn saves_itself(&self) -> bool {
        self.session.path().and_then(Path::parent) == Some(&self.store.revision_directory())
            && !self.session.needs_attention
            && !self.store.is_sealed()
    }

    /// Saves quietly if there is anything to save, or in any case. After a failure it waits for the user.
    pub fn keep_revision(&mut self, in_any_case: bool) {
        let is_due = in_any_case || self.session.is_modified();
        let Some(path) =
            self.session.path().filter(|_| is_due && self.saves_itself()).map(Path::to_owned)
        else {
            return;
        };
        let message = self.message.take();
        match self.save_to(path, Overwrite::OwnWork) {
            true => self.message = message,
            false => self.session.needs_attention = true,
        }
    }
}
