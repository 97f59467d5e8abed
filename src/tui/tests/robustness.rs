use proptest::collection::vec;
use proptest::sample::select;

use super::{Bench, ENDS_ABB};
use crate::store::course;
use crate::tests::for_all;
use crate::tui::app::Action;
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
