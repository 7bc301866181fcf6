//! Mangled specs are accepted or refused, and never a panic. `LEXGEN_ROUNDS` makes the run longer.

use fastrand::Rng;
use lexgen_core::Spec;

const SEEDS: [&str; 4] = [
    r#"const N = re("(?<n>[0-9]+)"); const W = re("(?i)(?<w>[a-zé]|x{2}){1,3}");
    enum Token<'s> { A { n: u8, w: Option<&'s str> } = re("{N}(-{W})?"), B(u8, char) = '<' + (N - "0") + W,
        C(&'s str) = re(r"\$(?<v>.)") if self.group_span("v").is_some() => self.group("v"), D = 258,
        Token::_ = "--".at_line_end() => { self.less(1); Token::D } }"#,
    r##"type Input = [u8]; const E = re(br"[\r\n]"); #[allow(lexgen::posix_class, lexgen::constant_in_class, reason = "x")]
    enum Token { A = re(r"(?x) \p {Lu} [ :alpha:] \xC3\xA9 # {E}"), B = re("[^{E}][A-z][+--]a++"),
        C = "[a-z]+" | nocase("É") | 'a' - 'z', D = re(r#"[0-9]+.[0-9]+"."\x{41} | b"#) }"##,
    r#"type State<'a> = Option<&'a mut u8>; impl TokenLexer<'_, '_> { fn f(&mut self) { self.less(1) } }
    #[lexer(stream, small)] #[derive(Display)] enum Token<'s> { #[display("a")] A(Cow<'s, str>) = 'a',
        _ = 'b' => self.push(Mode::M(1)), more = 'c' => self.f() }
    mode M(depth: u8) { _ = until("é") => Mode::Own, use Main }"#,
    r#"include!("a.rs"); struct Own; use a::{b as c}; const K = "k" | "l";
    enum Token { A(Option<String>, String) = re("(?<a>a*)*(?<b>a|ab|)+c") , B = K.before(K + re("(?<c>x)")), _ = eof }"#,
];

const SCRAPS: &str = r#"( ) [ ] { } " ' , = => | - & + \ * ? é : . ^ # _ :: 'a {0} {N} (?<n> (?x) (?i)
    (?-u) \p \0 \20 \< \xFF [: :] -- && b r# self group Mode:: Option< include!("a.lex"); lexgen:: 1"#;

#[test]
fn every_mangled_spec_gets_an_answer() {
    let rounds = std::env::var("LEXGEN_ROUNDS").map_or(600, |rounds| rounds.parse().unwrap());
    let scraps: Vec<_> = SCRAPS.split_whitespace().chain([" ", "\n", ""]).collect();
    for seed in SEEDS {
        crate::accepted(seed);
    }
    let mut accepted = 0;
    for seed in 0..rounds {
        let rng = &mut Rng::with_seed(seed);
        let mut text: Vec<char> = SEEDS[rng.usize(..SEEDS.len())].chars().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..text.len());
            let scrap: Vec<char> = match rng.u8(..4) {
                0 => {
                    text[rng.usize(..text.len())..].iter().take(rng.usize(..12)).copied().collect()
                }
                _ => scraps[rng.usize(..scraps.len())].chars().collect(),
            };
            text.splice(at..text.len().min(at + rng.usize(..3)), scrap);
        }
        let text = String::from_iter(text);
        let answer = std::panic::catch_unwind(|| match Spec::parse("spec.lex", &text) {
            Ok(spec) => Ok(spec.warnings().to_string()),
            Err(errors) => Err(errors.to_string()),
        });
        match answer.unwrap_or_else(|_| panic!("seed {seed}: {text}")) {
            Ok(_) => accepted += 1,
            Err(errors) => assert!(errors.contains("spec.lex:"), "{text}"),
        }
    }
    assert!(accepted > rounds / 30, "{accepted}");
}
