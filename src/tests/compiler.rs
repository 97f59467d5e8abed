//! Random programs, run as a tree, as three-address code before and after optimization, and as target code.

use std::collections::BTreeMap;

use oorandom::Rand32;
use proptest::prelude::any;

use super::{for_all, subject};
use crate::notation::document::{DocumentKind, Subject};
use crate::theory::budget::Budget;
use crate::theory::compiler::code::Code;
use crate::theory::compiler::execution::{Allocation, Execution, Halt};
use crate::theory::compiler::generation::generate;
use crate::theory::compiler::memory::{Frame, Memory};
use crate::theory::compiler::optimization::optimize;
use crate::theory::compiler::target::Simulator;
use crate::theory::compiler::translation::translate;
use crate::theory::compiler::values::Number;

const DECLARATIONS: &str = "int a, b, c, v[3], m[3][3];\nreal x, y, w[3];\n";
const STEPS: usize = 2_000_000;

/// The test's own syntax tree. Names from w on are real.
enum Expression {
    Literal(Number),
    Place(&'static str, Vec<Expression>),
    Unary(&'static str, Box<Expression>),
    Binary(Box<Expression>, &'static str, Box<Expression>),
    /// Of `int f(int n, real z)`.
    Call(Box<Expression>, Box<Expression>),
}

enum Statement {
    Assign(Expression, Expression),
    Print(Expression),
    If(Expression, Vec<Statement>, Vec<Statement>),
    /// Runs its body twice, counting in a variable of its own.
    Twice(Vec<Statement>),
    Return(Expression),
}

struct Author {
    dice: Rand32,
    is_in_procedure: bool,
}

impl Author {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.dice.rand_range(0..choices.len() as u32) as usize]
    }

    fn int(value: i32) -> Box<Expression> {
        Box::new(Expression::Literal(Number::Int(value)))
    }

    /// A comparison, or a small number: always within the bounds.
    fn subscript(&mut self, depth: u32) -> Expression {
        match depth > 0 && self.pick(&[true, false]) {
            true => Expression::Binary(self.any(depth - 1), "<", self.any(depth - 1)),
            false => *Self::int(self.pick(&[0, 1, 2])),
        }
    }

    fn place(&mut self, is_real: bool, depth: u32) -> Expression {
        let (name, dimensions) = match (is_real, self.is_in_procedure) {
            (true, false) => self.pick(&[("x", 0), ("y", 0), ("w", 1)]),
            (true, true) => self.pick(&[("x", 0), ("z", 0), ("w", 1)]),
            (false, false) => self.pick(&[("a", 0), ("b", 0), ("c", 0), ("v", 1), ("m", 2)]),
            (false, true) => self.pick(&[("a", 0), ("k", 0), ("k", 0), ("v", 1)]),
        };
        Expression::Place(name, (0..dimensions).map(|_| self.subscript(depth)).collect())
    }

    fn any(&mut self, depth: u32) -> Box<Expression> {
        let is_real = self.pick(&[true, false, false]);
        self.expression(is_real, depth)
    }

    fn expression(&mut self, is_real: bool, depth: u32) -> Box<Expression> {
        let below = depth.saturating_sub(1);
        Box::new(match (self.dice.rand_range(0..if depth == 0 { 3 } else { 12 }), is_real) {
            (0, true) => Expression::Literal(Number::Real(self.pick(&[0.0, 0.5, 1.0, 2.25]))),
            (0, false) => *Self::int(self.pick(&[0, 1, 2, 7, 60_000])),
            (1 | 2, _) => self.place(is_real, below),
            (3, _) => Expression::Unary("-", self.expression(is_real, below)),
            (4, false) => Expression::Unary("not", self.any(below)),
            (5 | 6, false) => {
                let sign = self.pick(&["<", "<=", ">", ">=", "==", "!=", "and", "or"]);
                Expression::Binary(self.any(below), sign, self.any(below))
            }
            (7, false) if self.is_in_procedure => {
                let n = Box::new(Expression::Place("n", Vec::new()));
                Expression::Call(
                    Box::new(Expression::Binary(n, "-", Self::int(1))),
                    self.any(below),
                )
            }
            (7, false) => Expression::Call(Self::int(self.pick(&[1, 2])), self.any(below)),
            (8, _) => {
                let sign = if is_real { "/" } else { self.pick(&["/", "%"]) };
                Expression::Binary(
                    self.expression(is_real, below),
                    sign,
                    Self::int(self.pick(&[1, 3])),
                )
            }
            _ => {
                let right = if is_real { self.any(below) } else { self.expression(false, below) };
                Expression::Binary(
                    self.expression(is_real, below),
                    self.pick(&["+", "-", "*"]),
                    right,
                )
            }
        })
    }

    fn statements(&mut self, depth: u32) -> Vec<Statement> {
        let length = self.dice.rand_range(1..3 + 2 * depth);
        let statement = |_| match self.dice.rand_range(0..if depth == 0 { 7 } else { 10 }) {
            0 => Statement::Print(*self.any(2)),
            1 if self.is_in_procedure => Statement::Return(*self.expression(false, 2)),
            1..=3 => Statement::Assign(self.place(true, 1), *self.any(2)),
            4..=6 => Statement::Assign(self.place(false, 1), *self.expression(false, 3)),
            7 => Statement::If(*self.any(2), self.statements(depth - 1), Vec::new()),
            8 => {
                Statement::If(*self.any(2), self.statements(depth - 1), self.statements(depth - 1))
            }
            _ => Statement::Twice(self.statements(depth - 1)),
        };
        (0..length).map(statement).collect()
    }
}

fn written(expression: &Expression) -> String {
    match expression {
        Expression::Literal(number) => number.to_string(),
        Expression::Place(name, subscripts) => subscripts
            .iter()
            .fold((*name).to_owned(), |text, one| format!("{text}[{}]", written(one))),
        Expression::Unary(sign, only) => format!("({sign} {})", written(only)),
        Expression::Binary(left, sign, right) => {
            format!("({} {sign} {})", written(left), written(right))
        }
        Expression::Call(n, z) => format!("f({}, {})", written(n), written(z)),
    }
}

fn listed(statements: &[Statement]) -> String {
    let one = |statement: &Statement| match statement {
        Statement::Assign(place, value) => format!("{} = {};\n", written(place), written(value)),
        Statement::Print(value) => format!("print {};\n", written(value)),
        Statement::Return(value) => format!("return {};\n", written(value)),
        Statement::If(test, then, otherwise) => {
            let rest = if otherwise.is_empty() {
                String::new()
            } else {
                format!(" else {{\n{}}}", listed(otherwise))
            };
            format!("if ({}) {{\n{}}}{rest}\n", written(test), listed(then))
        }
        Statement::Twice(body) => {
            format!("{{ int i; i = 0; while (i < 2) {{\n{}i = i + 1; }} }}\n", listed(body))
        }
    };
    statements.iter().map(one).collect()
}

/// A name, and an element's number by rows.
type Cell = (&'static str, i32);

/// The reference: it walks the test's own tree, with Rust's own arithmetic.
struct Interpreter<'a> {
    procedure: &'a [Statement],
    globals: BTreeMap<Cell, Number>,
    locals: BTreeMap<Cell, Number>,
    output: Vec<Number>,
}

fn as_type_of(name: &str, value: Number) -> Number {
    if name >= "w" { Number::Real(value.real()) } else { value }
}

impl Interpreter<'_> {
    fn cell(&mut self, place: &Expression) -> Cell {
        let Expression::Place(name, subscripts) = place else { unreachable!() };
        (name, subscripts.iter().fold(0, |rows, one| 3 * rows + self.value(one).real() as i32))
    }

