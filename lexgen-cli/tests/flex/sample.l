/*
 * A scanner with some of everything, café included.
 */
%top{
#define _GNU_SOURCE
}
%{
#define KEYWORD(name) do { BEGIN(INITIAL); return KW_##name; } while (0)
#define YY_USER_ACTION column += yyleng;
static int depth, token;
%}
%option noyywrap stack
%s ARGS
%x COMMENT STRING raw

DIGIT       [0-9]
HEX-DIGIT   {DIGIT}|[a-f]
/* The next two are pasted as text. */
DIRECTIVE   ^#
UNUSED      (
name        [[:alpha:]_][[:alnum:]_]*

%%
	int c;

[ \t]*                  /* blanks */
\n                      |
";"                     return END_OF_LINE;

	/* Keywords come before names. */
(?i:begin)              KEYWORD(BEGIN);
if|else                 { return (yy::parser::token::BRANCH); }
{DIRECTIVE}{name}       { BEGIN ARGS; return DIRECTIVE; }
{name}/"("              return CALL;
{name}                  { token = lookup(yytext); return token; }
while                   return KW_WHILE;
(?i:0x{HEX-DIGIT}+)     { yylval = strtol(yytext, 0, 16); return NUMBER; }
{DIGIT}+/".."           return NUMBER;
{DIGIT}+"."?            {
                            if (yyleng > 9)
                                return TOO_LONG;
                            return NUMBER;
                        }
"@"+/" "*"="            return TARGET;
"!"$                    return BANG;
[-+*]                   return yytext[0];
"("                     return '(';
">>"                    { yyless(1); return R12; }
[a-z]{-}[aeiou]"?"      { count++; REJECT; }
"~"                     %{ unput('-'); %}
\032                    yyterminate();

<ARGS,raw>\\\n          ;
<*>"/*"                 yy_push_state(COMMENT);
<COMMENT>{
    "*/"                { yy_pop_state(); if (depth) BEGIN(raw); }
    .|\n                ;
}
%{
    /* Strings keep their quotes. */
%}
\"                      { BEGIN(STRING); yymore(); }
<STRING>[^"\200-\377]+  yymore();
<STRING>\"              { BEGIN(0); return STRING; }
<COMMENT,STRING><<EOF>> { error("open"); return 0; }
<raw>.                  return *yytext;
%%
void enter_raw(void) { BEGIN(raw); }
