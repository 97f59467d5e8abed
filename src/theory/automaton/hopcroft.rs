//! Hopcroft's minimization in O(n log n), for when no working is wanted.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::StateId;
use super::dfa::Dfa;
use super::partition::Partition;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::{Id, IdSet, IdVec, Lists, id_type};
use crate::theory::symbols::SymbolId;

id_type!(BlockId);

const MAX_ROUNDS: usize = 32;
const FEW_PRINTS: usize = 4;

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
    /// The states that have one key start in one block. Those with one key must be side by side.
    fn of(count: usize, sorted: impl Iterator<Item = (u32, StateId)>) -> Self {
        let mut own = Self {
            states: Vec::with_capacity(count),
            position: IdVec::filled(count, 0),
            block_of: IdVec::filled(count, BlockId::new(0)),
            blocks: IdVec::with_capacity(count),
            touched: Vec::new(),
        };
        let mut last = None;
        for (place, (key, state)) in (0..).zip(sorted) {
            let block = match last {
                Some((last_key, block)) if last_key == key => block,
                _ => own.blocks.push(Block { range: place..place, marked: 0 }),
            };
            own.blocks[block].range.end += 1;
            own.states.push(state);
            (own.position[state], own.block_of[state], last) = (place, block, Some((key, block)));
        }
        own
    }

    /// By fingerprint where that is worth a sort, and otherwise F and Q − F.
    fn initial(dfa: &Dfa) -> Self {
        let Some(prints) = fingerprints(dfa) else {
            let accepting = dfa.accepting.iter().map(|state| (1, state));
            let others = dfa.states().filter(|&state| !dfa.accepting.contains(state));
            return Self::of(dfa.state_count(), accepting.chain(others.map(|state| (0, state))));
        };
        let mut sorted: Vec<_> = prints.entries().map(|(state, &print)| (print, state)).collect();
        drop(prints);
        radsort::sort_by_key(&mut sorted, |&(print, _)| print);
        Self::of(dfa.state_count(), sorted.into_iter())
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
/// There are none if they turn out to part hardly any.
fn fingerprints(dfa: &Dfa) -> Option<IdVec<StateId, u32>> {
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
    (distinct > FEW_PRINTS).then_some(prints)
}

fn roughly_distinct(prints: &[u32]) -> usize {
    let bits = (4 * prints.len()).next_power_of_two().ilog2().clamp(10, 31);
    let mut seen = FixedBitSet::with_capacity(1 << bits);
    prints.iter().for_each(|print| seen.insert((print >> (32 - bits)) as usize));
    seen.count_ones(..)
}

pub fn hopcroft(dfa: &Dfa, budget: &Budget) -> Result<Partition, Exhausted> {
    let mut blocks = Blocks::initial(dfa);
    // A block of one state cannot be split, so the moves out of it do not matter.
    let crowded = || {
        let all = blocks.blocks.ids().map(|block| blocks.members(block));
        all.filter(|members| members.len() > 1).flatten().copied()
    };
    let sources_on = |symbol: SymbolId| {
        Lists::grouped(dfa.state_count(), crowded().map(|from| (dfa.delta(from, symbol), from)))
    };
    let sources: Vec<Lists<StateId, StateId>> = dfa.alphabet.ids().map(sources_on).collect();
    let entered: IdSet<BlockId> =
        crowded().flat_map(|from| dfa.row(from)).map(|&to| blocks.block_of[to]).collect();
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
    let (count, block_of) = (blocks.blocks.len(), blocks.block_of);
    drop((sources, blocks.states, blocks.position, blocks.blocks));
    Ok(if count == dfa.state_count() {
        Partition::discrete(dfa)
    } else {
        Partition::by_id(count, &block_of)
    })
}
