//! Writing files that JFLAP 7 opens.

use std::f64::consts::PI;

use rustc_hash::FxHashSet;
use serde_json::json;

use super::regex::OPERATORS;
use super::{HINT, SPACE};
use crate::notation::markup::xml;
use crate::notation::spelling::EPSILON_SIGNS;
use crate::theory::automaton::names::StateNames;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::budget::Budget;
use crate::theory::grammar::{Grammar, Production, Symbol};
use crate::theory::ids::{Id, IdSet};
use crate::theory::regex::terms::{Term, TermId, Terms};
use crate::theory::regex::{Closure, Node, Regex};
use crate::theory::symbols::Alphabet;

/// In JFLAP's pixels, where a state is 40 across.
const SPACING: f64 = 150.0;
const MARGIN: f64 = 90.0;
const LARGEST_RING: usize = 16;

pub fn file(kind: &str, hint: &serde_json::Value, body: &str) -> String {
    // A comment may not hold two dashes in a row.
    let hint = hint.to_string().replace('-', "\\u002d");
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>\n\t<!--{HINT}{hint}-->\n{body}</structure>"
    )
}

pub fn element(tag: &str, text: &str) -> String {
    if text.is_empty() {
        format!("<{tag}/>")
    } else {
        format!("<{tag}>{}</{tag}>", xml(&text.replace(SPACE, " ")))
    }
}

/// JFLAP draws straight edges. On a ring none passes through a state; the start is on the left.
/// More states go in rows that wave, for the same reason.
fn position(turn: usize, count: usize) -> (f64, f64) {
    if count > LARGEST_RING {
        let (row, column) = (turn / count.isqrt(), turn % count.isqrt());
        return (
            MARGIN + SPACING * column as f64 + 15.0 * (row * row % 5) as f64,
            MARGIN + SPACING * row as f64 + 15.0 * (column * column % 5) as f64,
        );
    }
    let radius = if count == 1 { 0.0 } else { SPACING / 2.0 / (PI / count as f64).sin() };
    let angle = PI + 2.0 * PI * turn as f64 / count as f64;
    (MARGIN + radius * (1.0 + angle.cos()), MARGIN + radius * (1.0 + angle.sin()))
}

pub fn states(names: &StateNames, start: StateId, accepting: &IdSet<StateId>) -> String {
    let state = |(id, name): (StateId, &str)| {
        let (x, y) =
            position((id.index() + names.len() - start.index()) % names.len(), names.len());
        let marks = [(id == start, "<initial/>"), (accepting.contains(id), "<final/>")]
            .map(|(has, mark)| if has { mark } else { "" })
            .concat();
        format!(
            "\t\t<state id=\"{}\" name=\"{}\"><x>{x:.0}.0</x><y>{y:.0}.0</y>{marks}</state>\n",
            id.index(),
            xml(name)
        )
    };
    StateId::first(names.len()).zip(names.iter()).map(state).collect()
}

pub fn print_automaton(machine: &Automaton) -> String {
    let transition = |Move { from, label, to }| {
        let read = if let Label::Symbol(symbol) = label { &machine.alphabet[symbol] } else { "" };
        format!(
            "\t\t<transition><from>{}</from><to>{}</to>{}</transition>\n",
            from.index(),
            to.index(),
            element("read", read)
        )
    };
    let body = states(&machine.names, machine.start, &machine.accepting)
        + &machine.moves().map(transition).collect::<String>();
    file(
        "fa",
        &json!({ "alphabet": machine.alphabet.names().collect::<Vec<_>>() }),
        &format!("\t<automaton>\n{body}\t</automaton>\n"),
    )
}

/// One character for each name: its own if it suits, or else its initial, or else any that is free.
pub fn letters<'a>(
    names: impl Iterator<Item = &'a str> + Clone,
    spare: impl Iterator<Item = char> + Clone,
    suits: impl Fn(char) -> bool,
) -> Option<Vec<char>> {
    let own = |name: &str| name.parse().ok().filter(|&letter| suits(letter));
    let mut taken: FxHashSet<char> = names.clone().filter_map(own).collect();
    let letter = |name: &str| {
        own(name).or_else(|| {
            name.chars()
                .take(1)
                .chain(spare.clone())
                .find(|&letter| suits(letter) && taken.insert(letter))
        })
    };
    names.map(letter).collect()
}

