//! The options of `rustfmt.toml` that also shape a spec.

use std::path::Path;

/// How wide lines are, and how they are indented.
#[derive(Clone, Copy)]
pub struct Style {
    pub max_width: usize,
    pub tab_spaces: usize,
    pub hard_tabs: bool,
}

impl Style {
    /// The style that rustfmt would find for a file in `folder`, whether or not it is installed.
    pub fn of(folder: &Path) -> Self {
        let names = [".rustfmt.toml", "rustfmt.toml"];
        let mut files = folder.ancestors().flat_map(|folder| names.map(|name| folder.join(name)));
        let text = files.find_map(|file| std::fs::read_to_string(file).ok()).unwrap_or_default();
        let option = |name: &str| {
            let mut lines = text.lines().filter_map(|line| line.split('#').next()?.split_once('='));
            lines.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim())
        };
        let number = |name| option(name)?.parse::<u16>().ok().filter(|&n| n > 0).map(usize::from);
        Self {
            max_width: number("max_width").unwrap_or(100),
            tab_spaces: number("tab_spaces").unwrap_or(4),
            hard_tabs: option("hard_tabs") == Some("true"),
        }
    }

    /// The columns that the last line of `text` takes.
    pub fn width(self, text: &str) -> usize {
        let line = text.chars().rev().take_while(|&c| c != '\n');
        line.map(|c| if c == '\t' { self.tab_spaces } else { 1 }).sum()
    }

    /// The white space that takes `width` columns at the start of a line.
    pub fn indentation(self, width: usize) -> String {
        let tabs = if self.hard_tabs { width / self.tab_spaces } else { 0 };
        "\t".repeat(tabs) + &" ".repeat(width - tabs * self.tab_spaces)
    }
}
