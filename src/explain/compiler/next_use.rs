//! Next use and liveness in a block, by a scan from its end.

use super::basic_blocks::NamedBlocks;
use super::code_terms::{
    MAX_LISTED, numbered_statement, origin_of, statement_text, variable_name, variable_names,
};
use crate::theory::compiler::code::VariableId;
use crate::theory::ids::IdSet;
use crate::working::coaching::Coaching;
use crate::working::figure::Figure;
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

pub fn scan_backwards(blocks: &NamedBlocks, paper: &mut Paper) {
    let NamedBlocks { code, routine, .. } = *blocks;
    for (id, block) in
        blocks.liveness.graph.entries().filter(|_| blocks.instructions().len() <= MAX_LISTED)
    {
        if !paper.is_open() {
            return;
        }
        paper.part(text!("Liveness and next use in {}", blocks.name(Some(id))));
        let table = paper.figure(Figure::table([text!("Statement"), text!("Just after it")]));
        block.instructions.clone().for_each(|position| {
            paper.write(table, position, 0, numbered_statement(code, routine, position))
        });
        let (after, arrays) =
            (blocks.liveness.after_each(id, blocks.instructions()), code.arrays());
        let scalars = |live: &IdSet<VariableId>| variable_names(code, live.difference(&arrays));
        let lead = text!("Live on exit: {}", Text::set(scalars(&blocks.liveness.live_out[id])));
        paper.step(Step::new(lead).because(text!(
            "These are read in a later block before they are set, or are wanted when the code ends."
        )));
        for (position, live) in block.instructions.clone().zip(&after).rev() {
            let (instruction, mut before) = (blocks.instructions()[position], live.clone());
            blocks.liveness.step_back(instruction, &mut before);
            let needs = blocks
                .needs(id, position, live)
                .into_iter()
                .map(|(variable, need)| text!("{} {}", variable_name(code, variable), need));
            paper.fill(
                table,
                position,
                1,
                Some(Text::join(needs, ", ")).filter(|cell| !cell.is_empty()).unwrap_or(text!("-")),
            );
            let why = |variable: VariableId| match () {
                () if instruction.uses().contains(&variable) => text!("this statement reads it"),
                () if instruction.defines() == Some(variable) => {
                    text!("this statement sets it without reading it")
                }
                () => text!(
                    "it is {} after this statement, which does not touch it",
                    if live.contains(variable) { "live" } else { "dead" }
                ),
            };
            let rule = text!(
                "Going back over {}: what it sets is dead, and then what it reads is live.",
                statement_text(code, routine, position)
            );
            paper.coach(|| {
                Coaching::hint(rule.clone())
                    .asking(text!("Which names are live just before {}?", blocks.number(position)))
                    .reasons(
                        code.variables
                            .ids()
                            .map(|variable| (variable_name(code, variable), why(variable))),
                    )
                    .result()
            });
            paper.step(
                Step::equation(
                    text!("in({})", blocks.number(position)),
                    Text::default(),
                    Value::Set(scalars(&before)),
                )
                .because(rule)
                .at(origin_of(code, routine, position)),
            );
        }
    }
    blocks.is_listed(paper);
}
