//! A program on the generated API does the same with today's output as with the stored file.
// The stored files are a user's, and keep no lints of ours.
#![allow(dead_code, missing_docs)]

mod stored {
    include!("../stored/tour.rs");
    include!("../stored/program.rs");
}

mod today {
    include!(concat!(env!("OUT_DIR"), "/tour.rs"));
    include!("../stored/program.rs");
}

mod tiny {
    include!(concat!(env!("OUT_DIR"), "/tiny.rs"));
}

#[test]
fn the_stored_spec_gives_the_tokens_that_it_describes() {
    use today::Token::{self, Byte, Call, End, Select, Sign, Text};
    let tokens: Vec<_> = Token::lexer(r#"SELECT f(7 "\n""#).map(|item| item.0.unwrap()).collect();
    assert_eq!(tokens, [Select, Call("f"), Sign, Byte(7), Text(2), End]);
}

#[test]
fn the_stored_spec_means_what_it_meant() {
    let words: Vec<_> = "SELECT ab é f( 1_0. 7 300 . .. - -- <= * # \n \r\n \" \\ ! $ @ /* */ ? 😀"
        .split(' ')
        .chain([" "; 5])
        .collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let text: String = (0..rng.usize(..25)).map(|_| words[rng.usize(..words.len())]).collect();
        let (today, stored) = (today::transcript(&text), stored::transcript(&text));
        let same = today.iter().zip(&stored).take_while(|(a, b)| a == b).count();
        assert_eq!(today.get(same), stored.get(same), "{text:?}");
    }
}

#[test]
fn so_does_a_small_one_on_bytes() {
    use tiny::Frame::{self, Get, Rest, Skipped};
    let items: Vec<_> = Frame::lexer(b"HIGET2ab\xFF\x80\n?").collect();
    let bad = Err(tiny::FrameError::Unexpected);
    let rest = Ok(Rest(b"\xFF\x80"));
    assert_eq!(items, [(Ok(Get), 2..5), (Ok(Skipped), 5..8), (rest, 8..10), (bad, 11..12)]);
}
