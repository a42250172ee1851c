package stipple.core.minibuffer;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletionChoice_Calls.nextCompletion;
import static stipple.core.minibuffer.CompletionLayout_Calls.displayCompletionList;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.minibuffer.completion.CompletionStyles;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The *Completions* buffer, in which a completion is chosen by key or by mouse. */
@Feature("simple")
final class CompletionList {

    /** Non-nil starts the list of completions with a hint on its use. */
    @Defvar("t")
    static final String SHOW_HELP = "completion-show-help";
    /** Non-nil selects the list of completions when it is shown. */
    @Defvar
    static final String AUTO_SELECT = "completion-auto-select";

    /** A function that says whether `completion-in-region-mode' should stay on, or nil for as long as the text has completions. */
    @Defvar
    static final String IN_REGION_PREDICATE = "completion-in-region-mode-predicate";

    private static final String IN_REGION_MODE = "completion-in-region-mode";

    private static final String NAME = "*Completions*";

    private final Lisp lisp;
    private final CompletionChoice choice;
    private final CompletionLayout layout;
    private final Buffers buffers;
    private final Windows windows;
    private final Minibuffers minibuffers;
    private final CompletionStyles styles;
    private final Object closer;
    private final MinibufferMessages minibufferMessages;

    private @Nullable Listed listed;
    private Object stillWanted = NIL;

    /** What the list is about. The field's end is kept as a distance from the buffer's, which typing leaves as it is. */
    private record Listed(CompletionField field, long fromEnd) {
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
            MinibufferMessages minibufferMessages,
            CompletionLayout layout,
            CompletionChoice choice) {
        this.choice = choice;
        this.layout = layout;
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
        // TAB moves in the list, though it completes in the buffer that the list is for.
        lisp.setLocal(
                "minor-mode-overriding-map-alist", list(list(lisp.intern(IN_REGION_MODE), lisp.intern("keymap"))));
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
        listed = new Listed(field, field.buffer().end() - field.end());
        Buffer buffer = buffers.getOrCreate(NAME);
        fill(buffer, listed, matches);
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
        if (field.buffer() != minibuffers.active()) CompletionList_Calls.completionInRegionMode(lisp, 1);
        if (lisp.isTrue(AUTO_SELECT)) select();
    }

    private void fill(Buffer buffer, Listed about, CompletionStyles.Matches matches) {
        CompletionField field = about.field;
        Object group = lisp.isTrue(CompletionLayout.GROUP) ? styles.metadata(field.query(), "group-function") : NIL;
        List<Object> names = sorted(field, matches);
        Object items = annotated(field, group == NIL ? names : layout.grouped(names, group));
        try (Restore writable = lisp.bind("inhibit-read-only", T);
                Restore keepMark = lisp.bind("deactivate-mark", NIL);
                Restore output = lisp.bind("standard-output", buffer)) {
            try (Restore selected = buffers.select(buffer)) {
                buffer.setLocal(UndoRecorder.UNDO_LIST, T);
                buffer.delete(1, buffer.end());
            }
            displayCompletionList(lisp, items, NIL, group);
        }
        buffer.setPoint(1);
        int suffix = LispString.of(matches.suffix).length();
        buffer.setLocal(
                CompletionChoice.BASE_POSITION,
                list(field.start() + LispString.of(matches.prefix).length(), field.end() - suffix));
        buffer.setLocal(CompletionChoice.INSERT_FUNCTION, new JavaFunction("insert-completion", call -> {
            // The text may have been edited since it was listed, so the positions are taken afresh.
            String text = matches.prefix + toText(call[2]);
            if (lisp.isTrue(IN_REGION_MODE)) CompletionList_Calls.completionInRegionMode(lisp, -1);
            about.now().replace(text + matches.suffix, text.length()).runExitFunction(lisp, "finished");
            return NIL;
        }));
    }

    /** Make the buffer `standard-output' a list from which completions for this buffer can be chosen. */
    @Defun
    void completionSetupFunction() {
        Buffer origin = buffers.current();
        if (!(lisp.value("standard-output") instanceof Buffer listing) || listing == origin) return;
        try (Restore selected = buffers.select(listing);
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            CompletionList_Calls.completionListMode(lisp);
            listing.setLocal(CompletionChoice.REFERENCE_BUFFER, origin);
            listing.setLocal(Buffers.DEFAULT_DIRECTORY, origin.value(Buffers.DEFAULT_DIRECTORY));
            listing.setPoint(listing.begin());
            if (lisp.isTrue(SHOW_HELP))
                listing.insert("In this buffer, type RET to select the completion near point.\n\n");
        }
    }

    private List<Object> sorted(CompletionField field, CompletionStyles.Matches matches) {
        List<String> names = new ArrayList<>(matches.candidates);
        Object order = styles.metadata(field.query(), "display-sort-function");
        if (order == NIL)
            names.sort(Comparator.comparingDouble(matches::score).reversed().thenComparing(Comparator.naturalOrder()));
        List<Object> shown = names.stream().<Object>map(matches::highlighted).toList();
        return order == NIL ? shown : toList(lisp.funcall(order, shown));
    }

    private Object annotated(CompletionField field, List<Object> names) {
        Object affix = decorator(field, "affixation-function");
        if (affix != NIL) return lisp.funcall(affix, names);
        Object annotate = decorator(field, "annotation-function");
        List<Object> items = new ArrayList<>();
        for (Object name : names)
            items.add(
                    annotate != NIL && lisp.funcall(annotate, name) instanceof LispString note
                            ? list(name, note)
                            : name);
        return listOf(items);
    }

    private Object decorator(CompletionField field, String name) {
        Object own = styles.metadata(field.query(), name);
        return own != NIL ? own : Plists.get(field.properties(), lisp.intern(":" + name));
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
        if (lisp.isTrue(IN_REGION_MODE)) CompletionList_Calls.completionInRegionMode(lisp, -1);
        Window window = window();
        if (window == null) return;
        try (Restore buffer = buffers.select(buffers.current())) {
            quitWindow(lisp, false, window);
        }
    }

    /** On while the completions of text outside the minibuffer are listed. TAB completes it further, and M-? lists them anew. */
    @Feature("minibuffer")
    @MinorMode(
            global = true,
            map = {"TAB = completion-at-point", "M-? = completion-help-at-point"})
    void completionInRegionMode(boolean on) {
        if (on) {
            stillWanted = lisp.value(IN_REGION_PREDICATE);
            addHook(lisp, lisp.intern("post-command-hook"), closer);
        } else {
            removeHook(lisp, lisp.intern("post-command-hook"), closer);
            CompletionList_Calls.minibufferHideCompletions(lisp);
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
                || (stillWanted != NIL ? lisp.funcall(stillWanted) == NIL : styles.matches(field.query()) == null))
            CompletionList_Calls.minibufferHideCompletions(lisp);
    }

    void select() {
        Window window = window();
        if (window == null) return;
        windows.select(window, true);
        if (choice.entries().floorKey(window.point()) == null) nextCompletion(lisp, 1);
    }

    /** Close the list of completions, and go back to the buffer that it is for. */
    @Command
    void deleteCompletionWindow() {
        Object origin = lisp.value(CompletionChoice.REFERENCE_BUFFER);
        CompletionList_Calls.minibufferHideCompletions(lisp);
        if (origin instanceof Buffer buffer
                && buffer.isLive()
                && toLisp(getBufferWindow(lisp, buffer)) instanceof Window home) windows.select(home, false);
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
