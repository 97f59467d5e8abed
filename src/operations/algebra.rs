//! The operations that give or check regexes.

use serde_json::{Value, json};

use super::arguments::Method;
use super::inputs::Need;
use super::job::{Failure, Job, Product};
use super::json;
use crate::explain::algebra::{self, Link, failure};
use crate::explain::conversion::{self, Route};
use crate::explain::design::{access_words, meanings, table};
use crate::explain::regex_terms::{regex_coaching, whole};
use crate::explain::to_regex;
use crate::notation::automaton::read_states;
use crate::notation::document::Subject;
use crate::notation::regex::UnionSign;
use crate::notation::spelling::Signs;
use crate::notation::word::print_word;
use crate::render::line::line;
use crate::theory::automaton::Automaton;
use crate::theory::automaton::combine::reverse;
use crate::theory::automaton::minimize::minimal_dfa;
use crate::theory::automaton::remove_epsilon::remove_epsilon;
use crate::theory::budget::Budget;
use crate::theory::description::design as design_dfa;
use crate::theory::regex::Regex;
use crate::working::paper::Paper;
use crate::working::step::{self, Step};
use crate::working::text::{Text, text};

/// A larger DFA's regex is of no use to a reader, and can take long to find.
const MAX_DESIGNED_STATES: usize = 40;

fn produce(job: &mut Job, regex: Regex, sign: UnionSign) -> Product {
    job.field("regex", || json::regex(&regex, sign));
    Product::Document(Subject::Regex(regex, sign))
}

fn solve(job: &mut Job) -> Result<Regex, Failure> {
    let method = if job.invocation.method == Some(Method::Elimination) {
        to_regex::Method::Elimination
    } else {
        to_regex::Method::Arden
    };
    let mut machine = job.machine(Need::Automaton)?.into_owned();
    // Arden's rule needs ε ∉ P.
    if method == to_regex::Method::Arden && machine.has_epsilon_moves() {
        machine = remove_epsilon(&machine, job.budget, |_, _| {})?;
        conversion::converted(Route::WithoutEpsilon, "the ε-NFA", &machine, &mut job.paper);
        job.paper.turn_to(&machine);
    }
    let first = read_states(&job.invocation.operands, &machine.names).map_err(Failure::Refused)?;
    Ok(to_regex::regex(&machine, method, &first, job.budget, &mut job.paper)?)
}

pub fn regex(job: &mut Job) -> Result<Product, Failure> {
    if matches!(job.subject()?, Subject::Regex(..)) {
        return simplify(job);
    }
    let regex = solve(job)?;
    Ok(produce(job, regex, UnionSign::Plus))
}

pub fn simplify(job: &mut Job) -> Result<Product, Failure> {
    let (regex, sign) = match job.subject()? {
        Subject::Regex(regex, sign) => (regex.clone(), *sign),
        _ => (solve(job)?, UnionSign::Plus),
    };
    let result = algebra::simplify_regex(&regex, sign, job.budget, &mut job.paper)?;
    Ok(produce(job, result, sign))
}

pub fn prove(job: &mut Job) -> Result<Product, Failure> {
    let subject = job.subject()?;
    let Subject::Proof(chain, sign) = subject else { return Err(job.mismatch()) };
    let links = algebra::prove(chain, *sign, job.budget, &mut job.paper)?;
    let fault = links.iter().enumerate().find_map(|(index, link)| match link {
        Link::Fails { word, is_in_left } => Some((
            index,
            link,
            print_word(word, subject.alphabet()),
            if *is_in_left { "left" } else { "right" },
        )),
        Link::Holds(_) => None,
    });
    let describe = |(link, sides): (&Link, &[Regex])| {
        let laws = if let Link::Holds(laws) = link {
            laws.iter().map(|&law| algebra::law(law).0).collect()
        } else {
            Vec::new()
        };
        json!({ "left": json::regex(&sides[0], *sign), "right": json::regex(&sides[1], *sign), "holds": matches!(link, Link::Holds(_)), "laws": laws })
    };
    job.field("holds", || fault.is_none().into());
    job.field("links", || links.iter().zip(chain.0.windows(2)).map(describe).collect());
    job.field("witness", || {
        fault.as_ref().map_or(Value::Null, |(_, _, word, _)| word.as_str().into())
    });
    job.field("witness_in", || fault.as_ref().map_or(Value::Null, |&(.., side)| side.into()));
    job.verdict = Some(fault.is_none().into());
    let verdict = fault.map_or(text!("the proof holds"), |(index, link, ..)| {
        text!("link {} is false. {}", index + 1, failure(link, subject.alphabet()))
    });
    Ok(Product::Report(vec![verdict]))
}

/// A condition on the end of a word has a far smaller DFA, and so regex, when it is read backwards.
fn tidiest_regex(dfa: &Automaton, budget: &Budget) -> Option<Regex> {
    let backwards = minimal_dfa(&reverse(dfa, |_, _| {}), &Budget::instant())
        .ok()
        .map(|backwards| reverse(&backwards, |_, _| {}));
    let machines = [dfa]
        .into_iter()
        .chain(&backwards)
        .filter(|machine| machine.state_count() <= MAX_DESIGNED_STATES);
    let solve = |machine| {
        to_regex::regex(machine, to_regex::Method::Elimination, &[], budget, &mut Paper::new(false))
            .ok()
    };
    machines.filter_map(solve).min_by_key(|regex| regex.nodes.len())
}

pub fn design(job: &mut Job) -> Result<Product, Failure> {
    let (dfa, remembered) = match job.subject()? {
        Subject::Description(description) => {
            let design = design_dfa(description, job.budget)?;
            let remembered = meanings(description, &design);
            (design.dfa, remembered)
        }
        _ => {
            let dfa = minimal_dfa(&*job.automaton_unsaid()?, job.budget)?;
            let remembered = access_words(&dfa);
            (dfa, remembered)
        }
    };
    table(&dfa, &remembered, &mut job.paper);
    let regex = (job.paper.is_open() || job.wants_json())
        .then(|| tidiest_regex(&dfa, job.budget))
        .flatten();
    job.paper.part(text!("A regex"));
    job.paper.built(&dfa);
    if let Some(regex) = &regex {
        job.paper.coach(|| {
            regex_coaching(
                regex.clone(),
                text!("Describe the paths from the start to an accepting state."),
            )
            .asking(text!("Give a regex for the language."))
        });
    }
    job.paper.step(match &regex {
        Some(regex) => Step::equation(
            text!("L"),
            Text::default(),
            step::Value::One(whole(regex, UnionSign::Plus)),
        )
        .because(text!("It comes from the DFA. The operation regex shows such a calculation.")),
        None => Step::new(text!("It would be too long to read"))
            .because(text!("The operation regex finds one if the limits allow.")),
    });
    let plain = |text: &Text| line(text, Signs::UNICODE).plain();
    job.field("remembers", || {
        remembered.entries().map(|(id, meaning)| (&dfa.names[id], plain(meaning))).collect()
    });
    job.field("regex", || {
        regex.as_ref().map_or(Value::Null, |regex| json::regex(regex, UnionSign::Plus))
    });
    Ok(job.produce(dfa))
}
