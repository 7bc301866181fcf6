//! `lexgen automaton`: reads automata, calls the library and prints what it gives.

mod arguments;

pub use arguments::Arguments;

use crate::console::{self, Failure, Replaces, json_line};
use arguments::{Accepts, FormatName, Options, Stepped, Two, Verb};
use clap::ValueEnum;
use lexgen_core::automata::{Automaton, Construction, Error, ErrorKind, Format, Limits, Steps};
use lexgen_core::automata::{Reading, Trace, Tree, Verdict};
use serde::Serialize;
use serde_json::json;
use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

/// Runs one verb.
pub fn answer(Arguments { verb, options }: Arguments) -> Result<(), Failure> {
    let default = if matches!(verb, Verb::Draw(_)) { FormatName::Svg } else { FormatName::Table };
    let job = Job::new(options, default)?;
    let limits = job.limits;
    match &verb {
        Verb::Accepts(arguments) => job.accepts(arguments),
        Verb::Closure { input, states } => {
            let automaton = job.read(&input.a)?;
            let closures =
                automaton.closures(&states.iter().map(String::as_str).collect::<Vec<_>>())?;
            job.answer(&closures.to_string(), &closures)
        }
        Verb::Info(input) => {
            let info = job.shown(job.read(&input.a)?).info();
            job.answer(&info.to_string(), &info)
        }
        Verb::Convert(input) | Verb::Draw(input) => job.write(job.read(&input.a)?, None),
        Verb::RemoveEpsilon(input) => {
            job.transform(input, Construction::RemoveEpsilon, |a| a.remove_epsilon(limits))
        }
        Verb::Determinize(input) => {
            job.transform(input, Construction::Determinize, |a| a.determinize(limits))
        }
        Verb::Minimize(input) => {
            job.transform(input, Construction::Minimize, |a| a.minimize(limits))
        }
        Verb::Trim(input) => job.transform(input, Construction::Trim, |a| Ok(a.trim())),
        Verb::Complement(input) => {
            job.transform(input, Construction::Complement, |a| a.complement(limits))
        }
        Verb::Star(input) => job.transform(input, Construction::Star, |a| Ok(a.star())),
        Verb::Reverse(input) => job.transform(input, Construction::Reverse, |a| Ok(a.reverse())),
        Verb::Union(inputs) => job.combine(inputs, |a, b| a.union(b, limits)),
        Verb::Intersect(inputs) => job.combine(inputs, |a, b| a.intersect(b, limits)),
        Verb::Difference(inputs) => job.combine(inputs, |a, b| a.difference(b, limits)),
        Verb::Concat(inputs) => job.combine(inputs, Automaton::concat),
        Verb::Equivalent(inputs) => job.equivalent(inputs),
        Verb::ToRegex { input, math } => job.regex(input, *math),
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        failure("", &error)
    }
}

/// What a message about an input begins with.
fn place(source: &Path) -> String {
    format!("{}: ", console::name(source))
}

fn failure(place: &str, error: &Error) -> Failure {
    match error.kind() {
        ErrorKind::UnknownState => Failure::Usage(format!("{place}{error}")),
        ErrorKind::Limit => Failure::Refused(format!("{place}{error}; raise it with --max-states")),
        _ => Failure::Refused(format!("{place}{error}")),
    }
}

/// All that `accepts` says about one word.
#[derive(Serialize)]
struct Run<'a> {
    #[serde(flatten)]
    verdict: Verdict<'a>,
    #[serde(flatten)]
    trace: Option<Trace<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tree: Option<Tree<'a>>,
}

struct Job {
    options: Options,
    format: Format,
    limits: Limits,
    /// The sources that have been read, which the output must not replace.
    inputs: RefCell<Vec<PathBuf>>,
}

