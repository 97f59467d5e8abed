//! The operations on regular documents, and `info`.

use serde_json::Value;

use super::arguments::Method;
use super::job::{Failure, Job, Product};
use super::json;
use crate::explain::machine_terms::{state, state_set};
use crate::explain::minimize::Minimized;
use crate::explain::{self, minimize, regex_to_nfa};
use crate::notation::automaton::read_states;
use crate::notation::document::Subject;
use crate::notation::regex::print_expression;
use crate::notation::spelling::Charset;
use crate::theory::automaton::{Automaton, Kind, StateId};
use crate::working::step::Step;
use crate::working::text::text;

fn produce(job: &mut Job, machine: Automaton) -> Result<Product, Failure> {
    job.field("automaton", || json::automaton(&machine));
    Ok(Product::Document(Subject::Automaton(machine)))
}

pub fn info(job: &mut Job) -> Result<Product, Failure> {
    explain::definition::definition(job.subject, &mut job.paper);
    match job.subject {
        Subject::Automaton(machine) => {
            let kind = machine.kind();
            let name = match kind {
                Kind::Dfa | Kind::PartialDfa => "dfa",
                Kind::Nfa => "nfa",
                Kind::EpsilonNfa => "enfa",
            };
            job.field("kind", || name.into());
            job.field("partial", || (kind == Kind::PartialDfa).into());
            job.field("automaton", || json::automaton(machine));
        }
        Subject::Regex(regex, sign) => {
            job.field("kind", || "regex".into());
            job.field("regex", || print_expression(regex, *sign, Charset::Unicode).into());
            job.field("symbols", || regex.alphabet.names().collect());
        }
        Subject::Grammar(grammar) => {
            job.field("kind", || "grammar".into());
            job.field("start", || grammar.names.nonterminals[grammar.start].into());
            job.field("nonterminals", || grammar.names.nonterminals.names().collect());
            job.field("terminals", || grammar.names.terminals.names().collect());
            job.field("productions", || json::productions(grammar));
        }
    }
    Ok(Product::Reading(job.subject.clone()))
}

pub fn closure(job: &mut Job) -> Result<Product, Failure> {
    let machine = job.automaton()?;
    let names = &machine.names;
    let mut origins = read_states(&job.invocation.operands, names).map_err(Failure::Refused)?;
    if origins.is_empty() {
        origins.extend(machine.states());
    }
    let closures = explain::closure::closures(&machine, &origins, job.budget, &mut job.paper)?;
    let each = || origins.iter().copied().zip(&closures);
    job.field("closures", || {
        each()
            .map(|(of, closure)| (&names[of], json::states(names, closure.iter().copied())))
            .collect()
    });
    Ok(Product::Report(
        each()
            .map(|(of, closure)| {
                text!("ε-closure({}) = {}", state(names, of), state_set(names, closure))
            })
            .collect(),
    ))
}

pub fn nfa(job: &mut Job) -> Result<Product, Failure> {
    let Subject::Regex(regex, sign) = job.subject else {
        let machine = job.automaton()?.into_owned();
        job.paper.part(text!("Regex to ε-NFA"));
        job.paper.step(
            Step::new(text!("This is already an automaton"))
                .because(text!("Every DFA and NFA is an ε-NFA as it stands.")),
        );
        return produce(job, machine);
    };
    let method = match job.invocation.method {
        Some(Method::Sipser) => regex_to_nfa::Method::Sipser,
        _ => regex_to_nfa::Method::Thompson,
    };
    let machine = regex_to_nfa::regex_to_nfa(regex, *sign, method, job.budget, &mut job.paper)?;
    produce(job, machine)
}

pub fn remove_epsilon(job: &mut Job) -> Result<Product, Failure> {
    let machine = job.automaton()?;
    let result = explain::remove_epsilon::remove_epsilon(&machine, job.budget, &mut job.paper)?;
    produce(job, result)
}

pub fn determinize(job: &mut Job) -> Result<Product, Failure> {
    let nfa = job.automaton()?;
    let result = explain::determinize::determinize(&nfa, job.trap(), job.budget, &mut job.paper)?;
    let subset = |(id, members): (StateId, &[StateId])| {
        (&result.dfa.names[id], json::states(&nfa.names, members.iter().copied()))
    };
    job.field("subsets", || result.subsets.iter().map(subset).collect());
    produce(job, result.dfa)
}

pub fn minimize(job: &mut Job) -> Result<Product, Failure> {
    let machine = job.dfa()?;
    let method = match job.invocation.method {
        Some(Method::Table) => minimize::Method::TableFilling,
        _ => minimize::Method::Partitions,
    };
    let Minimized { dfa, partition, minimal } =
        minimize::minimize(&machine, method, job.trap(), job.budget, &mut job.paper)?;
    // The classes are of the states that the input has, so an added trap is in none.
    job.field("classes", || {
        let own = |members: &[StateId]| {
            json::states(
                &dfa.names,
                members.iter().copied().filter(|&id| Some(id) != dfa.added_trap()),
            )
        };
        partition
            .classes
            .iter()
            .map(|(_, members)| own(members))
            .filter(|class| class[0] != Value::Null)
            .collect()
    });
    produce(job, minimal.automaton)
}
