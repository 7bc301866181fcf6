//! What a regex may say and seldom means: slips, and the habits of flex, Perl and logos.

use super::flags::{Flags, Scope};
use super::suspect_classes::ONE_BACKSLASH;
use super::{Reference, RegexDiagnostic, range, suspect_classes};
use crate::collections::Collect;
use crate::lint::Lint;
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, HexLiteralKind, LiteralKind};
use std::collections::HashMap;
use std::ops::Range;

/// One walk over the syntax tree, which knows the flags at each place.
pub(super) struct Linter<'t> {
    text: &'t str,
    /// The end of each `{NAME}`, by its start.
    reference_ends: &'t HashMap<usize, usize>,
    /// It is written `re(b"…")`.
    is_bytes: bool,
    input_is_str: bool,
    pub references: Vec<Reference>,
    pub suspects: Vec<RegexDiagnostic>,
    /// The flags, but for `i`, that would change the regex if they reached it from outside.
    pub changed_by: Flags,
    /// The flags that it turns on or off anywhere.
    pub named: Flags,
}

impl<'t> Linter<'t> {
    pub fn of(
        ast: &Ast,
        text: &'t str,
        reference_ends: &'t HashMap<usize, usize>,
        is_bytes: bool,
        input_is_str: bool,
    ) -> Self {
        let mut linter = Self {
            text,
            reference_ends,
            is_bytes,
            input_is_str,
            references: Vec::new(),
            suspects: Vec::new(),
            changed_by: Flags::NONE,
            named: Flags::NONE,
        };
        if let Some(prefix) = ["<<EOF>>", "<INITIAL>"].into_iter().find(|p| text.starts_with(p)) {
            let help = "the end of input is the pattern `eof`, and a start condition is a `mode`";
            let message = format!("`{prefix}` is plain text here, unlike in flex");
            linter.suspect(Lint::ForeignSyntax, 0..prefix.len(), message, help);
        }
        linter.walk(ast, &mut Scope::default());
        linter
    }

    /// Notes the first of each kind, since a habit shows many times in one regex.
    fn note(&mut self, suspect: RegexDiagnostic) {
        if self.suspects.iter().all(|known| known.lint != suspect.lint) {
            self.suspects.push(suspect);
        }
    }

    fn suspect(&mut self, lint: Lint, at: Range<usize>, message: String, help: &str) {
        self.note(RegexDiagnostic::at(at, message).help(help).suspected(lint));
    }

    fn depends_on(&mut self, flags: Flags, scope: Scope) {
        let fixed = if self.is_bytes { scope.named.with(Flags::BYTES) } else { scope.named };
        self.changed_by = self.changed_by.with(flags.without(fixed));
    }

    fn walk(&mut self, ast: &Ast, scope: &mut Scope) {
        match ast {
            Ast::Flags(set) => {
                self.misplaced_flags(&set.span);
                scope.apply(&set.flags);
            }
            Ast::Group(group) => self.group(group, *scope),
            Ast::Repetition(repeat) => {
                self.possessive(repeat);
                self.walk(&repeat.ast, scope);
            }
            Ast::Alternation(either) => {
                self.spaced_bar(&either.asts, *scope);
                either.asts.iter().for_each(|part| self.walk(part, scope));
            }
            Ast::Concat(sequence) => {
                let mut is_in_quotes = false;
                for (index, part) in sequence.asts.iter().enumerate() {
                    // In `"[^"]*"="[^"]*"` the second quote closes a string.
                    if !is_in_quotes {
                        self.flex_quotes(part.span().start.offset);
                    }
                    is_in_quotes ^= matches!(part, Ast::Literal(literal) if literal.c == '"');
                    self.in_sequence(&sequence.asts[..index], &sequence.asts[index..], *scope);
                    self.walk(part, scope);
                }
            }
            Ast::Literal(literal) => {
                if literal.kind == LiteralKind::Verbatim
                    && (literal.c.is_whitespace() || literal.c == '#')
                {
                    self.depends_on(Flags::VERBOSE, *scope);
                }
                self.byte_escape(literal, *scope);
            }
            Ast::Dot(_) => self.depends_on(Flags::DOT_ALL.with(Flags::BYTES), *scope),
            Ast::ClassPerl(_) => self.depends_on(Flags::BYTES, *scope),
            Ast::ClassBracketed(class) => {
                if class.negated {
                    self.depends_on(Flags::BYTES, *scope);
                }
                self.class(class, *scope);
            }
            Ast::Empty(_) | Ast::Assertion(_) | Ast::ClassUnicode(_) => {}
        }
        self.named = self.named.with(scope.named);
    }

