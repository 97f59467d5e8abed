//! The table of state pairs: for the product of two DFAs, and for comparing them.

use super::machine_terms::{marked, marked_state, state, state_set, transition_table};
use super::minimize::cells;
use super::state_reasons::for_states;
use super::word_terms::{self, symbol};
use crate::theory::automaton::congruence::Difference;
use crate::theory::automaton::product::{self, PairStep, Rule, Sides, StatePair};
use crate::theory::automaton::{Automaton, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::Id;
use crate::theory::symbols::Alphabet;
use crate::working::coaching::{Coaching, Sense};
use crate::working::figure::{Figure, FigureId};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Role, Text, text};

const FIRST_SYMBOL_COLUMN: usize = 2;
const MAX_SHOWN_STATES: usize = 40;

struct PairTable<'a> {
    sides: Sides<'a>,
    figure: FigureId,
}

impl<'a> PairTable<'a> {
    fn begin(sides: Sides<'a>, heading: Text, paper: &mut Paper) -> Self {
        paper.part(heading);
        for (side, dfa) in [("left", sides.left), ("right", sides.right)] {
            if let Some(trap) = dfa.added_trap() {
                let reason = text!(
                    "Each side needs a move on every symbol of {}, so its missing moves go to a trap.",
                    word_terms::alphabet(&dfa.alphabet)
                );
                paper.step(
                    Step::new(text!(
                        "Complete the {} DFA with the state {}",
                        side,
                        state(&dfa.names, trap)
                    ))
                    .because(reason),
                );
            }
        }
        let alphabet = &sides.left.alphabet;
        let header = [text!("  Pair"), text!("Accepting")]
            .into_iter()
            .chain(alphabet.ids().map(|id| symbol(alphabet, id)));
        let table = Self { sides, figure: paper.figure(Figure::table(header)) };
        // No pane shows the second input, and the questions need its moves.
        if paper.is_for_practice() && sides.right.state_count() <= MAX_SHOWN_STATES {
            transition_table(&sides.right.to_automaton(), false, paper);
        }
        table.add_row(StateId::new(0), sides.start(), paper);
        paper.add_states([StateId::new(0)]);
        paper.coach(Coaching::unaskable);
        let step = Step::new(text!("Start at "))
            .finds(text!("Which pair is first?"), Value::One(table.name(sides.start())));
        paper.step(step.because(text!(
            "A pair is a state of the left DFA and one of the right. Both read the same word."
        )));
        table
    }

    fn name(&self, pair: StatePair) -> Text {
        Text::new(Role::State, &self.sides.name(pair))
    }

    fn add_row(&self, row: StateId, pair: StatePair, paper: &mut Paper) {
        let accepting = match self.sides.accepting(pair) {
            (true, true) => "both",
            (true, false) => "left",
            (false, true) => "right",
            (false, false) => "neither",
        };
        paper.write(self.figure, row.index(), 0, marked(self.name(pair), row.index() == 0, false));
        paper.write(self.figure, row.index(), 1, text!("{}", accepting));
    }

    fn fill(&self, cell: PairStep, paper: &mut Paper) {
        if !paper.is_open() {
            return;
        }
        let Sides { left, right } = self.sides;
        if cell.is_new {
            self.add_row(cell.step.to, cell.to, paper);
        }
        paper.add_moves(&[cell.step]);
        paper.fill(
            self.figure,
            cell.step.from.index(),
            FIRST_SYMBOL_COLUMN + cell.symbol.index(),
            self.name(cell.to),
        );
        let on = symbol(&left.alphabet, cell.symbol);
        let [p, next_p] = [cell.from.0, cell.to.0].map(|id| state(&left.names, id));
        let [q, next_q] = [cell.from.1, cell.to.1].map(|id| state(&right.names, id));
        paper.coach(|| {
            let others = [text!("{},{}", next_p, next_q), text!("{} {}", next_p, next_q)];
            Coaching::hint(text!("Move {} on the left and {} on the right, each on {}.", p, q, on))
                .or(others)
        });
        let terms = text!("(δ₁({}, {}), δ₂({}, {}))\t= ", p, on, q, on);
        let step = Step::equation(
            text!("δ({}, {})", self.name(cell.from), on),
            terms,
            Value::One(self.name(cell.to)),
        )
        .then(text!("  {}", if cell.is_new { "new" } else { "seen" }))
        .because(text!(
            "On {}, the left goes from {} to {}, and the right from {} to {}.",
            on,
            p,
            next_p,
            q,
            next_q
        ));
        paper.step(step.at(cells(left, &[cell.from.0], cell.symbol)));
    }
}

