//! The textbook's two-address machine, `OP source, destination`, and a simulator of it.

use rustc_hash::FxHashMap;

use super::code::{Code, RoutineId, VariableId};
use super::execution::Halt;
use super::memory::{Frame, Memory, Trial};
use super::values::{Number, Operator, RunFault, Type};
use crate::theory::ids::{Id, IdVec, id_type};

id_type!(RegisterId);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Location {
    Register(RegisterId),
    Memory(VariableId),
    Literal(Number),
    /// `a(R0)`
    Indexed(VariableId, RegisterId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Opcode {
    Move,
    /// destination := destination op source
    Apply(Operator),
    Negate,
    IntToReal,
    /// Of the source with the destination, for the next conditional jump.
    Compare,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MachineInstruction {
    Operate {
        opcode: Opcode,
        of: Type,
        source: Location,
        destination: Location,
    },
    /// It stands before the code of the statement at this position.
    Label(usize),
    Jump(Option<Operator>, usize),
    Param(Location),
    /// Any result comes back in the first register.
    Call(RoutineId),
    Return(Option<Location>),
    Print(Location),
}

pub type TargetCode = IdVec<RoutineId, Vec<MachineInstruction>>;

pub struct Simulator<'a> {
    pub memory: Memory<'a>,
    registers: FxHashMap<RegisterId, Number>,
    frame: Frame,
}

impl<'a> Simulator<'a> {
    pub fn new(code: &'a Code, trial: Option<Trial>) -> Self {
        Self {
            memory: Memory::new(code, trial),
            registers: FxHashMap::default(),
            frame: Frame::default(),
        }
    }

    fn read(&self, location: Location) -> Result<Number, RunFault> {
        Ok(match location {
            Location::Register(register) => {
                self.registers.get(&register).copied().unwrap_or(Number::Int(0))
            }
            Location::Memory(variable) => self.memory.get(self.frame, variable, 0),
            Location::Literal(number) => number,
            Location::Indexed(array, register) => self.memory.get(
                self.frame,
                array,
                self.memory.offset(array, self.read(Location::Register(register))?)?,
            ),
        })
    }

    fn write(&mut self, location: Location, value: Number) -> Result<(), RunFault> {
        match location {
            Location::Register(register) => _ = self.registers.insert(register, value),
            Location::Memory(variable) => self.memory.set(self.frame, variable, 0, value),
            Location::Indexed(array, register) => self.memory.set(
                self.frame,
                array,
                self.memory.offset(array, self.read(Location::Register(register))?)?,
                value,
            ),
            Location::Literal(_) => {}
        }
        Ok(())
    }

    pub fn run(&mut self, code: &Code, target: &TargetCode, max_steps: usize) -> Halt {
        self.try_to_run(code, target, max_steps).unwrap_or_else(Halt::Fault)
    }

    fn try_to_run(
        &mut self,
        code: &Code,
        target: &TargetCode,
        max_steps: usize,
    ) -> Result<Halt, RunFault> {
        let (mut routine, mut position) = (code.main(), 0);
        let (mut callers, mut parameters, mut compared) =
            (Vec::new(), Vec::new(), (Number::Int(0), Number::Int(0)));
        for _ in 0..=max_steps {
            position += 1;
            match target[routine]
                .get(position - 1)
                .copied()
                .unwrap_or(MachineInstruction::Return(None))
            {
                MachineInstruction::Operate { opcode, source, destination, .. } => {
                    let value = self.read(source)?;
                    match opcode {
                        Opcode::Move => self.write(destination, value)?,
                        Opcode::Apply(operator) => self
                            .write(destination, operator.apply(self.read(destination)?, value)?)?,
                        Opcode::Negate => self.write(destination, value.negated())?,
                        Opcode::IntToReal => self.write(destination, Number::Real(value.real()))?,
                        Opcode::Compare => compared = (value, self.read(destination)?),
                    }
                }
                MachineInstruction::Jump(condition, label)
                    if condition.is_none_or(|operator| operator.holds(compared.0, compared.1)) =>
                {
                    position = target[routine]
                        .iter()
                        .position(|&own| own == MachineInstruction::Label(label))
                        .unwrap_or(target[routine].len())
                }
                MachineInstruction::Jump(..) | MachineInstruction::Label(_) => {}
                MachineInstruction::Param(argument) => parameters.push(self.read(argument)?),
                MachineInstruction::Print(printed) => self.memory.output.push(self.read(printed)?),
                MachineInstruction::Call(called) => {
                    callers.push((routine, position));
                    (routine, position, self.frame) = (called, 0, Frame(callers.len()));
                    code.routines[called].parameters.iter().zip(parameters.drain(..)).for_each(
                        |(&parameter, value)| self.memory.set(self.frame, parameter, 0, value),
                    );
                }
                MachineInstruction::Return(result) => {
                    let Some(caller) = callers.pop() else { return Ok(Halt::Finished) };
                    let result = result.map(|result| self.read(result)).transpose()?;
                    self.memory.release(self.frame);
                    ((routine, position), self.frame) = (caller, Frame(callers.len()));
                    self.registers =
                        result.map(|result| (RegisterId::new(0), result)).into_iter().collect();
                }
            }
        }
        Ok(Halt::StepLimit)
    }
}
