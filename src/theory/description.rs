//! Languages given by conditions on their words, and the DFA that remembers just enough for them.

use std::cmp::Ordering;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::automaton::dfa::Dfa;
use super::automaton::hopcroft::hopcroft;
use super::automaton::minimize::quotient;
use super::automaton::names::StateNames;
use super::automaton::subset::Trap;
use super::automaton::{Automaton, Label, Move, StateId};
use super::budget::{Budget, Exhausted};
use super::ids::{Id, IdVec, id_type};
use super::symbols::{Alphabet, SymbolId};

/// A number that can be worked out while reading a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Length,
    Count(SymbolId),
    /// The symbols are digits.
    DigitSum,
    /// The symbols are 0 and 1, and the empty word is worth 0.
    BinaryValue,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Exactly,
    AtLeast,
    AtMost,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    StartsWith(Vec<SymbolId>),
    EndsWith(Vec<SymbolId>),
    Contains(Vec<SymbolId>),
    Compares(Quantity, Comparison, u32),
    /// The modulus is at least 1.
    Leaves {
        quantity: Quantity,
        modulus: u32,
        remainder: u32,
    },
    /// Positions count from 1.
    FromRight(u32, SymbolId),
    FromLeft(u32, SymbolId),
    /// Of a word that is not empty, whether its first and last symbols are the same.
    EndsAgree(bool),
    FollowedBy(SymbolId, Vec<SymbolId>),
    OneOf(Vec<Vec<SymbolId>>),
}

id_type!(ConditionId);

/// A formula over the conditions. The reader bounds its depth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    Condition(ConditionId),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Description {
    pub alphabet: Alphabet,
    pub conditions: IdVec<ConditionId, Condition>,
    pub formula: Formula,
}

/// What one condition needs to know of the input so far.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Memory {
    /// Nothing that follows can change whether it holds.
    Settled(bool),
    /// The symbols that matter: all so far, or the last few.
    Symbols(Vec<SymbolId>),
    Number(u32),
    /// Positions, each from 1: from the right where the symbol was, or how far into the word that must follow.
    Positions(Vec<u32>),
}

impl Quantity {
    fn after(self, before: u32, symbol: SymbolId, alphabet: &Alphabet) -> u64 {
        let (before, digit) = (u64::from(before), || alphabet[symbol].parse().unwrap_or(0u64));
        match self {
            Self::Length => before + 1,
            Self::Count(counted) => before + u64::from(counted == symbol),
            Self::DigitSum => before + digit(),
            Self::BinaryValue => 2 * before + digit(),
        }
    }
}

impl Condition {
    fn at_first(&self) -> Memory {
        match self {
            Self::StartsWith(word) | Self::Contains(word) | Self::EndsWith(word)
                if word.is_empty() =>
            {
                Memory::Settled(true)
            }
            Self::Compares(_, Comparison::AtLeast, 0) => Memory::Settled(true),
            Self::Compares(..) | Self::Leaves { .. } | Self::FromLeft(..) => Memory::Number(0),
            Self::FromRight(..) | Self::FollowedBy(..) => Memory::Positions(Vec::new()),
            _ => Memory::Symbols(Vec::new()),
        }
    }

    fn after(&self, memory: &Memory, symbol: SymbolId, alphabet: &Alphabet) -> Memory {
        match memory {
            Memory::Settled(_) => memory.clone(),
            Memory::Symbols(read) => self.after_symbols([read.as_slice(), &[symbol]].concat()),
            Memory::Number(number) => self.after_number(*number, symbol, alphabet),
            Memory::Positions(positions) => self.after_positions(positions, symbol),
        }
    }

    fn after_symbols(&self, mut read: Vec<SymbolId>) -> Memory {
        match self {
            Self::StartsWith(word) | Self::Contains(word) if read == *word => {
                return Memory::Settled(true);
            }
            Self::StartsWith(word) if !word.starts_with(&read) => return Memory::Settled(false),
            Self::OneOf(words) if !words.iter().any(|word| word.starts_with(&read)) => {
                return Memory::Settled(false);
            }
            // The longest ending of the input that could begin the word.
            Self::EndsWith(word) | Self::Contains(word) => {
                _ = read.drain(
                    ..(0..read.len())
                        .find(|&from| word.starts_with(&read[from..]))
                        .unwrap_or(read.len()),
                )
            }
            Self::EndsAgree(_) => read = vec![read[0], read[read.len() - 1]],
            _ => {}
        }
        Memory::Symbols(read)
    }

    fn after_number(&self, number: u32, symbol: SymbolId, alphabet: &Alphabet) -> Memory {
        match *self {
            Self::Compares(quantity, comparison, bound) => {
                let next = quantity.after(number, symbol, alphabet);
                match (comparison, next.cmp(&bound.into())) {
                    (Comparison::AtLeast, Ordering::Equal | Ordering::Greater) => {
                        Memory::Settled(true)
                    }
                    (_, Ordering::Greater) => Memory::Settled(false),
                    _ => Memory::Number(next as u32),
                }
            }
            Self::Leaves { quantity, modulus, .. } => Memory::Number(
                (quantity.after(number, symbol, alphabet) % u64::from(modulus)) as u32,
            ),
            Self::FromLeft(position, wanted) if number + 1 == position => {
                Memory::Settled(symbol == wanted)
            }
            _ => Memory::Number(number + 1),
        }
    }

