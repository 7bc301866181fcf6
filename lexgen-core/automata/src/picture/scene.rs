//! What a line and its label cost, beside all that is already drawn.

use super::Edge;
use super::arrow::{Arrow, Label};
use super::curve::Curve;
use super::geometry::{Ellipse, overlap};
use super::shape::width;
use kurbo::{Point, Rect};

// What each flaw in a picture costs. The unit is about what it costs for a line not to be straight.
pub(super) const COLLISION: f64 = 1e6;
const CROSSING: f64 = 10.0;
const MERGED_HEADS: f64 = 24.0;
const HEAD_ON_TAIL: f64 = 10.0;
const MERGED_TAILS: f64 = 3.0;
const GRAZED_STATE: f64 = 4.0;
/// A label that is about as near to another line as to its own.
const UNCLEAR_LABEL: f64 = 4.0;
const BLUR_PER_PIXEL: f64 = 0.15;

/// Where along its line a label may stand, the best place first.
const LABEL_SHARES: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

/// All that stands in the columns that one edge passes.
pub(super) struct Scene<'s> {
    pub edge: &'s Edge,
    /// The shapes, each with the index of its state.
    pub outlines: Vec<(&'s Ellipse, usize)>,
    pub attachments: Vec<&'s Rect>,
    pub arrows: Vec<&'s Arrow<'s>>,
    /// What it costs for a line to run through a label.
    pub crossed_label: f64,
    /// The work that scoring has taken so far. Its unit is about one comparison of heights.
    pub work: usize,
}

impl Scene<'_> {
    /// The cost of a line. Counting may stop once the cost is past `enough`.
    pub fn line_cost(&mut self, curve: &Curve, enough: f64) -> f64 {
        self.work += 200 + curve.bounds.width() as usize + 8 * self.outlines.len();
        let mut cost = 0.0;
        for &(outline, state) in &self.outlines {
            let within = |gap: f64| {
                let ring = outline.grown(gap);
                curve.any_stretch(&ring.bounds(), |stretch| ring.meets(stretch))
            };
            if state != self.edge.from && state != self.edge.to && within(11.0) {
                cost += if within(3.0) { COLLISION } else { GRAZED_STATE };
            }
        }
        for rect in self.attachments.iter().filter(|rect| curve.meets(&rect.inflate(4.0, 4.0))) {
            cost += if curve.meets(rect) { COLLISION } else { GRAZED_STATE / 2.0 };
        }
        for other in &self.arrows {
            if cost >= enough {
                break;
            }
            // Lines that fan out from one state cannot help being near each other at first.
            let ends = [self.edge.from, self.edge.to];
            let shared =
                [other.edge.from, other.edge.to].iter().filter(|end| ends.contains(end)).count();
            let meeting = curve.meeting(&other.curve, if shared == 1 { 3.0 } else { 7.0 });
            self.work += 20 + meeting.work;
            cost += CROSSING * meeting.crossings as f64 + BLUR_PER_PIXEL * meeting.blur;
            let nearness =
                |a: Point, b: Point, room: f64| (1.0 - a.distance(b) / room).max(0.0).sqrt();
            cost += MERGED_HEADS * nearness(curve.tip(), other.curve.tip(), 11.0);
            cost += HEAD_ON_TAIL * nearness(curve.tip(), other.curve.tail(), 7.0);
            cost += HEAD_ON_TAIL * nearness(curve.tail(), other.curve.tip(), 7.0);
            cost += MERGED_TAILS * nearness(curve.tail(), other.curve.tail(), 7.0);
            cost += self.nuisance(curve, &other.label);
        }
        cost
    }

    /// What it costs for a `curve` to pass the `label` of another.
    fn nuisance(&self, curve: &Curve, label: &Label) -> f64 {
        match curve.meets(&label.area.inflate(5.0, 5.0)) {
            false => 0.0,
            true if curve.meets(&label.area) => self.crossed_label,
            true => UNCLEAR_LABEL.min(self.crossed_label),
        }
    }

    pub fn label_cost(&mut self, curve: &Curve, label: &Label) -> f64 {
        self.work += 50 + 8 * (self.outlines.len() + self.arrows.len());
        let area = label.area.inflate(1.5, 1.5);
        if self.outlines.iter().any(|(outline, _)| outline.meets(&area))
            || self.attachments.iter().any(|other| overlap(other, &area))
            || self.arrows.iter().any(|other| overlap(&other.label.area, &area))
            || curve.meets(&label.area.inflate(-0.5, -0.5))
        {
            return COLLISION;
        }

        let off_centre = (label.foot.x - curve.bounds.center().x).abs() / curve.bounds.width();
        // A label belongs on the outside of an arc, and over a straight line.
        let sag = curve.height(curve.bounds.center().x) - curve.tail().lerp(curve.tip(), 0.5).y;
        let wrong_side = (label.area.center().y < label.foot.y) == (sag > 2.0);
        let lines: f64 = self.arrows.iter().map(|other| self.nuisance(&other.curve, label)).sum();
        let aside = (label.area.center().x - label.foot.x).abs();
        4.0 * off_centre
            + 0.04 * (aside - 12.0).max(0.0)
            + if wrong_side { 0.9 } else { 0.0 }
            + lines
    }

    /// The cheapest place for the label and its cost, if that is less than `least`. The layout has
    /// left room for it at `reserved`.
    pub fn best_label(
        &mut self,
        curve: &Curve,
        reserved: f64,
        mut least: f64,
    ) -> Option<(Label, f64)> {
        let Rect { x0: left, x1: right, .. } = curve.bounds;
        let width = width(&self.edge.label);
        let mut best = None;
        for x in
            LABEL_SHARES.map(|share| left + share * (right - left)).into_iter().chain([reserved])
        {
            for above in [true, false] {
                if least < 0.01 {
                    return best;
                }
                let label = Label::new(curve, x, width, above);
                let cost = self.label_cost(curve, &label);
                if cost < least {
                    least = cost;
                    best = Some((label, cost));
                }
            }
        }
        best
    }
}
