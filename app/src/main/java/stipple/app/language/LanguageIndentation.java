package stipple.app.language;

import static stipple.core.edit.indent.LineIndentation_Calls.indentLineTo;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.typing.CharacterDeletion_Calls.backwardDeleteCharUntabify;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.LayoutPass;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.primitives.Columns;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;

/** Runs a language's {@link Indenter} for TAB, RET, typed closers and regions. */
final class LanguageIndentation {
    /** Breaking a minified file's one line must not fill the new line with millions of spaces. */
    private static final int DEEPEST = 1000;

    private static final long EXACT_REACH = 16_000_000;

    private final Languages languages;
    private final SourceText text;
    private final LineIndentation lines;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final ThisCommand thisCommand;

    LanguageIndentation(
            Lisp lisp,
            Languages languages,
            SourceText text,
            LineIndentation lines,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            ThisCommand thisCommand) {

        this.languages = languages;
        this.text = text;
        this.lines = lines;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.thisCommand = thisCommand;
    }

    private Indenter indenter() {
        Indenter indenter = languages.current().indenter;
        if (indenter == null) throw LispError.error("This buffer's language has no rules of indentation");
        return indenter;
    }

    /** Null if the language has no layout. The buffer must be widened. */
    private @Nullable LayoutPass passTo(long line) {
        Language language = languages.current();
        if (language.layout == null || language.lexer == null) return null;
        // What is indented wrongly stays wrong, so only a huge text is worth a guess at where to start.
        try (Restore exact = lisp.bind(Parsing.LIMIT, exactLimit())) {
            Parsing.approach(caret.buffer(), line);
        }
        return new LayoutPass(lisp, caret.buffer(), language.lexer, language.layout.apply(text), line);
    }

    private Object exactLimit() {
        return lisp.value(Parsing.LIMIT) instanceof Long limit ? (Object) Math.max(limit, EXACT_REACH) : NIL;
    }

    private LayoutPass.Placement place(long line) {
        try (Restore restriction = buffers.saveRestriction()) {
            caret.buffer().widen();
            LayoutPass pass = passTo(text.lineOf(line));
            return pass != null
                    ? pass.placeNext()
                    : new LayoutPass.Placement(column(line), indenter().choices(text, line));
        }
    }

    /** Indent the line by the rules of its language. Where it could have several depths, repeating TAB tries each. */
    @Command
    Object languageIndentLine() {
        long column = wantedColumn(caret.lineStart());
        if (column == Indenter.KEEP) return lisp.intern("noindent");
        lines.indentKeepingPlace(column);
        return NIL;
    }

    private long wantedColumn(long line) {
        try (Restore restriction = buffers.saveRestriction()) {
            caret.buffer().widen();
            LayoutPass.Placement placement = place(line);
            List<Long> choices = placement.choices();
            int now = choices.indexOf(lineColumns.indentation());
            if (now >= 0 && isSymbol(lisp.value("this-command"), "indent-for-tab-command")) {
                if (thisCommand.isRepeated()) return choices.get((now + 1) % choices.size());
            } else if (now >= 0 && !text.isBlank(line) && !isAfterNewline()) {
                return lineColumns.indentation();
            }
            return placement.column();
        }
    }

    private long column(long line) {
        long column = indenter().column(text, line);
        return column > DEEPEST ? Indenter.KEEP : column;
    }

    /** Whether RET has just moved the line's text here, so that its indentation means nothing. */
    private boolean isAfterNewline() {
        return caret.atLineStart() && symbolName(lisp.value("this-command")).contains("newline");
    }

    /** Indent the lines from START to END by the rules of their language, keeping the blocks that indentation makes. */
    @Defun
    void languageIndentRegion(long start, long end) {
        caret.buffer().checkRange(start, end);
        try (Restore restriction = buffers.saveRestriction()) {
            caret.buffer().widen();
            LayoutPass pass = passTo(text.lineOf(start));
            if (pass != null) {
                apply(pass.movesUpTo(end));
                return;
            }
        }
        indentLineByLine(start, end);
    }

