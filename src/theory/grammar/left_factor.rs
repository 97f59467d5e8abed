//! Left factoring (Aho, Lam, Sethi and Ullman, algorithm 4.21).

use super::rules::{Body, Rewrite, Rules};
use super::{Grammar, Symbol};
use crate::theory::budget::{Budget, Exhausted};

/// A grammar for the same language in which no two alternatives start with the same symbol.
pub fn left_factor(
    grammar: &Grammar,
    budget: &Budget,
    mut observe: impl FnMut(Rewrite, &Rules),
) -> Result<Grammar, Exhausted> {
    let mut rules = Rules::of(grammar);
    // The longest prefix goes first, so a new nonterminal never needs factoring itself.
    for head in rules.order.clone() {
        while let Some(prefix) = longest_common_prefix(rules.bodies(head)) {
            rules.check_growth(0, budget)?;
            let new = rules.add_primed(head);
            let factored = [prefix.as_slice(), &[Symbol::Nonterminal(new)]].concat();
            let (mut bodies, mut tails) = (Vec::new(), Vec::new());
            for body in rules.bodies(head) {
                let tail = body.strip_prefix(prefix.as_slice());
                bodies.push(if tail.is_some() { factored.clone() } else { body.clone() });
                tails.extend(tail.map(<[Symbol]>::to_vec));
            }
            tails.sort_by_key(Vec::is_empty);
            rules.set(head, bodies);
            rules.set(new, tails);
            observe(Rewrite::Factored { head, new, prefix: &prefix }, &rules);
        }
    }
    Ok(rules.finish())
}

/// The longest that two alternatives share; of several, the one that is written first.
fn longest_common_prefix(bodies: &[Body]) -> Option<Body> {
    let mut sorted: Vec<(&Body, usize)> = bodies.iter().zip(0..).collect();
    sorted.sort_unstable();
    let shared = sorted.windows(2).map(|pair| {
        let length =
            pair[0].0.iter().zip(pair[1].0).take_while(|(left, right)| left == right).count();
        (length, std::cmp::Reverse(pair[0].1.min(pair[1].1)), pair[0].0)
    });
    shared.max().filter(|&(length, ..)| length > 0).map(|(length, _, body)| body[..length].to_vec())
}
