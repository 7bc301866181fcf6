/// What each part of the generated API makes of `text`.
pub fn transcript(text: &str) -> Vec<String> {
    let mut lines = Vec::new();
    let mut note = |value: &dyn std::fmt::Debug| lines.push(format!("{value:?}"));

    for &kind in Kind::all().iter() {
        let again = Kind::from_u16(kind as u16);
        note(&(again, kind.name(), kind.literal(), kind.is_trivia(), kind.to_string()));
    }

    let mut lexer: TokenLexer<'_> = Token::lexer(text).with_trivia();
    let index: TokenLines<'_> = lexer.lines();
    while let Some((item, span)) = lexer.next() {
        let at: TokenPosition = index.position(span.start);
        note(&(&item, span, lexer.text(), lexer.span(), lexer.rest(), lexer.prev(), lexer.mode()));
        note(&(at.line, at.byte, at.char, at.utf16, index.span(at.line)));
        note(&lexer.clone().next());
        if let Err(Fault::Lexing(error)) = item {
            note(&(&error as &dyn std::error::Error).to_string());
        }
    }
    note(&(lexer.source(), &lexer.state));

    let mut lexer = Token::lexer_with(text, Counts { lines: 1, directives: 2 });
    let saved: TokenCheckpoint<'_> = lexer.checkpoint();
    note(&lexer.next().map(|(item, _)| item.map(|token| token.kind())));
    lexer.relex(TokenMode::Once);
    note(&lexer.next());
    lexer.push(TokenMode::Quoted(5));
    note(&lexer.next());
    lexer.restore(saved);
    let (mut kinds, mut spans) = ([None; 8], [const { 0..0 }; 8]);
    note(&(lexer.fill(&mut kinds, &mut spans), kinds, spans, lexer.count()));

    let mut reader: TokenReader<_> = Token::stream(text.as_bytes()).with_limit(1 << 20);
    note(&reader.take_bytes(0));
    while let Some(item) = reader.next() {
        note(&item);
    }
    note(&reader.state);

    let mut feed: TokenFeed = Token::feed().with_trivia();
    for chunk in text.as_bytes().chunks(3).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => feed.extend(chunk),
            None => feed.finish(),
        }
        while let Some(item) = feed.next() {
            note(&item);
        }
    }
    lines
}
