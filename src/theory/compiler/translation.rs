//! From the syntax tree to three-address code, with backpatching (Aho, Lam, Sethi and Ullman, section 6.7).

use super::code::{
    Address, Code, Instruction, RightSide, RoutineId, Storage, Variable, VariableId,
};
use super::syntax::{Attributes, Connective, Construct, ConstructId, Program};
use super::values::{Number, Operator, Type};

/// Of the first instruction, as in the textbook.
pub const FIRST_NUMBER: usize = 100;

/// The jumps whose targets are still to be filled.
type Holes = Vec<usize>;

pub enum Translated<'a> {
    /// The routine's last instruction is new.
    Emitted,
    /// The lists of a Boolean expression are known.
    Lists {
        of: ConstructId,
        truelist: &'a [usize],
        falselist: &'a [usize],
    },
    /// The jumps that leave a statement are known.
    Nextlist {
        of: ConstructId,
        nextlist: &'a [usize],
    },
    Patched {
        holes: &'a [usize],
        target: usize,
        why: Patching,
    },
}

#[derive(Clone, Copy)]
pub enum Patching {
    SecondOperand(Connective),
    Body,
    Otherwise,
    LoopTest,
    NextStatement,
    TruthValue(bool),
}

struct Translator<'a, Observe> {
    program: &'a Program,
    code: Code,
    routine: RoutineId,
    statement: ConstructId,
    temporaries: usize,
    observe: Observe,
}

/// With `as_textbook` the names are id1, id2 and so on.
pub fn translate(
    program: &Program,
    as_textbook: bool,
    observe: impl FnMut(&Code, RoutineId, Translated),
) -> Code {
    let mut code = program.symbols.clone();
    if as_textbook {
        let identifiers = program.identifiers();
        for id in code.variables.ids() {
            code.variables[id].name = format!(
                "id{}",
                1 + identifiers.get_index_of(code.variables[id].name.as_str()).unwrap_or_default()
            );
        }
    }
    let (main, items) = (code.main(), program.tree[program.root()].children());
    let mut translator = Translator {
        program,
        code,
        routine: main,
        statement: program.root(),
        temporaries: 0,
        observe,
    };
    let (procedures, statements): (Vec<ConstructId>, Vec<_>) =
        items.into_iter().partition(|&id| matches!(program.tree[id], Construct::Procedure { .. }));
    for id in procedures {
        translator.begin(
            program.attributes[id].routine.unwrap_or(main),
            &program.tree[id].children(),
            id,
        );
    }
    translator.begin(main, &statements, program.root());
    translator.code
}

