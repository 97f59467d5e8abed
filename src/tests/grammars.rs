use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::subsequence;

use super::{assert_reads_back, for_all, words};
use crate::notation::document::Subject;
use crate::theory::budget::Budget;
use crate::theory::grammar::analysis::left_recursion;
use crate::theory::grammar::earley::{Membership, earley};
use crate::theory::grammar::first_follow::FirstFollow;
use crate::theory::grammar::left_factor::left_factor;
use crate::theory::grammar::left_recursion::remove_left_recursion;
use crate::theory::grammar::ll1::Ll1Table;
use crate::theory::grammar::rules::Rules;
use crate::theory::grammar::{
    Grammar, NonterminalId, Production, ProductionId, Symbol, Vocabulary, predictive,
};
use crate::theory::ids::{Id, IdVec};
use crate::theory::symbols::SymbolId;

pub const LENGTH: usize = 4;

type Shape = Vec<(usize, Vec<(bool, usize)>)>;

fn any_shape() -> impl Strategy<Value = Shape> {
    vec((0..4usize, vec((any::<bool>(), 0..4usize), 0..4)), 1..9)
}

fn build(nonterminals: &[&str], terminals: &[&str], shape: &Shape) -> Grammar {
    let nonterminal = |index: usize| NonterminalId::new(index % nonterminals.len());
    let symbol = |&(is_terminal, index): &(bool, usize)| match is_terminal {
        true => Symbol::Terminal(SymbolId::new(index % terminals.len())),
        false => Symbol::Nonterminal(nonterminal(index)),
    };
    let productions = shape.iter().map(|(head, body)| Production {
        head: nonterminal(*head),
        body: body.iter().map(symbol).collect(),
    });
    let names = Vocabulary {
        nonterminals: nonterminals.iter().copied().collect(),
        terminals: terminals.iter().copied().collect(),
    };
    Grammar::new(names, nonterminal(0), productions.collect())
}

pub fn any_grammar() -> impl Strategy<Value = Grammar> {
    (1..5usize, any_shape())
        .prop_map(|(count, shape)| build(&["S", "A", "B", "C"][..count], &["a", "b"], &shape))
}

/// The short words, as the least solution of the rules read as equations.
pub fn language(grammar: &Grammar) -> BTreeSet<String> {
    let mut found: IdVec<NonterminalId, BTreeSet<String>> =
        grammar.nonterminals().map(|_| BTreeSet::new()).collect();
    loop {
        let before = found.clone();
        for Production { head, body } in grammar.productions().iter() {
            let derived = body.iter().fold(BTreeSet::from([String::new()]), |starts, &symbol| {
                let ends = symbol
                    .nonterminal()
                    .map_or(BTreeSet::from([grammar.names.name(symbol).to_owned()]), |inner| {
                        found[inner].clone()
                    });
                starts
                    .iter()
                    .flat_map(|start| {
                        ends.iter()
                            .filter(|end| start.len() + end.len() <= LENGTH)
                            .map(move |end| format!("{start}{end}"))
                    })
                    .collect()
            });
            found[*head].extend(derived);
        }
        if found == before {
            return found[grammar.start].clone();
        }
    }
}

/// Whether some A ⇒⁺ Aα, by closing "can start with" until nothing changes.
fn is_left_recursive(grammar: &Grammar) -> bool {
    let (mut nullable, mut leads) = (BTreeSet::new(), BTreeSet::new());
    loop {
        let size = nullable.len() + leads.len();
        for Production { head, body } in grammar.productions().iter() {
            let solid = body.iter().position(|symbol| {
                !symbol.nonterminal().is_some_and(|inner| nullable.contains(&inner))
            });
            nullable.extend(solid.is_none().then_some(*head));
            for corner in body
                .iter()
                .take(solid.map_or(body.len(), |solid| solid + 1))
                .filter_map(|symbol| symbol.nonterminal())
            {
                let onward: Vec<_> = leads
                    .iter()
                    .filter(|(from, _)| *from == corner)
                    .map(|&(_, to)| (*head, to))
                    .collect();
                leads.extend(onward.into_iter().chain([(*head, corner)]));
            }
        }
        if size == nullable.len() + leads.len() {
            return leads.iter().any(|(from, to)| from == to);
        }
    }
}

