//! The specs in the manual are formatted. With `LEXGEN_UPDATE_DOCS=1` they are rewritten instead.

use crate::{Project, repository};
use std::{env, fs};

#[test]
#[ignore = "needs rustfmt; .ci/format runs it"]
fn specs_in_the_manual_are_formatted() {
    let options = fs::read_to_string(repository().join("rustfmt.toml")).unwrap();
    let project = Project::new("manual", &[("rustfmt.toml", &options)]);
    let docs = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let readmes =
        ["", "lexgen-core", "lexgen-macro"].map(|it| repository().join(it).join("README.md"));
    let (mut stale, mut specs) = (Vec::new(), 0);
    for path in docs.chain(readmes).filter(|path| path.extension() == Some("md".as_ref())) {
        let page = fs::read_to_string(&path).unwrap();
        let mut parts: Vec<_> = page.split("\n```").map(String::from).collect();
        for block in parts.iter_mut().skip(1).step_by(2) {
            let Some((language, code)) = block.split_once('\n') else { continue };
            if language.starts_with("rust") && code.contains("lexer!") {
                project.write("block.rs", code);
                project.output("fmt block.rs", "");
                *block = format!("{language}\n{}", project.read("block.rs"));
                specs += 1;
            }
        }
        let fresh = parts.join("\n```");
        if fresh != page && env::var_os("LEXGEN_UPDATE_DOCS").is_some() {
            fs::write(path, fresh).unwrap();
        } else if fresh != page {
            stale.push(path);
        }
    }
    assert!(specs > 0);
    assert!(stale.is_empty(), "{stale:#?}\n.ci/format rewrites them");
}
