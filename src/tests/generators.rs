//! Generated questions are worth doing, fit a screen, and never change.

use std::collections::BTreeSet;

use super::{DocumentKind, Subject, subject, words};
use crate::operations::regular;
use crate::practice::generators::languages::{CONDITIONS, Filling};
use crate::practice::generators::{Dice, Level};
use crate::practice::marking::{Marker, Strictness, Submission};
use crate::practice::topics::{Code, Question, Request, Source, TOPICS};
use crate::render::line::{Line, Tone};
use crate::theory::automaton::run::{accepts, delta_hat_from};
use crate::theory::automaton::{Automaton, Kind};
use crate::theory::budget::Budget;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::analysis::{left_recursion, nullable};
use crate::theory::grammar::first_follow::FirstFollow;

const SEEDS: u32 = 25;

pub fn each_question(topic: &str, seeds: u32, mut check: impl FnMut(&Question, Level)) {
    let times = std::env::var("DELTAHAT_CASES_TIMES").map_or(1, |times| times.parse().unwrap());
    for level in Level::ALL {
        for seed in 0..seeds * times {
            let questions = Request::parse(topic).unwrap().or(level, seed).questions();
            assert_eq!(questions.len(), 1, "{topic} {level:?} {seed}");
            check(&questions[0], level);
        }
    }
}

fn given(question: &Question) -> Subject {
    subject(question.exercise.reference.kind, &question.exercise.reference.source)
}

fn machine(question: &Question) -> Automaton {
    regular(&given(question), &Budget::default()).unwrap().unwrap().machine.into_owned()
}

#[test]
fn every_question_fits_a_screen_and_its_model_answer_alone_is_right() {
    let budget = Budget::default();
    for topic in TOPICS {
        let mut different = BTreeSet::new();
        each_question(topic.name, 8, |question, _| {
            let (code, task) = (question.code, question.exercise.task().unwrap());
            let shown: Vec<&str> =
                question.exercise.shown().flat_map(|given| given.source.lines()).collect();
            // The question and its inputs stand in a pane of 40 columns and 14 rows, and the answer beside it.
            let rows = Line::new(&question.question, Tone::Plain).wrap(40, 0).len() + shown.len();
            assert!(rows <= 14 && shown.iter().all(|line| line.chars().count() <= 40), "{code}");
            let (model, marker) = (
                task.model_answer(&budget).unwrap(),
                Marker::new(
                    &task,
                    Strictness { max_length: Some(6), ..Strictness::default() },
                    &budget,
                )
                .unwrap(),
            );
            let mark = |source: &str| {
                marker.mark(Submission { source, kind: Some(task.answer_kind()) }, &budget)
            };
            assert!(mark(&model).unwrap().is_correct(), "{code}\n{model}");
            assert!(
                !mark(&task.blank_answer()).is_ok_and(|marking| marking.is_correct()),
                "{code}"
            );
            assert!(
                shown.is_empty()
                    || !mark(&question.exercise.reference.source)
                        .is_ok_and(|marking| marking.is_correct()),
                "{code}"
            );
            different
                .insert((question.question.clone(), question.exercise.reference.source.clone()));
        });
        assert!(different.len() >= 18, "{}: {}", topic.name, different.len());
    }
}

#[test]
fn a_dfa_to_minimize_has_reachable_states_to_merge() {
    each_question("minimize", SEEDS, |question, level| {
        let dfa = machine(question);
        let behaviour = |state| {
            words(2, 6)
                .iter()
                .map(|word| dfa.accepts_any(&delta_hat_from(&dfa, state, word, |_| {})))
                .collect::<Vec<_>>()
        };
        let (reachable, classes) = (
            dfa.reachable().iter().count(),
            dfa.reachable().iter().map(behaviour).collect::<BTreeSet<_>>().len(),
        );
        assert!(
            dfa.kind() == Kind::Dfa && classes >= 3 && classes + 2 <= reachable,
            "{}",
            question.code
        );
        assert_eq!(reachable < dfa.state_count(), level == Level::Hard);
    });
}

