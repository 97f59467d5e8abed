//! Running three-address code, with a stack of activation records or with one static record for each procedure.

use super::code::{Address, Code, Instruction, RightSide, RoutineId, VariableId};
use super::memory::{Frame, Memory, Trial};
use super::syntax::ConstructId;
use super::values::{Number, RunFault};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allocation {
    Stack,
    Static,
}

#[derive(Clone, Copy)]
pub struct Activation {
    pub routine: RoutineId,
    pub frame: Frame,
    /// The next instruction.
    pub position: usize,
}

#[derive(Clone, Copy)]
pub enum Happened {
    Assigned {
        variable: VariableId,
        offset: i32,
    },
    Printed(Number),
    /// The last activation is new. Under static allocation it may have taken over an earlier one's record.
    Called {
        overwrites: bool,
    },
    /// The last activation is about to go.
    Returning(Option<Number>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Halt {
    Finished,
    Fault(RunFault),
    StepLimit,
    /// A recursive call has overwritten this routine's one return address.
    LostReturn(RoutineId),
}

pub struct Execution<'a> {
    code: &'a Code,
    allocation: Allocation,
    pub memory: Memory<'a>,
    /// The main program first.
    pub stack: Vec<Activation>,
    /// The statement that is being carried out.
    pub origin: Option<ConstructId>,
    parameters: Vec<Number>,
    overwritten: Vec<usize>,
}

impl<'a> Execution<'a> {
    pub fn new(code: &'a Code, allocation: Allocation, trial: Option<Trial>) -> Self {
        let stack = vec![Activation { routine: code.main(), frame: Frame::default(), position: 0 }];
        Self {
            code,
            allocation,
            memory: Memory::new(code, trial),
            stack,
            origin: None,
            parameters: Vec::new(),
            overwritten: Vec::new(),
        }
    }

    pub fn run(&mut self, max_steps: usize, mut observe: impl FnMut(&Self, Happened)) -> Halt {
        for _ in 0..=max_steps {
            match self.step(&mut observe) {
                Ok(None) => {}
                Ok(Some(halt)) => return halt,
                Err(fault) => return Halt::Fault(fault),
            }
        }
        Halt::StepLimit
    }

    fn step(
        &mut self,
        observe: &mut impl FnMut(&Self, Happened),
    ) -> Result<Option<Halt>, RunFault> {
        let top = self.stack.len() - 1;
        let Activation { routine, frame, position } = self.stack[top];
        let own = &self.code.routines[routine];
        let instruction =
            own.instructions.get(position).copied().unwrap_or(Instruction::Return(None));
        (self.stack[top].position, self.origin) =
            (position + 1, own.origins.get(position).copied().or(self.origin));
        let memory = &self.memory;
        let value = |address| match address {
            Address::Variable(variable) => memory.get(frame, variable, 0),
            Address::Constant(number) => number,
        };
        match instruction {
            Instruction::Assign(to, RightSide::Element(array, subscript)) => self.assign(
                to,
                0,
                memory.get(frame, array, memory.offset(array, value(subscript))?),
                observe,
            ),
            Instruction::Assign(to, right) => right
                .evaluate(|address| Some(value(address)))
                .transpose()?
                .into_iter()
                .for_each(|number| self.assign(to, 0, number, observe)),
            Instruction::Store { array, subscript, value: stored } => {
                self.assign(array, memory.offset(array, value(subscript))?, value(stored), observe)
            }
            Instruction::Jump { condition, target }
                if condition.is_none_or(|(left, operator, right)| {
                    operator.holds(value(left), value(right))
                }) =>
            {
                self.stack[top].position = target.unwrap_or(own.instructions.len())
            }
            Instruction::Jump { .. } | Instruction::Removed => {}
            Instruction::Param(argument) => self.parameters.push(value(argument)),
            Instruction::Print(printed) => {
                let number = value(printed);
                self.memory.output.push(number);
                observe(self, Happened::Printed(number));
            }
            Instruction::Call { routine, arguments, .. } => self.call(routine, arguments, observe),
            Instruction::Return(_) if top == 0 => return Ok(Some(Halt::Finished)),
            Instruction::Return(result) => return Ok(self.leave(result.map(value), observe)),
        }
        Ok(None)
    }

    fn assign(
        &mut self,
        variable: VariableId,
        offset: i32,
        value: Number,
        observe: &mut impl FnMut(&Self, Happened),
    ) {
        self.memory.set(self.stack[self.stack.len() - 1].frame, variable, offset, value);
        observe(self, Happened::Assigned { variable, offset });
    }

    fn call(
        &mut self,
        routine: RoutineId,
        arguments: usize,
        observe: &mut impl FnMut(&Self, Happened),
    ) {
        let frame = if self.allocation == Allocation::Stack {
            Frame(self.stack.len())
        } else {
            Frame::default()
        };
        let earlier = (self.allocation == Allocation::Static)
            .then(|| self.stack.iter().rposition(|active| active.routine == routine))
            .flatten();
        self.overwritten.extend(earlier);
        let values = self.parameters.split_off(self.parameters.len().saturating_sub(arguments));
        self.code.routines[routine]
            .parameters
            .iter()
            .zip(values)
            .for_each(|(&parameter, value)| self.memory.set(frame, parameter, 0, value));
        self.stack.push(Activation { routine, frame, position: 0 });
        observe(self, Happened::Called { overwrites: earlier.is_some() });
    }

    fn leave(
        &mut self,
        result: Option<Number>,
        observe: &mut impl FnMut(&Self, Happened),
    ) -> Option<Halt> {
        observe(self, Happened::Returning(result));
        let left = self.stack.pop()?;
        if self.overwritten.contains(&self.stack.len()) {
            return Some(Halt::LostReturn(left.routine));
        } else if self.allocation == Allocation::Stack {
            self.memory.release(left.frame);
        }
        let caller = self.stack[self.stack.len() - 1];
        let routine = &self.code.routines[caller.routine];
        self.origin = Some(routine.origins[caller.position - 1]);
        self.assign(
            routine.instructions[caller.position - 1].defines()?,
            0,
            result.unwrap_or(Number::Int(0)),
            observe,
        );
        None
    }
}
