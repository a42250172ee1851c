package stipple.core.minibuffer;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.addFaceTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileNames_Calls.substituteInFileName;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.keymap.ActiveKeymaps_Calls.currentLocalMap;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.keymap.Keymaps_Calls.keymapParent;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.minibuffer.CompletingRead_Calls.minibufferCompleteAndExit;
import static stipple.core.minibuffer.Minibuffers_Calls.exitMinibuffer;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.minibuffer.SortedCompletions_Calls.completionAllSortedCompletions;
import static stipple.core.minibuffer.SortedCompletions_Calls.minibufferForceComplete;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Keyboard;
import stipple.core.minibuffer.completion.CompletionStyles;
import stipple.core.minibuffer.completion.CompletionTables;
import stipple.core.text.CharWidth;
import stipple.core.window.Windows;

/** Shows the best completions in the minibuffer as the user types: Icomplete, and Fido, in which RET takes the first. */
@Feature("icomplete")
@Provides
final class InlineCompletion {
    /** The completion that RET or C-j would take. */
    @Defface("((t :weight bold))")
    static final String FIRST_FACE = "icomplete-first-match";
    /** The keys that `icomplete-mode' adds to the minibuffer. */
    @Defmap(
            keys = {
                "C-j = icomplete-force-complete-and-exit",
                "C-M-i = minibuffer-force-complete",
                "C-. = icomplete-forward-completions",
                "C-, = icomplete-backward-completions"
            })
    static final String MAP = "icomplete-minibuffer-map";
    /** The keys that `fido-mode' adds to the minibuffer. */
    @Defmap(
            parent = MAP,
            keys = {
                "C-s = icomplete-forward-completions",
                "C-r = icomplete-backward-completions",
                "M-j = exit-minibuffer",
                "<right> = icomplete-forward-completions",
                "<left> = icomplete-backward-completions",
                "SPC = self-insert-command",
                "? = self-insert-command"
            })
    static final String FIDO_MAP = "icomplete-fido-mode-map";
    /** The keys that are added to the minibuffer while its completions are on separate lines. */
    @Defmap(
            keys = {
                "C-n = icomplete-forward-completions",
                "<down> = icomplete-forward-completions",
                "C-p = icomplete-backward-completions",
                "<up> = icomplete-backward-completions"
            })
    static final String VERTICAL_MAP = "icomplete-vertical-mode-minibuffer-map";

    /** The selected completion, when each is on its own line. */
    @Defface("((t :inherit highlight))")
    static final String SELECTED_FACE = "icomplete-selected-match";

    /** What stands between completions that are in a row. */
    @Defvar("\" | \"")
    static final String SEPARATOR = "icomplete-separator";

    /** How many lines a row of completions may fill. */
    @Defvar("2")
    static final String HEIGHT = "icomplete-prospects-height";

    /** Non-nil shows completions before anything has been typed. `fido-mode' always does. */
    @Defvar
    static final String ON_NO_INPUT = "icomplete-show-matches-on-no-input";

    /** The format of the selected completion's number and their total, when each is on its own line; or nil. */
    @Defvar("\"%s/%s \"")
    static final String COUNT_FORMAT = "icomplete-matches-format";

    /** The tables that are functions whose completions are shown as you type, or t for all. */
    @Defvar("t")
    static final String TABLES = "icomplete-with-completion-tables";

    /** Functions run in a minibuffer that will show its completions as you type. */
    @Defvar
    static final String SETUP_HOOK = "icomplete-minibuffer-setup-hook";

    private static final int MOST_LINES = 10;

    private final Lisp lisp;
    private final SortedCompletions sorted;
    private final Buffers buffers;
    private final Minibuffers minibuffers;
    private final CompletingRead reading;
    private final CompletionStyles styles;
    private final MinibufferMessages minibufferMessages;
    private final Lazy<Windows> windows;

    private SortedCompletions.Sorted ranking = SortedCompletions.Sorted.of(NIL);

    /** The ranking as Lisp has it, which starts with the selected completion. */
    private Object rotated = NIL;

    private String initialText = "";
    private @Nullable Overlay shown;
    private @Nullable Overlay count;
    private int selected;

    InlineCompletion(
            Lisp lisp,
            Buffers buffers,
            Minibuffers minibuffers,
            CompletingRead reading,
            CompletionStyles styles,
            MinibufferMessages minibufferMessages,
            Lazy<Windows> windows,
            SortedCompletions sorted) {
        this.sorted = sorted;
        this.lisp = lisp;
        this.buffers = buffers;
        this.minibuffers = minibuffers;
        this.reading = reading;
        this.styles = styles;
        this.minibufferMessages = minibufferMessages;
        this.windows = windows;
    }

    /** Show the completions after the text of the minibuffer as you type. C-j takes the first, and C-. and C-, rotate them. */
    @MinorMode(global = true)
    void icompleteMode(boolean on) {
        install(on);
    }

