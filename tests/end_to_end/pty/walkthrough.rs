//! Ordinary use, from the first key to the next start.

use super::{CTRL_P, CTRL_Q, CTRL_S, END, ENTER, Terminal, session};

#[test]
fn a_table_is_typed_run_minimized_saved_and_found_again() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(home.path(), &[]);
    terminal.expect("Tour 1 of 6");
    terminal.send(&[CTRL_P, "new session", ENTER]).expect("New document").send(&[ENTER]);
    // An odd number of b's, with one state too many.
    terminal.send(&["q0 q1 q1 q2 q2 q1", ENTER, "k*"]).expect("table · DFA · 3 states");
    terminal.send(&["rabbb", ENTER, END]).expect("q1 ∈ F, so abbb is accepted");
    terminal.send(&[":minimize", ENTER, "ll"]).expect("1-equivalence: [q0 q2] [q1]");
    terminal.send(&[END]).expect("DFA with 2 states").send(&["+"]).expect("[table-min]");
    terminal.send(&["[\x1b[Hl"]).expect("0-equivalence: [q0 q2] [q1]");
    terminal.send(&[":notes", ENTER, "q0 and q2 merge", CTRL_S]).expect("Saved ~/");
    terminal.send(&[CTRL_Q]).expect_clean_exit();

    let mut terminal = Terminal::start(home.path(), &[]);
    for kept in [
        "untitled [table] table-min",
        "*[q1] q1 q2",
        "tried, accepted abbb",
        "q0 and q2 merge",
        "Partitions · step 2 of",
    ] {
        terminal.expect(kept);
    }
    terminal.send(&["]"]).expect("table-min · DFA · 2 states");
    terminal.send(&[CTRL_Q]).expect_clean_exit();
}

#[test]
fn a_file_opens_in_its_editor_and_takes_a_paste_with_carriage_returns() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("sums.cfg"), "E -> E + id | id\n").unwrap();
    let mut terminal = Terminal::start(home.path(), &["sums.cfg"]);
    terminal.expect("┏ sums · grammar · 2 productions").expect("Enter type");
    terminal.send(&[ENTER, "\x1b[200~S -> E\rS -> eps\r\x1b[201~"]).expect("4 productions");
    // Esc and the next key arrive in one read.
    terminal.send(&["\x1bu"]).expect("2 productions");
    terminal.send(&[CTRL_Q]).expect_clean_exit();
}

#[test]
fn the_text_area_and_ron_lose_nothing() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("unit.ron");
    let marked =
        format!("\u{feff}{}", session("abba")).replace("kind:", "notes: \"x\\u{1b}y\", kind:");
    std::fs::write(&path, marked).unwrap();
    let mut terminal = Terminal::start(home.path(), &["unit.ron"]);
    // Ctrl-A selects all, and Ctrl-U undoes its replacement.
    terminal.send(&[ENTER, "\x01b"]).expect("accepts b ").send(&["\x15"]).expect("accepts abba");
    terminal.send(&[CTRL_P]).expect("Commands").send(&[CTRL_S]).expect("Saved");
    let saved = std::fs::read_to_string(path).unwrap();
    assert!(saved.contains("x\\u{1b}y") && !saved.contains('\x1b'), "{saved}");
}
