//! The tokens of a Yacc file. Code in braces is one token, and comments, tags and labels are none.

use crate::notation::c_code::{c_block_length, c_comment_length, c_literal_length};
use crate::notation::lines::Piece;
use crate::notation::report::{Report, Span, Syntax};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum YaccTokenKind {
    Name,
    Character,
    String,
    Directive,
    Action,
    Other,
}

#[derive(Clone, Copy)]
pub struct YaccToken<'a> {
    pub kind: YaccTokenKind,
    /// Without any quotes.
    pub text: &'a str,
    pub span: Span,
}

impl YaccToken<'_> {
    pub fn is_symbol(&self) -> bool {
        matches!(self.kind, YaccTokenKind::Name | YaccTokenKind::Character | YaccTokenKind::String)
    }

    pub fn is_sign(&self, sign: &str) -> bool {
        self.kind == YaccTokenKind::Other && self.text == sign
    }
}

fn name_length(text: &str) -> usize {
    text.find(|sign: char| !(sign.is_alphanumeric() || "_.-".contains(sign))).unwrap_or(text.len())
}

/// The declarations and the rules. What follows a second `%%` is code.
pub fn scan<'a>(text: &'a str, report: &mut Report) -> Option<[Vec<YaccToken<'a>>; 2]> {
    use YaccTokenKind::{Action, Character, Directive, Name, Other, String};
    let (mut sections, mut section) = ([Vec::new(), Vec::new()], 0);
    let mut rest = Piece { text, start: 0 }.trim();
    while let Some(first) = rest.text.chars().next().filter(|_| section < sections.len()) {
        let text = rest.text;
        let through = |closer: &str| text.find(closer).map(|at| at + closer.len());
        let (kind, length) = match first {
            '%' if text.starts_with("%%") => {
                section += 1;
                (None, Some(2))
            }
            '%' if text.starts_with("%{") => (None, through("%}")),
            '%' => (Some(Directive), Some(1 + name_length(&text[1..]))),
            '/' if text.starts_with("/*") || text.starts_with("//") => {
                (None, c_comment_length(text))
            }
            '{' => (Some(Action), c_block_length(text)),
            '\'' | '"' => {
                (Some(if first == '"' { String } else { Character }), c_literal_length(text))
            }
            '[' => (None, through("]")),
            '<' => (None, tag_length(text)),
            _ if first.is_ascii_digit() => (Some(Other), Some(name_length(text))),
            _ if first.is_alphabetic() || first == '_' || first == '.' => {
                (Some(Name), Some(name_length(text)))
            }
            _ => (Some(Other), Some(first.len_utf8())),
        };
        let Some(whole) = length.map(|length| rest.upto(length)) else {
            report.error(
                rest.upto(first.len_utf8()).span(),
                format!("this `{first}` is never closed"),
            );
            return None;
        };
        match kind {
            None | Some(Action) => report.highlight(Syntax::Comment, whole.span()),
            Some(Directive) => report.highlight(Syntax::Operator, whole.span()),
            Some(Character | String) if whole.text.len() == 2 => report.error(
                whole.span(),
                "expected a terminal between the quotes; an empty body is %empty",
            ),
            _ => {}
        }
        let inner = if matches!(kind, Some(Character | String)) {
            &whole.text[1..whole.text.len() - 1]
        } else {
            whole.text
        };
        kind.into_iter().for_each(|kind| {
            sections[section].push(YaccToken { kind, text: inner, span: whole.span() })
        });
        rest = rest.from(whole.text.len()).trim();
    }
    Some(sections)
}

/// `<std::vector<int>>`
fn tag_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    text.char_indices().find_map(|(at, sign)| {
        depth += i32::from(sign == '<') - i32::from(sign == '>' && !text[..at].ends_with('-'));
        (depth == 0).then_some(at + 1)
    })
}
