//! Workings, machines and trees in other programs' formats.

pub mod dot;
pub mod latex;
mod latex_text;
mod layered;
pub mod markdown;
pub mod picture;
pub mod svg;
pub mod tikz;

use indexmap::IndexMap;

use super::diagram::has_compound_labels;
use super::line::line;
use crate::explain::machine_terms::label;
use crate::notation::spelling::Signs;
use crate::theory::automaton::{Automaton, StateId};
use crate::theory::ids::Id;
use crate::working::Part;
use crate::working::figure::{self, Shape, Table, Tree};
use crate::working::step::{Step, StepId};
use crate::working::text::{Text, text};

/// The moves between each two states, as one labelled edge.
fn edges(machine: &Automaton, signs: Signs) -> Vec<(StateId, StateId, String)> {
    let mut edges: IndexMap<(StateId, StateId), Vec<String>> = IndexMap::new();
    for step in machine.moves() {
        let name = line(&label(&machine.alphabet, step.label), signs).plain();
        edges.entry((step.from, step.to)).or_default().push(if name == "," {
            "','".to_owned()
        } else {
            name
        });
    }
    let gap = if has_compound_labels(machine) { "\n" } else { "," };
    edges.into_iter().map(|((from, to), names)| (from, to, names.join(gap))).collect()
}

/// The rows of a table as they finally stand, all as long as the longest.
fn finished_rows(table: &Table, last: StepId) -> Vec<Vec<Text>> {
    let width = table.rows.iter().map(Vec::len).fold(table.header.len(), usize::max);
    let cells = |row: &Vec<figure::Cell>| {
        (0..width)
            .map(|column| {
                row.get(column).and_then(|cell| cell.at(last)).cloned().unwrap_or_default()
            })
            .collect::<Vec<_>>()
    };
    table.rows.iter().map(cells).filter(|row| row.iter().any(|cell| !cell.is_empty())).collect()
}

/// What a page shows of a part, whatever the format.
enum Piece<'a> {
    Step(&'a Step),
    Caption(&'a Text),
    /// The header, then the rows. In a ledger the last column is prose.
    Table {
        rows: Vec<Vec<Text>>,
        is_ledger: bool,
    },
    Lines(Vec<Text>),
    Tree(&'a Tree),
    Machine(&'a Automaton),
}

fn pieces(part: &Part) -> Vec<Piece<'_>> {
    let mut pieces: Vec<Piece> = match &part.columns {
        None => part
            .steps
            .iter()
            .filter(|step| !step.line().is_empty() || !step.reason.is_empty())
            .map(Piece::Step)
            .collect(),
        Some(titles) => {
            let row = |line: Text, last: Text| line.split('\t').into_iter().chain([last]).collect();
            let steps = part.steps.iter().map(|step| row(step.marked_line(), step.reason.clone()));
            vec![Piece::Table {
                rows: [row(titles.clone(), text!("Why"))].into_iter().chain(steps).collect(),
                is_ledger: true,
            }]
        }
    };
    for figure in part.figures.iter().filter(|figure| figure.printed) {
        pieces.extend((!figure.caption.is_empty()).then_some(Piece::Caption(&figure.caption)));
        pieces.push(match &figure.shape {
            Shape::Table(table) => Piece::Table {
                rows: [table.header.clone()]
                    .into_iter()
                    .chain(finished_rows(table, part.last_step()))
                    .collect(),
                is_ledger: false,
            },
            Shape::List(table) | Shape::Chain(table) => Piece::Lines(
                finished_rows(table, part.last_step())
                    .iter()
                    .flatten()
                    .flat_map(|cell| cell.split('\n'))
                    .collect(),
            ),
            Shape::Tree(tree) => Piece::Tree(tree),
        });
    }
    pieces.extend(part.exhibit.as_deref().map(Piece::Machine));
    pieces
}

/// As it is drawn in a terminal.
fn tree_lines(tree: &Tree, signs: Signs) -> Vec<String> {
    const ROOM: usize = 100;
    let last = tree.iter().map(|branch| branch.since).max().unwrap_or(StepId::new(0));
    super::tree::draw(tree, last, None, signs, ROOM)
        .lines
        .iter()
        .map(|line| line.plain().trim_end().to_owned())
        .collect()
}
