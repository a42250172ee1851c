package stipple.core.mode.fontlock;

import static stipple.core.buffer.syntax.Parsing_Calls.syntaxPpssFlushCache;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.mode.fontlock.FontLockBuffer_Calls.fontLockUnfontifyBuffer;
import static stipple.core.mode.fontlock.FontLockBuffer_Calls.fontLockUnfontifyRegion;
import static stipple.core.mode.fontlock.FontLockKeywords_Calls.fontLockSetDefaults;
import static stipple.core.mode.fontlock.FontLock_Calls.fontLockChangeMode;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockFontifyNow;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRefontify;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRegister;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockUnregister;
import static stipple.core.mode.fontlock.KeywordPass_Calls.fontLockFontifyKeywordsRegion;
import static stipple.core.mode.fontlock.SyntacticPass_Calls.fontLockFontifySyntacticallyRegion;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.syntax.SyntaxTables;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Syntax highlighting: its modes, and the commands that highlight some text now. */
@Feature("font-lock")
@Provides(preloaded = true)
final class FontLock {
    /** Non-nil while the buffer is highlighted, or will be as it is shown. */
    @Defvar(local = true)
    static final String FONTIFIED = "font-lock-fontified";
    /** An older way to give text its syntax: keywords whose faces are syntax descriptors. They serve where `syntax-propertize-function' is nil. */
    @Defvar
    static final String SYNTACTIC_KEYWORDS = "font-lock-syntactic-keywords";

    private static final String PROPERTIZE = "syntax-propertize-function";
    private static final String MODE = "font-lock-mode";
    private static final String GLOBAL_MODE = "global-font-lock-mode";
    private static final int MOST_EXTENSIONS = 100;

    private final Lisp lisp;
    private final Buffers buffers;
    private final JitLock jit;
    private final Symbol worker;
    private final SyntaxTables syntaxTables;
    private final MatchData matchData;
    private final EditPath editPath;
    private final CharProperties charProperties;
    private final Hooks hooks;

    FontLock(
            Lisp lisp,
            Buffers buffers,
            JitLock jit,
            SyntaxTables syntaxTables,
            MatchData matchData,
            EditPath editPath,
            CharProperties charProperties,
            Hooks hooks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.jit = jit;
        this.syntaxTables = syntaxTables;
        this.matchData = matchData;
        this.editPath = editPath;
        this.charProperties = charProperties;
        this.hooks = hooks;
        worker = lisp.intern("font-lock-fontify-region");
    }

    /** Highlight the buffer's text by its syntax, as it comes into view. */
    @MinorMode
    void fontLockMode(boolean on) {
        if (on && lisp.host().batch()) lisp.set(MODE, NIL);
        else if (on && hasRules()) start();
        else if (!on) fontLockChangeMode(lisp);
    }

    /** Use `font-lock-mode' in every buffer whose major mode has something to highlight. */
    @MinorMode(global = true, on = true)
    void globalFontLockMode(boolean on) {
        for (Buffer buffer : buffers.all()) {
            try (Restore current = buffers.select(buffer)) {
                if (on == lisp.isTrue(MODE) || buffer.name().startsWith(" ") || (on && !isWanted())) continue;
                FontLock_Calls.fontLockMode(lisp, on ? 1 : -1);
                buffer.locals().remove(lisp.intern(on ? GLOBAL_MODE : MODE));
            }
        }
    }

    /** Turn on `font-lock-mode'. */
    @Defun
    void turnOnFontLock() {
        FontLock_Calls.fontLockMode(lisp, 1);
    }

    /** A major mode only sets the variable; the rest is done when the buffer is first shown. */
    void startIfWaiting() {
        if (!lisp.isTrue(MODE) || isStarted() || !hasRules()) return;
        if (isWanted()) FontLock_Calls.turnOnFontLock(lisp);
        else lisp.setLocal(MODE, NIL);
    }

    /** Whether the global mode covers this buffer's major mode. */
    private boolean isWanted() {
        Object modes = lisp.value(FontLockOptions.GLOBAL_MODES);
        if (!(modes instanceof Cons)) return modes != NIL;
        return isForm(modes, "not") == (memq(lisp.value(MajorModes.MAJOR_MODE), modes) == NIL);
    }

    void keywordsChanged() {
        boolean chosen = buffers.current().locals().has(lisp.intern(MODE));
        if (isStarted()) jitLockRefontify(lisp);
        else if (chosen ? lisp.isTrue(MODE) : lisp.isTrue(GLOBAL_MODE) && isWanted())
            FontLock_Calls.turnOnFontLock(lisp);
    }

    boolean isStarted() {
        return memq(worker, lisp.value(JitLock.FUNCTIONS)) != NIL;
    }

    /** Without rules, the faces in a buffer are someone else's, and must stay. */
    boolean hasRules() {
        return lisp.isTrue(FontLockOptions.DEFAULTS)
                || lisp.isTrue(FontLockOptions.KEYWORDS)
                || assq(lisp.value(MajorModes.MAJOR_MODE), lisp.value(FontLockOptions.ADDED)) != NIL;
    }

    private void start() {
        jitLockRegister(lisp, worker);
        lisp.set(FONTIFIED, true);
        addHook(lisp, lisp.intern("change-major-mode-hook"), lisp.intern("font-lock-change-mode"), NIL, true);
        if (!lisp.isTrue(FontLockOptions.SUPPORT_MODE)) jitLockFontifyNow(lisp);
    }

