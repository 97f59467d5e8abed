//! The workloads, in our notation and in the peers'.

use std::collections::BTreeSet;
use std::fmt::Write;

use rand_mt::Mt;

/// Draws as Python's `random.Random(1)` does, so that the random workloads are the same in both languages.
struct Dice(Mt);

impl Dice {
    fn new() -> Self {
        Self(Mt::new_with_key([1]))
    }

    fn below(&mut self, bound: usize) -> usize {
        let spare = (bound as u32).leading_zeros();
        std::iter::repeat_with(|| (self.0.next_u32() >> spare) as usize)
            .find(|&drawn| drawn < bound)
            .unwrap()
    }

    fn is_heads(&mut self) -> bool {
        [self.0.next_u32(), self.0.next_u32()][0] >> 31 == 0
    }
}

/// State 0 is the start, and the symbols are a and b.
pub struct Machine {
    rows: Vec<Vec<Vec<usize>>>,
    accepting: BTreeSet<usize>,
}

impl Machine {
    pub fn nth_from_end(n: usize) -> Self {
        let mut rows = vec![vec![vec![0, 1], vec![0]]];
        rows.extend((2..=n).map(|next| vec![vec![next]; 2]));
        rows.push(vec![Vec::new(); 2]);
        Self { rows, accepting: [n].into() }
    }

    /// Tabakov and Vardi's random NFA, with 1.25 moves a state on each symbol and half the states accepting.
    pub fn tabakov_vardi() -> Self {
        const STATES: usize = 130;
        let (mut dice, mut rows) = (Dice::new(), vec![vec![Vec::new(); 2]; STATES]);
        for symbol in [0, 1] {
            let mut pairs = BTreeSet::new();
            while pairs.len() < STATES * 5 / 4 {
                pairs.insert(dice.below(STATES * STATES));
            }
            pairs.into_iter().for_each(|pair| rows[pair / STATES][symbol].push(pair % STATES));
        }
        let mut pool: Vec<usize> = (0..STATES).collect();
        let accepting = (0..STATES / 2).map(|_| pool.swap_remove(dice.below(pool.len()))).collect();
        Self { rows, accepting }
    }

    /// A random tree reaches every state, and the other moves go anywhere.
    pub fn random_dfa(states: usize) -> Self {
        let (mut dice, mut rows) = (Dice::new(), vec![vec![Vec::new(); 2]; states]);
        let mut open = vec![(0, 0), (0, 1)];
        for state in 1..states {
            let taken = dice.below(open.len());
            let (from, symbol) = std::mem::replace(&mut open[taken], (state, 0));
            rows[from][symbol].push(state);
            open.push((state, 1));
        }
        open.into_iter().for_each(|(from, symbol)| rows[from][symbol].push(dice.below(states)));
        Self { rows, accepting: (0..states).filter(|_| dice.is_heads()).collect() }
    }

    pub fn chain(states: usize) -> Self {
        let rows = (1..=states).map(|next| vec![vec![next.min(states - 1)]]).collect();
        Self { rows, accepting: [states - 1].into() }
    }

    pub fn multiples_of_three() -> Self {
        let rows = (0..3).map(|rest| vec![vec![2 * rest % 3], vec![(2 * rest + 1) % 3]]).collect();
        Self { rows, accepting: [0].into() }
    }

    pub fn table(&self) -> String {
        let mut text = format!("      {}\n", ["a", "b"][..self.rows[0].len()].join("  "));
        for (state, row) in self.rows.iter().enumerate() {
            text += if state == 0 { "->" } else { "" };
            text += if self.accepting.contains(&state) { "*" } else { "" };
            write!(text, "q{state}").unwrap();
            for cell in row {
                let names: Vec<String> = cell.iter().map(|to| format!("q{to}")).collect();
                match &names[..] {
                    [] => write!(text, "  -"),
                    [only] => write!(text, "  {only}"),
                    _ => write!(text, "  {{{}}}", names.join(",")),
                }
                .unwrap();
            }
            text.push('\n');
        }
        text
    }

    /// AT&T's format, which foma reads.
    pub fn att(&self) -> String {
        let mut text = String::new();
        for (from, row) in self.rows.iter().enumerate() {
            for (cell, symbol) in row.iter().zip(["a", "b"]) {
                cell.iter()
                    .for_each(|to| writeln!(text, "{from}\t{to}\t{symbol}\t{symbol}").unwrap());
            }
        }
        self.accepting.iter().for_each(|state| writeln!(text, "{state}").unwrap());
        text
    }
}

/// Two ways of saying that the nth symbol from the end is a.
pub fn equal_regexes(n: usize) -> [String; 2] {
    ["(a|b)*", "(a*b)*a*"].map(|start| format!("{start}a{}", "(a|b)".repeat(n - 1)))
}

/// A random multiple of three in binary, with a for 0 and b for 1. The length is a multiple of 32.
pub fn multiple_of_three(length: usize) -> String {
    let mut dice = Dice::new();
    let mut digits: Vec<u32> = (0..length / 32).map(|_| dice.0.next_u32()).collect();
    // 2³² leaves 1 on division by 3, so the remainder is that of the sum of the digits.
    digits[0] -= digits.iter().fold(0, |rest, digit| (rest + digit % 3) % 3);
    let bits =
        digits.iter().rev().flat_map(|digit| (0..32).rev().map(move |place| digit >> place & 1));
    bits.map(|bit| if bit == 0 { 'a' } else { 'b' }).chain(['\n']).collect()
}

/// An LALR(1) grammar of 500 productions: 60 levels of operators, and 245 statements.
pub fn tower() -> Vec<String> {
    const LEVELS: usize = 60;
    const SHAPES: [&str; 5] = [
        "E0 semi",
        "lp E0 rp Block",
        "id assign E0 to E0 Block",
        "Block until E0 semi",
        "lp Args rp semi",
    ];
    let fixed = |rules: &str| rules.split("; ").map(str::to_owned).collect::<Vec<_>>();
    let mut rules = fixed(
        "Prog -> Stmts; Stmts -> Stmts Stmt; Stmts -> eps; Block -> lb Stmts rb; Stmt -> Block; Stmt -> id assign E0 semi",
    );
    rules.extend((0..245).map(|number| format!("Stmt -> kw{number} {}", SHAPES[number % 5])));
    for (level, next) in (0..LEVELS).zip(1..) {
        rules.extend(
            ["a", "b", "c"].map(|sign| format!("E{level} -> E{level} op{level}{sign} E{next}")),
        );
        rules.push(format!("E{level} -> E{next}"));
    }
    rules.extend(
        ["id", "num", "lp E0 rp", "id lp Args rp", "id ls E0 rs"]
            .map(|body| format!("E{LEVELS} -> {body}")),
    );
    rules.extend(fixed("Args -> eps; Args -> List; List -> E0; List -> List comma E0"));
    rules
}

pub fn as_yacc(rules: &[String]) -> String {
    let words = rules.iter().flat_map(|rule| rule.split(' '));
    let tokens: BTreeSet<&str> =
        words.filter(|word| word.starts_with(char::is_lowercase) && *word != "eps").collect();
    let bodies: String = rules
        .iter()
        .map(|rule| rule.replace(" ->", ":").replace("eps", "%empty") + ";\n")
        .collect();
    format!("%token {}\n%%\n{bodies}", Vec::from_iter(tokens).join(" "))
}
