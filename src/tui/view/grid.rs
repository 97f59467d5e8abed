//! The transition table as a grid.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, first_visible};
use crate::notation::automaton::sheet::{Marks, NO_MOVE};
use crate::notation::report::{Place, Report};
use crate::notation::spelling::{Signs, is_epsilon};
use crate::render::block::{Block, Hidden, Scroll};
use crate::render::line::{Line, Tone};
use crate::theory::ids::Id;
use crate::tui::editor::grid::{Cursor, GridEditor};
use crate::tui::tab::Tab;

/// For `→` and `*`.
const MARK_WIDTH: usize = 3;
const LEAST_COLUMN: usize = 2;
const WIDEST_COLUMN: usize = 40;

fn columns(grid: &GridEditor) -> impl Iterator<Item = Option<usize>> + use<> {
    [None].into_iter().chain((0..grid.sheet.header.len()).map(Some))
}

/// Each with a column to spare on both sides, for brackets.
fn column_widths(grid: &GridEditor) -> Vec<usize> {
    let width = |column: Option<usize>| {
        let rows = [None].into_iter().chain((0..grid.sheet.rows.len()).map(Some));
        let widest = rows
            .filter_map(|row| grid.field(Cursor { row, column }))
            .map(|field| field.text.width())
            .max();
        let typed = typed(grid).filter(|_| grid.cursor.column == column).map(|typed| typed.width());
        widest.unwrap_or_default().clamp(LEAST_COLUMN, WIDEST_COLUMN).max(typed.unwrap_or_default())
            + 2
    };
    columns(grid).map(width).collect()
}

pub fn width(grid: &GridEditor) -> usize {
    MARK_WIDTH + column_widths(grid).iter().map(|width| width + 1).sum::<usize>()
}

fn typed(grid: &GridEditor) -> Option<Line> {
    grid.typing.as_ref().map(|typing| typing.input.draw(Tone::Plain, grid.completion()))
}

fn cursor_of(place: Place, report: &Report) -> Option<Cursor> {
    match place {
        Place::State(state) => Some(Cursor { row: Some(state.index()), column: None }),
        Place::Cell(state, label) => {
            let column = report.columns.iter().position(|labels| labels.contains(&label))?;
            Some(Cursor { row: Some(state.index()), column: Some(column) })
        }
        Place::Move(_)
        | Place::Production(_)
        | Place::Transition(_)
        | Place::LexRule(_)
        | Place::Construct(_)
        | Place::Node(_) => None,
    }
}

/// Lit is `[q1]`, the cursor is `‹q1›` and a fault is `q1?`, so that none needs colour.
fn cell(
    tab: &Tab,
    grid: &GridEditor,
    at: Cursor,
    is_lit: bool,
    has_cursor: bool,
    signs: Signs,
) -> Line {
    let Some(field) = grid.field(at) else { return Line::new(" δ", Tone::Faint) };
    let is_faulty = tab
        .reading
        .report
        .errors()
        .any(|error| field.span.encloses(error.span) && field.span.end > 0);
    let (text, tone) = match (&*field.text, at.row, at.column) {
        (text, None, _) => (
            if is_epsilon(text) { signs.pick(signs.empty_word(), "ε") } else { text },
            Tone::Symbol,
        ),
        (text, _, None) => (text, Tone::Name),
        ("" | NO_MOVE, ..) => (NO_MOVE, Tone::Faint),
        (text, ..) => (text, Tone::Plain),
    };
    let content =
        Line::new(text, if is_faulty { Tone::Fault } else { tone }).clipped(WIDEST_COLUMN);
    let around =
        |open, content: &Line, close, tone| Line::new(open, tone).then(content).with(close, tone);
    match typed(grid) {
        Some(typed) if has_cursor && is_faulty => {
            around("‹", &typed.retoned(Tone::Plain, Tone::Fault), "›", Tone::Accent)
        }
        Some(typed) if has_cursor => around("‹", &typed, "›", Tone::Accent),
        _ if has_cursor => around(
            "‹",
            &if is_faulty { content } else { content.toned(Tone::Selected) },
            "›",
            Tone::Selected,
        ),
        _ if is_lit => around("[", &content.toned(Tone::Lit), "]", Tone::Lit),
        _ => around(" ", &content, if is_faulty { "?" } else { "" }, Tone::Bad),
    }
}

/// The cursor is kept in view while the grid has the focus, and otherwise what is lit.
pub fn draw(
    tab: &Tab,
    grid: &GridEditor,
    has_focus: bool,
    canvas: &mut Canvas,
    area: Rect,
) -> Hidden {
    let lit: Vec<Cursor> = tab
        .lit_places()
        .into_iter()
        .filter_map(|place| cursor_of(place, &tab.reading.report))
        .collect();
    let focus = lit.first().copied().filter(|_| !has_focus).unwrap_or(grid.cursor);
    let (count, room) = (grid.sheet.rows.len(), usize::from(area.height).saturating_sub(1));
    let first = first_visible(focus.row.unwrap_or_default(), count, room);
    let widths = column_widths(grid);

    let mut block = Block { frozen_columns: MARK_WIDTH + widths[0], ..Block::default() };
    for row in [None].into_iter().chain((first..count).take(room).map(Some)) {
        let marks = match row.map(|row| grid.sheet.rows[row].marks).unwrap_or_default() {
            Marks { start: true, accepting: true } => " →*",
            Marks { start: true, accepting: false } => "  →",
            Marks { start: false, accepting: true } => "  *",
            Marks { start: false, accepting: false } => "   ",
        };
        let (mut line, mut left) = (Line::new(marks, Tone::Operator), MARK_WIDTH);
        for (column, width) in columns(grid).zip(&widths) {
            let at = Cursor { row, column };
            line.pad_to(left);
            line.append(&cell(
                tab,
                grid,
                at,
                lit.contains(&at),
                has_focus && at == grid.cursor,
                canvas.signs,
            ));
            if column == focus.column {
                block.focus_columns = left..left + width;
            }
            left += width + 1;
        }
        block.lines.push(line);
    }
    let (lines, hidden) = block.window(area.width.into(), area.height.into(), Scroll::default());
    canvas.lines(area, &lines);
    Hidden { above: first, below: count.saturating_sub(first + room), ..hidden }
}
