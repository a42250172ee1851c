package stipple.core.edit.abbrev;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** Where M-/ looks for words. */
@Feature("dabbrev")
final class CandidateSources {
    /** Non-nil keeps M-/ from looking after point. */
    @Defvar
    static final String BACKWARD_ONLY = "dabbrev-backward-only";

    /** How many characters from point M-/ looks in this buffer, or nil for no limit. */
    @Defvar
    static final String LIMIT = "dabbrev-limit";

    /** Non-nil makes M-/ match case exactly when what was typed has a capital. */
    @Defvar
    static final String UPCASE_IS_EXACT = "dabbrev-upcase-means-case-search";

    /** Whether words that differ only in case count as one for M-/: t, nil, or `case-replace' to follow that option. */
    @Defvar("case-replace")
    static final String CASE_DISTINCTION = "dabbrev-case-distinction";

    /** Non-nil makes M-/ go on to all buffers after those of `dabbrev-select-buffers-function'. */
    @Defvar("t")
    static final String ALL_BUFFERS = "dabbrev-check-all-buffers";

    /** The names of buffers that M-/ passes over. */
    @Defvar("(\"*Messages*\" \"*Buffer List*\")")
    static final String IGNORED_NAMES = "dabbrev-ignored-buffer-names";

    /** Regexps for the names of more buffers that M-/ passes over. */
    @Defvar
    static final String IGNORED_REGEXPS = "dabbrev-ignored-buffer-regexps";

    /** The only other buffers that M-/ looks in, or nil. */
    @Defvar
    static final String ONLY_THESE = "dabbrev-search-these-buffers-only";

    /** The function that returns the other buffers that M-/ looks in first. */
    @Defvar("dabbrev--select-buffers")
    static final String SELECT = "dabbrev-select-buffers-function";

    /** A function given a buffer that returns non-nil if M-/ should look there early. */
    @Defvar("dabbrev--same-major-mode-p")
    static final String FRIEND = "dabbrev-friend-buffer-function";

    private final Lisp lisp;
    private final Buffers buffers;

    CandidateSources(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    static Set<Buffer> otherBuffers(Lisp lisp, Buffers buffers) {
        Set<Buffer> found = new LinkedHashSet<>();
        boolean only = lisp.isTrue(ONLY_THESE);
        for (Object buffer : toArray(only ? lisp.value(ONLY_THESE) : lisp.funcall(lisp.value(SELECT))))
            found.add(buffers.resolve(buffer));
        if (!only && lisp.isTrue(ALL_BUFFERS)) for (Buffer buffer : buffers.all()) found.add(buffer);
        found.removeIf(
                buffer -> buffer == buffers.current() || !buffer.isLive() || (!only && isIgnored(lisp, buffer.name())));
        return found;
    }

    private static boolean isIgnored(Lisp lisp, String name) {
        for (Object ignored : toArray(lisp.value(IGNORED_NAMES)))
            if (toText(ignored).equals(name)) return true;
        for (Object regexp : toArray(lisp.value(IGNORED_REGEXPS)))
            if (stringMatchP(lisp, toText(regexp), name) != null) return true;
        return false;
    }

    /** Return the buffers that `dabbrev-friend-buffer-function' accepts. */
    @Defun("dabbrev--select-buffers")
    List<Object> friends() {
        List<Object> friends = new ArrayList<>();
        for (Buffer buffer : buffers.all())
            if (lisp.isTrue(FRIEND) && lisp.funcall(lisp.value(FRIEND), buffer) != NIL) friends.add(buffer);
        return friends;
    }

    /** Return t if BUFFER has the major mode of the current one. */
    @Defun("dabbrev--same-major-mode-p")
    boolean hasSameMode(Object buffer) {
        return buffers.resolve(buffer).value("major-mode") == lisp.value("major-mode");
    }
}
