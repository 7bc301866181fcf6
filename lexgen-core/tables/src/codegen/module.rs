//! The private module of the output: the driver, and the tables that it reads.

use super::driver::Build;
use super::writer::Writer;
use super::{tables, trace};
use crate::table::Tables;
use lexgen_compile::collections::Collect;
use lexgen_compile::output::Module;

/// The lints that a generated file allows: a lexer need not use all of its driver, which is written
/// for speed. No list here may hold a lint that users commonly forbid, since that would be an error.
const ALLOWED_IN_FILE: &str = "\
#[allow(dead_code, trivial_casts, unit_bindings, unknown_lints, unused_imports, unused_labels, unused_mut, unused_qualifications, unused_results, unused_variables)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::absolute_paths, clippy::allow_attributes, clippy::allow_attributes_without_reason)]
#[allow(clippy::arithmetic_side_effects, clippy::as_conversions, clippy::cognitive_complexity, clippy::decimal_literal_representation)]
#[allow(clippy::default_numeric_fallback, clippy::deref_by_slicing, clippy::else_if_without_else, clippy::implicit_return, clippy::indexing_slicing)]
#[allow(clippy::let_underscore_untyped, clippy::little_endian_bytes, clippy::min_ident_chars, clippy::missing_trait_methods)]
#[allow(clippy::pattern_type_mismatch, clippy::precedence_bits, clippy::pub_with_shorthand, clippy::pub_without_shorthand, clippy::question_mark_used)]
#[allow(clippy::shadow_reuse, clippy::shadow_unrelated, clippy::single_call_fn, clippy::single_char_lifetime_names)]
#[allow(clippy::unseparated_literal_suffix, clippy::unused_trait_names, clippy::wildcard_enum_match_arm)]";

/// These lints of clippy's groups `restriction` and `nursery` look into the output of a macro too.
const ALLOWED_EVERYWHERE: &str = "\
#[allow(clippy::arbitrary_source_item_ordering, clippy::exhaustive_enums, clippy::field_scoped_visibility_modifiers, clippy::impl_trait_in_params)]
#[allow(clippy::integer_division, clippy::integer_division_remainder_used, clippy::missing_docs_in_private_items, clippy::missing_inline_in_public_items)]
#[allow(clippy::useless_let_if_seq)]";

/// The copy of the driver that a lexer with these `tables` needs.
pub fn build(module: &Module, tables: &Tables) -> Build {
    let features = [
        ("lexer", true),
        ("alloc", module.heap || tables.traced.is_some()),
        ("lines", module.heap),
        ("groups", module.groups),
        ("stream", module.stream),
        ("list", module.list),
        ("trace", tables.traced.is_some()),
        ("packed", tables.is_small),
        ("dense", !tables.is_small),
        ("characters", !tables.trie.is_empty()),
        ("direct", tables.shortcuts.iter().any(|it| it.direct.is_some())),
        ("bitmask", tables.shortcuts.iter().any(|it| it.segments.is_some())),
        ("recover", !tables.recoverables.is_empty()),
        ("memo", tables.metadata.needs_memo),
        ("guards", tables.candidates.iter().any(|candidate| candidate.guard.is_some())),
    ];
    let features = features.into_iter().filter_map(|(name, is_on)| is_on.then_some(name));
    Build {
        features: features.collect_vec(),
        threads: tables.threads(),
        is_public: module.is_public,
    }
}

/// The whole module. As a file for people to read, it has indentation and short lines.
pub fn source(module: &Module, tables: &Tables, readable: bool) -> String {
    let mut out = Writer::new(readable);
    out.keeps_pub = false;
    if readable {
        out.line(ALLOWED_IN_FILE);
    }
    out.line(ALLOWED_EVERYWHERE);
    out.open(&format!("mod {} {{", module.name));
    tables::write(tables, &mut out);
    tables::subjects(tables, &mut out);
    tables.traced.iter().for_each(|rules| trace::write(rules, &mut out));
    out.line("");
    build(module, tables).write(&mut out);
    out.close("}");
    out.text
}
