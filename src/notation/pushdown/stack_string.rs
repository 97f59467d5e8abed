//! Strings of stack symbols: `AZ0`, `A Z0`, `E + T`, `ε`.

use rustc_hash::FxHashSet;

use crate::notation::lines::Piece;
use crate::notation::spelling::{is_epsilon, plain_name};

/// The words between spaces but for ε, each with whether it was in quotes.
pub fn spaced(mut text: &str) -> Vec<(String, bool)> {
    let mut words = Vec::new();
    loop {
        text = text.trim_start();
        let quoted = text
            .strip_prefix(['\'', '"'])
            .and_then(|rest| rest.split_once(&text[..1]))
            .filter(|(inside, _)| !inside.is_empty());
        let (word, rest) =
            quoted.unwrap_or_else(|| text.split_once(char::is_whitespace).unwrap_or((text, "")));
        match word {
            "" => return words,
            _ if quoted.is_some() => words.push((word.to_owned(), true)),
            _ if is_epsilon(word) => {}
            _ => words.push((plain_name(word).into_owned(), false)),
        }
        text = rest;
    }
}

/// The members of `{A, Z0}`.
pub fn declared(list: Piece) -> Vec<String> {
    let inside =
        list.text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(list.text);
    let members = |(word, is_quoted): (String, bool)| {
        if is_quoted {
            vec![word]
        } else {
            word.split(',')
                .filter(|name| !name.is_empty() && !is_epsilon(name))
                .map(str::to_owned)
                .collect()
        }
    };
    spaced(inside).into_iter().flat_map(members).collect()
}

/// It knows the symbols that are declared or popped, and cuts a string by the longest of them.
pub struct StackCutter {
    known: FxHashSet<String>,
    longest: usize,
}

impl StackCutter {
    /// What is popped is one symbol, unless it is made of shorter ones that are popped too.
    pub fn new<'a>(
        declared: impl Iterator<Item = String>,
        popped: impl Iterator<Item = &'a str>,
    ) -> Self {
        let known: FxHashSet<String> = declared.collect();
        let mut cutter =
            Self { longest: known.iter().map(String::len).max().unwrap_or_default(), known };
        let mut popped: Vec<(String, bool)> = popped.flat_map(spaced).collect();
        popped.sort_by_key(|(name, _)| name.len());
        for (name, is_quoted) in popped {
            if is_quoted || cutter.cut_word(&name).iter().any(|part| !cutter.known.contains(part)) {
                cutter.longest = cutter.longest.max(name.len());
                cutter.known.insert(name);
            }
        }
        cutter
    }

    /// An unknown symbol is one character, with any digits or primes after a capital.
    fn cut_word(&self, mut word: &str) -> Vec<String> {
        let mut symbols = Vec::new();
        while let Some(first) = word.chars().next() {
            let known = (1..=self.longest.min(word.len()))
                .rev()
                .find(|&length| word.get(..length).is_some_and(|start| self.known.contains(start)));
            let is_suffix = |sign: char| {
                first.is_uppercase()
                    && (sign.is_ascii_digit() || sign == '\'')
                    && !self.known.contains(&sign.to_string())
            };
            let start = known.unwrap_or(first.len_utf8());
            let length = word.len() - word[start..].trim_start_matches(is_suffix).len();
            symbols.extend((!is_epsilon(&word[..length])).then(|| word[..length].to_owned()));
            word = &word[length..];
        }
        symbols
    }

    pub fn cut(&self, text: &str) -> Vec<String> {
        spaced(text)
            .into_iter()
            .flat_map(|(word, is_quoted)| if is_quoted { vec![word] } else { self.cut_word(&word) })
            .collect()
    }
}
