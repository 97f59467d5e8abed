//! Three-address code as exams give it: `(3) t1 := a + b`, `L1: if x < y goto L2`.

use rustc_hash::FxHashMap;

use super::tokens::{canonical, next_token, number_of};
use crate::notation::lines::{Piece, declaration, lines};
use crate::notation::report::{Place, Report, Span};
use crate::notation::spelling::{excerpt, plain_name};
use crate::theory::compiler::code::{
    Address, Code, Instruction, RightSide, Routine, RoutineId, Storage, Variable, VariableId,
};
use crate::theory::compiler::syntax::ConstructId;
use crate::theory::compiler::values::{Number, Operator, Type};
use crate::theory::ids::{Id, IdSet, IdVec};

const MAX_STATEMENTS: usize = 5_000;
const SHAPES: &str = "x := y + z, x := a[i], a[i] := x, goto L or if x < y goto L";

/// Code as it was typed.
#[derive(Clone, Debug, PartialEq)]
pub struct TypedCode {
    pub source: String,
    pub code: Code,
}

/// `t1`, `temp2` and `_t3` are temporaries, which are dead at the end.
pub fn is_temporary(name: &str) -> bool {
    let stem = name.trim_end_matches(|sign: char| sign.is_ascii_digit());
    stem.len() < name.len()
        && ["t", "temp", "tmp"].contains(&stem.trim_matches('_').to_lowercase().as_str())
}

/// The variable of this name, which is made if it is new.
pub fn variable_named(code: &mut Code, name: &str) -> VariableId {
    let name = plain_name(name);
    let storage = if is_temporary(&name) { Storage::Temporary } else { Storage::Named };
    let known =
        code.variables.iter().position(|variable| variable.name == name).map(VariableId::new);
    known.unwrap_or_else(|| {
        code.variables.push(Variable::scalar(name.into_owned(), Type::Int, None, storage))
    })
}

/// The statements of each line, without comments.
pub fn statement_pieces(text: &str) -> impl Iterator<Item = Piece<'_>> {
    let uncommented = lines(text).filter(|line| !line.is_comment()).map(|line| {
        line.upto(line.text.find("//").or(line.text.find("/*")).unwrap_or(line.text.len()))
    });
    uncommented
        .flat_map(|line| line.split(|sign| sign == ';'))
        .filter(|piece| !piece.text.is_empty())
}

/// `(3)`, `3.`, `3)`, `100:`, `L1:` or a bare number, and what follows it.
pub fn split_label(statement: Piece<'_>) -> (Option<&str>, Piece<'_>) {
    let inner = statement.strip_prefix("(").unwrap_or(statement);
    let name = &inner.text[..inner
        .text
        .find(|sign: char| !sign.is_alphanumeric() && sign != '_')
        .unwrap_or(inner.text.len())];
    let (rest, is_number) = (inner.from(name.len()).trim(), name.parse::<usize>().is_ok());
    let after =
        rest.strip_prefix(":").filter(|after| !after.text.starts_with('=') && !name.is_empty());
    let after = after
        .or(is_number.then(|| rest.strip_prefix(")").or(rest.strip_prefix(".")).unwrap_or(rest)));
    after.map_or((None, statement), |after| (Some(name), after.trim()))
}

fn words_of(mut text: &str) -> Option<Vec<&str>> {
    let mut words: Vec<&str> = Vec::new();
    while !text.is_empty() {
        // A minus belongs to a number where an operand is due.
        let is_due = words.last().is_some_and(|last| {
            !last.ends_with(|sign: char| sign.is_alphanumeric() || "_')]".contains(sign))
                || ["if", "param", "return", "print"].contains(last)
        });
        let sign = usize::from(is_due && matches!(text.as_bytes(), [b'-', b'0'..=b'9', ..]));
        let length = sign + next_token(&text[sign..])?.1;
        words.push(canonical(&text[..length]));
        text = text[length..].trim_start();
    }
    Some(words)
}

fn is_plain_name(word: &str) -> bool {
    word.starts_with(|sign: char| sign.is_alphabetic() || sign == '_')
}

struct CodeReader {
    code: Code,
}

impl CodeReader {
    fn variable(&mut self, word: &str) -> Option<VariableId> {
        is_plain_name(word).then(|| variable_named(&mut self.code, word))
    }

    fn address(&mut self, word: &str) -> Option<Address> {
        self.variable(word)
            .map(Address::Variable)
            .or_else(|| number_of(word).map(Address::Constant))
    }

    fn right_side(&mut self, words: &[&str]) -> Option<RightSide> {
        Some(match *words {
            [only] => RightSide::Copy(self.address(only)?),
            ["-" | "minus" | "uminus", only] => RightSide::Negate(self.address(only)?),
            ["inttoreal" | "inttofloat", "(", only, ")"]
            | ["inttoreal" | "inttofloat", only]
            | ["(", "real", ")", only] => RightSide::IntToReal(self.address(only)?),
            ["not", only] => RightSide::Binary(
                Operator::Equal,
                self.address(only)?,
                Address::Constant(Number::Int(0)),
            ),
            [array, "[", subscript, "]"] => {
                RightSide::Element(self.variable(array)?, self.address(subscript)?)
            }
            [left, sign, right] => RightSide::Binary(
                Operator::of_sign(sign)?,
                self.address(left)?,
                self.address(right)?,
            ),
            _ => return None,
        })
    }

