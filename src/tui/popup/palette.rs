//! The palette: every operation and command, found by name or by what students call it.

use std::cmp::Reverse;

use super::Reply;
use super::search::{Fuzzy, Search};
use crate::notation::spelling::excerpt;
use crate::operations::arguments::Invocation;
use crate::operations::{Operands, Operation, Takes, Variant};
use crate::tui::app::{Action, App};
use crate::tui::command::{Command, CommandSpec, DocumentCommand};
use crate::tui::command_table::COMMANDS;
use crate::tui::editor::line_input::LineInput;
use crate::tui::key::{Key, arrows_spelled};

#[derive(Clone, Copy)]
enum Target {
    Operation { operation: &'static Operation, preset: &'static str, asks_for_word: bool },
    Command(&'static CommandSpec),
}

pub enum Standing {
    Ready,
    /// It can be run, but would have nothing to do.
    Moot(&'static str),
    Refused(String),
}

pub struct Entry {
    pub topic: &'static str,
    pub name: String,
    pub argument: Option<&'static str>,
    pub summary: &'static str,
    pub key: Option<String>,
    pub standing: Standing,
    /// Aliases and phrases.
    other_names: Vec<&'static str>,
    target: Target,
}

/// From the best kind of match to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Name,
    OtherName,
    /// A name of this length, then arguments that suit it.
    WithArguments(Reverse<usize>),
    NamePrefix,
    OtherPrefix,
    WrongArguments,
    Fuzzy(Reverse<u32>),
    /// The start of a name, then arguments.
    Abbreviated,
    Summary(Reverse<u32>),
    /// Within a slip or two of a name.
    Misspelt,
}

pub struct Match<'a> {
    pub entry: &'a Entry,
    pub arguments: &'a str,
    /// Whether a whole name or phrase was typed.
    is_exact: bool,
}

pub struct Palette {
    pub search: Search,
    entries: Vec<Entry>,
}

fn operation_entries(topic: &'static str, operation: &'static Operation, app: &App) -> Vec<Entry> {
    let entry = |name, argument, summary, other_names, preset, asks_for_word| Entry {
        topic,
        name,
        argument,
        summary,
        key: (operation.operands == Operands::Words)
            .then(|| app.keymap.shortcut(Command::Document(DocumentCommand::AskWord))),
        standing: match (
            app.refusal(operation),
            app.tab().reading.subject.as_ref().and_then(operation.moot),
        ) {
            (Some(refusal), _) => Standing::Refused(refusal),
            (None, moot) => moot.map_or(Standing::Ready, Standing::Moot),
        },
        other_names,
        target: Target::Operation { operation, preset, asks_for_word },
    };
    let needs_word =
        matches!(operation.operands, Operands::Words | Operands::Word | Operands::Text);
    let argument = match (operation.takes, operation.operands) {
        (Takes::TwoRegular, _) => Some("OTHER"),
        (Takes::Proof, _) => Some("[R = S]"),
        (_, Operands::States) => Some("[STATE]"),
        (_, Operands::OptionalWord) if operation.variants.is_empty() => Some("[WORD]"),
        (_, operands) => operands.required().map(|(name, _)| name),
    };
    let names = [operation.aliases, operation.phrases].concat();
    let variant = |variant: &'static Variant| {
        let name = format!("{} {}", operation.name, variant.arguments).trim_end().to_owned();
        entry(
            name,
            variant.asks_for_word.then_some("WORD"),
            variant.summary,
            variant.phrases.to_vec(),
            variant.arguments,
            variant.asks_for_word,
        )
    };
    let main = entry(operation.name.to_owned(), argument, operation.summary, names, "", needs_word);
    [main].into_iter().chain(operation.variants.iter().map(variant)).collect()
}

