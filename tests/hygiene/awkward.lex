/// Passed through, comment and all.
pub const LIMIT: usize = 3; // Not this one.

type State = usize;

#[derive(Debug, Clone, PartialEq)]
pub enum Awkward<'text> {
    None = "\"; panic!() //",
    Ok = "*/ /*",
    Some = "\n}\r\u{202E}",
    /// Documented, with `*/` in it.
    #[display("{} \" {0}")]
    Error = "{}",
    #[allow(non_camel_case_types)]
    r#type = '\\',
    Item(&'text str) = re("[a-z]+").longest() if self.text().len() <= LIMIT,
    Result(u8) = re("[0-9]+"),
    more = '(' => self.push(Mode::Vec(1)),
}

mode Vec(depth: usize) {
    Awkward::Item = ')' if depth == 1 => {
        self.pop();
        self.state += 1;
        self.text()
    },
    more = ')' => self.set(Mode::Vec(depth - 1)),
    more = '(' => self.set(Mode::Vec(depth + 1)),
}
