package stipple.app.language.markup;

import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.lisp.value.Values.NIL;

import java.util.Locale;
import stipple.app.kit.embedded.EmbeddedCode;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.MarkedProse;
import stipple.app.language.SourceText;
import stipple.app.language.lexer.Literal;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** HTML, with the scripts and style sheets in it. */
@Feature("sgml-mode")
@Provides(also = "mhtml-mode")
final class HtmlMode {
    /** How many columns an HTML element is indented within its parent. */
    @Defvar(value = "2", safe = "integerp")
    static final String OFFSET = "sgml-basic-offset";

    private static final String NAME = "[[:alpha:]][[:alnum:]_.:-]*";
    private static final String HEADING = "<[hH][1-6][^<>]*>\\(?:[ \t\n]*<[^<>]*>\\)*[ \t\n]*\\([^<>\n]+\\)";
    private static final String BLOCK_TAG = "(?i)</?(?:" + HtmlElements.BLOCKS
            + "|li|dt|dd|t[dhr]|tbody|thead|tfoot|html|head|body|title|meta|link|br|option|select|caption|figcaption|summary)\\b";

    private final Lisp lisp;
    private final Languages languages;
    private final SourceText text;
    private final EmbeddedCode embedded;
    private final Caret caret;

    HtmlMode(Lisp lisp, Languages languages, SourceText text, EmbeddedCode embedded, Caret caret) {
        this.lisp = lisp;
        this.languages = languages;
        this.text = text;
        this.embedded = embedded;
        this.caret = caret;
    }

    /** The syntax of HTML. */
    @Defvar
    Object sgmlModeSyntaxTable() {
        return languages.syntax("<", "(>", ">", ")<", "\"'\\", ".", "-:", "_");
    }

    /** Edit SGML. C-c C-o inserts an element, and C-c C-e closes the one that point is in. */
    @MajorMode(value = "SGML", parent = "text-mode", files = "\\.sgml?\\'", menu = """
            ("Tags"
             ["Insert Element..." sgml-tag] ["Close Element" sgml-close-tag] ["Delete Tag Pair" sgml-delete-tag]
             ["Over Element" sgml-skip-tag-forward] ["Back over Element" sgml-skip-tag-backward]
             ["Quote Region" sgml-quote :active mark-active] "--" ["View in Browser" browse-url-of-file])""")
    void sgmlMode() {
        languages.install(new Language()
                .comments("<!-- ", " -->", "<!--[ \t]*")
                .lexer(HtmlLexer.RULES)
                .prose(source ->
                        new MarkedProse(source, HtmlLexer.RULES, "^(?:</?[^<>]*>\\s*)+$|\\{[{%#]|<[?%]", BLOCK_TAG))
                .highlight(
                        "</?\\(" + NAME + "\\)\\|<\\(!" + NAME + "\\)\\|\\(&#?[[:alnum:]]+;\\)",
                        SyntaxFace.FUNCTION,
                        SyntaxFace.KEYWORD,
                        SyntaxFace.CONSTANT)
                .highlight("\\_<\\(" + NAME + "\\)=[\"']", SyntaxFace.VARIABLE)
                .highlightWith(lisp.intern("sgml--highlight-contents"))
                .guessedOffset(OFFSET)
                .layout(source -> new HtmlLayout(source.option(OFFSET)), "</[^<>\n]*>")
                .definitions("[ \t]*" + HEADING, HtmlMode::sectionEnd)
                .index("", HEADING)
                .index("Ids", "<" + NAME + "[^<>]*[ \t\n]id=\"\\([^\"\n]+\\)\"")
                .set("comment-end-skip", "[ \t]*-->")
                .set("indent-tabs-mode", false));
    }

    private static long sectionEnd(SourceText source, long start) {
        Match next = source.find(
                "^[ \t]*" + HEADING, source.nextLine(start), source.buffer().end());
        return next == null ? source.buffer().end() : next.start();
    }

    /** The syntax of HTML. */
    @Defvar
    Object htmlModeSyntaxTable() {
        return lisp.value("sgml-mode-syntax-table");
    }

    /** Edit HTML. C-c C-o inserts an element, C-c C-e closes the one that point is in, and C-c C-v shows the page. */
    @MajorMode(value = "HTML", parent = "sgml-mode", map = "C-c C-v = browse-url-of-file")
    void htmlMode() {}

    /** The syntax of HTML. */
    @Defvar
    Object mhtmlModeSyntaxTable() {
        return lisp.value("sgml-mode-syntax-table");
    }

    /** Edit HTML, as `html-mode' does. */
    @MajorMode(value = "HTML+", parent = "html-mode", files = "\\.\\(?:s?html?\\|vue\\|svelte\\)\\'")
    void mhtmlMode() {}

    /** Highlight the scripts, style sheets and preformatted text between point and LIMIT. Return nil. */
    @Defun("sgml--highlight-contents")
    void highlightContents(long limit) {
        for (Literal literal : text.lexed(HtmlLexer.RULES).between(caret.point(), limit)) {
            if (literal.kind() != Literal.Kind.STRING
                    || text.at(literal.start() - 1) != '>'
                    || text.isAt(literal.start(), "\"'")) continue;
            Match closing = text.find(
                    "</\\(" + NAME + "\\)[ \t\n]*>", Math.max(literal.start(), literal.end() - 12), literal.end());
            String name = closing == null ? "" : text.group(closing, 1).toLowerCase(Locale.ROOT);
            long end = closing == null ? literal.end() : closing.start();
            putTextProperty(lisp, literal.start(), literal.end(), lisp.intern("face"), NIL);
            if (closing != null)
                putTextProperty(
                        lisp, closing.start(1), closing.end(1), lisp.intern("face"), SyntaxFace.FUNCTION.in(lisp));
            embedded.highlight(name.equals("script") ? "js" : name.equals("style") ? "css" : "", literal.start(), end);
        }
    }
}
