//! Drawing a laid-out picture. The font is monospaced, so the width of a text is known without it.

use super::layout::{Layout, Room, Slot, label_place, layout};
use super::{Node, Picture, TooLarge};
use crate::chars::visible;
use unicode_width::UnicodeWidthStr;

const FONT_SIZE: f64 = 14.0;
const LINE_HEIGHT: f64 = 16.0;
const CHAR_WIDTH: f64 = 0.61 * FONT_SIZE;
/// From the middle of a line of text down to its baseline.
const BASELINE: f64 = 0.33 * FONT_SIZE;
const RING_GAP: f64 = 4.0;
const LOOP_HEIGHT: f64 = 26.0;
const START_ARROW: f64 = 30.0;
const ARROWHEAD: f64 = 8.0;
const MARGIN: f64 = 12.0;

/// Text as XML takes it, in an element or an attribute.
pub(crate) fn xml_text(plain: &str) -> String {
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

fn width(text: &str) -> f64 {
    visible(text).width() as f64 * CHAR_WIDTH
}

fn text(x: f64, middle: f64, plain: &str) -> String {
    let y = middle + BASELINE;
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n", xml_text(&visible(plain)))
}

fn arrow(path: &str) -> String {
    format!("<path d=\"{path}\" marker-end=\"url(#head)\"/>\n")
}

/// A node with its outline, which is a circle unless the text is long, and its loops.
struct State<'a> {
    node: &'a Node,
    rx: f64,
    ry: f64,
    loops: Vec<&'a str>,
}

impl<'a> State<'a> {
    fn new(node: &'a Node) -> Self {
        let text = width(&node.name).max(node.caption.as_deref().map_or(0.0, width));
        let (rx, ry) = match node.caption {
            None => (text * 0.54 + 11.0, 22.0),
            Some(_) => (text * 0.62 + 12.0, 32.0),
        };
        let ry = if rx < ry + 9.0 { rx.max(ry) } else { ry };
        Self { node, rx: rx.max(ry), ry, loops: Vec::new() }
    }

    fn room(&self) -> Room {
        let labels = self.loops.iter().map(|label| width(label)).fold(0.0, f64::max);
        let loops = match self.loops.len() {
            0 => 0.0,
            lines => LOOP_HEIGHT + lines as f64 * LINE_HEIGHT,
        };
        Room {
            width: labels.max(2.0 * self.rx),
            above: self.ry + loops + 2.0,
            below: self.ry + 2.0,
        }
    }

    fn draw(&self, Slot { x, y, .. }: Slot, lines: &mut String, texts: &mut String) {
        for inset in [0.0, RING_GAP].into_iter().take(1 + usize::from(self.node.accepting)) {
            let (rx, ry) = (self.rx - inset, self.ry - inset);
            *lines += &match self.rx > self.ry {
                true => format!(
                    "<ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{rx:.1}\" ry=\"{ry:.1}\"/>\n"
                ),
                false => format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{rx:.1}\"/>\n"),
            };
        }
        if let Some(caption) = &self.node.caption {
            *texts += &text(x, y - LINE_HEIGHT / 2.0, &self.node.name);
            *texts += &text(x, y + LINE_HEIGHT / 2.0, caption);
        } else {
            *texts += &text(x, y, &self.node.name);
        }
        if self.node.start {
            *lines += &arrow(&format!(
                "M{:.1},{y:.1} h{}",
                x - self.rx - START_ARROW,
                START_ARROW - ARROWHEAD
            ));
        }
        if !self.loops.is_empty() {
            let foot = y - self.ry * (1.0 - (9.0 / self.rx) * (9.0 / self.rx)).sqrt();
            *lines += &arrow(&format!("M{:.1},{foot:.1} c-14,-34 31,-34 20.5,-7.5", x - 9.0));
        }
        for (line, label) in self.loops.iter().enumerate() {
            *texts +=
                &text(x, y - self.ry - LOOP_HEIGHT - (line as f64 + 0.55) * LINE_HEIGHT, label);
        }
    }

    /// Where an arrow to or from the slot `other` meets the outline, `away` from it, and the
    /// control point that leads the arrow out of the state's column.
    fn port(&self, at: Slot, other: Slot, away: f64) -> [String; 2] {
        let side = (other.x - at.x).signum();
        let (run, rise) = ((other.x - at.x).abs() - other.reach, other.y - at.y);
        // The steeper the arrow, the further round it sits, but never as far as a loop.
        let sine = 0.8 * rise / (rise * rise + run * run * 0.5).sqrt();
        let (dx, dy) = (self.rx * (1.0 - sine * sine).sqrt(), self.ry * sine);
        let out = (at.reach + run) / 2.0;
        let lift =
            (dy * (out - dx) / dx).clamp(-self.ry, self.ry).clamp(-rise.abs(), rise.abs()) * 0.6;
        let step = away / ((out - dx) * (out - dx) + lift * lift).sqrt();
        let point = |x: f64, y: f64| format!("{:.1},{:.1}", at.x + side * x, at.y + y);
        [point(dx + step * (out - dx), dy + step * lift), point(out, dy + lift)]
    }
}

