//! `check`, on the mistakes of real course notes and on the corpus's own answers.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::corpus::cases;
use crate::support::{Ran, run, strings};

/// The input is a file with no extension, and the answer is on standard input.
fn ran(operation: &str, input: &str, answer: &str, more: &[&str]) -> Ran {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), input).unwrap();
    run(&[&["check", operation, file.path().to_str().unwrap(), "-"], more].concat(), answer)
}

#[track_caller]
fn check(operation: &str, input: &str, answer: &str, more: &[&str]) -> Value {
    let ran = ran(operation, input, answer, &[more, &["--json"]].concat());
    assert!(ran.status < 2, "{answer}\n{}", ran.err);
    let marking: Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!(marking["correct"], ran.status == 0);
    assert_eq!(marking["correct"], marking["mistakes"] == json!([]));
    marking
}

/// Each mistake, as `at: message`.
#[track_caller]
fn mistakes(operation: &str, input: &str, answer: &str, more: &[&str]) -> Vec<String> {
    let sentence = |mistake: &Value| {
        format!("{}: {}", mistake["at"].as_str().unwrap(), mistake["message"].as_str().unwrap())
    };
    check(operation, input, answer, more)["mistakes"]
        .as_array()
        .unwrap()
        .iter()
        .map(sentence)
        .collect()
}

#[track_caller]
fn assert_told(found: Vec<String>, expected: &[&str]) {
    assert!(
        found.len() == expected.len()
            && found.iter().zip(expected).all(|(found, part)| found.contains(part)),
        "{found:#?}"
    );
}

fn braced(members: &Value) -> String {
    format!("{{{}}}", strings(members).join(","))
}

/// A subset table worked out from the NFA's text, with `change` applied to each cell.
fn subset_table(case: &Value, change: impl Fn(&str, &str, String) -> String) -> String {
    let rows: Vec<Vec<&str>> = case["table"]
        .as_str()
        .unwrap()
        .lines()
        .map(|line| line.split_whitespace().collect())
        .collect();
    let row = |state: &str| {
        rows[1..].iter().find(|row| row[0].trim_start_matches(['-', '>', '*']) == state).unwrap()
    };
    let mut table = format!("δ {}\n", rows[0].join(" "));
    for (index, subset) in case["subsets"].as_array().unwrap().iter().enumerate() {
        let accepts = strings(subset).iter().any(|state| row(state)[0].contains('*'));
        table += &format!(
            "{}{}{}",
            if index == 0 { "->" } else { "" },
            if accepts { "*" } else { "" },
            braced(subset)
        );
        for (column, symbol) in rows[0].iter().enumerate() {
            let targets: BTreeSet<&str> = strings(subset)
                .iter()
                .flat_map(|state| row(state)[column + 1].split(['{', ',', '}', '-']))
                .filter(|name| !name.is_empty())
                .collect();
            table += &format!(" {}", change(&braced(subset), symbol, braced(&json!(targets))));
        }
        table += "\n";
    }
    table
}

fn sets_as_lines(case: &Value) -> String {
    let follow = if case["follow"].is_object() { "follow" } else { "follow_as_written" };
    let lines = |name: &str, field: &str| {
        case[field]
            .as_object()
            .unwrap()
            .iter()
            .map(|(head, set)| format!("{name}({head}) = {{ {} }}\n", strings(set).join(", ")))
            .collect::<String>()
    };
    lines("FIRST", "first") + &lines("FOLLOW", follow)
}

fn production(case: &Value, index: &Value) -> String {
    let rule = &case["productions"][index.as_u64().unwrap() as usize];
    let body = strings(&rule[1]).join(" ");
    format!("{} -> {}", rule[0].as_str().unwrap(), if body.is_empty() { "ε" } else { &body })
}

fn cell(case: &Value, entries: &Value) -> String {
    entries
        .as_array()
        .into_iter()
        .flatten()
        .map(|index| production(case, index))
        .collect::<Vec<_>>()
        .join(", ")
}

fn table_as_lines(case: &Value) -> String {
    let row = |(head, row): (&String, &Value)| {
        row.as_object()
            .unwrap()
            .iter()
            .map(|(next, entries)| format!("M[{head}, {next}] = {}\n", cell(case, entries)))
            .collect::<String>()
    };
    case["table"].as_object().unwrap().iter().map(row).collect()
}