fn command_entry(spec: &'static CommandSpec, app: &App) -> Entry {
    Entry {
        topic: spec.command.topic().1,
        name: spec.name.to_owned(),
        argument: spec.argument,
        summary: spec.summary,
        key: app
            .keymap
            .keys(spec.command)
            .next()
            .map(|key| arrows_spelled(&key.to_string(), app.signs)),
        standing: app.obstacle(spec.command).map_or(Standing::Ready, Standing::Refused),
        other_names: spec.phrases.to_vec(),
        target: Target::Command(spec),
    }
}

/// What follows `name` at the start of the query. Case does not matter, and a hyphen is a space.
fn after<'a>(query: &'a str, name: &str) -> Option<&'a str> {
    let fold =
        |character: char| if character == '-' { ' ' } else { character.to_ascii_lowercase() };
    let (start, rest) = query.split_at_checked(name.len())?;
    start.chars().map(fold).eq(name.chars().map(fold)).then_some(rest)
}

/// What follows `prove` is a new proof, which its own editor checks.
fn argument_fault(operation: &'static Operation, preset: &str, arguments: &str) -> Option<String> {
    Invocation::parse(operation, &format!("{preset} {arguments}"))
        .err()
        .filter(|_| operation.takes != Takes::Proof)
}

impl Entry {
    fn accepts(&self, arguments: &str) -> bool {
        match self.target {
            Target::Command(spec) => spec.argument.is_some(),
            // The variant that asks for a word is the one that takes it.
            Target::Operation { operation, preset: "", asks_for_word: false }
                if operation.variants.iter().any(|variant| variant.asks_for_word) =>
            {
                false
            }
            Target::Operation { operation, preset, .. } => {
                argument_fault(operation, preset, arguments).is_none()
            }
        }
    }

    fn rank<'a>(&self, query: &'a str, fuzzy: &mut Fuzzy) -> Option<(Rank, &'a str)> {
        let names = || [self.name.as_str()].into_iter().chain(self.other_names.iter().copied());
        let by_name = names().enumerate().filter_map(|(index, name)| match after(query, name) {
            Some("") => Some((if index == 0 { Rank::Name } else { Rank::OtherName }, "")),
            Some(rest) => rest.strip_prefix(' ').map(str::trim).map(|arguments| {
                match self.accepts(arguments) {
                    true => (Rank::WithArguments(Reverse(name.len())), arguments),
                    false => (Rank::WrongArguments, arguments),
                }
            }),
            None => after(name, query)
                .map(|_| (if index == 0 { Rank::NamePrefix } else { Rank::OtherPrefix }, "")),
        });
        let abbreviated = || {
            let (start, arguments) = query.split_once(' ')?;
            (after(&self.name, start).is_some() && self.accepts(arguments))
                .then_some((Rank::Abbreviated, arguments))
        };
        let is_slip = |name: &str| {
            query.len() > 4
                && query.len().abs_diff(name.len()) < 3
                && strsim::osa_distance(&query.to_lowercase(), name) <= 2
        };
        by_name
            .min_by_key(|&(rank, _)| rank)
            .or_else(|| {
                names()
                    .filter_map(|name| fuzzy.score(name))
                    .max()
                    .map(|score| (Rank::Fuzzy(Reverse(score)), ""))
            })
            .or_else(abbreviated)
            .or_else(|| names().any(is_slip).then_some((Rank::Misspelt, "")))
            .or_else(|| self.summary_rank(query, fuzzy))
    }

    /// Scattered letters match almost any sentence, so only whole words count here.
    fn summary_rank(&self, query: &str, fuzzy: &mut Fuzzy) -> Option<(Rank, &'static str)> {
        let text =
            format!("{} {} {}", self.name, self.summary, self.other_names.join(" ")).to_lowercase();
        let has_every_word =
            query.to_lowercase().split_whitespace().all(|word| text.contains(word));
        fuzzy
            .score(&text)
            .filter(|_| has_every_word)
            .map(|score| (Rank::Summary(Reverse(score)), ""))
    }
}

