//! A figure as it stands at one step.

use super::block::Block;
use super::line::{Line, Tone, join, line, lines};
use super::tree;
use crate::notation::spelling::Signs;
use crate::theory::ids::Id;
use crate::working::figure::{CellAt, Figure, FigureId, Shape, Table};
use crate::working::step::{Light, StepId};
use crate::working::text::Text;

/// The moment at which a figure is drawn.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub step: StepId,
    pub lights: &'a [Light],
    pub signs: Signs,
    /// Whether the step is still to be found. Its lit cells are then `?`, and the rest of it is not there yet.
    pub is_asked: bool,
}

impl Moment<'_> {
    fn before(self) -> Option<StepId> {
        self.step.index().checked_sub(1).map(StepId::new)
    }
}

/// Cells of lines, some lit, in columns.
#[derive(Default)]
pub struct Grid {
    pub header: Vec<Line>,
    pub rows: Vec<Vec<GridCell>>,
    /// The least width of each column.
    pub widths: Vec<usize>,
}

#[derive(Clone, Default)]
pub struct GridCell {
    pub lines: Vec<Line>,
    pub lit: bool,
}

/// A tree wider than `room` is drawn as an outline.
pub fn figure(id: FigureId, figure: &Figure, moment: Moment, room: usize) -> Block {
    let block = match &figure.shape {
        Shape::Table(table) => grid(id, table, moment).draw(),
        Shape::List(table) => list(&grid(id, table, moment), moment.signs),
        Shape::Chain(table) => {
            let block = list(&grid(id, table, moment), moment.signs);
            Block { focus_rows: block.lines.len().saturating_sub(1)..block.lines.len(), ..block }
        }
        Shape::Tree(branches) if moment.is_asked => moment
            .before()
            .map(|step| tree::draw(branches, step, None, moment.signs, room))
            .unwrap_or_default(),
        Shape::Tree(branches) => {
            let lit = moment.lights.iter().find_map(|light| match *light {
                Light::Branch(figure, branch) if figure == id => Some(branch),
                _ => None,
            });
            tree::draw(branches, moment.step, lit, moment.signs, room)
        }
    };
    match figure.caption.is_empty() {
        true => block,
        false => block.under(
            Line::new(" ", Tone::Plain)
                .then(&line(&figure.caption, moment.signs).toned(Tone::Heading)),
        ),
    }
}

/// A chain on one line, with its latest link in focus.
pub fn strip(id: FigureId, caption: &Text, table: &Table, moment: Moment) -> Block {
    let cells: Vec<GridCell> = grid(id, table, moment).rows.into_iter().flatten().collect();
    let link = |cell: &GridCell| {
        if cell.lit { join(&cell.lines, " ").toned(Tone::Lit) } else { join(&cell.lines, " ") }
    };
    let label = Line::new(format!("  {} ", line(caption, moment.signs).plain()), Tone::Heading);
    let frozen_columns = label.width();
    let whole = label.then(&join(&cells.iter().map(link).collect::<Vec<_>>(), " "));
    Block { frozen_columns, focus_columns: whole.width()..whole.width(), ..Block::of(vec![whole]) }
}

