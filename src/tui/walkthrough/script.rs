//! The text of a walkthrough, in format version 1: a cue a line.

use std::fmt;
use std::time::Duration;

use crate::notation::document::DocumentKind;
use crate::notation::spelling::{Signs, excerpt, nearest};
use crate::store::files::Cause;
use crate::store::session::Bookmark;
use crate::tui::app::Pane;
use crate::tui::key::{Key, arrows_spelled};

const VERSION: u32 = 1;
pub const EXTENSION: &str = "walk";
const MAX_REPEATS: usize = 1_000;
const MAX_PAUSE: f64 = 600.0;
const PANES: [(&str, Pane); 4] = [
    ("editor", Pane::Editor),
    ("trace", Pane::Trace),
    ("diagram", Pane::Diagram),
    ("notes", Pane::Notes),
];
const WORDS: [&str; 18] = [
    "walkthrough",
    "title",
    "size",
    "theme",
    "say",
    "chapter",
    "pause",
    "keys",
    "type",
    "paste",
    "steps",
    "open",
    "clear",
    "document",
    "session",
    "show",
    "trace",
    "focus",
];

#[derive(Clone, Debug, PartialEq)]
pub enum Cue {
    Say(String),
    Chapter(String),
    Pause(Duration),
    /// Typed into the palette.
    Command(String),
    Keys(Vec<Key>),
    Type(String),
    Paste(String),
    /// Through the trace at the pace of reading: so many steps, or to its end.
    Steps(Option<usize>),
    Set(Setting),
}

/// What is put in place with no key pressed.
#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    Open(String),
    Clear,
    Document {
        name: String,
        kind: DocumentKind,
        source: String,
    },
    /// As a session file has it.
    Session(String),
    Show(String),
    Trace(Bookmark),
    Focus(Pane),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Script {
    pub title: String,
    pub size: Option<(u16, u16)>,
    pub theme: Option<String>,
    /// Each with its line.
    pub cues: Vec<(usize, Cue)>,
}

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct Mistake {
    pub line: usize,
    pub message: String,
}

pub fn read_size(text: &str) -> Result<(u16, u16), String> {
    let numbers = text.trim().split_once(['x', '×']).and_then(|(columns, rows)| {
        Some((columns.trim().parse().ok()?, rows.trim().parse().ok()?))
    });
    numbers
        .filter(|(columns, rows)| (40..=400).contains(columns) && (12..=200).contains(rows))
        .ok_or("expected a size from 40x12 to 400x200, such as 80x24".to_owned())
}

/// `Right*3 Enter Ctrl-P`
fn read_keys(text: &str) -> Result<Vec<Key>, String> {
    let mut keys = Vec::new();
    for word in text.split_whitespace() {
        let repeated = word
            .rsplit_once('*')
            .and_then(|(name, times)| Some((name, times.parse().ok()?)))
            .filter(|(name, _)| !name.is_empty());
        let (name, times) = repeated.unwrap_or((word, 1));
        if times > MAX_REPEATS {
            return Err(format!("a key may be repeated up to {MAX_REPEATS} times"));
        }
        keys.extend(std::iter::repeat_n(
            if name.eq_ignore_ascii_case("esc") { Key::Esc } else { name.parse()? },
            times,
        ));
    }
    Ok(keys)
}

fn read_cue(word: &str, rest: &str, block: Option<String>) -> Result<Cue, String> {
    let needed = |what: &str| {
        Some(rest.to_owned())
            .filter(|rest| !rest.is_empty())
            .ok_or(format!("expected {what} after `{word}`"))
    };
    if block.is_some() && !["paste", "document", "session"].contains(&word) {
        return Err(
            "only `paste`, `document` and `session` are followed by lines that start with |"
                .to_owned(),
        );
    }
    let block = || block.ok_or(format!("expected lines that start with | below `{word}`"));
    Ok(match word {
        "paste" | "session" | "clear" if !rest.is_empty() => {
            return Err(format!("expected nothing after `{word}` on its line"));
        }
        "say" => Cue::Say(rest.to_owned()),
        "chapter" => Cue::Chapter(needed("a name")?),
        "pause" => {
            let seconds = rest
                .trim_end_matches('s')
                .trim()
                .parse()
                .ok()
                .filter(|seconds| (0.0..=MAX_PAUSE).contains(seconds));
            Cue::Pause(Duration::from_secs_f64(
                seconds.ok_or(format!("expected seconds from 0 to {MAX_PAUSE} after `pause`"))?,
            ))
        }
        "keys" => Cue::Keys(read_keys(&needed("keys such as Right*3 Enter")?)?),
        "type" => Cue::Type(serde_json::from_str(rest).or_else(|_| needed("text")).and_then(
            |text: String| {
                if text.contains(char::is_control) {
                    Err("expected no control characters; `keys` has Enter and Tab".to_owned())
                } else {
                    Ok(text)
                }
            },
        )?),
        "paste" => Cue::Paste(block()?),
        "steps" if rest.is_empty() => Cue::Steps(None),
        "steps" => Cue::Steps(Some(
            rest.parse().map_err(|_| "expected a number of steps, or nothing for all of them")?,
        )),
        "open" => Cue::Set(Setting::Open(needed("a topic of the course, or a path")?)),
        "clear" => Cue::Set(Setting::Clear),
        "session" => Cue::Set(Setting::Session(block()?)),
        "show" => Cue::Set(Setting::Show(needed("a document's name")?)),
        "document" => {
            let (typed, source) = (needed("a name such as mine.fa")?, block()?);
            let named = typed
                .rsplit_once('.')
                .and_then(|(name, extension)| Some((name, DocumentKind::named(extension)?)));
            let (name, kind) = named.unwrap_or_else(|| (&typed, DocumentKind::guess(&source)));
            Cue::Set(Setting::Document { name: name.to_owned(), kind, source })
        }
        "trace" => {
            let mark = rest.split_once(' ').and_then(|(step, command)| {
                Some(Bookmark { step: step.parse().ok()?, command: command.trim().to_owned() })
            });
            Cue::Set(Setting::Trace(
                mark.ok_or("expected a step and an operation, as in `trace 1 run aabb`")?,
            ))
        }
        "focus" => Cue::Set(Setting::Focus(
            PANES
                .iter()
                .find(|(name, _)| *name == rest)
                .ok_or("expected editor, trace, diagram or notes")?
                .1,
        )),
        _ => {
            let advice = nearest(word, WORDS.into_iter())
                .map_or("a command of the palette starts with a colon".to_owned(), |near| {
                    format!("did you mean `{near}`?")
                });
            return Err(format!("`{}` is not a cue; {advice}", excerpt(word)));
        }
    })
}

