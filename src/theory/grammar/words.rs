//! The words of a context-free grammar, one length after another.

use std::collections::BTreeSet;

use super::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::IdVec;
use crate::theory::symbols::{Alphabet, SymbolId};

pub type WordSet = BTreeSet<Vec<SymbolId>>;

/// The work allowed has been done before the length was finished.
pub struct TooMany;

pub struct Words<'a> {
    grammar: &'a Grammar,
    /// The one word of each terminal, spelled in the alphabet that was given.
    terminals: IdVec<SymbolId, WordSet>,
    /// By length.
    derived: IdVec<NonterminalId, Vec<WordSet>>,
    /// For each prefix of a body, from the empty one, its words by length.
    prefixes: IdVec<ProductionId, Vec<Vec<WordSet>>>,
    lengths: usize,
    /// Each set holds only so many of its first words, which is enough to find as many of any other.
    kept: usize,
    /// How many words have been joined, or looked for.
    pub work: usize,
}

impl<'a> Words<'a> {
    /// The alphabet holds every terminal, so that two grammars can spell their words alike.
    pub fn new(grammar: &'a Grammar, alphabet: &Alphabet) -> Self {
        let spelled = |name| alphabet.find(name).map(|symbol| vec![symbol]).into_iter().collect();
        Self {
            grammar,
            terminals: grammar.names.terminals.names().map(spelled).collect(),
            derived: IdVec::filled(grammar.names.nonterminals.len(), Vec::new()),
            prefixes: grammar
                .productions()
                .iter()
                .map(|production| vec![Vec::new(); production.body.len() + 1])
                .collect(),
            lengths: 0,
            kept: usize::MAX,
            work: 0,
        }
    }

    pub fn keeping(self, kept: usize) -> Self {
        Self { kept, ..self }
    }

    /// `grow`, for as long as the words fit the budget.
    pub fn grow_within(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        let word_bytes = 2 * size_of::<Vec<SymbolId>>() + self.lengths * size_of::<SymbolId>();
        self.grow(budget.max_bytes() / word_bytes)
            .or_else(|TooMany| budget.check_room::<u8>(usize::MAX))?;
        budget.check_cancelled()
    }

    /// For a length that has been finished.
    pub fn of(&self, head: NonterminalId, length: usize) -> &WordSet {
        &self.derived[head][length]
    }

    /// Finds the words of the next length, starting from 0.
    pub fn grow(&mut self, max_work: usize) -> Result<(), TooMany> {
        let length = self.lengths;
        self.lengths += 1;
        self.derived.ids().for_each(|head| self.derived[head].push(WordSet::default()));
        for id in self.prefixes.ids() {
            self.prefixes[id].iter_mut().for_each(|sets| sets.push(WordSet::default()));
            self.prefixes[id][0][length].extend((length == 0).then(Vec::new));
        }
        // Only a split that gives one side the whole length can gain from a second pass.
        let mut splits: Vec<usize> = (0..=length).collect();
        loop {
            let mut has_grown = false;
            for id in self.grammar.productions().ids().rev() {
                has_grown |= self.extend(id, length, &splits, max_work)?;
            }
            if !has_grown {
                return Ok(());
            }
            splits = vec![0, length];
        }
    }

    /// Whether the head has gained a word.
    fn extend(
        &mut self,
        id: ProductionId,
        length: usize,
        splits: &[usize],
        max_work: usize,
    ) -> Result<bool, TooMany> {
        let production = &self.grammar.productions()[id];
        let prefixes = &mut self.prefixes[id];
        for (dot, &symbol) in production.body.iter().enumerate() {
            let (shorter, longer) = prefixes.split_at_mut(dot + 1);
            for &split in splits {
                self.work += 1;
                let ends = match symbol {
                    Symbol::Nonterminal(inner) => &self.derived[inner][length - split],
                    Symbol::Terminal(terminal) if length - split == 1 => &self.terminals[terminal],
                    Symbol::Terminal(_) => continue,
                };
                let starts = &shorter[dot][split];
                self.work = self
                    .work
                    .saturating_add(starts.len().saturating_mul(ends.len()).min(self.kept));
                if self.work > max_work {
                    return Err(TooMany);
                }
                let joined = starts
                    .iter()
                    .flat_map(|start| ends.iter().map(move |end| [start.as_slice(), end].concat()));
                add_keeping(&mut longer[0][length], joined, self.kept);
            }
        }
        let found = prefixes[production.body.len()][length].iter().cloned();
        Ok(add_keeping(&mut self.derived[production.head][length], found, self.kept))
    }
}

/// The new words come in order. Whether any of them has stayed.
fn add_keeping(set: &mut WordSet, words: impl Iterator<Item = Vec<SymbolId>>, kept: usize) -> bool {
    let mut has_changed = false;
    for word in words.take(kept) {
        if set.len() == kept && set.last().is_none_or(|last| *last <= word) {
            break;
        }
        has_changed |= set.insert(word);
        if set.len() > kept {
            set.pop_last();
        }
    }
    has_changed
}
