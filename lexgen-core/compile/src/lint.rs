//! The likely mistakes that draw an error or a warning. `#[allow(lexgen::NAME)]` lifts each.

macro_rules! lints {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// A kind of likely mistake. `docs/diagnostics.md` lists the same.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Lint { $($(#[$doc])* $variant,)* }

        impl Lint {
            /// Every lint.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// What follows `lexgen::` in an attribute.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

lints! {
    /// `"[a-z]+"`, with `re` forgotten.
    RegexInLiteral = "regex_in_literal",
    /// `[^{EOL}]`
    ConstantInClass = "constant_in_class",
    /// `[:digit:]`
    PosixClass = "posix_class",
    /// `[A-z]`, `[e|E]` and the like.
    SuspectClass = "suspect_class",
    /// `\xFF` where it means a character.
    ByteEscape = "byte_escape",
    /// `(?i){NAME}`
    OuterFlag = "outer_flag",
    /// `[0-9]+.[0-9]+`
    BareDot = "bare_dot",
    /// `/\*.*\*/`
    PastTheCloser = "past_the_closer",
    /// What flex or Perl would read in another way.
    ForeignSyntax = "foreign_syntax",
    /// A no-break space or the like, pasted into a literal.
    InvisibleCharacter = "invisible_character",
    /// `Hex(u32) = re("0x[0-9a-f]+")`, of which no match parses.
    InvalidPayload = "invalid_payload",
    /// `Int(u32) = re("[0-9_]+")`, where `1_000` does not parse.
    UnparsedNotation = "unparsed_notation",
    /// A guard that fails on a number or a name lets its start match.
    SplitByGuard = "split_by_guard",
    /// `re("not +in")` takes the start of `not index`.
    SplitWord = "split_word",
    /// `nocase("é")`
    AsciiCase = "ascii_case",
    /// An operand that changes nothing.
    NoEffect = "no_effect",
    /// A payload takes the whole text, beside a named group.
    UnreadGroup = "unread_group",
    /// `self.group(…)` in a rule that has none.
    MissingGroup = "missing_group",
    /// A rule of a token list reads so much of the text that each edit is slow.
    PastTheToken = "past_the_token",
    /// `#[display]` does not reach a derive that may want it.
    DisplayTaken = "display_taken",
}

impl Lint {
    /// Whether it refuses the spec. These give tokens that nobody means, and the others may not.
    pub fn is_error(self) -> bool {
        matches!(
            self,
            Self::ConstantInClass
                | Self::PosixClass
                | Self::OuterFlag
                | Self::MissingGroup
                | Self::InvalidPayload
        )
    }

    /// How to silence it.
    pub fn note(self) -> String {
        format!("if this is meant, mark the rule `#[allow(lexgen::{})]`", self.name())
    }
}
