package stipple.app.writing.org.babel;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Values;

/** Takes the headings, row names and rules off a block's tables, and puts the names back on its result. */
final class TableNames {
    private final HeaderArguments header;
    private final Lisp lisp;
    private Object columns = NIL;
    private List<Object> rows = List.of();

    TableNames(Lisp lisp, HeaderArguments header) {
        this.lisp = lisp;
        this.header = header;
    }

    private static boolean isRule(Object row) {
        return isSymbol(row, "hline");
    }

    static boolean isList(Object value) {
        if (!(value instanceof Cons)) return false;
        Object tail = NIL;
        for (Cons cell : cells(value)) {
            tail = cell.cdr;
            if (!(tail instanceof Cons)) break;
        }
        return tail == NIL;
    }

    static boolean isTable(Object value) {
        return isList(value) && toList(value).stream().allMatch(row -> isRule(row) || row == NIL || isList(row));
    }

    Object stripped(Object value) {
        if (!isList(value)) return value;
        List<Object> table = new ArrayList<>(toList(value));
        boolean headed = table.size() > 1
                && isRule(table.get(1))
                && table.stream().filter(TableNames::isRule).count() == 1;
        if (header.is(":colnames", "yes") || (headed && !header.is(":colnames", "no"))) {
            while (table.size() > 1 && isRule(table.get(0))) table.remove(0);
            columns = table.remove(0);
            if (!table.isEmpty() && isRule(table.get(0))) table.remove(0);
        }
        if (!header.is(":hlines", "yes")) table.removeIf(TableNames::isRule);
        if (header.is(":rownames", "yes") && isTable(value)) {
            table.removeIf(TableNames::isRule);
            rows = table.stream().map(Values::car).toList();
            table.replaceAll(Values::cdr);
        }
        return listOf(table);
    }

    Object restored(Object result) {
        if (!isTable(result)) return result;
        List<Object> table = new ArrayList<>(toList(result));
        if (table.size() == rows.size())
            for (int i = 0; i < table.size(); i++)
                if (!isRule(table.get(i))) table.set(i, cons(rows.get(i), table.get(i)));
        Object names = header.get(":colnames").startsWith("(")
                ? lisp.read(header.get(":colnames"))
                : header.is(":colnames", "yes") ? columns : NIL;
        if (isList(names) && isList(table.get(0)) && length(names) == length(table.get(0)))
            table.addAll(0, List.of(names, lisp.intern("hline")));
        return listOf(table);
    }
}
