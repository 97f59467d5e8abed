//! A working as something to hand in: what was given, the steps, and the result.

use std::sync::Arc;

use super::job::{Outcome, Product, summary};
use super::{Signs, Subject};
use crate::explain::grammar_terms;
use crate::explain::machine_terms::{is_readable, transition_table};
use crate::explain::regex_terms::whole;
use crate::notation::pushdown::print::PdaDrawing;
use crate::render::export::{latex, markdown};
use crate::render::line::Line;
use crate::render::page::page;
use crate::theory::ids::Id;
use crate::working::figure::{Figure, Shape, Table};
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::{Role, Text, text};
use crate::working::{Part, Working};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Markdown,
    Latex,
}

impl Format {
    pub const ALL: [Self; 3] = [Self::Text, Self::Markdown, Self::Latex];

    /// Its name, and its extension.
    pub fn terms(self) -> (&'static str, &'static str) {
        match self {
            Self::Text => ("text", "txt"),
            Self::Markdown => ("markdown", "md"),
            Self::Latex => ("latex", "tex"),
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.terms().0 == name)
    }

    pub fn print(self, title: &Text, working: &Working, signs: Signs) -> String {
        match self {
            Self::Text => {
                page(working, None, signs).iter().map(Line::plain).collect::<Vec<_>>().join("\n")
            }
            Self::Markdown => markdown::document(title, working, signs),
            Self::Latex => latex::document(title, working, signs),
        }
    }
}

pub fn listed(heading: Text, lines: impl Iterator<Item = Text>) -> Part {
    let figure = Figure::new(Text::default(), Shape::List(Table::of_lines(lines)));
    Part {
        heading,
        figures: [figure].into_iter().collect(),
        steps: [Step::default()].into_iter().collect(),
        ..Part::default()
    }
}

/// A part that only shows a document. A machine is a table, and a diagram where the page can hold one.
pub fn exhibit(heading: Text, subject: &Subject, signs: Signs) -> Part {
    let mut paper = Paper::new(true);
    paper.part(heading.clone());
    match subject {
        Subject::Automaton(machine) if is_readable(machine) => {
            _ = transition_table(machine, true, &mut paper)
        }
        Subject::Regex(regex, sign) if regex.nodes.len() < 200 => {
            return listed(heading, [whole(regex, *sign)].into_iter());
        }
        Subject::Grammar(grammar)
            if grammar.start.index() == 0
                && grammar
                    .nonterminals()
                    .all(|head| (1..=20).contains(&grammar.productions_of(head).len())) =>
        {
            let rule = |head| {
                let bodies = grammar
                    .productions_of(head)
                    .iter()
                    .map(|&id| grammar_terms::string(&grammar.names, grammar.body(id)));
                text!(
                    "{} → {}",
                    grammar_terms::nonterminal(&grammar.names, head),
                    Text::join(bodies, " | ")
                )
            };
            return listed(heading, grammar.nonterminals().map(rule));
        }
        Subject::Pushdown(pda) => {
            let source = subject.print(signs);
            return Part {
                exhibit: Some(Arc::new(PdaDrawing::of(pda).machine)),
                ..listed(heading, source.lines().map(|line| Text::new(Role::Verbatim, line)))
            };
        }
        _ => {
            return listed(
                heading,
                subject.print(signs).lines().map(|line| Text::new(Role::Verbatim, line)),
            );
        }
    }
    paper.step(Step::default());
    let exhibit = if let Subject::Automaton(machine) = subject {
        Some(Arc::new(machine.clone()))
    } else {
        None
    };
    Part { exhibit, ..paper.finish().parts.into_iter().next().unwrap_or_default() }
}

pub fn result(product: &Product, signs: Signs) -> Part {
    match product {
        Product::Document(subject) => {
            exhibit(text!("Result: {}", summary(subject)), subject, signs)
        }
        Product::Reading(subject) => exhibit(text!("As read"), subject, signs),
        Product::Report(lines) => listed(text!("Result"), lines.iter().cloned()),
    }
}

pub fn handout(inputs: &[&Subject], outcome: Outcome, signs: Signs) -> Working {
    let heading = |index| match (inputs.len(), index) {
        (1, _) => text!("Given"),
        (_, 0) => text!("Given, on the left"),
        _ => text!("Given, on the right"),
    };
    let given =
        inputs.iter().enumerate().map(|(index, subject)| exhibit(heading(index), subject, signs));
    Working {
        parts: given
            .chain(outcome.working.parts)
            .chain([result(&outcome.product, signs)])
            .collect(),
    }
}
