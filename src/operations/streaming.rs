//! `run` on words that are read as they come, and never held.

use std::io::BufRead;

use super::{Subject, regular};
use crate::notation::spelling::is_epsilon;
use crate::theory::automaton::byte_dfa::ByteDfa;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::budget::Budget;

/// No spelling of ε is longer.
const LONGEST_EPSILON: usize = 7;

/// A verdict for each line. None unless the subject has a small DFA and each line is plain symbols of it,
/// and then the words must be read in the usual way.
pub fn streamed_verdicts(
    subject: &Subject,
    mut input: impl BufRead,
    budget: &Budget,
) -> Option<Vec<bool>> {
    let machine = regular(subject, budget).ok()??.machine;
    let dfa = Dfa::of(&machine, &Budget::instant()).ok()?;
    let runner = ByteDfa::of(&dfa)?;
    let (mut verdicts, mut state, mut start_of_line) = (Vec::new(), dfa.start, Vec::new());
    loop {
        let chunk = input.fill_buf().ok()?;
        let end = memchr::memchr(b'\n', chunk);
        let piece = &chunk[..end.unwrap_or(chunk.len())];
        if chunk.is_empty() && start_of_line.is_empty() {
            return Some(verdicts).filter(|verdicts| !verdicts.is_empty());
        }
        state = runner.delta_hat(state, piece)?;
        start_of_line.extend(piece.iter().take(LONGEST_EPSILON + 1 - start_of_line.len()));
        if end.is_some() || chunk.is_empty() {
            if start_of_line.is_empty() || is_epsilon(str::from_utf8(&start_of_line).ok()?) {
                return None;
            }
            verdicts.push(dfa.accepting.contains(state));
            start_of_line.clear();
            state = dfa.start;
        }
        let length = piece.len() + usize::from(end.is_some());
        input.consume(length);
    }
}
