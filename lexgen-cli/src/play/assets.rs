//! The files of the page, which are part of the program.

use include_dir::{Dir, include_dir};

static PAGE: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/src/play/page");

/// A file of the page.
pub struct Asset {
    pub media_type: &'static str,
    pub bytes: &'static [u8],
}

/// The file that the last segment of a URL's path names. Any other kind of file in the folder, such
/// as an editor's backup, is no part of the page.
pub fn named(name: &str) -> Option<Asset> {
    let name = if name.is_empty() { "index.html" } else { name };
    let media_type = match name.rsplit_once('.')?.1 {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => return None,
    };
    Some(Asset { media_type, bytes: PAGE.get_file(name)?.contents() })
}
