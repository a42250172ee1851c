package stipple.app.writing.org.table;

import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stipple.app.writing.org.base.OrgText;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;

/** Writes tables in other notations. */
@Feature("org-table")
final class TableFormats {
    static final List<String> BUILT_IN = List.of(
            "orgtbl-to-tsv",
            "orgtbl-to-csv",
            "orgtbl-to-latex",
            "orgtbl-to-html",
            "orgtbl-to-generic",
            "orgtbl-to-texinfo",
            "orgtbl-to-orgtbl");
    private static final List<String> PARAMETERS = List.of(
            ":skip",
            ":skipcols",
            ":splice",
            ":raw",
            ":tstart",
            ":tend",
            ":lstart",
            ":lend",
            ":sep",
            ":hline",
            ":fmt",
            ":hfmt",
            ":hlstart",
            ":hlend",
            ":hsep");

    private final Lisp lisp;

    TableFormats(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The format is a function's name and its parameters. As it may come from a file, any function but ours takes a question. */
    String translate(Grid grid, String format) {
        Object call = lisp.read("(" + format + ")");
        if (!BUILT_IN.contains(symbolName(car(call))) && !yesOrNoP(lisp, "Run " + format + " on this table? "))
            throw LispError.userError("Table not translated");
        return toText(lisp.funcall(car(call), grid.toLisp(lisp, LispString::of), cdr(call)));
    }

    private Object parameter(Object parameters, String name) {
        return Plists.get(parameters, lisp.intern(name));
    }

    /** The table less what the parameters skip, and less the marks, names and cookies that serve only Org. */
    private Grid selected(Object table, Object parameters) {
        for (Object rest = parameters; rest != NIL; rest = cddr(rest))
            if (!PARAMETERS.contains(symbolName(car(rest))))
                throw LispError.userError("Unsupported table parameter " + symbolName(car(rest)));
        Grid grid = Grid.fromLisp(lisp, table);
        Sheet sheet = new Sheet(grid);
        boolean marks = grid.data().stream().allMatch(row -> row.get(0).matches("[!$^_#*/]?"))
                && grid.data().stream().anyMatch(row -> !row.get(0).isEmpty());
        List<Object> skipped = toList(parameter(parameters, ":skipcols"));
        int[] columns = IntStream.rangeClosed(marks ? 2 : 1, grid.columns())
                .filter(column -> !skipped.contains((long) column))
                .toArray();
        return new Grid(IntStream.range(
                        parameter(parameters, ":skip") instanceof Long skip ? Math.max(0, skip.intValue()) : 0,
                        grid.size())
                .filter(row ->
                        !sheet.isSpecial(row) || (!marks && grid.get(row, 1).matches("[!$^_/]")))
                .mapToObj(row -> grid.isRule(row)
                        ? List.<String>of()
                        : Arrays.stream(columns)
                                .mapToObj(column -> grid.get(row, column))
                                .toList())
                .toList());
    }

    private String write(Grid grid, Object parameters, Map<String, String> defaults, UnaryOperator<String> escape) {
        Map<String, String> style = new HashMap<>(defaults);
        for (String name : PARAMETERS) {
            if (parameter(parameters, name) instanceof LispString given) style.put(name, given.toString());
            else if (name.matches(":h?(?:l?(?:start|end)|sep|line)|:t.*") && parameter(parameters, name) != NIL)
                throw LispError.userError(name + " must be a string");
        }
        boolean raw = parameter(parameters, ":raw") != NIL;
        List<String> lines = new ArrayList<>();
        int body = grid.bodyStart();
        for (int row = 0; row < grid.size(); row++) {
            if (grid.isRule(row)) {
                if (style.containsKey(":hline")) lines.add(style.get(":hline"));
                continue;
            }
            String prefix = row < body ? ":h" : ":";
            UnaryOperator<String> part = name -> style.getOrDefault(prefix + name, style.getOrDefault(":" + name, ""));
            Object formats =
                    parameter(parameters, parameter(parameters, prefix + "fmt") != NIL ? prefix + "fmt" : ":fmt");
            List<String> fields = new ArrayList<>();
            for (String field : grid.rows().get(row)) {
                String plain = field.replace("\\vert{}", "|");
                fields.add(formatted(
                        raw ? plain : escape.apply(plain),
                        formats instanceof Cons ? Plists.get(formats, fields.size() + 1L) : formats));
            }
            lines.add(part.apply("lstart") + String.join(part.apply("sep"), fields) + part.apply("lend"));
        }
        boolean spliced = parameter(parameters, ":splice") != NIL;
        if (!spliced && style.containsKey(":tstart")) lines.add(0, style.get(":tstart"));
        if (!spliced && style.containsKey(":tend")) lines.add(style.get(":tend"));
        return String.join("\n", lines);
    }

    private String formatted(String field, Object format) {
        return format == NIL || field.isEmpty()
                ? field
                : format(lisp, toLispString(format), LispString.of(field)).toString();
    }

    /**
     * Return TABLE, a list of rows, as text. PARAMETERS may give the strings :tstart, :tend, :lstart, :lend, :sep, :hline and :fmt (or a
     * list of columns and formats); :hlstart, :hlend, :hsep and :hfmt for the heading; :skip rows, :skipcols, :splice and :raw.
     */
    @Defun
    String orgtblToGeneric(Object table, Object parameters) {
        return write(selected(table, parameters), parameters, Map.of(), field -> field);
    }

    /** Return TABLE with tabs between its fields. See `orgtbl-to-generic' for PARAMETERS. */
    @Defun
    String orgtblToTsv(Object table, Object parameters) {
        return write(selected(table, parameters), parameters, Map.of(":sep", "\t"), field -> field.replace('\t', ' '));
    }

    /** Return TABLE as CSV. See `orgtbl-to-generic' for PARAMETERS. */
    @Defun
    String orgtblToCsv(Object table, Object parameters) {
        return write(
                selected(table, parameters),
                parameters,
                Map.of(":sep", ","),
                field -> field.contains(",") || field.contains("\"") ? '"' + field.replace("\"", "\"\"") + '"' : field);
    }

    /** Return TABLE as an Org table. See `orgtbl-to-generic' for PARAMETERS. */
    @Defun
    String orgtblToOrgtbl(Object table, Object parameters) {
        String rough = write(
                selected(table, parameters),
                parameters,
                Map.of(":lstart", "| ", ":sep", " | ", ":lend", " |", ":hline", "|-"),
                field -> field.replace("|", "\\vert{}"));
        return String.join("\n", Grid.parse(rough.lines().toList()).lines(""));
    }

    /** Return TABLE as a LaTeX tabular. See `orgtbl-to-generic' for PARAMETERS. */
    @Defun
    String orgtblToLatex(Object table, Object parameters) {
        Grid grid = selected(table, parameters);
        String sides = IntStream.rangeClosed(1, grid.columns())
                .mapToObj(column -> String.valueOf(grid.side(column, 0.5)))
                .collect(Collectors.joining());
        return write(
                grid,
                parameters,
                Map.of(
                        ":tstart",
                        "\\begin{tabular}{" + sides + "}",
                        ":tend",
                        "\\end{tabular}",
                        ":sep",
                        " & ",
                        ":lend",
                        "\\\\",
                        ":hline",
                        "\\hline"),
                field -> Pattern.compile("[\\\\&%$#_{}~^]")
                        .matcher(field)
                        .replaceAll(found -> Matcher.quoteReplacement(
                                switch (found.group()) {
                                    case "\\" -> "\\textbackslash{}";
                                    case "~", "^" -> "\\" + found.group() + "{}";
                                    default -> "\\" + found.group();
                                })));
    }

    /** Return TABLE as HTML. See `orgtbl-to-generic' for PARAMETERS. */
    @Defun
    String orgtblToHtml(Object table, Object parameters) {
        return write(
                selected(table, parameters),
                parameters,
                Map.of(
                        ":tstart",
                        "<table>",
                        ":tend",
                        "</table>",
                        ":lstart",
                        "<tr><td>",
                        ":sep",
                        "</td><td>",
                        ":lend",
                        "</td></tr>",
                        ":hlstart",
                        "<tr><th>",
                        ":hsep",
                        "</th><th>",
                        ":hlend",
                        "</th></tr>"),
                field -> field.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
    }

    /** Return TABLE as a Texinfo multitable. See `orgtbl-to-generic' for PARAMETERS. */
    @Defun
    String orgtblToTexinfo(Object table, Object parameters) {
        Grid grid = selected(table, parameters);
        String widths = grid.transposed().data().stream()
                .map(column -> " {"
                        + "a"
                                .repeat(column.stream()
                                        .mapToInt(OrgText::width)
                                        .max()
                                        .orElse(1)) + "}")
                .collect(Collectors.joining());
        return write(
                grid,
                parameters,
                Map.of(
                        ":tstart",
                        "@multitable" + widths,
                        ":tend",
                        "@end multitable",
                        ":lstart",
                        "@item ",
                        ":hlstart",
                        "@headitem ",
                        ":sep",
                        "\n@tab "),
                field -> field.replaceAll("[@{}]", "@$0"));
    }
}