impl Job {
    fn new(options: Options, default: FormatName) -> Result<Self, Failure> {
        let extension =
            options.output.file().and_then(Path::extension).and_then(|text| text.to_str());
        let extension = extension.unwrap_or_default().to_ascii_lowercase();
        if options.format.is_none() && ["png", "jpg", "jpeg", "pdf"].contains(&&*extension) {
            return Err(Failure::Usage(format!(
                "cannot write .{extension}: pictures are .svg, .dot or .tex"
            )));
        }
        let named = options.format.or(FormatName::from_str(&extension, true).ok());
        let format = match named.unwrap_or(default) {
            FormatName::Table => Format::Table,
            FormatName::Json => Format::Json,
            FormatName::Jff => Format::Jflap,
            FormatName::Dot => Format::Dot,
            FormatName::Svg => Format::Svg,
            FormatName::Tikz => Format::Tikz,
        };
        let limits = options.max_states.map_or_else(Limits::default, Limits::states);
        Ok(Self { options, format, limits, inputs: RefCell::default() })
    }

    fn read(&self, source: &Path) -> Result<Automaton, Failure> {
        self.admit(source, self.parse(source, Vec::new())?)
    }

    fn read_both(&self, Two { first, b }: &Two) -> Result<[Automaton; 2], Failure> {
        let a = &first.a;
        if console::is_standard(a) && console::is_standard(b) {
            return Err(Failure::Usage("only one automaton can come from standard input".into()));
        }
        // `Σ` takes in the symbols of the other input too, so a pattern may be read a second time.
        let mut first = self.parse(a, Vec::new())?;
        let second = self.parse(b, first.automaton.alphabet())?;
        if a.to_str().is_some_and(|text| text.starts_with("math:")) {
            first = self.parse(a, second.automaton.alphabet())?;
        }
        Ok([self.admit(a, first)?, self.admit(b, second)?])
    }

    /// `alphabet` has the symbols that are mentioned elsewhere.
    fn parse(
        &self,
        source: &Path,
        mut alphabet: Vec<RangeInclusive<char>>,
    ) -> Result<Reading, Failure> {
        self.inputs.borrow_mut().push(source.into());
        alphabet.extend(self.options.alphabet.iter().flat_map(|all| all.chars()).map(|c| c..=c));
        let pattern =
            source.to_str().and_then(|text| Reading::of_pattern(text, &alphabet, self.limits));
        let reading = match pattern {
            Some(reading) => reading,
            None => Reading::of_file(console::read(source, Limits::MAX_BYTES)?),
        };
        reading.map_err(|error| failure(&place(source), &error))
    }

    /// Prints the warnings, and widens the alphabet.
    fn admit(&self, source: &Path, reading: Reading) -> Result<Automaton, Failure> {
        for warning in &reading.warnings {
            console::note(&format!("warning: {}{warning}", place(source)));
        }
        match &self.options.alphabet {
            Some(characters) => Ok(reading.automaton.widen(characters)?),
            None => Ok(reading.automaton),
        }
    }

    fn shown(&self, automaton: Automaton) -> Automaton {
        if self.options.dead { automaton.with_dead_state() } else { automaton }
    }

    fn emit(&self, result: &str) -> Result<(), Failure> {
        self.options.output.write(result, Replaces::AllButSource, &self.inputs.borrow())
    }

    fn prints_result(&self) -> bool {
        self.options.output.file().is_none()
    }

    /// Shows text that has no place in the result, without spoiling a pipe.
    fn aside(&self, text: &str) -> Result<(), Failure> {
        if self.prints_result() {
            console::note(text.trim_end());
            return Ok(());
        }
        console::print(text)
    }

    fn answer(&self, text: &str, facts: &impl Serialize) -> Result<(), Failure> {
        match self.format {
            Format::Table => self.emit(text),
            Format::Json => self.emit(&json_line(facts)),
            _ => Err(Failure::Usage(
                "this verb answers in text or json, and draws no automaton".into(),
            )),
        }
    }