/// A curve through the slots of `route`, level within each column.
fn curve(route: &[usize], slots: &[Slot], states: &[State<'_>]) -> String {
    let mut path = String::new();
    for pair in route.windows(2) {
        let (from, to) = (slots[pair[0]], slots[pair[1]]);
        let side = (to.x - from.x).signum();
        let (exit, entry) = (from.x + side * from.reach, to.x - side * to.reach);
        let level = |x: f64, y: f64| [x, (exit + entry) / 2.0].map(|x| format!("{x:.1},{y:.1}"));
        let (command, [start, first]) = match states.get(pair[0]) {
            Some(state) => ('M', state.port(from, to, 0.0)),
            None if pair[1] >= states.len() && from.y == to.y => continue,
            None => ('L', level(exit, from.y)),
        };
        let [end, second] = match states.get(pair[1]) {
            Some(state) => state.port(to, from, ARROWHEAD),
            None => level(entry, to.y),
        };
        path += &format!("{command}{start} C{first} {second} {end} ");
    }
    path.trim_end().into()
}

impl Picture {
    /// The picture as SVG that needs no other program.
    pub fn svg(&self) -> Result<String, TooLarge> {
        let mut states: Vec<_> = self.nodes.iter().map(State::new).collect();
        let mut edges = Vec::new();
        for edge in &self.edges {
            if edge.from == edge.to {
                states[edge.from].loops.push(&edge.label);
            } else {
                let room =
                    Room { width: width(&edge.label), above: LINE_HEIGHT + 10.0, below: 2.0 };
                edges.push((edge, room));
            }
        }
        let rooms: Vec<_> = states.iter().map(State::room).collect();
        let Layout { slots, routes } = layout(self, &rooms, &edges)?;

        let (mut lines, mut texts) = (String::new(), String::new());
        for (state, &slot) in states.iter().zip(&slots) {
            state.draw(slot, &mut lines, &mut texts);
        }
        for ((edge, _), route) in edges.iter().zip(&routes) {
            lines += &arrow(&curve(route, &slots, &states));
            let Slot { x, y, .. } = slots[route[label_place(route)]];
            texts += &text(x, y - LINE_HEIGHT / 2.0 - 1.0, &edge.label);
        }

        let most = |edge: fn(&Slot) -> f64| slots.iter().map(edge).reduce(f64::max).unwrap_or(0.0);
        let (left, top) = (-START_ARROW - MARGIN, (-most(|s| s.room.above - s.y) - MARGIN).floor());
        let width = (most(|s| s.x + s.reach) + MARGIN - left).ceil();
        let height = (most(|s| s.y + s.room.below) + MARGIN - top).ceil();
        Ok(format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{left} {top} {width} {height}">
<defs><marker id="head" markerUnits="userSpaceOnUse" markerWidth="9" markerHeight="8" refX="1" refY="4" orient="auto"><path d="M0,0.5 L9,4 L0,7.5 z"/></marker></defs>
<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="white"/>
<g fill="none" stroke="black" stroke-width="1.2">
{lines}</g>
<g font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}" text-anchor="middle" xml:space="preserve">
{texts}</g>
</svg>
"#
        ))
    }
}