fn table_as_grid(case: &Value, separator: &str) -> String {
    let rows = case["table"].as_object().unwrap();
    let columns: BTreeSet<&str> =
        rows.values().flat_map(|row| row.as_object().unwrap().keys()).map(String::as_str).collect();
    let line = |name: &str, cells: Vec<String>| {
        [name.to_owned()]
            .iter()
            .chain(&cells)
            .map(|cell| format!("{cell:<90}"))
            .collect::<Vec<_>>()
            .join(separator)
            + "\n"
    };
    let body = rows.iter().map(|(head, row)| {
        line(head, columns.iter().map(|&next| cell(case, &row[next])).collect())
    });
    line("", columns.iter().map(|&next| next.to_owned()).collect()) + &body.collect::<String>()
}

/// A row of mistakes.jsonl as a student would hand it in: the operation, its input, the answer, and where it is wrong.
fn handed_in(row: &Value, side: &str, case: &Value) -> (&'static str, String, String, String) {
    let (value, about, text) =
        (&row[side], &row["about"], |value: &Value| value.as_str().unwrap().to_owned());
    let mut changed = case.clone();
    match row["topic"].as_str().unwrap() {
        "automaton-design" | "regex" => {
            ("language", text(&row["right"]), text(value), String::new())
        }
        "left-recursion" => {
            ("remove-left-recursion", text(&case["grammar"]), text(value), "A".to_owned())
        }
        "run" => (
            "run",
            text(&case["table"]),
            format!("δ̂(q0, {}) = {}", text(&about["input"]), strings(value)[0]),
            "δ̂(q0, 10)".to_owned(),
        ),
        "membership" => (
            "run",
            text(&case["table"]),
            format!(
                "{} is {}",
                text(&about["input"]),
                if *value == true { "accepted" } else { "rejected" }
            ),
            text(&about["input"]),
        ),
        "subset-move" => {
            let table = subset_table(case, |from, symbol, cell| {
                if from == braced(&about["from"]) && symbol == about["symbol"] {
                    braced(value)
                } else {
                    cell
                }
            });
            ("determinize", text(&case["table"]), table, "δ({p,q,r}, 0)".to_owned())
        }
        "subset-count" => {
            let mut table = subset_table(case, |from, _, cell| {
                if *value == 9 && from != "{p}" && cell == "{p}" { "Z".to_owned() } else { cell }
            });
            table += if *value == 9 { "Z {p,q} {p}" } else { "" };
            let lettered = case["subsets"]
                .as_array()
                .unwrap()
                .iter()
                .zip('A'..)
                .fold(table, |table, (subset, letter)| {
                    table.replace(&braced(subset), &letter.to_string())
                });
            ("determinize", text(&case["table"]), lettered, "Z".to_owned())
        }
        "equivalent-pairs" => {
            let pairs: Vec<String> = value
                .as_array()
                .unwrap()
                .iter()
                .map(|pair| format!("({})", strings(pair).join(", ")))
                .collect();
            (
                "minimize",
                text(&case["table"]),
                format!("Equivalent pairs: {}", pairs.join(", ")),
                "(A, G)".to_owned(),
            )
        }
        set @ ("first" | "follow") => {
            changed[set][text(&about["nonterminal"])] = value.clone();
            (
                "first-follow",
                text(&case["grammar"]),
                sets_as_lines(&changed),
                format!("{}({})", set.to_uppercase(), text(&about["nonterminal"])),
            )
        }
        "ll1-row" => {
            changed["table"][text(&about["nonterminal"])] = value.clone();
            ("ll1", text(&case["grammar"]), table_as_lines(&changed), "M[D, ".to_owned())
        }
        other => panic!("{other}"),
    }
}

#[test]
fn every_mistake_of_the_course_notes_is_caught_and_every_right_answer_passes() {
    let all = [cases("automata", 94), cases("grammars", 51)].concat();
    for row in cases("mistakes", 33) {
        let case = all.iter().find(|case| case["id"] == row["case"]).unwrap_or(&Value::Null);
        let (operation, input, answer, _) = handed_in(&row, "right", case);
        assert_eq!(mistakes(operation, &input, &answer, &[]), [""; 0], "{}", row["id"]);
        let (operation, input, answer, at) = handed_in(&row, "claimed", case);
        let marking = check(operation, &input, &answer, &[]);
        assert!(
            marking["mistakes"][0]["at"].as_str().is_some_and(|own| own.starts_with(&at)),
            "{}: {marking}",
            row["id"]
        );
        assert!(
            row["witness"].is_null() || marking["witness"] == row["witness"],
            "{}: {marking}",
            row["id"]
        );
    }
}

