//! What lexgen reads from the Rust in a spec, and what it does where it cannot tell.

use crate::{accepted, lex, refusal, spec};

const MODE: &str = "mode Str { Token::B = 'a' }";

#[test]
fn without_rustc_a_lexer_refuses_all_that_may_steer_it() {
    let items = format!(
        "{MODE} fn leave(lexer: &mut TokenLexer) {{ lexer.pop() }}
        impl TokenLexer<'_> {{ fn state(&mut self, mode: TokenMode) {{ self.set(mode) }} }}
        impl Shadow for TokenLexer<'_> {{ fn text(&mut self) {{ self.pop() }} }}"
    );
    for rule in [
        "A = 'a' => self.state(Mode::Str)",
        "A = 'a' => self.state::<u8>(Mode::Str)",
        "A = 'a' => self.text()",
        "A = 'a' => leave(self)",
        "A = 'a' => elsewhere(self)",
        "A = 'a' => self.elsewhere()",
        "A = 'a' => self.cursor.pop()",
        "A = 'a' => { let lexer = &mut *self; lexer.pop() }",
        "A = 'a' => self.set(Other::Str)",
        "A = 'a' => { #[cfg(any())] self.set(Mode::Str); }",
        "A = 'a' => if self.state { self.set(Mode::Str) }",
        "A = 'a' => ensure!(self.state)",
        "A(u8) = 'a' => { if self.state { return Ok(1) } self.set(Mode::Str); 2 }",
        "A(u8) = 'a' => { let n = self.piece().parse()?; self.set(Mode::Str); n }",
    ] {
        let refused = accepted(&spec(&items, &format!("B, {rule}"))).lexer().is_err();
        assert!(refused, "{rule}");
    }
}

#[test]
fn it_follows_plain_changes_of_mode_beside_harmless_code() {
    let items = format!(
        "{MODE} fn length<T>(_: u8, lexer: &TokenLexer) -> usize {{ lexer.width() }}
        impl TokenLexer<'_> {{ fn width(&self) -> usize {{ self.text().len() }} }}"
    );
    for rule in [
        "A = 'a' => self.set(Mode::Str)",
        "A = 'a' => { { self.set(TokenMode::Str,) } }",
        "A = 'a' => { if !(self.state.pop()) { println!() } self.set(Mode::Str) }",
        "A(usize) = 'a' => { self.set(Mode::Str); length::<Vec<u8>>(1, &*self) }",
        "A(u8) = 'a' => { self.set(Mode::Str); self.text().parse()? }",
    ] {
        let spec = accepted(&spec(&items, &format!("B, {rule}")));
        assert_eq!(lex(&spec, "aa"), ["A a", "B a"], "{rule}");
    }
}

#[test]
fn a_small_lexer_has_a_heap_only_if_the_lexer_itself_needs_one() {
    let has_heap = |items: &str, action: &str| {
        let text = spec(&format!("{items} #[lexer(small)]"), &format!("A = 'a' => {action}"));
        accepted(&text).generate().contains(" fn emit(")
    };
    assert!(!has_heap("", "self.state.report()"));
    assert!(!has_heap("", "self.state.stack.push(Mode::Main)"));
    assert!(!has_heap(
        "impl Log { fn add(&mut self) { self.push(1); self.emit() } }",
        "self.state.add()"
    ));
    assert!(!has_heap("fn note(log: &mut Log) { log.report(1, 2) }", "note(&mut self.state)"));

    assert!(has_heap("", "self.push(Mode::Main)"));
    assert!(has_heap("fn twice(l: &mut Alias) { l.emit(Token::A, 0..0) }", "twice(self)"));
    assert!(has_heap("macro_rules! go { ($l:expr) => { $l.push(Mode::Main) } }", "go!(self)"));
    assert!(has_heap("impl TokenLexer<'_> { fn enter(&mut self) { self.push(M) } }", "()"));
    assert!(has_heap("fn main() { let mut it = Token::lexer(\"\"); it.push(M) }", "()"));
    assert!(has_heap("struct P<'s> { it: TokenLexer<'s> } fn f(p: P) { p.it.push(M) }", "()"));
}

