//! Three-address code with its backpatching; and the same as quadruples, triples and postfix.

use super::code_terms::{
    MAX_LISTED, address_text, instruction_text, numbered_statement, origin_of, right_side_text,
    routine_name, statement_number, variable_name,
};
use super::source_terms::SourceTerms;
use crate::notation::report::Place;
use crate::theory::compiler::code::{Code, Instruction, RightSide, RoutineId, Storage, VariableId};
use crate::theory::compiler::syntax::{Connective, Construct, ConstructId};
use crate::theory::compiler::translation::{Patching, Translated, translate};
use crate::theory::ids::IdVec;
use crate::working::coaching::Coaching;
use crate::working::figure::{CellAt, Figure, FigureId, Shape, Table};
use crate::working::paper::Paper;
use crate::working::step::{Light, Step, Value};
use crate::working::text::{Role, Text, text};

fn instruction_reason(code: &Code, instruction: Instruction) -> Text {
    text!(
        "{}",
        match instruction {
            Instruction::Assign(_, RightSide::IntToReal(_)) =>
                "The type checker put this conversion in.",
            Instruction::Assign(_, RightSide::Element(..)) | Instruction::Store { .. } =>
                "The subscript is the element's offset in bytes.",
            Instruction::Assign(to, RightSide::Copy(_))
                if code.variables[to].storage == Storage::Temporary =>
                "The value is kept in a temporary.",
            Instruction::Assign(_, RightSide::Copy(_)) =>
                "The value of the right side goes to the name on the left.",
            Instruction::Assign(..) =>
                "Each operator gets an instruction and a new temporary, after those of its operands.",
            Instruction::Jump { condition: Some(_), .. } =>
                "This is where it goes if true. The target is not known yet.",
            Instruction::Jump { target: None, .. } =>
                "The target is not known yet, so the jump goes on a list.",
            Instruction::Jump { .. } => "This target is known already.",
            Instruction::Param(_) =>
                "All the arguments are worked out first, and then passed in order.",
            Instruction::Call { .. } => "The number says how many parameters it takes.",
            Instruction::Return(_) => "Control goes back to the caller.",
            Instruction::Print(_) | Instruction::Removed => "The value is printed.",
        }
    )
}

fn patching_reason(why: Patching) -> &'static str {
    match why {
        Patching::SecondOperand(Connective::And) => {
            "If the left side of `and` is true, the right side is tested: it starts here."
        }
        Patching::SecondOperand(Connective::Or) => {
            "If the left side of `or` is false, the right side is tested: it starts here."
        }
        Patching::Body => "The truelist of the condition goes to the statement that it controls.",
        Patching::Otherwise => "The falselist of the condition goes to the else part.",
        Patching::LoopTest => "The nextlist of a loop's body goes back to its test.",
        Patching::NextStatement => "The nextlist of a statement goes to whatever comes after it.",
        Patching::TruthValue(true) => "The truelist goes to the code that gives the value 1.",
        Patching::TruthValue(false) => "The falselist goes to the code that gives the value 0.",
    }
}

/// How the truelist and the falselist come about.
fn list_rules(construct: &Construct) -> [&'static str; 2] {
    match construct {
        Construct::Logic(Connective::And, ..) => [
            "It is true only when the right side is, so it takes that truelist.",
            "It is false when either side is, so merge their falselists.",
        ],
        Construct::Logic(Connective::Or, ..) => [
            "It is true when either side is, so merge their truelists.",
            "It is false only when the right side is, so it takes that falselist.",
        ],
        Construct::Not(_) => ["`not` swaps the two lists."; 2],
        _ => [
            "A new list, of the jump that is taken if it is true.",
            "A new list, of the jump that is taken if it is false.",
        ],
    }
}

