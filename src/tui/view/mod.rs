//! Drawing the workbench. A view reads the state and changes none of it that matters.

mod ascii;
mod bars;
mod canvas;
mod converted;
mod diagram;
mod editor;
mod exercise;
mod feedback;
mod grid;
mod hints;
mod notes;
mod popup;
mod practice;
mod presenter;
mod text;
mod trace;

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};

use super::app::{App, Pane};
use super::trace::Trace;
use crate::notation::document::DocumentKind;
use crate::operations::Takes;
use crate::render::line::Line;
use canvas::Canvas;

/// From this width on, there is room for the list of documents.
const WIDE: u16 = 120;
const LIST_WIDTH: u16 = 26;
/// For what was last said, the question and the answer.
const PRACTICE_ROWS: usize = 4;
const LEAST_SIDE: u16 = 26;
const LEAST_EDITOR: u16 = 32;

pub fn view(app: &App, frame: &mut Frame) {
    draw(app, frame.buffer_mut());
}

pub fn draw(app: &App, buffer: &mut Buffer) {
    app.screen.set((buffer.area.width.clamp(40, 400), buffer.area.height.clamp(12, 200)));
    let shown = app.showing().map_or(app, |player| &player.performance.app);
    let canvas = &mut Canvas::new(buffer, &shown.theme, shown.signs);
    canvas.clear(canvas.buffer.area);
    let caption_rows = if shown.presenter.is_some() { presenter::ROWS } else { 0 };
    // Nobody can press a key in a film, so it has no line of hints.
    let [above, caption, bottom] = Layout::vertical([
        Constraint::Fill(1),
        Constraint::Length(caption_rows),
        Constraint::Length((!app.store.is_sealed()).into()),
    ])
    .areas(canvas.buffer.area);
    workbench(shown, canvas, above);
    shown.presenter.iter().for_each(|own| presenter::draw(own, canvas, caption));
    match app.showing() {
        Some(player) => {
            canvas.lines(bottom, [&presenter::controls(player, bottom.width.into(), app.signs)])
        }
        None => bars::hint_line(app, canvas, bottom),
    }
    bars::message(shown, canvas, if caption.is_empty() { canvas.buffer.area } else { above });
    if let Some(name) = app.store.user_name().filter(|_| shown.presenter.is_some()) {
        presenter::hide_name(name, canvas.buffer);
    }
    if app.signs.is_ascii {
        ascii::flatten(canvas.buffer);
    }
}

fn workbench(app: &App, canvas: &mut Canvas, screen: Rect) {
    let [top, mut body] =
        Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(screen);
    bars::tabs(app, canvas, top);
    // On a small screen there is only room for one pane at a time.
    if app.zoomed || screen.width < 56 || screen.height < 15 {
        pane(app, app.focus, canvas, body);
    } else {
        if screen.width >= WIDE {
            let list;
            [list, body] =
                Layout::horizontal([Constraint::Length(LIST_WIDTH), Constraint::Fill(1)])
                    .areas(body);
            bars::documents(app, canvas, list);
        }
        match practice_column(app, body) {
            Some(width) => {
                let [left, right] =
                    Layout::horizontal([Constraint::Length(width), Constraint::Fill(1)])
                        .areas(body);
                pane(app, Pane::Editor, canvas, left);
                pane(app, Pane::Trace, canvas, right);
            }
            None => panes(app, canvas, body),
        }
    }
    app.popup.iter().for_each(|open| {
        popup::draw(open, canvas, Rect { x: screen.x, width: screen.width, ..body }, &|text| {
            app.veiled(text)
        })
    });
}

fn pane(app: &App, pane: Pane, canvas: &mut Canvas, area: Rect) {
    match pane {
        Pane::Editor => editor::draw(app, canvas, area),
        Pane::Trace => trace::draw(app, canvas, area),
        Pane::Diagram => diagram::draw(app, canvas, area),
        Pane::Notes => notes::draw(app, canvas, area),
    }
}

/// The questions need the whole input in view, so a tall and narrow one stands beside them.
fn practice_column(app: &App, area: Rect) -> Option<u16> {
    app.practice().filter(|_| app.focus == Pane::Trace)?;
    let (width, height) = input_size(app, area.width);
    let width = u16::try_from(width.max(LEAST_SIDE.into())).ok()?;
    (height > usize::from(area.height) * 2 / 5 && width <= area.width * 2 / 5).then_some(width)
}

