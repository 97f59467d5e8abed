//! The phrases of a description, and what each means.

use crate::theory::description::{Comparison, Condition, Quantity};
use crate::theory::symbols::SymbolId;

pub enum Meaning {
    Is(Condition),
    Not(Condition),
    Both(Condition, Condition),
    Either(Condition, Condition),
    Neither(Condition, Condition),
    ButNot(Condition, Condition),
}

/// What the slots of a pattern took. A pattern only reads those that it has.
#[derive(Clone, Default)]
pub struct Slots {
    pub words: Vec<Vec<SymbolId>>,
    pub symbol: Option<SymbolId>,
    pub numbers: Vec<u32>,
    pub quantity: Option<Quantity>,
    /// With whether it is negated: `more than` is `not at most`.
    pub bound: Option<(Comparison, bool)>,
    pub is_negated: bool,
}

impl Slots {
    fn word(&self) -> Vec<SymbolId> {
        self.words.concat()
    }

    /// One verb with two words.
    fn shared(
        &self,
        verb: fn(Vec<SymbolId>) -> Condition,
        join: fn(Condition, Condition) -> Meaning,
    ) -> Built {
        let [first, second] = &self.words[..] else { return Err("expected two words") };
        Ok(join(verb(first.clone()), verb(second.clone())))
    }

    fn quantity(&self) -> Quantity {
        self.quantity.or(self.symbol.map(Quantity::Count)).unwrap_or(Quantity::Length)
    }

    fn signed(&self, condition: Condition, is_negated: bool) -> Built {
        Ok(if is_negated == self.is_negated {
            Meaning::Is(condition)
        } else {
            Meaning::Not(condition)
        })
    }
}

pub type Built = Result<Meaning, &'static str>;

/// In a pattern, `a|b` is either word, `a?` may be left out, and a name in capitals is a slot.
pub struct Phrase {
    pub pattern: &'static str,
    pub build: fn(&Slots) -> Built,
}

fn is(condition: Condition) -> Built {
    Ok(Meaning::Is(condition))
}

fn compares(slots: &Slots) -> Built {
    let (comparison, is_negated) = slots.bound.unwrap_or((Comparison::Exactly, false));
    slots.signed(
        Condition::Compares(slots.quantity(), comparison, slots.numbers.iter().sum()),
        is_negated,
    )
}

/// The numbers are the modulus, then any remainder.
fn leaves(slots: &Slots) -> Built {
    let (modulus, remainder) =
        (slots.numbers.first().copied().unwrap_or(1), slots.numbers.get(1).copied().unwrap_or(0));
    if remainder >= modulus {
        return Err("expected a divisor of at least 1, and a remainder smaller than it");
    }
    slots.signed(Condition::Leaves { quantity: slots.quantity(), modulus, remainder }, false)
}

fn at_position(slots: &Slots, condition: fn(u32, SymbolId) -> Condition) -> Built {
    let position = slots.numbers.first().copied().filter(|&position| position > 0);
    let (position, symbol) =
        position.zip(slots.symbol).ok_or("expected a position counted from 1")?;
    slots.signed(condition(position, symbol), false)
}

const fn phrase(pattern: &'static str, build: fn(&Slots) -> Built) -> Phrase {
    Phrase { pattern, build }
}

