//! However the program ends, the work outlives it.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use rustix::process::Signal;

use super::{
    CTRL_Q, CTRL_S, END, ENTER, Terminal, command, eventually, home_with_session, is_kept,
    recovery_files, session,
};
use crate::support::{PROGRAM, run};

fn assert_recovers(home: &Path, text: &str) {
    let mut terminal = Terminal::spawn(command(home, PROGRAM, &[]));
    terminal.expect("unsaved work in unit (r)").send(&["r"]).expect(text);
    terminal.send(&[CTRL_S]).expect("Saved ~/unit.ron").send(&[CTRL_Q]).expect_clean_exit();
    assert!(fs::read_to_string(home.join("unit.ron")).unwrap().contains(text));
    assert_eq!(recovery_files(home).len(), 0);
}

#[test]
fn a_signal_keeps_the_work_and_restores_the_terminal() {
    for (signal, status) in [(Signal::HUP, 129), (Signal::INT, 130), (Signal::TERM, 143)] {
        let home = home_with_session();
        let mut terminal = Terminal::start(home.path(), &["unit.ron"]);
        terminal.append("bbba").signal(signal);
        assert_eq!(terminal.expect_restored().status(), status);
        assert_recovers(home.path(), "abbbba");
    }
}

#[test]
fn a_dropped_line_ends_the_program_even_if_no_signal_is_passed_on() {
    let shielded = format!("trap '' HUP; '{PROGRAM}' unit.ron; exit $?");
    for (program, arguments) in [(PROGRAM, &["unit.ron"][..]), ("sh", &["-c", &shielded])] {
        let home = home_with_session();
        let mut terminal = Terminal::spawn(command(home.path(), program, arguments));
        terminal.expect("? help").append("bbba").line = None;
        assert_eq!(terminal.status(), 129);
        assert_recovers(home.path(), "abbbba");
    }
}

#[test]
fn a_stalled_line_does_not_stop_a_signal() {
    let home = home_with_session();
    let mut terminal = Terminal::start(home.path(), &["unit.ron"]);
    // One frame of this size is more than the line holds, and nobody reads it.
    terminal.append("bbba").resize(900, 400);
    std::thread::sleep(Duration::from_millis(500));
    terminal.signal(Signal::TERM);
    assert_eq!(terminal.status(), 143);
    assert_recovers(home.path(), "abbbba");
}

#[test]
fn after_a_kill_the_work_is_offered_until_it_is_discarded() {
    let home = home_with_session();
    let mut terminal = Terminal::start(home.path(), &["unit.ron"]);
    terminal.append("bbba");
    eventually(|| is_kept(home.path(), "abbbba"));
    // Work that a running workbench holds is not offered to another.
    Terminal::start(home.path(), &["unit.ron"]).send(&[CTRL_Q]).expect_clean_exit();
    drop(terminal);

    let offered = || Terminal::spawn(command(home.path(), PROGRAM, &["unit.ron"]));
    offered()
        .expect("Recover your work?")
        .send(&["\x1b"])
        .expect("? help")
        .send(&[CTRL_Q])
        .expect_clean_exit();
    offered().expect("Recover your work?").send(&["dy", CTRL_Q]).expect_clean_exit();
    assert_eq!(recovery_files(home.path()).len(), 0);
}

#[test]
fn a_file_is_whole_whenever_its_save_is_killed() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("unit.ron");
    let padding =
        format!("(name: \"p\", kind: Regex, source: \"a\", title: \"{}\")])", "x".repeat(20_000));
    let original = session("ab").replace("])", &format!(", {padding}"));
    let (mut seed, mut saved) = (7u64, 0);
    for _ in 0..200 {
        fs::write(&path, &original).unwrap();
        let _ = fs::remove_dir_all(home.path().join("data"));
        let mut terminal = Terminal::start(home.path(), &["unit.ron"]);
        terminal.send(&[ENTER, END, "b", &CTRL_S.repeat(40)]);
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        std::thread::sleep(Duration::from_micros((seed >> 33) % 40_000));
        drop(terminal);
        let words = run(&["words", &format!("{}:r", path.display()), "--result"], "");
        assert!(["ab\n", "abb\n"].contains(&words.out.as_str()), "{}", words.err);
        saved += usize::from(words.out == "abb\n");
    }
    println!("{saved} of the kills came after a save");
}

