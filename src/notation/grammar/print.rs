//! Printing a grammar so that it reads back the same.

use super::cut::OPERATOR_SIGNS;
use super::lex::{is_run_character, rule_arrow};
use super::phrase::read_phrase_grammar;
use crate::notation::report::Report;
use crate::notation::spelling::{Signs, is_empty_set, is_epsilon, plain_name};
use crate::notation::yacc::associativity;
use crate::theory::grammar::precedence::Associativity;
use crate::theory::grammar::{Grammar, Production, Symbol};
use crate::theory::ids::Id;

pub fn print(grammar: &Grammar, signs: Signs) -> String {
    let names = &grammar.names;
    let symbol = |&symbol: &Symbol| match symbol {
        Symbol::Nonterminal(_) => names.name(symbol).to_owned(),
        Symbol::Terminal(_) => terminal(names.name(symbol), grammar),
    };
    let mut ids = grammar.productions().ids();
    let mut body = |production: &Production| {
        let precedence = ids
            .next()
            .and_then(|id| grammar.precedences.overrides.get(&id))
            .filter(|_| !grammar.precedences.levels.is_empty());
        let empty = production.body.is_empty().then(|| signs.empty_word().to_owned());
        let precedence = precedence.map(|name| format!("%prec {}", terminal(name, grammar)));
        production
            .body
            .iter()
            .map(symbol)
            .chain(empty)
            .chain(precedence)
            .collect::<Vec<_>>()
            .join(" ")
    };
    let level = |(side, members): &(Associativity, Vec<String>)| {
        let directive = ["%left", "%right", "%nonassoc", "%precedence"]
            .into_iter()
            .find(|directive| associativity(directive) == Some(*side));
        members.iter().fold(directive.unwrap_or_default().to_owned(), |line, name| {
            format!("{line} {}", terminal(name, grammar))
        })
    };
    let mut lines: Vec<String> = grammar.precedences.levels.iter().map(level).collect();
    if grammar.start.index() != 0 {
        lines.push(format!("%start {}", &names.nonterminals[grammar.start]));
    }
    // Nonterminals are numbered by their first rules, so one with no productions keeps its place.
    let mut unwritten =
        grammar.nonterminals().filter(|&head| grammar.productions_of(head).is_empty()).peekable();
    let barren = |head| format!("{} -> {}", &names.nonterminals[head], signs.pick("∅", "phi"));
    for rule in grammar.productions().chunk_by(|left, right| left.head == right.head) {
        lines.extend(
            std::iter::from_fn(|| unwritten.next_if(|&head| head < rule[0].head)).map(barren),
        );
        let bodies: Vec<String> = rule.iter().map(&mut body).collect();
        lines.push(format!("{} -> {}", &names.nonterminals[rule[0].head], bodies.join(" | ")));
    }
    lines.extend(unwritten.map(barren));
    let text = lines.join("\n");
    // The reader guesses the style, and must be told where it would guess wrong.
    let guessed_right = super::read(&text, &mut Report::default())
        .is_some_and(|read| read == *grammar)
        && read_phrase_grammar(&text, &mut Report::default()).is_none();
    if guessed_right { text } else { format!("%words\n{text}") }
}

fn terminal(name: &str, grammar: &Grammar) -> String {
    let is_run = name.starts_with(is_run_character)
        && name.chars().all(|c| is_run_character(c) || c == '\'');
    let is_operator = name.len() <= 3 && name.chars().all(|sign| OPERATOR_SIGNS.contains(sign));
    let is_sign = name.chars().count() == 1 && !name.contains(['|', '\'', '"']);
    let misread = is_epsilon(name)
        || is_empty_set(name)
        || plain_name(name) != name
        || name.char_indices().any(|(offset, _)| rule_arrow(&name[offset..]).is_some())
        || grammar.names.nonterminals.find(name).is_some();
    match (is_run || is_operator || is_sign) && !misread {
        true => name.to_owned(),
        false if name.contains('\'') => format!("\"{name}\""),
        false => format!("'{name}'"),
    }
}

/// Whether the name reads back as a head.
pub fn can_name_a_nonterminal(name: &str) -> bool {
    name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| is_run_character(c) || c == '\'')
        && !is_epsilon(name)
        && !is_empty_set(name)
}