pub static PHRASES: &[Phrase] = &[
    phrase("STARTS with|by WORD", |slots| is(Condition::StartsWith(slots.word()))),
    phrase("ENDS with|in WORD", |slots| is(Condition::EndsWith(slots.word()))),
    phrase("STARTS and ENDS with the? same symbol|letter|digit", |_| {
        is(Condition::EndsAgree(true))
    }),
    phrase("STARTS and ENDS with different symbols|letters|digits", |_| {
        is(Condition::EndsAgree(false))
    }),
    phrase("STARTS and ENDS with WORD", |slots| {
        Ok(Meaning::Both(Condition::StartsWith(slots.word()), Condition::EndsWith(slots.word())))
    }),
    phrase("first and last symbols|symbol? are? the? same|equal", |_| {
        is(Condition::EndsAgree(true))
    }),
    phrase("first and last symbols|symbol? are? different|differ", |_| {
        is(Condition::EndsAgree(false))
    }),
    phrase("CONTAINS the? substring|word? WORD", |slots| is(Condition::Contains(slots.word()))),
    phrase("CONTAINS? WORD as a substring", |slots| is(Condition::Contains(slots.word()))),
    phrase("CONTAINS either? WORD or WORD", |slots| {
        slots.shared(Condition::Contains, Meaning::Either)
    }),
    phrase("CONTAINS both? WORD and WORD", |slots| {
        slots.shared(Condition::Contains, Meaning::Both)
    }),
    phrase("CONTAINS neither WORD nor WORD", |slots| {
        slots.shared(Condition::Contains, Meaning::Neither)
    }),
    phrase("CONTAINS WORD but not WORD", |slots| {
        slots.shared(Condition::Contains, Meaning::ButNot)
    }),
    phrase("STARTS with|by either? WORD or WORD", |slots| {
        slots.shared(Condition::StartsWith, Meaning::Either)
    }),
    phrase("ENDS with|in either? WORD or WORD", |slots| {
        slots.shared(Condition::EndsWith, Meaning::Either)
    }),
    phrase("STARTS or ENDS with WORD", |slots| {
        Ok(Meaning::Either(Condition::StartsWith(slots.word()), Condition::EndsWith(slots.word())))
    }),
    phrase("CONTAINS? no SYMBOL", |slots| {
        Ok(Meaning::Not(Condition::Contains(slots.symbol.into_iter().collect())))
    }),
    phrase("QUANTITY is? at least NUMBER and|but at most NUMBER", |slots| {
        let [least, most] = slots.numbers[..] else { return Err("expected two numbers") };
        let bound = |comparison, number| Condition::Compares(slots.quantity(), comparison, number);
        Ok(Meaning::Both(bound(Comparison::AtLeast, least), bound(Comparison::AtMost, most)))
    }),
    phrase("ORDINAL to? last symbol|letter|digit is NOT? SYMBOL", |slots| {
        at_position(slots, Condition::FromRight)
    }),
    phrase("last symbol|letter|digit is NOT? SYMBOL", |slots| {
        at_position(&Slots { numbers: vec![1], ..slots.clone() }, Condition::FromRight)
    }),
    phrase("CONTAINS? an? equal|same number|numbers of SYMBOL and|as SYMBOL", |_| {
        Err("no DFA can compare two counts: this is not a regular condition")
    }),
    phrase("anything|everything except LIST", |slots| {
        Ok(Meaning::Not(Condition::OneOf(slots.words.clone())))
    }),
    phrase("substring WORD", |slots| is(Condition::Contains(slots.word()))),
    phrase("CONTAINS? avoids|avoid|avoiding|without|no the? substring|word? WORD", |slots| {
        Ok(Meaning::Not(Condition::Contains(slots.word())))
    }),
    phrase("CONTAINS? BOUND NUMBER occurrences|occurrence? of? SYMBOL", compares),
    phrase("QUANTITY is|of? NOT? BOUND? NUMBER", compares),
    phrase("CONTAINS? of? an? PARITY QUANTITY", leaves),
    phrase("CONTAINS? PARITY SYMBOL", leaves),
    phrase("QUANTITY that? is? NOT? PARITY", leaves),
    phrase("QUANTITY that? is? NOT? divisible by NUMBER", leaves),
    phrase("QUANTITY that? is? NOT? a? multiple|multiples of NUMBER", leaves),
    phrase("QUANTITY mod|modulo NUMBER is|= NOT? NUMBER", leaves),
    phrase("ORDINAL symbol|letter|digit? from the? right|end is? NOT? SYMBOL", |slots| {
        at_position(slots, Condition::FromRight)
    }),
    phrase("SYMBOL as? the? ORDINAL symbol|letter|digit? from the? right|end", |slots| {
        at_position(slots, Condition::FromRight)
    }),
    phrase("ORDINAL symbol|letter|digit? from the? left|start is? NOT? SYMBOL", |slots| {
        at_position(slots, Condition::FromLeft)
    }),
    phrase("ORDINAL symbol|letter|digit is NOT? SYMBOL", |slots| {
        at_position(slots, Condition::FromLeft)
    }),
    phrase("each|every SYMBOL is? immediately? followed by WORD", |slots| {
        slots.symbol.map_or(Err("expected a symbol"), |symbol| {
            is(Condition::FollowedBy(symbol, slots.word()))
        })
    }),
    phrase("one of LIST", |slots| is(Condition::OneOf(slots.words.clone()))),
    phrase("anything|everything", |_| {
        is(Condition::Compares(Quantity::Length, Comparison::AtLeast, 0))
    }),
];

/// One way to say each thing, for completion and advice. A name in capitals stands for what the user fills in.
pub const MODELS: [&str; 27] = [
    "starts with WORD",
    "ends with WORD",
    "contains WORD",
    "avoids WORD",
    "exactly N SYMBOL",
    "at least N SYMBOL",
    "at most N SYMBOL",
    "even number of SYMBOL",
    "odd number of SYMBOL",
    "number of SYMBOL divisible by N",
    "number of SYMBOL mod N is N",
    "even length",
    "odd length",
    "length divisible by N",
    "length exactly N",
    "length at least N",
    "length at most N",
    "binary multiple of N",
    "digit sum divisible by N",
    "NTH symbol from the right is SYMBOL",
    "NTH symbol from the left is SYMBOL",
    "starts and ends with the same symbol",
    "starts and ends with different symbols",
    "each SYMBOL followed by WORD",
    "one of WORD, WORD",
    "anything",
    "not PHRASE",
];
