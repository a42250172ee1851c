package stipple.app.system.eshell.run;

import static stipple.core.lisp.builtin.ListFunctions_Calls.flattenTree;
import static stipple.core.lisp.builtin.Mathematics_Calls.stringToNumber;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;

import java.util.List;
import java.util.regex.Pattern;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;

/** An expanded word. If {@code numeric}, Lisp gets a number where the text looks like one; programs get the text. */
public record Argument(Object value, boolean numeric) {
    private static final Pattern NUMBER = Pattern.compile("-?(?:\\d+|\\d*\\.\\d+)(?:e-?\\d+)?");

    Object forLisp(Lisp lisp) {
        return numeric ? asNumber(lisp, value) : value;
    }

    static Object asNumber(Lisp lisp, Object value) {
        return value instanceof LispString text
                        && NUMBER.matcher(text.toString()).matches()
                ? stringToNumber(lisp, text.toString())
                : value;
    }

    /** A list as it is, and anything else as its only element. */
    public static Object asList(Object value) {
        return value == NIL || value instanceof Cons ? value : list(value);
    }

    /** A string as it is, nil as nothing, and anything else as Lisp prints it. */
    public static LispString shown(Lisp lisp, Object value) {
        return value instanceof LispString text ? text : value == NIL ? LispString.of("") : prin1ToString(lisp, value);
    }

    /** The values as a program gets them: lists are spread out. */
    public static List<String> words(Lisp lisp, Object... values) {
        return toList(flattenTree(lisp, list(values))).stream()
                .map(value -> shown(lisp, value).toString())
                .toList();
    }

    static List<String> wordsOf(Lisp lisp, List<Argument> arguments) {
        return words(lisp, arguments.stream().map(Argument::value).toArray());
    }
}