#[test]
fn a_full_disk_keeps_the_old_file_and_the_work() {
    let home = home_with_session();
    let limited = format!("ulimit -f 0; exec '{PROGRAM}' unit.ron");
    let mut terminal = Terminal::spawn(command(home.path(), "sh", &["-c", &limited]));
    terminal.expect("? help").append("bbba").expect("cannot be kept for recovery");
    terminal.send(&[CTRL_S]).expect("Not saved").expect("abbbba").expect("NO RECOVERY");
    terminal
        .send(&[CTRL_Q])
        .expect("Save them before quitting?")
        .send(&["s"])
        .expect("Your work is still here");
    assert_eq!(fs::read_to_string(home.path().join("unit.ron")).unwrap(), session("ab"));
}

#[test]
#[ignore = "needs /usr/sbin/sshd and, as root, the directory /run/sshd"]
fn killing_an_ssh_client_in_mid_edit_loses_nothing() {
    let home = home_with_session();
    let at = |name: &str| home.path().join(name).display().to_string();
    for key in ["host", "user"] {
        let made = Command::new("ssh-keygen")
            .args(["-q", "-t", "ed25519", "-N", "", "-f", &at(key)])
            .status();
        assert!(made.unwrap().success());
    }
    let port = std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let settings = format!(
        "ListenAddress 127.0.0.1:{port}\nHostKey {}\nAuthorizedKeysFile {}\nStrictModes no\nPidFile none\nPasswordAuthentication no\n",
        at("host"),
        at("user.pub")
    );
    fs::write(at("sshd_config"), settings).unwrap();
    // In debug mode it serves one connection, and ends.
    let mut server = Command::new("/usr/sbin/sshd")
        .args(["-d", "-f", &at("sshd_config")])
        .stderr(fs::File::create(at("log")).unwrap())
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    eventually(|| fs::read_to_string(at("log")).unwrap().contains("listening"));

    let remote = format!(
        "cd '{0}'; echo $$ > pid; HOME='{0}' XDG_DATA_HOME='{0}/data' exec '{PROGRAM}' unit.ron",
        home.path().display()
    );
    let (port, key) = (port.to_string(), at("user"));
    let known = format!("UserKnownHostsFile={}", at("known"));
    let arguments = [
        "-tt",
        "-F",
        "none",
        "-p",
        &port,
        "-i",
        &key,
        "-o",
        &known,
        "-o",
        "StrictHostKeyChecking=accept-new",
        "127.0.0.1",
        &remote,
    ];
    let mut client = Terminal::spawn(command(home.path(), "ssh", &arguments));
    client.expect("? help").append("bbba").signal(Signal::KILL);
    server.wait().unwrap();
    let stat = format!("/proc/{}/stat", fs::read_to_string(at("pid")).unwrap().trim());
    eventually(|| fs::read_to_string(&stat).map_or(true, |stat| stat.contains(") Z ")));
    assert_recovers(home.path(), "abbbba");
}

#[test]
fn an_exam_goes_on_after_a_dropped_line_with_no_question_asked() {
    let home = home_with_session();
    let mut terminal = Terminal::start(home.path(), &["revise", "exam-3-417"]);
    terminal.expect("60 min left").send(&[ENTER, "q0 q4"]).expect("q0 q4").signal(Signal::HUP);
    assert_eq!(terminal.status(), 129);
    assert_eq!(recovery_files(home.path()).len(), 0);
    Terminal::spawn(command(home.path(), PROGRAM, &[])).expect("min left").expect("q0 q4");
}
