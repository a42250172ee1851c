package stipple.app.develop.occur;

import static stipple.core.buffer.primitives.RegionChanges_Calls.replaceRegionContents;
import static stipple.core.buffer.properties.PropertyChanges_Calls.textPropertyAny;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.ui.NextError_Calls.nextErrorFound;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.ui.Locations;
import stipple.core.ui.NextError;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Visiting and editing the lines that `occur' has listed. */
@Feature("replace")
final class OccurModes {
    /** Functions run at a match that has been visited from a listing. */
    @Defvar
    static final String VISIT_HOOK = "occur-mode-find-occurrence-hook";

    private static final String ARROW = "=>";

    private final Lisp lisp;
    private final Locations locations;
    private final Buffers buffers;
    private final Caret caret;
    private final CharProperties charProperties;
    private final Lazy<Windows> windows;

    private @Nullable Overlay arrow;

    OccurModes(
            Lisp lisp,
            Buffers buffers,
            Caret caret,
            CharProperties charProperties,
            Lazy<Windows> windows,
            Locations locations) {
        this.locations = locations;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.charProperties = charProperties;
        this.windows = windows;
    }

    /** A list of matching lines. RET visits one, n and p show the next and previous, e edits them, and g lists them again. */
    @MajorMode(
            value = "Occur",
            parent = "special-mode",
            map = {"c = clone-buffer", "C-c C-f = next-error-follow-minor-mode"})
    void occurMode() {
        lisp.setLocal("revert-buffer-function", lisp.intern("occur-revert-function"));
        lisp.setLocal(NextError.FUNCTION, lisp.intern("occur-next-error"));
    }

    /** Edit the listed lines; each change is made in the line's own buffer too. C-c C-c goes back to the plain list. */
    @MajorMode(
            value = "Occur-Edit",
            map = {"C-o = occur-mode-display-occurrence"})
    void occurEditMode() {
        lisp.set(EditPath.READ_ONLY, NIL);
        addHook(lisp, lisp.intern("after-change-functions"), lisp.intern("occur-after-change-function"), NIL, true);
        lisp.message("Editing: Type C-c C-c to return to Occur mode.");
    }

    /** Start editing the listed lines. */
    @Command(keys = "occur-mode-map: e")
    void occurEdit() {
        OccurModes_Calls.occurEditMode(lisp);
    }

    /** Stop editing the listed lines. */
    @Command(keys = "occur-edit-mode-map: C-c C-c")
    void occurCeaseEdit() {
        OccurModes_Calls.occurMode(lisp);
        lisp.message("Switching to Occur mode.");
    }

    /** Carry a change of the listing from START to END over to the line that is listed there. */
    @Defun
    void occurAfterChangeFunction(long start, long end, Object unusedOldLength) {
        long lineStart = caret.buffer().lineStart(start);
        if (!(property(lineStart, OccurListing.TARGET) instanceof Marker target)
                || property(lineStart, OccurListing.PREFIX) == NIL) return;
        Buffer source = sourceOf(target);
        long textStart = charProperties.nextChangeOf(
                caret.buffer(), lineStart, lisp.intern(OccurListing.PREFIX), caret.pointMax());
        long textEnd = end;
        while (textEnd < caret.pointMax()
                && (caret.buffer().charAfter(textEnd) != '\n' || property(textEnd, "read-only") == NIL)) textEnd++;
        LispString text = caret.buffer().plainSubstring(textStart, textEnd);
        if (text.toString().contains("\n"))
            throw LispError.userError("A listed line cannot be split here; this change was not carried over");
        try (Restore current = buffers.select(source);
                Restore hooks = lisp.bind(EditPath.INHIBIT_HOOKS, NIL)) {
            replaceRegionContents(
                    lisp,
                    source.lineStart(target.position()),
                    source.lineEnd(target.position()),
                    new JavaFunction("listed-line", unused -> text));
        }
    }

    /** Visit the match on this line. */
    @Command(
            name = {"occur-mode-goto-occurrence", "occur-mode-goto-occurrence-other-window"},
            keys = {"occur-mode-map: RET", "occur-mode-map: C-c C-c", "occur-mode-map: o"})
    void occurModeGotoOccurrence() {
        Marker target = target();
        Buffer listing = caret.buffer();
        Buffer source = sourceOf(target);
        locations.visit(target, shown -> popToBuffer(lisp, shown, T));
        nextErrorFound(lisp, listing, source);
        lisp.runHook(VISIT_HOOK);
    }

    /** Visit the match on the line that EVENT clicked. */
    @Command(value = "e", keys = "occur-mode-map: <mouse-2>")
    void occurModeMouseGoto(Object event) {
        posnSetPoint(lisp, eventEnd(lisp, event));
        OccurModes_Calls.occurModeGotoOccurrence(lisp);
    }

    /** Show the match on this line in another window, and stay here. */
    @Command(keys = {"occur-mode-map: C-o", "occur-mode-map: l"})
    void occurModeDisplayOccurrence() {
        Marker target = target();
        if (!(toLisp(displayBuffer(lisp, sourceOf(target), T)) instanceof Window window)) return;
        try (Restore selected = windows.get().selectTemporarily(window)) {
            caret.goTo(target.position());
            lisp.runHook(VISIT_HOOK);
        }
    }

    /** Move to the next listed match, or the COUNTth. */
    @Command(value = "p", keys = "occur-mode-map: M-n")
    void occurNext(@Opt(1) long count) {
        for (long i = 0; i < Math.abs(count); i++) {
            long at = caret.lineStart();
            do {
                long next = caret.buffer().lineStart(at, Long.signum(count));
                if (next == at) throw LispError.userError(count > 0 ? "No more matches" : "No earlier matches");
                at = next;
            } while (property(at, OccurListing.TARGET) == NIL);
            caret.goTo(at);
            if (toLisp(textPropertyAny(lisp, at, caret.lineEnd(), lisp.intern(OccurListing.MATCH), T))
                    instanceof Long match) caret.goTo(match);
        }
    }

    /** Move to the previous listed match, or the COUNTth. */
    @Command(value = "p", keys = "occur-mode-map: M-p")
    void occurPrev(@Opt(1) long count) {
        OccurModes_Calls.occurNext(lisp, -count);
    }

    /** Move to the next listed match, or the COUNTth, and show it in another window. */
    @Command(value = "p", keys = "occur-mode-map: n")
    void occurShowNext(@Opt(1) long count) {
        OccurModes_Calls.occurNext(lisp, count);
        while (property(caret.point(), OccurListing.MATCH) != NIL) caret.goTo(caret.point() + 1);
        OccurModes_Calls.occurModeDisplayOccurrence(lisp);
    }

    /** Move to the previous listed match, or the COUNTth, and show it in another window. */
    @Command(value = "p", keys = "occur-mode-map: p")
    void occurShowPrevious(@Opt(1) long count) {
        OccurModes_Calls.occurShowNext(lisp, -count);
    }

    /** Visit the next listed match, or the COUNTth; with RESET, counting from the top. `next-error' calls this. */
    @Command("p")
    void occurNextError(@Opt(1) long count, boolean reset) {
        if (reset) caret.goTo(caret.pointMin());
        OccurModes_Calls.occurNext(lisp, count);
        Window window = windows.get().showing(caret.buffer());
        if (window != null) window.setPoint(caret.point());
        Marker target = target();
        Buffer source = sourceOf(target);
        locations.visit(target, unused -> popToBuffer(lisp, source));
        lisp.runHook(VISIT_HOOK);
    }

    /** Return a marker at the match that this line lists. */
    @Defun
    Marker occurModeFindOccurrence() {
        if (!(property(caret.lineStart(), OccurListing.TARGET) instanceof Marker target))
            throw LispError.userError("No occurrence on this line");
        sourceOf(target);
        return target;
    }

    /** The occurrence on this line, which an arrow now marks as the one last visited. */
    private Marker target() {
        Marker target = OccurModes_Calls.occurModeFindOccurrence(lisp);
        if (arrow != null) arrow.delete();
        arrow = caret.buffer()
                .overlays()
                .add(caret.lineStart(), caret.lineStart() + ARROW.length())
                .put(lisp.intern("display"), LispString.of(ARROW))
                .put(lisp.intern("evaporate"), T);
        return target;
    }

    private static Buffer sourceOf(Marker target) {
        Buffer source = target.buffer();
        if (source == null) throw LispError.userError("Buffer for this occurrence was killed");
        return source;
    }

    private Object property(long position, String name) {
        return charProperties.textProperty(caret.buffer(), position, lisp.intern(name));
    }
}
