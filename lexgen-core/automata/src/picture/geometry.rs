//! Points, boxes and curves, in pixels, with y growing downwards.
//!
//! Only arithmetic and square roots are used, which round alike on every machine.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    /// The point that is `share` of the way to `other`.
    pub fn toward(self, other: Self, share: f64) -> Self {
        Self { x: self.x + (other.x - self.x) * share, y: self.y + (other.y - self.y) * share }
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn around(centre: Point, width: f64, height: f64) -> Self {
        Self {
            left: centre.x - width / 2.0,
            top: centre.y - height / 2.0,
            right: centre.x + width / 2.0,
            bottom: centre.y + height / 2.0,
        }
    }

    pub fn centre(&self) -> Point {
        Point::new((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    pub fn grown(&self, by: f64) -> Self {
        Self {
            left: self.left - by,
            top: self.top - by,
            right: self.right + by,
            bottom: self.bottom + by,
        }
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}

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
        self.contains(Point::new(x.clamp(rect.left, rect.right), y.clamp(rect.top, rect.bottom)))
    }

    pub fn grown(&self, by: f64) -> Self {
        Self { rx: self.rx + by, ry: self.ry + by, ..*self }
    }

    pub fn bounds(&self) -> Rect {
        Rect::around(self.centre, 2.0 * self.rx, 2.0 * self.ry)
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
        let last = r.toward(s, t);
        Self([self.at(t), q.toward(r, t).toward(last, t), last, s])
    }

    pub fn is_straight(&self) -> bool {
        let [p, q, r, s] = self.0;
        let chord = s - p;
        let on_chord = |v: Point| (v.x * chord.y - v.y * chord.x).abs() <= 0.1 * chord.length();
        on_chord(q - p) && on_chord(r - p)
    }
}
