//! The simple code generator, with register and address descriptors (Aho, Sethi and Ullman, section 9.6).

use std::collections::BTreeSet;

use super::code::{Address, Code, Instruction, RightSide, RoutineId, VariableId};
use super::flow::{Liveness, next_use};
use super::target::{Location, MachineInstruction, Opcode, RegisterId, TargetCode};
use super::values::Type;
use crate::theory::ids::{Id, IdSet, IdVec};

/// How getreg came by a register.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Allotment {
    /// It held an operand that is not needed again.
    Reused(RegisterId),
    Empty(RegisterId),
    Spilled(RegisterId),
}

pub struct Descriptors {
    /// The variables whose value each register holds.
    pub registers: IdVec<RegisterId, Vec<VariableId>>,
    /// Those whose value is not in memory too.
    pub unsaved: IdSet<VariableId>,
}

impl Descriptors {
    pub fn register_of(&self, variable: VariableId) -> Option<RegisterId> {
        self.registers.ids().find(|&register| self.registers[register].contains(&variable))
    }

    fn location(&self, address: Address) -> Location {
        match address {
            Address::Constant(number) => Location::Literal(number),
            Address::Variable(variable) => {
                self.register_of(variable).map_or(Location::Memory(variable), Location::Register)
            }
        }
    }

    fn keep(&mut self, is_kept: impl Fn(VariableId) -> bool) {
        for register in self.registers.ids() {
            self.registers[register]
                .extract_if(.., |&mut variable| !is_kept(variable))
                .for_each(|variable| self.unsaved.remove(variable));
        }
    }

    /// The register holds the variable's new value, and nothing else does.
    fn define(&mut self, variable: VariableId, register: RegisterId) {
        self.keep(|other| other != variable);
        self.registers[register].push(variable);
        self.unsaved.insert(variable);
    }
}

/// The code for one statement.
pub struct Generated<'a> {
    pub routine: RoutineId,
    /// None for the stores at the end of a block.
    pub position: Option<usize>,
    pub instructions: &'a [MachineInstruction],
    pub allotment: Option<Allotment>,
    pub descriptors: &'a Descriptors,
}

struct Generator<'a> {
    code: &'a Code,
    descriptors: Descriptors,
    output: Vec<MachineInstruction>,
    allotment: Option<Allotment>,
}

/// The statement in hand.
struct Context<'a> {
    all: &'a [Instruction],
    position: usize,
    end_of_block: usize,
    live_after: &'a IdSet<VariableId>,
}

impl Context<'_> {
    /// Whether the value that the variable has before the statement is wanted after it.
    fn outlives(&self, variable: VariableId) -> bool {
        self.live_after.contains(variable) && self.all[self.position].defines() != Some(variable)
    }

    fn next_use(&self, variable: VariableId) -> Option<usize> {
        next_use(self.all, self.position + 1..self.end_of_block, variable)
    }
}

pub fn generate(code: &Code, registers: usize, mut observe: impl FnMut(Generated)) -> TargetCode {
    let one_routine = |routine: RoutineId| {
        let (all, liveness) = (&code.routines[routine].instructions, Liveness::of(code, routine));
        let labels: BTreeSet<usize> =
            all.iter().filter_map(|instruction| instruction.target()).collect();
        let descriptors = Descriptors {
            registers: IdVec::filled(registers, Vec::new()),
            unsaved: IdSet::default(),
        };
        let (mut generator, mut told) =
            (Generator { code, descriptors, output: Vec::new(), allotment: None }, 0);
        let mut tell = |generator: &mut Generator, position: Option<usize>| {
            let instructions =
                &generator.output[std::mem::replace(&mut told, generator.output.len())..];
            if position.is_some() || !instructions.is_empty() {
                observe(Generated {
                    routine,
                    position,
                    instructions,
                    allotment: generator.allotment.take(),
                    descriptors: &generator.descriptors,
                });
            }
        };
        for (id, block) in liveness.graph.entries() {
            generator.output.extend(
                labels.get(&block.instructions.start).copied().map(MachineInstruction::Label),
            );
            for (position, live_after) in
                block.instructions.clone().zip(&liveness.after_each(id, all))
            {
                generator.statement(&Context {
                    all,
                    position,
                    end_of_block: block.instructions.end,
                    live_after,
                });
                generator.descriptors.keep(|variable| live_after.contains(variable));
                tell(&mut generator, Some(position));
            }
            generator.save(|_| true);
            tell(&mut generator, None);
            generator.descriptors.keep(|_| false);
        }
        generator.output.extend(labels.get(&all.len()).copied().map(MachineInstruction::Label));
        generator.output
    };
    code.routines.ids().map(one_routine).collect()
}

