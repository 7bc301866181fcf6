//! Refusing tokens that would overflow the stack of a recursive parser.

use super::{Parsed, fail};
use lexgen_compile::limits;
use lexgen_diagnostic::Diagnostic;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Keywords after which the parser goes one level down.
const OPENING_WORDS: [&str; 17] = [
    "async", "become", "box", "break", "dyn", "fn", "for", "if", "impl", "let", "match", "move",
    "mut", "ref", "return", "while", "yield",
];

/// An upper estimate of how deep a parser is, within one group.
#[derive(Clone, Copy, Default)]
struct Depth {
    /// Prefix operators and keywords whose operand has not ended.
    prefixes: usize,
    /// `<` and closures, which a comma does not end.
    lists: usize,
    assignments: usize,
    /// Operators since the last comma. They parse in a loop, but make a deep tree.
    operators: usize,
    /// In a `use`, each segment of a path holds the rest.
    in_use: bool,
    /// Between the bars of a closure.
    in_parameters: bool,
    after_operand: bool,
    after_literal: bool,
    after_braces: bool,
    last_sign: char,
    sign_after_operand: bool,
}

impl Depth {
    fn levels(self) -> usize {
        self.prefixes + self.lists + self.assignments
    }

    fn read(&mut self, token: &TokenTree) {
        let before = *self;
        self.after_operand = true;
        self.after_literal = false;
        self.after_braces = false;
        self.last_sign = ' ';
        match token {
            TokenTree::Literal(_) => self.after_literal = true,
            TokenTree::Group(group) => {
                self.after_braces = group.delimiter() == Delimiter::Brace;
                self.after_literal = group.delimiter() == Delimiter::Parenthesis;
                self.operators += 1;
            }
            TokenTree::Ident(word) => {
                let word = word.to_string();
                if before.after_braces {
                    // An item or a statement has ended, or one link of an `else if` chain.
                    let operators =
                        if word == "else" || word == "as" { before.operators } else { 0 };
                    *self = Self { operators, after_operand: true, ..Self::default() };
                }
                self.operators += usize::from(word == "as");
                self.in_use |= word == "use";
                if OPENING_WORDS.contains(&word.as_str()) {
                    self.assignments += 1;
                    self.after_operand = false;
                }
            }
            TokenTree::Punct(sign) => {
                self.after_operand = sign.as_char() == '?';
                self.last_sign = sign.as_char();
                self.sign(sign.as_char(), before);
                self.sign_after_operand = before.after_operand;
            }
        }
    }

    fn sign(&mut self, sign: char, before: Self) {
        match sign {
            ';' => *self = Self::default(),
            '#' if before.after_braces => *self = Self::default(),
            ',' => {
                *self = Self {
                    lists: before.lists,
                    in_use: before.in_use,
                    in_parameters: before.in_parameters,
                    ..Self::default()
                }
            }
            // No type or closure has `=>`, so this is an arm or a rule.
            '>' if before.last_sign == '=' => *self = Self::default(),
            '>' if before.last_sign == '-' => self.assignments += 1,
            '>' => self.lists = before.lists.saturating_sub(1),
            // After an operand, `<<` is a shift.
            '<' if before.last_sign == '<' && before.sign_after_operand => {
                self.lists = before.lists.saturating_sub(1);
                self.operators += 1;
            }
            '<' if !before.after_literal => self.lists += 1,
            '=' if before.last_sign == '.' => {}
            '|' if before.in_parameters => {
                self.in_parameters = false;
                self.last_sign = ' ';
            }
            '|' if !before.after_operand && before.last_sign != '|' => {
                self.lists += 1;
                self.in_parameters = true;
            }
            '=' | '@'
                if !matches!(before.last_sign, '=' | '!' | '<' | '>') || before.prefixes > 0 =>
            {
                self.assignments += 1
            }
            ':' if before.in_use && before.last_sign == ':' => self.assignments += 1,
            '#' | '\'' | ':' | '=' => {}
            _ if before.after_operand => {
                self.prefixes = 0;
                self.operators += 1;
            }
            _ => self.prefixes += 1,
        }
    }
}

/// Checks the size of a whole spec and the depth of its brackets.
pub fn check(tokens: &TokenStream) -> Parsed<()> {
    let mut open = vec![tokens.clone().into_iter()];
    let mut count = 0;
    while let Some(group) = open.last_mut() {
        let Some(token) = group.next() else {
            open.pop();
            continue;
        };
        count += 1;
        if count > limits::SPEC_TOKENS {
            return fail(Diagnostic::new(
                token.span(),
                format!("the spec has more than {} tokens", limits::SPEC_TOKENS),
            ));
        }
        if let TokenTree::Group(group) = token {
            if open.len() > limits::NESTING {
                return fail(too_deep(group.span_open()));
            }
            open.push(group.stream().into_iter());
        }
    }
    Ok(())
}

fn too_deep(span: proc_macro2::Span) -> Diagnostic {
    Diagnostic::new(span, format!("this nests deeper than the limit of {}", limits::NESTING))
        .help("move the inner parts to constants or functions of their own")
}

/// Checks the Rust code that starts at `cursor`, as far as one item, type or expression can reach.
pub fn check_rust(mut cursor: syn::buffer::Cursor<'_>) -> Parsed<()> {
    let mut depth = Depth::default();
    while let Some((token, rest)) = cursor.token_tree() {
        let before = depth;
        visit(&token, &mut depth, 0)?;
        let ends = match &token {
            TokenTree::Punct(sign) => match sign.as_char() {
                ',' => depth.lists == 0,
                '#' => before.after_braces,
                sign => sign == ';',
            },
            TokenTree::Ident(word) => before.after_braces && word != "else" && word != "as",
            _ => false,
        };
        if ends {
            break;
        }
        cursor = rest;
    }
    Ok(())
}

/// Reads one token, and gives how many operators deep the tree is there.
fn visit(token: &TokenTree, depth: &mut Depth, outer: usize) -> Parsed<usize> {
    // The arguments of a macro are not parsed, so their depth does not count.
    let is_parsed = !(depth.last_sign == '!' && depth.sign_after_operand);
    depth.read(token);
    let levels = outer + depth.levels();
    if levels > 2 * limits::NESTING {
        return fail(too_deep(token.span()));
    }
    let mut inside = 0;
    if let (TokenTree::Group(group), true) = (token, is_parsed) {
        let mut inner = Depth { in_use: depth.in_use, ..Depth::default() };
        for token in group.stream() {
            inside = inside.max(visit(&token, &mut inner, levels + 1)?);
        }
    }
    // The brackets can be at the bottom of the chain before them, as after `else`, or of the one
    // after them, as in `(a + b) + c`.
    let height = depth.operators + inside;
    depth.operators = depth.operators.max(inside);
    if height > limits::OPERATORS {
        let message =
            format!("this expression has more than {} operators in a row", limits::OPERATORS);
        return fail(
            Diagnostic::new(token.span(), message).help("split it into several statements"),
        );
    }
    Ok(height)
}
