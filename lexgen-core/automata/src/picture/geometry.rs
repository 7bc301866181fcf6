//! What the pictures need beyond kurbo's points and boxes. All is in pixels, with y growing downwards.
//!
//! Only arithmetic and square roots are used, which round alike on every machine.

use kurbo::{Point, Rect, Vec2};

/// Whether two boxes overlap, and do not merely touch.
pub(super) fn overlap(a: &Rect, b: &Rect) -> bool {
    a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1
}

/// An ellipse whose axes are level and upright. kurbo's may be turned, which takes sines.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ellipse {
    pub centre: Point,
    pub rx: f64,
    pub ry: f64,
}

impl Ellipse {
    pub fn contains(&self, point: Point) -> bool {
        let x = (point.x - self.centre.x) / self.rx;
        let y = (point.y - self.centre.y) / self.ry;
        x * x + y * y < 1.0
    }

    pub fn meets(&self, rect: &Rect) -> bool {
        let Point { x, y } = self.centre;
        self.contains(Point::new(x.clamp(rect.x0, rect.x1), y.clamp(rect.y0, rect.y1)))
    }

    pub fn grown(&self, by: f64) -> Self {
        Self { rx: self.rx + by, ry: self.ry + by, ..*self }
    }

    pub fn bounds(&self) -> Rect {
        Rect::from_center_size(self.centre, (2.0 * self.rx, 2.0 * self.ry))
    }
}

/// A cubic Bézier curve: its start, two control points, and its end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bezier(pub [Point; 4]);

impl Bezier {
    /// The point at `t`, which runs from 0 to 1.
    pub fn at(&self, t: f64) -> Point {
        let [p, q, r, s] = &self.0;
        let u = 1.0 - t;
        let [a, b, c, d] = [u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t];
        Point { x: a * p.x + b * q.x + c * r.x + d * s.x, y: a * p.y + b * q.y + c * r.y + d * s.y }
    }

    pub fn reversed(&self) -> Self {
        let [p, q, r, s] = self.0;
        Self([s, r, q, p])
    }

    /// Where the curve stops being `inside`, by bisection. Its start must be inside.
    pub fn exit(&self, inside: impl Fn(Point) -> bool) -> f64 {
        let mut t = 0.0;
        let mut step = 0.5;
        while step > 1e-4 {
            if inside(self.at(t + step)) {
                t += step;
            }
            step /= 2.0;
        }
        t
    }

    /// The part after the curve has left `shape`, by de Casteljau's construction.
    pub fn outside(&self, shape: &Ellipse) -> Self {
        let t = self.exit(|point| shape.contains(point));
        let [_, q, r, s] = self.0;
        let last = r.lerp(s, t);
        Self([self.at(t), q.lerp(r, t).lerp(last, t), last, s])
    }

    pub fn is_straight(&self) -> bool {
        let [p, q, r, s] = self.0;
        let chord = s - p;
        let on_chord = |way: Vec2| way.cross(chord).abs() <= 0.1 * chord.length();
        on_chord(q - p) && on_chord(r - p)
    }
}
