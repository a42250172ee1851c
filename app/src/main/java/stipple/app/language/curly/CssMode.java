package stipple.app.language.curly;

import java.util.regex.Pattern;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.layout.Blocks;
import stipple.app.language.layout.BraceStyle;
import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Spelling;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Scan;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** CSS, and the dialects SCSS and Less. */
@Feature("css-mode")
@Provides
final class CssMode {
    /** How many columns each level of CSS is indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "css-indent-offset";

    private static final String RULE = "^[^][ \t\n{}/;][^{};]*{";
    private static final Pattern PROPERTY = Pattern.compile("[-$@\\w]+\\s*:(?:\\s|$)");

    private final Languages languages;
    private final Lisp lisp;

    CssMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of CSS. */
    @Defvar
    Object cssModeSyntaxTable() {
        return languages.syntax("/", ". 14", "*", ". 23", "'", "\"", "-", "_");
    }

    /** Edit CSS. */
    @MajorMode(value = "CSS", parent = "prog-mode", files = "\\.css\\'")
    void cssMode() {
        languages.install(language(new Lexer()).comments("/* ", " */", "/\\*+[ \t]*"));
    }

    /** Edit SCSS. */
    @MajorMode(value = "SCSS", parent = "css-mode", files = "\\.scss\\'")
    void scssMode() {
        languages.install(language(new Lexer().lineComment("//")));
    }

    /** Edit Less. */
    @MajorMode(value = "Less", parent = "css-mode", files = "\\.less\\'")
    void lessCssMode() {
        languages.install(language(new Lexer().lineComment("//")));
    }

    private Language language(Lexer lexer) {
        return Curly.language(lisp, RULE)
                .lexer(lexer.blockComment("/*", "*/").strings("\"'").escapes().on("(", CssMode::readAddress))
                .toolComments("stylelint-|# source|rtl:")
                .highlight("\\(@[[:alpha:]-]+\\|![ \t]*\\(?:important\\|default\\)\\)", SyntaxFace.BUILTIN)
                .highlight("\\(\\(?:\\_<--\\|\\$\\)[[:alnum:]_-]+\\)", SyntaxFace.VARIABLE)
                .highlight(
                        "\\(?:^\\|[{;]\\)[ \t]*\\([[:alpha:]-]+\\)[ \t]*:\\(?:[ \t\n]\\|[^{;\n]*[;}]\\)",
                        SyntaxFace.KEYWORD)
                .highlight(
                        "^[ \t]*\\([^ \t\n@{}/;]\\(?:[^{};:\n\"']\\|:[^ \t\n]\\)*?\\)[ \t]*\\(?:{\\|,\n[^;{}]*{\\)",
                        SyntaxFace.FUNCTION)
                .highlight("\\(#[[:xdigit:]]\\{3,8\\}\\)\\_>", SyntaxFace.CONSTANT)
                .guessedOffset(OFFSET)
                .layout(
                        text -> new Selectors(false)
                                .before(BraceStyle.of(text.option(OFFSET)).layout()),
                        "[{})]")
                .index("", "^[ \t]*\\([^ \t\n{}/;]\\(?:[^{};\n]*[^ \t\n{};]\\)?\\)[ \t\n]*{");
    }

    /** The address in url(...) needs no quotes. */
    private static boolean readAddress(Scan scan) {
        long end = scan.position() + 1;
        if (!scan.previousWord().equalsIgnoreCase("url") || scan.isAt(scan.skip(end, " \t"), "\"'")) return false;
        while (scan.at(end) >= ' ' && !scan.isAt(end, "()")) end += scan.at(end) == '\\' ? 2 : 1;
        return scan.at(end) == ')' && scan.literal(Literal.Kind.STRING, end + 1);
    }

    /** Reads each line of selectors as a statement, while the lines of a property's value go on with it. */
    private record Selectors(boolean inValue) implements Spelling {
        @Override
        public Respelled read(CodeLine line) {
            String code = line.code();
            if (code.isEmpty()) return new Respelled(code, this);
            boolean value = (inValue || PROPERTY.matcher(code).lookingAt()) && ";{}".indexOf(line.last()) < 0;
            if (Blocks.bracket(line.at(0)) == null) code = "_" + code.substring(1);
            if (!value && line.last() == ',') code = Curly.endingWith(code, ';');
            return new Respelled(code, new Selectors(value));
        }
    }
}
