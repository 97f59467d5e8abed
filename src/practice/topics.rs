//! The topics of revision, and the codes that name a question or a mock exam.

use std::fmt;

use super::exercise::Exercise;
use super::generators::{
    Dice, Draft, Level, automata, context_free, grammars, languages, programs, pushdown,
};
use crate::notation::spelling::{excerpt, nearest};

/// Far more draws than any generator has been seen to need.
const MAX_DRAWS: usize = 200_000;
/// A seed that we choose is below this, so that it is easy to say.
pub const SEEDS: u32 = 10_000;

pub struct Topic {
    /// In codes, and in the record of progress.
    pub name: &'static str,
    pub title: &'static str,
    /// What else it may be called on the command line.
    pub alias: &'static str,
    draw: fn(&mut Dice, Level) -> Option<Draft>,
}

const fn topic(
    name: &'static str,
    alias: &'static str,
    title: &'static str,
    draw: fn(&mut Dice, Level) -> Option<Draft>,
) -> Topic {
    Topic { name, title, alias, draw }
}

/// In the order of the course.
pub static TOPICS: &[Topic] = &[
    topic("run", "delta-hat", "Running a word", automata::run),
    topic("dfa", "design", "Designing a DFA", languages::design_dfa),
    topic("nfa", "design-nfa", "Designing an NFA", languages::design_nfa),
    topic("subset", "determinize", "Subset construction", automata::subsets),
    topic("closure", "eclose", "ε-closure", automata::closure),
    topic("epsilon", "remove-epsilon", "Removing ε-moves", automata::remove_epsilon),
    topic("minimize", "minimise", "Minimizing a DFA", automata::minimize),
    topic("regex", "design-regex", "Designing a regex", languages::design_regex),
    topic("thompson", "regex-to-nfa", "Regex to NFA", languages::thompson),
    topic("arden", "dfa-to-regex", "DFA to regex", automata::arden),
    topic("laws", "simplify", "Simplifying a regex", languages::laws),
    topic("product", "intersect", "Product construction", automata::pair),
    topic("pump", "pumping", "Pumping a word", automata::pump),
    topic("first", "first-follow", "FIRST and FOLLOW", grammars::first_follow),
    topic("recursion", "remove-left-recursion", "Left recursion", grammars::left_recursion),
    topic("factor", "left-factor", "Left factoring", grammars::factoring),
    topic("ll1", "ll1-table", "LL(1) table", grammars::table),
    topic("parse", "predictive", "Predictive parsing", grammars::parse),
    topic("cfg", "design-grammar", "Designing a grammar", pushdown::design_grammar),
    topic("derive", "derivation", "Derivations", context_free::derivation),
    topic("ambiguous", "ambiguity", "Ambiguity", context_free::two_trees),
    topic("clean", "cleaning", "Cleaning a grammar", context_free::cleaning),
    topic("cnf", "chomsky", "Chomsky normal form", context_free::to_chomsky),
    topic("gnf", "greibach", "Greibach normal form", context_free::to_greibach),
    topic("cyk", "cky", "CYK", context_free::triangle),
    topic("stack", "pda-run", "Running a PDA", pushdown::computation),
    topic("pda", "design-pda", "Designing a PDA", pushdown::design_pda),
    topic("dpda", "deterministic", "Deterministic PDAs", pushdown::is_deterministic),
    topic("modes", "acceptance", "Modes of acceptance", pushdown::other_mode),
    topic("to-pda", "grammar-to-pda", "Grammar to PDA", pushdown::grammar_into_pda),
    topic("triples", "pda-to-grammar", "PDA to grammar", pushdown::pda_into_grammar),
    topic("descent", "recursive-descent", "Recursive descent", context_free::backtracking),
    topic("slr", "lr", "SLR table", context_free::slr_table),
    topic("lalr", "lalr-table", "LALR table", context_free::lalr_table),
    topic("handles", "shift-reduce", "Shift-reduce parsing", context_free::handles),
    topic("scan", "lexer", "Scanning", programs::scanning),
    topic("tac", "backpatching", "Three-address code", programs::translation),
    topic("blocks", "flow-graph", "Basic blocks", programs::basic_blocks),
    topic("live", "next-use", "Liveness", programs::liveness),
    topic("optimize", "optimise", "Optimization", programs::optimization),
    topic("codegen", "target-code", "Target code", programs::target_code),
    topic("calls", "execute", "Activation records", programs::activations),
];

