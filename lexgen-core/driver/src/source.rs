//! The text of the driver, for the generator to copy.

/// One file of the driver.
pub struct File {
    /// Its path in `src`, without the extension.
    pub path: &'static str,
    /// Its content.
    pub text: &'static str,
}

macro_rules! files {
    ($($path:literal)*) => { &[$(File { path: $path, text: include_str!(concat!($path, ".rs")) }),*] };
}

/// All files but this one.
pub const FILES: &[File] = files! {
    "lib" "groups" "input" "lines"
    "diagnose/mod" "diagnose/attempt" "diagnose/message"
    "lexer/mod" "lexer/configuration" "lexer/cursor" "lexer/extent" "lexer/host" "lexer/items"
    "lexer/modes" "lexer/recover" "lexer/step"
    "list/mod" "list/block" "list/change" "list/equality" "list/relex" "list/text" "list/tree"
    "scanner/mod" "scanner/accelerate" "scanner/backup" "scanner/bitmask" "scanner/conditions"
    "scanner/direct" "scanner/guards" "scanner/memo" "scanner/memoized" "scanner/run" "scanner/wide"
    "store/mod" "store/inline" "store/stack"
    "stream/mod" "stream/backlog" "stream/feed" "stream/invalid" "stream/watch" "stream/window"
    "table/mod" "table/accept" "table/characters" "table/dense" "table/look_behind" "table/packed"
    "table/subjects"
    "trace/mod" "trace/conditions" "trace/coverage"
};
