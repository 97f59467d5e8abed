//! Target code, with the register and address descriptors after each statement.

use super::code_terms::{
    MAX_LISTED, heading_for, machine_text, origin_of, register_name, statement_text, variable_name,
    variable_names,
};
use crate::theory::compiler::code::{Code, Instruction, RoutineId};
use crate::theory::compiler::generation::{Allotment, Descriptors, Generated, generate};
use crate::theory::compiler::target::{MachineInstruction, TargetCode};
use crate::working::coaching::Coaching;
use crate::working::figure::{Figure, FigureId};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

fn allotment_reason(
    allotment: Option<Allotment>,
    instruction: Option<Instruction>,
    has_code: bool,
) -> Text {
    match (allotment, instruction) {
        (Some(Allotment::Reused(register)), _) => text!(
            "{} holds the first operand, which is not needed again, so the result goes there.",
            register_name(register)
        ),
        (Some(Allotment::Empty(register)), _) => {
            text!("No register can be taken over, and {} is empty.", register_name(register))
        }
        (Some(Allotment::Spilled(register)), _) => text!(
            "No register is free, so {} is given up. What only it holds, and is still needed, is stored first.",
            register_name(register)
        ),
        (None, None) => {
            text!("At the end of a block, each live name that is only in a register is stored.")
        }
        (None, Some(Instruction::Assign(..))) if has_code => {
            text!("The value is not used again in this block, so it goes straight to memory.")
        }
        (None, Some(Instruction::Assign(..))) => {
            text!("The value is in a register already, so only the descriptors change.")
        }
        (None, Some(Instruction::Call { .. })) => text!(
            "The call may change any register, so what is needed is stored. A result comes back in R0."
        ),
        (None, Some(Instruction::Jump { .. } | Instruction::Return(_))) => {
            text!("The block ends, so the live names are stored before the jump.")
        }
        (None, Some(_)) => text!("An operand is taken from a register if it is in one."),
    }
}

/// Each register, with its names; and each of those names, with its places.
fn descriptor_lines(code: &Code, descriptors: &Descriptors) -> [Vec<Text>; 2] {
    let used = || descriptors.registers.entries().filter(|(_, held)| !held.is_empty());
    let holds = used().map(|(register, held)| {
        text!(
            "{}: {}",
            register_name(register),
            Text::join(variable_names(code, held.iter().copied()), " ")
        )
    });
    let place = |register, id| {
        text!(
            "{}: {}{}",
            variable_name(code, id),
            register_name(register),
            if descriptors.unsaved.contains(id) { "" } else { ", memory" }
        )
    };
    [
        holds.collect(),
        used()
            .flat_map(|(register, held)| held.iter().map(move |&id| place(register, id)))
            .collect(),
    ]
}

pub fn generate_code(code: &Code, registers: usize, paper: &mut Paper) -> TargetCode {
    let mut listing: Option<(RoutineId, FigureId, usize)> = None;
    paper.admits(code.routines.iter().all(|routine| routine.instructions.len() <= MAX_LISTED));
    generate(
        code,
        registers,
        |Generated { routine, position, instructions, allotment, descriptors }| {
            if !paper.is_open() {
                return;
            }
            let (table, row) = match listing {
                Some((own, table, row)) if own == routine => (table, row + 1),
                _ => {
                    paper.part(heading_for("Target code", code, routine));
                    (
                        paper.figure(Figure::table(
                            ["Statement", "Code", "Registers", "Addresses"]
                                .map(|title| text!("{}", title)),
                        )),
                        0,
                    )
                }
            };
            listing = Some((routine, table, row));
            let statement = position
                .map_or(text!("end of block"), |position| statement_text(code, routine, position));
            let written = |with_labels: bool| {
                instructions
                    .iter()
                    .filter(move |own| with_labels || !matches!(own, MachineInstruction::Label(_)))
                    .map(|&own| machine_text(code, routine, own))
            };
            let or_dash = |lines: Text| if lines.is_empty() { text!("-") } else { lines };
            let [holds, places] =
                descriptor_lines(code, descriptors).map(|lines| or_dash(Text::join(lines, "\n")));
            [(0, statement.clone()), (2, holds), (3, places)]
                .into_iter()
                .for_each(|(column, cell)| paper.write(table, row, column, cell));
            paper.fill(table, row, 1, or_dash(Text::join(written(true), "\n")));
            let reason = allotment_reason(
                allotment,
                position.map(|position| code.routines[routine].instructions[position]),
                written(false).next().is_some(),
            );
            paper.coach(|| {
                Coaching::hint(reason.clone()).asking(text!(
                    "What is the code for {}? Load the left operand, use the lowest free register, and put ; between instructions.",
                    statement
                ))
            });
            let step = Step::new(text!("{}\t ⇒ ", statement)).finds(
                text!("What is the code for {}?", statement),
                Value::One(or_dash(Text::join(written(false), "; "))),
            );
            paper.step(
                step.because(reason)
                    .at(position.and_then(|position| origin_of(code, routine, position))),
            );
        },
    )
}
