//! How three-address code and target code are written.

use crate::notation::report::Place;
use crate::theory::compiler::code::{Address, Code, Instruction, RightSide, RoutineId, VariableId};
use crate::theory::compiler::target::{
    Location, MachineInstruction, Opcode, RegisterId, TargetCode,
};
use crate::theory::compiler::values::Type;
use crate::theory::ids::Id;
use crate::working::figure::{Figure, Shape, Table};
use crate::working::text::{Role, Text, text};

/// A longer listing beside the steps could not be followed.
pub const MAX_LISTED: usize = 600;

pub fn variable_name(code: &Code, id: VariableId) -> Text {
    Text::new(Role::Verbatim, &code.variables[id].name)
}

pub fn variable_names(code: &Code, ids: impl IntoIterator<Item = VariableId>) -> Vec<Text> {
    ids.into_iter().map(|id| variable_name(code, id)).collect()
}

pub fn routine_name(code: &Code, id: RoutineId) -> Text {
    Text::new(Role::Verbatim, &code.routines[id].name)
}

/// `Heading`, or `Heading of f` where there are procedures.
pub fn heading_for(heading: &str, code: &Code, id: RoutineId) -> Text {
    match (id == code.main(), code.defined_routines().count()) {
        (true, ..=1) => text!("{}", heading),
        (true, _) => text!("{} of the main program", heading),
        (false, _) => text!("{} of {}", heading, routine_name(code, id)),
    }
}

pub fn address_text(code: &Code, address: Address) -> Text {
    match address {
        Address::Variable(id) => variable_name(code, id),
        Address::Constant(number) => text!("{}", number.to_string()),
    }
}

pub fn right_side_text(code: &Code, right: RightSide) -> Text {
    let at = |address| address_text(code, address);
    match right {
        RightSide::Copy(only) => at(only),
        RightSide::Negate(only) => text!("minus {}", at(only)),
        RightSide::IntToReal(only) => text!("inttoreal({})", at(only)),
        RightSide::Binary(operator, left, right) => {
            text!("{} {} {}", at(left), operator.terms().0, at(right))
        }
        RightSide::Element(array, subscript) => {
            text!("{}[{}]", variable_name(code, array), at(subscript))
        }
    }
}

pub fn instruction_text(code: &Code, routine: RoutineId, instruction: Instruction) -> Text {
    let at = |address| address_text(code, address);
    match instruction {
        Instruction::Assign(to, right) => {
            text!("{} := {}", variable_name(code, to), right_side_text(code, right))
        }
        Instruction::Store { array, subscript, value } => {
            text!("{}[{}] := {}", variable_name(code, array), at(subscript), at(value))
        }
        Instruction::Jump { condition, target } => {
            let test = condition.map(|(left, operator, right)| {
                text!("if {} {} {} ", at(left), operator.terms().0, at(right))
            });
            text!(
                "{}goto {}",
                test.unwrap_or_default(),
                target.map_or(text!("_"), |target| text!(
                    "{}",
                    code.routines[routine].first_number + target
                ))
            )
        }
        Instruction::Param(argument) => text!("param {}", at(argument)),
        Instruction::Call { result, routine, arguments } => text!(
            "{}call {}, {}",
            result.map(|to| text!("{} := ", variable_name(code, to))).unwrap_or_default(),
            routine_name(code, routine),
            arguments
        ),
        Instruction::Return(None) => text!("return"),
        Instruction::Return(Some(value)) => text!("return {}", at(value)),
        Instruction::Print(printed) => text!("print {}", at(printed)),
        Instruction::Removed => text!("removed"),
    }
}

pub fn statement_text(code: &Code, routine: RoutineId, position: usize) -> Text {
    instruction_text(code, routine, code.routines[routine].instructions[position])
}

pub fn statement_number(code: &Code, routine: RoutineId, position: usize) -> Text {
    text!("{}", code.routines[routine].first_number + position)
}

