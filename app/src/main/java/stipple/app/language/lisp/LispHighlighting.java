package stipple.app.language.lisp;

import static stipple.core.lisp.builtin.ListFunctions_Calls.append;
import static stipple.core.lisp.runtime.Calling_Calls.macrop;
import static stipple.core.lisp.runtime.Calling_Calls.specialFormP;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.internSoft;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.mode.imenu.Imenu_Calls.imenuGenericFunction;

import stipple.app.language.SourceText;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** What is highlighted and indexed in Emacs Lisp. */
@Feature("lisp-mode")
final class LispHighlighting {
    private static final String NAME = "\\(\\(?:\\sw\\|\\s_\\|\\\\.\\)+\\)";
    private static final String FUNCTIONS =
            "\\(?:cl-\\)?def\\(?:un\\|macro\\|subst\\|generic\\|method\\|alias\\|advice\\)\\|ert-deftest\\|define-\\(?:[a-z-]+-mode\\|inline\\|advice\\)";
    private static final String VARIABLES = "def\\(?:var\\(?:-local\\|alias\\)?\\|const\\|custom\\|face\\)";
    private static final String TYPES = "def\\(?:group\\|theme\\|class\\)\\|cl-def\\(?:struct\\|type\\)\\|define-error";

    private final Lisp lisp;
    private final Buffers buffers;
    private final MatchData matchData;
    private final SourceText sourceText;
    private final Parsing parsing;

    LispHighlighting(Lisp lisp, Buffers buffers, MatchData matchData, SourceText sourceText, Parsing parsing) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.matchData = matchData;
        this.sourceText = sourceText;
        this.parsing = parsing;
    }

    /** The `font-lock-keywords' of Emacs Lisp. */
    @Defvar
    Object lispFontLockKeywords() {
        return list(
                definition(FUNCTIONS, SyntaxFace.FUNCTION),
                definition(VARIABLES, SyntaxFace.VARIABLE),
                definition(TYPES, SyntaxFace.TYPE),
                list(
                        "(\\(error\\|user-error\\|signal\\|warn\\|cl-assert\\|cl-check-type\\)\\_>",
                        group(1, SyntaxFace.WARNING)),
                list(
                        "(\\(catch\\|throw\\|provide\\|require\\|featurep\\)\\_>[ \t']*" + NAME + "?",
                        group(1, SyntaxFace.KEYWORD),
                        group(2, SyntaxFace.CONSTANT)),
                list("(" + NAME + "\\_>", list(1, list(lisp.intern("lisp--operator-face")))),
                list("\\_<\\(:" + NAME + "\\)\\_>", group(1, SyntaxFace.BUILTIN)),
                list("\\_<\\(&" + NAME + "\\)\\_>", group(1, SyntaxFace.TYPE)),
                list(
                        lisp.intern("lisp--match-quoted-name"),
                        list(0, SyntaxFace.CONSTANT.in(lisp), lisp.intern("prepend"))));
    }

    private Object definition(String definers, SyntaxFace face) {
        return list(
                "(\\(" + definers + "\\)\\_>[ \t']*" + (face == SyntaxFace.TYPE ? "(?" : "") + NAME + "?",
                group(1, SyntaxFace.KEYWORD),
                group(2, face));
    }

    private Object group(int number, SyntaxFace face) {
        return list(number, face.in(lisp), NIL, T);
    }

    /** The `imenu-generic-expression' of Emacs Lisp. */
    @Defvar
    static Object lispImenuGenericExpression() {
        return list(indexEntry(NIL, FUNCTIONS), indexEntry("Variables", VARIABLES), indexEntry("Types", TYPES));
    }

    /** Return the index of a buffer of Emacs Lisp, with what `imenu-generic-expression' adds to it. */
    @Defun
    Object lispImenuCreateIndex() {
        return imenuGenericFunction(
                lisp,
                append(lisp, lisp.value("imenu-generic-expression"), lisp.value("lisp-imenu-generic-expression")));
    }

    /** Return the depth of the heading just matched: 1 for three semicolons, and deepest for a top-level form. */
    @Defun
    long lispOutlineLevel() {
        Match match = matchData.last();
        return buffers.current().charAfter(match.start()) == '(' ? 1000 : match.end() - match.start() - ";;;".length();
    }

    private static Object indexEntry(Object title, String definers) {
        return list(title, "^\\s-*(\\(?:" + definers + "\\)\\s-+['(]?" + NAME, 1);
    }

    /** Return the keyword face if group 1 of the last match names a macro or special form that is being called. */
    @Defun("lisp--operator-face")
    Object operatorFace() {
        Match match = matchData.last();
        Buffer buffer = buffers.current();
        if (buffer.charBefore(match.start()) == '\'' && buffer.charBefore(match.start() - 1) != '#') return NIL;
        Object name = toLisp(internSoft(lisp, buffer.text(match.start(1), match.end(1))));
        boolean special = name != NIL && (specialFormP(lisp, name) || macrop(lisp, name));
        return special && !isBinding(match.start()) ? SyntaxFace.KEYWORD.in(lisp) : NIL;
    }

    /** Whether the list at the position is a definition's parameters or a binding of a let. */
    private boolean isBinding(long open) {
        long line = Math.max(sourceText.lineOf(open), open - 100);
        Match before = sourceText.find("(\\(?:let\\*? +(\\|lambda +\\|def\\(?:un\\|macro\\) +[^ ]+ +\\)", line, open);
        return before != null && before.end() == open;
    }

    /** Search up to LIMIT for a name that a comment or string quotes as `name'. */
    @Defun("lisp--match-quoted-name")
    boolean matchQuotedName(long limit) {
        Buffer buffer = buffers.current();
        long start = 0;
        for (long at = buffer.point(); at < limit; at++) {
            int c = buffer.charAfter(at);
            if (c == '\'' && start != 0 && at > start && parsing.stateAt(start).constructStart() != 0) {
                matchData.set(new Match(start, at), buffer);
                buffer.setPoint(at);
                return true;
            }
            if (c == '`') start = at + 1;
            else if (c <= ' ' || "'\"()".indexOf(c) >= 0) start = 0;
        }
        return false;
    }

    /** Return the face of the string or comment that the parse STATE is in. */
    @Defun
    Object lispFontLockSyntacticFaceFunction(Object state) {
        if (nth(3, state) == NIL) return SyntaxFace.COMMENT.in(lisp);
        boolean documents = nth(1, state) instanceof Long open && isDocumentation(open, toLong(nth(8, state)));
        return (documents ? SyntaxFace.DOC : SyntaxFace.STRING).in(lisp);
    }

    private boolean isDocumentation(long open, long string) {
        Match head = sourceText.matchAt(
                open + 1,
                "\\(lambda\\|define-[a-z-]*minor-mode\\|cl-defstruct\\|deftheme\\)\\_>\\|\\(define-derived-mode\\)\\_>\\|\\(?:"
                        + FUNCTIONS + "\\|" + VARIABLES + "\\|defgroup\\)\\_>");
        if (head == null) return false;
        long at = head.end();
        for (int before = head.has(1) ? 1 : head.has(2) ? 3 : 2; before > 0 && at != 0; before--)
            at = sourceText.across(at, 1);
        return at != 0 && sourceText.codeAfter(at) == string;
    }
}