    fn call(&mut self, result: Option<VariableId>, words: &[&str]) -> Option<Instruction> {
        let (&name, rest) = words.split_first().filter(|(name, _)| is_plain_name(name))?;
        let arguments = rest.last().map_or(Some(0), |count| count.parse().ok())?;
        let known =
            self.code.routines.iter().position(|routine| routine.name == name).map(RoutineId::new);
        let routine = known.unwrap_or_else(|| {
            self.code.routines.push(Routine { name: name.to_owned(), ..Routine::default() })
        });
        Some(Instruction::Call { result, routine, arguments })
    }

    fn condition(&mut self, words: &[&str]) -> Option<(Address, Operator, Address)> {
        match *words {
            ["(", ref inner @ .., ")"] | [ref inner @ .., "then"] => self.condition(inner),
            [only] => {
                Some((self.address(only)?, Operator::Unequal, Address::Constant(Number::Int(0))))
            }
            [left, sign, right] => Some((
                self.address(left)?,
                Operator::of_sign(if sign == "=" { "==" } else { sign })
                    .filter(|operator| operator.is_comparison())?,
                self.address(right)?,
            )),
            _ => None,
        }
    }

    /// With the label that it jumps to.
    fn instruction<'a>(&mut self, words: &[&'a str]) -> Option<(Instruction, Option<&'a str>)> {
        if let Some(at) = words.iter().position(|word| word.eq_ignore_ascii_case("goto")) {
            let ([label] | ["(", label, ")"]) = words[at + 1..] else { return None };
            let condition =
                match words[..at].split_first().map(|(first, rest)| (first.to_lowercase(), rest)) {
                    None => None,
                    Some((first, rest)) if first == "if" => Some(self.condition(rest)?),
                    Some((first, rest)) if ["iffalse", "ifz"].contains(&first.as_str()) => self
                        .condition(rest)
                        .map(|(left, operator, right)| Some((left, operator.opposite()?, right)))?,
                    Some(_) => return None,
                };
            return Some((Instruction::Jump { condition, target: None }, Some(label)));
        }
        let instruction = match *words {
            [to, "=", "call", ref rest @ ..] if !rest.is_empty() => {
                self.variable(to).and_then(|to| self.call(Some(to), rest))?
            }
            [to, "=", ref right @ ..] => {
                Instruction::Assign(self.variable(to)?, self.right_side(right)?)
            }
            [array, "[", subscript, "]", "=", value] => Instruction::Store {
                array: self.variable(array)?,
                subscript: self.address(subscript)?,
                value: self.address(value)?,
            },
            ["call", ref rest @ ..] => self.call(None, rest)?,
            ["param", argument] => Instruction::Param(self.address(argument)?),
            ["print", printed] => Instruction::Print(self.address(printed)?),
            ["return", value] => Instruction::Return(Some(self.address(value)?)),
            ["return" | "halt" | "exit" | "end" | "stop"] => Instruction::Return(None),
            _ => return None,
        };
        Some((instruction, None))
    }
}

/// Whether it has what only three-address code has, or is several of its statements and nothing else.
pub fn is_three_address_code(text: &str) -> bool {
    let statements: Vec<Piece> = statement_pieces(text).take(MAX_STATEMENTS).collect();
    let words = |piece: Piece| {
        words_of(split_label(piece).1.text)
            .map(|words| words.into_iter().map(str::to_owned).collect::<Vec<_>>())
            .unwrap_or_default()
    };
    let is_telling = |&piece: &Piece| {
        split_label(piece).0.is_some()
            || words(piece)
                .iter()
                .any(|word| word.eq_ignore_ascii_case("goto") || word == "inttoreal")
    };
    let is_simple = |piece: &Piece| {
        words_of(piece.text)
            .and_then(|words| CodeReader { code: Code::default() }.instruction(&words))
            .is_some()
    };
    let declares = statements.iter().any(|&piece| {
        words(piece).first().is_some_and(|first| ["int", "real", "void"].contains(&first.as_str()))
    });
    let is_assignment = |piece: &Piece| {
        piece.text.contains('=')
            && !piece.text.starts_with("if")
            && !piece.text.starts_with("while")
    };
    // A program would need its semicolons, so here one line is at fault and not all the others.
    let is_nearly_simple = || {
        !text.contains([';', '{'])
            && statements.iter().any(is_simple)
            && statements.iter().all(is_assignment)
    };
    !declares
        && (statements.iter().any(is_telling)
            || statements.len() > 1 && (statements.iter().all(is_simple) || is_nearly_simple()))
}

