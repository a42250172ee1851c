package stipple.app.language.scripts;

import static stipple.core.lisp.value.Values.isSymbol;

import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;
import stipple.core.buffer.Match;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** SQL. */
@Feature("sql")
final class SqlMode {
    /** How many columns each level of SQL is indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "sql-indent-offset";

    /** The dialect of SQL. With `mysql' or `mariadb', backslashes escape in strings and # starts a comment; other values follow the standard. */
    @Defvar(value = "ansi", safe = "symbolp")
    static final String PRODUCT = "sql-product";

    private static final String CREATE =
            "^[ \t]*create[ \t]+\\(?:[a-z]+[ \t]+\\)\\{0,3\\}\\(?:table\\|view\\|index\\|function\\|procedure\\|trigger\\|type\\|sequence\\|schema\\)"
                    + "[ \t]+\\(?:if not exists +\\)?[`\"]?\\([[:alnum:]_.]+\\)";

    private final Languages languages;
    private final Lisp lisp;

    SqlMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of SQL. */
    @Defvar
    Object sqlModeSyntaxTable() {
        return languages.syntax("-", ". 12b", "\n", "> b", "/", ". 14", "*", ". 23", "'", "\"", "\\", ".");
    }

    /** Edit SQL. */
    @MajorMode(value = "SQL", parent = "prog-mode", files = "\\.\\(?:p\\|pg\\)?sql\\'")
    void sqlMode() {
        languages.install(new Language()
                .comments("-- ", "", "\\(?:--+\\|/\\*+\\|#+\\)[ \t]*")
                .lexer(new Lexer()
                        .lineComment("--")
                        .on("#", scan -> isMysql() && scan.lineComment())
                        .delimited(Literal.Kind.INERT, "/", "/\\*M?[!+]", "*/")
                        .blockComment("/*", "*/")
                        .on("'\"`", this::string)
                        .rawString("$", "\\$((?:[A-Za-z_]\\w*)?)\\$", "$$1$")
                        .lines(Literal.Kind.STRING, "Cc", "(?i)copy\\b.*\\bfrom stdin", "\\\\\\."))
                .toolComments("name:|\\+goose|\\+migrate")
                .ignoringCase()
                .highlight(CREATE, SyntaxFace.FUNCTION)
                .words(SyntaxFace.KEYWORD, """
                    add all alter and as asc begin between by cascade case check column commit constraint create cross database declare
                    default delete desc distinct drop else end except exists false foreign from full function grant group having if in index
                    inner insert intersect into is join key left like limit not null offset on or order outer over partition primary
                    procedure references replace return returning returns revoke right rollback schema select sequence set table then
                    to transaction trigger true union unique update using values view when where with""")
                .words(
                        SyntaxFace.TYPE,
                        "bigint bigserial blob boolean bytea char date datetime decimal double float int integer interval json jsonb numeric real serial smallint text time timestamp timestamptz uuid varchar")
                .words(SyntaxFace.BUILTIN, "avg cast coalesce count max min now nullif sum")
                .offset(OFFSET)
                .layout(text -> new SqlLayout(text.option(OFFSET)), ")\\|[[:alpha:]]+ ")
                .definitions(CREATE, SqlMode::statementEnd)
                .index("", CREATE));
    }

    private boolean isMysql() {
        return isSymbol(lisp.value(PRODUCT), "mysql") || isSymbol(lisp.value(PRODUCT), "mariadb");
    }

    private boolean string(Scan scan) {
        long at = scan.position();
        Quote quote = Quote.after(scan.at(at)).doubling();
        boolean escapes = isMysql() || (scan.isAt(at - 1, "eE") && !Scan.isName(scan.at(at - 2)));
        return (escapes ? quote : quote.raw()).read(scan, at + 1);
    }

    private static long statementEnd(SourceText text, long start) {
        long limit = text.buffer().end();
        for (Match end = text.find(";", start, limit); end != null; end = text.find(";", end.end(), limit)) {
            boolean isOuter = text.isBlank(text.nextLine(end.start()))
                    || text.indentation(text.nextLine(end.start())) <= text.indentation(start);
            if (text.isCode(end.start())
                    && isOuter
                    && !text.looksAt(text.nextLine(end.start()), "[ \t]*\\(?:end\\|END\\)\\_>")) return end.end();
        }
        return limit;
    }
}
