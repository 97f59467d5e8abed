//! `cargo bench [-- NAME…]` prints the tables of docs/speed.md. It needs foma, bison, grep and GNU time.
#![allow(clippy::unwrap_used, clippy::panic, reason = "a benchmark stops at any fault")]

mod races;
mod screen;
mod workloads;

use std::path::PathBuf;

const PROGRAM: &str = env!("CARGO_BIN_EXE_deltahat");

pub struct Bench {
    folder: PathBuf,
    names: Vec<String>,
}

impl Bench {
    fn wants(&self, name: &str) -> bool {
        self.names.is_empty() || self.names.iter().any(|own| own == name)
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.folder.join(name), text).unwrap();
    }
}

/// The value that this many hundredths of them do not pass.
fn percentile(mut values: Vec<f64>, hundredths: usize) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() * hundredths).div_ceil(100) - 1]
}

fn main() {
    let (flags, names): (Vec<String>, _) =
        std::env::args().skip(1).partition(|word| word.starts_with('-'));
    // `cargo test --all-targets` runs this too, without the flag.
    if flags.iter().any(|flag| flag == "--bench") {
        let bench =
            Bench { folder: PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("workloads"), names };
        std::fs::create_dir_all(&bench.folder).unwrap();
        // First, since starting a process from this one costs more once it has made the large workloads.
        screen::latencies(&bench);
        races::against_peers(&bench);
        races::scaling(&bench);
    }
}
