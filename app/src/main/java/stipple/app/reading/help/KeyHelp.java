package stipple.app.reading.help;

import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.charSyntax;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.loop.CommandCalls_Calls.commandp;
import static stipple.core.loop.EventReading_Calls.readKeySequenceVector;
import static stipple.core.loop.Keyboard_Calls.recentKeys;
import static stipple.core.loop.Messages_Calls.messagesBuffer;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.MinorModes;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.Events;
import stipple.core.keymap.KeyDescriptions;
import stipple.core.keymap.KeyListing;
import stipple.core.keymap.KeyNotation;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.Keyboard;
import stipple.core.loop.PrefixArguments;
import stipple.core.ui.HelpMode;
import stipple.core.window.Window;

/** Describes keys, bindings and modes. */
@Feature("help")
@Provides(preloaded = true)
final class KeyHelp {
    private static final int MOST_KEYS_TOLD = 10;
    /** Each class's code, and then its name. */
    private static final List<String> SYNTAX_CLASSES = List.of(
            " White space",
            "wWord constituents",
            "_Symbol constituents",
            ".Punctuation",
            "(Opening brackets",
            ")Closing brackets",
            "\"String quotes",
            "|String fences",
            "\\Escapes",
            "/Character quotes",
            "'Expression prefixes",
            "$Paired delimiters",
            "<Comment starters",
            ">Comment enders",
            "!Comment fences");

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final ActiveKeymaps active;
    private final KeyDescriptions descriptions;
    private final HelpTexts texts;
    private final HelpBuffer help;
    private final KeyListing keyListing;
    private final Lazy<SymbolHelp> symbolHelp;
    private final Keyboard keyboard;

