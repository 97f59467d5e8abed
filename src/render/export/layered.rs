//! A state diagram laid out from left to right by `layout-rs`, and taken back as marks.

use indexmap::IndexSet;
use layout::core::base::Orientation::{LeftToRight, TopToBottom};
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use rustc_hash::FxHashMap;

use super::picture::{FONT_SIZE, Mark, Point, text_width};
use crate::theory::automaton::{Automaton, StateId};

const LEAST_DIAMETER: f64 = 36.0;

#[derive(Default)]
struct Marks(Vec<Mark>);

fn point(point: geometry::Point) -> Point {
    Point { x: point.x, y: point.y }
}

impl RenderBackend for Marks {
    fn draw_circle(
        &mut self,
        centre: geometry::Point,
        size: geometry::Point,
        _: &StyleAttr,
        _: Option<String>,
    ) {
        self.0.push(Mark::Ring { centre: point(centre), radius: size.x / 2.0 });
    }

    fn draw_text(&mut self, centre: geometry::Point, text: &str, _: &StyleAttr) {
        let top = centre.y - FONT_SIZE * 0.6 * (text.lines().count() as f64 - 1.0);
        self.0.extend((0..).zip(text.lines()).map(|(row, line)| Mark::Label {
            centre: Point { x: centre.x, y: top + FONT_SIZE * 1.2 * f64::from(row) },
            text: line.to_owned(),
        }));
    }

    /// The first pair is a point and the control that leaves it; each later one a control and the point that it enters.
    fn draw_arrow(
        &mut self,
        path: &[(geometry::Point, geometry::Point)],
        _: bool,
        (is_backward, _): (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        let Some((&(start, mut leaving), rest)) = path.split_first() else { return };
        let mut points = vec![point(start)];
        for &(entering, end) in rest {
            points.extend([leaving, entering, end].map(point));
            leaving = end.scale(2.0).sub(entering);
        }
        if is_backward {
            points.reverse();
        }
        self.0.push(Mark::Arrow(points));
    }

    // A state diagram has no boxes.
    fn draw_rect(
        &mut self,
        _: geometry::Point,
        _: geometry::Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(
        &mut self,
        _: geometry::Point,
        _: geometry::Point,
        _: &StyleAttr,
        _: Option<String>,
    ) {
    }

    fn create_clip(&mut self, _: geometry::Point, _: geometry::Point, _: usize) -> ClipHandle {
        0
    }
}

pub fn marks(machine: &Automaton, edges: &[(StateId, StateId, String)]) -> Vec<Mark> {
    let mut graph = VisualGraph::new(LeftToRight);
    let look = StyleAttr { font_size: (FONT_SIZE * 0.7) as usize, ..StyleAttr::simple() };
    // An edge to a state that was added earlier is turned round, so the order decides what runs backwards.
    let mut order = IndexSet::from([machine.start]);
    for next in 0..machine.state_count() {
        let reached: Vec<StateId> = order
            .get_index(next)
            .into_iter()
            .flat_map(|&from| machine.moves_from(from))
            .map(|step| step.to)
            .collect();
        order.extend(reached);
    }
    order.extend(machine.states());
    let mut node = |&id: &StateId| {
        let name = &machine.names[id];
        let shape = if machine.accepting.contains(id) {
            ShapeKind::new_double_circle(name)
        } else {
            ShapeKind::new_circle(name)
        };
        graph.add_node(Element::create(
            shape,
            look.clone(),
            TopToBottom,
            geometry::Point::splat(LEAST_DIAMETER.max(text_width(name) + FONT_SIZE)),
        ))
    };
    let nodes: FxHashMap<StateId, _> = order.iter().map(|id| (*id, node(id))).collect();
    // A label claims more room than it takes, which keeps it clear of the next edge.
    let roomy = StyleAttr { font_size: (FONT_SIZE * 1.2) as usize, ..StyleAttr::simple() };
    let arrow = |label: &str| Arrow { look: roomy.clone(), ..Arrow::simple(label) };
    let mut edges: Vec<_> = edges.iter().collect();
    edges.sort_by_key(|(from, to, _)| order.get_index_of(from) > order.get_index_of(to));
    for (from, to, label) in edges {
        graph.add_edge(arrow(label), nodes[from], nodes[to]);
    }
    let mut marks = Marks::default();
    graph.do_it(false, false, false, &mut marks);
    marks.round_loops();
    marks.point_at_start();
    marks.0
}

impl Marks {
    fn rings(&self) -> Vec<(Point, f64)> {
        let ring = |mark: &Mark| match *mark {
            Mark::Ring { centre, radius } => Some((centre, radius)),
            _ => None,
        };
        self.0.iter().filter_map(ring).collect()
    }

    /// A loop comes back as a funnel, with both its ends at one point.
    fn round_loops(&mut self) {
        for mark in &mut self.0 {
            if let Mark::Arrow(points) = mark
                && let [start, .., end] = points[..]
                && (start.x - end.x).hypot(start.y - end.y) < FONT_SIZE / 2.0
            {
                let far = points
                    .iter()
                    .map(|point| point.y - start.y)
                    .fold(0.0, |far: f64, y| if y.abs() > far.abs() { y } else { far });
                let at = |x: f64, y: f64| Point { x: start.x + x, y: start.y + y };
                let sunk = -2.0 * far.signum();
                *points = vec![
                    at(-8.0, sunk),
                    at(-22.0, 1.25 * far),
                    at(22.0, 1.25 * far),
                    at(8.0, sunk),
                ];
            }
        }
    }

    /// The start state is drawn first, with its second ring if it has one.
    fn point_at_start(&mut self) {
        let rings = self.rings();
        let Some(&(centre, _)) = rings.first() else { return };
        let radius =
            rings.iter().filter(|ring| ring.0 == centre).map(|ring| ring.1).fold(0.0, f64::max);
        self.0.push(Mark::Arrow(
            [30.0, 20.0, 10.0, 0.0]
                .map(|gap| Point { x: centre.x - radius - gap, ..centre })
                .to_vec(),
        ));
    }
}
