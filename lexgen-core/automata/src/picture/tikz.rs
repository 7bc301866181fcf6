//! A figure for TikZ's `automata` library, in the words that one would use by hand, so that it is
//! easy to edit. It needs no other library, package or font.

use super::arrow::Arrow;
use super::drawing::Drawing;
use super::geometry::{Bezier, Ellipse};
use super::shape::{LINE_HEIGHT, Shape};
use super::{EPSILON, Picture};
use crate::Error;
use crate::chars::visible;
use kurbo::Point;

/// At this scale, 10 pt type fits where the layout has left room for text.
const CM_PER_PIXEL: f64 = 0.025;
/// TeX's lengths end at 575 cm, and TikZ needs some room to calculate in.
const MAX_CM: f64 = 400.0;

/// A wider picture shrinks to fit a page, as far as it stays legible.
const PAGE_CM: f64 = 15.0;
const MIN_SCALE: f64 = 0.6;
/// A longer arrow is given by its control points: whole degrees are too coarse for it, and `edge`
/// overflows on a very long one.
const MAX_EDGE_CM: f64 = 30.0;

const STYLES: &str =
    "    >=stealth, semithick, initial text={}, inner sep=3pt, double distance=1.5pt,
    every state/.style={minimum size=1.1cm},
    wide/.style={rectangle, rounded corners=8pt},
    every loop/.style={looseness=1, min distance=0.85cm}";

const GREEK: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta \
    ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi ϕ phi χ chi \
    ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega";
const SIGNS: &str = "∅ emptyset … ldots → to ← gets ⊥ bot ⊤ top × times · cdot ∪ cup ∩ cap ¬ neg";
/// The letters past ASCII that LaTeX's default fonts have.
const ACCENTED: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝčěřšžČĚŘŠŽœŒ";

/// Text in typewriter type, in which no character means anything to TeX.
fn typewriter(plain: &str) -> String {
    let mut out = String::from(r"\texttt{");
    for c in visible(plain).chars() {
        let mut words = GREEK.split_whitespace().chain(SIGNS.split_whitespace());
        match c {
            // The font's own glyph, whatever a language package has made of the character.
            '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '"' | '`' | '<' | '>'
            | '|' => {
                out += &format!(r"\symbol{{{}}}", u32::from(c));
            }
            ' ' => out += r"\ ",
            // Twice in a row, these would join.
            '-' | ',' | '\'' if out.ends_with(c) => out.extend(['{', '}', c]),
            _ if c.is_ascii() || ACCENTED.contains(c) => out.push(c),
            '₀'..='₉' => out += &format!("$_{}$", c as u32 - '₀' as u32),
            _ => match words.find(|word| word.starts_with(c)).and_then(|_| words.next()) {
                Some(command) => out += &format!("$\\{command}$"),
                None => out += &format!(r"{{\tiny U+{:04X}}}", u32::from(c)),
            },
        }
    }
    out + "}"
}

/// `q0`, `{A,B}` or `(p1,q')` as a formula with subscripts. Words are no formulas.
fn formula(name: &str) -> Option<String> {
    let mut out = String::from("$");
    let mut rest = name;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '{' | '}' => out.extend(['\\', c]),
            '(' | ')' | ',' | '0'..='9' => out.push(c),
            // TeX takes several primes, but only in one run.
            '\'' if rest.trim_start_matches('\'').starts_with(|c: char| c.is_ascii_digit()) => {
                return None;
            }
            '\'' => out.push(c),
            _ if c.is_ascii_alphabetic()
                && !rest.starts_with(|c: char| c.is_ascii_alphabetic()) =>
            {
                let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
                out.push(c);
                if after.len() < rest.len() {
                    out += &format!("_{{{}}}", &rest[..rest.len() - after.len()]);
                }
                rest = after;
            }
            _ => return None,
        }
    }
    (!name.is_empty()).then_some(out + "$")
}

fn label(text: &str) -> String {
    match text.strip_prefix(EPSILON) {
        Some("") => r"$\varepsilon$".into(),
        _ => typewriter(text),
    }
}

fn cm(pixels: f64) -> String {
    format!("{:.2}", pixels * CM_PER_PIXEL)
}

/// Writes places with the origin at the picture's lower left corner, and y growing upwards.
struct Page {
    origin: Point,
}

impl Page {
    fn at(&self, point: Point) -> String {
        format!("({},{})", cm(point.x - self.origin.x), cm(self.origin.y - point.y))
    }

