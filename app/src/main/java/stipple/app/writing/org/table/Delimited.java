package stipple.app.writing.org.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stipple.core.lisp.value.LispError;

/** Reads text whose fields are parted by commas, tabs or spaces. */
public final class Delimited {
    private Delimited() {}

    /** Tabs if every line has one, or else commas if every line has one, or else spaces. */
    public static Grid guess(String text) {
        if (everyLineHas(text, "\t")) return split(text, line -> line.split("\t", -1));
        return isCsv(text) ? csv(text) : bySpaces(text, 1);
    }

    static boolean isCsv(String text) {
        return !everyLineHas(text, "\t") && everyLineHas(text.replaceAll("\"[^\"]*+\"", "q"), ",");
    }

    private static boolean everyLineHas(String text, String separator) {
        return text.lines().allMatch(line -> line.isEmpty() || line.contains(separator));
    }

    static Grid bySpaces(String text, long least) {
        Pattern gap = Pattern.compile(" *\t *| {" + Math.max(1, Math.min(least, 1000)) + ",}");
        return split(text, line -> gap.split(line.trim(), -1));
    }

    static Grid split(String text, Function<String, String[]> fields) {
        return new Grid(text.lines().map(line -> List.of(fields.apply(line))).toList());
    }

    /** A spreadsheet's file, whose fields are parted by whichever of commas, semicolons and tabs is on most lines. */
    static Grid spreadsheet(String text) {
        String bare = text.replaceAll("\"[^\"]*+\"", "q");
        String separator = Collections.max(
                List.of(",", ";", "\t"),
                Comparator.comparingLong(
                        each -> bare.lines().filter(line -> line.contains(each)).count()));
        return csv(text.replaceFirst("\\Asep=.\\n", ""), separator.charAt(0));
    }

    static Grid csv(String text) {
        return csv(text, ',');
    }

    private static Grid csv(String text, char separator) {
        try (Stream<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(separator)
                .ignoreDifferentFieldCount(true)
                .acceptCharsAfterQuotes(true)
                .ofCsvRecord(text.replaceAll("(?m)(\"[^\"]*+\")|(?<=^|,) +(?=\")", "$1"))
                .stream()) {
            return new Grid(records.map(CsvRecord::getFields).toList());
        } catch (CsvParseException e) {
            throw LispError.userError("Cannot read this as CSV: " + e.getMessage());
        }
    }
}
