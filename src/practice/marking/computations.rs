//! Marking a computation of a PDA: `(q0, ab, Z) ⊢ (q0, b, AZ) ⊢ …`

use super::{Marking, Unmarked};
use crate::explain::pushdown::pda_terms::{snapshot_text, whole_snapshot};
use crate::notation::answer::key;
use crate::notation::answer::labelled::content;
use crate::notation::word::read_word;
use crate::practice::judge::typed;
use crate::theory::budget::Budget;
use crate::theory::pushdown::computation::compute;
use crate::theory::pushdown::{Pda, Snapshot};
use crate::working::text::{Text, text};

/// Any computation will do, if each step is a move and it ends by accepting.
pub fn mark_computation(
    pda: &Pda,
    typed_word: &str,
    source: &str,
    budget: &Budget,
) -> Result<Marking, Unmarked> {
    let (word, mut marking) = (read_word(typed_word, &pda.alphabet), Marking::default());
    let is_accepted = compute(pda, &word.symbols, budget)?.is_accepted;
    let pieces: Vec<String> = content(source)
        .flat_map(|line| {
            key(line.text)
                .replace("|-", "⊢")
                .split(['⊢', '├', '→'])
                .map(str::to_owned)
                .collect::<Vec<_>>()
        })
        .collect();
    let (given, said): (Vec<&String>, Vec<_>) =
        pieces.iter().filter(|piece| !piece.is_empty()).partition(|piece| piece.starts_with('('));
    let is_written =
        |now: &Snapshot, piece: &str| key(whole_snapshot(pda, now, &word).as_str()) == piece;
    let mut now = pda.initial();
    for (step, piece) in given.iter().enumerate() {
        let after = |id| {
            let mut next = now.clone();
            pda.apply(id, &mut next);
            next
        };
        let possible: Vec<Snapshot> = if step == 0 {
            vec![now.clone()]
        } else {
            pda.transitions
                .ids()
                .filter(|&id| pda.allows(id, &now, &word.symbols))
                .map(after)
                .collect()
        };
        let Some(next) = possible.iter().find(|next| is_written(next, piece)) else {
            let options =
                Text::series(possible.iter().map(|next| snapshot_text(pda, next, &word)), "or");
            let fault = match (step, possible.is_empty()) {
                (0, _) => text!("The computation starts at {}.", options),
                (_, true) => text!("No move is possible from {}.", snapshot_text(pda, &now, &word)),
                (_, false) => {
                    text!("From {}, one move gives {}.", snapshot_text(pda, &now, &word), options)
                }
            };
            marking.credit = (step, given.len() + 1);
            marking.add(typed(piece), fault, None);
            return Ok(marking);
        };
        now = next.clone();
    }
    let is_rejection = said.iter().any(|piece| piece.contains("reject"));
    marking.credit = (1, 2);
    if is_accepted && given.is_empty() && !is_rejection {
        marking.credit = (1, 5);
        marking.add(
            text!("computation"),
            text!(
                "It is accepted. Show that by a computation, from {}.",
                snapshot_text(pda, &now, &word)
            ),
            None,
        );
    } else if is_accepted
        && (is_rejection || now.position < word.symbols.len() || !pda.is_accepting(&now))
    {
        marking.add(
            text!("verdict"),
            text!(
                "The word is accepted, by {}. Yours stops at {}.",
                pda.acceptance.name(),
                snapshot_text(pda, &now, &word)
            ),
            None,
        );
    } else if !is_accepted && !is_rejection {
        marking.add(
            text!("verdict"),
            text!("The word is rejected. Say so, on a line of its own."),
            None,
        );
    }
    Ok(marking)
}
