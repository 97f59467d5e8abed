//! From a grammar to a PDA and back (Hopcroft, Motwani and Ullman, section 6.3).

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::acceptance::popping_one;
use super::{Acceptance, Pda, StackSymbolId, TransitionId};
use crate::theory::automaton::{Label, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::rules::{Body, weight};
use crate::theory::grammar::{
    Grammar, NonterminalId, Production, ProductionId, Symbol, Vocabulary,
};
use crate::theory::ids::{Id, IdVec, Lists};

/// One state, which guesses a leftmost derivation. The moves are the productions, then the terminals.
pub fn pda_of(grammar: &Grammar) -> Pda {
    let names = &grammar.names;
    let on_stack = |symbol: Symbol| match symbol {
        Symbol::Terminal(_) => names.nonterminals.fresh(names.name(symbol)),
        Symbol::Nonterminal(_) => names.name(symbol).to_owned(),
    };
    let mut pda = Pda::new("q", Some(&names.nonterminals[grammar.start]), Acceptance::EmptyStack);
    for Production { head, body } in grammar.productions().iter() {
        pda.add(
            "q",
            None,
            &[&names.nonterminals[*head]],
            "q",
            &body.iter().copied().map(on_stack).collect::<Vec<_>>(),
        );
    }
    for terminal in names.terminals.ids() {
        pda.add(
            "q",
            Some(&names.terminals[terminal]),
            &[on_stack(Symbol::Terminal(terminal))],
            "q",
            &[""; 0],
        );
    }
    pda
}

/// [p X q] derives the words that take the PDA from p to q while it pops X.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Triple {
    pub from: StateId,
    pub popped: StackSymbolId,
    pub to: StateId,
}

pub struct TripleGrammar {
    /// Its first nonterminal is a new start symbol, and the others are the triples in order.
    pub grammar: Grammar,
    pub triples: IndexSet<Triple, FxBuildHasher>,
    /// The move that each production comes from, unless it is the start symbol's.
    pub origins: IdVec<ProductionId, Option<TransitionId>>,
}

type Endings = FxHashMap<(StateId, StackSymbolId), BTreeSet<StateId>>;

/// The states in which popping all these symbols can end.
fn ends(endings: &Endings, from: StateId, symbols: &[StackSymbolId]) -> BTreeSet<StateId> {
    symbols.iter().fold(BTreeSet::from([from]), |states, &symbol| {
        states
            .iter()
            .filter_map(|&state| endings.get(&(state, symbol)))
            .flatten()
            .copied()
            .collect()
    })
}

/// The triples that derive some word.
fn endings(pda: &Pda, budget: &Budget) -> Result<Endings, Exhausted> {
    let (mut endings, mut has_grown, mut steps) = (Endings::default(), true, 0);
    while std::mem::take(&mut has_grown) {
        for step in pda.transitions.iter().rev() {
            let found = ends(&endings, step.to, &step.push);
            steps += (1 + found.len()) * (1 + step.push.len());
            budget.check_steps(steps)?;
            let own = endings.entry((step.from, step.pop[0])).or_default();
            found.into_iter().for_each(|end| has_grown |= own.insert(end));
        }
    }
    Ok(endings)
}

/// For a PDA in the form of `popping_one`. Only the useful triples are made.
pub fn triple_grammar(pda: &Pda, budget: &Budget) -> Result<TripleGrammar, Exhausted> {
    let endings = endings(pda, budget)?;
    let (mut triples, mut productions, mut origins) =
        (IndexSet::default(), IdVec::default(), IdVec::default());
    let variable = |triples: &mut IndexSet<Triple, FxBuildHasher>, triple| {
        Symbol::Nonterminal(NonterminalId::new(1 + triples.insert_full(triple).0))
    };
    let start = NonterminalId::new(0);
    for (popped, to) in pda.bottom.into_iter().flat_map(|bottom| {
        ends(&endings, pda.start, &[bottom]).into_iter().map(move |to| (bottom, to))
    }) {
        productions.push(Production {
            head: start,
            body: vec![variable(&mut triples, Triple { from: pda.start, popped, to })],
        });
        origins.push(None);
    }
    let by_state = Lists::grouped(
        pda.states.len(),
        pda.transitions.entries().map(|(id, step)| (step.from, id)),
    );
    let (mut next, mut size, mut steps) = (0, 0, 0);
    while let Some(&goal) = triples.get_index(next) {
        next += 1;
        for (id, step) in by_state[goal.from]
            .iter()
            .map(|&id| (id, &pda.transitions[id]))
            .filter(|(_, step)| step.pop == [goal.popped])
        {
            // Each way of choosing the states between the pushed symbols.
            let mut pending = vec![(step.to, Vec::new())];
            while let Some((from, chain)) = pending.pop() {
                steps += (1 + step.push.len()) * pda.states.len();
                budget.check_steps(steps)?;
                match step.push.get(chain.len()) {
                    _ if !ends(&endings, from, &step.push[chain.len()..]).contains(&goal.to) => {}
                    Some(&popped) => pending.extend(
                        ends(&endings, from, &[popped])
                            .into_iter()
                            .rev()
                            .map(|to| (to, [&chain[..], &[Triple { from, popped, to }]].concat())),
                    ),
                    None => {
                        let read = if let Label::Symbol(symbol) = step.read {
                            Some(Symbol::Terminal(symbol))
                        } else {
                            None
                        };
                        let body: Body = read
                            .into_iter()
                            .chain(chain.into_iter().map(|triple| variable(&mut triples, triple)))
                            .collect();
                        size += weight(&body);
                        budget.check_room::<[Symbol; 8]>(size)?;
                        productions.push(Production { head: NonterminalId::new(next), body });
                        origins.push(Some(id));
                    }
                }
            }
        }
    }
    let lettered = ('A'..='Z')
        .filter(|&letter| letter != 'S')
        .map(String::from)
        .chain((1..).map(|number| format!("N{number}")));
    let free = ["S".to_owned()]
        .into_iter()
        .chain(lettered)
        .filter(|name| pda.alphabet.find(name).is_none());
    let names = Vocabulary {
        nonterminals: free.take(1 + triples.len()).collect(),
        terminals: pda.alphabet.clone(),
    };
    Ok(TripleGrammar { grammar: Grammar::new(names, start, productions), triples, origins })
}

/// A grammar for the language of any PDA.
pub fn grammar_of(pda: &Pda, budget: &Budget) -> Result<Grammar, Exhausted> {
    Ok(triple_grammar(&popping_one(pda, budget)?, budget)?.grammar)
}
