//! A file that something else has too.

use std::fs;

use super::{CTRL_S, Terminal, home_with_session, session};

#[test]
fn two_workbenches_never_overwrite_each_other_unasked() {
    let home = home_with_session();
    let read = |name: &str| fs::read_to_string(home.path().join(name)).unwrap();
    let [mut first, mut second, mut idle] =
        [(); 3].map(|()| Terminal::start(home.path(), &["unit.ron"]));
    second.append("0011");
    first.append("bbba").send(&[CTRL_S]).expect("Saved");
    idle.expect("Reloaded ~/unit.ron").expect("abbbba");
    second.expect("Saving will ask").send(&[CTRL_S]).expect("k keep both o overwrite it");
    second.send(&["k"]).expect("Saved ~/unit-2.ron");
    assert!(read("unit.ron").contains("abbbba") && read("unit-2.ron").contains("ab0011"));
}

#[test]
fn a_file_that_becomes_damaged_or_newer_is_explained_and_left_alone() {
    let newer = session("ab").replace("version: 1", "version: 9");
    for (text, cause) in [("(version: 1,\n documents: [", "line 2"), (&newer, "format version 9")] {
        let home = home_with_session();
        let mut terminal = Terminal::start(home.path(), &["unit.ron"]);
        fs::write(home.path().join("unit.ron"), text).unwrap();
        terminal.expect(cause).expect("unit •").send(&[CTRL_S]).expect("k keep both Esc");
        terminal.send(&["ok"]).expect("Saved ~/unit-2.ron");
        assert_eq!(fs::read_to_string(home.path().join("unit.ron")).unwrap(), text);
    }
}

#[test]
fn a_document_follows_its_own_file_until_it_is_edited() {
    let home = tempfile::tempdir().unwrap();
    let write = |text: &str| fs::write(home.path().join("r.re"), text).unwrap();
    write("ab");
    let mut terminal = Terminal::start(home.path(), &["r.re"]);
    write("abab");
    terminal.expect("Reloaded r.re").expect("accepts abab").append("0011");
    write("ababab");
    terminal.expect("Your edits are still here").expect("abab0011");
}
