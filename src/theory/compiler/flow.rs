//! Basic blocks, the flow graph, liveness and next use (Aho, Lam, Sethi and Ullman, section 8.4).

use std::collections::BTreeMap;
use std::ops::Range;

use super::code::{Code, Instruction, RoutineId, VariableId};
use crate::theory::ids::{Id, IdSet, IdVec, id_type};

id_type!(BasicBlockId);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leader {
    First,
    /// The jump at this position goes to it.
    Target(usize),
    AfterJump,
}

pub struct BasicBlock {
    pub instructions: Range<usize>,
    pub leader: Leader,
    /// Where its last jump goes, and where it falls through to. An inner None is the exit.
    pub jumps_to: Option<Option<BasicBlockId>>,
    pub falls_to: Option<Option<BasicBlockId>>,
}

impl BasicBlock {
    pub fn successors(&self) -> impl Iterator<Item = Option<BasicBlockId>> + use<> {
        self.jumps_to.into_iter().chain(self.falls_to.filter(|&next| Some(next) != self.jumps_to))
    }
}

pub type FlowGraph = IdVec<BasicBlockId, BasicBlock>;

pub fn flow_graph(instructions: &[Instruction]) -> FlowGraph {
    let mut leaders = BTreeMap::from([(0, Leader::First)]);
    for (position, target) in instructions
        .iter()
        .enumerate()
        .filter_map(|(position, instruction)| Some((position, instruction.target()?)))
    {
        leaders.entry(target).or_insert(Leader::Target(position));
    }
    for (position, _) in instructions.iter().enumerate().filter(|(_, instruction)| {
        matches!(instruction, Instruction::Jump { .. } | Instruction::Return(_))
    }) {
        leaders.entry(position + 1).or_insert(Leader::AfterJump);
    }
    leaders.retain(|&position, _| position < instructions.len());
    let starts: Vec<usize> = leaders.keys().copied().collect();
    let block_at = |position: usize| starts.binary_search(&position).ok().map(BasicBlockId::new);
    let block = |(index, (start, leader)): (usize, (usize, Leader))| {
        let end = starts.get(index + 1).copied().unwrap_or(instructions.len());
        let last = instructions[end - 1];
        let jumps_to = if matches!(last, Instruction::Return(_)) {
            Some(None)
        } else {
            last.target().map(block_at)
        };
        BasicBlock {
            instructions: start..end,
            leader,
            jumps_to,
            falls_to: last.falls_through().then(|| block_at(end)),
        }
    };
    leaders.into_iter().enumerate().map(block).collect()
}

/// Which variables may still be read, in one routine.
pub struct Liveness {
    pub graph: FlowGraph,
    pub live_out: IdVec<BasicBlockId, IdSet<VariableId>>,
    globals: IdSet<VariableId>,
}

impl Liveness {
    pub fn of(code: &Code, routine: RoutineId) -> Self {
        let instructions = &code.routines[routine].instructions;
        let (graph, globals) = (flow_graph(instructions), code.globals());
        let at_exit = code
            .live_at_end
            .clone()
            .filter(|_| routine == code.main())
            .unwrap_or_else(|| globals.clone());
        let mut live_in = IdVec::filled(graph.len(), IdSet::default());
        let mut liveness = Self { live_out: live_in.clone(), graph, globals };
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for id in liveness.graph.ids().rev() {
                let mut live = IdSet::default();
                liveness.graph[id]
                    .successors()
                    .for_each(|next| live.add_all(next.map_or(&at_exit, |next| &live_in[next])));
                liveness.live_out[id] = live.clone();
                instructions[liveness.graph[id].instructions.clone()]
                    .iter()
                    .rev()
                    .for_each(|&instruction| liveness.step_back(instruction, &mut live));
                has_grown |= live.difference(&live_in[id]).next().is_some();
                live_in[id] = live;
            }
        }
        liveness
    }

    /// From what is live after an instruction to what is live before it. A call may read any global.
    pub fn step_back(&self, instruction: Instruction, live: &mut IdSet<VariableId>) {
        instruction.defines().into_iter().for_each(|defined| live.remove(defined));
        instruction.uses().into_iter().for_each(|used| _ = live.insert(used));
        if matches!(instruction, Instruction::Call { .. }) {
            live.add_all(&self.globals);
        }
    }

    /// What is live after each instruction of a block.
    pub fn after_each(
        &self,
        block: BasicBlockId,
        instructions: &[Instruction],
    ) -> Vec<IdSet<VariableId>> {
        let mut live = self.live_out[block].clone();
        let after = |position: usize| {
            let after = live.clone();
            self.step_back(instructions[position], &mut live);
            after
        };
        let mut sets: Vec<_> = self.graph[block].instructions.clone().rev().map(after).collect();
        sets.reverse();
        sets
    }
}

/// The first of these positions that reads the variable's present value.
pub fn next_use(
    instructions: &[Instruction],
    mut later: Range<usize>,
    variable: VariableId,
) -> Option<usize> {
    let is_read = |position: usize| instructions[position].uses().contains(&variable);
    later
        .find(|&position| is_read(position) || instructions[position].defines() == Some(variable))
        .filter(|&position| is_read(position))
}
