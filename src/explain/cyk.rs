//! The CYK triangle, a cell a step.

use super::derivation::sentence;
use super::grammar_terms::{is_readable, nonterminal, production};
use super::word_terms::{self, outcome};
use crate::theory::grammar::cyk::{Stretch, Triangle};
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::theory::symbols::Word;
use crate::working::coaching::{Coaching, Sense};
use crate::working::figure::Figure;
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

/// A larger triangle could not be read.
const MAX_LENGTH: usize = 24;

pub fn cyk_cell(Stretch { from, length }: Stretch) -> Text {
    text!("X({},{})", from + 1, from + length)
}

/// Why a head is in a cell, or is not.
fn why(
    grammar: &Grammar,
    triangle: &Triangle,
    word: &Word,
    stretch: Stretch,
    head: NonterminalId,
) -> Text {
    let found = |&id: &ProductionId| match (
        grammar.body(id),
        triangle.split_for(grammar.body(id), stretch),
    ) {
        (&[Symbol::Terminal(terminal)], _)
            if stretch.length == 1 && word.symbols[stretch.from] == terminal =>
        {
            Some(production(grammar, id))
        }
        (_, split) => split.map(|[left, right]| {
            text!("{} fits {} {}", production(grammar, id), cyk_cell(left), cyk_cell(right))
        }),
    };
    let name = nonterminal(&grammar.names, head);
    grammar.productions_of(head).iter().find_map(found).unwrap_or(match stretch.length {
        1 => text!("{} has no production for this terminal", name),
        _ => text!("no body of {} fits any cut", name),
    })
}

/// The grammar is in Chomsky normal form.
pub fn fill_triangle(grammar: &Grammar, triangle: &Triangle, word: &Word, paper: &mut Paper) {
    let (size, names) = (word.symbols.len(), &grammar.names);
    if !paper.admits(size <= MAX_LENGTH && is_readable(grammar)) {
        return;
    }
    paper.part(text!("CYK on {}", sentence(word)));
    let table = (size > 0).then(|| {
        paper.figure(Figure::table(
            [text!("Length")].into_iter().chain(word_terms::symbols(&word.names, &word.symbols)),
        ))
    });
    let members = |stretch| {
        triangle.cell(stretch).iter().map(|head| nonterminal(names, head)).collect::<Vec<_>>()
    };
    for (table, stretch @ Stretch { from, length }) in table
        .into_iter()
        .flat_map(|table| triangle.stretches().map(move |stretch| (table, stretch)))
    {
        (1..=size)
            .filter(|_| from == 0 && length == 1)
            .for_each(|length| paper.write(table, size - length, 0, text!("{}", length)));
        paper.fill(
            table,
            size - length,
            1 + from,
            if members(stretch).is_empty() {
                text!("-")
            } else {
                Text::join(members(stretch), ",")
            },
        );
        let piece = word_terms::word(&word.names, &word.symbols[from..from + length]);
        let cuts = Text::series(
            stretch.splits().map(|[left, right]| {
                text!("{}{}", Text::set(members(left)), Text::set(members(right)))
            }),
            "or",
        );
        let hint = if length == 1 {
            text!("Which nonterminals have the body {}?", piece)
        } else {
            text!("Cut {} in two: look for a body in {}.", piece, cuts)
        };
        paper.coach(|| {
            Coaching::hint(hint)
                .reasons(grammar.nonterminals().map(|head| {
                    (nonterminal(names, head), why(grammar, triangle, word, stretch, head))
                }))
                .result()
        });
        let reasons: Vec<Text> = triangle
            .cell(stretch)
            .iter()
            .map(|head| why(grammar, triangle, word, stretch, head))
            .collect();
        let reason = match (reasons.is_empty(), length) {
            (true, 1) => text!("No nonterminal has the body {}.", piece),
            (true, _) => text!("For {}, no body is in {}.", piece, cuts),
            (false, _) => text!("For {}: {}.", piece, Text::join(reasons, "; ")),
        };
        paper.step(
            Step::equation(cyk_cell(stretch), Text::default(), Value::Set(members(stretch)))
                .because(reason),
        );
    }
    let (accepted, start) = (triangle.accepts(grammar), nonterminal(names, grammar.start));
    let reason = match size {
        0 => text!(
            "The empty word has no triangle. {} → ε is {}a production.",
            start,
            if accepted { "" } else { "not " }
        ),
        _ => text!(
            "{} {} {}, the cell of the whole word.",
            start,
            if accepted { "∈" } else { "∉" },
            cyk_cell(Stretch { from: 0, length: size })
        ),
    };
    paper.coach(|| Coaching {
        is_result: size == 0,
        ..Coaching::hint(text!("Look for the start symbol in the top cell."))
            .sense(Sense::YesOrNo(accepted))
    });
    let step = Step::new(text!("{} is ", sentence(word))).finds(
        text!("Is {} accepted?", sentence(word)),
        Value::One(text!("{}", outcome(accepted))),
    );
    paper.step(step.because(reason).verdict(accepted));
}
