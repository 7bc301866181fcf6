//! Reduces a real flex file to one that needs no other C. The benchmark does so too.
//!
//! It learns where the actions are from flex, and so shares nothing with the importer.

/// Tokens from here on are those of `<<EOF>>` rules that go on in another start condition.
pub const EOF_GOES_ON: usize = 1000;
/// Tokens from here on are those of other `<<EOF>>` rules. A parser would stop at them.
pub const EOF_STOPS: usize = 2000;
/// No token has this number or a greater one.
pub const TOKENS: usize = 3000;

/// `source` with each action replaced by a `return` of `R` and its number, after a `BEGIN` if it
/// has one. `generated` is the C that flex makes of it. An empty action stays empty.
pub fn reduce(source: &str, generated: &str) -> String {
    let conditions = conditions(source);
    let mut reduced = String::new();
    let mut done = 0;
    for (number, action) in (1..).zip(actions(generated)).filter(|it| !it.1.text.is_empty()) {
        let body = match (action.is_for_text, action.is_for_eof) {
            (_, false) => format!("{}return R{number};", begin(action.text, &conditions)),
            (true, true) => format!("BEGIN(INITIAL); return R{};", EOF_GOES_ON + number),
            (false, true) => format!("return R{};", EOF_STOPS + number),
        };
        let start = action.find(source, done);
        reduced += &format!("{}{{ {body} }}", &source[done..start]);
        done = start + action.text.len();
    }
    without_c(&(reduced + &source[done..]))
}

/// The start conditions that `source` declares.
pub fn conditions(source: &str) -> Vec<&str> {
    let first_section = source.lines().take_while(|line| !line.starts_with("%%"));
    let lists = first_section.filter(|line| line.starts_with("%s") || line.starts_with("%x"));
    ["INITIAL"].into_iter().chain(lists.flat_map(|line| line.split_whitespace().skip(1))).collect()
}

struct Action<'c> {
    line: usize,
    text: &'c str,
    is_for_text: bool,
    is_for_eof: bool,
}

impl Action<'_> {
    /// Where it starts. flex's count of lines can be a little off.
    fn find(&self, source: &str, done: usize) -> usize {
        let lines = source.split_inclusive('\n').take(self.line.saturating_sub(3));
        let from = done.max(lines.map(str::len).sum());
        let mut starts = source[from..].match_indices(self.text).map(|(at, _)| from + at);
        let is_whole = |&start: &usize| {
            let after = source[start + self.text.len()..].trim_start_matches([' ', '\t']);
            source[..start].ends_with([' ', '\t']) && after.starts_with(['\r', '\n'])
        };
        starts.find(is_whole).unwrap_or_else(|| panic!("no action near line {}", self.line))
    }
}

/// In flex's output an action follows a `case` and a `#line`, and ends in `YY_BREAK`.
fn actions(generated: &str) -> Vec<Action<'_>> {
    let switch = generated.split_once("switch ( yy_act )").unwrap().1;
    let switch = switch.split_once("case YY_END_OF_BUFFER:").unwrap().0;
    let mut actions = Vec::new();
    for case in switch.split_inclusive("\tYY_BREAK\n") {
        // The last `#line` is that of the action: those before it are of `|`, or of loose C.
        let Some((before, rest)) = case.rsplit_once("\n#line ") else { continue };
        let (place, text) = rest.split_once('\n').unwrap();
        let Some(text) = text.strip_suffix("\tYY_BREAK\n") else { continue };
        actions.push(Action {
            line: place.split(' ').next().unwrap().parse().unwrap(),
            text: text.trim_end(),
            is_for_text: before.contains("YY_RULE_SETUP"),
            is_for_eof: before.contains("case YY_STATE_EOF"),
        });
    }
    // That one is the default rule's.
    actions.pop();
    actions
}

/// A `BEGIN` of the first start condition that `action` enters, or of `INITIAL` if that is unknown.
fn begin(action: &str, conditions: &[&str]) -> String {
    let words = action.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let is_change =
        |word: &&str| ["BEGIN", "yybegin", "yy_push_state", "yy_pop_state"].contains(word);
    let mut rest = words.filter(|word| !word.is_empty()).skip_while(|word| !is_change(word));
    let Some(_) = rest.next() else { return String::new() };
    format!(
        "BEGIN({}); ",
        rest.next().filter(|name| conditions.contains(name)).unwrap_or("INITIAL")
    )
}

/// Drops blocks of C, the third section, and the options that change only the C.
fn without_c(source: &str) -> String {
    let mut kept = String::new();
    let mut sections = 1;
    let mut has_rules = false;
    let mut lines = source.lines();
    while let Some(line) = lines.next() {
        sections += usize::from(line.starts_with("%%"));
        let is_indented = line.starts_with([' ', '\t']);
        if sections == 3 {
            break;
        } else if line.trim_start().starts_with("%{") {
            [line].into_iter().chain(&mut lines).find(|line| line.contains("%}"));
        } else if line.starts_with("%top") {
            let mut depth = 1;
            lines.find(|line| {
                depth += line.matches('{').count();
                depth -= line.matches('}').count();
                depth == 0
            });
        } else if line.starts_with("/*") {
            [line].into_iter().chain(&mut lines).find(|line| line.contains("*/"));
        } else if line.starts_with("%option") {
            let matters = |word: &&str| word.starts_with("case") || word.ends_with("-compat");
            line.split_whitespace()
                .filter(matters)
                .for_each(|it| kept += &format!("%option {it}\n"));
        } else if has_rules || !is_indented {
            has_rules |= sections == 2 && !line.is_empty() && !line.starts_with("%%");
            kept += &format!("{line}\n");
        }
    }
    kept
}
