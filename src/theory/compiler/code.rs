//! Three-address code.

use std::collections::BTreeSet;

use super::syntax::ConstructId;
use super::values::{Number, Operator, RunFault, Type};
use crate::theory::ids::{Id, IdSet, IdVec, id_type};

id_type!(VariableId);
id_type!(RoutineId);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Named,
    Parameter,
    Temporary,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: String,
    pub of: Type,
    pub bounds: Vec<usize>,
    /// With none, it is static.
    pub owner: Option<RoutineId>,
    pub storage: Storage,
    pub offset: usize,
}

impl Variable {
    pub fn scalar(name: String, of: Type, owner: Option<RoutineId>, storage: Storage) -> Self {
        Self { name, of, bounds: Vec::new(), owner, storage, offset: 0 }
    }

    pub fn width(&self) -> usize {
        self.bounds.iter().fold(self.of.width(), |width, &bound| width.saturating_mul(bound))
    }

    /// Any procedure may read it or write it.
    pub fn is_global(&self) -> bool {
        self.owner.is_none() && self.storage == Storage::Named
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Address {
    Variable(VariableId),
    Constant(Number),
}

impl Address {
    pub fn variable(self) -> Option<VariableId> {
        if let Self::Variable(id) = self { Some(id) } else { None }
    }
}

/// What stands to the right of `:=`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RightSide {
    Copy(Address),
    Negate(Address),
    IntToReal(Address),
    Binary(Operator, Address, Address),
    /// The subscript is in bytes.
    Element(VariableId, Address),
}

impl RightSide {
    pub fn operands_mut(&mut self) -> Vec<&mut Address> {
        match self {
            Self::Copy(only)
            | Self::Negate(only)
            | Self::IntToReal(only)
            | Self::Element(_, only) => vec![only],
            Self::Binary(_, left, right) => vec![left, right],
        }
    }

    pub fn operands(mut self) -> Vec<Address> {
        self.operands_mut().into_iter().map(|operand| *operand).collect()
    }

    /// None for an element, which takes a memory.
    pub fn evaluate(
        self,
        value: impl Fn(Address) -> Option<Number>,
    ) -> Option<Result<Number, RunFault>> {
        Some(match self {
            Self::Copy(only) => Ok(value(only)?),
            Self::Negate(only) => Ok(value(only)?.negated()),
            Self::IntToReal(only) => Ok(Number::Real(value(only)?.real())),
            Self::Binary(operator, left, right) => operator.apply(value(left)?, value(right)?),
            Self::Element(..) => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Instruction {
    Assign(VariableId, RightSide),
    Store {
        array: VariableId,
        subscript: Address,
        value: Address,
    },
    /// The target is a position in the routine, or its end. It is None until it is backpatched.
    Jump {
        condition: Option<(Address, Operator, Address)>,
        target: Option<usize>,
    },
    Param(Address),
    Call {
        result: Option<VariableId>,
        routine: RoutineId,
        arguments: usize,
    },
    Return(Option<Address>),
    Print(Address),
    /// What optimization leaves, so that the other instructions keep their numbers.
    Removed,
}

impl Instruction {
    pub fn operands_mut(&mut self) -> Vec<&mut Address> {
        match self {
            Self::Assign(_, right) => right.operands_mut(),
            Self::Store { subscript: left, value: right, .. }
            | Self::Jump { condition: Some((left, _, right)), .. } => vec![left, right],
            Self::Param(only) | Self::Print(only) | Self::Return(Some(only)) => vec![only],
            Self::Jump { .. } | Self::Call { .. } | Self::Return(None) | Self::Removed => {
                Vec::new()
            }
        }
    }

    /// The scalars that it reads.
    pub fn uses(mut self) -> Vec<VariableId> {
        self.operands_mut().into_iter().filter_map(|operand| operand.variable()).collect()
    }

    pub fn defines(self) -> Option<VariableId> {
        match self {
            Self::Assign(to, _) | Self::Call { result: Some(to), .. } => Some(to),
            _ => None,
        }
    }

    pub fn target(self) -> Option<usize> {
        if let Self::Jump { target, .. } = self { target } else { None }
    }

    pub fn falls_through(self) -> bool {
        !matches!(self, Self::Jump { condition: None, .. } | Self::Return(_))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Routine {
    pub name: String,
    pub parameters: Vec<VariableId>,
    pub returns: Option<Type>,
    pub instructions: Vec<Instruction>,
    /// The statement that each instruction comes from.
    pub origins: Vec<ConstructId>,
    /// The number that its first instruction is shown with.
    pub first_number: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Code {
    pub variables: IdVec<VariableId, Variable>,
    /// The procedures, then the main program.
    pub routines: IdVec<RoutineId, Routine>,
    /// What is wanted when the program ends, if not every global.
    pub live_at_end: Option<IdSet<VariableId>>,
}

impl Code {
    pub fn main(&self) -> RoutineId {
        RoutineId::new(self.routines.len() - 1)
    }

    pub fn globals(&self) -> IdSet<VariableId> {
        self.variables
            .entries()
            .filter(|(_, variable)| variable.is_global())
            .map(|(id, _)| id)
            .collect()
    }

    /// Those that are declared as arrays, or used as ones.
    pub fn arrays(&self) -> IdSet<VariableId> {
        let used = self.instructions().filter_map(|instruction| match instruction {
            Instruction::Assign(_, RightSide::Element(array, _))
            | Instruction::Store { array, .. } => Some(array),
            _ => None,
        });
        used.chain(self.variables.ids().filter(|&id| !self.variables[id].bounds.is_empty()))
            .collect()
    }

    /// Gives the temporaries that are left the first of all their names.
    pub fn renumber_temporaries(&mut self) {
        let is_temporary = |id: &VariableId| self.variables[*id].storage == Storage::Temporary;
        let left: BTreeSet<VariableId> =
            self.instructions().filter_map(Instruction::defines).filter(is_temporary).collect();
        let names: Vec<String> = self
            .variables
            .ids()
            .filter(is_temporary)
            .map(|id| self.variables[id].name.clone())
            .collect();
        left.into_iter().zip(names).for_each(|(id, name)| self.variables[id].name = name);
    }

    pub fn type_of(&self, address: Address) -> Type {
        match address {
            Address::Variable(id) => self.variables[id].of,
            Address::Constant(number) => number.type_of(),
        }
    }

    pub fn instructions(&self) -> impl Iterator<Item = Instruction> {
        self.routines.iter().flat_map(|routine| &routine.instructions).copied()
    }

    /// Those that have code. Typed code may call procedures that it does not give.
    pub fn defined_routines(&self) -> impl Iterator<Item = (RoutineId, &Routine)> {
        self.routines.entries().filter(|(_, routine)| !routine.instructions.is_empty())
    }

    pub fn number_from(&mut self, mut next: usize) {
        for id in self.routines.ids() {
            self.routines[id].first_number = next;
            next += self.routines[id].instructions.len();
        }
    }
}
