package stipple.app.language.data;

import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.removeListOfTextProperties;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.lisp.builtin.Mathematics_Calls.stringToNumber;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRegister;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockUnregister;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.lexer.Lexer;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.mode.fontlock.SyntaxFace;
import stipple.core.text.CharWidth;

/** Delimited tables, shown in columns without a change to their text. */
@Feature("csv-mode")
@Provides
final class CsvMode {
    /** The most columns that `csv-align-mode' leaves for a field. */
    @Defvar(value = "40", safe = "integerp")
    static final String WIDEST = "csv-align-max-width";

    private static final String KEY = "csv-mode-map: ";
    private static final int LONGEST_LINE = 10_000;
    private static final int SAMPLE_LINES = 200;
    private static final SyntaxFace[] FACES = {
        SyntaxFace.FUNCTION, SyntaxFace.STRING, SyntaxFace.TYPE, SyntaxFace.KEYWORD
    };

    /** The widest field of each column among the lines that have been shown. */
    private static final class Widths {
        final List<Integer> columns = new ArrayList<>();
    }

    private final Lisp lisp;
    private final Languages languages;
    private final Caret caret;
    private final EditPath editPath;

    CsvMode(Lisp lisp, Languages languages, Caret caret, EditPath editPath) {
        this.lisp = lisp;
        this.languages = languages;
        this.caret = caret;
        this.editPath = editPath;
    }

    /** Edit a table of comma-separated or tab-separated values. TAB and S-TAB move by fields; C-c C-a turns the columns off. */
    @MajorMode(value = "CSV", files = "\\.[ct]sv\\'", menu = """
            ("CSV"
             ["Columns" csv-align-mode :style toggle :selected csv-align-mode]
             ["Sort by This Field" csv-sort-fields] ["Sort by This Number" csv-sort-numeric-fields]
             ["Delete This Column" csv-kill-fields] "--" ["Chart..." plot-buffer])""")
    void csvMode() {
        languages.install(new Language()
                .keywordsOnly()
                .lexer(new Lexer())
                .fillingOnlyComments()
                .set("truncate-lines", true)
                .set("indent-region-function", lisp.intern("ignore"))
                .set("electric-indent-inhibit", true));
        if (!lisp.host().batch()) CsvMode_Calls.csvAlignMode(lisp, 1);
    }

    /** Enter `csv-mode'. */
    @Command(properties = "internal--enters-mode csv-mode")
    void tsvMode() {
        CsvMode_Calls.csvMode(lisp);
    }

    /** Show the fields in columns. The text does not change. */
    @MinorMode(keys = KEY + "C-c C-a")
    void csvAlignMode(boolean on) {
        widths().clear();
        if (on) jitLockRegister(lisp, lisp.intern("csv--align"));
        else jitLockUnregister(lisp, lisp.intern("csv--align"));
        try (Restore unrecorded = editPath.silently(caret.buffer())) {
            removeListOfTextProperties(
                    lisp, caret.pointMin(), caret.pointMax(), toList(lisp.read("(display font-lock-face fontified)")));
        }
    }

    private List<Integer> widths() {
        return caret.buffer().attachment(Widths.class, unused -> new Widths()).columns;
    }

    private String lineAt(long position) {
        Buffer buffer = caret.buffer();
        long start = buffer.lineStart(position);
        return buffer.lineEnd(start) - start > LONGEST_LINE ? "" : buffer.text(start, buffer.lineEnd(start));
    }

    private char separator() {
        return CsvRows.separatorOf(lineAt(caret.pointMin()));
    }

    /** Returns whether a column has grown. */
    private boolean measure(long start, long end, char separator) {
        List<Integer> widths = widths();
        int widest = lisp.intValue(WIDEST);
        boolean grown = false;
        for (long line = start; line < end; line = caret.buffer().lineEnd(line) + 1) {
            List<String> fields = CsvRows.split(lineAt(line), separator);
            for (int i = 0; i < fields.size() - 1; i++) {
                if (i == widths.size()) widths.add(0);
                int width = Math.min(widest, CharWidth.of(fields.get(i)));
                grown |= width > widths.get(i);
                widths.set(i, Math.max(width, widths.get(i)));
            }
        }
        return grown;
    }

    /** Line up the fields of the lines from START to END. */
    @Defun("csv--align")
    void align(long start, long end) {
        Buffer buffer = caret.buffer();
        buffer.checkRange(start, end);
        char separator = separator();
        long first = buffer.lineStart(start);
        boolean grown = measure(buffer.lineStart(first, widths().isEmpty() ? -SAMPLE_LINES : 0), end, separator);
        try (Restore unrecorded = editPath.silently(buffer)) {
            if (grown) {
                // Lines that are on the screen already must move over too.
                measure(first, buffer.lineStart(end, SAMPLE_LINES), separator);
                removeListOfTextProperties(lisp, buffer.begin(), first, List.of(lisp.intern("fontified")));
                removeListOfTextProperties(lisp, end, buffer.end(), List.of(lisp.intern("fontified")));
            }
            for (long line = first; line < end; line = buffer.lineEnd(line) + 1) alignLine(line, separator);
        }
    }

