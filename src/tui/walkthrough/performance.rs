//! Carrying a script out, a beat at a time, on a workbench that cannot touch the user's files.

use std::collections::VecDeque;
use std::time::Duration;

use super::script::{Cue, Mistake, Script, Setting};
use crate::notation::size::excess;
use crate::notation::spelling::{Signs, excerpt};
use crate::operations::arguments::Invocation;
use crate::render::line::{Tone, line};
use crate::store::resume::Origin;
use crate::store::session::{Bookmark, Document, Session};
use crate::store::theme::Theme;
use crate::store::{Store, course};
use crate::theory::budget::Budget;
use crate::theory::ids::Id;
use crate::tui::app::{Action, App, Pane};
use crate::tui::command::{Command, SessionCommand, TraceCommand};
use crate::tui::key::{Direction, Key};
use crate::tui::open_session::OpenSession;
use crate::tui::popup::Popup;
use crate::tui::presenting::Presenter;
use crate::tui::tab::Tab;
use crate::tui::trace::{Progress, Trace};
use crate::working::text::{Text, text};

const TYPING: Duration = Duration::from_millis(70);
const KEY: Duration = Duration::from_millis(450);
const LOOK: Duration = Duration::from_millis(900);
const LONGEST_READING: Duration = Duration::from_secs(7);
/// Longer text is pasted, not typed.
const LONGEST_TYPED: usize = 60;
/// Nobody watches more steps of one trace than this.
const MAX_STEPS: usize = 200;
const MAX_BEATS: usize = 20_000;

/// The time that text takes to read.
fn reading(characters: usize) -> Duration {
    Duration::from_millis(700 + 40 * characters as u64).clamp(LOOK + TYPING, LONGEST_READING)
}

enum Beat {
    Cue(Cue),
    Press(Key, Duration),
    Paste(String),
    /// Enter in the palette, whose entry must be the very one that was named.
    Run,
    /// So many steps are still wanted, and so many have been taken.
    Step {
        wanted: usize,
        taken: usize,
    },
    Tick,
    Wait(Duration),
}

/// What a beat leaves on the screen.
#[derive(Default)]
pub struct Moment {
    pub hold: Duration,
    pub chapter: Option<String>,
    /// Whether a presenter would stop here.
    pub is_a_stop: bool,
}

fn held(hold: Duration) -> Moment {
    Moment { hold, ..Moment::default() }
}

fn stop(hold: Duration) -> Moment {
    Moment { is_a_stop: true, ..held(hold) }
}

pub struct Performance {
    pub app: App,
    cues: VecDeque<(usize, Cue)>,
    beats: VecDeque<Beat>,
    line: usize,
    /// How many beats have been played.
    pub position: usize,
    /// Whether the caption is one that `steps` wrote, and so may replace.
    has_own_caption: bool,
}

impl Performance {
    /// The store is a sealed one.
    pub fn new(script: &Script, store: Store, theme: Theme, signs: Signs) -> Self {
        let mut app = App::blank(store, theme, signs);
        app.presenter = Some(Presenter::default());
        Self {
            app,
            cues: script.cues.iter().cloned().collect(),
            beats: VecDeque::new(),
            line: 1,
            position: 0,
            has_own_caption: true,
        }
    }

    pub fn is_over(&self) -> bool {
        self.beats.is_empty() && self.cues.is_empty()
    }

    /// Adds a cue, and plays all that is left.
    pub fn play(&mut self, cue: Cue) -> Result<(), Mistake> {
        self.cues.push_back((self.line, cue));
        while self.advance()?.is_some() {}
        Ok(())
    }

    pub fn advance(&mut self) -> Result<Option<Moment>, Mistake> {
        let next_cue = || {
            self.cues.pop_front().map(|(line, cue)| {
                self.line = line;
                Beat::Cue(cue)
            })
        };
        let Some(beat) = self.beats.pop_front().or_else(next_cue) else { return Ok(None) };
        self.position += 1;
        let moment = if self.position > MAX_BEATS {
            Err(format!("the walkthrough passes the limit of {MAX_BEATS} keys and steps"))
        } else {
            self.beat(beat)
        };
        self.finish_computing();
        moment.map(Some).map_err(|message| Mistake { line: self.line, message })
    }

