//! The lines that the course expects to see in a solution.

use crate::support::run;

const EXPRESSIONS: &str = "sessions/ll1-parsing.ron:expressions-ll1";
const DIGITS: &str = "sessions/epsilon-nfas.ron:enfa-012";

/// The expected lines come in this order, whatever their spacing.
fn assert_shows(arguments: &[&str], input: &str, expected: &[&str]) {
    let output = run(arguments, input).out;
    let mut lines =
        output.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    for wanted in expected {
        assert!(lines.any(|line| line.contains(wanted)), "no `{wanted}` in\n{output}");
    }
}

#[test]
fn the_definition_is_a_five_tuple() {
    assert_shows(
        &["info", DIGITS],
        "",
        &[
            "M = (Q, Σ, δ, q0, F)",
            "Q = {q0, q1, q2}",
            "Σ = {0, 1, 2}",
            "F = {q2}",
            "ε-NFA",
            "δ 0 1 2 ε",
        ],
    );
}

#[test]
fn runs_go_by_prefixes() {
    let dfa = "sessions/reading-dfas.ron:even-zeros-even-ones";
    assert_shows(
        &["run", dfa, "1100"],
        "",
        &["δ̂(q0, ε) = q0", "δ̂(q0, 110) = δ(δ̂(q0, 11), 0) = δ(q0, 0) = q2", "q0 ∈ F"],
    );
    assert_shows(
        &["run", dfa, "1x0"],
        "",
        &["rejected", "The symbol x, at position 2, is not in the alphabet {0, 1}"],
    );
    let nfa = [
        "δ̂(q0, 001) = δ(q0, 1) ∪ δ(q1, 1) = {q0} ∪ {q2} = {q0, q2}",
        "q0 –0→ q0 –0→ q1 –1→ q2",
        "{q0, q2} ∩ F = {q2}",
    ];
    assert_shows(&["run", "sessions/nfas.ron:nfa-ends-with-01", "001"], "", &nfa);
    let enfa = [
        "δ̂(q0, 01) = ε-closure(δ({q0, q1, q2}, 1)) = ε-closure({q1}) = {q1, q2}",
        "q0 –0→ q0 –ε→ q1 –1→ q1 –ε→ q2",
    ];
    assert_shows(&["run", DIGITS, "01"], "", &enfa);
}

#[test]
fn closures_grow_a_move_at_a_time() {
    assert_shows(
        &["closure", DIGITS, "q0"],
        "",
        &["{q0}", "q0 –ε→ q1", "q1 –ε→ q2", "ε-closure(q0) = {q0, q1, q2}"],
    );
    assert_shows(
        &["remove-epsilon", DIGITS],
        "",
        &["δ′(q0, 1) = ε-closure(δ(ε-closure(q0), 1)) =", "F′ = {q0, q1, q2}"],
    );
}

#[test]
fn the_subset_table_is_the_textbooks() {
    let expected = [
        "new: B",
        "new: C",
        "seen: B",
        "E holds 10",
        "DFA state closure of NFA states a b",
        "*E {5, 10} {1, 2, 4, 5, 6, 7, 10} B C",
    ];
    assert_shows(&["determinize", "re:(a|b)*abb"], "", &expected);
}

#[test]
fn minimization_shows_each_split_or_cross() {
    let partitions = [
        "0-equivalence: [A B C D] [E]",
        "splits on b",
        "1-equivalence: [A B C] [D] [E]",
        "3-equivalence: [A C] [B] [D] [E]",
    ];
    assert_shows(&["minimize", "re:(a|b)*abb"], "", &partitions);
    let crosses = [
        "Unreachable states: {D}",
        "Round 2: cross (A, G), told apart by 01",
        "Equivalent pairs: {(A, E), (B, H)}",
    ];
    assert_shows(
        &["minimize", "sessions/minimization.ron:table-filling-eight-states", "--method", "table"],
        "",
        &crosses,
    );
    assert_shows(
        &["minimize", "-"],
        "a b\n->*p p -",
        &["Add a trap state", "0-equivalence: [p] [trap]"],
    );
}

