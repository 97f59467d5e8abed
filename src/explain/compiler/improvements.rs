//! Optimization: one named rewrite a step, with the code as it stands.

use super::code_terms::{
    MAX_LISTED, address_text, code_lines, heading_for, instruction_text, listing_figure,
    numbered_statement, origin_of, statement_text, variable_name,
};
use super::intermediate::instruction_coaching;
use crate::notation::spelling::count;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::compiler::code::{Address, Code, Instruction, RightSide, RoutineId};
use crate::theory::compiler::optimization::{Improved, Improvement, optimize};
use crate::working::figure::FigureId;
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

fn improvement_reason(code: &Code, how: Improvement, old: Instruction) -> Text {
    let name = |id| variable_name(code, id);
    match (how, old) {
        (Improvement::ConstantFolding, _) => {
            text!("Its operands are constants, so the compiler can work it out.")
        }
        (Improvement::Identity, _) => {
            text!("Adding 0 or multiplying by 1 changes nothing, and multiplying by 0 gives 0.")
        }
        (Improvement::Propagation(variable, value), _) => text!(
            "A copy in this block made {} equal to {}, and neither has changed since.",
            name(variable),
            address_text(code, value)
        ),
        (Improvement::CommonSubexpression(holder), _) => {
            text!("{} holds that value already, and no operand has changed since.", name(holder))
        }
        (Improvement::DeadCode(to), Instruction::Assign(_, RightSide::Copy(from)))
            if from == Address::Variable(to) =>
        {
            text!("It copies {} to itself.", name(to))
        }
        (Improvement::DeadCode(to), _) => text!("Nothing reads this value of {}.", name(to)),
        (Improvement::Coalescing(copied), _) => text!(
            "{} is only copied, so its value can go straight to the copy's place.",
            name(copied)
        ),
        (Improvement::Unreachable, _) => text!("No path from the start reaches it."),
        (Improvement::NeedlessJump, _) => text!("Control gets there by falling through."),
    }
}

/// With each rewrite that was applied. Temporaries that we named are numbered afresh.
pub fn improve(
    given: &Code,
    is_generated: bool,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<(Code, Vec<Improvement>), Exhausted> {
    let (mut listing, mut applied): (Option<(RoutineId, FigureId)>, _) = (None, Vec::new());
    paper.admits(given.routines.iter().all(|routine| routine.instructions.len() <= MAX_LISTED));
    let mut result = optimize(given, budget, |code, Improved { routine, how, changed }| {
        applied.push(how);
        if !paper.is_open() {
            return;
        }
        if listing.is_none_or(|(own, _)| own != routine) {
            paper.part(heading_for("Optimization", given, routine));
            let lines = (0..given.routines[routine].instructions.len())
                .map(|position| numbered_statement(given, routine, position));
            listing = Some((
                routine,
                paper.figure(listing_figure(text!("The code now"), lines).unprinted()),
            ));
            paper.step(Step::new(text!("Rewrite until nothing changes")).because(text!(
                "Values are followed within each block, and liveness through the whole flow graph."
            )));
        }
        let now = |position: usize| code.routines[routine].instructions[position];
        for (&(position, _), (_, figure)) in changed.iter().zip(listing.iter().cycle()) {
            paper.fill(
                *figure,
                position,
                0,
                if now(position) == Instruction::Removed {
                    Text::default()
                } else {
                    numbered_statement(code, routine, position)
                },
            );
        }
        let ((position, old), before) = (
            changed[0],
            Text::join(changed.iter().map(|&(_, old)| instruction_text(code, routine, old)), "; "),
        );
        let (reason, after) =
            (improvement_reason(code, how, old), statement_text(code, routine, position));
        paper.coach(|| {
            instruction_coaching(code, now(position), &after, reason.clone()).or((now(position)
                == Instruction::Removed)
                .then(|| [text!("-"), text!("remove"), text!("delete")])
                .into_iter()
                .flatten())
        });
        let name = how.name()[..1].to_uppercase() + &how.name()[1..];
        let step = Step::new(text!("{}:\n  {}\t ⇒ ", name, before))
            .finds(text!("By {}, what becomes of {}?", how.name(), before), Value::One(after));
        paper.step(step.because(reason).at(origin_of(code, routine, position)));
    })?;
    if is_generated {
        result.renumber_temporaries();
    }
    let sizes = [given, &result].map(|code| code.instructions().count());
    paper.part(text!("Optimized code"));
    paper.figure(listing_figure(Text::default(), code_lines(&result)));
    let reason = if applied.is_empty() {
        text!("No rewrite applies.")
    } else {
        text!(
            "{} became {}, and no rewrite applies any more.",
            count(sizes[0], "statement"),
            sizes[1]
        )
    };
    paper.step(Step::default().because(reason));
    Ok((result, applied))
}
