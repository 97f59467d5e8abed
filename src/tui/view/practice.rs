//! The trace pane while it is practised: the working so far, what was last said, and the question.

use ratatui::layout::{Constraint, Layout, Rect};

use super::canvas::{Canvas, padded};
use super::{App, Pane};
use crate::practice::quiz::{Feedback, hint, question};
use crate::render::line::{Line, Tone, line};
use crate::tui::practising::Practice;
use crate::tui::trace::Present;
use crate::working::text::Text;

pub fn title(practice: &Practice) -> String {
    match practice.quiz.position() {
        Some(_) => format!(" · question {} of {}", practice.quiz.number(), practice.quiz.total()),
        None => " · finished".to_owned(),
    }
}

/// What stands below the working.
pub fn lines(app: &App, practice: &Practice, present: &Present, width: usize) -> Vec<Line> {
    let Practice { quiz, input, is_typing } = practice;
    let said = |sign: &str, tone, text: &Text| {
        Line::new(sign, tone).then(&line(text, app.signs)).wrap(width, 2)
    };
    let mut lines = match &quiz.feedback {
        Feedback::Silent => Vec::new(),
        Feedback::Right(reason) => said("✓ Right. ", Tone::Good, reason)
            .into_iter()
            .map(|line| line.retoned(Tone::Plain, Tone::Faint))
            .collect(),
        Feedback::Wrong(faults) => {
            faults.iter().flat_map(|fault| said("✗ ", Tone::Bad, fault)).collect()
        }
        Feedback::Unreadable(fault) => said("? ", Tone::Warning, fault),
        Feedback::Shown(answer) => said("· ", Tone::Warning, answer),
    };
    let Some(blank) = present.step.blank.as_ref().filter(|_| present.is_asked) else {
        let score =
            format!("Finished: {} of {} right at the first try.", quiz.unaided, quiz.total());
        lines.extend(Line::new(score, Tone::Heading).wrap(width, 0));
        return lines;
    };
    lines.extend(
        quiz.has_hint.then(|| said("Hint: ", Tone::Warning, &hint(blank))).into_iter().flatten(),
    );
    lines.extend(
        line(question(blank), app.signs).retoned(Tone::Plain, Tone::Heading).wrap(width, 0),
    );
    let typed = if *is_typing && app.focus == Pane::Trace {
        input.draw_within(width.saturating_sub(2))
    } else {
        Line::new(input.text(), Tone::Plain)
    };
    lines.push(Line::new("> ", Tone::Accent).then(&typed));
    lines
}

/// At the foot of the pane. Where there is too little room the question stays, and the area above is what is left.
pub fn draw(lines: &[Line], canvas: &mut Canvas, inside: Rect) -> Rect {
    let shown = &lines[lines.len().saturating_sub(inside.height.into())..];
    let [above, below] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(shown.len() as u16)])
            .areas(inside);
    canvas.lines(padded(below), shown);
    above
}
