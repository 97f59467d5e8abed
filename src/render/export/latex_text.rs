//! Any text as LaTeX that pdflatex sets with no package.

use unicode_normalization::UnicodeNormalization;

use crate::notation::spelling::{Signs, subscript_digit};
use crate::render::respell::respell;
use crate::working::text::{Role, Text};

/// Each sign, then its command in mathematics.
const MATHEMATICS: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi \
    π pi ρ rho σ sigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi \
    Ω Omega ∅ emptyset ∪ cup ∩ cap ∈ in ∉ notin ⊆ subseteq ≤ leq ≥ geq ≠ neq ≡ equiv → rightarrow ← leftarrow ⇒ Rightarrow ⊢ vdash \
    × times ÷ div · cdot • bullet ∘ circ … ldots ✓ surd ✗ times ∧ wedge ∨ vee ¬ neg ± pm ∞ infty ⊥ bot ⊣ dashv ↑ uparrow ␣ sqcup";
const RAISED: [(char, &str); 10] = [
    ('ⁱ', "i"),
    ('ʲ', "j"),
    ('⁺', "+"),
    ('⁻', "-"),
    ('¹', "1"),
    ('²', "2"),
    ('³', "3"),
    ('ⁿ', "n"),
    ('ᵐ', "m"),
    ('ᵏ', "k"),
];
const ACCENTS: [(char, char); 11] = [
    ('\u{300}', '`'),
    ('\u{301}', '\''),
    ('\u{302}', '^'),
    ('\u{303}', '~'),
    ('\u{304}', '='),
    ('\u{306}', 'u'),
    ('\u{307}', '.'),
    ('\u{308}', '"'),
    ('\u{30a}', 'r'),
    ('\u{30c}', 'v'),
    ('\u{327}', 'c'),
];
const LETTERS: [(char, &str); 9] = [
    ('ß', "ss"),
    ('æ', "ae"),
    ('Æ', "AE"),
    ('œ', "oe"),
    ('ø', "o"),
    ('Ø', "O"),
    ('ł', "l"),
    ('Ł', "L"),
    ('£', "pounds"),
];
/// A stretch with no space may be broken after this many characters.
const LONGEST_WORD: usize = 24;

fn sign(character: char) -> String {
    let mathematics = |command: &str| format!("\\ensuremath{{{command}}}");
    let mut table =
        MATHEMATICS.split_whitespace().skip_while(|entry| entry.parse() != Ok(character));
    match character {
        '#' | '$' | '%' | '&' => format!("\\{character}"),
        '{' | '}' => mathematics(&format!("\\{character}")),
        '<' | '>' | '|' | '+' | '=' => mathematics(&format!("{{{character}}}")),
        '*' => mathematics("{*}"),
        // The typewriter font has every ASCII sign in its own place.
        '\\' | '_' | '^' | '~' | '"' | '`' => {
            format!("\\texttt{{\\upshape\\char{}}}", u32::from(character))
        }
        // After `\\`, or in a ligature, these would mean something else.
        '[' | ']' | '-' | '\'' | '!' | '?' => format!("{{{character}}}"),
        '–' | '−' | '—' => "--".to_owned(),
        '′' => mathematics("'"),
        ' '..='~' => character.to_string(),
        _ if let Some(name) = table.nth(1) => mathematics(&format!("{{\\{name}}}")),
        _ if let Some(digit) = subscript_digit(character) => mathematics(&format!("{{}}_{digit}")),
        _ if let Some((_, raised)) = RAISED.iter().find(|(own, _)| *own == character) => {
            mathematics(&format!("{{}}^{raised}"))
        }
        _ if let Some((_, name)) = LETTERS.iter().find(|(own, _)| *own == character) => {
            format!("{{\\{name}}}")
        }
        _ => match [character].into_iter().nfd().collect::<Vec<_>>()[..] {
            [letter, mark]
                if letter.is_ascii_alphabetic()
                    && let Some((_, accent)) = ACCENTS.iter().find(|(own, _)| *own == mark) =>
            {
                format!("\\{accent}{{{letter}}}")
            }
            _ => format!("\\texttt{{[U+{:04X}]}}", u32::from(character)),
        },
    }
}

pub fn escaped(text: &str) -> String {
    text.split("δ̂")
        .map(|piece| piece.chars().map(sign).collect::<String>())
        .collect::<Vec<_>>()
        .join("\\ensuremath{\\hat\\delta}")
}

/// On one line. Names are in italics, and symbols in typewriter type.
pub fn inline(text: &Text, signs: Signs) -> String {
    let (mut written, mut unbroken) = (String::new(), 0);
    for (run, role) in text.runs() {
        let run = respell(run, role, Signs { is_ascii: false, ..signs }).replace(['\t', '\n'], " ");
        let characters: Vec<char> = run.chars().collect();
        for piece in
            characters.chunks(if run.contains(' ') { characters.len() } else { LONGEST_WORD })
        {
            unbroken = piece
                .iter()
                .rev()
                .position(|&character| character == ' ')
                .unwrap_or(unbroken + piece.len());
            let piece = escaped(&String::from_iter(piece));
            written += &match role {
                Role::State | Role::Nonterminal => format!("\\textit{{{piece}}}"),
                Role::Symbol => format!("\\texttt{{{piece}}}"),
                Role::RegexSign => piece.replace("{{*}}", "{{}^*}"),
                Role::Ours | Role::Verbatim => piece,
            };
            if unbroken >= LONGEST_WORD {
                (written, unbroken) = (written + "\\allowbreak%\n", 0);
            }
        }
    }
    written
}