/// Of the editor pane, or of the table that stands in for it, with the border.
fn input_size(app: &App, room: u16) -> (usize, usize) {
    match converted::table(app) {
        Some((_, table)) => (table.width() + 2, table.lines.len() + 2),
        None => (editor::width(app.tab()), editor::height(app, room)),
    }
}

/// The editor above with the diagram or the notes beside it, and the trace below with all that they can spare.
fn panes(app: &App, canvas: &mut Canvas, area: Rect) {
    let clamp = |size: usize| u16::try_from(size).unwrap_or(u16::MAX);
    let (tab, givens) = (app.tab(), notes::givens(app.tab()));
    let shows_diagram =
        if givens.is_empty() { app.focus != Pane::Notes } else { app.focus == Pane::Diagram };
    // Most phases of a compiler have no machine, and their figures need the room.
    let is_idle = matches!(tab.document.kind, DocumentKind::Program | DocumentKind::Lexer)
        && app.focus != Pane::Diagram
        && tab.scene(app.focus == Pane::Editor).is_none();
    let side =
        if app.has_diagram() && shows_diagram && !is_idle { Pane::Diagram } else { Pane::Notes };
    let wanted = clamp(editor::width(tab));
    let least = if side == Pane::Diagram { LEAST_EDITOR } else { area.width * 9 / 20 };
    let given_width =
        givens.iter().map(Line::width).max().map(|width| clamp(width + 4).min(area.width / 2));
    let solution = tab.trace.as_ref().and_then(Trace::solution);
    let is_practising = app.practice().is_some() && app.focus == Pane::Trace;
    let foot = if is_practising { PRACTICE_ROWS } else { 0 };
    let spared = |area: Rect| {
        solution
            .map_or(0, |solution| area.height.saturating_sub(clamp(solution.height() + 2 + foot)))
    };
    // In practice the rows go to the question, unless there are enough for the diagram too.
    let is_crowded = is_practising
        && (side != Pane::Diagram
            || tab.scene(false).is_none()
            || diagram::height(app, area.width - least) > spared(area).into());
    let editor_width = match area.width - given_width.unwrap_or_default().max(LEAST_SIDE) {
        _ if is_crowded => area.width,
        most if wanted > most
            && given_width.is_none()
            && matches!(app.focus, Pane::Editor | Pane::Trace) =>
        {
            area.width
        }
        most => wanted.max(least).min(most),
    };
    let side_width = area.width - editor_width;

    let banner = if !is_practising && (side == Pane::Diagram || side_width == 0) {
        notes::banner(app.tab(), area.width.into())
    } else {
        Vec::new()
    };
    let [banner_area, area] =
        Layout::vertical([Constraint::Length(clamp(banner.len())), Constraint::Fill(1)])
            .areas(area);
    canvas.lines(banner_area, &banner);

    let is_stepping = app.focus == Pane::Trace && app.tab().trace.is_some();
    let marking = tab.marks.as_ref().filter(|_| tab.trace.is_none() && app.focus == Pane::Trace);
    let most = match marking
        .map(|marks| exercise::marking(app, marks, area.width.saturating_sub(4).into()).len())
    {
        Some(lines) => area.height.saturating_sub(clamp(lines + 2)).max(area.height / 2),
        None if is_stepping => spared(area).max(area.height / 2),
        None => area.height * 3 / 4,
    };
    let beside = match side {
        _ if side_width == 0 => 0,
        Pane::Diagram if app.focus == Pane::Editor => {
            diagram::height(app, side_width).min(usize::from(area.height) * 3 / 5)
        }
        Pane::Diagram => diagram::height(app, side_width),
        _ => notes::height(app, side_width),
    };
    let needed = if is_practising {
        input_size(app, editor_width).1
    } else {
        editor::height(app, editor_width)
    }
    .max(beside);
    let top_height = clamp(needed)
        .max(if is_practising {
            3
        } else if is_stepping {
            5
        } else {
            9
        })
        .min(most);

    // A game is about no document.
    let is_alone = is_stepping
        && app
            .tab()
            .trace
            .as_ref()
            .is_some_and(|trace| trace.invocation.operation.takes == Takes::Nothing);
    let top_height = if is_alone { 0 } else { top_height };

    let [top, bottom] =
        Layout::vertical([Constraint::Length(top_height), Constraint::Fill(1)]).areas(area);
    let [left, right] =
        Layout::horizontal([Constraint::Length(editor_width), Constraint::Fill(1)]).areas(top);
    for (which, area) in [(Pane::Editor, left), (side, right), (Pane::Trace, bottom)] {
        if !area.is_empty() {
            pane(app, which, canvas, area);
        }
    }
}
