//! How regexes are written in a working.

use crate::notation::regex::{Brackets, Glyph, UnionSign, spell};
use crate::theory::regex::terms::{Term, TermId, Terms};
use crate::theory::regex::{NodeId, Regex};
use crate::working::coaching::{Coaching, Sense};
use crate::working::text::{Role, Text, text};

const MAX_GLYPHS: usize = 400;

pub fn expression(regex: &Regex, node: NodeId, sign: UnionSign, brackets: Brackets) -> Text {
    let mut glyphs = spell(regex, node, sign, brackets);
    let shown = glyphs.by_ref().take(MAX_GLYPHS).map(|glyph| match glyph {
        Glyph::Symbol(name) => Text::new(Role::Symbol, &name),
        Glyph::Sign(unicode, _) => Text::new(Role::RegexSign, unicode),
        Glyph::Count(count) => Text::new(Role::RegexSign, &count),
    });
    let shown = Text::join(shown, "");
    text!("{}{}", shown, if glyphs.next().is_some() { "…" } else { "" })
}

pub fn whole(regex: &Regex, sign: UnionSign) -> Text {
    expression(regex, regex.root(), sign, Brackets::Fewest)
}

pub fn term(terms: &Terms, id: TermId, sign: UnionSign) -> Text {
    if terms.size(id) > MAX_GLYPHS {
        text!("… ({} symbols)", terms.size(id))
    } else {
        whole(&terms.export(id), sign)
    }
}

/// In brackets if it is a union, so that something may stand beside it.
pub fn factor(terms: &Terms, id: TermId) -> Text {
    let written = term(terms, id, UnionSign::Plus);
    if matches!(terms[id], Term::Union(_)) { text!("({})", written) } else { written }
}

/// Any regex for the same language is right.
pub fn regex_coaching(regex: Regex, hint: Text) -> Coaching {
    Coaching::hint(hint).sense(Sense::Regex { regex, given: None })
}

/// A term that is too large to show is not asked for.
pub fn term_coaching(terms: &Terms, id: TermId, hint: Text) -> Coaching {
    if terms.size(id) > MAX_GLYPHS {
        Coaching::unaskable()
    } else {
        regex_coaching(terms.export(id), hint)
    }
}