    /** Stop highlighting the buffer, and take its faces off. */
    @Defun("font-lock-change-mode")
    void stop() {
        if (isStarted()) fontLockUnfontifyBuffer(lisp);
        jitLockUnregister(lisp, worker);
        lisp.set(FONTIFIED, NIL);
    }

    /** Read `font-lock-defaults' again, and highlight the buffer afresh. */
    @Command(
            name = {"font-lock-update", "font-lock-refresh-defaults"},
            keys = "C-x x f")
    void fontLockUpdate() {
        lisp.set(FontLockOptions.IS_SET, NIL);
        FontLock_Calls.turnOnFontLock(lisp);
    }

    /** Highlight the text from START to END, by calling `font-lock-fontify-region-function' with these and LOUDLY. */
    @Defun
    void fontLockFontifyRegion(long start, long end, @Opt Object loudly) {
        fontLockSetDefaults(lisp);
        lisp.funcall(lisp.value(FontLockOptions.REGION_FUNCTION), start, end, loudly);
    }

    /** Highlight the strings, comments and keywords of the lines from START to END. */
    @Defun
    void fontLockDefaultFontifyRegion(long start, long end, @Opt Object unusedLoudly) {
        Buffer buffer = buffers.current();
        buffer.checkRange(start, end);
        try (Restore point = buffers.saveExcursion();
                Restore restriction = buffers.saveRestriction();
                Restore match = matchData.preserve();
                Restore silent = editPath.silently(buffer);
                Restore syntax = syntaxTables.using(
                        lisp.value(FontLockOptions.SYNTAX_TABLE) instanceof CharTable own
                                ? own
                                : syntaxTables.of(buffer));
                Restore first = lisp.bind(FontLockOptions.START, Math.min(start, end));
                Restore last = lisp.bind(FontLockOptions.END, Math.max(start, end))) {
            if (!lisp.isTrue(FontLockOptions.DONT_WIDEN)) buffer.widen();
            if (lisp.isTrue(SYNTACTIC_KEYWORDS) && !lisp.isTrue(PROPERTIZE)) adoptSyntacticKeywords();
            extendRegion(buffer);
            long from = buffer.clamp(lisp.longValue(FontLockOptions.START));
            long to = buffer.clamp(lisp.longValue(FontLockOptions.END));
            fontLockUnfontifyRegion(lisp, from, to);
            if (!lisp.isTrue(FontLockOptions.KEYWORDS_ONLY)) fontLockFontifySyntacticallyRegion(lisp, from, to);
            fontLockFontifyKeywordsRegion(lisp, from, to);
        }
    }

    private void adoptSyntacticKeywords() {
        lisp.setLocal(PROPERTIZE, lisp.call("syntax-propertize-via-font-lock", lisp.intern(SYNTACTIC_KEYWORDS)));
        lisp.setLocal("parse-sexp-lookup-properties", true);
        syntaxPpssFlushCache(lisp, 1);
    }

    /** Widen `font-lock-beg' and `font-lock-end' to whole lines. Return t if they moved. */
    @Defun
    boolean fontLockExtendRegionWholelines() {
        Buffer buffer = buffers.current();
        long end = edge(FontLockOptions.END);
        return moveEdges(
                buffer.lineStart(edge(FontLockOptions.START)),
                buffer.lineStart(end) == end ? end : buffer.clamp(buffer.lineEnd(end) + 1));
    }

    /** Widen `font-lock-beg' and `font-lock-end' so that they split no text marked `font-lock-multiline'. Return t if they moved. */
    @Defun
    boolean fontLockExtendRegionMultiline() {
        Buffer buffer = buffers.current();
        return moveEdges(
                jit.multilineStart(buffer, edge(FontLockOptions.START)),
                multilineEnd(buffer, edge(FontLockOptions.END)));
    }

    private long edge(String variable) {
        return buffers.current().clamp(lisp.longValue(variable));
    }

    private boolean moveEdges(long start, long end) {
        boolean moved = start != edge(FontLockOptions.START) || end != edge(FontLockOptions.END);
        lisp.set(FontLockOptions.START, start);
        lisp.set(FontLockOptions.END, end);
        return moved;
    }

    private long multilineEnd(Buffer buffer, long end) {
        Symbol multiline = lisp.intern(FontLockOptions.MULTILINE);
        return end < buffer.end() && charProperties.textProperty(buffer, end, multiline) != NIL
                ? charProperties.nextChangeOf(buffer, end, multiline, buffer.end())
                : end;
    }

    private void extendRegion(Buffer buffer) {
        long start = lisp.longValue(FontLockOptions.START);
        long end = multilineEnd(buffer, lisp.longValue(FontLockOptions.END));
        if (JitLock.pieceStart(buffer, start) == buffer.lineStart(start)) start = buffer.lineStart(start);
        if (JitLock.pieceEnd(buffer, end) >= buffer.lineEnd(end)) end = JitLock.pieceEnd(buffer, end);
        lisp.set(FontLockOptions.START, jit.multilineStart(buffer, start));
        lisp.set(FontLockOptions.END, end);
        for (int round = 0; round < MOST_EXTENSIONS; round++)
            if (hooks.runHookWithArgsUntilSuccess(lisp.intern(FontLockOptions.EXTENDERS)) == NIL) return;
    }
}