    /// No frame shows work in progress, whose timing would differ from run to run.
    fn finish_computing(&mut self) {
        self.app.settle();
        let tab = self.app.tab_mut();
        while tab.live.is_checking()
            || matches!(tab.trace, Some(Trace { progress: Progress::Computing(_), .. }))
        {
            std::thread::sleep(Duration::from_millis(2));
            tab.live.poll();
            tab.trace
                .iter_mut()
                .filter(|trace| matches!(trace.progress, Progress::Computing(_)))
                .for_each(Trace::tick);
        }
    }

    fn caption(&mut self, caption: String, is_own: bool) {
        self.has_own_caption = is_own || caption.is_empty();
        self.app.presenter = Some(Presenter::saying(caption));
    }

    /// Whatever the workbench complains of, or cannot work out, is a mistake in the script.
    fn complaint(&mut self) -> Result<(), String> {
        self.finish_computing();
        match (&self.app.message, &self.app.tab().trace) {
            (Some((complaint, Tone::Bad)), _) => Err(complaint.clone()),
            (_, Some(Trace { progress: Progress::Failed(failure), .. })) => Err(failure.clone()),
            _ => Ok(()),
        }
    }

    fn beat(&mut self, beat: Beat) -> Result<Moment, String> {
        match beat {
            Beat::Cue(cue) => return self.cue(cue),
            Beat::Press(key, hold) => {
                self.app.update(Action::Key(key));
                return Ok(Moment { is_a_stop: hold == KEY, ..held(hold) });
            }
            Beat::Paste(text) => self.app.update(Action::Paste(text)),
            Beat::Run => {
                let Some(Popup::Palette(palette)) = &self.app.popup else {
                    return Err("the palette did not open".to_owned());
                };
                palette.exact_choice()?;
                self.app.update(Action::Key(Key::Enter));
                self.complaint()?;
                return Ok(stop(LOOK));
            }
            Beat::Step { wanted, taken } => return self.step(wanted, taken),
            Beat::Tick => self.app.update(Action::Tick),
            Beat::Wait(time) => {
                return Ok(held(match self.app.next_tick().filter(|&pace| pace <= time) {
                    Some(pace) => {
                        [Beat::Wait(time - pace), Beat::Tick]
                            .into_iter()
                            .for_each(|beat| self.beats.push_front(beat));
                        pace
                    }
                    None => time,
                }));
            }
        }
        Ok(held(Duration::ZERO))
    }

    fn typed(&mut self, text: &str) {
        match text.chars().count() > LONGEST_TYPED && self.app.popup.is_some() {
            true => self.beats.push_back(Beat::Paste(text.to_owned())),
            false => self
                .beats
                .extend(text.chars().map(|character| Beat::Press(Key::Char(character), TYPING))),
        }
    }

    fn cue(&mut self, cue: Cue) -> Result<Moment, String> {
        match cue {
            Cue::Say(caption) => {
                let hold = if caption.is_empty() {
                    Duration::ZERO
                } else {
                    reading(caption.chars().count())
                };
                self.caption(caption, false);
                return Ok(Moment { is_a_stop: !hold.is_zero(), ..held(hold) });
            }
            Cue::Chapter(name) => {
                self.caption(String::new(), false);
                return Ok(Moment { chapter: Some(name), ..Moment::default() });
            }
            Cue::Pause(time) => self.beats.push_back(Beat::Wait(time)),
            Cue::Command(line) => {
                let is_busy = self.app.is_typing() || self.app.popup.is_some();
                self.app.update(Action::Key(if is_busy { Key::Ctrl('p') } else { Key::Char(':') }));
                self.typed(&line);
                self.beats.extend([Beat::Wait(KEY), Beat::Run]);
                return Ok(held(KEY));
            }
            Cue::Keys(keys) => self.beats.extend(keys.into_iter().map(|key| Beat::Press(key, KEY))),
            Cue::Type(text) => self.typed(&text),
            Cue::Paste(text) => self.beats.extend([Beat::Paste(text), Beat::Wait(LOOK)]),
            Cue::Steps(wanted) => return self.arrive(wanted.unwrap_or(usize::MAX), 0),
            Cue::Set(setting) => {
                (self.app.popup, self.app.message) = (None, None);
                self.set(setting)?;
                self.complaint()?;
                self.app.message.take_if(|(_, tone)| *tone == Tone::Plain);
            }
        }
        Ok(held(Duration::ZERO))
    }

