//! Questions that start from a description in words, or from a regex.

use super::{Dice, Draft, Level, draft, given};
use crate::explain::algebra::simplify_regex;
use crate::notation::document::{DocumentKind, Subject, read};
use crate::notation::report::Detail;
use crate::operations::answer::Form;
use crate::operations::regular;
use crate::practice::exercise::{Exercise, Given};
use crate::theory::automaton::minimize::minimal_dfa;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::budget::Budget;
use crate::theory::ids::{Id, IdSet};
use crate::theory::regex::terms::Terms;
use crate::theory::symbols::Alphabet;
use crate::working::paper::Paper;

/// One condition, said three ways. `%a` and `%b` are the symbols, and `%u` and `%v` words.
pub struct Condition {
    /// It follows "the words that".
    pub english: &'static str,
    pub description: &'static str,
    pub regex: &'static str,
    /// How hard its regex is to find.
    level: Level,
}

const fn condition(
    level: Level,
    english: &'static str,
    description: &'static str,
    regex: &'static str,
) -> Condition {
    Condition { english, description, regex, level }
}

pub const CONDITIONS: [Condition; 24] = {
    use Level::{Easy, Hard, Medium};
    [
        condition(Easy, "end with %u", "ends with %u", "Σ*%u"),
        condition(Easy, "start with %u", "starts with %u", "%uΣ*"),
        condition(Easy, "contain %u", "contains %u", "Σ*%uΣ*"),
        condition(Easy, "have at least two %a's", "number of %a is at least 2", "Σ*%aΣ*%aΣ*"),
        condition(Easy, "have exactly one %a", "number of %a is exactly 1", "%b*%a%b*"),
        condition(
            Easy,
            "have %a as the second symbol from the right",
            "2nd symbol from the right is %a",
            "Σ*%aΣ",
        ),
        condition(Medium, "have exactly two %a's", "number of %a is exactly 2", "%b*%a%b*%a%b*"),
        condition(
            Medium,
            "have at most two %a's",
            "number of %a is at most 2",
            "%b*(%a+ε)%b*(%a+ε)%b*",
        ),
        condition(Medium, "have an even length", "length is even", "(ΣΣ)*"),
        condition(Medium, "have an odd length", "length is odd", "Σ(ΣΣ)*"),
        condition(
            Medium,
            "have a length that is a multiple of 3",
            "length is divisible by 3",
            "(ΣΣΣ)*",
        ),
        condition(
            Medium,
            "have %a as the third symbol from the right",
            "3rd symbol from the right is %a",
            "Σ*%aΣΣ",
        ),
        condition(Medium, "end with %u or with %v", "(ends with %u or ends with %v)", "Σ*%u+Σ*%v"),
        condition(
            Medium,
            "contain %u or end with %v",
            "(contains %u or ends with %v)",
            "Σ*%uΣ*+Σ*%v",
        ),
        condition(
            Medium,
            "have %b%b straight after every %a",
            "each %a is followed by %b%b",
            "(%b+%a%b%b)*",
        ),
        condition(
            Medium,
            "start and end with different symbols",
            "starts and ends with different symbols",
            "%aΣ*%b+%bΣ*%a",
        ),
        condition(Hard, "have an even number of %a's", "number of %a is even", "%b*(%a%b*%a%b*)*"),
        condition(
            Hard,
            "have an odd number of %a's",
            "number of %a is odd",
            "%b*%a%b*(%a%b*%a%b*)*",
        ),
        condition(
            Hard,
            "have a number of %a's that is a multiple of 3",
            "number of %a is divisible by 3",
            "%b*(%a%b*%a%b*%a%b*)*",
        ),
        condition(Hard, "do not contain %a%a", "(not contains %a%a)", "(%b+%a%b)*(%a+ε)"),
        condition(
            Hard,
            "do not contain %a%a%a",
            "(not contains %a%a%a)",
            "(%b+%a%b+%a%a%b)*(ε+%a+%a%a)",
        ),
        condition(Hard, "do not contain %a%a%b", "(not contains %a%a%b)", "(%b+%a%b)*%a*"),
        condition(Hard, "do not end with %a%b", "(not ends with %a%b)", "ε+%b+Σ*(%a+%b%b)"),
        condition(
            Hard,
            "contain both %a%a and %b%b",
            "contains %a%a and contains %b%b",
            "Σ*(%a%aΣ*%b%b+%b%bΣ*%a%a)Σ*",
        ),
    ]
};

