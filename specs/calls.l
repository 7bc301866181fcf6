%x COMMENT
DIGIT [0-9]
%%
[ \t\n]*          ;
(?i:begin)        return KW_BEGIN;
[a-z]+/"("        return CALL;
[a-z]+            return NAME;
{DIGIT}+          { yylval.number = atoi(yytext); return NUMBER; }
[()]              return yytext[0];
"/*"              BEGIN(COMMENT);
<COMMENT>"*/"     BEGIN(INITIAL);
<COMMENT>.|\n     ;
<COMMENT><<EOF>>  { BEGIN(INITIAL); return UNCLOSED; }
.                 return UNEXPECTED;
