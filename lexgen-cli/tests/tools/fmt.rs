//! `lexgen fmt`, on examples.

use crate::Project;

const MESSY: &str = r##"

// The head of the file.
include ! ( "parts.lex" ) ;
const DIGIT=re( "[0-9]", );const KEYWORD = "abstract"|"become"|"box"|"do"|"final"|"macro"|"override"|"priv"|"typeof"|"unsized"|"virtual"|"yield"; // Reserved.
type  State=Vec < ( u8 , ) > ;



/// A token.
#[ lexer( nocase , vis=pub ( crate ) , ) ]#[derive(Debug,Clone)] pub enum Token < 's > {

  #[recover] #[display( "a comment" )] _="/*"+until( "*/" ) ,   // Blanks after this.   
  Name( & 's str , )=re( "[a-z]+" ) . not_after( DIGIT ) . longest( )if ! self . state . is_empty( )=>self . text( ) ,
  /* Before. */ Size{value:u8,unit:Option<&'s str>}=re("(?<value>[0-9]+)(?<unit>px)?"), Eof=eof,Bare,Code=258,


  Rectangle { horizontal_position: u32, vertical_position: u32, width: u32, height: Result<u32, ()> },
  Token::Name = ("a-very-long-alternative-number-one" | "a-very-long-alternative-number-two" | "three-and-some-more").before(DIGIT).not_before('x') if self.text().len() > 2 && self.state.iter().all(|(depth,)| *depth > 100) && self.text().is_ascii() && true => {self.state.clear();self.text()}
  more = "one" // The first.
  | "two" // The second.
  ,
  Token::_ = '(' => match self.state.len() { 0 => { Token::Bare }, | 1 | 2 => ((Token::Eof)), _ => { return Err(TokenError::Invalid) } },
  Number(u64) = re("[0-9][0-9_]*") => self.text().replace('_', "").parse().map_err(|_| TokenError::Invalid)?,
  Minus = '-' => { self.pop() },
  Lt='<', // These two
  Shl="<<", // line up.
  #[rustfmt::skip] Plus  =  '+',
  use Other
  // The end.
}
mode Other( depth : usize ){_=re(r"(?x)
   a | b
")=>self.pop()}
mode Empty{ }
use std::{io,fmt};
fn helper( a:u8 )->u8{ // Why.
a+1}
"##;

#[test]
fn layout() {
    let project = Project::new("fmt layout", &[]);
    let formatted = project.output("fmt -", MESSY);
    insta::assert_snapshot!(formatted);
    assert_eq!(project.output("fmt -", &formatted), formatted);
}

#[test]
fn without_rustfmt_the_rust_keeps_its_layout() {
    let mut project = Project::new("fmt alone", &[]);
    let formatted = project.output("fmt -", MESSY);
    project.variables.push(("RUSTFMT", "no-such-program"));
    assert_eq!(project.output("fmt -", &formatted), formatted);
    let answer = project.lexgen("fmt -", "enum T{A='a'=>{f( 1 );\n  g()\n}}");
    assert_eq!(answer.output, "enum T {\n    A = 'a' => {f( 1 );\n      g()\n    },\n}\n");
    assert!(answer.messages.contains("rustfmt did not run"), "{}", answer.messages);
}

#[test]
fn a_rust_file_changes_only_inside_its_blocks() {
    let before = "\u{FEFF}fn  odd( ){}\r\nmod m {\r\n\tlexer!{enum T{A='a'=>f( 1 )}}  // Stays.\n}\n\
        #[rustfmt::skip]\nlexer!{enum U{B='b'}}\nconst S: &str = \"lexer! {enum V{C='c'}}\";";
    let block = "{\r\n\t\tenum T {\r\n\t\t\tA = 'a' => f(1),\r\n\t\t}\r\n\t}";
    let files = [
        ("src/a.rs", before),
        ("src/b.rs", "macro_rules! lexer { ($a:ident) => {} } lexer!( a );"),
        ("rustfmt.toml", "hard_tabs = true"),
    ];
    let project = Project::new("fmt rust", &files);
    project.output("fmt src/a.rs src/b.rs", "");
    assert_eq!(project.read("src/a.rs"), before.replace("{enum T{A='a'=>f( 1 )}}", block));
    assert_eq!(project.read("src/b.rs"), files[1].1);
}

#[test]
fn check_writes_nothing_and_a_bad_file_stays() {
    let deep = format!("enum T {{ A = 'a' => {}1 }}", "-".repeat(100_000));
    let files = [
        ("messy.lex", "const A='a';\n"),
        ("comma.lex", "enum T { A='a' B='b' }"),
        ("range.lex", "enum T { A='a'..'z' }"),
        ("action.lex", "enum T { A='a' => f(1 2) }"),
        ("open.lex", "enum T { A='a'"),
        ("deep.lex", &deep),
    ];
    let project = Project::new("fmt check", &files);
    assert_eq!(project.lexgen("fmt deep.lex", "").code, 1);
    insta::assert_snapshot!(project.transcript(&[
        ("fmt --check messy.lex", ""),
        ("fmt comma.lex range.lex action.lex open.lex", ""),
    ]));
    files.iter().for_each(|(name, text)| assert_eq!(project.read(name), *text));
    assert_eq!(project.lexgen("fmt missing.lex messy.lex", "").code, 2);
    assert_eq!(project.read("messy.lex"), "const A = 'a';\n");
    assert_eq!(project.output("fmt --check messy.lex", ""), "");
}
