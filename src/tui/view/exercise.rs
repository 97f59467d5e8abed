//! The trace pane of an exercise: its marking, or else how to answer it.

use ratatui::layout::Rect;

use super::canvas::{Canvas, padded};
use super::{App, Pane};
use crate::notation::document::DocumentKind;
use crate::notation::spelling::excerpt;
use crate::operations::answer::Answer;
use crate::operations::arguments::Invocation;
use crate::practice::exercise::Exercise;
use crate::practice::marking::FULL_MARKS;
use crate::render::line::{Line, Tone};
use crate::tui::command::{Command, DocumentCommand, PracticeCommand};
use crate::tui::exercises::Marks;

pub fn marking(app: &App, marks: &Marks, width: usize) -> Vec<Line> {
    let key = |command| app.keymap.shortcut(Command::Practice(command));
    let marking = match &marks.marking {
        Ok(marking) => marking,
        Err(cause) => {
            return Line::new(format!("? Not marked: {cause}"), Tone::Warning).wrap(width, 2);
        }
    };
    let mut lines = marking.lines(Some(width), app.signs);
    if let Some(witness) = &marking.witness {
        let word = if witness.word.is_empty() { app.signs.empty_word() } else { &witness.word };
        let advice = Line::new(key(PracticeCommand::Witness), Tone::Accent)
            .with(" runs ", Tone::Faint)
            .with(excerpt(word), Tone::Symbol);
        let verdict = if witness.is_wanted { "accept" } else { "reject" };
        lines.extend(
            advice
                .with(format!(" through your answer, which should {verdict} it."), Tone::Faint)
                .wrap(width, 2),
        );
    }
    lines
}

pub fn draw_marks(app: &App, marks: &Marks, canvas: &mut Canvas, area: Rect) {
    let state = match &marks.marking {
        _ if marks.is_stale => " · before your edit".to_owned(),
        Ok(marking) => format!(" · {} of {FULL_MARKS}", marking.marks()),
        Err(_) => String::new(),
    };
    let title = Line::new("Marking", Tone::Heading).with(state, Tone::Plain);
    let inside = padded(canvas.frame(area, &title, app.focus == Pane::Trace));
    canvas.scrolled(area, inside, &marking(app, marks, inside.width.into()), &marks.scroll);
}

fn how_to_write(exercise: &Exercise, kind: DocumentKind) -> &'static str {
    let invocation = exercise.operation.as_deref().and_then(Invocation::parse_line);
    match (
        invocation.map(|invocation| (invocation.operation.answer, invocation.word().is_some())),
        kind,
    ) {
        (Some((Answer::Ll1, false)), _) => {
            "After each production, type the terminals under which it goes, as in a, b, $."
        }
        (Some((Answer::Ll1, true)), _) => "Type one production a line, as in A -> a B or A -> eps.",
        (Some((Answer::Lr, false)), _) => {
            "Type a row for each state: s5, r2 or acc under a terminal, and a state under a nonterminal. Number the states as you like, from the start."
        }
        (Some((Answer::Lr, true)), _) => {
            "Type the reductions in order, one production a line, then accept or reject."
        }
        (Some((Answer::Derivation, _)), _) => {
            "Type the sentential forms, as in S => aSb => ab, or the productions, one a line."
        }
        (Some((Answer::TwoTrees, _)), _) => {
            "Type two leftmost derivations of one word, each on a line, as in E => E+E => a+E => a+a."
        }
        (Some((Answer::Tokens, _)), _) => {
            "Type the names of the tokens in order, as in ID PLUS NUM. Lexemes are optional."
        }
        (Some((Answer::Code { .. }, _)), _) => {
            "Type one statement a line, as in t1 := a + b, L1: x := t1 or if a < b goto L1. Call temporaries t1, t2 …"
        }
        (Some((Answer::TargetCode, _)), _) => {
            "Type one instruction a line, the source first, as in MOV a, R0 and ADD #1, R0. Store each result."
        }
        (Some((Answer::Runs, _)), _) if exercise.reference.kind == DocumentKind::Pushdown => {
            "Type an accepting computation, as in (q0, ab, Z) |- (q0, b, AZ) |- …, or reject."
        }
        (_, DocumentKind::Pushdown) => {
            "Type one move a line, as in d(q0, a, Z) = (q0, AZ), with the top of the stack on the left."
        }
        (Some((Answer::Runs, _)), _) => {
            "Type the states after each =, and accept or reject on the last line."
        }
        (Some((Answer::List, _)), _) => {
            "Type the words, with commas between. eps is the empty word."
        }
        (Some((Answer::Subsets, _)), _) => {
            "Name the sets A, B, C … Type each target, then Space; a new one gets its row at the end. To use the sets themselves as names, first rename A with =."
        }
        (_, DocumentKind::Answer) => {
            "Type each value after its =. eps is the empty word, and - the empty set."
        }
        (_, DocumentKind::Automaton) => {
            "Type each target, then Space; a new one gets its row at the end. * makes a state accept, and | adds a column such as eps."
        }
        (_, DocumentKind::Grammar) => {
            "Type the whole grammar, one rule a line, with the start symbol first."
        }
        _ => "Type it as your notes would. eps is the empty word.",
    }
}

pub fn draw_guide(app: &App, exercise: &Exercise, canvas: &mut Canvas, area: Rect) {
    let inside = padded(canvas.frame(
        area,
        &Line::new("How to answer", Tone::Heading),
        app.focus == Pane::Trace,
    ));
    let mark = app
        .keymap
        .keys(Command::Practice(PracticeCommand::Mark))
        .map(|key| key.to_string())
        .collect::<Vec<_>>()
        .join(" or ");
    let next = app.keymap.shortcut(Command::Document(DocumentCommand::Next));
    let then = match app.is_sitting() {
        true => Line::new(next, Tone::Accent)
            .with(" goes to the next question. ", Tone::Plain)
            .with(mark, Tone::Accent)
            .with(" hands the whole exam in.", Tone::Plain),
        false => Line::new(mark, Tone::Accent).with(" marks your answer.", Tone::Plain),
    };
    let lines = [Line::new(how_to_write(exercise, app.tab().document.kind), Tone::Faint), then];
    canvas.lines(
        inside,
        &lines.iter().flat_map(|line| line.wrap(inside.width.into(), 0)).collect::<Vec<_>>(),
    );
}
