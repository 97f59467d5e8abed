//! A program's execution, with its activation tree and its stack of activation records.

use super::code_terms::{routine_name, variable_name};
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::compiler::code::{Code, Storage, VariableId};
use crate::theory::compiler::execution::{Activation, Allocation, Execution, Halt, Happened};
use crate::theory::compiler::memory::{Frame, Memory};
use crate::theory::compiler::values::{Number, RunFault};
use crate::working::coaching::Coaching;
use crate::working::figure::{BranchId, CellAt, Figure, FigureId, Shape, Tree};
use crate::working::paper::Paper;
use crate::working::step::{Light, Step, Value};
use crate::working::text::{Role, Text, text};

/// A deeper stack is shown by its top.
const MAX_RECORDS: usize = 12;
const MAX_ELEMENTS: usize = 6;

pub struct Executed<'a> {
    pub execution: Execution<'a>,
    pub halt: Halt,
    pub calls: usize,
    /// The most activations at one time, not counting the main program.
    pub depth: usize,
}

fn number_text(number: Number) -> Text {
    text!("{}", number.to_string())
}

pub fn stored_value(code: &Code, memory: &Memory, frame: Frame, id: VariableId) -> Text {
    let variable = &code.variables[id];
    let elements = variable.width() / variable.of.width();
    let element =
        |index: usize| number_text(memory.get(frame, id, (index * variable.of.width()) as i32));
    match variable.bounds.is_empty() {
        true => element(0),
        false => text!(
            "[{}]",
            Text::join(
                (0..elements.min(MAX_ELEMENTS))
                    .map(element)
                    .chain((elements > MAX_ELEMENTS).then(|| text!("…"))),
                " "
            )
        ),
    }
}

pub fn halt_text(code: &Code, halt: Halt, limit: usize) -> Text {
    match halt {
        Halt::Finished => text!("The program ends"),
        Halt::Fault(RunFault::DivisionByZero) => text!("Run-time error: division by zero"),
        Halt::Fault(RunFault::OutOfBounds(array)) => {
            text!("Run-time error: the subscript is outside {}", variable_name(code, array))
        }
        Halt::StepLimit => {
            text!("Stopped at the limit of {} (--limit raises it)", count(limit, "instruction"))
        }
        Halt::LostReturn(routine) => {
            text!("{} can never get back to its first caller", routine_name(code, routine))
        }
    }
}

struct Display<'a> {
    code: &'a Code,
    allocation: Allocation,
    table: FigureId,
    tree: FigureId,
    /// For each activation on the stack: its call as it was made, and its node of the tree.
    calls: Vec<(Text, Option<BranchId>)>,
    shown: Vec<[Text; 5]>,
}

impl Display<'_> {
    fn values(
        &self,
        execution: &Execution,
        active: Activation,
        storage: Storage,
        gap: &str,
    ) -> Text {
        let owner = Some(active.routine).filter(|&routine| routine != self.code.main());
        let own = self
            .code
            .variables
            .entries()
            .filter(|(_, variable)| variable.owner == owner && variable.storage == storage);
        Text::join(
            own.map(|(id, _)| {
                text!(
                    "{}={}",
                    variable_name(self.code, id),
                    stored_value(self.code, &execution.memory, active.frame, id)
                )
            }),
            gap,
        )
    }

    /// Only the cells that have changed are written again.
    fn draw_records(&mut self, execution: &Execution, returned: Option<Number>, paper: &mut Paper) {
        let (stack, is_static) = (&execution.stack, self.allocation == Allocation::Static);
        let has_record = |&depth: &usize| {
            !is_static
                || stack[depth + 1..].iter().all(|later| later.routine != stack[depth].routine)
        };
        let name = |depth: usize| {
            if is_static {
                routine_name(self.code, stack[depth].routine)
            } else {
                self.calls[depth].0.clone()
            }
        };
        let record = |depth: usize| {
            let returned =
                returned.filter(|_| depth + 1 == stack.len()).map(number_text).unwrap_or_default();
            let [parameters, locals] = [Storage::Parameter, Storage::Named]
                .map(|storage| self.values(execution, stack[depth], storage, " "));
            [name(depth), parameters, name(depth - 1), returned, locals]
        };
        let statics = [
            text!("static"),
            Text::default(),
            Text::default(),
            Text::default(),
            self.values(execution, stack[0], Storage::Named, "\n"),
        ];
        let mut rows: Vec<[Text; 5]> = [statics]
            .into_iter()
            .chain(
                (stack.len().saturating_sub(MAX_RECORDS).max(1)..stack.len())
                    .filter(has_record)
                    .map(record),
            )
            .collect();
        paper.light(Light::Cell(self.table, CellAt { row: rows.len() - 1, column: 0 }));
        rows.resize(rows.len().max(self.shown.len()), Default::default());
        self.shown.resize(rows.len(), Default::default());
        for (row, column) in (0..rows.len())
            .flat_map(|row| (0..5).map(move |column| (row, column)))
            .filter(|&(row, column)| rows[row][column] != self.shown[row][column])
        {
            paper.write(self.table, row, column, rows[row][column].clone());
        }
        self.shown = rows;
    }

    fn step(&mut self, execution: &Execution, happened: Happened, paper: &mut Paper) {
        let (code, depth) = (self.code, execution.stack.len() - 1);
        let Activation { routine, frame, .. } = execution.stack[depth];
        self.calls.truncate(depth + usize::from(!matches!(happened, Happened::Called { .. })));
        let ask = |lead: Text, question: Text, value: Number| {
            Step::new(lead).finds(question, Value::One(number_text(value)))
        };
        let step = match happened {
            Happened::Assigned { variable, .. }
                if code.variables[variable].storage == Storage::Temporary =>
            {
                return;
            }
            Happened::Assigned { variable: id, offset } => {
                let variable = &code.variables[id];
                let mut width = variable.width();
                let subscripts = variable.bounds.iter().map(|bound| {
                    width /= bound;
                    text!("[{}]", offset.unsigned_abs() as usize / width % bound)
                });
                let name = text!("{}{}", variable_name(code, id), Text::join(subscripts, ""));
                let home = variable.owner.map_or(text!("the static data"), |_| {
                    text!("the record of {}", self.calls[depth].0)
                });
                ask(
                    text!("{} = ", name),
                    text!("What does {} become?", name),
                    execution.memory.get(frame, id, offset),
                )
                .because(text!("It lives in {}.", home))
            }
            Happened::Printed(value) => ask(text!("print "), text!("What is printed?"), value)
                .because(text!("The program prints this.")),
            Happened::Called { overwrites } => {
                let arguments = code.routines[routine]
                    .parameters
                    .iter()
                    .map(|&id| stored_value(code, &execution.memory, frame, id));
                let call =
                    text!("{}({})", routine_name(code, routine), Text::join(arguments, ", "));
                let (caller, parent) = self.calls[depth - 1].clone();
                self.calls.push((call.clone(), paper.branch(self.tree, parent, call.clone())));
                let reason = match (self.allocation, overwrites) {
                    (Allocation::Stack, _) => text!(
                        "A record is pushed, with the arguments and a control link to {}.",
                        caller
                    ),
                    (Allocation::Static, false) => text!(
                        "The arguments and the return address go into the one record that {} has.",
                        routine_name(code, routine)
                    ),
                    (Allocation::Static, true) => text!(
                        "{} is active already, and has only one record: its parameters, locals and return address are overwritten.",
                        routine_name(code, routine)
                    ),
                };
                let step = Step::new(text!("call "))
                    .finds(text!("Which call is next? Give its arguments."), Value::One(call))
                    .because(reason);
                if overwrites { step.verdict(false) } else { step }
            }
            Happened::Returning(result) => {
                let (call, fate) = (
                    &self.calls[depth].0,
                    if self.allocation == Allocation::Stack {
                        "is popped"
                    } else {
                        "stays where it is"
                    },
                );
                let step = result.map_or(Step::new(text!("return")), |value| {
                    ask(text!("return "), text!("What does {} return?", call), value)
                });
                step.because(text!("{} is over, and its record {}.", call, fate))
            }
        };
        self.draw_records(
            execution,
            if let Happened::Returning(result) = happened { result } else { None },
            paper,
        );
        self.calls
            .last()
            .and_then(|&(_, branch)| branch)
            .into_iter()
            .for_each(|branch| paper.light(Light::Branch(self.tree, branch)));
        paper.step(step.at(execution.origin.map(Place::Construct)));
    }
}

