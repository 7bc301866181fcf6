//! Labels, and the geometry of pictures as read back from their SVG.

use super::*;

#[test]
fn labels_are_short_and_visible() {
    let of = |class| label(crate::chars::CharSet::parse(class).unwrap().ranges().to_vec());
    let cases = [
        ("a", "a"),
        ("[01]", "0,1"),
        ("[0-9]", "[0-9]"),
        (r#"[^"\\]"#, r#"[^"\\]"#),
        (r"[\t\n\r ]", r"[\t\n\r ]"),
        (" ", "' '"),
        ("\u{200b}", r"\u{200b}"),
        ("ε", "[ε]"),
        (r"[\s\S]", "any"),
        ("[-+]", r"[+\-]"),
    ];
    for (class, expected) in cases {
        assert_eq!(of(class), expected);
    }
    let huge = of(r"\p{XID_Start}");
    assert!(
        huge.starts_with("[A-Za-z") && huge.contains('…') && huge.chars().count() < 40,
        "{huge}"
    );
}

fn random_picture(seed: u64) -> Picture {
    let mut rng = fastrand::Rng::with_seed(seed);
    let count = rng.usize(1..9);
    let node = |id| Node {
        name: "n".repeat(rng.usize(1..12)),
        caption: (rng.u8(..4) == 0).then(|| "Caption".into()),
        start: id == 0,
        accepting: rng.bool(),
    };
    let nodes = (0..count).map(node).collect();
    let edges = 0..rng.usize(..2 * count);
    let edge = |_| Edge {
        from: rng.usize(..count),
        to: rng.usize(..count),
        label: "e".repeat(rng.usize(1..14)),
    };
    Picture { nodes, edges: edges.map(edge).collect() }
}

/// A state's outline or an arrow's label: its centre, half its width and half its height.
#[derive(Debug)]
struct Solid {
    centre: [f64; 2],
    half: [f64; 2],
    round: bool,
}

impl Solid {
    /// Lines may touch, so the last pixel does not count.
    fn contains(&self, point: [f64; 2]) -> bool {
        let [x, y] = [0, 1].map(|i| ((point[i] - self.centre[i]) / (self.half[i] - 1.0)).abs());
        if self.round { x.hypot(y) < 1.0 } else { x.max(y) < 1.0 }
    }

    fn rim(&self) -> impl Iterator<Item = [f64; 2]> {
        (0..40).map(|step| {
            let (y, x) = (f64::from(step) * std::f64::consts::TAU / 40.0).sin_cos();
            let stretch = if self.round { 1.0 } else { x.abs().max(y.abs()) };
            [
                self.centre[0] + self.half[0] * x / stretch,
                self.centre[1] + self.half[1] * y / stretch,
            ]
        })
    }
}

/// What a viewer sees in the SVG.
#[derive(Default)]
struct Seen {
    page: Vec<f64>,
    solids: Vec<Solid>,
    lines: Vec<Line>,
    tips: Vec<[f64; 2]>,
}

struct Line {
    ends: [usize; 2],
    pieces: usize,
    points: Vec<[f64; 2]>,
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', ',', 'M', 'L', 'C']).filter_map(|number| number.parse().ok()).collect()
}

fn line(ends: [usize; 2], path: &str) -> Line {
    let mut pieces = path.split(['L', 'C']).map(numbers);
    let start = pieces.next().unwrap();
    let mut line = Line { ends, pieces: 0, points: vec![[start[0], start[1]]] };
    for piece in pieces {
        let mut controls = vec![*line.points.last().unwrap()];
        controls.extend(piece.as_chunks().0);
        line.pieces += 1;
        line.points.extend((1..=40).map(|step| {
            let between = |p: &[[f64; 2]]| {
                [0, 1].map(|i| p[0][i] + (p[1][i] - p[0][i]) * f64::from(step) / 40.0)
            };
            (1..controls.len())
                .fold(controls.clone(), |level, _| level.windows(2).map(between).collect())[0]
        }));
    }
    line
}

fn see(picture: &Picture) -> Seen {
    let svg = picture.svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let mut seen = Seen {
        page: numbers(document.root_element().attribute("viewBox").unwrap()),
        ..Seen::default()
    };
    for element in document.descendants() {
        let get = |name| element.attribute(name).map(|text| text.parse::<f64>().unwrap());
        let end = |name| element.parent()?.attribute(name)?.parse().ok();
        if element.attribute("class") == Some("outline") {
            let half = ["rx", "ry"].map(|name| get(name).or(get("r")).unwrap());
            seen.solids.push(Solid {
                centre: ["cx", "cy"].map(|name| get(name).unwrap()),
                half,
                round: true,
            });
        }
        let (Some(from), Some(to)) = (end("data-from"), end("data-to")) else { continue };
        if let Some(path) = element.attribute("d") {
            seen.lines.push(line([from, to], path));
        } else if let Some(corners) = element.attribute("points").map(numbers) {
            seen.tips.push([corners[0], corners[1]]);
        } else if let Some(text) = element.text() {
            let centre = [get("x").unwrap(), get("y").unwrap() - 4.6];
            seen.solids.push(Solid { centre, half: [text.len() as f64 * 4.2, 7.0], round: false });
        }
    }
    seen
}

/// `LEXGEN_FUZZ_SEEDS=1000` tries more pictures.
#[test]
fn nothing_runs_through_a_state_or_a_label_or_leaves_the_page() {
    for seed in 0..std::env::var("LEXGEN_FUZZ_SEEDS").map_or(40, |count| count.parse().unwrap()) {
        let picture = random_picture(seed);
        let Seen { page, solids, lines, tips } = see(&picture);
        let drawn = |edge: &Edge| lines.iter().any(|line| line.ends == [edge.from, edge.to]);
        assert!(picture.edges.iter().all(drawn), "seed {seed}");
        assert_eq!(solids.len(), picture.nodes.len() + lines.len(), "seed {seed}");
        let ink = lines.iter().flat_map(|line| line.points.clone());
        for point in ink.chain(solids.iter().flat_map(Solid::rim)) {
            assert!(
                (0..2).all(|i| (page[i]..page[i] + page[i + 2]).contains(&point[i])),
                "seed {seed}"
            );
            let hit = solids.iter().find(|solid| solid.contains(point));
            assert!(hit.is_none(), "seed {seed}: {point:?} is in {hit:?}");
        }
        let outlines: Vec<_> = solids.iter().filter(|solid| solid.round).collect();
        assert_eq!(lines.len(), tips.len(), "seed {seed}");
        for (line, tip) in lines.iter().zip(tips) {
            let target = outlines[line.ends[1]];
            let around = Solid { half: target.half.map(|half| half + 2.0), ..*target };
            assert!(around.contains(tip), "seed {seed}: {:?} misses its state", line.ends);
        }
    }
}

/// "The third symbol from the end is a", as a DFA. It can be drawn without a crossing.
#[test]
fn a_textbook_machine_has_single_arcs_that_neither_cross_nor_merge() {
    let node = |id| Node { name: format!("q{id}"), start: id == 0, ..Node::default() };
    let moves = |from| [1, 0].map(|bit| Edge { from, to: (2 * from + bit) % 8, label: "a".into() });
    let picture =
        Picture { nodes: (0..8).map(node).collect(), edges: (0..8).flat_map(moves).collect() };
    let Seen { lines, tips, .. } = see(&picture);
    let gap = |a: &[f64; 2], b: &[f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
    let side = |p: &[[f64; 2]], q: [f64; 2]| {
        (p[1][0] - p[0][0]) * (q[1] - p[0][1]) > (p[1][1] - p[0][1]) * (q[0] - p[0][0])
    };
    let cross = |p: &[_], q: &[_]| side(p, q[0]) != side(p, q[1]) && side(q, p[0]) != side(q, p[1]);
    for (index, line) in lines.iter().enumerate() {
        assert_eq!(line.pieces, 1, "{:?}", line.ends);
        assert!(tips[..index].iter().all(|tip| gap(tip, &tips[index]) > 8.0), "{:?}", line.ends);
        for stretch in lines[..index].iter().flat_map(|other| other.points.windows(2)) {
            assert!(!line.points.windows(2).any(|own| cross(own, stretch)), "{:?}", line.ends);
        }
    }
}

#[test]
fn a_long_chain_is_drawn_and_a_longer_one_refused() {
    let chain = |count| Picture {
        nodes: vec![Node::default(); count],
        edges: (1..count).map(|to| Edge { from: to - 1, to, label: "a".into() }).collect(),
    };
    assert!(chain(0).svg().is_ok() && chain(1000).svg().is_ok());
    assert!(chain(50_000).svg().unwrap_err().to_string().contains("DOT"));
}

#[test]
fn a_column_that_is_too_tall_is_refused() {
    let edges = (1..3000).map(|to| Edge { from: 0, to, label: "a".into() }).collect();
    assert!(Picture { nodes: vec![Node::default(); 3000], edges }.svg().is_err());
}
