include!("digit.lex");

const DIGITS = re("{DIGIT}+");
