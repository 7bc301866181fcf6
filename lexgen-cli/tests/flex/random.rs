//! Seeded random flex files, beside flex.

use crate::reduce::{EOF_GOES_ON, EOF_STOPS};
use crate::{folder, judge, rounds};
use fastrand::Rng;

const ATOMS: &str = r#"a b c A B a b - ] \n \x61 \142 \d \s \. \351 \0 . . ~ & < ^ # "ab" "a\"" "" "A-"
    [ab] [^a] [a-c] [^a-c\n] []a] [^]b] [a-] [-b] [A-c] [@-B] [a~~b] [a&&b] [[a] [\200-\377] [\d\s]
    [[:upper:]] [[:^lower:]] [^[:alpha:]-] [[:space:][:punct:]] [a-c]{-}[b] [^a]{-}[[:upper:]]
    [a]{+}[B-C] [a-c]{-}[ab]{+}[\n] [^a]{+}[b] [a]{-}[a] (?#note)a"#;
const INPUT: &[u8] = b"aaaabbbccAABC\n\n-]d.s ~&<^#\"@[\0\xE9\x0B";
const CONDITIONS: [&str; 5] = ["INITIAL", "ONE", "two", "Three_3", "FOUR"];

struct Generator {
    rng: Rng,
    definitions: usize,
    /// Its rules may need Rust: trailing context of any length, `yyless`.
    gives_back: bool,
    /// `^` is not promised to work after `yyless`, so a file has one or the other.
    has_anchors: bool,
    is_posix: bool,
    rules: usize,
    eof_rules: Vec<&'static str>,
}

impl Generator {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.rng.usize(..count) == 0
    }

    fn atom(&mut self) -> String {
        let mut atoms: Vec<_> = ATOMS.split_whitespace().collect();
        atoms.retain(|atom| !self.is_posix || !atom.starts_with("(?"));
        match self.pick(&atoms) {
            // These mean something else at the start of a rule or a definition.
            sign @ ("<" | "^") => format!("a{sign}"),
            atom => atom.into(),
        }
    }

    fn pattern(&mut self, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.atom() };
        let inner = self.pattern(depth);
        match self.rng.usize(..12) {
            0..=2 => inner + &self.pattern(depth),
            3 => format!("{inner}|{}", self.pattern(depth)),
            4 => format!("({inner})"),
            5 => inner + self.pick(&["*", "+", "?", "+"]),
            6 => {
                let counted = inner + self.pick(&["{2}", "{1,}", "{0,2}", "{1,3}"]);
                // There no other operator may follow a count.
                if self.is_posix { format!("({counted})") } else { counted }
            }
            7 if !self.is_posix => {
                format!("(?{}:{inner})", self.pick(&["i", "-i", "s", "is", "i-s", ""]))
            }
            8 if !self.is_posix => format!("(?x: {inner} /* note */ {} )", self.atom()),
            9 | 10 if self.definitions > 0 => {
                format!("{{D-{}}}", self.rng.usize(..self.definitions))
            }
            _ => inner,
        }
    }

    fn prefix(&mut self) -> String {
        match self.rng.usize(..8) {
            0 => "<*>".into(),
            1 | 2 => format!("<{}>", self.pick(&CONDITIONS)),
            3 => format!("<{},{}>", self.pick(&CONDITIONS), self.pick(&CONDITIONS)),
            _ => String::new(),
        }
    }

    fn rule(&mut self, may_share: bool) -> String {
        let mut pattern = self.pattern(3);
        let mut steps = String::new();
        // An empty token, or one cut to nothing, would come again for ever.
        let start = self.pick(&["a", "[bc]", "[^a]"]);
        match self.rng.usize(..if self.gives_back { 7 } else { 1 }) {
            1 => pattern = format!("{start}({pattern})/{}", self.pattern(2)),
            2 => pattern = format!("{start}({pattern})$"),
            3 if !self.has_anchors => {
                pattern = format!("{start}({pattern}).");
                steps += self.pick(&["yyless(1); ", "yyless(2); ", "yyless(yyleng - 1); "]);
            }
            _ => {}
        }
        if self.has_anchors && self.one_in(5) {
            pattern.insert(0, '^');
        }
        let target = self.pick(&CONDITIONS);
        steps += &match self.rng.usize(..24) {
            0..=2 => format!("BEGIN({target}); "),
            3 => format!("BEGIN {target}; "),
            4..=6 => format!("yy_push_state({target}); "),
            7 => "yy_pop_state(); ".into(),
            _ => String::new(),
        };
        self.rules += 1;
        let action = match self.rng.usize(..40) {
            // Under `lex-compat`, flex loses the text after a NUL that `yymore` keeps.
            8..=10 if self.is_posix => ";".into(),
            0..=3 if may_share && !self.gives_back => "|".into(),
            4..=7 => format!("{{ {steps}}}"),
            8 | 9 if self.gives_back || steps.is_empty() => format!("{{ {steps}yymore(); }}"),
            10 if self.gives_back => format!("{{ {steps}yymore(); return R{}; }}", self.rules),
            11 if self.one_in(4) => "yyterminate();".into(),
            _ => format!("{{ {steps}return R{}; }}", self.rules),
        };
        format!("{}{pattern}\t{action}\n", self.prefix())
    }

    fn eof_rule(&mut self) -> String {
        let condition = self.pick(&CONDITIONS);
        if self.eof_rules.contains(&condition) {
            return String::new();
        }
        self.eof_rules.push(condition);
        self.rules += 1;
        let action = match self.rng.usize(..4) {
            0 if condition != "INITIAL" => {
                format!("BEGIN(INITIAL); return R{};", EOF_GOES_ON + self.rules)
            }
            1 if condition != "INITIAL" => "BEGIN(0);".into(),
            2 => "yyterminate();".into(),
            _ => format!("return R{};", EOF_STOPS + self.rules),
        };
        format!("<{condition}><<EOF>> {action}\n")
    }

    fn file(seed: u64, gives_back: bool) -> String {
        let mut rng = Rng::with_seed(seed);
        let options = ["", "", "", "caseless", "caseless", "posix-compat", "lex-compat"];
        let option = options[rng.usize(..options.len())];
        let mut this = Self {
            has_anchors: rng.bool(),
            rng,
            definitions: 0,
            gives_back,
            is_posix: option.ends_with("compat"),
            rules: 0,
            eof_rules: Vec::new(),
        };
        let mut file = format!("%option stack {option}\n%s ONE two\n%x Three_3 FOUR\n");
        while this.definitions < 4 {
            let pattern = this.pattern(2);
            file += &format!("D-{} {pattern}\n", this.definitions);
            this.definitions += 1;
        }
        file += "%%\n";
        for _ in 0..if gives_back { 16 } else { 8 } {
            file += &match this.rng.usize(..8) {
                0 => format!("{}{{\n  {}}}\n", this.prefix(), this.rule(false) + &this.rule(false)),
                1 => this.eof_rule(),
                _ => this.rule(true) + &this.rule(false),
            };
        }
        if this.one_in(3) {
            file += &format!("<<EOF>> return R{EOF_STOPS};\n");
        }
        file
    }
}

