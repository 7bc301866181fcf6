//! A recursive-descent parser that resolves variables and emits code as it goes.
//!
//! ```text
//! program    = { "fn" name "(" [ name { "," name } ] ")" block }
//! block      = "{" { statement } "}"
//! statement  = "let" name "=" expression ";" | "return" expression ";" | expression ";"
//!            | "while" expression block | "if" branches
//! branches   = expression block [ "else" ( "if" branches | block ) ]
//! expression = operand { operator operand }
//! operand    = number | string | ( "-" | "!" ) operand | "(" expression ")"
//!            | name | name "=" expression | name "(" [ expression { "," expression } ] ")"
//! ```

use crate::code::Instruction;
use crate::lexer::{Token, TokenKind as Kind};
use crate::tokens::Tokens;
use example_support::Mistake;

/// Deeper nesting is refused, so that no input overflows the call stack.
const MAX_DEPTH: usize = 200;

/// Only a whole expression may be an assignment, and it has this precedence.
const LOOSEST: u8 = 0;
/// A unary operator binds tighter than any binary one.
const TIGHTEST: u8 = u8::MAX;

type Parsed<T = ()> = Result<T, Mistake>;

/// Compiles a program, or gives its first mistake.
pub fn compile(source: &str) -> Parsed<Vec<Instruction<'_>>> {
    let tokens = Tokens::new(source)?;
    let mut parser = Parser { tokens, code: Vec::new(), variables: Vec::new(), depth: 0 };
    while parser.tokens.next.is_some() {
        parser.function()?;
    }
    Ok(parser.code)
}

fn precedence(operator: Kind) -> Option<u8> {
    match operator {
        Kind::Or => Some(1),
        Kind::And => Some(2),
        Kind::Eq | Kind::NotEq | Kind::Lt | Kind::LtEq | Kind::Gt | Kind::GtEq => Some(3),
        Kind::Plus | Kind::Minus => Some(4),
        Kind::Star | Kind::Slash | Kind::Percent => Some(5),
        _ => None,
    }
}

struct Parser<'s> {
    tokens: Tokens<'s>,
    code: Vec<Instruction<'s>>,
    /// The variables in scope, each at the index of its slot.
    variables: Vec<&'s str>,
    depth: usize,
}

