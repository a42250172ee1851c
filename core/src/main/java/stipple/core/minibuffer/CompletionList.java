package stipple.core.minibuffer;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.Minibuffers_Calls.exitMinibuffer;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.WindowHistory_Calls.quitWindow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.minibuffer.completion.CompletionStyles;
import stipple.core.text.CharWidth;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The *Completions* buffer, in which a completion is chosen by key or by mouse. */
@Feature("simple")
final class CompletionList {
    /** How completions are listed: `horizontal', `vertical' or `one-column'. */
    @Defvar("horizontal")
    static final String FORMAT = "completions-format";
    /** Non-nil starts the list of completions with a hint on its use. */
    @Defvar("t")
    static final String SHOW_HELP = "completion-show-help";
    /** Non-nil selects the list of completions when it is shown. */
    @Defvar
    static final String AUTO_SELECT = "completion-auto-select";
    /** The notes that follow completions. */
    @Defface("((t :inherit (italic shadow)))")
    static final String ANNOTATION_FACE = "completions-annotations";

    private static final String NAME = "*Completions*";
    private static final int GAP = 2;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Minibuffers minibuffers;
    private final CompletionStyles styles;
    private final Object closer;
    private final MinibufferMessages minibufferMessages;
    /** The candidates by their positions in the list. */
    private final TreeMap<Long, String> entries = new TreeMap<>();

    private @Nullable Listed listed;

    /** What the list is about. The field's end is kept as a distance from the buffer's, which typing leaves as it is. */
    private record Listed(CompletionField field, CompletionStyles.Matches matches, long fromEnd) {
        CompletionField now() {
            Buffer buffer = field.buffer();
            return new CompletionField(
                    buffer,
                    buffer.clamp(field.start()),
                    buffer.clamp(Math.max(field.start(), buffer.end() - fromEnd)),
                    field.table(),
                    field.predicate(),
                    field.properties());
        }
    }

