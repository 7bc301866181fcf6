//! Every case, through generated code and through the run-time lexer.

use lexgen_core::{Severity, Spec};
use lexgen_tests::{Chunks, Item, cases, name};

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

#[test]
fn every_front_end_gives_the_tokens() {
    let accepted: Vec<_> = cases::all().into_iter().filter(|case| case.refused.is_none()).collect();
    assert_eq!(accepted.len(), lexers().len());
    for (case, generated) in accepted.iter().zip(lexers()) {
        let (lexer, input) =
            (Spec::parse(&case.id, &case.spec).unwrap().lexer().unwrap(), &case.input);
        let mut results = Vec::from((generated.fast)(input, false));
        results.push((generated.small)(input, false));
        results.extend(generated.stream.map(|stream| stream(input, false, 0)));
        results.extend(
            [lexer.lex(input), lexer.stream(Chunks::new(input, 0))]
                .map(|items| items.map(name).collect()),
        );
        for (index, items) in results.into_iter().enumerate() {
            let plain = |(kind, span): Item| {
                (if kind.starts_with('!') { "error".into() } else { kind }, span)
            };
            assert_eq!(
                items.into_iter().map(plain).collect::<Vec<_>>(),
                case.tokens,
                "{}, lexer {index}",
                case.id
            );
        }
    }
}

#[test]
fn a_bad_spec_is_refused_once_at_its_wrong_line() {
    for (case, reason) in
        cases::all().iter().filter_map(|case| Some((case, case.refused.as_ref()?)))
    {
        let errors = Spec::parse(&case.id, &case.spec).unwrap_err();
        let [error] = errors.iter().collect::<Vec<_>>()[..] else { panic!("{errors}") };
        assert_eq!(error.severity, Severity::Error);
        assert!(
            case.spec.lines().nth(error.place.start.line - 1).unwrap().ends_with("// wrong"),
            "{errors}"
        );
        let said = format!("{} {:?}", error.message, error.help);
        assert!(reason.split('`').nth(1).is_none_or(|word| said.contains(word)), "{errors}");
    }
}
