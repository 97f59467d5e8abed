//! A recursive-descent parser, which recovers at the end of each statement.

use super::tokens::{canonical, number_of};
use crate::notation::report::{Report, Span};
use crate::notation::spelling::excerpt;
use crate::theory::compiler::syntax::{
    Connective, Construct, ConstructId, SourceToken, SyntaxTree, TokenClass,
};
use crate::theory::compiler::values::{Number, Operator, Type};
use crate::theory::ids::IdVec;

/// Of the tree, so that every later phase may recurse.
const MAX_DEPTH: usize = 150;
/// The binary operators, the loosest first. `not` comes after the second level.
const LEVELS: [&[&str]; 6] =
    [&["or"], &["and"], &["==", "!="], &["<", "<=", ">", ">="], &["+", "-"], &["*", "/", "%"]];
const COMPARISONS: usize = 2;

/// The fault has been reported.
struct Abandoned;

type Parsed<T = ConstructId> = Result<T, Abandoned>;

struct ProgramParser<'a> {
    tokens: &'a [SourceToken],
    token_spans: &'a [Span],
    position: usize,
    tree: SyntaxTree,
    spans: IdVec<ConstructId, Span>,
    heights: IdVec<ConstructId, usize>,
    depth: usize,
    has_lost_declaration: bool,
    report: &'a mut Report,
}

/// The tree, where each node is, and whether an error has cost a declaration.
pub fn parse_program(
    tokens: &[SourceToken],
    token_spans: &[Span],
    report: &mut Report,
) -> (SyntaxTree, IdVec<ConstructId, Span>, bool) {
    let (tree, spans, heights) = Default::default();
    let mut parser = ProgramParser {
        tokens,
        token_spans,
        position: 0,
        tree,
        spans,
        heights,
        depth: 0,
        has_lost_declaration: false,
        report,
    };
    let is_an_expression = tokens.iter().any(|token| token.class == TokenClass::Sign)
        && tokens.iter().all(|token| {
            !["=", "{", "int", "real", "void", "if", "while", "do", "print", "return", ";"]
                .contains(&canonical(&token.lexeme))
        });
    let mut items = match is_an_expression {
        true => parser.expression().map_or_else(
            |Abandoned| {
                parser.position = tokens.len();
                Vec::new()
            },
            |id| vec![id],
        ),
        false => parser.items(),
    };
    while parser.position < tokens.len() {
        _ = parser.expected::<()>("a statement");
        parser.position += 1;
        items.extend(parser.items());
    }
    if tokens.is_empty() {
        _ = parser.expected::<()>("a program, such as x = a + b * 2");
    }
    parser.tree.push(Construct::Block(items));
    parser.spans.push(Span::default());
    (parser.tree, parser.spans, parser.has_lost_declaration)
}

