//! One step of a working in a pane of a given size: the tape, the lines so far, the figures, the reason.

use super::block::{Block, Hidden, Scroll};
use super::figure::{Moment, figure, strip};
use super::line::{Line, Tone, line, lines};
use super::steps::Alignment;
use super::tape::tape;
use crate::notation::spelling::Signs;
use crate::theory::ids::{Id, IdVec};
use crate::working::Part;
use crate::working::figure::{FigureId, Shape};
use crate::working::step::{Step, StepId};
use crate::working::text::{Text, text};

const GUTTER: usize = 2;
const GAP: usize = 1;
/// Any narrower, and a ledger needs all the width for itself.
const LEAST_SHARED: usize = 54;
/// Beside a figure, the lines need this much to be worth reading.
const LEAST_LOG: usize = 42;
const MEASURED_VERSIONS: usize = 200;
const WIDEST_TREE: usize = 200;

#[derive(Clone, Copy)]
struct Size {
    width: usize,
    height: usize,
}

/// A tree has a wide form and a narrow one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Wide,
    Narrow,
}

impl Form {
    fn room(self) -> usize {
        if self == Self::Wide { WIDEST_TREE } else { 0 }
    }
}

/// The sizes that a part reaches by its last step, so that its layout holds still on the way.
pub struct Measures {
    alignment: Alignment,
    figures: IdVec<FigureId, [Size; 2]>,
    signs: Signs,
}

impl Measures {
    pub fn of(part: &Part, signs: Signs) -> Self {
        let moment = Moment { step: part.last_step(), lights: &[], signs, is_asked: false };
        let sizes = part.figures.entries().map(|(id, drawn)| {
            // A list may be rewritten, and be at its widest long before the end.
            let cells = if let Shape::List(table) = &drawn.shape { &table.rows[..] } else { &[] };
            let earlier = cells
                .iter()
                .flatten()
                .flat_map(|cell| cell.versions.iter().rev().skip(1).take(MEASURED_VERSIONS));
            let widest_ever = earlier
                .flat_map(|(_, text)| lines(text, signs))
                .map(|line| line.width() + 1)
                .max()
                .unwrap_or_default();
            [Form::Wide, Form::Narrow].map(|form| {
                let block = figure(id, drawn, moment, form.room());
                Size {
                    width: (block.width() + usize::from(matches!(drawn.shape, Shape::Tree(_))))
                        .max(widest_ever),
                    height: block.lines.len(),
                }
            })
        });
        Self { alignment: Alignment::of(part, signs), figures: sizes.collect(), signs }
    }

    /// The rows in which the part is comfortable: its figures whole, and a few lines beside or below.
    pub fn height(&self) -> usize {
        let tallest = self.figures.iter().map(|[wide, _]| wide.height).max().unwrap_or_default();
        (tallest + 4).max(8)
    }

    fn size(&self, id: FigureId, form: Form) -> Size {
        self.figures[id][form as usize]
    }
}

struct Scene<'a> {
    part: &'a Part,
    measures: &'a Measures,
    moment: Moment<'a>,
    scroll: Scroll,
    hidden: Hidden,
}

