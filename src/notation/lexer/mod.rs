//! Lex files: regular definitions, `%%`, then a pattern and an action on each line.

mod classes;
mod pattern;

use super::c_code::{c_block_length, c_comment_length, c_literal_length};
use super::lines::Piece;
use super::report::{Place, Report, Span, Syntax};
use super::spelling::excerpt;
use super::yacc::has_sections;
use crate::theory::budget::Budget;
use crate::theory::compiler::scanner::{LexAction, LexRule, LexRuleId, LexerSpec, Scanner};
use crate::theory::ids::{Id, IdVec};
use pattern::{Pattern, PatternReader};

/// After `%%` a Yacc file has `name :`, and a Lex file a pattern.
pub fn is_lexer(text: &str) -> bool {
    let Some((before, rules)) =
        text.split_once("\n%%").or_else(|| Some(("", text.trim_start().strip_prefix("%%")?)))
    else {
        return false;
    };
    let is_rule = |(colon, _): (usize, &str)| {
        let name = rules[..colon].trim_end().rsplit('\n').next().unwrap_or_default().trim();
        !name.is_empty()
            && name.chars().all(|sign| sign.is_alphanumeric() || "_.-".contains(sign))
            && name.starts_with(char::is_alphabetic)
            && !rules[colon + 1..].starts_with(['=', ':', ']'])
    };
    !before.contains("%token")
        && !rules.split("\n%%").next().unwrap_or_default().match_indices(':').take(3).any(is_rule)
}

/// Of `KEYWORD %s`, `Number: %s` or `%s is an identifier`.
fn printed_name(format: &str) -> Option<&str> {
    let pieces = format
        .split(':')
        .next()?
        .split_inclusive(|sign: char| !sign.is_alphanumeric() && sign != '_');
    // The letter after % or a backslash is not part of a word.
    let words: Vec<&str> = pieces
        .scan(false, |is_escaped, piece| {
            let word = piece.trim_end_matches(|sign: char| !sign.is_alphanumeric() && sign != '_');
            let skipped = std::mem::replace(is_escaped, piece.ends_with(['%', '\\']));
            Some(word.get(usize::from(skipped)..).unwrap_or_default())
        })
        .filter(|word| word.len() > 1)
        .collect();
    words.iter().find(|word| !word.contains(char::is_lowercase)).or(words.last()).copied()
}

/// What an action makes of its lexeme: `ID`, `return ID;`, `{ return '+'; }`, `;`, `skip`.
fn action_of(action: Piece, report: &mut Report) -> LexAction {
    let mut code = action.text.to_owned();
    while let Some(at) = code.find("/*") {
        code.replace_range(
            at..c_comment_length(&code[at..]).map_or(code.len(), |length| at + length),
            "",
        );
    }
    let bare = code
        .trim()
        .trim_start_matches('{')
        .trim_end_matches('}')
        .trim()
        .trim_end_matches(';')
        .trim();
    let is_name = |text: &str| {
        !text.is_empty() && text.chars().all(|sign| sign.is_alphanumeric() || sign == '_')
    };
    let returned = code
        .match_indices("return")
        .find(|&(at, word)| !code[at + word.len()..].starts_with(char::is_alphanumeric))
        .map(|(at, word)| code[at + word.len()..].trim_start_matches([' ', '\t', '(']));
    if code.matches("return ").nth(1).is_some() {
        report.warn(
            action.span(),
            "an action is not run, so its first `return` always names the token",
        );
    }
    match returned {
        Some(value)
            if value
                .strip_prefix('0')
                .is_some_and(|rest| !rest.starts_with(char::is_alphanumeric)) =>
        {
            report.note(
                action.span(),
                "`return 0` gives no token, so the lexeme is skipped; Lex would also stop here",
            );
            LexAction::Skip
        }
        Some(value) if value.starts_with("yytext") || value.starts_with("*yytext") => {
            LexAction::Itself
        }
        Some(value) if value.starts_with(['\'', '"']) => c_literal_length(value)
            .map_or(LexAction::Itself, |length| LexAction::Token(value[1..length - 1].to_owned())),
        Some(value) => LexAction::Token(
            value
                .split([';', ')', '(', ' ', ',', '}'])
                .next()
                .unwrap_or_default()
                .rsplit(['.', ':'])
                .next()
                .unwrap_or_default()
                .to_owned(),
        ),
        None if bare.is_empty()
            || bare.starts_with("//")
            || ["skip", "ignore", "echo", "continue"].contains(&bare.to_lowercase().as_str()) =>
        {
            LexAction::Skip
        }
        None if is_name(bare) || !code.contains([';', '{', ' ']) => {
            LexAction::Token(bare.trim_matches(['\'', '"']).to_owned())
        }
        None => {
            let printed =
                code.split_once("(\"").and_then(|(_, text)| printed_name(text.split('"').next()?));
            let reading = printed.map_or("its lexeme is skipped".to_owned(), |name| {
                format!("the token is called `{}`, from what it prints", excerpt(name))
            });
            report.note(
                action.span(),
                format!("an action that returns nothing is not run: {reading}"),
            );
            printed.map_or(LexAction::Skip, |name| LexAction::Token(name.to_owned()))
        }
    }
}

