//! Which machine the diagram pane shows, how much of it, and what is lit.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use super::command::DiagramCommand;
use super::editor::Editor;
use super::key::Direction;
use super::tab::Tab;
use super::trace::Trace;
use crate::notation::report::Place;
use crate::notation::spelling::Signs;
use crate::render::block::{Block, Scroll};
use crate::render::diagram::{Diagram, Look, Selection};
use crate::theory::automaton::language::live;
use crate::theory::automaton::{Automaton, Move, StateId};
use crate::theory::ids::{Id, IdSet};
use crate::working::figure::Growth;
use crate::working::step::StepId;

/// States and edges: up to the first pair a machine is drawn whole, and up to the second it can be on request.
const READABLE: (usize, usize) = (20, 48);
const DRAWABLE: (usize, usize) = (120, 400);
const PAN_COLUMNS: isize = 8;

#[derive(Default)]
pub struct DiagramView {
    pub hides_trap: bool,
    /// The user's choice between the whole machine and a neighbourhood.
    wants_whole: Option<bool>,
    /// The state that the user has walked to, in a neighbourhood.
    chosen: Option<StateId>,
    /// The view keeps this within the drawing.
    pub scroll: Cell<Scroll>,
    /// What the last frame was centred on, if it showed a neighbourhood.
    last_centre: Cell<Option<StateId>>,
    /// Ordering the states is too slow to repeat at every step.
    whole: RefCell<Option<Cached>>,
}

struct Cached {
    machine: Arc<Automaton>,
    key: (bool, usize, usize),
    diagram: Option<Rc<Diagram>>,
}

pub struct Scene<'a> {
    pub machine: &'a Arc<Automaton>,
    /// What the machine is, if it is not the document.
    pub title: &'static str,
    places: Vec<Place>,
    /// With the present step, and the step from which the accepting states are known.
    growth: Option<(&'a Growth, StepId, StepId)>,
    /// The state at the editor's cursor.
    cursor: Option<StateId>,
}

impl Tab {
    /// While editing, it is the document itself that should be redrawn at each key.
    pub fn scene(&self, is_editing: bool) -> Option<Scene<'_>> {
        let present = self.trace.as_ref().and_then(Trace::present).filter(|_| !is_editing);
        let places = present.as_ref().map(|present| present.places().collect()).unwrap_or_default();
        if let Some(present) = &present {
            let growth = &present.part.growth;
            if let Some((machine, finished)) = growth.machine.as_ref().filter(|_| !present.is_asked)
            {
                let title = if growth.moves.is_empty()
                    || *finished <= present.id
                        && growth.moves.values().all(|since| *since < present.id)
                {
                    "new machine"
                } else {
                    "being built"
                };
                return Some(Scene {
                    machine,
                    title,
                    places: Vec::new(),
                    growth: Some((growth, present.id, *finished)),
                    cursor: None,
                });
            }
            if let Some(machine) = &present.part.machine {
                return Some(Scene {
                    machine,
                    title: "converted",
                    places,
                    growth: None,
                    cursor: None,
                });
            }
        }
        let (machine, title) = self
            .live
            .findings
            .glance
            .machine
            .as_ref()
            .filter(|(_, title)| title.is_empty() || !self.is_quiet)?;
        let row = if let (true, Editor::Grid(grid)) = (is_editing, &self.editor) {
            grid.cursor.row
        } else {
            None
        };
        let cursor = row.filter(|&row| row < machine.state_count()).map(StateId::new);
        Some(Scene {
            machine,
            title,
            places: if title.is_empty() { places } else { Vec::new() },
            growth: None,
            cursor,
        })
    }
}

impl Scene<'_> {
    fn move_look(&self, step: Move) -> Look {
        match self.growth {
            Some((growth, now, _)) => look_at(growth.moves.get(&step), now),
            None if self.places.contains(&Place::Move(step))
                || self.places.contains(&Place::Cell(step.from, step.label)) =>
            {
                Look::Lit
            }
            None => Look::Plain,
        }
    }

    /// The lit moves, with those that read a symbol first.
    fn lit_moves(&self) -> Vec<Move> {
        let mut moves: Vec<Move> =
            self.machine.moves().filter(|&step| self.move_look(step) == Look::Lit).collect();
        moves.sort_by_key(|step| step.label);
        moves
    }

    fn named_states(&self) -> impl Iterator<Item = StateId> {
        self.places
            .iter()
            .filter_map(|place| if let Place::State(state) = place { Some(*state) } else { None })
    }
}

fn look_at(since: Option<&StepId>, now: StepId) -> Look {
    match since {
        Some(&since) if since > now => Look::Absent,
        Some(&since) if since == now => Look::Lit,
        _ => Look::Plain,
    }
}

