//! Our own signs in each dialect, and in ASCII.

use std::borrow::Cow;

use crate::notation::regex::UnionSign;
use crate::notation::spelling::{ExtendedDelta, Signs, subscript_digit};
use crate::working::text::Role;

/// Longer signs come before their prefixes.
const ASCII: [(&str, &str); 44] = [
    ("ⁱ", "^i"),
    ("ʲ", "^j"),
    ("Γ", "Gamma"),
    ("γ", "gamma"),
    ("⊢", "|-"),
    ("⇒*", "=>*"),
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

fn in_dialect(text: &str, role: Role, signs: Signs) -> String {
    if role != Role::RegexSign {
        let text = text.replace('ε', signs.empty_word());
        return match signs.dialect.extended_delta {
            ExtendedDelta::Hat => text,
            ExtendedDelta::Star => text.replace("δ̂", "δ*"),
        };
    }
    // In a regex, `eps` next to a letter would be three more symbols.
    let text = text.replace('ε', signs.pick(signs.empty_word(), "\\e"));
    match signs.dialect.union {
        Some(UnionSign::Plus) => text.replace('|', "+"),
        Some(UnionSign::Bar) => text.replace('+', "|"),
        None => text,
    }
}

pub fn respell(text: &str, role: Role, signs: Signs) -> Cow<'_, str> {
    match role {
        Role::Nonterminal if !signs.is_ascii && text.contains('\'') => {
            text.replace('\'', "′").into()
        }
        Role::Ours | Role::RegexSign if signs != Signs::UNICODE => {
            let text = in_dialect(text, role, signs);
            if !signs.is_ascii || text.is_ascii() {
                return text.into();
            }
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
