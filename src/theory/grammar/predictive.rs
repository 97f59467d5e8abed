//! The table-driven predictive parser (Aho, Lam, Sethi and Ullman, algorithm 4.34).

use super::earley::{Membership, Stuck, earley};
use super::ll1::Ll1Table;
use super::{Grammar, Lookahead, NonterminalId, ProductionId, Symbol};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::symbols::SymbolId;

#[derive(Clone, Copy)]
pub enum Action<'a> {
    /// Where the cell holds several entries, the choice is a general parser's.
    Expand(ProductionId),
    Match(SymbolId),
    Accept,
    Error {
        expected: &'a [Lookahead],
    },
    /// The cell holds several entries and the word is not in the language, whichever is taken.
    DeadEnd {
        head: NonterminalId,
        stuck: &'a Stuck,
    },
}

/// The stack, with its top last and without the end marker, and how much has been read.
pub struct Configuration<'a> {
    pub stack: &'a [Symbol],
    pub position: usize,
}

pub struct Parse {
    pub accepted: bool,
    /// The productions applied, up to the error if there is one.
    pub leftmost: Vec<ProductionId>,
}

/// The verdict is exact even for a grammar that is not LL(1): at the first cell with a conflict,
/// Earley's parser decides the word, and its derivation makes the choices from there on.
pub fn parse(
    grammar: &Grammar,
    table: &Ll1Table,
    word: &[SymbolId],
    budget: &Budget,
    mut observe: impl FnMut(Configuration, Action),
) -> Result<Parse, Exhausted> {
    let mut stack = vec![Symbol::Nonterminal(grammar.start)];
    let mut position = 0;
    let mut leftmost = Vec::new();
    let mut guide: Option<Vec<ProductionId>> = None;
    let accepted = loop {
        let lookahead = Lookahead::at(word, position);
        let mut report =
            |action: Action| observe(Configuration { stack: &stack, position }, action);
        match stack.last().copied() {
            None if lookahead == Lookahead::End => {
                report(Action::Accept);
                break true;
            }
            None => {
                report(Action::Error { expected: &[Lookahead::End] });
                break false;
            }
            Some(Symbol::Terminal(terminal)) if lookahead == Lookahead::Terminal(terminal) => {
                report(Action::Match(terminal));
                stack.pop();
                position += 1;
            }
            Some(Symbol::Terminal(terminal)) => {
                report(Action::Error { expected: &[Lookahead::Terminal(terminal)] });
                break false;
            }
            Some(Symbol::Nonterminal(head)) => {
                let cell = table.cell(head, lookahead);
                if cell.len() > 1 && guide.is_none() {
                    match earley(grammar, word, budget)? {
                        Membership::Derived(derivation) => guide = Some(derivation),
                        Membership::Stuck(stuck) => {
                            report(Action::DeadEnd { head, stuck: &stuck });
                            break false;
                        }
                    }
                }
                // Every choice so far was forced, so the guide starts with the same productions.
                let guided = guide.as_ref().and_then(|guide| guide.get(leftmost.len()).copied());
                let Some(production) = guided.or(cell.first().map(|entry| entry.production)) else {
                    let expected: Vec<_> = table.row(head).map(|(column, _)| column).collect();
                    report(Action::Error { expected: &expected });
                    break false;
                };
                report(Action::Expand(production));
                stack.pop();
                stack.extend(grammar.body(production).iter().rev());
                leftmost.push(production);
                budget.check_room::<[Symbol; 2]>(leftmost.len() + stack.len())?;
            }
        }
    };
    Ok(Parse { accepted, leftmost })
}
