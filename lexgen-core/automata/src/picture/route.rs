//! Choosing each arrow's line, and the place of its label.
//!
//! The layout keeps a corridor free for every arrow, but a corridor has corners. So each arrow in
//! turn tries simpler lines, a straight one first and then ever higher arcs, and takes the one that
//! costs least beside the other arrows.
//!
//! Invariant: no arrow runs through a state or a label. The corridors have no such collision, no
//! change adds one, and a search that began without the corridors is kept only if it ends with none.

use super::Edge;
use super::arrow::{Arrow, Label};
use super::curve::{self, Curve};
use super::geometry::{Bezier, Ellipse};
use super::layout::{Layout, Slot, label_place};
use super::scene::{COLLISION, Scene};
use super::shape::{LINE_HEIGHT, Shape, width};
use kurbo::{Point, Rect, Vec2};
use std::collections::HashSet;

/// What a corridor costs, beside the penalties of `scene`.
const CORRIDOR: f64 = 30.0;

/// How far the control points of an arc are raised or lowered.
const LIFTS: [f64; 13] =
    [10.0, 20.0, 32.0, 46.0, 62.0, 80.0, 100.0, 124.0, 152.0, 185.0, 225.0, 275.0, 340.0];
/// Two arrows between the same states look best as the two sides of a lens.
const LENS: f64 = 20.0;
/// How often the search goes over all arrows.
const PASSES: usize = 4;
/// The budget of the search, in comparisons of heights. When it is spent, the arrows stay put.
const MAX_WORK: usize = 12_000_000;

/// A line to try, from centre to centre.
struct Candidate {
    pieces: Vec<Bezier>,
    bend: f64,
}

/// Gives an arrow for each of the `edges`, which are those of the layout's routes.
pub(super) fn route<'a>(
    shapes: &[Shape<'_>],
    edges: &[&'a Edge],
    layout: &Layout,
) -> Vec<Arrow<'a>> {
    let mut router = Router {
        layout,
        edges,
        outlines: shapes.iter().map(|shape| shape.outline).collect(),
        attachments: shapes.iter().flat_map(Shape::attachments).collect(),
        joined: edges.iter().map(|edge| [edge.from, edge.to]).collect(),
        arrows: vec![None; edges.len()],
        work: 0,
    };
    // Arrows that are still in their corridors get in the way of arcs, so first try with none there.
    if !router.settle() {
        router.arrows = (0..edges.len()).map(|index| Some(router.corridor(index))).collect();
        router.settle();
    }
    router.arrows.into_iter().flatten().collect()
}

struct Router<'r, 'a> {
    layout: &'r Layout,
    edges: &'r [&'a Edge],
    outlines: Vec<Ellipse>,
    attachments: Vec<Rect>,
    /// The ends of all edges.
    joined: HashSet<[usize; 2]>,
    arrows: Vec<Option<Arrow<'a>>>,
    work: usize,
}

