//! Random specs and inputs. A few letters make rules overlap, back up and fail often.
#![allow(missing_docs)]

use fastrand::Rng;

/// How many random specs are compiled into the tests.
pub const COMPILED: u64 = 28;
/// From this seed on, those look like programming languages.
pub const FIRST_LANGUAGE: u64 = 16;

/// How much of the language a spec may use.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Regexes,
    /// Algebra, look-ahead and modes.
    Modes,
    /// Guards and actions.
    Rust,
}

pub enum Pattern {
    Regex(String),
    Until(Box<Pattern>),
    Operator(char, Box<Pattern>, Box<Pattern>),
    Empty,
    Eof,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Head {
    Token(usize),
    Skip,
    Error,
    More,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Push(usize),
    Pop,
    Set(usize),
    Count,
    Emit,
    Bump,
    FailIfOdd,
    Less,
}

#[derive(Clone, Copy)]
pub enum Guard {
    ShortPiece,
    EvenText,
    EvenCount,
    AfterFirstKind,
    EvenRest,
}

pub struct Rule {
    pub head: Head,
    pub pattern: Pattern,
    pub at_line_start: bool,
    pub at_start: bool,
    /// Each matches single characters, and comes with whether it must match the one before.
    pub look_behinds: Vec<(Pattern, bool)>,
    pub longest: bool,
    pub recovers: bool,
    /// Each pattern, and whether it must follow.
    pub looks: Vec<(Pattern, bool)>,
    pub guard: Option<Guard>,
    pub action: Option<Action>,
}

pub struct Spec {
    pub bytes: bool,
    pub modes: Vec<Vec<Rule>>,
}

/// The variants are `K0` and so on, and the last is trivia.
pub const KINDS: usize = 6;

fn regex(rng: &mut Rng, depth: u32) -> String {
    const ATOMS: [&str; 17] = [
        "a",
        "a",
        "b",
        "b",
        "c",
        " ",
        r"\n",
        "é",
        "€",
        "[ab]",
        "[^a]",
        "[^c]",
        ".",
        "[b-é]",
        r"[€😀]",
        r"[^\x00-\x7F]",
        "[a-z]",
    ];
    let (choice, mut part) = (rng.u8(..10), || regex(rng, depth - 1));
    match choice {
        _ if depth == 0 => ATOMS[rng.usize(..ATOMS.len())].into(),
        0..=3 => part() + &part(),
        4 => format!("({}|{})", part(), part()),
        5 => format!("({})+", part()),
        6 => format!("{}({})*{}", part(), part(), part()),
        7 => format!("{}({})?", part(), part()),
        8 => format!("({}){{1,3}}", part()),
        _ => part(),
    }
}

/// It never matches the empty string.
fn pattern(rng: &mut Rng, depth: u32) -> Pattern {
    if depth == 0 || rng.u8(..3) > 0 {
        let depth = rng.u32(..3);
        return Pattern::Regex(regex(rng, depth));
    }
    let (sign, mut part) =
        (rng.choice(['|', '&', '+', '-', 'u']).unwrap(), || Box::new(pattern(rng, depth - 1)));
    if sign == 'u' {
        Pattern::Operator('+', part(), Box::new(Pattern::Until(part())))
    } else {
        Pattern::Operator(sign, part(), part())
    }
}

fn sometimes<T>(
    rng: &mut Rng,
    allowed: bool,
    one_in: u8,
    make: impl FnOnce(&mut Rng) -> T,
) -> Option<T> {
    (allowed && rng.u8(..one_in) == 0).then(|| make(rng))
}

fn rule(rng: &mut Rng, level: Level, modes: usize) -> Rule {
    let (rich, rust) = (level >= Level::Modes, level == Level::Rust);
    let head = match rng.u8(..12) {
        0 | 1 => Head::Skip,
        2 => Head::Error,
        3 if rich => Head::More,
        _ => Head::Token(rng.usize(..KINDS)),
    };
    let special =
        sometimes(rng, rich, 12, |rng| if rng.bool() { Pattern::Empty } else { Pattern::Eof });
    let (mode, action) = (rng.usize(..modes), rng.usize(..if rust { 8 } else { 3 }));
    let actions = [
        Action::Push(mode),
        Action::Pop,
        Action::Set(mode),
        Action::Count,
        Action::Emit,
        Action::Bump,
        Action::FailIfOdd,
        // With `more` it would go round for ever.
        if head == Head::More { Action::Emit } else { Action::Less },
    ];
    let guards = [
        Guard::ShortPiece,
        Guard::EvenText,
        Guard::EvenCount,
        Guard::AfterFirstKind,
        Guard::EvenRest,
    ];
    let often = if matches!(special, Some(Pattern::Empty)) { 1 } else { 4 };
    Rule {
        head,
        pattern: special.unwrap_or_else(|| pattern(rng, if rich { 2 } else { 0 })),
        at_line_start: sometimes(rng, rich, 12, |_| ()).is_some(),
        looks: (0..2)
            .filter_map(|_| sometimes(rng, rich, 8, |rng| (pattern(rng, 1), rng.bool())))
            .collect(),
        guard: sometimes(rng, rust, 5, |rng| guards[rng.usize(..guards.len())]),
        action: sometimes(rng, rich && head != Head::Error, often, |_| actions[action]),
        ..Rule::plain(head, "")
    }
}

/// Blanks, keywords, names and a string, for which the generator has special cases.
fn like_a_language(rng: &mut Rng, is_unicode: bool) -> Vec<Rule> {
    let blank = if rng.bool() { Head::Skip } else { Head::Token(KINDS - 1) };
    let blanks = [r"[ \n]+", " ", r"( |\n|ca)+", r" +€?"][rng.usize(..4)];
    let name = if is_unicode { r"\p{Ll}[\p{Ll}😀]*" } else { "[a-z]+" };
    let rules = [
        (blank, blanks),
        (Head::Token(0), "ab|[bc]a[ab]{4,6}c"),
        (Head::Token(1), r"b\x00[^\x00]*\x00|\x00[^\x00\n]*\x00"),
        (Head::Token(2), name),
    ];
    let plain = |(head, regex): (Head, &str)| Rule {
        head,
        pattern: Pattern::Regex(regex.into()),
        ..rule(rng, Level::Regexes, 1)
    };
    rules.map(plain).into()
}

impl Spec {
    pub fn new(seed: u64, level: Level) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let count = if level == Level::Regexes { 1 } else { rng.usize(1..4) };
        let mode = |rng: &mut Rng| {
            let mut rules: Vec<_> = (0..rng.usize(2..8)).map(|_| rule(rng, level, count)).collect();
            if seed % 5 < 2 {
                rules.splice(
                    rng.usize(..rules.len())..,
                    like_a_language(rng, seed.is_multiple_of(5)),
                );
            }
            // With few errors, most tokens come from the shortcuts.
            let any =
                Rule { pattern: Pattern::Regex("(?s:.)".into()), ..rule(rng, Level::Regexes, 1) };
            rules.extend(rng.bool().then_some(any));
            rules
        };
        let spec = Self { modes: (0..count).map(|_| mode(rng)).collect(), bytes: rng.u8(..4) == 0 };
        let characters =
            ["a", "[ab]", "[^a]", " ", r"\n", "é", "[b-é]", "[€😀]", r"\u{FEFF}", "(?s:.)"];
        let spec = if level == Level::Regexes {
            spec
        } else {
            spec.with_more_conditions(rng, &characters)
        };
        spec.with_recovery(rng)
    }