#[test]
fn an_nfa_is_truly_nondeterministic() {
    for topic in ["subset", "epsilon", "closure", "nfa"] {
        each_question(topic, SEEDS, |question, _| {
            let nfa = machine(question);
            let has_choice =
                |state| nfa.alphabet.ids().any(|symbol| nfa.delta(state, symbol).count() > 1);
            let verdicts: BTreeSet<bool> =
                words(2, 7).iter().map(|word| accepts(&nfa, word)).collect();
            assert!(
                nfa.reachable().iter().any(has_choice) && verdicts.len() == 2,
                "{}",
                question.code
            );
            assert!(nfa.has_epsilon_moves() || !["epsilon", "closure"].contains(&topic));
        });
    }
}

/// Without its ε-productions, the grammar would have other terminals in a FIRST set and in a FOLLOW set.
#[test]
fn nullable_symbols_matter() {
    for topic in ["first", "ll1", "parse"] {
        each_question(topic, SEEDS / 2, |question, _| {
            let Subject::Grammar(grammar) = given(question) else { panic!() };
            let solid = grammar
                .productions()
                .iter()
                .filter(|production| !production.body.is_empty())
                .cloned()
                .collect();
            let [with, without] =
                [&grammar, &Grammar::new(grammar.names.clone(), grammar.start, solid)]
                    .map(FirstFollow::of);
            assert!(
                !nullable(&grammar).is_empty() && left_recursion(&grammar).productions.is_empty()
            );
            assert!(with.first.terminals != without.first.terminals, "{}", question.code);
            assert!(
                grammar
                    .nonterminals()
                    .any(|head| with.follow.members(head).ne(without.follow.members(head))),
                "{}",
                question.code
            );
        });
    }
}

#[test]
fn each_condition_means_the_same_in_words_and_as_a_regex() {
    for (seed, condition) in (0..).zip(CONDITIONS.iter().cycle().take(3 * CONDITIONS.len())) {
        let filling = Filling::new(&mut Dice::new("test", Level::Easy, seed), ["a", "b"], 3);
        let sides = [
            (DocumentKind::Description, format!("over {{a, b}} {}", condition.description)),
            (DocumentKind::Regex, format!("alphabet: a b\n{}", condition.regex)),
        ];
        let [left, right] = sides.map(|(kind, source)| {
            regular(&subject(kind, &filling.fill(&source)), &Budget::default())
                .unwrap()
                .unwrap()
                .machine
                .into_owned()
        });
        assert!(
            words(2, 7).iter().all(|word| accepts(&left, word) == accepts(&right, word)),
            "{}",
            condition.english
        );
    }
}

/// A class shares codes, so a change to this snapshot is a broken promise. It may only grow.
#[test]
fn a_code_gives_the_same_question_in_every_release() {
    let mut text = String::new();
    for (source, level) in Source::all().flat_map(|source| Level::ALL.map(|level| (source, level)))
    {
        let code = Code::parse(&Code { source, level, seed: 417 }.to_string()).unwrap();
        for Question { code: own, question, exercise, .. } in code.questions() {
            let given = exercise.reference.source.split_whitespace().collect::<Vec<_>>().join(" ");
            text += &if own.to_string() == code.to_string() {
                format!("{code}: {question} {given}\n")
            } else {
                format!("{code}: {own}\n")
            };
        }
    }
    insta::with_settings!({ snapshot_path => "../../tests/snapshots", prepend_module_to_snapshot => false, omit_expression => true }, { insta::assert_snapshot!("question-codes", text) });
}

#[test]
fn a_code_is_read_in_whole_or_in_part_or_refused() {
    let read =
        |typed| Request::parse(typed).map(|request| request.or(Level::Medium, 5).to_string());
    assert_eq!(
        ["Subset-3-17", "determinize", "ll1-1", "remove-epsilon 1 9", "exam"]
            .map(|typed| read(typed).unwrap()),
        ["subset-3-17", "subset-2-5", "ll1-1-5", "epsilon-1-9", "exam-2-5"]
    );
    for (typed, told) in [
        ("subsets", "did you mean `subset`"),
        ("subset-4-1", "level from 1 to 3"),
        ("subset-1-99999999999", "expected a code"),
        ("subset-1-2-3", "expected a code"),
        ("2-subset", "no topic"),
    ] {
        assert!(read(typed).unwrap_err().contains(told), "{typed}");
    }
}
