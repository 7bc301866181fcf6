//! The text of one rule: its pattern, and the Rust of its action.

use super::Writer;
use super::comments::{self, comment};
use crate::action::{Ending, Step};
use crate::scanner::RulePattern;
use crate::translate::{Remains, Rule};

impl Writer<'_> {
    /// The lines of a rule, with its comments. `in_enum` lets it declare its variant.
    pub(super) fn rule(&mut self, rule: &Rule<'_>, in_enum: bool) -> Vec<String> {
        let mut lines = comments::notes(rule.notes);
        match rule.remains {
            Remains::Nothing => {}
            Remains::Comments(code) => lines.extend(comments::prose(&code.text)),
            Remains::Todo(code) => lines.extend(comments::todo(code)),
            Remains::TodoElsewhere(code) => {
                lines.push(comment(&format!("TODO: the action of line {} too.", code.line)));
            }
        }
        let mut statements = Vec::new();
        let pattern = match &rule.pattern {
            Some(pattern) => self.pattern(pattern, rule, &mut statements),
            None => "eof".into(),
        };
        if !rule.is_on() {
            lines.push(comment(&format!("It gives no token in flex: _ = {pattern},")));
            return lines;
        }
        if rule.pattern.is_some() && !rule.outcome.is_reachable {
            lines.push("#[allow(unreachable_patterns)] // It never wins, in flex either.".into());
        }
        self.steps(rule, &mut statements);
        let head = self.head(rule, in_enum, &mut statements);
        let action = match &statements[..] {
            [] => String::new(),
            [only] => format!(" => {only}"),
            several => format!(" => {{ {} }}", several.join("; ")),
        };
        lines.push(format!("{head} = {pattern}{action},"));
        lines
    }

    /// What stands after the `=`. It adds to `statements` what gives back the trailing context.
    fn pattern(
        &self,
        pattern: &RulePattern,
        rule: &Rule<'_>,
        statements: &mut Vec<String>,
    ) -> String {
        let RulePattern { at_line_start, head, context } = pattern;
        let constants = &self.constants;
        let mut conditions = if *at_line_start { ".at_line_start()".into() } else { String::new() };
        let spelled = match context {
            None => constants.spell_not_empty(head),
            Some(context) if rule.outcome.is_lookahead => {
                conditions += &format!(".before({})", constants.spell(context).text);
                constants.spell(head)
            }
            // The context counts toward the longest match, so it is taken and then given back.
            Some(context) => {
                let mut after = constants.spell(context);
                let kept = match (head.length().fixed(), context.length().fixed()) {
                    (Some(kept), _) if !self.draft.keeps_text => kept.to_string(),
                    (_, Some(given_back)) => format!("self.text().len() - {given_back}"),
                    (_, None) => {
                        after = constants.spell_group("context", context);
                        r#"self.text().len() - self.group("context").len()"#.into()
                    }
                };
                statements.push(format!("self.less({kept})"));
                let whole = constants.spell(head).then(after);
                if pattern.whole().matches_empty() { whole.without_empty() } else { whole }
            }
        };
        if conditions.is_empty() { spelled.text } else { spelled.operand() + &conditions }
    }

    fn steps(&mut self, rule: &Rule<'_>, statements: &mut Vec<String>) {
        // What the text is sure to have, so that a subtraction cannot overflow.
        let mut length = rule.pattern.as_ref().map_or(0, |pattern| pattern.head.length().min);
        let each = rule.steps.iter().map(|step| match *step {
            Step::Begin(mode) => format!("self.set(Mode::{})", self.mode_names[mode.0]),
            Step::Push(mode) => format!("self.push(Mode::{})", self.mode_names[mode.0]),
            Step::PushCurrent => "self.push(self.mode())".into(),
            Step::Pop => "self.pop()".into(),
            Step::Keep(count) => {
                length = count;
                format!("self.less({count})")
            }
            Step::GiveBack(count) if count <= std::mem::take(&mut length) => {
                format!("self.less(self.text().len() - {count})")
            }
            Step::GiveBack(count) => {
                format!("self.less(self.text().len().saturating_sub({count}))")
            }
        });
        statements.extend(each);
        if self.ends_lexing(rule) {
            statements.push(self.end_lexing());
        }
    }

    /// Whether the rule must keep other rules from running after it.
    fn ends_lexing(&self, rule: &Rule<'_>) -> bool {
        let terminates = rule.ending == Ending::Terminate;
        if rule.pattern.is_some() {
            return terminates;
        }
        // At the end of input, a change of mode gives the new one its turn, as in flex.
        let moves_on = rule.steps.iter().any(|step| match *step {
            Step::Begin(mode) => !rule.conditions.contains(&mode),
            Step::Keep(_) | Step::GiveBack(_) => false,
            _ => true,
        });
        if moves_on { terminates } else { self.draft.must_unwind }
    }

    /// What stands before the `=`. It adds to `statements` what the token takes.
    fn head(&mut self, rule: &Rule<'_>, in_enum: bool, statements: &mut Vec<String>) -> String {
        const FIRST_BYTE: &str = "self.text().first().copied().unwrap_or(0)";
        let keeps_text = rule.keeps_text && rule.pattern.is_some();
        let mut payload = None;
        let variant = match &rule.ending {
            Ending::Return(token) => self.variants.name(token).to_owned(),
            Ending::Unknown => self.variants.todo.clone(),
            Ending::ReturnFirstByte => {
                let cuts =
                    rule.steps.iter().any(|step| matches!(step, Step::Keep(0) | Step::GiveBack(_)));
                let has_text = rule.pattern.as_ref().is_some_and(|it| !it.head.matches_empty());
                payload = Some(if has_text && !cuts { "self.text()[0]" } else { FIRST_BYTE });
                self.variants.byte.clone()
            }
            _ => return if keeps_text { "more" } else { "_" }.into(),
        };
        if keeps_text {
            let payload = payload.map(|payload| format!("({payload})")).unwrap_or_default();
            statements.push(format!("self.emit(Token::{variant}{payload}, self.span())"));
            return "more".into();
        }
        statements.extend(payload.map(String::from));
        match in_enum && self.declared.insert(variant.clone()) {
            true => self.declaration(&variant),
            false => format!("Token::{variant}"),
        }
    }
}
