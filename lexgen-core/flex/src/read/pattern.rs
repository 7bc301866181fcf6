//! The grammar of patterns.
//!
//! ```text
//! rule      = "^"? union ("/" union | "$")?
//! union     = series ("|" series)*
//! series    = singleton+
//! singleton = atom ("*" | "+" | "?" | count)*
//! ```
//!
//! flex pastes a definition's text where its name stands, mostly in parentheses. So do we, and
//! where that text turns out to be one piece of the tree, the piece becomes a constant.

use super::Read;
use super::class::{self, Listed};
use super::cursor::{Cursor, continues_name, starts_name, text_of};
use super::options::Options;
use super::pasting::{Mark, Pasting};
use crate::regex::{Constant, Regex};
use crate::remark::Remark;
use crate::scanner::{Definition, Meaning, RulePattern};
use lexgen_compile::limits;
use std::collections::HashMap;
use std::rc::Rc;

/// The bytes that the definitions of one file may paste. flex gives up at far fewer.
const PASTED_BYTES: usize = 1 << 20;

/// What the patterns of one file share.
pub(super) struct Patterns<'s> {
    definitions: &'s mut [Definition],
    by_name: HashMap<String, usize>,
    options: Options,
    pasted_bytes: usize,
}

impl<'s> Patterns<'s> {
    pub fn new(definitions: &'s mut [Definition], options: Options) -> Self {
        let by_name = definitions.iter().map(|known| known.name.clone()).zip(0..).collect();
        Self { definitions, by_name, options, pasted_bytes: 0 }
    }

    /// Reads a rule's pattern, up to the blank or the line end after it.
    pub fn read(
        &mut self,
        cursor: &mut Cursor<'_>,
        warnings: &mut Vec<Remark>,
    ) -> Read<RulePattern> {
        let any_case = self.options.caseless;
        let mut parser = Parser {
            patterns: self,
            text: Pasting::new(*cursor),
            flags: Flags { any_case, dot_takes_line_end: false, skips_blanks: false },
            open_groups: 0,
            is_in_context: false,
            warnings,
        };
        let pattern = parser.rule().map_err(|mistake| parser.with_origin(mistake))?;
        *cursor = parser.text.file;
        Ok(pattern)
    }

