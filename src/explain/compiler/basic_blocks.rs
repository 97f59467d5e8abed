//! Leaders, basic blocks and the flow graph; next use and liveness in a block; and its DAG.

use indexmap::IndexSet;

use super::code_terms::{
    MAX_LISTED, address_text, heading_for, numbered_statement, origin_of, routine_name,
    statement_number, statement_text, variable_name, variable_names,
};
use crate::notation::spelling::count;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::compiler::code::{Address, Code, Instruction, RightSide, RoutineId, VariableId};
use crate::theory::compiler::dag::{Dag, DagLabel, DagNode, DagNodeId};
use crate::theory::compiler::flow::{BasicBlock, BasicBlockId, Leader, Liveness, next_use};
use crate::theory::ids::{Id, IdSet, IdVec};
use crate::theory::symbols::Alphabet;
use crate::working::coaching::Coaching;
use crate::working::figure::{CellAt, Figure};
use crate::working::paper::Paper;
use crate::working::step::{Light, Step, Value};
use crate::working::text::{Role, Text, text};

/// Blocks are numbered through all the routines.
pub struct NamedBlocks<'a> {
    pub code: &'a Code,
    pub routine: RoutineId,
    pub liveness: Liveness,
    first: usize,
}

impl<'a> NamedBlocks<'a> {
    pub fn all(code: &'a Code) -> Vec<Self> {
        let mut first = 1;
        let named = |(routine, _)| {
            let liveness = Liveness::of(code, routine);
            first += liveness.graph.len();
            Self { code, routine, first: first - liveness.graph.len(), liveness }
        };
        code.defined_routines().map(named).collect()
    }

    /// None is the exit.
    pub fn name(&self, block: Option<BasicBlockId>) -> Text {
        Text::new(
            Role::State,
            &block.map_or("exit".to_owned(), |id| format!("B{}", self.first + id.index())),
        )
    }

    pub fn number(&self, position: usize) -> Text {
        statement_number(self.code, self.routine, position)
    }

    pub fn instructions(&self) -> &'a [Instruction] {
        &self.code.routines[self.routine].instructions
    }

    pub fn successors(&self, block: BasicBlockId) -> Vec<Text> {
        self.liveness.graph[block].successors().map(|next| self.name(next)).collect()
    }

    fn is_listed(&self, paper: &mut Paper) -> bool {
        paper.admits(self.instructions().len() <= MAX_LISTED)
    }

    fn drawing(&self) -> Automaton {
        let graph = &self.liveness.graph;
        let state =
            |block: Option<BasicBlockId>| StateId::new(block.map_or(graph.len(), Id::index));
        let (mut labels, mut moves) = (Alphabet::default(), Vec::new());
        for (id, block) in graph.entries() {
            let names = if block.jumps_to.and(block.falls_to).is_some() {
                ["yes", "no"]
            } else {
                ["goto", "next"]
            };
            let edges = [block.jumps_to, block.falls_to]
                .into_iter()
                .zip(names)
                .filter_map(|(to, name)| Some((to?, name)));
            moves.extend(edges.map(|(to, name)| Move {
                from: state(Some(id)),
                label: Label::Symbol(labels.intern(name)),
                to: state(to),
            }));
        }
        let names = graph
            .ids()
            .map(Some)
            .chain([None])
            .map(|block| self.name(block).as_str().to_owned())
            .collect();
        Automaton::new(names, labels, StateId::new(0), IdSet::from_iter([state(None)]), moves)
    }

    /// For each name of a statement, how it stands just after that: `used at 5`, `live` or `dead`.
    pub fn needs(
        &self,
        block: BasicBlockId,
        position: usize,
        live: &IdSet<VariableId>,
    ) -> Vec<(VariableId, Text)> {
        let instruction = self.instructions()[position];
        let named: IndexSet<VariableId> =
            instruction.defines().into_iter().chain(instruction.uses()).collect();
        let need = |variable| match next_use(
            self.instructions(),
            position + 1..self.liveness.graph[block].instructions.end,
            variable,
        ) {
            Some(later) => text!("used at {}", self.number(later)),
            None => text!("{}", if live.contains(variable) { "live" } else { "dead" }),
        };
        named.into_iter().map(|variable| (variable, need(variable))).collect()
    }
}

