//! Where the input is cut changes neither the messages nor how soon they arrive.

use example_protocol::{Decoder, Error, MAX_BYTES, MAX_DEPTH, Reader, Value};
use fastrand::Rng;
use std::io::{self, ErrorKind, Read};

type Messages = Vec<Result<Value, Error>>;

/// A reader that never gives parts of two chunks in one read.
fn chunked<'a>(chunks: &[&'a [u8]]) -> impl Read + 'a {
    struct Chunks<'a>(Vec<&'a [u8]>);
    impl Read for Chunks<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            while self.0.pop_if(|chunk| chunk.is_empty()).is_some() {}
            self.0.last_mut().map_or(Ok(0), |chunk| chunk.read(buffer))
        }
    }
    Chunks(chunks.iter().rev().copied().collect())
}

/// A peer that has nothing more to say for now.
struct Silence;

impl Read for Silence {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(ErrorKind::TimedOut.into())
    }
}

/// The messages in `chunks`, on which both forms must agree.
fn decode(chunks: &[&[u8]]) -> Messages {
    let mut decoder = Decoder::new();
    let mut pushed: Messages = chunks.iter().flat_map(|chunk| decoder.push(chunk)).collect();
    let failure = decoder.finish().err().map(Err);
    if pushed.last() != failure.as_ref() {
        pushed.extend(failure);
    }
    assert_eq!(Reader::new(chunked(chunks)).collect::<Messages>(), pushed);
    pushed
}

fn samples() -> Vec<(&'static [u8], Result<Value, Error>)> {
    let command = vec![Value::Bulk(b"GET".into()), Value::Array(vec![Value::Integer(1)])];
    vec![
        (b"+OK\r\n", Ok(Value::Simple(b"OK".into()))),
        (b"-ERR no\r\n", Ok(Value::Failure(b"ERR no".into()))),
        (b":-42\r\n", Ok(Value::Integer(-42))),
        (b"$0\r\n\r\n", Ok(Value::Bulk(vec![]))),
        (b"$8\r\n\r\n:1\r\n\xFF\0\r\n", Ok(Value::Bulk(b"\r\n:1\r\n\xFF\0".into()))),
        (b"$-1\r\n", Ok(Value::Null)),
        (b"*-1\r\n", Ok(Value::Null)),
        (b"*0\r\n", Ok(Value::Array(vec![]))),
        (b"*2\r\n$3\r\nGET\r\n*1\r\n:1\r\n", Ok(Value::Array(command))),
        (b"?", Err(Error::Malformed)),
        (b"+OK\n", Err(Error::Malformed)),
        (b"$-2\r\n", Err(Error::Malformed)),
        (b"$1\r\nabc", Err(Error::Malformed)),
        (b":9223372036854775808\r\n", Err(Error::Malformed)),
        (b"$4294967295\r\n", Err(Error::TooLarge)),
    ]
}

#[test]
fn every_cut_in_two_gives_the_same_messages() {
    for (bytes, message) in samples() {
        let input = [bytes, b":7\r\n"].concat();
        let mut expected = vec![message.clone()];
        expected.extend(message.is_ok().then_some(Ok(Value::Integer(7))));
        for at in 0..=input.len() {
            assert_eq!(decode(&[&input[..at], &input[at..]]), expected, "cut at {at}");
        }
    }
}

#[test]
fn a_decided_message_needs_no_further_input() {
    for (bytes, message) in samples() {
        for at in 0..bytes.len() {
            let (head, tail) = bytes.split_at(at);
            let mut rest = chunked(&[head, tail]).chain(&b"unread"[..]);
            assert_eq!(Reader::new(&mut rest).next().as_ref(), Some(&message));
            assert_eq!(rest.into_inner().1, b"unread");

            let mut decoder = Decoder::new();
            assert_eq!(decoder.push(head), []);
            assert_eq!(decoder.push(tail), std::slice::from_ref(&message));
        }
    }
}

#[test]
fn an_end_or_a_failure_inside_a_message_is_an_error() {
    for (bytes, _) in samples() {
        for head in (1..bytes.len()).map(|at| &bytes[..at]) {
            assert_eq!(decode(&[head]), [Err(Error::Truncated)], "{}", head.escape_ascii());
            let messages: Messages = Reader::new(head.chain(Silence)).collect();
            assert_eq!(messages, [Err(Error::Io(ErrorKind::TimedOut))]);
        }
    }
}

/// Makes a value, and appends its encoding to `wire`.
fn random_value(random: &mut Rng, depth: usize, wire: &mut Vec<u8>) -> Value {
    let count = random.usize(..5);
    match random.usize(..if depth < 4 { 4 } else { 3 }) {
        0 => {
            let number = random.i64(..);
            wire.extend(format!(":{number}\r\n").bytes());
            Value::Integer(number)
        }
        1 => {
            let text: Vec<_> = (0..count).map(|_| random.u8(b' '..)).collect();
            wire.extend([b"+", &text[..], b"\r\n"].concat());
            Value::Simple(text)
        }
        2 => {
            // Some are longer than the stream's buffer is at first.
            let length = if random.u8(..) == 0 { 150_000 } else { count * count };
            let bytes: Vec<_> = (0..length).map(|_| b"\r\n$*1\xFF"[random.usize(..6)]).collect();
            wire.extend([format!("${length}\r\n").as_bytes(), &bytes, b"\r\n"].concat());
            Value::Bulk(bytes)
        }
        _ => {
            wire.extend(format!("*{count}\r\n").bytes());
            Value::Array((0..count).map(|_| random_value(random, depth + 1, wire)).collect())
        }
    }
}

#[test]
fn random_cuts_give_the_messages_that_were_sent() {
    for seed in 0..100 {
        let (mut random, mut wire) = (Rng::with_seed(seed), Vec::new());
        let sent: Messages =
            (0..200).map(|_| Ok(random_value(&mut random, 0, &mut wire))).collect();
        let (longest, mut rest, mut chunks) = (1 << random.u32(..18), &wire[..], Vec::new());
        while !rest.is_empty() {
            chunks.extend(rest.split_off(..random.usize(..=longest.min(rest.len()))));
        }
        assert!(decode(&chunks) == sent, "seed {seed}");
    }
}

#[test]
fn size_and_depth_are_limited() {
    let line = |bytes: usize| format!("+{}\r\n", "a".repeat(bytes - 3));
    let nested = |depth| "*1\r\n".repeat(depth) + ":1\r\n";
    let array = |count| format!("*{count}\r\n{}", line(1024).repeat(count));
    for (fits, passes) in [
        (line(MAX_BYTES), line(MAX_BYTES + 1)),
        (nested(MAX_DEPTH), nested(MAX_DEPTH + 1)),
        (array(MAX_BYTES / 1024 - 1), array(MAX_BYTES / 1024)),
    ] {
        let messages = decode(&[fits.as_bytes(), fits.as_bytes(), passes.as_bytes()]);
        let errors: Vec<_> = messages.into_iter().map(Result::err).collect();
        assert_eq!(errors, [None, None, Some(Error::TooLarge)]);
    }
}
