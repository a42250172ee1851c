package stipple.app.writing.spelling;

import static stipple.core.lisp.runtime.Hooks_Calls.runHookWithArgsUntilSuccess;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.loop.Timers_Calls.runWithIdleTimer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Marks the wrong words on the screen. It looks in the pauses of typing, and never waits for the spelling program. */
@Feature("flyspell")
@Provides
final class Flyspell {
    /** A word that the dictionary does not have. */
    @Defface("((t :inherit error :underline t))")
    static final String FACE = "flyspell-incorrect";

    /** Non-nil means that `flyspell-mode' looks only at comments and strings. */
    @Defvar(local = true)
    static final String CODE = "flyspell--comments-and-strings";

    /** A function, called with point after a word, that returns nil to leave the word unchecked; or nil for the major mode's `flyspell-mode-predicate' property. */
    @Defvar(local = true)
    static final String PREDICATE = "flyspell-generic-check-word-predicate";

    /** Functions given the start and end of a wrong word and its corrections. If one returns non-nil, the word is not marked. */
    @Defvar
    static final String INCORRECT_HOOK = "flyspell-incorrect-hook";

    private static final String MODE = "flyspell-mode";
    private static final double PAUSE_SECONDS = 0.2;

    private final Speller speller;
    private final Symbol mark;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final SyntaxContext syntaxContext;
    private final ThisCommand thisCommand;
    private final Lazy<Windows> windows;
    private Object timer = NIL;
    private @Nullable Cycle cycle;

    /** The corrections that repeating flyspell-auto-correct-word goes through; the last is the word as it was. */
    private record Cycle(long start, List<String> words, int index) {}

    Flyspell(
            Lisp lisp,
            Speller speller,
            Buffers buffers,
            Caret caret,
            SyntaxContext syntaxContext,
            ThisCommand thisCommand,
            Lazy<Windows> windows) {

        this.speller = speller;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.syntaxContext = syntaxContext;
        this.thisCommand = thisCommand;
        this.windows = windows;
        mark = lisp.intern("flyspell-overlay");
    }

    /** Mark the wrong words in view. M-$ offers corrections, and C-M-i tries them in turn. */
    @MinorMode(
            lighter = " Fly",
            map = {"C-c $ = ispell-word"})
    void flyspellMode(boolean on) {
        if (!on) {
            for (Overlay overlay : marks(1, caret.buffer().size() + 1)) overlay.delete();
            return;
        }
        try {
            speller.session();
        } catch (LispError unavailable) {
            // In a mode hook, an error would keep every file from opening properly.
            lisp.set(MODE, NIL);
            lisp.message("Error enabling Flyspell mode: " + unavailable.message(lisp));
            return;
        }
        if (timer == NIL)
            timer = runWithIdleTimer(lisp, PAUSE_SECONDS, T, JavaFunction.running("flyspell", this::refreshWindows));
    }

    /** Turn on `flyspell-mode' for comments and strings only. */
    @Command
    void flyspellProgMode() {
        lisp.setLocal(CODE, T);
        Flyspell_Calls.flyspellMode(lisp, 1);
    }

    /** Turn on `flyspell-mode'. */
    @Defun
    void turnOnFlyspell() {
        Flyspell_Calls.flyspellMode(lisp, 1);
    }

    private void refreshWindows() {
        for (Window window : windows.get().all()) {
            if (!window.buffer().isTrue(MODE)) continue;
            try (Restore current = buffers.select(window.buffer())) {
                refresh(window);
            }
        }
    }

    private void refresh(Window window) {
        long start = caret.buffer().clamp(window.start());
        long end = Math.min(
                caret.buffer().lineEnd(caret.buffer().lineStart(start, window.bodyHeight())),
                start + (long) window.bodyHeight() * window.bodyWidth());
        long unfinished = window.isSelected() && thisCommand.follows("self-insert-command") ? caret.point() : 0;
        try {
            Speller.Session session = speller.session();
            markWords(start, end, word -> {
                if (word.end() == unfinished) return false;
                Speller.Verdict verdict = session.peek(word.spelling());
                if (verdict == null) session.whenAnswered(this::refreshWindows);
                return verdict != null && !verdict.correct();
            });
        } catch (LispError failure) {
            if (failure.is(lisp, "quit")) throw failure;
            Flyspell_Calls.flyspellMode(lisp, -1);
            lisp.message("Flyspell mode is off: " + failure.message(lisp));
        }
    }

