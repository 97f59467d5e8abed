//! The DAG of a basic block.

use super::basic_blocks::NamedBlocks;
use super::code_terms::{address_text, origin_of, routine_name, statement_text, variable_names};
use crate::notation::spelling::count;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::compiler::code::{Address, Code, Instruction, RightSide, VariableId};
use crate::theory::compiler::dag::{Dag, DagLabel, DagNode, DagNodeId};
use crate::theory::compiler::flow::BasicBlockId;
use crate::theory::ids::{Id, IdSet, IdVec};
use crate::theory::symbols::Alphabet;
use crate::working::coaching::Coaching;
use crate::working::figure::{CellAt, Figure};
use crate::working::paper::Paper;
use crate::working::step::{Light, Step, Value};
use crate::working::text::{Role, Text, text};

pub fn dag_node_name(id: DagNodeId) -> Text {
    Text::new(Role::State, &format!("n{}", id.index() + 1))
}

pub fn dag_label(code: &Code, label: DagLabel) -> Text {
    match label {
        DagLabel::Leaf(address @ Address::Variable(_)) => text!("{}₀", address_text(code, address)),
        DagLabel::Leaf(address) => address_text(code, address),
        DagLabel::Binary(operator) => text!("{}", operator.terms().0),
        DagLabel::Negate => text!("minus"),
        DagLabel::IntToReal => text!("inttoreal"),
        DagLabel::Element => text!("=[]"),
        DagLabel::Store => text!("[]="),
        DagLabel::Call(routine) => text!("call {}", routine_name(code, routine)),
    }
}

/// The last node first, so that edges run from left to right.
fn dag_drawing(code: &Code, dag: &Dag) -> Automaton {
    let (state, mut labels) =
        (|id: DagNodeId| StateId::new(dag.nodes.len() - 1 - id.index()), Alphabet::default());
    let edges = dag.nodes.entries().flat_map(|(id, node)| {
        (1..).zip(&node.children).map(move |(place, &child)| (id, place, child))
    });
    let moves = edges
        .map(|(id, place, child): (_, usize, _)| Move {
            from: state(id),
            label: Label::Symbol(labels.intern(&place.to_string())),
            to: state(child),
        })
        .collect();
    let name = |node: &DagNode| {
        Text::join(
            [dag_label(code, node.label)]
                .into_iter()
                .chain(variable_names(code, node.names.iter().copied())),
            " ",
        )
        .as_str()
        .to_owned()
    };
    Automaton::new(
        dag.nodes.iter().rev().map(name).collect(),
        labels,
        StateId::new(0),
        IdSet::default(),
        moves,
    )
}

pub fn build_dag(blocks: &NamedBlocks, block: BasicBlockId, paper: &mut Paper) -> Dag {
    let (code, routine, mut dag) = (blocks.code, blocks.routine, Dag::default());
    blocks.is_listed(paper);
    paper.part(text!("DAG of {}", blocks.name(Some(block))));
    let table = paper.figure(Figure::table(
        ["Node", "Label", "Children", "Names"].map(|title| text!("{}", title)),
    ));
    let mut shown: IdVec<DagNodeId, Vec<VariableId>> = IdVec::default();
    for position in blocks.liveness.graph[block].instructions.clone() {
        let (known, instruction) = (dag.nodes.len(), blocks.instructions()[position]);
        let Some(found) = dag.add(instruction, code).filter(|_| paper.is_open()) else { continue };
        for (id, node) in dag.nodes.entries() {
            if id.index() == shown.len() {
                let cells = [
                    dag_node_name(id),
                    dag_label(code, node.label),
                    Text::join(node.children.iter().copied().map(dag_node_name), " "),
                ];
                cells
                    .into_iter()
                    .enumerate()
                    .for_each(|(column, cell)| paper.write(table, id.index(), column, cell));
                shown.push(Vec::new());
            }
            if std::mem::replace(&mut shown[id], node.names.clone()) != node.names {
                paper.write(
                    table,
                    id.index(),
                    3,
                    Text::join(variable_names(code, node.names.iter().copied()), " "),
                );
            }
        }
        let (node, is_new) = (&dag.nodes[found], found.index() >= known);
        let over = text!(
            "{}({})",
            dag_label(code, node.label),
            Text::join(node.children.iter().copied().map(dag_node_name), ", ")
        );
        let reason = match (instruction, is_new) {
            (Instruction::Assign(_, RightSide::Copy(_)), _) => {
                text!("A copy makes no operator node: the name joins the node of its right side.")
            }
            (Instruction::Store { .. } | Instruction::Call { .. }, _) => {
                text!("{} is always new, and kills the nodes whose value it may change.", over)
            }
            (_, true)
                if let Some((killed, _)) = dag.nodes.entries().find(|&(id, other)| {
                    id != found && other.label == node.label && other.children == node.children
                }) =>
            {
                text!(
                    "{} is {} too, but a store or a call has killed it, so this one is new.",
                    dag_node_name(killed),
                    over
                )
            }
            (_, true) => text!("No node is {} yet, so it is new.", over),
            (_, false) => text!("{} is there already: a common subexpression.", over),
        };
        paper.light(Light::Cell(table, CellAt { row: found.index(), column: 0 }));
        paper.coach(|| Coaching::hint(text!("Find the nodes that hold its operands now. Is there a node with this operator over them?")).or(is_new.then(|| text!("new"))));
        let statement = statement_text(code, routine, position);
        let step = Step::new(text!("{}\t is ", statement)).finds(
            text!("Which node is {}? Give its name, or new.", statement),
            Value::One(dag_node_name(found)),
        );
        paper.step(step.because(reason).at(origin_of(code, routine, position)));
    }
    if paper.is_open() && !dag.nodes.is_empty() {
        let (drawing, leaves) = (
            dag_drawing(code, &dag),
            dag.nodes.iter().filter(|node| matches!(node.label, DagLabel::Leaf(_))).count(),
        );
        if !paper.is_for_practice() {
            paper.exhibit(&drawing);
        }
        paper.coach(|| {
            Coaching::hint(text!("Count the leaves too."))
                .asking(text!("How many nodes has the DAG?"))
                .result()
        });
        let step = Step::equation(
            text!("nodes({})", blocks.name(Some(block))),
            Text::default(),
            Value::One(text!("{}", dag.nodes.len())),
        );
        paper.step(step.because(text!(
            "{} of them are leaves, which hold the values that the block starts with. It has {}.",
            leaves,
            count(drawing.moves().count(), "edge")
        )));
    }
    dag
}