    /// Reads each definition that no rule has used without flags, so that it gets a constant too.
    /// flex never looks at an unused definition, so a mistake in one is ignored.
    pub fn read_unused_definitions(&mut self) {
        for index in 0..self.definitions.len() {
            if self.definitions[index].meanings.iter().all(|meaning| meaning.flag.is_some()) {
                let text = format!("{{{}}}\n", self.definitions[index].name);
                let _ = self.read(&mut Cursor::new(text.as_bytes()), &mut Vec::new());
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Flags {
    any_case: bool,
    dot_takes_line_end: bool,
    skips_blanks: bool,
}

/// A definition that is being read. If its text is one subtree, that becomes a constant.
struct Opened {
    mark: Mark,
    /// How many parts its series had before it.
    parts: usize,
}

struct Parser<'p, 's, 'f> {
    patterns: &'p mut Patterns<'s>,
    text: Pasting<'f>,
    flags: Flags,
    open_groups: usize,
    is_in_context: bool,
    warnings: &'p mut Vec<Remark>,
}

impl Parser<'_, '_, '_> {
    /// Says which definition a mistake is in, since its line is that of the rule.
    fn with_origin(&self, mut mistake: Remark) -> Remark {
        if let Some(index) = self.text.open_definitions().last() {
            let Definition { name, line, .. } = &self.patterns.definitions[index];
            mistake.message += &format!(" (in `{{{name}}}`, defined on line {line})");
        }
        mistake
    }

    fn is_posix(&self) -> bool {
        self.patterns.options.lex_compat || self.patterns.options.posix_compat
    }

    fn rule(&mut self) -> Read<RulePattern> {
        if self.text.sees("/*") || self.text.sees("//") {
            let message = "a comment among the rules must be indented, and stand in `/* */`";
            return Err(self.text.mistake(message));
        }
        let starts_with_anchor = |index: &usize| self.patterns.definitions[*index].text[0] == b'^';
        let next = self.sees_name().and_then(|name| self.patterns.by_name.get(&name).copied());
        if next.as_ref().is_some_and(starts_with_anchor) {
            self.paste()?;
        }
        let at_line_start = self.text.eat("^");
        let head = self.union()?;
        self.is_in_context = true;
        let context = if self.text.eat("/") {
            Some(self.union()?)
        } else {
            self.text.eat("$").then(|| Regex::literal(b"\n".into(), false))
        };
        match self.text.peek() {
            b'/' | b'$' => Err(self.text.mistake("a rule can have only one `/` or `$`")),
            b')' => Err(self.text.mistake("this `)` closes nothing")),
            _ if !self.text.is_in_file() => Err(self.stray_blank()),
            _ => Ok(RulePattern { at_line_start, head, context }),
        }
    }

    fn union(&mut self) -> Read<Regex> {
        let mut parts = vec![self.series()?];
        while self.text.eat("|") {
            parts.push(self.series()?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Regex::Union(parts) })
    }

    fn series(&mut self) -> Read<Regex> {
        let mut parts = Vec::new();
        let mut opened = Vec::new();
        loop {
            self.skip_ignored()?;
            if self.sees_name().is_some() {
                opened.push(Opened { mark: self.paste()?, parts: parts.len() });
                if self.text.sees("^") {
                    let message = "a definition that starts with `^` must start the rule";
                    return Err(self.text.mistake(message));
                }
                continue;
            }
            if self.is_at_end_of_series() {
                break;
            }
            if self.is_posix() && self.sees_count() && !parts.is_empty() {
                parts = vec![self.count(Regex::concat(parts))?];
                opened.clear();
                continue;
            }
            let last = parts.len();
            parts.push(self.atom()?);
            self.skip_ignored()?;
            // An operator would repeat only the last atom of a definition that has no parentheses.
            let from = if self.sees_operator() { last } else { 0 };
            self.name_parts(&mut parts, &mut opened, from);
            while self.sees_operator() {
                let operand = parts.remove(parts.len() - 1);
                parts.push(self.repeat(operand)?);
                self.skip_ignored()?;
            }
            self.name_parts(&mut parts, &mut opened, 0);
        }
        match self.text.peek() {
            _ if !parts.is_empty() => Ok(Regex::concat(parts)),
            b'/' => {
                Err(self.text.mistake("nothing stands before this `/`; write `\\/` to match it"))
            }
            b' ' | b'\t' if self.open_groups > 0 => Err(self.stray_blank()),
            _ => {
                Err(self.text.mistake("a pattern is missing here; `\"\"` matches the empty string"))
            }
        }
    }

    /// Makes a constant of each definition that ends here, and starts at the part `from` or later.
    fn name_parts(&mut self, parts: &mut Vec<Regex>, opened: &mut Vec<Opened>, from: usize) {
        opened.retain(|inner| self.text.has(inner.mark));
        while let Some(inner) =
            opened.pop_if(|inner| inner.parts >= from && self.text.is_at_end_of(inner.mark))
        {
            let regex = Regex::concat(parts.split_off(inner.parts));
            parts.push(self.constant(inner.mark.definition, regex));
        }
    }

    fn constant(&mut self, definition: usize, regex: Regex) -> Regex {
        let flag = match self.flags {
            Flags { any_case: true, .. } if !self.patterns.options.caseless => Some("nocase"),
            Flags { any_case: false, .. } if self.patterns.options.caseless => Some("case"),
            Flags { dot_takes_line_end: true, .. } => Some("dotall"),
            Flags { skips_blanks: true, .. } => Some("verbose"),
            _ => None,
        };
        let meanings = &mut self.patterns.definitions[definition].meanings;
        if let Some(known) = meanings.iter_mut().find(|known| known.constant.regex == regex) {
            known.flag = flag.and(known.flag);
            return Regex::Constant(known.constant.clone());
        }
        let constant = Rc::new(Constant { definition, meaning: meanings.len(), regex });
        meanings.push(Meaning { constant: constant.clone(), flag });
        Regex::Constant(constant)
    }

    /// The name in a `{NAME}` that comes next.
    fn sees_name(&self) -> Option<String> {
        if self.text.peek() != b'{' || !starts_name(self.text.peek_at(1)) {
            return None;
        }
        let name: Vec<_> = self.text.ahead().skip(1).take_while(|&c| continues_name(c)).collect();
        (self.text.peek_at(1 + name.len()) == b'}').then(|| text_of(&name))
    }

    /// Replaces the `{NAME}` that comes next.
    fn paste(&mut self) -> Read<Mark> {
        let name = self.sees_name().unwrap_or_default();
        self.text.skip("{}".len() + name.len());
        let Some(&index) = self.patterns.by_name.get(&name) else {
            return Err(self.text.mistake(format!("`{{{name}}}` is not defined")));
        };
        if self.text.open_definitions().any(|open| open == index) {
            return Err(self.text.mistake(format!("`{{{name}}}` is defined by itself")));
        }
        if self.text.open_definitions().count() == limits::NESTING {
            return Err(self.too_deep());
        }
        let text = &self.patterns.definitions[index].text;
        self.patterns.pasted_bytes += text.len();
        if self.patterns.pasted_bytes > PASTED_BYTES {
            let message = format!("the definitions grow past {} MiB of text", PASTED_BYTES >> 20);
            return Err(self.text.mistake(message));
        }
        // flex leaves the parentheses out where they could be in the way of `^`, `$` or `/`.
        let ends_context = self.is_in_context
            && !self.flags.skips_blanks
            && self.text.peek().is_ascii_whitespace();
        let is_anchored = text.starts_with(b"^") || text.ends_with(b"$");
        let is_bare = self.patterns.options.lex_compat || is_anchored || ends_context;
        let text = if is_bare { text.clone() } else { [b"(", &text[..], b")"].concat() };
        Ok(self.text.paste(index, text.into()))
    }

    /// Passes `(?# )`, and under the flag `x` blanks, line ends and `/* */`.
    fn skip_ignored(&mut self) -> Read<()> {
        loop {
            let end = if !self.is_posix() && self.text.eat("(?#") {
                ")"
            } else if !self.flags.skips_blanks {
                return Ok(());
            } else if self.text.eat("/*") {
                "*/"
            } else if [" ", "\t", "\n"].iter().any(|blank| self.text.eat(blank)) {
                continue;
            } else {
                return Ok(());
            };
            let unclosed = self.text.mistake("a comment in this pattern is never closed");
            while !self.text.eat(end) {
                if self.text.take().is_none() {
                    return Err(unclosed);
                }
            }
        }
    }

    fn is_at_end_of_series(&self) -> bool {
        match self.text.peek() {
            b' ' | b'\t' | b'\n' | b'|' | b')' | b'/' => true,
            b'$' => matches!(self.text.peek_at(1), b' ' | b'\t' | b'\n'),
            _ => false,
        }
    }

    fn atom(&mut self) -> Read<Regex> {
        if self.text.sees("<<EOF>>") {
            return Err(self.text.mistake("`<<EOF>>` must be the whole pattern of its rule"));
        }
        match self.text.peek() {
            b'(' => self.group(),
            // At the end of a line it stands for itself.
            b'[' if self.text.peek_at(1) != b'\n' => self.class(),
            b'.' => {
                self.text.take();
                Ok(Regex::Class(Rc::new(class::dot(self.flags.dot_takes_line_end))))
            }
            b'"' => {
                self.text.take();
                let mut bytes = Vec::new();
                while !self.text.eat("\"") {
                    bytes.push(self.text.character("this `\"` is never closed")?);
                }
                self.literal(bytes)
            }
            _ if self.text.sees("{-}") || self.text.sees("{+}") => {
                Err(self.text.mistake("`{-}` and `{+}` must stand between two `[…]`"))
            }
            sign @ (b'*' | b'+' | b'?' | b'{' | b'}') => {
                let sign = char::from(sign);
                let message = format!("`{sign}` cannot stand here; write `\\{sign}` to match it");
                Err(self.text.mistake(message))
            }
            _ => {
                if self.text.sees("\u{A0}") {
                    let message = "a no-break space is part of this pattern, and does not end it";
                    self.warnings.push(self.text.mistake(message));
                }
                if let Some(c) = self.text.multibyte_character()
                    && let [b'*' | b'+' | b'?', _] | [b'{', b'0'..=b'9'] =
                        [0, 1].map(|after| self.text.peek_at(c.len_utf8() + after))
                {
                    self.warnings.push(self.text.mistake(format!(
                        "only the last byte of `{c}` is repeated, in flex and in the spec; to \
                         repeat the character, write `({c})`"
                    )));
                }
                let byte = self.text.character("a pattern is missing here")?;
                self.literal(vec![byte])
            }
        }
    }

    fn literal(&self, bytes: Vec<u8>) -> Read<Regex> {
        if self.patterns.options.seven_bit && !bytes.is_ascii() {
            return Err(self.text.mistake("under `%option 7bit` a pattern can only hold ASCII"));
        }
        Ok(Regex::literal(bytes, self.flags.any_case))
    }

    fn group(&mut self) -> Read<Regex> {
        if self.open_groups == limits::NESTING {
            return Err(self.too_deep());
        }
        let outer = self.flags;
        let unclosed = self.text.mistake("this `(` is never closed");
        self.text.take();
        if !self.is_posix() && self.text.eat("?") {
            self.read_flags()?;
        }
        self.open_groups += 1;
        let inner = self.union()?;
        self.open_groups -= 1;
        self.flags = outer;
        match self.text.peek() {
            b'/' | b'$' => Err(self.text.mistake("trailing context cannot stand in parentheses")),
            b' ' | b'\t' => Err(self.stray_blank()),
            _ if self.text.eat(")") => Ok(inner),
            _ => Err(unclosed),
        }
    }

    /// The `i-s:` of `(?i-s:`.
    fn read_flags(&mut self) -> Read<()> {
        let mut on = true;
        loop {
            match self.text.peek().to_ascii_lowercase() {
                b'i' => self.flags.any_case = on,
                b's' => self.flags.dot_takes_line_end = on,
                b'x' => self.flags.skips_blanks = on,
                b'-' if on => on = false,
                _ if self.text.eat(":") => return Ok(()),
                _ => {
                    return Err(self
                        .text
                        .mistake("`(?` takes the flags `i`, `s` and `x`, then `:`"));
                }
            }
            self.text.take();
        }
    }

    fn class(&mut self) -> Read<Regex> {
        let mut class = self.listed()?;
        for _ in 0..limits::NESTING {
            self.skip_ignored()?;
            let subtracts = self.text.eat("{-}");
            if !subtracts && !self.text.eat("{+}") {
                return Ok(Regex::Class(Rc::new(class.finish())));
            }
            self.skip_ignored()?;
            if self.patterns.options.lex_compat && self.sees_name().is_some() {
                self.paste()?;
            }
            if self.text.peek() != b'[' {
                return Err(self.text.mistake("`{-}` and `{+}` must stand between two `[…]`"));
            }
            let other = self.listed()?;
            class = match subtracts {
                true => class.difference(other),
                false => class.union(other, self.text.file.line, self.warnings),
            };
        }
        Err(self.too_deep())
    }

    fn listed(&mut self) -> Read<Listed> {
        let class = Listed::read(&mut self.text, self.flags.any_case)?;
        self.warnings.extend(class.multibyte.map(|c| {
            self.text.mistake(format!(
                "a class holds single bytes, in flex and in the spec, so this one has the {} bytes \
                 of `{c}` and not that character; for characters, drop the `b` of `re(b\"…\")` and \
                 write the class again",
                c.len_utf8()
            ))
        }));
        Ok(class)
    }

    fn sees_count(&self) -> bool {
        self.text.peek() == b'{' && self.text.peek_at(1).is_ascii_digit()
    }

    fn sees_operator(&self) -> bool {
        matches!(self.text.peek(), b'*' | b'+' | b'?') || self.sees_count() && !self.is_posix()
    }

    /// Applies the operator that comes next.
    fn repeat(&mut self, operand: Regex) -> Read<Regex> {
        if self.sees_count() {
            return self.count(operand);
        }
        match self.text.take() {
            Some(b'*') => self.repeated(operand, 0, None),
            Some(b'+') => self.repeated(operand, 1, None),
            _ => self.repeated(operand, 0, Some(1)),
        }
    }

    fn count(&mut self, operand: Regex) -> Read<Regex> {
        self.text.take();
        let min = self.text.number(10, usize::MAX).unwrap_or(0);
        let max = if self.text.eat(",") { self.text.number(10, usize::MAX) } else { Some(min) };
        let mistake: String = match max.unwrap_or(min) {
            _ if !self.text.eat("}") => "a count looks like `{2}`, `{2,}` or `{2,5}`".into(),
            0 => "flex allows no count of `{0}`, `{0,}` or `{0,0}`".into(),
            most if most < min => "this count runs backwards".into(),
            most if most > limits::REPETITION => {
                format!("this count is over the limit of {}", limits::REPETITION)
            }
            _ => return self.repeated(operand, min, max),
        };
        Err(self.text.mistake(mistake))
    }

    fn repeated(&self, operand: Regex, min: u32, max: Option<u32>) -> Read<Regex> {
        if operand.depth() >= limits::PATTERN_DEPTH {
            return Err(self.too_deep());
        }
        Ok(Regex::Repeat { operand: Box::new(operand), min, max })
    }

    fn too_deep(&self) -> Remark {
        self.text.mistake("this pattern nests deeper than a spec can")
    }

    fn stray_blank(&self) -> Remark {
        self.text.mistake(match self.text.is_in_file() {
            true => "a blank ends this pattern before its `(` is closed",
            false => "a blank outside quotes ends the pattern, so a definition can have no comment",
        })
    }
}
