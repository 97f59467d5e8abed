//! The tabs on top, the list of documents, and the hints at the bottom.

use ratatui::layout::Rect;

use super::canvas::{Canvas, first_visible};
use crate::notation::document::DocumentKind;
use crate::render::line::{Line, Tone};
use crate::tui::app::{App, Pane};
use crate::tui::command::{Command, DiagramCommand, DocumentCommand, GridCommand, TraceCommand};
use crate::tui::editor::Editor;
use crate::tui::key::{Key, arrows_spelled};
use crate::tui::popup::Popup;
use crate::tui::trace::Trace;

const MAX_NAME: usize = 32;
const MAX_MESSAGE_LINES: usize = 4;

pub fn tabs(app: &App, canvas: &mut Canvas, area: Rect) {
    let session = &app.session;
    let name =
        Line::new(&session.name, Tone::Heading).clipped(MAX_NAME.min(usize::from(area.width) / 3));
    let mut bar = Line::new(" ", Tone::Plain)
        .then(&name)
        .with(if session.is_modified() { " • " } else { "   " }, Tone::Warning)
        .with(
            if app.is_unprotected && session.is_modified() { "NO RECOVERY " } else { "" },
            Tone::Bad,
        );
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

/// A message too long for the bar grows upwards over the panes.
pub fn status(app: &App, canvas: &mut Canvas, area: Rect) {
    let Some((message, tone)) = &app.message else {
        let hints =
            hints(app).into_iter().map(|(key, meaning)| (arrows_spelled(&key, app.signs), meaning));
        return canvas.lines(area, [&fit(hints.collect(), area.width.into())]);
    };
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

type Hint = (String, &'static str);

/// The last two hints always show; those before them give way from the right.
fn fit(mut hints: Vec<Hint>, width: usize) -> Line {
    loop {
        let draw = |line: Line, (key, meaning): &Hint| {
            line.with(format!(" {key} "), Tone::Accent)
                .with(meaning, Tone::Plain)
                .with(" ", Tone::Plain)
        };
        let mut line = hints.iter().fold(Line::default(), draw);
        line.trim_end();
        if line.width() <= width || hints.len() <= 2 {
            return line;
        }
        hints.remove(hints.len() - 3);
    }
}

fn hints(app: &App) -> Vec<Hint> {
    let key = |key: &str, meaning| (key.to_owned(), meaning);
    let of = |command: Command, meaning| {
        let usable = app.keymap.keys(command).find(|&key| {
            !app.is_shadowed(key) && (matches!(key, Key::Ctrl(_)) || !app.is_typing())
        });
        (usable.map(|key| key.to_string()).unwrap_or_default(), meaning)
    };
    let document = |command, meaning| of(Command::Document(command), meaning);
    let grid = |command, meaning| of(Command::Grid(command), meaning);
    let tab = app.tab();
    let is_game = tab
        .trace
        .as_ref()
        .and_then(Trace::solution)
        .is_some_and(|solution| solution.follow_up.is_some());
    let (word, pane) = (
        document(DocumentCommand::AskWord, if is_game { "your move" } else { "word" }),
        of(Command::NextPane, "pane"),
    );
    let zoom = of(Command::Zoom, if app.zoomed { "unzoom" } else { "zoom" });
    let mut hints = match (&app.popup, app.focus, &tab.editor) {
        (Some(Popup::Palette(_)), ..) => {
            return vec![
                key("↑↓", "choose"),
                key("Tab", "complete"),
                key("Enter", "run"),
                key("Esc", "close"),
            ];
        }
        (Some(Popup::Picker(_)), ..) => {
            return vec![
                key("type", "to search"),
                key("↑↓", "choose"),
                key("Enter", "pick"),
                key("Esc", "close"),
            ];
        }
        (Some(Popup::Prompt(prompt)), ..) => {
            let recall = (!prompt.earlier.is_empty()).then(|| key("↑↓", "earlier words"));
            return recall
                .into_iter()
                .chain([key("Enter", "done"), key("Esc", "cancel")])
                .collect();
        }
        (Some(Popup::Confirm(_)), ..) => return Vec::new(),
        (Some(Popup::Pager(_)), ..) => {
            return vec![key("↑↓←→", "scroll"), key("Space", "next page"), key("Esc", "close")];
        }
        (None, Pane::Editor, Editor::Grid(_)) if app.is_typing() => {
            return vec![
                key("Typing:", ""),
                key("Space", "next cell"),
                key("Tab", "complete"),
                key("↑↓←→", "move"),
                key("Enter/Esc", "stop"),
            ];
        }
        _ if tab.completion().is_some() => {
            return vec![
                key("Typing:", ""),
                key("Tab", "complete"),
                document(DocumentCommand::Undo, "undo"),
                of(Command::Palette, "commands"),
                key("Esc", "stop"),
            ];
        }
        _ if app.is_typing() => {
            return vec![
                key("Typing:", ""),
                key("eps", app.signs.pick("is ε", "is empty")),
                document(DocumentCommand::Undo, "undo"),
                of(Command::Palette, "commands"),
                key("Esc", "stop"),
            ];
        }
        (None, Pane::Editor, Editor::Grid(_)) => vec![
            document(DocumentCommand::Edit, "edit"),
            grid(GridCommand::AddState, "state"),
            grid(GridCommand::ToggleAccepting, "accept"),
            word,
            pane,
            document(DocumentCommand::Undo, "undo"),
            zoom,
        ],
        (None, Pane::Editor, Editor::Text(_)) => {
            let flip = (tab.document.kind == DocumentKind::Automaton)
                .then(|| document(DocumentCommand::Flip, "grid"));
            [document(DocumentCommand::Edit, "type")]
                .into_iter()
                .chain(flip)
                .chain([
                    word,
                    pane,
                    document(DocumentCommand::Undo, "undo"),
                    document(DocumentCommand::Choose, "new"),
                    zoom,
                ])
                .collect()
        }
        (None, Pane::Diagram, _) => {
            let diagram = |command, meaning| of(Command::Diagram(command), meaning);
            let step = tab.trace.is_some().then(|| key("Enter", "step"));
            [key("←→↑↓", "pan")]
                .into_iter()
                .chain(step)
                .chain([
                    zoom,
                    diagram(DiagramCommand::HideTrap, "trap"),
                    diagram(DiagramCommand::WholeOrNear, "view"),
                    pane,
                    key("< >", "state"),
                ])
                .collect()
        }
        (None, Pane::Notes, _) => vec![key("Enter", "type notes"), key("↑↓", "scroll"), pane, zoom],
        (None, Pane::Trace, _) if tab.trace.is_none() => vec![word, pane],
        (None, Pane::Trace, _) => {
            let play = of(
                Command::Trace(TraceCommand::Play),
                if tab.trace.as_ref().is_some_and(|trace| trace.is_playing) {
                    "pause"
                } else {
                    "play"
                },
            );
            let next = if tab.trace.as_ref().is_some_and(Trace::has_result) {
                of(Command::Trace(TraceCommand::Keep), "keep")
            } else {
                word
            };
            vec![
                key("←→", "step"),
                play,
                next,
                zoom,
                pane,
                of(Command::Trace(TraceCommand::ReadAll), "all"),
                of(Command::Trace(TraceCommand::Last), "last step"),
            ]
        }
    };
    let has_words = tab.document.kind != DocumentKind::Proof;
    hints.retain(|(key, meaning)| !key.is_empty() && (has_words || *meaning != "word"));
    hints.extend([of(Command::Palette, "commands"), of(Command::Help, "help")]);
    hints
}
