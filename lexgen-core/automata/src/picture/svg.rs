//! SVG, with a group for each state and each arrow, so that a page can find and light them.
//!
//! All ink is `currentColor`, and there are no ids and no style sheet. So a page restyles a picture
//! by setting `color`, and may hold several.

use super::Picture;
use super::drawing::Drawing;
use super::geometry::{Bezier, Ellipse};
use super::shape::{FONT_SIZE, LINE_HEIGHT, Shape};
use crate::Error;
use crate::chars::visible;
use itertools::Itertools;
use kurbo::{Point, Vec2};

/// From the middle of a line of text down to its baseline.
const BASELINE: f64 = 0.33 * FONT_SIZE;
const RING_GAP: f64 = 4.0;
const HEAD_LENGTH: f64 = 9.0;
const HEAD_WIDTH: f64 = 7.0;
const MARGIN: f64 = 12.0;
const FILL: &str = r#"fill="currentColor""#;
const STROKE: &str = r#"fill="none" stroke="currentColor""#;

/// Text as XML takes it, in an element or an attribute.
pub fn xml_text(plain: &str) -> String {
    let entities = [
        ('&', "&amp;"),
        ('<', "&lt;"),
        ('>', "&gt;"),
        ('"', "&quot;"),
        ('\t', "&#9;"),
        ('\n', "&#10;"),
        ('\r', "&#13;"),
    ];
    entities.iter().fold(plain.into(), |text, (c, entity)| text.replace(*c, entity))
}

fn text(centre: Point, plain: &str) -> String {
    let Point { x, y } = centre + Vec2::new(0.0, BASELINE);
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {FILL}>{}</text>", xml_text(&visible(plain)))
}

fn points(points: &[Point]) -> String {
    points.iter().map(|Point { x, y }| format!("{x:.1},{y:.1}")).join(" ")
}

/// The line stops at the base of the head, so that the head sits straight on it.
fn arrow(pieces: &[Bezier]) -> String {
    let mut pieces = pieces.to_vec();
    let last = pieces.len() - 1;
    let tip = pieces[last].0[3];
    let head = Ellipse { centre: tip, rx: HEAD_LENGTH, ry: HEAD_LENGTH };
    pieces[last] = pieces[last].reversed().outside(&head).reversed();
    let along = (tip - pieces[last].0[3]).normalize();
    let base = tip - along * HEAD_LENGTH;
    let across = along.turn_90() * (HEAD_WIDTH / 2.0);

    let mut path = format!("M{}", points(&pieces[0].0[..1]));
    for piece in &pieces {
        path += &match piece.is_straight() {
            true => format!(" L{}", points(&piece.0[3..])),
            false => format!(" C{}", points(&piece.0[1..])),
        };
    }
    let head = points(&[tip, base + across, base - across]);
    format!("<path d=\"{path}\" {STROKE}/><polygon points=\"{head}\" {FILL}/>")
}

fn edge(from: usize, to: usize, content: &str) -> String {
    format!("<g class=\"edge\" data-from=\"{from}\" data-to=\"{to}\">{content}</g>\n")
}

fn ring(class: &str, Ellipse { centre: Point { x, y }, rx, ry }: Ellipse) -> String {
    let common = format!("class=\"{class}\" cx=\"{x:.1}\" cy=\"{y:.1}\"");
    match rx > ry {
        true => format!("<ellipse {common} rx=\"{rx:.1}\" ry=\"{ry:.1}\" {STROKE}/>"),
        false => format!("<circle {common} r=\"{rx:.1}\" {STROKE}/>"),
    }
}

fn state(index: usize, shape: &Shape<'_>) -> String {
    let Shape { node, outline, .. } = shape;
    let name = xml_text(&visible(&node.name));
    let mut out = format!("<g class=\"state\" data-state=\"{index}\" data-name=\"{name}\">");
    out += &ring("outline", *outline);
    if node.accepting {
        out += &ring("ring", outline.grown(-RING_GAP));
    }
    let half_line = Vec2::new(0.0, LINE_HEIGHT / 2.0);
    out += &match &node.caption {
        None => text(outline.centre, &node.name),
        Some(caption) => {
            text(outline.centre - half_line, &node.name)
                + &text(outline.centre + half_line, caption)
        }
    };
    out + "</g>\n"
}

impl Picture {
    /// The picture as SVG that needs no other program.
    pub fn svg(&self) -> Result<String, Error> {
        let Drawing { shapes, arrows, bounds } = Drawing::of(self)?;
        let mut body = String::new();
        for (index, shape) in shapes.iter().enumerate() {
            body += &state(index, shape);
            if let Some(line) = shape.start_arrow() {
                body += &format!("<g class=\"start\">{}</g>\n", arrow(&[line]));
            }
            if let Some(label) = &shape.loop_label {
                let content = arrow(&[shape.loop_line()]) + &text(shape.loop_label_centre(), label);
                body += &edge(index, index, &content);
            }
        }
        for one in &arrows {
            let content =
                arrow(&one.curve.pieces) + &text(one.label.area.center(), &one.edge.label);
            body += &edge(one.edge.from, one.edge.to, &content);
        }
        let page = bounds.inflate(MARGIN, MARGIN).expand();
        let [left, top, width, height] = [page.x0, page.y0, page.width(), page.height()];
        Ok(format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="automaton" color="black" width="{width}" height="{height}" viewBox="{left} {top} {width} {height}">
<rect class="paper" x="{left}" y="{top}" width="{width}" height="{height}" fill="white"/>
<g stroke-width="1.2" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}" text-anchor="middle" xml:space="preserve">
{body}</g>
</svg>
"#
        ))
    }
}
