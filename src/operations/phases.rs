//! The phases of a compiler, together and one by one. Each adds its working and its JSON to the job.

use std::borrow::Cow;

use serde_json::{Value as Json, json};

use super::arguments::{Method, Setting};
use super::{Failure, Job, Product, Subject};
use crate::explain::compiler::basic_blocks::{NamedBlocks, find_blocks};
use crate::explain::compiler::code_terms::{
    MAX_LISTED, code_lines, listing_figure, numbered_statement, target_lines, variable_name,
    variable_names,
};
use crate::explain::compiler::dags::{build_dag, dag_label, dag_node_name};
use crate::explain::compiler::front_end::{
    lexical_analysis, syntax_analysis, token_lines, token_text, type_checking,
};
use crate::explain::compiler::improvements::improve;
use crate::explain::compiler::intermediate::intermediate_code;
use crate::explain::compiler::next_use::scan_backwards;
use crate::explain::compiler::registers::generate_code;
use crate::explain::compiler::source_terms::{SourceTerms, type_expression};
use crate::explain::compiler::tuples::{postfix_forms, quadruples, tabulate, triples, tuple_text};
use crate::theory::compiler::code::{Code, Instruction, Variable};
use crate::theory::compiler::dag::DagNode;
use crate::theory::compiler::flow::{BasicBlock, BasicBlockId};
use crate::theory::compiler::syntax::{ConstructId, SourceToken};
use crate::theory::compiler::translation::translate;
use crate::theory::compiler::values::Type;
use crate::working::paper::Paper;
use crate::working::step::Step;
use crate::working::text::{Text, text};

const USUAL_REGISTERS: usize = 4;
const MAX_REGISTERS: usize = 64;

fn strings(lines: &[Text]) -> Json {
    lines.iter().map(Text::as_str).collect()
}

fn rows(table: &[Vec<Text>]) -> Json {
    table.iter().map(|row| strings(&row[1..])).collect()
}

/// The three-address code of a program, or the code that was typed.
pub fn code_of(subject: &Subject) -> Option<Cow<'_, Code>> {
    match subject {
        Subject::Program(program) => Some(Cow::Owned(translate(program, false, |_, _, _| {}))),
        Subject::Code(typed) => Some(Cow::Borrowed(&typed.code)),
        _ => None,
    }
}

/// Only the blocks and the DAG make sense of `t1 := a - 4; x := t1[i]`.
pub fn refuse_computed_arrays(code: &Code) -> Result<(), Failure> {
    let arrays = code.arrays();
    let computed =
        code.instructions().filter_map(Instruction::defines).find(|&id| arrays.contains(id));
    computed.map_or(Ok(()), |id| Err(Failure::Refused(format!("`{}` is set, and also used as an array; put the offset in the subscript, as in t1 := i - 4 and x := a[t1]", code.variables[id].name))))
}

impl<'a> Job<'a> {
    fn source_terms(&self, as_textbook: bool) -> Result<SourceTerms<'a>, Failure> {
        let Subject::Program(program) = self.subject()? else { return Err(self.mismatch()) };
        Ok(SourceTerms::of(program, as_textbook && program.is_one_assignment()))
    }

    /// For the later phases, which say where the code came from.
    fn code(&mut self) -> Result<Cow<'a, Code>, Failure> {
        let code = code_of(self.subject()?).ok_or_else(|| self.mismatch())?;
        if matches!(code, Cow::Owned(_))
            && self.paper.admits(code.instructions().count() <= MAX_LISTED)
        {
            self.paper.part(text!("Conversion to three-address code"));
            self.paper.figure(listing_figure(Text::default(), code_lines(&code)));
            self.paper.step(Step::default().because(text!(
                "First the program becomes three-address code. The operation tac gives those steps."
            )));
        }
        Ok(code)
    }
}

fn tree_json(terms: &SourceTerms, id: ConstructId, is_typed: bool) -> Json {
    let (children, attributes) = (
        terms.children(id).into_iter().map(|child| tree_json(terms, child, is_typed)),
        terms.program.attributes[id],
    );
    let mut node =
        json!({ "label": terms.label(id).as_str(), "children": children.collect::<Json>() });
    if is_typed {
        node["type"] = attributes.of.map(Type::name).into();
    }
    if is_typed && attributes.is_widened {
        json!({ "label": "inttoreal", "children": [node], "type": "real" })
    } else {
        node
    }
}

fn lexical_phase(job: &mut Job, terms: &SourceTerms) -> Vec<Text> {
    let symbols = &terms.program.symbols;
    lexical_analysis(terms, &mut job.paper);
    let token = |token: &SourceToken| json!({ "token": token_text(terms, token).as_str(), "lexeme": token.lexeme, "line": token.line });
    let entry = |variable: &Variable| {
        let scope = variable.owner.map(|owner| &symbols.routines[owner].name);
        json!({ "name": variable.name, "token": terms.token_of(&variable.name).as_str(), "type": type_expression(variable).as_str(), "width": variable.width(), "offset": variable.offset, "scope": scope })
    };
    job.field("tokens", || terms.program.tokens.iter().map(token).collect());
    job.field("symbols", || symbols.variables.iter().map(entry).collect());
    token_lines(terms).into_iter().map(|(_, line)| line).collect()
}

