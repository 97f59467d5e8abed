//! Minimization by table filling (Hopcroft, Motwani and Ullman, section 4.4).

use rustc_hash::FxHashMap;

use super::StateId;
use super::dfa::Dfa;
use super::partition::Partition;
use crate::theory::symbols::SymbolId;

/// Two states, the earlier first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pair(pub StateId, pub StateId);

impl Pair {
    pub fn new(p: StateId, q: StateId) -> Self {
        Self(p.min(q), p.max(q))
    }
}

/// Crosses every pair that some word tells apart, and reports it with a shortest such word.
/// The word's length is the round.
pub fn fill_table(dfa: &Dfa, mut observe: impl FnMut(Pair, &[SymbolId])) -> Partition {
    let pairs =
        || dfa.states().flat_map(|p| dfa.states().filter(move |&q| p < q).map(move |q| Pair(p, q)));
    let mut crossed: FxHashMap<Pair, Vec<SymbolId>> = FxHashMap::default();

    let mut round: Vec<(Pair, Vec<SymbolId>)> = pairs()
        .filter(|&Pair(p, q)| dfa.accepting.contains(p) != dfa.accepting.contains(q))
        .map(|pair| (pair, Vec::new()))
        .collect();
    while !round.is_empty() {
        for (pair, word) in round {
            observe(pair, &word);
            crossed.insert(pair, word);
        }
        let cross = |pair @ Pair(p, q)| {
            dfa.alphabet.ids().find_map(|symbol| {
                let rest = crossed.get(&Pair::new(dfa.delta(p, symbol), dfa.delta(q, symbol)))?;
                Some((pair, [&[symbol], rest.as_slice()].concat()))
            })
        };
        round = pairs().filter(|pair| !crossed.contains_key(pair)).filter_map(cross).collect();
    }
    Partition::by_key(dfa, |q| dfa.states().find(|&p| !crossed.contains_key(&Pair::new(p, q))))
}
