//! Parse trees: from the top down where there is room, and otherwise as an outline.

use super::block::Block;
use super::figure::bracketed;
use super::line::{Line, Tone, line};
use crate::notation::spelling::Signs;
use crate::theory::ids::{Id, IdVec, Lists};
use crate::working::figure::{BranchId, Tree};
use crate::working::step::StepId;

struct Drawing<'a> {
    tree: &'a Tree,
    children: Lists<BranchId, BranchId>,
    labels: IdVec<BranchId, Line>,
    step: StepId,
    lit: Option<BranchId>,
    /// The lit branch, or else the one that grew last.
    focus: Option<BranchId>,
    signs: Signs,
}

/// The layout is that of the finished tree, so nothing moves as it grows.
pub fn draw(tree: &Tree, step: StepId, lit: Option<BranchId>, signs: Signs, room: usize) -> Block {
    let parents = tree.entries().filter_map(|(id, branch)| Some((branch.parent?, id)));
    let labels = tree.iter().map(|branch| line(&branch.label, signs)).collect();
    let focus = lit.or_else(|| tree.iter().rfind(|branch| branch.since <= step)?.parent);
    let drawing = Drawing {
        focus,
        tree,
        children: Lists::grouped(tree.len(), parents),
        labels,
        step,
        lit,
        signs,
    };
    let widths = drawing.widths();
    match widths.first() {
        None => Block::default(),
        Some(&width) if width < room => drawing.top_down(&widths),
        Some(_) => drawing.outline(),
    }
}

impl Drawing<'_> {
    fn is_shown(&self, id: BranchId) -> bool {
        self.tree[id].since <= self.step
    }

    /// A tree may grow from its leaves, so children can be there before their parent is.
    fn shown_children(&self, id: BranchId) -> &[BranchId] {
        let children = &self.children[id];
        if self.is_shown(id) && children.iter().all(|&child| self.is_shown(child)) {
            children
        } else {
            &[]
        }
    }

    /// The width of each subtree, with a column on each side of a label for its brackets.
    fn widths(&self) -> IdVec<BranchId, usize> {
        let mut widths = IdVec::filled(self.tree.len(), 0);
        for id in self.tree.ids().rev() {
            let below: usize = self.children[id].iter().map(|&child| widths[child]).sum();
            widths[id] = below.max(self.labels[id].width() + 2);
        }
        widths
    }

    /// The column of each label's middle.
    fn centres(&self, widths: &IdVec<BranchId, usize>) -> IdVec<BranchId, usize> {
        let mut left = IdVec::filled(self.tree.len(), 0);
        for id in self.tree.ids() {
            let below: usize = self.children[id].iter().map(|&child| widths[child]).sum();
            let mut next = left[id] + (widths[id] - below) / 2;
            for &child in &self.children[id] {
                left[child] = next;
                next += widths[child];
            }
        }
        let mut centres = IdVec::filled(self.tree.len(), 0);
        for id in self.tree.ids().rev() {
            let (children, width) = (&self.children[id], self.labels[id].width() + 2);
            let wanted = match children.len() {
                0 => left[id] + widths[id] / 2,
                count => (centres[children[(count - 1) / 2]] + centres[children[count / 2]]) / 2,
            };
            let before = (width - 1) / 2;
            centres[id] = wanted.clamp(left[id] + before, left[id] + widths[id] - (width - before));
        }
        centres
    }

    fn top_down(&self, widths: &IdVec<BranchId, usize>) -> Block {
        let centres = self.centres(widths);
        let mut block = Block::default();
        let mut level = vec![BranchId::new(0)];
        while !level.is_empty() {
            let (mut labels, mut edges) = (Line::default(), Line::default());
            for &id in level.iter().filter(|&&id| self.is_shown(id)) {
                let width = self.labels[id].width() + 2;
                let start = centres[id] - (width - 1) / 2;
                labels.pad_to(start);
                labels.append(&bracketed(&self.labels[id], self.lit == Some(id)));
                if self.focus == Some(id) {
                    (block.focus_rows, block.focus_columns) =
                        (block.lines.len()..block.lines.len() + 3, start..start + width);
                }
                let below: Vec<usize> =
                    self.shown_children(id).iter().map(|&child| centres[child]).collect();
                self.fork(centres[id], &below, &mut edges);
            }
            level = level.iter().flat_map(|&id| &self.children[id]).copied().collect();
            block.lines.push(labels);
            block.lines.extend((!level.is_empty()).then_some(edges));
        }
        while block.lines.pop_if(|line| line.width() == 0).is_some() {}
        block
    }

    /// The line from a parent's column to its children's.
    fn fork(&self, parent: usize, children: &[usize], edges: &mut Line) {
        let Some((&first, &last)) = children.first().zip(children.last()) else { return };
        let (from, to) = (first.min(parent), last.max(parent));
        edges.pad_to(from);
        for column in from..=to {
            let joint =
                match (column == parent, children.contains(&column), column > from, column < to) {
                    (true, true, false, false) => ("│", "|"),
                    (true, true, true, true) => ("┼", "+"),
                    (true, true, false, true) => ("├", "+"),
                    (true, true, true, false) => ("┤", "+"),
                    (true, false, true, true) => ("┴", "+"),
                    (true, false, false, _) => ("└", "+"),
                    (true, false, true, false) => ("┘", "+"),
                    (false, true, false, _) => ("┌", "+"),
                    (false, true, true, false) => ("┐", "+"),
                    (false, true, true, true) => ("┬", "+"),
                    (false, false, ..) => ("─", "-"),
                };
            edges.push(self.signs.pick(joint.0, joint.1), Tone::Faint);
        }
    }

    fn outline(&self) -> Block {
        let mut block = Block::default();
        // Each branch waits with the lines that run past it, and its own joint.
        let mut pending = vec![(BranchId::new(0), String::new(), None)];
        while let Some((id, stem, is_last)) = pending.pop() {
            if !self.is_shown(id) {
                pending.extend(
                    self.children[id].iter().rev().map(|&child| (child, String::new(), None)),
                );
                continue;
            }
            let (joint, onward) = match is_last {
                None => ("", " "),
                Some(true) => (self.signs.pick("└", "`"), "  "),
                Some(false) => self.signs.pick(("├", "│ "), ("+", "| ")),
            };
            let line = Line::new(format!("{stem}{joint}"), Tone::Faint)
                .then(&bracketed(&self.labels[id], self.lit == Some(id)));
            let children = self.shown_children(id);
            if self.focus == Some(id) {
                block.focus_rows = block.lines.len()..block.lines.len() + 1 + children.len();
                block.focus_columns =
                    line.width().saturating_sub(self.labels[id].width() + 4)..line.width() + 4;
            }
            block.lines.push(line);
            pending.extend(
                children
                    .iter()
                    .rev()
                    .enumerate()
                    .map(|(index, &child)| (child, format!("{stem}{onward}"), Some(index == 0))),
            );
        }
        block
    }
}