    fn state(&self, index: usize, Shape { node, outline, .. }: &Shape<'_>) -> String {
        let mut options = String::from("state");
        options += if node.start { ", initial" } else { "" };
        options += if node.accepting { ", accepting" } else { "" };
        let [width, height] = [cm(2.0 * outline.rx), cm(2.0 * outline.ry)];
        if outline.rx > outline.ry {
            // An ellipse would take one more library.
            let height = cm(1.6 * outline.ry);
            options += &format!(", wide, minimum width={width}cm, minimum height={height}cm");
        } else if height != "1.10" {
            options += &format!(", minimum size={height}cm");
        }
        let mut text = formula(&node.name).unwrap_or_else(|| typewriter(&node.name));
        if let Some(caption) = &node.caption {
            options += ", align=center";
            text += &format!(r"\\{}", typewriter(caption));
        }
        format!("  \\node[{options}] (s{index}) at {} {{{text}}};\n", self.at(outline.centre))
    }

    fn arrow(
        &self,
        Arrow { edge, curve, label: place, .. }: &Arrow<'_>,
        shapes: &[Shape<'_>],
    ) -> String {
        let offset = place.area.center() - place.foot;
        let height = if offset.y < 0.0 { "above" } else { "below" };
        let side = match offset.x {
            ..-0.5 => format!("{height} left"),
            0.5.. => format!("{height} right"),
            _ => height.into(),
        };
        // Over a gentle slope a label is lifted, and not moved aside.
        let lift = offset.y.abs() - LINE_HEIGHT / 2.0 - 1.5;
        let side = if lift > 2.0 { format!("{side}={}cm", cm(lift)) } else { side };
        let text = label(&edge.label);
        let [from, to] = [edge.from, edge.to];
        let only = curve.pieces[0];
        if curve.pieces.len() > 1
            || (curve.tip() - curve.tail()).length() * CM_PER_PIXEL > MAX_EDGE_CM
        {
            let mut path = format!("(s{from})");
            for (index, Bezier([_, first, second, end])) in curve.pieces.iter().enumerate() {
                let end = if index + 1 == curve.pieces.len() {
                    format!("(s{to})")
                } else {
                    self.at(*end)
                };
                path +=
                    &format!(" .. controls {} and {} .. {end}", self.at(*first), self.at(*second));
            }
            let foot = self.at(place.foot);
            return format!("  \\draw[->] {path};\n  \\node[{side}] at {foot} {{{text}}};\n");
        }
        let way = match only.is_straight() {
            true => String::new(),
            false => {
                let out = handle("out", &only, &shapes[from].outline);
                let into = handle("in", &only.reversed(), &shapes[to].outline);
                format!("[{out}, {into}]")
            }
        };
        let rightwards = only.0[0].x < only.0[3].x;
        let share = only.exit(|point| (point.x < place.foot.x) == rightwards);
        let position =
            if (share - 0.5).abs() < 0.03 { String::new() } else { format!(", pos={share:.2}") };
        format!("  \\path[->] (s{from}) edge{way} node[{side}{position}] {{{text}}} (s{to});\n")
    }
}

/// The angle at which a `line` leaves its `state`, and how far it keeps to that.
fn handle(end: &str, line: &Bezier, state: &Ellipse) -> String {
    let [start, control, ..] = line.0;
    let way = control - state.centre;
    let degrees = (-way.y).atan2(way.x).to_degrees().round() as i32;
    format!("{end}={degrees}, {end} distance={}cm", cm((control - start).length()))
}

impl Picture {
    /// The picture as a `tikzpicture`, to be `\input`.
    pub fn tikz(&self) -> Result<String, Error> {
        let Drawing { shapes, arrows, bounds } = Drawing::of(self)?;
        if bounds.size().max_side() * CM_PER_PIXEL > MAX_CM {
            return Err(Error::too_large(format!(
                "the picture is too large for TeX: the limit is {MAX_CM} cm each way; write SVG instead"
            )));
        }
        let page = Page { origin: Point::new(bounds.x0, bounds.y1) };
        let scale = (PAGE_CM / (bounds.width() * CM_PER_PIXEL)).clamp(MIN_SCALE, 1.0);
        let mut out = format!(
            "% Needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}.\n\
             \\begin{{tikzpicture}}[scale={scale:.2}, transform shape,\n{STYLES}]\n"
        );
        for (index, shape) in shapes.iter().enumerate() {
            out += &page.state(index, shape);
        }
        for (index, shape) in shapes.iter().enumerate() {
            if let Some(text) = shape.loop_label.as_deref().map(label) {
                out += &format!(
                    "  \\path[->] (s{index}) edge[loop above] node {{{text}}} (s{index});\n"
                );
            }
        }
        out.extend(arrows.iter().map(|arrow| page.arrow(arrow, &shapes)));
        Ok(out + "\\end{tikzpicture}%\n")
    }
}
