use proptest::collection::vec;
use proptest::prelude::any;
use proptest::sample::{Index, select};

use super::{Bench, ENDS_ABB};
use crate::operations::Operation;
use crate::store::course;
use crate::tests::for_all;
use crate::tui::app::Action;
use crate::tui::command::{Command, SessionCommand};
use crate::tui::popup::Popup;

const KEYS: [&str; 57] = [
    "v",
    "<",
    "⌃pregex⏎⎋",
    "⌃pstar⏎⎋",
    "⌃pdesign⏎⎋",
    "⏎",
    "⏎",
    "⎋",
    "⎋",
    "⇥",
    "⌫",
    "←",
    "→",
    "→",
    "↑",
    "↓",
    "⇱",
    "⇲",
    "⇟",
    " ",
    "q",
    "0",
    "a",
    "S",
    "{",
    "}",
    ",",
    "(",
    ")",
    "-",
    ">",
    "*",
    "+",
    "|",
    "=",
    "^",
    "x",
    "X",
    "t",
    "u",
    "z",
    "w",
    "?",
    "ε",
    "状",
    "\"",
    "⌃r",
    "⌃a",
    "⌃k",
    "⌃w",
    "⌃t",
    "⌃prun ab⏎⎋",
    "⌃pminimize table⏎⎋",
    "⌃pll1 ab⏎⎋",
    "⌃pnfa⏎⎋",
    "⌃pnotes⏎",
    "⌃p⌃p↓",
];

#[test]
fn random_keys_and_sizes_never_panic_and_undo_gets_back_to_the_start() {
    let sources =
        select(vec![ENDS_ABB, "(a+b)*ab", "S -> aSb | ab", "over {a,b} ends with ab", "a+a = a"]);
    for_all(
        120,
        (sources, vec((select(KEYS.to_vec()), 0..130u16, 0..45u16), 1..30)),
        |(source, steps)| {
            let mut bench = Bench::with(source);
            for (keys, width, height) in steps {
                bench.size = (width, height);
                // The palette could be led to any command, and these keys must stay with one document.
                let in_palette = matches!(bench.app.popup, Some(Popup::Palette(_)));
                bench.keys(if in_palette && keys == "⏎" { "⎋" } else { keys }).buffer();
            }
            bench.keys("⎋⎋").act(Action::Show(0)).keys(&"⌃u".repeat(100));
            let document = &bench.app.tab().document;
            assert_eq!((document.source.as_str(), document.notes.as_str()), (source, ""));
        },
    );
}

#[test]
fn every_problem_of_the_course_shows_its_question_and_its_step() {
    for name in course::names() {
        let mut bench = Bench::new();
        bench.keys(&format!(":open {name}⏎"));
        for _ in 0..bench.app.session.tabs.len() {
            let first_word =
                bench.app.tab().document.question.split(' ').next().unwrap().to_owned();
            bench.shows(&first_word);
            if bench.app.tab().trace.as_ref().is_some_and(|trace| trace.solution().is_some()) {
                bench.shows("step 1 of").keys("→⇲←").shows("· step");
            }
            bench.keys("]");
        }
    }
}

#[test]
fn control_characters_never_reach_the_screen() {
    let mut bench = Bench::with("a\u{1b}[2J\u{7}b");
    bench
        .shows("U+001B")
        .keys(":notes⏎")
        .act(Action::Paste("\u{1b}]0;x\u{7}\u{9b}".to_owned()))
        .keys("⎋");
    assert!(!bench.screen().replace('\n', "").contains(char::is_control));
}

#[test]
fn wide_and_combining_characters_keep_their_columns() {
    let bench = Bench::with("a b\n->状態 n\u{302}x 状態\n*n\u{302}x 状態 状態");
    let buffer = bench.buffer();
    let columns = |y| {
        (0..32)
            .filter(|&x| ["状", "n\u{302}"].contains(&buffer[(x, y)].symbol()))
            .collect::<Vec<u16>>()
    };
    assert_eq!((columns(3).len(), columns(3)), (3, columns(4)), "{}", bench.screen());
    assert!((2..8).all(|y| buffer[(31, y)].symbol() == "┃"));
}

#[test]
fn a_damaged_file_of_any_kind_never_stops_the_start() {
    let fixtures = vec![
        ("config.ron", include_str!("../../../tests/fixtures/config-v1.ron")),
        ("themes/dark.ron", include_str!("../../../tests/fixtures/theme-v1.ron")),
        ("recovery/1-1.ron", include_str!("../../../tests/fixtures/recovery-v1.ron")),
        ("sessions/s.ron", include_str!("../../../tests/fixtures/session-v1.ron")),
    ];
    let damage =
        (select(fixtures), any::<Index>(), 0..4usize, "[a-z0-9\"(){}:,\\\\\n\u{1b}εé←-]{0,3}");
    for_all(150, damage, |((name, text), place, cut, insertion)| {
        let mut characters: Vec<char> = text.chars().collect();
        let start = place.index(characters.len());
        characters.splice(start..characters.len().min(start + cut), insertion.chars());
        let (mut bench, text) = (Bench::with("a"), String::from_iter(characters));
        let path = bench.home.path().join(".deltahat").join(name);
        crate::store::files::write_creating(&path, &text).unwrap();
        bench.restart().keys("⎋").act(Action::Command(Command::Theme, Some("dark".to_owned())));
        bench.act(Action::Command(Command::Session(SessionCommand::Open), Some("s".to_owned())));
        assert!(!bench.screen().contains('\u{1b}'));
        assert_eq!(std::fs::read_to_string(path).unwrap(), text);
    });
}

#[test]
fn any_argument_of_any_operation_is_taken_or_refused() {
    let operations: Vec<_> = Operation::all().map(|operation| operation.name).collect();
    for_all(
        150,
        (select(operations), "(0n1n |re:|lang:)?[ab01nk=^(),ε² -]{0,8}"),
        |(name, arguments)| {
            let mut bench = Bench::with(ENDS_ABB);
            let before = bench.source();
            bench.act(Action::Operate(Operation::named(name).unwrap(), arguments)).screen();
            bench.app.session.current = 0;
            assert_eq!(bench.source(), before);
        },
    );
}
