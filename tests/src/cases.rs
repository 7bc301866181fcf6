//! The cases of `cases.jsonl`: small specs, each with an input and its tokens, or a reason to refuse it.

use serde_json::Value;
use std::ops::Range;

/// One line of the file.
pub struct Case {
    /// Its name.
    pub id: String,
    /// The text of the spec.
    pub spec: String,
    /// What to lex.
    pub input: Vec<u8>,
    /// Every error has the kind `error`.
    pub tokens: Vec<(String, Range<usize>)>,
    /// Why the spec is bad, if it is. The lines at fault end in `// wrong`.
    pub refused: Option<String>,
}

/// All of them, in order.
pub fn all() -> Vec<Case> {
    let case = |line: &str| {
        let json: Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| json[key].as_str().map(String::from);
        let unhex = |hex: String| {
            (0..hex.len())
                .step_by(2)
                .map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap())
                .collect()
        };
        let offset = |number: &Value| number.as_u64().unwrap() as usize;
        let token = |token: &Value| {
            (token[0].as_str().unwrap().into(), offset(&token[1])..offset(&token[2]))
        };
        Case {
            id: text("id").unwrap(),
            spec: text("spec").unwrap(),
            input: text("input")
                .map(String::into_bytes)
                .or(text("input_hex").map(unhex))
                .unwrap_or_default(),
            tokens: json["tokens"].as_array().into_iter().flatten().map(token).collect(),
            refused: text("refused"),
        }
    };
    include_str!("../cases.jsonl").lines().map(case).collect()
}
