//! Lex's regular expressions, where `+` is closure and `{name}` is a definition.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::notation::lines::Piece;
use crate::notation::report::{Report, Span, Syntax};
use crate::notation::spelling::{excerpt, leading_arrow, nearest};
use crate::theory::regex::Closure;

const MAX_DEPTH: usize = 100;
/// Definitions that use one another can double at each line.
const MAX_PARTS: usize = 20_000;
pub const LAST_CHARACTER: u32 = char::MAX as u32;

pub type CharacterRanges = Vec<(u32, u32)>;

#[derive(Clone)]
pub enum PatternPart {
    OneOf(CharacterRanges),
    Empty,
    Union,
    Concat,
    Closure(Closure),
    Repeat { min: u32, max: Option<u32> },
}

/// In postfix order.
pub type Pattern = Vec<PatternPart>;

/// A pattern ends at the first space that is not quoted, escaped or in brackets.
pub fn pattern_length(line: &str) -> usize {
    let (mut signs, mut closer) = (line.char_indices(), None);
    while let Some((at, sign)) = signs.next() {
        match (sign, closer) {
            ('\\', _) => _ = signs.next(),
            ('"', None) => closer = Some('"'),
            ('[', None) => closer = Some(']'),
            (']', Some(']'))
                if line[..at].ends_with(['[', '^'])
                    && line[..at].trim_end_matches('^').ends_with('[')
                    && !line[..at].ends_with("\\[") => {}
            (']', Some(']'))
                if line[..at].ends_with(':')
                    && line[..at].rsplit_once("[:").is_some_and(|(_, name)| {
                        name[..name.len().max(1) - 1].bytes().all(|byte| byte.is_ascii_lowercase())
                            && name.len() > 1
                    }) => {}
            (' ' | '\t', None) => return at,
            _ => _ = closer.take_if(|closer| *closer == sign),
        }
    }
    line.len()
}

fn complement(mut ranges: CharacterRanges) -> CharacterRanges {
    ranges.sort_unstable();
    let (mut next, mut gaps) = (0, Vec::new());
    for (first, last) in ranges.into_iter().chain([(LAST_CHARACTER + 1, LAST_CHARACTER + 1)]) {
        gaps.extend((next < first).then(|| (next, first - 1)));
        next = next.max(last + 1);
    }
    gaps
}

fn named_class(name: &str) -> Option<CharacterRanges> {
    let test: fn(&u8) -> bool = match name {
        "alpha" => u8::is_ascii_alphabetic,
        "digit" => u8::is_ascii_digit,
        "alnum" => u8::is_ascii_alphanumeric,
        "upper" => u8::is_ascii_uppercase,
        "lower" => u8::is_ascii_lowercase,
        "xdigit" => u8::is_ascii_hexdigit,
        "punct" => u8::is_ascii_punctuation,
        "graph" => u8::is_ascii_graphic,
        "cntrl" => u8::is_ascii_control,
        "print" => |byte| (b' '..=b'~').contains(byte),
        "space" => |byte| byte.is_ascii_whitespace() || *byte == 0x0b,
        "blank" => |byte| matches!(byte, b' ' | b'\t'),
        _ => return None,
    };
    Some((0..128).filter(test).map(|byte| (byte.into(), byte.into())).collect())
}

#[derive(Default)]
pub struct PatternReader<'a> {
    definitions: FxHashMap<&'a str, Piece<'a>>,
    pub ignores_case: bool,
}

impl<'a> PatternReader<'a> {
    /// `digit [0-9]`, or as the textbook has it, `digit -> [0-9]`.
    pub fn define(&mut self, line: Piece<'a>, report: &mut Report) {
        let name = line.upto(
            line.text
                .find(|sign: char| !sign.is_alphanumeric() && !"_-".contains(sign))
                .unwrap_or(line.text.len()),
        );
        let rest = line.from(name.text.len()).trim();
        let arrow = leading_arrow(rest.text)
            .or(Some("="))
            .and_then(|arrow| rest.strip_prefix(arrow))
            .filter(|after| after.text.starts_with([' ', '\t']));
        let rest = arrow.map_or(rest, Piece::trim);
        let (pattern, after) =
            (rest.upto(pattern_length(rest.text)), rest.from(pattern_length(rest.text)).trim());
        report.highlight(Syntax::Name, name.span());
        if !name.text.starts_with(|sign: char| sign.is_alphabetic() || sign == '_')
            || pattern.text.is_empty()
        {
            report.error(
                line.span(),
                "expected a name and its pattern, such as digit [0-9]; rules come after %%",
            );
        } else if !after.text.is_empty()
            && !after.text.starts_with("/*")
            && !after.text.starts_with("//")
        {
            report.error(after.span(), "a space ends a pattern; write \" \" for a space");
        } else if self.definitions.insert(name.text, pattern).is_some() {
            report.error(name.span(), format!("`{}` is defined twice", excerpt(name.text)));
        }
    }

