//! Graphviz's DOT.

use super::edges;
use crate::notation::spelling::Signs;
use crate::render::line::line;
use crate::theory::automaton::{Automaton, StateId};
use crate::theory::ids::Id;
use crate::working::figure::{Branch, BranchId, Tree};

/// Graphviz also reads `&lt;` and the like in a label.
fn quoted(text: &str) -> String {
    let text = if text.contains(';') { text.replace('&', "&amp;") } else { text.to_owned() };
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

pub fn machine(machine: &Automaton, signs: Signs) -> String {
    let state = |id: StateId| {
        let shape = if machine.accepting.contains(id) { "doublecircle" } else { "circle" };
        format!("  s{} [label={}, shape={shape}];\n", id.index(), quoted(&machine.names[id]))
    };
    let edge = |(from, to, label): (StateId, StateId, String)| {
        format!("  s{} -> s{} [label={}];\n", from.index(), to.index(), quoted(&label))
    };
    let body: String =
        machine.states().map(state).chain(edges(machine, signs).into_iter().map(edge)).collect();
    format!(
        "digraph automaton {{\n  rankdir=LR;\n  start [label=\"\", shape=none, width=0, height=0];\n{body}  start -> s{};\n}}",
        machine.start.index()
    )
}

pub fn tree(tree: &Tree, signs: Signs) -> String {
    let branch = |(id, branch): (BranchId, &Branch)| {
        let edge =
            branch.parent.map(|parent| format!("  n{} -> n{};\n", parent.index(), id.index()));
        format!(
            "  n{} [label={}];\n{}",
            id.index(),
            quoted(&line(&branch.label, signs).plain()),
            edge.unwrap_or_default()
        )
    };
    let body: String = tree.entries().map(branch).collect();
    format!(
        "digraph tree {{\n  ordering=out;\n  node [shape=plaintext, height=0.3, width=0.3];\n  edge [arrowhead=none];\n{body}}}"
    )
}
