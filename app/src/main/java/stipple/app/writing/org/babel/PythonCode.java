package stipple.app.writing.org.babel;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;

import java.util.stream.Collectors;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispString;

/** Writes Lisp values, and the program around a block, for Python. */
final class PythonCode {
    /** The code becomes a function's body as a tree, since indenting its text would change its long strings. */
    private static final String VALUE_PROGRAM = """
            def _org_run(source, file, style):
                import ast, numbers, pprint
                tree = ast.parse("def main(): pass")
                tree.body[0].body = ast.parse(source, "<block>").body or tree.body[0].body
                exec(compile(tree, "<block>", "exec"), globals())
                value = main()
                def string(text):
                    return '"' + text.replace("\\\\", "\\\\\\\\").replace('"', '\\\\"') + '"'
                def lisp(item, depth):
                    if isinstance(item, (list, tuple)):
                        return "(" + " ".join(lisp(each, depth + 1) for each in item) + ")"
                    if item is None and depth == 1:
                        return "hline"
                    if isinstance(item, numbers.Real) and str(item)[-1].isdigit() and "/" not in str(item):
                        return str(item)
                    return string(str(item))
                with open(file, "w", encoding="utf-8") as out:
                    out.write(lisp(value, 0) if style == "data" else string(pprint.pformat(value) if style == "pp" else str(value)))
            """;

    private PythonCode() {}

    /** A program that runs the code and writes what it returns to the file, as Lisp data. */
    static String returning(String code, String file, HeaderArguments header) {
        String style = header.results("pp") ? "pp" : header.wantsText() ? "text" : "data";
        return VALUE_PROGRAM + "_org_run(" + string(code) + ", " + string(file) + ", " + string(style) + ")\n";
    }

    static String literal(Object value) {
        if (value == NIL) return "[]";
        if (isSymbol(value, "hline")) return "None";
        if (TableNames.isList(value))
            return toList(value).stream().map(PythonCode::literal).collect(Collectors.joining(", ", "[", "]"));
        return value instanceof Number
                ? Printer.print(value)
                : string(value instanceof LispString text ? text.toString() : Printer.print(value));
    }

    private static String string(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
    }
}
