//! Cutting one line of a table into fields.

use super::sheet::Field;
use crate::notation::lines::{Piece, group_length};
use crate::notation::markup::{from_markdown, from_spreadsheet};
use crate::notation::report::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// Two in a row have an empty field between them.
    Strict(char),
    Spaces,
    /// Spaces, with a bar here and there as a ruling.
    SpacesAndBars,
}

/// In a header `(` is a symbol; in a row it opens a name that may hold separators.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Header,
    Row,
}

pub fn split(line: Piece<'_>, separator: Separator, part: Part) -> Vec<Field<'_>> {
    match separator {
        Separator::Strict('|') => {
            let line = line.trim();
            let line = line.strip_prefix("|").unwrap_or(line);
            let line = line.upto(line.text.strip_suffix('|').unwrap_or(line.text).len());
            split_strictly(line, '|', part).into_iter().map(without_markdown).collect()
        }
        Separator::Strict(',') if line.text.contains('\'') => {
            let unguarded = |field: Field| Field {
                text: from_spreadsheet(&field.text).into(),
                span: field.span,
            };
            split_strictly(line, ',', part).into_iter().map(unguarded).collect()
        }
        Separator::Strict(sign) => split_strictly(line, sign, part),
        Separator::Spaces => split_loosely(line, part, |c| c == ' ' || c == '\t'),
        Separator::SpacesAndBars => split_loosely(line, part, |c| matches!(c, ' ' | '\t' | '|')),
    }
}

fn split_strictly(mut rest: Piece<'_>, sign: char, part: Part) -> Vec<Field<'_>> {
    let mut fields = Vec::new();
    loop {
        rest = rest.from(rest.text.len() - rest.text.trim_start_matches(' ').len());
        let ends_field = |after: &str| {
            after.trim_start_matches(' ').chars().next().is_none_or(|next| next == sign)
        };
        let (field, length) = quoted(rest, ends_field).unwrap_or_else(|| {
            let length = field_length(rest.text, part, |character| character == sign);
            (Field::of(rest.upto(length).trim()), length)
        });
        fields.push(field);
        match rest.text[length..].find(sign) {
            Some(gap) => rest = rest.from(length + gap + sign.len_utf8()),
            None => return fields,
        }
    }
}

fn split_loosely(
    mut rest: Piece<'_>,
    part: Part,
    is_gap: impl Fn(char) -> bool + Copy,
) -> Vec<Field<'_>> {
    let mut fields = Vec::new();
    let gap = |text: &str| text.len() - text.trim_start_matches(is_gap).len();
    loop {
        rest = rest.from(gap(rest.text));
        if rest.text.is_empty() {
            return fields;
        }
        let (field, length) = quoted(rest, |after| after.chars().next().is_none_or(is_gap))
            .unwrap_or_else(|| {
                let mut length = field_length(rest.text, part, is_gap);
                // `q0, q1` is one field, but a comma alone in a header is a symbol.
                loop {
                    let (field, next) = (&rest.text[..length], length + gap(&rest.text[length..]));
                    let after = &rest.text[next..];
                    let linked = field.len() > 1 && field.ends_with(',')
                        || part == Part::Row && after.starts_with(',');
                    if after.is_empty() || !linked {
                        break (Field::of(rest.upto(length)), length);
                    }
                    length = next + field_length(after, part, is_gap);
                }
            });
        fields.push(field);
        rest = rest.from(length);
    }
}

fn field_length(text: &str, part: Part, ends: impl Fn(char) -> bool) -> usize {
    let mut length = 0;
    // After one bracket that never closes, searching again for each of the rest would be quadratic.
    let mut groups = part == Part::Row;
    while let Some(character) = text[length..].chars().next().filter(|&character| !ends(character))
    {
        length += match character {
            '{' | '[' | '(' if groups => group_length(&text[length..]).unwrap_or_else(|| {
                groups = false;
                1
            }),
            '\\' if text[length..].starts_with("\\|") => 2,
            _ => character.len_utf8(),
        };
    }
    length
}

/// A field in double quotes, where `""` is a quote, and the length that it takes up.
fn quoted(rest: Piece<'_>, ends_field: impl Fn(&str) -> bool) -> Option<(Field<'static>, usize)> {
    let mut after = rest.text.strip_prefix('"')?;
    let mut text = String::new();
    loop {
        let (inside, tail) = after.split_once('"')?;
        text.push_str(inside);
        let Some(more) = tail.strip_prefix('"') else {
            let length = rest.text.len() - tail.len();
            let field = Field {
                text: text.trim().to_owned().into(),
                span: Span::new(rest.start, rest.start + length),
            };
            return ends_field(tail).then_some((field, length));
        };
        text.push('"');
        after = more;
    }
}

fn without_markdown(field: Field<'_>) -> Field<'_> {
    if !field.text.contains(['*', '`', '\\']) {
        return field;
    }
    let mut text = &*field.text;
    for wrapper in ["**", "`"] {
        let inner = text.strip_prefix(wrapper).and_then(|inner| inner.strip_suffix(wrapper));
        text = inner.filter(|inner| !inner.is_empty()).unwrap_or(text);
    }
    let text = from_markdown(text);
    Field { text: text.into(), span: field.span }
}
