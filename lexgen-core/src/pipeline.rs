//! The whole job: tokens, a lexicon, automata, tables.

use crate::analysis::{self, Flaw};
use crate::emit;
use crate::lexicon::Lexicon;
use crate::machine::Machine;
use crate::pattern::Compiler;
use crate::problem::{Problem, abridge};
use crate::spec::{self, Definition};
use crate::table::Tables;
use proc_macro2::TokenStream;

/// The automata of a lexicon, from whichever reader, or all that is wrong with it.
#[cfg(feature = "logos")]
pub(crate) fn compile(lexicon: &mut Lexicon) -> Result<Machine, Vec<Flaw>> {
    compile_with(lexicon, &mut Compiler::new(lexicon.max_states))
}

fn compile_with(lexicon: &mut Lexicon, compiler: &mut Compiler) -> Result<Machine, Vec<Flaw>> {
    let mut flaws = Vec::new();
    match check_and_build(lexicon, compiler, &mut flaws) {
        Ok(machine) if flaws.is_empty() => return Ok(machine),
        Ok(_) => {}
        Err(too_big) => flaws.push(too_big),
    }
    Err(flaws)
}

/// Goes on after any flaw but a limit that is passed.
fn check_and_build(
    lexicon: &mut Lexicon,
    compiler: &mut Compiler,
    flaws: &mut Vec<Flaw>,
) -> Result<Machine, Flaw> {
    if lexicon.utf8 {
        analysis::check_characters(lexicon, compiler, flaws)?;
    }
    let machine = Machine::build(lexicon, compiler)?;
    analysis::check_winners(lexicon, &machine, flaws);
    Ok(machine)
}

/// Gives automata only if the spec has no error.
pub(crate) fn build(definition: &mut Definition, problems: &mut Vec<Problem>) -> Option<Machine> {
    let mut compiler = Compiler::new(definition.lexicon.max_states);
    let machine = compile_with(&mut definition.lexicon, &mut compiler);
    match &machine {
        Ok(_) => definition.find_groups(&mut compiler, problems),
        Err(flaws) => problems.extend(flaws.iter().map(|flaw| definition.explain(flaw))),
    }
    machine.ok().filter(|_| problems.iter().all(|problem| problem.is_warning))
}

/// What `lexer!` expands to. Only lexgen-macro may call this.
///
/// After an error the enum and its API are still there, with tables that match nothing, so that
/// one mistake is one error and an editor can still complete names.
#[doc(hidden)]
pub fn expand(tokens: TokenStream) -> TokenStream {
    let mut output = TokenStream::new();
    let mut problems = Vec::new();
    let mut files = spec::MacroFiles::default();
    if let Some(mut definition) = spec::read(tokens, &mut files, &mut problems) {
        let machine = build(&mut definition, &mut problems)
            .unwrap_or_else(|| Machine::empty(&definition.lexicon));
        let tables = Tables::new(&definition.lexicon, &machine);
        let api = emit::api(&definition, &tables);
        emit::refuse_clashes(&mut definition, &api, &mut problems);
        output.extend(definition.items.iter().cloned());
        output.extend(api);
        let module = emit::module(&definition).source(&definition.lexicon, &tables, false);
        output.extend(module.parse::<TokenStream>().expect("the driver and the tables are Rust"));
    }
    output.extend(files.watchers());
    output.extend(abridge(problems).iter().map(Problem::to_item));
    output
}