#[test]
fn the_corpus_s_sets_tables_and_parses_pass_in_each_layout() {
    for case in cases("grammars", 51) {
        let passes = |operation, answer: String, more: &[&str]| {
            assert_eq!(
                mistakes(operation, case["grammar"].as_str().unwrap(), &answer, more),
                [""; 0],
                "{}\n{answer}",
                case["id"]
            )
        };
        passes("first-follow", sets_as_lines(&case), &[]);
        if case["table"].is_object() {
            passes("ll1", table_as_lines(&case), &[]);
            ["  ", "\t", " | "]
                .into_iter()
                .for_each(|separator| passes("ll1", table_as_grid(&case, separator), &[]));
        }
        for parse in case["parses"]
            .as_array()
            .into_iter()
            .flatten()
            .filter(|parse| parse["leftmost"].is_array())
            .take(1)
        {
            let lines: Vec<String> = parse["leftmost"]
                .as_array()
                .unwrap()
                .iter()
                .map(|index| production(&case, index))
                .collect();
            passes("ll1", lines.join("\n"), &[&strings(&parse["tokens"]).join(" ")]);
        }
    }
}

#[test]
fn languages_are_compared_as_the_corpus_says() {
    for case in cases("equivalences", 87) {
        let [left, right] =
            ["left", "right"].map(|side| format!("re:{}", case[side].as_str().unwrap()));
        let marking: Value =
            serde_json::from_str(&run(&["check", "language", &left, &right, "--json"], "").out)
                .unwrap();
        assert_eq!(
            [&marking["correct"], &marking["witness"], &marking["witness_in"]],
            [&case["equivalent"], &case["witness"], &case["witness_in"]],
            "{}",
            case["id"]
        );
    }
}

const ENDS_01: &str = "      0        1\n->q0  {q0,q1}  q0\n  q1  -        q2\n *q2  -        -";
const ENDS_ABB: &str = "     a  b\n->A  B  C\n  B  B  D\n  C  B  C\n  D  B  E\n *E  B  C";
const EXPRESSIONS: &str = "E -> TE'\nE' -> +TE' | ε\nT -> FT'\nT' -> *FT' | ε\nF -> (E) | id";

#[test]
fn a_subset_table_may_say_what_its_states_stand_for_in_several_ways() {
    let table = "0 1\n->A B A\nB B C\n*C B A";
    let printed = run(&["determinize", "-"], ENDS_01).out;
    let copied: Vec<&str> =
        printed.lines().skip_while(|line| !line.contains("DFA state")).take(4).collect();
    for answer in [
        table,
        &format!("A = {{q0}}\nB = {{q0, q1}}, C = {{q0,q2}}\n{table}"),
        &copied.join("\n"),
        "| NFA states | DFA state | 0 | 1 |\n|--|--|--|--|\n| ->{q0} | A | B | A |\n| {q0,q1} | B | B | C |\n| *{q0,q2} | C | B | A |",
        "δ 1 0\n->q0 q0 [q0 q1]\n[q0 q1] [q0 q2] [q0 q1]\n*[q0 q2] q0 [q0 q1]",
    ] {
        assert_told(mistakes("determinize", ENDS_01, answer, &[]), &[]);
    }
    let told = |answer: &str, expected| {
        assert_told(mistakes("determinize", ENDS_01, answer, &[]), expected)
    };
    told(
        "0 1\n->A B A\nB B C\n*C B C",
        &["δ(C, 1): On 1, C = {q0, q2} goes to A = {q0}. You have C = {q0, q2}. q2 is extra"],
    );
    told(
        "0 1\n->A B A\n*B B C\n*C B A",
        &["B: It must not accept: {q0, q1} holds no accepting state"],
    );
    told(
        "δ 0 1\n->{q0} {q0,q1} {q0}\n{q0,q1} {q0,q1} {q0,q2}",
        &["{q0,q2}: This set is in a cell, but has no row"],
    );
    told(ENDS_01, &["δ(q0, 0): This is not a DFA"]);
    told("0\n->A A", &["column 1"]);
    told("(0+1)*01", &["This is a regex, and the question asks for a DFA"]);
}

