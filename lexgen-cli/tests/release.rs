//! The commands of the first release give the exit codes and the output that they gave.

use serde_json::Value;
use std::fs;
use std::process::Command;

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/release/stored");

include!("../../tests/release/upgrade.rs");

/// Later releases may add fields to an object.
fn keeps(today: &Value, stored: &Value) -> bool {
    match (today, stored) {
        (Value::Object(today), Value::Object(stored)) => stored
            .iter()
            .all(|(key, stored)| today.get(key).is_some_and(|today| keeps(today, stored))),
        (Value::Array(today), Value::Array(stored)) => {
            today.len() == stored.len() && today.iter().zip(stored).all(|(a, b)| keeps(a, b))
        }
        _ => today == stored,
    }
}

#[test]
fn stored_commands_still_work() {
    let folder = tempfile::tempdir().unwrap();
    for file in fs::read_dir(STORED).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    fs::write(folder.path().join("tour.lex"), upgraded_tour()).unwrap();
    for line in fs::read_to_string(format!("{STORED}/commands.jsonl")).unwrap().lines() {
        let stored: Value = serde_json::from_str(line).unwrap();
        let arguments = stored["command"].as_str().unwrap().split(' ');
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        let output = command.args(arguments).current_dir(&folder).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        let json = serde_json::Deserializer::from_str(&text).into_iter().map_while(Result::ok);
        let today = serde_json::json!({
            "command": stored["command"],
            "exit": output.status.code(),
            "json": json.collect::<Vec<Value>>(),
            "text": text,
        });
        assert!(keeps(&today, &stored), "stored: {stored}\n today: {today}");
    }
}
