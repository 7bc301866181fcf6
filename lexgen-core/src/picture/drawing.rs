//! A picture with everything in its place, ready to be written as SVG or as TikZ.

use super::geometry::Rect;
use super::layout::{Room, layout};
use super::route::{Arrow, route};
use super::shape::{LINE_HEIGHT, Shape, width};
use super::{Edge, Picture, TooLarge};

pub(super) struct Drawing<'a> {
    /// In the order of the picture's nodes.
    pub shapes: Vec<Shape<'a>>,
    pub arrows: Vec<Arrow<'a>>,
    /// The box round all of it.
    pub bounds: Rect,
}

impl<'a> Drawing<'a> {
    pub fn of(picture: &'a Picture) -> Result<Self, TooLarge> {
        let mut shapes: Vec<_> = picture.nodes.iter().map(Shape::new).collect();
        let (loops, edges): (Vec<_>, Vec<_>) =
            picture.edges.iter().partition(|edge| edge.from == edge.to);
        loops.iter().for_each(|edge| shapes[edge.from].add_loop(&edge.label));

        let rooms: Vec<_> = shapes.iter().map(Shape::room).collect();
        let label =
            |edge: &Edge| Room { width: width(&edge.label), above: LINE_HEIGHT + 10.0, below: 2.0 };
        let labelled: Vec<_> = edges.iter().map(|&edge| (edge, label(edge))).collect();
        let layout = layout(picture, &rooms, &labelled)?;
        for (shape, slot) in shapes.iter_mut().zip(&layout.slots) {
            shape.outline.centre = slot.centre;
        }
        let arrows = route(&shapes, &edges, &layout);

        let outlines = shapes.iter().map(|shape| shape.outline.bounds());
        let lines = arrows.iter().map(|arrow| arrow.curve.bounds.union(arrow.label.area));
        let all = outlines.chain(shapes.iter().flat_map(Shape::attachments)).chain(lines);
        let bounds = all.reduce(Rect::union).unwrap_or_default();
        Ok(Self { shapes, arrows, bounds })
    }
}