/// What the signs of a condition stand for.
pub struct Filling {
    symbols: [&'static str; 2],
    values: [(&'static str, String); 4],
}

impl Filling {
    pub fn new(dice: &mut Dice, symbols: [&'static str; 2], length: usize) -> Self {
        let first = dice.below(2);
        let values = [
            ("%a", symbols[first].to_owned()),
            ("%b", symbols[1 - first].to_owned()),
            ("%u", dice.word(&symbols, length)),
            ("%v", dice.word(&symbols, length)),
        ];
        Self { symbols, values }
    }

    pub fn fill(&self, template: &str) -> String {
        let any = format!("({})", self.symbols.join("+"));
        self.values
            .iter()
            .fold(template.to_owned(), |text, (sign, value)| text.replace(sign, value))
            .replace('Σ', &any)
    }

    fn has_two_words(&self) -> bool {
        self.values[2].1 != self.values[3].1
    }

    fn question(&self, form: Form, english: &str) -> String {
        format!(
            "Give {} for the words over {{{}}} that {english}.",
            form.terms().1,
            self.symbols.join(", ")
        )
    }
}

fn minimal(kind: DocumentKind, source: &str) -> Option<Automaton> {
    let (subject, budget) = (read(kind, source, Detail::Faults).subject?, Budget::instant());
    minimal_dfa(&regular(&subject, &budget).ok()??.machine, &budget).ok()
}

pub fn design_dfa(dice: &mut Dice, level: Level) -> Option<Draft> {
    let (symbols, length) = (dice.two_symbols(), dice.within(level.pick([2..=3, 2..=4, 2..=3])));
    let count = if level == Level::Medium { dice.within(1..=2) } else { level.pick([1, 1, 2]) };
    let parts: Vec<(&Condition, Filling)> = (0..count)
        .map(|_| (&CONDITIONS[dice.below(CONDITIONS.len())], Filling::new(dice, symbols, length)))
        .collect();
    let (joint, spoken) =
        dice.pick(&[(" and ", " and that "), (" and ", " and that "), (" or ", " or that ")]);
    let said = |way: fn(&Condition) -> &str| {
        parts.iter().map(|(condition, filling)| filling.fill(way(condition))).collect::<Vec<_>>()
    };
    let over = |formula: &str| format!("over {{{}}} {formula}", symbols.join(", "));
    let source = over(&said(|condition| condition.description).join(joint));
    let whole = minimal(DocumentKind::Description, &source)?;
    // Two conditions that each have an `and` or an `or` of their own could be read in two ways.
    let is_clear = |part: &String| !part.contains(" or ") && !part.contains(" and ");
    let matters = |part: &String| {
        minimal(DocumentKind::Description, &over(part)).is_some_and(|alone| alone != whole)
    };
    let is_worthwhile = level.pick([3..=4, 4..=6, 6..=8]).contains(&whole.state_count())
        && parts[0].1.has_two_words()
        && (count == 1
            || said(|condition| condition.description)
                .iter()
                .all(|part| is_clear(part) && matters(part)));
    is_worthwhile.then(|| Draft {
        question: parts[0].1.question(Form::Dfa, &said(|condition| condition.english).join(spoken)),
        exercise: Exercise::design(Given { kind: DocumentKind::Description, source }, Form::Dfa),
    })
}

pub fn design_regex(dice: &mut Dice, level: Level) -> Option<Draft> {
    let (symbols, length) = (dice.two_symbols(), dice.within(2..=3));
    let (condition, filling) =
        (&CONDITIONS[dice.below(CONDITIONS.len())], Filling::new(dice, symbols, length));
    (condition.level == level && filling.has_two_words()).then(|| Draft {
        question: filling.question(Form::Regex, &filling.fill(condition.english)),
        exercise: Exercise::design(
            Given { kind: DocumentKind::Regex, source: filling.fill(condition.regex) },
            Form::Regex,
        ),
    })
}

/// In a pattern `*` is any word and `.` any symbol. Each starts in the first state, which loops.
fn guessing_machine(patterns: &str, symbols: [&str; 2]) -> Automaton {
    let alphabet: Alphabet = symbols.into_iter().collect();
    let (start, mut count, mut moves, mut accepting) =
        (StateId::new(0), 1, Vec::new(), IdSet::default());
    for pattern in patterns.split('|') {
        let mut from = start;
        for sign in pattern.chars() {
            let to = if sign == '*' { from } else { StateId::new(count) };
            count += usize::from(sign != '*');
            let read = alphabet
                .ids()
                .filter(|&id| matches!(sign, '*' | '.') || alphabet[id].starts_with(sign));
            moves.extend(read.map(|on| Move { from, label: Label::Symbol(on), to }));
            from = to;
        }
        accepting.insert(from);
    }
    Automaton::new(
        (0..count).map(|number| format!("q{number}")).collect(),
        alphabet,
        start,
        accepting,
        moves,
    )
}

pub fn design_nfa(dice: &mut Dice, level: Level) -> Option<Draft> {
    let choices: &[(&str, &str)] = match level {
        Level::Easy => &[
            ("end with %u", "*%u"),
            ("contain %u", "*%u*"),
            ("have %a as the third symbol from the right", "*%a.."),
        ],
        Level::Medium => &[
            ("end with %u or with %v", "*%u|*%v"),
            ("contain %u or end with %v", "*%u*|*%v"),
            ("have two %a's with exactly two symbols between them", "*%a..%a*"),
        ],
        Level::Hard => &[
            ("end with %v and contain %u wholly before that ending", "*%u*%v"),
            ("contain %u and, anywhere wholly after it, %v", "*%u*%v*"),
            ("contain %u or have %a as the fourth symbol from the right", "*%u*|*%a..."),
        ],
    };
    let (symbols, (english, patterns)) = (dice.two_symbols(), dice.pick(choices));
    let length = dice.within(level.pick([3..=4, 2..=3, 3..=3]));
    let filling = Filling::new(dice, symbols, length);
    filling.has_two_words().then(|| Draft {
        question: filling.question(Form::Nfa, &filling.fill(english)),
        exercise: Exercise::design(
            given(Subject::Automaton(guessing_machine(&filling.fill(patterns), symbols))),
            Form::Nfa,
        ),
    })
}

/// With this many symbols.
fn expression(dice: &mut Dice, symbols: &[&str], size: usize) -> String {
    let body = match size {
        ..=1 => dice.pick(symbols).to_owned(),
        _ => {
            let left = dice.within(1..=size - 1);
            format!(
                "({}{}{})",
                expression(dice, symbols, left),
                dice.pick(&["", "", "+"]),
                expression(dice, symbols, size - left)
            )
        }
    };
    if dice.chance(25) { body + "*" } else { body }
}

/// The regex, and how many nodes the laws take off it.
fn with_slack(source: &str) -> Option<(Subject, usize)> {
    let subject = read(DocumentKind::Regex, source, Detail::Faults).subject?;
    let Subject::Regex(regex, sign) = &subject else { return None };
    let simple = simplify_regex(regex, *sign, &Budget::instant(), &mut Paper::new(false)).ok()?;
    let slack = regex.nodes.len().saturating_sub(simple.nodes.len());
    // Terms have no brackets that associativity makes needless.
    let mut terms = Terms::new(regex.alphabet.clone());
    let whole = terms.import(regex, &Budget::instant()).ok()?;
    (regex.alphabet.len() == 2).then(|| (Subject::Regex(terms.export(whole), *sign), slack))
}

pub fn thompson(dice: &mut Dice, level: Level) -> Option<Draft> {
    let symbols = dice.two_symbols();
    let source = expression(dice, &symbols, level.pick([3, 4, 6]));
    let (subject, slack) = with_slack(&source)?;
    let is_worthwhile = slack == 0
        && source.contains('*')
        && source.contains('+')
        && minimal(DocumentKind::Regex, &source)?.state_count() >= level.pick([3, 4, 5]);
    is_worthwhile.then(|| draft("Give an NFA for this regex. It may have ε-moves.", "nfa", subject))
}

/// Laws applied backwards, to parts that are drawn at random.
pub fn laws(dice: &mut Dice, level: Level) -> Option<Draft> {
    const PADDED: [&str; 8] =
        ["(R*)*S", "(ε+RR*)S", "(R*S*)*", "(R+ε)*S", "R*R*S", "(R*+S*)*", "R*(SR*)*", "(R+S+R)*"];
    let symbols = dice.two_symbols();
    let mut padded = |is_long: bool| {
        let filling = Filling::new(dice, symbols, 2);
        let first = if is_long { dice.pick(&["(%a%b)", "(%a%a)", "(%a%b%a)"]) } else { "%a" };
        filling.fill(&dice.pick(&PADDED).replace('R', first).replace('S', "%b"))
    };
    let source: String = level
        .pick([&[false][..], &[true], &[true, false]])
        .iter()
        .map(|&is_long| padded(is_long))
        .collect();
    let (_, slack) = with_slack(&source)?;
    let is_worthwhile = slack >= level.pick([1, 1, 4]);
    is_worthwhile.then(|| Draft {
        question: "Simplify this regex as far as you can.".to_owned(),
        exercise: Exercise::of_operation(
            "simplify".to_owned(),
            Given { kind: DocumentKind::Regex, source },
        ),
    })
}
