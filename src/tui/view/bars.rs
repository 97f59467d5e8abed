//! The tabs on top, the list of documents, and the line at the bottom.

use ratatui::layout::Rect;

use super::canvas::{Canvas, first_visible};
use super::hints::{fit, hints};
use crate::render::line::{Line, Tone};
use crate::tui::app::App;
use crate::tui::exam::time_left;
use crate::tui::key::arrows_spelled;

/// In seconds.
const LAST_MINUTES: u32 = 300;
const MAX_NAME: usize = 32;
const MAX_MESSAGE_LINES: usize = 4;

pub fn tabs(app: &App, canvas: &mut Canvas, area: Rect) {
    let session = &app.session;
    let name =
        Line::new(&session.name, Tone::Heading).clipped(MAX_NAME.min(usize::from(area.width) / 3));
    let mut bar = Line::new(" ", Tone::Plain)
        .then(&name)
        .with(
            if session.is_modified() && !app.saves_itself() && !app.store.is_sealed() {
                " • "
            } else {
                "   "
            },
            Tone::Warning,
        )
        .with(
            if app.is_unprotected && session.is_modified() { "NO RECOVERY " } else { "" },
            Tone::Bad,
        );
    bar.push(if app.recorder.is_some() { "REC  " } else { "" }, Tone::Bad);
    match &session.exam {
        Some(exam) if exam.is_handed_in => {
            bar.push(format!("{} of {}  ", app.total().0, app.total().1), Tone::Heading)
        }
        Some(exam) => bar.push(
            format!("{} left  ", time_left(exam)),
            if exam.seconds_left() <= LAST_MINUTES { Tone::Bad } else { Tone::Warning },
        ),
        None => {}
    }
    let label = |index: usize| {
        let name =
            Line::new(&session.tabs[index].document.name, Tone::Plain).clipped(MAX_NAME).plain();
        if index == session.current {
            Line::new(format!("[{name}]"), Tone::Accent)
        } else {
            Line::new(format!(" {name} "), Tone::Faint)
        }
        .with(" ", Tone::Plain)
    };
    let place = Line::new(format!("{}/{} ", session.current + 1, session.tabs.len()), Tone::Faint);
    let room = usize::from(area.width).saturating_sub(bar.width() + place.width() + 1);
    let fits = |first: usize, last: usize| {
        (first..=last).map(|index| label(index).width()).sum::<usize>() + 2 <= room
    };

    // The next document is kept in sight, since that is where `]` goes.
    let next = (session.current + 1).min(session.tabs.len() - 1);
    let first = (0..session.current)
        .rev()
        .take_while(|&first| fits(first, next))
        .last()
        .unwrap_or(session.current);
    let last = (session.current..session.tabs.len())
        .take_while(|&last| fits(first, last))
        .last()
        .unwrap_or(session.current);
    bar.push(if first > 0 { "‹" } else { "" }, Tone::Faint);
    (first..=last).for_each(|index| bar.append(&label(index)));
    bar.push(if last + 1 < session.tabs.len() { "›" } else { "" }, Tone::Faint);
    if last + 1 - first < session.tabs.len() {
        bar = bar.padded(usize::from(area.width).saturating_sub(place.width())).then(&place);
    }
    canvas.lines(area, [&bar]);
}

pub fn documents(app: &App, canvas: &mut Canvas, area: Rect) {
    let session = &app.session;
    let inside = canvas.frame(area, &Line::new("Documents", Tone::Plain), false);
    let first = first_visible(session.current, session.tabs.len(), inside.height.into());
    let rows = session.tabs.iter().enumerate().skip(first).take(inside.height.into()).map(
        |(index, tab)| match index == session.current {
            true => Line::new(format!("▸ {}", tab.document.name), Tone::Accent),
            false => Line::new(format!("  {}", tab.document.name), Tone::Plain),
        },
    );
    canvas.lines(inside, &rows.collect::<Vec<_>>());
}

pub fn hint_line(app: &App, canvas: &mut Canvas, area: Rect) {
    let hints =
        hints(app).into_iter().map(|(key, meaning)| (arrows_spelled(&key, app.signs), meaning));
    canvas.lines(area, [&fit(hints.collect(), area.width.into())]);
}

/// At the foot of the area, growing upwards over the panes.
pub fn message(app: &App, canvas: &mut Canvas, area: Rect) {
    let Some((message, tone)) = &app.message else { return };
    let message = app.veiled(message);
    let mut lines =
        Line::new(format!(" {}{message}", if *tone == Tone::Bad { "✗ " } else { "" }), *tone)
            .wrap(area.width.into(), 1);
    lines.truncate(MAX_MESSAGE_LINES);
    let height = lines.len() as u16;
    let area = Rect { y: area.bottom().saturating_sub(height), height, ..area }
        .intersection(canvas.buffer.area);
    canvas.clear(area);
    canvas.lines(area, &lines);
}
