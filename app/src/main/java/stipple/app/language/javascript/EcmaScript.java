package stipple.app.language.javascript;

import static stipple.app.language.curly.Curly.NAME;
import static stipple.app.language.curly.Curly.NAMED;

import java.util.List;
import stipple.app.language.Language;
import stipple.app.language.curly.AngleLists;
import stipple.app.language.curly.Curly;
import stipple.app.language.layout.BraceStyle;
import stipple.app.language.layout.BraceStyle.Place;
import stipple.app.language.layout.BraceStyle.Trait;
import stipple.app.language.layout.Layout;
import stipple.app.language.layout.Spelling;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Quote;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** What JavaScript and TypeScript have in common. */
final class EcmaScript {
    static final List<String> BEFORE_VALUES =
            List.of("return typeof instanceof in of new delete void throw case default do else yield await".split(" "));

    private static final String EXPORT = "^[ \t]*" + Curly.modifiers("export default declare abstract async const");
    private static final String FUNCTION = EXPORT + "function[ \t*]+" + NAMED;
    private static final String ASSIGNED = EXPORT + Curly.modifiers("let var static private public readonly")
            + "\\([[:alpha:]_$][[:alnum:]_$.]*\\)\\(?:\\(?::[^=\n]+\\)?[ \t]*=\\|:\\)[ \t]*\\(?:async[ \t]*\\)?"
            + "\\(?:function\\_>\\|\\(?:\\(?:<[^\n]*>\\)?([^()]*)\\(?::[^=\n]+\\)?\\|" + NAME + "\\)[ \t]*=>\\)";
    private static final String METHOD = "^[ \t]+"
            + Curly.modifiers("static async get set public private protected override") + "\\*?[ \t]*\\(#?"
            + nameOtherThan("", List.of("if", "for", "while", "switch", "catch", "with", "function", "return"))
            + "\\)[ \t]*\\(?:<[^()\n]*>\\)?([^()]*)\\(?::[^;=\n]+\\)?[ \t]*{";
    private static final String CLASS = EXPORT + "class[ \t]+" + NAMED;
    private static final String TYPE = EXPORT + Curly.anyOf("interface type enum namespace") + "[ \t]+" + NAMED;

    private EcmaScript() {}

    static Language language(Lisp lisp, String offset, boolean jsx) {
        Language language = Curly.language(lisp, String.join("\\|", FUNCTION, ASSIGNED, METHOD, CLASS, TYPE));
        if (jsx)
            language.highlight("[^=]>\\([^<>{}\n]+\\)</", "default")
                    .highlight(
                            "\\(?:\\(?:^\\|[^[:alnum:]_$<]\\)<\\|</\\)\\([[:alpha:]][[:alnum:]_.:-]*\\)",
                            SyntaxFace.FUNCTION)
                    .highlight("[ \t]\\([[:alpha:]][[:alnum:]-]*\\)=[\"'{]", SyntaxFace.VARIABLE);
        return language.lexer(lexer(jsx))
                .toolComments(
                        "[#/]? ?(?:<reference|<amd|source(?:Mapping)?URL)|(?:globals?|eslint|jshint|istanbul|c8|prettier-ignore)\\b")
                .highlight(METHOD, SyntaxFace.FUNCTION)
                .highlight(ASSIGNED, SyntaxFace.FUNCTION)
                .highlight("\\_<function[ \t*]+" + NAMED, SyntaxFace.FUNCTION)
                .highlight(
                        "[^.]\\." + "\\(" + Curly.anyOf("catch finally default delete from of") + "\\)\\_>", "default")
                .words(SyntaxFace.KEYWORD, """
                        as async await break case catch class const continue debugger default delete do else export extends
                        finally for from function if import in instanceof let new of return static super switch this throw
                        try typeof var void while with yield""")
                .words(SyntaxFace.CONSTANT, "true false null undefined NaN Infinity arguments")
                .highlight("\\(@" + NAME + "\\)", SyntaxFace.PREPROCESSOR)
                .highlight("\\_<\\(?:const\\|let\\|var\\)[ \t]+" + NAMED, SyntaxFace.VARIABLE)
                .highlight(Curly.CONSTANT, SyntaxFace.CONSTANT)
                .highlight(Curly.TYPE, SyntaxFace.TYPE)
                .guessedOffset(offset)
                .layout(text -> layout(text.option(offset)), Curly.ELECTRIC + "\\|</\\|/?>")
                .index("", FUNCTION)
                .index("", ASSIGNED)
                .index("", METHOD)
                .index("Classes", CLASS)
                .index("Types", TYPE);
    }

    private static Lexer lexer(boolean jsx) {
        return new Lexer()
                .on(jsx ? JsxScanner.SIGNS : "", JsxScanner::read)
                .on("#", scan -> scan.position() == 1 && scan.has(1, "#!") && scan.lineComment())
                .slashComments()
                .strings("\"'")
                .string(Quote.of("`").multiline().interpolating("${"))
                // TypeScript's mark for a value that is not null, after which a slash divides.
                .on(
                        "!",
                        scan -> scan.previousEnd() == scan.position()
                                && !scan.expectsValue(BEFORE_VALUES)
                                && scan.has(scan.position(), "! / ")
                                && scan.code(scan.position() + 3))
                .regexps(String.join(" ", BEFORE_VALUES));
    }

    private static Layout layout(long offset) {
        Layout braces = BraceStyle.of(
                        offset, Trait.OPTIONAL_SEMICOLONS, Trait.CASES, Trait.BARE_BODIES, Trait.COMMAS_IN_BLOCKS)
                .with(Place.CASE_LABEL, offset)
                .layout();
        return JsxSpelling.OUTSIDE.before(
                AngleLists.NONE_OPEN.before(Spelling.of(EcmaScript::respell).before(braces)));
    }

    /** The braces of an alternative in a union type go by their own line, as those of a branch of ?: do. */
    private static String respell(String code) {
        return code.equals("| {") ? "| ?{" : Curly.withoutLoopEnd(code);
    }

    /** A regexp for the rest of a name after the start, if it is none of the words. Emacs's regexps cannot look ahead. */
    private static String nameOtherThan(String start, List<String> words) {
        List<String> nexts = words.stream()
                .filter(word -> word.startsWith(start) && !word.equals(start))
                .map(word -> word.substring(start.length(), start.length() + 1))
                .distinct()
                .toList();
        StringBuilder regexp =
                new StringBuilder("\\(?:[^][:space:]\n!-#%-/:-@[\\^`{-~" + String.join("", nexts) + "][[:alnum:]_$]*");
        for (String next : nexts) regexp.append("\\|").append(next).append(nameOtherThan(start + next, words));
        return regexp + (start.isEmpty() || words.contains(start) ? "\\)" : "\\)?");
    }
}
