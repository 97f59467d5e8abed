//! From lines to rules: heads, alternatives, continuation lines, several rules on a line.

use super::directives::is_directive;
use super::lex::{Kind, Lexeme, Lexer, rule_arrow};
use crate::notation::lines::{Piece, lines};
use crate::notation::report::{Report, Span, Syntax};
use crate::notation::spelling::{excerpt, plain_name};

pub struct Alternative<'a> {
    pub lexemes: Vec<Lexeme<'a>>,
    pub span: Span,
}

impl Alternative<'_> {
    /// The name after a `%prec` at its end.
    pub fn take_precedence(&mut self) -> Option<String> {
        let at = self
            .lexemes
            .windows(2)
            .position(|pair| pair[0].is_sign("%") && pair[1].text == "prec")?;
        Some(self.lexemes.drain(at..).skip(2).map(|lexeme| lexeme.text).collect())
    }
}

pub struct Rule<'a> {
    pub head: String,
    pub head_span: Span,
    pub alternatives: Vec<Alternative<'a>>,
}

impl<'a> Rule<'a> {
    fn new(head: &Lexeme) -> Self {
        Self {
            head: plain_name(head.text).into_owned(),
            head_span: head.span,
            alternatives: Vec::new(),
        }
    }

    /// Starts an alternative after an arrow or a bar. If it stays empty, that sign is its place.
    fn open(&mut self, sign: &Lexeme, report: &mut Report) {
        report.highlight(Syntax::Operator, sign.span);
        self.alternatives.push(Alternative { lexemes: Vec::new(), span: sign.span });
    }

    fn push(&mut self, lexeme: Lexeme<'a>) {
        if let Some(last) = self.alternatives.last_mut() {
            last.span = last.lexemes.first().unwrap_or(&lexeme).span.to(lexeme.span);
            last.lexemes.push(lexeme);
        }
    }

    fn current(&self) -> &[Lexeme<'a>] {
        self.alternatives.last().map_or(&[], |last| &last.lexemes)
    }
}

pub fn read<'a>(text: &'a str, lexer: &Lexer, report: &mut Report) -> Vec<Rule<'a>> {
    let mut content: Vec<(Piece, Vec<Lexeme>)> = Vec::new();
    for line in lines(text).map(Piece::trim).filter(|&line| !is_directive(line)) {
        let heads_a_rule =
            line.text.strip_prefix('#').is_some_and(|rest| rule_arrow(rest.trim_start()).is_some());
        if line.is_comment() && !heads_a_rule {
            report.highlight(Syntax::Comment, line.span());
        } else if content.is_empty() && is_title(line, text) {
            report.highlight(Syntax::Comment, line.span());
            report.note(line.span(), format!("read `{}` as a title", excerpt(line.text)));
        } else {
            content.push((line, lexer.lexemes(without_number(line), report)));
        }
    }
    drop_terminators(&mut content, report);

    let mut rules: Vec<Rule> = Vec::new();
    for (line, lexemes) in &content {
        let arrow = lexemes.iter().position(|lexeme| lexeme.kind == Kind::Arrow);
        let continues =
            lexemes.first().is_some_and(|first| matches!(first.kind, Kind::Bar | Kind::Arrow));
        let awaited = rules.last().is_some_and(|rule| rule.current().is_empty());
        match (arrow, rules.last_mut()) {
            (_, Some(rule)) if continues => {
                if awaited {
                    report.note(
                        lexemes[0].span,
                        "read the nothing before this sign as an empty alternative, ε",
                    );
                }
                rule.open(&lexemes[0], report);
                read_bodies(&lexemes[1..], None, &mut rules, report);
            }
            (_, None) if continues => {
                report.error(lexemes[0].span, "expected a nonterminal and an arrow before this")
            }
            (Some(1), _) if lexemes[0].could_be_head() || lexemes[0].is_sign("#") => {
                let mut rule = Rule::new(&lexemes[0]);
                rule.open(&lexemes[1], report);
                rules.push(rule);
                read_bodies(&lexemes[2..], Some(lexemes[1].text), &mut rules, report);
            }
            (Some(arrow), _) => {
                let left = lexemes[0].span.to(lexemes[arrow - 1].span);
                report.error(
                    left,
                    "expected one nonterminal before the arrow, as a context-free rule has",
                );
            }
            (None, Some(_)) if awaited => read_bodies(lexemes, None, &mut rules, report),
            (None, _) => {
                let at =
                    lexemes.get(1).or(lexemes.first()).map_or(line.span(), |lexeme| lexeme.span);
                report.error(
                    at,
                    "expected `->` after the nonterminal, or `|` at the start of the line",
                );
            }
        }
    }
    rules
}

/// A line on top that is not a rule, nor a rule with a mistyped arrow.
fn is_title(line: Piece, text: &str) -> bool {
    let has_arrow =
        |text: &str| text.char_indices().any(|(offset, _)| rule_arrow(&text[offset..]).is_some());
    let first =
        line.text.split(|c: char| !c.is_alphanumeric() && c != '\'').next().unwrap_or_default();
    let rest = line.text[first.len()..].trim_start();
    let is_tuple = rest.starts_with("= (") && rest.contains(',');
    let short = first.trim_end_matches('\'').chars().count() == 1;
    let broken_arrow = rest.starts_with(['=', '>', '?'])
        || rest.starts_with(":=")
        || short && rest.len() > 1 && rest.starts_with(['-', ':', '–']);
    let lost_arrow = short
        && !rest.is_empty()
        && rest
            .split_whitespace()
            .all(|word| word.len() < 4 || word.chars().skip(1).any(char::is_uppercase));
    let broken = line.text.contains('|') || broken_arrow || line.text.is_ascii() && lost_arrow;
    // In `Convert NFA -> DFA`, several words stand before the arrow.
    let is_plain_word = |word: &&str| {
        word.len() > 2 && word.chars().all(char::is_alphabetic) && word.contains(char::is_lowercase)
    };
    let before_arrow: Vec<&str> =
        line.text.split_whitespace().take_while(|word| !has_arrow(word)).collect();
    let is_prose = before_arrow.len() > 1
        && before_arrow.iter().any(is_plain_word)
        && line.text.starts_with(char::is_uppercase);
    (is_prose || !has_arrow(line.text))
        && (is_tuple || !broken)
        && has_arrow(&text[line.span().end..])
}

