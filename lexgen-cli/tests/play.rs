//! The playground's server, over HTTP. `.ci/playground` drives the page in a browser.

use serde_json::{Value, json};
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

struct Playground {
    process: Child,
    address: String,
}

struct Reply {
    status: u16,
    head: String,
    body: String,
}

fn lexgen(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.args(arguments).current_dir(folder).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// A new folder with these files.
fn folder(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("play {name}"));
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    folder
}

impl Playground {
    fn start() -> Self {
        Self::start_in(Path::new("."), &[])
    }

    fn start_in(folder: &Path, file: &[&str]) -> Self {
        let mut process = lexgen(folder, &["play", "--port", "0"]).args(file).spawn().unwrap();
        let url = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let port = url.strip_prefix("http://127.0.0.1:").and_then(|it| it.strip_suffix('/'));
        Self { process, address: format!("127.0.0.1:{}", port.expect(&url)) }
    }

    /// `head` has the request line and all headers but those about the body's length.
    fn send(&self, head: &str, body: &str) -> Reply {
        let mut socket = TcpStream::connect(&self.address).unwrap();
        let length = body.len();
        write!(socket, "{head}\r\nContent-Length: {length}\r\n\r\n{body}").unwrap();
        let mut reader = BufReader::new(socket);
        let lines = reader.by_ref().lines().map(Result::unwrap).take_while(|it| !it.is_empty());
        let head = lines.collect::<Vec<_>>().join("\n");
        let length = head.lines().find_map(|line| line.strip_prefix("content-length: ")).unwrap();
        let body = std::io::read_to_string(reader.take(length.parse().unwrap())).unwrap();
        Reply { status: head[9..12].parse().unwrap(), head, body }
    }

    fn request(&self, method_and_path: &str, body: &str) -> Reply {
        let headers = format!("Host: {}\r\nContent-Type: application/json", self.address);
        self.send(&format!("{method_and_path} HTTP/1.1\r\n{headers}"), body)
    }

    fn json(&self, method_and_path: &str, body: Value) -> Value {
        serde_json::from_str(&self.request(method_and_path, &format!("{body:#}")).body).unwrap()
    }

    fn job(&self, job: Value) -> Value {
        self.json("POST /job", job)
    }
}

