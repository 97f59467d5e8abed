//! An operation with its arguments, and how the two are typed on one line.

use std::fmt;

use super::{Operands, Operation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Thompson,
    Sipser,
    Partition,
    Table,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Self::Thompson => "thompson",
            Self::Sipser => "sipser",
            Self::Partition => "partition",
            Self::Table => "table",
        }
    }
}

#[derive(Clone)]
pub struct Invocation {
    pub operation: &'static Operation,
    pub method: Option<Method>,
    pub partial: bool,
    /// Words or states.
    pub operands: Vec<String>,
}

impl Operation {
    pub fn method_named(&self, name: &str) -> Option<Method> {
        self.methods.iter().copied().find(|method| method.name().eq_ignore_ascii_case(name))
    }
}

impl Invocation {
    /// Reads what follows the name in the palette. There a word runs to the end of the line.
    pub fn parse(operation: &'static Operation, arguments: &str) -> Result<Self, String> {
        let mut invocation = Self { operation, method: None, partial: false, operands: Vec::new() };
        let arguments = arguments.trim();
        match operation.operands {
            Operands::Words => invocation.operands.push(arguments.to_owned()),
            Operands::OptionalWord | Operands::States => {
                invocation.operands.extend((!arguments.is_empty()).then(|| arguments.to_owned()))
            }
            Operands::None => {
                for word in arguments
                    .split([' ', '='])
                    .filter(|word| !word.is_empty() && *word != "--method")
                {
                    match operation.method_named(word) {
                        Some(method) => invocation.method = Some(method),
                        None if operation.has_partial
                            && word.trim_start_matches('-') == "partial" =>
                        {
                            invocation.partial = true
                        }
                        None => return Err(unexpected(operation, word)),
                    }
                }
            }
        }
        Ok(invocation)
    }

    /// Reads a whole line, as `Display` writes it.
    pub fn parse_line(line: &str) -> Option<Self> {
        let (name, arguments) = line.split_once(' ').unwrap_or((line, ""));
        Self::parse(Operation::named(name)?, arguments).ok()
    }

    /// The word, if the operation is about one.
    pub fn word(&self) -> Option<&str> {
        let takes_word =
            matches!(self.operation.operands, Operands::Words | Operands::OptionalWord);
        self.operands.first().filter(|_| takes_word).map(String::as_str)
    }
}

fn unexpected(operation: &Operation, word: &str) -> String {
    let options: Vec<&str> = operation
        .methods
        .iter()
        .map(|method| method.name())
        .chain(operation.has_partial.then_some("partial"))
        .collect();
    match options.as_slice() {
        [] => format!("{} takes no arguments", operation.name),
        _ => format!("expected {}, but found `{word}`", options.join(" or ")),
    }
}

impl fmt::Display for Invocation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let options =
            self.method.map(Method::name).into_iter().chain(self.partial.then_some("partial"));
        let operands =
            self.operands.iter().map(|operand| if operand.is_empty() { "ε" } else { operand });
        let words: Vec<&str> =
            [self.operation.name].into_iter().chain(options).chain(operands).collect();
        formatter.write_str(&words.join(" "))
    }
}