#[test]
fn a_stream_is_refused_at_any_depth_of_the_specs_functions() {
    let chain: String = (0..3_000).map(|n| format!("fn f{n}(l: &L) {{ f{}(l) }}", n + 1)).collect();
    let chain = chain + "fn f3000(l: &L) { f0(l); l.rest() }";
    for (items, rule, method) in [
        ("", "if (*self).rest().is_empty()", "rest"),
        ("", "if self.clone().count() > 0", "clone"),
        ("", "=> { self.lines(); }", "lines"),
        ("", "=> TokenLexer::bump(self, 1)", "bump"),
        ("", "=> { let other = &mut *self; other.bump(1) }", "bump"),
        ("", "=> { fn inner(l: &mut L) { l.bump(1) } inner(self) }", "bump"),
        (
            "impl<'s> TokenLexer<'s> { fn a(&self) -> bool { self.b() } fn b(&self) -> bool { self.source() } }",
            "if self.a(), B = 'b' if self.b()",
            "source",
        ),
        (
            "fn peek(n: Map<u8, u8>, lexer: &TokenLexer) { lexer.rest(); }",
            "=> peek(|a, b| a, self)",
            "rest",
        ),
        (
            "mod m { pub fn peek(l: &impl Peek) { l.peek() } } impl Peek for TokenLexer<'_> { fn peek(&self) { self.rest(); } }",
            "=> m::peek(self)",
            "rest",
        ),
        ("impl Log { fn note(&self, l: &L) { l.source(); } }", "=> LOG.note(self)", "source"),
        ("macro_rules! peek { ($l:expr) => { $l.rest() } }", "if peek!(self)", "rest"),
        (&chain, "=> f0(self)", "rest"),
    ] {
        let message =
            refusal(&spec(&format!("{items} #[lexer(stream)]"), &format!("A = 'a' {rule}")));
        assert!(message.contains(&format!("cannot call `{method}`")), "{rule}: {message}");
    }
}

#[test]
fn a_stream_may_share_its_spec_with_code_that_reads_whole_texts() {
    let items = "impl TokenLexer<'_> { fn peek(&self) { self.rest(); } }
        impl Log { fn peek(&self) { self.rest(); } }
        fn count(lexer: &mut TokenLexer) { lexer.next(); }
        fn inner(lexer: &TokenLexer) { let mut lexer = Token::lexer(\"\"); lexer.next(); }
        #[lexer(stream)]";
    for action in ["self.state.peek()", "count(&mut Token::lexer(self.text()))", "inner(self)"] {
        assert!(accepted(&spec(items, &format!("A = 'a' => {action}"))).warnings().is_empty());
    }
}

/// syn is the judge of where each expression ends, since the whole of it must parse.
#[test]
fn a_guard_and_an_action_end_where_rust_says() {
    for code in [
        "f::<A, B<C, fn(u8) -> u8>>(1)",
        "<A<B, C> as D>::E < 3",
        "a < b",
        "a << b > c",
        "a as u8 <= b",
        "a as Map<B, C> > d",
        "a as *const u8 == &raw const b",
        "a as u8 + 1 < b",
        "|a, b: Map<C, D>| a | b",
        "move || a || b",
        "|a| -> Map<B, C> { a }",
        "match a { b => c, d => e }.f() || !g",
        "if let A | B(_) = c && d { e } else if f { g } else { h }",
        "'outer: for a in b..=c { break 'outer }",
        "Point { x: 1, y: 2 }.x >= -1",
        "return Err(a?.b[1]?)",
        "a >>= m![b, c]",
    ] {
        let rules =
            format!("A = 'a' if {code} => {code}, B = 'b' => {{ {code} }} C = 'c' => {code}");
        assert_eq!(accepted(&spec("", &rules)).stats().rules, 3, "{code}");
        let message = refusal(&spec("", &format!("A = 'a' => f({code}) B = 'b'")));
        assert!(message.starts_with("expected `,` between two rules"), "{code}: {message}");
    }
}

#[test]
fn an_item_ends_where_rust_says() {
    let items = [
        "const A: Point = Point { x: 1 }.moved();",
        "use a::{b, c};",
        "struct B<const N: usize = { 1 }, F = fn() -> u8> { f: F }",
        "impl<T> C<{ 1 }> for T where T: Iterator<Item = u8> {}",
        "static D: bool = 1 < 2;",
        "pub(crate) const fn e() -> [u8; 1] { [0] }",
        "a::m! { enum }",
        "struct F(u8);",
    ];
    let source = accepted(&spec(&items.join(" "), "A = 'a'")).generate();
    for item in items {
        assert!(source.contains(&format!("#[rustfmt::skip]\n{item}\n")), "{item}");
    }
}

#[test]
fn a_syntax_error_is_reported_at_its_place() {
    for (items, rule, column) in [("", "A = 'a' => self.", 29), ("", "A = 'a' if f(,)", 27)] {
        let errors = lexgen_core::Spec::parse("spec.lex", spec(items, rule)).unwrap_err();
        let places: Vec<_> =
            errors.iter().map(|it| (it.place.start.line, it.place.start.column)).collect();
        assert_eq!(places, [(2, column)], "{errors}");
    }
    assert!(refusal(&spec("fn f() { let }", "A = 'a'")).starts_with("unexpected end of input"));
    assert!(refusal(&spec("", "A = 'a' => f();, B = 'b'")).ends_with("write `=> { …; }`"));
    assert!(refusal(&spec("B = 'b';", "A = 'a'")).starts_with("expected an item"));
}
