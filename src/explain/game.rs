//! The pumping game: we name n, the player chooses w, we split it, the player chooses k.

use crate::notation::spelling::count;
use crate::theory::pumping::{Language, Lemma, Split, Trial, most_pumps, trials};
use crate::working::coaching::Coaching;
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Role, Text, text};

pub struct Entry {
    pub name: &'static str,
    pub definition: &'static str,
    /// A word that wins for every n, as it is typed.
    pub winning_word: &'static str,
    /// What |xy| ≤ n forces, then the k to choose and why it works.
    argument: [&'static str; 2],
}

pub fn entry(language: Language) -> Entry {
    const ZEROS: &str = "y is m 0s of the first block, for some m from 1 to n";
    const ANY: &str = "y is m 0s, for some m from 1 to n";
    let (name, definition, winning_word, argument) = match language {
        Language::Equal => {
            ("0n1n", "0ⁿ1ⁿ", "0^n 1^n", [ZEROS, "k = 2 gives n + m 0s but only n 1s"])
        }
        Language::Mirrored => (
            "0n10n",
            "0ⁿ10ⁿ",
            "0^n 1 0^n",
            [ZEROS, "k = 2 gives n + m 0s before the 1 but only n after it"],
        ),
        Language::Doubled => (
            "0n12n",
            "0ⁿ1²ⁿ",
            "0^n 1^(2n)",
            [ZEROS, "k = 2 gives n + m 0s, which would need more than the 2n 1s"],
        ),
        Language::Outer => {
            ("0n1m2n", "0ⁿ1ᵐ2ⁿ", "0^n 1 2^n", [ZEROS, "k = 2 gives n + m 0s but only n 2s"])
        }
        Language::AtMost => (
            "0n1m",
            "0ⁿ1ᵐ with n ≤ m",
            "0^n 1^n",
            [ZEROS, "k = 2 gives n + m 0s, more than the n 1s"],
        ),
        Language::Balanced => (
            "brackets",
            "balanced ( and )",
            "(^n )^n",
            [
                "y is m opening brackets, for some m from 1 to n",
                "k = 2 opens n + m brackets but closes only n",
            ],
        ),
        Language::Copy => (
            "ww",
            "ww, for any w over {0, 1}",
            "0^n 1 0^n 1",
            [
                ZEROS,
                "k = 2 puts n + m 0s before the first 1 and n before the second, but equal halves would each end in one of the 1s",
            ],
        ),
        Language::ThreeEqual => (
            "anbncn",
            "aⁿbⁿcⁿ",
            "a^n b^n c^n",
            [
                "vxy is too short to hold both an a and a c",
                "k = 2 adds to one or two of the letters, but not to all three",
            ],
        ),
        Language::Rising => (
            "aibjck",
            "aⁱbʲcᵏ with i ≤ j ≤ k",
            "a^n b^n c^n",
            [
                "vy has no c, or else it has no a",
                "with no c, k = 2 gives too many as or bs; with no a, k = 0 leaves too few bs or cs",
            ],
        ),
        Language::Crossed => (
            "anbmcndm",
            "aⁿbᵐcⁿdᵐ",
            "a^n b^n c^n d^n",
            [
                "vxy lies within two blocks that are next to each other",
                "k = 2 adds to a block, but not to the one that must match it",
            ],
        ),
        Language::Repeated => (
            "ww",
            "ww, for any w over {a, b}",
            "a^n b^n a^n b^n",
            [
                "vxy lies within two blocks that are next to each other",
                "k = 0 shortens a block, but not the other block of that letter, so the halves differ",
            ],
        ),
        Language::SquareLength => (
            "squares",
            "aⁿ for n a square",
            "a^(n^2)",
            [
                "vy is m as, for some m from 1 to n",
                "k = 2 gives the length n² + m, which lies strictly between n² and (n + 1)²",
            ],
        ),
        Language::Squares => (
            "squares",
            "0ⁿ for n a square",
            "0^(n^2)",
            [ANY, "k = 2 gives the length n² + m, which lies strictly between n² and (n + 1)²"],
        ),
        Language::Cubes => (
            "cubes",
            "0ⁿ for n a cube",
            "0^(n^3)",
            [ANY, "k = 2 gives the length n³ + m, which lies strictly between n³ and (n + 1)³"],
        ),
        Language::PowersOfTwo => (
            "powers-of-two",
            "0ⁿ for n a power of two",
            "0^(2^n)",
            [
                ANY,
                "k = 2 gives the length 2ⁿ + m, strictly between 2ⁿ and twice that, since m ≤ n < 2ⁿ",
            ],
        ),
    };
    Entry { name, definition, winning_word, argument }
}

/// With a long block written as a power.
pub fn written(word: &[char]) -> Text {
    let block = |block: &[char]| {
        if block.len() > 9 {
            format!(" {}^({}) ", block[0], block.len())
        } else {
            block.iter().collect()
        }
    };
    let blocks: String = word.chunk_by(|left, right| left == right).map(block).collect();
    if word.is_empty() {
        text!("ε")
    } else {
        Text::new(Role::Symbol, &blocks.split_whitespace().collect::<Vec<_>>().join(" "))
    }
}

/// How a lemma is worded.
pub struct Wording {
    pub class: &'static str,
    pub parts: &'static [&'static str],
    pub pumped: &'static str,
    pub conditions: &'static str,
}

