//! The text of the driver, for the generator to copy.

macro_rules! files {
    ($($path:literal),* $(,)?) => { &[$(($path, include_str!(concat!($path, ".rs")))),*] };
}

pub const FILES: &[(&str, &str)] = files![
    "input",
    "lexer/cursor",
    "lexer/host",
    "lexer/items",
    "lexer/mod",
    "lexer/modes",
    "lexer/place",
    "lexer/sight",
    "lexer/step",
    "lines",
    "list/block",
    "list/change",
    "list/equality",
    "list/mod",
    "list/relex",
    "list/text",
    "list/tree",
    "scanner/careful",
    "scanner/conditions",
    "scanner/front",
    "scanner/guards",
    "scanner/lanes/mod",
    "scanner/lanes/sift",
    "scanner/lanes/walk",
    "scanner/memo",
    "scanner/mod",
    "scanner/run",
    "store/heap",
    "store/inline",
    "store/mod",
    "store/stack",
    "stream/backlog",
    "stream/feed",
    "stream/holes",
    "stream/mod",
    "stream/watch",
    "stream/window",
    "table/characters",
    "table/dense",
    "table/mod",
    "table/packed",
];

pub const GROUPS: &str = include_str!("groups.rs");
