//! The symbol table and type checking.

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::{Code, Routine, RoutineId, Storage, Variable, VariableId};
use super::syntax::{Attributes, Construct, ConstructId, SyntaxTree};
use super::values::{Operator, Type};
use crate::theory::ids::{IdSet, IdVec};

/// Its bytes must be within reach of an int.
const MAX_WIDTH: usize = 1 << 30;
/// Of an array in a program with no declarations.
pub const ASSUMED_BOUND: usize = 10;

#[derive(Clone, Debug, PartialEq)]
pub enum TypeFault {
    Undeclared(String),
    Redeclared(String),
    TooLarge,
    Subscripts {
        wanted: usize,
    },
    RealSubscript,
    RealRemainder,
    /// A real is given where an int is wanted.
    Narrowing,
    Arguments {
        wanted: usize,
    },
    NoValue,
    ReturnWithoutValue,
    ReturnWithValue,
    NestedProcedure,
}

pub struct Checked {
    pub attributes: IdVec<ConstructId, Attributes>,
    pub symbols: Code,
    pub faults: Vec<(ConstructId, TypeFault)>,
    /// In a program with no declarations, the names that were taken as real.
    pub assumed: Vec<ConstructId>,
}

struct Checker<'a> {
    tree: &'a SyntaxTree,
    found: Checked,
    /// The innermost last.
    scopes: Vec<FxHashMap<&'a str, VariableId>>,
    procedures: FxHashMap<&'a str, (RoutineId, Vec<Type>)>,
    owner: Option<RoutineId>,
    /// The next free offset in the static data and in each routine's record.
    offsets: FxHashMap<Option<RoutineId>, usize>,
    has_declarations: bool,
    /// The names that stand in a subscript anywhere.
    subscripting: FxHashSet<&'a str>,
}

fn subscripting(tree: &SyntaxTree) -> FxHashSet<&str> {
    let (mut within, mut names) = (IdSet::default(), FxHashSet::default());
    // Parents come after their children.
    for id in tree.ids().rev() {
        let accessed =
            if let Construct::Access { name, .. } = &tree[id] { Some(name.as_str()) } else { None };
        names.extend(accessed.filter(|_| within.contains(id)));
        if accessed.is_some() || within.contains(id) {
            tree[id].children().into_iter().for_each(|child| _ = within.insert(child));
        }
    }
    names
}

pub fn check_types(tree: &SyntaxTree) -> Checked {
    let found = Checked {
        attributes: IdVec::filled(tree.len(), Attributes::default()),
        symbols: Code::default(),
        faults: Vec::new(),
        assumed: Vec::new(),
    };
    let has_declarations = tree.iter().any(|construct| {
        matches!(construct, Construct::Declare { .. } | Construct::Procedure { .. })
    });
    let mut checker = Checker {
        tree,
        found,
        scopes: vec![FxHashMap::default()],
        procedures: FxHashMap::default(),
        owner: None,
        offsets: FxHashMap::default(),
        has_declarations,
        subscripting: subscripting(tree),
    };
    let items = tree.last().map(Construct::children).unwrap_or_default();
    // A procedure may be called before it is defined.
    items.iter().for_each(|&id| checker.announce(id));
    items.into_iter().for_each(|id| checker.statement(id));
    checker
        .found
        .symbols
        .routines
        .push(Routine { name: "program".to_owned(), ..Routine::default() });
    checker.found
}

impl<'a> Checker<'a> {
    fn fault(&mut self, id: ConstructId, fault: TypeFault) {
        self.found.faults.push((id, fault));
    }

    fn announce(&mut self, id: ConstructId) {
        let Construct::Procedure { name, returns, parameters, .. } = &self.tree[id] else { return };
        let routine = self.found.symbols.routines.push(Routine {
            name: name.clone(),
            returns: *returns,
            ..Routine::default()
        });
        let types = parameters.iter().filter_map(|&id| {
            if let Construct::Declare { of, .. } = self.tree[id] { Some(of) } else { None }
        });
        self.found.attributes[id].routine = Some(routine);
        if self.procedures.insert(name, (routine, types.collect())).is_some() {
            self.fault(id, TypeFault::Redeclared(name.clone()));
        }
    }

    fn declare(
        &mut self,
        id: ConstructId,
        name: &'a str,
        of: Type,
        bounds: &[usize],
        storage: Storage,
    ) -> VariableId {
        // Three-address code has no scopes, so a name that hides another gets a prime.
        let variables = &self.found.symbols.variables;
        let hidden = variables
            .iter()
            .filter(|other| {
                other.name.trim_end_matches('\'') == name
                    && (other.owner == self.owner || other.owner.is_none())
            })
            .count();
        let offset = self.offsets.entry(self.owner).or_default();
        let variable = Variable {
            name: name.to_owned() + &"'".repeat(hidden),
            of,
            bounds: bounds.to_vec(),
            owner: self.owner,
            storage,
            offset: *offset,
        };
        *offset = offset.saturating_add(variable.width());
        if variable.width() > MAX_WIDTH {
            self.fault(id, TypeFault::TooLarge);
        }
        let variable = self.found.symbols.variables.push(variable);
        self.found.attributes[id].variable = Some(variable);
        let scope = if self.has_declarations { self.scopes.len() - 1 } else { 0 };
        if self.scopes[scope].insert(name, variable).is_some() {
            self.fault(id, TypeFault::Redeclared(name.to_owned()));
        }
        variable
    }

