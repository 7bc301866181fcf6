// The two kinds of document, and the examples of each. The page opens on the first of each list.

/**
 * @typedef {object} Example
 * @property {string} title
 * @property {string} name
 * @property {Record<string, string>} fields
 * @property {string} [pick] The part of the text that is explained first.
 */

/** @type {Example[]} */
const SPECS = [
  {
    title: "A small language",
    name: "small.lex",
    fields: {
      spec: String.raw`// The longest match wins, and then the earlier rule.
const DIGITS = re("[0-9]+");

pub enum Token {
    _ = re(r"\s+"),
    _ = re("//.*") | "/*" + until("*/"),

    Let = "let",
    For = "for",
    In = "in",
    Name = re("[a-zA-Z_][a-zA-Z0-9_]*"),
    Float = re(r"{DIGITS}\.{DIGITS}(e-?{DIGITS})?"),
    Int = DIGITS,
    Str = re(r#""([^"\\\n]|\\.)*""#),

    Range = "..",
    EqEq = "==",
    Eq = '=',
    Op = re("[-+*/<>]"),
    Open = '(' | '{',
    Close = ')' | '}',
    Semi = ';',
}
`,
      text: `// Click a token to see why it won.
let letter = "a \\"quoted\\" word";
let mass = 9.11e-31 * 2.5em;

for index in 1..10 {
    print(index == 7); /* lucky */
}
let price = 3 $;
`,
    },
    pick: "2.5em",
  },
  {
    title: "JSON",
    name: "json.lex",
    fields: {
      spec: String.raw`const INT = re("-?(0|[1-9][0-9]*)");
const ESCAPE = re(r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#);

pub enum Token {
    _ = re(r"[ \t\r\n]+"),
    LBrace = '{',
    RBrace = '}',
    LBracket = '[',
    RBracket = ']',
    Colon = ':',
    Comma = ',',
    True = "true",
    False = "false",
    Null = "null",
    Number = INT + re(r"(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
    Str = re(r#""([^"\\\x00-\x1F]|{ESCAPE})*""#),
}
`,
      text: `{
  "name": "caf\\u00e9 ☕",
  "open": true,
  "prices": [2.5, -1e3, 0],
  "owner": null
}
`,
    },
    pick: "-1e3",
  },
  {
    title: "Modes",
    name: "modes.lex",
    fields: {
      spec: `// Nested comments and templates need a stack.
pub enum Token {
    _ = re(r"\\s+"),
    more = "/*" => self.push(Mode::Comment),
    Name = re("[a-z]+"),
    Plus = '+',
    Quote = '"' => self.push(Mode::Template),
    Text, Open, Close, Remark,
}

mode Template {
    Token::Quote = '"' => self.pop(),
    Token::Open = '{' => self.push(Mode::Splice),
    Token::Text = re(r#"[^"{]+"#),
}

mode Splice {
    Token::Close = '}' => self.pop(),
    use Main,
}

mode Comment {
    Token::Remark = "*/" => self.pop(),
    use Inside,
}

mode Nested {
    more = "*/" => self.pop(),
    use Inside,
}

mode Inside {
    more = "/*" => self.push(Mode::Nested),
    more = re("[^*/]+|[*/]"),
}
`,
      text: `greeting + "hello, {name + "and {friend}"}!"
/* a comment /* inside */ a comment */ done
`,
    },
    pick: "friend",
  },
  {
    title: "Look-ahead",
    name: "ahead.lex",
    fields: {
      spec: String.raw`// A condition sees text that it does not take.
const NAME = re("[a-z]+");

pub enum Token {
    _ = re(r"\s+"),
    Heading = re("#.*").at_line_start(),
    Call = NAME.before(re(r" *\(")),
    Name = NAME,
    Float = re(r"[0-9]+\.[0-9]*")
        .not_before(re("[.a-z0-9]")),
    Int = re("[0-9]+"),
    Range = "..",
    Dot = '.',
    Hash = '#',
    Open = '(',
    Close = ')',
}
`,
      text: `# A heading
print   (total) # no heading
1. 1.5 1..5 1.max(2)
`,
    },
    pick: "print",
  },
];

/** @type {Example[]} */
const AUTOMATA = [
  {
    title: "An NFA",
    name: "nfa.txt",
    fields: {
      source: `Words that end in 011 or in 10

        0         1
-> q0   {q0,q1}   {q0,q4}
   q1   -         q2
   q2   -         q3
*  q3   -         -
   q4   q3        -
`,
      word: "01011",
      other: "(0+1)*(011+010)",
    },
  },
  {
    title: "A textbook regex",
    name: "regex.txt",
    fields: { source: "(a+b)*abb", word: "aababb", other: "(a*b*)*abb" },
  },
  {
    title: "A DFA to minimize",
    name: "dfa.txt",
    fields: {
      source: `Binary multiples of 3, counted modulo 6

         0    1
->* r0   r0   r1
    r1   r2   r3
    r2   r4   r5
  * r3   r0   r1
    r4   r2   r3
    r5   r4   r5
`,
      word: "10101",
      other: "(0+1(01*0)*1)*",
    },
  },
  {
    title: "Epsilon moves",
    name: "epsilon.txt",
    fields: {
      source: `Some a, then some b, then some c

       a   b   c   ε
-> p   p   -   -   q
   q   -   q   -   r
*  r   -   -   r   -
`,
      word: "aacc",
      other: "a*b*c*",
    },
  },
  {
    title: "A programmer's regex",
    name: "number.txt",
    fields: {
      source: String.raw`-?[0-9]+(\.[0-9]+)?`,
      word: "-3.14",
      other: String.raw`-?[0-9]+\.?[0-9]*`,
      notation: "re",
    },
  },
];

/**
 * `blank` has every field of a kind, and `main` is the one that its file holds.
 * @type {Record<import("./store.js").Kind, {main: string, untitled: string, blank: Record<string, string>, examples: Example[]}>}
 */
export const KINDS = {
  lexers: { main: "spec", untitled: "untitled.lex", blank: { spec: "", text: "" }, examples: SPECS },
  automata: {
    main: "source",
    untitled: "untitled.txt",
    blank: { source: "", other: "", word: "", notation: "math", alphabet: "" },
    examples: AUTOMATA,
  },
};

/** @type {(kind: import("./store.js").Kind, name: string, fields: Record<string, string>) => import("./store.js").Doc} */
export function fresh(kind, name, fields) {
  const times = { created: Date.now(), changed: Date.now() };
  return {
    kind,
    name,
    title: name,
    fields: { ...KINDS[kind].blank, ...fields },
    histories: {},
    form: {},
    keys: [],
    ...times,
  };
}
