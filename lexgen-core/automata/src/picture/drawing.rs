//! A picture with everything in its place, ready to be written as SVG or as TikZ.

use super::arrow::Arrow;
use super::layout::{Plan, Room, layout, plans};
use super::route::route;
use super::shape::{LINE_HEIGHT, Shape, width};
use super::{Edge, Picture};
use crate::Error;
use kurbo::Rect;

pub(super) struct Drawing<'a> {
    /// In the order of the picture's nodes.
    pub shapes: Vec<Shape<'a>>,
    pub arrows: Vec<Arrow<'a>>,
    /// The box round all of it.
    pub bounds: Rect,
}

impl<'a> Drawing<'a> {
    /// The best that any plan gives.
    pub fn of(picture: &'a Picture) -> Result<Self, Error> {
        let plans = plans(picture);
        let mut best = Self::by_plan(picture, &plans[0])?;
        for plan in &plans[1..] {
            let other = Self::by_plan(picture, plan)?;
            if other.cost() < best.cost() - 0.01 {
                best = other;
            }
        }
        Ok(best)
    }

    fn by_plan(picture: &'a Picture, plan: &Plan) -> Result<Self, Error> {
        let mut shapes: Vec<_> = picture.nodes.iter().map(Shape::new).collect();
        let (loops, edges): (Vec<_>, Vec<_>) =
            picture.edges.iter().partition(|edge| edge.from == edge.to);
        loops.iter().for_each(|edge| shapes[edge.from].add_loop(&edge.label));

        let rooms: Vec<_> = shapes.iter().map(Shape::room).collect();
        let label =
            |edge: &Edge| Room { width: width(&edge.label), above: LINE_HEIGHT + 10.0, below: 2.0 };
        let labelled: Vec<_> = edges.iter().map(|&edge| (edge, label(edge))).collect();
        let layout = layout(picture, plan, &rooms, &labelled)?;
        for (shape, slot) in shapes.iter_mut().zip(&layout.slots) {
            shape.outline.centre = slot.centre;
        }
        let arrows = route(&shapes, &edges, &layout);

        let outlines = shapes.iter().map(|shape| shape.outline.bounds());
        let lines = arrows.iter().map(|arrow| arrow.curve.bounds.union(arrow.label.area));
        let all = outlines.chain(shapes.iter().flat_map(Shape::attachments)).chain(lines);
        let bounds = all.reduce(|all, one| all.union(one)).unwrap_or_default();
        Ok(Self { shapes, arrows, bounds })
    }

    /// Adds to the arrows' penalties what only shows in the whole: long arrows, and those that
    /// point back against the way of reading.
    fn cost(&self) -> f64 {
        let one = |arrow: &Arrow<'_>| {
            let way = arrow.curve.tip() - arrow.curve.tail();
            arrow.cost + way.length() / 150.0 + if way.x < 0.0 { 2.0 } else { 0.0 }
        };
        self.arrows.iter().map(one).sum()
    }
}
