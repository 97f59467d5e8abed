//! Tokens and the symbol table, the syntax tree, and type checking.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::code_terms::{routine_name, variable_name};
use super::source_terms::{SourceTerms, type_expression};
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::theory::compiler::syntax::{Construct, ConstructId, SourceToken, TokenClass};
use crate::theory::compiler::values::Type;
use crate::theory::ids::Id;
use crate::working::coaching::Coaching;
use crate::working::figure::{Figure, Shape, Tree};
use crate::working::paper::Paper;
use crate::working::step::{Light, Step, StepId, Value};
use crate::working::text::{Role, Text, text};

/// A smaller tree grows a node at a time, and a larger one a statement at a time.
const SMALL_TREE: usize = 30;

pub fn token_text(terms: &SourceTerms, token: &SourceToken) -> Text {
    if token.class == TokenClass::Identifier {
        terms.token_of(&token.lexeme)
    } else {
        Text::new(Role::Symbol, &token.lexeme)
    }
}

pub fn token_lines(terms: &SourceTerms) -> Vec<(usize, Text)> {
    let line = |tokens: &[SourceToken]| {
        (tokens[0].line, Text::join(tokens.iter().map(|token| token_text(terms, token)), " "))
    };
    terms.program.tokens.chunk_by(|left, right| left.line == right.line).map(line).collect()
}

pub fn lexical_analysis(terms: &SourceTerms, paper: &mut Paper) {
    let program = terms.program;
    paper.part(text!("Lexical analysis"));
    let mut seen = FxHashSet::default();
    for (tokens, (line, shown)) in
        program.tokens.chunk_by(|left, right| left.line == right.line).zip(token_lines(terms))
    {
        let new = tokens
            .iter()
            .filter(|token| token.class == TokenClass::Identifier && seen.insert(&token.lexeme));
        let new = Text::series(
            new.map(|token| {
                text!(
                    "{} is {}",
                    Text::new(Role::Verbatim, &token.lexeme),
                    terms.token_of(&token.lexeme)
                )
            }),
            "and",
        );
        let reason = text!(
            "{}. {}",
            count(tokens.len(), "token"),
            if new.is_empty() {
                text!("It has no new name.")
            } else {
                text!("Names are numbered as they first come: {}.", new)
            }
        );
        paper.coach(|| Coaching::hint(text!("Write each name as id1, id2 … in the order in which the names first come, and leave the rest.")));
        paper.step(
            Step::new(text!("Line {}: ", line))
                .finds(text!("What are the tokens of line {}?", line), Value::One(shown))
                .because(reason),
        );
    }
    paper.part(text!("Symbol table"));
    let (symbols, has_procedures) = (&program.symbols, program.symbols.routines.len() > 1);
    let titles =
        ["Token", "Name", "Type", "Width", "Offset", "Scope"].map(|title| text!("{}", title));
    let table =
        paper.figure(Figure::table(titles.into_iter().take(5 + usize::from(has_procedures))));
    for (id, variable) in symbols.variables.entries() {
        let scope = variable.owner.map_or(text!("global"), |owner| routine_name(symbols, owner));
        let cells = [
            terms.token_of(&variable.name),
            variable_name(symbols, id),
            type_expression(variable),
            text!("{}", variable.width()),
        ];
        cells
            .into_iter()
            .enumerate()
            .chain(has_procedures.then(|| (5, scope.clone())))
            .for_each(|(column, cell)| paper.write(table, id.index(), column, cell));
        paper.fill(table, id.index(), 4, text!("{}", variable.offset));
        let reason = text!(
            "Its type, {}, takes {} bytes, and {} bytes come before it in {}.",
            type_expression(variable),
            variable.width(),
            variable.offset,
            if variable.owner.is_some() {
                text!("the record of {}", scope)
            } else {
                text!("the static data")
            }
        );
        let declared =
            program.attributes.ids().find(|&node| program.attributes[node].variable == Some(id));
        let name = variable.owner.map_or(variable_name(symbols, id), |_| {
            text!("{}.{}", scope, variable_name(symbols, id))
        });
        paper.coach(|| Coaching::hint(text!("Add up the widths of what comes before it in its scope. An int takes 4 bytes, and a real 8.")).result());
        paper.step(
            Step::equation(
                text!("offset({})", name),
                Text::default(),
                Value::One(text!("{}", variable.offset)),
            )
            .because(reason)
            .at(declared.map(Place::Construct)),
        );
    }
}

