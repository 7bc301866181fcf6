//! Each help that offers Rust gives the tokens that the writer of the mistake meant.

use lexgen_core::Spec;

/// Tests that the help for `wrong` offers `action`, and that with it `input` gives `meant`.
macro_rules! offers {
    ($($test:ident: $input_type:tt, $kind:tt = $wrong:literal, $mended:literal => { $($action:tt)* }, $input:expr, $meant:expr;)*) => {$(
        #[test]
        fn $test() {
            let (input_type, kind) = (stringify!($input_type), stringify!($kind));
            let spec = format!("type Input = {input_type}; enum T {{ A({kind}) = re({:?}) }}", $wrong);
            let found = Spec::parse("", spec).map_or_else(|errors| errors, |it| it.warnings().clone());
            let help = found.iter().next().unwrap().help.clone().unwrap().replace(' ', "");
            let action = stringify!($($action)*).replace([' ', '\n'], "");
            assert!(help.contains(&format!("`=>{action}`")), "{help}");

            lexgen_macro::lexer! {
                type Input = $input_type;
                #[derive(Debug, PartialEq)]
                #[lexer(small)]
                enum T { A($kind) = re($mended) => $($action)* }
            }
            let items: Vec<_> = T::lexer($input).map(|item| item.0).collect();
            assert_eq!(items, [Ok(T::A($meant))]);
        }
    )*};
}

offers! {
    a_radix: str, u32 = "0x[0-9a-f]+", "0x[0-9a-f]+"
        => { u32::from_str_radix(&self.text()[2..], 16)? }, "0x1f", 31;
    a_radix_with_separators_in_bytes: [u8], u8 = "0b[01_]+", "0b[01_]+"
        => { u8::from_str_radix(&str::from_utf8(self.text())?[2..].replace('_', ""), 2)? }, b"0b1_01", 5;
    hex_digits: str, u16 = "[0-9a-f]+", "[0-9a-f]+"
        => { u16::from_str_radix(self.text(), 16)? }, "10", 16;
    a_separator: str, f64 = "[0-9]+('[0-9]+)*", "[0-9]+('[0-9]+)*"
        => { self.text().replace('\'', "").parse()? }, "1'000", 1000.0;
    a_unit: str, u8 = "[0-9]+px", "(?<number>[0-9]+)px"
        => { self.group("number").parse()? }, "12px", 12;
    quotes: str, char = "'[^']'", "'[^']'"
        => { self.text().chars().nth(1).unwrap() }, "'é'", 'é';
    a_word: str, bool = "yes", "yes" => { true }, "yes", true;
}

lexgen_macro::lexer! {
    #[derive(Debug, PartialEq)]
    enum Guarded {
        Byte = re("[0-9]+").longest() if self.text().parse::<u8>().is_ok(),
        Pair = re("[a-z]+").longest() if self.text().len() == 2,
        error = re("[a-z]+"),
    }
}

#[test]
fn the_help_for_a_guard_keeps_the_match_whole() {
    let spec = r#"enum T { Byte = re("[0-9]+") if fits(self.text()) }"#;
    let help = Spec::parse("", spec).unwrap().warnings().to_string();
    assert!(help.contains("`pattern.longest() if …`") && help.contains("`error = pattern`"));

    let items: Vec<_> = Guarded::lexer("256abcd25ab").collect();
    let [unexpected, invalid] = [GuardedError::Unexpected, GuardedError::Invalid].map(Err);
    // As after any bad character, the lexer tries again at the next.
    let cut = [(unexpected, 0..1), (Ok(Guarded::Byte), 1..3)];
    assert_eq!(items[..2], cut);
    assert_eq!(
        items[2..],
        [(invalid, 3..7), (Ok(Guarded::Byte), 7..9), (Ok(Guarded::Pair), 9..11)]
    );
}