    private void apply(List<LayoutPass.Move> moves) {
        Buffer buffer = caret.buffer();
        long tab = lisp.isTrue(Columns.USE_TABS) ? Columns.tabWidth(buffer) : Integer.MAX_VALUE;
        long size = buffer.size();
        for (LayoutPass.Move move : moves) {
            lisp.pollQuit();
            long end = move.textStart() + buffer.size() - size;
            String blanks = "\t".repeat((int) (move.column() / tab)) + " ".repeat((int) (move.column() % tab));
            long start = caret.skipBackward(end, " \t");
            int same = 0;
            while (start + same < end
                    && same < blanks.length()
                    && buffer.charAfter(start + same) == blanks.charAt(same)) same++;
            buffer.replace(start + same, end, blanks.substring(same));
        }
    }

    private void indentLineByLine(long start, long end) {
        // What each enclosing level of indentation has become, by what it was.
        TreeMap<Long, Long> moved = new TreeMap<>();
        excursions.forEachLine(start, end, () -> {
            long line = caret.lineStart();
            if (text.isBlank(line)) return;
            List<Long> choices = indenter().choices(text, line);
            long column = column(line);
            if (!choices.isEmpty()) {
                long old = lineColumns.indentation();
                Long sibling = moved.get(old);
                if (sibling != null && choices.contains(sibling)) column = sibling;
                else if (choices.contains(old)) column = old;
                else if (moved.higherKey(old) != null || moved.isEmpty()) column = nearest(choices, old);
                // A comment may stand anywhere, and says nothing of the blocks around it.
                if (text.codeAfter(line) == caret.indentationEnd()) {
                    moved.tailMap(old).clear();
                    moved.put(old, column);
                }
            }
            if (column != Indenter.KEEP) indentLineTo(lisp, column);
        });
    }

    private static long nearest(List<Long> choices, long column) {
        return Collections.min(choices, Comparator.comparingLong(choice -> Math.abs(choice - column)));
    }

    /** Return t if the character just TYPED completes something that changes the line's indentation. */
    @Defun("language--electric-p")
    Object isElectric(Object typed) {
        if (typed.equals((long) '\n')) return carryIndentationDown() ? lisp.intern("no-indent") : NIL;
        String regexp = languages.current().electric;
        if (regexp.isEmpty()) return NIL;
        Match match = text.matchAt(caret.indentationEnd(), regexp);
        boolean completes = match != null
                && match.end() == caret.point()
                && !text.state(caret.lineStart()).inString();
        // That variable keeps RET from touching the old line, but a closer must still find its place.
        if (completes && lisp.isTrue("electric-indent-inhibit")) LanguageIndentation_Calls.languageIndentLine(lisp);
        return bool(completes);
    }

    /** Where indentation carries meaning, RET in front of a line's text must leave that text at its depth. */
    private boolean carryIndentationDown() {
        long above = text.lineOf(caret.lineStart() - 1);
        if (!lisp.isTrue("electric-indent-inhibit") || !text.isBlank(above) || text.isBlank(caret.lineStart()))
            return false;
        String blanks = caret.buffer().text(above, caret.lineStart() - 1);
        caret.delete(above, caret.lineStart() - 1);
        caret.insert(blanks);
        return true;
    }

    /** Move the line out to the next depth that it could have. */
    @Command("*")
    void languageDedentLine() {
        long now = lineColumns.indentation();
        long column = 0;
        for (long choice : place(caret.lineStart()).choices()) if (choice < now) column = Math.max(column, choice);
        lines.indentKeepingPlace(column);
    }

    /** At the end of the indentation, move the line out by a level. Elsewhere delete COUNT characters, or the region. */
    @Command(value = "*p", properties = "delete-selection supersede")
    void languageDedentOrDelete(long count) {
        boolean dedents =
                count == 1 && !caret.atLineStart() && caret.point() == caret.indentationEnd() && !useRegionP(lisp);
        if (dedents && place(caret.lineStart()).choices().size() > 1)
            LanguageIndentation_Calls.languageDedentLine(lisp);
        else backwardDeleteCharUntabify(lisp, count);
    }
}