    /// Lets half the rules of half the specs recover. The judge has no letters for Unicode's classes.
    pub fn with_recovery(mut self, rng: &mut Rng) -> Self {
        let is_chosen = rng.bool();
        for rule in self.modes.iter_mut().flatten() {
            let reads_text = !matches!(rule.pattern, Pattern::Empty | Pattern::Eof);
            rule.recovers =
                is_chosen && rng.bool() && reads_text && !rule.pattern.source().contains(r"\p");
        }
        self
    }

    /// Gives some rules of half the specs `at_start`, `longest`, or look-behinds of these `characters`.
    pub fn with_more_conditions(mut self, rng: &mut Rng, characters: &[&str]) -> Self {
        let is_chosen = rng.bool();
        let one_in = 2 + self.modes[0].len() / 2;
        for rule in self.modes.iter_mut().flatten() {
            rule.longest = (rule.guard.is_some() || !rule.looks.is_empty()) && rng.bool();
            while is_chosen && rng.usize(..one_in) == 0 {
                match characters.get(rng.usize(..=characters.len())) {
                    Some(&regex) => {
                        rule.look_behinds.push((Pattern::Regex(regex.into()), rng.bool()))
                    }
                    None => rule.at_start = true,
                }
            }
        }
        self
    }

    /// One of the specs that are compiled into the tests.
    pub fn compiled(seed: u64) -> Self {
        if seed >= FIRST_LANGUAGE {
            return super::language::spec(seed);
        }
        Self::new(seed, [Level::Regexes, Level::Modes, Level::Rust, Level::Rust][seed as usize % 4])
    }

    pub fn can_stream(&self) -> bool {
        let reads_on = |rule: &Rule| {
            rule.action == Some(Action::Bump) || matches!(rule.guard, Some(Guard::EvenRest))
        };
        !self.modes.iter().flatten().any(reads_on)
    }

