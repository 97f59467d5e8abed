//! Marking finished answers, against mistakes that are made on purpose.

use super::generators::each_question;
use super::{DocumentKind, Signs, Subject, for_all, subject, words};
use crate::notation::report::Place;
use crate::notation::word::print_word;
use crate::practice::marking::{Marker, Marking, Strictness, Submission, Unmarked};
use crate::practice::task::Task;
use crate::practice::topics::Code;
use crate::store::course;
use crate::store::session::Document;
use crate::theory::automaton::run::accepts;
use crate::theory::automaton::{Automaton, Move, StateId};
use crate::theory::budget::Budget;
use crate::theory::grammar::earley::{Membership, earley};
use crate::theory::grammar::words::Words;
use crate::theory::ids::Id;

fn mark(task: &Task, source: &str) -> Result<Marking, Unmarked> {
    Marker::new(task, Strictness::default(), &Budget::default())?
        .mark(Submission { source, kind: None }, &Budget::default())
}

/// With its rows in another order, and under other names.
fn disguised(machine: &Automaton, moves: Vec<Move>) -> Automaton {
    let flip = |state: StateId| StateId::new(machine.state_count() - 1 - state.index());
    let moves = moves
        .into_iter()
        .map(|step| Move { from: flip(step.from), to: flip(step.to), ..step })
        .collect();
    let names = machine.states().map(|state| format!("s{}", state.index())).collect();
    Automaton::new(
        names,
        machine.alphabet.clone(),
        flip(machine.start),
        machine.accepting.iter().map(flip).collect(),
        moves,
    )
}

#[test]
fn one_wrong_cell_is_one_mistake_whatever_the_states_are_called() {
    let (mut wrong, mut pinned) = (0, 0);
    for topic in ["subset", "minimize"] {
        each_question(topic, 12, |question, _| {
            let task = question.exercise.task().unwrap();
            let Subject::Automaton(right) =
                subject(DocumentKind::Automaton, &task.model_answer(&Budget::default()).unwrap())
            else {
                panic!()
            };
            let marked = |moves| {
                mark(&task, &Subject::Automaton(disguised(&right, moves)).print(Signs::ASCII))
                    .unwrap()
            };
            let mut moves: Vec<Move> = right.moves().collect();
            assert!(marked(moves.clone()).is_correct(), "{}", question.code);
            let cell = question.code.seed as usize % moves.len();
            moves[cell].to = StateId::new((moves[cell].to.index() + 1) % right.state_count());
            let (answer, marking) = (disguised(&right, moves.clone()), marked(moves.clone()));
            let Some(first) = words(2, 9)
                .into_iter()
                .find(|word| accepts(&answer, word) != accepts(&right, word))
            else {
                return;
            };
            assert_eq!(marking.witness.as_ref().unwrap().word, print_word(&first, &right.alphabet));
            assert_eq!(marking.mistakes.len(), 1, "{}: {:?}", question.code, marking.mistakes);
            let at = Place::Cell(
                StateId::new(right.state_count() - 1 - moves[cell].from.index()),
                moves[cell].label,
            );
            (wrong, pinned) =
                (wrong + 1, pinned + usize::from(marking.mistakes[0].place == Some(at)));
        });
    }
    // Now and then a change to another cell would mend the table just as well.
    assert!(wrong >= 50 && pinned * 100 >= wrong * 95, "{pinned} of {wrong}");
}

#[test]
fn the_words_of_a_grammar_are_those_that_earley_accepts() {
    for_all(150, proptest::collection::vec("[SAB] -> [SABab]{0,3}", 1..7), |rules| {
        let Subject::Grammar(grammar) =
            subject(DocumentKind::Grammar, &format!("%letters\n{}", rules.join("\n")))
        else {
            panic!()
        };
        let (alphabet, mut found) = (&grammar.names.terminals, Vec::new());
        let mut listed = Words::new(&grammar, alphabet);
        for length in 0..=4 {
            assert!(listed.grow(usize::MAX).is_ok());
            found.extend(listed.of(grammar.start, length).iter().cloned());
        }
        for word in words(alphabet.len(), 4) {
            assert_eq!(
                matches!(earley(&grammar, &word, &Budget::default()), Ok(Membership::Derived(_))),
                found.contains(&word),
                "{rules:?}"
            );
        }
    });
}

#[test]
fn every_exercise_of_the_course_has_a_right_model_answer_and_starts_wrong() {
    let documents: Vec<Document> =
        course::names().flat_map(|name| course::open(name).unwrap().documents).collect();
    let exercises: Vec<_> = documents
        .iter()
        .filter_map(|document| Some((document, document.exercise.as_ref()?.task().unwrap())))
        .collect();
    assert!(exercises.len() >= 85);
    for (document, task) in exercises {
        assert_eq!(task.answer_kind(), document.kind, "{}", document.name);
        assert!(
            mark(&task, &task.model_answer(&Budget::default()).unwrap()).unwrap().is_correct(),
            "{}",
            document.name
        );
        assert!(
            !mark(&task, &document.source).is_ok_and(|marking| marking.is_correct()),
            "{}",
            document.name
        );
    }
}

#[test]
fn no_answer_can_crash_a_marker_or_be_wrong_for_no_reason() {
    let codes = [
        "run-2-1",
        "closure-1-1",
        "subset-3-1",
        "minimize-1-1",
        "epsilon-1-1",
        "first-1-1",
        "ll1-1-1",
        "parse-1-1",
        "pump-1-1",
    ];
    let tasks =
        codes.map(|code| Code::parse(code).unwrap().questions()[0].exercise.task().unwrap());
    let models = tasks.each_ref().map(|task| task.model_answer(&Budget::default()).unwrap());
    for_all(
        120,
        (
            0..400usize,
            0..6usize,
            "([ASaq01é$|,;:=(){}\\[\\]\n\t -]|->|  | under|FIRST|M\\[|δ̂\\(|NFA states){0,5}",
        ),
        |(at, cut, insert)| {
            for (task, model) in tasks.iter().zip(&models) {
                let mut answer: Vec<char> = model.chars().collect();
                let at = at % answer.len();
                answer.splice(at..(at + cut).min(answer.len()), insert.chars());
                match mark(task, &String::from_iter(answer)) {
                    Ok(marking) => assert!(marking.witness.is_none() || !marking.is_correct()),
                    Err(unmarked) => assert!(!unmarked.cause().is_empty()),
                }
            }
        },
    );
}
