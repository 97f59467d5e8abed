//! The DAG of a basic block (Aho, Lam, Sethi and Ullman, section 8.5).

use rustc_hash::FxHashMap;

use super::code::{Address, Code, Instruction, RightSide, RoutineId, VariableId};
use super::values::Operator;
use crate::theory::ids::{IdVec, id_type};

id_type!(DagNodeId);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DagLabel {
    /// A constant, or the value that a variable comes in with.
    Leaf(Address),
    Binary(Operator),
    Negate,
    IntToReal,
    Element,
    Store,
    Call(RoutineId),
}

pub struct DagNode {
    pub label: DagLabel,
    pub children: Vec<DagNodeId>,
    /// The variables that hold its value now.
    pub names: Vec<VariableId>,
    /// A store or a call may have changed what it reads, so it cannot be used again.
    pub is_killed: bool,
}

#[derive(Default)]
pub struct Dag {
    pub nodes: IdVec<DagNodeId, DagNode>,
    current: FxHashMap<VariableId, DagNodeId>,
    parameters: Vec<DagNodeId>,
}

impl Dag {
    fn node(&mut self, label: DagLabel, children: Vec<DagNodeId>) -> DagNodeId {
        let commutes = matches!(label, DagLabel::Binary(operator) if operator.commutes());
        let is_same = |node: &DagNode| {
            !node.is_killed
                && node.label == label
                && (node.children == children
                    || commutes && node.children.iter().rev().eq(&children))
        };
        let is_killed = matches!(label, DagLabel::Store | DagLabel::Call(_));
        self.nodes.ids().find(|&id| is_same(&self.nodes[id])).unwrap_or_else(|| {
            self.nodes.push(DagNode { label, children, names: Vec::new(), is_killed })
        })
    }

    fn node_of(&mut self, address: Address) -> DagNodeId {
        address
            .variable()
            .and_then(|variable| self.current.get(&variable).copied())
            .unwrap_or_else(|| self.node(DagLabel::Leaf(address), Vec::new()))
    }

    fn kill(&mut self, is_affected: impl Fn(&DagNode) -> bool) {
        self.nodes.ids().for_each(|id| self.nodes[id].is_killed |= is_affected(&self.nodes[id]));
    }

    fn detach(&mut self, variable: VariableId) {
        self.current
            .remove(&variable)
            .into_iter()
            .for_each(|old| self.nodes[old].names.retain(|&name| name != variable));
    }

    /// The node of the value that the instruction computes, if it computes one.
    pub fn add(&mut self, instruction: Instruction, code: &Code) -> Option<DagNodeId> {
        let mut apply = |label, operands: Vec<Address>| {
            let children = operands.into_iter().map(|operand| self.node_of(operand)).collect();
            self.node(label, children)
        };
        let node = match instruction {
            Instruction::Assign(_, RightSide::Copy(from)) => self.node_of(from),
            Instruction::Assign(_, RightSide::Negate(only)) => apply(DagLabel::Negate, vec![only]),
            Instruction::Assign(_, RightSide::IntToReal(only)) => {
                apply(DagLabel::IntToReal, vec![only])
            }
            Instruction::Assign(_, RightSide::Element(array, subscript)) => {
                apply(DagLabel::Element, vec![Address::Variable(array), subscript])
            }
            Instruction::Assign(_, RightSide::Binary(operator, left, right))
            | Instruction::Jump { condition: Some((left, operator, right)), .. } => {
                apply(DagLabel::Binary(operator), vec![left, right])
            }
            Instruction::Store { array, subscript, value } => {
                let store =
                    apply(DagLabel::Store, vec![Address::Variable(array), subscript, value]);
                let array = self.nodes[store].children[0];
                self.kill(|node| node.label == DagLabel::Element && node.children[0] == array);
                store
            }
            Instruction::Param(value) => {
                let parameter = self.node_of(value);
                self.parameters.push(parameter);
                return None;
            }
            Instruction::Call { routine, .. } => {
                let children = std::mem::take(&mut self.parameters);
                self.kill(|node| node.label == DagLabel::Element || matches!(node.label, DagLabel::Leaf(Address::Variable(id)) if code.variables[id].is_global()));
                code.globals().iter().for_each(|global| self.detach(global));
                self.node(DagLabel::Call(routine), children)
            }
            _ => return None,
        };
        if let Some(defined) = instruction.defines() {
            self.detach(defined);
            self.current.insert(defined, node);
            self.nodes[node].names.push(defined);
        }
        Some(node)
    }
}
