//! The workbench on a real pseudo-terminal.

mod endings;
mod presenting;
mod sharing;
mod terminals;
mod walkthrough;

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use filedescriptor::FileDescriptor;
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, kill_process};

use crate::support::PROGRAM;

/// Only how long to wait before calling it a hang.
const PATIENCE: Duration = Duration::from_secs(30);
const ENTER: &str = "\r";
const END: &str = "\x1b[F";
const CTRL_P: &str = "\x10";
const CTRL_Q: &str = "\x11";
const CTRL_S: &str = "\x13";

/// The terminal's end of the line. Dropping it is a hang-up.
struct Line {
    master: Box<dyn MasterPty + Send>,
    file: File,
}

struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    line: Option<Line>,
    parser: vt100::Parser,
    received: Vec<u8>,
}

/// A home with the session `unit.ron`, which holds the regex `ab`.
fn home_with_session() -> tempfile::TempDir {
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("unit.ron"), session("ab")).unwrap();
    home
}

fn session(regex: &str) -> String {
    format!("(version: 1, documents: [(name: \"r\", kind: Regex, source: \"{regex}\")])")
}

fn command(home: &Path, program: &str, arguments: &[&str]) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.args(arguments);
    command.env_clear();
    command.env("PATH", "/usr/bin:/bin");
    command.env("HOME", home);
    command.env("XDG_DATA_HOME", home.join("data"));
    command.env("XDG_CONFIG_HOME", home.join("config"));
    command.env("LANG", "C.UTF-8");
    command.env("TERM", "xterm-256color");
    command.cwd(home);
    command
}

fn recovery_files(home: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(home.join("data/deltahat/recovery")).into_iter().flatten();
    entries.map(|entry| entry.unwrap().path()).collect()
}

fn is_kept(home: &Path, text: &str) -> bool {
    let whole = recovery_files(home)
        .into_iter()
        .filter(|path| path.extension().is_some_and(|end| end == "ron"));
    whole.flat_map(fs::read_to_string).any(|kept| kept.contains(text))
}

#[track_caller]
fn eventually(mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < PATIENCE, "it never happened");
        std::thread::sleep(Duration::from_millis(10));
    }
}

impl Terminal {
    fn start(home: &Path, arguments: &[&str]) -> Self {
        let mut terminal = Self::spawn(command(home, PROGRAM, arguments));
        terminal.expect("? help");
        terminal
    }

    fn spawn(command: CommandBuilder) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() })
            .unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let file =
            FileDescriptor::dup(&pair.master.as_raw_fd().unwrap()).unwrap().as_file().unwrap();
        let line = Some(Line { master: pair.master, file });
        Self { child, line, parser: vt100::Parser::new(24, 80, 0), received: Vec::new() }
    }

    fn send(&mut self, keys: &[&str]) -> &mut Self {
        self.line.as_mut().unwrap().file.write_all(keys.concat().as_bytes()).unwrap();
        self
    }

    /// Whether anything came in that time.
    fn receive(&mut self, wait: Duration) -> bool {
        let file = &mut self.line.as_mut().unwrap().file;
        let wait = Timespec::try_from(wait).unwrap();
        let is_ready = poll(&mut [PollFd::new(file, PollFlags::IN)], Some(&wait)).unwrap() > 0;
        let mut buffer = [0; 16384];
        let count = if is_ready { file.read(&mut buffer).unwrap_or_default() } else { 0 };
        self.parser.process(&buffer[..count]);
        self.received.extend(&buffer[..count]);
        count > 0
    }

    /// Runs of spaces count as one.
    fn screen(&self) -> String {
        self.parser.screen().contents().split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn until(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> &mut Self {
        while !holds(self) {
            assert!(self.receive(PATIENCE), "no `{what}` in\n{}", self.parser.screen().contents());
        }
        self
    }

    #[track_caller]
    fn expect(&mut self, text: &str) -> &mut Self {
        self.until(text, |terminal| terminal.screen().contains(text))
    }

    fn raw(&self) -> String {
        String::from_utf8_lossy(&self.received).into_owned()
    }

    /// Adds to the end of the regex in view.
    fn append(&mut self, text: &str) -> &mut Self {
        self.send(&[ENTER, END, text]).expect(text)
    }

    fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.parser.screen_mut().set_size(rows, columns);
        let size = PtySize { rows, cols: columns, ..PtySize::default() };
        self.line.as_ref().unwrap().master.resize(size).unwrap();
        self
    }

    fn signal(&self, signal: Signal) {
        let id = self.child.process_id().unwrap().cast_signed();
        kill_process(Pid::from_raw(id).unwrap(), signal).unwrap();
    }

    fn status(&mut self) -> u32 {
        eventually(|| self.child.try_wait().unwrap().is_some());
        self.child.wait().unwrap().exit_code()
    }

    fn expect_restored(&mut self) -> &mut Self {
        self.until("the ordinary screen", |terminal| {
            let screen = terminal.parser.screen();
            !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste()
        })
    }

    fn expect_clean_exit(&mut self) {
        assert_eq!(self.expect_restored().status(), 0);
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if self.child.try_wait().is_ok_and(|status| status.is_none()) {
            self.signal(Signal::KILL);
            let _ = self.child.wait();
        }
    }
}
