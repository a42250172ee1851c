package stipple.app.kit.popup;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.loop.TransientMaps_Calls.setTransientMap;
import static stipple.core.minibuffer.completion.CompletionStyles_Calls.completionTryCompletion;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.display.Faces;
import stipple.core.display.FrameMatrix;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.TerminalLink;
import stipple.core.text.CharWidth;
import stipple.core.window.Windows;

/** Keeps a list of completions over the text while the user types, chooses with keys, or clicks. */
@Feature("completion-popup")
@Provides
public final class CompletionPopup {
    /** The keys that are in force while completions are popped up. Any other key does what it always does. */
    @Defmap
    static final String MAP = "completion-popup-map";

    /** The most completions that the pop-up shows at once. */
    @Defvar("10")
    static final String HEIGHT = "completion-popup-height";

    /** The face of the pop-up. */
    @Defface(
            "((((min-colors 88) (background light)) :background \"grey88\" :foreground \"black\") (((min-colors 88)) :background \"grey25\" :foreground \"white\") (t :inverse-video t))")
    static final String FACE = "completion-popup";

    /** The face of the selected completion. */
    @Defface(
            "((((class color)) :background \"blue\" :foreground \"white\" :weight bold) (t :weight bold :underline t))")
    static final String SELECTED_FACE = "completion-popup-selected";

    /** The face of annotations in the pop-up. */
    @Defface("((t :inherit completion-popup :slant italic))")
    static final String NOTE_FACE = "completion-popup-annotation";

    private static final String KEY = MAP + ": ";
    private static final String UPDATE = "completion-popup--update";
    private static final PopupPane.Entry WAITING = new PopupPane.Entry("", "waiting…", "");

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final TerminalLink link;
    private final Faces faces;
    private @Nullable PopupSession session;

