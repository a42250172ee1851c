package stipple.app.reading.info;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.edit.motion.PositionReports_Calls.currentWord;
import static stipple.core.keymap.ActiveKeymaps_Calls.keyBinding;
import static stipple.core.keymap.KeyNotation_Calls.keyDescription;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Values;

/** Looks up topics, commands and symbols in the indexes of manuals. */
@Feature("info")
final class InfoIndex {
    /** The manuals that `info-lookup-symbol' looks in, as (MODE MANUAL...). A mode without any uses Stipple's. */
    @Feature("info-look")
    @Defvar(
            "((c-mode \"libc\") (c++-mode \"libc\") (sh-mode \"bash\" \"coreutils\" \"sed\" \"grep\" \"find\" \"diffutils\") (makefile-mode \"make\") (awk-mode \"gawk\") (texinfo-mode \"texinfo\"))")
    static final String MODE_MANUALS = "info-lookup-mode-manuals";

    private final Lisp lisp;
    private final InfoDisplay display;
    private final Manuals manuals;
    private final Prompts prompts;

    InfoIndex(Lisp lisp, InfoDisplay display, Manuals manuals, Prompts prompts) {
        this.lisp = lisp;
        this.display = display;
        this.manuals = manuals;
        this.prompts = prompts;
    }

    /** The entries that contain the topic, those that equal it first. Their targets name the manual. */
    private static List<Span> matches(Manual manual, String topic) {
        String wanted = topic.toLowerCase(Locale.ROOT);
        return manual.index().stream()
                .filter(entry -> entry.label().toLowerCase(Locale.ROOT).contains(wanted))
                .sorted(Comparator.comparingInt(
                        entry -> termOf(entry).equals(topic) ? 0 : termOf(entry).equalsIgnoreCase(topic) ? 1 : 2))
                .map(entry -> new Span(
                        0,
                        0,
                        entry.kind(),
                        entry.label(),
                        entry.target().startsWith("(") ? entry.target() : "(" + manual.file + ")" + entry.target(),
                        entry.line()))
                .toList();
    }

    /** A term that repeats has a number after it. */
    private static String termOf(Span entry) {
        return entry.label().endsWith(">") ? entry.label().replaceFirst(" <\\d+>$", "") : entry.label();
    }

    /** Go to where this manual's index says that TOPIC is; an empty TOPIC goes to the index. `,' goes to the next such place. */
    @Command(name = "Info-index", reader = "askTopic", keys = InfoMode.KEY + "i")
    void index(String topic) {
        Manual manual = display.here().manual();
        if (!topic.isEmpty()) visitFirst(matches(manual, topic), topic);
        else
            display.go(manual.nodes.stream()
                    .filter(node -> node.isIndex() || node.name().contains("Index"))
                    .findFirst()
                    .orElseThrow(() -> LispError.userError("No index"))
                    .name());
    }

    List<Object> askTopic() {
        List<String> terms = display.here().manual().index().stream()
                .map(InfoIndex::termOf)
                .distinct()
                .toList();
        if (terms.isEmpty()) throw LispError.userError("No index");
        try (Restore anyCase = lisp.bind("completion-ignore-case", T)) {
            return List.of(prompts.completingRead("Index topic: ", listOf(terms)));
        }
    }

    private void visitFirst(List<Span> found, String topic) {
        if (found.isEmpty()) throw LispError.userError("No ‘" + topic + "’ in index");
        display.enter();
        display.view().matches.clear();
        display.view().matches.addAll(found);
        visit(0);
    }

    /** Go COUNT places on among those that `Info-index' found. */
    @Command(name = "Info-index-next", value = "p", keys = InfoMode.KEY + ",")
    void next(long count) {
        visit(count);
    }

    private void visit(long steps) {
        List<Span> found = display.view().matches;
        if (found.isEmpty()) throw LispError.userError("No previous ‘i’ command");
        Collections.rotate(found, -Math.floorMod(steps, found.size()));
        display.follow(found.get(0));
        lisp.message("Found ‘" + found.get(0).label() + "’ in "
                + display.here().node().name()
                + (found.size() > 1 ? ".  (" + found.size() + " total; use ‘,’ for next)" : "."));
    }

    /** Show a menu of the entries of this manual's index that contain TOPIC. */
    @Command(name = "Info-virtual-index", reader = "askTopic", keys = InfoMode.KEY + "I")
    void listMatches(String topic) {
        Manual manual = display.here().manual();
        display.goToMenu(manual, "*Index*", "Index entries with ‘" + topic + "’", matches(manual, topic));
    }

    /** Show a menu of the entries that contain TOPIC, from the indexes of all manuals. */
    @Command("sIndex apropos: ")
    void infoApropos(String topic) {
        display.goToMenu(
                manuals.find(Manuals.DIRECTORY, null),
                "*Apropos*",
                "Index entries with ‘" + topic + "’",
                matchesIn(manuals.names(), topic));
    }

    /** A manual that is missing or damaged is passed over. */
    private List<Span> matchesIn(List<String> names, String topic) {
        List<Span> found = new ArrayList<>();
        for (String name : names) lisp.succeeds("error", () -> found.addAll(matches(manuals.find(name, null), topic)));
        return found;
    }

    /** Go to where Stipple's manual describes COMMAND. */
    @Command(name = "Info-goto-emacs-command-node", value = "CFind documentation for command: ", keys = "C-h F")
    void findCommand(Symbol command) {
        lookUp(List.of(OwnManual.NAME), symbolName(command));
    }

    /** Go to where Stipple's manual describes KEY, or else its command. */
    @Command(name = "Info-goto-emacs-key-command-node", value = "kFind documentation for key: ", keys = "C-h K")
    void findKey(Object key) {
        String keys = keyDescription(lisp, key);
        Object command = keyBinding(lisp, key);
        if (command == NIL) throw LispError.userError(keys + " is undefined");
        lookUp(
                List.of(OwnManual.NAME),
                command instanceof Symbol
                                && exactly(List.of(OwnManual.NAME), keys).isEmpty()
                        ? symbolName(command)
                        : keys);
    }

    /** Go to where the manuals of MODE, by default the current major mode, describe SYMBOL. */
    @Feature("info-look")
    @Provides
    @Command(reader = "askSymbol", keys = "C-h S")
    void infoLookupSymbol(Object symbol, @Opt Object mode) {
        List<String> names = List.of(OwnManual.NAME);
        for (Object entry : toList(lisp.value(MODE_MANUALS)))
            if (mode == NIL ? derivedModeP(lisp, car(entry)) != NIL : mode.equals(car(entry)))
                names = toList(cdr(entry)).stream().map(Values::toText).toList();
        lookUp(names, symbol instanceof Symbol ? symbolName(symbol) : toText(symbol));
    }

    List<Object> askSymbol() {
        String word = currentWord(lisp);
        return List.of(readString(
                lisp,
                "Describe symbol" + (word == null ? ": " : " (default " + word + "): "),
                NIL,
                NIL,
                word == null ? NIL : word));
    }

    private List<Span> exactly(List<String> names, String term) {
        return matchesIn(names, term).stream()
                .filter(entry -> termOf(entry).equals(term))
                .toList();
    }

    private void lookUp(List<String> names, String term) {
        List<Span> found = exactly(names, term);
        if (found.isEmpty())
            throw LispError.userError("‘" + term + "’ is not in the index of " + String.join(", ", names));
        if (!display.isShowing()) switchToBufferOtherWindow(lisp, "*info*");
        visitFirst(found, term);
    }
}