    pub fn read(&self, text: Piece<'a>, report: &mut Report) -> Option<Pattern> {
        let mut cursor =
            PatternCursor { reader: self, rest: text, parts: Pattern::new(), depth: 0 };
        let has_condition =
            text.text.strip_prefix('<').and_then(|rest| rest.split_once('>')).is_some_and(
                |(name, _)| name.starts_with(|sign: char| sign.is_alphabetic() || sign == '*'),
            );
        let read =
            match () {
                () if has_condition => Err(cursor
                    .fault("start conditions are not supported; write \"<\" for the character")),
                () if text.text.starts_with('^') => {
                    Err(cursor.fault("the anchor ^ is not supported; write \\^ for the character"))
                }
                () => cursor.whole(),
            };
        read.map_err(|(span, fault)| report.error(span, fault)).ok().map(|()| cursor.parts)
    }
}

type Faulty<T> = Result<T, (Span, String)>;

struct PatternCursor<'a, 'text> {
    reader: &'a PatternReader<'text>,
    rest: Piece<'text>,
    parts: Pattern,
    depth: usize,
}

impl PatternCursor<'_, '_> {
    fn fault(&self, message: &str) -> (Span, String) {
        (
            self.rest.upto(self.rest.text.chars().next().map_or(0, char::len_utf8)).span(),
            message.to_owned(),
        )
    }

    fn take(&mut self, sign: &str) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn whole(&mut self) -> Faulty<()> {
        self.union()?;
        if self.rest.text.is_empty() {
            Ok(())
        } else {
            Err(self.fault("this `)` closes nothing; write \")\" for the character"))
        }
    }

