//! Questions on derivations, normal forms and bottom-up parsing.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::grammars::{HEADS, grammar};
use super::{Dice, Draft, Level, Subject, draft};
use crate::explain::descent::recursive_descent;
use crate::explain::normal_forms::{Goal, transform};
use crate::notation::word::{print_word, read_word};
use crate::theory::automaton::linear::Side;
use crate::theory::budget::Budget;
use crate::theory::grammar::ambiguity::{Ambiguity, ambiguity};
use crate::theory::grammar::analysis::{left_recursion, nullable};
use crate::theory::grammar::chomsky::chomsky_form;
use crate::theory::grammar::cyk::Triangle;
use crate::theory::grammar::extent::{Extent, extent};
use crate::theory::grammar::greibach::greibach_form;
use crate::theory::grammar::lr::collection::Collection;
use crate::theory::grammar::lr::items::LrItems;
use crate::theory::grammar::lr::{LrKind, weakest_method};
use crate::theory::grammar::parse_tree::{ParseTree, expanded, outermost};
use crate::theory::grammar::rules::{Rules, Stage};
use crate::theory::grammar::{Grammar, ProductionId, Symbol};
use crate::theory::symbols::SymbolId;
use crate::working::paper::Paper;

const LETTERS: [&str; 3] = ["a", "b", "c"];

/// Each nonterminal has two or three alternatives, of these lengths.
pub fn any_grammar(
    dice: &mut Dice,
    count: usize,
    lengths: RangeInclusive<usize>,
    percent_empty: usize,
) -> Option<Grammar> {
    let rule = |_| {
        let body =
            |dice: &mut Dice| {
                (0..dice.within(lengths.clone()))
                    .map(|_| {
                        if dice.chance(45) {
                            dice.pick(&HEADS[..count])
                        } else {
                            dice.pick(&LETTERS)
                        }
                    })
                    .collect::<String>()
            };
        let mut bodies: Vec<String> = (0..dice.pick(&[1, 1, 2])).map(|_| body(dice)).collect();
        bodies.push(if dice.chance(percent_empty) { "ε" } else { dice.pick(&LETTERS) }.to_owned());
        bodies
    };
    let has_no_loop = |grammar: &Grammar| {
        grammar
            .productions()
            .iter()
            .all(|production| production.body != [Symbol::Nonterminal(production.head)])
    };
    grammar(&(0..count).map(rule).collect::<Vec<_>>()).filter(has_no_loop)
}

/// A word whose derivation, drawn at random, has so many steps.
pub fn derived_word(
    dice: &mut Dice,
    grammar: &Grammar,
    steps: RangeInclusive<usize>,
) -> Option<(String, Vec<ProductionId>)> {
    let (mut form, mut leftmost) = (vec![Symbol::Nonterminal(grammar.start)], Vec::new());
    while let Some((at, head)) =
        outermost(&form, Side::Left).filter(|_| leftmost.len() <= *steps.end())
    {
        leftmost.push(dice.pick(grammar.productions_of(head)));
        form = expanded(&form, at, grammar.body(leftmost[leftmost.len() - 1]));
    }
    let word: Vec<SymbolId> = form.iter().map(|symbol| symbol.terminal()).collect::<Option<_>>()?;
    (steps.contains(&leftmost.len()) && (3..=8).contains(&word.len()))
        .then(|| (print_word(&word, &grammar.names.terminals), leftmost))
}

/// The side matters: its leftmost and rightmost derivations differ.
pub fn derivation(dice: &mut Dice, level: Level) -> Option<Draft> {
    let grammar = any_grammar(dice, level.pick([2, 3, 3]), 2..=3, 20)?;
    let (word, leftmost) = derived_word(dice, &grammar, level.pick([4..=4, 5..=6, 7..=8]))?;
    let side = dice.pick(&["leftmost", "rightmost"]);
    (ParseTree::of(&grammar, &leftmost, Side::Left).derivation(Side::Right) != leftmost).then(
        || {
            draft(
                format!("Give a {side} derivation of {word}, as S => … => {word}."),
                format!("derive {side} {word}"),
                Subject::Grammar(grammar),
            )
        },
    )
}

