//! What a language holds: its size, its first words, and the powers of a language or an alphabet.

use super::machine_terms::{arrow, description, state, states};
use super::word_terms::{alphabet, word};
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::hopcroft::hopcroft;
use crate::theory::automaton::language::{self, Bounds, Listing, Size};
use crate::theory::automaton::{Automaton, Kind, StateId, combine};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::symbols::{Alphabet, SymbolId};
use crate::working::coaching::{Coaching, Sense};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

/// A finite language of up to this many words is written out.
const MAX_LISTED: usize = 256;

fn word_set(names: &Alphabet, words: &[Vec<SymbolId>]) -> Value {
    Value::Set(words.iter().map(|each| word(names, each)).collect())
}

pub fn size(machine: &Automaton, is_own: bool, budget: &Budget, paper: &mut Paper) -> Size {
    let size = language::size(machine, budget);
    let no_cycle = text!("No cycle that reads a symbol lies on the way to an accepting state.");
    let (answer, reason, place) = match &size {
        Size::Empty => {
            (text!("empty"), text!("No path leads from the start to an accepting state."), None)
        }
        Size::Finite(Some(total)) => (
            text!(
                "finite: {} word{}",
                total.to_string(),
                if *total == 1u8.into() { "" } else { "s" }
            ),
            no_cycle,
            None,
        ),
        Size::Finite(None) => {
            (text!("finite, with words that a DFA within the limits cannot count"), no_cycle, None)
        }
        Size::Infinite(step) if is_own => {
            let reason = text!(
                "{} is on a cycle between the start and an accepting state.",
                arrow(&machine.names, &machine.alphabet, *step)
            );
            (text!("infinite"), reason, Some(Place::Move(*step)))
        }
        Size::Infinite(_) => (
            text!("infinite"),
            text!("Its automaton has a cycle that can be taken any number of times."),
            None,
        ),
    };
    let coaching =
        Coaching::hint(text!("Is there a path to an accepting state, and a cycle on the way?"))
            .asking(text!("Is the language empty, finite or infinite?"));
    paper.coach(|| coaching.or(matches!(size, Size::Finite(_)).then(|| text!("finite"))));
    let step = Step::new(text!("The language is "))
        .finds(text!("How large is the language?"), Value::One(answer));
    paper.step(step.because(reason).at(place));
    size
}

/// What keeps a deterministic machine from being minimal, and the size of the minimal complete DFA.
/// A partial one is minimal if it only lacks the trap.
pub fn redundancies(
    machine: &Automaton,
    budget: &Budget,
) -> Result<(Vec<(StateId, Text)>, usize), Exhausted> {
    let dfa = Dfa::complete(machine, budget)?;
    let partition = hopcroft(&dfa, budget)?;
    let unreachable = machine.states().filter(|id| dfa.original.binary_search(id).is_err());
    let unreachable =
        unreachable.map(|id| (id, text!("{} cannot be reached", state(&machine.names, id))));
    let merged = partition
        .classes
        .iter()
        .filter(|(_, members)| members.len() > 1 && machine.state_count() > 1);
    let merged = merged.map(|(_, members)| match *members {
        [only, trap] if Some(trap) == dfa.added_trap() => (
            dfa.original[only],
            text!("{} is dead, which a missing move says as well", state(&dfa.names, only)),
        ),
        _ => (
            dfa.original[members[1]],
            text!("{} are equivalent", Text::series(states(&dfa.names, &members[..2]), "and")),
        ),
    });
    Ok((unreachable.chain(merged).take(MAX_LISTED).collect(), partition.classes.count()))
}

