package stipple.app.desk.calendar.diary;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileNames_Calls.substituteInFileName;
import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.lisp.builtin.ReadFunctions_Calls.readFromString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toText;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calendar.Dates;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;

/** Reads the diary's entries, and those of the files that it includes. */
@Feature("diary-lib")
final class DiaryFile {
    /** The file of your diary. Its %%(...) entries are Lisp, which is run when the diary is shown. */
    @Defvar("\"~/diary\"")
    static final String FILE = "diary-file";
    /** Functions run once `diary-entries-list' is made. With `diary-include-other-diary-files' in it, #include lines count. */
    @Defvar
    static final String HOOK = "diary-list-entries-hook";

    private static final int DEEPEST = 10;
    private static final Pattern INCLUDE = Pattern.compile("#include +\"([^\"]+)\"");
    private static final Map<String, List<String>> FORMS = Map.of(
            "american", List.of("M/D(?![/\\d])", "M/D/Y", "N +D(?![,\\d])", "N +D, *Y", "W"),
            "european", List.of("D/M(?![/\\d])", "D/M/Y", "D +N(?! +(?:\\d+\\b(?![:.]\\d|[ap]m)|\\*))", "D +N +Y", "W"),
            "iso", List.of("M[-/]D(?![-/\\d])", "Y[-/]M[-/]D", "N +D(?![-\\d])", "Y +N +D", "W"));

    /** Entries of a lower rank come first on their day. A form is nil but for an entry in Lisp. */
    record Entry(
            int rank,
            String specifier,
            LongPredicate falls,
            Object form,
            String text,
            boolean marks,
            String file,
            long line) {}

    private final Lisp lisp;
    private final Buffers buffers;
    private final Dates dates;
    private final FileSystems files;

    DiaryFile(Lisp lisp, Buffers buffers, Dates dates, FileSystems files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.dates = dates;
        this.files = files;
    }

    String name() {
        return toText(expandFileName(lisp, toText(substituteInFileName(lisp, lisp.textValue(FILE)))));
    }

    boolean exists() {
        return files.exists(name()) || getFileBuffer(lisp, name()) != null;
    }

    List<Entry> entries() {
        if (!exists()) throw LispError.userError("Diary file ‘" + lisp.value(FILE) + "’ does not exist");
        List<Entry> entries = new ArrayList<>();
        read(name(), new ArrayList<>(), entries);
        entries.sort(Comparator.comparingInt(Entry::rank));
        return entries;
    }

    private void read(String file, List<String> reading, List<Entry> entries) {
        if (reading.contains(file) || reading.size() > DEEPEST)
            throw LispError.userError("Recursive diary include for " + file);
        reading.add(file);
        List<Pattern> forms = FORMS.getOrDefault(lisp.value(Dates.STYLE).toString(), List.of()).stream()
                .map(DiaryFile::compile)
                .toList();
        long line = 1;
        for (String block : textOf(file).split("\n(?![ \t])", -1)) {
            lisp.pollQuit();
            Matcher include = INCLUDE.matcher(block);
            if (include.lookingAt() && memq(lisp.intern("diary-include-other-diary-files"), lisp.value(HOOK)) != NIL)
                read(
                        toText(expandFileNameWithin(
                                lisp, include.group(1), Objects.requireNonNull(FileNames.fileNameDirectory(file)))),
                        reading,
                        entries);
            else parse(block, forms, file, line, entries);
            line += block.chars().filter(c -> c == '\n').count() + 1;
        }
        reading.remove(file);
    }

    private String textOf(String file) {
        Buffer visiting = getFileBuffer(lisp, file);
        if (visiting != null) return visiting.rope().toString();
        Buffer scratch = buffers.generate(" *diary*");
        try (Restore current = buffers.select(scratch)) {
            insertFileContents(lisp, file);
            return scratch.rope().toString();
        } finally {
            killBuffer(lisp, scratch);
        }
    }

    private static Pattern compile(String form) {
        String name = "\\p{L}+\\.?|\\*";
        Map<Character, String> parts = Map.of(
                'M',
                "(?<month>\\d{1,2}|\\*)",
                'D',
                "(?<day>\\d{1,2}|\\*)",
                'Y',
                "(?<year>\\d{1,5}|\\*)(?!\\d)",
                'N',
                "(?<month>" + name + ")",
                'W',
                "(?<weekday>\\p{L}+)\\.?");
        return Pattern.compile(form.chars()
                        .mapToObj(c -> parts.getOrDefault((char) c, Character.toString(c)))
                        .collect(Collectors.joining())
                + "(?![\\p{L}])");
    }

    private void parse(String block, List<Pattern> forms, String file, long line, List<Entry> entries) {
        boolean marks = !block.startsWith("&");
        String text = marks ? block : block.substring(1);
        if (text.startsWith("%%(")) {
            Object read = readFromString(lisp, LispString.of(text), 2);
            int end = text.offsetByCodePoints(0, toInt(cdr(read)));
            entries.add(
                    new Entry(0, text.substring(0, end), day -> true, car(read), body(text, end), marks, file, line));
            return;
        }
        for (int i = 0; i < forms.size(); i++) {
            Matcher date = forms.get(i).matcher(text);
            if (date.lookingAt() && !body(text, date.end()).isEmpty())
                entries.add(new Entry(i + 1, date.group(), test(date), NIL, body(text, date.end()), marks, file, line));
        }
    }

    private static String body(String text, int start) {
        return text.substring(start).replaceFirst("^[ \t]*\n|^[ \t]+", "").stripTrailing();
    }

    private LongPredicate test(Matcher date) {
        if (date.pattern().pattern().contains("weekday")) {
            String weekday = date.group("weekday");
            return day -> names(weekday, dates.weekdayName(day));
        }
        String month = date.group("month").replace(".", "");
        String ofMonth = date.group("day");
        String year = date.pattern().pattern().contains("year") ? date.group("year") : "*";
        return day -> {
            LocalDate wanted = Dates.of(day);
            return counts(ofMonth, wanted.getDayOfMonth())
                    && (counts(month, wanted.getMonthValue()) || names(month, dates.monthName(wanted.getMonthValue())))
                    && (counts(year, wanted.getYear()) || (year.length() == 2 && counts(year, wanted.getYear() % 100)));
        };
    }

    private static boolean counts(String written, int number) {
        return written.equals("*") || (Character.isDigit(written.charAt(0)) && Integer.parseInt(written) == number);
    }

    private static boolean names(String written, String name) {
        return written.equalsIgnoreCase(name) || written.equalsIgnoreCase(Dates.cut(name, 3));
    }

    /** What the entry says on the day, or null if it does not fall on it. */
    @Nullable
    String textOn(Entry entry, long day) {
        if (entry.form == NIL) return entry.falls.test(day) ? entry.text : null;
        try (Restore date = lisp.bind("date", Dates.calendarGregorianFromAbsolute(day));
                Restore text = lisp.bind("entry", entry.text)) {
            Object result = lisp.eval(entry.form);
            if (result instanceof Cons marked && marked.cdr instanceof LispString said) return said.toString();
            return result == NIL ? null : result instanceof LispString said ? said.toString() : entry.text;
        } catch (LispError fault) {
            throw LispError.userError("Bad diary sexp at line " + entry.line + " in " + entry.file + ": "
                    + lisp.describeError(fault.value(lisp)));
        }
    }
}