/// The length of what is not a definition or a rule: code, a comment, or a blank line.
fn skipped_length(rest: &str) -> Option<usize> {
    let line = rest.split_inclusive('\n').next()?;
    let through = |closer: &str| rest.find(closer).map_or(rest.len(), |at| at + closer.len());
    match line.trim_start() {
        start if start.starts_with("%{") => Some(through("%}")),
        start if start.starts_with("/*") => Some(through("*/")),
        start if start.starts_with("%top") => Some(through("\n}")),
        start => (start.is_empty() || start.starts_with("// ") || start.starts_with("```"))
            .then_some(line.len()),
    }
}

struct TypedRule<'a> {
    text: Piece<'a>,
    pattern: Pattern,
    /// None for `|`, which shares the next rule's.
    action: Option<LexAction>,
}

fn read_rules<'a>(text: &'a str, report: &mut Report) -> Vec<TypedRule<'a>> {
    let (mut reader, mut rules) = (PatternReader::default(), Vec::new());
    let (mut rest, mut is_defining) = (Piece { text, start: 0 }, has_sections(text));
    while !rest.text.is_empty() {
        if let Some(length) = skipped_length(rest.text) {
            report.highlight(Syntax::Comment, rest.upto(length).span());
            rest = rest.from(length);
            continue;
        }
        let whole = rest.upto(rest.text.find('\n').unwrap_or(rest.text.len()));
        let (line, mut end) = (whole.trim(), whole.span().end);
        if line.text.starts_with("%%") && !std::mem::take(&mut is_defining) {
            break;
        } else if line.text.starts_with("%%") || is_defining && line.text.starts_with('%') {
            reader.ignores_case |=
                line.text.contains("case-insensitive") || line.text.contains("caseless");
            report.highlight(Syntax::Operator, line.span());
        } else if is_defining && !(whole.text.starts_with([' ', '\t']) && line.text.ends_with(';'))
        {
            reader.define(line, report);
        } else if !is_defining {
            let from_line = rest.from(line.start - rest.start);
            let length = pattern::pattern_length(line.text);
            let mut action = line.from(length).trim();
            if let Some(brace) =
                action.text.find('{').filter(|&brace| !action.text[..brace].contains(['\'', '"']))
            {
                let code = from_line.from(action.start - from_line.start);
                match c_block_length(&code.text[brace..]) {
                    Some(block) => action = code.upto(action.text.len().max(brace + block)),
                    None => {
                        report.error(code.from(brace).upto(1).span(), "this `{` is never closed")
                    }
                }
                end = end.max(action.span().end);
            }
            report.highlight(Syntax::Name, action.span());
            if let Some(pattern) = (!line.text.starts_with("<<EOF>>"))
                .then(|| reader.read(line.upto(length), report))
                .flatten()
            {
                rules.push(TypedRule {
                    text: line.upto(length),
                    pattern,
                    action: (action.text != "|").then(|| action_of(action, report)),
                });
            }
        }
        rest = rest.from(end - rest.start);
    }
    rules
}

pub fn read_lexer(text: &str, report: &mut Report) -> Option<LexerSpec> {
    let typed = read_rules(text, report);
    if typed.is_empty() && !report.has_errors() {
        report.error(
            Span::new(text.len(), text.len()),
            "expected a rule after %%: a pattern and a token, such as [0-9]+ NUM",
        );
    }
    let partition = (!report.has_errors())
        .then(|| classes::CharacterClasses::of(typed.iter().map(|rule| &rule.pattern)))?;
    let rule = |(index, rule): (usize, &TypedRule)| LexRule {
        pattern: rule.text.text.to_owned(),
        regex: partition.regex(&rule.pattern),
        action: typed[index..]
            .iter()
            .find_map(|later| later.action.clone())
            .unwrap_or(LexAction::Skip),
    };
    let rules: IdVec<LexRuleId, LexRule> = typed.iter().enumerate().map(rule).collect();
    rules.ids().for_each(|id| report.place(Place::LexRule(id), typed[id.index()].text.span()));
    let spec = LexerSpec {
        source: text.trim_end().to_owned(),
        alphabet: partition.alphabet,
        classes: partition.ranges,
        rules,
    };
    for (idle, winner) in Scanner::build(&spec, &Budget::unasked())
        .map(|scanner| scanner.idle_rules())
        .unwrap_or_default()
    {
        let cause = winner.map_or("it matches no lexeme but the empty one".to_owned(), |winner| {
            format!("the earlier `{}` takes its lexemes", excerpt(&spec.rules[winner].pattern))
        });
        report.warn(
            typed[idle.index()].text.span(),
            format!("`{}` can never match: {cause}", excerpt(&spec.rules[idle].pattern)),
        );
    }
    Some(spec)
}