fn tree_phases(job: &mut Job, terms: &SourceTerms) -> Vec<Text> {
    if job.paper.is_open() {
        syntax_analysis(terms, &mut job.paper);
        type_checking(terms, &mut job.paper);
    }
    job.field("tree", || tree_json(terms, terms.program.root(), false));
    job.field("typed_tree", || tree_json(terms, terms.program.root(), true));
    terms.expressions().into_iter().map(|id| terms.written(id)).collect()
}

/// With no method, it gives every form.
fn intermediate_phase(
    job: &mut Job,
    terms: &SourceTerms,
    method: Option<Method>,
) -> (Code, Vec<Text>) {
    let mut unseen = Paper::new(false);
    let code = intermediate_code(
        terms,
        if method == Some(Method::Postfix) { &mut unseen } else { &mut job.paper },
    );
    let (quadruples, triples, postfix) = (
        quadruples(&code),
        triples(&code),
        terms.expressions().into_iter().map(|id| terms.postfix(id)).collect::<Vec<_>>(),
    );
    for (table, own) in [(&quadruples, Method::Quadruples), (&triples, Method::Triples)]
        .into_iter()
        .filter(|&(_, own)| method.is_none_or(|method| method == own))
    {
        tabulate(table, method == Some(own), &mut job.paper);
    }
    if method.is_none_or(|method| method == Method::Postfix) {
        postfix_forms(terms, &mut job.paper);
    }
    job.field("code", || strings(&code_lines(&code)));
    job.field("quadruples", || rows(&quadruples));
    job.field("triples", || rows(&triples));
    job.field("postfix", || strings(&postfix));
    let numbered = |table: &[Vec<Text>]| {
        table.iter().map(|row| text!("{}: {}", row[0], tuple_text(row))).collect()
    };
    let lines = match method {
        Some(Method::Quadruples) => numbered(&quadruples),
        Some(Method::Triples) => numbered(&triples),
        Some(Method::Postfix) => postfix,
        _ => code_lines(&code),
    };
    (code, lines)
}

fn each_block<'a>(
    all: &'a [NamedBlocks],
) -> impl Iterator<Item = (&'a NamedBlocks<'a>, BasicBlockId, &'a BasicBlock)> {
    all.iter().flat_map(|blocks| {
        blocks.liveness.graph.entries().map(move |(id, block)| (blocks, id, block))
    })
}

fn flow_phase(job: &mut Job, all: &[NamedBlocks]) -> Vec<Text> {
    all.iter().for_each(|blocks| find_blocks(blocks, &mut job.paper));
    let ends = |blocks: &NamedBlocks, block: &BasicBlock| {
        [block.instructions.start, block.instructions.end - 1]
            .map(|position| blocks.code.routines[blocks.routine].first_number + position)
    };
    job.field("leaders", || {
        each_block(all).map(|(blocks, _, block)| ends(blocks, block)[0]).collect()
    });
    job.field("blocks", || {
        let describe = |(blocks, id, block): (&NamedBlocks, _, _)| json!({ "name": blocks.name(Some(id)).as_str(), "first": ends(blocks, block)[0], "last": ends(blocks, block)[1], "successors": strings(&blocks.successors(id)) });
        each_block(all).map(describe).collect()
    });
    each_block(all)
        .map(|(blocks, id, block)| {
            text!(
                "{}: {} to {}, then {}",
                blocks.name(Some(id)),
                ends(blocks, block)[0],
                ends(blocks, block)[1],
                Text::series(blocks.successors(id), "or")
            )
        })
        .collect()
}

fn liveness_phase(job: &mut Job, all: &[NamedBlocks]) -> Vec<Text> {
    all.iter().for_each(|blocks| scan_backwards(blocks, &mut job.paper));
    let (mut lines, mut fields) = (Vec::new(), Vec::new());
    for (blocks, id, block) in each_block(all) {
        for (position, live) in
            block.instructions.clone().zip(&blocks.liveness.after_each(id, blocks.instructions()))
        {
            let needs: Vec<(Text, Text)> = blocks
                .needs(id, position, live)
                .into_iter()
                .map(|(variable, need)| (variable_name(blocks.code, variable), need))
                .collect();
            let statement = numbered_statement(blocks.code, blocks.routine, position);
            fields.push(json!({ "statement": statement.as_str(), "after": needs.iter().map(|(name, need)| (name.as_str(), need.as_str())).collect::<Json>() }));
            lines.push(text!(
                "{}  [{}]",
                statement,
                Text::join(needs.iter().map(|(name, need)| text!("{} {}", name, need)), ", ")
            ));
        }
    }
    job.field("next_use", || fields.into());
    lines
}

