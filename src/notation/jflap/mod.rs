//! JFLAP's files. Reading one gives the source of a document in our own notation.

mod automaton;
mod export;
mod grammar;
mod names;
mod pushdown;
mod regex;

use indexmap::IndexSet;
use roxmltree::Node;

use super::document::DocumentKind;
use super::spelling::excerpt;

pub use export::{print_automaton, print_grammar, print_regex};
pub use pushdown::print_pushdown;

/// JFLAP has no place for an alphabet, or for long names in a grammar. A comment that starts so keeps them.
const HINT: &str = "deltahat ";
/// A symbol of ours cannot be a space.
const SPACE: &str = "␣";
const LITERAL_ADVICE: &str = "literal:FILE reads it as JFLAP does";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Labels {
    /// `a,b` is a choice, and `λ` is the empty word.
    AsMeant,
    Literal,
}

pub struct Imported {
    pub kind: DocumentKind,
    pub source: String,
    /// The notes that were stuck on the canvas.
    pub notes: String,
    pub warnings: Vec<String>,
}

struct Importer {
    labels: Labels,
    /// What our own export left in a comment.
    hint: serde_json::Value,
    warnings: IndexSet<String>,
}

pub fn is_jflap(text: &str) -> bool {
    let start = text.trim_start();
    start.starts_with("<?xml")
        || start.starts_with("<structure>")
        || start.starts_with("<structure type")
        || start.starts_with("<!--") && text.contains("<structure")
}

fn child<'a, 'text>(parent: Node<'a, 'text>, tag: &str) -> Option<Node<'a, 'text>> {
    parent.children().find(|node| node.has_tag_name(tag))
}

/// Untrimmed, and empty if the element is missing.
fn text_of(parent: Node, tag: &str) -> String {
    child(parent, tag)
        .into_iter()
        .flat_map(|node| node.children())
        .filter(Node::is_text)
        .filter_map(|node| node.text())
        .collect()
}

fn fault_at(node: Node, message: &str) -> String {
    format!("line {}: {message}", node.document().text_pos_at(node.range().start).row)
}

fn type_name(kind: &str) -> &'static str {
    match kind {
        "turing" | "turingbb" | "tm" | "block_tm" => "a Turing machine",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "lsystem" => "an L-system",
        _ if kind.contains("pumping") => "a pumping lemma game",
        _ => "something else",
    }
}

/// Since the XML reader recurses, a file nested more deeply than JFLAP ever writes is not given to it.
fn is_too_deep(text: &str) -> bool {
    let mut depth = 0usize;
    text.split('<').skip(1).any(|tag| {
        let is_empty = tag.split_once('>').is_some_and(|(inside, _)| {
            inside.ends_with('/') && inside.matches(['"', '\'']).count() % 2 == 0
        });
        match tag.chars().next() {
            Some('/') => depth = depth.saturating_sub(1),
            Some('!' | '?') => {}
            _ => depth += usize::from(!is_empty),
        }
        depth > 64
    })
}

pub fn import(text: &str, labels: Labels) -> Result<Imported, String> {
    if is_too_deep(text) {
        return Err("it is not a JFLAP file: its elements are nested too deeply".to_owned());
    }
    let document = roxmltree::Document::parse(text.trim_start())
        .map_err(|error| format!("it is not a whole JFLAP file: {error}"))?;
    let root = document.root_element();
    if !root.has_tag_name("structure") {
        return Err(format!(
            "it is XML, but not JFLAP's: expected <structure>, but found <{}>",
            excerpt(root.tag_name().name())
        ));
    }
    let comments = document
        .descendants()
        .filter(Node::is_comment)
        .filter_map(|node| node.text()?.strip_prefix(HINT));
    let hint =
        comments.filter_map(|json| serde_json::from_str(json).ok()).next().unwrap_or_default();
    let mut importer = Importer { labels, hint, warnings: IndexSet::new() };
    // JFLAP 8 wraps the machine in the panels that showed it.
    let is_machine = |node: &Node| {
        node.has_tag_name("structure")
            && node
                .attribute("type")
                .is_some_and(|kind| !kind.contains("panel") && !kind.contains("graph"))
    };
    let modern = root.descendants().find(is_machine).filter(|_| child(root, "type").is_none());
    let kind = modern
        .and_then(|node| node.attribute("type"))
        .map_or_else(|| text_of(root, "type").trim().to_owned(), str::to_owned);
    let (kind, source) = match (kind.as_str(), modern) {
        ("fa", None) => (DocumentKind::Automaton, importer.automaton(automaton::classic(root)?)?),
        ("fsa", Some(machine)) => {
            (DocumentKind::Automaton, importer.automaton(automaton::modern(machine)?)?)
        }
        ("pda", None) => (DocumentKind::Pushdown, importer.pushdown(root)?),
        ("grammar", None) => (DocumentKind::Grammar, importer.grammar(root)?),
        ("re", None) => (DocumentKind::Regex, importer.regex(&text_of(root, "expression"))),
        ("", _) => return Err("the file does not say what it holds: expected a <type>".to_owned()),
        (other, Some(_)) => {
            return Err(format!(
                "this JFLAP 8 file has the type `{}`, and of those only finite automata are read",
                excerpt(other)
            ));
        }
        (other, None) => {
            return Err(format!(
                "this JFLAP file holds {} (type `{}`), which deltahat does not read",
                type_name(other),
                excerpt(other)
            ));
        }
    };
    let notes = root
        .descendants()
        .filter(|node| node.has_tag_name("note"))
        .map(|note| text_of(note, "text"));
    Ok(Imported {
        kind,
        source,
        notes: notes.filter(|note| !note.trim().is_empty()).collect::<Vec<_>>().join("\n"),
        warnings: importer.warnings.into_iter().collect(),
    })
}

impl Importer {
    /// One character of a label as a symbol, or none if it was typed for the empty word.
    fn symbol(&mut self, character: char) -> Option<String> {
        if self.labels == Labels::AsMeant && matches!(character, 'λ' | 'ε' | 'ϵ' | 'Λ') {
            self.warnings.insert(format!("read `{character}` as the empty word, though JFLAP reads it as a symbol; {LITERAL_ADVICE}"));
            return None;
        }
        if character.is_whitespace() {
            self.warnings
                .insert(format!("JFLAP reads a space as a symbol, and it is written {SPACE} here"));
            return Some(SPACE.to_owned());
        }
        Some(character.to_string())
    }
}