impl<Observe: FnMut(&Code, RoutineId, Translated)> Translator<'_, Observe> {
    fn begin(&mut self, routine: RoutineId, body: &[ConstructId], whole: ConstructId) {
        self.routine = routine;
        self.code.number_from(FIRST_NUMBER);
        let nextlist = self.sequence(body);
        self.patch(&nextlist, self.next(), Patching::NextStatement);
        self.statement = whole;
        let own = &self.code.routines[routine];
        if routine != self.code.main()
            && (!nextlist.is_empty()
                || !matches!(own.instructions.last(), Some(Instruction::Return(_))))
        {
            self.emit(Instruction::Return(own.returns.map(|of| Address::Constant(of.number(0)))));
        } else if routine == self.code.main() {
            let start = self
                .code
                .routines
                .entries()
                .find(|(_, procedure)| procedure.name == "main" && procedure.parameters.is_empty())
                .map(|(id, _)| id)
                .filter(|&id| {
                    !own.instructions.iter().any(
                        |own| matches!(*own, Instruction::Call { routine, .. } if routine == id),
                    )
                });
            start.into_iter().for_each(|routine| {
                _ = self.emit(Instruction::Call { result: None, routine, arguments: 0 })
            });
        }
    }

    fn tell(&mut self, event: Translated) {
        (self.observe)(&self.code, self.routine, event);
    }

    /// The textbook's nextinstr.
    fn next(&self) -> usize {
        self.code.routines[self.routine].instructions.len()
    }

    fn emit(&mut self, instruction: Instruction) -> usize {
        let routine = &mut self.code.routines[self.routine];
        routine.instructions.push(instruction);
        routine.origins.push(self.statement);
        self.tell(Translated::Emitted);
        self.next() - 1
    }

    fn jump(&mut self, condition: Option<(Address, Operator, Address)>) -> Holes {
        vec![self.emit(Instruction::Jump { condition, target: None })]
    }

    fn patch(&mut self, holes: &[usize], to: usize, why: Patching) {
        for &hole in holes {
            if let Instruction::Jump { target, .. } =
                &mut self.code.routines[self.routine].instructions[hole]
            {
                *target = Some(to);
            }
        }
        if !holes.is_empty() {
            self.tell(Translated::Patched { holes, target: to, why });
        }
    }

    fn temporary(&mut self, of: Type) -> VariableId {
        let stem = if self.program.is_one_assignment() { "temp" } else { "t" };
        let name = loop {
            self.temporaries += 1;
            let name = format!("{stem}{}", self.temporaries);
            if self.program.symbols.variables.iter().all(|variable| variable.name != name) {
                break name;
            }
        };
        let owner = Some(self.routine).filter(|&routine| routine != self.code.main());
        self.code.variables.push(Variable::scalar(name, of, owner, Storage::Temporary))
    }

    fn compute(&mut self, of: Type, right: RightSide) -> Address {
        let to = self.temporary(of);
        self.emit(Instruction::Assign(to, right));
        Address::Variable(to)
    }

    fn sequence(&mut self, statements: &[ConstructId]) -> Holes {
        statements.iter().fold(Holes::new(), |nextlist, &id| {
            if matches!(self.program.tree[id], Construct::Declare { .. }) {
                return nextlist;
            }
            self.patch(&nextlist, self.next(), Patching::NextStatement);
            self.statement(id)
        })
    }

    /// Its nextlist.
    fn statement(&mut self, id: ConstructId) -> Holes {
        let program = self.program;
        self.statement = id;
        let nextlist = match program.tree[id] {
            Construct::Block(ref statements) => return self.sequence(statements),
            Construct::If { condition, then, otherwise } => {
                let (truelist, falselist) = self.condition(condition);
                self.patch(&truelist, self.next(), Patching::Body);
                let after_then = self.statement(then);
                self.statement = id;
                let rest = otherwise.map_or(falselist.clone(), |otherwise| {
                    let over = self.jump(None);
                    self.patch(&falselist, self.next(), Patching::Otherwise);
                    [over, self.statement(otherwise)].concat()
                });
                merged(after_then, rest)
            }
            Construct::While { condition, body } => {
                let test = self.next();
                let (truelist, falselist) = self.condition(condition);
                self.patch(&truelist, self.next(), Patching::Body);
                let after_body = self.statement(body);
                self.patch(&after_body, test, Patching::LoopTest);
                self.statement = id;
                self.emit(Instruction::Jump { condition: None, target: Some(test) });
                falselist
            }
            _ => {
                self.simple_statement(id);
                return Holes::new();
            }
        };
        self.tell(Translated::Nextlist { of: id, nextlist: &nextlist });
        nextlist
    }

    fn simple_statement(&mut self, id: ConstructId) {
        let instruction = match self.program.tree[id] {
            Construct::Assign(left, right) => {
                let (subscript, value) = (self.subscript(left), self.value(right));
                self.program.attributes[left].variable.map(|array| {
                    subscript
                        .map_or(Instruction::Assign(array, RightSide::Copy(value)), |subscript| {
                            Instruction::Store { array, subscript, value }
                        })
                })
            }
            Construct::Return(value) => {
                Some(Instruction::Return(value.map(|value| self.value(value))))
            }
            Construct::Print(value) => Some(Instruction::Print(self.value(value))),
            Construct::Call { .. } => self.call(id, None),
            // A program that is one expression is run for its value.
            _ => {
                self.code.live_at_end = Some(self.value(id).variable().into_iter().collect());
                None
            }
        };
        instruction.into_iter().for_each(|instruction| _ = self.emit(instruction));
    }

    /// Emits the parameters, and gives the call.
    fn call(&mut self, id: ConstructId, returns: Option<Type>) -> Option<Instruction> {
        let arguments = self.values(&self.program.tree[id].children());
        arguments.iter().for_each(|&argument| _ = self.emit(Instruction::Param(argument)));
        Some(Instruction::Call {
            result: returns.map(|of| self.temporary(of)),
            routine: self.program.attributes[id].routine?,
            arguments: arguments.len(),
        })
    }

    /// From left to right. A variable is copied if a call that comes later could change it.
    fn values(&mut self, ids: &[ConstructId]) -> Vec<Address> {
        let value = |(index, &id): (usize, &ConstructId)| match self.value(id) {
            address @ Address::Variable(own)
                if self.code.variables[own].is_global()
                    && ids[index + 1..].iter().any(|&later| self.program.has_call(later)) =>
            {
                self.compute(self.code.variables[own].of, RightSide::Copy(address))
            }
            address => address,
        };
        ids.iter().enumerate().map(value).collect()
    }

    /// The offset of an element in bytes, by rows. None for a scalar.
    fn subscript(&mut self, access: ConstructId) -> Option<Address> {
        let array = &self.program.symbols.variables[self.program.attributes[access].variable?];
        let (mut width, mut sum) = (array.width(), None);
        for (subscript, bound) in
            self.program.tree[access].children().into_iter().zip(&array.bounds)
        {
            width /= bound;
            let index = self.value(subscript);
            let term = self.compute(
                Type::Int,
                RightSide::Binary(
                    Operator::Multiply,
                    index,
                    Address::Constant(Number::Int(width as i32)),
                ),
            );
            sum = Some(sum.map_or(term, |sum| {
                self.compute(Type::Int, RightSide::Binary(Operator::Add, sum, term))
            }));
        }
        sum
    }

    fn value(&mut self, id: ConstructId) -> Address {
        let Attributes { of, variable, is_widened, .. } = self.program.attributes[id];
        let of = of.unwrap_or(Type::Int);
        let address = match (&self.program.tree[id], variable) {
            (&Construct::Number(number), _) => Address::Constant(number),
            (&Construct::Truth(truth), _) => Address::Constant(Number::Int(truth.into())),
            (construct, _) if construct.is_boolean() => self.truth_value(id),
            (Construct::Access { .. }, Some(variable)) => {
                self.subscript(id).map_or(Address::Variable(variable), |subscript| {
                    self.compute(of, RightSide::Element(variable, subscript))
                })
            }
            (&Construct::Negate(only), _) => {
                let only = self.value(only);
                self.compute(of, RightSide::Negate(only))
            }
            (&Construct::Binary(operator, left, right), _) => {
                let sides = self.values(&[left, right]);
                self.compute(of, RightSide::Binary(operator, sides[0], sides[1]))
            }
            _ => {
                let call = self.call(id, Some(of)).inspect(|&call| _ = self.emit(call));
                call.and_then(Instruction::defines)
                    .map_or(Address::Constant(of.number(0)), Address::Variable)
            }
        };
        if is_widened { self.compute(Type::Real, RightSide::IntToReal(address)) } else { address }
    }

    /// 1 or 0, by jumping code.
    fn truth_value(&mut self, id: ConstructId) -> Address {
        let ((truelist, falselist), to) = (self.condition(id), self.temporary(Type::Int));
        let set =
            |value| Instruction::Assign(to, RightSide::Copy(Address::Constant(Number::Int(value))));
        self.patch(&truelist, self.next(), Patching::TruthValue(true));
        self.emit(set(1));
        self.emit(Instruction::Jump { condition: None, target: Some(self.next() + 2) });
        self.patch(&falselist, self.next(), Patching::TruthValue(false));
        self.emit(set(0));
        Address::Variable(to)
    }

    /// Its truelist and its falselist. A number is true unless it is zero.
    fn condition(&mut self, id: ConstructId) -> (Holes, Holes) {
        let (truelist, falselist) = match self.program.tree[id] {
            Construct::Truth(true) => (self.jump(None), Holes::new()),
            Construct::Truth(false) => (Holes::new(), self.jump(None)),
            Construct::Not(only) => {
                let (truelist, falselist) = self.condition(only);
                (falselist, truelist)
            }
            Construct::Logic(connective, left, right) => {
                let (left_true, left_false) = self.condition(left);
                self.patch(
                    if connective == Connective::And { &left_true } else { &left_false },
                    self.next(),
                    Patching::SecondOperand(connective),
                );
                let (right_true, right_false) = self.condition(right);
                if connective == Connective::And {
                    (right_true, merged(left_false, right_false))
                } else {
                    (merged(left_true, right_true), right_false)
                }
            }
            Construct::Binary(operator, left, right) if operator.is_comparison() => {
                let sides = self.values(&[left, right]);
                (self.jump(Some((sides[0], operator, sides[1]))), self.jump(None))
            }
            _ => {
                let value = self.value(id);
                (
                    self.jump(Some((
                        value,
                        Operator::Unequal,
                        Address::Constant(self.code.type_of(value).number(0)),
                    ))),
                    self.jump(None),
                )
            }
        };
        self.tell(Translated::Lists { of: id, truelist: &truelist, falselist: &falselist });
        (truelist, falselist)
    }
}

fn merged(mut first: Holes, second: Holes) -> Holes {
    first.extend(second);
    first.sort_unstable();
    first
}
