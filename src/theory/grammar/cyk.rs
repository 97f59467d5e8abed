//! The Cocke–Younger–Kasami algorithm, for a grammar in Chomsky normal form.

use super::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::IdSet;
use crate::theory::symbols::SymbolId;

/// A stretch of the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub from: usize,
    pub length: usize,
}

impl Stretch {
    /// Each way of cutting it in two.
    pub fn splits(self) -> impl Iterator<Item = [Self; 2]> {
        (1..self.length).map(move |cut| {
            [
                Self { length: cut, ..self },
                Self { from: self.from + cut, length: self.length - cut },
            ]
        })
    }
}

/// For each stretch, the nonterminals that derive it.
pub struct Triangle {
    /// By length, from 1.
    rows: Vec<Vec<IdSet<NonterminalId>>>,
}

impl Triangle {
    pub fn of(grammar: &Grammar, word: &[SymbolId], budget: &Budget) -> Result<Self, Exhausted> {
        let size = word.len().saturating_mul(word.len()) / 2;
        budget.check_room::<u8>(size.saturating_mul(
            2 * size_of::<IdSet<NonterminalId>>() + grammar.names.nonterminals.len() / 8,
        ))?;
        budget.check_steps(
            size.saturating_mul(word.len() / 3 + 1)
                .saturating_mul(grammar.productions().len() / 4 + 1),
        )?;
        let mut triangle = Self { rows: Vec::new() };
        for length in 1..=word.len() {
            budget.check_cancelled()?;
            let cell = |from| {
                let derives = |&id: &ProductionId| match *grammar.body(id) {
                    [Symbol::Terminal(terminal)] => length == 1 && word[from] == terminal,
                    _ => triangle.split_for(grammar.body(id), Stretch { from, length }).is_some(),
                };
                grammar
                    .productions()
                    .ids()
                    .filter(derives)
                    .map(|id| grammar.productions()[id].head)
                    .collect()
            };
            let row = (0..=word.len() - length).map(cell).collect();
            triangle.rows.push(row);
        }
        Ok(triangle)
    }

    pub fn cell(&self, stretch: Stretch) -> &IdSet<NonterminalId> {
        &self.rows[stretch.length - 1][stretch.from]
    }

    /// The first cut at which a body B C derives the stretch.
    pub fn split_for(&self, body: &[Symbol], stretch: Stretch) -> Option<[Stretch; 2]> {
        let [Symbol::Nonterminal(first), Symbol::Nonterminal(second)] = *body else { return None };
        stretch.splits().find(|&[left, right]| {
            self.cell(left).contains(first) && self.cell(right).contains(second)
        })
    }

    pub fn stretches(&self) -> impl Iterator<Item = Stretch> {
        (1..)
            .zip(&self.rows)
            .flat_map(|(length, row)| (0..row.len()).map(move |from| Stretch { from, length }))
    }

    pub fn accepts(&self, grammar: &Grammar) -> bool {
        match self.rows.len() {
            0 => {
                grammar.productions_of(grammar.start).iter().any(|&id| grammar.body(id).is_empty())
            }
            length => self.cell(Stretch { from: 0, length }).contains(grammar.start),
        }
    }
}
