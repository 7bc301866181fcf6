//! Where states, labels and bends go.
//!
//! States stand in the even columns. An arrow has a slot of its own in every column that it passes,
//! and one of those holds its label. Slots never overlap, so an arrow's slots are a corridor in
//! which it runs through no state and no label. graphlay orders and spaces each column.

use super::{Edge, Picture};
use crate::{Error, walk};
use graphlay::options::{Effort, Placement, PortCentring, RoutingStyle};
use graphlay::{GraphBuilder, LayoutOptions, Margins, NodeId, RankConstraint, Size};
use itertools::Itertools;
use kurbo::Point;

/// The time that graphlay takes grows faster than the number of slots.
const MAX_SLOTS: usize = 12_000;
/// graphlay's time grows faster still with the number of slots in one column.
const MAX_HEIGHT: usize = 1000;
/// Past this many slots, speed counts for more than the last crossing.
const CAREFUL_SLOTS: usize = 400;
/// Up to this many slots, several layouts are drawn and the best is kept.
const CHOOSY_SLOTS: usize = 120;
const MIN_GAP: f64 = 26.0;

/// The room that something needs around the point that arrows aim at.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Room {
    pub width: f64,
    pub above: f64,
    pub below: f64,
}

const BEND: Room = Room { width: 0.0, above: 2.0, below: 2.0 };

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slot {
    pub room: Room,
    column: usize,
    pub centre: Point,
    /// Half the width of the slot's column.
    pub reach: f64,
}

pub(super) struct Layout {
    /// The first slots are the nodes', in their order.
    pub slots: Vec<Slot>,
    /// For each edge its slots, from its source to its target.
    pub routes: Vec<Vec<usize>>,
}

/// Which of a route's slots holds the label. It is in an odd column, near the middle.
pub(super) fn label_place(route: &[usize]) -> usize {
    ((route.len() - 2) / 2) | 1
}

/// A choice of columns and of orientation, from which a layout is computed.
pub(super) struct Plan {
    /// The column of each node.
    columns: Vec<usize>,
    /// Loops and labels stand on top, so a picture and its mirror image need different room.
    mirrored: bool,
}

/// How many slots the arrows need, with the nodes in these `columns`.
fn length(picture: &Picture, columns: &[usize]) -> usize {
    let slots = |edge: &Edge| columns[edge.from].abs_diff(columns[edge.to]).saturating_sub(1);
    picture.edges.iter().map(slots).sum()
}

/// The plans that are worth a try, the likeliest first. A large picture gets only that one.
pub(super) fn plans(picture: &Picture) -> Vec<Plan> {
    let forwards = || picture.edges.iter();
    let mut all = vec![
        columns(picture, forwards(), walk::depth_first),
        columns(picture, forwards(), walk::breadth_first),
        columns(picture, forwards().rev(), walk::depth_first),
    ];
    // Depth first turns the fewest arrows round, but draws a tangled machine as one long row.
    if 2 * length(picture, &all[1]) < length(picture, &all[0]) {
        all.swap(0, 1);
    }
    let mut plans = Vec::<Plan>::new();
    for columns in all {
        let is_small = columns.len() + length(picture, &columns) <= CHOOSY_SLOTS;
        if plans.is_empty() && !is_small {
            return vec![Plan { columns, mirrored: false }];
        } else if is_small && plans.iter().all(|plan| plan.columns != columns) {
            plans.extend([false, true].map(|mirrored| Plan { columns: columns.clone(), mirrored }));
        }
    }
    plans
}

/// Lays out the nodes, and `edges` that are no loops, given the room for each node and label.
pub(super) fn layout(
    picture: &Picture,
    Plan { columns, mirrored }: &Plan,
    nodes: &[Room],
    edges: &[(&Edge, Room)],
) -> Result<Layout, Error> {
    if nodes.len() + length(picture, columns) > MAX_SLOTS {
        return Err(too_large(picture));
    }

    let slot = |room, column| Slot { room, column, ..Slot::default() };
    let slots = nodes.iter().zip(columns).map(|(&room, &column)| slot(room, column)).collect();
    let mut layout = Layout { slots, routes: Vec::new() };
    for &(edge, label) in edges {
        let [from, to] = [columns[edge.from], columns[edge.to]];
        let mut route = vec![edge.from];
        for step in 1..from.abs_diff(to) {
            route.push(layout.slots.len());
            layout.slots.push(slot(BEND, if from < to { from + step } else { from - step }));
        }
        route.push(edge.to);
        layout.slots[route[label_place(&route)]].room = label;
        layout.routes.push(route);
    }
    let heights = layout.slots.iter().counts_by(|slot| slot.column);
    if heights.values().any(|&height| height > MAX_HEIGHT) {
        return Err(too_large(picture));
    }
    // Sizes are positive and columns consistent, which leaves size as graphlay's only objection.
    layout.set_heights(nodes.len(), *mirrored).map_err(|_| too_large(picture))?;
    layout.spread_columns();
    Ok(layout)
}

fn too_large(Picture { nodes, edges }: &Picture) -> Error {
    Error::too_large(format!(
        "{} states and {} arrows are too many to lay out: the limit is {MAX_SLOTS} states, labels \
         and bends, {MAX_HEIGHT} in one column; write DOT instead, and draw that with Graphviz",
        nodes.len(),
        edges.len()
    ))
}

