//! Sitting an exam: the clock, handing in, and the marks.

use std::time::{Duration, Instant};

use super::app::{Action, App, Confirmed};
use super::exercises::Marks;
use super::popup::Popup;
use super::popup::confirm::Confirm;
use super::popup::picker::{Item, Picker};
use super::tab::Tab;
use crate::notation::spelling::count;
use crate::practice::marking::FULL_MARKS;
use crate::practice::schedule::ExamRecord;
use crate::store::exercise::Exam;
use crate::store::progress::today;

/// A longer gap between two looks at the clock is time that the program was stopped.
const LONGEST_GAP: Duration = Duration::from_secs(5);
/// How much of the clock a crash may give back, in seconds.
const CLOCK_PACE: u32 = 10;

/// In minutes, until the last one.
pub fn time_left(exam: &Exam) -> String {
    match exam.seconds_left() {
        seconds @ ..60 => format!("{seconds} s"),
        seconds => format!("{} min", seconds.div_ceil(60)),
    }
}

fn marks_of(tab: &Tab) -> Option<Marks> {
    Some(Marks::of(&tab.document, tab.document.exercise.clone()?))
}

impl App {
    pub fn is_sitting(&self) -> bool {
        self.session.exam.as_ref().is_some_and(|exam| !exam.is_handed_in)
    }

    /// Whether the screen needs drawing again.
    pub fn mind_the_clock(&mut self) -> bool {
        let now = Instant::now();
        let Some(last) = self.session.clock.filter(|_| self.is_sitting()) else {
            self.session.clock = self.is_sitting().then_some(now);
            return false;
        };
        let (gap, seconds) = (now - last, (now - last).as_secs());
        self.session.clock =
            Some(if gap > LONGEST_GAP { now } else { last + Duration::from_secs(seconds) });
        gap <= LONGEST_GAP && self.spend_time(seconds as u32)
    }

    pub fn spend_time(&mut self, seconds: u32) -> bool {
        let Some(exam) = self.session.exam.as_mut().filter(|exam| !exam.is_handed_in) else {
            return false;
        };
        let (shown, before) = (time_left(exam), exam.seconds_used);
        exam.seconds_used = before.saturating_add(seconds);
        let (has_changed, is_worth_saving) =
            (time_left(exam) != shown, before / CLOCK_PACE != exam.seconds_used / CLOCK_PACE);
        if exam.seconds_left() == 0 {
            self.hand_in();
            self.say("Time is up.");
            return true;
        }
        if is_worth_saving && self.popup.is_none() {
            self.keep_revision(true);
        }
        has_changed
    }

    /// It says which answers cannot be read, since those would get nothing, but not which are wrong.
    pub fn ask_to_hand_in(&mut self) {
        let names = |test: &dyn Fn(&Tab) -> bool| {
            self.session
                .tabs
                .iter()
                .filter(|tab| test(tab))
                .map(|tab| tab.document.name.as_str())
                .collect::<Vec<_>>()
                .join(", ")
        };
        let blank = Some(names(&|tab| tab.document.is_unanswered()))
            .filter(|names| !names.is_empty())
            .map(|names| format!("Not answered: {names}. "));
        let fault = |tab: &Tab| {
            Some(format!(
                "{} cannot be read ({}). ",
                tab.document.name,
                marks_of(tab)?.marking.err()?
            ))
        };
        let faults: String = self
            .session
            .tabs
            .iter()
            .filter(|tab| !tab.document.is_unanswered())
            .filter_map(fault)
            .collect();
        let question = format!(
            "{}{faults}Handing in ends the exam, and marks every question.",
            blank.unwrap_or_default()
        );
        self.popup = Some(Popup::Confirm(Confirm {
            title: "Hand in the exam?",
            question,
            choices: vec![("y", "hand in", Confirmed::HandIn)],
        }));
    }

    pub fn hand_in(&mut self) {
        self.stop_typing();
        let Some(exam) = self.session.exam.as_mut().filter(|exam| !exam.is_handed_in) else {
            return;
        };
        exam.is_handed_in = true;
        for index in 0..self.session.tabs.len() {
            let tab = &mut self.session.tabs[index];
            tab.marks = marks_of(tab);
            tab.marks
                .as_ref()
                .map(Marks::points)
                .into_iter()
                .for_each(|points| self.note_first_attempt(index, points));
        }
        let (marks, out_of) = self.total();
        let code = if self.session.title.is_empty() {
            self.session.name.clone()
        } else {
            self.session.title.clone()
        };
        self.change_progress(|progress| {
            progress.exams.push(ExamRecord { code, day: today(), marks, out_of })
        });
        self.popup = None;
        self.keep_revision(true);
        if self.popup.is_none() {
            self.show_results();
        }
    }

    /// The marks as they were handed in, and how many there were to get.
    pub fn total(&self) -> (u32, u32) {
        let marks =
            self.session.tabs.iter().filter_map(|tab| tab.document.exercise.as_ref()?.marks);
        marks.fold((0, 0), |(sum, most), marks| {
            (sum + u32::from(marks), most + u32::from(FULL_MARKS))
        })
    }

    /// After a restart, an exam that was handed in shows its markings again.
    pub fn restore_marks(&mut self) {
        let is_over = self.session.exam.as_ref().is_some_and(|exam| exam.is_handed_in);
        for tab in self.session.tabs.iter_mut().filter(|tab| is_over && tab.marks.is_none()) {
            tab.marks = marks_of(tab);
        }
    }

    pub fn show_results(&mut self) {
        let item = |(index, tab): (usize, &Tab)| {
            let points = tab.document.exercise.as_ref()?.marks?;
            let remark = match &tab.marks {
                Some(Marks { is_stale: true, .. }) | None => String::new(),
                Some(marks) if marks.points() != points => "mended since".to_owned(),
                Some(_) if tab.document.is_unanswered() => "not answered".to_owned(),
                Some(Marks { marking: Err(_), .. }) => "could not be read".to_owned(),
                Some(Marks { marking: Ok(marking), .. }) if marking.is_correct() => {
                    "right".to_owned()
                }
                Some(Marks { marking: Ok(marking), .. }) => {
                    count(marking.mistakes.len(), "mistake")
                }
            };
            let detail = format!("{:<24}{remark}", tab.document.title);
            Some(Item {
                label: format!("{} {points:>3} of {FULL_MARKS}", tab.document.name),
                detail,
                action: Action::Show(index),
            })
        };
        let ((marks, out_of), items) =
            (self.total(), self.session.tabs.iter().enumerate().filter_map(item).collect());
        self.popup = Some(Popup::Picker(Picker::new(
            format!("{marks} of {out_of}. Pick a question for its marking and solution"),
            items,
        )));
    }
}
