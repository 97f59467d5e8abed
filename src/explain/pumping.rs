//! The pumping lemma on a DFA: the repeated state, x, y and z, and the pumped words.

use super::machine_terms::{is_readable, state, states};
use super::word_terms::{self, outcome};
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::run::accepts;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::ids::Id;
use crate::theory::pumping::{Split, first_repeat};
use crate::theory::symbols::SymbolId;
use crate::working::coaching::Coaching;
use crate::working::paper::Paper;
use crate::working::step::{Head, Step, Value};
use crate::working::text::{Text, text};

const PUMPS: usize = 4;

pub struct Pumped {
    pub state: StateId,
    pub split: Split,
    /// xyᵏz from k = 0, each with its verdict.
    pub words: Vec<(Vec<SymbolId>, bool)>,
}

/// `dfa` is `machine` made complete. There is nothing to pump if no state comes twice.
pub fn pump(
    machine: &Automaton,
    dfa: &Dfa,
    word: &[SymbolId],
    paper: &mut Paper,
) -> Option<Pumped> {
    let step = |at: &mut StateId, &on: &SymbolId| {
        *at = dfa.delta(*at, on);
        Some(*at)
    };
    let run: Vec<StateId> = [dfa.start]
        .into_iter()
        .chain(word.iter().take(dfa.state_count()).scan(dfa.start, step))
        .collect();
    let found = first_repeat(&run).map(|split| {
        let words = (0..PUMPS)
            .map(|k| split.pumped(word, k))
            .map(|pumped| (accepts(machine, &pumped), pumped));
        Pumped {
            state: run[split.to],
            split,
            words: words.map(|(accepted, pumped)| (pumped, accepted)).collect(),
        }
    });
    if paper.admits(is_readable(machine)) && paper.admits_run(word.len()) {
        explain(dfa, word, &run, found.as_ref(), paper);
    }
    found
}

fn explain(
    dfa: &Dfa,
    word: &[SymbolId],
    run: &[StateId],
    found: Option<&Pumped>,
    paper: &mut Paper,
) {
    let (n, shown) = (dfa.state_count(), |word: &[SymbolId]| word_terms::word(&dfa.alphabet, word));
    let moves = |from: usize, to: usize| {
        let own = |position: usize| dfa.original.get(run[position].index()).copied();
        (from..to).filter_map(move |at| {
            Some(Place::Move(Move {
                from: own(at)?,
                label: Label::Symbol(word[at]),
                to: own(at + 1)?,
            }))
        })
    };
    paper.part(text!("Pumping {}", shown(word)));
    paper.tape(word_terms::symbols(&dfa.alphabet, word).collect());
    let reason = text!(
        "The complete DFA has {}, so a run of n symbols or more must be in one of them twice.",
        count(n, "state")
    );
    paper.step(Step::new(text!("n = {}, and |w| = {}", n, word.len())).because(reason));
    let visited = |until: usize| Text::join(states(&dfa.names, &run[..=until]), ", ");
    let Some(Pumped { state: repeated, split, words }) = found else {
        let step = Step::new(text!("The run visits {}: no state twice", visited(run.len() - 1)))
            .at(moves(0, run.len() - 1));
        return paper.step(step.because(text!(
            "The lemma promises nothing for a word shorter than n. Try one of {} or more.",
            count(n, "symbol")
        )));
    };
    paper.coach(|| {
        Coaching::hint(text!("List the states of the run from the start, until one comes again."))
    });
    let step =
        Step::new(text!("The run visits {}, and the first state to repeat is ", visited(split.to)))
            .finds(text!("Which state repeats first?"), Value::One(state(&dfa.names, *repeated)))
            .because(text!(
                "It is there after {} and again after {}.",
                count(split.from, "symbol"),
                split.to
            ));
    paper.step(step.at(moves(0, split.to)).head(Head::Before(split.to)));
    let [x, y, z] = [0, 1, 2].map(|index| shown(split.parts(word)[index]));
    if paper.is_for_practice() {
        let parts = [
            ("x", &x, "before the first visit"),
            ("y", &y, "between the two visits"),
            ("z", &z, "after the second visit"),
        ];
        for (name, part, when) in parts {
            let reason =
                text!("{} is what is read {} to {}.", name, when, state(&dfa.names, *repeated));
            paper.coach(|| Coaching::hint(reason.clone()).result());
            paper.step(
                Step::equation(text!("{}", name), Text::default(), Value::One(part.clone()))
                    .because(reason),
            );
        }
    }
    paper.coach(Coaching::unaskable);
    let step = Step::new(Text::default())
        .finds(text!("What are x, y and z?"), Value::One(text!("x = {}, y = {}, z = {}", x, y, z)));
    let reason = text!("y is what the loop reads, so y ≠ ε and |xy| = {} ≤ n.", split.to);
    paper.step(step.because(reason).at(moves(split.from, split.to)).head(Head::On(split.from)));
    for (k, (pumped, accepted)) in words.iter().enumerate() {
        paper.coach(|| Coaching::hint(text!("Write x, then y {}, then z.", count(k, "time"))));
        let step =
            Step::equation(text!("k = {}: xyᵏz", k), Text::default(), Value::One(shown(pumped)))
                .then(text!(", {}", outcome(*accepted)));
        let reason = text!(
            "Going round the loop {} ends in the same state, so the verdict is the same.",
            count(k, "time")
        );
        paper.step(step.because(reason).at(moves(split.from, split.to)).head(Head::On(split.from)));
    }
}
