//! A token list on a large file: making it, holding it, and following edits.

use crate::inputs::Input;
use crate::lexers::C;
use crate::race::{Race, over, row, table, timed};
use std::time::Instant;

#[allow(dead_code)]
mod c {
    include!(concat!(env!("OUT_DIR"), "/c_incremental.rs"));
}

/// Edits are spread evenly over the text.
const EDITS: usize = 2_001;

/// A list beside its text.
struct Document {
    text: String,
    list: c::TokenList,
}

impl Document {
    fn new(text: &str) -> Self {
        Self { text: text.into(), list: c::Token::list(text) }
    }

    /// The seconds that the list takes to follow an insertion, which is then taken back.
    fn insert(&mut self, at: usize, inserted: &str) -> f64 {
        self.text.insert_str(at, inserted);
        let start = Instant::now();
        self.list.edit(&self.text, at..at, inserted.len()).expect("an edit that fits");
        let seconds = start.elapsed().as_secs_f64();
        self.text.replace_range(at..at + inserted.len(), "");
        self.list.edit(&self.text, at..at + inserted.len(), 0).expect("an edit that fits");
        seconds
    }

    fn assert_right(&self) {
        let fresh =
            c::Token::lexer(&self.text).map(|(token, span)| (token.map(|it| it.kind()), span));
        assert!(self.list.iter().eq(fresh), "the list and the lexer disagree");
    }
}

fn median(seconds: impl Iterator<Item = f64>) -> f64 {
    let mut seconds: Vec<_> = seconds.collect();
    seconds.sort_by(f64::total_cmp);
    seconds[seconds.len() / 2]
}

/// The process's resident memory, where the system tells it as Linux does.
fn resident_bytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?;
    Some(1024.0 * line.split_whitespace().next()?.parse::<f64>().ok()?)
}

fn bytes_an_item(text: &str) -> Option<f64> {
    let lists = || [(); 20].map(|()| c::Token::list(text));
    // These use up what the allocator has kept from earlier work.
    let _ballast = lists();
    let before = resident_bytes()?;
    let measured = lists();
    let items: usize = measured.iter().map(c::TokenList::len).sum();
    Some((resident_bytes()? - before) / items as f64)
}

pub fn all(inputs: &[Input]) {
    let text = inputs[0].text.as_str();
    let texts = [text];
    let race = Race::run(21, vec![over(C.lexgen.checksum, &texts), timed(|| c::Token::list(text))]);
    let lexing = race.seconds(0);
    let tenth = &text[..text.floor_char_boundary(text.len() / 10)];
    let [in_all, in_tenth] = [text, tenth].map(|text| {
        let mut document = Document::new(text);
        let places = (0..EDITS).map(|edit| text.floor_char_boundary(edit * text.len() / EDITS));
        let seconds = median(places.map(|at| document.insert(at, "x")));
        document.assert_right();
        seconds
    });
    // A comment ends where the next one does, so the worst place is a text with none.
    let [near, never] =
        [text.to_string(), text.replace("*/", "* /").replace("/*", "/ *")].map(|text| {
            let mut document = Document::new(&text);
            let at = text.find("\n#").map_or(0, |line_end| line_end + 1);
            document.text.push_str("*/");
            document
                .list
                .edit(&document.text, text.len()..text.len(), 2)
                .expect("an edit that fits");
            let seconds = median((0..5).map(|_| document.insert(at, "/*")));
            document.assert_right();
            seconds
        });

    table(
        &format!("A token list of {}", inputs[0].name),
        &["Work", "Microseconds", "Times lexing it all"],
    );
    let jobs = [
        ("Lexing it all", lexing),
        ("Making the list", race.seconds(1)),
        ("A one-letter edit", in_all),
        ("The same in its first tenth alone", in_tenth),
        ("Opening a comment at the top", near),
        ("The same, where it runs to the end of the file", never),
    ];
    for (name, seconds) in jobs {
        let share = if seconds < lexing / 2.0 {
            format!("1/{:.0}", lexing / seconds)
        } else {
            format!("{:.2}", seconds / lexing)
        };
        row(name, [format!("{:.1}", 1e6 * seconds), share]);
    }
    match bytes_an_item(text) {
        Some(bytes) => println!("\nThe list takes {bytes:.1} bytes an item."),
        None => println!("\nskipping the list's memory: there is no /proc/self/status"),
    }
}