pub fn minimality(
    machine: &Automaton,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<bool, Exhausted> {
    let (faults, least) = redundancies(machine, budget)?;
    let fault = faults.into_iter().next().map(|(_, fault)| fault);
    let reason = match &fault {
        Some(fault) => text!("{}. The minimal complete DFA has {}.", fault, count(least, "state")),
        None if machine.kind() == Kind::PartialDfa => text!(
            "Every state is reachable and no two are equivalent. A complete DFA needs a trap as well."
        ),
        None => text!("Every state is reachable and no two are equivalent."),
    };
    paper.coach(|| {
        Coaching::hint(text!("Is a state unreachable, or do two accept the same words?"))
            .sense(Sense::YesOrNo(fault.is_none()))
    });
    let answer = Value::One(if fault.is_none() { text!("minimal") } else { text!("not minimal") });
    paper.step(
        Step::new(text!("The DFA is ")).finds(text!("Is the DFA minimal?"), answer).because(reason),
    );
    Ok(fault.is_none())
}

/// `whence` says how the words of one length come about.
pub fn list_words(
    listing: &Listing,
    alphabet: &Alphabet,
    bounds: Bounds,
    whence: &str,
    paper: &mut Paper,
) {
    paper.part(text!("Words"));
    for group in listing.words.chunk_by(|left, right| left.len() == right.len()) {
        if paper.is_open() {
            let is_partial = !listing.is_complete
                && listing.words.len() == bounds.limit
                && listing.words.last() == group.last();
            paper.coach(|| {
                if is_partial {
                    Coaching::unaskable()
                } else {
                    Coaching::hint(text!("There are {}.", group.len()))
                }
            });
            let step = Step::new(text!("Length {}: ", group[0].len())).finds(
                text!("Which words have length {}?", group[0].len()),
                word_set(alphabet, group),
            );
            paper.step(step.because(text!("{}, in the order of the alphabet.", whence)));
        }
    }
    let found = count(listing.words.len(), "word");
    paper.step(match (listing.is_complete, listing.words.len()) {
        (true, 0) => Step::new(text!("There are none")).because(text!("The language is empty.")),
        (true, _) => Step::new(text!("That is the whole language: {}", found))
            .because(text!("No longer word is accepted.")),
        (false, total) if total == bounds.limit => Step::new(text!("… and more")).because(text!(
            "The list stops at the limit of {}, perhaps partway through a length.",
            found
        )),
        (false, _) => Step::new(text!("… and more")).because(text!(
            "The list stops at length {}, and there are longer words.",
            bounds.max_length
        )),
    });
}

/// Every word, if there are few enough to write out.
pub fn all_words(
    machine: &Automaton,
    budget: &Budget,
) -> Result<Option<Vec<Vec<SymbolId>>>, Exhausted> {
    if !matches!(language::size(machine, &Budget::instant()), Size::Empty | Size::Finite(_)) {
        return Ok(None);
    }
    let listing =
        language::words(machine, Bounds { limit: MAX_LISTED, max_length: usize::MAX }, budget)?;
    Ok(listing.is_complete.then_some(listing.words))
}

/// The prefixes, suffixes or substrings of a language that is small enough to list.
pub fn pieces(
    name: &str,
    why: &str,
    names: &Alphabet,
    whole: &[Vec<SymbolId>],
    pieces: &[Vec<SymbolId>],
    paper: &mut Paper,
) {
    let of =
        if let [only] = whole { word(names, only) } else { text!("{}", word_set(names, whole)) };
    paper.part(text!("The {} of {}", name, of));
    for group in pieces.chunk_by(|left, right| left.len() == right.len()) {
        let step = Step::new(text!("Length {}: ", group[0].len()))
            .finds(text!("Which {} have length {}?", name, group[0].len()), word_set(names, group));
        paper.step(step.because(text!("{}", why)));
    }
    let proper = if whole.len() == 1 { " All but the word itself are proper." } else { "" };
    let step = Step::new(text!("All {}: ", name))
        .finds(text!("What are the {}?", name), word_set(names, pieces));
    paper.step(step.because(text!(
        "That is {}, each counted once.{}",
        count(pieces.len(), "word"),
        proper
    )));
}

/// Lᵏ, where `base` is "L" or "Σ". Each power is listed while it is small.
pub fn power(
    machine: &Automaton,
    base: &str,
    exponent: usize,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Automaton, Exhausted> {
    let result = combine::power(machine, exponent, budget)?;
    paper.part(text!("{}^{}", base, exponent));
    for k in 0..=exponent {
        let words = if paper.is_open() && k <= MAX_LISTED {
            all_words(&combine::power(machine, k, budget)?, budget)?
        } else {
            None
        };
        let Some(words) = words else {
            let reason = text!(
                "There are too many words to list. Each copy's accepting states lead by ε to the start of the next."
            );
            paper.step(
                Step::new(text!(
                    "{}^{} is {} copies of the machine in a row: {}",
                    base,
                    exponent,
                    exponent,
                    description(&result)
                ))
                .because(reason),
            );
            break;
        };
        let (terms, reason) = match k {
            0 => {
                (Text::default(), text!("No words at all, one after another, make the empty word."))
            }
            _ if base == "Σ" => (
                Text::default(),
                text!(
                    "All the words of length {} over {}: {}^{} = {} of them.",
                    k,
                    alphabet(&machine.alphabet),
                    machine.alphabet.len(),
                    k,
                    words.len()
                ),
            ),
            _ => (
                text!("{}^{} {}\t= ", base, k - 1, base),
                text!(
                    "Each word of {}^{} followed by each of {}, with repeats dropped: {}.",
                    base,
                    k - 1,
                    base,
                    count(words.len(), "word")
                ),
            ),
        };
        paper.step(
            Step::equation(text!("{}^{}", base, k), terms, word_set(&machine.alphabet, &words))
                .because(reason),
        );
    }
    Ok(result)
}