impl Match<'_> {
    fn action(&self) -> Action {
        match self.entry.target {
            Target::Command(spec) => Action::Command(
                spec.command,
                Some(self.arguments.to_owned()).filter(|text| !text.is_empty()),
            ),
            Target::Operation { operation, preset, asks_for_word: true }
                if self.arguments.is_empty() =>
            {
                Action::Ask(operation, preset)
            }
            Target::Operation { operation, preset, .. } => {
                Action::Operate(operation, format!("{preset} {}", self.arguments))
            }
        }
    }

    /// Why Enter would not run it.
    pub fn obstacle(&self) -> Option<String> {
        let name = &self.entry.name;
        match (&self.entry.standing, self.entry.target) {
            (Standing::Refused(refusal), _) => Some(format!("{name} {refusal}")),
            (_, Target::Operation { operation, preset, .. }) => {
                argument_fault(operation, preset, self.arguments)
            }
            (_, Target::Command(spec)) => (spec.argument.is_none() && !self.arguments.is_empty())
                .then(|| format!("{name} takes no arguments")),
        }
    }
}

impl Palette {
    pub fn new(app: &App) -> Self {
        let operations = Operation::by_topic().flat_map(|(topic, entries)| {
            entries.iter().flat_map(move |operation| operation_entries(topic, operation, app))
        });
        let mut commands: Vec<&CommandSpec> = COMMANDS.iter().collect();
        commands.sort_by_key(|spec| spec.command.topic());
        Self {
            search: Search::default(),
            entries: operations
                .chain(commands.into_iter().map(|spec| command_entry(spec, app)))
                .collect(),
        }
    }

    pub fn matches(&self) -> Vec<Match<'_>> {
        let query = self.search.input.text().trim().trim_start_matches(':');
        let mut fuzzy = Fuzzy::new(query);
        let mut ranked: Vec<_> = self
            .entries
            .iter()
            .filter_map(|entry| Some((entry.rank(query, &mut fuzzy)?, entry)))
            .collect();
        // What cannot be run sinks, unless it was asked for by name.
        ranked.sort_by_key(|&((rank, _), entry)| {
            let is_vague = query.len() < 3 && rank >= Rank::NamePrefix;
            let is_refused = matches!(entry.standing, Standing::Refused(_));
            (is_vague && is_refused, rank, is_refused)
        });
        ranked
            .into_iter()
            .map(|((rank, arguments), entry)| Match {
                entry,
                arguments,
                is_exact: rank < Rank::NamePrefix || rank == Rank::WrongArguments,
            })
            .collect()
    }

    /// What Enter would run, under its own name.
    pub fn chosen_line(&self) -> Option<String> {
        let matches = self.matches();
        let chosen =
            matches.get(self.search.selected).filter(|chosen| chosen.obstacle().is_none())?;
        Some(format!("{} {}", chosen.entry.name, chosen.arguments).trim_end().to_owned())
    }

    /// For a script, where a guess at what was meant would hide a mistake.
    pub fn exact_choice(&self) -> Result<(), String> {
        let unknown = format!("there is no command `{}`", excerpt(self.search.input.text()));
        match self.matches().first() {
            Some(chosen) if chosen.is_exact => chosen.obstacle().map_or(Ok(()), Err),
            Some(near) => Err(format!("{unknown}; did you mean `{}`?", near.entry.name)),
            None => Err(unknown),
        }
    }

    pub fn press(&mut self, key: Key) -> Reply {
        let matches = self.matches();
        let (count, selected) = (matches.len(), matches.get(self.search.selected));
        match (key, selected) {
            (Key::Esc, _) => return Reply::Close(None),
            (Key::Backspace, _) if self.search.input.text().is_empty() => {
                return Reply::Close(None);
            }
            (Key::Enter, Some(chosen)) if chosen.obstacle().is_none() => {
                return Reply::Close(Some(chosen.action()));
            }
            (Key::Tab, Some(chosen)) => {
                let input = LineInput::new(&format!("{} {}", chosen.entry.name, chosen.arguments));
                self.search = Search { input, selected: 0 };
            }
            _ => self.search.press(key, count),
        }
        Reply::Stay(None)
    }
}