#[test]
fn sipser_builds_eight_states_for_his_example() {
    assert_shows(
        &["nfa", "re:(ab ∪ a)*", "--method", "sipser"],
        "",
        &["r3 = r1 r2 = ab", "r6 = r5* = (ab+a)*", "ε-NFA with 8 states"],
    );
}

#[test]
fn each_member_has_its_production() {
    assert_shows(
        &["first-follow", EXPRESSIONS],
        "",
        &["id ∈ FIRST(F), from F → id", ") ∈ FOLLOW(E), from F → ( E )", "F {(, id} {+, *, ), $}"],
    );
}

#[test]
fn the_parse_has_the_top_of_its_stack_on_the_right() {
    let rows = [
        "Stack Input Action",
        "$ E id + id $ E → T E′",
        "$ E′ T id + id $ T → F T′",
        "$ E′ T′ id id + id $ match id",
        "$ $ accept",
        "⇒ id + id",
        "Parse tree",
    ];
    assert_shows(&["ll1", EXPRESSIONS, "id+id"], "", &rows);
    assert_shows(
        &["ll1", EXPRESSIONS, "id+*id"],
        "",
        &["Expected ( or id, but found * at position 3"],
    );
}

#[test]
fn each_conflict_has_its_cause_and_a_cure() {
    assert_shows(
        &["ll1", "-"],
        "S -> Sa | b",
        &[
            "Conflict in M[S, b], between S → S a and S → b: left recursion",
            "Try remove-left-recursion",
        ],
    );
    assert_shows(&["ll1", "-"], "S -> ab | ac", &["FIRST/FIRST", "Try left-factor"]);
    assert_shows(
        &["ll1", "-"],
        "S -> Aa\nA -> a | eps",
        &["FIRST/FOLLOW", "Try substituting for A"],
    );
}

#[test]
fn rewritings_give_the_new_rules() {
    assert_shows(
        &["remove-left-recursion", "-"],
        "E -> E + id | id",
        &["E → id E′", "E′ → + id E′ | ε"],
    );
    assert_shows(
        &["left-factor", "-"],
        "S -> iEtS | iEtSeS | a\nE -> b",
        &["S → i E t S S′ | a", "S′ → e S | ε"],
    );
}

#[test]
fn ardens_example_goes_as_in_the_notes() {
    let machine = "sessions/automata-to-regexes.ron:contains-aa";
    let lines = [
        "A = Ab + Bb + ε",
        "B = Aa",
        "C = Ba + C(a+b)",
        "A = Ab + Aab + ε = A(b+ab) + ε",
        "A = (b+ab)*",
        "R = Q + RP",
        "The regex is (b+ab)*aa(a+b)*",
    ];
    assert_shows(&["regex", machine], "", &lines);
    assert_shows(
        &["regex", machine, "--method", "elimination"],
        "",
        &["The regex is (b+ab)*aa(a+b)*"],
    );
    assert_shows(
        &["regex", machine, "--method", "elimination", "--order", "A,C"],
        "",
        &["Order: A, C, B"],
    );
}

#[test]
fn both_proofs_of_the_course_hold_with_their_laws() {
    assert_shows(
        &["prove", "re:ε + 1*(011)*(1*(011)*)* = (1+011)*"],
        "",
        &["[ε + RR* = R*]", "(P*Q*)*", "The proof holds"],
    );
    assert_shows(
        &["prove", "re:(1+00*1) + (1+00*1)(0+10*1)*(0+10*1) = 0*1(0+10*1)*"],
        "",
        &["[distribution]", "The proof holds"],
    );
    let laws =
        ["[distribution]", "[ε + RR* = R*]", "[distribution]", "[ε + RR* = R*]", "The proof holds"];
    assert_shows(&["prove", "sessions/regex-laws.ron:second-proof"], "", &laws);
    assert_shows(
        &["prove", "-"],
        "a+b\n= b+a\n= ab = a",
        &["[commutativity]", "≠ ab", "link 2 is false. The word a is only in the left side"],
    );
}

