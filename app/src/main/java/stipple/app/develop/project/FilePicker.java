package stipple.app.develop.project;

import static stipple.core.buffer.properties.TextProperties_Calls.addFaceTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnActualColRow;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnWindow;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.keymap.ActiveKeymaps_Calls.currentLocalMap;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventPlaces_Calls.eventStart;
import static stipple.core.loop.Waiter_Calls.inputPendingP;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.MinibufferMessages_Calls.minibufferMessage;
import static stipple.core.minibuffer.MinibufferSetup_Calls.internalWithMinibufferSetup;
import static stipple.core.minibuffer.Minibuffers_Calls.exitMinibuffer;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferContentsNoProperties;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completeWithAction;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.project.Errand;
import stipple.app.kit.project.GradualListing;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispStringBuilder;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Waiter;
import stipple.core.minibuffer.Minibuffers;
import stipple.core.text.CharWidth;
import stipple.core.window.Windows;

/** Reads one of many file names in the minibuffer, listing the best fits below it as the user types. */
@Feature("project")
final class FilePicker {
    /** The keys that are added to the minibuffer while a project's file is chosen. */
    @Defmap(
            keys = {
                "SPC = self-insert-command",
                "? = self-insert-command",
                "M-RET = exit-minibuffer",
                "<down-mouse-1> = ignore"
            })
    static final String MAP = "project-file-picker-map";

    private static final String KEY = MAP + ": ";
    private static final String NAME = "project-file";
    private static final int MOST_LINES = 10;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Minibuffers minibuffers;
    private final FileNames names;
    private final EventQueue queue;
    private final Waiter waiter;
    private @Nullable Picking picking;

    private static final class Picking {
        FuzzyIndex index;
        final Overlay shown = new Overlay(true, true);
        FuzzyIndex.Ranking ranking = new FuzzyIndex.Ranking(List.of(), 0);

        @Nullable
        String query;

        int selected;
        int top;

        List<String> files;
        Object table = NIL;

        @Nullable
        Errand listing;

        /** The query whose fits the user has seen. */
        @Nullable
        String seen;

        Picking(FuzzyIndex index, List<String> files) {
            this.index = index;
            this.files = files;
        }

        boolean isListing() {
            return listing != null && !listing.isOver();
        }

        /** A file that the user has moved to stays selected. */
        void take(Picking more) {
            index = more.index;
            files = more.files;
            table = NIL;
            if (query == null) return;
            String chosen = selected > 0 ? ranking.best().get(selected) : null;
            ranking = index.rank(query, 4 * (selected + MOST_LINES));
            if (chosen != null && !ranking.best().contains(chosen)) ranking = index.rank(query, files.size());
            selected = chosen == null ? 0 : Math.max(0, ranking.best().indexOf(chosen));
        }
    }

    FilePicker(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            Minibuffers minibuffers,
            FileNames names,
            EventQueue queue,
            Waiter waiter) {
        this.queue = queue;
        this.waiter = waiter;
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.minibuffers = minibuffers;
        this.names = names;
    }

    /**
     * Ask with PROMPT for one of FILES that satisfies PREDICATE, and return its absolute name. Names are shown from
     * `default-directory'. HISTORY is as in `completing-read', and M-n fetches SUGGESTION. With a `completing-read-function'
     * of the user's, or with Icomplete, that does the asking.
     */
    @Defun("project--read-file-fuzzy")
    String read(String prompt, List<Object> files, @Opt Object predicate, Object history, Object suggestion) {
        String root = names.expand("./");
        List<String> shown = relative(
                root,
                files.stream()
                        .filter(file -> predicate == NIL || lisp.funcall(predicate, file) != NIL)
                        .map(Values::toText)
                        .toList());
        Picking own = new Picking(isWanted() ? new FuzzyIndex(shown) : new FuzzyIndex(List.of()), shown);
        if (isWanted()) FuzzyIndex.rehearse(shown);
        return ask(prompt, own, history, suggestion);
    }

    /** Whether the user has no other way of completing. */
    boolean isWanted() {
        return isSymbol(lisp.value("completing-read-function"), "completing-read-default")
                && !lisp.isTrue("fido-mode")
                && !lisp.isTrue("icomplete-mode");
    }

    private static List<String> relative(String root, List<String> files) {
        return files.stream()
                .map(file -> file.equals(root) ? "./" : file.startsWith(root) ? file.substring(root.length()) : file)
                .toList();
    }

