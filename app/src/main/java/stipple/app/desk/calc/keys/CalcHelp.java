package stipple.app.desk.calc.keys;

import static stipple.core.lisp.value.Values.T;
import static stipple.core.mode.BasicModes_Calls.specialMode;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.WindowFunctions_Calls.setWindowPoint;
import static stipple.core.window.WindowFunctions_Calls.setWindowStart;
import static stipple.core.window.WindowGeometry_Calls.windowBodyHeight;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import stipple.app.desk.calc.stack.CalcWindows;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.keymap.MenuSource;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;

/** Help and menus, made from the table of keys. */
final class CalcHelp {

    /** Each prefix with its topic. */
    private static final String PREFIXES = """
            a | Algebra
            b | Bits and Finance
            c | Conversions
            d | Display
            f | Functions
            g | Graphs
            k | Combinatorics
            m | Modes
            r | Recall
            s | Store
            t | Trail and Time
            u | Units and Statistics
            v | Vectors and Matrices
            Z | Your Own Keys
            """;

    private final Lisp lisp;
    private final Buffers buffers;
    private final KeyTable table;
    private final MenuSource menus;
    private long pageStart = 1;

    CalcHelp(Lisp lisp, Buffers buffers, KeyTable table, MenuSource menus) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.table = table;
        this.menus = menus;
    }

    /** Comes after all other keys. */
    void install() {
        table.addPlain(
                "?",
                "help",
                "List the keys",
                prefix -> show(Stream.concat(prefixes().stream(), section("", "Keys without a prefix").stream())
                        .toList()));
        table.addPlain("h h  h s  i", "full-help", "List all keys", prefix -> show(everything()));
        table.bind("h k", lisp.intern("describe-key"));
        table.bind("h c", lisp.intern("describe-key-briefly"));
        table.bind("h b", lisp.intern("describe-bindings"));
        StringBuilder menu = new StringBuilder("(\"Calc\"");
        menu.append(submenu("Arithmetic", row -> row.prefix().isEmpty() && isArithmetic(row)));
        menu.append(submenu(
                "Stack",
                row -> row.prefix().isEmpty()
                        && !isArithmetic(row)
                        && !row.name().matches("calc-(help|quit)")));
        for (List<String> prefix : KeyTable.cells(PREFIXES)) {
            String key = prefix.get(0);
            String name = "calc-" + (key.equals("Z") ? "shift-Z" : key) + "-prefix-help";
            table.bind(
                    key + " ?",
                    table.define(name, "List the keys of " + key, unused -> show(section(key, prefix.get(1)))));
            menu.append(submenu(
                    prefix.get(1), row -> row.prefix().equals(key) && row.keys().size() < 10));
        }
        menus.addMenu(table.keymap(), menu + "\"--\" [\"Help\" calc-full-help] [\"Quit\" calc-quit])");
    }

    private static boolean isArithmetic(KeyTable.Row row) {
        return FunctionRows.ARITHMETIC.contains(" | " + row.name().substring("calc-".length()) + " | ");
    }

    private String submenu(String title, Predicate<KeyTable.Row> belongs) {
        StringBuilder items = new StringBuilder("(\"" + title + "\"");
        table.rows().stream()
                .filter(belongs)
                .forEach(row -> items.append("[\"" + row.text() + "\" " + row.name() + "]"));
        return items + ")";
    }

    private static List<String> prefixes() {
        List<String> lines = new ArrayList<>(List.of(
                "Type a number, RET, another, and an operator; or ' and a formula.",
                "A prefix lists its keys after ?, and h h lists all. y copies to your text; q quits."));
        lines.addAll(inColumns(KeyTable.cells(PREFIXES).stream()
                .map(prefix -> "%-6s%s".formatted(prefix.get(0), prefix.get(1)))
                .toList()));
        return lines;
    }

    private List<String> everything() {
        List<String> lines = new ArrayList<>(section("", "Keys without a prefix"));
        for (List<String> prefix : KeyTable.cells(PREFIXES)) lines.addAll(section(prefix.get(0), prefix.get(1)));
        return lines;
    }

    private List<String> section(String prefix, String title) {
        List<String> lines = new ArrayList<>(List.of(title));
        lines.addAll(inColumns(table.rows().stream()
                .filter(row -> row.prefix().equals(prefix))
                .map(row -> "%-6s%s".formatted(row.keys().get(0), row.text()))
                .toList()));
        return lines;
    }

    /** Two short entries share a line. An empty line ends them. */
    private static List<String> inColumns(List<String> entries) {
        int width = 39;
        List<String> lines = new ArrayList<>();
        boolean hasRoom = false;
        for (String entry : entries) {
            boolean shares = hasRoom && entry.length() < width;
            lines.add(shares ? ("%-" + width + "s%s").formatted(lines.remove(lines.size() - 1), entry) : entry);
            hasRoom = !shares && entry.length() < width;
        }
        lines.add("");
        return lines;
    }

    /** Shows lines beside Calc, whose keys go on working. */
    void show(List<String> lines) {
        Buffer buffer = buffers.getOrCreate(CalcWindows.HELP);
        try (Restore current = buffers.select(buffer);
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.replace(buffer.begin(), buffer.end(), String.join("\n", lines) + "\n");
            buffer.setPoint(buffer.begin());
            specialMode(lisp);
        }
        boolean again =
                getBufferWindow(lisp, buffer) != null && lisp.value("last-command") == lisp.value("this-command");
        Window window = displayBuffer(
                lisp,
                buffer,
                lisp.read("((display-buffer-reuse-window calc--display-above) (inhibit-same-window . t))"));
        if (window == null) return;
        long next = buffer.lineStart(
                again ? buffer.clamp(pageStart) : buffer.begin(), again ? windowBodyHeight(lisp, window) - 1 : 0);
        pageStart = next < buffer.end() ? next : buffer.begin();
        setWindowStart(lisp, window, pageStart);
        setWindowPoint(lisp, window, pageStart);
        if (lines.size() > windowBodyHeight(lisp, window)) lisp.message("Type the same keys for more");
    }
}