impl<'a> Router<'_, 'a> {
    /// Routes each arrow again, the short ones first, and says whether no collision is left.
    fn settle(&mut self) -> bool {
        let from_nothing = self.arrows.iter().any(Option::is_none);
        let mut order: Vec<_> = (0..self.edges.len()).collect();
        order.sort_by_key(|&index| self.layout.routes[index].len());
        self.work = 0;
        let mut clear = false;
        for pass in 0..PASSES {
            // Labels can still move then, so they should not turn a good line away.
            let crossed_label = if from_nothing && pass < 2 { 2.0 } else { COLLISION };
            let mut clear_now = crossed_label == COLLISION;
            for &index in &order {
                if self.work > MAX_WORK {
                    return clear;
                }
                clear_now &= self.choose(index, crossed_label) < COLLISION;
            }
            clear |= clear_now;
        }
        clear
    }

    /// Gives the arrow its cheapest line, and says what that costs.
    fn choose(&mut self, index: usize, crossed_label: f64) -> f64 {
        let edge = self.edges[index];
        let [from, to] = [self.outlines[edge.from], self.outlines[edge.to]];
        let span = from.bounds().union(to.bounds()).inflate(width(&edge.label), 0.0);
        let is_near = |rect: &Rect| rect.x0 < span.x1 && span.x0 < rect.x1;
        let current = self.arrows[index].take();
        let mut scene = Scene {
            edge,
            outlines: self
                .outlines
                .iter()
                .zip(0..)
                .filter(|(outline, _)| is_near(&outline.bounds()))
                .collect(),
            attachments: self.attachments.iter().filter(|rect| is_near(rect)).collect(),
            arrows: self
                .arrows
                .iter()
                .flatten()
                .filter(|other| is_near(&other.curve.bounds.union(other.label.area)))
                .collect(),
            crossed_label,
            work: self.outlines.len() + self.arrows.len(),
        };
        let label_x = self.label_slot(index).centre.x;
        let mut least = f64::INFINITY;
        let mut best = current.clone();
        if let Some(arrow) = &current {
            least = arrow.bend
                + scene.line_cost(&arrow.curve, least)
                + scene.label_cost(&arrow.curve, &arrow.label);
        }
        for Candidate { pieces, bend } in self.candidates(index) {
            if bend >= least {
                break;
            }
            let curve = Curve::new(pieces, &from, &to);
            let line = bend + scene.line_cost(&curve, least - bend);
            if let Some((label, cost)) = scene.best_label(&curve, label_x, least - line) {
                least = line + cost;
                best = Some(Arrow { edge, curve, label, bend, cost: least });
            }
        }
        self.work += scene.work;
        self.arrows[index] = best.map(|arrow| Arrow { cost: least, ..arrow });
        least
    }

    fn slots(&self, index: usize) -> Vec<Slot> {
        self.layout.routes[index].iter().map(|&slot| self.layout.slots[slot]).collect()
    }

    fn label_slot(&self, index: usize) -> Slot {
        let route = &self.layout.routes[index];
        self.layout.slots[route[label_place(route)]]
    }

    /// The lines to try, the plainest first.
    fn candidates(&self, index: usize) -> Vec<Candidate> {
        let edge = self.edges[index];
        let slots = self.slots(index);
        let [from, to] = [slots[0].centre, slots[slots.len() - 1].centre];
        let length = (to - from).length();
        let is_lens = slots.len() == 3 && self.joined.contains(&[edge.to, edge.from]);
        let ideal = if is_lens { LENS * (to.x - from.x).signum() } else { 0.0 };
        let arc = |lifts: [f64; 2], inset: f64, extra: f64| {
            let off = (lifts[0] - ideal).abs() + (lifts[1] - ideal).abs();
            let bend = if off == 0.0 { 0.0 } else { 1.0 + off * (0.01 + 4.0 / length) };
            Candidate { pieces: curve::arc(from, to, lifts, inset), bend: bend + extra }
        };
        let mut all = vec![arc([0.0; 2], 1.0 / 3.0, 0.0)];
        for lift in LIFTS.into_iter().filter(|&lift| lift < length).flat_map(|lift| [lift, -lift]) {
            all.push(arc([lift; 2], 1.0 / 3.0, 0.0));
            if slots.len() > 3 {
                // These arcs are fuller or lopsided, so that they can clear a state near one end.
                all.push(arc([lift; 2], 0.17, 0.7));
                all.push(arc([lift, 0.3 * lift], 0.25, 2.0));
                all.push(arc([0.3 * lift, lift], 0.25, 2.0));
            }
        }
        // Smooth lines along the corridor, through ever more of its slots.
        let mut along = |inner: Vec<Point>, bend: f64| {
            let pieces = curve::through(&[&[from], &inner[..], &[to]].concat());
            all.push(Candidate { pieces, bend });
        };
        let inner: Vec<_> = slots[1..slots.len() - 1].iter().map(|slot| slot.centre).collect();
        if let [first, second, .., last_but_one, last] = inner[..] {
            along(vec![second, last_but_one], 12.0);
            along(vec![first, last], 14.0);
        }
        if inner.len() > 1 {
            along(inner.iter().copied().skip(1).step_by(2).collect(), 13.0);
        }
        along(inner, 18.0);
        all.push(Candidate { pieces: self.corridor_line(index), bend: CORRIDOR });
        all.sort_by(|a, b| a.bend.total_cmp(&b.bend));
        all
    }

    /// Stays within its own slots, and changes height only between columns.
    fn corridor_line(&self, index: usize) -> Vec<Bezier> {
        let slots = self.slots(index);
        let last = slots.len() - 1;
        let side = (slots[last].centre.x - slots[0].centre.x).signum();
        // The steeper the arrow, the further round the state it sits, but never as far as a loop.
        let port = |own: Slot, next: Slot, side: f64| {
            let way = next.centre - own.centre;
            own.centre
                + Vec2::new(side * (own.reach + 6.0), 0.9 * own.room.below * way.y / way.length())
        };
        let mut points = vec![slots[0].centre, port(slots[0], slots[1], side)];
        for level in slots[1..last].chunk_by(|a, b| a.centre.y == b.centre.y) {
            let [entry, exit] = [level[0], level[level.len() - 1]];
            points.push(entry.centre - Vec2::new(side * (entry.reach + 1.0), 0.0));
            points.push(exit.centre + Vec2::new(side * (exit.reach + 1.0), 0.0));
        }
        points.extend([port(slots[last], slots[last - 1], -side), slots[last].centre]);
        curve::through(&points)
    }

    fn corridor(&self, index: usize) -> Arrow<'a> {
        let edge = self.edges[index];
        let [from, to] = [self.outlines[edge.from], self.outlines[edge.to]];
        let curve = Curve::new(self.corridor_line(index), &from, &to);
        let foot = self.label_slot(index).centre;
        let centre = foot - Vec2::new(0.0, LINE_HEIGHT / 2.0 + 1.5);
        let label = Label {
            foot,
            area: Rect::from_center_size(centre, (width(&edge.label), LINE_HEIGHT - 1.0)),
        };
        Arrow { edge, curve, label, bend: CORRIDOR, cost: CORRIDOR }
    }
}
