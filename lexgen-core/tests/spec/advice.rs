//! Each pattern that a help offers gives the tokens that the writer of the mistake meant.

use crate::{accepted, diagnostics, lex, spec};

/// One line for each: a mistaken pattern, the part of the help that mends it, the mended pattern,
/// an input, and the texts that the pattern is meant to match in it. Any other character is skipped.
const CASES: &str = r###"
re(r"/\*.*?\*/")   § "/*" + until("*/") § "/*" + until("*/") § /**/a/* * */ § /**/,/* * */
re(r"/\*.*\*/")    § "/*" + until("*/") § "/*" + until("*/") § /*/ */a/**/ § /*/ */,/**/
re("'.*'")         § "'" + until("'") § "'" + until("'") § 'a' b '' § 'a',''
re(r"/*[^*]*/")    § "/*" + until("*/") § "/*" + until("*/") § // /*a*/ § /*a*/
re("<[^(end)]*")   § until("end") § '<' + until("end") § <den end end § <den end
"/*" + until("*/" | eof) § until(end) | (re("(?s:.*)") - (until(end) + re("(?s:.*)"))) § "/*" + (until("*/") | (re("(?s:.*)") - (until("*/") + re("(?s:.*)")))) § /**/a/*⏎* § /**/,/*⏎*
re("[a-z]") + eof  § pattern.not_before(re("(?s:.)")) § re("[a-z]").not_before(re("(?s:.)")) § a⏎b § b
re("[a-z]").before(';' | eof) § pattern.not_before(re("(?s:.)") - next) § re("[a-z]").not_before(re("(?s:.)") - ';') § a;b⏎c § a,c
re("^[a-z]")       § pattern.at_line_start() § re("[a-z]").at_line_start() § ab⏎cd § a,c
re("^[a-z]")       § pattern.at_start() § re("[a-z]").at_start() § ab⏎cd § a
re(r"\A#!.*")      § pattern.at_start() § re("#!.*").at_start() § #!a⏎#!b § #!a
re(r"\bin")        § pattern.not_after(re(r"\w")) § "in".not_after(re(r"\w")) § in pin éin (in § in,in
re(r"\B[a-z]")     § pattern.after(re(r"\w")) § re("[a-z]").after(re(r"\w")) § ab éc d § b,c
re("(?<=;)[a-z]")  § pattern.after(previous) § re("[a-z]").after(';') § a;bc § b
re("(?<!;)[a-z]")  § pattern.not_after(previous) § re("[a-z]").not_after(';') § a;bc § a,c
re("[a-z]").after(';').after('.') § after(p | q) § re("[a-z]").after(';' | '.') § a;b.c § b,c
re("[a-z]").before(eof) § pattern.not_before(re("(?s:.)"))` § re("[a-z]").not_before(re("(?s:.)")) § a⏎b § b
re("[a-z]$")       § pattern.at_line_end() § re("[a-z]").at_line_end() § ab⏎cd § b,d
re(r"[a-z]\z")     § pattern.not_before(re("(?s:.)")) § re("[a-z]").not_before(re("(?s:.)")) § a⏎b § b
re(r"[a-z]\Z")     § pattern.not_before(re("(?s:.)")) § re("[a-z]").not_before(re("(?s:.)")) § a⏎b § b
re(r"not in\b")    § pattern.not_before(re(r"\w")) § "not in".not_before(re(r"\w")) § not index not iné not in § not in
re(r"[a-z]\B")     § pattern.before(re(r"\w")) § re("[a-z]").before(re(r"\w")) § ab cé d § a,c
re("[a-z](?=;)")   § pattern.before(next) § re("[a-z]").before(';') § a;b § a
re("[a-z](?!;)")   § pattern.not_before(next) § re("[a-z]").not_before(';') § a;b § b
"a" | "b".before("c") § ("a" | "b").before("c") § ("a" | "b").before("c") § ac a bc b § a,b
re(r"\101")        § \x41 § re(r"\x41") § aA § A
re(r"[\200-\377]") § [^\x00-\x7F] § re(r"[^\x00-\x7F]") § aé€ § é,€
re(r"[\x80-\xFF]") § \u{80}-\u{10FFFF} § re(r"[\u{80}-\u{10FFFF}]") § aé€ § é,€
re(r"\xC3\xA9")    § \u{e9} § re(r"\u{e9}") § Ã©é § é
re(r"\uD83D\uDE00") § \u{1F600} § re(r"\u{1F600}") § a😀 § 😀
re(r"\<=")         § write no backslash § re("<=") § \<= § <=
re(r"\p{Line_Break=SA}") § [\u{E00}-\u{E7F}] § re(r"[\u{E00}-\u{E7F}]") § aก § ก
re(r"\p{XDigit}")  § [[:xdigit:]] § re("[[:xdigit:]]") § gF: § F
re("[:digit:]")    § [[:digit:]] § re("[[:digit:]]") § d:7 § 7
re("\d+")          § re(r"\d+") § re(r"\d+") § d12 § 12
re(br"\pL")        § (?u:…) § re(br"(?u:\pL)") § 1é § é
re("(?&DIGIT)")    § {NAME} § re("{DIGIT}") § a1 § 1
re(DIGIT)          § NAME` with no `re § DIGIT § a1 § 1
DIGIT*             § re("{NAME}*") § 'x' + re("{DIGIT}*") § x12 x § x12,x
'a'..'z'           § re("[a-z]") § re("[a-z]") § -m § m
'a' - 'z'          § re("[a-z]") § re("[a-z]") § -m § m
'[' - ']'          § re("[\\u{5b}-\\u{5d}]") § re("[\\u{5b}-\\u{5d}]") § -[\] § [,\,]
re("ba{,3}")       § {0,3} § re("ba{0,3}") § b baaaa § b,baaa
re("a{b")          § put a backslash before it § re(r"a\{b") § a{b § a{b
re("[a-z]{-}[aeiou]") § [a-z--[aeiou]] § re("[a-z--[aeiou]]") § abe § b
re("[a-z]{+}[0-9]") § [a-z[0-9]] § re("[a-z[0-9]]") § a[1 § a,1
re("[[]")          § \[ § re(r"[\[]") § [] § [
re("[+-*/]")       § \- § re(r"[+\-*/]") § -.* § -,*
re("[*+-/]")       § \- § re(r"[*+\-/]") § -.* § -,*
re("[A-z]")        § A-Za-z § re("[A-Za-z]") § A^z § A,z
re("[0-F]")        § 0-9A-F § re("[0-9A-F]") § 9=F § 9,F
re("['a'-'z']")    § [a-z] § re("[a-z]") § 'm § m
re("[true|false]") § (?:…|…) § re("(?:true|false)") § t|true § true
re(r"(?x)a[ \t]")  § \x20 § re(r"(?x)a[\x20\t]b") § a b § a b
re(r"a\hb")        § [ \t] § re(r"a[ \t]b") § a⏎b a b § a b
re(r"a\R")         § (?:\r\n|[\r\n]) § re(r"a(?:\r\n|[\r\n])") § a a⏎ § a⏎
re(r"a\N")         § write `.` § re("a.") § a⏎ab § ab
re(r"\Qa.b\E1+")   § "a.b" + re("…") § "a.b" + re("1+") § axb1 a.b11 § a.b11
re("(?>a+)b")      § (?:…) § re("(?:a+)b") § aab § aab
re("a(?#note)")    § (?x) § re("(?x)a # note") § ba § a
re("(?'n'a)")      § (?<name>…) § re("(?<n>a)") § ba § a
re("(?<n>a)|(?<n>b)") § re("…") | re("…") § re("(?<n>a)") | re("(?<n>b)") § abc § a,b
re("[0-9]+.[0-9]+") § \. § re(r"[0-9]+\.[0-9]+") § 1+2 3.4 § 3.4
re("c++")          § \+ § re(r"c\+\+") § cc c++ § c++
re("if | else")    § (?x) § re("(?x)if | else") § if;else § if,else
re(r#"[a-z]"."[a-z]"#) § re("…") + "." + re("…") § re("[a-z]") + "." + re("[a-z]") § axb a.b § a.b
"[a-z]+"           § re("[a-z]+") § re("[a-z]+") § [ab] § ab
" \t"              § re("[ \t]+") § 'a' + re("[ \t]+") + 'b' § a  b § a  b
nocase("école")    § re("(?i)…") § re("(?i)école") § ÉCOLE § ÉCOLE
re("(?i)0x{HEX}")  § nocase(re(…)) § nocase(re("0x{HEX}")) § 0XF 0xg § 0XF
re("(?i)0x{HEX}")  § (?i:…) § re("(?i:0x){HEX}") § 0XF 0Xf § 0Xf
re("[x{DIGIT}]")   § (?:{DIGIT}|[…]) § re("(?:{DIGIT}|[x])") § {D1x § 1,x
re("[^{DIGIT}]")   § re("(?s:.)") - DIGIT § re("(?s:.)") - DIGIT § D1⏎ § D,⏎
"###;

/// The helps of all that is reported for `text`.
fn helps(text: &str) -> String {
    diagnostics(text).iter().filter_map(|found| found.help.clone()).collect()
}

#[test]
fn each_offered_pattern_matches_what_was_meant() {
    let items = r#"const DIGIT = re("[0-9]"); const HEX = re("[0-9a-f]");"#;
    let rules = |pattern: &str| format!(r#"A = {pattern}, _ = re("(?s:.)")"#);
    for line in CASES.trim().lines() {
        let parts: Vec<_> = line.split(" § ").map(|part| part.trim().replace('⏎', "\n")).collect();
        let [wrong, offered, mended, input, meant] = &parts[..] else { panic!("{line}") };
        let help = helps(&spec(items, &rules(wrong)));
        assert!(help.contains(offered), "{line}\n{help}");
        let mended = accepted(&spec(items, &rules(mended)));
        assert!(mended.warnings().is_empty(), "{line}\n{}", mended.warnings());
        let meant: Vec<_> = meant.split(',').map(|text| format!("A {text}")).collect();
        assert_eq!(lex(&mended, input), meant, "{line}");
    }
}

#[test]
fn the_help_for_a_split_word_keeps_the_name_whole() {
    let rules = |condition| format!(r#"A = re("not +in"){condition}, N = re(r"\w+"), _ = ' '"#);
    let offered = r#".not_before(re(r"\w"))"#;
    assert!(helps(&spec("", &rules(""))).contains(offered));
    let mended = accepted(&spec("", &rules(offered)));
    assert_eq!(lex(&mended, "not index not in é"), ["N not", "N index", "A not in", "N é"]);
}

#[test]
fn help_for_bytes_takes_invalid_utf8_into_account() {
    let bytes = |rule: &str| spec("type Input = [u8];", rule);
    let matches = |rule: &str, input: &[u8]| -> Vec<_> {
        let lexer = accepted(&bytes(rule)).lexer().unwrap();
        lexer.lex(input).filter(|item| item.0.is_ok()).map(|item| item.1.start).collect()
    };
    let at_end = r#".not_before(re(b"(?s:.)"))"#;
    assert!(helps(&bytes(r#"A = re(r"a\z")"#)).contains(at_end));
    assert_eq!(matches(&format!("A = 'a'{at_end}"), b"a\xFFa"), [2]);

    let help = helps(&bytes(r#"A = re(r"\xFF")"#));
    assert!(help.contains(r#"`re(br"…")`"#) && help.contains(r"`\u{FF}`"), "{help}");
    assert_eq!(matches(r#"A = re(br"\xFF")"#, b"\xC3\xBF\xFF"), [2]);
    assert_eq!(matches(r#"A = re(r"\u{FF}")"#, b"\xC3\xBF\xFF"), [0]);
}

#[test]
fn help_for_control_characters_gives_their_codes() {
    for (wrong, offered, meant) in [
        (r"[\b]", r"\x08", "\u{8}"),
        (r"\e", r"\x1B", "\u{1B}"),
        (r"\cC", r"\x03", "\u{3}"),
        (r"\0", r"\x00", "\0"),
        ("\u{A0}", r"\u{a0}", "\u{A0}"),
    ] {
        let rule = |regex| spec("", &format!("A = re(r\"{regex}\")"));
        assert!(helps(&rule(wrong)).contains(&format!("`{offered}`")), "{wrong}");
        assert_eq!(lex(&accepted(&rule(offered)), meant), [format!("A {meant}")]);
    }
}

#[test]
fn the_help_for_an_unclosed_comment_makes_it_one_error() {
    let rules = |mark, end| format!(r#"{mark} A = "/*" + until({end}), B = re("[a/*]")"#);
    assert!(helps(&spec("", &rules("", r#""*/" | eof"#))).contains("`#[recover]`"));
    let mended = accepted(&spec("", &rules("#[recover]", r#""*/""#)));
    assert_eq!(lex(&mended, "/**/a/*a*"), ["A /**/", "B a", "! /*a*"]);
}
