package stipple.app.writing.org.table;

import static stipple.core.buffer.search.StringSearches_Calls.splitString;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.os.FileSystems;

/** Making tables, from nothing, from text and from files, and writing them to files. */
@Feature("org-table")
final class TableFiles {
    /** The size that `org-table-create' offers, as COLUMNSxROWS. */
    @Defvar("\"5x2\"")
    static final String SIZE = "org-table-default-size";

    /** The format for `org-table-export' if neither a TABLE_EXPORT_FORMAT property nor the file's extension gives one. */
    @Defvar("\"orgtbl-to-tsv\"")
    static final String FORMAT = "org-table-export-default-format";

    private final Lisp lisp;
    private final OrgText text;
    private final Buffers buffers;
    private final Tables tables;
    private final TableFormats formats;
    private final FileSystems files;
    private final FileNames names;

    TableFiles(
            Lisp lisp,
            OrgText text,
            Buffers buffers,
            Tables tables,
            TableFormats formats,
            FileSystems files,
            FileNames names) {
        this.lisp = lisp;
        this.text = text;
        this.buffers = buffers;
        this.tables = tables;
        this.formats = formats;
        this.files = files;
        this.names = names;
    }

    /** Make a table of the region, with this SEPARATOR as in `org-table-convert-region', or without a region an empty one. */
    @Command(value = "*P", keys = "org-mode-map: C-c |")
    void orgTableCreateOrConvertFromRegion(Object separator) {
        if (useRegionP(lisp))
            TableFiles_Calls.orgTableConvertRegion(lisp, regionBeginning(lisp), regionEnd(lisp), separator);
        else TableFiles_Calls.orgTableCreate(lisp);
    }

    /** Insert an empty table of this SIZE, such as "3x2" for three columns and two rows. */
    @Command("*")
    void orgTableCreate(@Nullable String size) {
        String usual = lisp.textValue(SIZE);
        String asked = size != null
                ? size
                : toText(readString(
                        lisp,
                        LispString.of("Table size Columns x Rows [e.g. " + usual + "]: "),
                        NIL,
                        NIL,
                        LispString.of(usual)));
        Matcher parts =
                Pattern.compile(" *([1-9]\\d{0,2}) *x *([1-9]\\d{0,3}) *").matcher(asked);
        if (!parts.matches()) throw LispError.userError("A table's size is COLUMNSxROWS, up to 999x9999");
        Grid grid = new Grid(Collections.nCopies(
                Integer.parseInt(parts.group(2)), Collections.nCopies(Integer.parseInt(parts.group(1)), "")));
        if (grid.size() > 1) grid.rows().add(1, List.of());
        String before = text.buffer().text(text.lineStart(), text.point());
        if (before.isBlank()) text.goTo(text.lineStart());
        else text.insert("\n");
        insert(grid, before.isBlank() ? before : "");
    }

    private void insert(Grid grid, String indent) {
        text.insertAt(text.point(), String.join("\n", grid.lines(indent)) + "\n");
    }

    /** Make a table of the lines from START to END. SEPARATOR is (4) for commas, (16) for tabs, (64) to ask for a regexp, a regexp, a least number of spaces, or nil to guess. */
    @Command("*r\nP")
    void orgTableConvertRegion(long start, long end, @Opt Object separator) {
        text.buffer().checkRange(Math.min(start, end), Math.max(start, end));
        long from = text.buffer().lineStart(Math.min(start, end));
        long to = text.buffer().lineEnd(Math.max(from, Math.max(start, end) - 1));
        String source = text.buffer().text(from, to);
        text.replace(from, to, String.join("\n", read(source, separator).lines("")));
        text.goTo(from);
        if (OrgText.universals(separator) != 1 && !(separator == NIL && Delimited.isCsv(source))) tables.goToColumn(1);
    }

    private Grid read(String source, Object separator) {
        if (source.isBlank()) throw LispError.userError("There is no text to make a table of");
        if (separator == NIL) return Delimited.guess(source);
        if (separator instanceof Long spaces) return Delimited.bySpaces(source, spaces);
        if (OrgText.universals(separator) == 1) return Delimited.csv(source);
        if (OrgText.universals(separator) == 2) return Delimited.split(source, line -> line.split("\t", -1));
        Object regexp =
                separator instanceof Cons ? readString(lisp, LispString.of("Regexp for field separator: ")) : separator;
        return Delimited.split(
                source,
                line -> toList(splitString(lisp, LispString.of(line), toLispString(regexp))).stream()
                        .map(Values::toText)
                        .toArray(String[]::new));
    }

    /** Insert FILE as a table. SEPARATOR is as in `org-table-convert-region'. */
    @Command("*fImport table from file: \nP")
    void orgTableImport(String file, Object separator) {
        String name = names.expand(file);
        Buffer scratch = buffers.generate(" *table import*");
        Grid grid;
        try (Restore back = buffers.select(scratch)) {
            insertFileContents(lisp, name);
            String source = scratch.rope().toString();
            boolean saved = separator == NIL && name.matches("(?i).*\\.[ct]sv") && !source.isBlank();
            grid = saved ? Delimited.spreadsheet(source) : read(source, separator);
        } finally {
            buffers.discard(scratch);
        }
        if (text.point() > text.lineStart()) text.insert("\n");
        insert(grid, "");
    }

    /** Write this table to FILE in FORMAT, such as "orgtbl-to-csv". The properties TABLE_EXPORT_FILE and TABLE_EXPORT_FORMAT give defaults. */
    @Command
    void orgTableExport(@Nullable String file, @Nullable String format) {
        Table table = tables.current();
        String property = text.document().inheritedProperty(text.headingOrTop(), "TABLE_EXPORT_FILE");
        String name = file != null
                ? names.expand(file)
                : property != null
                        ? names.expand(files.nameWithin(property, names.expand("")))
                        : names.expand(toText(readFileName(lisp, LispString.of("Export table to: "))));
        if (files.isDirectory(name)) throw LispError.userError("This is a directory path, not a file");
        if (name.equals(text.fileName()))
            throw LispError.userError("Please specify a file name that is different from current");
        if (file == null
                && (property != null || files.exists(name))
                && !yOrNP(lisp, (files.exists(name) ? "Overwrite file " : "Write file ") + name + "? "))
            throw LispError.userError("File not written");
        String chosen =
                format != null ? format : text.document().inheritedProperty(text.headingOrTop(), "TABLE_EXPORT_FORMAT");
        if (chosen == null) {
            String guess =
                    "orgtbl-to-" + name.substring(name.lastIndexOf('.') + 1).replaceFirst("^tex$", "latex");
            chosen = TableFormats.BUILT_IN.contains(guess) ? guess : lisp.textValue(FORMAT);
            if (file == null)
                chosen = toText(completingRead(
                        lisp,
                        LispString.of("Format: "),
                        OrgText.values(TableFormats.BUILT_IN),
                        NIL,
                        NIL,
                        LispString.of(chosen)));
        }
        writeRegion(lisp, LispString.of(formats.translate(table.grid(), chosen) + "\n"), NIL, name);
        lisp.message("Export done.");
    }
}
