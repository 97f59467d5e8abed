//! Running a program, with its activation records.

use serde_json::Value as Json;

use super::arguments::{Method, Setting};
use super::phases::{code_of, refuse_computed_arrays};
use super::{Failure, Job, Product};
use crate::explain::compiler::activations::{Executed, execute, halt_text, stored_value};
use crate::explain::compiler::code_terms::variable_name;
use crate::theory::compiler::code::VariableId;
use crate::theory::compiler::execution::{Allocation, Execution, Halt};
use crate::theory::compiler::memory::Frame;
use crate::theory::compiler::values::Number;
use crate::working::text::text;

const USUAL_STEPS: usize = 100_000;

pub fn executed(job: &mut Job) -> Result<Product, Failure> {
    let (code, limit) = (
        code_of(job.subject()?).ok_or_else(|| job.mismatch())?,
        job.invocation.setting(Setting::Steps).unwrap_or(USUAL_STEPS),
    );
    refuse_computed_arrays(&code)?;
    job.budget.check_steps(limit.saturating_mul(2))?;
    job.budget.check_room::<[usize; 2]>(limit)?;
    let allocation = if job.invocation.method == Some(Method::Static) {
        Allocation::Static
    } else {
        Allocation::Stack
    };
    let Executed { execution: Execution { memory, .. }, halt, calls, depth } =
        execute(&code, allocation, limit, &mut job.paper);
    let number = |number: &Number| {
        if let Number::Int(value) = *number { Json::from(value) } else { number.real().into() }
    };
    let globals = code.globals();
    let value = |id: VariableId| match code.variables[id].bounds.is_empty() {
        true => number(&memory.get(Frame::default(), id, 0)),
        false => memory
            .written(Frame::default(), id)
            .map(|(offset, value)| {
                (
                    (offset.unsigned_abs() as usize / code.variables[id].of.width()).to_string(),
                    number(&value),
                )
            })
            .collect(),
    };
    job.field("finished", || (halt == Halt::Finished).into());
    job.field("stopped", || {
        (halt != Halt::Finished).then(|| halt_text(&code, halt, limit).as_str().to_owned()).into()
    });
    job.field("output", || memory.output.iter().map(number).collect());
    job.field("globals", || {
        globals.iter().map(|id| (code.variables[id].name.as_str(), value(id))).collect()
    });
    job.field("calls", || calls.into());
    job.field("depth", || depth.into());
    job.verdict = Some((halt == Halt::Finished).into());
    let printed = memory.output.iter().map(|value| text!("{}", value.to_string()));
    let values = globals.iter().map(|id| {
        text!(
            "{} = {}",
            variable_name(&code, id),
            stored_value(&code, &memory, Frame::default(), id)
        )
    });
    Ok(Product::Report(
        printed
            .chain(values)
            .chain((halt != Halt::Finished).then(|| halt_text(&code, halt, limit)))
            .collect(),
    ))
}
