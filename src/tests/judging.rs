//! One blank at a time: what counts as the same answer, and what a wrong one is told.

use indexmap::IndexMap;

use super::store::course_documents;
use super::{DocumentKind, Signs, Subject, subject};
use crate::operations::arguments::Invocation;
use crate::operations::job::{Wanted, perform};
use crate::operations::{Operands, Operation};
use crate::practice::judge::{Judgement, judge};
use crate::practice::quiz::{hint, is_askable, question};
use crate::render::line::{Line, lines};
use crate::theory::budget::Budget;
use crate::working::coaching::Sense;
use crate::working::step::Blank;
use crate::working::text::{Text, text};

fn blanks(line: &str, inputs: &[&Subject]) -> Vec<Blank> {
    let outcome = perform(
        &Invocation::parse_line(line).unwrap(),
        inputs,
        Wanted::Questions,
        &Budget::unasked(),
    );
    let parts = outcome.map(|outcome| outcome.working.parts).unwrap_or_default();
    parts
        .iter()
        .filter(|part| !part.is_aside)
        .flat_map(|part| part.steps.iter())
        .filter_map(|step| step.blank.clone())
        .filter(is_askable)
        .collect()
}

/// The first question that holds these words.
fn blank(source: &str, line: &str, asked: &str) -> Blank {
    let all = blanks(line, &[&subject(DocumentKind::guess(source), source)]);
    let questions: Vec<&str> = all.iter().map(|blank| question(blank).as_str()).collect();
    all[questions
        .iter()
        .position(|question| question.contains(asked))
        .unwrap_or_else(|| panic!("{questions:#?}"))]
    .clone()
}

#[track_caller]
fn assert_judged(blank: &Blank, right: &[&str], wrong: &[(&str, &str)]) {
    for answer in right {
        assert_eq!(judge(blank, answer), Judgement::Right, "{answer}");
    }
    for (answer, told) in wrong {
        let said = match judge(blank, answer) {
            Judgement::Right => "right".to_owned(),
            Judgement::Wrong(faults) => Text::join(faults, " ").as_str().to_owned(),
            Judgement::Unreadable(fault) => fault.as_str().to_owned(),
        };
        assert!(said.contains(told), "{answer}: {said}");
    }
}

const ALL_NULLABLE: &str = "S -> ACB | CbB | Ba\nA -> da | BC\nB -> g | ε\nC -> h | ε";
const EXPRESSIONS: &str = "E -> TE'\nE' -> +TE' | ε\nT -> FT'\nT' -> *FT' | ε\nF -> (E) | id";
const ENDS_ABB: &str = "     a  b\n->A  B  C\n  B  B  D\n  C  B  C\n  D  B  E\n *E  B  C";

#[test]
fn a_set_is_judged_whatever_its_order_braces_and_spelling() {
    assert_judged(
        &blank(ALL_NULLABLE, "first-follow", "FIRST(A)"),
        &[
            "{d, g, h, ε}",
            "eps h g d",
            "{ λ,d,g,h }",
            "[d;g;h;\\e]",
            "dgh €",
            "d, d, g, h, epsilon",
        ],
        &[
            ("d g eps", "h is missing: B can vanish in A → B C, which exposes C"),
            ("d g h", "ε is missing: every symbol of the body can vanish in A → B C"),
            ("a d g h eps", "a is extra: in A → d a, d always comes before it"),
            ("d g h eps $", "only ever in FOLLOW"),
            ("d B g h eps", "B is extra: it is not a terminal"),
            ("", "Type an answer"),
        ],
    );
    assert_judged(
        &blank(EXPRESSIONS, "first-follow", "FOLLOW(F)"),
        &["{ +, *, ), $ }", "$ ) * +", "+*)$", "{'+', '*', ')', $}"],
        &[
            ("* + )", "$ is missing: T' can vanish in T → F T'"),
            ("* + ) $ eps", "ε is extra"),
            ("* + ) $ id", "id is extra: it can start F"),
        ],
    );
    assert_judged(
        &blank("S -> A , | A ; | A { | A } | A\nA -> a", "first-follow", "FOLLOW(A)"),
        &["{,, ;, {, }, $}", "$ ; { } ,", "{ $, ',', ;, {, } }"],
        &[("{$, ;, {, }}", ", is missing")],
    );
}