pub fn intermediate_code(terms: &SourceTerms, paper: &mut Paper) -> Code {
    let program = terms.program;
    let mut listing: Option<(RoutineId, FigureId)> = None;
    translate(program, terms.as_textbook, |code, routine, event| {
        if !paper.admits(code.routines[routine].instructions.len() <= MAX_LISTED) {
            return;
        }
        let figure = listing.filter(|&(own, _)| own == routine).map_or_else(
            || {
                paper.part(text!(
                    "Intermediate code{}",
                    if routine == code.main() {
                        Text::default()
                    } else {
                        text!(" of {}", routine_name(code, routine))
                    }
                ));
                paper.figure(Figure::new(Text::default(), Shape::List(Table::default())))
            },
            |(_, figure)| figure,
        );
        listing = Some((routine, figure));
        let numbers = |holes: &[usize]| {
            Value::Set(holes.iter().map(|&hole| statement_number(code, routine, hole)).collect())
        };
        let list =
            |name: &str, of: ConstructId, holes: &[usize], reason: &str, paper: &mut Paper| {
                paper.coach(|| Coaching::hint(text!("{}", reason)));
                paper.step(
                    Step::equation(
                        text!("{}({})", name, terms.written(of)),
                        Text::default(),
                        numbers(holes),
                    )
                    .because(text!("{}", reason))
                    .at([Place::Construct(of)]),
                );
            };
        match event {
            Translated::Emitted => {
                let position = code.routines[routine].instructions.len() - 1;
                let (instruction, is_plain) =
                    (code.routines[routine].instructions[position], program.is_one_assignment());
                let (shown, number) = (
                    instruction_text(code, routine, instruction),
                    statement_number(code, routine, position),
                );
                paper.fill(
                    figure,
                    position,
                    0,
                    if is_plain {
                        shown.clone()
                    } else {
                        numbered_statement(code, routine, position)
                    },
                );
                paper.coach(|| {
                    instruction_coaching(
                        code,
                        instruction,
                        &shown,
                        instruction_reason(code, instruction),
                    )
                });
                let step =
                    Step::new(if is_plain { Text::default() } else { text!("{}: ", number) })
                        .finds(text!("What is the next instruction?"), Value::One(shown));
                paper.step(
                    step.because(instruction_reason(code, instruction))
                        .at(origin_of(code, routine, position)),
                );
            }
            Translated::Lists { of, truelist, falselist } => {
                let [when_true, when_false] = list_rules(&program.tree[of]);
                list("truelist", of, truelist, when_true, paper);
                list("falselist", of, falselist, when_false, paper);
            }
            Translated::Nextlist { of, nextlist } => list(
                "nextlist",
                of,
                nextlist,
                "These jumps leave the statement, for whatever comes after it.",
                paper,
            ),
            Translated::Patched { holes, target, why } => {
                holes.iter().for_each(|&hole| {
                    paper.fill(figure, hole, 0, numbered_statement(code, routine, hole))
                });
                paper.coach(|| Coaching::hint(text!("{}", patching_reason(why))));
                let step = Step::new(text!("backpatch({}, ", numbers(holes))).finds(
                    text!("Where do the jumps {} go?", numbers(holes)),
                    Value::One(statement_number(code, routine, target)),
                );
                paper.step(step.then(text!(")")).because(text!("{}", patching_reason(why))));
            }
        }
    })
}

/// `=` will do for `:=`, and so will the right side alone.
pub fn instruction_coaching(
    code: &Code,
    instruction: Instruction,
    shown: &Text,
    hint: Text,
) -> Coaching {
    let mut forms = vec![shown.as_str().to_owned()];
    if let Instruction::Assign(to, right) = instruction {
        let swapped = if let RightSide::Binary(operator, left, right) = right {
            operator.commutes().then_some(RightSide::Binary(operator, right, left))
        } else {
            None
        };
        let sides = [right]
            .into_iter()
            .chain(swapped)
            .map(|side| right_side_text(code, side).as_str().to_owned());
        forms.extend(
            sides
                .flat_map(|side| [side.replace("minus ", "-"), side])
                .flat_map(|side| [format!("{} := {side}", code.variables[to].name), side]),
        );
    }
    let spellings = forms
        .into_iter()
        .flat_map(|form| [form.replace("temp", "t"), form])
        .flat_map(|form| [form.replace("inttoreal", "inttofloat"), form])
        .flat_map(|form| [form.replace(":=", "="), form.trim_end_matches('_').to_owned(), form]);
    Coaching::hint(hint).or(spellings.map(|form| Text::new(Role::Verbatim, &form)))
}

