//! Questions that start from a grammar.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::{Dice, Draft, Level, draft};
use crate::notation::document::Subject;
use crate::notation::word::print_word;
use crate::theory::budget::Budget;
use crate::theory::grammar::analysis::{self, Recursion, generating, reachable};
use crate::theory::grammar::first_follow::FirstFollow;
use crate::theory::grammar::left_recursion::remove_left_recursion;
use crate::theory::grammar::ll1::Ll1Table;
use crate::theory::grammar::{
    Grammar, NonterminalId, Production, Symbol, Vocabulary, left_factor, predictive,
};
use crate::theory::ids::{Id, IdVec};

/// What a pane beside the editor shows of a rule.
const MAX_COLUMNS: usize = 36;
pub const HEADS: [&str; 5] = ["S", "A", "B", "C", "D"];
const TERMINALS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

/// Every nonterminal is of use, and no alternative comes twice.
pub fn grammar(rules: &[Vec<String>]) -> Option<Grammar> {
    // Most draws fail, so the cheap tests come first.
    let is_distinct =
        rules.iter().all(|bodies| bodies.iter().collect::<BTreeSet<_>>().len() == bodies.len());
    let is_used = |index: usize| {
        rules.iter().enumerate().any(|(user, bodies)| {
            user != index && bodies.iter().any(|body| body.contains(HEADS[index]))
        })
    };
    if !(is_distinct && (1..rules.len()).all(is_used)) {
        return None;
    }
    let mut names = Vocabulary {
        nonterminals: HEADS[..rules.len()].iter().copied().collect(),
        ..Vocabulary::default()
    };
    let mut productions = IdVec::default();
    for (head, bodies) in NonterminalId::first(rules.len()).zip(rules) {
        for body in bodies {
            let symbol = |letter| {
                names.nonterminals.find(letter).map_or_else(
                    || Symbol::Terminal(names.terminals.intern(letter)),
                    Symbol::Nonterminal,
                )
            };
            productions.push(Production {
                head,
                body: body.matches(|letter| letter != 'ε').map(symbol).collect(),
            });
        }
    }
    let grammar = Grammar::new(names, NonterminalId::new(0), productions);
    let (generating, reachable) = (generating(&grammar), reachable(&grammar, |_| true));
    let is_useful =
        grammar.nonterminals().all(|head| generating.contains(head) && reachable.contains(head));
    // As printed: `S -> a B | ε`.
    let width = |bodies: &Vec<String>| {
        2 + bodies.iter().map(|body| 2 + 2 * body.chars().count().max(1)).sum::<usize>()
    };
    (is_useful && rules.iter().all(|bodies| width(bodies) <= MAX_COLUMNS)).then_some(grammar)
}

fn symbols(
    dice: &mut Dice,
    heads: &[&str],
    length: RangeInclusive<usize>,
    percent_heads: usize,
) -> String {
    (0..dice.within(length))
        .map(|_| {
            if !heads.is_empty() && dice.chance(percent_heads) {
                dice.pick(heads)
            } else {
                dice.pick(&TERMINALS)
            }
        })
        .collect()
}

/// Not left-recursive, and with nullable symbols that matter: both a FIRST and a FOLLOW set get a
/// member from behind one.
fn with_nullables(dice: &mut Dice, count: usize) -> Option<Grammar> {
    let rule = |index: usize| {
        let later = &HEADS[index + 1..count];
        let body = |dice: &mut Dice| match index == 0 || dice.chance(30) {
            true if !later.is_empty() => symbols(dice, later, 2..=3, 75),
            _ => dice.pick(&TERMINALS).to_owned() + &symbols(dice, &HEADS[..count], 0..=2, 60),
        };
        let mut bodies: Vec<String> = (0..dice.pick(&[1, 1, 2])).map(|_| body(dice)).collect();
        bodies.extend((index > 0 && dice.chance(65)).then(|| "ε".to_owned()));
        bodies
    };
    let grammar = grammar(&(0..count).map(rule).collect::<Vec<_>>())?;
    let solid = grammar
        .productions()
        .iter()
        .filter(|production| !production.body.is_empty())
        .cloned()
        .collect();
    let FirstFollow { first, follow } = FirstFollow::of(&grammar);
    let without = FirstFollow::of(&Grammar::new(grammar.names.clone(), grammar.start, solid));
    let matters_to_first = first.terminals != without.first.terminals;
    let matters_to_follow =
        grammar.nonterminals().any(|head| follow.members(head).ne(without.follow.members(head)));
    let is_a_terminal =
        |head| matches!(grammar.productions_of(head), &[only] if grammar.body(only).len() == 1);
    let is_rich =
        first.nullable.iter().count() >= count / 2 && !grammar.nonterminals().any(is_a_terminal);
    (matters_to_first && matters_to_follow && is_rich && grammar.productions().len() <= 9)
        .then_some(grammar)
}

fn ll1_table(grammar: &Grammar) -> Ll1Table {
    Ll1Table::build(grammar, &FirstFollow::of(grammar), |_, _| {})
}

