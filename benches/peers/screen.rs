//! The workbench in a pseudo-terminal of 80×24: from the start, or from a key, to the end of the frame.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::workloads::{Machine, multiple_of_three, tower};
use crate::{Bench, PROGRAM, percentile};

const KEYS: usize = 400;
/// Output with no longer gap in it is one frame.
const GAP: Duration = Duration::from_millis(3);
/// As fast as a held key repeats.
const PACE: Duration = Duration::from_millis(30);

struct Workbench {
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<(Instant, Vec<u8>)>,
    screen: vt100::Parser,
    _terminal: Box<dyn MasterPty + Send>,
    _home: tempfile::TempDir,
}

impl Workbench {
    /// With the milliseconds until its first frame.
    fn start(bench: &Bench, files: &[&str]) -> (Self, f64) {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let (mut reader, (sender, output)) =
            (pair.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 1 << 14];
            while let Ok(length @ 1..) = reader.read(&mut bytes) {
                _ = sender.send((Instant::now(), bytes[..length].to_vec()));
            }
        });
        let (home, mut command) = (tempfile::tempdir().unwrap(), CommandBuilder::new(PROGRAM));
        command.env_clear();
        command.env("HOME", home.path());
        command.env("TERM", "xterm-256color");
        command.cwd(&bench.folder);
        command.args(files);
        let (keyboard, began) = (pair.master.take_writer().unwrap(), Instant::now());
        let child = pair.slave.spawn_command(command).unwrap();
        let screen = vt100::Parser::new(24, 80, 0);
        let mut workbench =
            Self { child, keyboard, output, screen, _terminal: pair.master, _home: home };
        let milliseconds = workbench.wait_for("┛").duration_since(began).as_secs_f64() * 1e3;
        (workbench, milliseconds)
    }

    /// When the last of it came.
    fn frame(&mut self) -> Instant {
        let mut last = self
            .output
            .recv_timeout(Duration::from_secs(30))
            .unwrap_or_else(|_| panic!("no frame after\n{}", self.screen.screen().contents()));
        loop {
            self.screen.process(&last.1);
            let Ok(more) = self.output.recv_timeout(GAP) else { return last.0 };
            last = more;
        }
    }

    fn wait_for(&mut self, text: &str) -> Instant {
        std::iter::repeat_with(|| (self.frame(), self.screen.screen().contents().contains(text)))
            .find(|frame| frame.1)
            .unwrap()
            .0
    }

    /// Milliseconds until the frame.
    fn press(&mut self, key: &str) -> f64 {
        std::thread::sleep(PACE);
        self.output.try_iter().for_each(|(_, bytes)| self.screen.process(&bytes));
        let pressed = Instant::now();
        self.keyboard.write_all(key.as_bytes()).unwrap();
        self.frame().saturating_duration_since(pressed).as_secs_f64() * 1e3
    }

    fn peak_mebibytes(&self) -> f64 {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", self.child.process_id().unwrap()))
                .unwrap();
        status
            .split("VmHWM:")
            .nth(1)
            .unwrap()
            .split_whitespace()
            .next()
            .unwrap()
            .parse::<f64>()
            .unwrap()
            / 1024.0
    }

    fn report(mut self, name: &str, keys: &[&str]) {
        let times = keys.iter().cycle().take(KEYS).map(|key| self.press(key)).collect();
        row(name, times, self.peak_mebibytes());
    }
}

impl Drop for Workbench {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn row(name: &str, times: Vec<f64>, mebibytes: f64) {
    println!(
        "| {name} | {:.1} ms | {:.1} ms | {mebibytes:.1} MiB |",
        percentile(times.clone(), 50),
        percentile(times, 99)
    );
}

pub fn latencies(bench: &Bench) {
    if !bench.wants("screen") {
        return;
    }
    println!(
        "| To the end of the frame | Median | 99th percentile | Peak memory |\n|---|---|---|---|"
    );
    let starts = (0..100)
        .map(|_| Workbench::start(bench, &[]))
        .map(|(workbench, time)| (time, workbench.peak_mebibytes()));
    let (times, sizes): (Vec<f64>, Vec<f64>) = starts.unzip();
    row("The first start", times, percentile(sizes, 100));

    bench.write("table.fa", &Machine::random_dfa(200).table());
    let (mut table, _) = Workbench::start(bench, &["table.fa"]);
    table.press("\x1b[C");
    table.press("q1");
    table.report("A key in a table of 200 states", &["7", "\x7f"]);

    bench.write("g500.cfg", &(tower().join("\n") + "\n"));
    let (mut grammar, _) = Workbench::start(bench, &["g500.cfg"]);
    grammar.press("\r");
    grammar.press("\x1b[B\x1b[B\x1b[B\x1b[F");
    grammar.report("A key in a grammar of 500 rules", &["x", "\x7f"]);

    bench.write("member.fa", &Machine::multiples_of_three().table());
    let (mut run, _) = Workbench::start(bench, &["member.fa"]);
    run.press("r");
    run.keyboard
        .write_all(format!("\x1b[200~{}\x1b[201~\r", multiple_of_three(100_000).trim()).as_bytes())
        .unwrap();
    run.wait_for("step 1 of 100002");
    run.press("\x1b[F");
    run.report("A step in a run of 100,000 symbols", &["\x1b[D"]);
}
