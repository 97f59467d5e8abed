//! A DFA that reads bytes, several at a time, for words that are too long to hold.

use super::StateId;
use super::dfa::Dfa;
use crate::theory::ids::Id;
use crate::theory::symbols::SymbolId;

/// Of the table that takes several bytes in one step, so that it stays in the cache.
const MAX_STRIDE_CELLS: usize = 1 << 13;

pub struct ByteDfa<'a> {
    dfa: &'a Dfa,
    /// For each byte, its symbol, or `FOREIGN`.
    symbols: [u8; 256],
    /// By state, then by the symbols of a stride: where the row of the next state starts.
    strides: Vec<u32>,
    /// Bits for each symbol within a column of `strides`.
    bits: u32,
    stride: usize,
}

/// A bit that no symbol has.
const FOREIGN: u8 = 0x80;

impl<'a> ByteDfa<'a> {
    /// Unless a symbol is more than one letter or digit of ASCII.
    pub fn of(dfa: &'a Dfa) -> Option<Self> {
        let mut symbols = [FOREIGN; 256];
        for (number, name) in (0..).zip(dfa.alphabet.names()) {
            let &[byte] = name.as_bytes() else { return None };
            symbols[usize::from(byte.is_ascii_alphanumeric().then_some(byte)?)] = number;
        }
        let last = dfa.alphabet.len().checked_sub(1)?;
        let bits = dfa.alphabet.len().next_power_of_two().ilog2();
        let fits = |&stride: &usize| {
            (dfa.state_count() as u64) << (bits as usize * stride) <= MAX_STRIDE_CELLS as u64
        };
        let stride = [4, 2].into_iter().find(fits).unwrap_or(1);
        let row_bits = bits * stride as u32;
        let cell = |from: StateId, column: usize| {
            let symbol = |place: u32| {
                SymbolId::new((column >> (place * bits) & ((1 << bits) - 1)).min(last))
            };
            let to = (0..stride as u32).fold(from, |state, place| dfa.delta(state, symbol(place)));
            (to.index() << row_bits) as u32
        };
        let strides = dfa
            .states()
            .flat_map(|from| (0..1 << row_bits).map(move |column| cell(from, column)))
            .collect();
        Some(Self { dfa, symbols, strides, bits, stride })
    }

    /// δ̂(from, bytes). None if a byte is not a symbol.
    pub fn delta_hat(&self, from: StateId, bytes: &[u8]) -> Option<StateId> {
        match self.stride {
            4 => self.by_strides::<4>(from, bytes),
            2 => self.by_strides::<2>(from, bytes),
            _ => self.by_strides::<1>(from, bytes),
        }
    }

    fn by_strides<const STRIDE: usize>(&self, from: StateId, bytes: &[u8]) -> Option<StateId> {
        let ((strides, rest), row_bits) = (bytes.as_chunks::<STRIDE>(), self.bits * STRIDE as u32);
        let mut row = from.index() << row_bits;
        for stride in strides {
            let (mut column, mut all) = (0, 0);
            for &byte in stride.iter().rev() {
                let symbol = self.symbols[usize::from(byte)];
                (column, all) = (column << self.bits | usize::from(symbol), all | symbol);
            }
            if all & FOREIGN != 0 {
                return None;
            }
            row = self.strides[row + column] as usize;
        }
        rest.iter().try_fold(StateId::new(row >> row_bits), |state, &byte| {
            let symbol = self.symbols[usize::from(byte)];
            (symbol != FOREIGN).then(|| self.dfa.delta(state, SymbolId::new(symbol.into())))
        })
    }
}
