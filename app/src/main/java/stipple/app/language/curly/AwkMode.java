package stipple.app.language.curly;

import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.layout.BraceStyle;
import stipple.app.language.layout.BraceStyle.Trait;
import stipple.app.language.layout.Layout;
import stipple.app.language.layout.Spelling;
import stipple.app.language.lexer.Lexer;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.mode.fontlock.SyntaxFace;

/** Awk. */
@Feature("awk-mode")
@Provides
final class AwkMode {
    /** How many columns each level of awk is indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "awk-indent-offset";

    private static final String FUNCTION = "^[ \t]*func\\(?:tion\\)?[ \t]+" + Curly.NAMED;

    private final Languages languages;

    AwkMode(Languages languages) {
        this.languages = languages;
    }

    /** The syntax of awk. */
    @Defvar
    Object awkModeSyntaxTable() {
        return languages.syntax("#", "<", "\n", ">");
    }

    /** Edit awk. */
    @MajorMode(
            value = "AWK",
            parent = "prog-mode",
            files = "\\.awk\\'",
            interpreters = {"awk", "gawk", "mawk", "nawk"})
    void awkMode() {
        languages.install(new Language()
                .comments("# ", "", "#+[ \t]*")
                .lexer(new Lexer()
                        .lineComment("#")
                        .strings("\"")
                        // A line's end counts as code, since a slash that starts a rule never divides.
                        .on("\n", scan -> scan.at(scan.position() - 1) != '\\' && scan.code(scan.position() + 1))
                        .regexps("print printf return case else do"))
                .words(SyntaxFace.KEYWORD, """
                        BEGIN BEGINFILE END ENDFILE break case continue default delete do else exit for func function
                        getline if in next nextfile print printf return switch while""")
                .highlight(FUNCTION, SyntaxFace.FUNCTION)
                .words(
                        SyntaxFace.VARIABLE,
                        "ARGC ARGV CONVFMT ENVIRON FILENAME FNR FS NF NR OFMT OFS ORS RLENGTH RS RSTART SUBSEP")
                .highlight("\\(\\$[0-9]+\\)", SyntaxFace.VARIABLE)
                .words(SyntaxFace.BUILTIN, """
                        atan2 close cos exp fflush gensub gsub index int length log match rand sin split sprintf sqrt srand
                        strftime sub substr system systime tolower toupper""")
                .guessedOffset(OFFSET)
                .layout(text -> layout(text.option(OFFSET)), Language.BRACE_CLOSERS)
                .definitions(FUNCTION + "\\|^[^ \t\n#{}][^\n]*{\\|^[A-Z]+$", Curly::definitionEnd)
                .index("", FUNCTION));
    }

    private static Layout layout(long offset) {
        return Spelling.of(code -> code.endsWith("\\") ? Curly.endingWith(code, '+') : Curly.withoutLoopEnd(code))
                .before(BraceStyle.of(offset, Trait.OPTIONAL_SEMICOLONS, Trait.CASES, Trait.BARE_BODIES)
                        .layout());
    }
}