impl Drop for Playground {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
fn every_file_of_the_page_is_served_and_nothing_else() {
    let playground = Playground::start();
    for entry in fs::read_dir("src/play/page").unwrap().map(Result::unwrap) {
        let reply = playground.request(&format!("GET /{}", entry.file_name().display()), "");
        assert_eq!(reply.body, fs::read_to_string(entry.path()).unwrap());
    }
    assert!(playground.request("GET /", "").head.contains("default-src 'self'"));
    for request in ["GET /Cargo.toml", "GET /../Cargo.toml", "GET /job", "PUT /file"] {
        assert_eq!(playground.request(request, "").status, 404, "{request}");
    }
}

#[test]
fn other_hosts_and_origins_are_refused() {
    let playground = Playground::start();
    let own = &playground.address;
    for (headers, status) in [
        (format!("Host: {own}\r\nOrigin: http://{own}"), 200),
        ("Host: localhost:8000\r\nOrigin: http://localhost:8000".into(), 200),
        ("Host: example.org".into(), 403),
        ("Host: localhost.example.org:80".into(), 403),
        ("Accept: */*".into(), 403),
        (format!("Host: {own}\r\nOrigin: http://example.org"), 403),
        (format!("Host: {own}\r\nOrigin: http://127.0.0.1:1"), 403),
        (format!("Host: {own}\r\nOrigin: null"), 403),
    ] {
        let reply = playground.send(&format!("GET /file HTTP/1.1\r\n{headers}"), "");
        assert_eq!(reply.status, status, "{headers}");
    }
    let form = format!("POST /job HTTP/1.1\r\nHost: {own}\r\nContent-Type: text/plain");
    assert_eq!(playground.send(&form, "").status, 415);
}

#[test]
fn past_a_limit_there_is_a_message_and_the_server_goes_on() {
    let playground = Playground::start();
    let lex = |spec: &str, text: &str| {
        playground.job(json!({ "job": "lex", "spec": spec, "text": text }))
    };
    let refusal = |answer: Value| answer["error"].as_str().unwrap().to_owned();
    let spec = "enum Token { A = 'a' }";
    assert!(refusal(lex(spec, &"a".repeat(300_000))).contains("limit of 256 KiB"));
    assert!(refusal(lex(&" ".repeat(300_000), "")).contains("limit of 256 KiB"));
    assert_eq!(playground.request("POST /job", &" ".repeat(20 << 20)).status, 413);
    assert!(playground.request("POST /job", "{\n").body.contains("this is no job"));

    let source = json!({ "text": "(a+b)*a(a+b)^{15}", "notation": "math", "alphabet": "" });
    let drawn =
        playground.job(json!({ "job": "draw", "source": source, "stages": ["given", "dfa"] }));
    assert!(drawn["pictures"][0]["svg"].is_string());
    assert!(drawn["pictures"][1]["missing"].as_str().unwrap().contains("limit of 10000 states"));
    assert_eq!(lex(spec, "a")["matches"], json!([[0, 1, 0]]));
}

#[test]
fn only_the_named_file_is_read_and_written() {
    let spec = "include!(\"other.lex\");\nenum Token { A = SECRET }";
    let folder = folder("files", &[("spec.lex", spec), ("other.lex", "const SECRET = 'a';")]);
    let playground = Playground::start_in(&folder, &["spec.lex"]);
    let answer = playground.job(json!({ "job": "lex", "spec": spec, "text": "a" }));
    assert_eq!(answer["diagnostics"][0]["severity"], "error");
    assert_eq!(answer["matches"], Value::Null);

    let file = &playground.json("GET /file", Value::Null)["file"];
    assert_eq!((&file["name"], &file["bytes"]), (&json!("spec.lex"), &json!(spec.as_bytes())));
    let save =
        |text| playground.json("PUT /file", json!({ "text": text, "version": file["version"] }));
    assert!(save("first")["version"].is_string());
    assert!(save("second")["error"].as_str().unwrap().contains("changed by another program"));
    assert_eq!(fs::read_to_string(folder.join("spec.lex")).unwrap(), "first");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn a_bad_start_is_wrong_usage() {
    let playground = Playground::start();
    let taken = playground.address.rsplit(':').next().unwrap();
    for (arguments, message) in [
        (&["play", "missing.lex"][..], "cannot read missing.lex"),
        (&["play", "src"], "src is not a file"),
        (&["play", "--port", taken], "choose another with --port"),
    ] {
        let output = lexgen(Path::new("."), arguments).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(message), "{output:?}");
    }
}

#[test]
fn tokens_are_those_of_run() {
    let text = fs::read_to_string("src/spec.rs").unwrap() + "\"é😀\" ¿ /* open";
    let spec = fs::read_to_string("../specs/rust.lex").unwrap();
    let folder = folder("run", &[("spec.lex", &spec), ("text", &text)]);
    let run = lexgen(&folder, &["run", "spec.lex", "text", "--format", "json"]).output().unwrap();
    let items = serde_json::Deserializer::from_slice(&run.stdout).into_iter::<Value>();
    let expected: Vec<_> = items.flatten().map(|it| json!([it["kind"], it["text"]])).collect();

    let answer = Playground::start().job(json!({ "job": "lex", "spec": spec, "text": text }));
    let units: Vec<_> = text.encode_utf16().collect();
    let item = |found: &Value| {
        let [start, end, rule] = [0, 1, 2].map(|at| found[at].as_u64().map(|it| it as usize));
        let name = rule.map_or(Some("error"), |rule| answer["rules"][rule]["name"].as_str());
        let text = String::from_utf16(&units[start?..end?]).unwrap();
        (!matches!(name?, "_" | "more")).then(|| json!([name, text]))
    };
    let items: Vec<_> = answer["matches"].as_array().unwrap().iter().filter_map(item).collect();
    assert!(items.len() > 1000);
    assert_eq!(items, expected);
}

#[test]
fn how_far_the_lexer_looked() {
    let spec = r##"enum Token {
        Open = '(',
        Number = re(r"[0-9]+(e-?[0-9]+)?"),
        Call = re("[a-zé]+").before(re(r" *\(")),
        Name = re("[a-zé]+"),
        Directive = re("#[a-z]+").at_line_start(),
        _ = re("[ #-]"),
        Str = re(r#""[^"\n]*""#),
    }"##;
    let playground = Playground::start();
    for (text, index, beyond) in [
        ("((", 0, ""),
        ("12((", 0, "("),
        ("12e-é1", 0, "e-é"),
        ("12e-", 0, "e-<end>"),
        ("é   (1", 0, "   ("),
        ("f  1(", 0, "  1"),
        ("#ab 1", 0, " "),
        (" #ab 1", 1, ""),
        ("??(", 0, "("),
        ("??", 0, "<end>"),
        ("?123", 0, "1"),
        ("$$\"abc\nd", 0, "abc\n"),
    ] {
        let answer =
            playground.job(json!({ "job": "explain", "spec": spec, "text": text, "index": index }));
        let seen: String =
            answer["beyond"].as_array().unwrap().iter().flat_map(Value::as_str).collect();
        assert_eq!(
            seen + if answer["sawEnd"] == true { "<end>" } else { "" },
            beyond,
            "in {text:?}"
        );
    }
}

#[test]
fn matches_stop_where_rust_would_decide() {
    let spec = "enum Token { A = 'a', B = 'b' if std::process::exit(3) }";
    let answer = Playground::start().job(json!({ "job": "lex", "spec": spec, "text": "aba" }));
    assert_eq!(answer["matches"], json!([[0, 1, 0], [1, 2, 1]]));
    assert_eq!(answer["rules"][1]["needsRust"], true);
}
