//! Comparing languages, and the closure properties.

use serde_json::Value;

use super::inputs::Need;
use super::job::{Failure, Job, Product};
use crate::explain::pairs::{self, Claim};
use crate::explain::rewiring::{self, Rewiring};
use crate::notation::operands::read_homomorphism;
use crate::notation::word::print_word;
use crate::theory::automaton::product::{Rule, Sides};

pub fn compare(job: &mut Job, claim: Claim) -> Result<Product, Failure> {
    let [left, right] = &job.complete_dfas()?;
    let sides = Sides { left, right };
    let witness = pairs::compare(sides, claim, job.budget, &mut job.paper)?;
    let found = witness.as_ref();
    job.field(if claim == Claim::Equivalent { "equivalent" } else { "included" }, || {
        found.is_none().into()
    });
    job.field("witness", || {
        found.map_or(Value::Null, |found| print_word(&found.word, &left.alphabet).into())
    });
    job.field("witness_in", || {
        found.map_or(Value::Null, |found| {
            if sides.accepting(found.pair).0 { "left" } else { "right" }.into()
        })
    });
    job.verdict = Some(found.is_none().into());
    Ok(Product::Report(vec![pairs::verdict(sides, claim, found)]))
}

pub fn product(job: &mut Job, rule: Rule) -> Result<Product, Failure> {
    let [left, right] = &job.complete_dfas()?;
    let machine = pairs::product(Sides { left, right }, rule, job.budget, &mut job.paper)?;
    Ok(job.produce(machine))
}

pub fn complement(job: &mut Job) -> Result<Product, Failure> {
    let machine = job.machine(Need::SmallDfa)?;
    let result = rewiring::complement(&machine, job.budget, &mut job.paper)?;
    Ok(job.produce(result))
}

pub fn concat(job: &mut Job) -> Result<Product, Failure> {
    let [left, right] = job.machines(Need::Automaton)?;
    let result = rewiring::rewire(&left, Rewiring::Concat(&right), job.budget, &mut job.paper)?;
    Ok(job.produce(result))
}

pub fn rewire(job: &mut Job, rewiring: Rewiring) -> Result<Product, Failure> {
    let machine = job.machine(Need::Automaton)?;
    let result = rewiring::rewire(&machine, rewiring, job.budget, &mut job.paper)?;
    Ok(job.produce(result))
}

pub fn map(job: &mut Job) -> Result<Product, Failure> {
    let h = read_homomorphism(&job.invocation.operands, None).map_err(Failure::Refused)?;
    if let Some(symbol) =
        job.subject()?.alphabet().names().find(|symbol| h.source.find(symbol).is_none())
    {
        return Err(Failure::Refused(format!(
            "`{symbol}` has no image; {symbol}={symbol} leaves it as it is"
        )));
    }
    let machine = job.machine_over(Need::Automaton, &h.source)?;
    let result = rewiring::rewire(&machine, Rewiring::Map(&h), job.budget, &mut job.paper)?;
    Ok(job.produce(result))
}

pub fn unmap(job: &mut Job) -> Result<Product, Failure> {
    let h = read_homomorphism(&job.invocation.operands, Some(job.subject()?.alphabet()))
        .map_err(Failure::Refused)?;
    let machine = job.machine_over(Need::SmallDfa, &h.target)?;
    let result = rewiring::rewire(&machine, Rewiring::Unmap(&h), job.budget, &mut job.paper)?;
    Ok(job.produce(result))
}