/// A name is real if a real is ever put in it.
fn infer_types(code: &mut Code, instructions: &[Instruction]) {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &instruction in instructions {
            let (to, of) = match instruction {
                Instruction::Assign(_, RightSide::Binary(operator, ..))
                    if operator.is_comparison() =>
                {
                    continue;
                }
                Instruction::Assign(to, RightSide::IntToReal(_)) => (to, Type::Real),
                Instruction::Assign(to, RightSide::Element(array, _)) => {
                    (to, code.variables[array].of)
                }
                Instruction::Assign(to, right) => (
                    to,
                    right
                        .operands()
                        .into_iter()
                        .map(|operand| code.type_of(operand))
                        .max()
                        .unwrap_or(Type::Int),
                ),
                Instruction::Store { array, value, .. } => (array, code.type_of(value)),
                _ => continue,
            };
            has_changed |= of > code.variables[to].of;
            code.variables[to].of = of.max(code.variables[to].of);
        }
    }
}

fn note_guesses(code: &mut Code, instructions: &[Instruction], report: &mut Report) {
    let is_temporary = |id: VariableId| code.variables[id].storage == Storage::Temporary;
    let sets_a_temporary =
        |own: &Instruction| matches!(*own, Instruction::Assign(to, _) if is_temporary(to));
    let divides = |own: &Instruction| {
        matches!(own, Instruction::Assign(_, RightSide::Binary(Operator::Divide, ..)))
    };
    if instructions.iter().any(divides) && !instructions.iter().any(sets_a_temporary) {
        report.note(Span::default(), "read as three-address code, where names hold ints and / rounds; a declaration makes it a program");
    }
    let last = instructions.last().and_then(|last| last.defines());
    if let Some(last) =
        last.filter(|_| code.live_at_end.is_none() && instructions.iter().all(sets_a_temporary))
    {
        report.note(Span::default(), format!("only temporaries are set, so the last, {}, is taken as live at the end; add a line `live:` to change that", code.variables[last].name));
        code.live_at_end = Some(IdSet::from_iter([last]));
    }
}

/// It starts from the variables that are known, such as those of a question.
pub fn read_code(
    text: &str,
    known: IdVec<VariableId, Variable>,
    report: &mut Report,
) -> Option<TypedCode> {
    let mut reader = CodeReader { code: Code { variables: known, ..Code::default() } };
    let (mut instructions, mut labels, mut jumps, mut first_number) =
        (Vec::new(), FxHashMap::default(), Vec::new(), None);
    for mut piece in statement_pieces(text) {
        if let Some(list) = declaration(piece, &["live", "live on exit", "live out"])
            .filter(|list| !list.text.starts_with('=') && piece.text.contains(':'))
        {
            reader.code.live_at_end = Some(
                list.inside('{')
                    .unwrap_or(list)
                    .members()
                    .map(|name| variable_named(&mut reader.code, name.text))
                    .collect(),
            );
            continue;
        }
        while let (Some(label), rest) = split_label(piece) {
            first_number =
                first_number.or(label.parse::<u32>().ok().filter(|_| instructions.is_empty()));
            if labels.insert(label, instructions.len()).is_some() {
                report.error(piece.span(), format!("syntax error: the label {label} comes twice"));
            }
            piece = rest;
        }
        match words_of(piece.text).and_then(|words| reader.instruction(&words)) {
            _ if piece.text.is_empty() => {}
            _ if instructions.len() == MAX_STATEMENTS => report.error(
                piece.span(),
                format!("the code passes the limit of {MAX_STATEMENTS} statements"),
            ),
            Some((instruction, label)) => {
                jumps.extend(label.map(|label| (instructions.len(), label, piece.span())));
                report.place(Place::Construct(ConstructId::new(instructions.len())), piece.span());
                instructions.push(instruction);
            }
            None => report.error(
                piece.span(),
                format!(
                    "syntax error: expected three-address code, with one operator at most: {SHAPES}"
                ),
            ),
        }
    }
    let first_number = first_number.map_or(1, |number| number as usize);
    for (position, label, span) in
        jumps.into_iter().filter(|_| !report.has_errors()).collect::<Vec<_>>()
    {
        let by_number = label
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(first_number))
            .filter(|&target| target <= instructions.len());
        let is_exit =
            ["exit", "end", "next", "lnext", "out"].contains(&label.to_lowercase().as_str());
        let found =
            labels.get(label).copied().or(by_number).or(is_exit.then_some(instructions.len()));
        match (&mut instructions[position], found) {
            (Instruction::Jump { target, .. }, Some(_)) => *target = found,
            _ => report.error(
                span,
                format!(
                    "semantic error: no statement has the label {}; `goto exit` leaves the code",
                    excerpt(label)
                ),
            ),
        }
    }
    infer_types(&mut reader.code, &instructions);
    note_guesses(&mut reader.code, &instructions, report);
    let origins = ConstructId::first(instructions.len()).collect();
    reader.code.routines.push(Routine {
        name: "program".to_owned(),
        instructions,
        origins,
        ..Routine::default()
    });
    reader.code.number_from(first_number);
    (!report.has_errors())
        .then(|| TypedCode { source: text.trim_end().to_owned(), code: reader.code })
}