fn derived_by(grammar: &Grammar, leftmost: &[ProductionId]) -> Vec<Symbol> {
    leftmost.iter().fold(vec![Symbol::Nonterminal(grammar.start)], |mut form, &id| {
        let position = form.iter().position(|symbol| symbol.nonterminal().is_some()).unwrap();
        assert_eq!(form[position], Symbol::Nonterminal(grammar.productions()[id].head));
        form.splice(position..=position, grammar.body(id).iter().copied());
        form
    })
}

#[test]
fn removing_left_recursion_keeps_the_language_and_leaves_none() {
    for_all(600, any_grammar(), |grammar| {
        assert_eq!(!left_recursion(&grammar).productions.is_empty(), is_left_recursive(&grammar));
        let result = remove_left_recursion(&grammar, &Budget::default(), |_, _| {}).unwrap();
        assert!(!is_left_recursive(&result));
        assert_eq!(language(&result), language(&grammar));
        assert_reads_back(&Subject::Grammar(result));
    });
}

#[test]
fn left_factoring_keeps_the_language_and_leaves_no_common_prefix() {
    for_all(400, any_grammar(), |grammar| {
        let result = left_factor(&grammar, &Budget::default(), |_, _| {}).unwrap();
        let starts: BTreeSet<_> = result
            .productions()
            .iter()
            .map(|production| (production.head, production.body.first()))
            .collect();
        assert_eq!(starts.len(), result.productions().len());
        assert_eq!(language(&result), language(&grammar));
        assert_reads_back(&Subject::Grammar(result));
    });
}

#[test]
fn both_parsers_decide_every_word_and_derive_those_they_accept() {
    for_all(400, any_grammar(), |grammar| {
        let (budget, expected) = (Budget::default(), language(&grammar));
        let table = Ll1Table::build(&grammar, &FirstFollow::of(&grammar), |_, _| {});
        for word in words(2, LENGTH) {
            let is_member = expected.contains(
                &word.iter().map(|&symbol| &grammar.names.terminals[symbol]).collect::<String>(),
            );
            let parse = predictive::parse(&grammar, &table, &word, &budget, |_, _| {}).unwrap();
            let general =
                if let Membership::Derived(leftmost) = earley(&grammar, &word, &budget).unwrap() {
                    Some(leftmost)
                } else {
                    None
                };
            for leftmost in [parse.accepted.then_some(parse.leftmost), general] {
                assert_eq!(leftmost.is_some(), is_member);
                let terminals: Vec<Symbol> = word.iter().copied().map(Symbol::Terminal).collect();
                assert!(
                    leftmost.is_none_or(|leftmost| derived_by(&grammar, &leftmost) == terminals)
                );
            }
        }
    });
}

#[test]
fn grammars_read_back_whatever_their_names() {
    let heads = ["S", "A", "A'", "A1", "AB", "Expr", "s", "<a b>", "if-stmt"];
    let terminals = [
        "a", "b", "ab", "aS", "id", "S", "X", "eps", "ε", "phi", "|", "||", "->", ":=", "<", ">",
        "-", ";", ",", "'", "\"", "{", "}", "#", "%", "$", "a_1", "a b", "\\", "<x>",
    ];
    let names = (
        subsequence(heads.to_vec(), 1..4).prop_shuffle(),
        subsequence(terminals.to_vec(), 1..5).prop_shuffle(),
    );
    for_all(1500, (names, any_shape()), |((heads, terminals), shape)| {
        assert_reads_back(&Subject::Grammar(
            Rules::of(&build(&heads, &terminals, &shape)).finish(),
        ));
    });
}
