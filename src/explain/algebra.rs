//! Simplifying a regex and checking a proof, with the law named on each line.

use super::regex_terms::{term, term_coaching, whole};
use super::word_terms::whole_word;
use crate::notation::regex::UnionSign;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::product::{Rule, Sides, witness};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::regex::Regex;
use crate::theory::regex::laws::{Law, Rewrite};
use crate::theory::regex::proof::{Chain, justify};
use crate::theory::regex::simplify::{Effort, Simplifier};
use crate::theory::regex::terms::{TermId, Terms};
use crate::theory::regex::thompson::automaton_of;
use crate::theory::symbols::{Alphabet, SymbolId};
use crate::working::coaching::{Coaching, Sense};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

/// Its name, and its statement.
pub fn law(law: Law) -> (&'static str, &'static str) {
    match law {
        Law::Commutativity => ("commutativity", "R + S = S + R"),
        Law::Associativity => ("associativity", "(RS)T = R(ST), and (R + S) + T = R + (S + T)"),
        Law::UnionIdentity => ("identity", "∅ + R = R"),
        Law::ConcatIdentity => ("identity", "ε R = R ε = R"),
        Law::Annihilator => ("annihilator", "∅R = R∅ = ∅"),
        Law::Idempotence => ("idempotence", "R + R = R"),
        Law::Distribution => ("distribution", "P(Q + R) = PQ + PR, and (P + Q)R = PR + QR"),
        Law::StarOfConstant => ("ε* = ∅* = ε", "nothing repeated is still nothing"),
        Law::StarOfStar => ("(R*)* = R*", "a closure of a closure adds no words"),
        Law::EpsilonUnderStar => ("(R + ε)* = R*", "under a star, ε adds nothing"),
        Law::Unfolding => ("ε + RR* = R*", "no copies, or at least one, is any number"),
        Law::StarOfUnion => (
            "(P + Q)* = (P*Q*)* = (P* + Q*)*",
            "the outer star already mixes the parts in any order",
        ),
        Law::Denesting => {
            ("P*(QP*)* = (P + Q)*", "any mixture is some Ps, then Qs with Ps after each")
        }
        Law::StarProduct => ("R*R* = R*(ε + R) = R*", "more copies beside a star add nothing"),
        Law::Shifting => ("(PQ)*P = P(QP)*", "both sides are P Q P … Q P"),
        Law::Plus => ("RR* = R*R = R⁺", "each is one copy or more"),
        Law::Optional => ("R? = ε + R", "that is what ? means"),
        Law::Absorption => ("absorption", "the part left out adds no word that the rest lacks"),
    }
}

fn law_step(terms: &Terms, (used, result): Rewrite, sign: UnionSign) -> Step {
    let (name, statement) = law(used);
    Step::new(text!("= "))
        .finds(text!("What does the next law give?"), Value::One(term(terms, result, sign)))
        .then(text!("\t[{}]", name))
        .because(text!("By {}: {}.", name, statement))
}

fn law_coaching(
    terms: &Terms,
    before: TermId,
    (used, result): Rewrite,
    sign: UnionSign,
) -> Coaching {
    let (name, statement) = law(used);
    let mut coaching = term_coaching(terms, result, text!("By {}: {}.", name, statement));
    if let Sense::Regex { given, .. } = &mut coaching.sense {
        *given = Some(terms.export(before));
    }
    coaching.asking(text!("Rewrite {} by {}.", term(terms, before, sign), name))
}