#[test]
fn a_minimization_is_told_what_to_merge_and_what_not_to() {
    let told =
        |answer: &str, expected| assert_told(mistakes("minimize", ENDS_ABB, answer, &[]), expected);
    told("a b\n->w x w\nx x y\ny x z\n*z x w", &[]);
    told("[A C] [B] [D] [E]", &[]);
    told(
        "0-equivalence: [A B C D] [E]\n1-equivalence: [A B C] [D] [E]",
        &["(A, B): A and B cannot be merged: bb is accepted from B, but not from A", "(A, C)"],
    );
    told(ENDS_ABB, &["C: This is not minimal: A and C are equivalent"]);
    told(
        "a b\n->w x w\nx x y\ny x z\n*z x x",
        &["δ(z, b): z stands for [E]. On b, E goes to C, in the class [A C]. That is your w."],
    );
    told(
        "δ a b\n->[A B C] [A B C] [D]\n[D] [A B C] [E]\n*[E] [A B C] [A B C]",
        &["A and B cannot be merged"],
    );
}

#[test]
fn a_design_is_marked_by_language_then_form_then_size() {
    let marked = |answer: &str, form: &str| {
        check("language", "over {0,1} ends with 01", answer, &["--form", form])
    };
    assert_eq!(marked(ENDS_01, "nfa")["correct"], true);
    assert_eq!(marked(ENDS_01, "dfa")["mistakes"][0]["at"], "δ(q0, 0)");
    assert_eq!(marked("Σ*01", "regex")["correct"], true);
    let large = "0 1\n->A B D\nB B C\n*C B A\nD B A";
    assert!(
        marked(large, "dfa")["remarks"][0]
            .as_str()
            .unwrap()
            .contains("not minimal: A and D are equivalent")
    );
    assert_eq!(marked(large, "minimal-dfa")["correct"], false);
    assert_told(
        mistakes("language", "(0+1)*01", "0 1\n->A B A\nB - C\n*C B A", &[]),
        &[
            "001: Yours rejects 001, which is in the language. The run is stuck in B, with no move on 0.",
        ],
    );
}

#[test]
fn sets_may_be_chained_tabled_or_left_out() {
    let all = "FIRST(E) = FIRST(T) = FIRST(F) = { (, id }\nFirst(E′) = {+, eps}; FIRST(T') = {*, λ}\nFOLLOW(E) = FOLLOW(E') = {), $}\nFOLLOW(T) = FOLLOW(T') = FIRST(E') ∪ FOLLOW(E) = {+, ), $}\nFOLLOW(F): + * ) $";
    assert_told(mistakes("first-follow", EXPRESSIONS, all, &[]), &[]);
    let printed = run(&["first-follow", "-"], EXPRESSIONS).out;
    let table: Vec<&str> = printed
        .lines()
        .skip_while(|line| line.split_whitespace().ne(["FIRST", "FOLLOW"]))
        .take(6)
        .collect();
    assert_told(mistakes("first-follow", EXPRESSIONS, &table.join("\n"), &[]), &[]);
    assert_told(
        mistakes(
            "first-follow",
            "S -> L = S | a\nL -> b",
            "FIRST(S) = a b\nFIRST(L) = b\nFOLLOW(S) = $\nFOLLOW(L) = =",
            &[],
        ),
        &[],
    );
    let some = all.rsplit_once('\n').unwrap().0;
    assert_told(mistakes("first-follow", EXPRESSIONS, some, &[]), &["FOLLOW(F): It is missing"]);
    assert_told(mistakes("first-follow", EXPRESSIONS, some, &["--only-given"]), &[]);
    assert_told(mistakes("first", EXPRESSIONS, some, &[]), &[]);
    assert_told(
        mistakes("first-follow", EXPRESSIONS, &format!("{all}\nFIRST(G) = {{a}}"), &[]),
        &["FIRST(G)"],
    );
    assert_told(
        mistakes("first-follow", "S -> a", "FIRST(S) =\nFOLLOW(S) = $", &[]),
        &["FIRST(S): Nothing is written"],
    );
    for (answer, line) in [("", 1), ("FIRST(E) = {(}\nwhatever\n", 2)] {
        let refused = ran("first-follow", EXPRESSIONS, answer, &[]);
        assert!(
            refused.status == 2 && refused.err.contains(&format!("standard input:{line}")),
            "{}",
            refused.err
        );
    }
}

