//! Automata as text: which format an input is in, and the way out to each.

mod declaration;
mod jflap;
mod json;
mod lines;
mod marks;
mod moves;
mod signs;
mod table;

use super::info::shown;
use super::limits::check_bytes;
use super::{Automaton, Error, Reading};
use crate::automaton::Move;
use crate::chars::CharSet;
use crate::picture::{EPSILON, Edge, Node, Picture};
use itertools::Itertools;
use std::borrow::Cow;

/// A way to write an automaton. The pictures cannot be read back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A transition table, as textbooks print it.
    Table,
    /// One JSON object.
    Json,
    /// A `.jff` file for JFLAP.
    Jflap,
    /// A picture for Graphviz to lay out.
    Dot,
    /// A finished picture.
    Svg,
    /// A figure for LaTeX, which needs TikZ's `automata` library.
    Tikz,
}

impl Format {
    pub(super) fn draw(self, picture: &Picture) -> Result<String, Error> {
        match self {
            Self::Dot => Ok(picture.dot()),
            Self::Svg => picture.svg(),
            Self::Tikz => picture.tikz(),
            _ => Err(Error::invalid("a picture is DOT, SVG or TikZ")),
        }
    }
}

impl Reading {
    /// Reads a table, a list of moves, a JFLAP file or JSON, whichever the content is, in UTF-8 or
    /// in UTF-16 with a byte order mark.
    pub fn of_file(content: impl AsRef<[u8]>) -> Result<Self, Error> {
        let content = content.as_ref();
        check_bytes("the input", content.len())?;
        let text = &*decode(content)?;
        // A table may begin with the symbol `<` or `{`, so look one step further.
        let opening = text.trim_start();
        let after = |c| opening.strip_prefix(c);
        let begins_tag =
            |rest: &str| rest.starts_with(|c: char| c.is_alphabetic() || "?!".contains(c));
        if opening.is_empty() {
            Err(Error::invalid("the input is empty"))
        } else if ["<svg", "digraph {", "% Needs \\"].iter().any(|start| opening.starts_with(start))
        {
            Err(Error::invalid("this is a picture; only a table, a JFLAP file or JSON can be read"))
        } else if after('<').is_some_and(begins_tag) {
            jflap::read(text)
        } else if after('{').is_some_and(json::is_object) {
            json::read(text)
        } else {
            // The cells of a table can spell anything, even a move, so it gets the first try.
            table::read(text).or_else(|error| match moves::is_list(text) {
                true => moves::read(text),
                false => Err(moves::grammar_error(text).unwrap_or(error)),
            })
        }
    }
}

impl Automaton {
    /// Reads a file of any format, as [`Reading::of_file`] does, and drops the warnings.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// assert!(Automaton::read("state;a;b\n->p;p;q\n*q;;")?.accepts("aab"));
    /// let error = Automaton::read("state;a;b\n->p;p;r\n*q;;").unwrap_err();
    /// assert_eq!(error.to_string(), "line 2: unknown state `r` under `b`: no row has that name");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn read(content: impl AsRef<[u8]>) -> Result<Self, Error> {
        Ok(Reading::of_file(content)?.automaton)
    }

    /// Writes the automaton, every state of it. The same automaton always gives the same bytes.
    pub fn write(&self, format: Format) -> Result<String, Error> {
        let text = match format {
            Format::Table => table::write(self)?,
            Format::Json => json::write(self)?,
            Format::Jflap => jflap::write(self)?,
            Format::Dot | Format::Svg | Format::Tikz => format.draw(&self.picture())?,
        };
        check_output(&text)?;
        Ok(text)
    }

    fn picture(&self) -> Picture {
        let node = |state| Node {
            name: self.name(state).into(),
            caption: None,
            start: state == self.start,
            accepting: self.is_final(state),
        };
        let label = |arrow: &Move<CharSet>| arrow.on.as_ref().map_or(EPSILON.into(), shown);
        let edge = |parallel: &[Move<CharSet>]| Edge {
            from: parallel[0].from.index(),
            to: parallel[0].to.index(),
            label: parallel.iter().map(label).join(", "),
        };
        let arrows: Vec<_> = self.arrows().collect();
        let edges = arrows.chunk_by(|a, b| a.from == b.from && a.to == b.to).map(edge).collect();
        Picture { nodes: self.ids().map(node).collect(), edges }
    }
}

/// Writers call this as they go, since a small automaton with long names can make a huge text.
fn check_output(text: &str) -> Result<(), Error> {
    check_bytes("the output", text.len())
}

/// The text of a file in UTF-8, or in UTF-16 with a byte order mark.
///
/// # Errors
///
/// The first line that is not such text.
#[doc(hidden)]
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let (text, _, is_malformed) = encoding_rs::UTF_8.decode(bytes);
    let is_bad = |c| c == '\0' || is_malformed && c == char::REPLACEMENT_CHARACTER;
    let Some(index) = lines::split(&text).position(|line| line.contains(is_bad)) else {
        return Ok(text);
    };
    Err(Error::on_line(index + 1, "this is not UTF-8 text; save the file with the encoding UTF-8"))
}
