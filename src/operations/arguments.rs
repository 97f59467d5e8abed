//! An operation with its arguments, and how the two are typed on one line.

use std::fmt;

use super::{Answer, Operands, Operation, Takes};
use crate::notation::operands::split_choices;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Thompson,
    Sipser,
    Partition,
    Table,
    Arden,
    Elimination,
    Right,
    Left,
    Leftmost,
    Rightmost,
    Lr0,
    Slr,
    Lalr,
    Lr1,
    Statements,
    Quadruples,
    Triples,
    Postfix,
    Stack,
    Static,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Self::Thompson => "thompson",
            Self::Sipser => "sipser",
            Self::Partition => "partition",
            Self::Table => "table",
            Self::Arden => "arden",
            Self::Elimination => "elimination",
            Self::Right => "right",
            Self::Left => "left",
            Self::Leftmost => "leftmost",
            Self::Rightmost => "rightmost",
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Lr1 => "lr1",
            Self::Statements => "statements",
            Self::Quadruples => "quadruples",
            Self::Triples => "triples",
            Self::Postfix => "postfix",
            Self::Stack => "stack",
            Self::Static => "static",
        }
    }
}

/// An option whose value is a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Limit,
    MaxLength,
    N,
    K,
    Registers,
    Steps,
}

impl Setting {
    /// Its name, and its help.
    pub fn terms(self) -> (&'static str, &'static str) {
        match self {
            Self::Limit => {
                ("limit", "List at most this many words [default: 20, or all up to --max-length]")
            }
            Self::MaxLength => ("max-length", "Go no further than words of this length"),
            Self::N => ("n", "The adversary's n [default: 4]"),
            Self::Registers => ("registers", "How many registers the machine has [default: 4]"),
            Self::Steps => ("limit", "Stop after this many instructions [default: 100000]"),
            Self::K => ("k", "How many times to pump"),
        }
    }
}

#[derive(Clone)]
pub struct Invocation {
    pub operation: &'static Operation,
    pub method: Option<Method>,
    pub partial: bool,
    pub settings: Vec<(Setting, usize)>,
    /// In the workbench, what names the second input.
    pub other: Option<String>,
    pub operands: Vec<String>,
    /// For a batch of tests, whether each word should be accepted.
    pub expected: Vec<bool>,
}

impl Operation {
    pub fn method_named(&self, name: &str) -> Option<Method> {
        self.methods.iter().copied().find(|method| method.name().eq_ignore_ascii_case(name))
    }
}

impl Invocation {
    pub fn new(operation: &'static Operation) -> Self {
        Self {
            operation,
            method: None,
            partial: false,
            settings: Vec::new(),
            other: None,
            operands: Vec::new(),
            expected: Vec::new(),
        }
    }

    /// Reads what follows the name in the palette. There a word or a document's name runs to the end of the line.
    pub fn parse(operation: &'static Operation, arguments: &str) -> Result<Self, String> {
        let mut invocation = Self::new(operation);
        let mut arguments = arguments.trim();
        if operation.operands.is_word() {
            let rest = arguments.trim_start_matches("--method").trim_start_matches([' ', '=']);
            let (first, rest) = rest.split_once(' ').unwrap_or((rest, ""));
            invocation.method = operation.method_named(first).inspect(|_| arguments = rest);
            // It may also follow the word, as on the command line.
            if let Some((word, last)) =
                arguments.rsplit_once([' ', '=']).filter(|_| invocation.method.is_none())
            {
                invocation.method = operation
                    .method_named(last)
                    .inspect(|_| arguments = word.trim_end().trim_end_matches("--method"));
            }
        }
        if let Some(rest) =
            arguments.trim().strip_prefix("--lexer ").filter(|_| operation.takes_tokens())
        {
            let (lexer, text) = rest.trim().split_once(' ').unwrap_or((rest, ""));
            (invocation.other, arguments) = (Some(lexer.to_owned()), text);
        }
        let whole = Some(arguments.trim().to_owned()).filter(|text| !text.is_empty());
        match operation.operands {
            _ if operation.takes == Takes::TwoRegular => invocation.other = whole,
            Operands::Words | Operands::Word | Operands::Text => {
                invocation.operands.push(whole.unwrap_or_default())
            }
            Operands::OptionalWord | Operands::States => invocation.operands.extend(whole),
            _ => invocation.read_options(arguments)?,
        }
        Ok(invocation)
    }