    KeyHelp(
            Lisp lisp,
            Keymaps keymaps,
            ActiveKeymaps active,
            KeyDescriptions descriptions,
            HelpTexts texts,
            HelpBuffer help,
            KeyListing keyListing,
            Lazy<SymbolHelp> symbolHelp,
            Keyboard keyboard) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.active = active;
        this.descriptions = descriptions;
        this.texts = texts;
        this.help = help;
        this.keyListing = keyListing;
        this.symbolHelp = symbolHelp;
        this.keyboard = keyboard;
    }

    /** The command's keys with commas between them, or "". */
    String keysOf(Object command) {
        Cons maps = active.composed(NIL);
        List<String> keys = keyListing.keysOf(command, maps, true).stream()
                .map(key -> key.get(0) instanceof Cons ? "the printing characters" : KeyNotation.describe(key))
                .distinct()
                .toList();
        return String.join(", ", keys.subList(0, Math.min(keys.size(), MOST_KEYS_TOLD)))
                + (keys.size() > MOST_KEYS_TOLD ? ", …" : "");
    }

    /** A press of a mouse button is described together with its release, which must not run its command. */
    List<Object> readKeys() {
        List<Object> keys = new ArrayList<>();
        try (Restore cursor = lisp.bind("cursor-in-echo-area", T)) {
            keys.add(readKeySequenceVector(lisp, "Describe the following key or mouse click: "));
        }
        if (Events.of(keys.get(0)).stream()
                .anyMatch(event -> symbolName(Events.head(event)).contains("down-mouse-")))
            keys.add(readKeySequenceVector(lisp, NIL));
        return List.of(listOf(keys));
    }

    private static List<Object> sequences(Object keys) {
        return keys instanceof Cons ? toList(keys) : List.of(keys);
    }

    private String summary(Object key) {
        Object command = active.keyBinding(key, true, false, NIL);
        String description = KeyNotation.describe(Events.of(key));
        return command == NIL
                ? description + " is undefined"
                : description + " runs the command " + KeyDescriptions.nameOf(command);
    }

    /** Say in the echo area what KEYS run. KEYS is a key sequence or a list of them. */
    @Command(reader = "readKeys", keys = "C-h c")
    void describeKeyBriefly(Object keys) {
        lisp.message(
                String.join("\n", sequences(keys).stream().map(this::summary).toList()));
    }

    /** Show the documentation of what KEYS run. KEYS is a key sequence or a list of them. */
    @Command(reader = "readKeys", keys = "C-h k")
    void describeKey(Object keys) {
        StringJoiner text = new StringJoiner("\n\n");
        for (Object key : sequences(keys)) {
            Object command = active.keyBinding(key, true, false, NIL);
            if (command == NIL) continue;
            boolean named = command instanceof Symbol symbol && symbol.function() != NIL;
            text.add(summary(key) + ".\n\n"
                    + (named
                            ? symbolHelp.get().ofFunction(toSymbol(command))
                            : help.fill(texts.documentation(command, false))));
        }
        if (text.length() == 0) KeyHelp_Calls.describeKeyBriefly(lisp, keys);
        else help.show(text.toString());
    }

    List<Object> readCommand() {
        Object command = symbolHelp
                .get()
                .read(
                        "Where is command",
                        NamesAtPoint_Calls.functionCalledAtPoint(lisp),
                        symbol -> commandp(lisp, symbol))
                .get(0);
        return List.of(command, lisp.value(PrefixArguments.CURRENT_PREFIX_ARG));
    }

    /** Say which keys run COMMAND. With INSERT, insert that in the buffer. */
    @Command(reader = "readCommand", keys = "C-h w")
    void whereIs(Symbol command, @Opt boolean insert) {
        String keys = keysOf(command);
        if (insert) insert(lisp, keys.isEmpty() ? "M-x " + command + " RET" : keys + " (" + command + ")");
        else lisp.message(command + (keys.isEmpty() ? " is not on any key" : " is on " + keys));
    }

    /** List all the keys that are in force; with PREFIX, those that start with it. */
    @Command(keys = "C-h b")
    void describeBindings(@Opt Object prefix) {
        List<Object> start = prefix == NIL ? List.of() : Events.of(prefix);
        Map<String, Object> sections = new LinkedHashMap<>();
        for (Cons entry : active.minorModeMaps()) sections.put("‘" + entry.car + "’ Minor Mode Bindings", entry.cdr);
        sections.put("Major Mode Bindings", active.currentLocalMap());
        sections.put("Global Bindings", active.currentGlobalMap());
        StringJoiner text = new StringJoiner("\n");
        sections.forEach((title, map) -> {
            List<KeyDescriptions.Row> rows =
                    map == NIL ? List.of() : descriptions.rows(keymaps.require(map), start, active.composed(NIL));
            if (!rows.isEmpty())
                text.add(title + (start.isEmpty() ? "" : " Starting With " + KeyNotation.describe(start)) + ":\n"
                        + KeyDescriptions.table(rows));
        });
        help.show(text.toString());
    }

    /** List the keys that start with the prefix that has just been typed. */
    @Command
    void describePrefixBindings() {
        List<Object> keys = keyboard.commandKeys();
        KeyHelp_Calls.describeBindings(
                lisp,
                new LispVector(keys.subList(0, Math.max(0, keys.size() - 1)).toArray()));
    }

    List<Object> readKeymap() {
        return symbolHelp
                .get()
                .read(
                        "Describe keymap",
                        NamesAtPoint_Calls.variableAtPoint(lisp),
                        symbol -> symbol.name().endsWith("map")
                                && lisp.isTrue(symbol.name())
                                && keymaps.keymapp(lisp.value(symbol.name())));
    }

    /** List the keys of KEYMAP, a keymap or a variable that holds one. */
    @Feature("help-fns")
    @Command(reader = "readKeymap")
    void describeKeymap(Object keymap) {
        help.show(table(keymap instanceof Symbol variable ? lisp.variables().get(variable) : keymap));
    }

    private String table(Object keymap) {
        Cons map = keymaps.find(keymap);
        List<KeyDescriptions.Row> rows = map == null ? List.of() : descriptions.rows(map, List.of(), map);
        return rows.isEmpty() ? "" : KeyDescriptions.table(rows);
    }

    /** Describe the buffer's major mode and the minor modes that are on, with their keys. */
    @Feature("help-fns")
    @Command(keys = {"C-h m", "special-mode-map: ?", "special-mode-map: h", "view-mode-map: h", "view-mode-map: ?"})
    void describeMode() {
        StringJoiner text = new StringJoiner("\n");
        text.add("The major mode is " + ofMode(toSymbol(lisp.value(MajorModes.MAJOR_MODE)), active.currentLocalMap()));
        for (Object mode : toArray(lisp.value("minor-mode-list")))
            if (mode instanceof Symbol minor && lisp.isTrue(minor.name()))
                text.add("Minor mode " + ofMode(minor, cdr(assq(minor, lisp.value(MinorModes.MINOR_MODE_MAP_ALIST)))));
        help.show(text.toString());
    }

    private String ofMode(Symbol mode, Object keymap) {
        String raw = mode.function() == NIL ? null : texts.documentation(mode, true);
        String keys = raw != null && raw.contains("\\{") ? "" : table(keymap);
        return "‘" + mode + "’:\n\n" + help.fill(descriptions.substituteCommandKeys(raw)) + "\n"
                + (keys.isEmpty() ? "" : "\n" + keys);
    }

    /** Show the keys that were typed last, and the commands that they ran. */
    @Command(keys = "C-h l")
    void viewLossage() {
        StringBuilder text = new StringBuilder();
        List<Object> keys = new ArrayList<>();
        for (Object entry : Events.of(recentKeys(lisp, true))) {
            if (entry instanceof Cons ran) {
                text.append(" %-23s ;; %s\n".formatted(KeyNotation.describe(keys), KeyDescriptions.nameOf(ran.cdr)));
                keys.clear();
            } else {
                keys.add(entry);
            }
        }
        help.show(text.toString());
        showEnd(toLisp(getBufferWindow(lisp, HelpMode.BUFFER_NAME)));
    }

    /** Show the recent messages. */
    @Command(keys = "C-h e")
    void viewEchoAreaMessages() {
        showEnd(toLisp(displayBuffer(lisp, messagesBuffer(lisp))));
    }

    private static void showEnd(Object shown) {
        if (shown instanceof Window window) window.setPoint(window.buffer().end());
    }

    /** List the ASCII characters of each class in the buffer's syntax table. */
    @Feature("help-fns")
    @Command(keys = "C-h s")
    void describeSyntax() {
        Map<Object, StringJoiner> members = new HashMap<>();
        for (long c = 0; c < 0x7F; c++)
            if (c >= ' ' || c == '\t' || c == '\n')
                members.computeIfAbsent(charSyntax(lisp, c), unused -> new StringJoiner(" "))
                        .add(KeyNotation.singleKeyDescription(c, false));
        StringBuilder text = new StringBuilder();
        for (String syntaxClass : SYNTAX_CLASSES) {
            StringJoiner characters = members.get((Object) (long) syntaxClass.charAt(0));
            if (characters != null)
                text.append(syntaxClass.substring(1))
                        .append(":\n")
                        .append(help.fill(characters.toString()))
                        .append("\n\n");
        }
        help.show(text.toString());
    }
}
