//! The whole job: tokens, a lexicon, automata, tables.

use crate::emit::{self, editor, uncounted};
use crate::read::{self, Definition};
use lexgen_compile::collections::Collect;
use lexgen_compile::machine::Machine;
use lexgen_compile::output::{BackEnd, Output};
use lexgen_compile::pattern::Compiler;
use lexgen_diagnostic::{Diagnostic, abridge};
use proc_macro2::TokenStream;
use quote::quote;

/// Compiles a spec to automata, and adds what is wrong with it to `diagnostics`. Gives nothing if any
/// of `diagnostics` is an error.
pub fn build(definition: &mut Definition, diagnostics: &mut Vec<Diagnostic>) -> Option<Machine> {
    let mut compiler = Compiler::new(definition.lexicon.max_states);
    let machine = lexgen_compile::compile(&mut definition.lexicon, &mut compiler);
    match &machine {
        Ok(machine) => {
            definition.find_groups(&mut compiler, diagnostics);
            definition.lint(machine, &mut compiler, diagnostics);
        }
        Err(flaws) => flaws.iter().map(|flaw| definition.explain(flaw)).append_to(diagnostics),
    }
    machine.ok().filter(|_| diagnostics.iter().all(|diagnostic| diagnostic.is_warning))
}

/// What `lexer!` expands to. Only lexgen-macro may call this.
///
/// After an error the enum and its API are still there, with tables that match nothing, so that
/// one mistake is one error and an editor can still complete names.
pub fn expand(tokens: TokenStream, back_end: BackEnd) -> TokenStream {
    let mut output = TokenStream::new();
    let mut diagnostics = Vec::new();
    let mut files = read::MacroFiles::new(tokens.clone());
    if let Some(mut definition) = read::read(tokens.clone(), &mut files, &mut diagnostics) {
        let machine = build(&mut definition, &mut diagnostics)
            .unwrap_or_else(|| Machine::empty(&definition.lexicon));
        let Output { mut source, actions } =
            back_end(&definition.lexicon, &machine, &emit::module(&definition));
        definition.in_macro = true;
        let mut api = emit::api(&definition, &actions);
        emit::refuse_clashes(&mut definition, &api, &mut diagnostics);
        output.extend(definition.own_items());

        if editor::is_running() {
            api = editor::hide_internals(api);
            api.extend(editor::references(tokens, &definition));
            source = editor::hide_traits(&source);
        }
        output.extend(api);
        output.extend(uncounted(&source));
    }
    let (watchers, reports) = (files.watchers(), abridge(diagnostics));
    let reports = reports.iter().map(Diagnostic::to_item);
    quote!(#output #watchers #(#reports)*)
}
