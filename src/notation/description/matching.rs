//! Matching the words of a description against the patterns of its phrases.

use super::phrases::{Built, PHRASES, Slots};
use super::{is_boundary, is_one_of};
use crate::notation::lines::Piece;
use crate::notation::word::read_word;
use crate::theory::description::{Comparison, Quantity};
use crate::theory::symbols::{Alphabet, SymbolId};

const NUMBERS: [&str; 13] = [
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
    "eleven", "twelve",
];
const ORDINALS: [&str; 10] =
    ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

/// Each with whether it is the negation of its comparison.
const BOUNDS: [(&str, Comparison, bool); 11] = [
    ("exactly|=", Comparison::Exactly, false),
    ("at least", Comparison::AtLeast, false),
    ("atleast|>=|≥", Comparison::AtLeast, false),
    ("at most", Comparison::AtMost, false),
    ("atmost|<=|≤", Comparison::AtMost, false),
    ("more|greater than", Comparison::AtMost, true),
    ("no more than", Comparison::AtMost, false),
    ("no fewer|less than", Comparison::AtLeast, false),
    (">", Comparison::AtMost, true),
    ("fewer|less than", Comparison::AtLeast, true),
    ("<", Comparison::AtLeast, true),
];

const QUANTITIES: [(&str, Quantity); 4] = [
    ("length", Quantity::Length),
    ("digit sum", Quantity::DigitSum),
    ("sum of the? digits", Quantity::DigitSum),
    ("binary value|number|numbers?", Quantity::BinaryValue),
];

/// How far a match has got, and what it has taken.
type Progress = (usize, Slots);

pub struct Matcher<'a> {
    words: &'a [Piece<'a>],
    pub alphabet: &'a Alphabet,
    /// The furthest word at which a pattern failed, and the elements that it wanted there.
    pub furthest: (usize, Vec<&'static str>),
}