/// None if there are more symbols than JFLAP has characters for.
pub fn print_grammar(grammar: &Grammar) -> Option<String> {
    let names = &grammar.names;
    let heads =
        letters(names.nonterminals.names(), 'A'..='Z', |letter| letter.is_ascii_uppercase())?;
    let terminals = letters(names.terminals.names(), ('a'..='z').chain('!'..='~'), |letter| {
        letter.is_ascii_graphic() && !letter.is_ascii_uppercase() || SPACE.starts_with(letter)
    })?;
    let letter = |&symbol: &Symbol| match symbol {
        Symbol::Nonterminal(id) => heads[id.index()],
        Symbol::Terminal(id) => terminals[id.index()],
    };
    let (first, others): (Vec<&Production>, Vec<_>) =
        grammar.productions().iter().partition(|production| production.head == grammar.start);
    let is_led_by_start =
        grammar.productions().first().is_some_and(|production| production.head == grammar.start);
    let ordered = if is_led_by_start {
        grammar.productions().iter().collect()
    } else {
        [first.clone(), others].concat()
    };
    let production = |left: char, right: String| {
        format!(
            "\t<production>{}{}</production>\n",
            element("left", &left.to_string()),
            element("right", &right)
        )
    };
    // The first left side is the start, even if it derives nothing.
    let start = heads[grammar.start.index()];
    let barren = first.is_empty().then(|| production(start, start.to_string()));
    let rules = ordered
        .into_iter()
        .map(|rule| production(heads[rule.head.index()], rule.body.iter().map(letter).collect()));
    let all = heads
        .iter()
        .zip(names.nonterminals.names())
        .chain(terminals.iter().zip(names.terminals.names()));
    let renamed: serde_json::Value = all
        .map(|(letter, name)| (letter.to_string(), name))
        .filter(|(letter, name)| letter != name)
        .collect();
    Some(file(
        "grammar",
        &json!({ "names": renamed }),
        &barren.into_iter().chain(rules).collect::<String>(),
    ))
}

/// The depth of a term is bounded, so this may recurse.
fn spell(terms: &Terms, alphabet: &Alphabet, id: TermId) -> String {
    let bracketed = |part: TermId, is_bare: bool| {
        if is_bare {
            spell(terms, alphabet, part)
        } else {
            format!("({})", spell(terms, alphabet, part))
        }
    };
    let atom = |part: TermId| bracketed(part, matches!(terms[part], Term::Symbol(_)));
    match &terms[id] {
        Term::EmptySet => "ø".to_owned(),
        Term::Epsilon => "!".to_owned(),
        Term::Symbol(symbol) => alphabet[*symbol].to_owned(),
        Term::Union(parts) => {
            parts.iter().map(|&part| bracketed(part, true)).collect::<Vec<_>>().join("+")
        }
        Term::Concat(parts) => parts
            .iter()
            .map(|&part| bracketed(part, !matches!(terms[part], Term::Union(_) | Term::Epsilon)))
            .collect(),
        &Term::Closure(body, Closure::Star) => atom(body) + "*",
        &Term::Closure(body, Closure::Plus) => atom(body).repeat(2) + "*",
        &Term::Closure(body, Closure::Optional) => format!("({}+!)", bracketed(body, true)),
    }
}

/// None if JFLAP has no way to write one of its symbols, or if it would be huge with no ⁺.
pub fn print_regex(regex: &Regex, budget: &Budget) -> Option<String> {
    let is_plain = |name: &str| {
        name.parse().is_ok_and(|symbol: char| {
            !OPERATORS.contains(symbol) && !EPSILON_SIGNS.contains(&symbol)
        })
    };
    let pluses = regex
        .nodes
        .iter()
        .filter(|node| {
            matches!(node, Node::Closure(_, Closure::Plus) | Node::Repeat { max: None, .. })
        })
        .count();
    let mut terms = Terms::new(regex.alphabet.clone());
    let whole = terms
        .import(regex, budget)
        .ok()
        .filter(|_| regex.alphabet.names().all(is_plain) && pluses <= 8)?;
    let body = format!("\t{}\n", element("expression", &spell(&terms, &regex.alphabet, whole)));
    Some(file("re", &json!({ "alphabet": regex.alphabet.names().collect::<Vec<_>>() }), &body))
}
