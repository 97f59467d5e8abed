//! A recursive-descent parse, with its call stack.

use super::derivation::{MAX_WORD, sentence};
use super::grammar_terms::{self, lookahead, nonterminal, production};
use super::trees::show_tree;
use super::word_terms::{self, outcome};
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::descent::{Descent, DescentEnd, DescentMove, MAX_MOVES, descend};
use crate::theory::grammar::earley::{Membership, earley};
use crate::theory::grammar::first_follow::FirstFollow;
use crate::theory::grammar::ll1::Ll1Table;
use crate::theory::grammar::{Grammar, Lookahead, ProductionId};
use crate::theory::symbols::Word;
use crate::working::coaching::Coaching;
use crate::working::paper::Paper;
use crate::working::step::{Head, Step, Value};
use crate::working::text::{Text, text};

/// How many calls, and how many symbols of the input, a row shows.
const SHOWN: usize = 12;

pub struct Descended {
    pub end: DescentEnd,
    pub backtracks: usize,
    /// Exact, even where the procedures never end.
    pub is_accepted: bool,
}

fn calls_and_input(grammar: &Grammar, word: &Word, now: &Descent) -> Text {
    let (hidden, rest) = (now.calls.len().saturating_sub(SHOWN), &word.symbols[now.position..]);
    let calls = now.calls[hidden..]
        .iter()
        .map(|call| nonterminal(&grammar.names, grammar.productions()[call.production].head));
    let input = word_terms::symbols(&word.names, rest)
        .take(SHOWN)
        .chain((rest.len() > SHOWN).then(|| text!("…")));
    let bottom = if hidden > 0 { text!("…") } else { text!("main") };
    text!(
        "{}\t{}\t",
        Text::join([bottom].into_iter().chain(calls), " "),
        Text::join(input.chain([lookahead(&grammar.names, Lookahead::End)]), " ")
    )
}

fn descent_step(
    grammar: &Grammar,
    word: &Word,
    now: &Descent,
    made: DescentMove,
    is_predictive: bool,
    paper: &mut Paper,
) {
    let names = &grammar.names;
    let next = word
        .symbols
        .get(now.position)
        .map_or(text!("the end"), |&id| word_terms::symbol(&word.names, id));
    let head = |id: ProductionId| nonterminal(names, grammar.productions()[id].head);
    let (action, others, reason) = match made {
        DescentMove::Call(id) => {
            let why = match grammar.productions_of(grammar.productions()[id].head).len() {
                1 => text!("It has one alternative."),
                _ if is_predictive => {
                    text!("With {} next, only this alternative can succeed.", next)
                }
                _ => text!("It tries its first alternative, and remembers the others."),
            };
            (
                text!("call {}", production(grammar, id)),
                vec![production(grammar, id), text!("call {}", head(id)), text!("call")],
                text!("Call the procedure of {}. {}", head(id), why),
            )
        }
        DescentMove::Match => (
            text!("match {}", next),
            vec![text!("match")],
            text!("The body wants {}, and that is next.", next),
        ),
        DescentMove::Return(from) => (
            text!("return from {}", nonterminal(names, from)),
            vec![text!("return")],
            text!("Its whole body has been matched."),
        ),
        DescentMove::Fail(wanted) => {
            let wanted = wanted.map_or(text!("the end of the input"), |symbol| {
                grammar_terms::symbol(names, symbol)
            });
            (
                text!("fail"),
                vec![text!("error"), text!("backtrack")],
                text!("It needs {}, and finds {}.", wanted, next),
            )
        }
        DescentMove::Retry(id) => (
            text!("backtrack to {}", production(grammar, id)),
            vec![production(grammar, id)],
            text!(
                "Put the input back as it was at the latest choice, and try the next alternative of {}.",
                head(id)
            ),
        ),
    };
    paper.coach(|| {
        Coaching::hint(reason.clone())
            .asking(text!("What is next: a production to try, match, return or fail?"))
            .or(others)
    });
    let place = match made {
        DescentMove::Call(id) | DescentMove::Retry(id) => Some(id),
        _ => now.calls.last().map(|call| call.production),
    };
    let row = Step::new(calls_and_input(grammar, word, now))
        .finds(text!("What is the next action?"), Value::One(action));
    paper.step(row.because(reason).head(Head::On(now.position)).at(place.map(Place::Production)));
}

pub fn recursive_descent(
    grammar: &Grammar,
    word: &Word,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Descended, Exhausted> {
    let table = Some(Ll1Table::build(grammar, &FirstFollow::of(grammar), |_, _| {}))
        .filter(|table| table.conflicts(grammar).is_empty());
    paper.admits(word.symbols.len() <= MAX_WORD);
    paper.part(text!("Recursive descent on {}", sentence(word)));
    paper.columns(text!("Calls\tInput\tAction"));
    paper.tape(
        word_terms::symbols(&word.names, &word.symbols)
            .chain([lookahead(&grammar.names, Lookahead::End)])
            .collect(),
    );
    let mut backtracks = 0;
    let end = descend(grammar, table.as_ref(), &word.symbols, |now, made| {
        backtracks += usize::from(matches!(made, DescentMove::Retry(_)));
        if paper.is_open() {
            descent_step(grammar, word, now, made, table.is_some(), paper);
        }
    });
    let is_accepted = match end {
        DescentEnd::Accepted(_) | DescentEnd::Rejected => end != DescentEnd::Rejected,
        DescentEnd::Endless(_) | DescentEnd::TooLong => {
            matches!(earley(grammar, &word.symbols, budget)?, Membership::Derived(_))
        }
    };
    let general =
        text!("A general parser finds that {} is {}.", sentence(word), outcome(is_accepted));
    paper.part(text!("Outcome"));
    let reason = match &end {
        DescentEnd::Accepted(leftmost) => {
            show_tree(grammar, leftmost, paper);
            text!(
                "The calls that succeeded are a leftmost derivation. It backtracked {}.",
                count(backtracks, "time")
            )
        }
        DescentEnd::Rejected if table.is_some() => {
            text!("The grammar is LL(1), so no other alternative could do better.")
        }
        DescentEnd::Rejected => text!("No alternative is left to try."),
        DescentEnd::Endless(head) => text!(
            "{} calls itself with nothing read, and so would never return. Try remove-left-recursion. {}",
            nonterminal(&grammar.names, *head),
            general
        ),
        DescentEnd::TooLong => {
            text!("The trace stops at its limit of {} moves. {}", MAX_MOVES, general)
        }
    };
    let line = if matches!(end, DescentEnd::Endless(_)) {
        text!("The parser never ends: left recursion")
    } else {
        text!("{} is {}", sentence(word), outcome(is_accepted))
    };
    paper.step(
        Step::new(line)
            .because(reason)
            .verdict(is_accepted && !matches!(end, DescentEnd::Endless(_))),
    );
    Ok(Descended { end, backtracks, is_accepted })
}
