//! Comparing two grammars on all words up to a length, since no algorithm decides it for all lengths.

use super::language::spoken;
use super::{Marking, Witness};
use crate::explain::grammar_terms::{nonterminal, production};
use crate::explain::word_terms::word;
use crate::notation::report::Place;
use crate::notation::word::print_word;
use crate::operations::job::Failure;
use crate::theory::budget::Budget;
use crate::theory::grammar::earley::{Membership, earley};
use crate::theory::grammar::samples::samples;
use crate::theory::grammar::words::{WordSet, Words};
use crate::theory::grammar::{Grammar, NonterminalId};
use crate::theory::ids::Id;
use crate::theory::symbols::{Alphabet, SymbolId};
use crate::working::text::{Role, Text, text};

/// Every comparison tries to reach this length, and goes on to `LONGEST` while that is cheap.
const USUAL: usize = 8;
const LONGEST: usize = 24;
const CHEAP_WORK: usize = 30_000;
const MAX_WORK: usize = 1_500_000;
/// In productions, and in symbols.
const MAX_SAMPLED: usize = 400;
const LONGEST_SAMPLE: usize = 60;
const MAX_DERIVATION: usize = 8;

/// The first word in only one of the sets, and whether that is the first set.
fn first_difference(wanted: &WordSet, given: &WordSet) -> Option<(Vec<SymbolId>, bool)> {
    wanted.symmetric_difference(given).min().map(|found| (found.clone(), wanted.contains(found)))
}

/// A side that was not written as a grammar has no nonterminals to speak of.
pub fn compare(
    wanted: &Grammar,
    given: &Grammar,
    are_grammars: [bool; 2],
    max_length: Option<usize>,
    marking: &mut Marking,
    budget: &Budget,
) -> Result<(), Failure> {
    let alphabet = wanted.names.terminals.merged(&given.names.terminals);
    let mut words = [wanted, given].map(|grammar| Words::new(grammar, &alphabet));
    let max_work = MAX_WORK * budget.scale();
    let mut difference = None;
    for length in 0..=max_length.unwrap_or(LONGEST) {
        budget.check_cancelled()?;
        if max_length.is_none() && length > USUAL && words.iter().any(|each| each.work > CHEAP_WORK)
        {
            break;
        }
        if words.iter_mut().any(|each| each.grow(max_work).is_err()) {
            if max_length.is_none() && length > 0 {
                break;
            }
            return Err(Failure::Refused(format!(
                "the grammars have too many words of length {length} to compare (--max-states raises the limit)"
            )));
        }
        marking.compared_up_to = Some(length);
        difference =
            first_difference(words[0].of(wanted.start, length), words[1].of(given.start, length));
        if difference.is_some() {
            break;
        }
    }
    let length = marking.compared_up_to.unwrap_or_default();
    let Some((found, is_wanted)) = difference.or_else(|| {
        sampled_difference([wanted, given], &alphabet, budget).filter(|_| max_length.is_none())
    }) else {
        return Ok(());
    };
    let shown = spoken(&alphabet, &found);
    marking.witness = Some(Witness { word: print_word(&found, &alphabet), is_wanted });
    if are_grammars != [true; 2] {
        let verb = [["accepts", "rejects"], ["derives", "does not derive"]]
            [usize::from(are_grammars[1])][usize::from(is_wanted)];
        marking.add(
            word(&alphabet, &found),
            text!(
                "Yours {} {}, which is {}in the language.",
                verb,
                shown,
                if is_wanted { "" } else { "not " }
            ),
            None,
        );
        return Ok(());
    }
    let mut message = match is_wanted {
        true => text!(
            "Yours does not derive {}, which is in the language{}.",
            shown,
            derivation(wanted, &alphabet, &found, budget)
        ),
        false => text!(
            "Yours derives {}{}, which is not in the language.",
            shown,
            derivation(given, &alphabet, &found, budget)
        ),
    };
    let (head, clue) = culprit([wanted, given], &words, length, &alphabet)
        .unwrap_or((given.start, Text::default()));
    message.append(&clue);
    if let Some(stray) =
        given.names.terminals.names().find(|name| wanted.names.terminals.find(name).is_none())
    {
        let why = if stray.starts_with(char::is_uppercase) {
            "has no rule"
        } else {
            "is not a terminal of the question"
        };
        message.append(&text!(" {} {}.", Text::new(Role::Symbol, stray), why));
    }
    marking.add(
        nonterminal(&given.names, head),
        message,
        given.productions_of(head).first().copied().map(Place::Production),
    );
    Ok(())
}