pub fn wording(lemma: Lemma) -> Wording {
    match lemma {
        Lemma::Regular => Wording {
            class: "regular",
            parts: &["x", "y", "z"],
            pumped: "xyᵏz",
            conditions: "|xy| ≤ n and y ≠ ε",
        },
        Lemma::ContextFree => Wording {
            class: "context-free",
            parts: &["u", "v", "x", "y", "z"],
            pumped: "uvᵏxyᵏz",
            conditions: "|vxy| ≤ n and vy ≠ ε",
        },
    }
}

pub fn split_line(lemma: Lemma, word: &[char], split: Split) -> Text {
    Text::join(
        wording(lemma)
            .parts
            .iter()
            .zip(split.parts(word))
            .map(|(name, part)| text!("{} = {}", name, written(part))),
        ", ",
    )
}

pub enum Standing {
    NeedsWord,
    /// The word is not a legal move, for this reason.
    Illegal(Text),
    /// No k works against this split.
    Beaten(Split),
    NeedsK(Split),
    Missed(Split),
    Won(Split),
}

pub fn play(
    language: Language,
    n: usize,
    word: Option<&[char]>,
    k: Option<usize>,
    paper: &mut Paper,
) -> Standing {
    let Entry { definition, winning_word, argument, .. } = entry(language);
    let Wording { class, conditions, pumped: pumped_word, .. } = wording(language.lemma());
    paper.part(text!("Pumping game: {}", definition));
    let opening = text!(
        "If it were {}, every word of n symbols or more in it could be pumped. Choose one that cannot.",
        class
    );
    paper.step(Step::new(text!("The adversary names n = {}", n)).because(opening));
    let Some(word) = word else { return Standing::NeedsWord };

    let chosen = Step::new(text!("You choose w = {}", written(word)));
    let fault = match (language.contains(word), word.len() >= n) {
        (false, _) => Some(text!(
            "{} is not in the language, so the lemma says nothing of it.",
            written(word)
        )),
        (true, false) => Some(text!(
            "{} is shorter than n = {}, so the lemma says nothing of it.",
            written(word),
            n
        )),
        (true, true) => None,
    };
    let trials = if fault.is_none() { trials(language, word, n) } else { Vec::new() };
    let Some(Trial { split, escapes }) = trials.first() else {
        let fault = fault.unwrap_or_default();
        paper.step(chosen.because(fault.clone()).verdict(false));
        return Standing::Illegal(fault);
    };
    paper.step(chosen.because(text!(
        "It is in the language and has at least n symbols. The split is not yours to choose."
    )));
    let tried = text!(
        "It tried {} with {}, and plays the one that leaves you the fewest winning k.",
        count(trials.len(), "split"),
        conditions
    );
    paper.coach(Coaching::unaskable);
    paper.step(
        Step::new(text!("The adversary splits it: "))
            .finds(
                text!("How can it be split?"),
                Value::One(split_line(language.lemma(), word, *split)),
            )
            .because(tried),
    );

    let pumped = |k| text!("k = {}: {} = {}", k, pumped_word, written(&split.pumped(word, k)));
    if escapes.is_empty() && k.is_none_or(|k| language.contains(&split.pumped(word, k))) {
        let examples = Text::join([0, 2, 3].map(|k| text!("{}, in the language", pumped(k))), "\n");
        let reason = text!(
            "This split stays in the language for every k tried, up to {}. Choose a w that leaves no such split.",
            most_pumps(word)
        );
        paper.step(
            Step::new(text!("{}\nYou lose with this w", examples)).because(reason).verdict(false),
        );
        return Standing::Beaten(*split);
    }
    let Some(k) = k else { return Standing::NeedsK(*split) };
    if language.contains(&split.pumped(word, k)) {
        let reason = text!(
            "The word is still in the language. Your w can win against this split, with another k."
        );
        paper.step(Step::new(text!("You choose {}", pumped(k))).because(reason).verdict(false));
        return Standing::Missed(*split);
    }
    let reason = text!(
        "That is not in the language, and every other split has such a k too. You win for n = {}.",
        n
    );
    paper.step(Step::new(text!("You choose {}", pumped(k))).because(reason).verdict(true));

    let lines = [
        text!("You win. The argument for every n, with a w that always works:"),
        text!("Suppose that the language is {}, and let n be its pumping length.", class),
        text!("Take w = {}, which is in it and has at least n symbols.", winning_word),
        text!("For any split with {}, {}.", conditions, argument[0]),
        text!("Then {}.", argument[1]),
        text!(
            "So this {} is not in the language, against the lemma: it is not {}.",
            pumped_word,
            class
        ),
    ];
    paper
        .step(Step::new(Text::join(lines, "\n")).because(text!(
            "A proof must win for every n and every split, not only for one game."
        )));
    Standing::Won(*split)
}
