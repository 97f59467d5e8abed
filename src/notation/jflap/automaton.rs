//! Finite automata, in the schema of JFLAP 4 to 7 and in that of JFLAP 8.

use std::collections::BTreeSet;

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::names::readable_source;
use super::{Importer, LITERAL_ADVICE, Labels, child, fault_at, text_of};
use crate::notation::automaton::NO_START;
use crate::notation::document::{DocumentKind, read};
use crate::notation::report::Detail;
use crate::notation::spelling::excerpt;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::ids::Id;
use crate::theory::symbols::Alphabet;

pub struct State {
    pub id: String,
    pub name: String,
    pub is_initial: bool,
    pub is_final: bool,
}

/// An automaton as the file has it, with whole labels on its edges.
#[derive(Default)]
pub struct Drawing {
    pub states: Vec<State>,
    edges: Vec<(StateId, String, StateId)>,
    alphabet: Vec<String>,
    /// Whether spaces part the symbols of a label, which are otherwise its characters.
    has_words: bool,
}

/// The states by their ids.
pub fn index<'a>(states: &'a [State], within: Node) -> Result<FxHashMap<&'a str, StateId>, String> {
    let index: FxHashMap<&str, StateId> =
        states.iter().map(|state| state.id.as_str()).zip(StateId::first(states.len())).collect();
    match states.len() {
        0 => Err(fault_at(within, "the automaton has no states")),
        count if count > index.len() => Err(fault_at(within, "two states have the same id")),
        _ if states.iter().filter(|state| state.is_initial).count() > 1 => {
            Err(fault_at(within, "expected one initial state, but found several"))
        }
        _ => Ok(index),
    }
}

pub fn end(index: &FxHashMap<&str, StateId>, edge: Node, id: &str) -> Result<StateId, String> {
    index.get(id.trim()).copied().ok_or_else(|| {
        fault_at(
            edge,
            &format!("this transition names the state id `{}`, and no state has it", excerpt(id)),
        )
    })
}

/// The element that holds the states, and the states. Version 4 has no wrapper and no names.
pub fn classic_states<'a, 'text>(root: Node<'a, 'text>) -> (Node<'a, 'text>, Vec<State>) {
    let parent = child(root, "automaton").unwrap_or(root);
    let state = |node: Node| {
        let id = node.attribute("id").unwrap_or_default().trim().to_owned();
        let name = node.attribute("name").unwrap_or_default().to_owned();
        State {
            id,
            name,
            is_initial: child(node, "initial").is_some(),
            is_final: child(node, "final").is_some(),
        }
    };
    (parent, parent.children().filter(|node| node.has_tag_name("state")).map(state).collect())
}

pub fn classic(root: Node) -> Result<Drawing, String> {
    let (parent, states) = classic_states(root);
    let index = index(&states, parent)?;
    let edge = |node| {
        Ok((
            end(&index, node, &text_of(node, "from"))?,
            text_of(node, "read"),
            end(&index, node, &text_of(node, "to"))?,
        ))
    };
    let edges = parent
        .children()
        .filter(|node| node.has_tag_name("transition"))
        .map(edge)
        .collect::<Result<_, String>>()?;
    Ok(Drawing { states, edges, ..Drawing::default() })
}

pub fn modern(machine: Node) -> Result<Drawing, String> {
    let section = |kind: &'static str| {
        machine
            .children()
            .filter(move |node| node.attribute("type") == Some(kind))
            .flat_map(|node| node.children())
            .filter(Node::is_element)
    };
    let id = |node| text_of(node, "id").trim().to_owned();
    let [initial, finals] =
        ["start_state", "final_states"].map(|kind| section(kind).map(id).collect::<FxHashSet<_>>());
    let state = |node| State {
        name: text_of(node, "name"),
        is_initial: initial.contains(&id(node)),
        is_final: finals.contains(&id(node)),
        id: id(node),
    };
    let states: Vec<State> = section("state_set").map(state).collect();
    let index = index(&states, machine)?;
    let end = |node, tag| end(&index, node, &child(node, tag).map(id).unwrap_or_default());
    let edges = section("transition_set")
        .map(|node| Ok((end(node, "from")?, text_of(node, "input"), end(node, "to")?)))
        .collect::<Result<_, String>>()?;
    let alphabet: Vec<String> =
        section("input_alph").filter_map(|node| node.text()).map(str::to_owned).collect();
    Ok(Drawing {
        has_words: alphabet.iter().any(|symbol| symbol.chars().nth(1).is_some()),
        states,
        edges,
        alphabet,
    })
}

