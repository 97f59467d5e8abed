//! The operations on a lexer, and its tokens as the input of a parser.

use serde_json::json;

use super::{Failure, Job, Product, Subject, json};
use crate::explain::compiler::scanning::{build_scanner, rule_name, scan_text};
use crate::notation::spelling::visible;
use crate::notation::word::read_word;
use crate::theory::compiler::scanner::{LexerSpec, Scanner};
use crate::theory::grammar::Grammar;
use crate::theory::ids::Id;
use crate::theory::symbols::Word;
use crate::working::text::{Role, Text, text};

impl<'a> Job<'a> {
    fn lexer(&self) -> Option<&'a LexerSpec> {
        self.inputs
            .iter()
            .find_map(|subject| if let Subject::Lexer(spec) = subject { Some(spec) } else { None })
    }

    fn characters(&self) -> Vec<char> {
        self.invocation.word().unwrap_or_default().chars().collect()
    }

    /// The word that was given, if one was. With a lexer, that is text to be scanned first, and
    /// a token is the terminal of its name, in either case, or else of its lexeme.
    pub(super) fn word_for(&mut self, grammar: &Grammar) -> Result<Option<Word>, Failure> {
        let terminals = &grammar.names.terminals;
        let Some(spec) = self.lexer() else {
            return Ok(self.invocation.word().map(|text| read_word(text, terminals)));
        };
        let (text, mut word) = (self.characters(), Word::empty(terminals));
        for found in
            scan_text(&Scanner::build(spec, self.budget)?, &text, self.budget, &mut self.paper)?
        {
            let lexeme: String = text[found.from..found.to].iter().collect();
            let Some(name) = spec
                .token_name(found, &text)
                .or_else(|| found.rule.is_none().then(|| format!("?{lexeme}")))
            else {
                continue;
            };
            let by_name = terminals
                .find(&name)
                .or_else(|| terminals.ids().find(|&id| terminals[id].eq_ignore_ascii_case(&name)));
            word.symbols.push(
                by_name
                    .or(terminals.find(&lexeme).filter(|_| found.rule.is_some()))
                    .unwrap_or_else(|| word.names.intern(&name)),
            );
        }
        Ok(Some(word))
    }
}

pub fn scanner(job: &mut Job) -> Result<Product, Failure> {
    let spec = job.lexer().ok_or_else(|| job.mismatch())?;
    let scanner = Scanner::build(spec, job.budget)?;
    build_scanner(&scanner, job.budget, &mut job.paper)?;
    let names = &scanner.subsets.dfa.names;
    job.field("nfa", || json::automaton(&scanner.nfa));
    job.field("tokens", || {
        scanner
            .accepts
            .entries()
            .filter_map(|(state, rules)| {
                Some((&names[state], rule_name(spec, *rules.first()?).as_str().to_owned()))
            })
            .collect()
    });
    job.field("never_match", || {
        scanner.idle_rules().into_iter().map(|(rule, _)| rule.index()).collect()
    });
    Ok(job.produce(scanner.subsets.dfa))
}

pub fn scan(job: &mut Job) -> Result<Product, Failure> {
    let (spec, text) = (job.lexer().ok_or_else(|| job.mismatch())?, job.characters());
    let all = scan_text(&Scanner::build(spec, job.budget)?, &text, job.budget, &mut job.paper)?;
    let (mut line, mut start_of_line, mut tokens, mut errors, mut lines) =
        (1, 0, Vec::new(), Vec::new(), Vec::new());
    for found in all {
        let (characters, name) = (&text[found.from..found.to], spec.token_name(found, &text));
        if name.is_some() || found.rule.is_none() {
            let shown: String = characters.iter().copied().map(visible).collect();
            lines.push(text!(
                "{} {}",
                name.as_deref().map_or(text!("error"), |name| Text::new(Role::Verbatim, name)),
                Text::new(Role::Symbol, &shown)
            ));
            let list = if name.is_some() { &mut tokens } else { &mut errors };
            list.push(json!({ "token": name, "lexeme": String::from_iter(characters), "rule": found.rule.map(Id::index), "line": line, "column": found.from - start_of_line + 1 }));
        }
        for (after, _) in
            (found.from + 1..).zip(characters).filter(|&(_, &character)| character == '\n')
        {
            (line, start_of_line) = (line + 1, after);
        }
    }
    job.verdict = Some(errors.is_empty().into());
    job.field("tokens", || tokens.into());
    job.field("errors", || errors.into());
    Ok(Product::Report(lines))
}