    fn after_positions(&self, positions: &[u32], symbol: SymbolId) -> Memory {
        let (trigger, reach) = match self {
            Self::FollowedBy(_, word)
                if positions.iter().any(|&position| word[position as usize - 1] != symbol) =>
            {
                return Memory::Settled(false);
            }
            Self::FollowedBy(trigger, word) => (Some(*trigger), word.len() as u32),
            Self::FromRight(position, wanted) => (Some(*wanted), *position),
            _ => (None, 0),
        };
        let moved = (trigger == Some(symbol))
            .then_some(1)
            .into_iter()
            .chain(positions.iter().map(|position| position + 1));
        Memory::Positions(moved.filter(|&position| position <= reach).collect())
    }

    fn holds(&self, memory: &Memory) -> bool {
        match (self, memory) {
            (_, Memory::Settled(holds)) => *holds,
            (Self::EndsWith(word), Memory::Symbols(read)) => read == word,
            (Self::OneOf(words), Memory::Symbols(read)) => words.contains(read),
            (Self::EndsAgree(same), Memory::Symbols(ends)) => {
                !ends.is_empty() && (ends.first() == ends.last()) == *same
            }
            (Self::Compares(_, comparison, bound), Memory::Number(number)) => {
                *comparison == Comparison::AtMost || number == bound
            }
            (Self::Leaves { remainder, .. }, Memory::Number(number)) => number == remainder,
            (Self::FromRight(position, _), Memory::Positions(positions)) => {
                positions.contains(position)
            }
            (Self::FollowedBy(..), Memory::Positions(owed)) => owed.is_empty(),
            _ => false,
        }
    }
}

impl Formula {
    fn holds(&self, condition: &impl Fn(ConditionId) -> bool) -> bool {
        match self {
            Self::Condition(id) => condition(*id),
            Self::Not(inner) => !inner.holds(condition),
            Self::All(parts) => parts.iter().all(|part| part.holds(condition)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(condition)),
        }
    }
}

/// One memory for each condition.
pub type Situation = Vec<Memory>;

pub struct Design {
    /// Minimal and complete, with the states q0, q1 … in order of discovery.
    pub dfa: Automaton,
    /// The situations that each state stands for.
    pub situations: IdVec<StateId, Vec<Situation>>,
}

/// Follows every situation that can arise, then merges those that no word tells apart.
pub fn design(description: &Description, budget: &Budget) -> Result<Design, Exhausted> {
    let Description { alphabet, conditions, formula } = description;
    let mut situations = IndexSet::<Situation, FxBuildHasher>::from_iter([conditions
        .iter()
        .map(Condition::at_first)
        .collect()]);
    let (mut moves, mut held, mut from) = (Vec::new(), 0, 0);
    while let Some(situation) = situations.get_index(from).cloned() {
        for symbol in alphabet.ids() {
            let next = conditions
                .iter()
                .zip(&situation)
                .map(|(condition, memory)| condition.after(memory, symbol, alphabet));
            let to = StateId::new(situations.insert_full(next.collect()).0);
            moves.push(Move { from: StateId::new(from), label: Label::Symbol(symbol), to });
        }
        let weight = |memory: &Memory| match memory {
            Memory::Symbols(symbols) => symbols.len(),
            Memory::Positions(positions) => positions.len(),
            _ => 0,
        };
        held += situation.iter().map(|memory| 12 + weight(memory)).sum::<usize>()
            + 8 * alphabet.len()
            + 16;
        budget.check_states(situations.len())?;
        budget.check_room::<[u32; 2]>(held)?;
        from += 1;
    }
    let accepts = |state: &StateId| {
        formula.holds(&|id| conditions[id].holds(&situations[state.index()][id.index()]))
    };
    let accepting = StateId::first(situations.len()).filter(accepts).collect();
    let whole = Automaton::new(
        StateNames::numbered(situations.len()),
        alphabet.clone(),
        StateId::new(0),
        accepting,
        moves,
    );

    let whole = Dfa::complete(&whole, budget)?;
    let partition = hopcroft(&whole, budget)?;
    let mut dfa = quotient(&whole, &partition, Trap::Keep).automaton;
    dfa.names = dfa.states().map(|state| format!("q{}", state.index())).collect();
    let mut merged = IdVec::filled(dfa.state_count(), Vec::new());
    for (situation, class) in situations.into_iter().zip(partition.class_of.iter()) {
        merged[StateId::new(class.index())].push(situation);
    }
    Ok(Design { dfa, situations: merged })
}
