//! The course: the sessions and walkthroughs that are compiled in.

use super::files::{Cause, FileError};
use super::session::Session;

macro_rules! bundled {
    ($directory:literal, $extension:literal: $($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../", $directory, "/", $name, $extension)))),*]
    };
}

pub const TOUR: &str = "tour";

const SESSIONS: [(&str, &str); 27] = bundled!["sessions", ".ron":

    "tour",
    "reading-dfas",
    "designing-dfas",
    "nfas",
    "epsilon-nfas",
    "minimization",
    "regex-basics",
    "regex-design",
    "descriptions",
    "automata-to-regexes",
    "regex-laws",
    "closure-properties",
    "strings-and-grammars",
    "pumping",
    "first-follow",
    "left-recursion",
    "ll1-parsing",
    "beyond-ll1",
    "derivations",
    "normal-forms",
    "pushdown-automata",
    "lr-parsing",
    "lexical-analysis",
    "compiler-phases",
    "code-improvement",
    "run-time-storage",
    "find-the-mistake",
];

pub fn walkthroughs() -> impl Iterator<Item = (&'static str, &'static str)> {
    bundled!["walkthroughs", ".walk": "tour", "run", "closure", "determinize", "minimize", "ll1"]
        .into_iter()
}

pub fn names() -> impl Iterator<Item = &'static str> {
    SESSIONS.into_iter().map(|(name, _)| name)
}

/// A fresh copy.
pub fn open(name: &str) -> Result<Session, FileError> {
    let text = SESSIONS.into_iter().find(|&(known, _)| known == name).map(|(_, text)| text);
    let session = text
        .ok_or_else(|| Cause::Other("the course has no such session".to_owned()))
        .and_then(Session::parse);
    session.map_err(|cause| FileError { name: name.to_owned(), cause })
}