/// The widths allow for everything that a cell will ever hold, so that columns do not jump.
fn grid(id: FigureId, table: &Table, moment: Moment) -> Grid {
    let header = table.header.iter().map(|title| line(title, moment.signs)).collect();
    let mut grid = Grid { header, ..Grid::default() };
    for (row, cells) in table.rows.iter().enumerate() {
        grid.widths.resize(grid.widths.len().max(cells.len()), 0);
        let mut drawn = Vec::new();
        for (column, cell) in cells.iter().enumerate() {
            let last =
                cell.versions.last().map(|(_, text)| lines(text, moment.signs)).unwrap_or_default();
            grid.widths[column] =
                last.iter().map(Line::width).fold(grid.widths[column], usize::max);
            let lit = moment.lights.contains(&Light::Cell(id, CellAt { row, column }));
            let step = moment.before().filter(|_| moment.is_asked).unwrap_or(moment.step);
            let settled = cell
                .versions
                .last()
                .is_some_and(|(since, text)| *since <= step && !text.is_empty());
            let is_new = cell.versions.iter().any(|&(since, _)| since == moment.step);
            drawn.push(match moment.is_asked && lit && is_new {
                // Where several cells are filled, as with accepting marks, which they are is the answer.
                true if moment
                    .lights
                    .iter()
                    .filter(|light| matches!(light, Light::Cell(..)))
                    .count()
                    == 1
                    && column > 0 =>
                {
                    GridCell { lines: vec![Line::new("?", Tone::Plain)], lit }
                }
                true if moment.before().is_none() => {
                    let given = cell.versions.first().filter(|_| {
                        cell.versions.get(1).is_some_and(|&(since, _)| since == moment.step)
                    });
                    GridCell {
                        lines: given.map(|(_, text)| lines(text, moment.signs)).unwrap_or_default(),
                        lit: false,
                    }
                }
                is_hidden => GridCell {
                    lines: if settled {
                        last
                    } else {
                        cell.at(step).map(|text| lines(text, moment.signs)).unwrap_or_default()
                    },
                    lit: lit && !is_hidden,
                },
            });
        }
        grid.rows.extend(drawn.iter().any(|cell| !cell.lines.is_empty()).then_some(drawn));
    }
    grid
}

impl Grid {
    /// A lit cell is in brackets, so that it shows without colour.
    pub fn draw(mut self) -> Block {
        let titles = self
            .header
            .iter()
            .map(|title| GridCell { lines: vec![title.toned(Tone::Heading)], lit: false });
        let titles: Vec<GridCell> = titles.collect();
        for row in self.rows.iter().chain([&titles]) {
            self.widths.resize(self.widths.len().max(row.len()), 0);
            for (width, cell) in self.widths.iter_mut().zip(row) {
                *width = cell.lines.iter().map(Line::width).fold(*width, usize::max);
            }
        }
        let mut block = Block {
            frozen_rows: 1,
            frozen_columns: self.widths.first().map_or(0, |width| width + 2),
            ..Block::default()
        };
        for row in [&titles].into_iter().chain(&self.rows) {
            let top = block.lines.len();
            let height = row.iter().map(|cell| cell.lines.len()).max().unwrap_or_default().max(1);
            block.lines.resize(top + height, Line::default());
            let mut left = 0;
            for (cell, width) in row.iter().zip(&self.widths) {
                for (line, content) in block.lines[top..].iter_mut().zip(&cell.lines) {
                    line.pad_to(left);
                    line.append(&bracketed(content, cell.lit));
                }
                if cell.lit && block.focus_rows.is_empty() {
                    (block.focus_rows, block.focus_columns) =
                        (top..top + height, left..left + width + 2);
                } else if cell.lit {
                    block.focus_rows.end = top + height;
                    block.focus_columns.end = block.focus_columns.end.max(left + width + 2);
                }
                left += width + 2;
            }
        }
        block.lines[0].pad_to(self.widths.iter().map(|width| width + 2).sum());
        block
    }
}

/// The content with a column to spare on each side, where brackets go if it is lit.
pub fn bracketed(content: &Line, lit: bool) -> Line {
    let plain = content.plain();
    let indent = plain.len() - plain.trim_start().len();
    match lit {
        true => Line::default().padded(indent).with(format!("[{}]", plain.trim_start()), Tone::Lit),
        false => Line::new(" ", Tone::Plain).then(content),
    }
}

fn list(grid: &Grid, signs: Signs) -> Block {
    let mut block = Block::default();
    for cell in grid.rows.iter().flatten() {
        let top = block.lines.len();
        block.lines.extend(cell.lines.iter().map(|line| match cell.lit {
            true => Line::new(signs.pick("▸", ">"), Tone::Lit).then(&line.toned(Tone::Lit)),
            false => Line::new(" ", Tone::Plain).then(line),
        }));
        if cell.lit && block.focus_rows.is_empty() {
            block.focus_rows = top..block.lines.len();
        }
    }
    block
}
