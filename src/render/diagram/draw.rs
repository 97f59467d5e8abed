//! Drawing a laid-out diagram. What is lit has heavy lines, so that it shows without colour.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::layout::{Diagram, Edge, Node, Route, START_ARROW};
use super::{edge_label, label_rows};
use crate::render::block::Block;
use crate::render::line::{Line, Tone};
use crate::theory::automaton::{Automaton, Label, Move, StateId};

/// How a state or a move stands at this moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Look {
    /// Not made yet. Its room is kept, so that nothing moves when it comes.
    Absent,
    Plain,
    Lit,
}

/// Horizontal, vertical, then the corners: top left, top right, bottom left, bottom right.
type Pen = [&'static str; 6];
const LIGHT: (Pen, Pen) = (["─", "│", "┌", "┐", "└", "┘"], ["-", "|", "+", "+", "+", "+"]);
const HEAVY: (Pen, Pen) = (["━", "┃", "┏", "┓", "┗", "┛"], ["#"; 6]);
const DOUBLE: (Pen, Pen) = (["═", "║", "╔", "╗", "╚", "╝"], ["=", "H", "+", "+", "+", "+"]);

struct Sheet {
    cells: Vec<Vec<(String, Tone)>>,
}

impl Sheet {
    fn put(&mut self, mut column: usize, row: usize, text: &str, tone: Tone) {
        for grapheme in text.graphemes(true) {
            // The second column of a wide character holds nothing.
            for (cell, part) in
                self.cells[row].iter_mut().skip(column).zip([grapheme, ""]).take(grapheme.width())
            {
                *cell = (part.to_owned(), tone);
            }
            column += grapheme.width();
        }
    }
}

/// The room round a lit thing, as far as the window allows.
fn widened(range: Range<usize>, room: usize, length: usize) -> Range<usize> {
    let spare = room.saturating_sub(range.len() + 1);
    range.start.saturating_sub(spare / 2)..(range.end + spare / 2).min(length)
}

impl Diagram {
    /// The block's focus is on `active`, and on the lit edges too if they fit the window.
    pub fn draw(
        &self,
        machine: &Automaton,
        state_look: impl Fn(StateId) -> (Look, bool),
        move_look: impl Fn(Move) -> Look,
        active: Option<StateId>,
        (width, height): (usize, usize),
    ) -> Block {
        let mut sheet =
            Sheet { cells: vec![vec![(" ".to_owned(), Tone::Plain); self.width()]; self.height()] };
        for node in &self.nodes {
            let (look, is_accepting) = state_look(node.state);
            if look != Look::Absent {
                self.draw_box(machine, node, look, is_accepting, &mut sheet);
            }
        }
        let mut shown = Vec::new();
        for edge in &self.edges {
            let look = |label| {
                move_look(Move {
                    from: self.nodes[edge.from].state,
                    label,
                    to: self.nodes[edge.to].state,
                })
            };
            let row = |labels: &[Label]| {
                let strongest = labels
                    .iter()
                    .map(|&label| look(label))
                    .max()
                    .filter(|&look| look != Look::Absent)?;
                Some((
                    strongest,
                    edge_label(
                        machine,
                        labels.iter().copied().filter(|&label| look(label) != Look::Absent),
                        self.signs,
                    ),
                ))
            };
            let rows: Vec<(Look, String)> =
                label_rows(machine, &edge.labels).filter_map(row).collect();
            shown.extend(rows.iter().map(|&(look, _)| look).max().map(|look| (look, rows, edge)));
        }
        // Uprights are drawn last, so at a crossing one line passes unbroken over the other.
        shown
            .iter()
            .for_each(|(look, label, edge)| self.draw_level(edge, label, *look, &mut sheet));
        shown.iter().for_each(|(look, _, edge)| self.draw_uprights(edge, *look, &mut sheet));

        let centre =
            self.nodes.iter().find(|node| Some(node.state) == active).or(self.nodes.first());
        let mut columns = centre
            .map_or(0..0, |node| node.left.saturating_sub(START_ARROW)..node.left + node.width);
        let mut rows = self.above..self.above + 3;
        for (_, labels, edge) in shown.iter().filter(|(look, ..)| *look == Look::Lit) {
            let (first, last) =
                (&self.nodes[edge.from.min(edge.to)], &self.nodes[edge.from.max(edge.to)]);
            let row = self.label_row(
                edge,
                labels.iter().position(|&(look, _)| look == Look::Lit).unwrap_or_default(),
            );
            columns = Some(columns.start.min(first.left)..columns.end.max(last.left + last.width))
                .filter(|wider| wider.len() + 2 < width)
                .unwrap_or(columns);
            rows = Some(rows.start.min(row)..rows.end.max(row + 1))
                .filter(|taller| taller.len() <= height)
                .unwrap_or(rows);
        }
        let lines = sheet.cells.iter().map(|row| {
            row.iter().fold(Line::default(), |line, (text, tone)| line.with(text, *tone))
        });
        let margin = (columns.len() + 12).min(width);
        Block {
            focus_rows: widened(rows, height, self.height()),
            focus_columns: widened(columns, margin, self.width()),
            ..Block::of(lines.collect())
        }
    }

    fn pen(&self, look: Look) -> (Pen, Tone) {
        let (pens, tone) =
            if look == Look::Lit { (HEAVY, Tone::Accent) } else { (LIGHT, Tone::Plain) };
        (self.signs.pick(pens.0, pens.1), tone)
    }

    fn row_of(&self, edge: &Edge) -> usize {
        match edge.route {
            Route::Straight => self.above + 1,
            Route::Loop | Route::Above => self.above - 2 - edge.track,
            Route::Below => self.above + 4 + edge.track,
        }
    }

    /// The first row of a label is on the line itself.
    fn label_row(&self, edge: &Edge, index: usize) -> usize {
        match (edge.route, index) {
            (Route::Below, _) => self.row_of(edge) + index,
            (Route::Straight, 2) => self.row_of(edge) + 1,
            _ => self.row_of(edge) - index,
        }
    }

    /// An accepting state has double lines. If it is lit, its top and bottom stay double.
    fn draw_box(
        &self,
        machine: &Automaton,
        node: &Node,
        look: Look,
        is_accepting: bool,
        sheet: &mut Sheet,
    ) {
        let (mut pen, tone) = self.pen(look);
        let double = self.signs.pick(DOUBLE.0, DOUBLE.1);
        match (is_accepting, look) {
            (true, Look::Lit) => pen[0] = double[0],
            (true, _) => pen = double,
            _ => {}
        }
        let [level, upright, top_left, top_right, bottom_left, bottom_right] = pen;
        let (name, inner) = (&machine.names[node.state], node.width - 2);
        sheet.put(
            node.left,
            self.above,
            &[top_left, &level.repeat(inner), top_right].concat(),
            tone,
        );
        sheet.put(
            node.left,
            self.above + 1,
            &[upright, &" ".repeat(inner), upright].concat(),
            tone,
        );
        sheet.put(
            node.left,
            self.above + 2,
            &[bottom_left, &level.repeat(inner), bottom_right].concat(),
            tone,
        );
        sheet.put(
            node.left + 1 + (inner - name.width()).div_ceil(2),
            self.above + 1,
            name,
            if look == Look::Lit { Tone::Lit } else { Tone::Name },
        );
        if node.state == machine.start {
            sheet.put(
                node.left - START_ARROW,
                self.above + 1,
                self.signs.pick("─►", "->"),
                Tone::Plain,
            );
        }
    }

    /// The level stretch of an edge, with its label.
    fn draw_level(&self, edge: &Edge, labels: &[(Look, String)], look: Look, sheet: &mut Sheet) {
        let ([level, _, top_left, top_right, bottom_left, bottom_right], tone) = self.pen(look);
        let gap = || {
            self.nodes[edge.gap()].left + self.nodes[edge.gap()].width
                ..self.nodes[edge.gap() + 1].left
        };
        let between = edge.ports.0.min(edge.ports.1)..edge.ports.0.max(edge.ports.1) + 1;
        let (columns, ends, home) = match edge.route {
            Route::Straight if edge.from < edge.to => {
                (gap(), (level, self.signs.pick("►", ">")), gap())
            }
            Route::Straight => (gap(), (self.signs.pick("◄", "<"), level), gap()),
            Route::Loop => (between.clone(), (top_left, top_right), between),
            Route::Above => (between, (top_left, top_right), gap()),
            Route::Below => (between, (bottom_left, bottom_right), gap()),
        };
        let row = self.row_of(edge);
        sheet.put(
            columns.start,
            row,
            &[ends.0, &level.repeat(columns.len() - 2), ends.1].concat(),
            tone,
        );
        for (index, (look, label)) in labels.iter().enumerate() {
            sheet.put(
                home.start + home.len().saturating_sub(label.width()) / 2,
                self.label_row(edge, index),
                label,
                if *look == Look::Lit { Tone::Lit } else { Tone::Symbol },
            );
        }
    }

    fn draw_uprights(&self, edge: &Edge, look: Look, sheet: &mut Sheet) {
        let ([_, upright, ..], tone) = self.pen(look);
        let (rows, tip, head) = match edge.route {
            Route::Straight => return,
            Route::Loop | Route::Above => {
                (self.row_of(edge) + 1..self.above, self.above - 1, self.signs.pick("▼", "v"))
            }
            Route::Below => {
                (self.above + 3..self.row_of(edge), self.above + 3, self.signs.pick("▲", "^"))
            }
        };
        for row in rows {
            sheet.put(edge.ports.0, row, upright, tone);
            sheet.put(edge.ports.1, row, if row == tip { head } else { upright }, tone);
        }
    }
}
