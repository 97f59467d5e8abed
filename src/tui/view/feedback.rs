//! What is said below an editor: the fault and what was expected, or the reading.

use crate::explain::regex_to_nfa::expression;
use crate::explain::{grammar_terms, word_terms};
use crate::notation::document::{DocumentKind, Subject};
use crate::notation::regex::Brackets;
use crate::notation::report::{Diagnostic, Severity};
use crate::notation::spelling::Charset;
use crate::render::line::{Line, Tone, line};
use crate::tui::command::{Command, DocumentCommand, GridCommand};
use crate::tui::editor::Editor;
use crate::tui::editor::grid::GridEditor;
use crate::tui::tab::Tab;
use crate::working::text::{Text, text};

/// More names than this cannot fit below an editor.
const MAX_NAMES: usize = 60;
const MAX_READING_LINES: usize = 3;

/// The most urgent lines come first.
pub fn lines(tab: &Tab, has_focus: bool, width: usize) -> Vec<Line> {
    if tab.document.source.trim().is_empty() && matches!(tab.editor, Editor::Text(_)) {
        return Line::new(example(tab.document.kind), Tone::Faint).wrap(width, 0);
    }
    let mut lines = Vec::new();
    let grid = if let Editor::Grid(grid) = &tab.editor {
        Some(&**grid).filter(|_| has_focus)
    } else {
        None
    };
    lines.extend(grid.and_then(completions).map(|line| line.clipped(width)));
    // A name that is on its way to being a state's is no fault yet.
    if grid.is_some_and(|grid| !grid.completion().is_empty()) {
        return lines;
    }
    let shown = chosen_diagnostic(tab)
        .filter(|diagnostic| has_focus || diagnostic.severity != Severity::Note);
    let (remark, mut reading) = (
        shown.map(|shown| remark(tab, shown).wrap(width, 2)).unwrap_or_default(),
        reading(tab, width),
    );
    lines.extend(remark);
    lines.append(&mut reading);
    lines.extend(
        grid.filter(|grid| grid.typing.is_none() && !tab.reading.report.has_errors())
            .map(|_| grid_keys(width))
            .unwrap_or_default(),
    );
    lines
}

fn example(kind: DocumentKind) -> &'static str {
    match kind {
        DocumentKind::Automaton => {
            "Type or paste a header of symbols, then rows such as ->q0 q1 {q0,q1}"
        }
        DocumentKind::Regex => "Type a regex such as (a+b)*abb or (0|1)*1. eps is ε, and {} is ∅.",
        DocumentKind::Grammar => "Type one rule a line, such as S -> aSb | eps",
    }
}

/// While there are errors, the other remarks wait.
fn is_comparable(left: &Diagnostic, right: &Diagnostic) -> bool {
    (left.severity == Severity::Error) == (right.severity == Severity::Error)
}

/// The one at the cursor, or else the worst.
fn chosen_diagnostic(tab: &Tab) -> Option<&Diagnostic> {
    let diagnostics = &tab.reading.report.diagnostics;
    let worst = diagnostics.first()?;
    let is_here = |diagnostic: &&Diagnostic| match &tab.editor {
        Editor::Grid(grid) => {
            grid.field(grid.cursor).is_some_and(|field| field.span.encloses(diagnostic.span))
        }
        Editor::Text(text) => {
            (diagnostic.span.start..=diagnostic.span.end).contains(&text.offset(text.area.cursor()))
        }
    };
    diagnostics
        .iter()
        .take_while(|diagnostic| is_comparable(diagnostic, worst))
        .find(is_here)
        .or(Some(worst))
}

fn remark(tab: &Tab, diagnostic: &Diagnostic) -> Line {
    let (sign, tone) = match diagnostic.severity {
        Severity::Error => ("✗", Tone::Bad),
        Severity::Warning => ("!", Tone::Warning),
        Severity::Note => ("·", Tone::Faint),
    };
    let report = &tab.reading.report;
    let mut remark = Line::new(format!("{sign} {}", diagnostic.message), tone);
    let names_missing_row =
        report.missing_rows.iter().any(|name| diagnostic.message.starts_with(&format!("`{name}`")));
    match &tab.editor {
        Editor::Grid(grid) if names_missing_row => {
            let first = if grid.typing.is_some() { "Esc, " } else { "" };
            remark.push(
                format!(" ({first}{} adds it)", Command::Grid(GridCommand::AddState).shortcut()),
                Tone::Accent,
            );
        }
        _ => {}
    }
    match report.diagnostics.iter().filter(|other| is_comparable(other, diagnostic)).count() {
        0 | 1 => remark,
        count => remark.with(format!(" ({} more)", count - 1), Tone::Faint),
    }
}

fn completions(grid: &GridEditor) -> Option<Line> {
    let (names, _) = grid.completions();
    let names: Vec<&str> = names.into_iter().take(MAX_NAMES).collect();
    let label = if grid.completion().is_empty() { "States " } else { "Tab completes: " };
    (!names.is_empty()).then(|| Line::new(label, Tone::Faint).with(names.join(" "), Tone::Name))
}

fn reading(tab: &Tab, width: usize) -> Vec<Line> {
    let listed = |names: &mut dyn Iterator<Item = Text>| Text::join(names.take(MAX_NAMES), " ");
    let facts = match &tab.reading.subject {
        Some(Subject::Regex(regex, sign)) => vec![
            ("Read as ", expression(regex, regex.root(), *sign, Brackets::Explicit)),
            ("Σ = ", word_terms::alphabet(&regex.alphabet)),
        ],
        Some(Subject::Grammar(grammar)) => {
            let names = &grammar.names;
            let terminals = listed(
                &mut names.terminals.ids().map(|id| word_terms::symbol(&names.terminals, id)),
            );
            vec![
                ("Terminals ", if terminals.is_empty() { text!("none") } else { terminals }),
                (
                    "Nonterminals ",
                    listed(
                        &mut grammar.nonterminals().map(|id| grammar_terms::nonterminal(names, id)),
                    ),
                ),
            ]
        }
        Some(Subject::Automaton(_)) | None => Vec::new(),
    };
    let draw = |(label, fact): &(&str, Text)| {
        let whole = Line::new(label, Tone::Faint).then(&line(fact, Charset::Unicode));
        whole.clipped(width.saturating_sub(6) * MAX_READING_LINES).wrap(width, 2)
    };
    facts.iter().flat_map(draw).collect()
}

fn grid_keys(width: usize) -> Vec<Line> {
    let keys = [
        (Command::Grid(GridCommand::AddSymbol), "symbol"),
        (Command::Grid(GridCommand::ToggleStart), "start"),
        (Command::Grid(GridCommand::RenameState), "rename"),
        (Command::Grid(GridCommand::RenameSymbol), "header"),
        (Command::Grid(GridCommand::DeleteState), "delete"),
        (Command::Document(DocumentCommand::Flip), "as\u{a0}text"),
    ];
    // A no-break space keeps each key with its meaning.
    let add = |line: Line, (command, meaning): (Command, &str)| {
        line.with(command.shortcut(), Tone::Accent).with(format!("\u{a0}{meaning}  "), Tone::Faint)
    };
    keys.into_iter().fold(Line::default(), add).wrap(width, 0)
}
