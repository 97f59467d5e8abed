//! Three-address code with its backpatching.

use super::code_terms::{
    MAX_LISTED, instruction_text, numbered_statement, origin_of, right_side_text, routine_name,
    statement_number,
};
use super::source_terms::SourceTerms;
use crate::notation::report::Place;
use crate::theory::compiler::code::{Code, Instruction, RightSide, RoutineId, Storage};
use crate::theory::compiler::syntax::{Connective, Construct, ConstructId};
use crate::theory::compiler::translation::{Patching, Translated, translate};
use crate::working::coaching::Coaching;
use crate::working::figure::{Figure, FigureId, Shape, Table};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Role, Text, text};

fn instruction_reason(code: &Code, instruction: Instruction) -> Text {
    text!(
        "{}",
        match instruction {
            Instruction::Assign(_, RightSide::IntToReal(_)) =>
                "The type checker put this conversion in.",
            Instruction::Assign(_, RightSide::Element(..)) | Instruction::Store { .. } =>
                "The subscript is the element's offset in bytes.",
            Instruction::Assign(to, RightSide::Copy(_))
                if code.variables[to].storage == Storage::Temporary =>
                "The value is kept in a temporary.",
            Instruction::Assign(_, RightSide::Copy(_)) =>
                "The value of the right side goes to the name on the left.",
            Instruction::Assign(..) =>
                "Each operator gets an instruction and a new temporary, after those of its operands.",
            Instruction::Jump { condition: Some(_), .. } =>
                "This is where it goes if true. The target is not known yet.",
            Instruction::Jump { target: None, .. } =>
                "The target is not known yet, so the jump goes on a list.",
            Instruction::Jump { .. } => "This target is known already.",
            Instruction::Param(_) =>
                "All the arguments are worked out first, and then passed in order.",
            Instruction::Call { .. } => "The number says how many parameters it takes.",
            Instruction::Return(_) => "Control goes back to the caller.",
            Instruction::Print(_) | Instruction::Removed => "The value is printed.",
        }
    )
}

fn patching_reason(why: Patching) -> &'static str {
    match why {
        Patching::SecondOperand(Connective::And) => {
            "If the left side of `and` is true, the right side is tested: it starts here."
        }
        Patching::SecondOperand(Connective::Or) => {
            "If the left side of `or` is false, the right side is tested: it starts here."
        }
        Patching::Body => "The truelist of the condition goes to the statement that it controls.",
        Patching::Otherwise => "The falselist of the condition goes to the else part.",
        Patching::LoopTest => "The nextlist of a loop's body goes back to its test.",
        Patching::NextStatement => "The nextlist of a statement goes to whatever comes after it.",
        Patching::TruthValue(true) => "The truelist goes to the code that gives the value 1.",
        Patching::TruthValue(false) => "The falselist goes to the code that gives the value 0.",
    }
}

/// How the truelist and the falselist come about.
fn list_rules(construct: &Construct) -> [&'static str; 2] {
    match construct {
        Construct::Logic(Connective::And, ..) => [
            "It is true only when the right side is, so it takes that truelist.",
            "It is false when either side is, so merge their falselists.",
        ],
        Construct::Logic(Connective::Or, ..) => [
            "It is true when either side is, so merge their truelists.",
            "It is false only when the right side is, so it takes that falselist.",
        ],
        Construct::Not(_) => ["`not` swaps the two lists."; 2],
        _ => [
            "A new list, of the jump that is taken if it is true.",
            "A new list, of the jump that is taken if it is false.",
        ],
    }
}

