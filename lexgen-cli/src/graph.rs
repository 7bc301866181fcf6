//! `lexgen graph`: drawing a spec.

use crate::console::{Failure, Output, Replaces};
use crate::spec::SpecArgs;
use clap::{Args, ValueEnum};
use lexgen_core::GraphError;

/// Draw the NFA, DFA or minimal DFA of a spec
#[derive(Args)]
#[command(
    after_help = "Examples:\n  lexgen graph json.lex -o json.svg\n  lexgen graph c.lex --stage nfa --rule Int --rule Float | dot -Tpdf > numbers.pdf"
)]
pub struct Graph {
    #[command(flatten)]
    spec: SpecArgs,
    /// Which automaton to draw
    #[arg(long, default_value = "min")]
    stage: Stage,
    /// The mode to draw, in place of the start mode
    #[arg(long, value_name = "M")]
    mode: Option<String>,
    /// Draw only the rules of this variant, or those called _, error or more; may be repeated
    #[arg(long, value_name = "R")]
    rule: Vec<String>,
    /// By default svg if FILE ends in .svg, tikz if in .tex, and else dot
    #[arg(long)]
    format: Option<Format>,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    Nfa,
    Dfa,
    Min,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Dot,
    Svg,
    #[value(alias = "tex")]
    Tikz,
}

impl Graph {
    pub fn draw(self) -> Result<(), Failure> {
        let stage = match self.stage {
            Stage::Nfa => lexgen_core::Stage::Nfa,
            Stage::Dfa => lexgen_core::Stage::Dfa,
            Stage::Min => lexgen_core::Stage::Minimal,
        };
        let extension = self.output.file().and_then(|path| path.extension());
        let by_extension = extension.and_then(|end| Format::from_str(end.to_str()?, true).ok());
        let draw = |graph: lexgen_core::Graph| match self.format.or(by_extension) {
            None | Some(Format::Dot) => Ok(graph.dot()),
            Some(Format::Svg) => graph.svg(),
            Some(Format::Tikz) => graph.tikz(),
        };
        let rules: Vec<_> = self.rule.iter().map(String::as_str).collect();
        let spec = self.spec.load()?;
        let inputs = self.spec.inputs(&spec, &self.output);
        let graph = spec.graph(stage, self.mode.as_deref(), &rules);
        match graph.and_then(draw) {
            Ok(picture) => self.output.write(&picture, Replaces::AllButSource, &inputs),
            Err(GraphError::UnknownName(message)) => Err(Failure::Usage(message)),
            Err(error) => {
                Err(Failure::Refused(format!("{error}, or draw less with --rule or --mode")))
            }
        }
    }
}