    fn union(&mut self) -> Faulty<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH || self.parts.len() > MAX_PARTS {
            return Err(self.fault(&format!("the pattern passes the limit of {MAX_DEPTH} levels or {MAX_PARTS} parts; does a definition use itself?")));
        }
        self.sequence()?;
        while self.take("|") {
            self.sequence()?;
            self.parts.push(PatternPart::Union);
        }
        self.depth -= 1;
        Ok(())
    }

    fn sequence(&mut self) -> Faulty<()> {
        self.repeated()?;
        while !self.rest.text.is_empty() && !self.rest.text.starts_with(['|', ')']) {
            self.repeated()?;
            self.parts.push(PatternPart::Concat);
        }
        Ok(())
    }

    fn repeated(&mut self) -> Faulty<()> {
        self.atom()?;
        loop {
            let closure = [("*", Closure::Star), ("+", Closure::Plus), ("?", Closure::Optional)]
                .into_iter()
                .find(|(sign, _)| self.take(sign));
            let count = self
                .rest
                .text
                .strip_prefix('{')
                .filter(|inside| inside.starts_with(|sign: char| sign.is_ascii_digit()))
                .and_then(|rest| rest.split_once('}'));
            let part = match (closure, count) {
                (Some((_, closure)), _) => PatternPart::Closure(closure),
                (None, Some((count, _))) => {
                    let (min, max) = count.split_once(',').unwrap_or((count, count));
                    let bounds = min.parse().ok().zip(if max.is_empty() {
                        Some(None)
                    } else {
                        max.parse().ok().map(Some)
                    });
                    let (min, max) = bounds
                        .filter(|&(min, max)| max.is_none_or(|max| min <= max))
                        .ok_or_else(|| self.fault("expected a count such as {3}, {2,4} or {2,}"))?;
                    self.rest = self.rest.from(count.len() + "{}".len());
                    PatternPart::Repeat { min, max }
                }
                (None, None) => return Ok(()),
            };
            self.parts.push(part);
        }
    }

    fn character(&mut self, unclosed: &str) -> Faulty<u32> {
        let is_escaped = self.take("\\");
        let sign = self.rest.text.chars().next().ok_or_else(|| self.fault(unclosed))?;
        let (skipped, radix, most) = if sign == 'x' { (1, 16, 2) } else { (0, 8, 3) };
        let digits = self.rest.text[skipped..]
            .chars()
            .take(most)
            .map_while(|digit| digit.to_digit(radix))
            .filter(|_| is_escaped)
            .collect::<Vec<_>>();
        self.rest = self.rest.from(if digits.is_empty() {
            sign.len_utf8()
        } else {
            skipped + digits.len()
        });
        let control = "abtnvfr".find(sign).filter(|_| is_escaped).map(|index| 7 + index as u32);
        Ok(digits
            .into_iter()
            .reduce(|code, digit| code * radix + digit)
            .or(control)
            .unwrap_or(sign.into()))
    }

    fn in_both_cases(&self, mut ranges: CharacterRanges) -> CharacterRanges {
        let letters = (b'A'..=b'Z').chain(b'a'..=b'z').map(u32::from).filter(|letter| {
            self.reader.ignores_case
                && ranges.iter().any(|(first, last)| (first..=last).contains(&letter))
        });
        let others: CharacterRanges =
            letters.map(|letter| (letter ^ 0x20, letter ^ 0x20)).collect();
        ranges.extend(others);
        ranges
    }

    fn literal(&mut self, unclosed: &str) -> Faulty<()> {
        let code = self.character(unclosed)?;
        self.parts.push(PatternPart::OneOf(self.in_both_cases(vec![(code, code)])));
        Ok(())
    }

    fn class(&mut self) -> Faulty<()> {
        let (is_negated, mut ranges) = (self.take("^"), CharacterRanges::new());
        while ranges.is_empty() || !self.take("]") {
            if let Some((name, named)) = self
                .rest
                .text
                .strip_prefix("[:")
                .and_then(|rest| rest.split_once(":]"))
                .and_then(|(name, _)| Some((name, named_class(name)?)))
            {
                self.rest = self.rest.from(name.len() + "[::]".len());
                ranges.extend(named);
                continue;
            }
            let first = self.character("expected `]`")?;
            let last = if !self.rest.text.starts_with("-]") && self.take("-") {
                self.character("expected `]`")?
            } else {
                first
            };
            ranges.push(
                Some((first, last))
                    .filter(|_| first <= last)
                    .ok_or_else(|| self.fault("the range before this runs backwards"))?,
            );
        }
        let ranges = self.in_both_cases(ranges);
        self.parts.push(PatternPart::OneOf(if is_negated { complement(ranges) } else { ranges }));
        Ok(())
    }

    fn atom(&mut self) -> Faulty<()> {
        match self.rest.text.chars().next() {
            Some('(') if self.take("(") => {
                self.union()?;
                self.take(")")
                    .then_some(())
                    .ok_or_else(|| self.fault("expected `)`; a space ends a pattern"))
            }
            Some('[') if self.take("[") => self.class(),
            Some('"') if self.take("\"") => {
                let start = self.parts.len();
                while !self.take("\"") {
                    self.literal("expected a closing \"")?;
                    self.parts
                        .extend((self.parts.len() > start + 1).then_some(PatternPart::Concat));
                }
                self.parts.extend((self.parts.len() == start).then_some(PatternPart::Empty));
                Ok(())
            }
            Some('.') if self.take(".") => {
                self.parts.push(PatternPart::OneOf(complement(vec![('\n'.into(), '\n'.into())])));
                Ok(())
            }
            Some('{') => self.definition(),
            Some('/') => {
                Err(self.fault("trailing context is not supported; write \"/\" for the character"))
            }
            Some('$') if self.rest.text == "$" && !self.parts.is_empty() => {
                Err(self.fault("the anchor $ is not supported; write \"$\" for the character"))
            }
            Some(sign @ ('*' | '+' | '?' | '|' | ')')) => Err(self.fault(&format!(
                "expected something before `{sign}`; write \"{sign}\" for the character"
            ))),
            _ => self.literal("expected more of the pattern"),
        }
    }

    fn definition(&mut self) -> Faulty<()> {
        let (name, _) = self.rest.text[1..]
            .split_once('}')
            .ok_or_else(|| self.fault("expected {name}; write \"{\" for the character"))?;
        let after = self.rest.from(name.len() + "{}".len());
        let Some(&pattern) = self.reader.definitions.get(name) else {
            let known: BTreeSet<&str> = self.reader.definitions.keys().copied().collect();
            let advice = nearest(name, known.into_iter())
                .map(|near| format!("; did you mean `{near}`?"))
                .unwrap_or_default();
            return Err((
                Span::new(self.rest.start, after.start),
                format!("`{}` is not defined{advice}", excerpt(name)),
            ));
        };
        self.rest = pattern;
        self.whole()?;
        self.rest = after;
        Ok(())
    }
}
