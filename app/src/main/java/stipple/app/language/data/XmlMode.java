package stipple.app.language.data;

import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;

import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.lexer.LexedText;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.mode.fontlock.SyntaxFace;

/** XML. A tag's angle brackets are its parentheses, so the parse state tells tags from text. */
@Feature("nxml-mode")
@Provides
final class XmlMode {
    /** How many columns an XML element is indented within its parent. */
    @Defvar(value = "2", safe = "integerp")
    static final String OFFSET = "nxml-child-indent";

    private static final String NAME = "[[:alpha:]_][[:alnum:]_.:-]*";

    private final Languages languages;
    private final Lisp lisp;
    private final Caret caret;
    private final SourceText sourceText;

    XmlMode(Lisp lisp, Languages languages, Caret caret, SourceText sourceText) {

        this.languages = languages;
        this.lisp = lisp;
        this.caret = caret;
        this.sourceText = sourceText;
    }

    /** The syntax of XML. */
    @Defvar
    Object nxmlModeSyntaxTable() {
        return languages.syntax("<", "(>", ">", ")<", "'", "\"", "()[]{}\\", ".", "-:", "_");
    }

    /** Edit XML. C-c C-f closes the element that point is in. */
    @MajorMode(
            value = "nXML",
            parent = "prog-mode",
            files = "\\.\\(?:xml\\|xsd\\|xslt?\\|svg\\|pom\\|rss\\|atom\\|xhtml\\|plist\\|wsdl\\|rng\\)\\'")
    void nxmlMode() {
        languages.install(new Language()
                .comments("<!-- ", " -->", "<!--[ \t]*")
                .lexer(XmlLexer.RULES)
                .highlight(
                        "</?\\(" + NAME + "\\)\\|<\\([?!]" + NAME + "\\)\\|\\(&#?[[:alnum:]]+;\\)",
                        SyntaxFace.FUNCTION,
                        SyntaxFace.KEYWORD,
                        SyntaxFace.CONSTANT)
                .highlight("\\_<\\(" + NAME + "\\)=[\"']", SyntaxFace.VARIABLE)
                .guessedOffset(OFFSET)
                .layout(text -> new XmlLayout(text.option(OFFSET)), "</[^<>\n]*>")
                .index("", "<" + NAME + "[^<>]*[ \t\n]\\(?:id\\|name\\)=\"\\([^\"\n]+\\)\"")
                .set("comment-end-skip", "[ \t]*-->")
                .set("indent-tabs-mode", false));
    }

    /** The start tag of the element around the position, or 0. */
    private long tagAround(long position) {
        LexedText lexed = sourceText.lexed(XmlLexer.RULES);
        int closed = 0;
        long tagEnd = position;
        for (long at = position - 1; at >= caret.pointMin(); at--) {
            int c = sourceText.at(at);
            if ((c != '<' && c != '>') || lexed.around(at) != null || lexed.around(at + 1) != null) continue;
            lisp.pollQuit();
            if (c == '>') tagEnd = at;
            else if (sourceText.at(at + 1) == '/') closed++;
            else if (!sourceText.isAt(at + 1, "!?") && sourceText.at(tagEnd - 1) != '/' && --closed < 0) return at;
        }
        return 0;
    }

    /** Insert the end tag of the element that point is in. */
    @Command(
            value = "*",
            keys = {"nxml-mode-map: C-c C-f", "nxml-mode-map: C-c /"})
    void nxmlFinishElement() {
        long tag = tagAround(caret.point());
        Match name = tag == 0 ? null : sourceText.matchAt(tag + 1, NAME);
        if (name == null) throw LispError.userError("No element is open here");
        boolean startsLine = caret.point() <= caret.indentationEnd();
        caret.insert("</" + sourceText.group(name, 0) + ">");
        if (startsLine) indentAccordingToMode(lisp);
    }

    /** Enter `nxml-mode'. */
    @Command(properties = "internal--enters-mode nxml-mode")
    void xmlMode() {
        XmlMode_Calls.nxmlMode(lisp);
    }
}