/// At most `height` lines, and how much is out of view.
pub fn arrange(
    part: &Part,
    measures: &Measures,
    step: StepId,
    is_asked: bool,
    width: usize,
    height: usize,
    scroll: Scroll,
) -> (Vec<Line>, Hidden) {
    let signs = measures.signs;
    let moment = Moment { step, lights: &part.steps[step].lights, signs, is_asked };
    let mut scene = Scene { part, measures, moment, scroll, hidden: Hidden::default() };
    let gutter = || Line::default().padded(GUTTER);

    let mut reason = gutter().then(&line(&part.steps[step].reason, signs)).wrap(width, GUTTER);
    if is_asked {
        reason.clear();
    }
    if reason.len() > (height / 2).max(1) {
        reason.truncate((height / 2).max(1));
        reason
            .last_mut()
            .into_iter()
            .for_each(|last| *last = last.clone().with(" …", Tone::Faint).clipped(width));
    }
    let mut lines = Vec::new();
    let is_roomy = height >= 9 + reason.len();
    if let Some(symbols) = part.tape.as_ref().filter(|_| height > 3) {
        lines.push(Line::default().padded(1).then(&tape(
            symbols,
            moment.lights,
            width.saturating_sub(1),
            signs,
        )));
        lines.extend((height >= 11).then(Line::default));
    }
    let room = height.saturating_sub(lines.len() + reason.len());
    let mut body = scene.body(width, room);
    // A blank line above the reason is only worth having when it hides nothing of a figure.
    if is_roomy && part.figures.is_empty() && body.len() == room {
        scene.hidden = Hidden::default();
        body = scene.body(width, room - 1);
    }
    body.resize(room, Line::default());
    lines.extend(body.into_iter().chain(reason));
    (lines, scene.hidden)
}