#[test]
fn a_set_of_states_is_told_which_move_it_overlooked() {
    let nfa = "     a       b   eps\n->q0 {q0,q1} q0  -\n  q1 -       q2  q3\n *q2 -       -   -\n  q3 -       -   -";
    assert_judged(
        &blank(nfa, "determinize", "δ′(A, a)"),
        &["q3 q1 q0", "{q₀,q_1,q3}", "q0q1q3"],
        &[
            ("q0 q1", "q3 is missing: after reading a, q1 –ε→ q3"),
            ("q0 q3", "q1 is missing: q0 moves to it on a"),
            ("-", "q0 is missing"),
            ("q0 q1 q2 q3", "q2 is extra"),
        ],
    );
    assert_judged(&blank(nfa, "determinize", "δ′(A, b)"), &["A", "q0"], &[("B", "B is extra")]);
    assert_judged(
        &blank(nfa, "closure", "(q1)"),
        &["q1 q3"],
        &[("q3", "q1 is missing: it takes no moves"), ("q1 q2 q3", "q1 –b→ q2 reads a symbol")],
    );
    assert_judged(
        &blank(ENDS_ABB, "run ab", "δ̂(A, ab)"),
        &["D", "{D}"],
        &[("B", "Not B: B moves to it on a, not on b")],
    );
    assert_judged(
        &blank(ENDS_ABB, "run ab", "accepted?"),
        &["no", "Rejected", "not accepted", "n"],
        &[("yes", "other way"), ("D", "yes or no")],
    );
}

#[test]
fn a_partition_and_a_staircase_are_judged_by_their_groups() {
    assert_judged(
        &blank(ENDS_ABB, "minimize", "1-equivalence"),
        &["[A B C] [D] [E]", "{{E},{D},{C,B,A}}", "ABC|D|E", "ABC, D, E", "(A,B,C)(D)(E)"],
        &[
            ("[A B C D] [E]", "A and D must be apart"),
            ("[A B] [C] [D] [E]", "A and C belong together"),
            ("[A B C] [D]", "E is in no class"),
            ("[A B X]", "X is not one of the states"),
        ],
    );
    assert_judged(
        &blank(ENDS_ABB, "minimize table", "Round 1"),
        &["A B C"],
        &[("A B", "C is missing: the pair goes on b to (C, E), which is crossed")],
    );
    assert_judged(
        &blank(ENDS_ABB, "minimize table", "equivalent"),
        &["(C,A)", "A = C", "A C"],
        &[("-", "(A, C) is missing"), ("(A,C) (B,D)", "(B, D) is extra")],
    );
}

#[test]
fn productions_are_judged_however_they_are_gathered() {
    assert_judged(
        &blank(EXPRESSIONS, "ll1", "M[E', )]"),
        &["E' -> eps", "ε", "E′→λ"],
        &[
            ("-", "E' → ε is missing: the body can vanish, and ) is in FOLLOW(E')"),
            ("+TE' | eps", "E' → + T E' is extra"),
        ],
    );
    assert_judged(
        &blank(EXPRESSIONS, "ll1 id+id", "F is on top"),
        &["F -> id", "id"],
        &[("F->(E)", "id is not in FIRST(( E ))"), ("match", "only a terminal is matched")],
    );
    assert_judged(
        &blank("A -> Aa | Ab | c", "remove-left-recursion", "immediate"),
        &[
            "A -> cA'; A' -> aA' | bA' | eps",
            "A'->ε|bA'|aA', A->cA'",
            "A -> c X ; X -> a X | b X | eps",
            "A -> c A' A' -> a A' | b A' | \\e",
        ],
        &[("A -> cA'; A' -> aA' | bA'", "A' → ε is missing")],
    );
}

