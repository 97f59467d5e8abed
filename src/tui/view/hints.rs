//! The keys that matter just now, on the bottom line.

use super::{App, Pane, Trace};
use crate::notation::document::DocumentKind;
use crate::practice::marking::FULL_MARKS;
use crate::render::line::{Line, Tone};
use crate::tui::command::{
    Command, DiagramCommand, DocumentCommand, GridCommand, PracticeCommand, TraceCommand,
};
use crate::tui::editor::Editor;
use crate::tui::key::Key;
use crate::tui::popup::Popup;

type Hint = (String, &'static str);

/// The last two hints always show; those before them give way from the right.
pub fn fit(mut hints: Vec<Hint>, width: usize) -> Line {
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

pub fn hints(app: &App) -> Vec<Hint> {
    let key = |key: &str, meaning| (key.to_owned(), meaning);
    let of = |command: Command, meaning| {
        let usable = app.keymap.keys(command).find(|&key| {
            !app.is_shadowed(key) && (matches!(key, Key::Ctrl(_)) || !app.is_typing())
        });
        (usable.map(|key| key.to_string()).unwrap_or_default(), meaning)
    };
    let document = |command, meaning| of(Command::Document(command), meaning);
    let grid = |command, meaning| of(Command::Grid(command), meaning);
    let exercise = |command, meaning| of(Command::Practice(command), meaning);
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
        _ if app.is_answering() => {
            let help = if app.practice().is_some_and(|practice| practice.quiz.has_hint) {
                "show the answer"
            } else {
                "hint"
            };
            return vec![
                key("Enter", "answer"),
                key("Tab", help),
                key("eps", app.signs.pick("is ε", "is empty")),
                key("↑↓", "scroll"),
                of(Command::Palette, "commands"),
                key("Esc", "pause"),
            ];
        }
        (None, Pane::Trace, _) if let Some(practice) = app.practice() => {
            let next = if practice.quiz.position().is_some() { "answer" } else { "done" };
            vec![
                key("Enter", next),
                of(Command::Trace(TraceCommand::Practise), "leave practice"),
                zoom,
                pane,
            ]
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
                if tab.exercise().is_some() && !app.is_sitting() {
                    exercise(PracticeCommand::Mark, "mark")
                } else {
                    document(DocumentCommand::Undo, "undo")
                },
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
        (None, Pane::Trace, _) if tab.trace.is_none() && tab.marks.is_some() => {
            let is_done = tab.marks.as_ref().is_some_and(|marks| marks.points() == FULL_MARKS)
                && app.code().is_some();
            vec![key("Enter", if is_done { "next question" } else { "mend" }), pane]
        }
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
                of(Command::Trace(TraceCommand::Practise), "practise"),
                next,
                zoom,
                pane,
                of(Command::Trace(TraceCommand::ReadAll), "all"),
                of(Command::Trace(TraceCommand::Last), "last step"),
            ]
        }
    };
    let own = match tab.exercise() {
        _ if app.is_sitting() => vec![
            document(DocumentCommand::Next, "next"),
            exercise(PracticeCommand::Mark, "hand in"),
        ],
        Some(_) if app.practice().is_none() => {
            let witness = tab
                .witness()
                .filter(|_| tab.trace.is_none())
                .map(|_| exercise(PracticeCommand::Witness, "run it"));
            let next = match app.session.exam {
                Some(_) => Some((
                    app.keymap.shortcut(Command::Practice(PracticeCommand::Results)),
                    "all marks",
                )),
                None => app
                    .code()
                    .filter(|_| tab.marks.is_some())
                    .map(|_| exercise(PracticeCommand::NextQuestion, "another")),
            };
            let is_marked = tab.trace.is_none()
                && tab.marks.as_ref().is_some_and(|marks| !marks.is_stale && marks.marking.is_ok());
            let mark = (!is_marked).then(|| exercise(PracticeCommand::Mark, "mark"));
            mark.into_iter()
                .chain(witness)
                .chain([exercise(PracticeCommand::Solution, "solution")])
                .chain(next)
                .collect()
        }
        _ => Vec::new(),
    };
    hints.splice(1..1, own);
    let has_words = !matches!(
        tab.document.kind,
        DocumentKind::Proof | DocumentKind::Answer | DocumentKind::Program
    ) && !app.is_sitting();
    hints.retain(|(key, meaning)| !key.is_empty() && (has_words || *meaning != "word"));
    hints.extend([of(Command::Palette, "commands"), of(Command::Help, "help")]);
    hints
}
