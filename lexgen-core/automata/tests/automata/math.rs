//! `math:` beside the definitions of its operators, and the warnings about each notation.

use super::*;
use fastrand::Rng;
use lexgen_core::automata::ErrorKind;

const LENGTH: usize = 5;
/// `+` needs a backslash.
const ALPHABET: &str = "01+";

/// An expression as it is typed, and its words of up to [`LENGTH`] symbols by brute force.
struct Sample {
    text: String,
    /// 0 for a union, 1 for a product, 2 for the rest.
    binding: u8,
    words: BTreeSet<String>,
}

impl Sample {
    fn atom(text: &str, words: &[&str]) -> Self {
        Self {
            text: text.into(),
            binding: 2,
            words: words.iter().map(|&word| word.into()).collect(),
        }
    }

    /// With parentheses only if they are needed, so that precedence is put to the test.
    fn within(&self, binding: u8) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }
}

fn product(first: &BTreeSet<String>, second: &BTreeSet<String>) -> BTreeSet<String> {
    let longer = |a: &String| {
        Vec::from_iter(
            second.iter().filter(|b| a.len() + b.len() <= LENGTH).map(|b| format!("{a}{b}")),
        )
    };
    first.iter().flat_map(longer).collect()
}

fn random(rng: &mut Rng, depth: usize) -> Sample {
    if depth == 0 {
        return match rng.u8(..12) {
            0 => Sample::atom(rng.choice(["ε", "ϵ", "λ", "Λ"]).unwrap(), &[""]),
            1 => Sample::atom(rng.choice(["∅", "{}", "{ }"]).unwrap(), &[]),
            2 => Sample::atom("Σ", &["0", "1", "+"]),
            3 => Sample::atom("{0, 1}", &["0", "1"]),
            4 => Sample::atom(r"\+", &["+"]),
            5..=8 => Sample::atom("0", &["0"]),
            _ => Sample::atom("1", &["1"]),
        };
    }
    let other_depth = rng.usize(..depth);
    let [a, b] = [depth - 1, other_depth].map(|depth| random(rng, depth));
    match rng.u8(..7) {
        0 | 1 => {
            let sign = rng.choice(["+", " + ", "∪", "|"]).unwrap();
            Sample {
                text: format!("{}{sign}{}", a.text, b.text),
                binding: 0,
                words: &a.words | &b.words,
            }
        }
        2..=4 => {
            let sign = rng.choice(["", "", " ", "·", "∘"]).unwrap();
            let text = format!("{}{sign}{}", a.within(1), b.within(1));
            Sample { text, binding: 1, words: product(&a.words, &b.words) }
        }
        _ => {
            let exponents = [
                ("*", 0..=LENGTH),
                ("∗", 0..=LENGTH),
                ("^*", 0..=LENGTH),
                ("⁺", 1..=LENGTH),
                ("^+", 1..=LENGTH),
                ("^0", 0..=0),
                ("^2", 2..=2),
                ("^{3}", 3..=3),
            ];
            let (sign, counts) = rng.choice(exponents).unwrap();
            let power = |count| {
                (0..count).fold(BTreeSet::from([String::new()]), |all, _| product(&all, &a.words))
            };
            Sample { text: a.within(2) + sign, binding: 2, words: counts.flat_map(power).collect() }
        }
    }
}

#[test]
fn random_expressions_agree_with_brute_force() {
    let all = words(ALPHABET, LENGTH);
    let alphabet: Vec<_> = ALPHABET.chars().map(|c| c..=c).collect();
    for seed in 0..300 {
        let Sample { text, words, .. } = random(&mut Rng::with_seed(seed), 4);
        let reading = Reading::of_pattern(&format!("math:{text}"), &alphabet, Limits::default());
        let automaton = reading.unwrap().expect(&text).automaton;
        let simulator = automaton.simulator();
        for word in &all {
            assert_eq!(simulator.accepts(word), words.contains(word), "{text} on {word:?}");
        }
    }
}

#[test]
fn corners_of_the_notation() {
    for (math, regex) in [
        ("a^12", "a2"),
        ("a^{12}", "a{12}"),
        ("a¹²b^{*}c^{+}", "a{12}b*c+"),
        ("{ab, c+d, ε}", "ab|c|d|"),
        (r"\ \ε\\\Σ", r" ε\\Σ"),
        ("aΣb", "a[ab]b"),
        ("∅*", ""),
        ("{0,1,2,3,4,5,6,7,8,ab}", "[0-8]|ab"),
    ] {
        let reading = pattern(&format!("math:{math}")).expect(math);
        assert_eq!(warnings(&reading), "", "{math}");
        assert_language(&reading.automaton, regex);
    }
    assert_eq!(pattern("math:a∅b+c^0").unwrap().automaton.alphabet(), ['a'..='c']);
}

#[test]
fn mistakes_are_named_with_their_place() {
    for (text, expected) in [
        ("math:", "character 1 of the pattern: an operand is missing"),
        ("math:(ab)+", "character 5 of the pattern: `+` is union, and nothing follows it"),
        ("math:a∪∪b", "character 3 of the pattern: an operand is missing"),
        ("math:é(a}", "character 2 of the pattern: this `(` is not closed"),
        ("math:a)", "character 2 of the pattern: `)` closes nothing"),
        ("math:a+*", "character 3 of the pattern: `*` has no operand"),
        ("math:a^n", "character 2 of the pattern: `^` takes"),
        ("math:a^{2", "character 2 of the pattern: `^` takes"),
        (r"math:a\", "character 2 of the pattern: nothing follows the backslash"),
        ("re:a^*b", "write `math:`"),
        ("re:{0,1}*", "write `math:`"),
    ] {
        let error = pattern(text).expect_err(text).to_string();
        assert!(error.contains(expected), "{text}: {error}");
    }
}

#[test]
fn size_and_depth_are_limited() {
    let nested = |depth| format!("math:{}a{}", "(b+c".repeat(depth), ")*".repeat(depth));
    assert!(pattern(&nested(240)).unwrap().automaton.accepts("ccb"));
    let kind = |text: &str| pattern(text).unwrap_err().kind();
    assert_eq!(kind(&nested(10_000)), ErrorKind::TooLarge);
    assert_eq!(kind(&format!("math:a{}", "*".repeat(50_000))), ErrorKind::TooLarge);
    let starred =
        format!("math:{}a{}", "(".repeat(200), format!("{}a)", "*".repeat(200)).repeat(200));
    assert_eq!(kind(&starred), ErrorKind::TooLarge);
    assert_eq!(kind("math:(∅^{99999999999999})^9"), ErrorKind::Limit);
}

#[test]
fn a_pattern_in_the_other_notation_gets_a_warning() {
    for text in
        ["(0+1)*01", "a*+b*", "00+11", "a + b", "a|ε", "a∪b", "Σ*1", "a·b", "∅", "a⁺", "(a | b)*"]
    {
        let said = warnings(&pattern(&format!("re:{text}")).unwrap());
        assert!(said.contains("write `math:`"), "{text}: {said}");
    }
    for text in ["a?", "a.b", "0]", "(0,1)*", "a+ɛ", "φ", r"a+\epsilon", "a U b", "a{3}", "Σ*1"]
    {
        assert_eq!(pattern(&format!("math:{text}")).unwrap().warnings.len(), 1, "{text}");
    }
    for text in
        ["a+b", "a+b+", "(ab)+c", "a+|ab", "([0-9]+x)*", r"(a\+b)*", "[ε]", "(a{1,}b)*", "a b"]
    {
        assert_eq!(warnings(&pattern(&format!("re:{text}")).unwrap()), "", "{text}");
    }
}
