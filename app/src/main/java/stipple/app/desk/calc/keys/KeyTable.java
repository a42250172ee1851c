package stipple.app.desk.calc.keys;

import static stipple.core.lisp.runtime.SymbolFunctions_Calls.fset;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.core.keymap.KeyNotation;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Procedure;
import stipple.core.lisp.value.Symbol;

/** Makes a Lisp command of each row, and binds it in `calc-mode-map'. */
final class KeyTable {
    /** The keys are alternatives, with two spaces between them. The text is for menus and help. */
    record Row(List<String> keys, String name, String text) {
        /** The prefix key that it is under, or nothing. */
        String prefix() {
            String first = keys.get(0);
            return first.length() > 1 && first.charAt(1) == ' '
                    ? first.substring(0, 1).replace('V', 'v')
                    : "";
        }
    }

    private final class RowCommand extends Procedure implements LispObject {
        private final String name;
        private final Consumer<Prefix> body;

        RowCommand(String name, Consumer<Prefix> body) {
            this.name = name;
            this.body = body;
        }

        @Override
        public Object call(Object[] arguments) {
            if (arguments.length > 1)
                throw LispError.signal("wrong-number-of-arguments", lisp.intern(name), (long) arguments.length);
            body.accept(new Prefix(arguments.length == 0 ? NIL : arguments[0]));
            return NIL;
        }

        @Override
        public int leastArguments() {
            return 0;
        }

        @Override
        public int mostArguments() {
            return 1;
        }

        @Override
        public Object interactiveForm() {
            return list(lisp.intern("interactive"), "P");
        }

        @Override
        public String typeName() {
            return "subr";
        }

        @Override
        public String describe() {
            return "subr " + name;
        }
    }

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final KeyNotation notation;
    private final CalcSession session;
    private final List<Row> rows = new ArrayList<>();

    KeyTable(Lisp lisp, Keymaps keymaps, KeyNotation notation, CalcSession session) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.notation = notation;
        this.session = session;
    }

    List<Row> rows() {
        return List.copyOf(rows);
    }

    Cons keymap() {
        return keymaps.require(lisp.value("calc-mode-map"));
    }

    /** Adds calc-NAME as a command that works on the stack. */
    void add(String keys, String name, String text, Consumer<Prefix> body) {
        addPlain(keys, name, text, prefix -> session.run(() -> body.accept(prefix)));
    }

    /** Adds calc-NAME as a command that leaves the flags, the cursor and the history alone. */
    void addPlain(String keys, String name, String text, Consumer<Prefix> body) {
        Row row = new Row(List.of(keys.split(" {2}", -1)), "calc-" + name, text);
        rows.add(row);
        Symbol command = define(row.name(), text, body);
        for (String key : row.keys()) bind(key, command);
    }

    Symbol define(String name, String text, Consumer<Prefix> body) {
        Symbol command = lisp.intern(name);
        fset(lisp, command, new RowCommand(name, body));
        lisp.put(command, "function-documentation", LispString.of(text + ".\n\n(fn &optional PREFIX)"));
        return command;
    }

    /** A key that the user has bound before Calc was loaded stays theirs. The prefixes v and V are alike. */
    void bind(String key, Symbol command) {
        for (String spelling :
                key.matches("[vV] .*") ? List.of("v" + key.substring(1), "V" + key.substring(1)) : List.of(key)) {
            List<Object> events = notation.parse(spelling);
            if (keymaps.lookup(keymap(), events, false) == NIL || isUnderNoPrefix(events))
                keymaps.define(keymap(), events, command);
        }
    }

    private boolean isUnderNoPrefix(List<Object> events) {
        return events.size() > 1 && keymaps.lookup(keymap(), events.subList(0, 1), false) == NIL;
    }

    /** The last character of the keys that ran the command. */
    char lastKey() {
        return lisp.value("last-command-event") instanceof Long code && code >= 0 && code < 128
                ? (char) code.intValue()
                : '\0';
    }

    /** The digit that ended the keys of the command. */
    int lastDigit() {
        if (!Character.isDigit(lastKey())) throw LispError.userError("This command needs a key that ends in a digit");
        return lastKey() - '0';
    }

    /** The cells of a table in text, which has " | " between its columns. */
    static List<List<String>> cells(String table) {
        return table.lines()
                .map(line -> Stream.of(line.split("(?<= )\\|(?= )", -1))
                        .map(cell -> cell.strip().replace("BAR", "|"))
                        .toList())
                .toList();
    }
}
