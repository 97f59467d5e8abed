//! An operation's working in the trace pane, and the place in it.

use std::cell::Cell;
use std::time::Duration;

use super::background::Computation;
use super::key::Direction;
use super::practising::Practice;
use crate::explain::machine_terms::is_readable;
use crate::explain::pushdown::pda_terms::is_readable_pda;
use crate::notation::document::{DocumentKind, Subject};
use crate::notation::pushdown::print::PdaDrawing;
use crate::notation::report::Place;
use crate::notation::spelling::Signs;
use crate::operations::arguments::Invocation;
use crate::operations::job::{Failure, FollowUp, Outcome, Product, Wanted, perform, summary};
use crate::practice::quiz::Quiz;
use crate::render::arrange::Measures;
use crate::render::block::{Hidden, Scroll};
use crate::theory::budget::{Budget, Exhausted};
use crate::working::step::{Step, StepId};
use crate::working::text::{Role, Text, text};
use crate::working::{Part, Working};

const PLAY_PACE: Duration = Duration::from_millis(900);
const POLL_PACE: Duration = Duration::from_millis(100);
/// A longer result would make the editor slow; the command line has no such limit.
const MAX_KEPT_LINES: usize = 20_000;
const SCROLL_ROWS: usize = 4;
const SCROLL_COLUMNS: usize = 12;

pub struct Solution {
    pub working: Working,
    pub follow_up: Option<FollowUp>,
    measures: Vec<Measures>,
    /// As `--result` prints it.
    pub result_text: String,
    /// If the result is a new document.
    result_kind: Option<DocumentKind>,
}

pub enum Progress {
    /// The document has changed since.
    Stale,
    Computing(Computation<Result<Solution, Failure>>),
    Solved(Box<Solution>),
    Failed(String),
}

/// How a working is to be worded for this user.
#[derive(Clone)]
pub struct Manner {
    pub signs: Signs,
    pub keep_key: String,
}

pub struct Present<'a> {
    pub part: &'a Part,
    pub measures: &'a Measures,
    pub id: StepId,
    pub step: &'a Step,
    /// Whether its blank is still to be answered, so that nothing may give it away.
    pub is_asked: bool,
    has_hint: bool,
}

impl Present<'_> {
    /// A hint lights what the step consults, but not the production that is its answer.
    pub fn places(&self) -> impl Iterator<Item = Place> {
        self.step.places().filter(|place| {
            !self.is_asked || self.has_hint && matches!(place, Place::Cell(..) | Place::Node(_))
        })
    }
}

pub struct Trace {
    pub invocation: Invocation,
    pub progress: Progress,
    /// Counted from 0 through the whole working.
    pub position: usize,
    pub practice: Option<Practice>,
    pub is_playing: bool,
    pub scroll: Scroll,
    /// What the last frame left out of view, which is how far scrolling can go.
    pub hidden: Cell<Hidden>,
}

fn solve(
    invocation: &Invocation,
    inputs: &[&Subject],
    Manner { signs, keep_key }: &Manner,
    wanted: Wanted,
    budget: &Budget,
) -> Result<Solution, Failure> {
    let Outcome { mut working, product, is_cut, follow_up, .. } =
        perform(invocation, inputs, wanted, budget)?;
    let (result_text, mut result_kind) = (product.print(*signs), None);
    match product {
        Product::Document(subject) => {
            let advice = text!("Press {} to keep it as a new document.", keep_key.as_str());
            let lines = result_text.lines().map(|line| Text::new(Role::Verbatim, line));
            let machine = match &subject {
                Subject::Automaton(machine) => is_readable(machine).then(|| machine.clone()),
                Subject::Pushdown(pda) => is_readable_pda(pda).then(|| PdaDrawing::of(pda).machine),
                _ => None,
            };
            working.conclude(summary(&subject), advice, lines, machine);
            result_kind = Some(subject.kind());
        }
        Product::Report(lines) if is_cut || working.parts.is_empty() => {
            working.conclude(Text::default(), Text::default(), lines.into_iter(), None)
        }
        Product::Report(_) | Product::Reading(_) => {}
    }
    let measures = working.parts.iter().map(|part| Measures::of(part, *signs)).collect();
    Ok(Solution { working, follow_up, measures, result_text, result_kind })
}

impl Solution {
    pub fn has_machines(&self) -> bool {
        self.working
            .parts
            .iter()
            .any(|part| part.machine.is_some() || part.growth.machine.is_some())
    }

    pub fn height(&self) -> usize {
        self.measures.iter().map(Measures::height).max().unwrap_or_default()
    }
}

impl Trace {
    pub fn new(invocation: Invocation, position: usize) -> Self {
        Self {
            invocation,
            progress: Progress::Stale,
            position,
            practice: None,
            is_playing: false,
            scroll: Scroll::default(),
            hidden: Cell::default(),
        }
    }

    pub fn is_stale(&self) -> bool {
        matches!(self.progress, Progress::Stale)
    }

    pub fn invalidate(&mut self) {
        (self.progress, self.is_playing) = (Progress::Stale, false);
    }

