//! Intermediate code in its other forms: quadruples, triples and postfix.

use super::code_terms::{MAX_LISTED, address_text, routine_name, statement_number, variable_name};
use super::source_terms::SourceTerms;
use crate::notation::report::Place;
use crate::theory::compiler::code::{Code, Instruction, RightSide, RoutineId, Storage, VariableId};
use crate::theory::ids::IdVec;
use crate::working::coaching::Coaching;
use crate::working::figure::{CellAt, Figure};
use crate::working::paper::Paper;
use crate::working::step::{Light, Step, Value};
use crate::working::text::{Role, Text, text};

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
