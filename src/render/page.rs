//! A whole working as one page, to print or to read through.

use super::figure::{Moment, figure};
use super::line::{Line, Tone, line, lines};
use super::steps::{Alignment, toned_by_verdict};
use crate::notation::spelling::Signs;
use crate::working::{Part, Working};

const TREE_ROOM: usize = 100;

/// With a width, the lines are broken to fit it; tables and ledgers never are.
pub fn page(working: &Working, width: Option<usize>, signs: Signs) -> Vec<Line> {
    let mut page = Vec::new();
    for part in &working.parts {
        page.extend((!page.is_empty()).then(Line::default));
        page.push(line(&part.heading, signs).toned(Tone::Heading));
        match part.columns {
            Some(_) => ledger(part, signs, &mut page),
            None => steps(part, width, signs, &mut page),
        }
        let moment = Moment { step: part.last_step(), lights: &[], signs, is_asked: false };
        for (id, shown) in part.figures.entries().filter(|(_, figure)| figure.printed) {
            page.push(Line::default());
            let block = figure(id, shown, moment, width.unwrap_or(TREE_ROOM));
            page.extend(block.lines.iter().map(|line| indented(1, line)));
        }
    }
    page.iter_mut().for_each(Line::trim_end);
    page
}

fn indented(indent: usize, line: &Line) -> Line {
    Line::default().padded(indent).then(line)
}

fn steps(part: &Part, width: Option<usize>, signs: Signs, page: &mut Vec<Line>) {
    let fitted =
        |line: Line, indent| width.map_or(vec![line.clone()], |width| line.wrap(width, indent));
    for step in part.steps.iter() {
        let text = step.line();
        let reason = line(&step.reason, signs).toned(Tone::Faint);
        if !text.is_empty() {
            let lines = toned_by_verdict(lines(&text, signs), step);
            page.extend(lines.iter().flat_map(|line| fitted(indented(2, line), 4)));
        }
        let indent = if text.is_empty() { 2 } else { 6 };
        if !step.reason.is_empty() {
            page.extend(fitted(indented(indent, &reason), indent));
        }
    }
}

/// The reasons are a last column, so that the rows can be copied as they stand.
fn ledger(part: &Part, signs: Signs, page: &mut Vec<Line>) {
    let alignment = Alignment::of(part, signs);
    page.extend(alignment.header(part).map(|header| indented(2, &header)));
    for step in part.steps.iter() {
        let reason = line(&step.reason, signs).toned(Tone::Faint);
        for row in alignment.lines(step, usize::MAX) {
            page.push(indented(2, &row.padded(alignment.width + 3)).then(&reason));
        }
    }
}