    /** Show loosely matching completions in the minibuffer as you type. RET takes the first, M-j the text as it is; C-s and C-r rotate. */
    @MinorMode(global = true)
    void fidoMode(boolean on) {
        if (!on) lisp.set("fido-vertical-mode", NIL);
        install(on);
    }

    /** As `fido-mode', with one completion on each line. C-n and C-p move among them. */
    @MinorMode(global = true)
    void fidoVerticalMode(boolean on) {
        if (on) InlineCompletion_Calls.fidoMode(lisp, 1);
    }

    /** As `icomplete-mode', with one completion on each line. C-n and C-p move among them. */
    @MinorMode(global = true)
    void icompleteVerticalMode(boolean on) {
        if (on && !lisp.isTrue("fido-mode")) InlineCompletion_Calls.icompleteMode(lisp, 1);
    }

    private boolean isVertical() {
        return lisp.isTrue("fido-vertical-mode") || lisp.isTrue("icomplete-vertical-mode");
    }

    private void install(boolean on) {
        boolean wanted = on || lisp.isTrue("fido-mode") || lisp.isTrue("icomplete-mode");
        if (wanted) addHook(lisp, lisp.intern(Minibuffers.SETUP_HOOK), lisp.intern("icomplete-minibuffer-setup"));
        else removeHook(lisp, lisp.intern(Minibuffers.SETUP_HOOK), lisp.intern("icomplete-minibuffer-setup"));
    }

    /** Make this minibuffer show its completions as the user types. */
    @Defun
    void icompleteMinibufferSetup() {
        Object table = lisp.value(CompletingRead.TABLE);
        if (table == NIL
                || (lisp.isFunction(table)
                        && lisp.value(TABLES) != T
                        && !toList(lisp.value(TABLES)).contains(table))) return;
        boolean fido = lisp.isTrue("fido-mode");
        Object map = lisp.value(fido ? FIDO_MAP : MAP);
        useLocalMap(
                lisp,
                makeComposedKeymap(
                        lisp, isVertical() ? list(lisp.value(VERTICAL_MAP), map) : map, currentLocalMap(lisp)));
        addHook(lisp, lisp.intern("post-command-hook"), lisp.intern("icomplete-exhibit"), NIL, true);
        initialText = reading.field().text();
        if (fido) {
            lisp.setLocal(CompletionStyles.STYLES, list(lisp.intern("flex")));
            lisp.setLocal(CompletionStyles.CATEGORY_DEFAULTS, NIL);
            lisp.setLocal(CompletionTables.IGNORE_CASE, T);
            lisp.setLocal(ON_NO_INPUT, T);
        }
        lisp.runHook(SETUP_HOOK);
    }

    /** The completions of the text, the likeliest first. If they are new, the first is selected. */
    private List<Object> rank() {
        Object now = completionAllSortedCompletions(lisp);
        if (now != rotated) {
            ranking = SortedCompletions.Sorted.of(now);
            rotated = now;
            selected = 0;
        }
        return ranking.names();
    }

    private boolean isOfCategory(String category) {
        return isSymbol(styles.metadata(reading.field().query(), "category"), category);
    }

    /** Show the completions after the text of the minibuffer. */
    @Defun
    void icompleteExhibit() {
        if (shown != null) shown.delete();
        if (count != null) count.delete();
        if (lisp.isTrue(Keyboard.EXECUTING_MACRO)
                || (!lisp.isTrue(ON_NO_INPUT) && reading.field().text().equals(initialText))) return;
        List<Object> names;
        try (Restore unasked = lisp.bind("non-essential", T)) {
            names = rank();
        }
        LispString text =
                names.isEmpty() ? LispString.of(" [No matches]") : isVertical() ? asLines(names) : asRow(names);
        shown = minibufferMessages.showAtEnd(buffers.current(), text, 0);
        if (!names.isEmpty() && isVertical() && lisp.isTrue(COUNT_FORMAT))
            count = buffers.current()
                    .overlays()
                    .add(1, 1)
                    .put(
                            lisp.intern("before-string"),
                            toLisp(format(lisp, lisp.value(COUNT_FORMAT), selected + 1, names.size())));
    }

    private LispString asLines(List<Object> names) {
        int lines = Math.max(1, Math.min(MOST_LINES, windows.get().rows() / 4 - 1));
        int first = Math.max(0, Math.min(selected - lines / 2, names.size() - lines));
        LispString text = LispString.of(" ");
        for (int i = first; i < Math.min(names.size(), first + lines); i++)
            text = LispString.concat(text, LispString.of("\n"), label(names, i, SELECTED_FACE));
        return text;
    }

    private LispString asRow(List<Object> names) {
        LispString separator = toLispString(lisp.value(SEPARATOR));
        LispString more = LispString.concat(separator, LispString.of("…}"));
        long room = lisp.longValue(HEIGHT) * (windows.get().columns() - 1)
                - buffers.current().size()
                - more.length();
        LispString text = LispString.concat(LispString.of("{"), label(names, selected, FIRST_FACE));
        for (int i = 1; i < names.size(); i++) {
            LispString longer =
                    LispString.concat(text, separator, label(names, (selected + i) % names.size(), FIRST_FACE));
            if (CharWidth.of(longer.toString()) > room) return LispString.concat(text, more);
            text = longer;
        }
        return LispString.concat(text, LispString.of("}"));
    }

