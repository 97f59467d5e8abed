//! Leaders, basic blocks and the flow graph.

use indexmap::IndexSet;

use super::code_terms::{
    MAX_LISTED, heading_for, numbered_statement, origin_of, routine_name, statement_number,
    statement_text,
};
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::compiler::code::{Code, Instruction, RoutineId, VariableId};
use crate::theory::compiler::flow::{BasicBlock, BasicBlockId, Leader, Liveness, next_use};
use crate::theory::ids::{Id, IdSet};
use crate::theory::symbols::Alphabet;
use crate::working::coaching::Coaching;
use crate::working::figure::Figure;
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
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

    pub fn is_listed(&self, paper: &mut Paper) -> bool {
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
