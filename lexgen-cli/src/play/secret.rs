//! The secret in the page's address. Other users of the machine can reach the port, but not guess this.

use std::fmt;
use std::io;

/// 128 random bits, as hexadecimal digits. Each start of the server makes its own.
pub struct Secret(String);

impl Secret {
    pub fn new() -> io::Result<Self> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
        Ok(Self(format!("{:032x}", u128::from_le_bytes(bytes))))
    }

    /// Compares every digit, so that the time does not tell how much of a guess is right.
    pub fn is(&self, guess: &str) -> bool {
        let difference = self.0.bytes().zip(guess.bytes()).fold(0, |all, (a, b)| all | (a ^ b));
        guess.len() == self.0.len() && difference == 0
    }
}

impl fmt::Display for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