pub fn product(
    sides: Sides,
    rule: Rule,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Automaton, Exhausted> {
    let table = PairTable::begin(sides, text!("Product construction"), paper);
    let machine = product::product(sides, rule, budget, |cell| table.fill(cell, paper))?;
    if paper.is_open() {
        let accepting: Vec<StateId> = machine.accepting.iter().collect();
        accepting
            .iter()
            .for_each(|&id| paper.fill(table.figure, id.index(), 0, marked_state(&machine, id)));
        let (name, when) = match rule {
            Rule::Either => ("union", "either side accepts"),
            Rule::Both => ("intersection", "both sides accept"),
            Rule::LeftOnly => ("difference", "the left accepts and the right does not"),
            Rule::RightOnly => ("difference", "the right accepts and the left does not"),
            Rule::ExactlyOne => ("symmetric difference", "exactly one side accepts"),
        };
        paper.built(&machine);
        paper.coach(|| {
            let why = |_| text!("a pair accepts when {}", when);
            Coaching::hint(text!("For the {}, a pair accepts when {}.", name, when))
                .asking(text!("Which pairs accept?"))
                .reasons(for_states(&machine, &accepting, why))
        });
        let step =
            Step::equation(text!("F"), Text::default(), state_set(&machine.names, &accepting));
        paper.step(step.because(text!("For the {}, a pair accepts when {}.", name, when)));
    }
    Ok(machine)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Claim {
    Equivalent,
    /// Every word of the right is a word of the left.
    Includes,
}

/// The verdict in a line.
pub fn verdict(alphabet: &Alphabet, claim: Claim, witness: Option<&Difference>) -> Text {
    let Some(witness) = witness else {
        return if claim == Claim::Equivalent { text!("equivalent") } else { text!("included") };
    };
    let (side, word) = (witness.side(), word_terms::whole_word(alphabet, &witness.word));
    text!(
        "not {}: {} is only in the {}",
        if claim == Claim::Equivalent { "equivalent" } else { "included" },
        word,
        side
    )
}

pub fn compare(
    sides: Sides,
    claim: Claim,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Option<Difference>, Exhausted> {
    let table = PairTable::begin(sides, text!("Table of pairs"), paper);
    let rule = if claim == Claim::Equivalent { Rule::ExactlyOne } else { Rule::RightOnly };
    let witness = product::witness(sides, rule, budget, |cell| table.fill(cell, paper))?;
    let reason = match (&witness, claim) {
        (Some(found), _) => text!(
            "The pair {} disagrees. It is the first to, so no shorter word tells the two apart.",
            table.name(found.pair)
        ),
        (None, Claim::Equivalent) => {
            text!("No pair is new, and in every pair both states accept or neither does.")
        }
        (None, Claim::Includes) => text!(
            "No pair is new, and wherever the right accepts, the left does too: right ⊆ left."
        ),
    };
    paper.coach(|| {
        let question = if claim == Claim::Equivalent {
            text!("Are the two equivalent?")
        } else {
            text!("Is the right within the left?")
        };
        Coaching::hint(text!("Is there a pair in which only one side accepts?"))
            .asking(question)
            .sense(Sense::YesOrNo(witness.is_none()))
            .result()
    });
    let witness = witness
        .map(|found| Difference { is_in_left: sides.accepting(found.pair).0, word: found.word });
    let step = Step::new(text!("Verdict: ")).finds(
        text!("What is the verdict?"),
        Value::One(verdict(&sides.left.alphabet, claim, witness.as_ref())),
    );
    paper.step(step.because(reason).verdict(witness.is_none()));
    Ok(witness)
}
