package stipple.core.lisp.syntax;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import stipple.core.lisp.value.BoolVector;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Environment;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispRecord;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Weakness;

/** Reads the forms that start with #, and holds the labels of one top-level form. */
final class HashSyntax {
    private static final int MAX_TABLE_SIZE = 1 << 20;
    private final Environment lisp;
    private final LispReader reader;
    private final ReaderInput input;
    private final Map<Long, Object> labels = new HashMap<>();
    private final Set<Object> usedLabels = Collections.newSetFromMap(new IdentityHashMap<>());

    HashSyntax(Environment lisp, LispReader reader, ReaderInput input) {
        this.lisp = lisp;
        this.reader = reader;
        this.input = input;
    }
    /** The # has been read. */
    Object read() {
        int c = input.peek();
        if (c == '(') return readPropertizedString();
        if (c >= '0' && c <= '9') return readNumbered();
        if (c == ReaderInput.END) throw ReaderInput.invalid("#");
        return switch (input.next()) {
            case 'x', 'X' -> readInteger(16);
            case 'o', 'O' -> readInteger(8);
            case 'b', 'B' -> readInteger(2);
            case ':' -> new Symbol(reader.readToken());
            case '_' -> lisp.intern(reader.readToken());
            case '#' -> lisp.intern("");
            case '$' -> lisp.value("load-file-name");
            case '&' -> readBoolVector();
            case 's' -> readRecord();
            case '^' -> readCharTable();
            default -> throw ReaderInput.invalid("#");
        };
    }

    private Object readInteger(long radix) {
        StringBuilder text = new StringBuilder();
        if (input.peek() == '-' || input.peek() == '+') text.append((char) input.next());
        while (input.peek() < 0x80 && Character.isLetterOrDigit(input.peek())) text.append((char) input.next());
        Object number = radix < Character.MIN_RADIX || radix > Character.MAX_RADIX
                ? null
                : NumberSyntax.parse(text.toString(), (int) radix);
        if (number == null || number instanceof Double) throw ReaderInput.invalid("integer, radix " + radix);
        return number;
    }

    private Object readNumbered() {
        long number = 0;
        while (input.peek() >= '0' && input.peek() <= '9') {
            number = number * 10 + input.next() - '0';
            if (number > Integer.MAX_VALUE) throw ReaderInput.invalid("#");
        }
        if (input.skip('r') || input.skip('R')) return readInteger(number);
        if (input.skip('=')) return readLabelled(number);
        Object labelled = labels.get(number);
        if (labelled == null || !input.skip('#')) throw ReaderInput.invalid("#");
        usedLabels.add(labelled);
        return labelled;
    }

    private Object readLabelled(long label) {
        Object placeholder = new Cons(NIL, NIL);
        labels.put(label, placeholder);
        Object form = reader.readNested();
        if (form == placeholder) throw ReaderInput.invalid("nonsensical self-reference");
        labels.replaceAll((number, value) -> value == placeholder ? form : value);
        if (usedLabels.contains(placeholder)) substitute(form, placeholder);
        return form;
    }
    /** Makes the form refer to itself wherever it holds the placeholder. */
    private static void substitute(Object form, Object placeholder) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> pending = new ArrayDeque<>(List.of(form));
        UnaryOperator<Object> visit = value -> {
            if (value == placeholder) return form;
            if (seen.add(value)) pending.add(value);
            return value;
        };
        while (!pending.isEmpty()) {
            Object value = pending.remove();
            if (value instanceof Cons cell) {
                cell.car = visit.apply(cell.car);
                cell.cdr = visit.apply(cell.cdr);
            } else if (value instanceof LispVector vector) {
                Arrays.asList(vector.items).replaceAll(visit);
            } else if (value instanceof LispRecord record) {
                Arrays.asList(record.slots).replaceAll(visit);
            } else if (value instanceof HashTable table) {
                table.forEach((key, entry) -> table.put(key, visit.apply(entry)));
            }
        }
    }

    private Object readPropertizedString() {
        Object form = reader.readNested();
        if (!(car(form) instanceof LispString string)) throw ReaderInput.invalid("#");
        Object[] runs = toArray(cdr(form));
        if (runs.length % 3 != 0) throw ReaderInput.invalid("Invalid string property list");
        for (int i = 0; i < runs.length; i += 3) {
            long from = Math.min(toLong(runs[i]), toLong(runs[i + 1]));
            long to = Math.max(toLong(runs[i]), toLong(runs[i + 1]));
            if (from < 0 || to > string.length()) throw LispError.argsOutOfRange(runs[i], runs[i + 1]);
            if (length(runs[i + 2]) % 2 != 0) throw LispError.error("Odd length text property list");
            string.setProperties(string.properties().replace(from, to, PropertyRuns.of(to - from, runs[i + 2])));
        }
        return string;
    }

    private Object readBoolVector() {
        if (!(reader.readNested() instanceof Long length
                && length >= 0
                && length <= Integer.MAX_VALUE
                && input.skip('"'))) throw ReaderInput.invalid("#&...");
        LispString text = input.readString();
        if (text.isMultibyte() || text.length() != (length + 7) / 8) throw ReaderInput.invalid("#&...");
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) text.get(i);
        return new BoolVector(length.intValue(), BitSet.valueOf(bytes));
    }

    private Object readRecord() {
        if (input.peek() != '(' || !(reader.readNested() instanceof Cons form)) throw ReaderInput.invalid("#");
        if (!isSymbol(form.car, "hash-table")) return new LispRecord(toArray(form));
        Object test = Plists.get(form.cdr, lisp.intern("test"));
        long size = Plists.get(form.cdr, lisp.intern("size")) instanceof Long given ? given : HashTable.DEFAULT_SIZE;
        HashTable table = new HashTable(
                test == NIL ? HashTable.Test.EQL : HashTable.Test.named(lisp, test),
                (int) Math.max(0, Math.min(size, MAX_TABLE_SIZE)),
                Weakness.named(Plists.get(form.cdr, lisp.intern("weakness"))),
                HashTable.Growth.of(
                        Plists.get(form.cdr, lisp.intern("rehash-size")),
                        Plists.get(form.cdr, lisp.intern("rehash-threshold"))));
        Object[] data = toArray(Plists.get(form.cdr, lisp.intern("data")));
        if (data.length % 2 != 0) throw LispError.error("Hash table data is not a list of even length");
        for (int i = 0; i < data.length; i += 2) table.put(data[i], data[i + 1]);
        return lisp.watched(table);
    }

    private Object readCharTable() {
        if (input.peek() != '[' || !(reader.readNested() instanceof LispVector contents))
            throw ReaderInput.invalid("#^");
        return CharTable.fromList(list(contents.items));
    }
}
