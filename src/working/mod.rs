//! The working of a solution, as data: parts, steps, figures and blanks.
//!
//! Whatever is in a figure carries the step at which it appears, so any step can be shown
//! without replaying the ones before it.

pub mod coaching;
pub mod figure;
pub mod paper;
pub mod step;
pub mod text;

use std::sync::Arc;

use crate::theory::automaton::Automaton;
use crate::theory::ids::{Id, IdVec};
use figure::{Figure, FigureId, Growth};
use step::{Step, StepId};
use text::Text;

/// A stretch of working under one heading.
#[derive(Clone, Debug, Default)]
pub struct Part {
    pub heading: Text,
    /// The column titles, if the steps are the rows of a ledger such as Stack / Input / Action.
    pub columns: Option<Text>,
    pub tape: Option<Vec<Text>>,
    pub figures: IdVec<FigureId, Figure>,
    /// The machine that the steps are about, where the document had to be converted to it.
    pub machine: Option<Arc<Automaton>>,
    /// The machine that the steps build.
    pub growth: Growth,
    /// A machine for a page that can hold a picture.
    pub exhibit: Option<Arc<Automaton>>,
    pub steps: IdVec<StepId, Step>,
    /// Background, which a page shows and stepping passes over.
    pub is_aside: bool,
}

impl Part {
    pub fn last_step(&self) -> StepId {
        StepId::new(self.steps.len().saturating_sub(1))
    }
}

/// Every part has at least one step.
#[derive(Clone, Debug, Default)]
pub struct Working {
    pub parts: Vec<Part>,
}

impl Working {
    pub fn step_count(&self) -> usize {
        self.parts.iter().filter(|part| !part.is_aside).map(|part| part.steps.len()).sum()
    }

    /// The part and step at a position counted through the whole working.
    pub fn locate(&self, mut position: usize) -> Option<(usize, StepId)> {
        for (index, part) in self.parts.iter().enumerate().filter(|(_, part)| !part.is_aside) {
            if position < part.steps.len() {
                return Some((index, StepId::new(position)));
            }
            position -= part.steps.len();
        }
        None
    }
}
