//! `%option` lines.

use super::Read;
use super::cursor::{Cursor, text_of};

/// The options that change what is matched.
#[derive(Clone, Copy, Default)]
pub(super) struct Options {
    pub caseless: bool,
    pub no_default: bool,
    /// Definitions are pasted without parentheses, and as for `posix_compat`.
    pub lex_compat: bool,
    /// A count repeats all that comes before it, and `(?` is nothing special.
    pub posix_compat: bool,
    pub seven_bit: bool,
}

/// The options that only concern the C. The last line is of versions after 2.6.4.
const SWITCHES: &str = "align always-interactive array backup batch bison-bridge bison-locations \
    c++ debug ecs fast full input interactive line main meta-ecs never-interactive perf-report \
    pointer read reentrant reject stack stdinit stdout unistd unput verbose warn yylineno yymore \
    yywrap yy_push_state yy_pop_state yy_top_state yy_scan_buffer yy_scan_bytes yy_scan_string \
    yyalloc yyrealloc yyfree yyget_debug yyset_debug yyget_extra yyset_extra yyget_leng yyget_text \
    yyget_lineno yyset_lineno yyget_in yyset_in yyget_out yyset_out yyget_lval yyset_lval \
    yyget_lloc yyset_lloc tables-verify ansi-definitions ansi-prototypes \
    rewrite yyget_column yyset_column yyinput yyunput yypanic yyread";

/// The same, for those that take a value.
const SETTINGS: &str = "extra-type outfile prefix yyclass header header-file tables-file \
    bufsize emit post-action pre-action user-init yydecl yylmax yyterminate";

impl Options {
    /// Reads what follows `%option`, to the end of the line.
    pub fn read(&mut self, cursor: &mut Cursor<'_>) -> Read<()> {
        loop {
            cursor.blanks();
            if cursor.eat("\n") {
                return Ok(());
            }
            let start = *cursor;
            let mut on = true;
            while cursor.eat("no") {
                on = !on;
            }
            let word = cursor.take_while(|c| c.is_ascii_alphanumeric() || b"_-+".contains(&c));
            let word = text_of(word).to_ascii_lowercase();
            let is_in = |list: &str| list.split(' ').any(|known| known == word);
            match word.as_str() {
                "caseless" | "case-insensitive" => self.caseless = on,
                "caseful" | "case-sensitive" => self.caseless = !on,
                "default" => self.no_default = !on,
                "lex-compat" => self.lex_compat = on,
                "posix-compat" => self.posix_compat = on,
                "7bit" => self.seven_bit = on,
                "8bit" => self.seven_bit = !on,
                _ if is_in(SWITCHES) => {}
                _ if is_in(SETTINGS) => value(cursor, &word)?,
                _ => {
                    let excerpt = start.excerpt();
                    let option = excerpt.split(' ').next().unwrap_or_default();
                    return Err(start.mistake(format!("flex has no option `{option}`")));
                }
            }
        }
    }
}

fn value(cursor: &mut Cursor<'_>, option: &str) -> Read<()> {
    cursor.blanks();
    let has_sign = cursor.eat("=");
    cursor.blanks();
    let has_value = if cursor.eat("\"") {
        cursor.take_while(|byte| byte != b'"' && byte != b'\n');
        cursor.eat("\"")
    } else {
        !cursor.take_while(|byte| byte.is_ascii_digit()).is_empty()
    };
    if has_sign && has_value {
        return Ok(());
    }
    Err(cursor.mistake(format!("this option needs a value in quotes: `{option}=\"…\"`")))
}
