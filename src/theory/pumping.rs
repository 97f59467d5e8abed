//! The pumping lemma on a DFA, and both lemmas as games.

use rustc_hash::FxHashMap;

use super::automaton::StateId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    Regular,
    ContextFree,
}

/// w = xyz, where x is the first `from` symbols and xy the first `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    pub from: usize,
    pub to: usize,
    /// For w = uvxyz, that stretch is v and this one is y.
    pub second: Option<(usize, usize)>,
}

impl Split {
    /// Three or five, of which the second and the fourth are pumped.
    pub fn parts<T>(self, word: &[T]) -> Vec<&[T]> {
        let second = self.second.into_iter().flat_map(<[usize; 2]>::from);
        let bounds: Vec<usize> =
            [0, self.from, self.to].into_iter().chain(second).chain([word.len()]).collect();
        bounds.windows(2).map(|ends| &word[ends[0]..ends[1]]).collect()
    }

    /// xyᵏz, or uvᵏxyᵏz
    pub fn pumped<T: Copy>(self, word: &[T], times: usize) -> Vec<T> {
        self.parts(word)
            .into_iter()
            .zip([1, times, 1, times, 1])
            .flat_map(|(part, times)| part.repeat(times))
            .collect()
    }
}

/// Where a run first comes back to a state that it has been in.
pub fn first_repeat(run: &[StateId]) -> Option<Split> {
    let mut seen = FxHashMap::default();
    run.iter()
        .enumerate()
        .find_map(|(to, state)| seen.insert(state, to).map(|from| Split { from, to, second: None }))
}

/// The languages of the games. None is regular, and the last five are not context-free.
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
    /// aⁿbⁿcⁿ
    ThreeEqual,
    /// aⁱbʲcᵏ with i ≤ j ≤ k
    Rising,
    /// aⁿbᵐcⁿdᵐ
    Crossed,
    /// ww over a and b
    Repeated,
    /// aⁿ for n a square
    SquareLength,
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
    pub fn of(lemma: Lemma) -> &'static [Self] {
        match lemma {
            Lemma::Regular => &[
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
            ],
            Lemma::ContextFree => {
                &[Self::ThreeEqual, Self::Repeated, Self::Rising, Self::Crossed, Self::SquareLength]
            }
        }
    }

    pub fn lemma(self) -> Lemma {
        if Self::of(Lemma::Regular).contains(&self) { Lemma::Regular } else { Lemma::ContextFree }
    }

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
            Self::ThreeEqual => {
                blocks(word, ['a', 'b', 'c']).is_some_and(|[i, j, k]| i == j && j == k)
            }
            Self::Rising => {
                blocks(word, ['a', 'b', 'c']).is_some_and(|lengths| lengths.is_sorted())
            }
            Self::Crossed => {
                blocks(word, ['a', 'b', 'c', 'd']).is_some_and(|[i, j, k, l]| i == k && j == l)
            }
            Self::Repeated => {
                word.iter().all(|symbol| matches!(symbol, 'a' | 'b'))
                    && word[..word.len() / 2] == word[word.len() / 2..]
            }
            Self::SquareLength => blocks(word, ['a']).is_some_and(|[n]| n.isqrt().pow(2) == n),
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

/// With |xy| ≤ n and y ≠ ε; or with |vxy| ≤ n and vy ≠ ε.
fn legal_splits(lemma: Lemma, length: usize, n: usize) -> Vec<Split> {
    let mut splits = Vec::new();
    if lemma == Lemma::Regular {
        splits.extend(
            (1..=n.min(length))
                .flat_map(|to| (0..to).map(move |from| Split { from, to, second: None })),
        );
        return splits;
    }
    for (from, end) in
        (0..length).flat_map(|from| (from + 1..=length.min(from + n)).map(move |end| (from, end)))
    {
        let inner = (from..=end).flat_map(|to| (to..=end).map(move |start| (to, start)));
        splits.extend(inner.filter(|&inner| inner != (from, end)).map(|(to, start)| Split {
            from,
            to,
            second: Some((start, end)),
        }));
    }
    splits
}

/// Every legal split, the hardest for the player first.
pub fn trials(language: Language, word: &[char], n: usize) -> Vec<Trial> {
    // There are many more splits into five, so for those a large k is only tried if no small one works.
    const SMALL: usize = 3;
    let trial = |split: Split| {
        let mut escapes = Vec::new();
        for k in 0..=most_pumps(word) {
            if split.second.is_some() && k > SMALL && !escapes.is_empty() {
                break;
            }
            escapes.extend((!language.contains(&split.pumped(word, k))).then_some(k));
        }
        Trial { split, escapes }
    };
    let mut trials: Vec<Trial> =
        legal_splits(language.lemma(), word.len(), n).into_iter().map(trial).collect();
    // Among equals, a split with a real x and a long y is the less obvious.
    trials.sort_by_key(|trial| {
        (
            trial.escapes.len(),
            std::cmp::Reverse((
                trial.escapes.first().copied(),
                trial.split.from.min(1)
                    + trial
                        .split
                        .parts(word)
                        .iter()
                        .skip(3)
                        .filter(|part| !part.is_empty())
                        .count(),
                trial.split.to - trial.split.from,
            )),
        )
    });
    trials
}