/// op, arg1, arg2, result
pub fn quadruple(code: &Code, routine: RoutineId, instruction: Instruction) -> [Text; 4] {
    let (at, name, none) =
        (|address| address_text(code, address), |id| variable_name(code, id), Text::default);
    match instruction {
        Instruction::Assign(to, RightSide::Copy(only)) => [text!(":="), at(only), none(), name(to)],
        Instruction::Assign(to, RightSide::Negate(only)) => {
            [text!("minus"), at(only), none(), name(to)]
        }
        Instruction::Assign(to, RightSide::IntToReal(only)) => {
            [text!("inttoreal"), at(only), none(), name(to)]
        }
        Instruction::Assign(to, RightSide::Binary(operator, left, right)) => {
            [text!("{}", operator.terms().0), at(left), at(right), name(to)]
        }
        Instruction::Assign(to, RightSide::Element(array, subscript)) => {
            [text!("=[]"), name(array), at(subscript), name(to)]
        }
        Instruction::Store { array, subscript, value } => {
            [text!("[]="), at(value), at(subscript), name(array)]
        }
        Instruction::Jump { condition, target } => {
            let target = statement_number(code, routine, target.unwrap_or_default());
            condition.map_or(
                [text!("goto"), none(), none(), target.clone()],
                |(left, operator, right)| {
                    [text!("if{}", operator.terms().0), at(left), at(right), target]
                },
            )
        }
        Instruction::Param(argument) => [text!("param"), at(argument), none(), none()],
        Instruction::Call { result, routine, arguments } => [
            text!("call"),
            routine_name(code, routine),
            text!("{}", arguments),
            result.map(name).unwrap_or_default(),
        ],
        Instruction::Return(value) => {
            [text!("return"), value.map(at).unwrap_or_default(), none(), none()]
        }
        Instruction::Print(printed) => [text!("print"), at(printed), none(), none()],
        Instruction::Removed => Default::default(),
    }
}

/// Each with its number in front.
pub fn quadruples(code: &Code) -> Vec<Vec<Text>> {
    let rows = code.defined_routines().flat_map(|(id, routine)| {
        routine
            .instructions
            .iter()
            .enumerate()
            .map(move |(position, &instruction)| (id, position, instruction))
    });
    rows.map(|(id, position, instruction)| {
        [statement_number(code, id, position)]
            .into_iter()
            .chain(quadruple(code, id, instruction))
            .collect()
    })
    .collect()
}

/// A temporary is the number of the triple that computes it, unless it is set in two places.
pub fn triples(code: &Code) -> Vec<Vec<Text>> {
    let mut definitions: IdVec<VariableId, usize> = IdVec::filled(code.variables.len(), 0);
    code.instructions()
        .filter_map(Instruction::defines)
        .for_each(|variable| definitions[variable] += 1);
    let is_implicit = |variable: VariableId| {
        code.variables[variable].storage == Storage::Temporary && definitions[variable] == 1
    };
    let size = |instruction: Instruction| match instruction {
        Instruction::Assign(_, RightSide::Copy(_)) => 1,
        Instruction::Store { .. } | Instruction::Jump { condition: Some(_), .. } => 2,
        _ => 1 + usize::from(instruction.defines().is_some_and(|to| !is_implicit(to))),
    };
    let (mut rows, mut renamed): (Vec<[Text; 3]>, Code) = (Vec::new(), code.clone());
    for (id, routine) in code.defined_routines() {
        let starts: Vec<usize> = [0]
            .into_iter()
            .chain(routine.instructions.iter().copied().map(size))
            .scan(rows.len(), |sum, size| {
                *sum += size;
                Some(*sum)
            })
            .collect();
        for &instruction in &routine.instructions {
            let ([operator, first, second, result], own) =
                (quadruple(&renamed, id, instruction), text!("({})", rows.len()));
            let target = || text!("({})", starts[instruction.target().unwrap_or_default()]);
            match (instruction, instruction.defines()) {
                (Instruction::Store { .. }, _) => {
                    rows.extend([[operator, result, second], [text!(":="), own, first]])
                }
                (Instruction::Jump { condition: Some((_, test, _)), .. }, _) => rows.extend([
                    [text!("{}", test.terms().0), first, second],
                    [text!("if"), own, target()],
                ]),
                (Instruction::Jump { .. }, _) => rows.push([operator, target(), second]),
                (Instruction::Assign(_, RightSide::Copy(_)), _) => {
                    rows.push([operator, result, first])
                }
                (_, Some(to)) if !is_implicit(to) => {
                    rows.extend([[operator, first, second], [text!(":="), result, own]])
                }
                (_, defined) => {
                    defined
                        .into_iter()
                        .for_each(|to| renamed.variables[to].name = own.as_str().to_owned());
                    rows.push([operator, first, second]);
                }
            }
        }
    }
    rows.into_iter()
        .enumerate()
        .map(|(number, row)| [text!("{}", number)].into_iter().chain(row).collect())
        .collect()
}

