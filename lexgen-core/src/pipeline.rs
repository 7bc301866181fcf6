//! The whole job: tokens, a checked spec, automata, tables.

use crate::analysis;
use crate::emit;
use crate::machine::Machine;
use crate::pattern::Compiler;
use crate::problem::Problem;
use crate::spec::{self, Definition};
use crate::table::Tables;
use proc_macro2::TokenStream;

/// Gives automata only if the spec has no error.
pub(crate) fn build(definition: &mut Definition, problems: &mut Vec<Problem>) -> Option<Machine> {
    let mut compiler = Compiler::new(definition.lexicon.max_states);
    let checked = match definition.lexicon.utf8 {
        true => analysis::check_characters(definition, &mut compiler, problems),
        false => Ok(()),
    };
    let machine = checked.and_then(|()| Machine::build(&definition.lexicon, &mut compiler));
    let machine =
        machine.map_err(|refusal| problems.push(analysis::refusal(definition, refusal))).ok()?;
    analysis::check_winners(definition, &machine, problems);
    problems.iter().all(|problem| problem.is_warning).then_some(machine)
}

/// What `lexer!` expands to. Only lexgen-macro may call this.
///
/// After an error the enum and its API are still there, with tables that match nothing, so that
/// one mistake is one error and an editor can still complete names.
#[doc(hidden)]
pub fn expand(tokens: TokenStream) -> TokenStream {
    let (mut output, mut problems) = (TokenStream::new(), Vec::new());
    if let Some(mut definition) = spec::read(tokens, &mut problems) {
        let machine = build(&mut definition, &mut problems)
            .unwrap_or_else(|| Machine::empty(&definition.lexicon));
        let tables = Tables::new(&definition.lexicon, &machine);
        output.extend(definition.items.iter().cloned());
        output.extend(emit::api(&definition, &tables));
        let module = emit::Module::new(&definition).source(&definition.lexicon, &tables, false);
        output.extend(module.parse::<TokenStream>().expect("the driver and the tables are Rust"));
    }
    // A macro cannot warn. rustc finds a mode that is never entered by itself.
    output.extend(
        problems.iter().filter(|problem| !problem.is_warning).map(Problem::to_compile_error),
    );
    output
}