impl Generator<'_> {
    fn operate(&mut self, opcode: Opcode, of: Type, source: Location, destination: Location) {
        if opcode != Opcode::Move || source != destination {
            self.output.push(MachineInstruction::Operate { opcode, of, source, destination });
        }
    }

    /// Stores those of the unsaved variables that are wanted.
    fn save(&mut self, is_wanted: impl Fn(VariableId) -> bool) {
        for variable in self
            .descriptors
            .unsaved
            .iter()
            .filter(|&variable| is_wanted(variable))
            .collect::<Vec<_>>()
        {
            self.operate(
                Opcode::Move,
                self.code.variables[variable].of,
                self.descriptors.location(Address::Variable(variable)),
                Location::Memory(variable),
            );
            self.descriptors.unsaved.remove(variable);
        }
    }

    /// getreg: a register that may be overwritten, and where the operand can be read just before that.
    fn get_register(&mut self, operand: Address, context: &Context) -> (RegisterId, Location) {
        let (Descriptors { registers, unsaved }, from) =
            (&self.descriptors, self.descriptors.location(operand));
        let (uses, own) = (
            context.all[context.position].uses(),
            operand.variable().and_then(|variable| self.descriptors.register_of(variable)),
        );
        let is_needed = |variable: VariableId| {
            context.outlives(variable)
                || uses.contains(&variable)
                    && own.is_none_or(|own| !registers[own].contains(&variable))
        };
        let reused = own
            .filter(|&own| !registers[own].iter().any(|&variable| context.outlives(variable)))
            .map(Allotment::Reused);
        let empty = || {
            registers.ids().find(|&register| registers[register].is_empty()).map(Allotment::Empty)
        };
        let cost = |&register: &RegisterId| {
            let held = || registers[register].iter().copied();
            let soonest = held()
                .filter_map(|variable| context.next_use(variable))
                .min()
                .unwrap_or(usize::MAX);
            (
                Some(register) != own && held().any(|variable| uses.contains(&variable)),
                held().filter(|&variable| unsaved.contains(variable)).count(),
                std::cmp::Reverse(soonest),
            )
        };
        let allotment = reused.or_else(empty).unwrap_or_else(|| {
            Allotment::Spilled(registers.ids().min_by_key(cost).unwrap_or(RegisterId::new(0)))
        });
        let (Allotment::Reused(register)
        | Allotment::Empty(register)
        | Allotment::Spilled(register)) = allotment;
        let needed: Vec<VariableId> =
            registers[register].iter().copied().filter(|&variable| is_needed(variable)).collect();
        self.save(|variable| needed.contains(&variable));
        self.allotment = Some(allotment);
        (register, from)
    }

    fn vacate(&mut self, register: RegisterId) {
        let held = self.descriptors.registers[register].clone();
        self.descriptors.keep(|variable| !held.contains(&variable));
    }

    /// Brings an operand into a register that may be overwritten. The other operand is read from where this gives.
    fn load(
        &mut self,
        operand: Address,
        other: Address,
        context: &Context,
    ) -> (RegisterId, Location) {
        let (register, from) = self.get_register(operand, context);
        let is_shared =
            from == Location::Register(register) && self.descriptors.location(other) == from;
        self.vacate(register);
        self.operate(Opcode::Move, self.code.type_of(operand), from, Location::Register(register));
        (register, if is_shared { from } else { self.descriptors.location(other) })
    }

    fn assign(&mut self, to: VariableId, right: RightSide, context: &Context) {
        let of = self.code.variables[to].of;
        let register = match right {
            RightSide::Copy(from) => match self.descriptors.location(from) {
                Location::Register(register) => register,
                source if context.next_use(to).is_none() => {
                    self.descriptors.keep(|variable| variable != to);
                    return self.operate(Opcode::Move, of, source, Location::Memory(to));
                }
                _ => self.load(from, from, context).0,
            },
            RightSide::Binary(operator, left, right) => {
                let (register, source) = self.load(left, right, context);
                self.operate(
                    Opcode::Apply(operator),
                    self.code.type_of(left).max(self.code.type_of(right)),
                    source,
                    Location::Register(register),
                );
                register
            }
            RightSide::Negate(only) | RightSide::IntToReal(only) => {
                let (register, source) = self.get_register(only, context);
                self.vacate(register);
                self.operate(
                    if matches!(right, RightSide::Negate(_)) {
                        Opcode::Negate
                    } else {
                        Opcode::IntToReal
                    },
                    of,
                    source,
                    Location::Register(register),
                );
                register
            }
            RightSide::Element(array, subscript) => {
                let (register, _) = self.load(subscript, subscript, context);
                self.operate(
                    Opcode::Move,
                    of,
                    Location::Indexed(array, register),
                    Location::Register(register),
                );
                register
            }
        };
        self.descriptors.define(to, register);
    }

    fn statement(&mut self, context: &Context) {
        let (code, at) =
            (self.code, |generator: &Self, address| generator.descriptors.location(address));
        match context.all[context.position] {
            Instruction::Assign(to, right) => self.assign(to, right, context),
            Instruction::Store { array, subscript, value } => {
                let (register, source) = match at(self, subscript) {
                    Location::Register(register) => (register, at(self, value)),
                    _ => self.load(subscript, value, context),
                };
                self.operate(
                    Opcode::Move,
                    code.type_of(value),
                    source,
                    Location::Indexed(array, register),
                );
            }
            Instruction::Jump { condition, target } => {
                self.save(|variable| context.live_after.contains(variable));
                condition.into_iter().for_each(|(left, _, right)| {
                    self.operate(
                        Opcode::Compare,
                        code.type_of(left),
                        at(self, left),
                        at(self, right),
                    )
                });
                self.output.push(MachineInstruction::Jump(
                    condition.map(|(_, operator, _)| operator),
                    target.unwrap_or(context.all.len()),
                ));
            }
            Instruction::Param(argument) => {
                self.output.push(MachineInstruction::Param(at(self, argument)))
            }
            Instruction::Print(printed) => {
                self.output.push(MachineInstruction::Print(at(self, printed)))
            }
            Instruction::Call { result, routine, .. } => {
                self.save(|variable| {
                    context.outlives(variable) || code.variables[variable].is_global()
                });
                self.descriptors.keep(|_| false);
                self.output.push(MachineInstruction::Call(routine));
                result
                    .into_iter()
                    .for_each(|result| self.descriptors.define(result, RegisterId::new(0)));
            }
            Instruction::Return(result) => {
                self.save(|variable| context.live_after.contains(variable));
                self.output.push(MachineInstruction::Return(result.map(|result| at(self, result))));
            }
            Instruction::Removed => {}
        }
    }
}
