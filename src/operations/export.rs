//! A machine or a parse tree, in another program's format.

use super::inputs::regular;
use super::job::Failure;
use super::{Signs, Subject};
use crate::explain::machine_terms::{description, label, marked};
use crate::explain::pushdown::pda_terms::{pda_state, stack_text};
use crate::notation::automaton::cells;
use crate::notation::pushdown::print::PdaDrawing;
use crate::notation::{jflap, markup};
use crate::render::export::picture::{MAX_BRANCHES, MAX_EDGES, MAX_STATES, Picture};
use crate::render::export::{dot, markdown, svg, tikz};
use crate::render::line::line;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::compiler::scanner::Scanner;
use crate::theory::pushdown::{Pda, Transition};
use crate::working::Working;
use crate::working::figure::{Shape, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Dot,
    Svg,
    Tikz,
    Jff,
    Csv,
    Markdown,
}

impl Target {
    pub const ALL: [Self; 6] =
        [Self::Dot, Self::Svg, Self::Tikz, Self::Jff, Self::Csv, Self::Markdown];

    /// Its name, its extension, and what it is.
    pub fn terms(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Dot => ("dot", "dot", "a Graphviz graph"),
            Self::Svg => ("svg", "svg", "an SVG picture"),
            Self::Tikz => ("tikz", "tikz", "a TikZ picture"),
            Self::Jff => ("jff", "jff", "a JFLAP file"),
            Self::Csv => ("csv", "csv", "a table in CSV"),
            Self::Markdown => ("markdown", "md", "a table in Markdown"),
        }
    }

    /// By its name or its extension.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|target| target.terms().0 == name || target.terms().1 == name)
            .or((name == "tex").then_some(Self::Tikz))
    }

    pub fn is_drawing(self) -> bool {
        matches!(self, Self::Dot | Self::Svg | Self::Tikz)
    }
}

fn drawn(picture: Option<Picture>, target: Target, limit: String) -> Result<String, Failure> {
    let picture = picture
        .ok_or(Failure::Refused(format!("a picture has a limit of {limit}; DOT has none")))?;
    Ok(if target == Target::Svg {
        svg::picture(&picture)
    } else {
        format!("% It needs \\usepackage{{tikz}}.\n{}", tikz::picture(&picture))
    })
}

fn signs_for(target: Target, signs: Signs) -> Signs {
    Signs { is_ascii: signs.is_ascii && target != Target::Tikz, ..signs }
}

pub fn machine(machine: &Automaton, target: Target, signs: Signs) -> Result<String, Failure> {
    Ok(match target {
        Target::Dot => dot::machine(machine, signs),
        Target::Svg | Target::Tikz => drawn(
            Picture::of_machine(machine, signs_for(target, signs)),
            target,
            format!("{MAX_STATES} states and {MAX_EDGES} edges"),
        )?,
        Target::Jff => jflap::print_automaton(machine),
        Target::Csv => table(cells(machine, "", signs), target),
        Target::Markdown => table(cells(machine, "-", signs), target),
    })
}

/// As a table it has a row for each move, and does not read back.
fn pushdown(pda: &Pda, target: Target, signs: Signs) -> Result<String, Failure> {
    let row = |Transition { from, read, pop, to, push }: &Transition| {
        let state = |id| marked(pda_state(pda, id), id == pda.start, pda.accepting.contains(id));
        [
            state(*from),
            label(&pda.alphabet, *read),
            stack_text(pda, pop.iter()),
            state(*to),
            stack_text(pda, push.iter()),
        ]
        .map(|cell| line(&cell, signs).plain().trim().to_owned())
        .to_vec()
    };
    let rows: Vec<Vec<String>> =
        [["State", "Read", "Pop", "To", "Push"].map(str::to_owned).to_vec()]
            .into_iter()
            .chain(pda.transitions.iter().map(row))
            .collect();
    match target {
        Target::Jff => jflap::print_pushdown(pda).ok_or(Failure::Refused(
            "JFLAP has one letter for each symbol, and this PDA has too many".to_owned(),
        )),
        Target::Csv | Target::Markdown => Ok(table(rows, target)),
        _ => machine(&PdaDrawing::of(pda).machine, target, signs),
    }
}

fn table(rows: Vec<Vec<String>>, target: Target) -> String {
    match target {
        Target::Csv => markup::csv(rows),
        _ => markdown::table(
            rows.into_iter().map(|row| row.iter().map(|cell| markup::markdown(cell)).collect()),
        ),
    }
}

/// JFLAP has regexes and grammars of its own. Otherwise it is the document's automaton, with a remark that says so.
pub fn document(
    subject: &Subject,
    target: Target,
    signs: Signs,
    budget: &Budget,
) -> Result<(String, Option<String>), Failure> {
    let native = match subject {
        Subject::Regex(regex, _) if target == Target::Jff => jflap::print_regex(regex, budget),
        Subject::Grammar(grammar) if target == Target::Jff => {
            Some(jflap::print_grammar(grammar).ok_or(Failure::Refused(
                "JFLAP has one letter for each symbol, and this grammar has too many".to_owned(),
            ))?)
        }
        Subject::Lexer(spec) => {
            Some(machine(&Scanner::build(spec, budget)?.subsets.dfa, target, signs)?)
        }
        Subject::Pushdown(pda) => Some(pushdown(pda, target, signs)?),
        _ => None,
    };
    if let Some(text) = native {
        return Ok((text, None));
    }
    let advice = if matches!(subject, Subject::Grammar(_)) {
        "; with a word, its parse tree can be exported"
    } else {
        ""
    };
    let found = regular(subject, budget)?.ok_or(Failure::Refused(format!(
        "this {} has no machine to export{advice}",
        subject.kind().name()
    )))?;
    let remark = found.route.map(|_| {
        format!("this is the {}'s {}", subject.kind().name(), description(&found.machine))
    });
    Ok((machine(&found.machine, target, signs)?, remark))
}

/// The last that the working grows.
pub fn tree_of(working: &Working) -> Option<&Tree> {
    let figures = working.parts.iter().flat_map(|part| part.figures.iter());
    figures
        .filter_map(|figure| if let Shape::Tree(tree) = &figure.shape { Some(tree) } else { None })
        .next_back()
}

pub fn tree(tree: &Tree, target: Target, signs: Signs) -> Result<String, Failure> {
    match target {
        Target::Dot => Ok(dot::tree(tree, signs)),
        Target::Svg | Target::Tikz => drawn(
            Picture::of_tree(tree, signs_for(target, signs)),
            target,
            format!("{MAX_BRANCHES} nodes"),
        ),
        _ => Err(Failure::Refused("a parse tree can be exported as dot, svg or tikz".to_owned())),
    }
}
