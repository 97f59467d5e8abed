//! What is a grammar, but probably not the one that was meant.

use super::cut::Cutter;
use super::lex::Kind;
use super::rules::{Alternative, Rule};
use crate::notation::report::Report;

/// Some notes write `e` or `^` for ε. That is likely if it only ever stands alone, in a recursive rule.
pub fn check_stand_ins(rules: &[Rule], cutter: &Cutter, report: &mut Report) {
    let lexemes = || {
        rules
            .iter()
            .flat_map(|rule| &rule.alternatives)
            .flat_map(|alternative| &alternative.lexemes)
    };
    for sign in ["e", "^"].into_iter().filter(|sign| !cutter.is_known(sign)) {
        let is_alone = |alternative: &&Alternative| matches!(&alternative.lexemes[..], [only] if only.text == sign && only.kind != Kind::Literal);
        let is_recursive = |rule: &&Rule| {
            rule.alternatives
                .iter()
                .flat_map(|alternative| &alternative.lexemes)
                .any(|lexeme| lexeme.text.contains(&rule.head))
        };
        let Some(first) =
            rules.iter().filter(is_recursive).flat_map(|rule| &rule.alternatives).find(is_alone)
        else {
            continue;
        };
        let alone = rules.iter().flat_map(|rule| &rule.alternatives).filter(is_alone).count();
        let is_sign_used = lexemes().filter(|lexeme| lexeme.text.contains(sign)).count() > alone;
        // After d, e is only the next letter.
        let is_next_letter =
            sign == "e" && lexemes().any(|lexeme| lexeme.text.contains('d') && lexeme.text != "id");
        if !is_sign_used && !is_next_letter && lexemes().all(|lexeme| lexeme.kind != Kind::Epsilon)
        {
            report.note(
                first.span,
                format!("read `{sign}` as a terminal; write eps for the empty word"),
            );
        }
    }
}
