//! ε-closures: the state itself, then what each further ε-move adds.

use super::machine_terms::{arrow, epsilon_places, is_readable, state, state_set, states};
use super::state_reasons::closure_coaching;
use crate::notation::report::Place;
use crate::theory::automaton::closure::Stepper;
use crate::theory::automaton::{Automaton, Move, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::working::figure::{Figure, FigureId};
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::{Text, text};

pub fn closures(
    machine: &Automaton,
    of: &[StateId],
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Vec<Vec<StateId>>, Exhausted> {
    paper.admits(is_readable(machine));
    paper.part(text!("ε-closure"));
    let table = paper.figure(Figure::table([text!("State"), text!("ε-closure")]).unprinted());
    let mut stepper = Stepper::new(machine);
    let (mut closures, mut total) = (Vec::new(), 0);
    for (row, &origin) in of.iter().enumerate() {
        let (mut closure, mut moves) = (vec![origin], Vec::new());
        stepper.close(&mut closure, |step| moves.push(step));
        if paper.is_open() {
            explain(machine, origin, &closure, &moves, (table, row), paper);
        }
        total += closure.len();
        // Each member will be written out by name.
        budget.check_room::<[String; 2]>(total)?;
        closures.push(closure);
    }
    Ok(closures)
}

fn explain(
    machine: &Automaton,
    origin: StateId,
    closure: &[StateId],
    mut moves: &[Move],
    (table, row): (FigureId, usize),
    paper: &mut Paper,
) {
    let names = &machine.names;
    let name = state(names, origin);
    let mut found = vec![origin];
    let show = |found: &[StateId], paper: &mut Paper| {
        paper.fill(table, row, 1, text!("{}", state_set(names, found)))
    };
    paper.write(table, row, 0, name.clone());
    // Practice asks for the whole closure at once.
    if paper.is_for_practice() {
        (found, moves) = (closure.to_vec(), &[]);
    }
    if !moves.is_empty() {
        show(&found, paper);
        let reason =
            text!("A state is always in its own ε-closure: it takes no moves to get there.");
        paper.step(
            Step::new(text!("Start with {}", state_set(names, &found)))
                .because(reason)
                .at([Place::State(origin)]),
        );
    }
    let mut rounds = 0;
    while !moves.is_empty() {
        let round;
        (round, moves) = moves.split_at(
            moves.iter().take_while(|step| found.binary_search(&step.from).is_ok()).count(),
        );
        let added: Vec<StateId> = round.iter().map(|step| step.to).collect();
        found.extend(&added);
        found.sort_unstable();
        rounds += 1;
        show(&found, paper);
        let arrows =
            Text::join(round.iter().map(|&step| arrow(names, &machine.alphabet, step)), ", ");
        let distance = if rounds == 1 { "One ε-move" } else { "One more ε-move" };
        let step = Step::new(text!("{}: add ", arrows))
            .finds(text!("What does one more ε-move add?"), state_set(names, &added))
            .because(text!("{} reaches {}.", distance, Text::series(states(names, &added), "and")));
        paper.step(step.at(round.iter().copied().map(Place::Move)));
    }
    show(&found, paper);
    let reason = match found.len() {
        1 => {
            text!("No ε-move leads from {} to another state, so its closure is only itself.", name)
        }
        _ => text!("No ε-move leads out of this set, so it is complete."),
    };
    let step =
        Step::equation(text!("ε-closure({})", name), Text::default(), state_set(names, &found));
    paper.coach(|| closure_coaching(machine, origin, closure).result());
    paper.step(step.because(reason).at([Place::State(origin)]).at(epsilon_places(machine, &found)));
}
