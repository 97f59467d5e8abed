//! Optimization, a rewrite at a time. Values are followed within a block, and liveness through the flow graph.

use std::collections::BTreeSet;
use std::ops::Range;

use super::code::{Address, Code, Instruction, RightSide, RoutineId, Storage, VariableId};
use super::flow::{Liveness, flow_graph};
use super::values::{Number, Operator, Type};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::ids::IdSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Improvement {
    ConstantFolding,
    Identity,
    /// The variable is known to equal that address.
    Propagation(VariableId, Address),
    CommonSubexpression(VariableId),
    DeadCode(VariableId),
    /// This temporary was only copied, so its value now goes straight to the copy's place.
    Coalescing(VariableId),
    Unreachable,
    NeedlessJump,
}

impl Improvement {
    pub fn name(self) -> &'static str {
        match self {
            Self::ConstantFolding => "constant folding",
            Self::Identity => "algebraic identity",
            Self::Propagation(_, Address::Constant(_)) => "constant propagation",
            Self::Propagation(..) | Self::Coalescing(_) => "copy propagation",
            Self::CommonSubexpression(_) => "common subexpression",
            Self::DeadCode(_) | Self::Unreachable => "dead code",
            Self::NeedlessJump => "needless jump",
        }
    }
}

/// One rewrite. Each position comes with the instruction that was there.
pub struct Improved<'a> {
    pub routine: RoutineId,
    pub how: Improvement,
    pub changed: &'a [(usize, Instruction)],
}

struct Optimizer<'a, Observe> {
    code: &'a mut Code,
    routine: RoutineId,
    rewrites: usize,
    observe: Observe,
}

pub fn optimize(
    given: &Code,
    budget: &Budget,
    mut observe: impl FnMut(&Code, Improved),
) -> Result<Code, Exhausted> {
    let (mut code, mut steps) = (given.clone(), 0);
    for routine in given.routines.ids() {
        let mut optimizer =
            Optimizer { code: &mut code, routine, rewrites: 0, observe: &mut observe };
        loop {
            let before = optimizer.rewrites;
            let graph = flow_graph(optimizer.instructions());
            steps += graph
                .iter()
                .map(|block| block.instructions.len() * (20 + block.instructions.len() / 8))
                .sum::<usize>();
            budget.check_steps(steps)?;
            graph.iter().for_each(|block| optimizer.follow_values(block.instructions.clone()));
            optimizer.remove_dead_code();
            // Coalescing hides a temporary from the other rewrites, so it waits until they are done.
            if optimizer.rewrites == before {
                optimizer.coalesce();
                optimizer.tidy_jumps();
            }
            if optimizer.rewrites == before {
                break;
            }
        }
    }
    close_gaps(&mut code);
    Ok(code)
}

fn close_gaps(code: &mut Code) {
    for id in code.routines.ids() {
        let routine = &mut code.routines[id];
        let kept: Vec<usize> = (0..routine.instructions.len())
            .filter(|&position| routine.instructions[position] != Instruction::Removed)
            .collect();
        let moved = |&position: &usize| match routine.instructions[position] {
            Instruction::Jump { condition, target } => Instruction::Jump {
                condition,
                target: target.map(|target| kept.partition_point(|&own| own < target)),
            },
            other => other,
        };
        (routine.instructions, routine.origins) = (
            kept.iter().map(moved).collect(),
            kept.iter().map(|&position| routine.origins[position]).collect(),
        );
    }
    code.number_from(code.routines.first().map_or(1, |first| first.first_number));
}

fn constant(address: Address) -> Option<Number> {
    if let Address::Constant(number) = address { Some(number) } else { None }
}

/// x + 0, x - 0, x * 1 and x / 1 are x, and x * 0 is 0. Real numbers have exceptions, so they are left.
fn identity(right: RightSide, code: &Code) -> Option<Address> {
    let RightSide::Binary(operator, left, right) = right else { return None };
    let with = |other: Address, known: Address| match (operator, constant(known)?) {
        _ if code.type_of(other) == Type::Real => None,
        (Operator::Add | Operator::Subtract, Number::Int(0))
        | (Operator::Multiply | Operator::Divide, Number::Int(1)) => Some(other),
        (Operator::Multiply, Number::Int(0)) => Some(known),
        _ => None,
    };
    with(left, right).or_else(|| with(right, left).filter(|_| operator.commutes()))
}

