//! State elimination: the edges of a generalised NFA, as its states are taken out.

use indexmap::IndexMap;

use super::machine_terms::{state, states};
use super::regex_terms::{term, term_coaching};
use crate::notation::regex::UnionSign;
use crate::notation::report::Place;
use crate::theory::automaton::Automaton;
use crate::theory::regex::elimination::{Event, Graph, Path, Vertex};
use crate::theory::regex::terms::{TermId, Terms};
use crate::working::figure::{Figure, FigureId};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Role, Text, text};

pub struct Edges<'a> {
    machine: &'a Automaton,
    figure: FigureId,
    /// A row for each edge that there has ever been, with the label that it shows.
    rows: IndexMap<(Vertex, Vertex), Option<TermId>>,
}

impl<'a> Edges<'a> {
    pub fn new(machine: &'a Automaton, paper: &mut Paper) -> Self {
        let figure = paper.figure(Figure::table([text!("Edge"), text!("Label")]).unprinted());
        Self { machine, figure, rows: IndexMap::new() }
    }

    fn name(&self, vertex: Vertex) -> Text {
        match vertex {
            Vertex::State(id) => state(&self.machine.names, id),
            Vertex::Start => Text::new(Role::State, &self.machine.names.fresh("start")),
            Vertex::End => Text::new(Role::State, &self.machine.names.fresh("end")),
        }
    }

    fn edge(&self, (from, to): (Vertex, Vertex)) -> Text {
        text!("{} → {}", self.name(from), self.name(to))
    }

    /// Brings the table up to date, lighting what changed.
    fn show(&mut self, graph: &Graph, terms: &Terms, paper: &mut Paper) {
        graph.targets().for_each(|to| {
            graph.edges_into(to).for_each(|(from, _)| _ = self.rows.entry((from, to)).or_default())
        });
        for row in 0..self.rows.len() {
            let Some((&ends, &shown)) = self.rows.get_index(row) else { continue };
            let label = graph.edge(ends.0, ends.1);
            if label != shown {
                paper.write(
                    self.figure,
                    row,
                    0,
                    label.map(|_| self.edge(ends)).unwrap_or_default(),
                );
                paper.fill(
                    self.figure,
                    row,
                    1,
                    label.map(|label| term(terms, label, UnionSign::Plus)).unwrap_or_default(),
                );
                self.rows[row] = label;
            }
        }
    }

    pub fn record(&mut self, event: &Event, graph: &Graph, terms: &Terms, paper: &mut Paper) {
        // In practice, a label must not show before it has been asked for.
        if !(paper.is_for_practice() && matches!(event, Event::Bypassed { .. })) {
            self.show(graph, terms, paper);
        }
        let written = |label| term(terms, label, UnionSign::Plus);
        let label_of = |from, to| graph.edge(from, to).map(written).unwrap_or_default();
        match *event {
            Event::Began { order } => {
                let edges = Text::join(
                    self.rows
                        .keys()
                        .map(|&ends| text!("  {}: {}", self.edge(ends), label_of(ends.0, ends.1))),
                    "\n",
                );
                let reason = text!(
                    "Add a new start and a new end, joined on by ε, and make parallel edges one union."
                );
                paper.step(Step::new(text!("The edges:\n{}", edges)).because(reason));
                let order = Text::join(states(&self.machine.names, order), ", ");
                paper.step(Step::new(text!("Order: {}", order)).because(text!(
                    "Take the states out in turn, keeping every path that went through each."
                )));
            }
            Event::Unlooped { state: id, own_loop, .. } => {
                let via = Vertex::State(id);
                let heading = text!("Fold in the loop on {}:", self.name(via));
                let entries: Vec<(Vertex, TermId)> = graph.edges_into(via).collect();
                let entry = |&(from, label): &(Vertex, TermId)| {
                    text!("\n  {}: {}", self.edge((from, via)), written(label))
                };
                let mut step =
                    Step::new(text!("{}{}", heading, Text::join(entries.iter().map(entry), "")));
                // One edge is enough to show the idea, and the rest follow it on their own lines.
                if let [(from, label), others @ ..] = &entries[..] {
                    let edge = self.edge((*from, via));
                    let question = text!(
                        "With the loop on {} folded in, what labels {}?",
                        self.name(via),
                        edge
                    );
                    paper.coach(|| {
                        term_coaching(
                            terms,
                            *label,
                            text!("The loop's star follows the old label."),
                        )
                    });
                    step = Step::new(text!("{}\n  {}: ", heading, edge))
                        .finds(question, Value::One(written(*label)))
                        .then(Text::join(others.iter().map(entry), ""));
                }
                paper.step(step.because(text!("A path may go round {} any number of times, so its star follows each edge in.", written(own_loop))).at([Place::State(id)]));
            }
            Event::Bypassed { via, to, paths } => {
                for (index, &Path { from, both: raw, .. }) in paths.iter().enumerate() {
                    if index + 1 == paths.len() {
                        self.show(graph, terms, paper);
                    }
                    let (raw, tidy) = (written(raw), label_of(from, to));
                    let lead = text!(
                        "Without {}, {}: {}",
                        self.name(Vertex::State(via)),
                        self.edge((from, to)),
                        if raw == tidy { Text::default() } else { text!("{}\t= ", raw) }
                    );
                    let reason = text!(
                        "Any old label, or else the edge into {} followed by the edge out of it.",
                        self.name(Vertex::State(via))
                    );
                    if let Some(label) = graph.edge(from, to) {
                        let question = text!(
                            "Take out {}. What labels {}?",
                            self.name(Vertex::State(via)),
                            self.edge((from, to))
                        );
                        paper
                            .coach(|| term_coaching(terms, label, reason.clone()).asking(question));
                    }
                    paper.step(
                        Step::new(lead)
                            .finds(
                                text!("What labels {}?", self.edge((from, to))),
                                Value::One(tidy),
                            )
                            .because(reason)
                            .at([Place::State(via)]),
                    );
                }
            }
            Event::Removed(_) => {}
        }
    }
}