    fn step(&mut self, wanted: usize, taken: usize) -> Result<Moment, String> {
        if taken == MAX_STEPS {
            self.app.update(Action::Command(Command::Trace(TraceCommand::Last), None));
            self.caption(
                format!("The steps after the first {MAX_STEPS} are left out. This is the last."),
                true,
            );
            return Ok(stop(LONGEST_READING));
        }
        self.app.update(Action::Key(Key::Arrow(Direction::Right)));
        self.arrive(wanted - 1, taken + 1)
    }

    /// Gives the step in view its caption, its chapter and its time, and lines up the next.
    fn arrive(&mut self, wanted: usize, taken: usize) -> Result<Moment, String> {
        if self.app.practice().is_some() || self.app.popup.is_some() {
            return Err(
                "`steps` needs a trace that is not being practised, and no pop-up".to_owned()
            );
        }
        self.app.stop_typing();
        self.app.focus = Pane::Trace;
        let trace = self.app.tab().trace.as_ref();
        let (trace, present) = trace
            .and_then(|trace| Some((trace, trace.present()?)))
            .ok_or("`steps` needs a trace: run an operation first")?;
        let plain = |text: &Text| line(text, self.app.signs).plain();
        let is_last = trace
            .solution()
            .is_none_or(|solution| trace.position + 1 >= solution.working.step_count());
        let (heading, hold) = (
            plain(&present.part.heading),
            reading(
                plain(&present.step.line()).chars().count()
                    + plain(&present.step.reason).chars().count(),
            ),
        );
        let caption = match &present.step.blank {
            Some(blank) => format!(
                "{heading}. {}",
                plain(&blank.question)
                    .replace(" = ?", &format!(" = {}", plain(&text!("{}", blank.value))))
            ),
            None => heading.clone(),
        };
        let chapter = (present.id.index() == 0).then_some(heading).filter(|_| self.has_own_caption);
        if self.has_own_caption {
            self.app
                .presenter
                .iter_mut()
                .for_each(|presenter| presenter.caption.clone_from(&caption));
        }
        self.beats.extend((wanted > 0 && !is_last).then_some(Beat::Step { wanted, taken }));
        // After a caption of the script's own, the step in view has been seen already.
        Ok(if taken == 0 && !self.has_own_caption {
            Moment::default()
        } else {
            Moment { chapter, is_a_stop: taken > 0, hold }
        })
    }

    fn set(&mut self, setting: Setting) -> Result<(), String> {
        let app = &mut self.app;
        app.stop_typing();
        match setting {
            Setting::Open(name) if course::names().any(|known| known == name) => {
                app.enter(OpenSession::new(
                    course::open(&name).map_err(|error| error.to_string())?,
                    Some(Origin::Course(name)),
                ))
            }
            Setting::Open(path) => app.session_command(SessionCommand::Open, Some(path)),
            Setting::Clear => app.enter(OpenSession::empty()),
            Setting::Session(text) => app.enter(OpenSession::new(
                Session::parse(&text).map_err(|cause| format!("in this session, {cause}"))?,
                None,
            )),
            Setting::Document { name, kind, source } => {
                if let Some(limit) = excess(kind, &source, &Budget::default()) {
                    return Err(limit);
                }
                if app.session.is_blank() {
                    app.session.name.clone_from(&name);
                }
                app.session.add(Tab::new(Document::new(name, kind, source)));
                app.session.mark_saved();
                app.focus = Pane::Editor;
            }
            Setting::Show(name) => app.show(
                app.session
                    .tabs
                    .iter()
                    .position(|tab| tab.document.name == name)
                    .ok_or(format!("there is no document `{}`", excerpt(&name)))?,
            ),
            Setting::Trace(Bookmark { command, step }) => {
                let invocation = Invocation::parse_line(&command).ok_or(format!(
                    "`{}` is not an operation with its arguments",
                    excerpt(&command)
                ))?;
                app.refusal(invocation.operation).map_or(Ok(()), |refusal| {
                    Err(format!("{} {refusal}", invocation.operation.name))
                })?;
                (app.tab_mut().trace, app.focus) =
                    (Some(Trace::new(invocation, step.saturating_sub(1))), Pane::Trace);
            }
            Setting::Focus(pane) => app.focus = pane,
        }
        Ok(())
    }
}
