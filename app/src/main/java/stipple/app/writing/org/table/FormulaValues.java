package stipple.app.writing.org.table;

import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.builtin.Mathematics_Calls.stringToNumber;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stipple.app.kit.calculation.Calculator;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Computes one formula for one field, with Calc or as Lisp. */
@Feature("org-table")
final class FormulaValues {
    /** Constants for formulas, as (NAME . VALUE), both strings. A #+CONSTANTS line adds NAME=VALUE for its file. */
    @Defvar
    static final String CONSTANTS = "org-table-formula-constants";

    /** Non-nil asks before a table's Lisp formula first runs in a buffer. */
    @Defvar("t")
    static final String CONFIRM = "org-table-confirm-lisp-formulas";

    /** Non-nil shows the steps of each calculation, and asks whether to go on. */
    @Defvar
    static final String DEBUG = "org-table-formula-debug";

    private static final String ERROR = "#ERROR";
    private static final Pattern NAME = Pattern.compile("remote\\([^)]*\\)|\\$(\\p{L}[\\p{L}\\d_]*)");
    private static final Pattern PART = Pattern.compile("remote\\( *([^,)]+?) *, *([^)]+?) *\\)|" + Sheet.REFERENCE);

    /** The Lisp that the user has agreed to in a buffer. */
    private record Agreed(Set<String> forms) {}

    private final Lisp lisp;
    private final OrgText text;
    private final Lazy<Calculator> calculator;
    private final Map<String, Sheet> remotes = new HashMap<>();

    FormulaValues(Lisp lisp, OrgText text, Lazy<Calculator> calculator) {
        this.lisp = lisp;
        this.text = text;
        this.calculator = calculator;
    }

    /** Other tables are read once for each recalculation. */
    void forgetRemotes() {
        remotes.clear();
    }

    String compute(Formula formula, Sheet sheet, Sheet.Cell cell) {
        lisp.pollQuit();
        FormulaFlags flags = FormulaFlags.parse(formula.flags());
        boolean isLisp = formula.expression().startsWith("'(");
        String counted = formula.expression()
                .replace("@#", String.valueOf(sheet.number(cell.row())))
                .replace("$#", String.valueOf(cell.column()));
        if (counted.matches(".*[@$]INVALID.*"))
            throw LispError.userError("Formula refers to a deleted field: " + formula);
        String filled = PART.matcher(withoutNames(counted, sheet, isLisp)).replaceAll(part -> {
            Sheet source = part.group(1) == null ? sheet : remote(part.group(1), sheet, cell);
            String reference =
                    part.group(1) == null ? part.group() : withoutNames(Formula.numbered(part.group(2)), source, true);
            List<String> fields = reference.matches(Sheet.REFERENCE)
                    ? fields(source, reference, part.group(1) == null ? cell : within(source, sheet, cell))
                    : List.of(reference);
            return Matcher.quoteReplacement(written(fields, reference.contains(".."), flags, isLisp));
        });
        String value = isLisp ? byLisp(formula, filled.substring(1)) : byCalc(filled, flags);
        String result = value.equals(ERROR) ? value : formatted(value, flags);
        if (lisp.isTrue(DEBUG) && !yOrNP(lisp, formula + " → " + filled + " → " + result + "  Continue? "))
            throw LispError.userError("Abort");
        return result;
    }

    private static List<String> fields(Sheet sheet, String reference, Sheet.Cell origin) {
        return sheet.cells(reference, origin).stream().map(sheet::text).toList();
    }

    /** The field of another table that has the same numbers, or the nearest row. */
    private static Sheet.Cell within(Sheet other, Sheet sheet, Sheet.Cell cell) {
        int row = 0;
        while (row < other.grid().size() - 1 && other.number(row) < sheet.number(cell.row())) row++;
        return new Sheet.Cell(row, cell.column());
    }

    private String withoutNames(String expression, Sheet sheet, boolean bare) {
        return NAME.matcher(expression).replaceAll(name -> {
            if (name.group(1) == null) return "$0";
            String value = sheet.named(name.group(1));
            if (value == null) value = constant(name.group(1));
            return Matcher.quoteReplacement(bare || value.matches(Sheet.REFERENCE) ? value : "(" + value + ")");
        });
    }

    private String constant(String name) {
        OrgDocument document = text.document();
        for (String line : document.keywords().getOrDefault("CONSTANTS", List.of()))
            for (String pair : OrgSettings.split(line))
                if (pair.startsWith(name + "=")) return pair.substring(name.length() + 1);
        Object global = assoc(lisp, LispString.of(name), lisp.value(CONSTANTS));
        if (global != NIL) return toText(cdr(global));
        String property = name.startsWith("PROP_")
                ? document.inheritedProperty(text.headingOrTop(), name.substring("PROP_".length()))
                : null;
        return property != null ? property : "#UNDEFINED_NAME";
    }

    private Sheet remote(String written, Sheet sheet, Sheet.Cell cell) {
        String name = written.matches(Sheet.REFERENCE) ? String.join("", fields(sheet, written, cell)) : written;
        return remotes.computeIfAbsent(name, this::find);
    }

