//! The memory of a running program.

use std::collections::{BTreeMap, BTreeSet};

use super::code::{Address, Code, Variable, VariableId};
use super::values::{Number, RunFault};
use crate::theory::ids::{Id, IdVec};

/// Whose copy of the local variables is meant. The main program's is the first, and holds the static data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Frame(pub usize);

/// Starting values for one run of a test. Each global gets a number that goes by its name.
#[derive(Clone)]
pub struct Trial {
    seed: u64,
    choices: Vec<i32>,
}

impl Trial {
    /// A narrow range makes equalities come true, a wide one tells formulas apart, and the
    /// numbers around the code's own constants take each test both ways.
    pub fn series(code: &Code, count: u64) -> impl Iterator<Item = Self> {
        let operands = code.instructions().flat_map(|mut own| {
            own.operands_mut().into_iter().map(|operand| *operand).collect::<Vec<_>>()
        });
        let constants = operands.filter_map(|operand| {
            if let Address::Constant(number) = operand { Some(number.real() as i32) } else { None }
        });
        let landmarks: BTreeSet<i32> = constants
            .chain([0])
            .flat_map(|own| [own.wrapping_sub(1), own, own.wrapping_add(1)])
            .collect();
        (0..count).map(move |seed| {
            let choices = match seed % 6 {
                0 => (1..5).collect(),
                1 => (1..200).collect(),
                2 => (-50..50).collect(),
                _ => landmarks.iter().copied().collect(),
            };
            Self { seed, choices }
        })
    }
}

pub struct Memory<'a> {
    variables: &'a IdVec<VariableId, Variable>,
    /// By the offset in bytes within the variable.
    cells: BTreeMap<(Frame, VariableId, i32), Number>,
    /// With none, everything starts as zero.
    trial: Option<Trial>,
    pub output: Vec<Number>,
}

impl<'a> Memory<'a> {
    pub fn new(code: &'a Code, trial: Option<Trial>) -> Self {
        Self { variables: &code.variables, cells: BTreeMap::new(), trial, output: Vec::new() }
    }

    fn place(&self, frame: Frame, variable: VariableId, offset: i32) -> (Frame, VariableId, i32) {
        (
            if self.variables[variable].owner.is_some() { frame } else { Frame::default() },
            variable,
            offset,
        )
    }

    pub fn initial(&self, variable: VariableId, offset: i32) -> Number {
        let variable = &self.variables[variable];
        let drawn =
            self.trial.as_ref().filter(|_| variable.is_global()).map(|Trial { seed, choices }| {
                let name =
                    variable.name.bytes().fold(offset.cast_unsigned().into(), |sum: u64, byte| {
                        sum.wrapping_mul(257).wrapping_add(byte.into())
                    });
                choices[oorandom::Rand32::new_inc(*seed, name).rand_range(0..choices.len() as u32)
                    as usize]
            });
        variable.of.number(drawn.unwrap_or_default())
    }

    pub fn get(&self, frame: Frame, variable: VariableId, offset: i32) -> Number {
        self.cells
            .get(&self.place(frame, variable, offset))
            .copied()
            .unwrap_or_else(|| self.initial(variable, offset))
    }

    pub fn set(&mut self, frame: Frame, variable: VariableId, offset: i32, value: Number) {
        self.cells.insert(self.place(frame, variable, offset), value);
    }

    /// An array that was never declared has no bounds.
    pub fn offset(&self, array: VariableId, subscript: Number) -> Result<i32, RunFault> {
        let (variable, offset) = (&self.variables[array], subscript.real() as i32);
        let is_within = variable.bounds.is_empty()
            || usize::try_from(offset).is_ok_and(|offset| offset < variable.width());
        if is_within { Ok(offset) } else { Err(RunFault::OutOfBounds(array)) }
    }

    /// The cells of a variable that have been written.
    pub fn written(
        &self,
        frame: Frame,
        variable: VariableId,
    ) -> impl Iterator<Item = (i32, Number)> {
        self.cells
            .range(self.place(frame, variable, i32::MIN)..=self.place(frame, variable, i32::MAX))
            .map(|(&(.., offset), &value)| (offset, value))
    }

    pub fn release(&mut self, frame: Frame) {
        self.cells.split_off(&(frame, VariableId::new(0), i32::MIN));
    }
}