fn inputs(seed: u64) -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(seed);
    let input = |length| (0..length).map(|_| INPUT[rng.usize(..INPUT.len())]).collect();
    [0, 1, 2, 3, 5, 8, 13, 20, 40, 80, 300, 1000].map(input).into()
}

fn compare_files(name: &str, count: u64, gives_back: bool) {
    let mut tokens = 0;
    let folder = folder(name);
    // flex does not promise to cut trailing context right where it calls it dangerous.
    let safe = (0..).filter(|&seed| {
        let verdict = judge::flex(&folder, Generator::file(seed, gives_back).as_bytes());
        assert!(verdict.accepts, "seed {seed}: {}", verdict.messages);
        !verdict.messages.contains("dangerous")
    });
    for seed in safe.take(count as usize) {
        let items = judge::compare(&folder, &inputs(seed));
        tokens += items.iter().filter(|item| item.kind != "error").count() as u64;
    }
    assert!(tokens > 100 * count, "only {tokens} tokens were compared");
}

#[test]
#[ignore = "needs flex and cc"]
fn files_cut_the_same_tokens() {
    compare_files("random", rounds(60), false);
}

#[test]
#[ignore = "needs flex and cc"]
fn files_that_give_text_back_cut_the_same_tokens() {
    compare_files("random context", rounds(6), true);
}

/// A random file with a few characters changed.
pub fn damaged(seed: u64) -> Vec<u8> {
    const SIGNS: &[u8] = b"()[]{}<>|*+?/\\^$\"'%-,:. \n\n0a";
    let mut rng = Rng::with_seed(seed);
    let mut file = Generator::file(seed, rng.bool()).into_bytes();
    for _ in 0..rng.usize(1..3) {
        let at = rng.usize(..file.len() - 1);
        let sign = rng.choice(SIGNS).copied().filter(|_| rng.usize(..4) > 0);
        file.splice(at..at + rng.usize(..2), sign);
    }
    file
}

#[test]
#[ignore = "needs flex and cc"]
fn damaged_files_are_refused_as_by_flex() {
    let folder = folder("damaged");
    let mut refusals = 0;
    for seed in 0..rounds(300) {
        let file = damaged(seed);
        let verdict = judge::flex(&folder, &file);
        // Some damage to the C trips the macro processor that flex runs on its output.
        if verdict.messages.contains("m4:") {
            continue;
        }
        let ours = lexgen_core::flex::import("scanner.l", &file);
        // Here flex names the mistake and goes on, and we stop.
        let accepts = verdict.accepts && !verdict.messages.contains("undeclared start condition");
        assert_eq!(ours.is_ok(), accepts, "seed {seed}: {:?}\n{}", ours.err(), verdict.messages);
        refusals += u64::from(!accepts);
    }
    assert!(refusals > rounds(30));
}