    /// Small problems are solved at once, so that the next key already finds their steps.
    pub fn settle(
        &mut self,
        subject: Option<&Subject>,
        other: Option<Result<Subject, String>>,
        manner: Manner,
        is_long: bool,
    ) {
        let needed = self.invocation.inputs();
        if !self.is_stale() || subject.is_none() && needed > 0 {
            return;
        }
        let other = match other.transpose() {
            Ok(other) => other,
            Err(fault) => return self.finish(Err(Failure::Refused(fault))),
        };
        let inputs: Vec<&Subject> = subject.into_iter().chain(&other).take(needed).collect();
        let wanted = if self.practice.is_some() { Wanted::Questions } else { Wanted::Working };
        match (!is_long)
            .then(|| solve(&self.invocation, &inputs, &manner, wanted, &Budget::instant()))
        {
            None | Some(Err(Failure::Limit(_))) => {
                let invocation = self.invocation.clone();
                let inputs: Vec<Subject> = inputs.into_iter().cloned().collect();
                let work = move |budget: &Budget| {
                    solve(&invocation, &inputs.iter().collect::<Vec<_>>(), &manner, wanted, budget)
                };
                self.progress = match Computation::start(Budget::default(), work) {
                    Ok(computation) => Progress::Computing(computation),
                    Err(error) => Progress::Failed(error.to_string()),
                };
            }
            Some(solved) => self.finish(solved),
        }
    }

    fn finish(&mut self, solved: Result<Solution, Failure>) {
        self.progress = match solved {
            Ok(solution) => Progress::Solved(Box::new(solution)),
            Err(failure) => Progress::Failed(failure.to_string()),
        };
        if let (Some(practice), Progress::Solved(solution)) = (&mut self.practice, &self.progress) {
            practice.quiz = Quiz::of(&solution.working);
            practice.is_typing &= practice.quiz.total() > 0;
            self.position = practice.quiz.position().unwrap_or(usize::MAX);
        }
        self.go_to(self.position);
    }

    pub fn solution(&self) -> Option<&Solution> {
        if let Progress::Solved(solution) = &self.progress { Some(solution) } else { None }
    }

    pub fn present(&self) -> Option<Present<'_>> {
        let solution = self.solution()?;
        let (index, id) = solution.working.locate(self.position)?;
        let part = &solution.working.parts[index];
        let quiz = self
            .practice
            .as_ref()
            .map(|practice| &practice.quiz)
            .filter(|quiz| quiz.position().is_some());
        Some(Present {
            part,
            measures: &solution.measures[index],
            id,
            step: &part.steps[id],
            is_asked: quiz.is_some(),
            has_hint: quiz.is_some_and(|quiz| quiz.has_hint),
        })
    }

    pub fn has_result(&self) -> bool {
        self.solution().is_some_and(|solution| solution.result_kind.is_some())
    }

    pub fn result(&self) -> Result<(DocumentKind, &str), String> {
        let name = self.invocation.operation.name;
        match self
            .solution()
            .map(|solution| solution.result_kind.map(|kind| (kind, &solution.result_text)))
        {
            None => Err(format!("{name} has no result yet.")),
            Some(None) => {
                Err(format!("{name} makes no new document, so there is nothing to keep."))
            }
            Some(Some((_, source))) if source.lines().nth(MAX_KEPT_LINES).is_some() => {
                Err(format!(
                    "The result passes the editor's limit of {MAX_KEPT_LINES} lines. `deltahat {name} … --result` writes it."
                ))
            }
            Some(Some((kind, source))) => Ok((kind, source)),
        }
    }

    fn last_position(&self) -> Option<usize> {
        self.solution().map(|solution| solution.working.step_count().saturating_sub(1))
    }

    /// Until there is a solution, the position is only a wish.
    pub fn go_to(&mut self, position: usize) {
        self.position = self.last_position().map_or(position, |last| position.min(last));
        (self.scroll, self.is_playing) = (Scroll::default(), false);
    }

    pub fn play_or_pause(&mut self) {
        let was_playing = self.is_playing;
        if Some(self.position) == self.last_position() {
            self.go_to(0);
        }
        self.is_playing = !was_playing && self.last_position() > Some(0);
    }

    /// Pauses or cancels. Whether there was anything to stop.
    pub fn interrupt(&mut self) -> bool {
        let was_computing = matches!(self.progress, Progress::Computing(_));
        if was_computing {
            self.finish(Err(Exhausted::Cancelled.into()));
        }
        std::mem::take(&mut self.is_playing) || was_computing
    }

    pub fn scroll(&mut self, direction: Direction) {
        let Hidden { above, below, left, right } = self.hidden.get_mut();
        let (ahead, behind, stride, offset, sign) = match direction {
            Direction::Up => (above, below, SCROLL_ROWS, &mut self.scroll.down, -1),
            Direction::Down => (below, above, SCROLL_ROWS, &mut self.scroll.down, 1),
            Direction::Left => (left, right, SCROLL_COLUMNS, &mut self.scroll.right, -1),
            Direction::Right => (right, left, SCROLL_COLUMNS, &mut self.scroll.right, 1),
        };
        let distance = stride.min(*ahead);
        (*ahead, *behind) = (*ahead - distance, *behind + distance);
        *offset += sign * distance.cast_signed();
    }

    pub fn next_tick(&self) -> Option<Duration> {
        match self.progress {
            Progress::Computing(_) => Some(POLL_PACE),
            _ => self.is_playing.then_some(PLAY_PACE),
        }
    }

    pub fn tick(&mut self) {
        if let Progress::Computing(computation) = &mut self.progress {
            if let Some(ended) = computation.take_finished() {
                self.finish(ended.unwrap_or_else(|_| {
                    Err(Failure::Refused("it met a fault in deltahat itself".to_owned()))
                }));
            }
        } else if self.is_playing {
            self.go_to(self.position + 1);
            self.is_playing = Some(self.position) < self.last_position();
        }
    }
}
