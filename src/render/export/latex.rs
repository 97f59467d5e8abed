//! A working as a whole LaTeX document.

use super::latex_text::inline;
use super::picture::Picture;
use super::{Piece, pieces, tikz};
use crate::notation::spelling::Signs;
use crate::theory::ids::Lists;
use crate::working::figure::Tree;
use crate::working::text::Text;
use crate::working::{Part, Working};

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=2.2cm]{geometry}
\usepackage{graphicx}
\usepackage{tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\newcommand{\step}[1]{\par\hangindent=2em #1\par}
\newcommand{\why}[1]{{\nopagebreak\vspace{-\parskip}\leftskip=2em\small\color{black!65}#1\par}}
\newcommand{\lines}[1]{\begin{tabular}[t]{@{}l@{}}#1\end{tabular}}
% A table or a picture, shrunk if it is wider than the text or taller than the page.
\newsavebox{\fitbox}
\newcommand{\fit}[1]{\par\sbox{\fitbox}{#1}%
  \ifdim\wd\fitbox>\linewidth\sbox{\fitbox}{\resizebox{\linewidth}{!}{\usebox{\fitbox}}}\fi
  \ifdim\dimexpr\ht\fitbox+\dp\fitbox>.9\textheight\sbox{\fitbox}{\resizebox*{!}{.9\textheight}{\usebox{\fitbox}}}\fi
  \usebox{\fitbox}\par}
\begin{document}
\raggedright";
/// A larger table is set in pieces, each with the header and the first column.
const ROWS: usize = 40;
const LEDGER_ROWS: usize = 20;
const COLUMNS: usize = 12;
/// A longer cell is set as a paragraph.
const LONGEST_CELL: usize = 70;
/// A picture of more would be too small to read on a page.
const MAX_DRAWN_STATES: usize = 24;
const MAX_DRAWN_BRANCHES: usize = 200;

fn cell(text: &Text, signs: Signs) -> String {
    let lines: Vec<String> = text.split('\n').iter().map(|line| inline(line, signs)).collect();
    match &lines[..] {
        _ if text.as_str().lines().any(|line| line.chars().count() > LONGEST_CELL) => {
            format!("\\parbox[t]{{9cm}}{{\\raggedright {}\\strut}}", lines.join("\\par "))
        }
        [only] => only.trim().to_owned(),
        several => format!("\\lines{{{}}}", several.join(" \\\\ ")),
    }
}

fn table(rows: &[Vec<Text>], is_ledger: bool, signs: Signs) -> String {
    let Some((header, body)) = rows.split_first() else { return String::new() };
    let width = rows.iter().map(Vec::len).max().unwrap_or_default();
    let mut written = String::new();
    for first in (1..width.max(2)).step_by(COLUMNS) {
        let columns: Vec<usize> =
            [0].into_iter().chain(first..width.min(first + COLUMNS)).collect();
        let entry = |row: &[Text], column: usize| match row.get(column) {
            Some(reason) if is_ledger && column + 1 == width => format!(
                "\\parbox[t]{{7cm}}{{\\raggedright\\small {}\\strut}}",
                inline(reason, signs)
            ),
            text => text.map(|text| cell(text, signs)).unwrap_or_default(),
        };
        let line = |row: &Vec<Text>| {
            format!(
                "  {} \\\\\n",
                columns.iter().map(|&column| entry(row, column)).collect::<Vec<_>>().join(" & ")
            )
        };
        let layout = if is_ledger {
            "lrll".to_owned() + &"l".repeat(width)
        } else {
            "r|".to_owned() + &"l".repeat(columns.len())
        };
        let layout = &layout[..if is_ledger { columns.len() } else { columns.len() + 1 }];
        for piece in body.chunks(if is_ledger { LEDGER_ROWS } else { ROWS }) {
            written += &format!(
                "\\fit{{\\begin{{tabular}}{{{layout}}}\n{}  \\hline\n{}\\end{{tabular}}}}\n",
                line(header),
                piece.iter().map(line).collect::<String>()
            );
        }
    }
    written
}

/// Each branch on a line, under its parent.
fn outline(tree: &Tree, signs: Signs) -> String {
    let children = Lists::grouped(
        tree.len(),
        tree.entries().filter_map(|(id, branch)| Some((branch.parent?, id))),
    );
    let (mut pending, mut written) =
        (Vec::from_iter(tree.ids().take(1).map(|root| (root, 0))), String::new());
    while let Some((id, depth)) = pending.pop() {
        written += &format!(
            "\\step{{\\hspace*{{{}pt}}{}}}\n",
            (depth * 6).min(400),
            inline(&tree[id].label, signs)
        );
        pending.extend(children[id].iter().rev().map(|&child| (child, depth + 1)));
    }
    written
}

fn piece(piece: &Piece, signs: Signs) -> String {
    let steps = |lines: &[Text]| {
        lines
            .iter()
            .filter(|line| !line.is_empty())
            .map(|line| format!("\\step{{{}}}\n", inline(line, signs)))
            .collect::<String>()
    };
    let drawn = |picture: Picture| format!("\\fit{{{}}}\n", tikz::picture(&picture));
    match piece {
        Piece::Step(step) if step.line().is_empty() => steps(std::slice::from_ref(&step.reason)),
        Piece::Step(step) if step.reason.is_empty() => steps(&step.marked_line().split('\n')),
        Piece::Step(step) => format!(
            "{}\\why{{{}}}\n",
            steps(&step.marked_line().split('\n')),
            inline(&step.reason, signs)
        ),
        Piece::Caption(caption) => format!("\\subsubsection*{{{}}}\n", inline(caption, signs)),
        Piece::Table { rows, is_ledger } => table(rows, *is_ledger, signs),
        Piece::Lines(lines) => steps(lines),
        Piece::Tree(tree) => (tree.len() <= MAX_DRAWN_BRANCHES)
            .then(|| Picture::of_tree(tree, signs))
            .flatten()
            .map_or_else(|| outline(tree, signs), drawn),
        Piece::Machine(machine) => (machine.state_count() <= MAX_DRAWN_STATES)
            .then(|| Picture::of_machine(machine, signs))
            .flatten()
            .map(drawn)
            .unwrap_or_default(),
    }
}

pub fn document(title: &Text, working: &Working, signs: Signs) -> String {
    // A picture's labels are escaped as they stand, so they must not be spelled out in ASCII first.
    let signs = Signs { is_ascii: false, ..signs };
    let part = |part: &Part| {
        format!(
            "\n\\subsection*{{{}}}\n{}",
            inline(&part.heading, signs),
            pieces(part).iter().map(|each| piece(each, signs)).collect::<String>()
        )
    };
    format!(
        "{PREAMBLE}\n\\section*{{{}}}\n{}\\end{{document}}",
        inline(title, signs),
        working.parts.iter().map(part).collect::<String>()
    )
}
