//! What practice needs beside a blank: how to read an answer, a hint, and why an answer is wrong.

use super::text::Text;
use crate::theory::regex::Regex;

/// What counts as the same answer.
#[derive(Clone, Debug, Default)]
pub enum Sense {
    /// The shape of the value says it all.
    #[default]
    AsShaped,
    /// Nobody could be expected to find it.
    Unaskable,
    YesOrNo(bool),
    /// Any regex for the same language, but for a copy of the one that was to be rewritten.
    Regex {
        regex: Regex,
        given: Option<Regex>,
    },
    /// A set of `p –a→ q`, with the arrows left out if need be.
    Moves,
    /// A set of `A → α`, however they are gathered into rules.
    Productions(Vec<(Text, Text)>),
    /// Groups of names in any order, which need not hold every name.
    Groups(Vec<Vec<Text>>),
}

#[derive(Clone, Debug, Default)]
pub struct Coaching {
    /// In place of the blank's own, where that leans on the rest of its line.
    pub question: Option<Text>,
    pub hint: Text,
    pub sense: Sense,
    /// Other answers that are right.
    pub alternatives: Vec<Text>,
    /// Whether those lead elsewhere than the working does, and are not just other spellings.
    pub is_a_fork: bool,
    /// For each thing that an answer might name: why it belongs, or why it does not.
    pub reasons: Vec<(Text, Text)>,
    /// Whether a finished answer must give it.
    pub is_result: bool,
}

impl Coaching {
    pub fn hint(hint: Text) -> Self {
        Self { hint, ..Self::default() }
    }

    pub fn unaskable() -> Self {
        Self::default().sense(Sense::Unaskable)
    }

    pub fn asking(self, question: Text) -> Self {
        Self { question: Some(question), ..self }
    }

    pub fn sense(self, sense: Sense) -> Self {
        Self { sense, ..self }
    }

    pub fn or(mut self, alternatives: impl IntoIterator<Item = Text>) -> Self {
        self.alternatives.extend(alternatives);
        self
    }

    pub fn reasons(mut self, reasons: impl IntoIterator<Item = (Text, Text)>) -> Self {
        self.reasons.extend(reasons);
        self
    }

    pub fn result(self) -> Self {
        Self { is_result: true, ..self }
    }

    /// Roughly the bytes that it holds.
    pub fn weight(&self) -> usize {
        let reason =
            |(name, why): &(Text, Text)| name.weight() + why.weight() + 2 * size_of::<Text>();
        self.reasons.iter().map(reason).sum()
    }
}