    private void alignLine(long line, char separator) {
        String whole = lineAt(line);
        removeListOfTextProperties(
                lisp,
                line,
                line + whole.codePointCount(0, whole.length()),
                toList(lisp.read("(display font-lock-face)")));
        List<String> fields = CsvRows.split(whole, separator);
        long at = line;
        int owed = 0;
        for (int i = 0; i < fields.size(); i++) {
            long end = at + fields.get(i).codePointCount(0, fields.get(i).length());
            if (i % (FACES.length + 1) > 0)
                putTextProperty(
                        lisp, at, end, lisp.intern("font-lock-face"), FACES[i % (FACES.length + 1) - 1].in(lisp));
            if (i == fields.size() - 1 || i >= widths().size()) return;
            owed += widths().get(i) - CharWidth.of(fields.get(i));
            putTextProperty(
                    lisp,
                    end,
                    end + 1,
                    lisp.intern("display"),
                    LispString.of((separator == '\t' ? ' ' : separator) + " ".repeat(1 + Math.max(0, owed))));
            owed = Math.min(0, owed);
            at = end + 1;
        }
    }

    /** The index of the field that point is in. */
    private int fieldHere() {
        return CsvRows.split(
                                caret.buffer()
                                        .text(Math.max(caret.lineStart(), caret.point() - LONGEST_LINE), caret.point()),
                                separator())
                        .size()
                - 1;
    }

    private void goToField(int index) {
        List<String> fields = CsvRows.split(lineAt(caret.point()), separator());
        int wanted = Math.min(index, fields.size() - 1);
        caret.goTo(caret.lineStart()
                + fields.subList(0, wanted).stream()
                        .mapToLong(field -> field.codePointCount(0, field.length()) + 1L)
                        .sum());
        List<String> names = CsvRows.split(lineAt(caret.pointMin()), separator());
        if (wanted < names.size() && !lisp.host().batch())
            lisp.message("Field " + (wanted + 1) + ": " + CsvRows.unquoted(names.get(wanted)));
    }

    /** Move to the next field, and say its column's name. */
    @Command(keys = KEY + "TAB")
    void csvTabCommand() {
        boolean isLast =
                fieldHere() >= CsvRows.split(lineAt(caret.point()), separator()).size() - 1;
        int next = isLast ? 0 : fieldHere() + 1;
        if (isLast) caret.forwardLine(1);
        goToField(next);
    }

    /** Move to the previous field, and say its column's name. */
    @Command(keys = KEY + "<backtab>")
    void csvBacktabCommand() {
        int previous = fieldHere() - 1;
        boolean wraps = previous < 0 && caret.lineStart() > caret.pointMin();
        if (wraps) caret.forwardLine(-1);
        goToField(wraps ? Integer.MAX_VALUE : Math.max(0, previous));
    }

    /** Sort the rows below the first by the field at point; with REVERSE, from the last. */
    @Command(value = "*P", keys = KEY + "C-c C-s")
    void csvSortFields(@Opt boolean reverse) {
        sort(Comparator.naturalOrder(), reverse);
    }

    /** Sort the rows below the first by the number in the field at point; with REVERSE, from the largest. */
    @Command(value = "*P", keys = KEY + "C-c C-n")
    void csvSortNumericFields(@Opt boolean reverse) {
        sort(Comparator.comparingDouble(field -> toDouble(stringToNumber(lisp, field))), reverse);
    }

    private void sort(Comparator<String> order, boolean reverse) {
        int field = fieldHere();
        changeRows(rows -> rows.subList(1, rows.size())
                .sort(Comparator.comparing(
                        row -> field < row.size() ? CsvRows.unquoted(row.get(field)) : "",
                        reverse ? order.reversed() : order)));
    }

    /** Kill the column that point is in. */
    @Command(value = "*", keys = KEY + "C-c C-k")
    void csvKillFields() {
        int field = fieldHere();
        List<String> killed = new ArrayList<>();
        changeRows(rows -> rows.forEach(row -> killed.add(field < row.size() ? row.remove(field) : "")));
        killNew(lisp, String.join("\n", killed));
        widths().clear();
    }

    private void changeRows(Consumer<List<List<String>>> change) {
        Buffer buffer = caret.buffer();
        char separator = separator();
        int field = fieldHere();
        long line = buffer.newlinesBetween(buffer.begin(), caret.point());
        long end = caret.skipBackward(buffer.end(), "\n");
        List<List<String>> rows = new ArrayList<>();
        for (String row : CsvRows.split(buffer.text(buffer.begin(), end), '\n')) {
            lisp.pollQuit();
            rows.add(CsvRows.split(row, separator));
        }
        change.accept(rows);
        buffer.replace(
                buffer.begin(),
                end,
                rows.stream()
                        .map(row -> String.join(String.valueOf(separator), row))
                        .collect(Collectors.joining("\n")));
        caret.goTo(buffer.lineStart(buffer.begin(), line));
        goToField(field);
    }
}