#[test]
fn any_equivalent_regex_is_right() {
    let machine = "     a  b\n->A  B  A\n  B  C  A\n *C  C  C";
    assert_judged(
        &blank(machine, "regex", "enter it: A"),
        &["Ab + Bb + eps", "ε+(B+A)b", "A = Bb|Ab|λ"],
        &[
            ("Ab + Bb", "ε is missing"),
            ("Aa + Ab + Bb + eps", "Aa is extra"),
            ("Ab +(", "not a regex"),
        ],
    );
    assert_judged(
        &blank(machine, "regex", "the regex?"),
        &["(a+b)*aa(a+b)*", "(b+ab)*aaΣ*"],
        &[("aa(a+b)*", "baa is missing")],
    );
    assert_judged(
        &blank("     0   1\n->q0 q1  q0\n *q1 q1  q0", "regex", "enter it: q1"),
        &["q0 0 + q1 0", "q00+q10", "(q_0+q₁)0"],
        &[("q0 0", "q1 0 is missing")],
    );
    assert_judged(
        &blank("(a*)*b", "simplify", "Rewrite"),
        &["a*b", "b+a*ab"],
        &[("(a*)*b", "line that you were given")],
    );
    assert_judged(
        &blank("a*", "nfa", "r1*"),
        &["0 eps 1, 0 eps 3, 2 eps 1, 2 eps 3"],
        &[("0 -eps-> 1, 0 -eps-> 3, 2 -eps-> 1", "2 –ε→ 3 is missing")],
    );
}

/// So no question is unanswerable, in any operation, and none takes just anything.
#[test]
fn every_blank_of_every_operation_takes_its_own_value_as_it_is_printed() {
    let mut asked: IndexMap<&str, usize> =
        Operation::all().map(|operation| (operation.name, 0)).collect();
    for (index, (_, document)) in course_documents().into_iter().enumerate() {
        let input = subject(document.kind, &document.source);
        let word = document
            .words
            .first()
            .map_or(if document.kind == DocumentKind::Lexer { "abb" } else { "" }, |test| {
                &test.word
            });
        let images: String =
            input.alphabet().names().map(|symbol| format!(" {symbol}={symbol},{symbol}")).collect();
        for (turn, operation) in Operation::all().enumerate() {
            let arguments = match operation.operands {
                Operands::Images => images.clone(),
                Operands::Exponent => "2".to_owned(),
                operands
                    if operands.is_word()
                        && (index % 2 == 0 || operands != Operands::OptionalWord) =>
                {
                    word.to_owned()
                }
                _ => operation
                    .methods
                    .iter()
                    .cycle()
                    .nth(index / 9)
                    .map_or("", |method| method.name())
                    .to_owned(),
            };
            let is_its_turn = (index + turn) % 23 == 0 || asked[operation.name] == 0;
            for blank in if is_its_turn {
                blanks(
                    &format!("{} {arguments}", operation.name),
                    &vec![&input; operation.takes.inputs()],
                )
            } else {
                Vec::new()
            }
            .iter()
            .take(12)
            {
                asked[operation.name] += 1;
                for signs in [Signs::UNICODE, Signs::ASCII] {
                    let printed: Vec<String> =
                        lines(&text!("{}", blank.value), signs).iter().map(Line::plain).collect();
                    let printed = match blank.coaching.as_ref().map(|coaching| &coaching.sense) {
                        Some(&Sense::YesOrNo(yes)) => if yes { "yes" } else { "no" }.to_owned(),
                        _ => printed.join(" ; "),
                    };
                    assert_eq!(
                        judge(blank, &printed),
                        Judgement::Right,
                        "{} {}: {} {printed}",
                        operation.name,
                        document.name,
                        question(blank).as_str()
                    );
                }
                assert_ne!(judge(blank, "zz9"), Judgement::Right);
                assert!(!hint(blank).is_empty());
            }
        }
    }
    asked.retain(|_, count| *count == 0);
    // These are all questions already.
    assert_eq!(
        asked.into_keys().collect::<Vec<_>>(),
        ["pumping-game", "cf-pumping-game", "choose"]
    );
}

#[test]
fn no_answer_can_crash_the_judge() {
    let samples = [
        (EXPRESSIONS, "first-follow"),
        (EXPRESSIONS, "ll1"),
        (ENDS_ABB, "minimize table"),
        (ENDS_ABB, "minimize"),
        (ENDS_ABB, "regex"),
        ("a*", "nfa"),
        ("A -> Aa | c", "remove-left-recursion"),
    ];
    let all: Vec<Blank> = samples
        .iter()
        .flat_map(|(source, line)| {
            blanks(line, &[&subject(DocumentKind::guess(source), source)]).into_iter().rev().take(2)
        })
        .collect();
    super::for_all(300, "([ABEab'′{}\\[\\](),;|=ε→–é\\\\ -]|->|eps){0,12}", |answer| {
        all.iter().for_each(|blank| {
            assert!(!matches!(judge(blank, &answer), Judgement::Wrong(faults) if faults.is_empty()))
        });
    });
}
