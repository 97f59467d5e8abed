//! The pumping lemma for regular languages: on a DFA, and as a game.

use rustc_hash::FxHashMap;

use super::automaton::StateId;

/// w = xyz, where x is the first `from` symbols and xy the first `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    pub from: usize,
    pub to: usize,
}

impl Split {
    pub fn parts<T>(self, word: &[T]) -> [&[T]; 3] {
        [&word[..self.from], &word[self.from..self.to], &word[self.to..]]
    }

    /// xyᵏz
    pub fn pumped<T: Copy>(self, word: &[T], times: usize) -> Vec<T> {
        let [x, y, z] = self.parts(word);
        [x, &y.repeat(times), z].concat()
    }
}

/// Where a run first comes back to a state that it has been in.
pub fn first_repeat(run: &[StateId]) -> Option<Split> {
    let mut seen = FxHashMap::default();
    run.iter()
        .enumerate()
        .find_map(|(to, state)| seen.insert(state, to).map(|from| Split { from, to }))
}

/// The languages of the game. None is regular.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// 0ⁿ1ⁿ
    Equal,
    /// 0ⁿ10ⁿ
    Mirrored,
    /// 0ⁿ1²ⁿ
    Doubled,
    /// 0ⁿ1ᵐ2ⁿ
    Outer,
    /// 0ⁿ1ᵐ with n ≤ m
    AtMost,
    Balanced,
    /// ww
    Copy,
    Squares,
    Cubes,
    PowersOfTwo,
}

/// The lengths of the blocks, if the word is a block of each of these symbols in turn.
fn blocks<const N: usize>(mut word: &[char], symbols: [char; N]) -> Option<[usize; N]> {
    let lengths = symbols.map(|symbol| {
        let length = word.iter().take_while(|&&next| next == symbol).count();
        word = &word[length..];
        length
    });
    word.is_empty().then_some(lengths)
}

impl Language {
    pub const ALL: [Self; 10] = [
        Self::Equal,
        Self::Mirrored,
        Self::Doubled,
        Self::Outer,
        Self::AtMost,
        Self::Balanced,
        Self::Copy,
        Self::Squares,
        Self::Cubes,
        Self::PowersOfTwo,
    ];

    pub fn contains(self, word: &[char]) -> bool {
        let is_power = |exponent| {
            blocks(word, ['0']).is_some_and(|[n]| {
                (0..=n).map(|root| root.pow(exponent)).find(|&power| power >= n) == Some(n)
            })
        };
        match self {
            Self::Equal => blocks(word, ['0', '1']).is_some_and(|[n, m]| n == m),
            Self::Mirrored => {
                blocks(word, ['0', '1', '0']).is_some_and(|[n, ones, m]| n == m && ones == 1)
            }
            Self::Doubled => blocks(word, ['0', '1']).is_some_and(|[n, m]| 2 * n == m),
            Self::Outer => blocks(word, ['0', '1', '2']).is_some_and(|[n, _, m]| n == m),
            Self::AtMost => blocks(word, ['0', '1']).is_some_and(|[n, m]| n <= m),
            Self::Balanced => {
                let deeper = |depth: usize, &bracket: &char| match bracket {
                    '(' => Some(depth + 1),
                    ')' => depth.checked_sub(1),
                    _ => None,
                };
                word.iter().try_fold(0, deeper) == Some(0)
            }
            Self::Copy => {
                word.iter().all(|symbol| matches!(symbol, '0' | '1'))
                    && word[..word.len() / 2] == word[word.len() / 2..]
            }
            Self::Squares => is_power(2),
            Self::Cubes => is_power(3),
            Self::PowersOfTwo => blocks(word, ['0']).is_some_and(|[n]| n.is_power_of_two()),
        }
    }
}

/// A legal split, with each k that pumps the word out of the language.
pub struct Trial {
    pub split: Split,
    pub escapes: Vec<usize>,
}

/// The largest k that is tried. By then y alone outnumbers the rest of the word.
pub fn most_pumps(word: &[char]) -> usize {
    word.len() + 2
}

/// Every split with |xy| ≤ n and y ≠ ε, the hardest for the player first.
pub fn trials(language: Language, word: &[char], n: usize) -> Vec<Trial> {
    let splits = (1..=n.min(word.len())).flat_map(|to| (0..to).map(move |from| Split { from, to }));
    let trial = |split: Split| Trial {
        split,
        escapes: (0..=most_pumps(word))
            .filter(|&k| !language.contains(&split.pumped(word, k)))
            .collect(),
    };
    let mut trials: Vec<Trial> = splits.map(trial).collect();
    // Among equals, a split with a real x and a long y is the less obvious.
    trials.sort_by_key(|trial| {
        (
            trial.escapes.len(),
            std::cmp::Reverse((
                trial.escapes.first().copied(),
                trial.split.from.min(1),
                trial.split.to - trial.split.from,
            )),
        )
    });
    trials
}
