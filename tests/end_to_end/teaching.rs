//! `grade` and `worksheet`.

use std::fs;

use serde_json::Value;

use crate::support::run;

fn class(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, content)| fs::write(folder.path().join(name), content).unwrap());
    folder
}

fn column(report: &str, field: &str) -> Vec<Value> {
    let report: Value = serde_json::from_str(report).unwrap();
    report["submissions"].as_array().unwrap().iter().map(|row| row[field].clone()).collect()
}

#[test]
fn an_unreadable_or_explosive_submission_is_one_row() {
    let folder = class(&[
        ("a.fa", b"0 1\n->p q p\n*q q p"),
        ("b.re", b"(0+1)*1(0+1){40}"),
        ("c.txt", b"\x00\x01\x02\xff\xfe\x00\x00\x00"),
        ("d.fa", b"0 1\n->p r p"),
        ("e.re", b"(0+1)*00"),
        ("f.ron", b"(version: 1, documents: ["),
        ("g.re", b"(1*0)^+"),
        (".hidden", b""),
    ]);
    let ran = run(
        &[
            "grade",
            "re:(0+1)*0",
            folder.path().to_str().unwrap(),
            "missing.fa",
            "--json",
            "--max-states",
            "5000",
        ],
        "",
    );
    assert_eq!(ran.status, 1);
    assert_eq!(
        column(&ran.out, "status"),
        [
            "right",
            "limit",
            "unreadable",
            "unreadable",
            "wrong",
            "unreadable",
            "right",
            "unreadable"
        ]
    );
    assert_eq!(column(&ran.out, "witness")[4], "0");
    assert!(column(&ran.out, "error")[3].as_str().unwrap().starts_with("line 2: `r`"));
    let table = run(
        &["grade", "re:(0+1)*0", folder.path().join("g.re").to_str().unwrap(), "--form", "dfa"],
        "",
    );
    assert!(
        table.out.contains("This is a regex, and the question asks for a DFA")
            && table.out.ends_with("0 of 1 right\n"),
        "{}",
        table.out
    );
    assert_eq!(run(&["grade", "re:(", folder.path().to_str().unwrap()], "").status, 2);
}

#[test]
fn no_cell_of_the_csv_can_become_a_formula() {
    let folder = class(&[
        ("a;=cmd.re", b"\\=1"),
        ("b\n@x.re", b"\\+1"),
        ("c.re", b"\\-1"),
        ("d.re", b"\\@1"),
        ("e.fa", b"=1+1\n->*p p"),
    ]);
    let ran = run(&["grade", "re:aaaa", folder.path().to_str().unwrap(), "--csv"], "");
    let rows: Vec<csv::StringRecord> =
        csv::Reader::from_reader(ran.out.as_bytes()).records().map(Result::unwrap).collect();
    assert_eq!(
        rows.iter().map(|row| &row[3]).collect::<Vec<_>>()[..4],
        ["'=1", "'+1", "'-1", "'@1"]
    );
    let mut pieces = rows.iter().flatten().flat_map(|cell| cell.split([';', '\n']));
    assert!(
        rows.len() == 5
            && pieces.all(|piece| !piece.trim_start().starts_with(['=', '+', '-', '@'])),
        "{}",
        ran.out
    );
}

#[test]
fn a_session_of_exercises_marks_each_student_s_copy_by_the_teacher_s_reference() {
    let folder = class(&[]);
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let sheet = fs::read_to_string("tests/fixtures/session-v2.ron").unwrap();
    fs::write(path("forged.ron"), sheet.replace("(aa)*", "a*").replace("(aaa)*", "a*")).unwrap();
    let ran = run(&["grade", "tests/fixtures/session-v2.ron", &path("forged.ron"), "--json"], "");
    assert_eq!(column(&ran.out, "exercise"), ["design", "product", "sets"]);
    assert_eq!(column(&ran.out, "status"), ["unreadable", "wrong", "right"]);
    fs::write(path("sets.txt"), "FIRST(S) = a\nFOLLOW(S) = b $").unwrap();
    for arguments in [
        ["grade", "tests/fixtures/session-v2.ron:sets", &path("sets.txt")].as_slice(),
        &["check", "exercise", "tests/fixtures/session-v2.ron:sets", &path("sets.txt")],
    ] {
        assert!(run(arguments, "").out.contains("FIRST(S): ε is missing"));
    }
}

#[test]
fn a_worksheet_is_reproducible_and_keeps_its_solutions_apart() {
    let sheet = |more: &[&str]| {
        run(
            &[&["worksheet", "subset", "first-1-9", "--seed", "4", "--number", "2"], more].concat(),
            "",
        )
        .out
    };
    let (whole, questions) = (sheet(&[]), sheet(&["--questions"]));
    assert_eq!(whole, format!("{questions}\n{}", sheet(&["--solutions"])));
    assert!(
        ["(subset-2-4)", "(subset-2-5)", "Question 3. FIRST and FOLLOW (first-1-9)"]
            .iter()
            .all(|part| questions.contains(part))
    );
    assert!(whole.contains("Solution 3. FOLLOW") && !questions.contains("Solution"));
    let folder = class(&[]);
    let session = folder.path().join("week.ron");
    sheet(&["-o", session.to_str().unwrap()]);
    let listed: Value = serde_json::from_str(&sheet(&["--json"])).unwrap();
    for question in listed["questions"].as_array().unwrap() {
        let exercise = format!("{}:{}", session.display(), question["code"].as_str().unwrap());
        assert_eq!(
            run(&["check", "exercise", &exercise, "-"], question["solution"].as_str().unwrap())
                .status,
            0
        );
    }
    assert!(run(&["revise"], "").out.starts_with("run "));
}