    fn write(&self, automaton: Automaton, steps: Option<Steps>) -> Result<(), Failure> {
        let result = self.shown(automaton).write(self.format)?;
        let Some(steps) = steps else { return self.emit(&result) };
        // In a table the steps read back as a title, and in JSON as a key that is passed over.
        match (self.format, result.strip_suffix("}\n")) {
            (Format::Table, _) if self.prints_result() => self.emit(&format!("{steps}\n{result}")),
            (Format::Json, Some(open)) if self.prints_result() => {
                self.emit(&format!("{open},\"steps\":{}}}\n", json_line(&steps).trim_end()))
            }
            _ => self.emit(&result).and_then(|()| self.aside(&steps.to_string())),
        }
    }

    fn transform(
        &self,
        Stepped { input, steps }: &Stepped,
        construction: Construction,
        apply: impl Fn(&Automaton) -> Result<Automaton, Error>,
    ) -> Result<(), Failure> {
        let automaton = self.read(&input.a)?;
        let result = apply(&automaton)?;
        self.write(result, steps.then(|| automaton.steps(construction, self.limits)).transpose()?)
    }

    fn combine(
        &self,
        inputs: &Two,
        apply: impl Fn(&Automaton, &Automaton) -> Result<Automaton, Error>,
    ) -> Result<(), Failure> {
        let [a, b] = self.read_both(inputs)?;
        self.write(apply(&a, &b)?, None)
    }

    fn equivalent(&self, inputs: &Two) -> Result<(), Failure> {
        let [a, b] = self.read_both(inputs)?;
        let Some(found) = a.counterexample(&b, self.limits)? else {
            return self.answer("equivalent\n", &json!({ "equivalent": true }));
        };
        let accepted_by = if found.first_accepts { "first" } else { "second" };
        let facts = json!({ "equivalent": false, "counterexample": found.word, "accepted_by": accepted_by });
        answer_no(self.answer(&format!("not equivalent: {found}\n"), &facts))
    }

    fn regex(&self, Stepped { input, steps }: &Stepped, math: bool) -> Result<(), Failure> {
        let automaton = self.read(&input.a)?;
        let regex = if math { automaton.to_math()? } else { automaton.to_regex()? };
        let construction = if math { Construction::ToMath } else { Construction::ToRegex };
        if !steps {
            return self.answer(&format!("{regex}\n"), &json!({ "regex": regex }));
        }
        let steps = automaton.steps(construction, self.limits)?;
        self.answer(&format!("{steps}\n{regex}\n"), &json!({ "regex": regex, "steps": steps }))
    }

    fn accepts(&self, arguments: &Accepts) -> Result<(), Failure> {
        let draws =
            arguments.tree && matches!(self.format, Format::Dot | Format::Svg | Format::Tikz);
        if draws && arguments.words.len() > 1 {
            return Err(Failure::Usage(
                "a picture shows the tree of one word; give only one".into(),
            ));
        }
        let automaton = self.shown(self.read(&arguments.input.a)?);
        let simulator = match &arguments.from {
            Some(state) => automaton.simulator().starting_at(state)?,
            None => automaton.simulator(),
        };
        let mut runs = Vec::new();
        let mut text = String::new();
        for word in &arguments.words {
            let verdict = simulator.verdict(word);
            let trace = arguments.trace.then(|| simulator.trace(word)).transpose()?;
            let tree = arguments.tree.then(|| simulator.tree(word)).transpose()?;
            text += &verdict.to_string();
            text.extend(trace.iter().map(Trace::to_string));
            text.extend(tree.iter().filter(|_| !draws).map(Tree::to_string));
            runs.push(Run { verdict, trace, tree });
        }
        let printed = match &runs[..] {
            [Run { tree: Some(tree), .. }] if draws => {
                self.emit(&tree.draw(self.format)?).and_then(|()| self.aside(&text))
            }
            _ => self.answer(&text, &runs),
        };
        if runs.iter().all(|run| run.verdict.accepted) { printed } else { answer_no(printed) }
    }
}

/// A "no" stays a "no" when nobody reads the reason.
fn answer_no(printed: Result<(), Failure>) -> Result<(), Failure> {
    match printed {
        Ok(()) | Err(Failure::PipeClosed) => Err(Failure::No),
        other => other,
    }
}