    CompletionPopup(Lisp lisp, Buffers buffers, Windows windows, TerminalLink link, Faces faces) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.link = link;
        this.faces = faces;
    }

    /** Have completion in a buffer pop its choices up over the text. While this is off, they are listed in a window. */
    @MinorMode(global = true, on = true)
    void completionPopupMode(boolean on) {
        if (!on) close();
    }

    /**
     * Complete the text from START to END in TABLE under PREDICATE as far as possible, and pop up the choices that remain.
     * Return nil if there is none, or `completion-popup-mode' is off.
     */
    @Defun
    boolean completionPopupInRegion(long start, long end, Object table, @Opt Object predicate) {
        if (!lisp.isTrue("completion-popup-mode")) return false;
        PopupSession now = open(start, end, table, predicate, lisp.value("completion-extra-properties"));
        if (now == null) return false;
        if (now.found.names().size() == 1 && !isPending(now)) accept(now, 0);
        else if (!isPending(now)) extend(now);
        return true;
    }

    /** Pops up what a source of completion at point offers, changing no text. */
    void offer(Object source) {
        Object properties = cdr(cddr(source));
        open(
                toLong(car(source)),
                toLong(cadr(source)),
                nth(2, source),
                Plists.get(properties, lisp.intern(":predicate")),
                properties);
    }

    boolean isOpen() {
        return session != null;
    }

    private @Nullable PopupSession open(long start, long end, Object table, Object predicate, Object properties) {
        close();
        Buffer buffer = buffers.current();
        buffer.checkRange(start, end);
        PopupSession now = new PopupSession(
                windows.selected(),
                new Marker(buffer, start, false),
                new Marker(buffer, end, true),
                table,
                predicate,
                properties);
        session = now;
        guarded(() -> update(now));
        if (session != now) return null;
        now.endings.add(link.showPopup(frame -> paint(now, frame))::close);
        Object leave = setTransientMap(
                lisp, lisp.value(MAP), new JavaFunction("completion-popup-p", unused -> session == now));
        now.endings.add(() -> lisp.funcall(leave));
        addHook(lisp, lisp.intern("post-command-hook"), lisp.intern(UPDATE));
        addHook(lisp, lisp.intern("pre-command-hook"), lisp.intern("completion-popup--before-command"));
        return now;
    }

    private void guarded(Runnable work) {
        boolean done = false;
        try {
            work.run();
            done = true;
        } finally {
            if (!done) close();
        }
    }

    private void extend(PopupSession now) {
        Buffer buffer = buffers.current();
        long start = now.start.position();
        LispString text = buffer.plainSubstring(start, now.end.position());
        if (completionTryCompletion(lisp, text, now.table, now.predicate, buffer.point() - start) instanceof Cons longer
                && toLispString(longer.car).length() > text.length()) {
            buffer.replace(start, now.end.position(), toText(longer.car));
            now.end.set(buffer, start + toLispString(longer.car).length());
            buffer.setPoint(start + toLong(longer.cdr));
            update(now);
        }
    }

    /** Close the pop-up, unless the coming command is one of its own or only types or deletes. */
    @Defun("completion-popup--before-command")
    void beforeCommand() {
        String command = lisp.value("this-command") instanceof Symbol name ? name.name() : "";
        if (!command.matches("completion-popup-.*|.*self-insert.*|.*delete.*char.*|.*backward-delete.*|ignore"))
            close();
    }

    /** Bring the pop-up up to date with the text, or close it. */
    @Defun(UPDATE)
    void afterCommand() {
        PopupSession now = session;
        if (now != null) guarded(() -> update(now));
    }

    /** Ask the table of the pop-up again. A source that answers late calls this when its answer is in. */
    @Defun
    void completionPopupRefresh() {
        PopupSession now = session;
        if (now == null || !now.window.isLive()) return;
        now.typed = null;
        try (Restore current = buffers.select(now.window.buffer())) {
            afterCommand();
        }
    }

    private boolean isInPlace(PopupSession now) {
        Buffer buffer = buffers.current();
        return windows.selected() == now.window
                && now.start.buffer() == buffer
                && now.start.position() >= buffer.begin()
                && now.end.position() <= buffer.end()
                && buffer.point() >= now.start.position()
                && buffer.point() <= now.end.position();
    }

    private void update(PopupSession now) {
        Buffer buffer = buffers.current();
        if (!isInPlace(now)) {
            close();
            return;
        }
        String typed = buffer.text(now.start.position(), buffer.point());
        if (!typed.equals(now.typed)) {
            // Typing breaks off a slow table, which is asked again after that key.
            if (now.typed == null) ask(now, typed);
            else if (!typed.isEmpty())
                lisp.eval(list(
                        lisp.intern("while-no-input"),
                        list(lisp.intern("funcall"), JavaFunction.running("completions", () -> ask(now, typed)))));
            else close();
        }
        if (now.found.names().isEmpty() && !isPending(now)) close();
        if (session == now) describe(now);
    }

    private void ask(PopupSession now, String typed) {
        Buffer buffer = buffers.current();
        now.found = Candidates.of(
                lisp,
                buffer.plainSubstring(now.start.position(), now.end.position()),
                buffer.point() - now.start.position(),
                now.table,
                now.predicate,
                now.properties);
        now.typed = typed;
        now.selected = 0;
        now.entries.clear();
    }

    /** Only the rows in reach are annotated, and never while the frame is being drawn. */
    private void describe(PopupSession now) {
        int count = now.found.names().size();
        for (int i = Math.max(0, now.selected - height()); i < Math.min(count, now.selected + height()); i++)
            if (!now.entries.containsKey(i)) now.entries.put(i, now.found.entry(lisp, i));
        Object summary = now.found.property(lisp, "company-docsig");
        if (count > 0
                && summary != NIL
                && lisp.funcall(summary, now.found.names().get(now.selected)) instanceof LispString text)
            try (Restore unlogged = lisp.bind("message-log-max", NIL)) {
                lisp.message(text.toString().lines().findFirst().orElse(""));
            }
    }

    private int height() {
        return lisp.value(HEIGHT) instanceof Long rows ? (int) Math.max(1, Math.min(rows, 100)) : 10;
    }

    private boolean isPending(PopupSession now) {
        Object test = Plists.get(now.properties, lisp.intern(":popup-pending"));
        return test != NIL && lisp.funcall(test) != NIL;
    }

    private FrameMatrix paint(PopupSession now, FrameMatrix frame) {
        if (windows.selected() != now.window) return frame;
        String typed = Objects.requireNonNullElse(now.typed, "");
        int width = CharWidth.of(typed.substring(
                typed.offsetByCodePoints(0, Math.min(now.found.base(), typed.codePointCount(0, typed.length())))));
        long selected = faces.styleOf(SELECTED_FACE);
        return now.pane.paint(
                frame,
                index -> now.entries.getOrDefault(index, WAITING),
                Math.max(1, now.found.names().size()),
                now.selected,
                width,
                height(),
                new PopupPane.Look(faces.styleOf(FACE), selected, faces.styleOf(NOTE_FACE), selected));
    }

    private void close() {
        PopupSession now = session;
        if (now == null) return;
        session = null;
        now.endings.forEach(Runnable::run);
        now.start.clear();
        now.end.clear();
        removeHook(lisp, lisp.intern("post-command-hook"), lisp.intern(UPDATE));
        removeHook(lisp, lisp.intern("pre-command-hook"), lisp.intern("completion-popup--before-command"));
    }

    private PopupSession active() {
        PopupSession now = session;
        if (now == null || !isInPlace(now)) throw LispError.userError("No completions are popped up");
        String typed =
                buffers.current().text(now.start.position(), buffers.current().point());
        if (!typed.equals(now.typed)) ask(now, typed);
        return now;
    }

    private void accept(PopupSession now, int index) {
        long from = Math.min(now.start.position() + now.found.base(), now.end.position());
        long to = now.end.position();
        close();
        if (index >= now.found.names().size()) return;
        LispString name = toLispString(now.found.names().get(index));
        Buffer buffer = buffers.current();
        // A style may have paid no heed to the text after point, which then stays.
        long end = name.toString().endsWith(buffer.text(buffer.point(), to)) ? to : buffer.point();
        buffer.replace(Math.min(from, end), end, name.toString());
        buffer.setPoint(Math.min(from, end) + name.length());
        Object exit = now.found.property(lisp, "exit-function");
        if (exit != NIL) lisp.funcall(exit, name, lisp.intern("finished"));
    }

    private void move(int distance, boolean wraps) {
        PopupSession now = active();
        int count = Math.max(1, now.found.names().size());
        now.selected = wraps
                ? Math.floorMod(now.selected + distance, count)
                : Math.max(0, Math.min(now.selected + distance, count - 1));
    }

    /** Select the next completion. */
    @Command(keys = {KEY + "C-n", KEY + "<down>", KEY + "M-n", KEY + "C-M-i", KEY + "<wheel-down>"})
    void completionPopupNext() {
        move(1, true);
    }

    /** Select the previous completion. */
    @Command(keys = {KEY + "C-p", KEY + "<up>", KEY + "M-p", KEY + "<backtab>", KEY + "<wheel-up>"})
    void completionPopupPrevious() {
        move(-1, true);
    }

    /** Select a completion further down by as many as are shown. */
    @Command(keys = {KEY + "C-v", KEY + "<next>"})
    void completionPopupNextPage() {
        move(height(), false);
    }

    /** Select a completion further up by as many as are shown. */
    @Command(keys = {KEY + "M-v", KEY + "<prior>"})
    void completionPopupPreviousPage() {
        move(-height(), false);
    }

    /** Put the selected completion in the text. */
    @Command(keys = {KEY + "RET", KEY + "TAB"})
    void completionPopupAccept() {
        PopupSession now = active();
        accept(now, now.selected);
    }

    /** Close the pop-up, leaving the text as it is. */
    @Command(keys = KEY + "C-g")
    void completionPopupQuit() {
        close();
    }

    /** Select the completion on which EVENT pressed, or if it is a click put that in the text. Elsewhere, close the pop-up and let EVENT act. */
    @Command(
            value = "e",
            keys = {KEY + "<down-mouse-1>", KEY + "<mouse-1>", KEY + "<drag-mouse-1>", KEY + "<mouse-2>"})
    void completionPopupClick(Object event) {
        PopupSession now = active();
        Object cell = nth(10, eventEnd(lisp, event));
        int index = cell instanceof Cons ? now.pane.entryAt(toLong(car(cell)), toLong(cdr(cell))) : -1;
        if (index < 0) {
            close();
            lisp.set("unread-command-events", cons(event, lisp.value("unread-command-events")));
        } else if (symbolName(car(event)).contains("down-")) now.selected = index;
        else accept(now, index);
    }
}