pub fn intermediate_code(terms: &SourceTerms, paper: &mut Paper) -> Code {
    let program = terms.program;
    let mut listing: Option<(RoutineId, FigureId)> = None;
    translate(program, terms.as_textbook, |code, routine, event| {
        if !paper.admits(code.routines[routine].instructions.len() <= MAX_LISTED) {
            return;
        }
        let figure = listing.filter(|&(own, _)| own == routine).map_or_else(
            || {
                paper.part(text!(
                    "Intermediate code{}",
                    if routine == code.main() {
                        Text::default()
                    } else {
                        text!(" of {}", routine_name(code, routine))
                    }
                ));
                paper.figure(Figure::new(Text::default(), Shape::List(Table::default())))
            },
            |(_, figure)| figure,
        );
        listing = Some((routine, figure));
        let numbers = |holes: &[usize]| {
            Value::Set(holes.iter().map(|&hole| statement_number(code, routine, hole)).collect())
        };
        let list =
            |name: &str, of: ConstructId, holes: &[usize], reason: &str, paper: &mut Paper| {
                paper.coach(|| Coaching::hint(text!("{}", reason)));
                paper.step(
                    Step::equation(
                        text!("{}({})", name, terms.written(of)),
                        Text::default(),
                        numbers(holes),
                    )
                    .because(text!("{}", reason))
                    .at([Place::Construct(of)]),
                );
            };
        match event {
            Translated::Emitted => {
                let position = code.routines[routine].instructions.len() - 1;
                let (instruction, is_plain) =
                    (code.routines[routine].instructions[position], program.is_one_assignment());
                let (shown, number) = (
                    instruction_text(code, routine, instruction),
                    statement_number(code, routine, position),
                );
                paper.fill(
                    figure,
                    position,
                    0,
                    if is_plain {
                        shown.clone()
                    } else {
                        numbered_statement(code, routine, position)
                    },
                );
                paper.coach(|| {
                    instruction_coaching(
                        code,
                        instruction,
                        &shown,
                        instruction_reason(code, instruction),
                    )
                });
                let step =
                    Step::new(if is_plain { Text::default() } else { text!("{}: ", number) })
                        .finds(text!("What is the next instruction?"), Value::One(shown));
                paper.step(
                    step.because(instruction_reason(code, instruction))
                        .at(origin_of(code, routine, position)),
                );
            }
            Translated::Lists { of, truelist, falselist } => {
                let [when_true, when_false] = list_rules(&program.tree[of]);
                list("truelist", of, truelist, when_true, paper);
                list("falselist", of, falselist, when_false, paper);
            }
            Translated::Nextlist { of, nextlist } => list(
                "nextlist",
                of,
                nextlist,
                "These jumps leave the statement, for whatever comes after it.",
                paper,
            ),
            Translated::Patched { holes, target, why } => {
                holes.iter().for_each(|&hole| {
                    paper.fill(figure, hole, 0, numbered_statement(code, routine, hole))
                });
                paper.coach(|| Coaching::hint(text!("{}", patching_reason(why))));
                let step = Step::new(text!("backpatch({}, ", numbers(holes))).finds(
                    text!("Where do the jumps {} go?", numbers(holes)),
                    Value::One(statement_number(code, routine, target)),
                );
                paper.step(step.then(text!(")")).because(text!("{}", patching_reason(why))));
            }
        }
    })
}

/// `=` will do for `:=`, and so will the right side alone.
pub fn instruction_coaching(
    code: &Code,
    instruction: Instruction,
    shown: &Text,
    hint: Text,
) -> Coaching {
    let mut forms = vec![shown.as_str().to_owned()];
    if let Instruction::Assign(to, right) = instruction {
        let swapped = if let RightSide::Binary(operator, left, right) = right {
            operator.commutes().then_some(RightSide::Binary(operator, right, left))
        } else {
            None
        };
        let sides = [right]
            .into_iter()
            .chain(swapped)
            .map(|side| right_side_text(code, side).as_str().to_owned());
        forms.extend(
            sides
                .flat_map(|side| [side.replace("minus ", "-"), side])
                .flat_map(|side| [format!("{} := {side}", code.variables[to].name), side]),
        );
    }
    let spellings = forms
        .into_iter()
        .flat_map(|form| [form.replace("temp", "t"), form])
        .flat_map(|form| [form.replace("inttoreal", "inttofloat"), form])
        .flat_map(|form| [form.replace(":=", "="), form.trim_end_matches('_').to_owned(), form]);
    Coaching::hint(hint).or(spellings.map(|form| Text::new(Role::Verbatim, &form)))
}
