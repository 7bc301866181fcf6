//! The common and combined log formats of Apache and nginx. Each line is one token, and its named
//! groups fill the fields.

lexgen_macro::lexer! {
    const WORD = re(r"[^ \r\n]+");
    // Servers write a quote in a value as `\"` or `\x22`.
    const QUOTED = re(r#"([^"\\\r\n]|\\.)*"#);
    const WHO = re("(?<client>{WORD}) {WORD} (?<user>{WORD})");
    const WHEN = re(r"\[(?<time>[^\]\r\n]+)\]");
    // A client that speaks no HTTP is logged too, with whatever it sent.
    const REQUEST = re(r#"(?<method>[A-Z]+) (?<path>([^ "\\\r\n]|\\.)+) HTTP/[0-9.]+|{QUOTED}"#);
    const ANSWER = re("(?<status>[0-9]{3}) ((?<bytes>[0-9]+)|-)");
    const BROWSER = re(r#""(?<referrer>{QUOTED})" "(?<agent>{QUOTED})""#);

    /// One line of the log.
    #[derive(Debug, PartialEq)]
    pub enum Line<'s> {
        _ = re(r"\r?\n"),
        Entry {
            client: &'s str,
            user: &'s str,
            time: &'s str,
            method: Option<&'s str>,
            path: Option<&'s str>,
            status: u16,
            bytes: Option<u64>,
            referrer: Option<&'s str>,
            agent: Option<&'s str>,
        } = re(r#"{WHO} {WHEN} "{REQUEST}" {ANSWER}( {BROWSER})?"#),
        // On a tie the rule above wins, so this takes each line that is not an entry to its end.
        error = re(r"[^\r\n]+"),
    }
}
