//! The line of an arrow between two states.
//!
//! Its invariant: x never turns back along it. So a line is the graph of a function, and whether two
//! lines cross, or one meets a box, comes down to comparing heights.

use super::geometry::{Bezier, Ellipse, overlap};
use kurbo::{Point, Rect, Vec2};

/// Every curve keeps its height at the same multiples of this.
const STEP: f64 = 6.0;
/// A piece counts as this many straight lines.
const SEGMENTS: usize = 12;

/// Pieces that join smoothly, from the outline of one state to that of another.
#[derive(Clone)]
pub(super) struct Curve {
    pub pieces: Vec<Bezier>,
    pub bounds: Rect,
    /// The multiple of [`STEP`] that the first height belongs to.
    first: isize,
    heights: Vec<f64>,
}

/// How two curves lie to each other.
#[derive(Default)]
pub(super) struct Meeting {
    pub crossings: usize,
    /// The length along which it is hard to tell them apart.
    pub blur: f64,
    /// How many heights were compared.
    pub work: usize,
}

/// One arc, whose control points are raised by `lifts` and set `inset` of the way in from its ends.
pub(super) fn arc(from: Point, to: Point, lifts: [f64; 2], inset: f64) -> Vec<Bezier> {
    let first = from.lerp(to, inset) - Vec2::new(0.0, lifts[0]);
    let second = to.lerp(from, inset) - Vec2::new(0.0, lifts[1]);
    vec![Bezier([from, first, second, to])]
}

/// A smooth line through `points` that never overshoots: between two of them it stays between
/// their heights. Each slope is the harmonic mean of its neighbours', after Fritsch and Butland.
pub(super) fn through(points: &[Point]) -> Vec<Bezier> {
    let chords: Vec<_> = points.windows(2).map(|p| (p[1].y - p[0].y) / (p[1].x - p[0].x)).collect();
    let mean = |c: &[f64]| if c[0] * c[1] > 0.0 { 2.0 * c[0] * c[1] / (c[0] + c[1]) } else { 0.0 };
    let mut slopes: Vec<_> = chords.windows(2).map(mean).collect();
    // With these slopes the first and the last piece are parabolas.
    slopes.insert(0, 2.0 * chords[0] - slopes[0]);
    slopes.push(2.0 * chords[chords.len() - 1] - slopes[slopes.len() - 1]);
    let piece = |(ends, slopes): (&[Point], &[f64])| {
        let handle = |slope: f64| Vec2::new(1.0, slope) * ((ends[1].x - ends[0].x) / 3.0);
        Bezier([ends[0], ends[0] + handle(slopes[0]), ends[1] - handle(slopes[1]), ends[1]])
    };
    points.windows(2).zip(slopes.windows(2)).map(piece).collect()
}

impl Curve {
    /// Takes `pieces` that run from centre to centre, and cuts off what is inside the states.
    pub fn new(mut pieces: Vec<Bezier>, from: &Ellipse, to: &Ellipse) -> Self {
        let last = pieces.len() - 1;
        pieces[0] = pieces[0].outside(from);
        pieces[last] = pieces[last].reversed().outside(to).reversed();

        let mut points = vec![pieces[0].0[0]];
        for piece in &pieces {
            points.extend((1..=SEGMENTS).map(|step| piece.at(step as f64 / SEGMENTS as f64)));
        }
        if from.centre.x > to.centre.x {
            points.reverse();
        }
        let first = (points[0].x / STEP).ceil() as isize;
        let mut bounds = Rect::from_points(points[0], points[0]);
        let mut heights = Vec::new();
        let mut x = first as f64 * STEP;
        for pair in points.windows(2) {
            let [left, right] = [pair[0], pair[1]];
            while x < right.x {
                heights.push(left.y + (right.y - left.y) * (x - left.x) / (right.x - left.x));
                x += STEP;
            }
            bounds.x1 = right.x;
            bounds.y0 = bounds.y0.min(right.y);
            bounds.y1 = bounds.y1.max(right.y);
        }
        Self { pieces, bounds, first, heights }
    }

    pub fn tail(&self) -> Point {
        self.pieces[0].0[0]
    }

    pub fn tip(&self) -> Point {
        self.pieces[self.pieces.len() - 1].0[3]
    }

    /// The height at `x`. Past either end the line is taken to go straight on.
    pub fn height(&self, x: f64) -> f64 {
        let place = x / STEP - self.first as f64;
        let before = (place as usize).min(self.heights.len() - 2);
        let rise = self.heights[before + 1] - self.heights[before];
        self.heights[before] + rise * (place - before as f64)
    }

    /// Whether `hits` holds for the box round any short stretch of the curve within `area`.
    pub fn any_stretch(&self, area: &Rect, hits: impl Fn(&Rect) -> bool) -> bool {
        if !overlap(&self.bounds.inflate(0.1, 0.1), area) {
            return false;
        }
        let end = area.x1.min(self.bounds.x1);
        let mut left = area.x0.max(self.bounds.x0);
        let mut y = self.height(left);
        while left < end {
            let right = end.min(left + STEP);
            let next = self.height(right);
            if hits(&Rect::from_points((left, y), (right, next))) {
                return true;
            }
            left = right;
            y = next;
        }
        false
    }

    pub fn meets(&self, rect: &Rect) -> bool {
        self.any_stretch(rect, |stretch| stretch.y0 < rect.y1 && rect.y0 < stretch.y1)
    }

    /// Lines that are less than `gap` apart blur.
    pub fn meeting(&self, other: &Self, gap: f64) -> Meeting {
        let mut meeting = Meeting::default();
        if !overlap(&self.bounds.inflate(gap, gap), &other.bounds) {
            return meeting;
        }
        let from = self.first.max(other.first);
        let own = self.heights.get((from - self.first) as usize..).unwrap_or_default();
        let others = other.heights.get((from - other.first) as usize..).unwrap_or_default();
        meeting.work = own.len().min(others.len());
        for at in 1..meeting.work {
            let apart = own[at] - others[at];
            if (apart < 0.0) != (own[at - 1] < others[at - 1]) {
                meeting.crossings += 1;
            }
            // On a slope, lines are nearer than their heights say.
            let rise = own[at] - own[at - 1];
            let squared = STEP * STEP + rise * rise;
            if apart * apart * STEP * STEP < gap * gap * squared {
                meeting.blur += squared.sqrt();
            }
        }
        meeting
    }
}
