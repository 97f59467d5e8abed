//! Grammars: a capital is a nonterminal, and any other character a terminal.

use roxmltree::Node;

use super::{Importer, fault_at, text_of};
use crate::notation::grammar::print;
use crate::notation::spelling::{Signs, excerpt};
use crate::theory::grammar::{Grammar, Production, Symbol, Vocabulary};
use crate::theory::ids::IdVec;

impl Importer {
    pub(super) fn grammar(&mut self, root: Node) -> Result<String, String> {
        let rules = root.children().filter(|node| node.has_tag_name("production"));
        let rules: Vec<(Node, String, String)> = rules
            .map(|node| (node, text_of(node, "left"), text_of(node, "right")))
            .filter(|(_, left, right)| !left.is_empty() || !right.is_empty())
            .collect();
        if rules.iter().any(|(_, left, _)| left.trim().chars().count() > 1) {
            let side = |text: &str| {
                if text.is_empty() {
                    "ε".to_owned()
                } else {
                    text.matches(|sign: char| !sign.is_whitespace()).collect::<Vec<_>>().join(" ")
                }
            };
            return Ok(rules
                .iter()
                .map(|(_, left, right)| format!("{} -> {}", side(left), side(right)))
                .collect::<Vec<_>>()
                .join("\n"));
        }
        let hint = self.hint["names"].clone();
        let own = |character: char| hint[character.to_string()].as_str().map(str::to_owned);
        let (mut names, mut heads) = (Vocabulary::default(), Vec::new());
        for (node, left, right) in &rules {
            match left.trim().parse::<char>().ok().filter(|head| head.is_uppercase()) {
                Some(head) => {
                    heads.push(names.nonterminals.intern(&own(head).unwrap_or(head.to_string())))
                }
                None => {
                    return Err(fault_at(
                        *node,
                        &format!(
                            "`{} -> {}` needs a capital on its left",
                            excerpt(left),
                            excerpt(right)
                        ),
                    ));
                }
            }
        }
        let mut productions = IdVec::default();
        for ((_, _, right), &head) in rules.iter().zip(&heads) {
            if right.contains('|') && self.hint.is_null() {
                self.warnings.insert(
                    "JFLAP reads `|` as a terminal, not as a choice, and so it is read here"
                        .to_owned(),
                );
            }
            let mut symbol = |character: char| match (
                character.is_uppercase() && character != 'Λ',
                own(character),
            ) {
                (true, name) => Some(Symbol::Nonterminal(
                    names.nonterminals.intern(&name.unwrap_or(character.to_string())),
                )),
                (false, name) => name
                    .or_else(|| self.symbol(character))
                    .map(|name| Symbol::Terminal(names.terminals.intern(&name))),
            };
            productions
                .push(Production { head, body: right.chars().filter_map(&mut symbol).collect() });
        }
        let start = heads.first().ok_or("the grammar has no productions")?;
        Ok(print(&Grammar::new(names, *start, productions), Signs::UNICODE))
    }
}
