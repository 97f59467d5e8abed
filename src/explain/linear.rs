//! Linear grammars to automata and back, a production a step.

use super::grammar_terms::{self, nonterminal, production, string};
use super::machine_terms::{self, arrow, state};
use super::rewiring::{marks_step, moves_coaching, moves_step};
use crate::notation::grammar::can_name_a_nonterminal;
use crate::notation::report::Place;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::linear::{self, NotLinear, Side, Source};
use crate::theory::grammar::Grammar;
use crate::working::coaching::{Coaching, Sense};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

fn side_name(side: Side) -> &'static str {
    if side == Side::Right { "Right-linear grammar" } else { "Left-linear grammar" }
}

pub fn fault(grammar: &Grammar, NotLinear { right, left }: NotLinear) -> Text {
    match right == left {
        true => text!("{} is neither right- nor left-linear", production(grammar, right)),
        false => text!(
            "{} is not right-linear and {} is not left-linear",
            production(grammar, right),
            production(grammar, left)
        ),
    }
}

pub fn from_grammar(grammar: &Grammar, side: Side, paper: &mut Paper) -> Automaton {
    let (mut added, is_wanted) = (Vec::new(), paper.admits(grammar_terms::is_readable(grammar)));
    let machine = linear::from_grammar(grammar, side, |id, moves| {
        added.extend(is_wanted.then(|| (id, moves.to_vec())))
    });
    if !is_wanted {
        return machine;
    }
    paper.part(text!("{} to automaton", side_name(side)));
    for (id, moves) in added {
        let head = nonterminal(&grammar.names, grammar.productions()[id].head);
        let is_closed = grammar.body(id).iter().all(|symbol| symbol.nonterminal().is_none());
        let reason = match (side, is_closed) {
            _ if moves.is_empty() => text!("The word may end here, so {} accepts.", head),
            (Side::Right, false) => text!(
                "From {}, read the terminals and go to the nonterminal that is left to derive.",
                head
            ),
            (Side::Right, true) => text!(
                "Nothing is left to derive, so the terminals lead from {} to the accepting state.",
                head
            ),
            (Side::Left, false) => text!(
                "With the body's nonterminal read, reading the terminals makes a word of {}.",
                head
            ),
            (Side::Left, true) => text!(
                "A word of {} can begin like this, so the terminals lead there from the start.",
                head
            ),
        };
        paper.add_moves(&moves);
        let is_new = |id| grammar.names.nonterminals.find(&machine.names[id]).is_none();
        paper.coach(|| moves_coaching(&production(grammar, id), &reason, &machine, &moves, is_new));
        paper.step(
            moves_step(production(grammar, id), &machine, &moves)
                .because(reason)
                .at([Place::Production(id)]),
        );
    }
    paper.built(&machine);
    paper.step(marks_step(&machine).because(match side {
        Side::Right => {
            text!("A state is what is still to be derived, so the start symbol is the start.")
        }
        Side::Left => text!("A state is what has been read so far, so the start symbol accepts."),
    }));
    machine
}

pub fn to_grammar(machine: &Automaton, side: Side, paper: &mut Paper) -> Grammar {
    paper.admits(machine_terms::is_readable(machine));
    paper.part(text!("{}", side_name(side)));
    let meaning = if side == Side::Right {
        "from its state to acceptance"
    } else {
        "from the start to its state"
    };
    let plan = text!(
        "It derives the words that lead {}. States on no accepting path are left out.",
        meaning
    );
    paper.step(Step::new(text!("A nonterminal for each state")).because(plan));
    linear::to_grammar(machine, side, can_name_a_nonterminal, |source, names, made| {
        if !paper.is_open() {
            return;
        }
        let (origin, place, reason) = match (source, side) {
            (Source::Move(step), Side::Right) => (
                arrow(&machine.names, &machine.alphabet, step),
                Place::Move(step),
                "A move gives its symbol, then the state that it goes to.",
            ),
            (Source::Move(step), Side::Left) => (
                arrow(&machine.names, &machine.alphabet, step),
                Place::Move(step),
                "A move gives the state that it comes from, then its symbol.",
            ),
            (Source::Accepting(id), _) => (
                text!("{} accepts", state(&machine.names, id)),
                Place::State(id),
                "A word may end in an accepting state.",
            ),
            (Source::Start, _) => (
                text!("{} is the start", state(&machine.names, machine.start)),
                Place::State(machine.start),
                "The empty word leads to the start state.",
            ),
        };
        paper.coach(|| {
            let listed =
                Text::join(names.nonterminals.ids().take(12).map(|id| nonterminal(names, id)), " ");
            Coaching::hint(text!("{} The nonterminals are {}.", reason, listed)).sense(
                Sense::Productions(vec![(
                    nonterminal(names, made.head),
                    string(names, &made.body),
                )]),
            )
        });
        let rule = text!("{} → {}", nonterminal(names, made.head), string(names, &made.body));
        let step = Step::new(text!("{}:\t", origin))
            .finds(text!("{}: which production?", origin), Value::One(rule));
        paper.step(step.because(text!("{}", reason)).at([place]));
    })
}
