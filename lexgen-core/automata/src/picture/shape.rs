//! A state with its start arrow and its loop. The font is monospaced, so the width of a text is
//! known without it.

use super::Node;
use super::geometry::{Bezier, Ellipse};
use super::layout::Room;
use crate::chars::visible;
use kurbo::{Point, Rect, Vec2};
use unicode_width::UnicodeWidthStr;

pub(super) const FONT_SIZE: f64 = 14.0;
pub(super) const LINE_HEIGHT: f64 = 16.0;
const CHAR_WIDTH: f64 = 0.61 * FONT_SIZE;
const LOOP_HEIGHT: f64 = 26.0;
/// From the middle of a loop to either foot.
const LOOP_FOOT: f64 = 8.0;
const START_ARROW: f64 = 30.0;

pub(super) fn width(text: &str) -> f64 {
    visible(text).width() as f64 * CHAR_WIDTH
}

pub(super) struct Shape<'a> {
    pub node: &'a Node,
    /// A circle, unless the text is long.
    pub outline: Ellipse,
    /// What the moves to itself read.
    pub loop_label: Option<String>,
}

impl<'a> Shape<'a> {
    /// The shape at the origin.
    pub fn new(node: &'a Node) -> Self {
        let text = width(&node.name).max(node.caption.as_deref().map_or(0.0, width));
        let least = match node.caption {
            None => Vec2::new(text * 0.54 + 11.0, 22.0),
            Some(_) => Vec2::new(text * 0.62 + 12.0, 32.0),
        };
        let rx = least.x.max(least.y);
        let ry = if rx < least.y + 9.0 { rx } else { least.y };
        Self { node, outline: Ellipse { centre: Point::default(), rx, ry }, loop_label: None }
    }

    pub fn add_loop(&mut self, label: &str) {
        let before = self.loop_label.take().map_or(String::new(), |labels| labels + ", ");
        self.loop_label = Some(before + label);
    }

    pub fn room(&self) -> Room {
        let Ellipse { rx, ry, .. } = self.outline;
        let label = self.loop_label.as_deref();
        Room {
            width: label.map_or(0.0, width).max(2.0 * rx),
            above: ry + 2.0 + label.map_or(0.0, |_| LOOP_HEIGHT + LINE_HEIGHT),
            below: ry + 2.0,
        }
    }

    pub fn start_arrow(&self) -> Option<Bezier> {
        let tip = self.outline.centre - Vec2::new(self.outline.rx, 0.0);
        let back = |share: f64| tip - Vec2::new(share * START_ARROW, 0.0);
        self.node.start.then(|| Bezier([1.0, 0.6, 0.3, 0.0].map(back)))
    }

    /// The line of the loop, if there is one.
    pub fn loop_line(&self) -> Bezier {
        let Ellipse { centre, rx, ry } = self.outline;
        let foot = ry * (1.0 - (LOOP_FOOT / rx) * (LOOP_FOOT / rx)).sqrt();
        // A curve rises three quarters of the way to its control points.
        let control = foot + LOOP_HEIGHT / 0.75;
        let offsets = [[-1.0, foot], [-2.6, control], [2.6, control], [1.0, foot]];
        Bezier(offsets.map(|[side, up]| centre + Vec2::new(side * LOOP_FOOT, -up)))
    }

    /// The middle of the loop's label.
    pub fn loop_label_centre(&self) -> Point {
        self.outline.centre - Vec2::new(0.0, self.outline.ry + LOOP_HEIGHT + LINE_HEIGHT / 2.0)
    }

    /// The boxes round all that is drawn outside the outline.
    pub fn attachments(&self) -> Vec<Rect> {
        let mut boxes = Vec::new();
        boxes.extend(
            self.start_arrow()
                .map(|line| Rect::from_center_size(line.at(0.5), (START_ARROW, 12.0))),
        );
        if let Some(label) = &self.loop_label {
            let middle = self.outline.centre - Vec2::new(0.0, self.outline.ry + LOOP_HEIGHT / 2.0);
            boxes.push(Rect::from_center_size(middle, (3.6 * LOOP_FOOT, LOOP_HEIGHT)));
            boxes.push(Rect::from_center_size(
                self.loop_label_centre(),
                (width(label), LINE_HEIGHT),
            ));
        }
        boxes
    }
}
