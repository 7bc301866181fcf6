//! The sections that time lexers.

use crate::foreign::{self, Tool};
use crate::inputs::{self, Input, shuffled};
use crate::lexers::{C, JSON, RUST, backup, errors, hopping, look, quoted};
use crate::race::{Race, assert_same, over, row, table, timed};
use peers::consumers::Contestant;
use std::io::{Read, Write};

/// Whole files, and then with a new lexer for each line.
pub fn logos(inputs: &[Input]) {
    table("Times the speed of logos", &["Input", "logos, MB/s", "Checksum", "Branching", "`fill`"]);
    let has_lines = |input: &&Input| input.text.lines().count() > input.text.len() / 200;
    let by_line = inputs.iter().filter(has_lines).map(|input| (input, true));
    for (Input { name, set, text }, by_line) in
        inputs.iter().map(|input| (input, false)).chain(by_line)
    {
        let mut texts: Vec<_> =
            if by_line { text.split_inclusive('\n').collect() } else { vec![text] };
        // After an unclosed quote logos goes on at another place. Only a line with an error may
        // differ, and is then left out.
        texts.retain(|text| {
            let ours = (set.lexgen.items)(text);
            !by_line || ours.iter().all(|item| item.0 != 0) || ours == (set.logos.items)(text)
        });
        texts
            .iter()
            .for_each(|text| assert_same(name, (set.lexgen.items)(text), (set.logos.items)(text)));
        let ours = [set.lexgen.checksum, set.fill];
        assert!(
            ours.iter().all(|run| run(&texts) == ours[0](&texts)),
            "{name}: our own ways disagree"
        );
        let runs =
            [set.logos.checksum, set.logos.branching, set.lexgen.branching].into_iter().chain(ours);
        let bytes = texts.iter().map(|text| text.len()).sum();
        let race = Race::run(Race::rounds_for(bytes), runs.map(|run| over(run, &texts)).collect());
        let ratios = [(3, 0), (2, 1), (4, 0)].map(|(runner, peer)| race.ratio(runner, peer));
        row(
            &format!("{name}{}", if by_line { ", by line" } else { "" }),
            [race.speed(0, bytes)].into_iter().chain(ratios),
        );
    }
}

pub fn c_tools(inputs: &[Input]) {
    table(
        "Beside re2c and flex, times the speed of logos",
        &["Input", "lexgen", "`small`", "re2c", "flex `-Cf`", "flex"],
    );
    for Input { name, set, text } in inputs {
        let (texts, items) = ([text.as_str()], (set.lexgen.items)(text));
        assert_same(name, items.clone(), (set.logos.items)(text));
        assert_same(name, items.clone(), (set.small.items)(text));
        let mut runners: Vec<_> =
            [set.logos, set.lexgen, set.small].map(|lexer| over(lexer.checksum, &texts)).into();
        let places = [Tool::Re2c, Tool::FlexFull, Tool::Flex].map(|tool| {
            runners.push(foreign::start(tool, set.spec, text, &items)?);
            Some(runners.len() - 1)
        });
        let race = Race::run(Race::rounds_for(text.len()), runners);
        row(
            name,
            [Some(1), Some(2)]
                .into_iter()
                .chain(places)
                .map(|place| place.map_or("-".into(), |place| race.ratio(place, 0))),
        );
    }
}

pub fn shapes(inputs: &[Input]) {
    table("Shapes of input", &["Input", "MB/s", "Times logos"]);
    let prose = |words: usize| {
        shuffled(&["the ", "lexer ", "reads ", "a ", "token, ", "and ", "then ", "stops. "], words)
    };
    let quoted_json = inputs.iter().find(|input| input.is_json()).map(|input| input.text.clone());
    let [c, rust, json] = [&C, &RUST, &JSON].map(|set| [set.lexgen, set.logos]);
    let (c, rust, json) = (&c[..], &rust[..], &json[..]);
    let shapes: [(&str, &[Contestant], Option<String>); 10] = [
        ("Strings of 1 MB", json, Some(format!("\"{}\",", prose(200_000)).repeat(4))),
        ("Comments of 1 MB", c, Some(format!("/* {} */ x;\n", prose(200_000)).repeat(4))),
        ("Comments of 5 KB", c, Some(format!("/* {} */ int x = 1;\n", prose(1_000)).repeat(800))),
        (
            "Non-ASCII strings",
            json,
            Some(shuffled(
                &["\"字句解析器\",", "\"λεκτική ανάλυση\",", "\"😀 лексер\",\n"],
                200_000,
            )),
        ),
        (
            "Non-ASCII names",
            rust,
            Some(shuffled(&["字句 ", "λέξη.", "лексер(", "größe)\n", "変数_1 = "], 400_000)),
        ),
        ("Minified JavaScript, as C", c, inputs::minified_javascript().map(|text| text.repeat(8))),
        ("One-byte tokens", json, Some(shuffled(&["[", "]", "{", "}", ":", ",", "0,"], 3_000_000))),
        ("Mostly errors", json, Some(prose(800_000))),
        ("A new mode every few tokens", &[quoted::LEXGEN], quoted_json),
        (
            "100 MB of C",
            c,
            Some(inputs[0].text.repeat(100_000_000usize.div_ceil(inputs[0].text.len()))),
        ),
    ];
    for (name, lexers, text) in shapes {
        let Some(text) = text else {
            row(name, ["-"; 2].map(String::from));
            continue;
        };
        let texts = [text.as_str()];
        let race = Race::run(
            Race::rounds_for(text.len()),
            lexers.iter().map(|lexer| over(lexer.checksum, &texts)).collect(),
        );
        // After an unclosed quote logos goes on at another place, and then they cannot be compared.
        let logos = lexers.get(1).filter(|logos| (logos.items)(&text) == (lexers[0].items)(&text));
        let beside_logos = logos.map_or("-".into(), |_| race.ratio(0, 1));
        row(name, [race.speed(0, text.len()), beside_logos]);
    }
}

