//! What rustc prints for each bad spec. The command line's tests read the same files, but for
//! those in `macro_only`.

#[test]
fn each_mistake_is_one_error_at_its_place() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    cases.compile_fail("tests/ui/macro_only/*.rs");
}