    /** As {@link #read}, but the prompt comes at once and the files as they are found. */
    String readGradually(String prompt, GradualListing.Source files, Object history, Object suggestion) {
        Buffer origin = buffers.current();
        Errand errand = new Errand(queue, step -> {
            try (Restore current = buffers.select(origin.isLive() ? origin : buffers.current())) {
                step.run();
            }
        });
        Picking own = new Picking(new FuzzyIndex(List.of()), List.of());
        own.listing = errand;
        String root = names.expand("./");
        List<String> found = new ArrayList<>();
        int[] indexed = {0};
        files.start(
                errand,
                batch -> {
                    found.addAll(batch);
                    // Each index is made anew, so the next waits until there are twice as many.
                    if (found.size() <= 2 * indexed[0]) return;
                    indexed[0] = found.size();
                    index(errand, own, root, List.copyOf(found), false);
                },
                () -> index(errand, own, root, found, true));
        try {
            return ask(prompt, own, history, suggestion);
        } finally {
            errand.end();
        }
    }

    private void index(Errand errand, Picking own, String root, List<String> found, boolean isAll) {
        errand.aside(
                () -> {
                    List<String> shown = relative(root, found).stream().sorted().toList();
                    return new Picking(new FuzzyIndex(shown), shown);
                },
                fresh -> {
                    if (fresh.files.size() > own.files.size()) own.take(fresh);
                    if (isAll) {
                        errand.end();
                        FuzzyIndex.rehearse(own.files);
                    }
                    Buffer prompt = own.shown.buffer();
                    if (prompt != null && picking == own && minibuffers.active() == prompt)
                        try (Restore current = buffers.select(prompt)) {
                            show();
                        }
                });
    }

    private String ask(String prompt, Picking own, Object history, Object suggestion) {
        String root = names.expand("./");
        Object table = new JavaFunction("project-files", call -> {
            if (isSymbol(call[2], "metadata")) return list(call[2], cons(lisp.intern("category"), lisp.intern(NAME)));
            if (own.table == NIL) own.table = listOf(own.files);
            return completeWithAction(lisp, call[2], own.table, call[0], call[1]);
        });
        boolean ours = isWanted();
        Picking outer = picking;
        picking = own;
        try (Restore taller = lisp.bind(
                "max-mini-window-height", ours ? (Object) (lines() + 2L) : lisp.value("max-mini-window-height"))) {
            String answer = toText(internalWithMinibufferSetup(
                    lisp,
                    JavaFunction.running("project-file-picker", () -> setUp(ours, suggestion)),
                    true,
                    new JavaFunction(
                            "project-file-picker",
                            unused -> completingRead(
                                    lisp, prompt + ": ", table, NIL, lisp.intern("confirm"), NIL, history))));
            // A name such as ~ or ~bob is the project's own file.
            return answer.startsWith("~") && own.files.contains(answer)
                    ? root + answer
                    : expandFileName(lisp, answer, root);
        } finally {
            own.shown.delete();
            picking = outer;
        }
    }

    private void setUp(boolean ours, Object suggestion) {
        if (suggestion != NIL) lisp.setLocal("minibuffer-default", suggestion);
        if (!ours) return;
        useLocalMap(lisp, makeComposedKeymap(lisp, lisp.value(MAP), currentLocalMap(lisp)));
        addHook(lisp, lisp.intern("post-command-hook"), lisp.intern("project--show-files"), NIL, true);
    }

    private int lines() {
        return Math.max(1, Math.min(MOST_LINES, windows.rows() / 2 - 2));
    }

    private Picking ranked(int distance) {
        Picking now = picking;
        if (now == null || minibuffers.active() != buffers.current())
            throw LispError.userError("No file of a project is being chosen");
        String query = toText(minibufferContentsNoProperties(lisp));
        boolean changed = !query.equals(now.query);
        if (changed) now.selected = now.top = 0;
        int needed = now.selected + Math.max(0, distance) + lines();
        if (changed || (needed > now.ranking.best().size() && now.ranking.best().size() < now.ranking.total()))
            now.ranking = now.index.rank(query, 4 * needed);
        now.query = query;
        now.selected =
                Math.max(0, Math.min(now.selected + distance, now.ranking.best().size() - 1));
        now.top = Math.max(Math.min(now.top, now.selected), now.selected - lines() + 1);
        return now;
    }