pub struct Drawn {
    pub block: Block,
    /// For a neighbourhood: its centre, and how many neighbours are left out.
    pub around: Option<(StateId, usize)>,
}

impl DiagramView {
    pub fn command(&mut self, command: DiagramCommand, state_count: usize) {
        let (scroll, centre) = (self.scroll.get_mut(), self.last_centre.get_mut());
        match (command, *centre) {
            (DiagramCommand::Pan(Direction::Left), _) => scroll.right -= PAN_COLUMNS,
            (DiagramCommand::Pan(Direction::Right), _) => scroll.right += PAN_COLUMNS,
            (DiagramCommand::Pan(Direction::Up), _) => scroll.down -= 1,
            (DiagramCommand::Pan(Direction::Down), _) => scroll.down += 1,
            (DiagramCommand::HideTrap, _) => self.hides_trap ^= true,
            (DiagramCommand::WholeOrNear, centre) => {
                (self.wants_whole, *scroll) = (Some(centre.is_some()), Scroll::default())
            }
            (DiagramCommand::NextState | DiagramCommand::PreviousState, centre) => {
                let stride = if command == DiagramCommand::NextState { 1 } else { state_count - 1 };
                let from = self.chosen.or(centre).map_or(0, |state| state.index());
                (self.chosen, *scroll) =
                    (Some(StateId::new((from + stride) % state_count)), Scroll::default());
            }
        }
    }

    /// Goes back to following the active state.
    pub fn follow(&mut self) {
        (self.chosen, self.scroll) = Default::default();
    }

    fn hidden(&self, machine: &Automaton) -> IdSet<StateId> {
        let live = self.hides_trap.then(|| live(machine));
        machine
            .states()
            .filter(|&state| {
                state != machine.start && live.as_ref().is_some_and(|live| !live.contains(state))
            })
            .collect()
    }

    /// The layout of the whole machine, unless it is too large to be read or, if it was asked for, drawn.
    pub fn whole(
        &self,
        machine: &Arc<Automaton>,
        width: usize,
        signs: Signs,
    ) -> Option<Rc<Diagram>> {
        let (max_states, max_edges) =
            if self.wants_whole == Some(true) { DRAWABLE } else { READABLE };
        let key = (self.hides_trap, width, max_states);
        let mut cache = self.whole.borrow_mut();
        cache.take_if(|cached| !Arc::ptr_eq(&cached.machine, machine) || cached.key != key);
        let lay_out = || {
            let selection = Selection::whole(machine, &self.hidden(machine));
            let fits = selection.state_count() <= max_states && selection.edge_count() <= max_edges;
            Cached {
                machine: machine.clone(),
                key,
                diagram: fits.then(|| Rc::new(Diagram::new(machine, &selection, width, signs))),
            }
        };
        cache.get_or_insert_with(lay_out).diagram.clone()
    }

    pub fn draw(&self, scene: &Scene, width: usize, height: usize, signs: Signs) -> Drawn {
        let (machine, lit_moves) = (&**scene.machine, scene.lit_moves());
        let lit_states: Vec<StateId> =
            lit_moves.iter().map(|step| step.to).chain(scene.named_states()).collect();
        let chosen = self.chosen.filter(|state| state.index() < machine.state_count());
        let state_look = |state| {
            let own = scene.growth.map_or(Look::Plain, |(growth, now, _)| {
                look_at(growth.states.get(&state), now).min(Look::Plain)
            });
            let is_known = scene.growth.is_none_or(|(_, now, finished)| finished <= now);
            let is_lit =
                own != Look::Absent && (lit_states.contains(&state) || chosen == Some(state));
            (if is_lit { Look::Lit } else { own }, is_known && machine.accepting.contains(state))
        };
        let active =
            chosen.or(lit_states.first().copied()).or(scene.cursor).unwrap_or(machine.start);

        // A tangle that is mostly out of the window says less than one state's own moves.
        let is_legible = |diagram: &Rc<Diagram>| {
            self.wants_whole.unwrap_or(diagram.height() <= height + height / 2 + 1)
        };
        let (diagram, around) = match self.whole(scene.machine, width, signs).filter(is_legible) {
            Some(diagram) => (diagram, None),
            None => {
                let selection = Selection::around(
                    machine,
                    active,
                    &self.hidden(machine),
                    &lit_moves.iter().flat_map(|step| [step.from, step.to]).collect::<Vec<_>>(),
                );
                (
                    Rc::new(Diagram::new(machine, &selection, width, signs)),
                    Some((active, selection.left_out)),
                )
            }
        };
        self.last_centre.set(around.map(|(centre, _)| centre));
        Drawn {
            block: diagram.draw(
                machine,
                state_look,
                |step| scene.move_look(step),
                Some(active),
                (width, height),
            ),
            around,
        }
    }
}
