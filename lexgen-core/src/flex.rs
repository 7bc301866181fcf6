//! Turning a flex specification into a spec that cuts the same tokens.
//!
//! ```
//! let flex = "%%\n[0-9]+  return NUMBER;\n.|\\n  ;\n";
//! let import = lexgen_core::flex::import("numbers.l", flex)?;
//! assert!(import.spec.contains(r#"Number = re(b"[0-9]+"),"#));
//! assert!(import.warnings.is_empty());
//! # Ok::<(), lexgen_core::flex::Remark>(())
//! ```

pub use lexgen_flex::Remark;

use crate::text::{Diagnostics, Severity, Spec};
use lexgen_flex::SpecText;

/// A spec that was made from a flex file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// The text of a `.lex` file, which [`Spec::parse`] accepts.
    pub spec: String,
    /// What the spec does not do as flex does, in the order of the lines.
    pub warnings: Vec<Remark>,
}

/// Translates the bytes of a flex file, with the meaning that flex 2.6 gives them. Remarks call the
/// file `name`.
///
/// # Errors
///
/// The first mistake for which flex would refuse the file, or a limit of specs that it passes.
pub fn import(name: &str, bytes: impl AsRef<[u8]>) -> Result<Import, Remark> {
    let mut warnings = Vec::new();
    let in_file = |mut remark: Remark| {
        remark.file = name.into();
        remark
    };
    let spec = translated(bytes.as_ref(), &mut warnings).map_err(in_file)?;
    warnings.sort_by_key(|warning| warning.line);
    warnings.dedup();
    Ok(Import { spec, warnings: warnings.into_iter().map(in_file).collect() })
}

fn translated(bytes: &[u8], warnings: &mut Vec<Remark>) -> Result<String, Remark> {
    let mut written = lexgen_flex::translate(bytes, warnings)?;
    /// Each round reads the whole spec, so after this many the remaining lints go on the enum.
    const ROUNDS: usize = 3;
    let mut round = 0;
    // Only the spec's own reader knows all of its limits and lints. It shows a few lints at a time.
    loop {
        round += 1;
        let spec = Spec::parse("", written.text());
        let lints = spec.as_ref().map_or_else(|errors| errors, Spec::warnings).iter();
        let lints = lints.filter_map(|found| {
            let line = if round > ROUNDS { written.enum_line() } else { found.place.start.line };
            Some((line, found.lint()?))
        });
        if !written.allow(&lints.collect()) {
            spec.map_err(|errors| refusal(&errors, &written))?;
            return Ok(written.text().into());
        }
    }
}

fn refusal(diagnostics: &Diagnostics, written: &SpecText) -> Remark {
    let error = diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error);
    let error = error.expect("a spec is refused only for an error");
    let line = written.origin(error.place.start.line);
    Remark::new(line, format!("as a spec this is refused: {}", error.message))
}
