package stipple.app.writing.org.babel;

import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.toList;

import java.util.function.Function;
import java.util.stream.Collectors;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;

/** Writes Lisp values for a shell. */
final class ShellCode {
    private ShellCode() {}

    /** A list has an element on each line, and a table a row. */
    static String text(Lisp lisp, Object value, String separator) {
        if (!TableNames.isList(value)) return new Printer(lisp, false).toText(value);
        return toList(value).stream()
                .map(row -> TableNames.isList(row)
                        ? text(lisp, row, separator).replace("\n", separator)
                        : new Printer(lisp, false).toText(row))
                .collect(Collectors.joining("\n"));
    }

    static String quoted(String text) {
        return "'" + text.replace("'", "'\"'\"'") + "'";
    }

    /** Bash gets a list as an array, and a table as an array by its first column. */
    static String assignment(Lisp lisp, Block block, String name, Object value) {
        String separator = block.header().has(":separator") ? block.header().get(":separator") : "\t";
        Function<Object, String> word = each -> quoted(text(lisp, each, separator));
        if (!block.language().equals("bash") || !TableNames.isList(value)) return name + "=" + word.apply(value);
        boolean keyed = TableNames.isList(car(value)) && length(car(value)) > 1;
        return "unset " + name + "\ndeclare " + (keyed ? "-A " : "-a ") + name + "=( "
                + toList(value).stream()
                        .filter(row -> !keyed || row instanceof Cons)
                        .map(row -> keyed ? "[" + word.apply(car(row)) + "]=" + word.apply(cdr(row)) : word.apply(row))
                        .collect(Collectors.joining(" "))
                + " )";
    }
}