#[test]
fn an_ll1_table_is_marked_cell_by_cell_and_never_guessed_at() {
    let grammar = "S -> a S b | eps";
    let told =
        |answer: &str, expected| assert_told(mistakes("ll1", grammar, answer, &[]), expected);
    told("  a b $\nS S->aSb S->eps S->eps", &[]);
    told("M,a,b,$\nS,1,2,2\nIt is LL(1).", &[]);
    told("S -> aSb under a\nS -> eps under: b, $", &[]);
    told(
        "| | a | b | $ |\n|-|-|-|-|\n| S | aSb | | ε |\nnot LL(1)",
        &["M[S, b]: S → ε is missing: the body can vanish, and b is in FOLLOW(S)", "verdict"],
    );
    told(
        "M[S,a] = S -> aSb, S -> eps\nM[S,b] = eps\nM[S,$] = eps",
        &["M[S, a]: S → ε is extra: a is not in FOLLOW(S)"],
    );
    assert!(
        ran("ll1", grammar, "   a  b  $\nS  S -> a S b", &[])
            .err
            .contains("does not stand under one terminal")
    );
    assert_told(
        mistakes("ll1", grammar, "S -> aSb\nS -> aSb\nS -> eps", &["ab"]),
        &["production 2: Not S → a S b: b is not in FIRST(a S b)"],
    );
}

#[test]
fn grammars_are_compared_up_to_a_stated_length() {
    let given = "E -> E+T | T\nT -> (E) | id";
    let told = |answer: &str, expected| {
        assert_told(mistakes("remove-left-recursion", given, answer, &[]), expected)
    };
    told(given, &["E: E → E + T is still left-recursive"]);
    told("E -> TX\nX -> +TX\nT -> (E) | id", &["does not derive id"]);
    told("E -> TX\nX -> +TX | eps\nT -> (T) | id", &["T: Yours does not derive ( id + id )"]);
    let right =
        ran("remove-left-recursion", given, "E -> T+E | T\nT -> (E) | id", &["--max-length", "7"]);
    assert!(
        right.status == 0 && right.out.contains("up to length 7. This is not a proof"),
        "{}",
        right.out
    );
    assert_told(
        mistakes("left-factor", "S -> abc | abd", "S -> aX\nX -> bc | bd", &[]),
        &["X: X → b c and X → b d both still start with b"],
    );
    assert_eq!(check("language", "S -> aSb | eps", "a*b*", &[])["witness"], "a");
}

#[test]
fn the_result_of_every_operation_that_has_one_passes_its_own_check() {
    let regular = "a b eps\n->p {p,q} p q\nq - r -\n*r - - -";
    for line in [
        "closure",
        "nfa",
        "remove-epsilon",
        "determinize",
        "minimize",
        "words",
        "design",
        "regex",
        "simplify",
        "complement",
        "star",
        "reverse",
        "grammar",
        "prefixes",
        "power 2",
        "map a=0 b=11",
        "run aab",
    ] {
        let (operation, arguments) = line
            .split_once(' ')
            .map_or((line, Vec::new()), |(name, rest)| (name, rest.split(' ').collect()));
        let result = run(&[&[operation, "-", "--result"], &arguments[..]].concat(), regular).out;
        assert_eq!(mistakes(operation, regular, &result, &arguments), [""; 0], "{line}");
    }
    assert_eq!(run(&["check", "union", "re:a", "re:b", "re:b+a"], "").status, 0);
    assert_eq!(run(&["check", "equiv", "re:a", "re:b", "-"], "equivalent").status, 1);
    assert!(run(&["check", "info", "re:a", "re:a"], "").err.contains("no finished answer"));
    assert!(run(&["check", "minimze", "re:a", "re:a"], "").err.contains("did you mean `minimize`"));
}

#[test]
fn a_name_that_says_what_a_state_stands_for_must_be_true() {
    assert_told(
        mistakes("minimize", ENDS_ABB, "δ a b\n->AB C AB\nC C D\nD C E\n*E C AB", &[]),
        &["AB: A and B cannot be merged"],
    );
    assert_told(
        mistakes("minimize", ENDS_ABB, "[A C] [B] [D] [E] [A]", &[]),
        &["A: It is in two classes"],
    );
    assert_told(
        mistakes("minimize", ENDS_ABB, "P0 = {A,B,C,D} {E}\nP1 = {A,C} {B} {D} {E}", &[]),
        &[],
    );
    assert_ne!(ran("minimize", ENDS_ABB, "Distinguishable: (A,C)", &[]).status, 0);
    let table = "0 1\n->q0 q0q1 q0\nq0q1 q0q1 q0q2\n*q0q2 q0q1 q0";
    assert_told(mistakes("determinize", ENDS_01, table, &[]), &[]);
    assert!(
        mistakes("determinize", ENDS_01, &table.replace("q0q2", "q1q2"), &[])[0]
            .starts_with("δ(q0q1, 1)")
    );
    assert_told(mistakes("simplify", "(1*)*0", "1***0", &[]), &["no shorter"]);
}

