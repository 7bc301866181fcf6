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

#[test]
fn no_label_or_state_overlaps_another_or_leaves_the_page() {
    for seed in 0..60 {
        let picture = random_picture(seed);
        let svg = picture.svg().unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        // Each box is its centre, half its width and half its height.
        let (mut boxes, mut page) = (Vec::<[f64; 4]>::new(), [0.0; 4]);
        for element in document.descendants() {
            let get = |name| element.attribute(name).unwrap().parse::<f64>().unwrap();
            let found = match (element.tag_name().name(), element.text()) {
                ("circle", _) => [get("cx"), get("cy"), get("r"), get("r")],
                ("ellipse", _) => [get("cx"), get("cy"), get("rx"), get("ry")],
                ("text", Some(text)) if text.starts_with('e') => {
                    [get("x"), get("y") - 4.0, text.len() as f64 * 4.2, 7.0]
                }
                ("rect", _) => {
                    page = [get("x"), get("y"), get("width"), get("height")];
                    continue;
                }
                _ => continue,
            };
            let inner_ring =
                boxes.last().is_some_and(|last| last[..2] == found[..2] && last[2] > found[2]);
            boxes.extend((!inner_ring).then_some(found));
        }
        assert_eq!(boxes.len(), picture.nodes.len() + picture.edges.len(), "seed {seed}");
        for (index, a) in boxes.iter().enumerate() {
            let inside =
                |i: usize| page[i] < a[i] - a[i + 2] && a[i] + a[i + 2] < page[i] + page[i + 2];
            assert!(inside(0) && inside(1), "seed {seed}: {a:?} leaves {page:?}");
            for b in &boxes[..index] {
                let apart = |i: usize| (a[i] - b[i]).abs() >= a[i + 2] + b[i + 2];
                assert!(apart(0) || apart(1), "seed {seed}: {a:?} meets {b:?}");
            }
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