/// Adds a line for each law to the part in hand.
pub fn simplify(
    simplifier: &mut Simplifier,
    id: TermId,
    effort: Effort,
    sign: UnionSign,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<TermId, Exhausted> {
    let mut before = id;
    simplifier.simplify(id, effort, budget, |terms, rewrite| {
        if paper.is_open() {
            paper.coach(|| {
                law_coaching(terms, std::mem::replace(&mut before, rewrite.1), rewrite, sign)
            });
            paper.step(law_step(terms, rewrite, sign));
        }
    })
}

pub fn simplify_regex(
    regex: &Regex,
    sign: UnionSign,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Regex, Exhausted> {
    let mut simplifier = Simplifier::new(Terms::new(regex.alphabet.clone()));
    let start = simplifier.terms.import(regex, budget)?;
    paper.part(text!("Simplification"));
    paper.step(
        Step::new(text!("  {}", term(&simplifier.terms, start, sign)))
            .because(text!("One law a line, from the inside out.")),
    );
    let end = simplify(&mut simplifier, start, Effort::Pluses, sign, budget, paper)?;
    paper.step(
        Step::new(text!("No law shortens it"))
            .because(text!("That does not prove it the shortest regex for its language.")),
    );
    // Writing out a class or a repetition only to leave it so would be no simplification.
    let result = simplifier.terms.export(end);
    Ok(if result.nodes.len() > regex.nodes.len() { regex.clone() } else { result })
}

pub enum Link {
    /// With the laws, if a search finds them.
    Holds(Vec<Law>),
    Fails {
        word: Vec<SymbolId>,
        is_in_left: bool,
    },
}

/// The links, up to the first that is false.
pub fn prove(
    Chain(regexes): &Chain,
    sign: UnionSign,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Vec<Link>, Exhausted> {
    let alphabet = &regexes[0].alphabet;
    let mut simplifier = Simplifier::new(Terms::new(alphabet.clone()));
    let dfa = |regex| Dfa::of(&automaton_of(regex, budget)?, budget);
    paper.part(text!("Proof"));
    paper.step(
        Step::new(text!("  {}", whole(&regexes[0], sign)))
            .because(text!("Each equality is decided by automata, with letters read as symbols.")),
    );
    let (mut links, mut left) = (Vec::new(), dfa(&regexes[0])?);
    for pair in regexes.windows(2) {
        let right = dfa(&pair[1])?;
        let sides = Sides { left: &left, right: &right };
        if let Some(found) = witness(sides, Rule::ExactlyOne, budget, |_| {})? {
            let link = Link::Fails { is_in_left: sides.accepting(found.pair).0, word: found.word };
            let reason = text!("The link is false. {}.", failure(&link, alphabet));
            paper.step(
                Step::new(text!("≠ {}", whole(&pair[1], sign))).because(reason).verdict(false),
            );
            links.push(link);
            return Ok(links);
        }
        let terms = simplifier
            .terms
            .import(&pair[0], budget)
            .ok()
            .zip(simplifier.terms.import(&pair[1], budget).ok());
        let path = terms
            .and_then(|(from, to)| justify(&mut simplifier, from, to, budget))
            .unwrap_or_default();
        for (index, &rewrite) in path.iter().enumerate() {
            if let Some(before) =
                index.checked_sub(1).map(|last| path[last].1).or(terms.map(|(from, _)| from))
            {
                paper.coach(|| law_coaching(&simplifier.terms, before, rewrite, sign));
            }
            let mut step = law_step(&simplifier.terms, rewrite, sign);
            step.reason.append(if index + 1 < path.len() {
                " This line is filled in, on the way to your next."
            } else {
                ""
            });
            paper.step(step);
        }
        if path.is_empty() {
            let reason = text!(
                "The two sides have equivalent DFAs, but a short search found no laws that lead from one to the other."
            );
            paper.step(
                Step::new(text!("= {}\t[by automata]", whole(&pair[1], sign))).because(reason),
            );
        }
        links.push(Link::Holds(path.into_iter().map(|(used, _)| used).collect()));
        left = right;
    }
    paper.step(
        Step::new(text!("The proof holds")).because(text!("Every link is true.")).verdict(true),
    );
    Ok(links)
}

/// "ab is only in the left side", for a link that fails.
pub fn failure(link: &Link, alphabet: &Alphabet) -> Text {
    let Link::Fails { word, is_in_left } = link else { return Text::default() };
    text!(
        "The word {} is only in the {} side",
        whole_word(alphabet, word),
        if *is_in_left { "left" } else { "right" }
    )
}
