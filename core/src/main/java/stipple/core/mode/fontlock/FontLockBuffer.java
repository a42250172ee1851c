package stipple.core.mode.fontlock;

import static stipple.core.buffer.primitives.MarkerFunctions_Calls.markMarker;
import static stipple.core.buffer.primitives.PointMotion_Calls.bufferSize;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;
import static stipple.core.mode.fontlock.FontLockKeywords_Calls.fontLockSetDefaults;
import static stipple.core.mode.fontlock.FontLock_Calls.fontLockFontifyRegion;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockFontifyNow;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRefontify;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Highlighting on request. Each function goes through a variable, so that a mode can do the work its own way. */
@Feature("font-lock")
final class FontLockBuffer {
    /** The function that `font-lock-fontify-buffer' calls. */
    @Defvar("font-lock-default-fontify-buffer")
    static final String FONTIFY = "font-lock-fontify-buffer-function";

    /** The function that `font-lock-unfontify-buffer' calls. */
    @Defvar("font-lock-default-unfontify-buffer")
    static final String UNFONTIFY = "font-lock-unfontify-buffer-function";

    /** The function that `font-lock-unfontify-region' calls with its two positions. */
    @Defvar("font-lock-default-unfontify-region")
    static final String UNFONTIFY_REGION = "font-lock-unfontify-region-function";

    /** The function that `font-lock-flush' calls with two positions. */
    @Defvar("jit-lock-refontify")
    static final String FLUSH = "font-lock-flush-function";

    /** The function that `font-lock-ensure' calls with two positions. */
    @Defvar("font-lock--ensure")
    static final String ENSURE = "font-lock-ensure-function";

    /** A function that puts the region around the text for `font-lock-fontify-block', or nil. */
    @Defvar
    static final String MARK_BLOCK = "font-lock-mark-block-function";
    /** Non-nil makes `font-lock-fontify-buffer' say what it does; a number, only in buffers larger than that. */
    @Defvar
    static final String VERBOSE = "font-lock-verbose";

    private static final long BLOCK_LINES = 16;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FontLock fontLock;

    FontLockBuffer(Lisp lisp, Buffers buffers, FontLock fontLock) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.fontLock = fontLock;
    }

    /** Highlight the whole buffer now, by calling `font-lock-fontify-buffer-function'. */
    @Command
    void fontLockFontifyBuffer() {
        if (fontLock.hasRules()) fontLockSetDefaults(lisp);
        lisp.funcall(lisp.value(FONTIFY));
    }

    /** Highlight the whole buffer afresh. */
    @Defun
    void fontLockDefaultFontifyBuffer() {
        boolean verbose = lisp.value(VERBOSE) instanceof Long size ? bufferSize(lisp) > size : lisp.isTrue(VERBOSE);
        String report = "Fontifying " + buffers.current().name() + "...";
        if (verbose) lisp.message(report);
        lisp.set(FontLock.FONTIFIED, true);
        FontLockBuffer_Calls.fontLockFlush(lisp);
        FontLockBuffer_Calls.fontLockEnsure(lisp);
        if (verbose) lisp.message(report + "done");
    }

    /** Highlight afresh the 16 lines on either side of point, or as many as the prefix argument LINES says. */
    @Command("P")
    void fontLockFontifyBlock(@Opt Object lines) {
        Buffer buffer = buffers.current();
        if (lines == NIL && lisp.isTrue(MARK_BLOCK)) {
            try (Restore point = buffers.saveExcursion();
                    Restore inactive = lisp.bind("mark-active", NIL)) {
                lisp.funcall(lisp.value(MARK_BLOCK));
                fontLockFontifyRegion(lisp, buffer.point(), toLong(markMarker(lisp)));
            }
            return;
        }
        long reach = lines == NIL ? BLOCK_LINES : Math.abs(prefixNumericValue(lisp, lines));
        fontLockFontifyRegion(
                lisp, buffer.lineStart(buffer.point(), -reach), buffer.lineStart(buffer.point(), reach + 1));
    }

    /** Take the faces off the buffer's text, by calling `font-lock-unfontify-buffer-function'. */
    @Defun
    void fontLockUnfontifyBuffer() {
        lisp.funcall(lisp.value(UNFONTIFY));
    }

    /** Take the faces off all the buffer's text. */
    @Defun
    void fontLockDefaultUnfontifyBuffer() {
        try (Restore restriction = buffers.saveRestriction()) {
            buffers.current().widen();
            FontLockBuffer_Calls.fontLockUnfontifyRegion(
                    lisp, 1, buffers.current().end());
        }
        jitLockRefontify(lisp);
        lisp.set(FontLock.FONTIFIED, fontLock.isStarted());
    }

    /** Take the faces off the text from START to END, by calling `font-lock-unfontify-region-function'. */
    @Defun
    void fontLockUnfontifyRegion(long start, long end) {
        lisp.funcall(lisp.value(UNFONTIFY_REGION), start, end);
    }

    /** Have the text from START to END, or all of it, highlighted again when it is next shown. */
    @Defun
    void fontLockFlush(@Nullable Long start, @Nullable Long end) {
        if (fontLock.isStarted() && lisp.isTrue(FontLock.FONTIFIED)) callOnRegion(FLUSH, start, end);
    }

    /** Make sure that the text from START to END, or all of it, is highlighted. */
    @Defun
    void fontLockEnsure(@Nullable Long start, @Nullable Long end) {
        fontLock.startIfWaiting();
        if (fontLock.hasRules()) fontLockSetDefaults(lisp);
        callOnRegion(ENSURE, start, end);
    }

    /** Highlight what needs it from START to END. */
    @Defun("font-lock--ensure")
    void ensure(long start, long end) {
        if (fontLock.isStarted()) jitLockFontifyNow(lisp, start, end);
        else if (fontLock.hasRules()) fontLockFontifyRegion(lisp, start, end);
    }

    private void callOnRegion(String variable, @Nullable Long start, @Nullable Long end) {
        Buffer buffer = buffers.current();
        lisp.funcall(lisp.value(variable), start == null ? buffer.begin() : start, end == null ? buffer.end() : end);
    }
}