    CompletionList(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            Minibuffers minibuffers,
            CompletionStyles styles,
            MinibufferMessages minibufferMessages) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.minibuffers = minibuffers;
        this.styles = styles;
        this.minibufferMessages = minibufferMessages;
        closer = JavaFunction.running("close-completions", this::closeIfAbandoned);
    }

    /** The major mode of the list of completions. */
    @MajorMode(
            value = "Completion List",
            parent = "special-mode",
            map = {"<down-mouse-2> = ignore", "<down-mouse-1> = ignore", "q = quit-window", "ESC ESC ESC = quit-window"
            })
    void completionListMode() {
        lisp.setLocal("truncate-lines", T);
    }

    @Nullable
    Window window() {
        Buffer buffer = buffers.find(NAME);
        return buffer == null ? null : windows.showing(buffer);
    }

    void show(CompletionField field) {
        CompletionStyles.Matches matches = styles.matches(field.query());
        if (matches == null) {
            CompletionList_Calls.minibufferHideCompletions(lisp);
            minibufferMessages.note("No completions");
            return;
        }
        listed = new Listed(field, matches, field.buffer().end() - field.end());
        Buffer buffer = buffers.getOrCreate(NAME);
        List<Object> items = annotated(field, matches);
        try (Restore selected = buffers.select(buffer);
                Restore writable = lisp.bind("inhibit-read-only", T);
                Restore keepMark = lisp.bind("deactivate-mark", NIL)) {
            CompletionList_Calls.completionListMode(lisp);
            buffer.setLocal(UndoRecorder.UNDO_LIST, T);
            buffer.delete(1, buffer.end());
            if (lisp.isTrue(SHOW_HELP))
                buffer.insert("In this buffer, type RET to select the completion near point.\n\n");
            try (Restore output = lisp.bind("standard-output", buffer)) {
                CompletionList_Calls.displayCompletionList(lisp, items);
            }
            buffer.setPoint(1);
        }
        Object window = toLisp(
                displayBuffer(
                        lisp,
                        buffer,
                        lisp.read(
                                "((display-buffer-reuse-window display-buffer-at-bottom) (window-height . fit-window-to-buffer))")));
        if (window instanceof Window shown) {
            if (field.buffer() == minibuffers.active()) field.buffer().setLocal(Minibuffers.SCROLL_WINDOW, shown);
            shown.setStart(1, false);
            shown.setPoint(1);
        }
        if (field.buffer() != minibuffers.active()) addHook(lisp, lisp.intern("post-command-hook"), closer);
        if (lisp.isTrue(AUTO_SELECT)) select();
    }

    private List<String> sorted(CompletionField field, CompletionStyles.Matches matches) {
        List<String> names = new ArrayList<>(matches.candidates);
        Object order = styles.metadata(field.query(), "display-sort-function");
        if (order != NIL)
            return toList(lisp.funcall(order, names)).stream()
                    .map(Values::toText)
                    .toList();
        names.sort(Comparator.comparingDouble(matches::score).reversed().thenComparing(Comparator.naturalOrder()));
        return names;
    }

    private List<Object> annotated(CompletionField field, CompletionStyles.Matches matches) {
        Object annotate = styles.metadata(field.query(), "annotation-function");
        if (annotate == NIL) annotate = Plists.get(field.properties(), lisp.intern(":annotation-function"));
        List<Object> items = new ArrayList<>();
        for (String name : sorted(field, matches)) {
            LispString shown = matches.highlighted(name);
            items.add(
                    annotate != NIL && lisp.funcall(annotate, shown) instanceof LispString note
                            ? list(shown, note)
                            : shown);
        }
        return items;
    }

    /** Insert COMPLETIONS in columns into `standard-output' if that is a buffer, or else this one. Each is a string or (STRING ANNOTATION). */
    @Feature("minibuffer")
    @Defun
    void displayCompletionList(List<Object> completions) {
        Buffer buffer = lisp.value("standard-output") instanceof Buffer output ? output : buffers.current();
        List<String> names = new ArrayList<>();
        List<LispString> labels = new ArrayList<>();
        for (Object item : completions) {
            Object name = item instanceof Cons pair ? pair.car : item;
            LispString label = propertize(lisp, name, lisp.intern("mouse-face"), lisp.intern("highlight"));
            names.add(toText(name));
            labels.add(
                    item instanceof Cons
                            ? LispString.concat(
                                    label,
                                    propertize(lisp, cadr(item), lisp.intern("face"), lisp.intern(ANNOTATION_FACE)))
                            : label);
        }
        buffer.insert(
                names.isEmpty()
                        ? "There are no possible completions of what you have typed."
                        : "Possible completions are:\n");
        insertColumns(buffer, names, labels);
    }

    private void insertColumns(Buffer buffer, List<String> names, List<LispString> labels) {
        int widest = 0;
        for (LispString label : labels) widest = Math.max(widest, CharWidth.of(label.toString()));
        String format = symbolName(lisp.value(FORMAT));
        int width = windows.columns() - 1;
        int columns =
                format.equals("one-column") ? 1 : Math.max(1, Math.min(width / (widest + GAP), labels.size() / 2));
        int rows = (labels.size() + columns - 1) / columns;
        boolean isOwn = buffer.name().equals(NAME);
        if (isOwn) entries.clear();
        for (int row = 0; row < rows; row++) {
            lisp.pollQuit();
            int padding = 0;
            for (int column = 0; column < columns; column++) {
                int index = format.equals("vertical") ? column * rows + row : row * columns + column;
                if (index >= labels.size()) break;
                buffer.insert(column > 0 ? " ".repeat(padding) : row > 0 ? "\n" : "");
                if (isOwn) entries.put(buffer.point(), names.get(index));
                buffer.insert(labels.get(index));
                padding = width / columns - CharWidth.of(labels.get(index).toString());
            }
        }
    }

    /** Shows the next page if the list is on the screen for this very text, and says whether it is. */
    boolean scroll(CompletionField field) {
        Window window = window();
        if (window == null
                || listed == null
                || listed.field.buffer() != field.buffer()
                || listed.field.end() != field.end()) return false;
        Buffer buffer = window.buffer();
        boolean atEnd = buffer.newlinesBetween(window.start(), buffer.end()) < window.bodyHeight();
        long start = atEnd ? 1 : buffer.lineStart(window.start(), Math.max(1, window.bodyHeight() - 2));
        window.setStart(start, true);
        window.setPoint(start);
        return true;
    }

    /** Take the list of completions off the screen. */
    @Command
    void minibufferHideCompletions() {
        Window window = window();
        removeHook(lisp, lisp.intern("post-command-hook"), closer);
        if (window == null) return;
        try (Restore buffer = buffers.select(buffers.current())) {
            quitWindow(lisp, false, window);
        }
    }

    /** Outside the minibuffer the list goes when point leaves the word that it is for. */
    private void closeIfAbandoned() {
        if (listed == null || buffers.current().name().equals(NAME)) return;
        CompletionField field = listed.now();
        Buffer buffer = field.buffer();
        if (buffer != buffers.current()
                || buffer.point() < field.start()
                || buffer.point() > field.end()
                || styles.matches(field.query()) == null) CompletionList_Calls.minibufferHideCompletions(lisp);
    }

    void select() {
        Window window = window();
        if (window == null) return;
        windows.select(window, true);
        if (entries.floorKey(window.point()) == null) CompletionList_Calls.nextCompletion(lisp, 1);
    }

    /** Move to the COUNTth next completion. */
    @Command(
            value = "p",
            keys = {"completion-list-mode-map: n", "completion-list-mode-map: TAB", "completion-list-mode-map: <right>"
            })
    void nextCompletion(long count) {
        Buffer buffer = buffers.current();
        for (long i = 0; i < Math.abs(count); i++) {
            Long next = count > 0 ? entries.higherKey(buffer.point()) : entries.lowerKey(buffer.point());
            if (next == null) break;
            buffer.setPoint(next);
        }
    }

    /** Move to the COUNTth previous completion. */
    @Command(
            value = "p",
            keys = {
                "completion-list-mode-map: p",
                "completion-list-mode-map: <backtab>",
                "completion-list-mode-map: <left>"
            })
    void previousCompletion(long count) {
        CompletionList_Calls.nextCompletion(lisp, -count);
    }

    /** Choose the completion at point, or the one that EVENT clicks. With STAY, do not leave the minibuffer. */
    @Command(
            value = "(list last-nonmenu-event current-prefix-arg)",
            keys = {
                "completion-list-mode-map: RET",
                "completion-list-mode-map: <mouse-1>",
                "completion-list-mode-map: <mouse-2>"
            })
    void chooseCompletion(@Opt Object event, boolean stay) {
        long position = event instanceof Cons && cadr(cadr(event)) instanceof Long clicked
                ? clicked
                : buffers.current().point();
        CompletionField field = insertEntry(position);
        Window home =
                field.buffer() == minibuffers.active() ? windows.minibufferWindow() : windows.showing(field.buffer());
        CompletionList_Calls.minibufferHideCompletions(lisp);
        if (home != null) {
            long point = field.buffer().point();
            windows.select(home, false);
            field.buffer().setPoint(point);
        }
        boolean directory = field.text().endsWith("/") && isSymbol(styles.metadata(field.query(), "category"), "file");
        if (field.buffer() == minibuffers.active()
                && field.start() == minibuffers.minibufferPromptEnd()
                && field.table() == lisp.value(CompletingRead.TABLE)
                && !stay
                && !directory) exitMinibuffer(lisp);
    }

    /** Puts the completion at this position of the list in place of the text. */
    CompletionField insertEntry(long position) {
        Map.Entry<Long, String> entry = entries.floorEntry(position);
        if (listed == null || entry == null) throw LispError.error("No completion here");
        Buffer target = listed.field.buffer();
        if (!target.isLive() || (minibuffers.minibufferp(target, false) && target != minibuffers.active()))
            throw LispError.error("The text that these completions were for is gone");
        String text = listed.matches.prefix + entry.getValue();
        try (Restore selected = buffers.select(target)) {
            return listed.now().replace(text + listed.matches.suffix, text.length());
        }
    }

    /** Kill the list of completions and go back to the minibuffer. */
    @Command(keys = "completion-list-mode-map: z")
    void killCompletionsBuffer() {
        CompletionList_Calls.minibufferHideCompletions(lisp);
        if (buffers.find(NAME) != null) killBuffer(lisp, NAME);
        if (minibuffers.active() != null) CompletionList_Calls.switchToMinibuffer(lisp);
    }

    /** Select the minibuffer that is in use. */
    @Command(keys = "completion-list-mode-map: M-g M-c")
    void switchToMinibuffer() {
        if (minibuffers.active() == null) throw LispError.userError("No active minibuffer");
        windows.select(windows.minibufferWindow(), false);
    }
}