impl Scene<'_> {
    fn window(&mut self, block: &Block, width: usize, height: usize) -> Vec<Line> {
        let (lines, hidden) = block.window(width, height, self.scroll);
        self.hidden = self.hidden.or(hidden);
        lines
    }

    fn figure(&mut self, id: FigureId, form: Form, width: usize, height: usize) -> Vec<Line> {
        self.window(&figure(id, &self.part.figures[id], self.moment, form.room()), width, height)
    }

    /// Side by side if that fits, perhaps with a chain run together below; otherwise stacked.
    fn body(&mut self, width: usize, height: usize) -> Vec<Line> {
        let measures = self.measures;
        let all: Vec<FigureId> = self.part.figures.ids().collect();
        let is_ledger = self.part.columns.is_some();
        let needs = |ids: &[FigureId], form| {
            ids.iter().map(|&id| measures.size(id, form).width + GAP).sum::<usize>()
        };
        // With rows to spare, whole lines below a figure read better than broken ones beside it.
        let is_tall = height >= 2 * measures.height();
        let whole_log = measures.alignment.width + GUTTER;
        let least_log = if is_ledger {
            measures.alignment.least_width() + GUTTER
        } else {
            whole_log.min(LEAST_LOG)
        };
        let fitting = |ids: &[FigureId], log: usize| {
            [Form::Wide, Form::Narrow].into_iter().find(|&form| log + needs(ids, form) <= width)
        };

        if let Some(form) = fitting(&all, whole_log)
            .or_else(|| fitting(&all, least_log).filter(|_| !is_ledger && !is_tall))
        {
            return self.side_by_side(
                &all,
                form,
                width.saturating_sub(needs(&all, form)).min(whole_log.max(LEAST_LOG) + 4),
                width,
                height,
            );
        }
        if !is_ledger {
            return self.stacked(&all, width, height);
        }
        let chain = self.part.figures.entries().find_map(|(id, drawn)| {
            if let Shape::Chain(links) = &drawn.shape { Some((id, links)) } else { None }
        });
        let is_beside =
            |id: &FigureId| chain.is_none_or(|(chain, _)| chain != *id) && width >= LEAST_SHARED;
        let others: Vec<FigureId> = all.into_iter().filter(is_beside).collect();
        let form = fitting(&others, whole_log)
            .or_else(|| fitting(&others, least_log))
            .unwrap_or(Form::Narrow);
        let log = width
            .saturating_sub(needs(&others, form))
            .clamp(least_log.min(width * 3 / 4).min(whole_log), whole_log);
        let below = chain
            .filter(|_| height > 3)
            .map(|(id, links)| strip(id, &self.part.figures[id].caption, links, self.moment));
        let room = height - usize::from(below.is_some());
        let mut lines = self.side_by_side(&others, form, log, width, room);
        if let Some(below) = below {
            lines.resize(room, Line::default());
            lines.extend(self.window(&below, width, 1));
        }
        lines
    }

    fn side_by_side(
        &mut self,
        ids: &[FigureId],
        form: Form,
        log_width: usize,
        width: usize,
        height: usize,
    ) -> Vec<Line> {
        let has_log = self.measures.alignment.width > 0;
        let log_width = if ids.is_empty() { width } else { log_width * usize::from(has_log) };
        let mut lines = if has_log { self.log(log_width, height) } else { Vec::new() };
        let mut left = log_width + GAP;
        for &id in ids {
            let own = self.measures.size(id, form).width.min(width.saturating_sub(left));
            let column = self.figure(id, form, own, height);
            lines.resize(lines.len().max(column.len()), Line::default());
            for (line, part) in lines.iter_mut().zip(&column) {
                line.pad_to(left);
                line.append(part);
            }
            left += own + GAP;
        }
        lines
    }

    /// The figures get what they will need, as long as the present step still shows whole.
    fn stacked(&mut self, ids: &[FigureId], width: usize, height: usize) -> Vec<Line> {
        let present = self
            .measures
            .alignment
            .lines(&self.part.steps[self.moment.step], width.saturating_sub(GUTTER))
            .len();
        let mut room = height.saturating_sub(present.min(height / 2 + 1));
        let mut lines = Vec::new();
        for &id in ids {
            let form = if self.measures.size(id, Form::Wide).width <= width {
                Form::Wide
            } else {
                Form::Narrow
            };
            let own = (self.measures.size(id, form).height + 1).min(room);
            let top = lines.len();
            lines.extend(self.figure(id, form, width, own));
            lines.resize(top + own, Line::default());
            room -= own;
        }
        lines.extend(self.log(width, height - lines.len()));
        lines
    }

    /// The steps so far and the question of the next. Only those that could be in view are drawn.
    fn log(&mut self, width: usize, height: usize) -> Vec<Line> {
        let Self { part, moment, .. } = *self;
        let room = width.saturating_sub(GUTTER);
        let alignment = self.measures.alignment.squeezed(room);
        let marked =
            |mark: &str, line: &Line| Line::new(mark, Tone::Accent).padded(GUTTER).then(line);

        let wanted = 2 * height + self.scroll.down.min(0).unsigned_abs();
        let earlier = part
            .steps
            .iter()
            .take(moment.step.index())
            .rev()
            .flat_map(|step| alignment.lines(step, room).into_iter().rev());
        let mut lines: Vec<Line> = earlier.take(wanted).map(|line| marked("", &line)).collect();
        lines.reverse();
        let top = lines.len();
        // A ledger's row shows where things stand. Any other line might give its own answer away.
        let present = &part.steps[moment.step];
        let unanswered = || {
            Step::new(if part.columns.is_some() {
                text!("{}?", present.lead)
            } else {
                Text::default()
            })
        };
        let own = if moment.is_asked {
            alignment.lines(&unanswered(), room)
        } else {
            alignment.lines(present, room)
        };
        for (index, line) in own.iter().enumerate() {
            lines.push(marked(if index == 0 { moment.signs.pick("▸", ">") } else { "" }, line));
        }
        let focus_rows = top.min(lines.len().saturating_sub(1))..lines.len();
        let next = part.steps.get(moment.step.index() + 1).and_then(|step| step.blank.as_ref());
        if let Some(next) =
            next.filter(|_| part.columns.is_none() && !moment.is_asked && lines.len() + 1 < height)
        {
            let question =
                Line::new("Next: ", Tone::Plain).then(&line(&next.question, moment.signs));
            let question = question.toned(Tone::Faint);
            let whole = question.clone().wrap(room, 2);
            let shown = if lines.len() + whole.len() < height {
                whole
            } else {
                vec![question.clipped(room)]
            };
            lines.extend(shown.iter().map(|line| marked("", line)));
        }
        let mut block = Block { focus_rows, ..Block::of(lines) };
        if let Some(header) = alignment.header(part) {
            block = block.under(marked("", &header));
        }
        self.window(&block, width, height)
    }
}