    fn read_options(&mut self, arguments: &str) -> Result<(), String> {
        let operation = self.operation;
        let mut takes_operands = !matches!(operation.operands, Operands::None | Operands::Order);
        let mut words = arguments.split_whitespace();
        while let Some(word) = words.next() {
            let bare = word.trim_start_matches("--");
            let (name, value) =
                bare.split_once('=').map_or((bare, None), |(name, value)| (name, Some(value)));
            if let Some(&setting) =
                operation.settings.iter().find(|setting| setting.terms().0 == name)
            {
                let number = value
                    .filter(|value| !value.is_empty())
                    .or_else(|| words.next())
                    .and_then(|value| value.parse().ok());
                self.settings
                    .push((setting, number.ok_or(format!("expected a number after {name}"))?));
            } else if takes_operands {
                self.operands.push(word.to_owned());
            } else if let Some(method) =
                operation.method_named(value.filter(|_| name == "method").unwrap_or(bare))
            {
                self.method = Some(method);
            } else if let (Some(&setting), Ok(number)) = (operation.settings.first(), word.parse())
            {
                self.settings.push((setting, number));
            } else {
                match bare {
                    "method" if !operation.methods.is_empty() => {}
                    "partial" if operation.has_partial => self.partial = true,
                    "order" if operation.operands == Operands::Order => takes_operands = true,
                    _ => return Err(unexpected(operation, word)),
                }
            }
        }
        match operation.operands {
            Operands::Exponent
                if self.operands.len() > 1
                    || self.operands.iter().any(|text| text.parse::<usize>().is_err()) =>
            {
                Err("expected one number".to_owned())
            }
            _ => Ok(()),
        }
    }

    /// Reads a whole line, as `Display` writes it.
    pub fn parse_line(line: &str) -> Option<Self> {
        let (name, arguments) = line.split_once(' ').unwrap_or((line, ""));
        Self::parse(Operation::named(name)?, arguments).ok()
    }

    pub fn inputs(&self) -> usize {
        self.operation.takes.inputs().max(self.other.as_ref().map_or(0, |_| 2))
    }

    /// The word, if the operation is about one.
    pub fn word(&self) -> Option<&str> {
        self.operands.first().filter(|_| self.operation.operands.is_word()).map(|text| {
            if self.operation.answer == Answer::Unmarked { split_choices(text).0 } else { text }
        })
    }

    pub fn setting(&self, wanted: Setting) -> Option<usize> {
        self.settings.iter().rfind(|&&(setting, _)| setting == wanted).map(|&(_, number)| number)
    }
}

fn unexpected(operation: &Operation, word: &str) -> String {
    let methods = operation.methods.iter().map(|method| method.name());
    let settings = operation.settings.iter().map(|setting| setting.terms().0);
    let others = operation
        .has_partial
        .then_some("partial")
        .into_iter()
        .chain((operation.operands == Operands::Order).then_some("order"));
    match methods.chain(settings).chain(others).collect::<Vec<_>>().as_slice() {
        [] => format!("{} takes no arguments", operation.name),
        options => format!("expected {}, but found `{word}`", options.join(" or ")),
    }
}

impl fmt::Display for Invocation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let is_ordered = self.operation.operands == Operands::Order && !self.operands.is_empty();
        let options = [
            self.method.map(Method::name),
            self.partial.then_some("partial"),
            self.other.as_ref().filter(|_| self.operation.takes_tokens()).map(|_| "--lexer"),
            self.other.as_deref(),
            is_ordered.then_some("order"),
        ];
        let operands =
            self.operands.iter().map(|operand| if operand.is_empty() { "ε" } else { operand });
        let words: Vec<&str> = [self.operation.name]
            .into_iter()
            .chain(options.into_iter().flatten())
            .chain(operands)
            .collect();
        formatter.write_str(&words.join(" "))?;
        self.settings
            .iter()
            .try_for_each(|(setting, number)| write!(formatter, " {}={number}", setting.terms().0))
    }
}