impl Parser<'_> {
    fn function(&mut self) -> Parsed {
        self.tokens.expect(Kind::Fn)?;
        let name = self.tokens.expect(Kind::Name)?;
        self.variables.clear();
        let parameters = self.list(|parser| {
            parser.variables.push(parser.tokens.expect(Kind::Name)?);
            Ok(())
        })?;
        self.code.push(Instruction::Function(name, parameters));
        self.block()?;
        self.code.extend([Instruction::Number(0), Instruction::Return]);
        Ok(())
    }

    fn block(&mut self) -> Parsed {
        let outer = self.variables.len();
        self.tokens.expect(Kind::LBrace)?;
        while !matches!(self.tokens.next, None | Some(Token::RBrace)) {
            self.nested(Self::statement)?;
        }
        self.tokens.expect(Kind::RBrace)?;
        self.variables.truncate(outer);
        Ok(())
    }

    fn statement(&mut self) -> Parsed {
        if self.tokens.eat(Kind::If)? {
            return self.branches();
        } else if self.tokens.eat(Kind::While)? {
            let top = self.code.len();
            let exit = self.conditional_block()?;
            self.code.push(Instruction::Jump(top));
            self.land(exit);
            return Ok(());
        } else if self.tokens.eat(Kind::Let)? {
            let name = self.tokens.expect(Kind::Name)?;
            self.tokens.expect(Kind::Assign)?;
            self.expression(LOOSEST)?;
            self.code.push(Instruction::Store(self.variables.len()));
            self.variables.push(name);
        } else {
            let returns = self.tokens.eat(Kind::Return)?;
            self.expression(LOOSEST)?;
            self.code.push(if returns { Instruction::Return } else { Instruction::Drop });
        }
        self.tokens.expect(Kind::Semi).map(drop)
    }

    fn branches(&mut self) -> Parsed {
        let mut exits = Vec::new();
        loop {
            let skip = self.conditional_block()?;
            if !self.tokens.eat(Kind::Else)? {
                exits.push(skip);
                break;
            }
            exits.push(self.jump_ahead(Instruction::Jump));
            self.land(skip);
            if !self.tokens.eat(Kind::If)? {
                self.block()?;
                break;
            }
        }
        exits.into_iter().for_each(|exit| self.land(exit));
        Ok(())
    }

    /// Parses a condition and a block, and gives the jump that passes over the block.
    fn conditional_block(&mut self) -> Parsed<usize> {
        self.expression(LOOSEST)?;
        let skip = self.jump_ahead(Instruction::JumpIfZero);
        self.block().map(|()| skip)
    }

    /// Parses an expression whose operators have a precedence above `floor`.
    fn expression(&mut self, floor: u8) -> Parsed {
        self.nested(|parser| parser.operand(floor))?;
        while let Some(operator) = self.tokens.kind()
            && let Some(level) = precedence(operator).filter(|&level| level > floor)
        {
            self.tokens.advance()?;
            if let Kind::And | Kind::Or = operator {
                self.short_circuit(operator, level)?;
            } else {
                self.expression(level)?;
                self.code.push(Instruction::Binary(operator));
            }
        }
        Ok(())
    }

    /// Parses the right side of `&&` or `||`, which runs only if the left does not settle the value.
    fn short_circuit(&mut self, operator: Kind, level: u8) -> Parsed {
        self.code.push(Instruction::Duplicate);
        if operator == Kind::Or {
            self.code.push(Instruction::Unary(Kind::Not));
        }
        let settled = self.jump_ahead(Instruction::JumpIfZero);
        self.code.push(Instruction::Drop);
        self.expression(level).map(|()| self.land(settled))
    }

    fn operand(&mut self, floor: u8) -> Parsed {
        match self.tokens.next {
            Some(Token::Number(number)) => self.code.push(Instruction::Number(number)),
            Some(Token::Text(text)) => self.code.push(Instruction::Text(text)),
            Some(Token::Name(_)) => return self.named_operand(floor),
            Some(operator @ (Token::Minus | Token::Not)) => {
                self.tokens.advance()?;
                self.expression(TIGHTEST)?;
                self.code.push(Instruction::Unary(operator.kind()));
                return Ok(());
            }
            Some(Token::LParen) => {
                self.tokens.advance()?;
                self.expression(LOOSEST)?;
                return self.tokens.expect(Kind::RParen).map(drop);
            }
            _ => return Err(self.tokens.expected("an expression")),
        }
        self.tokens.advance()
    }

    fn named_operand(&mut self, floor: u8) -> Parsed {
        let (offset, name) = (self.tokens.offset(), self.tokens.expect(Kind::Name)?);
        if self.tokens.next == Some(Token::LParen) {
            let arguments = self.list(|parser| parser.expression(LOOSEST))?;
            self.code.push(Instruction::Call(name, arguments));
            return Ok(());
        }
        let Some(slot) = self.variables.iter().rposition(|&variable| variable == name) else {
            return Err(self.tokens.mistake(offset, format!("there is no variable `{name}`")));
        };
        if floor == LOOSEST && self.tokens.eat(Kind::Assign)? {
            self.expression(LOOSEST)?;
            self.code.push(Instruction::Store(slot));
        }
        self.code.push(Instruction::Load(slot));
        Ok(())
    }

    /// Parses `(item, item)`, and gives the number of items.
    fn list(&mut self, item: impl Fn(&mut Self) -> Parsed) -> Parsed<usize> {
        let mut count = 0;
        self.tokens.expect(Kind::LParen)?;
        while !self.tokens.eat(Kind::RParen)? {
            if count > 0 && !self.tokens.eat(Kind::Comma)? {
                return Err(self.tokens.expected("`,` or `)`"));
            }
            item(self)?;
            count += 1;
        }
        Ok(count)
    }

    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            let message = format!("this is nested more than {MAX_DEPTH} deep");
            return Err(self.tokens.mistake(self.tokens.offset(), message));
        }
        self.depth += 1;
        parse(self).map(|()| self.depth -= 1)
    }

    /// Emits a jump whose target `land` fills in, and gives its address.
    fn jump_ahead(&mut self, jump: fn(usize) -> Instruction<'static>) -> usize {
        self.code.push(jump(0));
        self.code.len() - 1
    }

    /// Points the jump at `address` to the next instruction.
    fn land(&mut self, address: usize) {
        let here = self.code.len();
        if let Instruction::Jump(to) | Instruction::JumpIfZero(to) = &mut self.code[address] {
            *to = here;
        }
    }
}
