//! Automata, as a table or as equations. Both become a sheet of cells, and the sheet is read.

pub(super) mod declarations;
pub(super) mod equations;
pub(super) mod fields;
mod meaning;
mod plain;
mod print;
mod shape;
pub mod sheet;
mod states;

use super::clean::Cleaned;
use super::lines::{ALPHABET_KEYS, Piece, declaration, lines};
use super::report::{Report, Span};
use crate::theory::automaton::Automaton;
pub use plain::read_plain;
pub use print::{cells, print};
use sheet::Sheet;
pub use states::read_states;

/// Above a table, this keeps the first row from being taken for the start.
pub const NO_START: &str = "// draft: no start state";
/// How many lines are looked at to tell the layout of a text.
const SAMPLE: usize = 60;

pub(super) fn read(text: &str, report: &mut Report) -> Option<Automaton> {
    let sheet = to_sheet(text, report)?;
    meaning::automaton(&sheet, report)
}

fn to_sheet<'a>(text: &'a str, report: &mut Report) -> Option<Sheet<'a>> {
    if lines(text).take(SAMPLE).any(equations::is_equation) {
        return equations::read(text, report);
    }
    if lines(text).all(Piece::is_comment) {
        report.error(
            Span::default(),
            "expected a table: a header of symbols, then a row for each state",
        );
        return None;
    }
    shape::read(text, report)
}

/// The source as cells for a grid, if it can be laid out as one without losing anything.
pub fn read_sheet(source: &str) -> Option<Sheet<'static>> {
    let cleaned = Cleaned::new(source);
    let mut report = Report::default();
    cleaned.refuse_unreadable(&mut report);
    let sheet = to_sheet(&cleaned.text, &mut report).filter(|_| !report.has_errors())?;
    Some(sheet.into_owned(|span| cleaned.locate(span, source)))
}

/// It has an equation, or is laid out as a table with a start row, whatever its title says.
pub(super) fn is_surely_automaton(text: &str) -> bool {
    let sample = || lines(text).take(SAMPLE).filter(|line| !line.is_comment());
    // A grammar may go on with `-> b` below `S -> a`, so only a full reading settles that case.
    let could_be_grammar =
        || sample().nth(1).is_some_and(shape::has_start_mark) && super::grammar::has_rule(text);
    let reads_cleanly =
        || lines(text).nth(SAMPLE).is_none() && read(text, &mut Report::default()).is_some();
    sample().any(equations::is_equation)
        || sample().skip(1).any(shape::has_start_mark)
            && (shape::fits(text) && !could_be_grammar() || reads_cleanly())
}

pub(super) fn could_be_table(text: &str) -> bool {
    let is_content =
        |line: &Piece| !line.is_comment() && declaration(*line, &ALPHABET_KEYS).is_none();
    let sample: Vec<_> = lines(text).take(SAMPLE).filter(is_content).collect();
    let is_plain = sample.iter().all(|line| !line.text.contains(['*', '+', '(']));
    let starred = |line: &Piece| line.text.trim_start().starts_with('*');
    sample.iter().any(|line| shape::has_start_mark(*line) || starred(line))
        || sample.len() > 1 && read(text, &mut Report::default()).is_some()
        || sample.len() > 1 && (is_plain || shape::fits(text)) && !super::regex::reads_cleanly(text)
}