/// Without `1.`, `(1)` or a bullet in front.
pub fn without_number(line: Piece<'_>) -> Piece<'_> {
    let digits = line.text.trim_start_matches('(');
    let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let numbered = after.strip_prefix(['.', ')', ':', '\t']).filter(|_| after.len() < digits.len());
    let bulleted = line.text.strip_prefix(['•', '\u{f0b7}']).or(line.text.strip_prefix("- "));
    let is_rule = |rest: &&str| {
        let arrow = rest.char_indices().find(|&(offset, _)| rule_arrow(&rest[offset..]).is_some());
        arrow.is_some_and(|(offset, _)| !rest[..offset].trim().is_empty())
    };
    numbered
        .or(bulleted)
        .filter(is_rule)
        .map_or(line, |rest| line.from(line.text.len() - rest.len()))
}

/// `S -> aA;` on every line, or `S -> aA,` on all but the last, is punctuation.
fn drop_terminators(content: &mut [(Piece, Vec<Lexeme>)], report: &mut Report) {
    let ends_in = |lexemes: &[Lexeme], sign: &str| matches!(lexemes, [.., before, last] if last.is_sign(sign) && before.touches(last) && !matches!(before.kind, Kind::Bar | Kind::Arrow));
    let Some(((_, last), earlier)) =
        content.split_last().filter(|(_, earlier)| !earlier.is_empty())
    else {
        return;
    };
    let all = |sign| earlier.iter().all(|(_, lexemes)| ends_in(lexemes, sign));
    let sign = match () {
        () if all(";") && ends_in(last, ";") => ";",
        () if all(".") && ends_in(last, ".") => ".",
        () if all(",") => ",",
        () => return,
    };
    for (_, lexemes) in content {
        if let Some(dropped) =
            (ends_in(lexemes, sign) || ends_in(lexemes, ".")).then(|| lexemes.pop()).flatten()
        {
            report.note(
                dropped.span,
                format!(
                    "read the `{sign}` on each line as punctuation; write '{sign}' for a terminal"
                ),
            );
        }
    }
}

/// Adds to the last rule, and starts any further rules that share the line.
fn read_bodies<'a>(
    mut rest: &[Lexeme<'a>],
    arrow: Option<&str>,
    rules: &mut Vec<Rule<'a>>,
    report: &mut Report,
) {
    let mut separator = None;
    while let Some(rule) = rules.last_mut() {
        let mut start_rule = |head, arrow| {
            let mut rule = Rule::new(head);
            rule.open(arrow, report);
            rule
        };
        rest = match rest {
            [] => return,
            [last] if last.kind == Kind::Sign && Some(last.text) == separator => return,
            [sign, head, next, after @ ..]
                if (sign.is_sign(";") || sign.is_sign(","))
                    && head.could_be_head()
                    && next.kind == Kind::Arrow =>
            {
                separator = Some(sign.text);
                rules.push(start_rule(head, next));
                after
            }
            [head, next, after @ ..]
                if next.kind == Kind::Arrow
                    && Some(next.text) == arrow
                    && starts_rule(rule, head) =>
            {
                rules.push(start_rule(head, next));
                report.note(
                    head.span.to(next.span),
                    "read as the start of another rule; quote the arrow if it is a terminal",
                );
                after
            }
            [first, second, after @ ..]
                if first.kind == Kind::Bar && second.kind == Kind::Bar && first.touches(second) =>
            {
                let span = first.span.to(second.span);
                let spaced = rule.current().last().is_some_and(|left| !left.touches(first))
                    && after
                        .first()
                        .is_some_and(|right| !second.touches(right) && right.kind != Kind::Bar);
                if spaced {
                    report.note(
                        span,
                        "read || as one terminal; write | eps | for an empty alternative",
                    );
                    rule.push(Lexeme { kind: Kind::Literal, text: "||", span });
                } else {
                    report.note(span, "read || as an empty alternative; write '||' for a terminal");
                    rule.open(first, report);
                    rule.open(second, report);
                }
                after
            }
            [lexeme, after @ ..] => {
                match lexeme.kind {
                    Kind::Bar => rule.open(lexeme, report),
                    Kind::Arrow => {
                        report.warn(lexeme.span, format!("read this `{}` as a terminal; put `;` before a second rule on a line", lexeme.text));
                        rule.push(Lexeme { kind: Kind::Literal, ..*lexeme });
                    }
                    _ => rule.push(*lexeme),
                }
                after
            }
        };
    }
}

/// In `S -> aA A -> b` the second A is a head; in `T -> ( T -> T )` the second T is not.
fn starts_rule(rule: &Rule, head: &Lexeme) -> bool {
    let Some(before) = rule.current().last() else { return false };
    let gap = head.span.start - before.span.end;
    let named = head.kind == Kind::Angled
        || head.kind == Kind::Run && head.text.starts_with(char::is_uppercase);
    named && (gap > 1 || gap == 1 && head.text != rule.head && !before.is_sign("("))
}
