//! The editor pane: a grid or text, with what the reader makes of it below.

use ratatui::layout::{Constraint, Layout, Rect};

use super::canvas::{Canvas, padded};
use super::{converted, feedback, grid, text};
use crate::explain::machine_terms::kind_name;
use crate::notation::document::{DocumentKind, Subject};
use crate::notation::spelling::count;
use crate::render::block::Scroll;
use crate::render::line::{Line, Tone};
use crate::tui::app::{App, Pane};
use crate::tui::editor::Editor;
use crate::tui::tab::Tab;

/// Room for feedback while editing, held even when there is none so that the panes do not jump.
const FEEDBACK_ROWS: usize = 4;
const DESCRIPTION_WIDTH: usize = 36;

/// With the border.
pub fn width(tab: &Tab) -> usize {
    let content = match &tab.editor {
        Editor::Grid(editor) => grid::width(editor),
        // Its advice is longer than its text.
        Editor::Text(_) if tab.document.kind == DocumentKind::Description => DESCRIPTION_WIDTH,
        Editor::Text(editor) => text::width(editor),
    };
    content + 2
}

fn content_height(tab: &Tab, width: u16) -> usize {
    match &tab.editor {
        Editor::Grid(editor) => editor.sheet.rows.len() + 1,
        Editor::Text(editor) => text::height(editor, width.saturating_sub(2).into()),
    }
}

/// While the focus is elsewhere, only a fault is worth room that the trace could use.
pub fn height(app: &App, width: u16) -> usize {
    let (tab, has_focus) = (app.tab(), app.focus == Pane::Editor);
    let feedback = || feedback::lines(app, has_focus, width.saturating_sub(4).into()).len();
    let below = match (has_focus, tab.reading.report.has_errors()) {
        (true, _) => feedback().max(FEEDBACK_ROWS),
        (false, true) => feedback(),
        (false, false) => 0,
    };
    content_height(tab, width) + 2 + below
}

fn title(tab: &Tab, room: usize) -> Line {
    let facts = match &tab.reading.subject {
        Some(Subject::Automaton(machine)) => {
            format!("{} · {}", kind_name(machine.kind()), count(machine.state_count(), "state"))
        }
        Some(Subject::Pushdown(pda)) => format!("PDA · {}", count(pda.states.len(), "state")),
        Some(Subject::Code(_)) => "three-address code".to_owned(),
        Some(
            subject @ (Subject::Phrase(_)
            | Subject::Lexer(_)
            | Subject::Program(_)
            | Subject::Regex(..)
            | Subject::Description(_)
            | Subject::Proof(..)),
        ) => subject.kind().name().to_owned(),
        Some(Subject::Grammar(grammar)) => {
            format!("grammar · {}", count(grammar.productions().len(), "production"))
        }
        None if tab.document.kind == DocumentKind::Answer => "answer".to_owned(),
        None => format!("{} · draft", tab.document.kind.name()),
    };
    let named =
        Line::new(&tab.document.name, Tone::Heading).with(format!(" · {facts}"), Tone::Plain);
    // The name is in the tabs as well, so it is what gives way.
    let is_worth_showing = named.width() <= room && tab.document.name != tab.document.kind.name();
    if is_worth_showing { named } else { Line::new(facts, Tone::Heading) }
}

pub fn draw(app: &App, canvas: &mut Canvas, area: Rect) {
    if let Some((title, table)) = converted::table(app) {
        let inside = canvas.frame(area, &title, false);
        let (lines, hidden) =
            table.window(inside.width.into(), inside.height.into(), Scroll::default());
        canvas.lines(inside, &lines);
        return canvas.overflow(area, hidden, [""; 4]);
    }
    let (tab, has_focus) = (app.tab(), app.focus == Pane::Editor);
    let inside = canvas.frame(area, &title(tab, area.width.saturating_sub(4).into()), has_focus);
    let mut feedback = feedback::lines(app, has_focus, padded(inside).width.into());
    let spare = usize::from(inside.height).saturating_sub(content_height(tab, area.width));
    let is_urgent = has_focus || tab.reading.report.has_errors();
    feedback.truncate(if is_urgent { spare.max(usize::from(inside.height) / 3) } else { spare });

    let [content, below] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(feedback.len() as u16)])
            .areas(inside);
    canvas.lines(padded(below), &feedback);
    let hidden = match &tab.editor {
        Editor::Grid(editor) => grid::draw(tab, editor, has_focus, canvas, content),
        Editor::Text(editor) => text::draw_source(tab, editor, has_focus, canvas, content),
    };
    canvas.overflow(area, hidden, [""; 4]);
}
