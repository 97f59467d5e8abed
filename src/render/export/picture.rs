//! A drawing in points, from the top left, which SVG and TikZ both write out.

use unicode_width::UnicodeWidthStr;

use super::layered;
use crate::notation::spelling::Signs;
use crate::render::line::line;
use crate::theory::automaton::Automaton;
use crate::theory::ids::{IdVec, Lists};
use crate::working::figure::{BranchId, Tree};

pub const FONT_SIZE: f64 = 14.0;
const MARGIN: f64 = 10.0;
const LEVEL_GAP: f64 = 46.0;
/// Past these a picture is a thicket, and its layout is slow.
pub const MAX_STATES: usize = 100;
pub const MAX_EDGES: usize = 300;
pub const MAX_BRANCHES: usize = 2_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub enum Mark {
    Ring {
        centre: Point,
        radius: f64,
    },
    Label {
        centre: Point,
        text: String,
    },
    Line([Point; 2]),
    /// A start, then two controls and an end for each Bézier piece.
    Arrow(Vec<Point>),
}

pub struct Picture {
    pub marks: Vec<Mark>,
    pub size: Point,
}

/// A guess, since the font is the reader's.
pub fn text_width(text: &str) -> f64 {
    0.6 * FONT_SIZE * text.width() as f64
}

impl Picture {
    /// Moved so that it starts at the margin.
    fn framed(mut marks: Vec<Mark>) -> Self {
        let corners = |centre: Point, x: f64, y: f64| {
            vec![
                Point { x: centre.x - x, y: centre.y - y },
                Point { x: centre.x + x, y: centre.y + y },
            ]
        };
        let extremes: Vec<Point> = marks
            .iter()
            .flat_map(|mark| match mark {
                Mark::Ring { centre, radius } => corners(*centre, *radius, *radius),
                Mark::Label { centre, text } => {
                    corners(*centre, text_width(text) / 2.0, FONT_SIZE / 2.0)
                }
                Mark::Line(ends) => ends.to_vec(),
                Mark::Arrow(points) => points.clone(),
            })
            .collect();
        let bound = |pick: fn(f64, f64) -> f64| {
            extremes
                .iter()
                .copied()
                .reduce(|a, b| Point { x: pick(a.x, b.x), y: pick(a.y, b.y) })
                .unwrap_or_default()
        };
        let (least, most) = (bound(f64::min), bound(f64::max));
        for mark in &mut marks {
            let points = match mark {
                Mark::Ring { centre, .. } | Mark::Label { centre, .. } => {
                    std::slice::from_mut(centre)
                }
                Mark::Line(ends) => ends,
                Mark::Arrow(points) => points.as_mut_slice(),
            };
            points.iter_mut().for_each(|point| {
                *point = Point { x: point.x - least.x + MARGIN, y: point.y - least.y + MARGIN }
            });
        }
        Self {
            marks,
            size: Point { x: most.x - least.x + 2.0 * MARGIN, y: most.y - least.y + 2.0 * MARGIN },
        }
    }

    /// None past the limits.
    pub fn of_machine(machine: &Automaton, signs: Signs) -> Option<Self> {
        let edges = (machine.state_count() <= MAX_STATES)
            .then(|| super::edges(machine, signs))
            .filter(|edges| edges.len() <= MAX_EDGES)?;
        Some(Self::framed(layered::marks(machine, &edges)))
    }

    /// Each subtree has a strip of its own, and a parent stands over the middle of its children.
    pub fn of_tree(tree: &Tree, signs: Signs) -> Option<Self> {
        let labels: IdVec<BranchId, String> = (tree.len() <= MAX_BRANCHES)
            .then(|| tree.iter().map(|branch| line(&branch.label, signs).plain()).collect())?;
        let children = Lists::grouped(
            tree.len(),
            tree.entries().filter_map(|(id, branch)| Some((branch.parent?, id))),
        );
        let (mut widths, mut places) =
            (IdVec::filled(tree.len(), 0.0), IdVec::filled(tree.len(), Point::default()));
        let below = |widths: &IdVec<BranchId, f64>, id: BranchId| {
            children[id].iter().map(|&child| widths[child]).sum::<f64>()
        };
        for id in tree.ids().rev() {
            widths[id] = below(&widths, id).max(text_width(&labels[id]) + FONT_SIZE * 1.3);
        }
        for id in tree.ids() {
            let mut left = places[id].x - below(&widths, id) / 2.0;
            for &child in &children[id] {
                places[child] =
                    Point { x: left + widths[child] / 2.0, y: places[id].y + LEVEL_GAP };
                left += widths[child];
            }
        }
        for id in tree.ids().rev().filter(|&id| !children[id].is_empty()) {
            let middle = [(children[id].len() - 1) / 2, children[id].len() / 2]
                .map(|index| places[children[id][index]].x);
            let slack = (widths[id] - text_width(&labels[id])) / 2.0;
            places[id].x =
                middle[0].midpoint(middle[1]).clamp(places[id].x - slack, places[id].x + slack);
        }
        let clear =
            |point: Point, side: f64| Point { y: point.y + side * FONT_SIZE * 0.7, ..point };
        let lines = tree.entries().filter_map(|(id, branch)| {
            Some(Mark::Line([clear(places[branch.parent?], 1.0), clear(places[id], -1.0)]))
        });
        Some(Self::framed(
            lines
                .chain(
                    tree.ids()
                        .map(|id| Mark::Label { centre: places[id], text: labels[id].clone() }),
                )
                .collect(),
        ))
    }
}
