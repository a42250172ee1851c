package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.window.BufferSwitching_Calls.setWindowBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowTree_Calls.deleteWindow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The buffers that each window has shown, and going back to them. */
@Feature("window")
final class WindowHistory {
    /**
     * Which buffers previous-buffer and next-buffer pass over while there are others: this for those that the frame shows;
     * visible, 0 or t for those that any does; or a function of the window, the buffer and whether the present one is being buried.
     */
    @Defvar
    static final String SKIP = "switch-to-prev-buffer-skip";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final FrameArguments frameArguments;

    WindowHistory(Lisp lisp, Buffers buffers, Windows windows, FrameArguments frameArguments) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.frameArguments = frameArguments;
    }

    /** Return the buffers that WINDOW has shown, latest first, each as (BUFFER START POINT). */
    @Defun
    List<Object> windowPrevBuffers(@Opt Object window) {
        List<Object> entries = new ArrayList<>();
        for (Window.Visit visit : windows.live(window).previousBuffers)
            entries.add(list(visit.buffer(), visit.start(), visit.point()));
        return entries;
    }

    /** Make ENTRIES, each (BUFFER START POINT), the buffers that WINDOW has shown. */
    @Defun
    void setWindowPrevBuffers(Object window, List<Object> entries) {
        List<Window.Visit> visits = new ArrayList<>();
        for (Object entry : entries) {
            Buffer buffer = buffers.resolve(car(entry));
            if (buffer.isLive())
                visits.add(new Window.Visit(
                        buffer,
                        new Marker(buffer, toLong(cadr(entry)), false),
                        new Marker(buffer, toLong(nth(2, entry)), false)));
        }
        windows.live(window).previousBuffers.clear();
        windows.live(window).previousBuffers.addAll(visits);
    }

    /** Return the buffers that previous-buffer has gone back from in WINDOW. */
    @Defun
    List<Buffer> windowNextBuffers(@Opt Object window) {
        return windows.live(window).nextBuffers;
    }

    /** Make NEXT the buffers that next-buffer goes to in WINDOW. */
    @Defun
    void setWindowNextBuffers(Object window, List<Object> next) {
        windows.live(window).nextBuffers.clear();
        for (Object buffer : next) windows.live(window).nextBuffers.add(buffers.resolve(buffer));
    }

    /** Show in WINDOW the buffer that it showed before, and return that. With BURY-OR-KILL, forget the present one. */
    @Command
    @Nullable
    Buffer switchToPrevBuffer(@Opt Object window, boolean buryOrKill) {
        Window target = windows.live(window);
        Buffer old = target.buffer();
        List<Buffer> next = new ArrayList<>(target.nextBuffers);
        List<Buffer> candidates = history(target);
        candidates.addAll(buffers.all());
        if (!buryOrKill) candidates.removeAll(next);
        for (int i = next.size() - 1; i >= 0; i--) candidates.add(next.get(i));
        Buffer chosen = choose(candidates, target, buryOrKill);
        if (chosen == null) return null;
        revisit(target, chosen);
        next.remove(chosen);
        next.remove(old);
        if (buryOrKill) WindowHistory_Calls.unrecordWindowBuffer(lisp, target, old);
        else next.add(0, old);
        target.nextBuffers.addAll(next);
        return chosen;
    }

    /** Show in WINDOW the buffer that switch-to-prev-buffer went back from, or another, and return that. */
    @Command
    @Nullable
    Buffer switchToNextBuffer(@Opt Object window) {
        Window target = windows.live(window);
        List<Buffer> next = new ArrayList<>(target.nextBuffers);
        List<Buffer> shown = history(target);
        List<Buffer> candidates = new ArrayList<>(next);
        for (Buffer buffer : buffers.all()) if (!shown.contains(buffer)) candidates.add(buffer);
        Collections.reverse(shown);
        candidates.addAll(shown);
        Buffer chosen = choose(candidates, target, false);
        if (chosen == null) return null;
        revisit(target, chosen);
        next.remove(chosen);
        target.nextBuffers.addAll(next);
        return chosen;
    }

    /** Go back COUNT buffers in the selected window. */
    @Command(
            value = "p",
            keys = {"C-x <left>", "C-x C-<left>"})
    void previousBuffer(@Opt(1) long count) {
        step(-count);
    }

    /** Go forward COUNT buffers in the selected window. */
    @Command(
            value = "p",
            keys = {"C-x <right>", "C-x C-<right>"})
    void nextBuffer(@Opt(1) long count) {
        step(count);
    }

    /** Put BUFFER last in the list of buffers. Without BUFFER, do so to the current one and take it off the window. */
    @Command
    void buryBuffer(@Opt Object buffer) {
        Buffer buried = buffers.resolve(buffer);
        buffers.moveToBack(buried);
        Window window = windows.selected();
        if (buffer == NIL && window.shows(buried) && !window.isMinibuffer()) {
            takeOut(window, buried);
            buffers.setCurrent(windows.selected().buffer());
        }
    }

    /** Switch to the last buffer in the list of buffers. */
    @Command
    Object unburyBuffer() {
        return switchToBuffer(lisp, WindowHistory_Calls.lastBuffer(lisp));
    }

    /** Return the last of FRAME's buffers that is not BUFFER, and that it does not show unless VISIBLE-OK. */
    @Defun
    Buffer lastBuffer(@Opt Object buffer, boolean visibleOk, Object frame) {
        List<Buffer> order = buffersOf(windows.frameOf(frame));
        Collections.reverse(order);
        Buffer found = firstOffered(order, buffer, visibleOk, windows.frameOf(frame));
        return found != null ? found : buffers.getOrCreate("*scratch*");
    }

    /** Return FRAME's most recent buffer that is not BUFFER, and for choice one that it does not show, unless VISIBLE-OK. */
    @Defun
    Buffer otherBuffer(@Opt Object buffer, boolean visibleOk, Object frame) {
        Buffer found = firstOffered(buffersOf(windows.frameOf(frame)), buffer, visibleOk, windows.frameOf(frame));
        if (found != null) return found;
        return visibleOk ? buffers.getOrCreate("*scratch*") : otherBuffer(buffer, true, frame);
    }

    /** Show some other buffer in each window that shows BUFFER. */
    @Command("bBuffer to replace: ")
    void replaceBufferInWindows(@Opt Object buffer) {
        Buffer replaced = buffers.resolve(buffer);
        for (Window window : windows.all()) {
            if (window.shows(replaced)) takeOut(window, replaced);
            if (window.isLive()) WindowHistory_Calls.unrecordWindowBuffer(lisp, window, replaced);
        }
    }

    /** Delete each window that shows BUFFER; a frame's only window shows another buffer instead. FRAME is a frame to keep to, or t for the selected one. */
    @Command(value = "bDelete windows on (buffer): ", keys = "C-x w 0")
    void deleteWindowsOn(@Opt Object buffer, Object frame) {
        Buffer removed = buffers.resolve(buffer);
        for (Window window : windowsOf(frame)) {
            if (!window.shows(removed)) continue;
            if (WindowTree.isDeletable(window)) deleteWindow(lisp, window);
            else takeOut(window, removed);
        }
    }

    /** Makes the window stop showing the buffer: a dedicated window goes, and any other shows another buffer. */
    void takeOut(Window window, Buffer buffer) {
        boolean goesBack = isSymbol(window.dedicated, "side") && firstShowable(history(window), buffer) != null;
        if (window.dedicated != NIL && !goesBack && WindowTree.isDeletable(window)) {
            deleteWindow(lisp, window);
            return;
        }
        window.dedicated = NIL;
        if (WindowHistory_Calls.switchToPrevBuffer(lisp, window, true) == null) {
            Buffer other = buffers.other(buffer);
            windows.setBuffer(window, other != buffer ? other : buffers.getOrCreate("*Messages*"));
        }
        if (goesBack) window.dedicated = lisp.intern("side");
        if (window.isSelected() && buffers.current() == buffer) buffers.setCurrent(window.buffer());
    }

    /** Takes a dying buffer off all windows, whatever advice does. */
    void evict(Buffer dying) {
        try {
            WindowHistory_Calls.replaceBufferInWindows(lisp, dying);
        } finally {
            for (Window window : windows.all()) {
                if (!window.shows(dying)) continue;
                Buffer other = buffers.other(dying);
                windows.replaceBuffer(window, other != dying ? other : buffers.getOrCreate("*Messages*"));
            }
        }
    }

    /** Take BUFFER, by default the current one, out of the previous and next buffers of WINDOW. */
    @Defun
    void unrecordWindowBuffer(@Opt Object window, Object buffer) {
        Windows.dropFromHistory(windows.live(window), buffers.resolve(buffer));
    }

    /** Make WINDOW show BUFFER, from START and with POINT if those are given. */
    @Defun
    void setWindowBufferStartAndPoint(Object window, Object buffer, @Opt Object start, Object point) {
        Window target = windows.live(window);
        setWindowBuffer(lisp, target, buffer);
        if (start != NIL) target.setStart(toLong(start), false);
        if (point != NIL) target.setPoint(toLong(point));
    }

    boolean hasShownOthers(Window window) {
        return firstShowable(history(window), window.buffer()) != null;
    }

    private void revisit(Window window, Buffer buffer) {
        Window.Visit last = Windows.lastVisit(window, buffer);
        WindowHistory_Calls.setWindowBufferStartAndPoint(
                lisp,
                window,
                buffer,
                last == null ? NIL : last.start().position(),
                last == null ? NIL : last.point().position());
    }

    private @Nullable Buffer choose(List<Buffer> candidates, Window window, boolean burying) {
        candidates.removeIf(buffer -> buffer == window.buffer()
                || !buffer.isLive()
                || buffer.name().startsWith(" ")
                || !suits(buffer, window.frame));
        Object skip = lisp.value(SKIP);
        for (Buffer buffer : candidates) {
            boolean skipped = lisp.isFunction(skip)
                    ? lisp.funcall(skip, window, buffer, bool(burying)) != NIL
                    : skip != NIL
                            && frameArguments.windowsIn(skip, window.frame).stream()
                                    .anyMatch(other -> other.shows(buffer));
            if (!skipped) return buffer;
        }
        return candidates.isEmpty() ? null : candidates.get(0);
    }

    private void step(long count) {
        if (windows.selected().isMinibuffer()) throw LispError.userError("Cannot switch buffers in minibuffer window");
        for (long left = Math.abs(count); left > 0; left--) {
            lisp.pollQuit();
            Buffer shown = count < 0
                    ? WindowHistory_Calls.switchToPrevBuffer(lisp)
                    : WindowHistory_Calls.switchToNextBuffer(lisp);
            if (shown == null) throw LispError.userError(count < 0 ? "No previous buffer" : "No next buffer");
            buffers.setCurrent(shown);
        }
    }

    List<Window> windowsOf(Object frame) {
        if (frame == NIL) return windows.all();
        return frameArguments.windowsIn(frame == T ? NIL : frame, windows.frame());
    }

    /** The most recent first. For a frame that is not selected, those are the ones that its selected window has shown. */
    private List<Buffer> buffersOf(Frame frame) {
        if (frame == windows.frame()) return buffers.all();
        Set<Buffer> order = new LinkedHashSet<>(List.of(frame.selected.buffer()));
        order.addAll(history(frame.selected));
        order.addAll(buffers.all());
        return new ArrayList<>(order);
    }

    private @Nullable Buffer firstOffered(List<Buffer> order, Object avoided, boolean visibleOk, Frame frame) {
        List<Buffer> shown = new ArrayList<>();
        if (!visibleOk) for (Window window : frame.windows()) shown.add(window.buffer());
        for (Buffer buffer : order)
            if (buffer != avoided
                    && buffer.isLive()
                    && !buffer.name().startsWith(" ")
                    && !shown.contains(buffer)
                    && suits(buffer, frame)) return buffer;
        return null;
    }

    private boolean suits(Buffer buffer, Frame frame) {
        Object predicate = frame.parameter("buffer-predicate");
        return predicate == NIL || lisp.funcall(predicate, buffer) != NIL;
    }

    private static List<Buffer> history(Window window) {
        List<Buffer> shown = new ArrayList<>();
        for (Window.Visit visit : window.previousBuffers) shown.add(visit.buffer());
        return shown;
    }

    private static @Nullable Buffer firstShowable(List<Buffer> candidates, Buffer avoided) {
        for (Buffer buffer : candidates)
            if (buffer != avoided && buffer.isLive() && !buffer.name().startsWith(" ")) return buffer;
        return null;
    }
}
