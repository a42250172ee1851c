package stipple.core.lisp;

import static stipple.core.lisp.Values.NIL;

import org.jspecify.annotations.Nullable;

/** Prints Lisp values. */
public final class Printer {
    private final StringBuilder out = new StringBuilder();
    private final boolean escapes;
    private final boolean escapesNewlines;

    /** With escapes it prints as prin1 does, else as princ. The print variables apply only if there is a Lisp. */
    public Printer(@Nullable Lisp lisp, boolean escapes) {
        this.escapes = escapes;
        escapesNewlines = lisp != null && lisp.isTrue("print-escape-newlines");
    }

    /** As prin1 prints it, with the default settings. */
    public static String print(Object value) {
        return new Printer(null, true).toText(value);
    }

    public String toText(Object value) {
        out.setLength(0);
        write(value);
        return out.toString();
    }

    private void write(Object value) {
        if (value instanceof LispString string && escapes) {
            String text = string.toString().replace("\\", "\\\\").replace("\"", "\\\"");
            out.append('"')
                    .append(escapesNewlines ? text.replace("\n", "\\n").replace("\f", "\\f") : text)
                    .append('"');
        } else if (value instanceof Cons list) {
            writeList(list);
        } else if (value instanceof LispVector vector) {
            out.append('[');
            for (int i = 0; i < vector.items.length; i++) {
                if (i > 0) out.append(' ');
                write(vector.items[i]);
            }
            out.append(']');
        } else if (value instanceof Closure closure) {
            write(closure.asList());
        } else {
            out.append(value instanceof LispObject object ? "#<" + object.describe() + ">" : value);
        }
    }

    private void writeList(Cons list) {
        Object rest = list;
        for (char separator = '('; rest instanceof Cons cell; rest = cell.cdr, separator = ' ') {
            out.append(separator);
            write(cell.car);
        }
        if (rest != NIL) {
            out.append(" . ");
            write(rest);
        }
        out.append(')');
    }
}