/// A mock exam: one question from each line of topics, where a repeat makes one likelier. Like a generator, it is never changed.
pub struct ExamPaper {
    pub name: &'static str,
    pub title: &'static str,
    lines: &'static [&'static [&'static str]],
}

pub static EXAMS: &[ExamPaper] = &[
    ExamPaper {
        name: "exam",
        title: "Mock exam",
        lines: &[
            &["run", "closure", "epsilon", "pump"],
            &["dfa", "nfa", "regex"],
            &["subset", "subset", "subset", "product", "thompson"],
            &["minimize", "minimize", "minimize", "arden", "laws"],
            &["first", "ll1"],
            &["recursion", "factor", "parse"],
        ],
    },
    ExamPaper {
        name: "cfl-exam",
        title: "Mock exam: CFLs",
        lines: &[
            &["cfg", "pda"],
            &["derive", "ambiguous", "descent"],
            &["clean", "cnf", "cnf", "gnf"],
            &["cyk", "stack"],
            &["modes", "to-pda", "triples"],
            &["slr", "slr", "lalr", "handles"],
        ],
    },
    ExamPaper {
        name: "compiler-exam",
        title: "Mock exam: compilers",
        lines: &[
            &["scan"],
            &["first", "ll1", "slr"],
            &["tac"],
            &["blocks", "live"],
            &["optimize", "codegen"],
            &["calls", "handles"],
        ],
    },
];

#[derive(Clone, Copy)]
pub enum Source {
    Topic(&'static Topic),
    Exam(&'static ExamPaper),
}

impl Source {
    pub fn all() -> impl Iterator<Item = Self> {
        EXAMS.iter().map(Self::Exam).chain(TOPICS.iter().map(Self::Topic))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Topic(topic) => topic.name,
            Self::Exam(paper) => paper.name,
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Topic(topic) => topic.title,
            Self::Exam(paper) => paper.title,
        }
    }

    fn named(name: &str) -> Option<Self> {
        Self::all().find(|source| {
            source.name() == name || matches!(source, Self::Topic(topic) if topic.alias == name)
        })
    }
}

/// `subset`, `subset-2` or `subset-2-417`: as much of a code as was typed.
#[derive(Clone, Copy)]
pub struct Request {
    pub source: Source,
    pub level: Option<Level>,
    pub seed: Option<u32>,
}

impl Request {
    pub fn parse(typed: &str) -> Result<Self, String> {
        let lowercase = typed.trim().to_lowercase().replace(' ', "-");
        let is_number =
            |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
        let (words, numbers): (Vec<&str>, Vec<&str>) =
            lowercase.split('-').partition(|part| !is_number(part));
        let name = words.join("-");
        let source =
            Source::named(&name).filter(|_| lowercase.starts_with(&name)).ok_or_else(|| {
                let names: Vec<&str> = Source::all().map(Source::name).collect();
                match nearest(&name, names.iter().copied()) {
                    Some(near) => {
                        format!("there is no topic `{}`; did you mean `{near}`?", excerpt(typed))
                    }
                    None => format!(
                        "there is no topic `{}`; expected one of {}",
                        excerpt(typed),
                        names.join(", ")
                    ),
                }
            })?;
        let misshapen = || {
            format!(
                "expected a code such as {}-2-417, with a level from 1 to 3, but found `{}`",
                source.name(),
                excerpt(typed)
            )
        };
        let level = numbers
            .first()
            .map(|level| level.parse().ok().and_then(Level::numbered).ok_or_else(misshapen))
            .transpose()?;
        let seed = numbers
            .get(1)
            .map(|seed| seed.parse().ok().filter(|_| numbers.len() == 2).ok_or_else(misshapen))
            .transpose()?;
        Ok(Self { source, level, seed })
    }

    pub fn or(self, level: Level, seed: u32) -> Code {
        Code {
            source: self.source,
            level: self.level.unwrap_or(level),
            seed: self.seed.unwrap_or(seed),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Code {
    pub source: Source,
    pub level: Level,
    pub seed: u32,
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}-{}-{}", self.source.name(), self.level.number(), self.seed)
    }
}

pub struct Question {
    pub code: Code,
    pub title: &'static str,
    pub question: String,
    pub exercise: Exercise,
}

impl Code {
    pub fn parse(text: &str) -> Option<Self> {
        let Request { source, level, seed } = Request::parse(text).ok()?;
        Some(Self { source, level: level?, seed: seed? })
    }

    /// The one question of a topic, or those of a paper.
    pub fn questions(self) -> Vec<Question> {
        let mut dice = Dice::new(self.source.name(), self.level, self.seed);
        match self.source {
            Source::Topic(topic) => {
                let drawn = (0..MAX_DRAWS).find_map(|_| (topic.draw)(&mut dice, self.level));
                let question = |Draft { question, exercise }| Question {
                    code: self,
                    title: topic.title,
                    question,
                    exercise: Exercise { code: Some(self.to_string()), ..exercise },
                };
                drawn.map(question).into_iter().collect()
            }
            Source::Exam(paper) => {
                let mut code = |line| {
                    Some(Self {
                        source: Source::named(dice.pick(line))?,
                        seed: dice.below(SEEDS as usize) as u32,
                        ..self
                    })
                };
                paper.lines.iter().filter_map(|line| code(line)).flat_map(Self::questions).collect()
            }
        }
    }

    /// How long a paper at this level lasts.
    pub fn minutes(self) -> u32 {
        self.level.pick([30, 45, 60])
    }
}
