//! Hopcroft's minimization in O(n log n), for when no working is wanted.

use std::ops::Range;

use super::StateId;
use super::dfa::Dfa;
use super::partition::Partition;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdSet, IdVec, Lists, id_type};
use crate::theory::symbols::SymbolId;
use fixedbitset::FixedBitSet;

id_type!(BlockId);

const MAX_ROUNDS: usize = 32;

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
    /// The states that have one fingerprint start in one block.
    fn by_fingerprint(dfa: &Dfa) -> Self {
        let mut sorted: Vec<(u32, StateId)> =
            fingerprints(dfa).entries().map(|(state, &print)| (print, state)).collect();
        radsort::sort_by_key(&mut sorted, |&(print, _)| print);
        let mut position = IdVec::filled(dfa.state_count(), 0);
        let mut block_of = IdVec::filled(dfa.state_count(), BlockId::new(0));
        let (mut blocks, mut start) = (IdVec::default(), 0);
        for alike in sorted.chunk_by(|one, other| one.0 == other.0) {
            let range = start..start + alike.len() as u32;
            let block = blocks.push(Block { range: range.clone(), marked: 0 });
            alike.iter().zip(range.clone()).for_each(|(&(_, state), place)| {
                (position[state], block_of[state]) = (place, block)
            });
            start = range.end;
        }
        let states = sorted.iter().map(|&(_, state)| state).collect();
        Self { states, position, block_of, blocks, touched: Vec::new() }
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

/// A hash of what each state does on all short words, with whether it accepts as the last bit. Equivalent
/// states have the same one, so it may start the partition. It needs no search, and parts most states.
fn fingerprints(dfa: &Dfa) -> IdVec<StateId, u32> {
    let mut prints: IdVec<StateId, u32> =
        dfa.states().map(|state| dfa.accepting.contains(state).into()).collect();
    let (mut next, mut distinct) = (prints.clone(), 2);
    for _ in 0..MAX_ROUNDS {
        let mix = |print: u32, &to: &StateId| {
            (print.rotate_left(13).wrapping_add(0x7F4A_7C15) ^ prints[to]).wrapping_mul(0x9E37_79B1)
        };
        for (state, &own) in prints.entries() {
            next[state] = dfa.row(state).iter().fold(own, mix) & !1 | own & 1;
        }
        std::mem::swap(&mut prints, &mut next);
        // Another round is worth it while they part states quickly.
        let before = std::mem::replace(&mut distinct, roughly_distinct(&prints));
        if distinct < 2 * before && distinct <= before + prints.len() / 200 {
            break;
        }
    }
    prints
}

fn roughly_distinct(prints: &[u32]) -> usize {
    let bits = (4 * prints.len()).next_power_of_two().ilog2().clamp(10, 31);
    let mut seen = FixedBitSet::with_capacity(1 << bits);
    prints.iter().for_each(|print| seen.insert((print >> (32 - bits)) as usize));
    seen.count_ones(..)
}

pub fn hopcroft(dfa: &Dfa, budget: &Budget) -> Result<Partition, Exhausted> {
    let mut blocks = Blocks::by_fingerprint(dfa);
    // A block of one state cannot be split, so the moves out of it do not matter.
    let crowded =
        blocks.blocks.ids().map(|block| blocks.members(block)).filter(|members| members.len() > 1);
    let crowded: Vec<StateId> = crowded.flatten().copied().collect();

    let sources_on = |symbol: SymbolId| {
        Lists::grouped(
            dfa.state_count(),
            crowded.iter().map(|&from| (dfa.delta(from, symbol), from)),
        )
    };
    let sources: Vec<Lists<StateId, StateId>> = dfa.alphabet.ids().map(sources_on).collect();
    let entered: IdSet<BlockId> =
        crowded.iter().flat_map(|&from| dfa.row(from)).map(|&to| blocks.block_of[to]).collect();
    let (mut splitters, mut splitter): (Vec<BlockId>, _) = (entered.iter().collect(), Vec::new());
    // What enters no other block enters the largest, so that one has nothing to add.
    let largest = (0..splitters.len()).max_by_key(|&index| blocks.members(splitters[index]).len());
    largest.into_iter().for_each(|index| _ = splitters.swap_remove(index));
    while let Some(block) = splitters.pop() {
        budget.check_cancelled()?;
        splitter.clear();
        blocks.members(block).iter().for_each(|&state| splitter.push(state));
        for sources in &sources {
            for &target in &splitter {
                sources[target].iter().for_each(|&source| blocks.mark(source));
            }
            blocks.split(&mut splitters);
        }
    }
    drop(sources);
    if blocks.blocks.len() == dfa.state_count() {
        return Ok(Partition::discrete(dfa));
    }
    Ok(Partition::by_id(blocks.blocks.len(), &blocks.block_of))
}
