//! The student's record, and spaced repetition: Leitner's boxes, with a longer rest in each.

use std::cmp::Ordering;

use indexmap::IndexMap;

use super::generators::Level;
use super::topics::{TOPICS, Topic};
use crate::notation::spelling::{Signs, count};
use crate::render::line::line;
use crate::working::text::text;

/// In days.
const RESTS: [u32; 6] = [0, 1, 3, 7, 14, 30];
const REMEMBERED: usize = 5;

/// Counted from the start of 1970.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Day(pub u32);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    pub attempts: u32,
    pub right: u32,
    /// Whether each of the last few was right, the latest last.
    pub recent: Vec<bool>,
    /// Leitner's box, from 0.
    pub stage: u8,
    pub due: Day,
    pub level: Level,
    /// How many in a row have been right at this level, or, below 0, wrong.
    pub run: i8,
}

impl Record {
    pub fn note(&mut self, is_right: bool, level: Level, today: Day) {
        (self.attempts, self.right) =
            (self.attempts.saturating_add(1), self.right.saturating_add(is_right.into()));
        self.recent.push(is_right);
        self.recent.drain(..self.recent.len().saturating_sub(REMEMBERED));
        // Ten in a row on one evening say little about next month.
        if !is_right || self.due <= today {
            self.stage =
                if is_right { self.stage.saturating_add(1).min(RESTS.len() as u8 - 1) } else { 0 };
            self.due = Day(today.0.saturating_add(RESTS[usize::from(self.stage)]));
        }
        // Nor does an easier question show that a harder one is due, or the other way round.
        self.run = match is_right {
            true if level >= self.level => self.run.clamp(0, 1) + 1,
            false if level <= self.level => self.run.clamp(-1, 0) - 1,
            _ => self.run,
        };
        if self.run.unsigned_abs() >= 2 {
            let next = self.level.number().saturating_add_signed(self.run.signum());
            (self.level, self.run) = (Level::numbered(next).unwrap_or(self.level), 0);
        }
    }

    fn percent_lately(&self) -> usize {
        (100 * self.recent.iter().filter(|&&is_right| is_right).count())
            .checked_div(self.recent.len())
            .unwrap_or(100)
    }

    pub fn is_weak(&self) -> bool {
        self.percent_lately() < 50
    }

    /// The title, the level, the last few attempts and the standing, in columns.
    pub fn summary(&self, topic: &Topic, today: Day, signs: Signs) -> String {
        let title = line(&text!("{}", topic.title), signs).padded(23).plain();
        let lately: String = self
            .recent
            .iter()
            .rev()
            .take(REMEMBERED)
            .rev()
            .map(|&is_right| if is_right { signs.pick('✓', '+') } else { signs.pick('✗', 'x') })
            .collect();
        let total = if self.attempts == 0 {
            String::new()
        } else {
            format!("{}/{}", self.right, self.attempts)
        };
        format!(
            "{title}level {}  {total:>5} {lately:<REMEMBERED$}  {}",
            self.level.number(),
            self.standing(today)
        )
    }

    /// `weak`, `3 days overdue`, `new` and so on.
    pub fn standing(&self, today: Day) -> String {
        let days = |from: Day, to: Day| count((to.0 - from.0) as usize, "day");
        match self.due.cmp(&today) {
            _ if self.attempts == 0 => "new".to_owned(),
            _ if self.is_weak() => "weak".to_owned(),
            Ordering::Less => format!("{} overdue", days(self.due, today)),
            Ordering::Equal => "due today".to_owned(),
            Ordering::Greater => format!("due in {}", days(today, self.due)),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct ExamRecord {
    pub code: String,
    pub day: Day,
    pub marks: u32,
    pub out_of: u32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    /// By the name of the topic.
    pub records: IndexMap<String, Record>,
    pub exams: Vec<ExamRecord>,
}

impl Progress {
    pub fn record(&self, topic: &Topic) -> Record {
        self.records.get(topic.name).cloned().unwrap_or_default()
    }

    pub fn note(&mut self, topic: &Topic, is_right: bool, level: Level, today: Day) {
        self.records.entry(topic.name.to_owned()).or_default().note(is_right, level, today);
    }

    /// That of most topics that have been tried.
    pub fn usual_level(&self) -> Level {
        let mut levels: Vec<Level> = self.records.values().map(|record| record.level).collect();
        levels.sort_unstable();
        levels.get(levels.len() / 2).copied().unwrap_or_default()
    }

    /// The weak and the due, the worst first; then the new, in the course's order; then the rest as they fall due.
    pub fn agenda(&self, today: Day) -> Vec<(&'static Topic, Record)> {
        let mut agenda: Vec<_> = TOPICS.iter().map(|topic| (topic, self.record(topic))).collect();
        agenda.sort_by_key(|(_, record)| match record.attempts {
            0 => (1, 0, Day(0)),
            _ if record.is_weak() || record.due <= today => {
                (0, record.percent_lately(), record.due)
            }
            _ => (2, 0, record.due),
        });
        agenda
    }
}
