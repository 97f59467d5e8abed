//! Old terminals, slow links, and the config.

use std::fs;
use std::time::Duration;

use super::{CTRL_Q, END, ENTER, Terminal, command, home_with_session};
use crate::support::PROGRAM;

fn tour(
    variables: &[(&str, &str)],
    arguments: &[&str],
    config: &str,
) -> (Terminal, tempfile::TempDir) {
    let home = tempfile::tempdir().unwrap();
    fs::create_dir_all(home.path().join("config/deltahat")).unwrap();
    fs::write(home.path().join("config/deltahat/config.ron"), config).unwrap();
    let mut command = command(home.path(), PROGRAM, arguments);
    variables.iter().for_each(|(name, value)| command.env(name, value));
    (Terminal::spawn(command), home)
}

#[test]
fn only_ascii_goes_to_a_terminal_that_has_no_more() {
    let cases: [(&[_], &[_]); 3] =
        [(&[("LC_ALL", "C")], &[]), (&[("TERM", "linux")], &[]), (&[], &["--ascii"])];
    for (variables, arguments) in cases {
        let (mut terminal, _home) = tour(variables, arguments, "");
        terminal
            .expect("d^(q0, eps) = q0")
            .expect("Left/Right step")
            .send(&["]]:determinize", ENTER])
            .expect("eps-NFA");
        terminal.send(&["]", END]).expect("Predictive parse").send(&["?"]).expect("In the trace");
        assert!(terminal.received.is_ascii());
    }
    tour(&[("LC_ALL", "C")], &["--unicode"], "").0.expect("δ̂(q0, ε)");
}

#[test]
fn colours_are_sent_in_codes_that_the_terminal_knows() {
    let (mut terminal, _home) = tour(&[("TERM", "xterm")], &[], "(theme: \"light\")");
    let raw = terminal.expect("? help").raw();
    assert!(raw.contains("107") && !raw.contains("38;5") && !raw.contains("48;5"), "{raw:?}");

    let (mut terminal, _home) = tour(&[("NO_COLOR", "1")], &[], "(theme: \"light\")");
    let screen = terminal.expect("? help").parser.screen();
    let cells =
        || (0..24).flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
    assert!(cells().all(|cell| [cell.fgcolor(), cell.bgcolor()] == [vt100::Color::Default; 2]));
    assert!(cells().any(vt100::Cell::inverse) && cells().any(vt100::Cell::bold));
}

#[test]
fn a_version_1_config_sets_the_dialect_and_the_keys() {
    let config = include_str!("../../fixtures/config-v1.ron");
    let (mut terminal, _home) = tour(&[], &[], config);
    terminal
        .expect("δ*(q0, λ) = q0")
        .send(&["h"])
        .expect("f zoom")
        .send(&["z"])
        .expect("z does nothing");
    terminal
        .send(&["\x0e"])
        .expect("step 2 of")
        .send(&["\x07regex", ENTER])
        .expect("q0 = q0 b | q3 b | λ");

    let (mut terminal, _home) = tour(&[], &["simplify", "re:ε+a+a", "--result"], config);
    terminal.expect("λ|a");
}

#[test]
fn a_mistake_in_the_config_is_shown_with_its_line() {
    for (config, message) in [
        ("(\n  empty_word: Lamda,\n)", "config.ron: line 2"),
        ("(\n\n  colour: \"dark\")", "config.ron: line 3"),
        ("(\n  theme: \"drak\")", "config.ron: line 2, column 10"),
        ("(keys: {\n  \"zom\": [\"f\"]})", "line 2, column 3: there is no command `zom`"),
        ("(keys: {\"zoom\": [\n  \"Hyper-f\"]})", "line 2, column 3: expected a key"),
        ("(keys: {\"zoom\": [\"f\"],\n  \"play\": [\"f\"]})", "line 2, column 12: f is already"),
    ] {
        tour(&[], &[], config).0.expect(message).expect("Tour 1");
    }
}