/// `102: t1 := a + b`
pub fn numbered_statement(code: &Code, routine: RoutineId, position: usize) -> Text {
    text!(
        "{}: {}",
        statement_number(code, routine, position),
        statement_text(code, routine, position)
    )
}

pub fn origin_of(code: &Code, routine: RoutineId, position: usize) -> Option<Place> {
    code.routines[routine].origins.get(position).copied().map(Place::Construct)
}

/// `proc f(a, b):` before a procedure, and a heading before the main program if there are any.
pub fn routine_heading(code: &Code, id: RoutineId) -> Option<Text> {
    match (id == code.main(), code.defined_routines().count()) {
        (true, ..=1) => None,
        (true, _) => Some(text!("program:")),
        (false, _) => Some(text!(
            "proc {}({}):",
            routine_name(code, id),
            Text::join(variable_names(code, code.routines[id].parameters.iter().copied()), ", ")
        )),
    }
}

/// With numbers only if something jumps.
pub fn code_lines(code: &Code) -> Vec<Text> {
    let has_jumps = code.instructions().any(|instruction| instruction.target().is_some());
    let mut lines = Vec::new();
    for (id, routine) in code.defined_routines() {
        let end = routine.instructions.len();
        lines.extend(routine_heading(code, id));
        lines.extend((0..end).map(|position| {
            if has_jumps {
                numbered_statement(code, id, position)
            } else {
                statement_text(code, id, position)
            }
        }));
        lines.extend(
            routine
                .instructions
                .iter()
                .any(|instruction| instruction.target() == Some(end))
                .then(|| text!("{}:", statement_number(code, id, end))),
        );
    }
    lines
}

pub fn listing_figure(caption: Text, lines: impl IntoIterator<Item = Text>) -> Figure {
    Figure::new(caption, Shape::List(Table::of_lines(lines.into_iter())))
}

pub fn register_name(register: RegisterId) -> Text {
    text!("R{}", register.index())
}

pub fn machine_text(code: &Code, routine: RoutineId, instruction: MachineInstruction) -> Text {
    let at = |location| match location {
        Location::Register(register) => register_name(register),
        Location::Memory(variable) => variable_name(code, variable),
        Location::Literal(number) => text!("#{}", number.to_string()),
        Location::Indexed(array, register) => {
            text!("{}({})", variable_name(code, array), register_name(register))
        }
    };
    let label = |position| text!("L{}", statement_number(code, routine, position));
    match instruction {
        MachineInstruction::Operate { opcode, of, source, destination } => {
            let name = match opcode {
                Opcode::Move => "MOV",
                Opcode::Apply(operator) => operator.terms().1,
                Opcode::Negate => "NEG",
                Opcode::IntToReal => "ITOR",
                Opcode::Compare => "CMP",
            };
            text!(
                "{}{} {}, {}",
                name,
                if of == Type::Real && opcode != Opcode::IntToReal { "F" } else { "" },
                at(source),
                at(destination)
            )
        }
        MachineInstruction::Label(position) => text!("{}:", label(position)),
        MachineInstruction::Jump(None, position) => text!("GOTO {}", label(position)),
        MachineInstruction::Jump(Some(operator), position) => {
            text!("CJ{} {}", operator.terms().0, label(position))
        }
        MachineInstruction::Param(argument) => text!("PARAM {}", at(argument)),
        MachineInstruction::Call(called) => text!("CALL {}", routine_name(code, called)),
        MachineInstruction::Return(None) => text!("RET"),
        MachineInstruction::Return(Some(result)) => text!("RET {}", at(result)),
        MachineInstruction::Print(printed) => text!("PRINT {}", at(printed)),
    }
}

pub fn target_lines(code: &Code, target: &TargetCode) -> Vec<Text> {
    code.defined_routines()
        .flat_map(|(id, _)| {
            routine_heading(code, id).into_iter().chain(
                target[id].iter().map(move |&instruction| machine_text(code, id, instruction)),
            )
        })
        .collect()
}
