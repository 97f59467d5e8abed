//! Yacc and Bison files. Actions and types are skipped, and precedence is kept.

mod scan;

use rustc_hash::{FxHashMap, FxHashSet};

use super::grammar::can_name_a_nonterminal;
use super::lines::lines;
use super::report::{Place, Report, Span, Syntax};
use super::spelling::{excerpt, plain_name};
use crate::theory::grammar::precedence::{Associativity, Precedences};
use crate::theory::grammar::{Grammar, NonterminalId, Production, Symbol, Vocabulary};
use crate::theory::ids::IdVec;
use scan::{YaccToken, YaccTokenKind, scan};

/// The line that parts the declarations from the rules.
pub fn has_sections(text: &str) -> bool {
    text.contains("%%") && lines(text).any(|line| line.text.trim_start().starts_with("%%"))
}

pub fn associativity(directive: &str) -> Option<Associativity> {
    match directive {
        "%left" => Some(Associativity::Left),
        "%right" => Some(Associativity::Right),
        "%nonassoc" | "%binary" => Some(Associativity::Neither),
        "%precedence" => Some(Associativity::Unstated),
        _ => None,
    }
}

#[derive(Default)]
struct Prologue<'a> {
    tokens: FxHashSet<&'a str>,
    /// `%token LE "<="`
    aliases: FxHashMap<&'a str, &'a str>,
    levels: Vec<(Associativity, Vec<YaccToken<'a>>)>,
    start: Option<YaccToken<'a>>,
}

impl<'a> Prologue<'a> {
    fn declare(&mut self, directive: &str, arguments: &[YaccToken<'a>]) {
        let symbols = || arguments.iter().copied().filter(YaccToken::is_symbol);
        if let Some(side) = associativity(directive) {
            self.levels.push((side, symbols().collect()));
        } else if directive == "%start" {
            self.start = symbols().next();
        }
        if matches!(directive, "%token" | "%term") {
            let mut named = None;
            // `_("text")` marks an alias for translation.
            for token in symbols().filter(|token| token.text != "_") {
                match token.kind {
                    YaccTokenKind::String => {
                        self.aliases.extend(named.take().map(|name| (token.text, name)))
                    }
                    _ => named = Some(token.text),
                }
            }
        }
        if matches!(directive, "%token" | "%term") || associativity(directive).is_some() {
            self.tokens.extend(symbols().map(|token| token.text));
        }
    }

    fn terminal(&self, token: YaccToken<'a>) -> &'a str {
        let alias = self.aliases.get(token.text).filter(|_| token.kind == YaccTokenKind::String);
        match alias.copied().unwrap_or(token.text) {
            "\\'" => "'",
            "\\\"" => "\"",
            "\\\\" => "\\",
            " " => "␣",
            name => name,
        }
    }
}

struct YaccRule<'a> {
    head: YaccToken<'a>,
    /// Symbols, and any actions between them.
    body: Vec<YaccToken<'a>>,
    precedence: Option<YaccToken<'a>>,
    span: Span,
}

fn read_rules<'a>(
    mut rest: &[YaccToken<'a>],
    prologue: &mut Prologue<'a>,
    report: &mut Report,
) -> Vec<YaccRule<'a>> {
    use YaccTokenKind::{Action, Directive, Name, Other};
    let (mut rules, mut is_open): (Vec<YaccRule>, _) = (Vec::new(), false);
    let begin = |head, sign: &YaccToken| YaccRule {
        head,
        body: Vec::new(),
        precedence: None,
        span: sign.span,
    };
    while let [token, after @ ..] = rest {
        rest = after;
        match (token.kind, token.text, after, rules.last_mut()) {
            (Name, _, [colon, after @ ..], _) if colon.is_sign(":") => {
                report.highlight(Syntax::Name, token.span);
                rules.push(begin(*token, colon));
                (rest, is_open) = (after, true);
            }
            (Other, "|", _, Some(last)) => {
                let next = begin(last.head, token);
                rules.push(next);
                is_open = true;
            }
            (Other, ";", ..) => is_open = false,
            (Directive, "%prec", [name, after @ ..], Some(last)) if is_open && name.is_symbol() => {
                (last.precedence, rest) = (Some(*name), after)
            }
            (Directive, "%empty" | "%merge", ..) => {}
            (Directive, "%dprec" | "%expect" | "%expect-rr", [_, after @ ..], _) => rest = after,
            (Directive, name, ..) if !is_open => {
                let end = after.iter().position(|token| token.is_sign(";")).unwrap_or(after.len());
                prologue.declare(name, &after[..end]);
                rest = &after[end..];
            }
            (kind, _, _, Some(last)) if is_open && (token.is_symbol() || kind == Action) => {
                if kind != Action {
                    last.span = if last.body.iter().any(YaccToken::is_symbol) {
                        last.span.to(token.span)
                    } else {
                        token.span
                    };
                }
                last.body.push(*token);
            }
            _ => {
                let wanted = if is_open {
                    "a symbol, an action, `|` or `;`"
                } else {
                    "a rule, such as `expr : expr '+' term ;`"
                };
                report.error(
                    token.span,
                    format!("expected {wanted}, but found `{}`", excerpt(token.text)),
                );
            }
        }
    }
    rules
}

