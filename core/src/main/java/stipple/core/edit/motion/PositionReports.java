package stipple.core.edit.motion;

import static stipple.core.buffer.primitives.PointMotion_Calls.countLines;
import static stipple.core.buffer.properties.TextProperties_Calls.getCharProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.textPropertiesAt;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxBackward;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxForward;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.keymap.KeyNotation_Calls.singleKeyDescription;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.builtin.StringWidths_Calls.charWidth;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Texts.plural;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.window.WindowFunctions_Calls.windowHscroll;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.WordMotion;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;
import stipple.core.text.Chars;
import stipple.core.ui.Reports;

/** Saying where point is, and how much text there is. */
@Feature("simple")
final class PositionReports {
    private final RegionMark mark;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final SyntaxContext syntaxContext;
    private final ThisCommand thisCommand;
    private final Reports reports;
    private final WordMotion wordMotion;

    PositionReports(
            Lisp lisp,
            RegionMark mark,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            SyntaxContext syntaxContext,
            ThisCommand thisCommand,
            Reports reports,
            WordMotion wordMotion) {

        this.mark = mark;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.syntaxContext = syntaxContext;
        this.thisCommand = thisCommand;
        this.reports = reports;
        this.wordMotion = wordMotion;
    }

    /** Show the character after point, its code, and point's position and column. With DETAIL, describe the character fully. */
    @Command(value = "P", keys = "C-x =")
    void whatCursorPosition(@Opt boolean detail) {
        long size = caret.buffer().size();
        long scroll = windowHscroll(lisp);
        String place = (caret.buffer().isNarrowed() ? " <" + caret.pointMin() + "-" + caret.pointMax() + ">" : "")
                + " column=" + lineColumns.column() + (scroll == 0 ? "" : " Hscroll=" + scroll);
        String position = "point=" + caret.point() + " of " + size;
        int c = caret.charAfter();
        if (c < 0) {
            lisp.message(position + " (EOB)" + place);
            return;
        }
        if (detail) PositionReports_Calls.describeChar(lisp, caret.point());
        String encoding = Chars.isRawByte(c) ? ", raw-byte" : c < 128 ? "" : ", file ...";
        lisp.message("Char: " + shown(c) + " (" + codes(c) + encoding + ") " + position + " ("
                + Math.round(100.0 * (caret.point() - 1) / size) + "%)" + place);
    }

    private String shown(int c) {
        return c < 128 ? singleKeyDescription(lisp, c) : LispString.ofChar(c).toString();
    }

    private static String codes(int c) {
        return c + ", #o" + Integer.toOctalString(c) + ", #x" + Integer.toHexString(c);
    }

    /** Show the name, code, syntax, width and text properties of the character at POSITION. */
    @Feature("descr-text")
    @Command("d")
    void describeChar(long position) {
        int c = caret.buffer().charAfter(position);
        if (c < 0) throw LispError.error("No character follows specified position");
        StringBuilder text = new StringBuilder("  position: " + position + " of "
                + caret.buffer().size() + ", column: " + lineColumns.columnAt(position));
        text.append("\n character: ")
                .append(shown(c))
                .append(" (")
                .append(codes(c))
                .append(')');
        if (Character.isValidCodePoint(c) && Character.isDefined(c)) {
            text.append("\n      name: ").append(Character.getName(c));
            text.append("\n    script: ")
                    .append(Character.UnicodeScript.of(c).name().toLowerCase(Locale.ROOT));
            text.append("\n     UTF-8:");
            for (byte b : Character.toString(c).getBytes(StandardCharsets.UTF_8))
                text.append(String.format(" #x%02X", b));
        }
        text.append("\n    syntax: ").appendCodePoint(syntaxContext.syntaxOf(c));
        text.append("\n     width: ").append(charWidth(lisp, c));
        text.append("\n  to input: C-x 8 RET ").append(Integer.toHexString(c));
        Object properties = textPropertiesAt(lisp, position);
        if (properties != NIL) text.append("\nproperties: ").append(prin1ToString(lisp, properties));
        reports.show("*Help*", text + "\n");
    }