fn membership(
    grammar: &Grammar,
    alphabet: &Alphabet,
    word: &[SymbolId],
    budget: &Budget,
) -> Option<Membership> {
    let foreign = SymbolId::new(grammar.names.terminals.len());
    let own: Vec<SymbolId> = word
        .iter()
        .map(|&symbol| grammar.names.terminals.find(&alphabet[symbol]).unwrap_or(foreign))
        .collect();
    earley(grammar, &own, budget).ok()
}

/// A long production that was dropped or miscopied shows in no short word, so each gets a word of its own.
fn sampled_difference(
    [wanted, given]: [&Grammar; 2],
    alphabet: &Alphabet,
    budget: &Budget,
) -> Option<(Vec<SymbolId>, bool)> {
    let lacking = |(own, other, is_wanted): (&Grammar, &Grammar, bool)| {
        let respelled = |word: Vec<SymbolId>| {
            word.iter()
                .filter_map(|&symbol| alphabet.find(&own.names.terminals[symbol]))
                .collect::<Vec<_>>()
        };
        let words = if own.productions().len().max(other.productions().len()) <= MAX_SAMPLED {
            samples(own, LONGEST_SAMPLE)
        } else {
            Vec::new()
        };
        let lacking = words.into_iter().map(respelled).filter(|word| {
            matches!(membership(other, alphabet, word, budget), Some(Membership::Stuck(_)))
        });
        lacking.map(|word| (word, is_wanted)).collect::<Vec<_>>()
    };
    [(wanted, given, true), (given, wanted, false)]
        .into_iter()
        .flat_map(lacking)
        .min_by_key(|(word, _)| word.len())
}

/// ` (by A → B a, B → d)`, if that is short.
fn derivation(grammar: &Grammar, alphabet: &Alphabet, found: &[SymbolId], budget: &Budget) -> Text {
    match membership(grammar, alphabet, found, budget) {
        Some(Membership::Derived(ids)) if ids.len() <= MAX_DERIVATION => {
            text!(" (by {})", Text::join(ids.into_iter().map(|id| production(grammar, id)), ", "))
        }
        _ => Text::default(),
    }
}

/// Of the nonterminals that both have, the one that goes wrong on the shortest word; the later on a tie.
fn culprit(
    [wanted, given]: [&Grammar; 2],
    words: &[Words; 2],
    longest: usize,
    alphabet: &Alphabet,
) -> Option<(NonterminalId, Text)> {
    let shared = |own| Some((wanted.names.nonterminals.find(&given.names.nonterminals[own])?, own));
    let differs = |length| {
        let mut pairs = given.nonterminals().rev().filter_map(shared);
        pairs.find_map(|(theirs, own)| {
            Some((own, first_difference(words[0].of(theirs, length), words[1].of(own, length))?))
        })
    };
    let (head, (found, is_wanted)) =
        (0..=longest).find_map(differs).filter(|&(head, _)| head != given.start)?;
    let name = nonterminal(&given.names, head);
    let (theirs, own) =
        if is_wanted { ("derives", "does not") } else { ("does not derive", "does") };
    Some((
        head,
        text!(
            " Look at {}: the question's {} {} {}, and yours {}.",
            name,
            name,
            theirs,
            word(alphabet, &found),
            own
        ),
    ))
}
