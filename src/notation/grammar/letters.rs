//! What a run of letters looks like by itself: its letters, a word, or a string of symbols.

use super::lex::Lexeme;
use crate::notation::report::Span;
use crate::notation::spelling::{excerpt, is_epsilon, plain_name, subscript_digit};

/// These stay whole even where each letter is a symbol.
pub const USUAL_WORDS: [&str; 32] = [
    "id", "num", "int", "if", "then", "else", "ep", "while", "do", "for", "begin", "end", "true",
    "false", "and", "or", "not", "real", "float", "char", "bool", "digit", "letter", "number",
    "print", "return", "const", "var", "other", "ident", "array", "string",
];

/// A name and its place.
pub type Named = (String, Span);

/// `Expr` is a word; `E'`, `A1` and `X_a` are not.
pub fn is_word(head: &str) -> bool {
    head.starts_with('<')
        || head.split('_').next().unwrap_or_default().chars().filter(|c| c.is_alphabetic()).count()
            > 1
}

/// The letters of a run, each with its subscript and primes.
pub fn letters(run: &Lexeme) -> Vec<Named> {
    let mut bounds = Vec::new();
    let mut subscript = false;
    let mut previous = ' ';
    for (offset, character) in run.text.char_indices() {
        let opens = character == '_'
            && previous.is_alphabetic()
            && run.text[offset + 1..]
                .starts_with(|next: char| next == '{' || next.is_ascii_digit());
        subscript = opens
            || subscript
                && (character.is_ascii_digit() && previous != '}'
                    || matches!(character, '{' | '}'));
        if offset == 0 || !(subscript || character == '\'' || subscript_digit(character).is_some())
        {
            bounds.push(offset);
        }
        previous = character;
    }
    bounds.push(run.text.len());
    let letter = |pair: &[usize]| {
        (
            plain_name(&run.text[pair[0]..pair[1]]).into_owned(),
            Span::new(run.span.start + pair[0], run.span.start + pair[1]),
        )
    };
    bounds.windows(2).map(letter).collect()
}

pub fn joined(letters: &[Named]) -> Named {
    let span = letters.first().zip(letters.last()).map(|(first, last)| first.1.to(last.1));
    (letters.iter().map(|(letter, _)| letter.as_str()).collect(), span.unwrap_or_default())
}

pub fn spaced_out(parts: &[Named]) -> String {
    excerpt(&parts.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(" "))
}

/// `aab`, `xx` and `01` are strings of symbols far more often than they are names.
pub fn is_plain_string(name: &str) -> bool {
    let all = |test: fn(&u8) -> bool| name.as_bytes().iter().all(test);
    all(|digit| matches!(digit, b'0' | b'1'))
        || all(|letter| (b'a'..=b'c').contains(letter))
        || all(u8::is_ascii_lowercase) && name.bytes().min() == name.bytes().max()
}

/// The lengths of the usual words that make up the whole of this text.
pub fn usual_words(mut text: &str) -> Option<Vec<usize>> {
    if is_epsilon(text) {
        return Some(vec![text.len()]);
    }
    let mut lengths = Vec::new();
    while !text.is_empty() {
        let length = USUAL_WORDS
            .iter()
            .filter(|word| text.starts_with(**word))
            .map(|word| word.len())
            .max()?;
        lengths.push(length);
        text = &text[length..];
    }
    Some(lengths)
}
