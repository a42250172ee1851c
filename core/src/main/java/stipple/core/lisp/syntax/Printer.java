package stipple.core.lisp.syntax;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.BoolVector;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Environment;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.LispRecord;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.ListedProcedure;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Values;
import stipple.core.lisp.value.Weakness;

/** Prints Lisp values. */
public final class Printer {
    private static final int POLL_INTERVAL = 4096;
    private static final int MAX_DEPTH = 200;

    private static final int MAX_LABELLED_DEPTH = 10_000;
    private final StringBuilder out = new StringBuilder();
    private final boolean escapes;
    private final PrintSettings settings;
    private final AtomPrinter atoms;
    /** The containers that are being printed, outermost first. */
    private final List<Object> open = new ArrayList<>();

    private @Nullable SharedStructure shared;
    private long maxLength;
    private long maxLevel;
    private int backquotes;
    private int written;
    /** With escapes it prints as prin1 does, else as princ. The print variables apply only if there is a Lisp. */
    public Printer(@Nullable Environment lisp, boolean escapes) {
        this.escapes = escapes;
        settings = new PrintSettings(lisp);
        atoms = new AtomPrinter(out, settings);
    }
    /** As prin1 prints it, with the default settings. */
    public static String print(Object value) {
        return new Printer(null, true).toText(value);
    }

    public String toText(Object value) {
        out.setLength(0);
        open.clear();
        shared = null;
        backquotes = 0;
        if (!(value instanceof Number || value instanceof Symbol)) {
            maxLength = settings.limit(PrintSettings.PRINT_LENGTH);
            maxLevel = settings.limit(PrintSettings.PRINT_LEVEL);
            if (settings.isOn(PrintSettings.PRINT_CIRCLE))
                shared = new SharedStructure(value, settings.isOn(PrintSettings.PRINT_GENSYM));
        }
        write(value);
        return out.toString();
    }

    private void write(Object value) {
        if (++written % POLL_INTERVAL == 0) settings.pollQuit(out.length());
        if (shared != null && shared.writeLabel(value, out)) return;
        if (value instanceof Long number) atoms.writeInteger(number, escapes);
        else if (value instanceof Double number) out.append(settings.floatText(number));
        else if (value instanceof Symbol symbol && escapes) atoms.writeSymbol(symbol);
        else if (value instanceof Symbol || value instanceof Number || (value instanceof LispString && !escapes))
            out.append(value);
        else if (value instanceof LispString string && !string.hasProperties()) atoms.writeString(string);
        else if (value instanceof BoolVector vector) atoms.writeBoolVector(vector);
        else if (value instanceof LispObject object
                && !escapes
                && (object.describe().startsWith("buffer ") || object.describe().startsWith("process ")))
            out.append(object.describe().substring(object.typeName().length() + 1));
        else if (value instanceof LispObject object)
            out.append("#<").append(object.describe()).append('>');
        else writeContainer(value);
    }

    private void writeContainer(Object value) {
        if (open.size() >= (shared == null ? MAX_DEPTH : MAX_LABELLED_DEPTH))
            throw LispError.error("Apparently circular structure being printed");
        for (int level = 0; shared == null && level < open.size(); level++) {
            if (open.get(level) == value) {
                out.append('#').append(level);
                return;
            }
        }
        open.add(value);
        if (value instanceof Cons list) writeList(list);
        else if (value instanceof ListedProcedure closure) writeList(closure.asList());
        else if (value instanceof LispVector vector) writeAll("[", Arrays.asList(vector.items), maxLength, "]");
        else if (value instanceof LispRecord record) writeAll("#s(", Arrays.asList(record.slots), maxLength, ")");
        else if (value instanceof CharTable table) writeAll("#^[", toList(table.asList()), maxLength, "]");
        else if (value instanceof HashTable table) writeHashTable(table);
        else if (value instanceof LispString string) writePropertized(string);
        else out.append("#<").append(value).append('>');
        open.remove(open.size() - 1);
    }

    private void writeList(Cons list) {
        if (open.size() > maxLevel) {
            out.append("...");
            return;
        }
        if (writeAbbreviated(list)) return;
        out.append('(');
        Object rest = list;
        Object marked = list;
        for (long count = 0; Values.listed(rest) instanceof Cons cell; ) {
            if (count > 0 && (shared != null ? shared.isShared(rest) : rest != cell && open.contains(rest))) break;
            if (count > 0) out.append(' ');
            if (count >= maxLength) {
                out.append("...)");
                return;
            }
            write(cell.car);
            rest = cell.cdr;
            count++;
            if (Long.bitCount(count + 2) == 1) {
                marked = rest;
            } else if (rest == marked && shared == null) {
                out.append(" . #").append(count / 2).append(')');
                return;
            }
        }
        if (rest != NIL) {
            out.append(" . ");
            write(rest);
        }
        out.append(')');
    }

    private boolean writeAbbreviated(Cons list) {
        if (!(list.cdr instanceof Cons operand && operand.cdr == NIL)) return false;
        String head = symbolName(list.car);
        String prefix = switch (head) {
            case "quote" -> "'";
            case "function" -> "#'";
            case "`" -> head;
            case ",@" -> backquotes > 0 ? head : "";
            // A comma before a name such as @x would read back as a splice.
            case "," ->
                backquotes > 0
                                && !(operand.car instanceof Symbol name
                                        && name.name().startsWith("@"))
                        ? head
                        : "";
            default -> "";
        };
        if (prefix.isEmpty() || !settings.isOn(PrintSettings.PRINT_QUOTED)) return false;
        int nesting = prefix.equals("`") ? 1 : prefix.startsWith(",") ? -1 : 0;
        out.append(prefix);
        backquotes += nesting;
        write(operand.car);
        backquotes -= nesting;
        return true;
    }

    private void writeAll(String opening, List<Object> items, long limit, String closing) {
        out.append(opening);
        for (int i = 0; i < items.size(); i++) {
            if (i > 0) out.append(' ');
            if (i >= limit) {
                out.append("...");
                break;
            }
            write(items.get(i));
        }
        out.append(closing);
    }

    private void writeHashTable(HashTable table) {
        out.append("#s(hash-table size ")
                .append(table.capacity())
                .append(" test ")
                .append(table.test().name());
        if (table.weakness() != Weakness.NIL)
            out.append(" weakness ").append(table.weakness().lispName());
        writeAll(
                " rehash-size " + print(table.growth().step()) + " rehash-threshold "
                        + print(table.growth().threshold()) + " data (",
                table.entries(),
                2 * Math.min(maxLength, table.count()),
                "))");
    }

    private void writePropertized(LispString string) {
        out.append("#(");
        atoms.writeString(string);
        PropertyRuns runs = string.properties().withListsReversed();
        for (long at = 0; at < string.length(); ) {
            PropertyRuns.Run run = runs.runAt(at);
            if (run.plist() != NIL) {
                out.append(' ')
                        .append(run.start())
                        .append(' ')
                        .append(run.end())
                        .append(' ');
                write(run.plist());
            }
            at = run.end();
        }
        out.append(')');
    }
}