    /** Leaves marks on just the wrong words in the range. Those that are in place already stay, to spare redisplay. */
    private void markWords(long start, long end, Predicate<ProseWord> isWrong) {
        Map<Long, Long> wrong = new HashMap<>();
        for (ProseWord word = ProseWord.next(caret.buffer(), start, end);
                word != null;
                word = ProseWord.next(caret.buffer(), word.end(), end)) {
            lisp.pollQuit();
            if ((!lisp.isTrue(CODE) || syntaxContext.inStringOrComment(word.start()))
                    && isWanted(word)
                    && isWrong.test(word)
                    && !isExcused(word)) wrong.put(word.start(), word.end());
        }
        for (Overlay overlay : marks(start, end)) {
            boolean inRange = overlay.start() >= start && (overlay.start() < end || overlay.start() == overlay.end());
            if (inRange && !wrong.remove(overlay.start(), overlay.end())) overlay.delete();
        }
        wrong.forEach((from, to) ->
                caret.buffer().overlays().add(from, to).put(mark, T).put(lisp.intern("face"), lisp.intern(FACE)));
    }

    private boolean isWanted(ProseWord word) {
        Object predicate = lisp.isTrue(PREDICATE)
                ? lisp.value(PREDICATE)
                : lisp.get(toSymbol(lisp.value("major-mode")), "flyspell-mode-predicate");
        if (predicate == NIL) return true;
        try (Restore excursion = buffers.saveExcursion()) {
            caret.goTo(word.end());
            return lisp.funcall(predicate) != NIL;
        }
    }

    private boolean isExcused(ProseWord word) {
        if (!lisp.isTrue(INCORRECT_HOOK)) return false;
        Object corrections =
                Conversions.toLisp(speller.session().check(word.spelling()).suggestions());
        return runHookWithArgsUntilSuccess(lisp, lisp.intern(INCORRECT_HOOK), word.start(), word.end(), corrections)
                != NIL;
    }

    /** Return t if OBJECT is the overlay on a wrong word. */
    @Defun
    boolean flyspellOverlayP(Object object) {
        return object instanceof Overlay overlay && Plists.get(overlay.plist(), mark) != NIL;
    }

    /** Take the mark from the wrong word at POSITION. */
    @Defun
    void flyspellUnhighlightAt(long position) {
        for (Overlay overlay : marks(position, position)) if (position < overlay.end()) overlay.delete();
    }

    /** Return (WORD START END) for the word at or before point, or nil. */
    @Defun
    Object flyspellGetWord() {
        ProseWord word = ProseWord.near(caret.buffer(), caret.point());
        return word == null ? NIL : list(LispString.of(word.text()), word.start(), word.end());
    }

    private List<Overlay> marks(long start, long end) {
        return caret.buffer().overlays().touching(start, end).stream()
                .filter(overlay -> Plists.get(overlay.plist(), mark) != NIL)
                .toList();
    }

    /** Mark the wrong words from START to END. */
    @Command("r")
    void flyspellRegion(long start, long end) {
        caret.buffer().checkRange(start, end);
        Speller.Session session = speller.session();
        markWords(
                Math.min(start, end),
                Math.max(start, end),
                word -> !session.check(word.spelling()).correct());
    }

    /** Mark the wrong words in the whole buffer. */
    @Command
    void flyspellBuffer() {
        Flyspell_Calls.flyspellRegion(lisp, caret.pointMin(), caret.pointMax());
    }

    /** Move to the next marked word. */
    @Command(keys = "flyspell-mode-map: C-,")
    void flyspellGotoNextError() {
        caret.goTo(marks(caret.point(), caret.pointMax()).stream()
                .filter(overlay -> overlay.start() > caret.point())
                .findFirst()
                .orElseThrow(() -> LispError.userError("No more miss-spelled words"))
                .start());
    }

    /** Replace the wrong word at or before point by the likeliest correction. Repeat this for the next likeliest. */
    @Command(
            value = "*",
            keys = {"flyspell-mode-map: C-M-i", "flyspell-mode-map: C-."})
    void flyspellAutoCorrectWord() {
        Cycle last = cycle != null && thisCommand.isRepeated() ? cycle : startCycle();
        String shown = last.words().get(last.index());
        int index = (last.index() + 1) % last.words().size();
        caret.buffer()
                .replace(
                        last.start(),
                        last.start() + shown.codePointCount(0, shown.length()),
                        last.words().get(index));
        cycle = new Cycle(last.start(), last.words(), index);
        lisp.message("Corrections: "
                + String.join(" ", last.words().subList(index, last.words().size())));
    }

    private Cycle startCycle() {
        cycle = null;
        ProseWord word = ProseWord.near(caret.buffer(), caret.point());
        if (word == null) throw LispError.userError("No word found to check!");
        Speller.Verdict verdict = speller.session().check(word.spelling());
        if (verdict.suggestions().isEmpty())
            throw LispError.userError(
                    verdict.correct() ? word.text() + " is correct" : "No suggestions for " + word.text());
        List<String> words = new ArrayList<>(verdict.suggestions());
        words.add(word.text());
        return new Cycle(word.start(), words, words.size() - 1);
    }
}