fn dag_phase(job: &mut Job, all: &[NamedBlocks]) -> Vec<Text> {
    let (mut lines, mut fields) = (Vec::new(), serde_json::Map::new());
    for (blocks, id, _) in each_block(all) {
        let (dag, block, mut nodes) =
            (build_dag(blocks, id, &mut job.paper), blocks.name(Some(id)), Vec::new());
        for (node, DagNode { label, children, names, .. }) in dag.nodes.entries() {
            let (label, children, names) = (
                dag_label(blocks.code, *label),
                children.iter().copied().map(dag_node_name).collect::<Vec<_>>(),
                variable_names(blocks.code, names.iter().copied()),
            );
            nodes.push(json!({ "node": dag_node_name(node).as_str(), "label": label.as_str(), "children": strings(&children), "names": strings(&names) }));
            let names = if names.is_empty() {
                Text::default()
            } else {
                text!(": {}", Text::join(names, ", "))
            };
            lines.push(text!(
                "{} {} = {}{}",
                block,
                dag_node_name(node),
                Text::join([label].into_iter().chain(children), " "),
                names
            ));
        }
        fields.insert(block.as_str().to_owned(), nodes.into());
    }
    job.field("dags", || fields.into());
    lines
}

fn optimizing_phase(job: &mut Job, code: &Code, is_generated: bool) -> Result<Code, Failure> {
    refuse_computed_arrays(code)?;
    let (optimized, applied) = improve(code, is_generated, job.budget, &mut job.paper)?;
    job.field("rewrites", || applied.iter().map(|how| how.name()).collect());
    job.field("optimized", || strings(&code_lines(&optimized)));
    Ok(optimized)
}

fn target_phase(job: &mut Job, code: &Code) -> Result<Product, Failure> {
    let registers = job.invocation.setting(Setting::Registers).unwrap_or(USUAL_REGISTERS);
    if !(1..=MAX_REGISTERS).contains(&registers) {
        return Err(Failure::Refused(format!("expected from 1 to {MAX_REGISTERS} registers")));
    }
    refuse_computed_arrays(code)?;
    let is_a_register =
        |name: &&str| name.strip_prefix('R').is_some_and(|number| number.parse::<usize>().is_ok());
    if let Some(name) =
        code.variables.iter().map(|variable| variable.name.as_str()).find(is_a_register)
    {
        return Err(Failure::Refused(format!(
            "`{name}` is also the name of a register; give the variable another"
        )));
    }
    let lines = target_lines(code, &generate_code(code, registers, &mut job.paper));
    job.field("target", || strings(&lines));
    Ok(Product::Report(lines))
}

pub fn compile(job: &mut Job) -> Result<Product, Failure> {
    let (code, is_generated) = match job.subject()? {
        Subject::Code(typed) => (typed.code.clone(), false),
        _ => {
            let terms = job.source_terms(true)?;
            lexical_phase(job, &terms);
            tree_phases(job, &terms);
            (intermediate_phase(job, &terms, None).0, true)
        }
    };
    let blocks = NamedBlocks::all(&code);
    [flow_phase, liveness_phase, dag_phase].into_iter().for_each(|phase| _ = phase(job, &blocks));
    let optimized = optimizing_phase(job, &code, is_generated)?;
    target_phase(job, &optimized)
}

pub fn tokens(job: &mut Job) -> Result<Product, Failure> {
    Ok(Product::Report(lexical_phase(job, &job.source_terms(false)?)))
}

pub fn syntax_tree(job: &mut Job) -> Result<Product, Failure> {
    Ok(Product::Report(tree_phases(job, &job.source_terms(false)?)))
}

pub fn tac(job: &mut Job) -> Result<Product, Failure> {
    Ok(Product::Report(
        intermediate_phase(
            job,
            &job.source_terms(false)?,
            job.invocation.method.or(Some(Method::Statements)),
        )
        .1,
    ))
}

fn on_blocks(
    job: &mut Job,
    phase: fn(&mut Job, &[NamedBlocks]) -> Vec<Text>,
) -> Result<Product, Failure> {
    let code = job.code()?;
    Ok(Product::Report(phase(job, &NamedBlocks::all(&code))))
}

pub fn blocks(job: &mut Job) -> Result<Product, Failure> {
    on_blocks(job, flow_phase)
}

pub fn next_uses(job: &mut Job) -> Result<Product, Failure> {
    code_of(job.subject()?).map_or(Ok(()), |code| refuse_computed_arrays(&code))?;
    on_blocks(job, liveness_phase)
}

pub fn dags(job: &mut Job) -> Result<Product, Failure> {
    on_blocks(job, dag_phase)
}

pub fn optimized(job: &mut Job) -> Result<Product, Failure> {
    let code = job.code()?;
    Ok(Product::Report(code_lines(&optimizing_phase(job, &code, matches!(code, Cow::Owned(_)))?)))
}

pub fn codegen(job: &mut Job) -> Result<Product, Failure> {
    let code = job.code()?;
    target_phase(job, &code)
}
