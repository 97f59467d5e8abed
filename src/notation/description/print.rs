//! Printing a description in its plainest phrases, with the grouping shown.

use crate::notation::regex::print_alphabet;
use crate::notation::spelling::Signs;
use crate::notation::word::print_word;
use crate::theory::description::{Comparison, Condition, Description, Formula, Quantity};
use crate::theory::symbols::{Alphabet, SymbolId};

pub fn print(description: &Description, signs: Signs) -> String {
    format!(
        "over {} {}",
        print_alphabet(&description.alphabet),
        print_formula(description, &description.formula, signs)
    )
}

pub fn print_formula(description: &Description, formula: &Formula, signs: Signs) -> String {
    let part = |part: &Formula| match part {
        Formula::All(_) | Formula::Any(_) => {
            format!("({})", print_formula(description, part, signs))
        }
        _ => print_formula(description, part, signs),
    };
    // A `not` that more follows is bracketed, to show where it ends.
    let joined = |parts: &[Formula], word| {
        let shown = parts.iter().enumerate().map(|(index, each)| match each {
            Formula::Not(_) if index + 1 < parts.len() => format!("({})", part(each)),
            _ => part(each),
        });
        shown.collect::<Vec<_>>().join(word)
    };
    match formula {
        Formula::Condition(id) => {
            print_condition(&description.conditions[*id], &description.alphabet, signs)
        }
        Formula::Not(inner) => format!("not {}", part(inner)),
        Formula::All(parts) => joined(parts, " and "),
        Formula::Any(parts) => joined(parts, " or "),
    }
}

fn ordinal(number: u32) -> String {
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

pub fn print_condition(condition: &Condition, alphabet: &Alphabet, signs: Signs) -> String {
    let word = |word: &[SymbolId]| match print_word(word, alphabet) {
        text if text.is_empty() => signs.empty_word().to_owned(),
        text if text.chars().all(char::is_alphanumeric) => text,
        text => format!("\"{text}\""),
    };
    let quantity = |quantity| match quantity {
        Quantity::Length => "length".to_owned(),
        Quantity::Count(symbol) => format!("number of {}", word(&[symbol])),
        Quantity::DigitSum => "digit sum".to_owned(),
        Quantity::BinaryValue => "binary value".to_owned(),
    };
    match *condition {
        Condition::StartsWith(ref start) => format!("starts with {}", word(start)),
        Condition::EndsWith(ref end) => format!("ends with {}", word(end)),
        Condition::Contains(ref part) => format!("contains {}", word(part)),
        Condition::Compares(of, Comparison::Exactly, bound) => {
            format!("{} is exactly {bound}", quantity(of))
        }
        Condition::Compares(of, Comparison::AtLeast, bound) => {
            format!("{} is at least {bound}", quantity(of))
        }
        Condition::Compares(of, Comparison::AtMost, bound) => {
            format!("{} is at most {bound}", quantity(of))
        }
        Condition::Leaves { quantity: of, modulus: 2, remainder } => {
            format!("{} is {}", quantity(of), if remainder == 0 { "even" } else { "odd" })
        }
        Condition::Leaves { quantity: of, modulus, remainder: 0 } => {
            format!("{} is divisible by {modulus}", quantity(of))
        }
        Condition::Leaves { quantity: of, modulus, remainder } => {
            format!("{} mod {modulus} is {remainder}", quantity(of))
        }
        Condition::FromRight(position, symbol) => {
            format!("{} symbol from the right is {}", ordinal(position), word(&[symbol]))
        }
        Condition::FromLeft(position, symbol) => {
            format!("{} symbol from the left is {}", ordinal(position), word(&[symbol]))
        }
        Condition::EndsAgree(true) => "starts and ends with the same symbol".to_owned(),
        Condition::EndsAgree(false) => "starts and ends with different symbols".to_owned(),
        Condition::FollowedBy(symbol, ref next) => {
            format!("each {} is followed by {}", word(&[symbol]), word(next))
        }
        Condition::OneOf(ref words) => format!(
            "one of {{{}}}",
            words.iter().map(|each| word(each)).collect::<Vec<_>>().join(", ")
        ),
    }
}
