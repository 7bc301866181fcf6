//! What the C of an action is certain to do.
//!
//! Statements are read in order, up to the first that may leave the action. The statements before
//! it always run, so they can be translated. The later ones may not run.

mod hooks;
mod macros;
mod statements;
mod tokens;

pub(super) use hooks::hooks;
pub(super) use tokens::control_byte;

use super::scanner::{ConditionId, Note, Scanner};
use itertools::Itertools;
use macros::Macros;
use statements::{Statement, leaves_loop, statements};
use std::collections::HashSet;
use tokens::{Token, character, group_length, integer, is_comment, is_word, significant};

/// What an action does for certain.
#[derive(Default)]
pub(super) struct Action {
    pub steps: Vec<Step>,
    /// It calls `yymore`.
    pub keeps_text: bool,
    pub ending: Ending,
    /// There is C in it that `steps` and `ending` do not stand for.
    pub is_partial: bool,
    /// The tokens that it may return.
    pub returns: Vec<TokenName>,
    /// How to translate what is left.
    pub advice: Vec<&'static str>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    Begin(ConditionId),
    Push(ConditionId),
    /// `yy_push_state(YY_START)`
    PushCurrent,
    Pop,
    /// `yyless(n)`
    Keep(usize),
    /// `yyless(yyleng - n)`
    GiveBack(usize),
}

#[derive(Clone, Default, PartialEq)]
pub(super) enum Ending {
    /// The scanner goes on to the next match.
    #[default]
    Continue,
    Return(TokenName),
    /// `return yytext[0]`
    ReturnFirstByte,
    /// It may return a token, and only running the C would tell which.
    Unknown,
    Terminate,
    Reject,
}

impl Ending {
    /// A parser takes 0, C's `EOF` and bison's `YYEOF`, with any prefix, for the end of input.
    fn returning(token: TokenName) -> Self {
        match &token {
            TokenName::Number(0) | TokenName::Character(0) => Self::Terminate,
            TokenName::Name(name) if name == "EOF" || name.ends_with("YYEOF") => Self::Terminate,
            _ => Self::Return(token),
        }
    }

    pub fn token(&self) -> Option<TokenName> {
        if let Self::Return(token) = self { Some(token.clone()) } else { None }
    }
}

/// The value that an action returns, as its C spells it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum TokenName {
    Name(String),
    Character(u8),
    Number(usize),
}

/// For each of flex's functions that may be left untranslated, what to write in its place.
const ADVICE: [(&str, &str); 9] = [
    ("REJECT yyreject", "for `REJECT` write a guard"),
    ("unput yyunput", "for `unput` write `self.less` or `self.emit`"),
    ("input yyinput", "for `input` write `self.rest` and `self.bump`"),
    ("ECHO yyecho", "`ECHO` prints nothing"),
    ("BEGIN yybegin", "for `BEGIN` write `self.set`"),
    ("yy_push_state", "for `yy_push_state` write `self.push`"),
    ("yy_pop_state", "for `yy_pop_state` write `self.pop`"),
    ("yyless", "for `yyless` write `self.less`"),
    ("yymore", "for `yymore` write a `more` rule"),
];

/// The names of flex's own variables and macros that give a number.
const FLEX_VALUES: &str = "yyleng yylineno yylval YY_START YYSTATE";

/// The macros and variables of all the C in a file, which are needed to read any one action.
pub(super) struct Program<'s> {
    scanner: &'s Scanner,
    macros: Macros,
    /// The names that something is assigned to, so that they name no token.
    variables: HashSet<Token>,
    /// Some C calls `yy_push_state`.
    pub pushes: bool,
    /// Some C calls `yymore`.
    pub keeps_text: bool,
}

impl<'s> Program<'s> {
    pub fn new(scanner: &'s Scanner) -> Self {
        let actions = scanner.rules.iter().filter_map(|rule| rule.action.as_ref());
        let code = scanner.notes().filter_map(Note::code).chain(actions);
        let tokens: Vec<_> = code.flat_map(|code| significant(&code.text)).collect();
        let all_words = with_macro_bodies(&tokens);
        Self {
            scanner,
            macros: Macros::new(tokens.iter()),
            variables: variables(&all_words),
            pushes: all_words.iter().any(|word| word == "yy_push_state"),
            keeps_text: all_words.iter().any(|word| word == "yymore"),
        }
    }

