//! Drawing the workbench. A view reads the state and changes none of it that matters.

mod bars;
mod canvas;
mod editor;
mod feedback;
mod grid;
mod notes;
mod popup;
mod text;
mod trace;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};

use super::app::{App, Pane};
use super::trace::Trace;
use canvas::Canvas;

/// From this width on, there is room for the list of documents.
const WIDE: u16 = 120;
const LIST_WIDTH: u16 = 26;
const LEAST_SIDE: u16 = 26;
const LEAST_EDITOR: u16 = 36;

pub fn view(app: &App, frame: &mut Frame) {
    let screen = frame.area();
    let canvas = &mut Canvas::new(frame.buffer_mut(), &app.theme);
    canvas.clear(screen);
    let [top, mut body, bottom] =
        Layout::vertical([Constraint::Length(1), Constraint::Fill(1), Constraint::Length(1)])
            .areas(screen);
    bars::tabs(app, canvas, top);
    // On a small screen there is only room for one pane at a time.
    if app.zoomed || screen.width < 56 || screen.height < 16 {
        pane(app, app.focus, canvas, body);
    } else {
        if screen.width >= WIDE {
            let list;
            [list, body] =
                Layout::horizontal([Constraint::Length(LIST_WIDTH), Constraint::Fill(1)])
                    .areas(body);
            bars::documents(app, canvas, list);
        }
        panes(app, canvas, body);
    }
    app.popup.iter().for_each(|open| popup::draw(open, canvas, screen));
    bars::status(app, canvas, bottom);
}

fn pane(app: &App, pane: Pane, canvas: &mut Canvas, area: Rect) {
    match pane {
        Pane::Editor => editor::draw(app, canvas, area),
        Pane::Trace => trace::draw(app, canvas, area),
        Pane::Notes => notes::draw(app, canvas, area),
    }
}

/// The editor and the notes above, and the trace below with all that they can spare.
fn panes(app: &App, canvas: &mut Canvas, area: Rect) {
    let clamp = |size: usize| u16::try_from(size).unwrap_or(u16::MAX);
    let wanted = clamp(editor::width(app.tab()));
    let notes_can_go = app.focus == Pane::Editor
        || app.focus == Pane::Trace && app.tab().document.question.is_empty();
    let editor_width = match area.width - LEAST_SIDE {
        most if wanted > most && notes_can_go => area.width,
        most => wanted.max(LEAST_EDITOR).max(area.width * 2 / 5).min(most),
    };
    let side_width = area.width - editor_width;

    let is_stepping = app.focus == Pane::Trace && app.tab().trace.is_some();
    let solution = app.tab().trace.as_ref().and_then(Trace::solution);
    let spared =
        solution.map_or(0, |solution| area.height.saturating_sub(clamp(solution.height() + 2)));
    let most = if is_stepping { spared.max(area.height * 5 / 11) } else { area.height * 3 / 4 };
    let needed = editor::height(app, editor_width).max(notes::height(app, side_width));
    let top_height = clamp(needed).max(if is_stepping { 5 } else { 9 }).min(most);

    let [top, bottom] =
        Layout::vertical([Constraint::Length(top_height), Constraint::Fill(1)]).areas(area);
    let [left, right] =
        Layout::horizontal([Constraint::Length(editor_width), Constraint::Fill(1)]).areas(top);
    for (which, area) in [(Pane::Editor, left), (Pane::Notes, right), (Pane::Trace, bottom)] {
        if !area.is_empty() {
            pane(app, which, canvas, area);
        }
    }
}