/// `(+, a, b, t1)`
pub fn tuple_text(row: &[Text]) -> Text {
    text!(
        "({})",
        Text::join(
            row[1..].iter().map(|cell| if cell.is_empty() { text!("-") } else { cell.clone() }),
            ", "
        )
    )
}

/// Quadruples or triples: a step for each row if `is_stepped`, and otherwise the table at once.
pub fn tabulate(rows: &[Vec<Text>], is_stepped: bool, paper: &mut Paper) {
    let Some(width) = rows.first().map(Vec::len).filter(|_| paper.admits(rows.len() <= MAX_LISTED))
    else {
        return;
    };
    let (heading, reason) = match width {
        5 => (
            "Quadruples",
            text!(
                "Each has an operator, two arguments and a result. A jump has its target as the result."
            ),
        ),
        _ => (
            "Triples",
            text!("A triple has no result: others refer to its value by its number, in brackets."),
        ),
    };
    paper.part(text!("{}", heading));
    let table = paper.figure(Figure::table(
        ["#", "op", "arg1", "arg2", "result"]
            .into_iter()
            .take(width)
            .map(|title| text!("{}", title)),
    ));
    for (index, row) in rows.iter().enumerate() {
        row.iter()
            .enumerate()
            .for_each(|(column, cell)| paper.write(table, index, column, cell.clone()));
        if is_stepped {
            let filled = || row[1..].iter().filter(|cell| !cell.is_empty()).cloned();
            paper.light(Light::Cell(table, CellAt { row: index, column: 0 }));
            paper.coach(|| {
                Coaching::hint(reason.clone())
                    .or([Text::join(filled(), " "), Text::join(filled(), ", ")])
            });
            paper.step(
                Step::new(text!("{}: ", row[0]))
                    .finds(text!("What is row {}?", row[0]), Value::One(tuple_text(row)))
                    .because(reason.clone()),
            );
        }
    }
    if !is_stepped {
        paper.step(Step::default().because(reason));
    }
}

pub fn postfix_forms(terms: &SourceTerms, paper: &mut Paper) {
    paper.part(text!("Postfix"));
    for id in terms.expressions() {
        let reason = text!(
            "Each operator follows its operands, as in a walk of the tree that takes the children first. Each condition and assignment is given alone."
        );
        paper.coach(|| {
            Coaching::hint(reason.clone()).or([Text::new(
                Role::Verbatim,
                &terms.postfix(id).as_str().replace(" inttoreal", ""),
            )])
        });
        paper.step(
            Step::new(text!("{}\t becomes ", terms.written(id)))
                .finds(
                    text!("What is {} in postfix?", terms.written(id)),
                    Value::One(terms.postfix(id)),
                )
                .because(reason)
                .at([Place::Construct(id)]),
        );
    }
}