/// Each node appears at the step of the first of these that it is under, or that comes after it.
fn plant(
    terms: &SourceTerms,
    steps: &[ConstructId],
    is_typed: bool,
    paper: &mut Paper,
) -> FxHashMap<ConstructId, Light> {
    let program = terms.program;
    let figure = paper.figure(Figure::new(Text::default(), Shape::Tree(Tree::default())));
    let root = if let [only] = terms.children(program.root())[..] { only } else { program.root() };
    let made = |id: ConstructId| {
        StepId::new(if is_typed {
            0
        } else {
            steps.partition_point(|&step| step < id).min(steps.len().saturating_sub(1))
        })
    };
    let (mut pending, mut lights) = (VecDeque::from([(root, None)]), FxHashMap::default());
    while let Some((id, mut parent)) = pending.pop_front() {
        if is_typed && program.attributes[id].is_widened {
            parent = paper.branch_since(figure, parent, text!("inttoreal"), made(id));
        }
        let branch = paper.branch_since(figure, parent, terms.label(id), made(id));
        lights.extend(branch.map(|branch| (id, Light::Branch(figure, branch))));
        pending.extend(terms.children(id).into_iter().map(|child| (child, branch)));
    }
    lights
}

pub fn syntax_analysis(terms: &SourceTerms, paper: &mut Paper) {
    let program = terms.program;
    paper.part(text!("Syntax analysis"));
    let nodes = terms.postorder(program.root());
    let is_worth_a_step = |&id: &ConstructId| match program.tree[id] {
        Construct::Block(_) => false,
        _ => terms.is_statement(id) || nodes.len() <= SMALL_TREE && !terms.children(id).is_empty(),
    };
    let steps: Vec<ConstructId> = nodes.iter().copied().filter(is_worth_a_step).collect();
    let lights = plant(terms, &steps, false, paper);
    for &id in &steps {
        let operands =
            Text::series(terms.children(id).into_iter().map(|child| terms.written(child)), "and");
        let reason = match program.tree[id] {
            Construct::If { .. } | Construct::While { .. } => {
                text!("Its children are the condition and what that controls.")
            }
            Construct::Procedure { .. } => text!("Its children are the statements of its body."),
            _ if operands.is_empty() => text!("It is a leaf."),
            _ => text!(
                "A node {} over {}. What binds more tightly is lower in the tree.",
                terms.label(id),
                operands
            ),
        };
        lights.get(&id).into_iter().for_each(|&light| paper.light(light));
        paper.step(Step::new(terms.written(id)).because(reason).at([Place::Construct(id)]));
    }
}

pub fn type_checking(terms: &SourceTerms, paper: &mut Paper) {
    let program = terms.program;
    paper.part(text!("Type checking"));
    let steps: Vec<ConstructId> = terms
        .postorder(program.root())
        .into_iter()
        .filter(|&id| program.attributes[id].of.is_some() && !terms.children(id).is_empty())
        .collect();
    // A tree that showed its conversions would give the answers away.
    let lights = if steps.is_empty() || paper.is_for_practice() {
        FxHashMap::default()
    } else {
        plant(terms, &steps, true, paper)
    };
    let type_of = |id: ConstructId| program.attributes[id].of.map_or("void", Type::name);
    for &id in &steps {
        let children = terms.children(id);
        let given = Text::series(
            children.iter().map(|&child| text!("{} is {}", terms.written(child), type_of(child))),
            "and",
        );
        let widened = Text::series(
            children
                .iter()
                .filter(|&&child| program.attributes[child].is_widened)
                .map(|&child| text!("inttoreal({})", terms.written(child))),
            "and",
        );
        let upshot = match program.tree[id] {
            _ if !widened.is_empty() => text!(", so it takes {}", widened),
            Construct::Access { .. } | Construct::Call { .. } => text!(", as its declaration asks"),
            _ if program.tree[id].is_boolean() => text!("; true and false are 1 and 0"),
            _ => Text::default(),
        };
        lights.get(&id).into_iter().for_each(|&light| paper.light(light));
        paper.coach(|| Coaching::hint(text!("{}.", given)));
        let step = Step::new(text!("{} : ", terms.written(id))).finds(
            text!("What is the type of {}?", terms.written(id)),
            Value::One(text!("{}", type_of(id))),
        );
        paper.step(step.because(text!("{}{}.", given, upshot)).at([Place::Construct(id)]));
    }
}
