//! One step: a line of mathematics, the value to be found in it, its reason, and what it lights up.

use super::coaching::Coaching;
use super::figure::{BranchId, CellAt, FigureId};
use super::text::{Text, ToText, text};
use crate::notation::report::Place;
use crate::theory::ids::id_type;

id_type! {
    /// A step within its part.
    StepId
}

/// What a student would have had to find. The shape says what counts as the same answer.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    One(Text),
    Set(Vec<Text>),
    /// A set that is written with no braces, and what is written if it is empty.
    List(Vec<Text>, &'static str),
    Partition(Vec<Vec<Text>>),
}

impl ToText for Value {
    fn append_to(&self, text: &mut Text) {
        let class = |members: &Vec<Text>| text!("[{}]", Text::join(members.iter().cloned(), " "));
        match self {
            Self::One(value) => text.append(value),
            Self::Set(members) => text.append(&Text::set(members.iter().cloned())),
            Self::List(members, none) if members.is_empty() => text.append(*none),
            Self::List(members, _) => text.append(&Text::join(members.iter().cloned(), ", ")),
            Self::Partition(classes) => text.append(&Text::join(classes.iter().map(class), " ")),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Blank {
    pub question: Text,
    pub value: Value,
    /// Only on paper that is for practice.
    pub coaching: Option<Box<Coaching>>,
}

impl Blank {
    /// For marking, where there is no working to take it from.
    pub fn coached(value: Value, coaching: Coaching) -> Self {
        Self { question: Text::default(), value, coaching: Some(coaching.into()) }
    }
}

/// Where the head is on the part's tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    Before(usize),
    On(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Light {
    /// A place in the part's machine if it has one, and otherwise in the document.
    Place(Place),
    Cell(FigureId, CellAt),
    Branch(FigureId, BranchId),
    Head(Head),
}

/// Whether a step is good news or bad, where it is a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Yes,
    No,
}

impl From<bool> for Verdict {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

/// The line is `lead`, then the blank's value, then `tail`.
#[derive(Clone, Debug, Default)]
pub struct Step {
    pub lead: Text,
    pub blank: Option<Blank>,
    pub tail: Text,
    pub reason: Text,
    pub verdict: Option<Verdict>,
    pub lights: Vec<Light>,
}

impl Step {
    pub fn new(lead: Text) -> Self {
        Self { lead, ..Self::default() }
    }

    /// `question = derivation = value`, where the derivation is its terms, each ending in `\t= `.
    pub fn equation(question: Text, derivation: Text, value: Value) -> Self {
        Self::new(text!("{}\t= {}", question, derivation)).finds(text!("{} = ?", question), value)
    }

    pub fn finds(self, question: Text, value: Value) -> Self {
        Self { blank: Some(Blank { question, value, coaching: None }), ..self }
    }

    pub fn then(self, tail: Text) -> Self {
        Self { tail, ..self }
    }

    pub fn because(self, reason: Text) -> Self {
        Self { reason, ..self }
    }

    pub fn verdict(self, yes: bool) -> Self {
        Self { verdict: Some(yes.into()), ..self }
    }

    pub fn head(mut self, head: Head) -> Self {
        self.lights.push(Light::Head(head));
        self
    }

    pub fn at(mut self, places: impl IntoIterator<Item = Place>) -> Self {
        self.lights.extend(places.into_iter().map(Light::Place));
        self
    }

    pub fn places(&self) -> impl Iterator<Item = Place> {
        self.lights.iter().filter_map(|light| match light {
            Light::Place(place) => Some(*place),
            _ => None,
        })
    }

    /// The left side, if it is an equation.
    pub fn label(&self) -> Option<Text> {
        let mut pieces = self.lead.split('\t').into_iter();
        pieces.next().filter(|_| pieces.next().is_some_and(|rest| rest.as_str().starts_with("= ")))
    }

    /// A verdict has a sign as well as a colour.
    pub fn marked_line(&self) -> Text {
        let mut line = self.line();
        match self.verdict {
            Some(Verdict::Yes) => line.append(" ✓"),
            Some(Verdict::No) => line.append(" ✗"),
            None => {}
        }
        line
    }

    pub fn line(&self) -> Text {
        let mut line = self.lead.clone();
        if let Some(blank) = &self.blank {
            line.append(&blank.value);
        }
        line.append(&self.tail);
        line
    }
}
