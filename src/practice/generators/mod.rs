//! Endless questions. Each generator draws at random, and gives up on a draw that is not worth doing.
//!
//! A code must give the same question in every release, so a generator is never changed: a new one is added.

pub mod automata;
pub mod context_free;
pub mod grammars;
pub mod languages;
pub mod programs;
pub mod pushdown;

use std::ops::RangeInclusive;

use oorandom::Rand32;

use super::exercise::{Exercise, Given};
use crate::notation::document::Subject;
use crate::notation::spelling::Signs;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    #[default]
    Easy,
    Medium,
    Hard,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    /// From 1 to 3.
    pub fn number(self) -> u8 {
        self as u8 + 1
    }

    pub fn numbered(number: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|level| level.number() == number)
    }

    pub fn pick<T>(self, [easy, medium, hard]: [T; 3]) -> T {
        match self {
            Self::Easy => easy,
            Self::Medium => medium,
            Self::Hard => hard,
        }
    }
}

pub struct Dice(Rand32);

impl Dice {
    /// The name and the level are part of the seed, so that one number gives unrelated questions.
    pub fn new(name: &str, level: Level, seed: u32) -> Self {
        let stream = name.bytes().fold(u64::from(level.number()), |sum, byte| {
            sum.wrapping_mul(257).wrapping_add(byte.into())
        });
        Self(Rand32::new_inc(seed.into(), stream))
    }

    /// The bound is at least 1.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.rand_range(0..bound as u32) as usize
    }

    fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).rev().for_each(|last| items.swap(last, self.below(last + 1)));
    }

    fn word(&mut self, symbols: &[&str], length: usize) -> String {
        (0..length).map(|_| self.pick(symbols)).collect()
    }

    fn two_symbols(&mut self) -> [&'static str; 2] {
        self.pick(&[["a", "b"], ["0", "1"]])
    }
}

pub struct Draft {
    pub question: String,
    pub exercise: Exercise,
}

fn given(subject: Subject) -> Given {
    Given { kind: subject.kind(), source: subject.print(Signs::UNICODE) }
}

fn draft(question: impl Into<String>, operation: impl Into<String>, subject: Subject) -> Draft {
    Draft {
        question: question.into(),
        exercise: Exercise::of_operation(operation.into(), given(subject)),
    }
}
