//! A file that something else has too.

use std::fs;

use super::{CTRL_Q, CTRL_S, ENTER, Terminal, home_with_session, session};

#[test]
fn two_workbenches_never_overwrite_each_other_unasked() {
    let home = home_with_session();
    let read = |name: &str| fs::read_to_string(home.path().join(name)).unwrap();
    let [mut first, mut second, mut idle] =
        [(); 3].map(|()| Terminal::start(home.path(), &["unit.ron"]));
    second.append("0011");
    first.append("bbba").send(&[CTRL_S]).expect("Saved");
    idle.expect("Reloaded ~/unit.ron").expect("abbbba").send(&["u"]).expect("accepts ab ");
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

#[test]
fn a_document_keeps_its_file_through_a_copy_and_a_restart_and_notices_its_loss() {
    let home = tempfile::tempdir().unwrap();
    let read = |name: &str| fs::read_to_string(home.path().join(name)).unwrap();
    fs::write(home.path().join("r.re"), "ab").unwrap();
    let mut terminal = Terminal::start(home.path(), &["r.re"]);
    terminal.send(&[":write copy.re", ENTER]).expect("Wrote").append("bbba");
    terminal.send(&[CTRL_S]).expect("r.re is updated").send(&[CTRL_Q]).expect_clean_exit();
    Terminal::start(home.path(), &[]).append("0011").send(&[CTRL_S]).expect("r.re is updated");
    assert_eq!([read("copy.re"), read("r.re")], ["ab\n", "abbbba0011\n"]);

    let mut terminal = Terminal::start(home.path(), &["r.re"]);
    fs::write(home.path().join("r.re"), [0, 1, 0, 0, 2]).unwrap();
    terminal.send(&[":write r.re", ENTER]).expect("Replace it?").send(&["n"]);
    fs::remove_file(home.path().join("r.re")).unwrap();
    terminal.expect("r.re is gone").send(&[CTRL_Q]).expect("Save them before quitting?");
}
