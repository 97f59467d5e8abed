//! Grammars: lines become lexemes, lexemes become rules, and bodies are cut into symbols.

mod cut;
mod directives;
mod letters;
mod lex;
pub mod phrase;
mod print;
mod rules;
mod slips;

use rustc_hash::FxHashSet;

use super::lines::{Piece, lines};
use super::report::{Place, Report, Span, Syntax};
use super::spelling::{excerpt, nearest, plain_name};
use super::yacc::{has_sections, read_yacc};
use crate::theory::grammar::analysis::{generating, reachable};
use crate::theory::grammar::precedence::Precedences;
use crate::theory::grammar::{
    Grammar, NonterminalId, Production, ProductionId, Symbol, Vocabulary,
};
use crate::theory::ids::{Id, IdVec};
use crate::theory::symbols::NameTable;
use cut::{Cutter, Item};
use directives::Directives;
use lex::Lexer;

pub use print::{can_name_a_nonterminal, print};

/// Whether one of the first lines has a name, then an arrow.
pub(super) fn has_rule(text: &str) -> bool {
    let lexer = Lexer::new(text, &[]);
    lines(text).filter(|line| !line.is_comment()).take(60).any(|line| {
        let lexemes = lexer.lexemes(line, &mut Report::default());
        let arrow = lexemes.iter().position(|lexeme| lexeme.kind == lex::Kind::Arrow);
        arrow.is_some_and(|arrow| lexemes[..arrow].last().is_some_and(lex::Lexeme::could_be_head))
    })
}

pub(super) fn read(text: &str, report: &mut Report) -> Option<Grammar> {
    let (grammar, defined_at) =
        if has_sections(text) { read_yacc(text, report)? } else { read_textbook(text, report)? };
    (!report.has_errors()).then(|| warn_of_useless(&grammar, &defined_at, report)).map(|()| grammar)
}

/// With where each nonterminal is defined.
fn read_textbook(text: &str, report: &mut Report) -> Option<(Grammar, IdVec<NonterminalId, Span>)> {
    let directives = Directives::read(text, report);
    let mut rules = rules::read(text, &Lexer::new(text, &directives.tokens), report);
    let mut precedences =
        Precedences { levels: directives.levels.clone(), ..Precedences::default() };
    if !precedences.levels.is_empty() {
        let alternatives = rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
        precedences.overrides.extend(alternatives.enumerate().filter_map(
            |(index, alternative)| Some((ProductionId::new(index), alternative.take_precedence()?)),
        ));
    }
    if rules.is_empty() && !report.has_errors() {
        report
            .error(Span::new(text.len(), text.len()), "expected a rule, such as S -> a S b | eps");
    }
    let mut names = Vocabulary::default();
    let mut defined_at: IdVec<NonterminalId, Span> = IdVec::default();
    for rule in &rules {
        report.highlight(Syntax::Name, rule.head_span);
        if names.nonterminals.intern(&rule.head).index() == defined_at.len() {
            defined_at.push(rule.head_span);
        }
    }
    let heads = names.nonterminals.clone();
    let cutter = Cutter::new(&rules, &heads, &directives, report);

    slips::check_stand_ins(&rules, &cutter, report);

    let mut productions = IdVec::default();
    let mut seen = FxHashSet::default();
    for rule in &rules {
        let head = names.nonterminals.intern(&rule.head);
        for alternative in &rule.alternatives {
            let Some(items) = cutter.body(alternative, rule.alternatives.len(), report) else {
                continue;
            };
            let symbol = |item| match item {
                Item::Nonterminal(nonterminal) => Symbol::Nonterminal(nonterminal),
                Item::Terminal(name) => Symbol::Terminal(names.terminals.intern(&name)),
            };
            let body: Vec<Symbol> = items.into_iter().map(symbol).collect();
            if !seen.insert((head, body.clone())) {
                report.warn(
                    alternative.span,
                    format!("`{}` has this alternative twice", excerpt(&rule.head)),
                );
            }
            report.place(
                Place::Production(productions.push(Production { head, body })),
                alternative.span,
            );
        }
    }
    let start = match &directives.start {
        None => start_in_tuple(text, &heads).or(defined_at.ids().next())?,
        Some((name, span)) => heads.find(name).or_else(|| {
            let advice =
                nearest(name, heads.names()).map(|near| format!("; did you mean `{near}`?"));
            report.error(
                *span,
                format!(
                    "the start symbol `{}` has no rule{}",
                    excerpt(name),
                    advice.unwrap_or_default()
                ),
            );
            None
        })?,
    };
    let mut grammar = (!report.has_errors()).then(|| Grammar::new(names, start, productions))?;
    grammar.precedences = precedences;
    Some((grammar, defined_at))
}

/// The S of a first line such as `G = (V, T, P, S)` or `G = ({S, A}, {a}, S, P)`.
fn start_in_tuple(text: &str, heads: &NameTable<NonterminalId>) -> Option<NonterminalId> {
    let first = lines(text).map(Piece::trim).find(|line| !line.is_comment())?;
    let parts =
        first.from(first.text.find("= (")? + 1).trim().inside('(')?.split(|sign| sign == ',');
    let [_, _, third, fourth] = parts[..] else { return None };
    [fourth, third]
        .into_iter()
        .filter(|part| !["P", "R"].contains(&part.text))
        .find_map(|part| heads.find(&plain_name(part.text)))
}

fn warn_of_useless(
    grammar: &Grammar,
    defined_at: &IdVec<NonterminalId, Span>,
    report: &mut Report,
) {
    let generating = generating(grammar);
    let useful = reachable(grammar, |nonterminal| generating.contains(nonterminal));
    let reachable = reachable(grammar, |_| true);
    let name = |nonterminal| excerpt(&grammar.names.nonterminals[nonterminal]);
    for (nonterminal, &span) in defined_at.entries() {
        if !generating.contains(nonterminal) {
            let upshot =
                if nonterminal == grammar.start { ", so the language is empty" } else { "" };
            report.warn(span, format!("`{}` derives no word{upshot}", name(nonterminal)));
        }
        if !reachable.contains(nonterminal) {
            report.warn(
                span,
                format!(
                    "`{}` cannot be reached from the start symbol `{}`",
                    name(nonterminal),
                    name(grammar.start)
                ),
            );
        } else if generating.contains(nonterminal) && !useful.contains(nonterminal) {
            report.warn(
                span,
                format!("`{}` is only used beside symbols that derive no word", name(nonterminal)),
            );
        }
    }
}