#[test]
fn simplifying_names_a_law_a_line() {
    assert_shows(
        &["simplify", "re:(ε + a + ∅b)*(a*)* + a"],
        "",
        &["[annihilator]", "[identity]", "[(R + ε)* = R*]", "[(R*)* = R*]", "= a* [absorption]"],
    );
    assert_shows(
        &["simplify", "re:(1+00*1) + (1+00*1)(0+10*1)*(0+10*1)", "--result"],
        "",
        &["0*1(0+10*1)*"],
    );
}

#[test]
fn complementing_says_that_it_completes_first() {
    assert_shows(
        &["complement", "-"],
        "a b\n->p q -\n*q q q",
        &["Complete the DFA first", "F = {p, trap}"],
    );
}

#[test]
fn info_gives_the_size_of_the_language() {
    assert_shows(&["info", "re:(a+b){70}"], "", &["finite: 1180591620717411303424 words"]);
    assert_shows(
        &["info", "-"],
        "a\n->p q\n*q q\nr r",
        &["infinite", "not minimal", "r cannot be reached"],
    );
    assert_shows(&["info", "re:a∅"], "", &["empty"]);
}

#[test]
fn strings_have_their_pieces_and_powers() {
    assert_shows(&["prefixes", "re:aba"], "", &["All prefixes: {ε, a, ab, aba}"]);
    assert_shows(&["suffixes", "re:a*", "abc"], "", &["All suffixes: {ε, c, bc, abc}"]);
    assert_shows(&["substrings", "re:aba"], "", &["All substrings: {ε, a, b, ab, ba, aba}"]);
    assert_shows(&["sigma", "re:0+1", "2"], "", &["Σ^0 = {ε}", "Σ^2 = {00, 01, 10, 11}"]);
    assert_shows(&["power", "re:a+ab", "2"], "", &["L^2 = L^1 L = {aa, aab, aba, abab}"]);
}

#[test]
fn a_description_says_what_its_states_remember() {
    assert_shows(
        &["design", "lang:over {0,1} ends with 00"],
        "",
        &["q1 q2 q0 last symbols read: 0", "L = (0+1)*00"],
    );
    assert_shows(
        &["design", "lang:over {0,1} binary multiple of 3"],
        "",
        &["q2 q1 q2 value mod 3: remainder 2"],
    );
}

#[test]
fn a_word_is_pumped_at_its_first_repeated_state() {
    let lines = [
        "the first state to repeat is q2",
        "x = 10, y = 1, z = 01",
        "k = 0: xyᵏz = 1001, accepted",
        "k = 2: xyᵏz = 101101, accepted",
    ];
    assert_shows(&["pump", "sessions/pumping.ron:pump-a-word", "10101"], "", &lines);
}

#[test]
fn a_bad_word_loses_the_game_and_a_good_one_wins_it() {
    let winners = [
        ("0n1n", "0ⁿ1ⁿ"),
        ("0n10n", "0^n 1 0^n"),
        ("0n12n", "0^n 1^2n"),
        ("0n1m2n", "0^n 1 2^n"),
        ("0n1m", "0^n1^n"),
        ("brackets", "(^n)^n"),
        ("ww", "(0^n1)^2"),
        ("squares", "0^(n^2)"),
        ("cubes", "0^{n*n*n}"),
        ("powers-of-two", "0^(2^n)"),
    ];
    for ((language, word), n) in
        winners.into_iter().flat_map(|winner| [(winner, "3"), (winner, "5")])
    {
        assert_shows(
            &["pumping-game", language, word, "--k", "2", "--n", n],
            "",
            &["The argument for every n", "it is not regular", "won"],
        );
    }
    for (language, word) in
        [("ww", "0^2n"), ("brackets", "()()()"), ("0n1m2n", "0 1^n 2"), ("0n1m", "1^n")]
    {
        assert_shows(
            &["pumping-game", language, word],
            "",
            &["The adversary splits it: x = ", "You lose", "lost"],
        );
        assert_eq!(run(&["pumping-game", language, word], "").status, 1);
    }
    assert_shows(
        &["pumping-game", "0n1m", "0^n1^n", "--k", "0"],
        "",
        &["still in the language", "lost"],
    );
}
