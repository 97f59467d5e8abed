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