/// One that our own notation can hold too.
fn head_name(name: &str, taken: impl Fn(&str) -> bool) -> String {
    let joined = plain_name(&name.replace(['.', '-'], "_")).into_owned();
    let mut name =
        if joined.starts_with(char::is_alphabetic) { joined } else { format!("N{joined}") };
    while !can_name_a_nonterminal(&name) || taken(&name) {
        name.push('\'');
    }
    name
}

/// With where each nonterminal is defined.
pub(super) fn read_yacc(
    text: &str,
    report: &mut Report,
) -> Option<(Grammar, IdVec<NonterminalId, Span>)> {
    let [declarations, tokens] = scan(text, report)?;
    let mut prologue = Prologue::default();
    for group in declarations.chunk_by(|_, next| next.kind != YaccTokenKind::Directive) {
        prologue.declare(group[0].text, &group[1..]);
    }
    let rules = read_rules(&tokens, &mut prologue, report);
    let (mut names, mut heads, mut defined_at) =
        (Vocabulary::default(), FxHashMap::default(), IdVec::default());
    for YaccRule { head, .. } in &rules {
        if prologue.tokens.contains(head.text) {
            report.error(
                head.span,
                format!("`{}` is declared as a token, and has a rule", excerpt(head.text)),
            );
        }
        heads.entry(head.text).or_insert_with(|| {
            defined_at.push(head.span);
            names
                .nonterminals
                .intern(&head_name(head.text, |name| names.nonterminals.find(name).is_some()))
        });
    }
    let (mut productions, mut precedences) = (IdVec::default(), Precedences::default());
    for YaccRule { head, body, precedence, span } in &rules {
        let last_action = body.last().filter(|last| last.kind == YaccTokenKind::Action);
        let mut symbol = |token: &YaccToken<'_>| match (token.kind, heads.get(token.text)) {
            (YaccTokenKind::Name, Some(&inner)) => Symbol::Nonterminal(inner),
            (YaccTokenKind::Action, _) => {
                let name =
                    names.nonterminals.fresh(&format!("M{}", defined_at.len() + 1 - heads.len()));
                report.note(
                    token.span,
                    format!(
                        "an action within a body is an empty nonterminal, as in Yacc: here {name}"
                    ),
                );
                let marker = names.nonterminals.intern(&name);
                defined_at.push(token.span);
                productions.push(Production { head: marker, body: Vec::new() });
                Symbol::Nonterminal(marker)
            }
            (kind, _) => {
                if kind == YaccTokenKind::Name
                    && !prologue.tokens.contains(token.text)
                    && token.text != "error"
                {
                    report.warn(
                        token.span,
                        format!(
                            "`{}` has no rule and no %token, so it is read as a terminal",
                            excerpt(token.text)
                        ),
                    );
                }
                Symbol::Terminal(names.terminals.intern(prologue.terminal(*token)))
            }
        };
        let body = body[..body.len() - usize::from(last_action.is_some())]
            .iter()
            .map(&mut symbol)
            .collect();
        let id = productions.push(Production { head: heads[head.text], body });
        report.place(Place::Production(id), *span);
        precedences
            .overrides
            .extend(precedence.map(|name| (id, prologue.terminal(name).to_owned())));
    }
    let level = |(side, members): &(Associativity, Vec<YaccToken>)| {
        (*side, members.iter().map(|&token| prologue.terminal(token).to_owned()).collect())
    };
    precedences.levels = prologue.levels.iter().map(level).collect();
    let start = prologue.start.or(rules.first().map(|rule| rule.head));
    let Some(&start) = start.and_then(|start| heads.get(start.text)) else {
        report.error(
            start.map_or(Span::new(text.len(), text.len()), |start| start.span),
            "expected a rule for the start symbol, after %%",
        );
        return None;
    };
    let mut grammar = Grammar::new(names, start, productions);
    grammar.precedences = precedences;
    Some((grammar, defined_at))
}