#[test]
fn the_shorthands_of_lecture_notes_are_read_or_refused_but_never_marked_wrong() {
    let (grammar, lists) = ("S -> a S b | eps", "L -> S M\nM -> , L | ; | eps\nS -> a | /");
    for (operation, input, answer, word) in [
        ("left-factor", "S -> iStS | iStSf | a", "X -> f / e\nS -> iStSX / a", None),
        (
            "first-follow",
            grammar,
            "FIRST(a) = {a}\nFIRST(S) = {a, ε} // nullable\nFOLLOW(S) = {b} ∪ {#}",
            None,
        ),
        (
            "first-follow",
            "S -> T\nT -> a",
            "FIRST(S) = FIRST(T)\nFIRST(T) = {a}\nFOLLOW(S) = {$} (the start)\nFOLLOW(T) = FOLLOW(S)",
            None,
        ),
        ("first-follow", grammar, "   FIRST   FOLLOW\nS -> aSb/ε   {a, ε}   {b, $}", None),
        ("ll1", grammar, "M[S,a] = aSb, M[S,b] = M[S,$] = S->ε", None),
        ("ll1", grammar, "M a b $\nS aSb ε ε", None),
        ("ll1", grammar, "S -> aSb under a\nS -> eps under b and $", None),
        (
            "ll1",
            lists,
            "M[L,a] = SM\nM[L,/] = SM\nM[M,,] = , L\nM[M,;] = ;\nM[M,$] = eps\nM[S,a] = a\nM[S,/] = /\nM[S,$] = synch",
            None,
        ),
        ("ll1", grammar, "S -> aSb, S -> ε", Some("ab")),
        ("ll1", grammar, "|$S|ab$|S -> aSb|\n|$bS|b$|S -> ε|\n|$|$|accept|", Some("ab")),
        ("closure", "a eps\n->p p q\n*q q -", "p: p q\nε*(q) = {q}", None),
    ] {
        assert_eq!(mistakes(operation, input, answer, word.as_slice()), [""; 0], "{answer}");
    }
    assert_eq!(check("ll1", grammar, "S -> ε, S -> aSb\nS -> ε", &["ab"])["correct"], false);
    assert_eq!(
        ran("first-follow", grammar, "FIRST(S) = {a, ε}\nFOLLOW(S) = FIRST(S) - {ε}", &[]).status,
        2
    );
    assert_eq!(run(&["check", "equiv", "re:a", "re:b", "-"], "perhaps").status, 2);
}

#[test]
fn a_long_production_that_is_dropped_is_found_past_the_length_compared() {
    let long = "a ".repeat(30);
    let marking = check(
        "remove-left-recursion",
        &format!("S -> S b | c | {long}"),
        "S -> c X\nX -> b X | eps",
        &[],
    );
    assert_eq!(marking["witness"], "a".repeat(30));
    let marking = check(
        "remove-left-recursion",
        &format!("S -> S b | c S S | {long}"),
        &format!("S -> c S X | {long} X\nX -> b X | eps"),
        &[],
    );
    assert_eq!(marking["correct"], false);
}

#[test]
fn a_comma_in_a_set_is_quoted_and_reads_back() {
    let grammar = "S -> ( L ) | x\nL -> L , S | S";
    let sets = run(&["first-follow", "-", "--result"], grammar).out;
    assert!(sets.contains("FOLLOW(L) = {), ','}"), "{sets}");
    assert_eq!(mistakes("first-follow", grammar, &sets, &[]), [""; 0]);
    assert_eq!(mistakes("first-follow", grammar, &sets.replace("{), ','}", "{)}"), &[]).len(), 1);
}

#[test]
fn marks_are_in_proportion_to_the_work_that_is_right() {
    // Three of the four productions, in order, with the verdict as a fifth thing to get right.
    let marking =
        check("ll1", "S -> ABa\nA -> b | eps\nB -> fAd", "S -> ABa\nB -> fAd\nA -> b", &["fbda"]);
    assert_eq!(marking["marks"], 6);

    let (nfa, unfinished) = ("0 1\n->p {p,q} p\nq - r\n*r - -", "0 1\n->A B A\nB B C\nC - -");
    let told = mistakes("determinize", nfa, unfinished, &[]).join("\n");
    assert!(!told.contains("C = ∅"), "{told}");
    assert!(check("determinize", nfa, unfinished, &[])["marks"].as_u64().unwrap() <= 6);
}
