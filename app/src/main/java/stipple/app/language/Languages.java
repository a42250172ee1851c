package stipple.app.language;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.buffer.search.RegexpOptimizer_Calls.regexpOpt;
import static stipple.core.buffer.search.StringSearches_Calls.splitString;
import static stipple.core.lisp.runtime.Calling_Calls.applyPartially;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.app.language.layout.IndentGuess;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.primitives.Columns;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.buffer.syntax.SyntaxPropertizer;
import stipple.core.buffer.syntax.SyntaxTables;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.edit.fill.ProseFilling;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.mode.fontlock.FontLockKeywords;
import stipple.core.mode.fontlock.FontLockOptions;
import stipple.core.mode.fontlock.SyntaxFace;

/** Turns a {@link Language} into the variables that font-lock, indentation, motion and imenu run on. */
public final class Languages {
    /** The declaration of the buffer's language. */
    @Defvar(local = true)
    static final String CURRENT = "language--current";

    private final Lisp lisp;
    private final SyntaxTables syntaxTables;
    private final MatchData matchData;
    private final SourceText sourceText;
    private final Buffers buffers;

    Languages(Lisp lisp, SyntaxTables syntaxTables, MatchData matchData, SourceText sourceText, Buffers buffers) {
        this.lisp = lisp;
        this.syntaxTables = syntaxTables;
        this.matchData = matchData;
        this.sourceText = sourceText;
        this.buffers = buffers;
    }

    /** A syntax table: pairs of some characters and their syntax, on top of one in which operators are punctuation. */
    public CharTable syntax(String... charactersAndDescriptors) {
        return syntaxTables.build(syntaxTables.build(null, "+-*/%&|<>=$", "."), charactersAndDescriptors);
    }

    /** Call this from the body of a major mode. */
    public void install(Language language) {
        lisp.setLocal(CURRENT, language);
        FontLockKeywords.limitParsing(lisp);
        lisp.setLocal(
                FontLockOptions.DEFAULTS,
                list(lisp.intern("language--keywords"), language.keywordsOnly, language.ignoresCase));
        if (language.constructFace != null) use(FontLockOptions.SYNTACTIC_FACE, "language--construct-face");
        if (language.marker != null) {
            use(SyntaxPropertizer.FUNCTION, "language--mark-syntax");
            lisp.setLocal(SyntaxTables.LOOKUP_PROPERTIES, T);
        }
        if (language.lexer != null) lisp.setLocal("parse-sexp-ignore-comments", T);
        if (language.indenter != null || language.layout != null) {
            use("indent-line-function", "language-indent-line");
            use("indent-region-function", "language-indent-region");
            addHook(lisp, lisp.intern("electric-indent-functions"), lisp.intern("language--electric-p"), NIL, true);
        }
        if (language.prose != null) lisp.setLocal(ProseFilling.PROSE, language.prose.apply(sourceText));
        else if (language.lexer != null
                && (language.fillsOnlyComments || derivedModeP(lisp, lisp.intern("prog-mode")) != NIL))
            lisp.setLocal(ProseFilling.PROSE, new CommentProse(sourceText, language.lexer, language.toolComments));
        if (language.definitions != null) {
            use("beginning-of-defun-function", "language-beginning-of-defun");
            use("end-of-defun-function", "language-end-of-defun");
        }
        lisp.setLocal("imenu-generic-expression", listOf(language.index));
        lisp.setLocal("imenu-case-fold-search", language.ignoresCase);
        language.variables.forEach(lisp::setLocal);
        if (language.guessesOffset && lisp.isTrue("buffer-file-name")) guessOffset(language.offsetOption);
    }

    private void guessOffset(String option) {
        IndentGuess guess = IndentGuess.of(buffers.current());
        if (guess == null) return;
        lisp.setLocal(option, guess.offset());
        lisp.setLocal(Columns.USE_TABS, guess.tabs());
    }

    private void use(String variable, String function) {
        lisp.setLocal(variable, lisp.intern(function));
    }

    Language current() {
        if (lisp.value(CURRENT) instanceof Language language) return language;
        throw LispError.error("This buffer's major mode declares no language");
    }

    /** Return the `font-lock-keywords' of the buffer's language. */
    @Defun("language--keywords")
    List<Object> keywords() {
        List<Object> keywords = new ArrayList<>();
        for (Language.Highlight highlight : current().highlights) {
            List<Object> groups = new ArrayList<>();
            for (Object face : highlight.faces())
                groups.add(list(
                        groups.size() + 1,
                        list(lisp.intern("quote"), lisp.intern(face.toString())),
                        highlight.overrides(),
                        T));
            keywords.add(cons(matcher(highlight), listOf(groups)));
        }
        for (Symbol painter : current().painters) keywords.add(list(painter));
        return keywords;
    }

    private Object matcher(Language.Highlight highlight) {
        if (highlight.words())
            return toLisp(regexpOpt(lisp, splitString(lisp, highlight.pattern()), lisp.intern("symbols")));
        if (highlight.overrides())
            return applyPartially(lisp, lisp.intern("language--search-outside-comments"), highlight.pattern());
        return LispString.of(highlight.pattern());
    }

    /** Search for REGEXP up to LIMIT, passing over matches in comments. */
    @Defun("language--search-outside-comments")
    boolean searchOutsideComments(Object regexp, long limit) {
        while (reSearchForward(lisp, toText(regexp), limit, T) != null) {
            Match match = matchData.last();
            if (match.isEmpty()) return false;
            Object face = getTextProperty(lisp, match.end() - 1, lisp.intern("face"));
            if (face != SyntaxFace.COMMENT.in(lisp) && face != SyntaxFace.COMMENT_DELIMITER.in(lisp)) return true;
        }
        return false;
    }

    /** Return the face of the string or comment that the parse STATE is in. */
    @Defun("language--construct-face")
    Object constructFace(Object state) {
        var chooser = current().constructFace;
        if (chooser == null) return NIL;
        Object face = chooser.apply(sourceText, ParseState.of(buffers.current().point(), state));
        return lisp.intern(face.toString());
    }

    /** Put the language's `syntax-table' properties on the text from START to END. */
    @Defun("language--mark-syntax")
    void markSyntax(long start, long end) {
        Language.SyntaxMarker marker = current().marker;
        if (marker != null) marker.mark(sourceText, start, end);
    }
}