#[test]
fn a_step_is_small_held_keys_share_frames_and_idling_is_silent() {
    let home = home_with_session();
    let mut terminal = Terminal::start(home.path(), &["unit.ron"]);
    terminal.append("(a+b)*abb").send(&[ENTER, "r", &"ab".repeat(150), ENTER]).expect("step 1 of");
    let mut cost = |keys: &str, step: usize| {
        terminal.received.clear();
        terminal.send(&[keys]).expect(&format!("step {step} of"));
        while terminal.receive(Duration::from_millis(50)) {}
        terminal.received.len()
    };
    let mut steps: Vec<usize> = (2..13).map(|step| cost("l", step)).collect();
    steps.sort_unstable();
    assert!(steps[5] < 2_000, "{steps:?}");
    assert!(cost(&"l".repeat(200), 212) < 20 * steps[5]);
    while terminal.receive(Duration::from_millis(500)) {}
    assert!(!terminal.receive(Duration::from_millis(1_500)));
}

#[test]
fn keys_survive_being_split_and_an_old_backspace_works() {
    let (mut terminal, _home) = tour(&[], &[], "");
    terminal.expect("step 1 of").send(&["\x1b"]);
    std::thread::sleep(Duration::from_millis(10));
    terminal.send(&["[C"]).expect("step 2 of").send(&["\x08"]).expect("step 1 of");
}

#[test]
fn it_works_at_40_by_12_and_survives_any_size() {
    let (mut terminal, _home) = tour(&[], &[], "");
    terminal.expect("? help");
    for (columns, rows) in [(2, 2), (200, 3), (7, 90), (40, 12)] {
        terminal.resize(columns, rows).receive(Duration::from_millis(100));
    }
    terminal
        .send(&[END])
        .expect("step 6 of 6")
        .send(&["]]]"])
        .expect("Action")
        .expect("E → T E′")
        .send(&[CTRL_Q])
        .expect_clean_exit();
}

#[test]
fn ctrl_z_gives_the_shell_its_terminal_and_fg_comes_back() {
    let home = home_with_session();
    let mut terminal = Terminal::spawn(command(home.path(), "sh", &["-i"]));
    terminal.send(&[&format!("'{PROGRAM}' unit.ron\n")]).expect("? help").append("bbba");
    terminal.send(&["\x1a"]).expect_restored().expect("Stopped");
    terminal.send(&["fg\n"]).expect("abbbba").expect("Typing").send(&["0011"]).expect("abbbba0011");
    terminal
        .send(&["\x1a"])
        .until("the second stop", |shell| shell.screen().matches("Stopped").count() == 2)
        .send(&["kill %1; bg; wait %1; echo status $?\n"])
        .expect("status 143");
}

#[test]
fn a_result_is_copied_by_osc_52_and_a_working_is_written() {
    let home = home_with_session();
    let mut terminal = Terminal::start(home.path(), &["unit.ron"]);
    terminal.send(&["rab", ENTER, "y"]).expect("Copied the result");
    // `accept`, in base 64.
    assert!(terminal.raw().contains("\x1b]52;c;YWNjZXB0"));
    terminal.send(&[":write-working w.txt", ENTER]).expect("Wrote ~/w.txt");
    assert!(fs::read_to_string(home.path().join("w.txt")).unwrap().contains("ab is accepted"));
}

#[test]
fn long_work_shows_progress_and_esc_cancels_it() {
    let home = home_with_session();
    let mut terminal = Terminal::start(home.path(), &["re:(a+b)*a(a+b){40}"]);
    terminal.expect("Checking…").send(&[":minimize", ENTER]).expect("states so far");
    terminal.send(&["\x1b"]).expect("cancelled").expect("Too large to check");
    terminal.send(&[CTRL_Q]).expect_clean_exit();
}

#[test]
fn control_characters_in_a_file_are_not_sent() {
    let home = tempfile::tempdir().unwrap();
    let name = "\x1b]0;named\x07.cfg";
    fs::write(home.path().join(name), "S -> a \x1b]0;owned\x07 \u{9b}2J b").unwrap();
    let raw = Terminal::start(home.path(), &[name]).raw();
    assert!(!raw.contains("\x1b]") && !raw.contains(['\x07', '\u{9b}']));
}
