package stipple.core.mode.fontlock;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marker;
import stipple.core.buffer.MatchData;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Has text highlighted a piece at a time as it comes into view, and again after it or the text before it changes. */
@Feature("jit-lock")
@Provides(preloaded = true)
final class JitLock {
    /** The functions that highlight the text between two positions when it comes into view. */
    @Defvar(local = true)
    static final String FUNCTIONS = "jit-lock-functions";

    /** About how many characters are highlighted at a time. */
    @Defvar("1500")
    static final String CHUNK_SIZE = "jit-lock-chunk-size";

    /** Non-nil while text is highlighted as it comes into view. */
    @Defvar(local = true)
    static final String MODE = "jit-lock-mode";

    /** Functions of the arguments of `after-change-functions' that may move `jit-lock-start' and `jit-lock-end' outward. */
    @Defvar
    static final String EXTENDERS = "jit-lock-after-change-extend-region-functions";

    /** The start of the text that a change puts in doubt, for `jit-lock-after-change-extend-region-functions'. */
    @Defvar
    static final String START = "jit-lock-start";

    /** The end of the text that a change puts in doubt, for `jit-lock-after-change-extend-region-functions'. */
    @Defvar
    static final String END = "jit-lock-end";

    /** Nil makes a change put only its own lines in doubt, and not all the text after them. */
    @Defvar("syntax-driven")
    static final String CONTEXTUAL = "jit-lock-contextually";

    /** A piece is made whole lines, unless that takes more characters than this at one end. */
    private static final int LONGEST_LINE = 2000;

    private final Lisp lisp;
    private final Buffers buffers;
    private final CharProperties properties;
    private final FacePainter painter;
    private final Symbol fontified;
    private final Lazy<FontLock> fontLock;
    private final MatchData matchData;
    private final EditPath editPath;

    /** No text is fontified past this marker, so that an edit need not look further. */
    private record Frontier(Marker marker) {}

