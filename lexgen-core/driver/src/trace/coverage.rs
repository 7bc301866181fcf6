//! Counting how often each rule has won.

use super::{Match, Quoted, Rule};
use crate::alloc::collections::BTreeMap;
use crate::alloc::format;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

/// How often each rule of a spec has won. It displays as a table, and then the rules that never did.
#[derive(Clone, Debug)]
pub struct Coverage<'a> {
    rules: &'a [Rule<'a>],
    /// For each rule.
    #[doc(hidden)]
    pub wins: Vec<u64>,
}

impl<'a> Coverage<'a> {
    #[doc(hidden)]
    pub fn new(rules: &'a [Rule<'a>]) -> Self {
        Self { rules, wins: rules.iter().map(|_| 0).collect() }
    }

    /// Counts the matches of a trace of this spec's lexer.
    pub fn add<'s, M: 's, T, E>(&mut self, trace: impl IntoIterator<Item = Match<'s, M, T, E>>) {
        for rule in trace.into_iter().filter_map(|found| found.rule) {
            self.wins[rule.index] += 1;
        }
    }

    /// Each rule in the order of the spec, and how often it has won.
    pub fn rules(&self) -> impl Iterator<Item = (Rule<'a>, u64)> + '_ {
        self.rules.iter().copied().zip(self.wins.iter().copied())
    }

    /// The rules that can win and never have.
    pub fn missed(&self) -> impl Iterator<Item = Rule<'a>> + '_ {
        self.rules().filter(|(rule, wins)| *wins == 0 && rule.example.is_some()).map(|it| it.0)
    }

    /// Whether every rule that can win has won.
    pub fn is_complete(&self) -> bool {
        self.missed().next().is_none()
    }

    /// The counts in the format of LCOV, for the spec whose file is at `path`. A line with several
    /// rules has the count of the rarest.
    pub fn lcov(&self, path: &str) -> String {
        let mut files = BTreeMap::<_, BTreeMap<usize, u64>>::new();
        for (rule, wins) in self.rules().filter(|(rule, _)| rule.example.is_some()) {
            let count = files.entry(rule.file).or_default().entry(rule.line).or_insert(wins);
            *count = wins.min(*count);
        }
        let mut text = String::new();
        for (file, lines) in files {
            text += &format!("TN:\nSF:{}\n", beside(path, file));
            text.extend(lines.iter().map(|(line, wins)| format!("DA:{line},{wins}\n")));
            let hit = lines.values().filter(|&&wins| wins > 0).count();
            text += &format!("LF:{}\nLH:{hit}\nend_of_record\n", lines.len());
        }
        text
    }
}

/// The path of an included `file`, or with none that of the spec itself.
#[doc(hidden)]
pub fn beside(spec: &str, file: Option<&str>) -> String {
    let folder = &spec[..spec.rfind(['/', '\\']).map_or(0, |slash| slash + 1)];
    match file {
        Some(file) if !file.starts_with('/') => format!("{folder}{file}"),
        _ => file.unwrap_or(spec).into(),
    }
}

impl Display for Coverage<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (rule, wins) in self.rules() {
            let note = if rule.example.is_none() { ", which can never win" } else { "" };
            writeln!(f, "{wins:>8}  {rule}{note}")?;
        }
        let won = self.wins.iter().filter(|&&wins| wins > 0).count();
        write!(f, "{won} of {} rules won", won + self.missed().count())?;
        for rule in self.missed() {
            write!(f, "\n{rule} never won; try {}", Quoted(rule.example.unwrap_or_default()))?;
            if let Some(mode) = rule.example_mode {
                write!(f, " in the mode {mode}")?;
            }
            f.write_str(if rule.has_guard { ", or a text for which its guard holds" } else { "" })?;
        }
        Ok(())
    }
}