pub fn first_follow(dice: &mut Dice, level: Level) -> Option<Draft> {
    let grammar = with_nullables(dice, level.pick([3, 4, 5]))?;
    Some(draft(
        "Find FIRST and FOLLOW of each nonterminal.",
        "first-follow",
        Subject::Grammar(grammar),
    ))
}

pub fn table(dice: &mut Dice, level: Level) -> Option<Draft> {
    let conflicts = if level == Level::Hard { dice.below(2) } else { 0 };
    let grammar = with_nullables(dice, level.pick([3, 4, 5]))?;
    (ll1_table(&grammar).conflicts(&grammar).len() == conflicts).then(|| {
        draft(
            "Build the LL(1) table: say under which terminals, or $, each production goes.",
            "ll1",
            Subject::Grammar(grammar),
        )
    })
}

pub fn parse(dice: &mut Dice, level: Level) -> Option<Draft> {
    let grammar = with_nullables(dice, level.pick([3, 4, 4]))?;
    let table = Some(ll1_table(&grammar)).filter(|table| table.conflicts(&grammar).is_empty())?;
    let (mut word, mut pending) = (Vec::new(), vec![Symbol::Nonterminal(grammar.start)]);
    while let Some(symbol) = pending.pop().filter(|_| word.len() <= 8) {
        match symbol {
            Symbol::Terminal(terminal) => word.push(terminal),
            Symbol::Nonterminal(head) => {
                pending.extend(grammar.body(dice.pick(grammar.productions_of(head))).iter().rev())
            }
        }
    }
    let found = predictive::parse(&grammar, &table, &word, &Budget::instant(), |_, _| {}).ok()?;
    let is_worthwhile = found.accepted
        && (3..=8).contains(&word.len())
        && level.pick([4..=5, 6..=7, 8..=9]).contains(&found.leftmost.len())
        && found.leftmost.iter().any(|&id| grammar.body(id).is_empty());
    let word = print_word(&word, &grammar.names.terminals);
    is_worthwhile.then(|| {
        draft(format!("Which productions does the predictive parser apply to {word}? Give them in order, one a line."), format!("ll1 {word}"), Subject::Grammar(grammar))
    })
}

pub fn left_recursion(dice: &mut Dice, level: Level) -> Option<Draft> {
    let count = level.pick([2, 3, 3]);
    let rule = |index: usize| {
        let later = &HEADS[index + 1..count];
        let leaders: Vec<&str> = match (level, index) {
            (Level::Easy, 0) | (Level::Medium, 1) => vec![HEADS[index]],
            (Level::Medium, 0) => vec![HEADS[0]; 2],
            (Level::Hard, 0) => vec![HEADS[1]],
            (Level::Hard, 1) => vec![HEADS[0], HEADS[dice.within(1..=2)]],
            _ => vec![dice.pick(&TERMINALS)],
        };
        let mut bodies: Vec<String> = leaders
            .into_iter()
            .map(|leader| leader.to_owned() + &symbols(dice, later, 1..=2, 40))
            .collect();
        bodies.push(dice.pick(&TERMINALS).to_owned() + &symbols(dice, later, 0..=1, 70));
        bodies
    };
    let grammar = grammar(&(0..count).map(rule).collect::<Vec<_>>())?;
    let is_indirect = analysis::left_recursion(&grammar)
        .productions
        .iter()
        .any(|(_, how)| matches!(how, Recursion::Indirect(_)));
    let result = remove_left_recursion(&grammar, &Budget::instant(), |_, _| {}).ok()?;
    (is_indirect == (level == Level::Hard) && result.productions().len() <= 12).then(|| {
        draft(
            "Remove the left recursion from this grammar.",
            "remove-left-recursion",
            Subject::Grammar(grammar),
        )
    })
}

pub fn factoring(dice: &mut Dice, level: Level) -> Option<Draft> {
    let rule = |index: usize| {
        let prefix = dice.pick(&TERMINALS).to_owned() + &symbols(dice, &HEADS[..2], 0..=2, 40);
        let longer = prefix.clone() + &symbols(dice, &HEADS[..2], 1..=1, 30);
        let starts = match (level, index) {
            (Level::Easy, 1) => vec![""],
            (Level::Hard, 0) => vec![&*longer, &*longer, &*prefix],
            _ => vec![&*prefix; 2],
        };
        let mut bodies: Vec<String> = starts
            .into_iter()
            .map(|start| {
                start.to_owned()
                    + &symbols(dice, &HEADS[..2], usize::from(start.is_empty())..=2, 25)
            })
            .collect();
        bodies.push(dice.pick(&TERMINALS).to_owned());
        bodies
    };
    let grammar = grammar(&(0..2).map(rule).collect::<Vec<_>>())?;
    let mut rewrites = 0;
    left_factor::left_factor(&grammar, &Budget::instant(), |_, _| rewrites += 1).ok()?;
    (rewrites == level.number() && analysis::left_recursion(&grammar).productions.is_empty())
        .then(|| draft("Left-factor this grammar.", "left-factor", Subject::Grammar(grammar)))
}