    JitLock(
            Lisp lisp,
            Buffers buffers,
            CharProperties properties,
            FacePainter painter,
            Lazy<FontLock> fontLock,
            MatchData matchData,
            EditPath editPath) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.properties = properties;
        this.painter = painter;
        this.fontLock = fontLock;
        this.matchData = matchData;
        this.editPath = editPath;
        fontified = lisp.intern("fontified");
    }

    static long pieceStart(Buffer buffer, long position) {
        return Math.max(buffer.lineStart(position), position - LONGEST_LINE);
    }

    static long pieceEnd(Buffer buffer, long position) {
        if (buffer.charBefore(position) == '\n') return position;
        return Math.min(buffer.clamp(buffer.lineEnd(position) + 1), position + LONGEST_LINE);
    }

    /** Have FUNCTION called with the two ends of any text that is about to be shown for the first time or after a change. CONTEXTUAL turns `jit-lock-contextually' on, if it was left to the syntax. */
    @Defun
    void jitLockRegister(Object function, @Opt boolean contextual) {
        if (contextual && lisp.isTrue(CONTEXTUAL)) lisp.setLocal(CONTEXTUAL, T);
        addHook(lisp, lisp.intern(FUNCTIONS), function, NIL, true);
        JitLock_Calls.jitLockMode(lisp, true);
    }

    /** Undo `jit-lock-register' of FUNCTION. */
    @Defun
    void jitLockUnregister(Object function) {
        removeHook(lisp, lisp.intern(FUNCTIONS), function, true);
        if (!lisp.isTrue(FUNCTIONS)) JitLock_Calls.jitLockMode(lisp, false);
    }

    /** If ON is non-nil, run `jit-lock-functions' on this buffer's text as it comes into view; else stop that. */
    @Defun
    void jitLockMode(boolean on) {
        lisp.setLocal(MODE, on);
        setHook("fontification-functions", "jit-lock-function", on);
        setHook("after-change-functions", "jit-lock-after-change", on);
        if (on) JitLock_Calls.jitLockRefontify(lisp);
    }

    private void setHook(String hook, String function, boolean on) {
        if (on) addHook(lisp, lisp.intern(hook), lisp.intern(function), NIL, true);
        else removeHook(lisp, lisp.intern(hook), lisp.intern(function), true);
    }

    /** Highlight a piece of the buffer from START on. Redisplay calls this. */
    @Defun
    void jitLockFunction(long start) {
        fontLock.get().startIfWaiting();
        Buffer buffer = buffers.current();
        JitLock_Calls.jitLockFontifyNow(lisp, start, buffer.clamp(start + chunkSize()));
    }

    private long chunkSize() {
        return Math.max(1, lisp.longValue(CHUNK_SIZE));
    }

    /** Highlight what still needs it from START to END, or in the whole buffer. */
    @Defun
    void jitLockFontifyNow(@Nullable Long start, @Nullable Long end) {
        Buffer buffer = buffers.current();
        long to = end == null ? buffer.end() : buffer.clamp(end);
        try (Restore point = buffers.saveExcursion();
                Restore match = matchData.preserve();
                Restore silent = editPath.silently(buffer)) {
            for (long at = start == null ? buffer.begin() : buffer.clamp(start); at < to; ) {
                lisp.pollQuit();
                long next = properties.nextChangeOf(buffer, at, fontified, Math.min(to, at + chunkSize()));
                at = properties.textProperty(buffer, at, fontified) != NIL ? next : fontifyPiece(at, next);
            }
        }
    }

    private long fontifyPiece(long from, long to) {
        Buffer buffer = buffers.current();
        // Within a long line, going back would spoil the end of the piece before.
        long start = pieceStart(buffer, from) == buffer.lineStart(from) ? buffer.lineStart(from) : from;
        long end = pieceEnd(buffer, to);
        lisp.runHook(FUNCTIONS, start, end);
        painter.put(start, end, fontified, T);
        if (frontier().position() < end) frontier().set(base(), end);
        return end;
    }

    /** Have the text from START to END, or all of it, highlighted again when it is next shown. */
    @Defun
    void jitLockRefontify(@Nullable Long start, @Nullable Long end) {
        Buffer buffer = buffers.current();
        try (Restore restriction = buffers.saveRestriction();
                Restore silent = editPath.silently(buffer)) {
            buffer.widen();
            painter.remove(
                    start == null ? 1 : buffer.clamp(start), end == null ? buffer.end() : buffer.clamp(end), fontified);
        }
    }

    /** Note that the text from START to END has replaced OLD-LENGTH characters. All later text is in doubt, since a string or comment may have opened or closed. */
    @Defun
    void jitLockAfterChange(long start, long end, Object oldLength) {
        if (!lisp.isTrue(EXTENDERS) && !lisp.isTrue(FontLockOptions.AFTER_CHANGE)) {
            doubt(start, end);
            return;
        }
        try (Restore point = buffers.saveExcursion();
                Restore match = matchData.preserve();
                Restore first = lisp.bind(START, start);
                Restore last = lisp.bind(END, end)) {
            lisp.runHook(EXTENDERS, start, end, oldLength);
            doubt(lisp.longValue(START), lisp.longValue(END));
            Object extender = lisp.value(FontLockOptions.AFTER_CHANGE);
            if (extender != NIL && lisp.funcall(extender, start, end, oldLength) instanceof Cons region)
                doubt(toLong(region.car), toLong(region.cdr));
        }
    }

    private void doubt(long start, long end) {
        Buffer buffer = buffers.current();
        long from = multilineStart(buffer, pieceStart(buffer, buffer.clamp(start)));
        if (!lisp.isTrue(CONTEXTUAL)) {
            JitLock_Calls.jitLockRefontify(lisp, from, pieceEnd(buffer, buffer.clamp(end + 1)));
            return;
        }
        Marker frontier = frontier();
        JitLock_Calls.jitLockRefontify(lisp, from, Math.max(end, frontier.position()));
        if (frontier.position() > from) frontier.set(base(), from);
    }

    /** The start of the match over several lines that reaches the position, else the position. */
    long multilineStart(Buffer buffer, long position) {
        Symbol multiline = lisp.intern(FontLockOptions.MULTILINE);
        if (position == buffer.begin() || properties.textProperty(buffer, position - 1, multiline) == NIL)
            return position;
        return pieceStart(buffer, properties.previousChangeOf(buffer, position, multiline, buffer.begin()));
    }

    private Marker frontier() {
        return base().attachment(Frontier.class, buffer -> new Frontier(new Marker(buffer, 1, true)))
                .marker();
    }

    private Buffer base() {
        return Objects.requireNonNullElse(buffers.current().base(), buffers.current());
    }
}
