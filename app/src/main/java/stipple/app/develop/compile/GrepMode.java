package stipple.app.develop.compile;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.List;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** The buffer of the hits of a search. */
@Feature("grep")
final class GrepMode {
    /** Non-nil in a buffer whose messages are the hits of a search. */
    @Defvar(local = true)
    static final String LISTS_HITS = "grep--lists-hits";

    /** Run in the buffer of a search just before it starts. Its functions may change `process-environment'. */
    @Defvar
    static final String SETUP_HOOK = "grep-setup-hook";

    /** The buffer of the last search. */
    @Defvar
    static final String LAST_BUFFER = "grep-last-buffer";

    /** Nil keeps grep from colouring the text that matched. */
    @Defvar("auto")
    static final String HIGHLIGHT = "grep-highlight-matches";

    /** The face for the file in a hit. */
    @Defvar("compilation-info")
    static final String HIT_LOOK = "grep-hit-face";

    /** The face for the text that matched. */
    @Defvar("match")
    static final String MATCH_LOOK = "grep-match-face";

    /** The face for the lines around a hit. */
    @Defvar("shadow")
    static final String CONTEXT_LOOK = "grep-context-face";

    /** The face for the report of a search that failed. */
    @Defvar("compilation-error")
    static final String ERROR_LOOK = "grep-error-face";

    /** What a hit is called in prompts and errors. */
    @Defvar("\"grep hit\"")
    static final String NOUN = "grep-error";

    /** The number that a search gives to the first column. */
    @Defvar("0")
    static final String FIRST_COLUMN = "grep-first-column";

    /** As `compilation-error-screen-columns', for a search. */
    @Defvar
    static final String SCREEN_COLUMNS = "grep-error-screen-columns";

    /** As `compilation-window-height', for a search. */
    @Defvar
    static final String HEIGHT = "grep-window-height";

    /** As `compilation-scroll-output', for a search. */
    @Defvar
    static final String SCROLL = "grep-scroll-output";

    /** As `compilation-search-path', for a search. */
    @Defvar("(nil)")
    static final String SEARCH_PATH = "grep-search-path";

    /** How many hits this search has had so far. */
    @Defvar(value = "0", local = true)
    static final String MATCHES = "grep-num-matches-found";

    /** Further highlighting for the output of a search, as in `font-lock-keywords'. */
    @Defvar(
            "((\"^Grep \\\\(finished\\\\)\" (1 'compilation-info)) (\"^Grep \\\\(exited abnormally\\\\|interrupt\\\\|killed\\\\|terminated\\\\)\" (1 grep-error-face)) (\"^[^\\0\\n]+\\\\(\\0\\\\)[0-9]+\\\\([-=]\\\\).*\" (0 grep-context-face) (1 (list 'face nil 'display (match-string 2)))))")
    static final String KEYWORDS = "grep-mode-font-lock-keywords";

    private final Lisp lisp;
    private final Caret caret;

    GrepMode(Lisp lisp, Caret caret) {
        this.lisp = lisp;
        this.caret = caret;
    }

    /** The hits of a search, with the keys of `compilation-mode'. */
    @MajorMode(value = "Grep", parent = "compilation-mode")
    void grepMode() {
        lisp.setLocal(LISTS_HITS, T);
        lisp.setLocal(Compilations.SETUP, lisp.intern("grep-process-setup"));
        lisp.setLocal(DiagnosticVisits.SCREEN_COLUMNS, lisp.value(SCREEN_COLUMNS));
        lisp.setLocal(DiagnosticVisits.NOUN, lisp.value(NOUN));
        lisp.setLocal(DiagnosticVisits.FIRST_COLUMN, lisp.value(FIRST_COLUMN));
        lisp.setLocal(DiagnosticVisits.SEARCH_PATH, lisp.value(SEARCH_PATH));
        if (lisp.isTrue(HEIGHT)) lisp.setLocal(DiagnosticVisits.HEIGHT, lisp.value(HEIGHT));
        lisp.setLocal(CompilationOutput.SCROLL, lisp.value(SCROLL));
        lisp.setLocal(CompilationMode.KEYWORDS, lisp.value(KEYWORDS));
        lisp.setLocal(MessageProperties.ERROR_LOOK, lisp.value(HIT_LOOK));
        lisp.setLocal(Diagnostics.DIRECTORY_MATCHER, NIL);
        lisp.setLocal(Diagnostics.TRANSFORMS, NIL);
        lisp.setLocal(Diagnostics.PATTERNS, lisp.value("grep-regexp-alist"));
        lisp.set(LAST_BUFFER, caret.buffer());
        lisp.setLocal(CompilationOutput.EXIT_MESSAGE, lisp.intern("grep-exit-message"));
    }

    /** Return the texts for the buffer and the mode line of a search that ended with STATUS, CODE and EVENT. */
    @Defun
    Object grepExitMessage(Object status, long code, LispString event) {
        long hits = CompilationState.of(caret.buffer()).counts[Diagnostic.ERROR];
        if (!isSymbol(status, "exit") || code > 1) return cons(event, code);
        if (hits == 0 && code == 1)
            return cons(LispString.of("finished with no matches found\n"), LispString.of("no match"));
        String amount = hits == 0 ? "matches" : hits == 1 ? "1 match" : hits + " matches";
        return cons(LispString.of("finished with " + amount + " found\n"), LispString.of("matched"));
    }

    /** The kinds of line that are hits, as in `compilation-error-regexp-alist'. */
    @Defvar
    Object grepRegexpAlist() {
        return list(
                list("^\\([^\0\n]+\\)\0\\([0-9]+\\):", 1, 2),
                list("^\\([^\0\n]*?[^\0\n 0-9][0-9]*\\):\\([1-9][0-9]*\\):", 1, 2));
    }

    /** Prepare the environment of a search, and run `grep-setup-hook'. */
    @Defun
    void grepProcessSetup() {
        // Grep colours nothing on a dumb terminal. Only the matching text is to be coloured.
        if (lisp.isTrue(HIGHLIGHT))
            lisp.set(
                    "process-environment",
                    listOf(
                            List.of("TERM=emacs-grep", "GREP_COLORS=mt=01;31:fn=:ln=:bn=:se=:sl=:cx=:ne"),
                            lisp.value("process-environment")));
        lisp.runHook(SETUP_HOOK);
    }
}
