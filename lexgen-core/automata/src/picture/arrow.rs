//! An arrow between two states: its line and its label.

use super::Edge;
use super::curve::Curve;
use super::shape::LINE_HEIGHT;
use kurbo::{Point, Rect, Vec2};

/// An edge that is no loop, as it is drawn.
#[derive(Clone)]
pub(super) struct Arrow<'a> {
    pub edge: &'a Edge,
    pub curve: Curve,
    pub label: Label,
    /// The cost of the line's own shape.
    pub bend: f64,
    /// That cost and all the penalties of the arrow, as they were when it was last routed.
    pub cost: f64,
}

/// Where an arrow's text stands.
#[derive(Clone, Copy)]
pub(super) struct Label {
    /// The point of the line that it belongs to.
    pub foot: Point,
    pub area: Rect,
}

impl Label {
    /// Over or under the line at `x`. On a slope it moves aside, to touch with a corner.
    pub fn new(curve: &Curve, x: f64, width: f64, above: bool) -> Self {
        let foot = Point::new(x, curve.height(x));
        let slope = (curve.height(x + 3.0) - curve.height(x - 3.0)) / 6.0;
        let up = if above { 1.0 } else { -1.0 };
        let rise = slope.abs() * width / 2.0;
        let offset = match rise < (width / 8.0).clamp(3.0, 9.0) {
            true => Vec2::new(0.0, -up * (LINE_HEIGHT / 2.0 + 1.5 + rise)),
            false => Vec2::new(
                up * slope.signum() * (width / 2.0 + 1.0),
                -up * (LINE_HEIGHT / 2.0 + 0.5),
            ),
        };
        Self { foot, area: Rect::from_center_size(foot + offset, (width, LINE_HEIGHT - 1.0)) }
    }
}