impl<'a> Matcher<'a> {
    pub fn new(words: &'a [Piece<'a>], alphabet: &'a Alphabet) -> Self {
        Self { words, alphabet, furthest: (0, Vec::new()) }
    }

    /// The longest phrase that starts here and ends at `and`, `or`, `)` or the end; and where it ends.
    pub fn phrase(&mut self, start: usize) -> Option<(Built, usize)> {
        let mut best: Option<(Built, usize)> = None;
        for phrase in PHRASES {
            for (end, slots) in self.sequence(phrase.pattern, (start, Slots::default())) {
                if !is_boundary(self.words, end) {
                    self.fail(end, "and");
                } else if best.as_ref().is_none_or(|&(_, longest)| end > longest) {
                    best = Some((self.check(&slots).and_then(|()| (phrase.build)(&slots)), end));
                }
            }
        }
        best
    }

    fn check(&self, slots: &Slots) -> Result<(), &'static str> {
        let all = |digits: &str| {
            self.alphabet.names().all(|name| name.len() == 1 && digits.contains(name))
        };
        match slots.quantity {
            Some(Quantity::DigitSum) if !all("0123456789") => {
                Err("a digit sum needs an alphabet of digits")
            }
            Some(Quantity::BinaryValue) if !all("01") => {
                Err("a binary number needs the alphabet {0,1}")
            }
            _ => Ok(()),
        }
    }

    fn fail(&mut self, at: usize, wanted: &'static str) {
        if at > self.furthest.0 {
            self.furthest = (at, Vec::new());
        }
        self.furthest.1.extend((at == self.furthest.0).then_some(wanted));
    }

    /// Every way in which the pattern can match.
    fn sequence(&mut self, pattern: &'static str, start: Progress) -> Vec<Progress> {
        pattern.split(' ').fold(vec![start], |ways, element| {
            let optional = element.strip_suffix('?');
            let mut onward = Vec::new();
            for way in ways {
                let matched = self.element(optional.unwrap_or(element), &way);
                if matched.is_empty() && optional.is_none() {
                    self.fail(way.0, element);
                }
                onward.extend(matched.into_iter().chain(optional.map(|_| way)));
            }
            onward
        })
    }

    fn element(&mut self, element: &'static str, way: &Progress) -> Vec<Progress> {
        let (at, slots) = way.clone();
        let Some(word) = self.words.get(at) else { return Vec::new() };
        let lowercase = word.text.to_ascii_lowercase();
        let numbers =
            |new: &[u32]| Slots { numbers: [&slots.numbers, new].concat(), ..slots.clone() };
        let named = |names: &[&str]| {
            names.iter().position(|name| *name == lowercase).map(|index| index as u32)
        };
        let taken = match element {
            "STARTS" => return self.element("starts|start|starting|begins|begin|beginning", way),
            "ENDS" => return self.element("ends|end|ending", way),
            "CONTAINS" => return self.element("contains|contain|containing", way),
            "LIST" => return self.list(way.clone()).into_iter().collect(),
            "BOUND" => {
                let with = |(pattern, comparison, is_negated)| {
                    (pattern, Slots { bound: Some((comparison, is_negated)), ..slots.clone() })
                };
                return BOUNDS
                    .map(with)
                    .into_iter()
                    .flat_map(|(pattern, slots)| self.sequence(pattern, (at, slots)))
                    .collect();
            }
            "QUANTITY" => {
                let plain = QUANTITIES.map(|(pattern, quantity)| {
                    (pattern, Slots { quantity: Some(quantity), ..slots.clone() })
                });
                let patterns = plain.into_iter().chain([("number|count of SYMBOL", slots)]);
                return patterns
                    .flat_map(|(pattern, slots)| self.sequence(pattern, (at, slots)))
                    .collect();
            }
            "WORD" => {
                let with = |(end, word)| {
                    (end, Slots { words: [&slots.words[..], &[word]].concat(), ..slots.clone() })
                };
                return self.words_at(at).into_iter().map(with).collect();
            }
            "SYMBOL" => {
                self.symbol(word.text).map(|symbol| Slots { symbol: Some(symbol), ..slots })
            }
            "NUMBER" => lowercase.parse().ok().or(named(&NUMBERS)).map(|number| numbers(&[number])),
            "PARITY" => named(&["even", "odd"]).map(|remainder| numbers(&[2, remainder])),
            "ORDINAL" => {
                let digits = ["st", "nd", "rd", "th"]
                    .iter()
                    .find_map(|ending| lowercase.strip_suffix(ending))
                    .unwrap_or(&lowercase);
                digits
                    .trim_end_matches('-')
                    .parse()
                    .ok()
                    .or(named(&ORDINALS).map(|index| index + 1))
                    .map(|number| numbers(&[number]))
            }
            "NOT" => (lowercase == "not").then_some(Slots { is_negated: true, ..slots }),
            choices => choices.split('|').any(|choice| choice == lowercase).then_some(slots),
        };
        taken.map(|slots| (at + 1, slots)).into_iter().collect()
    }

    fn word(&self, text: &str) -> Option<Vec<SymbolId>> {
        let inside = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let word = read_word(inside.unwrap_or(text), self.alphabet);
        let is_sign =
            matches!(text, "," | "$") || inside.is_none() && matches!(text, "(" | ")" | "{" | "}");
        (!is_sign && word.symbols.iter().all(|&symbol| !word.is_foreign(symbol)))
            .then_some(word.symbols)
    }

    /// `011`, `a 1` or `three consecutive 0s`, each with where it ends.
    fn words_at(&self, at: usize) -> Vec<(usize, Vec<SymbolId>)> {
        let word = |index: usize| self.word(self.words.get(index)?.text);
        if let Some(plain) = word(at) {
            return vec![(at + 1, plain)];
        }
        let after_article = word(at + 1).filter(|_| is_one_of(self.words.get(at), &["a", "an"]));
        let run = || {
            let times = NUMBERS.iter().position(|name| is_one_of(self.words.get(at), &[name]))?;
            let symbol = self.symbol(self.words.get(at + 2)?.text)?;
            (times > 1 && is_one_of(self.words.get(at + 1), &["consecutive"]))
                .then(|| (at + 3, vec![symbol; times]))
        };
        after_article.map(|word| (at + 2, word)).into_iter().chain(run()).collect()
    }

    /// `a`, `a's` or `1s`.
    fn symbol(&self, text: &str) -> Option<SymbolId> {
        let spellings = [Some(text), text.strip_suffix("'s"), text.strip_suffix('s')];
        spellings
            .into_iter()
            .flatten()
            .find_map(|text| self.word(text).filter(|word| word.len() == 1))
            .map(|word| word[0])
    }

    /// Words with commas between them, perhaps in braces.
    fn list(&mut self, (mut at, mut slots): Progress) -> Option<Progress> {
        let is_braced = is_one_of(self.words.get(at), &["{"]);
        at += usize::from(is_braced);
        loop {
            let Some(word) = self.words.get(at).and_then(|word| self.word(word.text)) else {
                self.fail(at, "WORD");
                return None;
            };
            slots.words.push(word);
            if !is_one_of(self.words.get(at + 1), &[","])
                || !is_braced && is_boundary(self.words, at + 1)
            {
                break;
            }
            at += 2;
        }
        if is_braced { self.sequence("}", (at + 1, slots)).pop() } else { Some((at + 1, slots)) }
    }
}