    /** Show the number of point's line, and return that message. */
    @Command
    String whatLine() {
        long line = caret.buffer().newlinesBetween(1, caret.point()) + 1;
        long narrowed = caret.buffer().newlinesBetween(caret.pointMin(), caret.point()) + 1;
        String report = caret.pointMin() == 1 ? "Line " + line : "line " + line + " (narrowed line " + narrowed + ")";
        lisp.message(report);
        return report;
    }

    /** Return how many words lie between START and END. As a command, show the size of the region or the buffer. */
    @Command(reader = "readNoRange")
    Object countWords(@Nullable Long start, @Nullable Long end) {
        if (start != null && end != null) return wordsBetween(start, end);
        PositionReports_Calls.countWordsRegion(
                lisp,
                useRegionP(lisp) ? mark.regionBeginning() : null,
                useRegionP(lisp) ? mark.regionEnd() : null,
                !useRegionP(lisp));
        return NIL;
    }

    /** Show the help that the text at point offers, as a link or a button may. */
    @Feature("help-at-pt")
    @Command(keys = "C-h .")
    void displayLocalHelp() {
        Object help = getCharProperty(lisp, caret.point(), lisp.intern("help-echo"));
        if (lisp.isFunction(help)) help = lisp.funcall(help, selectedWindow(lisp), caret.buffer(), caret.point());
        lisp.message(help instanceof LispString ? help.toString() : "No local help at point");
    }

    List<Object> readNoRange() {
        return List.of(NIL, NIL);
    }

    /** Count the words from START to END, and as a command show the lines and characters too. With WHOLE, take the buffer. */
    @Command(reader = "readRange", keys = "M-=")
    long countWordsRegion(@Nullable Long start, @Nullable Long end, boolean whole) {
        long from = whole || start == null ? caret.pointMin() : start;
        long to = whole || end == null ? caret.pointMax() : end;
        long words = toLong(PositionReports_Calls.countWords(lisp, from, to));
        if (symbolName(lisp.value("this-command")).startsWith("count-words")) {
            String what = !whole ? "Region" : caret.buffer().isNarrowed() ? "Narrowed part of buffer" : "Buffer";
            lisp.message(what + " has " + plural(countLines(lisp, from, to), "line") + ", " + plural(words, "word")
                    + ", and " + plural(Math.abs(to - from), "character") + ".");
        }
        return words;
    }

    List<Object> readRange() {
        return thisCommand.prefix() != NIL ? List.of(NIL, NIL, T) : List.of(mark.regionBeginning(), mark.regionEnd());
    }

    private long wordsBetween(long start, long end) {
        try (Restore excursion = buffers.saveExcursion();
                Restore restriction = buffers.saveRestriction()) {
            caret.buffer().narrow(start, end);
            return wordMotion.countWords();
        }
    }

    /** Return the symbol at or near point on this line, or nil. With STRICT it must touch point; with WORD-ONLY, take a word. */
    @Defun
    @Nullable
    String currentWord(@Opt boolean strict, boolean wordOnly) {
        String classes = wordOnly ? "w" : "w_";
        long inside = caret.point();
        if (!strict && !isOneOf(syntaxContext.syntaxOf(caret.charAfter()), classes)) {
            inside = excursions.positionAfter(() -> skipSyntaxBackward(lisp, "^" + classes, caret.lineStart()));
            if (inside == caret.lineStart())
                inside = excursions.positionAfter(() -> skipSyntaxForward(lisp, "^" + classes, caret.lineEnd()));
        }
        long start = inside;
        long end = inside;
        while (isOneOf(syntaxContext.syntaxOf(caret.buffer().charBefore(start)), classes)) start--;
        while (isOneOf(syntaxContext.syntaxOf(caret.buffer().charAfter(end)), classes)) end++;
        return start == end ? null : caret.buffer().text(start, end);
    }
}
