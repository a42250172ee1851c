package stipple.core.minibuffer;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.addFaceTextProperty;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileNames_Calls.substituteInFileName;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.keymap.ActiveKeymaps_Calls.currentLocalMap;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.keymap.Keymaps_Calls.keymapParent;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.minibuffer.MinibufferHistory_Calls.minibufferHistoryValue;
import static stipple.core.minibuffer.Minibuffers_Calls.exitMinibuffer;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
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
import stipple.core.minibuffer.completion.PatternStyles;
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
                "C-j = minibuffer-force-complete-and-exit",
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
    /** The keys that `fido-vertical-mode' adds to the minibuffer. */
    @Defmap(
            parent = FIDO_MAP,
            keys = {
                "C-n = icomplete-forward-completions",
                "<down> = icomplete-forward-completions",
                "C-p = icomplete-backward-completions",
                "<up> = icomplete-backward-completions"
            })
    static final String VERTICAL_MAP = "icomplete-vertical-mode-minibuffer-map";

    private static final int MOST_LINES = 10;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Minibuffers minibuffers;
    private final CompletingRead reading;
    private final CompletionStyles styles;
    private final MinibufferMessages minibufferMessages;
    private final Lazy<Windows> windows;
    private final PatternStyles patternStyles;
    private @Nullable Ranking ranking;
    private @Nullable Overlay shown;
    private @Nullable Overlay count;
    private int selected;

    private record Ranking(
            CompletionStyles.Query query, CompletionStyles.@Nullable Matches matches, List<String> names) {}

    InlineCompletion(
            Lisp lisp,
            Buffers buffers,
            Minibuffers minibuffers,
            CompletingRead reading,
            CompletionStyles styles,
            MinibufferMessages minibufferMessages,
            Lazy<Windows> windows,
            PatternStyles patternStyles) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.minibuffers = minibuffers;
        this.reading = reading;
        this.styles = styles;
        this.minibufferMessages = minibufferMessages;
        this.windows = windows;
        this.patternStyles = patternStyles;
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

    private void install(boolean on) {
        boolean wanted = on || lisp.isTrue("fido-mode") || lisp.isTrue("icomplete-mode");
        if (wanted) addHook(lisp, lisp.intern(Minibuffers.SETUP_HOOK), lisp.intern("icomplete-minibuffer-setup"));
        else removeHook(lisp, lisp.intern(Minibuffers.SETUP_HOOK), lisp.intern("icomplete-minibuffer-setup"));
    }

    /** Make this minibuffer show its completions as the user types. */
    @Defun
    void icompleteMinibufferSetup() {
        if (!lisp.isTrue(CompletingRead.TABLE)) return;
        boolean fido = lisp.isTrue("fido-mode");
        String map = lisp.isTrue("fido-vertical-mode") ? VERTICAL_MAP : fido ? FIDO_MAP : MAP;
        useLocalMap(lisp, makeComposedKeymap(lisp, lisp.value(map), currentLocalMap(lisp)));
        addHook(lisp, lisp.intern("post-command-hook"), lisp.intern("icomplete-exhibit"), NIL, true);
        ranking = null;
        if (!fido) return;
        lisp.setLocal(CompletionStyles.STYLES, list(lisp.intern("flex")));
        lisp.setLocal(CompletionStyles.CATEGORY_DEFAULTS, NIL);
        lisp.setLocal(CompletionTables.IGNORE_CASE, T);
    }

    /** The completions of the text, the likeliest first: by fit, then the default, then the recently used, then the shortest. */
    private Ranking rank() {
        CompletionField field = reading.field();
        CompletionStyles.Query query = new CompletionStyles.Query(field.text(), "", field.table(), field.predicate());
        if (ranking != null && ranking.query.equals(query)) return ranking;
        CompletionStyles.Matches matches = styles.matches(query);
        List<String> names = new ArrayList<>();
        if (matches != null) {
            names.addAll(isFile(query) ? patternStyles.withoutIgnoredFiles(matches.candidates) : matches.candidates);
            Map<String, Integer> recency = new HashMap<>();
            recency.put(
                    Minibuffers.firstDefault(lisp.value(Minibuffers.DEFAULT)).toString(), -1);
            for (Object answer : minibufferHistoryValue(lisp)) recency.putIfAbsent(answer.toString(), recency.size());
            if (styles.metadata(query, "cycle-sort-function") == NIL)
                names.sort(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
            names.sort(Comparator.comparingDouble(matches::score)
                    .reversed()
                    .thenComparingInt(name -> recency.getOrDefault(matches.prefix + name, Integer.MAX_VALUE)));
            if (query.before().equals(matches.prefix) && matches.candidates.contains("./") && !names.contains("./"))
                names.add(0, "./");
        }
        selected = 0;
        ranking = new Ranking(query, matches, names);
        return ranking;
    }

    private boolean isFile(CompletionStyles.Query query) {
        return isSymbol(styles.metadata(query, "category"), "file");
    }

    /** Show the completions after the text of the minibuffer. */
    @Defun
    void icompleteExhibit() {
        if (shown != null) shown.delete();
        if (count != null) count.delete();
        if (lisp.isTrue(Keyboard.EXECUTING_MACRO)) return;
        Ranking ranked = rank();
        CompletionStyles.Matches matches = ranked.matches;
        LispString text = matches == null
                ? LispString.of(" [No matches]")
                : lisp.isTrue("fido-vertical-mode") ? asLines(ranked.names, matches) : asRow(ranked.names, matches);
        shown = minibufferMessages.showAtEnd(buffers.current(), text, 0);
        if (matches != null && lisp.isTrue("fido-vertical-mode"))
            count = buffers.current()
                    .overlays()
                    .add(1, 1)
                    .put(lisp.intern("before-string"), LispString.of((selected + 1) + "/" + ranked.names.size() + " "));
    }

    private LispString asLines(List<String> names, CompletionStyles.Matches matches) {
        int lines = Math.max(1, Math.min(MOST_LINES, windows.get().rows() / 4 - 1));
        int first = Math.max(0, Math.min(selected - lines / 2, names.size() - lines));
        LispString text = LispString.of(" ");
        for (int i = first; i < Math.min(names.size(), first + lines); i++)
            text = LispString.concat(text, LispString.of("\n"), label(names, i, matches, "highlight"));
        return text;
    }

    private LispString asRow(List<String> names, CompletionStyles.Matches matches) {
        long room = 2L * (windows.get().columns() - 1) - buffers.current().size() - " | …}".length();
        LispString text = LispString.concat(LispString.of("{"), label(names, selected, matches, FIRST_FACE));
        for (int i = 1; i < names.size(); i++) {
            LispString longer = LispString.concat(
                    text, LispString.of(" | "), label(names, (selected + i) % names.size(), matches, FIRST_FACE));
            if (CharWidth.of(longer.toString()) > room) return LispString.concat(text, LispString.of(" | …}"));
            text = longer;
        }
        return LispString.concat(text, LispString.of("}"));
    }

    private LispString label(List<String> names, int index, CompletionStyles.Matches matches, String selectedFace) {
        LispString label = matches.highlighted(names.get(index));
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
        int size = rank().names.size();
        selected = Math.floorMod(selected + distance, Math.max(1, size));
    }

    /** Replace the text of the minibuffer by the selected completion. Return nil if there is none. */
    @Feature("minibuffer")
    @Command
    boolean minibufferForceComplete() {
        Ranking ranked = rank();
        if (ranked.matches == null) return false;
        minibuffers.setContents(ranked.matches.prefix + ranked.names.get(selected));
        return true;
    }

    /** Accept the selected completion; if there is none, do what RET ordinarily does. */
    @Feature("minibuffer")
    @Command(name = {"minibuffer-force-complete-and-exit", "icomplete-force-complete-and-exit"})
    void minibufferForceCompleteAndExit() {
        if (InlineCompletion_Calls.minibufferForceComplete(lisp)) exitMinibuffer(lisp);
        Object ordinary = lookupKey(lisp, keymapParent(lisp, currentLocalMap(lisp)), "\r");
        callInteractively(lisp, ordinary == NIL ? lisp.intern("exit-minibuffer") : ordinary);
    }

    /** Accept the selected completion; but if it is a directory, go into it. */
    @Command(keys = "icomplete-fido-mode-map: RET")
    void icompleteFidoRet() {
        Ranking ranked = rank();
        if (isFile(ranked.query)
                && !ranked.names.isEmpty()
                && ranked.names.get(selected).endsWith("/")
                && !ranked.names.get(selected).equals("./")) InlineCompletion_Calls.minibufferForceComplete(lisp);
        else InlineCompletion_Calls.minibufferForceCompleteAndExit(lisp);
    }

    /** Delete a character; but after the slash of a file name, go up a directory. */
    @Command(keys = "icomplete-fido-mode-map: DEL")
    void icompleteFidoBackwardUpdir() {
        CompletionField field = reading.field();
        if (isFile(field.query())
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
        Ranking ranked = rank();
        boolean file = isFile(ranked.query);
        if (ranked.matches == null || !(file || isSymbol(styles.metadata(ranked.query, "category"), "buffer")))
            throw LispError.userError("There is no buffer or file here to kill");
        String name = ranked.matches.prefix + ranked.names.get(selected);
        try (Restore nesting = lisp.bind("enable-recursive-minibuffers", T)) {
            if (!yesOrNoP(lisp, (file ? "Delete file " : "Kill buffer ") + name + "? ")) return;
            if (file) deleteFile(lisp, substituteInFileName(lisp, name), T);
            else killBuffer(lisp, name);
        }
        ranking = null;
    }

    private boolean isAtEnd() {
        return buffers.current().point() == buffers.current().end();
    }
}