    private LispString label(List<Object> names, int index, String selectedFace) {
        LispString label = propertize(lisp, names.get(index));
        if (index == selected) addFaceTextProperty(lisp, 0, label.length(), lisp.intern(selectedFace), true, label);
        return label;
    }

    /** Select the next completion. */
    @Command
    void icompleteForwardCompletions() {
        step(1);
    }

    /** Select the previous completion. */
    @Command
    void icompleteBackwardCompletions() {
        step(-1);
    }

    private void step(int distance) {
        rank();
        select(selected + distance);
    }

    private void select(int index) {
        selected = Math.floorMod(index, Math.max(1, rank().size()));
        rotated = sorted.keep(ranking.startingAt(selected));
    }

    /** Select the first completion. */
    @Command(keys = "icomplete-vertical-mode-minibuffer-map: M-<")
    void icompleteVerticalGotoFirst() {
        select(0);
    }

    /** Select the last completion. */
    @Command(keys = "icomplete-vertical-mode-minibuffer-map: M->")
    void icompleteVerticalGotoLast() {
        select(-1);
    }

    /** Replace the text of the minibuffer by the selected completion. Return nil if there is none. */
    @Command
    boolean icompleteForceComplete() {
        return minibufferForceComplete(lisp, NIL, NIL, true);
    }

    /** Finish with the text as it stands, if that is allowed or FORCE, a prefix argument, is given. */
    @Command("P")
    void icompleteFidoExit(boolean force) {
        if (force || lisp.value(CompletingRead.REQUIRE_MATCH) != T) exitMinibuffer(lisp);
        minibufferCompleteAndExit(lisp);
    }

    /** Accept the selected completion; if there is none, do what RET ordinarily does. */
    @Feature("minibuffer")
    @Command(name = {"minibuffer-force-complete-and-exit", "icomplete-force-complete-and-exit"})
    void minibufferForceCompleteAndExit() {
        if (InlineCompletion_Calls.icompleteForceComplete(lisp)) exitMinibuffer(lisp);
        Object ordinary = lookupKey(lisp, keymapParent(lisp, currentLocalMap(lisp)), "\r");
        callInteractively(lisp, ordinary == NIL ? lisp.intern("exit-minibuffer") : ordinary);
    }

    /** Accept the selected completion; but if it is a directory, go into it. */
    @Command(keys = "icomplete-fido-mode-map: RET")
    void icompleteFidoRet() {
        List<Object> names = rank();
        String name = names.isEmpty() ? "" : toText(names.get(selected));
        if (isOfCategory("file") && name.endsWith("/") && !name.equals("./"))
            InlineCompletion_Calls.icompleteForceComplete(lisp);
        else InlineCompletion_Calls.minibufferForceCompleteAndExit(lisp);
    }

    /** Delete a character; but after the slash of a file name, go up a directory. */
    @Command(keys = "icomplete-fido-mode-map: DEL")
    void icompleteFidoBackwardUpdir() {
        CompletionField field = reading.field();
        if (isOfCategory("file")
                && field.query().after().isEmpty()
                && field.text().endsWith("/"))
            minibuffers.setContents(
                    abbreviateFileName(lisp, expandFileName(lisp, "../", substituteInFileName(lisp, field.text()))));
        else callInteractively(lisp, lisp.intern("delete-backward-char"));
    }

    /** Delete the next character; at the end of the input, finish with the input as it stands. */
    @Command(keys = "icomplete-fido-mode-map: C-d")
    void icompleteFidoDeleteChar() {
        if (isAtEnd()) exitMinibuffer(lisp);
        else callInteractively(lisp, lisp.intern("delete-char"));
    }

    /** Kill the rest of the input; at its end, offer to kill the selected buffer or delete the selected file. */
    @Command(keys = "icomplete-fido-mode-map: C-k")
    void icompleteFidoKill() {
        if (!isAtEnd()) {
            callInteractively(lisp, lisp.intern("kill-line"));
            return;
        }
        List<Object> names = rank();
        boolean file = isOfCategory("file");
        if (names.isEmpty() || !(file || isOfCategory("buffer")))
            throw LispError.userError("There is no buffer or file here to kill");
        String name = reading.field()
                        .between(reading.field().start(), reading.field().start() + ranking.base())
                        .text()
                + names.get(selected);
        try (Restore nesting = lisp.bind("enable-recursive-minibuffers", T)) {
            if (!yesOrNoP(lisp, (file ? "Delete file " : "Kill buffer ") + name + "? ")) return;
            if (file) deleteFile(lisp, substituteInFileName(lisp, name), T);
            else killBuffer(lisp, name);
        }
        sorted.flush();
    }

    private boolean isAtEnd() {
        return buffers.current().point() == buffers.current().end();
    }
}
