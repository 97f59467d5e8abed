//! Our own signs in each character set.

use std::borrow::Cow;

use crate::notation::spelling::{Charset, subscript_digit};
use crate::working::text::Role;

/// Longer signs come before their prefixes.
const ASCII: [(&str, &str); 39] = [
    ("²ⁿ", "^(2n)"),
    ("ⁿ", "^n"),
    ("ᵐ", "^m"),
    ("ᵏ", "^k"),
    ("²", "^2"),
    ("³", "^3"),
    ("⁻¹", "^-1"),
    ("≤", "<="),
    ("≥", ">="),
    ("≠", "!="),
    ("⊆", "within"),
    ("−", "-"),
    ("δ̂", "d^"),
    ("δ", "d"),
    ("ε", "eps"),
    ("∅", "{}"),
    ("Σ", "Sigma"),
    ("∪", "U"),
    ("∩", "n"),
    ("∈", "in"),
    ("∉", "not in"),
    ("→*", "->*"),
    ("→", "->"),
    ("–", "-"),
    ("⇒⁺", "=>+"),
    ("⇒", "=>"),
    ("′", "'"),
    ("Aα", "A alpha"),
    ("αA", "alpha A"),
    ("βA", "beta A"),
    ("α", "alpha"),
    ("β", "beta"),
    ("×", "x"),
    ("≡", "="),
    ("·", "."),
    ("…", "..."),
    ("⁺", "^+"),
    ("✓", "+"),
    ("✗", "!"),
];

pub fn respell(text: &str, role: Role, charset: Charset) -> Cow<'_, str> {
    match (role, charset) {
        (Role::Nonterminal, Charset::Unicode) if text.contains('\'') => {
            text.replace('\'', "′").into()
        }
        (Role::Ours | Role::RegexSign, Charset::Ascii) if !text.is_ascii() => {
            // In a regex, `eps` next to a letter would be three more symbols.
            let text =
                if role == Role::RegexSign { text.replace('ε', "\\e") } else { text.to_owned() };
            // A start mark stands in a column two wide.
            let text = text
                .strip_prefix(" →")
                .filter(|rest| rest.is_empty())
                .map_or(text.clone(), |_| "->".to_owned());
            let text: String =
                text.chars().map(|sign| subscript_digit(sign).unwrap_or(sign)).collect();
            ASCII.iter().fold(text, |text, (sign, ascii)| text.replace(sign, ascii)).into()
        }
        _ => text.into(),
    }
}