type Walk = fn(&[Vec<usize>], usize, &mut [bool]) -> Vec<usize>;

/// Puts each node to the right of all its neighbours that the `walk` lists before it.
fn columns<'a>(picture: &Picture, edges: impl Iterator<Item = &'a Edge>, walk: Walk) -> Vec<usize> {
    let count = picture.nodes.len();
    let mut next = vec![Vec::new(); count];
    let mut neighbours = vec![Vec::new(); count];
    for edge in edges {
        next[edge.from].push(edge.to);
        neighbours[edge.from].push(edge.to);
        neighbours[edge.to].push(edge.from);
    }
    let roots = (0..count).filter(|&node| picture.nodes[node].start).chain(0..count);
    let mut seen = vec![false; count];
    let mut columns = vec![None; count];
    for node in roots.flat_map(|root| walk(&next, root, &mut seen)) {
        let rightmost = neighbours[node].iter().filter_map(|&other| columns[other]).max();
        columns[node] = Some(rightmost.map_or(0, |column: usize| column + 2));
    }
    columns.into_iter().flatten().collect()
}

impl Layout {
    /// The pieces of all routes, each as its left and its right slot.
    fn hops(&self) -> impl Iterator<Item = (usize, usize)> {
        let pairs = self.routes.iter().flat_map(|route| route.windows(2));
        pairs.map(|pair| match self.slots[pair[0]].column < self.slots[pair[1]].column {
            true => (pair[0], pair[1]),
            false => (pair[1], pair[0]),
        })
    }

    fn set_heights(&mut self, nodes: usize, mirrored: bool) -> Result<(), graphlay::LayoutError> {
        let mut graph = GraphBuilder::new();
        for Slot { room, column, .. } in &self.slots {
            let extra = room.above - room.below;
            let margin = match mirrored {
                false => Margins { cross_neg: extra, ..Margins::default() },
                true => Margins { cross_pos: extra, ..Margins::default() },
            };
            graph.add_node(graphlay::Node {
                size: Size::new(10.0, 2.0 * room.below),
                margin,
                rank: RankConstraint::Fixed(*column as i32),
                ..graphlay::Node::default()
            });
        }
        for (left, right) in self.hops() {
            // A long arrow should bend at its ends, not along the way.
            let weight = if left.min(right) < nodes { 1.0 } else { 4.0 };
            let edge = graphlay::Edge::new(NodeId(left as u32), NodeId(right as u32));
            graph.add_edge(graphlay::Edge { weight, ..edge });
        }
        let mut options = LayoutOptions::layered_default();
        options.spacing.node_gap = 12.0;
        // We draw the arrows ourselves, so graphlay need not take care over them.
        options.routing.style = RoutingStyle::Diagonal;
        options.routing.centre_ports = PortCentring::Off;
        options.tuning.routing.port_relax_rounds = 0;
        options.tuning.routing.overlap_repair_rounds = 0;
        if self.slots.len() > CAREFUL_SLOTS {
            options.effort = Effort::Fast;
            options.coords.placement = Placement::BrandesKoepf;
            options.tuning.order.kick_rounds = 0;
            options.tuning.order.balance_rounds = 0;
        }
        let down = if mirrored { -1.0 } else { 1.0 };
        let placed = graphlay::layout(&graph.build(), &options)?.nodes;
        self.slots
            .iter_mut()
            .zip(placed)
            .for_each(|(slot, placed)| slot.centre.y = down * placed.center.y);
        // graphlay sets nodes without edges in rows of their own, which our columns would fold up.
        let mut lone = vec![true; nodes];
        self.routes.iter().flatten().filter(|&&slot| slot < nodes).for_each(|&n| lone[n] = false);
        let mut bottom = self.slots.iter().map(|slot| slot.centre.y).fold(f64::MIN, f64::max);
        for (slot, _) in self.slots.iter_mut().zip(lone).filter(|&(_, lone)| lone).skip(1) {
            slot.centre.y = bottom + 50.0 + slot.room.above;
            bottom = slot.centre.y;
        }
        Ok(())
    }

    /// Gives each column its width, and steep arrows a wider gap to climb in.
    fn spread_columns(&mut self) {
        let count = self.slots.iter().map(|slot| slot.column + 1).max().unwrap_or(0);
        let mut widths = vec![0.0_f64; count];
        let mut gaps = vec![MIN_GAP; count];
        for slot in &self.slots {
            widths[slot.column] = widths[slot.column].max(slot.room.width);
        }
        for (left, right) in self.hops().map(|(left, right)| (self.slots[left], self.slots[right]))
        {
            gaps[left.column] =
                gaps[left.column].max((left.centre.y - right.centre.y).abs() * 0.4).min(400.0);
        }
        let mut centres = Vec::new();
        let mut x = 0.0;
        for (width, gap) in widths.iter().zip(gaps) {
            centres.push(x + width / 2.0);
            x += width + gap;
        }
        for slot in &mut self.slots {
            slot.centre.x = centres[slot.column];
            slot.reach = widths[slot.column] / 2.0;
        }
    }
}
