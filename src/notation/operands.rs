//! The arguments of operations that have a notation of their own.

use std::collections::BTreeSet;

use super::clean::Cleaned;
use super::spelling::{excerpt, is_epsilon, leading_arrow};
use super::word::read_word;
use crate::theory::automaton::combine::Homomorphism;
use crate::theory::symbols::Alphabet;

/// `0=ab 1=ε`. An image is cut against `target` if that is known, and otherwise at its commas or letters.
pub fn read_homomorphism(
    arguments: &[String],
    target: Option<&Alphabet>,
) -> Result<Homomorphism, String> {
    let mut source = Alphabet::default();
    let mut images: Vec<Vec<String>> = Vec::new();
    for argument in arguments {
        let text = &*Cleaned::new(argument).text;
        let sign = text.char_indices().skip(1).find_map(|(offset, c)| {
            Some((offset, leading_arrow(&text[offset..]).or((c == '=').then_some("="))?.len()))
        });
        let Some((offset, length)) = sign else {
            return Err(format!(
                "expected a symbol and its image, such as 0=ab or 1=eps, but found `{}`",
                excerpt(text)
            ));
        };
        let (symbol, image) =
            (text[..offset].trim(), text[offset + length..].trim().trim_end_matches(','));
        if is_epsilon(symbol) || source.find(symbol).is_some() {
            return Err(format!(
                "`{}` cannot have this image: expected one image for each symbol",
                excerpt(symbol)
            ));
        }
        source.intern(symbol);
        images.push(if target.is_none() && image.contains([',', ' ']) {
            image
                .split([',', ' '])
                .filter(|part| !part.is_empty() && !is_epsilon(part))
                .map(str::to_owned)
                .collect()
        } else {
            let word = read_word(image, target.unwrap_or(&Alphabet::default()));
            word.symbols.iter().map(|&symbol| word.names[symbol].to_owned()).collect()
        });
    }
    let used: Alphabet = images.iter().flatten().collect::<BTreeSet<_>>().into_iter().collect();
    let mut target = target.map_or(used.clone(), |known| known.merged(&used));
    let images =
        images.iter().map(|image| image.iter().map(|name| target.intern(name)).collect()).collect();
    Ok(Homomorphism { source, target, images })
}

/// A word of the pumping game, such as `0^n 1^(2n)`, `(01)^n` or `0ⁿ1ⁿ`, written out for this n.
/// Where brackets are symbols, they do not group.
pub fn read_pattern(
    text: &str,
    n: usize,
    brackets_group: bool,
    max_length: usize,
) -> Result<Vec<char>, String> {
    let raised = [("²ⁿ", "^(2n)"), ("³ⁿ", "^(3n)"), ("ⁿ", "^n"), ("²", "^2"), ("³", "^3")];
    let text = raised.iter().fold(Cleaned::new(text).text.into_owned(), |text, (sign, plain)| {
        text.replace(sign, plain)
    });
    let too_long = || format!("w passes the limit of {max_length} symbols");
    let (mut word, mut groups, mut last) = (Vec::new(), Vec::new(), None);
    let mut rest = if is_epsilon(text.trim()) { "" } else { &text };
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        match character {
            ' ' | ',' => {}
            '(' if brackets_group => groups.push(word.len()),
            ')' if brackets_group => last = Some(groups.pop().ok_or("this `)` closes nothing")?),
            '^' => {
                let unit = word.split_off(last.take().ok_or("expected a symbol before `^`")?);
                let times = Exponent { rest: &mut rest, n, depth: 0 }
                    .bare()
                    .ok_or("expected a power such as ^n, ^3, ^(16), ^(2n) or ^(n^2+1)")?;
                word.extend(
                    Some(times)
                        .filter(|times| times.saturating_mul(unit.len()) <= max_length)
                        .map(|times| unit.repeat(times))
                        .ok_or_else(too_long)?,
                );
            }
            symbol => {
                last = Some(word.len());
                word.push(symbol);
            }
        }
        if word.len() > max_length {
            return Err(too_long());
        }
    }
    if groups.is_empty() { Ok(word) } else { Err("expected `)`".to_owned()) }
}

/// Arithmetic in n. Anything too large saturates, and is then refused as too long.
struct Exponent<'a, 'text> {
    rest: &'a mut &'text str,
    n: usize,
    depth: usize,
}

impl Exponent<'_, '_> {
    fn take(&mut self, signs: &[char]) -> bool {
        self.rest.trim_start().strip_prefix(signs).map(|rest| *self.rest = rest).is_some()
    }

    /// Outside brackets a power is one digit, `n` or `2n`, since what follows is more of the word.
    fn bare(&mut self) -> Option<usize> {
        let Some(digit) = self.rest.chars().next()?.to_digit(10) else { return self.atom() };
        *self.rest = &self.rest[1..];
        // `0^21^2` is two powers, but `0^16` could be either reading.
        let next = self.rest.strip_prefix(|next: char| next.is_ascii_digit());
        if next.is_some_and(|after| !after.starts_with('^')) {
            return None;
        }
        Some(digit as usize * if self.rest.starts_with('n') { self.atom()? } else { 1 })
    }

    fn atom(&mut self) -> Option<usize> {
        if self.take(&['n', 'p']) {
            return Some(self.n);
        }
        if self.depth < 20 && self.take(&['(', '{']) {
            self.depth += 1;
            return self.sum().filter(|_| self.take(&[')', '}']));
        }
        let text = self.rest.trim_start();
        let (digits, rest) =
            text.split_at(text.find(|next: char| !next.is_ascii_digit()).unwrap_or(text.len()));
        *self.rest = rest;
        digits.parse().ok()
    }

    fn power(&mut self) -> Option<usize> {
        let base = self.atom()?;
        Some(if self.take(&['^']) {
            base.saturating_pow(self.atom()?.try_into().ok()?)
        } else {
            base
        })
    }

    fn sum(&mut self) -> Option<usize> {
        let (mut total, mut is_added) = (0usize, true);
        loop {
            let mut product = self.power()?;
            while self.take(&['*']) || self.rest.starts_with(['n', 'p', '(']) {
                product = product.saturating_mul(self.power()?);
            }
            total = if is_added {
                total.saturating_add(product)
            } else {
                total.checked_sub(product)?
            };
            is_added = self.take(&['+']);
            if !is_added && !self.take(&['-']) {
                return Some(total);
            }
        }
    }
}

/// `aabb by 1 1 2`: a word, and the choices made so far in deriving it.
pub fn split_choices(text: &str) -> (&str, Vec<usize>) {
    let numbers = |list: &str| {
        list.split([' ', ','])
            .filter(|part| !part.is_empty())
            .map(|part| part.parse().ok())
            .collect::<Option<Vec<_>>>()
    };
    text.rsplit_once(" by")
        .and_then(|(word, list)| Some((word.trim(), numbers(list)?)))
        .unwrap_or((text, Vec::new()))
}
