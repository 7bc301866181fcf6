//! What the derive says about each mistake, and where.

use proc_macro2::TokenStream;
use syn::spanned::Spanned;

const MISTAKES: &[&str] = &[
    r#"enum T { #[regex("[a-z]+")] Name, #[regex("[0-9a-f]+")] Hex, #[token("if")] If }"#,
    r#"#[logos(skip r"\s")] enum T { #[token("\n", priority = 2)] Line }"#,
    r#"enum T { #[regex("a+$")] Last, #[regex("[ab](?m:$)")] Line, #[regex(r"a(?-u:\B)")] In }"#,
    r#"enum T { #[regex("[0-9]*")] Number, #[token("")] Nothing }"#,
    r#"enum T { #[regex("^a")] First, #[regex(r"if\b")] If }"#,
    r#"enum T { #[regex("(")] Open, #[regex("a(?=b)")] A, #[regex(r"\p{Elvish}")] Elf }"#,
    r#"enum T { #[token(b"\xFF")] High, #[regex("a(?-u:.)")] Byte }"#,
    r#"enum T { #[regex("[01]*1[01]{24}")] Bits }"#,
    r#"enum T { #[regex("(a$|b){1000}{1000}{1000}")] Many }"#,
    r#"#[logos(subpattern digit = "[0-9]")] enum T { #[regex("-(?&digits)")] A, #[regex("(?&x)")] B }"#,
    r#"#[logos(subpattern a = "[", subpattern b = "b", subpattern b = "c")] enum T { #[regex("(?&a)")] A }"#,
    r#"#[logos(extra = u8, colour = red, skip = " ", utf8 = 1, error, 7)] enum T {}"#,
    r#"#[logos(extras = u8, extras = u8, error(E, a, b), export_dir = 1)] #[logos] enum T {}"#,
    r#"enum T { #[token] A, #[token('b')] B, #[regex(C)] C, #[error] D }"#,
    r#"enum T { #[token("a", priorty = 1)] A, #[token("b", priority = high)] B }"#,
    r#"enum T { #[token("a", priority = 1, f)] A, #[token("b", f, callback = g)] B }"#,
    r#"enum T { #[token("a", ignore(space))] A, #[token("b", || 1)] B(u8), #[token("c", |a, b| a)] C }"#,
    r#"enum T { Pair(u8, u8), Named { a: u8 }, Empty() }"#,
    r#"enum T<'a, 'b, S, const N: usize> {}"#,
    r#"#[logos(lifetime = 'c, type U = u8)] enum T<'a, 'b> {}"#,
    r#"struct T;"#,
];

/// Each `compile_error!` in the expansion of `source`, under the text that it points at.
fn errors(source: &str) -> String {
    let expansion = lexgen_logos_codegen::derive_logos(source.parse::<TokenStream>().unwrap());
    let mut report = String::new();
    for item in syn::parse2::<syn::File>(expansion).unwrap().items {
        let syn::Item::Macro(error) = item else { continue };
        let message: syn::LitStr = error.mac.parse_body().unwrap();
        let place = &source[error.span().byte_range()];
        report += &format!("  at {place}\n    {}\n", message.value().replace('\n', "\n    "));
    }
    report
}

#[test]
fn each_mistake_is_one_error_at_its_place() {
    let reports = MISTAKES.iter().map(|source| format!("{source}\n{}\n", errors(source)));
    insta::assert_snapshot!(reports.collect::<String>());
}

#[test]
fn subpatterns_that_double_are_refused_quickly() {
    let double = |n: u32| format!("#[logos(subpattern s{} = \"(?&s{n})(?&s{n})\")]", n + 1);
    let doubles: String = (0..12).map(double).collect();
    let first = "a".repeat(100_000);
    let report = errors(&format!("#[logos(subpattern s0 = \"{first}\")] {doubles} enum T {{}}"));
    assert!(report.contains("with its subpatterns, this passes the limit"), "{report}");
}
