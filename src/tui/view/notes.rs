//! The pane beside the editor: the question, the test words and the notes, or else the machine
//! that the trace is about, where the document had to be converted.

use ratatui::layout::Rect;

use super::canvas::{Canvas, padded};
use super::text;
use crate::explain::machine_terms::{self, description};
use crate::notation::report::Place;
use crate::notation::spelling::Charset;
use crate::render::block::{Block, Hidden, Scroll};
use crate::render::figure::{Grid, GridCell};
use crate::render::line::{Line, Tone, join, line};
use crate::store::session::Expect;
use crate::theory::automaton::Automaton;
use crate::tui::app::{App, Pane};
use crate::tui::tab::Tab;
use crate::tui::trace::Trace;
use crate::working::step::Step;

const MAX_WORD: usize = 24;

fn machine(app: &App) -> Option<(&Automaton, &Step)> {
    let present =
        app.tab().trace.as_ref().and_then(Trace::present).filter(|_| app.focus == Pane::Trace)?;
    Some((present.part.machine.as_deref()?, present.step))
}

/// With the border. It is the same at every step, so that the panes do not jump.
pub fn height(app: &App, width: u16) -> usize {
    if width == 0 {
        return 0;
    }
    let solution =
        app.tab().trace.as_ref().and_then(Trace::solution).filter(|_| app.focus == Pane::Trace);
    let machines = solution
        .into_iter()
        .flat_map(|solution| &solution.working.parts)
        .filter_map(|part| part.machine.as_ref());
    let prose = prose(app.tab(), width.saturating_sub(4).into()).len();
    machines.map(|machine| machine.state_count() + 1).fold(prose, usize::max) + 2
}

pub fn draw(app: &App, canvas: &mut Canvas, area: Rect) {
    let (tab, has_focus) = (app.tab(), app.focus == Pane::Notes);
    if let Some((machine, step)) = machine(app) {
        let inside = canvas.frame(
            area,
            &Line::new(format!("Converted: {}", description(machine)), Tone::Heading),
            false,
        );
        let (lines, hidden) = table(machine, step).window(
            inside.width.into(),
            inside.height.into(),
            Scroll::default(),
        );
        canvas.lines(inside, &lines);
        return canvas.overflow(area, hidden, [""; 4]);
    }
    let title = if tab.notes.is_typing || tab.document.title.is_empty() {
        "Notes"
    } else {
        &tab.document.title
    };
    let inside = padded(canvas.frame(area, &Line::new(title, Tone::Heading), has_focus));
    if tab.notes.is_typing {
        return text::draw(&tab.notes, true, canvas, inside);
    }
    let lines = prose(tab, inside.width.into());
    let spare = lines.len().saturating_sub(inside.height.into());
    let above = tab.notes_scroll.get().min(spare);
    tab.notes_scroll.set(above);
    canvas.lines(inside, &lines[above..]);
    canvas.overflow(area, Hidden { above, below: spare - above, ..Hidden::default() }, [""; 4]);
}

fn table(machine: &Automaton, step: &Step) -> Block {
    let places: Vec<Place> = step.places().collect();
    let labels = machine.labels();
    let cell = |text, place| GridCell {
        lines: vec![line(&text, Charset::Unicode)],
        lit: places.contains(&place),
    };
    let row = |state| {
        let moves = labels.iter().map(|&label| {
            cell(
                machine_terms::cell(&machine.names, &machine.targets(state, label), false),
                Place::Cell(state, label),
            )
        });
        [cell(machine_terms::marked_state(machine, state), Place::State(state))]
            .into_iter()
            .chain(moves)
            .collect()
    };
    let symbols = labels
        .iter()
        .map(|&label| line(&machine_terms::label(&machine.alphabet, label), Charset::Unicode));
    let header = [Line::new("  δ", Tone::Plain)].into_iter().chain(symbols).collect();
    Grid { header, rows: machine.states().map(row).collect(), widths: Vec::new() }.draw()
}

fn prose(tab: &Tab, width: usize) -> Vec<Line> {
    let paragraphs = |text: &str| {
        text.lines()
            .flat_map(|paragraph| Line::new(paragraph, Tone::Plain).wrap(width, 0))
            .collect::<Vec<_>>()
    };
    let mut lines = paragraphs(&tab.document.question);
    lines.extend(test_words(tab).iter().flat_map(|line| line.wrap(width, 2)));
    lines.extend(paragraphs(&tab.document.notes));
    if lines.is_empty() {
        lines = Line::new("The words that you run are kept here. Tab to this pane and press Enter to write notes.", Tone::Faint).wrap(width, 0);
    }
    lines
}

/// What the document does with each test word, and a sign where the user said what it should do.
fn test_words(tab: &Tab) -> Vec<Line> {
    let words = &tab.document.words;
    let shown = |word: &str| {
        Line::new(if word.is_empty() { "ε" } else { word }, Tone::Symbol).clipped(MAX_WORD)
    };
    let gap = if words.iter().any(|test| test.word.contains(' ')) { "; " } else { "  " };
    let list = |label: &str, items: Vec<Line>| {
        (!items.is_empty()).then(|| Line::new(label, Tone::Faint).then(&join(&items, gap)))
    };
    if tab.verdicts.len() != words.len() {
        return list("Words ", words.iter().map(|test| shown(&test.word)).collect())
            .into_iter()
            .collect();
    }
    let judged = || words.iter().zip(tab.verdicts.iter().copied());
    let fails = |expect: Option<Expect>, accepted: bool| {
        expect.is_some_and(|expect| (expect == Expect::Accept) != accepted)
    };
    let with_verdict = |verdict| {
        judged()
            .filter(|&(test, accepted)| accepted == verdict && !fails(test.expect, accepted))
            .map(|(test, _)| shown(&test.word))
            .collect()
    };
    let mut lines: Vec<Line> =
        [list("Accepts ", with_verdict(true)), list("Rejects ", with_verdict(false))]
            .into_iter()
            .flatten()
            .collect();
    let failures = judged().filter(|&(test, accepted)| fails(test.expect, accepted)).map(
        |(test, accepted)| {
            Line::new(
                format!(
                    "✗ {} should be {}",
                    shown(&test.word).plain(),
                    if accepted { "rejected" } else { "accepted" }
                ),
                Tone::Bad,
            )
        },
    );
    let failures: Vec<Line> = failures.collect();
    if failures.is_empty() && words.iter().any(|test| test.expect.is_some()) {
        lines.push(Line::new("✓ as the test words expect", Tone::Good));
    }
    failures.into_iter().chain(lines).collect()
}
