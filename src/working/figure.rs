//! The figures beside the steps: tables that fill in, and trees that grow.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::step::StepId;
use super::text::Text;
use crate::theory::automaton::{Automaton, Move, StateId};
use crate::theory::ids::{Id, IdVec, id_type};

id_type!(FigureId);
id_type!(BranchId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CellAt {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Debug)]
pub struct Figure {
    pub caption: Text,
    pub shape: Shape,
    /// A figure that only repeats the result helps while stepping, and is left off a printed page.
    pub printed: bool,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Table(Table),
    /// Lines, in a table of one column with no header.
    List(Table),
    /// A list whose lines follow one from another, and so can also be run together.
    Chain(Table),
    Tree(Tree),
}

impl Figure {
    pub fn table(header: impl IntoIterator<Item = Text>) -> Self {
        let table = Table { header: header.into_iter().collect(), rows: Vec::new() };
        Self::new(Text::default(), Shape::Table(table))
    }

    pub fn new(caption: Text, shape: Shape) -> Self {
        Self { caption, shape, printed: true }
    }

    pub fn unprinted(self) -> Self {
        Self { printed: false, ..self }
    }
}

/// A row is shown once any of its cells holds something.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub header: Vec<Text>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    /// One column, there from the first step.
    pub fn of_lines(lines: impl Iterator<Item = Text>) -> Self {
        Self {
            header: Vec::new(),
            rows: lines.map(|line| vec![Cell { versions: vec![(StepId::new(0), line)] }]).collect(),
        }
    }

    pub fn write(&mut self, at: CellAt, since: StepId, text: Text) {
        if self.rows.len() <= at.row {
            self.rows.resize(at.row + 1, Vec::new());
        }
        let row = &mut self.rows[at.row];
        if row.len() <= at.column {
            row.resize(at.column + 1, Cell::default());
        }
        row[at.column].versions.push((since, text));
    }
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub versions: Vec<(StepId, Text)>,
}

impl Cell {
    pub fn at(&self, step: StepId) -> Option<&Text> {
        let written = self.versions.iter().rev().find(|&&(since, _)| since <= step);
        written.map(|(_, text)| text).filter(|text| !text.is_empty())
    }
}

/// The root is the first branch, and children come after their parent, from left to right.
pub type Tree = IdVec<BranchId, Branch>;

#[derive(Clone, Debug)]
pub struct Branch {
    pub label: Text,
    pub parent: Option<BranchId>,
    pub since: StepId,
}

/// A machine under construction. What has no step of its own is there from the first.
#[derive(Clone, Debug, Default)]
pub struct Growth {
    /// The finished machine, and the step from which its accepting states are known.
    pub machine: Option<(Arc<Automaton>, StepId)>,
    pub states: FxHashMap<StateId, StepId>,
    pub moves: FxHashMap<Move, StepId>,
}
