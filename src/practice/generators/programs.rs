//! Questions on the phases of a compiler.

use super::{Dice, Draft, Exercise, Given, Level, Subject};
use crate::notation::document::{DocumentKind, read};
use crate::notation::program::three_address::read_code;
use crate::notation::report::{Detail, Report};
use crate::notation::spelling::count;
use crate::theory::budget::Budget;
use crate::theory::compiler::code::{Code, Instruction, VariableId};
use crate::theory::compiler::flow::flow_graph;
use crate::theory::compiler::optimization::optimize;
use crate::theory::compiler::scanner::{Scanned, Scanner};
use crate::theory::ids::IdVec;

const NAMES: [&str; 5] = ["a", "b", "c", "d", "e"];

fn on_source(
    question: String,
    operation: impl Into<String>,
    kind: DocumentKind,
    source: String,
) -> Option<Draft> {
    Some(Draft {
        question,
        exercise: Exercise::of_operation(operation.into(), Given { kind, source }),
    })
}

/// With so many operators, and brackets only round a sum inside a product or a difference.
fn expression(dice: &mut Dice, operators: usize, is_tight: bool) -> String {
    if operators == 0 {
        return dice.pick(&NAMES).to_owned();
    }
    let (sign, left) = (dice.pick(&["+", "-", "*"]), dice.below(operators));
    let whole = format!(
        "{} {sign} {}",
        expression(dice, left, sign == "*"),
        expression(dice, operators - 1 - left, sign != "+")
    );
    if is_tight && sign != "*" { format!("({whole})") } else { whole }
}

fn comparison(dice: &mut Dice) -> String {
    let mut names = NAMES;
    dice.shuffle(&mut names);
    format!("{} {} {}", names[0], dice.pick(&["<", ">", "=="]), names[1])
}

/// An assignment, then a Boolean expression, then a loop.
pub fn translation(dice: &mut Dice, level: Level) -> Option<Draft> {
    let test = format!("{} {} {}", comparison(dice), dice.pick(&["and", "or"]), comparison(dice));
    let body = match level {
        Level::Easy => format!("x = {};", expression(dice, 4, false)),
        Level::Medium => format!(
            "if ({test})\n  x = {};\nelse\n  x = {};",
            expression(dice, 2, false),
            expression(dice, 1, false)
        ),
        Level::Hard => format!(
            "while (x < {}) {{\n  if ({test})\n    a = {};\n  x = x + 1;\n}}",
            dice.within(5..=9),
            expression(dice, 1, false)
        ),
    };
    on_source(
        "Give three-address code for this program.".to_owned(),
        "tac",
        DocumentKind::Program,
        format!("int a, b, c, d, e, x;\n{body}"),
    )
}

/// Statements over temporaries, of which the last sets x. Some repeat an earlier right side.
fn straight_code(
    dice: &mut Dice,
    length: usize,
    percent_repeated: usize,
) -> Option<(String, Code)> {
    let mut sides: Vec<String> = Vec::new();
    for made in 0..length {
        let operand = |dice: &mut Dice| {
            if made > 0 && dice.chance(if made + 1 == length { 90 } else { 45 }) {
                format!("t{}", made - dice.below(made.min(2)))
            } else {
                dice.pick(&NAMES[..4]).to_owned()
            }
        };
        let is_repeated = made > 0 && made + 1 < length && dice.chance(percent_repeated);
        sides.push(if is_repeated {
            dice.pick(&sides)
        } else {
            format!("{} {} {}", operand(dice), dice.pick(&["+", "-", "*"]), operand(dice))
        });
    }
    let lines: Vec<String> =
        (1..)
            .zip(&sides)
            .map(|(number, side)| {
                if number == length {
                    format!("x := {side}")
                } else {
                    format!("t{number} := {side}")
                }
            })
            .collect();
    let code = read_code(&lines.join("\n"), IdVec::default(), &mut Report::default())?.code;
    let is_sensible = |instruction: Instruction| instruction.uses()[0] != instruction.uses()[1];
    let is_used = |id: VariableId| {
        code.variables[id].is_global()
            || code.instructions().any(|instruction| instruction.uses().contains(&id))
    };
    (code.instructions().all(is_sensible) && code.variables.ids().all(is_used))
        .then(|| (lines.join("\n"), code.clone()))
}

