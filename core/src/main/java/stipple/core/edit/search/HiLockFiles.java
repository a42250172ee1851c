package stipple.core.edit.search;

import static stipple.core.edit.comment.CommentingOut_Calls.commentRegion;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.regex.Regex;

/** Highlight patterns that are kept in comments at the start of a file. Nothing in them is evaluated. */
@Feature("hi-lock")
final class HiLockFiles {
    /** The highlights that were read from this buffer's text. See `hi-lock-interactive-patterns'. */
    @Defvar(local = true)
    static final String PATTERNS = "hi-lock-file-patterns";
    /** The word that, with a colon, starts a line of patterns in a file. */
    @Defvar("\"Hi-lock\"")
    static final String PREFIX = "hi-lock-file-patterns-prefix";
    /** How many characters at the start of a buffer are searched for patterns. */
    @Defvar("10000")
    static final String RANGE = "hi-lock-file-patterns-range";
    /** Whether `hi-lock-mode' uses the patterns in a file: `ask', `always', `never', or a function of them that says. */
    @Defvar("ask")
    static final String POLICY = "hi-lock-file-patterns-policy";
    /** The major modes in which patterns are not read from the text, since strangers write it. */
    @Defvar("(rmail-mode mime/viewer-mode gnus-article-mode term-mode)")
    static final String EXCLUDED = "hi-lock-exclude-modes";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Search search;
    private final HiLock hiLock;

    HiLockFiles(Lisp lisp, Buffers buffers, Caret caret, Search search, HiLock hiLock) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.search = search;
        this.hiLock = hiLock;
    }

    /** Turn `hi-lock-mode' on in every buffer. */
    @MinorMode(global = true)
    void globalHiLockMode(boolean on) {
        Symbol hook = lisp.intern("after-change-major-mode-hook");
        Symbol turnOn = lisp.intern("turn-on-hi-lock-if-enabled");
        if (on) addHook(lisp, hook, turnOn);
        else removeHook(lisp, hook, turnOn);
        for (Buffer buffer : buffers.all()) {
            try (Restore current = buffers.select(buffer)) {
                if (on) lisp.funcall(turnOn);
                else if (lisp.isTrue("hi-lock-mode")) HiLock_Calls.hiLockMode(lisp, -1);
            }
        }
    }

    /** Turn `hi-lock-mode' on, unless the major mode is one of `hi-lock-exclude-modes' or the buffer is an internal one. */
    @Defun
    void turnOnHiLockIfEnabled() {
        if (!isExcluded() && !caret.buffer().name().startsWith(" ")) HiLock_Calls.hiLockMode(lisp, 1);
    }

    /** Insert a comment for each highlighted regexp, which `hi-lock-find-patterns' reads back. */
    @Command(value = "*", keys = "M-s h w")
    void hiLockWriteInteractivePatterns() {
        List<Object> keywords = toList(lisp.value(HiLock.PATTERNS));
        if (keywords.isEmpty()) throw LispError.userError("There are no interactive patterns");
        Collections.reverse(keywords);
        long start = caret.point();
        try (Restore oneLine = lisp.bind("print-escape-newlines", T)) {
            for (Object keyword : keywords)
                caret.insert(lisp.textValue(PREFIX) + ": "
                        + prin1ToString(lisp, list(cons(LispString.of(toText(car(keyword))), cdr(keyword)))) + "\n");
        }
        if (lisp.isTrue("comment-start")) commentRegion(lisp, start, caret.point());
    }

    /** Highlight the regexps in the Hi-lock comments near the start of the buffer. With BY-POLICY, `hi-lock-file-patterns-policy' decides. */
    @Command(keys = "M-s h f")
    void hiLockFindPatterns(@Opt boolean byPolicy) {
        if (isExcluded()) return;
        Buffer buffer = caret.buffer();
        Regex label = search.literal(lisp.textValue(PREFIX) + ":", true);
        long end = buffer.clamp(buffer.begin() + lisp.longValue(RANGE));
        List<Object> found = new ArrayList<>();
        for (Match match = search.forward(buffer, label, buffer.begin(), end);
                match != null;
                match = search.forward(buffer, label, match.end(), end)) {
            String line = buffer.text(match.end(), buffer.lineEnd(match.end()));
            if (line.stripLeading().startsWith("(")
                    && !lisp.succeeds("error", () -> found.addAll(checked(lisp.read(line)))))
                lisp.message("Invalid highlight pattern:" + line);
        }
        Collections.reverse(found);
        if (!found.isEmpty() && (!byPolicy || isAllowed(listOf(found))))
            HiLockFiles_Calls.hiLockSetFilePatterns(lisp, listOf(found));
    }

    /** Make PATTERNS this buffer's `hi-lock-file-patterns', and highlight them. */
    @Defun
    void hiLockSetFilePatterns(Object patterns) {
        List<Object> keywords = checked(patterns);
        hiLock.turnOn();
        lisp.set(PATTERNS, listOf(keywords));
        hiLock.refresh();
    }

    /** Signals now what would otherwise fail at every edit. */
    private List<Object> checked(Object patterns) {
        List<Object> keywords = toList(patterns);
        for (Object keyword : keywords) {
            if (!(car(keyword) instanceof LispString regexp)) continue;
            search.regexp(regexp.toString(), false);
            if (isForm(cadr(cadr(keyword)), "quote") && toInt(car(cadr(keyword))) < 0)
                throw LispError.argsOutOfRange(keyword);
        }
        return keywords;
    }

    private boolean isAllowed(Object patterns) {
        Object policy = lisp.value(POLICY);
        if (isSymbol(policy, "ask")) return yOrNP(lisp, "Add patterns from this buffer to hi-lock? ");
        return lisp.isFunction(policy) && lisp.funcall(policy, patterns) != NIL;
    }

    private boolean isExcluded() {
        return memq(lisp.value("major-mode"), lisp.value(EXCLUDED)) != NIL;
    }
}