pub fn worst() {
    const SIZE: usize = 12_000;
    table(
        "Worst cases, in milliseconds",
        &["Input", "12 KB", "120 KB", "Growth", "logos, 12 KB", "logos, 120 KB", "Growth"],
    );
    let cases = [
        ("`/* ` with no close", "/* ", "", C.lexgen, Some(C.logos)),
        ("`aaaa…` for `a` and `a*b`", "a", "", backup::LEXGEN, Some(peers::backup::LOGOS)),
        ("`aaaa…` for `a*b`, all errors", "a", "", errors::LEXGEN, Some(peers::errors::LOGOS)),
        ("A far look-ahead that holds", "a", "b", look::LEXGEN, None),
        ("A far look-ahead that fails", "c", "", look::LEXGEN, None),
        ("Back-up across changes of mode", "a", "", hopping::LEXGEN, None),
    ];
    for (name, unit, end, lexgen, logos) in cases {
        let [short, long] = [SIZE, 10 * SIZE].map(|size| unit.repeat(size / unit.len()) + end);
        logos
            .iter()
            .for_each(|logos| assert_same(name, (lexgen.items)(&short), (logos.items)(&short)));
        let cells = |lexer: Contestant, rounds| {
            let race = Race::run(
                rounds,
                [&short, &long].map(|text| timed(move || (lexer.checksum)(&[text]))).into(),
            );
            [
                format!("{:.2}", 1e3 * race.seconds(0)),
                format!("{:.2}", 1e3 * race.seconds(1)),
                race.ratio(0, 1),
            ]
        };
        row(
            name,
            cells(lexgen, 21)
                .into_iter()
                .chain(logos.map_or(["-"; 3].map(String::from), |logos| cells(logos, 3))),
        );
    }
}

pub fn streams(inputs: &[Input]) {
    table(
        "Streams, times the speed in memory",
        &[
            "Input",
            "From a slice",
            "With payloads",
            "From a pipe",
            "Reading the pipe whole, then lexing",
        ],
    );
    for Input { name, set, text } in inputs {
        // Long enough that starting the writer does not count.
        let text = text.repeat(60_000_000usize.div_ceil(text.len().max(1)));
        let texts = [text.as_str()];
        let piped = |lex: &dyn Fn(&mut dyn Read) -> u64| {
            let (mut reader, mut writer) = std::io::pipe().expect("a pipe");
            std::thread::scope(|scope| {
                scope.spawn(move || writer.write_all(texts[0].as_bytes()));
                lex(&mut reader)
            })
        };
        let whole = |reader: &mut dyn Read| {
            (set.lexgen.checksum)(&[&std::io::read_to_string(reader).expect("text")])
        };
        assert_eq!(
            piped(&set.stream),
            (set.lexgen.checksum)(&texts),
            "{name}: the stream disagrees"
        );
        assert_eq!(
            piped(&set.everyday_stream),
            (set.everyday.matching)(&texts),
            "{name}: the stream disagrees"
        );
        let sliced = timed(|| (set.stream)(&mut text.as_bytes()));
        let runners = vec![
            over(set.lexgen.checksum, &texts),
            sliced,
            timed(|| piped(&set.stream)),
            timed(|| piped(&whole)),
            over(set.everyday.matching, &texts),
            timed(|| (set.everyday_stream)(&mut text.as_bytes())),
        ];
        let race = Race::run(Race::rounds_for(text.len()), runners);
        row(name, [(1, 0), (5, 4), (2, 0), (3, 0)].map(|(runner, peer)| race.ratio(runner, peer)));
    }
}