pub fn two_trees(dice: &mut Dice, level: Level) -> Option<Draft> {
    let grammar = any_grammar(dice, level.pick([1, 2, 2]), 2..=3, level.pick([0, 0, 40]))?;
    let lengths = level.pick([3..=5, 3..=4, 4..=5]);
    let Ambiguity::Found { word, .. } =
        ambiguity(&grammar, Some(*lengths.end()), &Budget::instant()).ok()?
    else {
        return None;
    };
    lengths.contains(&word.len()).then(|| draft("Show that this grammar is ambiguous: give two leftmost derivations of one word, a line each.", "ambiguous", Subject::Grammar(grammar)))
}

fn has_unit(grammar: &Grammar) -> bool {
    grammar.productions().iter().any(|production| matches!(production.body[..], [Symbol::Nonterminal(inner)] if inner != production.head))
}

/// It has ε-productions and unit productions, and from the second level a useless symbol.
pub fn cleaning(dice: &mut Dice, level: Level) -> Option<Draft> {
    let mut rules = Rules::of(
        &any_grammar(dice, level.pick([2, 2, 3]), 1..=3, 50)
            .filter(|grammar| has_unit(grammar) && !nullable(grammar).is_empty())?,
    );
    if level > Level::Easy {
        let (start, letter) =
            (
                rules.start,
                Symbol::Terminal(dice.pick(
                    &rules.names.terminals.ids().map(Some).chain([None]).collect::<Vec<_>>(),
                )?),
            );
        let barren = rules.add_named(Some("D".to_owned()), "D", rules.order[rules.order.len() - 1]);
        rules.set(barren, [vec![letter, Symbol::Nonterminal(barren)]]);
        rules.set(
            start,
            [rules.bodies(start), &[vec![Symbol::Nonterminal(barren), letter]]].concat(),
        );
    }
    let grammar = rules.finish();
    let result = transform(
        &grammar,
        Goal::Clean(&Stage::CLEANING),
        &Budget::instant(),
        &mut Paper::new(false),
    )
    .ok()?;
    (result.productions().len() <= level.pick([8, 10, 13])
        && !nullable(&grammar).contains(grammar.start))
    .then(|| {
        draft(
            "Remove the ε-productions, the unit productions and the useless symbols.",
            "clean",
            Subject::Grammar(grammar),
        )
    })
}

pub fn to_chomsky(dice: &mut Dice, level: Level) -> Option<Draft> {
    let grammar = any_grammar(dice, 2, level.pick([2..=3, 2..=3, 1..=3]), level.pick([0, 50, 50]))?;
    let size = chomsky_form(&grammar, &Budget::instant(), |_, _| {}).ok()?.productions().len();
    let is_worthwhile = grammar.productions().iter().any(|production| production.body.len() > 2)
        && nullable(&grammar).is_empty() == (level == Level::Easy)
        && has_unit(&grammar) == (level == Level::Hard);
    (is_worthwhile && size <= level.pick([10, 12, 15])).then(|| {
        draft("Put this grammar in Chomsky normal form.", "cnf", Subject::Grammar(grammar))
    })
}

/// From the second level it is left-recursive.
pub fn to_greibach(dice: &mut Dice, level: Level) -> Option<Draft> {
    let grammar = any_grammar(dice, level.pick([2, 2, 3]), 2..=2, 0)?;
    let leads_with_a_nonterminal =
        grammar.productions().iter().any(|production| production.body[0].nonterminal().is_some());
    let is_recursive = !left_recursion(&grammar).productions.is_empty();
    let size = greibach_form(&grammar, &Budget::instant(), |_, _| {}).ok()?.productions().len();
    (leads_with_a_nonterminal
        && is_recursive == (level > Level::Easy)
        && size <= level.pick([9, 12, 16]))
    .then(|| draft("Put this grammar in Greibach normal form.", "gnf", Subject::Grammar(grammar)))
}

