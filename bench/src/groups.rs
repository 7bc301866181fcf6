//! The access log example beside the regex crate, each turning the same lines into the same fields.

use crate::race::{Race, row, table, timed};
use example_access_log::Line;
use regex::{CaptureLocations, Regex};
use std::fmt::Write;
use std::hint::black_box;

/// The example's pattern, with its constants written out and no group that is not read.
const ENTRY: &str = concat!(
    r#"^(?<client>[^ \r\n]+) [^ \r\n]+ (?<user>[^ \r\n]+) \[(?<time>[^\]\r\n]+)\] "#,
    r#""(?:(?<method>[A-Z]+) (?<path>(?:[^ "\\\r\n]|\\.)+) HTTP/[0-9.]+|(?:[^"\\\r\n]|\\.)*)" "#,
    r#"(?<status>[0-9]{3}) (?:(?<bytes>[0-9]+)|-)"#,
    r#"(?: "(?<referrer>(?:[^"\\\r\n]|\\.)*)" "(?<agent>(?:[^"\\\r\n]|\\.)*)")?$"#,
);

/// What a user of the regex crate would write to let it take its one-pass engine. It refuses a
/// request that is not HTTP, and the log here has none.
fn one_pass_entry() -> String {
    ENTRY.replace(r#"|(?:[^"\\\r\n]|\\.)*)" "#, r#")" "#)
}

/// A made-up log in the combined format, whose fields vary in length as real ones do.
fn log(lines: usize) -> String {
    const AGENTS: [&str; 4] = [
        "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0.0.0 Safari/537.36",
        "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
        "Mozilla/5.0 (compatible; ExampleBot/2.1; +https://example.org/bot.html)",
        "curl/8.5.0",
    ];
    const FOLDERS: [&str; 6] = ["api", "v2", "static", "images", "users", "2025-03-report"];
    let mut seed = 1u64;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as usize % bound
    };
    let mut log = String::new();
    for line in 0..lines {
        let client = [(); 4].map(|()| below(256).to_string()).join(".");
        let user = ["-", "-", "-", "ada"][below(4)];
        let time = format!("03/Mar/2025:09:{:02}:{:02} +0100", line / 60 % 60, line % 60);
        let method = ["GET", "GET", "GET", "POST"][below(4)];
        let path: String = (0..1 + below(4)).map(|_| format!("/{}", FOLDERS[below(6)])).collect();
        let (status, bytes) = match below(8) {
            0 => (304, "-".into()),
            size => (200, below(10usize.pow(size as u32)).to_string()),
        };
        let referrer =
            ["-", "https://example.org/", "https://example.com/search?q=lexer"][below(3)];
        let agent = AGENTS[below(4)];
        let request = format!("{method} {path} HTTP/1.1");
        writeln!(
            log,
            r#"{client} - {user} [{time}] "{request}" {status} {bytes} "{referrer}" "{agent}""#
        )
        .expect("a string takes any text");
    }
    log
}

fn entry<'s>(regex: &Regex, found: &mut CaptureLocations, line: &'s str) -> Option<Line<'s>> {
    regex.captures_read(found, line)?;
    let group = |index| found.get(index).map(|(start, end)| &line[start..end]);
    Some(Line::Entry {
        client: group(1)?,
        user: group(2)?,
        time: group(3)?,
        method: group(4),
        path: group(5),
        status: group(6)?.parse().ok()?,
        bytes: group(7).map(str::parse).transpose().ok()?,
        referrer: group(8),
        agent: group(9),
    })
}

fn by_regex<'s>(regex: &Regex, lines: &[&'s str]) -> impl Iterator<Item = Option<Line<'s>>> {
    let mut found = regex.capture_locations();
    lines.iter().map(move |line| entry(regex, &mut found, line))
}

fn by_lexgen(log: &str) -> impl Iterator<Item = Option<Line<'_>>> {
    Line::lexer(log).map(|(line, _)| line.ok())
}

fn consume<T>(entries: impl Iterator<Item = T>) -> usize {
    entries.map(black_box).count()
}

/// The regex crate is handed the lines ready cut, and lexgen has to find them.
pub fn race() {
    let log = log(50_000);
    let lines: Vec<_> = log.lines().collect();
    table(
        "An access log into fields",
        &["The regex", "Its `captures_read`, MB/s", "lexgen, MB/s", "Ratio"],
    );
    for (name, pattern) in [("The same pattern", ENTRY.into()), ("Made one-pass", one_pass_entry())]
    {
        let regex = Regex::new(&pattern).expect("a regex");
        assert!(by_lexgen(&log).all(|entry| entry.is_some()), "a line is no entry");
        assert!(
            by_lexgen(&log).eq(by_regex(&regex, &lines)),
            "the fields differ, so nothing is timed"
        );
        let runners = vec![
            timed(|| consume(by_regex(&regex, black_box(&lines)))),
            timed(|| consume(by_lexgen(black_box(&log)))),
        ];
        let race = Race::run(Race::rounds_for(log.len()), runners);
        row(name, [race.speed(0, log.len()), race.speed(1, log.len()), race.ratio(1, 0)]);
    }
}