    private Sheet find(String name) {
        OrgDocument document = text.document();
        Pattern naming = Pattern.compile("(?i)#\\+(?:tbl)?name:\\s*" + Pattern.quote(name));
        Stream<OrgNode> named = Arrays.stream(document.keywordLines(1, document.end()))
                .filter(line -> naming.matcher(document.line(line).trim()).matches())
                .mapToObj(document::elementAt);
        Stream<OrgNode> identified = Arrays.stream(document.headings())
                .filter(heading -> name.equals(document.data(heading).property("ID")))
                .mapToObj(heading -> document.section(heading).all(OrgKind.TABLE).stream()
                        .findFirst()
                        .orElseGet(document::root));
        return Stream.concat(named, identified)
                .filter(node -> node.is(OrgKind.TABLE) && node.contentsBegin() > 0)
                .findFirst()
                .map(node -> new Sheet(Table.at(document, node.contentsBegin()).grid()))
                .orElseThrow(() -> LispError.userError("Can't find remote table \"" + name + "\""));
    }

    private String written(List<String> fields, boolean range, FormulaFlags flags, boolean isLisp) {
        String joined = fields.stream()
                .filter(field -> !range || flags.keepEmpty() || !field.isEmpty())
                .map(field -> operand(field, flags, isLisp))
                .collect(Collectors.joining(isLisp ? " " : ","));
        return isLisp ? joined : range ? "[" + joined + "]" : "(" + joined + ")";
    }

    private String operand(String field, FormulaFlags flags, boolean isLisp) {
        Matcher time = Durations.PATTERN.matcher(field);
        if (flags.duration() != ' ' && time.matches()) return String.valueOf(Durations.seconds(time));
        if (isLisp && flags.literal()) return field;
        if (flags.numbers()) return Printer.print(stringToNumber(lisp, field));
        if (isLisp) return Printer.print(LispString.of(field));
        return !field.isEmpty() ? field : flags.keepEmpty() ? "nan" : "0";
    }

    private String byCalc(String expression, FormulaFlags flags) {
        String dated = OrgTimestamp.PATTERN.matcher(expression).replaceAll(stamp -> {
            Matcher time = Pattern.compile("\\d?\\d:\\d\\d").matcher(stamp.group());
            return "<$1-$2-$3" + (time.find() ? " " + time.group() : "") + ">";
        });
        Calculator.Result result = calculator.get().calculate(dated, flags.modes());
        return result.failed()
                ? ERROR
                : result.text().replaceAll("<?(\\d{4}-\\d\\d-\\d\\d \\p{L}{3}(?: \\d\\d:\\d\\d)?)>?", "[$1]");
    }

    private String byLisp(Formula formula, String source) {
        Object[] form = {NIL};
        if (!lisp.succeeds("error", () -> form[0] = lisp.read(source))) return ERROR;
        confirm(formula, form[0]);
        Object[] value = {NIL};
        try (Restore back = text.visit(NIL)) {
            if (!lisp.succeeds("error", () -> value[0] = lisp.eval(form[0]))) return ERROR;
        }
        return new Printer(lisp, false).toText(value[0]);
    }

    /** Fields and constants can bring code into a formula, so the answer holds only while nothing but its data differs. */
    private void confirm(Formula formula, Object form) {
        if (!lisp.isTrue(CONFIRM)) return;
        String printed = Printer.print(form);
        String shape = formula.body() + "\n"
                + printed.replaceAll(" (?:\"(?:[^\"\\\\]++|\\\\.)*+\"|-?\\d[\\d.]*+(?:e[-+]?\\d+)?)(?=[ )])", "");
        Set<String> agreed = text.buffer()
                .attachment(Agreed.class, buffer -> new Agreed(new HashSet<>()))
                .forms();
        if (agreed.contains(shape)) return;
        if (!yesOrNoP(lisp, "Evaluate the Lisp formula " + printed + " on your system? "))
            throw LispError.userError("Lisp formula not evaluated; the table is unchanged");
        agreed.add(shape);
    }

    private String formatted(String value, FormulaFlags flags) {
        if (value.isEmpty() || (flags.format().isEmpty() && flags.duration() == ' ')) return value;
        Object number = stringToNumber(lisp, value);
        if (flags.duration() == ' ')
            return format(lisp, LispString.of(flags.format()), number).toString();
        String time = Durations.written(toDouble(number), flags.duration());
        return flags.format().isEmpty()
                ? time
                : format(lisp, LispString.of(flags.format()), stringToNumber(lisp, time))
                        .toString();
    }

    /** Turn `org-table-formula-debug' on or off. */
    @Command(keys = "org-mode-map: C-c {")
    void orgTableToggleFormulaDebugger() {
        lisp.set(DEBUG, bool(!lisp.isTrue(DEBUG)));
        lisp.message("Formula debugging has been turned " + (lisp.isTrue(DEBUG) ? "on" : "off"));
    }
}