    pub fn action(&self, code: &str) -> Action {
        let Some(tokens) = self.macros.expand(significant(code)) else {
            return Action { ending: Ending::Unknown, is_partial: true, ..Action::default() };
        };
        let mut action = Action::default();
        let mut left = Vec::<&str>::new();
        let tokens: Vec<_> = tokens.iter().map(String::as_str).collect();
        let statements = statements(&tokens);
        for (index, &Statement { words, is_optional }) in statements.iter().enumerate() {
            let rest = statements[index..].iter().map(|statement| statement.words);
            if let Some(ending) = self.ending(words).filter(|_| !is_optional) {
                action.ending = ending;
                // Other C after the end may have a label that some `goto` leads to.
                let is_other =
                    |words: &&[&str]| self.ending(words).is_none() && self.step(words).is_none();
                left.extend(rest.filter(is_other).flatten());
                break;
            } else if may_leave(words) {
                action.ending = self.doubtful_ending(&statements[index..], &mut action.returns);
                left.extend(rest.flatten());
                break;
            } else if let Some(step) = self.step(words).filter(|_| !is_optional) {
                action.steps.push(step);
            } else if words == ["yymore", "(", ")"] && !is_optional {
                action.keeps_text = true;
            } else {
                left.extend(words);
            }
        }
        let rejects = action.ending == Ending::Reject;
        let is_left = |word: &str| left.contains(&word);
        action.is_partial = rejects || !left.is_empty();
        let needed = ADVICE.iter().filter(|(words, _)| words.split(' ').any(is_left));
        action.advice.extend(needed.map(|(_, advice)| advice));
        action.advice.extend(rejects.then_some("it always ends in `REJECT`, so the rule is off"));
        action
    }

    fn step(&self, words: &[&str]) -> Option<Step> {
        // A reentrant scanner passes itself last.
        let words = match words {
            [call @ .., ",", _, ")"] => &[call, &[")"]].concat(),
            _ => words,
        };
        Some(match (words[0], bare(&words[1..])) {
            ("BEGIN" | "yybegin", [name]) => Step::Begin(self.condition(name)?),
            ("yy_push_state", ["YY_START" | "YYSTATE"]) => Step::PushCurrent,
            ("yy_push_state", [name]) => Step::Push(self.condition(name)?),
            ("yy_pop_state", [] | [_]) => Step::Pop,
            ("yyless", [count]) => Step::Keep(integer(count)?),
            ("yyless", ["yyleng", "-", count]) => Step::GiveBack(integer(count)?),
            _ => return None,
        })
    }

    fn condition(&self, name: &str) -> Option<ConditionId> {
        let named = self.scanner.conditions.iter().position(|known| known.name == name);
        named.or(integer(name)).filter(|&id| id < self.scanner.conditions.len()).map(ConditionId)
    }

    /// How a statement ends the action, if it is sure to and we can tell.
    fn ending(&self, words: &[&str]) -> Option<Ending> {
        Some(match (words[0], bare(&words[1..])) {
            ("break" | "continue" | "YY_BREAK", []) => Ending::Continue,
            ("REJECT" | "yyreject", []) => Ending::Reject,
            ("yyterminate", []) | ("return", ["YY_NULL"] | ["-", "1"]) => Ending::Terminate,
            ("return", ["(", "int", ")", value @ ..] | value) => self.value(bare(value))?,
            _ => return None,
        })
    }

    fn value(&self, words: &[&str]) -> Option<Ending> {
        let name = match words {
            ["(", "unsigned", "char", ")", value @ ..] => return self.value(bare(value)),
            ["yytext", "[", "0", "]"] | ["*", "yytext"] => return Some(Ending::ReturnFirstByte),
            [word] if !is_word(word) => TokenName::Character(character(word)?),
            [word] if word.starts_with(|c: char| c.is_ascii_digit()) => {
                TokenName::Number(integer(word)?)
            }
            [word] if self.variables.contains(*word) => return None,
            [path @ .., word] if is_path(path) => {
                TokenName::Name(Some(*word).filter(|word| is_word(word))?.into())
            }
            _ => return None,
        };
        Some(Ending::returning(name))
    }