fn is_same_value(one: RightSide, other: RightSide) -> bool {
    one == other
        || matches!(one, RightSide::Binary(operator, left, right) if operator.commutes() && other == RightSide::Binary(operator, right, left))
}

impl<Observe: FnMut(&Code, Improved)> Optimizer<'_, Observe> {
    fn instructions(&self) -> &[Instruction] {
        &self.code.routines[self.routine].instructions
    }

    fn rewrite(&mut self, how: Improvement, changes: &[(usize, Instruction)]) {
        let instructions = &mut self.code.routines[self.routine].instructions;
        let changed: Vec<_> = changes
            .iter()
            .map(|&(position, new)| (position, std::mem::replace(&mut instructions[position], new)))
            .collect();
        self.rewrites += 1;
        (self.observe)(self.code, Improved { routine: self.routine, how, changed: &changed });
    }

    /// The next better form of an instruction, given what each variable is known to hold.
    fn better(
        &self,
        instruction: Instruction,
        known: &[(VariableId, RightSide)],
    ) -> Option<(Improvement, Instruction)> {
        let copied = |&(variable, value): &(VariableId, RightSide)| {
            if let RightSide::Copy(from) = value { Some((variable, from)) } else { None }
        };
        let uses = instruction.uses();
        if let Some((variable, from)) =
            known.iter().filter_map(copied).find(|(variable, _)| uses.contains(variable))
        {
            let mut new = instruction;
            new.operands_mut()
                .into_iter()
                .filter(|operand| operand.variable() == Some(variable))
                .for_each(|operand| *operand = from);
            return Some((Improvement::Propagation(variable, from), new));
        }
        match instruction {
            Instruction::Assign(to, RightSide::Copy(from)) => (from == Address::Variable(to))
                .then_some((Improvement::DeadCode(to), Instruction::Removed)),
            Instruction::Assign(to, right) => {
                let folded = right.evaluate(constant).and_then(Result::ok).filter(|number| {
                    number.real().is_finite() && number.real().to_bits() != (-0.0f64).to_bits()
                });
                let common = || {
                    known.iter().find(|&&(_, value)| is_same_value(value, right)).map(
                        |&(holder, _)| {
                            (Improvement::CommonSubexpression(holder), Address::Variable(holder))
                        },
                    )
                };
                let found = folded
                    .map(|number| (Improvement::ConstantFolding, Address::Constant(number)))
                    .or_else(|| Some((Improvement::Identity, identity(right, self.code)?)))
                    .or_else(common);
                found.map(|(how, from)| (how, Instruction::Assign(to, RightSide::Copy(from))))
            }
            Instruction::Jump { condition: Some((left, operator, right)), target } => {
                let holds = operator.holds(constant(left)?, constant(right)?);
                Some((
                    Improvement::ConstantFolding,
                    if holds {
                        Instruction::Jump { condition: None, target }
                    } else {
                        Instruction::Removed
                    },
                ))
            }
            _ => None,
        }
    }

    /// Whether the first is wanted at the end, and the second is a temporary.
    fn outlasts(&self, name: VariableId, temporary: VariableId) -> bool {
        let Code { variables, live_at_end, .. } = &*self.code;
        variables[temporary].storage == Storage::Temporary
            && variables[name].is_global()
            && live_at_end.as_ref().is_none_or(|live| live.contains(name))
    }

    fn follow_values(&mut self, block: Range<usize>) {
        let mut known: Vec<(VariableId, RightSide)> = Vec::new();
        let mut previous = None;
        for position in block {
            while let Some((how, new)) = self.better(self.instructions()[position], &known) {
                self.rewrite(how, &[(position, new)]);
            }
            let instruction = self.instructions()[position];
            let is_changed = |variable: VariableId| match instruction {
                Instruction::Store { array, .. } => variable == array,
                Instruction::Call { .. } if self.code.variables[variable].is_global() => true,
                _ => instruction.defines() == Some(variable),
            };
            let still_holds = |mut value: RightSide| {
                !matches!(value, RightSide::Element(array, _) if is_changed(array))
                    && !value
                        .operands_mut()
                        .iter()
                        .any(|operand| operand.variable().is_some_and(is_changed))
            };
            known.retain(|&(holder, value)| !is_changed(holder) && still_holds(value));
            match instruction {
                Instruction::Removed => continue,
                // After `t := i + 1; i := t` it is t that can go, so later statements read i.
                Instruction::Assign(to, RightSide::Copy(Address::Variable(from)))
                    if previous == Some(from) && self.outlasts(to, from) =>
                {
                    known.push((from, RightSide::Copy(Address::Variable(to))))
                }
                Instruction::Assign(to, value) => {
                    known.extend(still_holds(value).then_some((to, value)))
                }
                _ => {}
            }
            previous = instruction.defines();
        }
    }

    fn remove_dead_code(&mut self) {
        let liveness = Liveness::of(self.code, self.routine);
        let (mut reached, mut pending) =
            (IdSet::default(), Vec::from_iter(liveness.graph.ids().next()));
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                pending.extend(liveness.graph[id].successors().flatten());
            }
        }
        for (id, block) in liveness.graph.entries() {
            let mut live = liveness.live_out[id].clone();
            for position in block.instructions.clone().rev() {
                match self.instructions()[position] {
                    Instruction::Removed => {}
                    _ if !reached.contains(id) => {
                        self.rewrite(Improvement::Unreachable, &[(position, Instruction::Removed)])
                    }
                    Instruction::Assign(to, _) if !live.contains(to) => {
                        self.rewrite(Improvement::DeadCode(to), &[(position, Instruction::Removed)])
                    }
                    instruction => liveness.step_back(instruction, &mut live),
                }
            }
        }
    }

    /// `t := a + b; x := t` becomes `x := a + b`.
    fn coalesce(&mut self) {
        let liveness = Liveness::of(self.code, self.routine);
        for (id, block) in liveness.graph.entries() {
            let after = liveness.after_each(id, self.instructions());
            let present: Vec<usize> = block
                .instructions
                .clone()
                .filter(|&position| self.instructions()[position] != Instruction::Removed)
                .collect();
            for pair in present.windows(2) {
                let (
                    mut first,
                    Instruction::Assign(to, RightSide::Copy(Address::Variable(copied))),
                ) = (self.instructions()[pair[0]], self.instructions()[pair[1]])
                else {
                    continue;
                };
                if let Instruction::Assign(made, _) | Instruction::Call { result: Some(made), .. } =
                    &mut first
                    && *made == copied
                    && !after[pair[1] - block.instructions.start].contains(copied)
                {
                    *made = to;
                    self.rewrite(
                        Improvement::Coalescing(copied),
                        &[(pair[0], first), (pair[1], Instruction::Removed)],
                    );
                }
            }
        }
    }

    /// A jump to the next instruction goes, and a test that jumps over a goto is turned round.
    fn tidy_jumps(&mut self) {
        let targets: BTreeSet<usize> =
            self.instructions().iter().filter_map(|instruction| instruction.target()).collect();
        for position in 0..self.instructions().len() {
            let all = self.instructions();
            let present_from = |from: usize| {
                (from..all.len()).find(|&own| all[own] != Instruction::Removed).unwrap_or(all.len())
            };
            let Instruction::Jump { condition, target: Some(target) } = all[position] else {
                continue;
            };
            let next = present_from(position + 1);
            if present_from(target) == next {
                self.rewrite(Improvement::NeedlessJump, &[(position, Instruction::Removed)]);
            } else if let (
                Some((left, operator, right)),
                Some(&Instruction::Jump { condition: None, target: far }),
            ) = (condition, all.get(next))
                && let Some(opposite) =
                    operator.opposite().filter(|_| self.code.type_of(left) == Type::Int)
                && present_from(target) == present_from(next + 1)
                && targets.range(position + 1..=next).next().is_none()
            {
                self.rewrite(
                    Improvement::NeedlessJump,
                    &[
                        (
                            position,
                            Instruction::Jump {
                                condition: Some((left, opposite, right)),
                                target: far,
                            },
                        ),
                        (next, Instruction::Removed),
                    ],
                );
            }
        }
    }
}