/// `a+b` and `aa*b`, but not `+`, `++` or `1+`.
fn is_regex(label: &str) -> bool {
    let is_operand = |c: char| c.is_alphanumeric() || c == ')';
    let signs: Vec<char> = label.chars().filter(|c| !c.is_whitespace()).collect();
    let has_star = signs.windows(2).any(|pair| is_operand(pair[0]) && pair[1] == '*');
    let has_union = signs.windows(3).any(|three| {
        (is_operand(three[0]) || three[0] == '*')
            && matches!(three[1], '+' | '|')
            && (three[2].is_alphanumeric() || three[2] == '(')
    });
    (has_star || has_union) && read(DocumentKind::Regex, label, Detail::Faults).subject.is_some()
}

impl Importer {
    /// The words on which the edge can be taken.
    pub(super) fn words(
        &mut self,
        label: &str,
        drawing: &Drawing,
        declared: &Alphabet,
    ) -> Result<Vec<Vec<String>>, String> {
        let characters: Vec<char> = label.chars().collect();
        let choices: Vec<&str> = label.split(',').map(str::trim).collect();
        let is_meant = self.labels == Labels::AsMeant;
        Ok(match characters[..] {
            _ if declared.find(label).is_some() => vec![vec![label.to_owned()]],
            _ if drawing.has_words => vec![label.split_whitespace().map(str::to_owned).collect()],
            ['[', first, '-', last, ']']
                if first <= last && u32::from(last) - u32::from(first) < 256 =>
            {
                (first..=last).map(|symbol| self.symbol(symbol).into_iter().collect()).collect()
            }
            _ if is_meant
                && choices.len() > 1
                && choices.iter().all(|choice| !choice.is_empty()) =>
            {
                self.warnings.insert(format!(
                    "read `{}` as a choice, though JFLAP reads it as one string; {LITERAL_ADVICE}",
                    excerpt(label)
                ));
                choices
                    .iter()
                    .map(|choice| self.words(choice, drawing, declared))
                    .collect::<Result<Vec<_>, _>>()?
                    .concat()
            }
            _ if is_meant && is_regex(label) => {
                return Err(format!(
                    "the label `{}` is a whole regex, which JFLAP would match only as a string of characters; give each edge one symbol, or else {LITERAL_ADVICE}",
                    excerpt(label)
                ));
            }
            _ => vec![characters.iter().filter_map(|&character| self.symbol(character)).collect()],
        })
    }

    pub(super) fn automaton(&mut self, drawing: Drawing) -> Result<String, String> {
        let hinted = self.hint["alphabet"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|symbol| symbol.as_str());
        let declared: Alphabet = hinted.collect();
        let mut paths = Vec::new();
        for (from, label, to) in &drawing.edges {
            paths.extend(
                self.words(label, &drawing, &declared)?.into_iter().map(|word| (*from, word, *to)),
            );
        }
        let used: BTreeSet<&str> = paths
            .iter()
            .flat_map(|(_, word, _)| word)
            .chain(&drawing.alphabet)
            .map(String::as_str)
            .filter(|symbol| !symbol.trim().is_empty())
            .collect();
        let mut alphabet: Alphabet = declared.names().chain(used).collect();
        let (mut names, mut moves): (Vec<String>, _) =
            (drawing.states.iter().map(State::usual_name).collect(), Vec::new());
        for (from, word, to) in &paths {
            let mut at = *from;
            for (position, symbol) in word.iter().enumerate() {
                let next = if position + 1 == word.len() { *to } else { StateId::new(names.len()) };
                names.extend(
                    (next != *to).then(|| format!("m{}", names.len() + 1 - drawing.states.len())),
                );
                moves.push(Move {
                    from: std::mem::replace(&mut at, next),
                    label: Label::Symbol(alphabet.intern(symbol)),
                    to: next,
                });
            }
            moves.extend(word.is_empty().then_some(Move {
                from: *from,
                label: Label::Epsilon,
                to: *to,
            }));
        }
        if let Some((_, word, _)) = paths.iter().find(|(_, word, _)| word.len() > 1) {
            self.warnings.insert(format!("a label such as `{}` is a string, so it is spelled out through new states m1, m2 …", excerpt(&word.concat())));
        }
        let those = |test: fn(&State) -> bool| {
            StateId::first(drawing.states.len())
                .zip(&drawing.states)
                .filter(move |(_, state)| test(state))
                .map(|(id, _)| id)
        };
        let start = those(|state| state.is_initial).next();
        let machine = Automaton::new(
            names.into_iter().collect(),
            alphabet,
            start.unwrap_or(StateId::new(0)),
            those(|state| state.is_final).collect(),
            moves,
        );
        let source = readable_source(machine, &mut self.warnings)?;
        Ok(match start {
            Some(_) => source,
            None => format!("{NO_START}\n{}", source.replacen("\n->", "\n  ", 1)),
        })
    }
}

impl State {
    pub fn usual_name(&self) -> String {
        if self.name.trim().is_empty() {
            format!("q{}", self.id)
        } else {
            self.name.trim().to_owned()
        }
    }
}