    pub fn source(&self) -> String {
        let mut text = format!(
            "type State = usize;\ntype Input = {};\n",
            if self.bytes { "[u8]" } else { "str" }
        );
        for (index, rules) in self.modes.iter().enumerate() {
            text += &match index {
                0 => {
                    "#[allow(dead_code, lexgen::past_the_token, lexgen::split_word, lexgen::split_by_guard)]\n#[derive(Clone)]\npub enum Token {\n    K0, K1, K2, K3, K4, #[trivia] K5,\n"
                        .into()
                }
                _ => format!("#[allow(dead_code)]\nmode {} {{\n", mode_name(index)),
            };
            text.extend(
                rules
                    .iter()
                    .map(|rule| format!("    #[allow(unreachable_patterns)] {},\n", rule.source())),
            );
            text += "}\n";
        }
        text
    }
}

fn mode_name(index: usize) -> String {
    if index == 0 { "Main".into() } else { format!("M{index}") }
}

impl Rule {
    /// A regex, with no condition and no action.
    pub fn plain(head: Head, regex: &str) -> Self {
        let pattern = Pattern::Regex(regex.into());
        Self {
            head,
            pattern,
            at_line_start: false,
            at_start: false,
            look_behinds: Vec::new(),
            longest: false,
            recovers: false,
            looks: Vec::new(),
            guard: None,
            action: None,
        }
    }

    fn source(&self) -> String {
        let head = match self.head {
            Head::Token(kind) => format!("Token::K{kind}"),
            Head::Skip => "_".into(),
            Head::Error => "error".into(),
            Head::More => "more".into(),
        };
        let call = |name, (operand, wanted): &(Pattern, bool)| {
            format!(".{}{name}({})", if *wanted { "" } else { "not_" }, operand.source())
        };
        let guard = self.guard.map_or("", |guard| match guard {
            Guard::ShortPiece => " if self.piece().len() < 3",
            Guard::EvenText => " if self.text().len() % 2 == 0",
            Guard::EvenCount => " if self.state % 2 == 0",
            Guard::EvenRest => " if self.rest().len() % 2 == 0",
            Guard::AfterFirstKind => " if self.prev() == Some(TokenKind::K0)",
        });
        let action = self.action.map_or(String::new(), |action| match action {
            Action::Push(mode) => format!(" => self.push(Mode::{})", mode_name(mode)),
            Action::Set(mode) => format!(" => self.set(Mode::{})", mode_name(mode)),
            Action::Pop => " => self.pop()".into(),
            Action::Count => " => self.state += 1".into(),
            Action::Emit => " => self.emit(Token::K0, self.span())".into(),
            Action::Bump => " => self.bump(1)".into(),
            Action::Less => " => self.less(1)".into(),
            Action::FailIfOdd => {
                " => if self.text().len() % 2 == 1 { return Err(TokenError::Invalid) }".into()
            }
        });
        let mut conditions: String = self.looks.iter().map(|look| call("before", look)).collect();
        conditions.extend(self.look_behinds.iter().map(|look| call("after", look)));
        conditions.extend(self.at_line_start.then_some(".at_line_start()"));
        conditions.extend(self.at_start.then_some(".at_start()"));
        conditions.extend(self.longest.then_some(".longest()"));
        let recover = if self.recovers { "#[recover] " } else { "" };
        format!("{recover}{head} = {}{conditions}{guard}{action}", self.pattern.source())
    }
}

impl Pattern {
    pub fn source(&self) -> String {
        match self {
            Self::Regex(regex) => format!("re(r\"{regex}\")"),
            Self::Until(end) => format!("until({})", end.source()),
            Self::Operator(sign, left, right) => {
                format!("({} {sign} {})", left.source(), right.source())
            }
            Self::Empty => "\"\"".into(),
            Self::Eof => "eof".into(),
        }
    }
}

/// About `len` bytes, with long runs now and then. Only with `raw` can they be other than UTF-8.
pub fn input(rng: &mut Rng, len: usize, raw: bool) -> Vec<u8> {
    const UNITS: [&str; 15] =
        ["a", "a", "a", "b", "b", "c", " ", "\n", "é", "€", "😀", "ü", "\0", "Ü", "ａ"];
    let mut bytes = Vec::from("\u{FEFF}".repeat(rng.usize(..12).saturating_sub(9)));
    while bytes.len() < len {
        let word: String = (0..rng.usize(1..3)).map(|_| UNITS[rng.usize(..UNITS.len())]).collect();
        let times = if len > 100 && rng.u8(..60) == 0 { rng.usize(..70) } else { 1 };
        bytes.extend(word.repeat(times).bytes());
        bytes.extend(sometimes(rng, raw, 10, |rng| rng.u8(0x80..)));
    }
    bytes
}
