//! The files of the page, which are part of the program.

use include_dir::{Dir, File, include_dir};

static PAGE: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/src/play/page");

/// The file that the last segment of a URL's path names.
pub fn named(name: &str) -> Option<&'static File<'static>> {
    PAGE.get_file(if name.is_empty() { "index.html" } else { name })
}

/// The `content-type` of a file of the page.
pub fn media_type(file: &File<'_>) -> &'static str {
    match file.path().extension().and_then(|it| it.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    }
}
