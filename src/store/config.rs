//! `config.ron`, in format version 1. The user writes it, and we never do.

use indexmap::IndexMap;
use serde::Deserialize;

use super::files::{self, Cause, FileError};
use super::{Store, versioned};
use crate::notation::regex::UnionSign;
use crate::notation::spelling::{Dialect, EmptyWord, ExtendedDelta};

const VERSION: u32 = 1;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Config {
    #[serde(rename = "version")]
    _version: u32,
    pub theme: Option<String>,
    /// Unless it is given, the terminal decides.
    pub ascii: Option<bool>,
    #[serde(with = "StoredEmptyWord")]
    empty_word: EmptyWord,
    union: Option<StoredUnion>,
    #[serde(with = "StoredExtendedDelta")]
    extended_delta: ExtendedDelta,
    /// The names of keys, by the name of their command.
    pub keys: IndexMap<String, Vec<String>>,
    #[serde(skip)]
    text: String,
    #[serde(skip)]
    name: String,
}

#[derive(Deserialize)]
#[serde(remote = "EmptyWord", rename = "EmptyWord")]
enum StoredEmptyWord {
    Epsilon,
    Lambda,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Union")]
enum StoredUnion {
    Plus,
    Bar,
}

#[derive(Deserialize)]
#[serde(remote = "ExtendedDelta", rename = "ExtendedDelta")]
enum StoredExtendedDelta {
    Hat,
    Star,
}

impl Config {
    pub fn dialect(&self) -> Dialect {
        let union = self.union.map(|sign| match sign {
            StoredUnion::Plus => UnionSign::Plus,
            StoredUnion::Bar => UnionSign::Bar,
        });
        Dialect { empty_word: self.empty_word, union, extended_delta: self.extended_delta }
    }

    /// A mistake in a value that the file's syntax allows. Its place is that of the last of these
    /// strings, each found after the one before.
    pub fn mistake(&self, strings: &[&str], message: String) -> FileError {
        let is_live = |&offset: &usize| {
            let line = self.text[..offset].rsplit('\n').next().unwrap_or_default();
            !line.trim_start().starts_with("//")
        };
        let offset = strings.iter().fold(0, |from, string| {
            let quoted = format!("{string:?}");
            let mut found = self.text[from..].match_indices(&quoted).map(|(at, _)| from + at);
            found.find(is_live).unwrap_or(from)
        });
        let before = self.text[..offset].split('\n');
        let column = before.clone().next_back().unwrap_or_default().chars().count() + 1;
        let cause = Cause::Damaged { line: before.count(), column, message };
        FileError { name: self.name.clone(), cause }
    }
}

impl Store {
    pub fn config(&self) -> Result<Config, FileError> {
        let path = self.config.join("config.ron");
        if !self.has(&path) {
            return Ok(Config::default());
        }
        let (text, name) = (files::read(&path)?.text, self.abbreviate(&path));
        match versioned::read(&text, VERSION) {
            _ if text.trim().is_empty() => Ok(Config::default()),
            Ok(config) => Ok(Config { text, name, ..config }),
            Err(cause) => Err(FileError { name, cause }),
        }
    }
}
