//! The tokens of a source program, and of three-address code.

use crate::notation::c_code::c_comment_length;
use crate::notation::lines::Piece;
use crate::notation::report::{Report, Span, Syntax};
use crate::notation::spelling::excerpt;
use crate::theory::compiler::syntax::{SourceToken, TokenClass};
use crate::theory::compiler::values::Number;

/// Liveness takes room for each pair of a statement and a variable.
const MAX_TOKENS: usize = 20_000;
const KEYWORDS: [&str; 17] = [
    "int",
    "real",
    "float",
    "void",
    "if",
    "then",
    "else",
    "while",
    "do",
    "return",
    "print",
    "and",
    "or",
    "not",
    "true",
    "false",
    "procedure",
];
/// Longer signs come before their prefixes.
const SIGNS: [&str; 29] = [
    ":=", "<=", ">=", "==", "!=", "<>", "&&", "||", "≤", "≥", "≠", "×", "+", "-", "*", "/", "%",
    "<", ">", "=", "!", "(", ")", "[", "]", "{", "}", ",", ";",
];

/// One spelling of each sign and keyword.
pub fn canonical(lexeme: &str) -> &str {
    match lexeme {
        ":=" => "=",
        "<>" | "≠" => "!=",
        "≤" => "<=",
        "≥" => ">=",
        "×" => "*",
        "&&" => "and",
        "||" => "or",
        "!" => "not",
        "float" => "real",
        "procedure" => "void",
        other => other,
    }
}

pub fn number_of(lexeme: &str) -> Option<Number> {
    match lexeme.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-') {
        true => lexeme.parse().ok().map(Number::Int),
        false => lexeme.parse().ok().filter(|real: &f64| real.is_finite()).map(Number::Real),
    }
}

/// The token that the text starts with, and its length.
pub fn next_token(text: &str) -> Option<(TokenClass, usize)> {
    let word = |from: usize| {
        text[from..]
            .find(|sign: char| !(sign.is_alphanumeric() || sign == '_' || sign == '\''))
            .map_or(text.len(), |length| from + length)
    };
    let first = text.chars().next()?;
    if first.is_alphabetic() || first == '_' {
        return Some((
            if KEYWORDS.contains(&&text[..word(0)]) {
                TokenClass::Keyword
            } else {
                TokenClass::Identifier
            },
            word(0),
        ));
    } else if !first.is_ascii_digit() {
        return SIGNS
            .iter()
            .find(|sign| text.starts_with(**sign))
            .map(|sign| (TokenClass::Sign, sign.len()));
    }
    let mut length = word(0);
    while matches!(
        text.as_bytes()[length - 1..],
        [_, b'.', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]
    ) {
        length = word(length + 1);
    }
    Some((TokenClass::Number, length))
}

/// None past the limit.
pub fn source_tokens(text: &str, report: &mut Report) -> Option<Vec<(SourceToken, Span)>> {
    let (mut rest, mut tokens, mut line, mut counted) =
        (Piece { text, start: 0 }.trim(), Vec::new(), 1, 0);
    while let Some(first) = rest.text.chars().next() {
        line += text[std::mem::replace(&mut counted, rest.start)..rest.start].matches('\n').count();
        let length = if rest.text.starts_with("/*")
            || rest.text.starts_with("//")
            || rest.text.starts_with("# ")
        {
            let length = c_comment_length(rest.text).unwrap_or_else(|| {
                report.error(rest.upto(2).span(), "lexical error: this comment is never closed");
                rest.text.len()
            });
            report.highlight(Syntax::Comment, rest.upto(length).span());
            length
        } else if let Some((class, length)) = next_token(rest.text) {
            let piece = rest.upto(length);
            match class {
                TokenClass::Number if number_of(piece.text).is_none() => {
                    let cause = if piece.text.bytes().all(|byte| byte.is_ascii_digit()) {
                        "is too large for an int"
                    } else {
                        "is neither a number nor a name"
                    };
                    report.error(
                        piece.span(),
                        format!("lexical error: `{}` {cause}", excerpt(piece.text)),
                    );
                }
                TokenClass::Number if matches!(piece.text.as_bytes(), [b'0', b'0'..=b'9', ..]) => {
                    report.note(piece.span(), "read as a decimal number, where C would read octal")
                }
                TokenClass::Sign if rest.text.starts_with("--") || rest.text.starts_with("++") => {
                    report.error(
                        rest.upto(2).span(),
                        format!(
                            "lexical error: the language has no {}; write i = i {first} 1",
                            &rest.text[..2]
                        ),
                    )
                }
                TokenClass::Number => report.highlight(Syntax::Symbol, piece.span()),
                TokenClass::Keyword => report.highlight(Syntax::Operator, piece.span()),
                TokenClass::Identifier => report.highlight(Syntax::Name, piece.span()),
                TokenClass::Sign => {}
            }
            tokens.push((SourceToken { class, lexeme: piece.text.to_owned(), line }, piece.span()));
            length
        } else {
            report.error(
                rest.upto(first.len_utf8()).span(),
                format!("lexical error: no token starts with `{first}`"),
            );
            first.len_utf8()
        };
        if tokens.len() > MAX_TOKENS {
            report.error(
                rest.upto(length).span(),
                format!("the program passes the limit of {MAX_TOKENS} tokens"),
            );
            return None;
        }
        rest = rest.from(length).trim();
    }
    Some(tokens)
}
