//! Practising a trace: its blanks become questions, answered on a line of the pane.

use super::app::{App, Pane};
use super::command::{Command, TraceCommand};
use super::editor::line_input::LineInput;
use super::key::{Direction, Key};
use super::trace::{Progress, Trace};
use crate::practice::quiz::Quiz;

#[derive(Default)]
pub struct Practice {
    pub quiz: Quiz,
    pub input: LineInput,
    /// While it is not, the workbench's own keys work, and the question waits.
    pub is_typing: bool,
}

impl Trace {
    /// The working is made again, since practice takes other steps.
    fn set_practice(&mut self, practice: Option<Practice>) {
        let has_finished = self.practice.as_ref().is_some_and(|old| old.quiz.position().is_none());
        self.position = if has_finished { usize::MAX } else { 0 };
        self.practice = practice;
        self.invalidate();
    }

    fn press_in_practice(&mut self, key: Key) {
        let (Some(Practice { quiz, input, is_typing }), Progress::Solved(solution)) =
            (&mut self.practice, &self.progress)
        else {
            // Until there are questions, there is nothing to type.
            self.practice.iter_mut().for_each(|practice| practice.is_typing &= key != Key::Esc);
            return;
        };
        let has_gone_on = match key {
            Key::Enter => quiz.answer(&solution.working, input.text()),
            Key::Tab => quiz.help(&solution.working),
            Key::Esc => return *is_typing = false,
            Key::PageUp | Key::Arrow(Direction::Up) => return self.scroll(Direction::Up),
            Key::PageDown | Key::Arrow(Direction::Down) => return self.scroll(Direction::Down),
            Key::ShiftArrow(direction) => return self.scroll(direction),
            _ => {
                input.press(key);
                false
            }
        };
        if has_gone_on {
            *input = LineInput::default();
            *is_typing = quiz.position().is_some();
            let next = quiz.position().unwrap_or(usize::MAX);
            self.go_to(next);
        }
    }
}

impl App {
    pub fn practice(&self) -> Option<&Practice> {
        self.tab().trace.as_ref()?.practice.as_ref()
    }

    pub fn is_answering(&self) -> bool {
        self.focus == Pane::Trace && self.practice().is_some_and(|practice| practice.is_typing)
    }

    pub fn toggle_practice(&mut self) {
        self.focus = Pane::Trace;
        let next =
            self.practice().is_none().then(|| Practice { is_typing: true, ..Practice::default() });
        self.tab_mut()
            .trace
            .iter_mut()
            .zip([next])
            .for_each(|(trace, next)| trace.set_practice(next));
        self.settle();
        let is_solved = self.tab().trace.as_ref().is_some_and(|trace| trace.solution().is_some());
        if is_solved && self.practice().is_some_and(|practice| practice.quiz.total() == 0) {
            self.toggle_practice();
            self.say("This working has nothing to ask.");
        }
    }

    pub fn press_in_practice(&mut self, key: Key) {
        self.settle();
        self.tab_mut().trace.iter_mut().for_each(|trace| trace.press_in_practice(key));
    }

    /// Whether practice has dealt with the command, since stepping or reading on would give the answers away.
    pub fn holds_back(&mut self, command: TraceCommand) -> bool {
        let leave = self.keymap.shortcut(Command::Trace(TraceCommand::Practise));
        let trace = self.tab_mut().trace.as_mut();
        let Some(practice) = trace.and_then(|trace| trace.practice.as_mut()) else { return false };
        match command {
            TraceCommand::Practise | TraceCommand::Scroll(_) => return false,
            _ if practice.quiz.position().is_none() => {
                self.toggle_practice();
                return matches!(command, TraceCommand::Forward);
            }
            TraceCommand::Forward => practice.is_typing = true,
            _ => self.say(format!("Enter goes on with the question, and {leave} leaves practice.")),
        }
        self.focus = Pane::Trace;
        true
    }
}