/// Some cell has two nonterminals, and some has none.
pub fn triangle(dice: &mut Dice, level: Level) -> Option<Draft> {
    let (count, length) = level.pick([(3, 3), (3, 4), (4, 5)]);
    let rule = |index| {
        (0..dice.within(1..=2))
            .map(|_| dice.word(&HEADS[..count], 2))
            .collect::<Vec<_>>()
            .into_iter()
            .chain((index > 0).then(|| dice.word(&LETTERS[..2], 1)))
            .collect()
    };
    let grammar = grammar(&(0..count).map(rule).collect::<Vec<_>>())?;
    let typed = dice.word(&LETTERS[..2], length);
    let triangle = Triangle::of(
        &grammar,
        &read_word(&typed, &grammar.names.terminals).symbols,
        &Budget::instant(),
    )
    .ok()?;
    let sizes: BTreeSet<usize> =
        triangle.stretches().map(|stretch| triangle.cell(stretch).iter().count().min(2)).collect();
    (sizes.len() == 3 && triangle.accepts(&grammar)).then(|| draft(format!("Fill the CYK triangle for {typed}. X(i,j) holds the nonterminals that derive its symbols i to j."), format!("cyk {typed}"), Subject::Grammar(grammar)))
}

/// It needs to backtrack.
pub fn backtracking(dice: &mut Dice, level: Level) -> Option<Draft> {
    let grammar = any_grammar(dice, level.pick([2, 2, 3]), 2..=3, 0)
        .filter(|grammar| left_recursion(grammar).productions.is_empty())?;
    let (word, _) = derived_word(dice, &grammar, level.pick([2..=3, 3..=4, 4..=5]))?;
    let found = recursive_descent(
        &grammar,
        &read_word(&word, &grammar.names.terminals),
        &Budget::instant(),
        &mut Paper::new(false),
    )
    .ok()?;
    level.pick([1..=2, 3..=4, 4..=7]).contains(&found.backtracks).then(|| {
        draft(format!("Parse {word} by recursive descent. Give the productions of the calls that succeed, in order, one a line."), format!("descent {word}"), Subject::Grammar(grammar))
    })
}

fn for_method(dice: &mut Dice, level: Level, weakest: &[LrKind]) -> Option<Grammar> {
    let grammar = any_grammar(dice, level.pick([1, 2, 2]), 2..=3, level.pick([30, 0, 50]))?;
    let budget = Budget::instant();
    let states = Collection::build(&LrItems::of(&grammar, &budget).ok()?, LrKind::Lr0, &budget)
        .ok()?
        .sets
        .len();
    let is_recursive = matches!(extent(&grammar), Extent::Infinite(_));
    (is_recursive
        && level.pick([5..=7, 7..=9, 9..=11]).contains(&states)
        && weakest.contains(&weakest_method(&grammar, &budget).ok()??))
    .then_some(grammar)
}

fn table_question(kind: LrKind, method: &str, grammar: Grammar) -> Draft {
    draft(
        format!(
            "Build the {} table: s5, r2, acc, or - in each cell. Productions count from 1; number your states as you like.",
            kind.name()
        ),
        format!("lr {method}"),
        Subject::Grammar(grammar),
    )
}

/// FOLLOW matters: it is not LR(0).
pub fn slr_table(dice: &mut Dice, level: Level) -> Option<Draft> {
    for_method(dice, level, &[LrKind::Slr])
        .map(|grammar| table_question(LrKind::Slr, "slr", grammar))
}

/// There are sets to merge.
pub fn lalr_table(dice: &mut Dice, level: Level) -> Option<Draft> {
    let (grammar, budget) =
        (for_method(dice, level, &[LrKind::Lr0, LrKind::Slr, LrKind::Lalr])?, Budget::instant());
    let items = LrItems::of(&grammar, &budget).ok()?;
    let [merged, canonical] = [LrKind::Lalr, LrKind::Lr1].map(|kind| {
        Collection::build(&items, kind, &budget).map_or(0, |collection| collection.sets.len())
    });
    (merged + 2..=merged + 5)
        .contains(&canonical)
        .then(|| table_question(LrKind::Lalr, "lalr", grammar))
}

pub fn handles(dice: &mut Dice, level: Level) -> Option<Draft> {
    let grammar = for_method(dice, level.max(Level::Medium), &[LrKind::Lr0, LrKind::Slr])?;
    let (word, _) = derived_word(dice, &grammar, level.pick([3..=4, 5..=5, 6..=7]))?;
    Some(draft(
        format!(
            "Which reductions does the SLR parser make on {word}? Give their productions in order, one a line."
        ),
        format!("lr slr {word}"),
        Subject::Grammar(grammar),
    ))
}
