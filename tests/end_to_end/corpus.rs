//! Every case of the corpus, through the command line.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::{accepts, json, language, map_of_sets, run, set, sets, state_count, strings};

pub fn cases(file: &str, count: usize) -> Vec<Value> {
    let text = std::fs::read_to_string(format!(
        "{}/tests/corpus/{file}.jsonl",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap();
    let cases: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(cases.len(), count);
    cases
}

/// Each case with its id and the text of its document.
fn each(file: &str, count: usize, field: &str, check: impl Fn(&str, &str, &Value)) {
    cases(file, count)
        .iter()
        .for_each(|case| check(case["id"].as_str().unwrap(), case[field].as_str().unwrap(), case));
}

fn each_automaton(check: impl Fn(&str, &str, &Value)) {
    each("automata", 94, "table", check);
}

fn each_grammar(check: impl Fn(&str, &str, &Value)) {
    each("grammars", 51, "grammar", check);
}

fn assert_same_verdicts(id: &str, automaton: &Value, case: &Value) {
    for word in strings(&case["words"]) {
        assert!(accepts(automaton, word), "{id} on {word}");
    }
    for run in case["runs"].as_array().into_iter().flatten() {
        assert_eq!(
            accepts(automaton, run["input"].as_str().unwrap()),
            run["accepted"],
            "{id} on {}",
            run["input"]
        );
    }
}

#[test]
fn automata_have_their_kinds_and_closures() {
    each_automaton(|id, table, case| {
        assert_eq!(json("info", table, &[])["kind"], case["kind"], "{id}");
        assert_eq!(
            map_of_sets(&json("closure", table, &[])["closures"]),
            map_of_sets(&case["closures"]),
            "{id}"
        );
    });
}

#[test]
fn runs_pass_through_the_right_sets() {
    each_automaton(|id, table, case| {
        let expected = case["runs"].as_array().unwrap();
        let words: Vec<&str> = expected.iter().map(|run| run["input"].as_str().unwrap()).collect();
        let found = json("run", table, &words);
        assert_eq!(found["runs"].as_array().unwrap().len(), expected.len(), "{id}");
        for (found, expected) in found["runs"].as_array().unwrap().iter().zip(expected) {
            assert_eq!(
                (&found["input"], &found["accepted"]),
                (&expected["input"], &expected["accepted"]),
                "{id}"
            );
            assert_eq!(sets(&found["sets"]), sets(&expected["sets"]), "{id}");
        }
    });
}

#[test]
fn subsets_come_in_order_of_discovery() {
    each_automaton(|id, table, case| {
        let partial = json("determinize", table, &["--partial"]);
        let subsets: Vec<_> = partial["subsets"].as_object().unwrap().values().map(set).collect();
        assert_eq!(subsets, sets(&case["subsets"]), "{id}");
        assert_eq!(state_count(&partial), case["subset_states"], "{id}");
        let complete = json("determinize", table, &[]);
        let cells = state_count(&complete) * strings(&complete["automaton"]["symbols"]).len();
        assert_eq!(complete["automaton"]["moves"].as_array().unwrap().len(), cells, "{id}");
        assert_same_verdicts(id, &complete["automaton"], case);
    });
}

#[test]
fn minimal_dfas_have_the_right_size_and_classes() {
    each_automaton(|id, table, case| {
        let found = json("minimize", table, &[]);
        assert_eq!(state_count(&found), case["minimal_states"], "{id}");
        assert_same_verdicts(id, &found["automaton"], case);
        if !case["classes"].is_null() {
            assert_eq!(
                BTreeSet::from_iter(sets(&found["classes"])),
                BTreeSet::from_iter(sets(&case["classes"])),
                "{id}"
            );
        }
        // With a working, the result comes from the course's methods and not from Hopcroft's.
        let result = run(&["minimize", "-", "--result"], table).out;
        for method in ["partition", "table"] {
            assert!(
                run(&["minimize", "-", "--method", method], table).out.ends_with(&result),
                "{id} by {method}"
            );
        }
    });
}

#[test]
fn removing_epsilon_keeps_the_states_and_the_words() {
    each_automaton(|id, table, case| {
        let found = &json("remove-epsilon", table, &[])["automaton"];
        assert!(found["moves"].as_array().unwrap().iter().all(|step| step[1] != ""), "{id}");
        assert_eq!(
            set(&found["states"]),
            map_of_sets(&case["closures"]).into_keys().collect(),
            "{id}"
        );
        assert_same_verdicts(id, found, case);
        if !case["words_up_to_3"].is_null() {
            let longer = |words: &Vec<String>| {
                Some(
                    words
                        .iter()
                        .flat_map(|word| {
                            strings(&found["symbols"])
                                .into_iter()
                                .map(move |symbol| format!("{word}{symbol}"))
                        })
                        .collect(),
                )
            };
            let all: Vec<String> = std::iter::successors(Some(vec![String::new()]), longer)
                .take(4)
                .flatten()
                .collect();
            let accepted: BTreeSet<&str> =
                all.iter().map(String::as_str).filter(|word| accepts(found, word)).collect();
            assert_eq!(accepted, set(&case["words_up_to_3"]), "{id}");
        }
    });
}

#[test]
fn regexes_have_their_alphabets_words_and_sizes() {
    each("regexes", 80, "regex", |id, regex, case| {
        let minimal = json("minimize", regex, &[]);
        assert_eq!(minimal["automaton"]["symbols"], case["alphabet"], "{id}");
        assert_eq!(state_count(&minimal), case["minimal_states"], "{id}");
        for method in ["thompson", "sipser"] {
            assert_same_verdicts(id, &json("nfa", regex, &["--method", method])["automaton"], case);
            let nfa = run(&["nfa", &format!("re:{regex}"), "--method", method, "--result"], "").out;
            assert_eq!(
                state_count(&json("minimize", nfa, &[])),
                case["minimal_states"],
                "{id} by {method}"
            );
        }
    });
}

#[test]
fn thompson_numbers_its_states_as_the_textbook_does() {
    let textbook =
        cases("automata", 94).into_iter().find(|case| case["id"] == "enfa-thompson-abb").unwrap();
    assert_eq!(
        json("nfa", "(a|b)*abb", &[])["automaton"],
        json("info", textbook["table"].as_str().unwrap(), &[])["automaton"]
    );
}

#[test]
fn grammars_have_their_productions_and_sets() {
    each_grammar(|id, grammar, case| {
        let found = json("first-follow", grammar, &[]);
        assert_eq!(found["productions"], case["productions"], "{id}");
        assert_eq!(
            json("info", case["spaced"].as_str().unwrap(), &[])["productions"],
            case["productions"],
            "{id}"
        );
        assert_eq!(map_of_sets(&found["first"]), map_of_sets(&case["first"]), "{id}");
        let follow = case.get("follow").unwrap_or(&case["follow_as_written"]);
        assert_eq!(map_of_sets(&found["follow"]), map_of_sets(follow), "{id}");
        let warnings = run(&["info", "-"], grammar).err;
        for name in
            ["useless", "undefined"].iter().filter_map(|field| case.get(field)).flat_map(strings)
        {
            assert!(warnings.contains(&format!("warning: `{name}`")), "{id}: {warnings}");
        }
    });
}

#[test]
fn ll1_tables_keep_every_entry() {
    each_grammar(|id, grammar, case| {
        let found = json("ll1", grammar, &[]);
        assert_eq!(found["left_recursive"], case["left_recursive"], "{id}");
        if case["useless"].is_null() {
            assert_eq!((&found["ll1"], &found["table"]), (&case["ll1"], &case["table"]), "{id}");
            let pairs = |list: &Value| {
                list.as_array().unwrap().iter().map(Value::to_string).collect::<BTreeSet<_>>()
            };
            assert_eq!(pairs(&found["conflicts"]), pairs(&case["conflicts"]), "{id}");
        }
    });
}

#[test]
fn parses_have_their_verdicts_and_derivations() {
    each_grammar(|id, grammar, case| {
        for parse in case["parses"].as_array().unwrap() {
            let word = parse["input"].as_str().unwrap();
            let found = &json("ll1", grammar, &[word])["parse"];
            assert_eq!(found["accepted"], parse["accepted"], "{id} on {word}");
            assert_eq!(
                found["input"].as_str().unwrap().replace(' ', ""),
                strings(&parse["tokens"]).concat(),
                "{id}"
            );
            if let Some(leftmost) = parse.get("leftmost") {
                assert_eq!(found["leftmost"], *leftmost, "{id} on {word}");
            }
            assert_eq!(
                run(&["run", "-", word], grammar).status == 0,
                parse["accepted"],
                "{id} on {word}"
            );
        }
    });
}

#[test]
fn rewritten_grammars_keep_their_words_and_read_back() {
    each_grammar(|id, grammar, case| {
        for operation in ["remove-left-recursion", "left-factor"] {
            let found = &json(operation, grammar, &[])["productions"];
            assert_eq!(
                language(found, 4),
                language(&case["productions"], 4),
                "{id} after {operation}"
            );
            let again = json("ll1", run(&[operation, "-", "--result"], grammar).out, &[]);
            assert_eq!(again["productions"], *found, "{id} after {operation}");
            assert!(operation == "left-factor" || again["left_recursive"] == false, "{id}");
        }
    });
}

#[test]
fn the_witness_of_each_mistake_tells_it_from_the_right_answer() {
    for case in cases("mistakes", 33).iter().filter(|case| case["witness"].is_string()) {
        let verdict = |side: &str| {
            json("run", case[side].as_str().unwrap(), &[case["witness"].as_str().unwrap()])["runs"]
                [0]["accepted"]
                .clone()
        };
        assert_ne!(verdict("claimed"), verdict("right"), "{}", case["id"]);
    }
}

#[test]
fn the_first_words_are_listed_in_order() {
    let check = |id: &str, document: &str, case: &Value| {
        assert_eq!(json("words", document, &["--limit", "12"])["words"], case["words"], "{id}")
    };
    each_automaton(check);
    each("regexes", 80, "regex", check);
}

#[test]
fn equivalences_have_their_verdicts_and_witnesses() {
    each("equivalences", 87, "left", |id, left, case| {
        let right = case["right"].as_str().unwrap();
        let found = json("equiv", left, &[&format!("re:{right}")]);
        for field in ["equivalent", "witness", "witness_in"] {
            assert_eq!(found[field], case[field], "{id}");
        }
        let proof = json("prove", format!("{left} = {right}"), &[]);
        assert_eq!(
            (&proof["holds"], &proof["witness"]),
            (&case["equivalent"], &case["witness"]),
            "{id}"
        );
    });
}

#[test]
fn every_automaton_has_an_equivalent_regex_and_grammars() {
    each_automaton(|id, table, case| {
        let routes = [
            ["regex", "arden"],
            ["regex", "elimination"],
            ["grammar", "right"],
            ["grammar", "left"],
        ];
        for [operation, method] in routes {
            let result = run(&[operation, "-", "--method", method, "--result"], table).out;
            let words: Vec<&str> = case["runs"]
                .as_array()
                .unwrap()
                .iter()
                .map(|run| run["input"].as_str().unwrap())
                .collect();
            let verdicts = |runs: &Value| {
                runs.as_array()
                    .unwrap()
                    .iter()
                    .map(|run| run["accepted"].clone())
                    .collect::<Vec<_>>()
            };
            assert_eq!(
                verdicts(&json("run", &result, &words)["runs"]),
                verdicts(&case["runs"]),
                "{id} by {method}"
            );
            assert!(
                operation == "grammar"
                    || json("words", &result, &["--limit", "12"])["words"] == case["words"],
                "{id} by {method}"
            );
        }
    });
}

#[test]
fn descriptions_give_the_designed_machines() {
    let descriptions = [
        ("starts-1-ends-0", "starts with 1 and ends with 0"),
        ("begins-or-ends-01", "begins with 01 or ends in 01"),
        ("not-ending-00", "strings that do not end with 00"),
        ("avoids-011", "avoids 011"),
        ("at-least-two-ones", "has at least two 1s"),
        ("at-most-two-ones", "fewer than 3 1's"),
        ("length-two", "length is 2"),
        ("even-zeros-odd-ones", "an even number of 0s and an odd number of 1s"),
        ("zeros-mod-5-ones-mod-3", "number of 0 divisible by 5, and count of 1 is a multiple of 3"),
        ("binary-multiple-of-3", "is a binary multiple of 3"),
        ("digit-sum-multiple-of-3", "have a digit sum divisible by 3"),
        ("three-words", "is one of {001, 101, 110}"),
        ("two-a-odd-b", "exactly 2 a and odd b"),
        ("contains-aa-or-bb", "(contains aa) or (contains bb)"),
        ("first-and-last-same", "start and end with the same symbol"),
        ("first-and-last-differ", "first and last symbols differ"),
        ("each-y-then-two-x", "has each y followed by xx"),
    ];
    let automata = cases("automata", 94);
    for (id, phrase) in descriptions {
        let case = automata.iter().find(|case| case["id"] == id).unwrap();
        let table = case["table"].as_str().unwrap();
        let description = format!("lang:over {{{}}} {phrase}", table.lines().next().unwrap());
        assert_eq!(json("equiv", table, &[&description])["equivalent"], true, "{id}");
        let design: Value =
            serde_json::from_str(&run(&["design", &description, "--json"], "").out).unwrap();
        assert_eq!(state_count(&design), case["minimal_states"], "{id}");
        assert_eq!(
            json("equiv", table, &[&format!("re:{}", design["regex"].as_str().unwrap())])["equivalent"],
            true,
            "{id}"
        );
        let meanings: BTreeSet<String> =
            design["remembers"].as_object().unwrap().values().map(Value::to_string).collect();
        assert_eq!(
            meanings.len(),
            state_count(&design),
            "{id}: each state has a meaning of its own"
        );
    }
}
