//! The operations on pushdown automata.

use serde_json::json;

use super::context_free::extent_fields;
use super::{Failure, Job, Product, Subject};
use crate::explain::classification::extent_word;
use crate::explain::pushdown::conversions::{change_acceptance, grammar_to_pda};
use crate::explain::pushdown::pda_terms::{clash_text, determinism};
use crate::theory::grammar::extent::extent;
use crate::theory::pushdown::grammars::grammar_of;
use crate::theory::pushdown::{Acceptance, Pda, Transition, TransitionId};
use crate::working::step::Step;
use crate::working::text::text;

fn move_json(pda: &Pda, id: TransitionId) -> serde_json::Value {
    let Transition { from, read, pop, to, push } = &pda.transitions[id];
    json!([
        &pda.states[*from],
        pda.read_name(*read).unwrap_or_default(),
        pda.stack_names(pop),
        &pda.states[*to],
        pda.stack_names(push)
    ])
}

fn pda_json(pda: &Pda) -> serde_json::Value {
    json!({
        "states": pda.states.names().collect::<Vec<_>>(),
        "symbols": pda.alphabet.names().collect::<Vec<_>>(),
        "stack_symbols": pda.stack_symbols.names().collect::<Vec<_>>(),
        "start": &pda.states[pda.start],
        "stack": pda.bottom.map(|bottom| &pda.stack_symbols[bottom]),
        "accepting": pda.accepting.iter().map(|state| &pda.states[state]).collect::<Vec<_>>(),
        "accept_by": pda.acceptance.name(),
        "moves": pda.transitions.ids().map(|id| move_json(pda, id)).collect::<Vec<_>>(),
    })
}

fn produce_pda(job: &mut Job, pda: Pda) -> Product {
    job.field("pda", || pda_json(&pda));
    Product::Document(Subject::Pushdown(pda))
}

impl<'a> Job<'a> {
    fn pda(&self) -> Result<&'a Pda, Failure> {
        if let Subject::Pushdown(pda) = self.subject()? { Ok(pda) } else { Err(self.mismatch()) }
    }
}

/// What `info` adds for a PDA.
pub fn pda_facts(job: &mut Job, pda: &Pda) {
    job.field("kind", || "pda".into());
    job.field("pda", || pda_json(pda));
    let is_deterministic = determinism(pda, &mut job.paper).is_empty();
    job.field("deterministic", || is_deterministic.into());
    if let Ok(grammar) = grammar_of(pda, job.budget) {
        extent_fields(job, extent(&grammar));
        job.paper.step(
            Step::new(text!("The language is {}", extent_word(extent(&grammar))))
                .because(text!("So is that of its grammar, which the operation grammar builds.")),
        );
    }
}

pub fn to_pda(job: &mut Job) -> Result<Product, Failure> {
    let pda = grammar_to_pda(job.grammar()?, &mut job.paper);
    Ok(produce_pda(job, pda))
}

pub fn accepting_by(job: &mut Job, wanted: Acceptance) -> Result<Product, Failure> {
    let pda = change_acceptance(job.pda()?, wanted, &mut job.paper);
    Ok(produce_pda(job, pda))
}

pub fn deterministic(job: &mut Job) -> Result<Product, Failure> {
    let pda = job.pda()?;
    let clashes = determinism(pda, &mut job.paper);
    job.field("deterministic", || clashes.is_empty().into());
    job.field("clashes", || {
        clashes.iter().map(|clash| json!(clash.map(|id| move_json(pda, id)))).collect()
    });
    job.verdict = Some(clashes.is_empty().into());
    let verdict = text!("{}deterministic", if clashes.is_empty() { "" } else { "not " });
    Ok(Product::Report(
        [verdict].into_iter().chain(clashes.iter().map(|&clash| clash_text(pda, clash))).collect(),
    ))
}
