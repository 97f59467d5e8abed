//! Marking an ε-removal cell by cell, where the student has kept the names of the states.

use super::Marking;
use super::alignment::{blame_cell, blame_state};
use crate::explain::machine_terms::{is_readable, state_set};
use crate::explain::state_reasons::{after_step, subset_accepts};
use crate::explain::word_terms::symbol;
use crate::notation::document::Subject;
use crate::practice::judge::set_faults;
use crate::theory::automaton::StateId;
use crate::theory::automaton::closure::Stepper;
use crate::theory::automaton::remove_epsilon::remove_epsilon;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::IdVec;
use crate::working::text::text;

/// Textbooks differ on which cells and accepting states are needed, so the language decides.
/// Where it is wrong, the cells say more than a word does.
pub fn refine(
    mut by_language: Marking,
    given: &Subject,
    answer: &Subject,
    budget: &Budget,
) -> Result<Marking, Exhausted> {
    let (Subject::Automaton(given), Subject::Automaton(answer)) = (given, answer) else {
        return Ok(by_language);
    };
    let renamed: Option<IdVec<StateId, StateId>> = is_readable(given)
        .then(|| answer.names.iter().map(|name| given.names.find(name)).collect())
        .flatten();
    let Some(theirs) = renamed
        .filter(|_| !answer.has_epsilon_moves() && answer.state_count() == given.state_count())
    else {
        if by_language.is_correct() {
            by_language.remark(text!("It is marked by its language alone, since its states are not those of the question."));
        }
        return Ok(by_language);
    };
    let mut cells = Marking { witness: by_language.witness.clone(), ..Marking::default() };
    let own = |id| answer.names.find(&given.names[id]).unwrap_or(answer.start);
    let right = remove_epsilon(given, budget, |from, step| {
        let Some(on) = answer.alphabet.find(&given.alphabet[step.symbol]) else { return };
        let mut targets: Vec<StateId> = answer.delta(own(from), on).map(|to| theirs[to]).collect();
        targets.sort_unstable();
        cells.tally(targets == step.sets.closed);
        if targets != step.sets.closed {
            let faults = set_faults(
                &given.names,
                &step.sets.closed,
                &targets,
                &after_step(given, step, &symbol(&given.alphabet, step.symbol)),
            );
            let message = text!(
                "From the closure {} it should be {}. {}",
                state_set(&given.names, step.from),
                state_set(&given.names, &step.sets.closed),
                faults
            );
            blame_cell(answer, own(from), &given.alphabet[step.symbol], message, &mut cells);
        }
    })?;
    for id in given.states() {
        let (accepts, is_marked) =
            (right.accepting.contains(id), answer.accepting.contains(own(id)));
        // With closed cells, only the start needs to gain a mark.
        let is_right =
            accepts == is_marked || accepts && id != given.start && !given.accepting.contains(id);
        cells.tally(is_right);
        if !is_right {
            let closure = subset_accepts(given, &Stepper::new(given).closure(id));
            blame_state(
                answer,
                own(id),
                text!(
                    "It must {}: its closure {}.",
                    if accepts { "accept" } else { "not accept" },
                    closure
                ),
                &mut cells,
            );
        }
    }
    if let Some(first) = cells.mistakes.first() {
        if !by_language.is_correct() {
            return Ok(cells);
        }
        by_language.remark(text!(
            "The language is right, but the course's table differs at {}. {}",
            first.at,
            first.message
        ));
    }
    Ok(by_language)
}
