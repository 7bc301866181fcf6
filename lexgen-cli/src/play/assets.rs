//! The files of the page, which are part of the program.

/// A file of the page.
pub struct Asset {
    name: &'static str,
    pub text: &'static str,
}

macro_rules! assets {
    ($($name:literal),* $(,)?) => {
        &[$(Asset { name: $name, text: include_str!(concat!("page/", $name)) }),*]
    };
}

const ASSETS: &[Asset] = assets![
    "index.html",
    "icon.svg",
    "page.css",
    "views.css",
    "main.js",
    "automata.js",
    "compare.js",
    "constructions.js",
    "documents.js",
    "dom.js",
    "drafts.js",
    "editor.js",
    "examples.js",
    "fields.js",
    "files.js",
    "history.js",
    "lexers.js",
    "list.js",
    "machine.js",
    "marks.js",
    "menu.js",
    "picture.js",
    "server.js",
    "spec.js",
    "stepper.js",
    "store.js",
    "why.js",
    "word.js",
];

impl Asset {
    /// The file that the last segment of a URL's path names.
    pub fn named(name: &str) -> Option<&'static Self> {
        let name = if name.is_empty() { "index.html" } else { name };
        ASSETS.iter().find(|asset| asset.name == name)
    }

    pub fn media_type(&self) -> &'static str {
        match self.name.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            Some("svg") => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        }
    }
}
