//! Help with the phrases: the nearest ones to text that is not understood, and completion.

use super::matching::Matcher;
use super::phrases::MODELS;
use super::{Fault, is_boundary, is_one_of, split_at_over, words};
use crate::notation::lines::Piece;
use crate::notation::regex::print_alphabet;
use crate::notation::report::Span;
use crate::notation::spelling::excerpt;

const NEAREST: usize = 3;

fn is_slot(word: &str) -> bool {
    word.starts_with(|letter: char| letter.is_ascii_uppercase())
}

/// How well the typed words and a model's own words cover one another.
fn likeness(typed: &[Piece], model: &str) -> f64 {
    let own: Vec<&str> = model.split(' ').filter(|word| !is_slot(word)).collect();
    let closest = |word: &str| {
        typed
            .iter()
            .take(12)
            .map(|typed| strsim::jaro_winkler(&excerpt(typed.text).to_lowercase(), word))
            .fold(0.0, f64::max)
    };
    own.iter().map(|word| closest(word).powi(6) * (word.len() as f64).sqrt()).sum::<f64>()
        / (own.len() as f64).sqrt()
}

pub fn not_understood(
    words: &[Piece],
    start: usize,
    matcher: &Matcher,
    end_of_text: Span,
) -> Fault {
    let (at, wanted) = &matcher.furthest;
    let end = (start.max(*at)..words.len())
        .find(|&index| is_boundary(words, index))
        .unwrap_or(words.len());
    let Some((first, last)) = words[start..end].first().zip(words[start..end].last()) else {
        return (
            words.get(start).map_or(end_of_text, |word| word.span()),
            "expected a phrase, such as `ends with WORD` or `even length`".to_owned(),
        );
    };
    if ["divisible", "multiple", "multiples"].contains(&first.text) {
        return (first.span().to(last.span()), "say what is divisible: `binary multiple of N`, `length divisible by N` or `number of SYMBOL divisible by N`".to_owned());
    }
    let mut models = MODELS.map(|model| (likeness(&words[start..end], model), model));
    models.sort_by(|left, right| right.0.total_cmp(&left.0));
    let nearest = models
        .iter()
        .take(NEAREST)
        .map(|(_, model)| format!("`{model}`"))
        .collect::<Vec<_>>()
        .join(", ");

    let alphabet = excerpt(&print_alphabet(matcher.alphabet));
    let slots = [
        ("WORD", format!("a word over {alphabet}")),
        ("SYMBOL", format!("a symbol of {alphabet}")),
        ("NUMBER", "a number".to_owned()),
    ];
    match slots.into_iter().find(|(slot, _)| wanted.contains(slot) && *at > start) {
        Some((_, what)) => {
            let found = words.get(*at).map(|word| format!(", but found `{}`", excerpt(word.text)));
            (
                words.get(*at).unwrap_or(last).span(),
                format!(
                    "expected {what}{}; the nearest phrases are {nearest}",
                    found.unwrap_or_default()
                ),
            )
        }
        None => (
            first.span().to(last.span()),
            format!("this is not a phrase; the nearest are {nearest}"),
        ),
    }
}

#[derive(Default)]
pub struct Completion {
    /// The phrases that what is being typed could become.
    pub models: Vec<&'static str>,
    /// What the first of them adds before its next slot.
    pub insertion: String,
}

/// For the cursor at the end of this text.
pub fn completion(before_cursor: &str) -> Completion {
    let whole = Piece { text: before_cursor, start: 0 };
    let Some(sentence) =
        split_at_over(whole).and_then(|(_, list)| Some(list.from(list.text.find('}')? + 1)))
    else {
        let rest =
            "over {".strip_prefix(before_cursor.trim_start()).filter(|rest| !rest.is_empty());
        return rest
            .map(|rest| Completion { models: vec!["over {0,1}"], insertion: rest.to_owned() })
            .unwrap_or_default();
    };
    let mut typed = words(sentence);
    let is_mid_word = before_cursor.ends_with(char::is_alphanumeric);
    let partial = typed.pop_if(|_| is_mid_word).map_or("", |word| word.text);
    let opens = |&index: &usize| {
        let joins_ends = index > 0 && is_one_of(typed.get(index - 1), &["starts"]);
        is_one_of(typed.get(index), &["and", "or", "not", "(", "but"]) && !joins_ends
    };
    let typed = &typed[(0..typed.len()).rfind(opens).map_or(0, |index| index + 1)..];

    let mut completion = Completion::default();
    for model in MODELS {
        let own: Vec<&str> = model.split(' ').collect();
        if typed.len() > own.len()
            || !typed
                .iter()
                .zip(&own)
                .all(|(typed, own)| is_slot(own) || own.eq_ignore_ascii_case(typed.text))
        {
            continue;
        }
        let endings = if typed.len() == own.len() {
            vec![("and", vec!["and"]), ("or", vec!["or"])]
        } else {
            vec![(model, own[typed.len()..].to_vec())]
        };
        for (shown, rest) in endings {
            let is_filling = is_slot(rest[0])
                && (!typed.is_empty()
                    || partial.is_empty()
                    || partial.starts_with(|digit: char| digit.is_ascii_digit()));
            if !(is_filling || rest[0].starts_with(partial)) || completion.models.contains(&shown) {
                continue;
            }
            if completion.models.is_empty() && !is_filling {
                let literal: String = rest
                    .iter()
                    .take_while(|word| !is_slot(word))
                    .flat_map(|word| [word, " "])
                    .collect();
                let gap = if before_cursor.ends_with('}') { " " } else { "" };
                completion.insertion =
                    format!("{gap}{}", literal.get(partial.len()..).unwrap_or_default());
            }
            completion.models.push(shown);
        }
    }
    completion
}
