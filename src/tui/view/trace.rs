//! The trace pane.

use ratatui::layout::Rect;

use super::canvas::{Canvas, padded};
use super::{exercise, practice};
use crate::operations::{Operands, Operation, Takes};
use crate::render::arrange::arrange;
use crate::render::line::{Line, Tone, line};
use crate::tui::app::{App, Pane};
use crate::tui::command::{Command, DocumentCommand, TraceCommand};
use crate::tui::key::{Direction, Key, arrows_spelled};
use crate::tui::trace::{Progress, Trace};

pub fn draw(app: &App, canvas: &mut Canvas, area: Rect) {
    let has_focus = app.focus == Pane::Trace;
    let Some(trace) = &app.tab().trace else {
        match (&app.tab().marks, app.tab().exercise()) {
            (Some(marks), _) => return exercise::draw_marks(app, marks, canvas, area),
            (None, Some(own)) => return exercise::draw_guide(app, own, canvas, area),
            (None, None) => {}
        }
        let inside = padded(canvas.frame(area, &Line::new("Trace", Tone::Heading), has_focus));
        return canvas.lines(inside, &suggestions(app, inside.height.into()));
    };
    let Some((present, solution)) = trace.present().zip(trace.solution()) else {
        let inside = padded(canvas.frame(
            area,
            &Line::new(trace.invocation.to_string(), Tone::Heading),
            has_focus,
        ));
        return canvas.lines(inside, &standstill(trace).wrap(inside.width.into(), 0));
    };
    let playing = if trace.is_playing { " · playing" } else { "" };
    let step =
        || format!(" · step {} of {}{playing}", trace.position + 1, solution.working.step_count());
    let place = Line::new(trace.practice.as_ref().map_or_else(step, practice::title), Tone::Plain);
    let heading = line(&present.part.heading, app.signs).toned(Tone::Heading);
    let title =
        heading.clipped(usize::from(area.width).saturating_sub(place.width() + 4)).then(&place);
    let mut inside = canvas.frame(area, &title, has_focus);
    if let Some(own) = &trace.practice {
        inside = practice::draw(
            &practice::lines(app, own, &present, padded(inside).width.into()),
            canvas,
            inside,
        );
    }

    let (lines, hidden) = arrange(
        present.part,
        present.measures,
        present.id,
        present.is_asked,
        inside.width.into(),
        inside.height.into(),
        trace.scroll,
    );
    trace.hidden.set(hidden);
    canvas.lines(inside, &lines);
    let directions = [Direction::Up, Direction::Down, Direction::Left, Direction::Right];
    let keys = directions.map(|direction| {
        if app.is_answering() && matches!(direction, Direction::Left | Direction::Right) {
            arrows_spelled(&Key::ShiftArrow(direction).to_string(), app.signs)
        } else if has_focus {
            app.keymap.shortcut(Command::Trace(TraceCommand::Scroll(direction)))
        } else {
            String::new()
        }
    });
    canvas.overflow(area, hidden, keys.each_ref().map(String::as_str));
}

/// Why there are no steps to show.
fn standstill(trace: &Trace) -> Line {
    match &trace.progress {
        Progress::Computing(computation) => {
            let (seconds, states) = (computation.elapsed().as_secs(), computation.states_so_far());
            let made = if states > 0 { format!(", {states} states so far") } else { String::new() };
            Line::new(format!("Working on it: {seconds} s{made}. Esc cancels."), Tone::Plain)
        }
        Progress::Failed(failure) => Line::new(format!("✗ Stopped: {failure}."), Tone::Bad),
        Progress::Stale | Progress::Solved(_) => {
            Line::new("This comes back as soon as the document has no faults.", Tone::Faint)
        }
    }
}

/// What could be run on this document.
fn suggestions(app: &App, height: usize) -> Vec<Line> {
    let tab = app.tab();
    let is_moot =
        |moot: fn(&_) -> Option<&str>| tab.reading.subject.as_ref().and_then(moot).is_some();
    let applies = |operation: &&Operation| {
        operation.takes != Takes::Nothing
            && operation.takes.refusal(tab.document.kind, tab.reading.subject.as_ref()).is_none()
    };
    let mut useful: Vec<&Operation> =
        Operation::all().filter(applies).filter(|operation| !is_moot(operation.moot)).collect();
    // What is made for this very kind of document comes before what merely takes it.
    useful.sort_by_key(|operation| {
        operation.operands != Operands::Words && operation.home != Some(tab.document.kind)
    });
    let row = |typed: String, summary: &str| {
        Line::new(typed, Tone::Accent).padded(24).with(summary, Tone::Plain)
    };
    let mut lines = vec![Line::new("A solution appears here, step by step. Try:", Tone::Faint)];
    for operation in useful {
        let ask = app.keymap.shortcut(Command::Document(DocumentCommand::AskWord));
        lines.push(row(
            if operation.operands == Operands::Words {
                ask
            } else {
                format!(":{}", operation.name)
            },
            operation.summary,
        ));
        let with_word = operation.variants.iter().filter(|variant| variant.asks_for_word);
        lines.extend(with_word.map(|variant| {
            row(
                format!(":{} {} WORD", operation.name, variant.arguments).replace("  ", " "),
                variant.summary,
            )
        }));
    }
    if lines.len() > height && height > 2 {
        lines.truncate(height - 1);
        lines.push(row(app.keymap.shortcut(Command::Palette), "Search all the operations"));
    }
    lines
}
