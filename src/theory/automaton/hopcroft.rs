//! Hopcroft's minimization in O(n log n), for when no working is wanted.

use std::ops::Range;

use super::StateId;
use super::dfa::Dfa;
use super::partition::Partition;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdVec, Lists, id_type};
use crate::theory::symbols::SymbolId;

id_type!(BlockId);

/// A stretch of `Blocks::states`, with its marked states at the front.
struct Block {
    range: Range<u32>,
    marked: u32,
}

struct Blocks {
    states: Vec<StateId>,
    position: IdVec<StateId, u32>,
    block_of: IdVec<StateId, BlockId>,
    blocks: IdVec<BlockId, Block>,
    touched: Vec<BlockId>,
}

impl Blocks {
    fn whole(dfa: &Dfa) -> Self {
        let count = dfa.state_count() as u32;
        Self {
            states: dfa.states().collect(),
            position: (0..count).collect(),
            block_of: IdVec::filled(dfa.state_count(), BlockId::new(0)),
            blocks: [Block { range: 0..count, marked: 0 }].into_iter().collect(),
            touched: Vec::new(),
        }
    }

    fn members(&self, block: BlockId) -> &[StateId] {
        let range = &self.blocks[block].range;
        &self.states[range.start as usize..range.end as usize]
    }

    /// A state is marked at most once between splits, since it has one move on each symbol.
    fn mark(&mut self, state: StateId) {
        let id = self.block_of[state];
        let block = &mut self.blocks[id];
        if block.marked == 0 {
            self.touched.push(id);
        }
        let (from, to) = (self.position[state], block.range.start + block.marked);
        block.marked += 1;
        self.position[self.states[to as usize]] = from;
        self.position[state] = to;
        self.states.swap(from as usize, to as usize);
    }

    /// Parts the marked states from the rest. The smaller part is the new block, and must split others.
    fn split(&mut self, splitters: &mut Vec<BlockId>) {
        while let Some(id) = self.touched.pop() {
            let block = &mut self.blocks[id];
            let middle = block.range.start + std::mem::take(&mut block.marked);
            let (front, back) = (block.range.start..middle, middle..block.range.end);
            if back.is_empty() {
                continue;
            }
            let (smaller, larger) =
                if front.len() <= back.len() { (front, back) } else { (back, front) };
            block.range = larger;
            let new = self.blocks.push(Block { range: smaller.clone(), marked: 0 });
            for position in smaller {
                self.block_of[self.states[position as usize]] = new;
            }
            splitters.push(new);
        }
    }
}

pub fn hopcroft(dfa: &Dfa, budget: &Budget) -> Result<Partition, Exhausted> {
    let sources_on = |symbol: SymbolId| {
        Lists::grouped(dfa.state_count(), dfa.states().map(|from| (dfa.delta(from, symbol), from)))
    };
    let sources: Vec<Lists<StateId, StateId>> = dfa.alphabet.ids().map(sources_on).collect();

    let mut blocks = Blocks::whole(dfa);
    let mut splitters = Vec::new();
    dfa.accepting.iter().for_each(|state| blocks.mark(state));
    blocks.split(&mut splitters);

    let mut splitter = Vec::new();
    while let Some(block) = splitters.pop() {
        budget.check_cancelled()?;
        blocks.members(block).clone_into(&mut splitter);
        for sources in &sources {
            for &target in &splitter {
                sources[target].iter().for_each(|&source| blocks.mark(source));
            }
            blocks.split(&mut splitters);
        }
    }
    Ok(Partition::by_key(dfa, |state| blocks.block_of[state]))
}
