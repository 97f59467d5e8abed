//! Filming a script with no terminal, through the real `update` and `view`.

use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::cast::Cast;
use super::performance::Performance;
use super::script::{Cue, Mistake, Script, Setting};
use super::svg::Animation;
use crate::notation::spelling::Signs;
use crate::operations::arguments::Invocation;
use crate::operations::{Operands, Takes};
use crate::store::session::{Bookmark, Document};
use crate::store::theme::Theme;
use crate::store::{Store, unused_name};
use crate::tui::view::draw;

const USUAL_SIZE: (u16, u16) = (80, 24);
/// The last screen stays at least this long.
const LAST_HOLD: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    Cast,
    Svg,
}

/// What takes the frames. Times count from the start.
pub(super) trait Reel {
    fn frame(&mut self, at: Duration, screen: &Buffer);
    fn chapter(&mut self, at: Duration, name: &str);
    fn finish(&mut self, at: Duration) -> String;
}

pub struct Studio {
    /// A sealed one.
    pub store: Store,
    pub theme: Theme,
    pub signs: Signs,
    /// In place of the script's own.
    pub size: Option<(u16, u16)>,
}

impl Studio {
    /// The same script gives the same bytes.
    pub fn film(&self, script: &Script, medium: Medium) -> Result<String, Mistake> {
        let (columns, rows) = self.size.or(script.size).unwrap_or(USUAL_SIZE);
        let area = Rect::new(0, 0, columns, rows);
        let mut reel: Box<dyn Reel> = match medium {
            Medium::Cast => Box::new(Cast::new(area, &script.title)),
            Medium::Svg => Box::new(Animation::new(area, &script.title)),
        };
        let mut performance =
            Performance::new(script, self.store.clone(), self.theme.clone(), self.signs);
        let (mut now, mut shown_since, mut shown) = (Duration::ZERO, Duration::ZERO, None);
        while let Some(moment) = performance.advance()? {
            moment.chapter.iter().for_each(|name| reel.chapter(now, name));
            if !moment.hold.is_zero() || performance.is_over() {
                let mut screen = Buffer::empty(area);
                draw(&performance.app, &mut screen);
                if shown.as_ref() != Some(&screen) {
                    reel.frame(now, &screen);
                    (shown, shown_since) = (Some(screen), now);
                }
            }
            now += moment.hold;
        }
        Ok(reel.finish(now.max(shown_since + LAST_HOLD)))
    }
}

/// The workbench stepping through an operation on these documents, once for each word that it runs.
pub fn script_of(invocation: &Invocation, documents: Vec<Document>) -> Script {
    let operation = invocation.operation;
    let mut script = Script { title: operation.summary.to_owned(), ..Script::default() };
    let mut names: Vec<String> = Vec::new();
    for Document { name, kind, source, .. } in documents {
        names.push(unused_name(name.trim(), |name| {
            name.is_empty() || names.iter().any(|taken| taken == name)
        }));
        script.add(Cue::Set(Setting::Document {
            name: names[names.len() - 1].clone(),
            kind,
            source,
        }));
    }
    names.first().into_iter().for_each(|first| script.add(Cue::Set(Setting::Show(first.clone()))));
    let whole = Invocation { other: names.get(1).cloned(), ..invocation.clone() };
    let each: Vec<Invocation> = match operation.operands {
        Operands::Words => whole
            .operands
            .iter()
            .take(MAX_WORDS)
            .map(|word| Invocation { operands: vec![word.clone()], ..whole.clone() })
            .collect(),
        _ => vec![whole],
    };
    script.add(Cue::Say(format!("{}.", operation.summary)));
    for invocation in each {
        // A game would stop to ask for the next move.
        script.add(match operation.takes {
            Takes::Nothing => {
                Cue::Set(Setting::Trace(Bookmark { command: invocation.to_string(), step: 1 }))
            }
            _ => Cue::Command(invocation.to_string()),
        });
        [Cue::Say(String::new()), Cue::Steps(None)].into_iter().for_each(|cue| script.add(cue));
    }
    if operation.operands == Operands::Words && invocation.operands.len() > MAX_WORDS {
        script.add(Cue::Say(format!("Only the first {MAX_WORDS} words are shown.")));
    }
    script
}

const MAX_WORDS: usize = 10;
