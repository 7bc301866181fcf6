//! Runs the examples in the manual, with lexgen-logos under the name `logos`.

#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../../docs/logos.md")]
    struct Logos;

    #[doc = include_str!("../../../lexgen-logos/README.md")]
    struct Readme;
}
