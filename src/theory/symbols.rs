//! Alphabets and words.

use std::collections::BTreeSet;
use std::marker::PhantomData;
use std::ops::Index;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::ids::{Id, id_type};

id_type! {
    /// An input symbol of an automaton or regex, or a terminal of a grammar.
    SymbolId
}

/// Distinct names, numbered in order of arrival.
#[derive(Clone, Debug)]
pub struct NameTable<I>(IndexSet<String, FxBuildHasher>, PhantomData<I>);

pub type Alphabet = NameTable<SymbolId>;

impl<I: Id> NameTable<I> {
    pub fn intern(&mut self, name: &str) -> I {
        self.find(name).unwrap_or_else(|| I::new(self.0.insert_full(name.to_owned()).0))
    }

    pub fn find(&self, name: &str) -> Option<I> {
        self.0.get_index_of(name).map(I::new)
    }

    /// `wanted`, with as many primes as make it new.
    pub fn fresh(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.find(&name).is_some() {
            name.push('\'');
        }
        name
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I> {
        I::first(self.len())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.iter().map(String::as_str)
    }

    /// Whether some name is longer than a character, so that a word needs spaces.
    pub fn has_words(&self) -> bool {
        self.names().any(|name| name.chars().nth(1).is_some())
    }
}

impl Alphabet {
    /// In this one's order if it has every symbol, and otherwise by code point.
    pub fn merged(&self, other: &Self) -> Self {
        if other.names().all(|name| self.find(name).is_some()) {
            return self.clone();
        }
        self.names().chain(other.names()).collect::<BTreeSet<_>>().into_iter().collect()
    }
}

impl<I> Default for NameTable<I> {
    fn default() -> Self {
        Self(IndexSet::default(), PhantomData)
    }
}

impl<I> PartialEq for NameTable<I> {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_slice() == other.0.as_slice()
    }
}

impl<I: Id> Index<I> for NameTable<I> {
    type Output = str;

    fn index(&self, id: I) -> &str {
        &self.0[id.index()]
    }
}

impl<I, Name: Into<String>> FromIterator<Name> for NameTable<I> {
    fn from_iter<Names: IntoIterator<Item = Name>>(names: Names) -> Self {
        Self(names.into_iter().map(Into::into).collect(), PhantomData)
    }
}

/// A word over an alphabet. A foreign symbol gets an id past the alphabet's, on which nothing moves.
#[derive(Clone, Debug)]
pub struct Word {
    pub symbols: Vec<SymbolId>,
    /// The alphabet, then the foreign symbols.
    pub names: Alphabet,
    native: usize,
}

impl Word {
    pub fn empty(alphabet: &Alphabet) -> Self {
        Self { symbols: Vec::new(), names: alphabet.clone(), native: alphabet.len() }
    }

    pub fn is_foreign(&self, symbol: SymbolId) -> bool {
        symbol.index() >= self.native
    }
}