impl Script {
    pub fn parse(text: &str) -> Result<Self, Mistake> {
        let (mut script, mut lines) = (Self::default(), (1..).zip(text.lines()).peekable());
        while let Some((line, text)) = lines.next() {
            let inner = std::iter::from_fn(|| {
                lines.next_if(|(_, text)| text.trim_start().starts_with('|'))
            });
            let inner: Vec<&str> = inner
                .map(|(_, text)| &text.trim_start()[1..])
                .map(|text| text.strip_prefix(' ').unwrap_or(text))
                .collect();
            script
                .read_line(line, text.trim(), (!inner.is_empty()).then(|| inner.join("\n")))
                .map_err(|message| Mistake { line, message })?;
        }
        match script.cues.is_empty() {
            true => Err(Mistake {
                line: 1,
                message: "the script has no cues, such as `say Hello` or `:run 0110`".to_owned(),
            }),
            false => Ok(script),
        }
    }

    fn read_line(&mut self, line: usize, text: &str, block: Option<String>) -> Result<(), String> {
        let (word, rest) = text
            .split_once(char::is_whitespace)
            .map_or((text, ""), |(word, rest)| (word, rest.trim()));
        match word {
            _ if block.is_none() && (text.is_empty() || text.starts_with('#')) => {}
            _ if block.is_none() && text.starts_with(':') => {
                self.cues.push((line, Cue::Command(text[1..].trim().to_owned())))
            }
            "walkthrough" => match rest.parse::<u32>() {
                Ok(..=VERSION) => {}
                Ok(found) => return Err(Cause::Newer { found, known: VERSION }.to_string()),
                Err(_) => return Err(format!("expected the format version, {VERSION}")),
            },
            "title" if block.is_none() => self.title = rest.to_owned(),
            "size" if block.is_none() => self.size = Some(read_size(rest)?),
            "theme" if block.is_none() => self.theme = Some(rest.to_owned()),
            _ => self.cues.push((line, read_cue(word, rest, block)?)),
        }
        Ok(())
    }

    pub fn add(&mut self, cue: Cue) {
        self.cues.push((self.cues.len() + 1, cue));
    }
}

fn block(head: &str, text: &str) -> String {
    text.split('\n').fold(head.to_owned(), |written, line| {
        format!("{written}\n|{}{line}", if line.is_empty() { "" } else { " " })
    })
}

impl fmt::Display for Cue {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let run = |run: &[Key]| {
            let name = arrows_spelled(&run[0].to_string(), Signs::ASCII);
            if run.len() == 1 { name } else { format!("{name}*{}", run.len()) }
        };
        formatter.write_str(&match self {
            Self::Say(caption) => format!("say {caption}").trim_end().to_owned(),
            Self::Chapter(name) => format!("chapter {name}"),
            Self::Pause(time) => format!("pause {}", time.as_secs_f64()),
            Self::Command(line) => format!(":{line}"),
            Self::Keys(keys) => format!(
                "keys {}",
                keys.chunk_by(Key::eq)
                    .flat_map(|same| same.chunks(MAX_REPEATS))
                    .map(run)
                    .collect::<Vec<_>>()
                    .join(" ")
            ),
            Self::Type(text) if text.trim() != text || text.starts_with('"') => {
                format!("type {}", serde_json::Value::from(text.as_str()))
            }
            Self::Type(text) => format!("type {text}"),
            Self::Paste(text) => block("paste", text),
            Self::Steps(number) => {
                number.map_or("steps".to_owned(), |number| format!("steps {number}"))
            }
            Self::Set(Setting::Open(name)) => format!("open {name}"),
            Self::Set(Setting::Clear) => "clear".to_owned(),
            Self::Set(Setting::Document { name, kind, source }) => {
                block(&format!("document {name}.{}", kind.extension()), source)
            }
            Self::Set(Setting::Session(text)) => block("session", text.trim_end()),
            Self::Set(Setting::Show(name)) => format!("show {name}"),
            Self::Set(Setting::Trace(Bookmark { step, command })) => {
                format!("trace {step} {command}")
            }
            Self::Set(Setting::Focus(pane)) => format!(
                "focus {}",
                PANES.iter().find(|(_, own)| own == pane).map_or("", |(name, _)| name)
            ),
        })
    }
}

impl fmt::Display for Script {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        writeln!(formatter, "walkthrough {VERSION}\ntitle {}", self.title)?;
        self.size
            .iter()
            .try_for_each(|(columns, rows)| writeln!(formatter, "size {columns}x{rows}"))?;
        self.theme.iter().try_for_each(|theme| writeln!(formatter, "theme {theme}"))?;
        self.cues.iter().try_for_each(|(_, cue)| writeln!(formatter, "{cue}"))
    }
}