pub fn execute<'a>(
    code: &'a Code,
    allocation: Allocation,
    limit: usize,
    paper: &mut Paper,
) -> Executed<'a> {
    paper.part(text!(
        "Execution, with {} allocation",
        if allocation == Allocation::Stack { "stack" } else { "static" }
    ));
    let table = paper.figure(
        Figure::table(
            ["Record", "Args", "Link", "Value", "Locals"].map(|title| text!("{}", title)),
        )
        .unprinted(),
    );
    let tree = paper.figure(Figure::new(text!("Activations"), Shape::Tree(Tree::default())));
    let root = (text!("program"), paper.branch(tree, None, text!("program")));
    let (mut display, mut execution) = (
        Display { code, allocation, table, tree, calls: vec![root], shown: Vec::new() },
        Execution::new(code, allocation, None),
    );
    display.draw_records(&execution, None, paper);
    paper.step(Step::new(text!("start")).because(text!(
        "The globals are static data, which is there from the start. Everything starts as zero."
    )));
    let (mut calls, mut depth) = (0, 0);
    let halt = execution.run(limit, |execution, happened| {
        (calls, depth) = (
            calls + usize::from(matches!(happened, Happened::Called { .. })),
            depth.max(execution.stack.len() - 1),
        );
        if paper.is_open() {
            display.step(execution, happened, paper);
        }
    });
    paper.part(text!("Outcome"));
    let reason = match halt {
        Halt::Finished => text!(
            "The activation tree has a node for each call, and the stack was always the path to the current one."
        ),
        Halt::Fault(_) => text!("The execution stops here."),
        Halt::StepLimit => {
            text!("The program may never end. Nothing after this point has been run.")
        }
        Halt::LostReturn(_) => text!(
            "Its one return address now points into itself, so it would return there for ever. Recursion needs a stack."
        ),
    };
    paper.step(
        Step::new(halt_text(code, halt, limit))
            .because(reason)
            .verdict(halt == Halt::Finished)
            .at(execution.origin.filter(|_| halt != Halt::Finished).map(Place::Construct)),
    );
    let output = Some(Text::join(execution.memory.output.iter().copied().map(number_text), ", "))
        .filter(|output| !output.is_empty());
    let facts = [
        ("calls", Some(text!("{}", calls)), "The nodes of the activation tree, but for its root."),
        ("depth", Some(text!("{}", depth)), "The most records that were on the stack at once."),
        ("output", output, "What was printed, in order."),
    ];
    for (name, value, reason) in
        facts.into_iter().filter_map(|(name, value, reason)| Some((name, value?, reason)))
    {
        paper.coach(|| {
            Coaching::hint(text!("{}", reason))
                .or([Text::new(Role::Verbatim, &value.as_str().replace(',', ""))])
                .result()
        });
        paper.step(
            Step::equation(text!("{}", name), Text::default(), Value::One(value))
                .because(text!("{}", reason)),
        );
    }
    Executed { execution, halt, calls, depth }
}