pub fn find_blocks(blocks: &NamedBlocks, paper: &mut Paper) {
    let (code, routine, graph) = (blocks.code, blocks.routine, &blocks.liveness.graph);
    if !blocks.is_listed(paper) {
        return;
    }
    paper.part(heading_for("Basic blocks", code, routine));
    let table = paper.figure(Figure::table([text!("Block"), text!("#"), text!("Statement")]));
    for position in 0..blocks.instructions().len() {
        paper.write(table, position, 1, blocks.number(position));
        paper.write(table, position, 2, statement_text(code, routine, position));
    }
    let why = |block: &BasicBlock| match block.leader {
        Leader::First => text!("it is the first statement"),
        Leader::Target(jump) => text!("{} jumps to it", blocks.number(jump)),
        Leader::AfterJump => text!("it follows a jump"),
    };
    let is_asked = paper.is_for_practice();
    for (id, block) in graph.entries() {
        let start = block.instructions.start;
        paper.fill(table, start, 0, blocks.name(Some(id)));
        if !is_asked {
            let extent = if block.instructions.len() > 1 {
                text!(" to {}", blocks.number(block.instructions.end - 1))
            } else {
                Text::default()
            };
            let reason = text!(
                "{} is a leader: {}. A block runs up to the next leader.",
                blocks.number(start),
                why(block)
            );
            paper.step(
                Step::new(text!("{} is {}{}", blocks.name(Some(id)), blocks.number(start), extent))
                    .because(reason)
                    .at(origin_of(code, routine, start)),
            );
        }
    }
    let rule = text!(
        "The leaders are the first statement, each target of a jump, and each statement after a jump."
    );
    paper.coach(|| {
        let reason = |position| {
            (
                blocks.number(position),
                graph
                    .iter()
                    .find(|block| block.instructions.start == position)
                    .map_or(text!("nothing jumps to it, and it follows no jump"), why),
            )
        };
        Coaching::hint(rule.clone()).reasons((0..blocks.instructions().len()).map(reason)).result()
    });
    let label = if routine == code.main() {
        text!("leaders")
    } else {
        text!("leaders({})", routine_name(code, routine))
    };
    paper.step(
        Step::equation(
            label,
            Text::default(),
            Value::Set(graph.iter().map(|block| blocks.number(block.instructions.start)).collect()),
        )
        .because(rule),
    );
    paper.part(heading_for("Flow graph", code, routine));
    let drawing = blocks.drawing();
    paper.add_states(drawing.states());
    paper.exhibit(&drawing);
    for (id, block) in graph.entries() {
        let last = block.instructions.end - 1;
        let how = match (block.jumps_to, block.falls_to) {
            (Some(_), Some(_)) => "it may jump, or fall through",
            (Some(_), None) => "it cannot fall through",
            _ => "it falls through",
        };
        let reason = text!("It ends in {}, so {}.", numbered_statement(code, routine, last), how);
        paper.add_moves(&drawing.moves_from(StateId::new(id.index())).collect::<Vec<_>>());
        paper.coach(|| Coaching::hint(text!("{} The end of the code is `exit`.", reason)).result());
        paper.step(
            Step::equation(
                text!("succ({})", blocks.name(Some(id))),
                Text::default(),
                Value::Set(blocks.successors(id)),
            )
            .because(reason)
            .at(origin_of(code, routine, last)),
        );
    }
}

pub fn scan_backwards(blocks: &NamedBlocks, paper: &mut Paper) {
    let NamedBlocks { code, routine, .. } = *blocks;
    for (id, block) in
        blocks.liveness.graph.entries().filter(|_| blocks.instructions().len() <= MAX_LISTED)
    {
        if !paper.is_open() {
            return;
        }
        paper.part(text!("Liveness and next use in {}", blocks.name(Some(id))));
        let table = paper.figure(Figure::table([text!("Statement"), text!("Just after it")]));
        block.instructions.clone().for_each(|position| {
            paper.write(table, position, 0, numbered_statement(code, routine, position))
        });
        let (after, arrays) =
            (blocks.liveness.after_each(id, blocks.instructions()), code.arrays());
        let scalars = |live: &IdSet<VariableId>| variable_names(code, live.difference(&arrays));
        let lead = text!("Live on exit: {}", Text::set(scalars(&blocks.liveness.live_out[id])));
        paper.step(Step::new(lead).because(text!(
            "These are read in a later block before they are set, or are wanted when the code ends."
        )));
        for (position, live) in block.instructions.clone().zip(&after).rev() {
            let (instruction, mut before) = (blocks.instructions()[position], live.clone());
            blocks.liveness.step_back(instruction, &mut before);
            let needs = blocks
                .needs(id, position, live)
                .into_iter()
                .map(|(variable, need)| text!("{} {}", variable_name(code, variable), need));
            paper.fill(
                table,
                position,
                1,
                Some(Text::join(needs, ", ")).filter(|cell| !cell.is_empty()).unwrap_or(text!("-")),
            );
            let why = |variable: VariableId| match () {
                () if instruction.uses().contains(&variable) => text!("this statement reads it"),
                () if instruction.defines() == Some(variable) => {
                    text!("this statement sets it without reading it")
                }
                () => text!(
                    "it is {} after this statement, which does not touch it",
                    if live.contains(variable) { "live" } else { "dead" }
                ),
            };
            let rule = text!(
                "Going back over {}: what it sets is dead, and then what it reads is live.",
                statement_text(code, routine, position)
            );
            paper.coach(|| {
                Coaching::hint(rule.clone())
                    .asking(text!("Which names are live just before {}?", blocks.number(position)))
                    .reasons(
                        code.variables
                            .ids()
                            .map(|variable| (variable_name(code, variable), why(variable))),
                    )
                    .result()
            });
            paper.step(
                Step::equation(
                    text!("in({})", blocks.number(position)),
                    Text::default(),
                    Value::Set(scalars(&before)),
                )
                .because(rule)
                .at(origin_of(code, routine, position)),
            );
        }
    }
    blocks.is_listed(paper);
}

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