    fn group(&mut self, group: &ast::Group, mut scope: Scope) {
        let start = group.span.start.offset;
        if let (Some(&end), Some(index)) = (self.reference_ends.get(&start), group.capture_index())
        {
            self.references.push(Reference { index, at: start..end, flags: scope.on });
            return;
        }
        if let Some(flags) = group.flags() {
            scope.apply(flags);
        }
        self.walk(&group.ast, &mut scope);
    }

    fn class(&mut self, class: &ast::ClassBracketed, scope: Scope) {
        if let Some(suspect) = suspect_classes::check(class, self.text, scope) {
            self.note(suspect);
        }
        self.class_set(&class.kind, scope);
    }

    fn class_set(&mut self, set: &ClassSet, scope: Scope) {
        if let ClassSet::BinaryOp(operation) = set {
            self.class_set(&operation.lhs, scope);
            self.class_set(&operation.rhs, scope);
        }
        for item in suspect_classes::items(set) {
            match item {
                ClassSetItem::Literal(literal) => self.byte_escape(literal, scope),
                ClassSetItem::Range(range) => self.byte_range(range, scope),
                ClassSetItem::Perl(_) => self.depends_on(Flags::BYTES, scope),
                ClassSetItem::Bracketed(inner) => self.class(inner, scope),
                _ => {}
            }
        }
    }

    /// The byte that `\x80` to `\xFF` looks like, where it is a character.
    fn seeming_byte(&self, literal: &ast::Literal, scope: Scope) -> Option<u8> {
        let is_escape = literal.kind == LiteralKind::HexFixed(HexLiteralKind::X);
        let is_character = !self.is_bytes && !scope.named.has(Flags::BYTES);
        u8::try_from(literal.c).ok().filter(|byte| is_escape && is_character && !byte.is_ascii())
    }

    fn byte_escape(&mut self, literal: &ast::Literal, scope: Scope) {
        let Some(byte) = self.seeming_byte(literal, scope) else { return };
        self.depends_on(Flags::BYTES, scope);
        if !self.input_is_str {
            let message = format!(
                "`\\x{byte:02X}` is the character U+00{byte:02X} here, which is two bytes in the input"
            );
            let help = format!(
                "for the byte write the regex as `re(br\"…\")`; for the character write `\\u{{{byte:X}}}`"
            );
            self.suspect(Lint::ByteEscape, range(&literal.span), message, &help);
        }
    }

    fn byte_range(&mut self, bytes: &ast::ClassSetRange, scope: Scope) {
        let ends = [self.seeming_byte(&bytes.start, scope), self.seeming_byte(&bytes.end, scope)];
        if self.input_is_str && ends == [Some(0x80), Some(0xFF)] {
            let message = "this range holds the characters U+0080 to U+00FF, not all past ASCII";
            let help = "any character past ASCII is `\\u{80}-\\u{10FFFF}`";
            self.suspect(Lint::ByteEscape, range(&bytes.span), message.into(), help);
        }
        self.byte_escape(&bytes.start, scope);
        self.byte_escape(&bytes.end, scope);
    }

    /// Looks at the first of `rest`, with its neighbours.
    fn in_sequence(&mut self, before: &[Ast], rest: &[Ast], scope: Scope) {
        let start = rest[0].span().start.offset;
        self.encoded_character(rest, scope);
        if let [b'\\', b'\\', b'd' | b's' | b'w', b'+' | b'*', ..] = self.text.as_bytes()[start..] {
            let message = "this matches a backslash and then a letter, and is no class".into();
            self.suspect(Lint::ForeignSyntax, start..start + 3, message, ONE_BACKSLASH);
        } else if start == 0 && self.text.starts_with("/*") && self.text.ends_with("*/") {
            let message = "this matches any number of slashes, and no star".into();
            let help = "a comment is `\"/*\" + until(\"*/\")`";
            self.suspect(Lint::ForeignSyntax, 0..2, message, help);
        } else if let [dot, next, ..] = rest
            && is_one_dot(dot)
            && self.is_digits(next)
            && before.last().is_none_or(|last| self.is_digits(last))
        {
            let message = "this `.` matches any character, and it stands among digits".into();
            self.suspect(Lint::BareDot, start..start + 1, message, "for a point write `\\.`");
        }
    }

