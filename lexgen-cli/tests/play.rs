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
    secret: String,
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
        let parts = url.strip_prefix("http://127.0.0.1:").and_then(|it| it.strip_suffix('/'));
        let (port, secret) = parts.and_then(|it| it.split_once('/')).expect(&url);
        Self { process, address: format!("127.0.0.1:{port}"), secret: secret.into() }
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

    /// The path is below the address that was printed.
    fn request(&self, method_and_path: &str, body: &str) -> Reply {
        self.bare_request(&method_and_path.replacen('/', &format!("/{}/", self.secret), 1), body)
    }

    fn bare_request(&self, method_and_path: &str, body: &str) -> Reply {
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

/// An automaton as the page sends it.
fn source(text: &str, other: &str, alphabet: &str) -> Value {
    json!({ "text": text, "other": other, "notation": "math", "alphabet": alphabet, "dead": false })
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
    for request in ["GET /Cargo.toml", "GET /job", "PUT /file"] {
        assert_eq!(playground.request(request, "").status, 404, "{request}");
    }
}

#[test]
fn other_hosts_and_origins_are_refused() {
    let playground = Playground::start();
    let Playground { address: own, secret, .. } = &playground;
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
        let reply = playground.send(&format!("GET /{secret}/file HTTP/1.1\r\n{headers}"), "");
        assert_eq!(reply.status, status, "{headers}");
    }
    let form = format!("POST /{secret}/job HTTP/1.1\r\nHost: {own}\r\nContent-Type: text/plain");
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

    let source = source("(a+b)*a(a+b)^{15}", "", "");
    let show = |stage| {
        playground
            .job(json!({ "job": "show", "source": source, "stage": stage, "activity": "run" }))
    };
    assert!(show("given")["picture"]["svg"].is_string());
    assert!(show("dfa")["picture"]["missing"].as_str().unwrap().contains("limit of 10000 states"));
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
    let save = |text, id: &Value| {
        playground.json("PUT /file", json!({ "text": text, "id": id, "version": file["version"] }))
    };
    let refusal = |answer: Value| answer["error"].as_str().unwrap().to_owned();
    assert!(refusal(save("copy", &json!("another"))).contains("writes only spec.lex"));
    let saved = save("first", &file["id"]);
    assert!(saved["version"].is_string());
    assert_eq!(save("first", &file["id"]), saved);
    assert!(refusal(save("second", &file["id"])).contains("has changed"));

    let path = folder.join("spec.lex");
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    let third = json!({ "text": "third", "id": file["id"], "version": saved["version"] });
    assert!(refusal(playground.json("PUT /file", third)).contains("read-only"));
    assert_eq!(fs::read_to_string(path).unwrap(), "first");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn without_the_secret_no_job_runs_and_no_file_is_read_or_written() {
    let folder = folder("secret", &[("spec.lex", "private")]);
    let [playground, other] = [(); 2].map(|()| Playground::start_in(&folder, &["spec.lex"]));
    let file = &playground.json("GET /file", Value::Null)["file"];
    let save = json!({ "text": "theirs", "id": file["id"], "version": file["version"] });
    let job = json!({ "job": "lex", "spec": "enum Token { A = 'a' }", "text": "a" });
    let secret = &playground.secret;
    assert_eq!(secret.len(), 32);
    for guess in ["", "/", &format!("/{}", other.secret), &format!("/{}", &secret[..31])] {
        for (method, name, body) in
            [("GET", "file", &job), ("PUT", "file", &save), ("POST", "job", &job)]
        {
            let reply =
                playground.bare_request(&format!("{method} {guess}/{name}"), &body.to_string());
            assert_eq!(reply.status, 403, "{method} {guess}/{name}");
            assert!(!reply.body.contains(secret) && !reply.body.contains("spec.lex"));
        }
    }
    assert!(!playground.bare_request("GET /", "").body.contains(secret));
    assert_eq!(fs::read_to_string(folder.join("spec.lex")).unwrap(), "private");
}

#[test]
fn words_and_alphabets_are_read_as_students_write_them() {
    let playground = Playground::start();
    let accepts = |source: Value, word: &str| {
        let job = json!({ "job": "trace", "source": source, "stage": "given", "word": word });
        playground.job(job)["accepted"].as_bool().unwrap()
    };
    for word in ["", "ε", "λ", "eps", "aεa"] {
        assert!(accepts(source("a*", "", ""), word), "{word}");
    }
    assert!(accepts(source(r"\ε", "", ""), "ε") && !accepts(source("ε", "", "eps"), "eps"));
    assert!(accepts(source("Σ*1", "0 1 \n ->*p p p", ""), "01"));

    let read = |source| playground.job(json!({ "job": "read", "source": source }));
    for alphabet in ["01", "0, 1", "{0,1}", " Σ = { 0, 1 } "] {
        let answer = read(source("Σ*", "", alphabet));
        assert_eq!(answer["info"]["alphabet"], json!(["0", "1"]), "{alphabet}");
    }
    for (text, advice) in [("Σ*1", "“Σ has”"), ("re:(0+1)*", "“textbook”")] {
        let warning = read(source(text, "", ""))["warnings"][0]["message"].to_string();
        assert!(warning.contains(advice) && !warning.contains("--"), "{warning}");
    }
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
