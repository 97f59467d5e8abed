//! Spaced repetition, and the files of revision.

use std::fs;

use super::DocumentKind;
use crate::operations::answer::Form;
use crate::practice::generators::Level;
use crate::practice::schedule::{Day, Progress, Record};
use crate::practice::topics::{TOPICS, Topic};
use crate::store::exercise::Exam;
use crate::store::session::{Document, Session};
use crate::store::{Store, progress};

fn topic(name: &str) -> &'static Topic {
    TOPICS.iter().find(|topic| topic.name == name).unwrap()
}

#[test]
fn each_right_answer_that_was_due_lengthens_the_rest_and_a_wrong_one_ends_it() {
    let (mut record, mut today) = (Record::default(), Day(100));
    for rest in [1, 3, 7, 14, 30, 30] {
        record.note(true, record.level, today);
        record.note(true, record.level, today);
        assert_eq!(record.due, Day(today.0 + rest));
        today = record.due;
    }
    assert_eq!(record.level, Level::Hard);
    record.note(false, Level::Hard, Day(today.0 - 9));
    assert_eq!((record.due, record.level), (Day(today.0 - 9), Level::Hard));
    record.note(false, Level::Hard, today);
    assert_eq!((record.level, record.attempts, record.right), (Level::Medium, 14, 12));
}

#[test]
fn weak_and_overdue_topics_come_before_new_ones_and_rested_ones_last() {
    let mut progress = Progress::default();
    for (name, day, results) in [
        ("run", 10, &[true][..]),
        ("ll1", 2, &[true]),
        ("arden", 5, &[true]),
        ("first", 10, &[false, false, true]),
    ] {
        results
            .iter()
            .for_each(|&is_right| progress.note(topic(name), is_right, Level::Easy, Day(day)));
    }
    let agenda: Vec<String> = progress
        .agenda(Day(10))
        .iter()
        .map(|(topic, record)| format!("{} {}", topic.name, record.standing(Day(10))))
        .collect();
    assert_eq!(
        agenda[..4],
        ["first weak", "ll1 7 days overdue", "arden 4 days overdue", "dfa new"]
    );
    assert_eq!(agenda[agenda.len() - 1], "run due in 1 day");
}

#[test]
fn version_1_progress_opens_whole_and_survives_a_change() {
    let home = tempfile::tempdir().unwrap();
    let (store, path) = (Store::within(home.path()), home.path().join(".deltahat/progress.ron"));
    let text = include_str!("../../tests/fixtures/progress-v1.ron");
    let mut expected = progress::parse(text).unwrap();
    assert_eq!(
        expected.record(topic("subset")),
        Record {
            attempts: 7,
            right: 4,
            recent: vec![false, true, true],
            stage: 2,
            due: Day(20_810),
            level: Level::Medium,
            run: 1
        }
    );
    assert_eq!(
        (expected.exams[0].code.as_str(), expected.exams[0].marks, expected.records.len()),
        ("exam-2-417", 41, 2)
    );
    fs::create_dir(path.parent().unwrap()).unwrap();
    fs::write(&path, text).unwrap();
    store
        .change_progress(|progress| progress.note(topic("run"), true, Level::Easy, Day(3)))
        .unwrap();
    expected.note(topic("run"), true, Level::Easy, Day(3));
    assert_eq!(store.progress().unwrap(), expected);

    for (text, told) in
        [("(version: 1, topics: {", "line 1"), ("(version: 9, stars: 3)", "format version 9")]
    {
        fs::write(&path, text).unwrap();
        assert!(store.change_progress(|_| {}).unwrap_err().to_string().contains(told));
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn two_workbenches_both_count() {
    let home = tempfile::tempdir().unwrap();
    let store = Store::within(home.path());
    let attempt = || {
        (0..5).for_each(|_| {
            store
                .change_progress(|progress| progress.note(topic("run"), true, Level::Easy, Day(1)))
                .unwrap()
        })
    };
    std::thread::scope(|scope| {
        [scope.spawn(attempt), scope.spawn(attempt)]
            .into_iter()
            .for_each(|thread| thread.join().unwrap())
    });
    assert_eq!(store.progress().unwrap().record(topic("run")).attempts, 10);
}

#[test]
fn a_version_2_session_opens_whole_and_a_plain_one_stays_version_1() {
    let session = Session::parse(include_str!("../../tests/fixtures/session-v2.ron")).unwrap();
    assert_eq!(session.exam, Some(Exam { minutes: 30, seconds_used: 75, is_handed_in: false }));
    let [design, product, sets] = &session.documents[..] else { panic!() };
    assert!(design.is_unanswered() && design.source.contains("->q0") && !sets.is_unanswered());
    let exercise = product.exercise.as_ref().unwrap();
    assert_eq!(
        (exercise.operation.as_deref(), exercise.form, exercise.marks),
        (Some("intersect"), Form::MinimalDfa, Some(3))
    );
    assert_eq!(
        (exercise.other.as_ref().unwrap().source.as_str(), sets.kind),
        ("(aa)*", DocumentKind::Answer)
    );
    assert_eq!(sets.exercise.as_ref().unwrap().code.as_deref(), Some("first-1-7"));
    assert_eq!(Session::parse(&session.print().unwrap()).unwrap(), session);
    let plain = Document::new("a".to_owned(), DocumentKind::Regex, "a".to_owned());
    assert!(Session::new(String::new(), vec![plain]).print().unwrap().contains("version: 1"));
}
