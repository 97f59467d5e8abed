//! Pumping a word of a regular language, and the game on languages that are not.

use serde_json::{Value, json};

use super::arguments::Setting;
use super::inputs::Need;
use super::job::{Choice, Failure, FollowUp, Job, Product};
use crate::explain::game::{Standing, entry, play, split_line, wording};
use crate::explain::pumping::{self, Pumped};
use crate::explain::word_terms::{outcome, whole_word};
use crate::notation::operands::read_pattern;
use crate::notation::spelling::excerpt;
use crate::notation::word::{print_word, read_word};
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::run::accepts;
use crate::theory::pumping::{Language, Lemma};
use crate::working::step::Step;
use crate::working::text::{Text, text};

const USUAL_N: usize = 4;
/// Every split is tried with every k, so the game is kept to what can be played by hand.
const MAX_N: usize = 8;
const MAX_WORD: usize = 600;
const MAX_CONTEXT_FREE_WORD: usize = 120;
const MAX_K: usize = 1_000;

pub fn pump(job: &mut Job) -> Result<Product, Failure> {
    let machine = job.machine(Need::SmallDfa)?;
    let (alphabet, dfa) = (&machine.alphabet, Dfa::complete(&machine, job.budget)?);
    let word = read_word(job.invocation.word().unwrap_or_default(), alphabet);
    if let Some(&foreign) = word.symbols.iter().find(|&&symbol| word.is_foreign(symbol)) {
        return Err(Failure::Refused(format!(
            "`{}` is not in the alphabet",
            excerpt(&word.names[foreign])
        )));
    }
    let found = pumping::pump(&machine, &dfa, &word.symbols, &mut job.paper);
    job.field("n", || dfa.state_count().into());
    job.field("accepted", || accepts(&machine, &word.symbols).into());
    job.field("state", || {
        found.as_ref().map_or(Value::Null, |found| dfa.names[found.state].into())
    });
    for (index, name) in ["x", "y", "z"].into_iter().enumerate() {
        job.field(name, || {
            found.as_ref().map_or(Value::Null, |found| {
                print_word(found.split.parts(&word.symbols)[index], alphabet).into()
            })
        });
    }
    let pumped = || found.iter().flat_map(|found| found.words.iter().enumerate());
    job.field("pumped", || pumped().map(|(k, (word, accepted))| json!({ "k": k, "word": print_word(word, alphabet), "accepted": accepted })).collect());
    job.verdict = Some(found.is_some().into());
    let Some(Pumped { split, .. }) = &found else {
        return Ok(Product::Report(vec![text!("no state repeats")]));
    };
    let [x, y, z] = [0, 1, 2].map(|index| whole_word(alphabet, split.parts(&word.symbols)[index]));
    let lines = pumped().map(|(k, (word, accepted))| {
        text!("k = {}: {}, {}", k, whole_word(alphabet, word), outcome(*accepted))
    });
    Ok(Product::Report(
        [text!("x = {}, y = {}, z = {}", x, y, z)].into_iter().chain(lines).collect(),
    ))
}

fn choose_language(job: &mut Job, lemma: Lemma) -> Product {
    let entries: Vec<_> = Language::of(lemma).iter().copied().map(entry).collect();
    let lines: Vec<Text> =
        entries.iter().map(|entry| text!("{}: {}", entry.name, entry.definition)).collect();
    job.paper.part(text!("Pumping game"));
    let rules = text!(
        "The adversary names n, you choose w, the adversary splits it as {}, and you choose k. You win if {} leaves the language.",
        wording(lemma).parts.concat(),
        wording(lemma).pumped
    );
    job.paper.step(Step::new(text!("Choose a language")).because(rules));
    job.field("languages", || entries.iter().map(|entry| entry.name).collect());
    let choices = entries
        .iter()
        .map(|entry| Choice {
            label: entry.name.to_owned(),
            detail: text!("{}", entry.definition),
            arguments: entry.name.to_owned(),
        })
        .collect();
    job.follow_up = Some(FollowUp {
        question: text!("Which language?"),
        choices,
        is_due: true,
        ..FollowUp::default()
    });
    Product::Report(lines)
}

pub fn game(job: &mut Job, lemma: Lemma) -> Result<Product, Failure> {
    let Some((name, typed)) = job.invocation.operands.split_first() else {
        return Ok(choose_language(job, lemma));
    };
    let Some(language) =
        Language::of(lemma).iter().copied().find(|&language| entry(language).name == name)
    else {
        let names = Language::of(lemma)
            .iter()
            .map(|&language| entry(language).name)
            .collect::<Vec<_>>()
            .join(", ");
        return Err(Failure::Refused(format!(
            "there is no language `{}`; expected one of {names}",
            excerpt(name)
        )));
    };
    let (n, k) =
        (job.invocation.setting(Setting::N).unwrap_or(USUAL_N), job.invocation.setting(Setting::K));
    if !(1..=MAX_N).contains(&n) || k > Some(MAX_K) {
        return Err(Failure::Refused(format!(
            "the limits of the game are n from 1 to {MAX_N}, and k up to {MAX_K}"
        )));
    }
    let typed = typed.join(" ");
    let word = (!typed.is_empty())
        .then(|| {
            read_pattern(
                &typed,
                n,
                language != Language::Balanced,
                if lemma == Lemma::Regular { MAX_WORD } else { MAX_CONTEXT_FREE_WORD },
            )
        })
        .transpose()
        .map_err(Failure::Refused)?;
    let standing = play(language, n, word.as_deref(), k, &mut job.paper);

    let word = word.unwrap_or_default();
    let (result, split) = match &standing {
        Standing::NeedsWord => ("choose w", None),
        Standing::Illegal(_) => ("illegal w", None),
        Standing::NeedsK(split) => ("choose k", Some(*split)),
        Standing::Beaten(split) | Standing::Missed(split) => ("lost", Some(*split)),
        Standing::Won(split) => ("won", Some(*split)),
    };
    job.field("n", || n.into());
    job.field("result", || result.into());
    for (index, name) in wording(lemma).parts.iter().enumerate() {
        job.field(name, || {
            split.map_or(Value::Null, |split| String::from_iter(split.parts(&word)[index]).into())
        });
    }
    let is_open = matches!(standing, Standing::NeedsWord | Standing::NeedsK(_));
    job.verdict = (!is_open).then(|| matches!(standing, Standing::Won(_)).into());
    let line = split.map(|split| split_line(lemma, &word, split));
    let (question, advice, prefix) = match (&standing, &line) {
        (Standing::NeedsK(_) | Standing::Missed(_), Some(line)) => (
            text!("Choose k, so that {} is not in the language", wording(lemma).pumped),
            line.clone(),
            format!("{name} {typed} n={n} k="),
        ),
        _ => (
            text!("Choose w in {}, for n = {}", entry(language).definition, n),
            text!("Type it out, or use powers such as 0^n, 1^(2n) and 0^(n^2)."),
            format!("{name} n={n} "),
        ),
    };
    job.follow_up =
        Some(FollowUp { question, advice, prefix, choices: Vec::new(), is_due: is_open });
    let fault = if let Standing::Illegal(fault) = standing { Some(fault) } else { None };
    Ok(Product::Report(line.into_iter().chain(fault).chain([text!("{}", result)]).collect()))
}
