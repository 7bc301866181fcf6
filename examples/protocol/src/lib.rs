//! RESP 2, the protocol of Redis, as an example of lexing a stream.
//!
//! Its headers are lines, which the lexer matches. A header such as `$5` announces raw bytes, which
//! `take_bytes` takes unlexed. [`Reader`] pulls messages from any `Read`; [`Decoder`] is handed
//! chunks, as in async code. Both give a message as soon as its last byte is there.
//!
//! ```
//! use example_protocol::{Decoder, Reader, Value};
//!
//! let hello = Value::Bulk(b"he\r\nllo".into());
//! let mut reader = Reader::new(&b"$7\r\nhe\r\nllo\r\n"[..]);
//! assert_eq!(reader.next(), Some(Ok(hello.clone())));
//!
//! let mut decoder = Decoder::new();
//! assert_eq!(decoder.push(b"$7\r\nhe\r"), []);
//! assert_eq!(decoder.push(b"\nllo\r\n"), [Ok(hello)]);
//! assert_eq!(decoder.finish(), Ok(()));
//! ```

mod decoder;
mod message;
mod reader;
mod token;

pub use decoder::Decoder;
pub use message::{Error, MAX_BYTES, MAX_DEPTH, Value};
pub use reader::Reader;
