//! Texts for one pattern, from its tree: its corners, and random ones.
//!
//! These are only proposals. With `&`, `-` and `until` they need not match, nor need the rule win.

use super::alphabet::{WIDE, readable};
use fastrand::Rng;
use lexgen_compile::pattern::{ClassRange, Node, Pattern};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// How many bytes the corners of one pattern may have together, past which the later are dropped.
const CORNER_BYTES: usize = 1 << 18;

/// The corners of the patterns that have been asked for, since constants are shared.
pub struct Corners {
    /// Only the plainest text of each alternative is wanted, since a payload is made of it.
    is_modest: bool,
    known: HashMap<Pattern, Rc<[Vec<u8>]>>,
}

impl Corners {
    pub fn new(is_modest: bool) -> Self {
        Self { is_modest, known: HashMap::new() }
    }

    /// A shortest text, and then texts that each differ from it in one part: each alternative, the
    /// greatest count of a repetition, the ends of a class, and a character that is not ASCII.
    pub fn of(&mut self, pattern: &Pattern) -> Rc<[Vec<u8>]> {
        if let Some(known) = self.known.get(pattern) {
            return known.clone();
        }
        let corners = self.make(pattern.node());
        self.known.insert(pattern.clone(), corners.clone());
        corners
    }

    fn make(&mut self, node: &Node) -> Rc<[Vec<u8>]> {
        let wanted = if self.is_modest { 1 } else { usize::MAX };
        match node {
            Node::Literal(text) => Rc::new([text.clone()]),
            Node::Nocase(text) => {
                let cases = [text.clone(), text.to_ascii_lowercase(), text.to_ascii_uppercase()];
                distinct(cases.into_iter().take(wanted))
            }
            Node::Chars(ranges) => {
                let plain = readable().find(|&c| ClassRange::any_holds(ranges, c));
                let wide = WIDE.into_iter().find(|&c| ClassRange::any_holds(ranges, c));
                let wide = wide.or(ranges.iter().find(|it| !it.last.is_ascii()).map(|it| it.last));
                let ends = [ranges.first().map(|it| it.first), ranges.last().map(|it| it.last)];
                let all = [plain, wide].into_iter().chain(ends).flatten().take(wanted);
                distinct(all.map(|c| c.to_string().into_bytes()))
            }
            Node::Bytes(ranges) => {
                let ascii = readable().filter(char::is_ascii).map(|c| c as u8);
                let plain = ascii.into_iter().find(|&byte| ClassRange::any_holds(ranges, byte));
                let ends = [ranges.first().map(|it| it.first), ranges.last().map(|it| it.last)];
                distinct([plain].into_iter().chain(ends).flatten().take(wanted).map(|it| vec![it]))
            }
            Node::Concat(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.of(part)).collect();
                let shortest: Option<Vec<_>> = parts.iter().map(|part| part.first()).collect();
                let Some(shortest) = shortest else { return Rc::new([]) };
                let shortest: Vec<&[u8]> = shortest.into_iter().map(Vec::as_slice).collect();
                let varied = parts.iter().enumerate().flat_map(|(index, corners)| {
                    let (before, after) = (&shortest[..index], &shortest[index + 1..]);
                    corners[1..].iter().map(move |it| [before, &[it], after].concat().concat())
                });
                distinct([shortest.concat()].into_iter().chain(varied))
            }
            Node::Union(parts) | Node::Filter { all: parts, .. } => {
                let parts: Vec<_> = parts.iter().map(|part| self.of(part)).collect();
                // Each alternative has its turn before any has a second.
                let mut firsts: Vec<_> = parts.iter().filter_map(|part| part.first()).collect();
                firsts.sort_by_key(|text| text.len());
                distinct(firsts.into_iter().chain(parts.iter().flat_map(|it| it.iter())).cloned())
            }
            &Node::Repeat { ref operand, min, max } => {
                let corners = self.of(operand);
                let Some(plain) = corners.first().filter(|_| max != Some(0)) else {
                    return distinct((min == 0).then(Vec::new).into_iter());
                };
                let times = |count: u32| plain.repeat(count as usize);
                let most = (!self.is_modest).then(|| times(max.unwrap_or(min + 2)));
                let varied = corners.iter().filter(|_| min > 0 || !self.is_modest);
                let varied = varied.map(|it| [it.clone(), times(min.saturating_sub(1))].concat());
                distinct([times(min)].into_iter().chain(most).chain(varied))
            }
            Node::Shortest(operand) | Node::Group { operand, .. } => self.of(operand),
            Node::Automaton(..) => Rc::new([]),
        }
    }
}

fn distinct(texts: impl Iterator<Item = Vec<u8>>) -> Rc<[Vec<u8>]> {
    let (mut seen, mut bytes) = (HashSet::new(), 0);
    let fits = |text: &Vec<u8>| {
        bytes += text.len();
        bytes <= CORNER_BYTES
    };
    texts.filter(|text| seen.insert(text.clone())).take_while(fits).collect()
}

/// A random text for `pattern`, unless it would take more than a few hundred steps to make.
pub fn random(pattern: &Pattern, rng: &mut Rng) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    add_random(pattern, rng, &mut text, &mut 500).map(|()| text)
}

fn add_random(pattern: &Pattern, rng: &mut Rng, text: &mut Vec<u8>, steps: &mut u32) -> Option<()> {
    *steps = steps.checked_sub(1)?;
    match pattern.node() {
        Node::Literal(literal) => text.extend(literal),
        Node::Nocase(literal) => text.extend(literal.iter().map(|byte| match rng.bool() {
            true => byte.to_ascii_uppercase(),
            false => byte.to_ascii_lowercase(),
        })),
        Node::Chars(ranges) => {
            let &ClassRange { first, last } = choose(ranges, rng)?;
            let usual: Vec<_> = readable().filter(|&c| ClassRange::any_holds(ranges, c)).collect();
            let c = choose(&usual, rng).copied().filter(|_| rng.u8(..8) > 0);
            text.extend(c.unwrap_or_else(|| rng.char(first..=last)).to_string().bytes());
        }
        Node::Bytes(ranges) => {
            let &ClassRange { first, last } = choose(ranges, rng)?;
            text.push(rng.u8(first..=last.min(0x7F).max(first)));
        }
        Node::Concat(parts) => {
            parts.iter().try_for_each(|part| add_random(part, rng, text, steps))?;
        }
        Node::Union(parts) | Node::Filter { all: parts, .. } => {
            add_random(choose(parts, rng)?, rng, text, steps)?;
        }
        &Node::Repeat { ref operand, min, max } => {
            let count = rng.u32(min..=max.unwrap_or(u32::MAX).min(min.saturating_add(4)));
            (0..count).try_for_each(|_| add_random(operand, rng, text, steps))?;
        }
        Node::Shortest(operand) | Node::Group { operand, .. } => {
            add_random(operand, rng, text, steps)?;
        }
        Node::Automaton(..) => return None,
    }
    Some(())
}

/// One of `items`. A seed gives the same one on targets of any width, which `Rng::usize` does not.
pub fn choose<'i, T>(items: &'i [T], rng: &mut Rng) -> Option<&'i T> {
    items.get(rng.u32(..items.len().max(1) as u32) as usize)
}
