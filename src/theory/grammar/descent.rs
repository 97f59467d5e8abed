//! Recursive descent: a procedure for each nonterminal, with backtracking where it is needed.

use super::ll1::Ll1Table;
use super::{Grammar, Lookahead, NonterminalId, ProductionId, Symbol};
use crate::theory::symbols::SymbolId;

/// Backtracking can take exponential time.
pub const MAX_MOVES: usize = 20_000;

/// A procedure that is running: its alternative, how far through that it is, and where it was called.
#[derive(Clone, Copy)]
pub struct Call {
    pub production: ProductionId,
    pub dot: usize,
    from: usize,
}

#[derive(Clone, Default)]
pub struct Descent {
    /// The latest last.
    pub calls: Vec<Call>,
    pub position: usize,
    pub leftmost: Vec<ProductionId>,
}

#[derive(Clone, Copy)]
pub enum DescentMove {
    Call(ProductionId),
    Match,
    Return(NonterminalId),
    /// This was wanted and is not there: a symbol, or else the end of the input.
    Fail(Option<Symbol>),
    /// Back at the latest choice, to take this alternative.
    Retry(ProductionId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum DescentEnd {
    Accepted(Vec<ProductionId>),
    Rejected,
    /// It calls itself again with nothing read.
    Endless(NonterminalId),
    TooLong,
}

/// With a table, the next symbol chooses the alternative. Without one, each is tried in turn.
pub fn descend(
    grammar: &Grammar,
    table: Option<&Ll1Table>,
    word: &[SymbolId],
    mut observe: impl FnMut(&Descent, DescentMove),
) -> DescentEnd {
    let (mut now, mut untried): (Descent, Vec<(Descent, ProductionId)>) = Default::default();
    let enter = |now: &mut Descent, production| {
        now.calls.push(Call { production, dot: 0, from: now.position });
        now.leftmost.push(production);
    };
    let pass = |now: &mut Descent| now.calls.last_mut().into_iter().for_each(|call| call.dot += 1);
    let head = |call: &Call| grammar.productions()[call.production].head;
    let mut copied = 0;
    for _ in 0..MAX_MOVES {
        let wanted = match now.calls.last() {
            None if now.leftmost.is_empty() => Some(Symbol::Nonterminal(grammar.start)),
            None if now.position == word.len() => return DescentEnd::Accepted(now.leftmost),
            None => None,
            Some(call) if call.dot == grammar.body(call.production).len() => {
                observe(&now, DescentMove::Return(head(call)));
                now.calls.pop();
                pass(&mut now);
                continue;
            }
            Some(call) => Some(grammar.body(call.production)[call.dot]),
        };
        match wanted {
            Some(Symbol::Terminal(terminal)) if word.get(now.position) == Some(&terminal) => {
                observe(&now, DescentMove::Match);
                now.position += 1;
                pass(&mut now);
                continue;
            }
            Some(Symbol::Nonterminal(called)) => {
                if now
                    .calls
                    .iter()
                    .rev()
                    .take_while(|call| call.from == now.position)
                    .any(|call| head(call) == called)
                {
                    return DescentEnd::Endless(called);
                }
                let choices: Vec<ProductionId> = match table {
                    Some(table) => table
                        .cell(called, Lookahead::at(word, now.position))
                        .iter()
                        .map(|entry| entry.production)
                        .collect(),
                    None => grammar.productions_of(called).to_vec(),
                };
                if let Some((&first, others)) = choices.split_first() {
                    copied += others.len() * (now.leftmost.len() + 1);
                    if copied > 100 * MAX_MOVES {
                        break;
                    }
                    untried.extend(others.iter().rev().map(|&other| (now.clone(), other)));
                    observe(&now, DescentMove::Call(first));
                    enter(&mut now, first);
                    continue;
                }
            }
            _ => {}
        }
        observe(&now, DescentMove::Fail(wanted));
        let Some((earlier, production)) = untried.pop() else { return DescentEnd::Rejected };
        now = earlier;
        observe(&now, DescentMove::Retry(production));
        enter(&mut now, production);
    }
    DescentEnd::TooLong
}