    /// An operator in quotes at `start`. A word in quotes may be a key of JSON.
    fn flex_quotes(&mut self, start: usize) {
        const OPERATORS: &str = ". // /* */ + - = == != <= >= << >> && ++ -- -> => := :: 0x";
        let Some(inside) = self.text[start..].strip_prefix('"') else { return };
        let is_quoted =
            |sign: &&str| inside.strip_prefix(sign).is_some_and(|rest| rest.starts_with('"'));
        if let Some(sign) = OPERATORS.split(' ').find(is_quoted) {
            let message = "these quotes match quotes, unlike in flex".into();
            let help = format!("join a literal to the regex: `re(\"…\") + \"{sign}\" + re(\"…\")`");
            self.suspect(Lint::ForeignSyntax, start..start + sign.len() + 2, message, &help);
        }
    }

    /// `\xC3\xA9` is how flex is told of `é`.
    fn encoded_character(&mut self, parts: &[Ast], scope: Scope) {
        let byte = |part: &Ast| match part {
            Ast::Literal(literal) => self.seeming_byte(literal, scope),
            _ => None,
        };
        let bytes: Vec<u8> = parts.iter().take(4).map_while(byte).collect_vec();
        let meant = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        if let (Some(meant), true) = (meant, self.input_is_str) {
            let count = meant.len_utf8();
            let at = parts[0].span().start.offset..parts[count - 1].span().end.offset;
            let message = format!("these escapes are {count} characters, not the bytes of one");
            self.suspect(
                Lint::ByteEscape,
                at,
                message,
                &format!("write `{}`", meant.escape_unicode()),
            );
        }
    }

    fn is_digits(&self, ast: &Ast) -> bool {
        let Ast::Repetition(repeat) = ast else { return false };
        let written = &self.text[range(repeat.ast.span())];
        let is_named = written.starts_with('{') && written.to_ascii_lowercase().contains("digit");
        is_named || ["[0-9]", "[0-9_]", "\\d", "[[:digit:]]"].contains(&written)
    }

    fn possessive(&mut self, repeat: &ast::Repetition) {
        if matches!(*repeat.ast, Ast::Repetition(_))
            && repeat.op.kind == ast::RepetitionKind::OneOrMore
        {
            let message = "this `+` repeats a repetition; it is not possessive, as in Perl".into();
            let help = "the longest match needs no such mark, so leave it out; for a plus sign write `\\+`";
            self.suspect(Lint::ForeignSyntax, range(&repeat.op.span), message, help);
        }
    }

    /// `\((?:[^()]|(?R))*\)`, `select(?i)`
    fn misplaced_flags(&mut self, span: &ast::Span) {
        let at = range(span);
        if at.start > 0 && &self.text[at.clone()] == "(?R)" {
            let message =
                "`(?R)` is a flag about line ends; it does not recurse, as in Perl".into();
            self.suspect(Lint::ForeignSyntax, at, message, "lex nested text with a mode");
        } else if at.end == self.text.len() {
            let message = "flags hold for what follows them, and nothing follows these".into();
            self.suspect(Lint::NoEffect, at, message, "put them at the start");
        }
    }

    /// `if | else`
    fn spaced_bar(&mut self, alternatives: &[Ast], scope: Scope) {
        let is_space = |part: Option<&Ast>| matches!(part, Some(Ast::Literal(literal)) if literal.c == ' ' && literal.kind == LiteralKind::Verbatim);
        for pair in alternatives.windows(2).filter(|_| !scope.on.has(Flags::VERBOSE)) {
            if let [Ast::Concat(left), Ast::Concat(right)] = pair
                && is_space(left.asts.last())
                && is_space(right.asts.first())
            {
                let at = left.span.end.offset - 1..right.span.start.offset + 1;
                let message = "the spaces round this `|` must be in the input too".into();
                let help = "take them out, or start the regex with `(?x)`";
                self.suspect(Lint::ForeignSyntax, at, message, help);
            }
        }
    }
}

/// `.` or `.?`
fn is_one_dot(ast: &Ast) -> bool {
    match ast {
        Ast::Repetition(repeat) => {
            repeat.op.kind == ast::RepetitionKind::ZeroOrOne && is_one_dot(&repeat.ast)
        }
        other => matches!(other, Ast::Dot(_)),
    }
}
