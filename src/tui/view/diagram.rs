//! The diagram pane.

use ratatui::layout::Rect;

use super::canvas::{Canvas, padded};
use crate::render::block::Scroll;
use crate::render::line::{Line, Tone};
use crate::tui::app::{App, Pane};

/// With the border. While a trace is stepped it does not depend on the step, so that the panes do not jump.
pub fn height(app: &App, width: u16) -> usize {
    let tab = app.tab();
    let solution =
        tab.trace.as_ref().and_then(|trace| trace.solution()).filter(|_| app.focus != Pane::Editor);
    let has_others = solution.is_some_and(|solution| solution.has_machines());
    let own = tab.live.findings.glance.machine.as_ref().filter(|_| !has_others).and_then(
        |(machine, _)| tab.diagram.whole(machine, width.saturating_sub(2).into(), app.signs),
    );
    own.map_or(15, |diagram| diagram.height() + 2)
}

pub fn draw(app: &App, canvas: &mut Canvas, area: Rect) {
    let (tab, has_focus) = (app.tab(), app.focus == Pane::Diagram);
    let Some(scene) = tab.scene(app.focus == Pane::Editor) else {
        let inside = padded(canvas.frame(area, &Line::new("Diagram", Tone::Heading), has_focus));
        return canvas.lines(
            inside,
            &Line::new("There is no machine to draw here.", Tone::Faint)
                .wrap(inside.width.into(), 0),
        );
    };
    let (width, height) =
        (usize::from(area.width.saturating_sub(2)), usize::from(area.height.saturating_sub(2)));
    let drawn = tab.diagram.draw(&scene, width, height, app.signs);
    let around = drawn.around.map(|(centre, left_out)| match left_out {
        0 => format!("moves of {} only", &scene.machine.names[centre]),
        _ => format!("some moves of {}", &scene.machine.names[centre]),
    });
    let remarks = [
        around.as_deref(),
        tab.diagram.hides_trap.then_some("trap off"),
        Some(scene.title),
        tab.reading.subject.is_none().then_some("before the fault"),
    ];
    let add = |title: Line, remark: &str| title.with(format!(" · {remark}"), Tone::Plain);
    let title = remarks
        .into_iter()
        .flatten()
        .filter(|remark| !remark.is_empty())
        .fold(Line::new("Diagram", Tone::Heading), add);
    let inside = canvas.frame(area, &title, has_focus);

    let (lines, hidden) = drawn.block.window(width, height, tab.diagram.scroll.get());
    let (_, unscrolled) = drawn.block.window(width, height, Scroll::default());
    let offset = |now: usize, usual: usize| now.cast_signed() - usual.cast_signed();
    tab.diagram.scroll.set(Scroll {
        down: offset(hidden.above, unscrolled.above),
        right: offset(hidden.left, unscrolled.left),
    });
    let (spare_x, spare_y) =
        (width.saturating_sub(drawn.block.width()) / 2, height.saturating_sub(lines.len()) / 2);
    let (x, y) = (spare_x as u16, spare_y as u16);
    let centred = Rect { x: inside.x + x, y: inside.y + y, ..inside };
    canvas.lines(centred.intersection(inside), &lines);
    canvas.overflow(area, hidden, [""; 4]);
}
