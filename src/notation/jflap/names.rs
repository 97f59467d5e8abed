//! JFLAP's states may share a name, or have one that a table could not hold.

use indexmap::IndexSet;

use crate::notation::document::{Subject, read};
use crate::notation::report::Detail;
use crate::notation::spelling::{Signs, excerpt, plain_name};
use crate::theory::automaton::names::StateNames;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::ids::{Id, IdSet};
use crate::theory::symbols::SymbolId;

fn reads_back(subject: &Subject) -> Option<String> {
    let source = subject.print(Signs::UNICODE);
    (read(subject.kind(), &source, Detail::Faults).subject.as_ref() == Some(subject))
        .then_some(source)
}

fn suits_a_table(name: &str) -> bool {
    let only = StateId::new(0);
    let moves = vec![Move { from: only, label: Label::Symbol(SymbolId::new(0)), to: only }];
    let is_plain = name.ends_with(|c: char| c.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    is_plain
        || reads_back(&Subject::Automaton(Automaton::new(
            [name].into_iter().collect(),
            ["a"].into_iter().collect(),
            only,
            IdSet::default(),
            moves,
        )))
        .is_some()
}

/// Each name as near to its own as `suits` allows, and all different.
pub fn distinct<'a>(
    names: impl Iterator<Item = &'a str>,
    suits: impl Fn(&str) -> bool,
    warnings: &mut IndexSet<String>,
) -> StateNames {
    let mut taken = IndexSet::new();
    let mut changes = Vec::new();
    for (index, own) in names.enumerate() {
        let joined = plain_name(&own.split_whitespace().collect::<Vec<_>>().join("-")).into_owned();
        let letters: String = own.chars().filter(char::is_ascii_alphanumeric).collect();
        let name = [joined, letters]
            .into_iter()
            .find(|name| !name.is_empty() && suits(name))
            .unwrap_or(format!("q{index}"));
        let mut candidates = [name.clone(), format!("{name}'")]
            .into_iter()
            .chain((index..).map(|number| format!("q{number}")));
        let name = candidates.find(|name| !taken.contains(name) && suits(name)).unwrap_or_default();
        changes.extend((name != plain_name(own)).then(|| format!("`{}` is {name}", excerpt(own))));
        taken.insert(name);
    }
    if !changes.is_empty() {
        let more = if changes.len() > 3 { ", and so on" } else { "" };
        warnings.insert(format!(
            "states need names that differ and have no spaces, so {}{more}",
            changes[..changes.len().min(3)].join(", ")
        ));
    }
    taken.into_iter().collect()
}

/// A table that is sure to read as this machine.
pub fn readable_source(
    mut machine: Automaton,
    warnings: &mut IndexSet<String>,
) -> Result<String, String> {
    machine.names = distinct(machine.names.iter(), suits_a_table, warnings);
    let numbered = || {
        let mut machine = machine.clone();
        machine.names = machine.states().map(|state| format!("q{}", state.index())).collect();
        reads_back(&Subject::Automaton(machine)).inspect(|_| {
            _ = warnings
                .insert("the states are renamed q0, q1 … in the order of the file".to_owned())
        })
    };
    reads_back(&Subject::Automaton(machine.clone()))
        .or_else(numbered)
        .ok_or("a label holds a character that cannot be a symbol of a table".to_owned())
}
