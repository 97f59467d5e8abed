//! Questions on pushdown automata, and on designing for a context-free language.

use super::{Dice, Draft, Exercise, Given, Level, Subject, draft};
use crate::notation::document::DocumentKind;
use crate::operations::answer::Form;
use crate::theory::automaton::linear::linearity;
use crate::theory::pushdown::{Acceptance, Pda};

/// {xᵖⁿ m yᵠⁿ | n ≥ 0}, where the middle m may be nothing.
struct Counting {
    letters: [&'static str; 2],
    times: [usize; 2],
    middle: Option<&'static str>,
    /// Whether there may be more of the second letter.
    allows_more: bool,
}

impl Counting {
    fn drawn(dice: &mut Dice, level: Level) -> Self {
        let mut letters = dice.two_symbols();
        dice.shuffle(&mut letters);
        let times = dice.pick(level.pick([
            &[[1, 1], [1, 2]][..],
            &[[1, 2], [2, 1], [1, 3]],
            &[[2, 1], [2, 3], [3, 2], [1, 2]],
        ]));
        Self {
            letters,
            times,
            middle: dice.pick(&[None, None, Some("c"), Some("d"), Some("m"), Some("x")]),
            allows_more: level == Level::Hard && dice.chance(50),
        }
    }

    fn definition(&self) -> String {
        let block = |side: usize, count: &str| {
            format!(
                "{}^{}",
                self.letters[side],
                if self.times[side] > 1 && count == "n" {
                    format!("({}n)", self.times[side])
                } else {
                    count.to_string()
                }
            )
        };
        let (last, bound) = if self.allows_more {
            (
                "k",
                format!(
                    ", k ≥ {}n",
                    Some(self.times[1])
                        .filter(|&times| times > 1)
                        .map(|times| times.to_string())
                        .unwrap_or_default()
                ),
            )
        } else {
            ("n", String::new())
        };
        format!(
            "{{{} {}{} | n ≥ 0{bound}}}",
            block(0, "n"),
            self.middle.map(|middle| format!("{middle} ")).unwrap_or_default(),
            block(1, last)
        )
    }

    fn word(&self, n: usize) -> String {
        [
            self.letters[0].repeat(n * self.times[0]),
            self.middle.unwrap_or_default().to_owned(),
            self.letters[1].repeat(n * self.times[1]),
        ]
        .concat()
    }

    fn grammar(&self) -> Given {
        let [left, right] =
            [0, 1].map(|side| format!("{} ", self.letters[side]).repeat(self.times[side]));
        let more =
            if self.allows_more { format!("| S {} ", self.letters[1]) } else { String::new() };
        Given {
            kind: DocumentKind::Grammar,
            source: format!("S -> {left}S {right}{more}| {}", self.middle.unwrap_or("ε")),
        }
    }

    /// It pushes for each first letter, and so needs that letter to count once.
    fn pda(&self, acceptance: Acceptance) -> Option<Pda> {
        let ([first, second], mut pda) = (self.letters, Pda::new("q0", Some("Z"), acceptance));
        for top in ["Z", "A"] {
            pda.add(
                "q0",
                Some(first),
                &[top],
                "q0",
                &[vec!["A"; self.times[1]], vec![top]].concat(),
            );
            pda.add("q0", self.middle, &[top], "q1", &[top]);
        }
        pda.add("q1", Some(second), &["A"], "q1", &[""; 0]);
        if acceptance == Acceptance::FinalState {
            let last = pda.add("q1", None, &["Z"], "q2", &["Z"]);
            pda.accepting.insert(pda.transitions[last].to);
        } else {
            pda.add("q1", None, &["Z"], "q1", &[""; 0]);
        }
        (self.times[0] == 1 && !self.allows_more).then_some(pda)
    }
}

fn design(dice: &mut Dice, level: Level, form: Form) -> Option<Draft> {
    let language = Counting::drawn(dice, level);
    Some(Draft {
        question: format!("Give {} for {}.", form.terms().1, language.definition()),
        exercise: Exercise::design(language.grammar(), form),
    })
}

pub fn design_grammar(dice: &mut Dice, level: Level) -> Option<Draft> {
    design(dice, level, Form::Grammar)
}

pub fn design_pda(dice: &mut Dice, level: Level) -> Option<Draft> {
    design(dice, level, Form::Pda)
}

fn any_mode(dice: &mut Dice) -> Acceptance {
    dice.pick(&[Acceptance::FinalState, Acceptance::EmptyStack])
}

pub fn computation(dice: &mut Dice, level: Level) -> Option<Draft> {
    let language = Counting::drawn(dice, level);
    let (pda, word) = (language.pda(any_mode(dice))?, language.word(level.pick([1, 2, 3])));
    Some(draft(
        format!("Give an accepting computation on {word}: (q0, {word}, Z) |- …"),
        format!("run {word}"),
        Subject::Pushdown(pda),
    ))
}

pub fn other_mode(dice: &mut Dice, level: Level) -> Option<Draft> {
    let pda = Counting::drawn(dice, level).pda(any_mode(dice))?;
    let wanted = if pda.acceptance == Acceptance::FinalState {
        Acceptance::EmptyStack
    } else {
        Acceptance::FinalState
    };
    Some(draft(
        format!("Make this PDA accept by {}.", wanted.name()),
        wanted.name().replace(' ', "-"),
        Subject::Pushdown(pda),
    ))
}

pub fn is_deterministic(dice: &mut Dice, level: Level) -> Option<Draft> {
    Some(draft(
        "Is this PDA deterministic? Yes or no.",
        "deterministic",
        Subject::Pushdown(Counting::drawn(dice, level).pda(any_mode(dice))?),
    ))
}

pub fn pda_into_grammar(dice: &mut Dice, level: Level) -> Option<Draft> {
    let mode = if level == Level::Hard { any_mode(dice) } else { Acceptance::EmptyStack };
    Some(draft(
        "Give a grammar for the language of this PDA.",
        "grammar",
        Subject::Pushdown(Counting::drawn(dice, level).pda(mode)?),
    ))
}

pub fn grammar_into_pda(dice: &mut Dice, level: Level) -> Option<Draft> {
    let grammar = super::context_free::any_grammar(dice, level.pick([1, 2, 3]), 2..=3, 30)
        .filter(|grammar| linearity(grammar).is_err())?;
    Some(draft("Turn this grammar into a PDA.", "pda", Subject::Grammar(grammar)))
}
