//! The lines of a part's steps: aligned where that fits, and broken at their stops where not.

use super::line::{Line, Tone, join, segments};
use crate::notation::spelling::Signs;
use crate::working::Part;
use crate::working::step::{Step, Verdict};

/// A long run is measured by its first steps: by then its prefixes are as wide as they get.
const MEASURED_STEPS: usize = 400;
/// Aligning to a much wider neighbour makes a line harder to read, not easier.
const MAX_PADDING: usize = 14;
const LEAST_COLUMN: usize = 10;
const LEDGER_GAP: &str = "  ";

/// The widths that line up one part's steps.
#[derive(Clone, Debug)]
pub struct Alignment {
    /// The width before each stop, for lines with each number of stops.
    stops: Vec<Vec<usize>>,
    is_ledger: bool,
    signs: Signs,
    /// What the widest line needs to stay whole.
    pub width: usize,
}

impl Alignment {
    pub fn of(part: &Part, signs: Signs) -> Self {
        let mut alignment =
            Self { stops: Vec::new(), is_ledger: part.columns.is_some(), signs, width: 0 };
        let measured = if alignment.is_ledger { part.steps.len() } else { MEASURED_STEPS };
        let texts = part
            .columns
            .iter()
            .cloned()
            .chain(part.steps.iter().take(measured).map(Step::marked_line));
        let lines: Vec<Vec<Line>> = texts.flat_map(|text| segments(&text, signs)).collect();
        let mut first = 0;
        for line in &lines {
            alignment.stops.resize(alignment.stops.len().max(line.len()), Vec::new());
            let widths = &mut alignment.stops[line.len() - 1];
            widths.resize(line.len() - 1, 0);
            widths
                .iter_mut()
                .zip(line)
                .for_each(|(width, segment)| *width = segment.width().max(*width));
            first = first.max(widths.first().copied().unwrap_or_default());
        }
        // The first `=` lines up whatever follows it.
        alignment
            .stops
            .iter_mut()
            .filter_map(|widths| widths.first_mut())
            .for_each(|width| *width = first);
        let natural = |line: &Vec<Line>| {
            if alignment.is_ledger {
                alignment.aligned(line, usize::MAX)
            } else {
                alignment.aligned(line, 1)
            }
            .width()
        };
        alignment.width = lines.iter().map(natural).max().unwrap_or_default();
        alignment
    }

    /// With this many of its stops lined up.
    fn aligned(&self, segments: &[Line], stops: usize) -> Line {
        let widths = self.stops.get(segments.len() - 1).map_or(&[][..], Vec::as_slice);
        let pad = |(index, segment): (usize, &Line)| match widths
            .get(index)
            .filter(|_| index < stops)
        {
            Some(&width) if self.is_ledger => segment.clipped(width).padded(width),
            Some(&width) if width <= segment.width() + MAX_PADDING => segment.clone().padded(width),
            _ => segment.clone(),
        };
        join(
            &segments.iter().enumerate().map(pad).collect::<Vec<_>>(),
            if self.is_ledger { LEDGER_GAP } else { " " },
        )
    }

    /// What a ledger needs once its last column but one has given way as far as it can.
    pub fn least_width(&self) -> usize {
        let yielding =
            self.stops.last().and_then(|widths| widths.last()).filter(|_| self.is_ledger);
        self.width - yielding.map_or(0, |width| width.saturating_sub(LEAST_COLUMN))
    }

    pub fn squeezed(&self, width: usize) -> Self {
        let mut squeezed = self.clone();
        if let Some(column) = squeezed.stops.last_mut().and_then(|widths| widths.last_mut()) {
            *column -= self.width - width.clamp(self.least_width(), self.width);
        }
        squeezed
    }

    pub fn header(&self, part: &Part) -> Option<Line> {
        let titles = segments(part.columns.as_ref()?, self.signs);
        Some(self.aligned(titles.first()?, usize::MAX).toned(Tone::Heading))
    }

    /// A ledger's rows are never broken.
    pub fn lines(&self, step: &Step, width: usize) -> Vec<Line> {
        let text = step.marked_line();
        if text.is_empty() {
            return Vec::new();
        }
        let fit = |segments: &Vec<Line>| {
            let choices = [usize::MAX, 1, 0].into_iter().map(|stops| self.aligned(segments, stops));
            let mut choices = choices.filter(|line| self.is_ledger || line.width() <= width);
            choices.next().map_or_else(|| broken(segments, width), |line| vec![line])
        };
        let lines = segments(&text, self.signs).iter().flat_map(fit).collect();
        toned_by_verdict(lines, step)
    }
}

pub fn toned_by_verdict(lines: Vec<Line>, step: &Step) -> Vec<Line> {
    let Some(verdict) = step.verdict else { return lines };
    lines
        .iter()
        .map(|line| line.toned(if verdict == Verdict::Yes { Tone::Good } else { Tone::Bad }))
        .collect()
}

/// As many segments on each line as fit, with the later lines under the first `=`.
fn broken(segments: &[Line], width: usize) -> Vec<Line> {
    let hang = segments.first().map_or(0, |first| first.width() + 1);
    let indent = if segments.len() > 1 && hang <= width / 3 { hang } else { 4 };
    let mut lines: Vec<Line> = Vec::new();
    for segment in segments {
        match lines.last_mut() {
            Some(line) if line.width() + 1 + segment.width() <= width => {
                *line = join(&[line.clone(), segment.clone()], " ")
            }
            Some(_) => {
                lines.extend(Line::default().padded(indent).then(segment).wrap(width, indent + 2))
            }
            None => lines.extend(segment.wrap(width, indent)),
        }
    }
    lines
}