    fn store(&mut self, (name, _): Cell) -> &mut BTreeMap<Cell, Number> {
        if "nkz".contains(name) { &mut self.locals } else { &mut self.globals }
    }

    fn holds(&mut self, test: &Expression) -> bool {
        self.value(test).real() != 0.0
    }

    fn value(&mut self, expression: &Expression) -> Number {
        let truth = |holds: bool| Number::Int(holds.into());
        match expression {
            Expression::Literal(number) => *number,
            Expression::Place(name, _) => {
                let cell = self.cell(expression);
                as_type_of(name, self.store(cell).get(&cell).copied().unwrap_or(Number::Int(0)))
            }
            Expression::Unary("not", only) => truth(!self.holds(only)),
            Expression::Unary(_, only) => match self.value(only) {
                Number::Int(value) => Number::Int(value.wrapping_neg()),
                Number::Real(value) => Number::Real(-value),
            },
            Expression::Binary(left, "and", right) => truth(self.holds(left) && self.holds(right)),
            Expression::Binary(left, "or", right) => truth(self.holds(left) || self.holds(right)),
            Expression::Binary(left, sign, right) => {
                let (left, right) = (self.value(left), self.value(right));
                let (p, q) = (left.real(), right.real());
                match (left, *sign, right) {
                    (Number::Int(p), "+", Number::Int(q)) => Number::Int(p.wrapping_add(q)),
                    (Number::Int(p), "-", Number::Int(q)) => Number::Int(p.wrapping_sub(q)),
                    (Number::Int(p), "*", Number::Int(q)) => Number::Int(p.wrapping_mul(q)),
                    (Number::Int(p), "/", Number::Int(q)) => Number::Int(p / q),
                    (Number::Int(p), "%", Number::Int(q)) => Number::Int(p % q),
                    (_, "+", _) => Number::Real(p + q),
                    (_, "-", _) => Number::Real(p - q),
                    (_, "*", _) => Number::Real(p * q),
                    (_, "/", _) => Number::Real(p / q),
                    (_, "<", _) => truth(p < q),
                    (_, "<=", _) => truth(p <= q),
                    (_, ">", _) => truth(p > q),
                    (_, ">=", _) => truth(p >= q),
                    (_, "==", _) => truth(p == q),
                    _ => truth(p != q),
                }
            }
            Expression::Call(n, z) => {
                let (n, z) = (self.value(n), self.value(z));
                if n.real() <= 0.0 {
                    return Number::Int(1);
                }
                let own = BTreeMap::from([(("n", 0), n), (("z", 0), z), (("k", 0), n)]);
                let callers = std::mem::replace(&mut self.locals, own);
                let result = self.run(self.procedure).unwrap_or(Number::Int(0));
                self.locals = callers;
                result
            }
        }
    }