impl<'a> ProgramParser<'a> {
    fn peek(&self, ahead: usize) -> &'a str {
        self.tokens.get(self.position + ahead).map_or("", |token| canonical(&token.lexeme))
    }

    fn take(&mut self, lexeme: &str) -> bool {
        let is_next = self.peek(0) == lexeme;
        self.position += usize::from(is_next);
        is_next
    }

    fn expected<T>(&mut self, what: &str) -> Parsed<T> {
        let last = self
            .position
            .checked_sub(1)
            .and_then(|last| Some((self.tokens.get(last)?.line, self.token_spans.get(last)?.end)));
        let (span, found) = match (self.tokens.get(self.position), last) {
            (Some(next), Some((line, end))) if next.line > line && what == "`;`" => {
                (Span::new(end, end), "the line ends".to_owned())
            }
            (Some(next), _) => {
                (self.token_spans[self.position], format!("found `{}`", excerpt(&next.lexeme)))
            }
            (None, _) => (
                last.map_or(Span::default(), |(_, end)| Span::new(end, end)),
                "the program ends".to_owned(),
            ),
        };
        self.report.error(span, format!("syntax error: expected {what}, but {found}"));
        Err(Abandoned)
    }

    fn expect(&mut self, lexeme: &str) -> Parsed<()> {
        if self.take(lexeme) { Ok(()) } else { self.expected(&format!("`{lexeme}`")) }
    }

    /// The last statement needs none. One that is missing at the end of a line loses nothing.
    fn semicolon(&mut self) -> Parsed<()> {
        let starts_a_line = self
            .tokens
            .get(self.position)
            .zip(self.tokens.get(self.position - 1))
            .is_some_and(|(next, last)| next.line > last.line);
        if self.position == self.tokens.len() {
            Ok(())
        } else {
            let found = self.expect(";");
            if starts_a_line { Ok(()) } else { found }
        }
    }

    fn name(&mut self) -> Parsed<String> {
        match self.tokens.get(self.position).filter(|token| token.class == TokenClass::Identifier) {
            Some(token) => {
                self.position += 1;
                Ok(token.lexeme.clone())
            }
            None => self.expected("a name"),
        }
    }

    /// A node for the tokens from `first` up to here.
    fn node(&mut self, first: usize, construct: Construct) -> Parsed {
        let height = 1 + construct
            .children()
            .into_iter()
            .map(|child| self.heights[child])
            .max()
            .unwrap_or_default();
        if height > MAX_DEPTH {
            return self.too_deep();
        }
        self.heights.push(height);
        self.spans.push(self.token_spans[first].to(self.token_spans[self.position - 1]));
        Ok(self.tree.push(construct))
    }

    fn too_deep<T>(&mut self) -> Parsed<T> {
        self.report.error(
            self.token_spans[self.position.min(self.tokens.len() - 1)],
            format!("syntax error: the tree passes the limit of {MAX_DEPTH} levels"),
        );
        Err(Abandoned)
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Parsed) -> Parsed {
        self.depth += 1;
        let parsed = if self.depth > MAX_DEPTH { self.too_deep() } else { parse(self) };
        self.depth -= 1;
        parsed
    }

    /// Declarations and statements, up to a closing brace.
    fn items(&mut self) -> Vec<ConstructId> {
        let mut items = Vec::new();
        while !matches!(self.peek(0), "" | "}") {
            let (first, is_declaration) =
                (self.position, matches!(self.peek(0), "int" | "real" | "void"));
            let parsed = if is_declaration {
                self.declaration(&mut items)
            } else {
                self.nested(Self::statement).map(|id| items.push(id))
            };
            if parsed.is_err() {
                self.has_lost_declaration |= is_declaration;
                self.recover(first);
            }
        }
        items
    }

    /// Skips to the end of the statement, or of the block that it opens.
    fn recover(&mut self, first: usize) {
        let mut depth = 0usize;
        while !(self.peek(0).is_empty()
            || self.peek(0) == "}" && depth == 0 && self.position > first)
        {
            let skipped = self.peek(0);
            self.position += 1;
            depth =
                (depth + usize::from(skipped == "{")).saturating_sub(usize::from(skipped == "}"));
            if depth == 0 && matches!(skipped, ";" | "}") && self.peek(0) != "else" {
                break;
            }
        }
    }

    fn bounds(&mut self) -> Parsed<Vec<usize>> {
        let mut bounds = Vec::new();
        while self.take("[") {
            let Some(bound) = self.peek(0).parse().ok().filter(|&bound| bound > 0) else {
                return self.expected("the size of the array");
            };
            self.position += 1;
            self.expect("]")?;
            bounds.push(bound);
        }
        Ok(bounds)
    }

    fn type_name(&mut self) -> Option<Type> {
        [Type::Int, Type::Real].into_iter().find(|of| self.take(of.name()))
    }

    fn declaration(&mut self, items: &mut Vec<ConstructId>) -> Parsed<()> {
        let of = if self.take("void") { None } else { self.type_name() };
        let Some(of) = of.filter(|_| self.peek(1) != "(") else {
            return self.procedure(of).map(|id| items.push(id));
        };
        let shared = self.bounds()?;
        loop {
            let (first, name) = (self.position, self.name()?);
            let bounds = [self.bounds()?, shared.clone()].concat();
            items.push(self.node(first, Construct::Declare { name: name.clone(), of, bounds })?);
            if self.peek(0) == "=" {
                let left = self.node(first, Construct::Access { name, subscripts: Vec::new() })?;
                items.push(self.assignment(first, left)?);
            }
            if !self.take(",") {
                return self.semicolon();
            }
        }
    }

    fn procedure(&mut self, returns: Option<Type>) -> Parsed {
        let (first, name) = (self.position, self.name()?);
        self.expect("(")?;
        self.take("void");
        let parameters = self.list(|parser| {
            let first = parser.position;
            let Some(of) = parser.type_name() else { return parser.expected("`int` or `real`") };
            let name = parser.name()?;
            if parser.peek(0) == "[" {
                parser.expected("`,` or `)`, since an array cannot be a parameter")
            } else {
                parser.node(first, Construct::Declare { name, of, bounds: Vec::new() })
            }
        })?;
        let (heading, block) = (self.token_spans[first], self.nested(Self::block)?);
        let id = self.node(
            first,
            Construct::Procedure { name, returns, parameters, body: self.tree[block].children() },
        )?;
        self.spans[id] = heading;
        Ok(id)
    }

    /// Items with commas between, and the closing bracket.
    fn list(&mut self, item: fn(&mut Self) -> Parsed) -> Parsed<Vec<ConstructId>> {
        let mut items = Vec::new();
        while !self.take(")") {
            if !items.is_empty() && !self.take(",") {
                return self.expected("`,` or `)`");
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn block(&mut self) -> Parsed {
        let first = self.position;
        self.expect("{")?;
        let items = self.items();
        self.expect("}")?;
        self.node(first, Construct::Block(items))
    }

    fn assignment(&mut self, first: usize, left: ConstructId) -> Parsed {
        self.expect("=")?;
        let right = self.expression()?;
        self.node(first, Construct::Assign(left, right))
    }

    /// An `if` or a `while`. Its place is its first line, which is what a step lights.
    fn controlled(&mut self, first: usize, is_loop: bool) -> Parsed {
        let condition = self.expression()?;
        let heading = self.token_spans[first].to(self.token_spans[self.position - 1]);
        self.take(if is_loop { "do" } else { "then" });
        let body = self.nested(Self::statement)?;
        let otherwise =
            (!is_loop && self.take("else")).then(|| self.nested(Self::statement)).transpose()?;
        let id = self.node(
            first,
            if is_loop {
                Construct::While { condition, body }
            } else {
                Construct::If { condition, then: body, otherwise }
            },
        )?;
        self.spans[id] = heading;
        Ok(id)
    }

    fn statement(&mut self) -> Parsed {
        let (first, word) = (self.position, self.peek(0));
        let is_name =
            self.tokens.get(first).is_some_and(|token| token.class == TokenClass::Identifier);
        self.position += usize::from(["if", "while", "return", "print", ";"].contains(&word));
        let id = match word {
            "{" => return self.block(),
            ";" => return self.node(first, Construct::Block(Vec::new())),
            "if" | "while" => return self.controlled(first, word == "while"),
            "return" => {
                let value =
                    (!matches!(self.peek(0), ";" | "")).then(|| self.expression()).transpose()?;
                self.node(first, Construct::Return(value))?
            }
            "print" => {
                let value = self.expression()?;
                self.node(first, Construct::Print(value))?
            }
            "do" | "for" if word == "do" || self.peek(1) == "(" => {
                return self.expected(&format!("`while`, since the language has no `{word}` loop"));
            }
            _ if is_name => {
                let left = self.primary()?;
                if matches!(self.tree[left], Construct::Call { .. }) {
                    left
                } else {
                    self.assignment(first, left)?
                }
            }
            _ => return self.expected("a statement"),
        };
        if self.peek(0) == "else" { Ok(id) } else { self.semicolon().map(|()| id) }
    }

    fn expression(&mut self) -> Parsed {
        self.nested(|parser| parser.binary(0))
    }

    /// By precedence climbing: the operators of this level and the tighter ones.
    fn binary(&mut self, least: usize) -> Parsed {
        let first = self.position;
        let mut left = self.unary(least)?;
        while let Some(level) =
            (least..LEVELS.len()).find(|&level| LEVELS[level].contains(&self.peek(0)))
        {
            let sign = self.peek(0);
            self.position += 1;
            let right = self.binary(level + 1)?;
            let logic = || {
                Construct::Logic(
                    if sign == "and" { Connective::And } else { Connective::Or },
                    left,
                    right,
                )
            };
            left = self.node(
                first,
                Operator::of_sign(sign)
                    .map_or_else(logic, |operator| Construct::Binary(operator, left, right)),
            )?;
        }
        Ok(left)
    }

    /// `not a < b` negates the comparison, but C's `!a < b` only negates a.
    fn unary(&mut self, level: usize) -> Parsed {
        let first = self.position;
        let is_loose = level <= COMPARISONS
            && self.tokens.get(first).is_some_and(|token| token.lexeme == "not");
        if self.take("not") {
            let only = self.nested(if is_loose {
                |parser| parser.binary(COMPARISONS)
            } else {
                |parser| parser.unary(LEVELS.len())
            })?;
            self.node(first, Construct::Not(only))
        } else if self.take("-") {
            let only = self.nested(|parser| parser.unary(LEVELS.len()))?;
            self.node(first, Construct::Negate(only))
        } else {
            self.primary()
        }
    }

    fn primary(&mut self) -> Parsed {
        let (first, word) = (self.position, self.peek(0));
        let class = self.tokens.get(first).map(|token| token.class);
        if !(matches!(class, Some(TokenClass::Number | TokenClass::Identifier))
            || ["(", "true", "false"].contains(&word))
        {
            return self.expected("an expression");
        }
        self.position += 1;
        let construct = match (class, word) {
            (Some(TokenClass::Number), _) => {
                Construct::Number(number_of(word).unwrap_or(Number::Int(0)))
            }
            (Some(TokenClass::Keyword), _) => Construct::Truth(word == "true"),
            (_, "(") => {
                return self.expression().and_then(|inner| self.expect(")").map(|()| inner));
            }
            _ if self.take("(") => {
                Construct::Call { name: word.to_owned(), arguments: self.list(Self::expression)? }
            }
            _ => {
                let mut subscripts = Vec::new();
                while self.take("[") {
                    subscripts.push(self.expression()?);
                    while self.take(",") {
                        subscripts.push(self.expression()?);
                    }
                    self.expect("]")?;
                }
                Construct::Access { name: word.to_owned(), subscripts }
            }
        };
        self.node(first, construct)
    }
}
