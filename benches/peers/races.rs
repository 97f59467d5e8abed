//! Whole processes, run in turn with a peer's.

use std::process::Command;
use std::time::Instant;

use crate::workloads::{Machine, as_yacc, equal_regexes, multiple_of_three, tower};
use crate::{Bench, PROGRAM, percentile};

/// Each race has at least 3 rounds and at most 21, and stops after about this many seconds.
const PATIENCE: f64 = 6.0;

struct Measured {
    milliseconds: f64,
    mebibytes: f64,
    output: String,
}

/// What it prints to standard output and to standard error.
fn run(bench: &Bench, line: &[&str]) -> [String; 2] {
    let mut command = Command::new(line[0]);
    command
        .args(&line[1..])
        .current_dir(&bench.folder)
        .env("LC_ALL", "C")
        .env("HOME", &bench.folder);
    let ended = command.output().unwrap_or_else(|error| panic!("{}: {error}", line[0]));
    let printed =
        [ended.stdout, ended.stderr].map(|bytes| String::from_utf8_lossy(&bytes).trim().to_owned());
    assert!(ended.status.success(), "{line:?}\n{}", printed[1]);
    printed
}

/// The median time of each, and its peak memory in a run of its own.
fn race<const N: usize>(bench: &Bench, lines: [&[&str]; N]) -> [Measured; N] {
    let first = lines.map(|line| run(bench, &[&["time", "-f", "%M"], line].concat()));
    let (mut rounds, began) = (Vec::new(), Instant::now());
    while rounds.len() < 3 || rounds.len() < 21 && began.elapsed().as_secs_f64() < PATIENCE {
        rounds.push(lines.map(|line| {
            let started = Instant::now();
            run(bench, line);
            started.elapsed().as_secs_f64() * 1e3
        }));
    }
    std::array::from_fn(|index| Measured {
        milliseconds: percentile(rounds.iter().map(|round| round[index]).collect(), 50),
        mebibytes: first[index][1].lines().last().unwrap().parse::<f64>().unwrap() / 1024.0,
        output: first[index][0].clone(),
    })
}

fn ours(arguments: &str) -> Vec<&str> {
    [PROGRAM].into_iter().chain(arguments.split(' ')).collect()
}

/// Prints a row, and gives how many times faster we are.
fn report(name: &str, peer: &str, [own, other]: &[Measured; 2]) -> f64 {
    let ratio = other.milliseconds / own.milliseconds;
    let [us, them] =
        [own, other].map(|side| format!("{:.1} ms, {:.1} MiB", side.milliseconds, side.mebibytes));
    println!("| {name} | {} | {us} | {peer} | {them} | {ratio:.1}× |", own.output);
    ratio
}

fn against_foma(bench: &Bench, name: &str, machine: &Machine, steps: &[&str]) -> f64 {
    bench.write(&format!("{name}.fa"), &machine.table());
    bench.write(&format!("{name}.att"), &machine.att());
    let script: Vec<String> = [format!("read att {name}.att")]
        .into_iter()
        .chain(steps.iter().map(|step| format!("{step} net")))
        .collect();
    let foma: Vec<&str> = ["foma"]
        .into_iter()
        .chain(script.iter().flat_map(|line| ["-e", line]))
        .chain(["-s"])
        .collect();
    let both =
        race(bench, [&ours(&format!("{} {name}.fa --count", steps[steps.len() - 1])), &foma]);
    let theirs = both[1].output.rsplit_once(" states").unwrap().0.rsplit(' ').next().unwrap();
    // foma counts no trap.
    let partial =
        run(bench, &ours(&format!("{} {name}.fa --count --partial", steps[steps.len() - 1])));
    assert_eq!(partial[0], theirs, "{name}");
    report(name, "foma", &both)
}