    fn statement(&mut self, id: ConstructId) {
        match &self.tree[id] {
            Construct::Declare { name, of, bounds } => {
                _ = self.declare(id, name, *of, bounds, Storage::Named)
            }
            Construct::Procedure { parameters, body, .. } => {
                let Some(routine) = self.found.attributes[id].routine else {
                    return self.fault(id, TypeFault::NestedProcedure);
                };
                self.owner = Some(routine);
                self.scopes.push(FxHashMap::default());
                for &parameter in parameters {
                    if let Construct::Declare { name, of, .. } = &self.tree[parameter] {
                        let variable = self.declare(parameter, name, *of, &[], Storage::Parameter);
                        self.found.symbols.routines[routine].parameters.push(variable);
                    }
                }
                body.iter().for_each(|&inner| self.statement(inner));
                self.scopes.pop();
                self.owner = None;
            }
            Construct::Block(items) => {
                self.scopes.push(FxHashMap::default());
                items.iter().for_each(|&inner| self.statement(inner));
                self.scopes.pop();
            }
            &Construct::Assign(left, right) => {
                let wanted = self.value(left);
                self.convert(right, wanted);
                self.found.attributes[id].of = wanted;
            }
            Construct::If { condition, .. } | Construct::While { condition, .. } => {
                self.value(*condition);
                self.tree[id]
                    .children()
                    .into_iter()
                    .skip(1)
                    .for_each(|inner| self.statement(inner));
            }
            &Construct::Return(value) => match (
                value,
                self.owner.and_then(|routine| self.found.symbols.routines[routine].returns),
            ) {
                (Some(value), wanted @ Some(_)) => self.convert(value, wanted),
                (Some(_), None) => self.fault(id, TypeFault::ReturnWithValue),
                (None, Some(_)) => self.fault(id, TypeFault::ReturnWithoutValue),
                (None, None) => {}
            },
            &Construct::Print(value) => _ = self.value(value),
            Construct::Call { name, arguments } => _ = self.call(id, name, arguments),
            _ => _ = self.value(id),
        }
    }

    fn convert(&mut self, id: ConstructId, wanted: Option<Type>) {
        match (self.value(id), wanted) {
            (Some(Type::Real), Some(Type::Int)) => self.fault(id, TypeFault::Narrowing),
            (Some(Type::Int), Some(Type::Real)) => self.found.attributes[id].is_widened = true,
            _ => {}
        }
    }

    fn call(
        &mut self,
        id: ConstructId,
        name: &str,
        arguments: &[ConstructId],
    ) -> Option<RoutineId> {
        let known = self.procedures.get(name).cloned();
        for (index, &argument) in arguments.iter().enumerate() {
            self.convert(argument, known.as_ref().and_then(|(_, types)| types.get(index).copied()));
        }
        match &known {
            None => self.fault(id, TypeFault::Undeclared(name.to_owned())),
            Some((_, types)) if types.len() != arguments.len() => {
                self.fault(id, TypeFault::Arguments { wanted: types.len() })
            }
            Some(_) => {}
        }
        self.found.attributes[id].routine = known.map(|(routine, _)| routine);
        self.found.attributes[id].routine
    }

    fn access(
        &mut self,
        id: ConstructId,
        name: &'a str,
        subscripts: &[ConstructId],
    ) -> Option<Type> {
        let variable = match self.scopes.iter().rev().find_map(|scope| scope.get(name)).copied() {
            None if !self.has_declarations => {
                self.found.assumed.push(id);
                let of = if self.subscripting.contains(name) { Type::Int } else { Type::Real };
                Some(self.declare(
                    id,
                    name,
                    of,
                    &vec![ASSUMED_BOUND; subscripts.len()],
                    Storage::Named,
                ))
            }
            found => found,
        };
        for &subscript in subscripts {
            if self.value(subscript) == Some(Type::Real) && variable.is_some() {
                self.fault(subscript, TypeFault::RealSubscript);
            }
        }
        self.found.attributes[id].variable = variable;
        match variable.map(|variable| self.found.symbols.variables[variable].bounds.len()) {
            None => self.fault(id, TypeFault::Undeclared(name.to_owned())),
            Some(wanted) if wanted != subscripts.len() => {
                self.fault(id, TypeFault::Subscripts { wanted })
            }
            Some(_) => {}
        }
        Some(self.found.symbols.variables[variable?].of)
    }

    /// None after a fault, so that it causes no others.
    fn value(&mut self, id: ConstructId) -> Option<Type> {
        let of = match &self.tree[id] {
            Construct::Number(number) => Some(number.type_of()),
            Construct::Access { name, subscripts } => self.access(id, name, subscripts),
            Construct::Call { name, arguments } => {
                let returns = self
                    .call(id, name, arguments)
                    .map(|routine| self.found.symbols.routines[routine].returns);
                if returns == Some(None) {
                    self.fault(id, TypeFault::NoValue);
                }
                returns.flatten()
            }
            &Construct::Negate(only) => self.value(only),
            &Construct::Binary(operator, left, right) => {
                let sides = [left, right].map(|side| (side, self.value(side)));
                let wider = sides[0].1.zip(sides[1].1).map(|(left, right)| left.max(right));
                sides
                    .into_iter()
                    .for_each(|(side, own)| self.found.attributes[side].is_widened = own < wider);
                if operator == Operator::Remainder && wider == Some(Type::Real) {
                    self.fault(id, TypeFault::RealRemainder);
                    return None;
                }
                if operator.is_comparison() { Some(Type::Int) } else { wider }
            }
            other => {
                other.children().into_iter().for_each(|child| _ = self.value(child));
                Some(Type::Int)
            }
        };
        self.found.attributes[id].of = of;
        of
    }
}
