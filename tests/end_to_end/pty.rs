//! The workbench on a real pseudo-terminal.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::support::PROGRAM;

/// Only how long to wait before calling it a hang.
const PATIENCE: Duration = Duration::from_secs(30);
const ENTER: &str = "\r";
const END: &str = "\x1b[F";
const CTRL_P: &str = "\x10";
const CTRL_Q: &str = "\x11";
const CTRL_S: &str = "\x13";

struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    _master: Box<dyn MasterPty + Send>,
}

impl Terminal {
    fn start(home: &Path, arguments: &[&str]) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() })
            .unwrap();
        let mut command = CommandBuilder::new(PROGRAM);
        command.args(arguments);
        command.env_clear();
        command.env("HOME", home);
        command.env("LANG", "C.UTF-8");
        command.env("TERM", "xterm-256color");
        command.cwd(home);
        let child = pair.slave.spawn_command(command).unwrap();
        let (sender, output) = mpsc::channel();
        let mut reader = pair.master.try_clone_reader().unwrap();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                let _ = sender.send(buffer[..count].to_vec());
            }
        });
        let keys = pair.master.take_writer().unwrap();
        let mut terminal = Self {
            child,
            keys,
            output,
            parser: vt100::Parser::new(24, 80, 0),
            _master: pair.master,
        };
        terminal.expect("? help");
        terminal
    }

    fn send(&mut self, keys: &[&str]) -> &mut Self {
        self.keys.write_all(keys.concat().as_bytes()).unwrap();
        self
    }

    /// Runs of spaces count as one.
    fn expect(&mut self, text: &str) -> &mut Self {
        while !self
            .parser
            .screen()
            .contents()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .contains(text)
        {
            let bytes = self.output.recv_timeout(PATIENCE);
            self.parser.process(
                &bytes.unwrap_or_else(|_| {
                    panic!("no `{text}` in\n{}", self.parser.screen().contents())
                }),
            );
        }
        self
    }

    fn expect_clean_exit(&mut self) {
        while let Ok(bytes) = self.output.recv_timeout(PATIENCE) {
            self.parser.process(&bytes);
        }
        let screen = self.parser.screen();
        assert!(
            !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste(),
            "{}",
            screen.contents()
        );
        assert!(self.child.wait().unwrap().success());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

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