pub fn against_peers(bench: &Bench) {
    type Workload = (&'static str, fn() -> Machine, &'static [&'static str]);
    let workloads: [Workload; 6] = [
        ("nth16", || Machine::nth_from_end(16), &["determinize"]),
        ("nth20", || Machine::nth_from_end(20), &["determinize"]),
        ("tv", Machine::tabakov_vardi, &["determinize", "minimize"]),
        ("dfa1e5", || Machine::random_dfa(100_000), &["minimize"]),
        ("dfa1e6", || Machine::random_dfa(1_000_000), &["minimize"]),
        ("chain", || Machine::chain(100_000), &["minimize"]),
    ];
    println!(
        "\n| Workload | Answer | deltahat | Peer | Its time and memory | Ratio |\n|---|---|---|---|---|---|"
    );
    let wanted = workloads.into_iter().filter(|(name, ..)| bench.wants(name));
    let ratios: Vec<f64> =
        wanted.map(|(name, machine, steps)| against_foma(bench, name, &machine(), steps)).collect();
    if ratios.len() == workloads.len() {
        println!(
            "| Their geometric mean | | | | | {:.1}× |",
            ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
        );
    }
    if bench.wants("eq16") {
        let regexes = equal_regexes(16);
        bench.write("eq16_1.re", &regexes[0]);
        bench.write("eq16_2.re", &regexes[1]);
        let spaced = |regex: String| {
            regex
                .replace('(', "[")
                .replace(')', "]")
                .chars()
                .flat_map(|sign| [sign, ' '])
                .collect::<String>()
        };
        bench.write(
            "eq16.foma",
            &(regexes.map(|regex| format!("regex {};\n", spaced(regex))).concat()
                + "test equivalent\n"),
        );
        let both = race(
            bench,
            [&ours("equiv eq16_1.re eq16_2.re --result"), &["foma", "-f", "eq16.foma"]],
        );
        assert!(both[0].output == "equivalent" && both[1].output.contains("1 (1 = TRUE"));
        report("eq16", "foma", &both);
    }
    if bench.wants("member") {
        bench.write("member.fa", &Machine::multiples_of_three().table());
        bench.write("member.re", "(a|b(ab*a)*b)*\n");
        bench.write("member.txt", &multiple_of_three(10_000_000));
        let both = race(
            bench,
            [
                &ours("run member.re --words member.txt --result"),
                &["grep", "-Excf", "member.re", "member.txt"],
            ],
        );
        assert_eq!([&both[0].output, &both[1].output], ["accept", "1"]);
        report("member", "grep", &both);
    }
    for (method, kind) in [("lalr", "lalr"), ("lr1", "canonical-lr")]
        .into_iter()
        .filter(|(method, _)| bench.wants(method))
    {
        bench.write("g500.cfg", &(tower().join("\n") + "\n"));
        bench.write("g500.y", &as_yacc(&tower()));
        let kind = format!("-Dlr.type={kind}");
        let both = race(
            bench,
            [
                &ours(&format!("lr g500.cfg --method {method} --count")),
                &["bison", "-fsyntax-only", &kind, "g500.y"],
            ],
        );
        run(bench, &["bison", "--report=state", "--output=g500.c", &kind, "g500.y"]);
        let listing = std::fs::read_to_string(bench.folder.join("g500.output")).unwrap();
        // Bison has one more state, after the end marker.
        assert_eq!(
            (listing.lines().filter(|line| line.starts_with("State ")).count() - 1).to_string(),
            both[0].output
        );
        report(&format!("g500, {method}"), "bison", &both);
    }
}

pub fn scaling(bench: &Bench) {
    type Family = (&'static str, &'static str, fn(usize) -> String);
    let families: [Family; 3] = [
        ("Minimizing a random DFA of 10⁵ states", "minimize FILE --as dfa --count", |times| {
            Machine::random_dfa(times * 100_000).table()
        }),
        ("Minimizing a chain of 10⁵ states", "minimize FILE --as dfa --count", |times| {
            Machine::chain(times * 100_000).table()
        }),
        (
            "Running a word of 10⁷ symbols",
            "run re:(a|b(ab*a)*b)* --words FILE --result",
            |times| multiple_of_three(times * 10_000_000),
        ),
    ];
    if !bench.wants("scaling") {
        return;
    }
    println!("\n| Work | Once | Ten times as much | Time | Memory |\n|---|---|---|---|---|");
    for (name, arguments, input) in families {
        bench.write("small", &input(1));
        bench.write("large", &input(10));
        let [small, large] = race(
            bench,
            [
                &ours(&arguments.replace("FILE", "small")),
                &ours(&arguments.replace("FILE", "large")),
            ],
        );
        let [once, tenfold] = [&small, &large]
            .map(|side| format!("{:.0} ms, {:.0} MiB", side.milliseconds, side.mebibytes));
        println!(
            "| {name} | {once} | {tenfold} | {:.1}× | {:.1}× |",
            large.milliseconds / small.milliseconds,
            large.mebibytes / small.mebibytes
        );
    }
}