    /// The ending of statements of which the first may leave the action. It is certain only if
    /// every way out is the same.
    fn doubtful_ending(&self, rest: &[Statement<'_>], returns: &mut Vec<TokenName>) -> Ending {
        let mut endings = Vec::new();
        let mut reaches_end = true;
        for Statement { words, is_optional } in rest {
            for part in words.split(|&word| word == ";") {
                let exit = part.iter().position(|&word| word == "return" || word == "yyterminate");
                endings.extend(
                    exit.map(|at| self.ending(&part[at..]).unwrap_or_else(|| made(&part[at..]))),
                );
            }
            if leaves_loop(words) || words.contains(&"goto") {
                endings.push(Ending::Continue);
            }
            if matches!(words[0], "return" | "yyterminate") && !is_optional {
                reaches_end = false;
                break;
            }
        }
        endings.extend(reaches_end.then_some(Ending::Continue));
        returns.extend(endings.iter().filter_map(Ending::token));
        endings.into_iter().all_equal_value().unwrap_or(Ending::Unknown)
    }
}

/// The token of `return parser::make_NAME(…)`, which is how bison's parsers in C++ want it.
fn made(words: &[&str]) -> Ending {
    let call = words.iter().position(|&word| word == "(").unwrap_or(0);
    let is_whole = group_length(&words[call..]) == Some(words.len() - call);
    match words[..call] {
        ["return", ref path @ .., function] if is_whole && is_path(path) => {
            let name =
                function.strip_prefix("make_").filter(|name| name.starts_with(char::is_uppercase));
            name.map_or(Ending::Unknown, |name| Ending::returning(TokenName::Name(name.into())))
        }
        _ => Ending::Unknown,
    }
}

/// Whether these words can stand before a name, as `yy::parser::token::` does.
fn is_path(words: &[&str]) -> bool {
    words.chunks(2).all(|step| step.get(1) == Some(&"::"))
}

fn may_leave(words: &[&str]) -> bool {
    let exits = ["return", "goto", "yyterminate", "REJECT", "yyreject"];
    words.iter().any(|word| exits.contains(word)) || leaves_loop(words)
}

/// Without the parentheses around all of it.
fn bare<'w, 't>(mut words: &'w [&'t str]) -> &'w [&'t str] {
    while let ["(", inner @ .., ")"] = words
        && group_length(words) == Some(words.len())
    {
        words = inner;
    }
    words
}

/// The tokens, with those inside each preprocessor line in its place.
fn with_macro_bodies(tokens: &[Token]) -> Vec<Token> {
    let each = tokens.iter().map(|token| match token.strip_prefix('#') {
        Some(line) => significant(line),
        None => vec![token.clone()],
    });
    each.flatten().collect()
}

/// The names that are assigned to or declared as numbers, but for those that look like constants.
fn variables(tokens: &[Token]) -> HashSet<Token> {
    let mut found: HashSet<_> = FLEX_VALUES.split(' ').map(Token::from).collect();
    let mut in_enum = false;
    for (before, name, after) in tokens.iter().map(String::as_str).tuple_windows() {
        in_enum = before == "enum" || in_enum && before != ";";
        let is_written =
            matches!(after, "=" | "++" | "--") || matches!(before, "&" | "int" | "char");
        if is_written && !in_enum && name.contains(|c: char| c.is_ascii_lowercase()) {
            found.insert(name.into());
        }
    }
    found
}

pub(super) fn comments(code: &str) -> Vec<String> {
    tokens::tokens(code).into_iter().filter(|token| is_comment(token)).collect()
}

/// `code` without the braces around all of it.
pub(super) fn without_braces(code: &str) -> &str {
    let tokens = tokens::tokens(code);
    let inner = code.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    inner.filter(|_| group_length(&tokens) == Some(tokens.len())).unwrap_or(code)
}

pub(super) fn is_only_comments(code: &str) -> bool {
    significant(code).is_empty()
}
