//! Formatting one file: all of a spec, or the `lexer!` blocks of Rust source.

use super::outline;
use super::printer::{Gap, Printer};
use super::rustfmt::Rustfmt;
use super::tokens::{self, Token};
use lexgen_core::Diagnostics;
use lexgen_core::internals::{Block, Files, blocks};
use lexgen_diagnostic::Diagnostic;
use proc_macro2::{Span, TokenStream, TokenTree};
use std::ops::Range;

/// New text for a stretch of a file whose lines end in LF.
struct Edit {
    range: Range<usize>,
    text: String,
}

/// The formatted text of the file that holds `bytes`. It makes spans, so call it within `apart`.
///
/// # Errors
///
/// The first mistake in the syntax of a spec.
pub fn format(name: &str, bytes: &[u8], rustfmt: &mut Rustfmt) -> Result<String, Diagnostics> {
    /// A comment that has moved may change the layout once more.
    const PASSES: usize = 8;
    let mut text = pass(name, bytes, rustfmt)?;
    if text.as_bytes() != bytes {
        for _ in 1..PASSES {
            let again = pass(name, text.as_bytes(), rustfmt)?;
            if std::mem::replace(&mut text, again) == text {
                break;
            }
        }
    }
    Ok(text)
}

fn pass(name: &str, bytes: &[u8], rustfmt: &mut Rustfmt) -> Result<String, Diagnostics> {
    let mut files = Files::new(None);
    let whole = files.add(name, bytes)?;
    let refuse = |diagnostic: Box<Diagnostic>| Diagnostics::new(&files, vec![*diagnostic]);
    let source = &files.sources[0].text;
    let tokens = tokens::tokenize(source).expect("the file is made of tokens");
    // Like `cargo fmt`, this has nothing to say of a Rust file with no spec in it.
    let blocks = blocks(&whole, name).map(Some).unwrap_or_default();
    let mut specs = Vec::new();
    if blocks.as_ref().is_some_and(Vec::is_empty) {
        specs.push((None, parse(whole).map_err(refuse)?));
    }
    for block in blocks.iter().flatten().filter(|block| !is_skipped(block)) {
        let items = parse(block.body.stream()).map_err(refuse)?;
        specs.push((Some(block.body.span_open()), items));
    }
    let edits = loop {
        let edit = |(opener, items): &(_, Vec<_>)| lay_out(&tokens, *opener, items, rustfmt);
        let edits: Vec<_> = specs.iter().map(edit).collect();
        if !rustfmt.ask() {
            break edits;
        }
    };
    if !edits.iter().all(|edit| tokens::are_alike(&source[edit.range.clone()], &edit.text)) {
        let diagnostic =
            Diagnostic::new(Span::call_site(), "formatting would change more than layout");
        let help = "this is a fault of lexgen's; `#[rustfmt::skip]` keeps an item as it is";
        return Err(refuse(Box::new(diagnostic.help(help))));
    }
    Ok(apply(&String::from_utf8_lossy(bytes), &edits))
}

/// The outline of a spec. For a mistake, the spec's own reader mostly has the better words.
fn parse(spec: TokenStream) -> Result<Vec<outline::Item>, Box<Diagnostic>> {
    outline::parse(spec.clone()).map_err(|mistake| {
        let mut diagnostics = Vec::new();
        lexgen_spec::read::read(spec, &mut Files::new(None), &mut diagnostics);
        let start = |diagnostic: &Diagnostic| diagnostic.place.first.byte_range().start;
        let is_same = |diagnostic: &Diagnostic| start(diagnostic).abs_diff(start(&mistake)) <= 1;
        diagnostics.into_iter().find(is_same).map_or(mistake, Box::new)
    })
}

/// Whether the call of the macro has `#[rustfmt::skip]`.
fn is_skipped(block: &Block) -> bool {
    let before = block.neighbours[..block.index].iter().rev();
    let mut attributes = before.map_while(|token| match token {
        TokenTree::Group(group) if group.delimiter() != proc_macro2::Delimiter::Bracket => None,
        TokenTree::Punct(sign) if sign.as_char() == ';' => None,
        other => Some(other.to_string().replace(' ', "")),
    });
    attributes.any(|text| text == "[rustfmt::skip]")
}

/// Lays out the spec inside the bracket `opener`, or with none the whole file.
fn lay_out(
    tokens: &[Token<'_>],
    opener: Option<Span>,
    items: &[outline::Item],
    rustfmt: &mut Rustfmt,
) -> Edit {
    let Some(start) = opener.map(|opener| opener.byte_range().start) else {
        let mut printer = Printer::new(tokens, rustfmt.style, 0, 0);
        printer.items(items, 0, rustfmt);
        printer.lead(Gap::Entry(0));
        printer.text.truncate(printer.text.trim_end_matches('\n').len());
        printer.new_line(0, false);
        return Edit { range: 0..tokens[tokens.len() - 1].start, text: printer.finish() };
    };
    let open = tokens.partition_point(|token| token.start < start);
    let mut printer = Printer::new(tokens, rustfmt.style, open, 0);
    let indent = printer.old_indent();
    printer.put(Gap::Tight);
    printer.items(items, indent + printer.style.tab_spaces, rustfmt);
    printer.put(Gap::Closing(indent));
    Edit { range: start..tokens[tokens[open].last].start + 1, text: printer.finish() }
}

/// Makes the edits in the file as it was saved. They get the line ends of its first line, and all
/// else stays as it is, a byte order mark too.
fn apply(saved: &str, edits: &[Edit]) -> String {
    let mut rest = saved.trim_start_matches('\u{FEFF}');
    let mut text = saved[..saved.len() - rest.len()].to_owned();
    let is_crlf = saved.split_once('\n').is_some_and(|(line, _)| line.ends_with('\r'));
    // Takes as much as has this length with LF for CRLF.
    let mut take = |length: usize| {
        let step = |at: usize, _| at + 1 + usize::from(rest.as_bytes()[at..].starts_with(b"\r\n"));
        let taken;
        (taken, rest) = rest.split_at((0..length).fold(0, step));
        taken
    };
    let mut done = 0;
    for Edit { range, text: new } in edits {
        text += take(range.start - done);
        take(range.len());
        text += &new.replace('\n', if is_crlf { "\r\n" } else { "\n" });
        done = range.end;
    }
    text + rest
}
