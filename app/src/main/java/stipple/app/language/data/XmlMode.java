package stipple.app.language.data;

import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;

import stipple.app.language.Indenter;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.syntax.ParseState;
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
@Provides(also = "sgml-mode")
final class XmlMode {
    /** How many columns an XML element is indented within its parent. */
    @Defvar(value = "2", safe = "integerp")
    static final String OFFSET = "nxml-child-indent";

    private static final String NAME = "[[:alpha:]_][[:alnum:]_.:-]*";
    private static final String SPECIAL = "<!--\\|-->\\|<!\\[CDATA\\[\\|\\]\\]>\\|[\"'>]";

    /** No search for a start tag goes back over more characters than this. */
    private static final int REACH = 500_000;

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
                .syntaxMarker(XmlMode::mark)
                .highlight(
                        "</?\\(" + NAME + "\\)\\|<\\([?!]" + NAME + "\\)\\|\\(&#?[[:alnum:]]+;\\)",
                        SyntaxFace.FUNCTION,
                        SyntaxFace.KEYWORD,
                        SyntaxFace.CONSTANT)
                .highlight("\\_<\\(" + NAME + "\\)=[\"']", SyntaxFace.VARIABLE)
                .indenter(XmlMode::column, "</[^<>\n]*>")
                .index("", "<" + NAME + "[^<>]*[ \t\n]\\(?:id\\|name\\)=\"\\([^\"\n]+\\)\"")
                .set("comment-end-skip", "[ \t]*-->")
                .set("indent-tabs-mode", false));
    }

    /** Comments and CDATA get fences; quotes and closing brackets in text lose their meaning. */
    private static void mark(SourceText text, long start, long end) {
        for (Match match = text.find(SPECIAL, start, end);
                match != null;
                match = text.find(SPECIAL, match.end(), end)) {
            long at = match.start();
            long last = match.end() - 1;
            ParseState state = text.state(at);
            long opening = state.constructStart();
            if (opening == 0 && text.at(at) == '<') text.setSyntax(at, text.at(at + 2) == '-' ? "!" : "|");
            else if (opening == 0 && state.listStart() == 0) text.setSyntax(last, ".");
            else if (state.inComment() && text.at(at) == '-') text.setSyntax(last, "!");
            else if (state.inString() && text.at(opening) == '<' && text.at(at) == ']') text.setSyntax(last, "|");
        }
    }

    private static long column(SourceText text, long line) {
        ParseState state = text.state(line);
        long offset = text.option(OFFSET);
        if (state.constructStart() != 0)
            return text.isBlank(line) && state.inComment() ? text.indentation(text.previousLine(line)) : Indenter.KEEP;
        if (state.listStart() != 0) {
            Match attribute = text.matchAt(state.listStart(), "<" + NAME + "[ \t]+\\_<");
            return attribute != null
                    ? text.columnOf(attribute.end())
                    : text.indentation(state.listStart()) + 2 * offset;
        }
        boolean closes = text.startsWith(text.skipBlanks(line), "</");
        long tag = tagBefore(text, line, !closes);
        if (tag == 0) return 0;
        return text.indentation(Math.abs(tag)) + (closes || tag < 0 ? 0 : offset);
    }

    /**
     * The start tag of the element around the position, or 0. If a sibling will do, it may instead be that of an earlier
     * child which starts its line, negated.
     */
    private static long tagBefore(SourceText text, long position, boolean siblingWillDo) {
        int closed = 0;
        long bound = Math.max(text.buffer().begin(), position - REACH);
        for (long at = position - 1; at >= bound; at--) {
            if (text.at(at) != '<' || text.isAt(at + 1, "!?") || !text.isCode(at)) continue;
            if (text.at(at + 1) == '/') closed++;
            else if (text.at(text.across(at, 1) - 2) != '/' && --closed < 0) return at;
            if (siblingWillDo && closed == 0 && text.textStart(at) == at) return -at;
        }
        return 0;
    }

    /** Insert the end tag of the element that point is in. */
    @Command(
            value = "*",
            keys = {"nxml-mode-map: C-c C-f", "nxml-mode-map: C-c /"})
    void nxmlFinishElement() {
        long tag = tagBefore(sourceText, caret.point(), false);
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
