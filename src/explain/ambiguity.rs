//! A word with two parse trees, or why none was found.

use super::derivation::{follow_derivation, sentence};
use super::grammar_terms::production;
use super::trees::show_tree;
use super::word_terms;
use crate::notation::spelling::count;
use crate::theory::automaton::linear::Side;
use crate::theory::budget::Budget;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::ambiguity::Ambiguity;
use crate::theory::symbols::Word;
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::{Text, text};

pub fn ambiguity_verdict(grammar: &Grammar, found: &Ambiguity) -> Text {
    match found {
        Ambiguity::Found { word, .. } => text!(
            "The grammar is ambiguous: {} has two trees",
            word_terms::word(&grammar.names.terminals, word)
        ),
        Ambiguity::RuledOut(_) => text!("The grammar is LR(1), and so unambiguous"),
        Ambiguity::Exhausted => {
            text!("The grammar is unambiguous: each of its finitely many words has one tree")
        }
        Ambiguity::NoneUpTo(length) => text!(
            "No word of up to {} has two trees; this is not a proof",
            count(*length, "symbol")
        ),
    }
}

pub fn explain_ambiguity(grammar: &Grammar, found: &Ambiguity, budget: &Budget, paper: &mut Paper) {
    if !paper.is_open() {
        return;
    }
    paper.part(text!("Ambiguity"));
    let reason = match found {
        Ambiguity::RuledOut(kind) => text!(
            "Its {} table has no conflict, so no word can be parsed in two ways.",
            kind.name()
        ),
        Ambiguity::Exhausted => text!("Every word has been tried."),
        Ambiguity::NoneUpTo(_) => text!(
            "The grammar is not LR(1), and no algorithm decides ambiguity. --max-length sets how far to look."
        ),
        Ambiguity::Found { word: symbols, derivations } => {
            let mut word = Word::empty(&grammar.names.terminals);
            word.symbols.clone_from(symbols);
            paper.step(Step::new(text!("Take {}", sentence(&word))).because(text!(
                "A grammar is ambiguous if some word has two parse trees. No shorter word has."
            )));
            for (derivation, which) in derivations.iter().zip(["First", "Second"]) {
                paper.part(text!("{} leftmost derivation of {}", which, sentence(&word)));
                follow_derivation(grammar, &word, derivation, Side::Left, budget, paper);
            }
            paper.part(text!("Two trees"));
            derivations.iter().for_each(|derivation| show_tree(grammar, derivation, paper));
            paper.leave_figures_off_the_page();
            let parting =
                derivations[0].iter().zip(&derivations[1]).find(|(first, second)| first != second);
            let parting = parting.map(|(&first, &second)| {
                text!(
                    " They part at {} or {}.",
                    production(grammar, first),
                    production(grammar, second)
                )
            });
            // With no line beside them, the trees have the whole width.
            return paper.step(Step::default().because(text!(
                "{}.{}",
                ambiguity_verdict(grammar, found),
                parting.unwrap_or_default()
            )));
        }
    };
    paper.step(Step::new(ambiguity_verdict(grammar, found)).because(reason));
}