    /// What it returns, if it does.
    fn run(&mut self, statements: &[Statement]) -> Option<Number> {
        statements.iter().find_map(|statement| match statement {
            Statement::Assign(place, value) => {
                let (cell, value) = (self.cell(place), self.value(value));
                self.store(cell).insert(cell, as_type_of(cell.0, value));
                None
            }
            Statement::Print(value) => {
                let value = self.value(value);
                self.output.push(value);
                None
            }
            Statement::If(test, then, otherwise) => {
                let branch = if self.holds(test) { then } else { otherwise };
                self.run(branch)
            }
            Statement::Twice(body) => self.run(body).or_else(|| self.run(body)),
            Statement::Return(value) => Some(self.value(value)),
        })
    }
}

/// As text, in which NaN equals itself.
fn outcome(output: &[Number], value_of: impl Fn(Cell) -> Number) -> String {
    let sizes = [("a", 1), ("b", 1), ("c", 1), ("v", 3), ("m", 9), ("x", 1), ("y", 1), ("w", 3)];
    let cells =
        sizes.into_iter().flat_map(|(name, size)| (0..size).map(move |index| (name, index)));
    format!("{output:?} {:?}", cells.map(value_of).collect::<Vec<_>>())
}

fn outcome_in(code: &Code, memory: &Memory) -> String {
    outcome(&memory.output, |(name, index)| {
        let (id, variable) = code.variables.entries().find(|(_, own)| own.name == name).unwrap();
        memory.get(Frame::default(), id, index * variable.of.width() as i32)
    })
}

#[test]
fn tree_code_optimized_code_and_target_code_agree() {
    for_all(150, (any::<u64>(), 1..5usize), |(seed, registers)| {
        let mut author = Author { dice: Rand32::new(seed), is_in_procedure: true };
        let procedure = author.statements(1);
        author.is_in_procedure = false;
        let main = author.statements(2);
        let source = format!(
            "{DECLARATIONS}int f(int n, real z) {{\nint k;\nif (n <= 0) return 1;\nk = n;\n{}}}\na = 3; b = 5; x = 1.5;\n{}",
            listed(&procedure),
            listed(&main)
        );

        let start =
            [(("a", 0), Number::Int(3)), (("b", 0), Number::Int(5)), (("x", 0), Number::Real(1.5))];
        let mut tree = Interpreter {
            procedure: &procedure,
            globals: start.into(),
            locals: BTreeMap::new(),
            output: Vec::new(),
        };
        tree.run(&main);
        let expected = outcome(&tree.output, |cell| {
            as_type_of(cell.0, tree.globals.get(&cell).copied().unwrap_or(Number::Int(0)))
        });

        let Subject::Program(program) = subject(DocumentKind::Program, &source) else {
            panic!("{source}")
        };
        let plain = translate(&program, false, |_, _, _| {});
        let optimized = optimize(&plain, &Budget::default(), |_, _| {}).unwrap();
        assert!(optimized.instructions().count() <= plain.instructions().count());
        for (name, code) in [("plain", plain), ("optimized", optimized)] {
            let mut execution = Execution::new(&code, Allocation::Stack, None);
            assert_eq!(execution.run(STEPS, |_, _| {}), Halt::Finished, "{name} code of\n{source}");
            assert_eq!(outcome_in(&code, &execution.memory), expected, "{name} code of\n{source}");

            let mut simulator = Simulator::new(&code, None);
            let halt = simulator.run(&code, &generate(&code, registers, |_| {}), STEPS);
            assert_eq!(halt, Halt::Finished, "{name} target code of\n{source}");
            assert_eq!(
                outcome_in(&code, &simulator.memory),
                expected,
                "{name} target code of\n{source}"
            );
        }
    });
}