/// It has a common subexpression.
pub fn optimization(dice: &mut Dice, level: Level) -> Option<Draft> {
    let (source, code) = straight_code(dice, level.pick([4, 6, 7]), 35)?;
    let saved = code.instructions().count()
        - optimize(&code, &Budget::instant(), |_, _| {}).ok()?.instructions().count();
    on_source(
        "Optimize this block. Only a to d and x are live on exit.".to_owned(),
        "optimize",
        DocumentKind::Program,
        source,
    )
    .filter(|_| saved == level.pick([1, 1, 2]))
}

pub fn liveness(dice: &mut Dice, level: Level) -> Option<Draft> {
    let (source, _) = straight_code(dice, level.pick([3, 4, 6]), 0)?;
    on_source(
        "Which names are live just before each statement? They count from 1.".to_owned(),
        "next-use",
        DocumentKind::Program,
        format!("live: x\n{source}"),
    )
}

pub fn target_code(dice: &mut Dice, level: Level) -> Option<Draft> {
    let ((source, _), registers) =
        (straight_code(dice, level.pick([3, 4, 5]), 0)?, level.pick([2, 2, 1]));
    on_source(
        format!(
            "Give target code such as MOV a, R0 and ADD b, R0, with {}.",
            count(registers, "register")
        ),
        format!("codegen registers={registers}"),
        DocumentKind::Program,
        source,
    )
}

/// It has a loop, and a block of more than one statement.
pub fn basic_blocks(dice: &mut Dice, level: Level) -> Option<Draft> {
    let length = level.pick([6, 8, 10]);
    let statement = |number: usize| match (dice.below(10), dice.within(1..=length)) {
        (..=2, target) if target != number && target != number + 1 => {
            format!("({number}) if {} goto {target}", comparison(dice))
        }
        _ => format!("({number}) {} := {}", dice.pick(&NAMES), expression(dice, 1, false)),
    };
    let source = (1..=length).map(statement).collect::<Vec<_>>().join("\n");
    let graph = flow_graph(
        &read_code(&source, IdVec::default(), &mut Report::default())?
            .code
            .routines
            .last()?
            .instructions,
    );
    let has_loop =
        graph.entries().any(|(id, block)| block.jumps_to.flatten().is_some_and(|to| to <= id));
    on_source(
        "Find the leaders, and the successors of each block. The end of the code is exit."
            .to_owned(),
        "blocks",
        DocumentKind::Program,
        source,
    )
    .filter(|_| has_loop && graph.len() == level.pick([3, 4, 5]))
}

/// Some lexeme needs a retraction.
pub fn scanning(dice: &mut Dice, level: Level) -> Option<Draft> {
    let mut patterns = ["a", "b", "abb", "a*b+", "(ab)+", "ba?", "aab*", "b+a", "aba"];
    dice.shuffle(&mut patterns);
    let source = (1..)
        .zip(&patterns[..level.pick([3, 3, 4])])
        .fold("%%".to_owned(), |source, (number, pattern)| {
            format!("{source}\n{pattern:6} T{number}")
        });
    let Subject::Lexer(spec) = read(DocumentKind::Lexer, &source, Detail::Faults).subject? else {
        return None;
    };
    let (text, budget, mut retracts) =
        (dice.word(&["a", "b"], level.pick([5, 7, 9])), Budget::instant(), false);
    let scanner =
        Scanner::build(&spec, &budget).ok().filter(|scanner| scanner.idle_rules().is_empty())?;
    let tokens = scanner
        .scan(&text.chars().collect::<Vec<_>>(), &budget, |event| {
            retracts |=
                matches!(event, Scanned::Stopped { found, forward, .. } if forward > found.to)
        })
        .ok()?;
    let is_worthwhile =
        retracts && tokens.len() >= 3 && tokens.iter().all(|found| found.rule.is_some());
    on_source(
        format!("Which tokens does this lexer give for {text}?"),
        format!("scan {text}"),
        DocumentKind::Lexer,
        source,
    )
    .filter(|_| is_worthwhile)
}

pub fn activations(dice: &mut Dice, level: Level) -> Option<Draft> {
    let (base, step) = (dice.within(1..=3), dice.pick(&["+", "*"]));
    let recursion = if level == Level::Easy {
        format!("n {step} f(n - 1)")
    } else {
        format!("f(n - 1) {step} f(n - {})", dice.within(2..=3))
    };
    let source = format!(
        "int f(int n) {{\n  if (n < 2) return {base};\n  return {recursion};\n}}\nprint f({});",
        dice.within(level.pick([2..=5, 3..=4, 5..=6]))
    );
    on_source("How many calls are made, how many records of f are on the stack at most, and what is printed?".to_owned(), "execute", DocumentKind::Program, source)
}