    /** List below the minibuffer the files that fit its text best. */
    @Defun("project--show-files")
    void show() {
        if (inputPendingP(lisp)) return;
        Picking now = ranked(0);
        List<String> best = now.ranking.best();
        now.seen = best.isEmpty() ? null : now.query;
        LispStringBuilder text = new LispStringBuilder().append(propertize(lisp, " ", lisp.intern("cursor"), T));
        text.append(propertize(lisp, status(now).substring(1), lisp.intern("face"), lisp.intern("shadow")));
        for (int i = now.top; i < Math.min(best.size(), now.top + lines()); i++)
            text.append('\n').append(label(best.get(i), Objects.requireNonNullElse(now.query, ""), i == now.selected));
        now.shown.move(
                buffers.current(), buffers.current().end(), buffers.current().end());
        now.shown.put(lisp.intern("after-string"), text.build());
    }

    private LispString label(String file, String query, boolean selected) {
        String name = file.replace('\n', '?');
        int cut = 0;
        while (cut < name.length() && CharWidth.of(name.substring(cut)) > windows.columns() - 4)
            cut = name.offsetByCodePoints(cut, 1);
        String shown = (cut > 0 ? "…" : "") + name.substring(cut);
        LispString label = LispString.of((selected ? "> " : "  ") + shown);
        FuzzyIndex.fittingLetters(shown, query).stream()
                .map(at -> 2 + shown.codePointCount(0, at + 1))
                .forEach(end ->
                        addFaceTextProperty(lisp, end - 1, end, lisp.intern("completions-common-part"), true, label));
        if (selected) addFaceTextProperty(lisp, 0, label.length(), lisp.intern("highlight"), true, label);
        return label;
    }

    /** A choice that was typed ahead of the list is made among all the files. */
    private Picking settled() {
        Picking now = ranked(0);
        if (now.isListing() && !Objects.equals(now.seen, now.query))
            waiter.until(Waiter.FOREVER, () -> !now.isListing());
        return ranked(0);
    }

    /** Select the next file. */
    @Command(keys = {KEY + "C-n", KEY + "<down>", KEY + "C-s", KEY + "<wheel-down>"})
    void projectPickerNext() {
        ranked(1);
    }

    /** Select the previous file. */
    @Command(keys = {KEY + "C-p", KEY + "<up>", KEY + "C-r", KEY + "<wheel-up>"})
    void projectPickerPrevious() {
        ranked(-1);
    }

    /** Select a file further down by as many as are shown. */
    @Command(keys = {KEY + "C-v", KEY + "<next>"})
    void projectPickerNextPage() {
        ranked(lines());
    }

    /** Select a file further up by as many as are shown. */
    @Command(keys = {KEY + "M-v", KEY + "<prior>"})
    void projectPickerPreviousPage() {
        ranked(-lines());
    }

    /** Put the selected name in the minibuffer. */
    @Command(keys = KEY + "TAB")
    void projectPickerInsert() {
        Picking now = settled();
        if (now.ranking.total() == 0) throw LispError.userError("No match");
        minibuffers.setContents(now.ranking.best().get(now.selected));
    }

    /** Choose the selected file. If none fits, a second RET takes the text as the name of a new one. */
    @Command(keys = {KEY + "RET", KEY + "C-j"})
    void projectPickerAccept() {
        if (settled().ranking.total() > 0) FilePicker_Calls.projectPickerInsert(lisp);
        else if (lisp.value("last-command") != lisp.value("this-command")) {
            minibufferMessage(lisp, LispString.of("Confirm"));
            return;
        }
        exitMinibuffer(lisp);
    }

    /** Choose the file that EVENT clicked. */
    @Command(
            value = "e",
            keys = {KEY + "<mouse-1>", KEY + "<mouse-2>"})
    void projectPickerClick(Object event) {
        Picking now = ranked(0);
        Object place = eventStart(lisp, event);
        long promptRows = 1L + CharWidth.of(buffers.current().rope() + status(now)) / Math.max(1, windows.columns());
        long row = posnActualColRow(lisp, place) instanceof Cons cell ? toLong(cell.cdr) - promptRows : -1;
        if (posnWindow(lisp, place) != windows.selected() || row < 0) mouseSetPoint(lisp, event);
        else if (row < lines() && now.top + row < now.ranking.best().size()) {
            minibuffers.setContents(now.ranking.best().get(now.top + (int) row));
            exitMinibuffer(lisp);
        }
    }

    private static String status(Picking now) {
        if (now.isListing())
            return "  " + (now.ranking.total() == 0 ? "" : (now.selected + 1) + "/" + now.ranking.total() + " ")
                    + "[Listing files...]";
        return now.ranking.total() == 0
                ? "  [No match; M-RET makes a new file]"
                : "  " + (now.selected + 1) + "/" + now.ranking.total();
    }
}
