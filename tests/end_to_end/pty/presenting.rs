//! Recording live use, and playing a script.

use std::fs;

use super::{CTRL_Q, ENTER, Terminal, home_with_session};
use crate::support::run;

const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";

#[test]
fn live_use_becomes_a_script_that_gives_the_same_cast() {
    let home = home_with_session();
    let mut terminal = Terminal::start(home.path(), &["unit.ron"]);
    terminal.send(&[":record demo", ENTER]).expect("Recording");
    terminal.send(&[":caption Watch", ENTER, ":run ab", ENTER]).expect("step 1 of");
    terminal.send(&[RIGHT, RIGHT]).expect("step 3 of").send(&[":record", ENTER]).expect("Wrote");
    let [script, cast] =
        ["demo.walk", "demo.cast"].map(|name| fs::read_to_string(home.path().join(name)).unwrap());
    assert!(["say Watch", ":run ab", "Right"].iter().all(|cue| script.contains(cue)), "{script}");
    assert_eq!(run(&["record", "-"], script).out, cast);
}

#[test]
fn a_presenter_steps_goes_back_and_takes_over() {
    let home = home_with_session();
    fs::write(home.path().join("s.walk"), "open unit.ron\nsay First\npause 600\nsay Second\n:nfa")
        .unwrap();
    let mut terminal = Terminal::start(home.path(), &["play", "s.walk"]);
    terminal.expect("First").send(&[RIGHT]).expect("Second").send(&[LEFT]).expect("First");
    terminal
        .send(&["\x1b"])
        .expect("The keyboard is yours")
        .send(&[":run ab", ENTER])
        .expect("step 1 of 5");
    terminal.send(&[CTRL_Q]).expect_clean_exit();
    assert_eq!(fs::read_to_string(home.path().join("unit.ron")).unwrap(), super::session("ab"));
}
