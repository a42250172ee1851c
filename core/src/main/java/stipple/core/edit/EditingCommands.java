package stipple.core.edit;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;
import static stipple.core.lisp.Values.isSymbol;
import static stipple.core.lisp.Values.toInt;
import static stipple.core.lisp.Values.toLispString;
import static stipple.core.lisp.Values.toLong;
import static stipple.core.lisp.Values.toText;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marker;
import stipple.core.buffer.primitives.Columns;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.lisp.Cons;
import stipple.core.lisp.Conversions;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.lisp.LispString;
import stipple.core.lisp.Restore;

/** What a topic of editing commands starts from: the current buffer, and short words for moving about in it. */
public abstract class EditingCommands {
    protected static final String BLANKS = " \t";
    protected static final String WHITESPACE = " \t\n";

    protected final Lisp lisp;
    protected final Buffers buffers;

    protected EditingCommands(Lisp lisp) {
        this.lisp = lisp;
        buffers = lisp.service(Buffers.class);
    }

    protected final Buffer buffer() {
        return buffers.current();
    }

    protected final long point() {
        return buffer().point();
    }

    protected final long pointMin() {
        return buffer().begin();
    }

    protected final long pointMax() {
        return buffer().end();
    }

    /** Nearly every loop over text moves point, so this is where they heed C-g. */
    protected final void goTo(long position) {
        buffer().setPoint(position);
        lisp.pollQuit();
    }

    protected final int charAfter() {
        return buffer().charAfter(point());
    }

    protected final int charBefore() {
        return buffer().charBefore(point());
    }

    protected final boolean atBufferStart() {
        return point() == pointMin();
    }

    protected final boolean atBufferEnd() {
        return point() == pointMax();
    }

    protected final boolean atLineStart() {
        return atBufferStart() || charBefore() == '\n';
    }

    protected final boolean atLineEnd() {
        return atBufferEnd() || charAfter() == '\n';
    }

    protected final long lineStart() {
        return buffer().lineStart(point());
    }

    protected final long lineEnd() {
        return buffer().lineEnd(point());
    }

    protected final void insert(String text) {
        buffer().insert(text);
    }

    protected final void delete(long from, long to) {
        buffer().delete(from, to);
    }

    /** Inserts text that takes on the properties of the text around it. */
    protected final void insertInheriting(Object text) {
        if (buffer().contents().properties().isPlain()) buffer().insert(toLispString(Conversions.toLisp(text)));
        else lisp.call("insert-and-inherit", text);
    }

    /** Goes to the start of the line so many lines down, or as far as there is text. */
    protected final void forwardLine(long lines) {
        goTo(buffer().lineStart(point(), lines));
    }

    /** Moves by characters, and signals an error on meeting an end of the buffer. */
    protected final void forwardChar(long count) {
        lisp.call("forward-char", count);
    }

    /** The end of the run of these characters that starts at the position. */
    protected final long skipForward(long position, String characters) {
        long at = position;
        while (isOneOf(buffer().charAfter(at), characters)) at++;
        return at;
    }

    /** The start of the run of these characters that ends at the position. */
    protected final long skipBackward(long position, String characters) {
        long at = position;
        while (isOneOf(buffer().charBefore(at), characters)) at--;
        return at;
    }

    protected static boolean isOneOf(int c, String characters) {
        return c >= 0 && characters.indexOf(c) >= 0;
    }

    /** Where the text of point's line begins, after its indentation. */
    protected final long indentationEnd() {
        return skipForward(lineStart(), BLANKS);
    }

    /** Whether only spaces and tabs lie between the position and the end of its line. */
    protected final boolean isBlankToLineEnd(long position) {
        int next = buffer().charAfter(skipForward(position, BLANKS));
        return next == '\n' || next < 0;
    }

    protected final long column() {
        return columnAt(point());
    }

    protected final long columnAt(long position) {
        return lisp.service(Columns.class).columnAt(buffer(), position);
    }

    protected final long indentation() {
        return columnAt(indentationEnd());
    }

    /** Returns the column reached. */
    protected final long moveToColumn(long column) {
        return toLong(lisp.call("move-to-column", Math.max(0, column)));
    }

    /** Reaches the column by splitting a tab or lengthening the line, if need be. */
    protected final long forceToColumn(long column) {
        return toLong(lisp.call("move-to-column", Math.max(0, column), T));
    }

    protected final void indentTo(long column) {
        lisp.call("indent-to", column);
    }

    protected final boolean lookingAt(Object regexp) {
        return lisp.call("looking-at", regexp) != NIL;
    }

    /** Moves to the end of the next match that ends by the limit, if there is one. */
    protected final boolean searchForward(Object regexp, long limit) {
        return limit >= point() && lisp.call("re-search-forward", regexp, limit, T) != NIL;
    }

    protected final boolean searchBackward(Object regexp, long limit) {
        return limit <= point() && lisp.call("re-search-backward", regexp, limit, T) != NIL;
    }

    protected final boolean matches(Object regexp, Object text) {
        return lisp.call("string-match", regexp, text) != NIL;
    }

    protected final boolean matched(int group) {
        return lisp.call("match-beginning", group) != NIL;
    }

    protected final long matchStart(int group) {
        return toLong(lisp.call("match-beginning", group));
    }

    protected final long matchEnd(int group) {
        return toLong(lisp.call("match-end", group));
    }

    protected final String regexpQuote(String text) {
        return toText(lisp.call("regexp-quote", text));
    }

    /** The letter of the character's syntax class, such as w; 0 for no character. */
    protected final int syntaxOf(int c) {
        return c < 0 ? 0 : toInt(lisp.call("char-syntax", c));
    }

    protected final Marker markerAt(long position) {
        return new Marker(buffer(), position, false);
    }

    /** A marker that stays after text inserted at it. */
    protected final Marker advancingMarkerAt(long position) {
        return new Marker(buffer(), position, true);
    }

    /** The end of a loop that edits: a marker that point can reach, even if the position is outside the narrowing. */
    protected final Marker limitAt(long position, boolean advances) {
        return new Marker(buffer(), buffer().clamp(position), advances);
    }

    /** Moves so many times, or until the motion gets no further. */
    protected final void repeatMotion(long count, Runnable motion) {
        for (long left = count, before = 0; left > 0 && point() != before; left--) {
            lisp.pollQuit();
            before = point();
            motion.run();
        }
    }

    /** Where a motion would leave point. */
    protected final long positionAfter(Runnable motion) {
        long origin = point();
        try {
            motion.run();
            return point();
        } finally {
            goTo(origin);
        }
    }

    /** Runs the action, which may edit, and then puts point back by the same text. */
    protected final void keepingPoint(Runnable action) {
        try (Restore excursion = buffers.saveExcursion()) {
            action.run();
        }
    }

    /** Runs the action with the buffer narrowed. */
    protected final void narrowedTo(long from, long to, Runnable action) {
        try (Restore restriction = buffers.saveRestriction()) {
            buffer().narrow(from, to);
            action.run();
        }
    }

    /** Runs the action, and says whether it ended without signalling this condition. */
    protected final boolean succeeds(String condition, Runnable action) {
        try {
            action.run();
            return true;
        } catch (LispError error) {
            if (!error.is(lisp, condition)) throw error;
            return false;
        }
    }

    protected final boolean lastCommandWas(String command) {
        return isSymbol(lisp.value("last-command"), command);
    }

    protected final boolean isRepeatedCommand() {
        return lisp.value("last-command") == lisp.value("this-command");
    }

    protected final void setThisCommand(String command) {
        lisp.set("this-command", lisp.intern(command));
    }

    /** The number that a raw prefix argument stands for. */
    protected static long numeric(Object prefix) {
        if (prefix instanceof Cons presses) return toLong(presses.car);
        if (prefix instanceof Long number) return number;
        return isSymbol(prefix, "-") ? -1 : 1;
    }

    /** The prefix argument of the command that is running. */
    protected final Object prefix() {
        return lisp.value("current-prefix-arg");
    }

    protected final void checkWritable() {
        if (lisp.isTrue(EditPath.READ_ONLY) && !lisp.isTrue(EditPath.INHIBIT_READ_ONLY))
            throw LispError.signal("buffer-read-only", buffer());
    }

    /** The text so many times over; nothing for a count below 1. */
    protected static String repeat(String text, long count) {
        return text.repeat(LispString.checkLength(Math.max(0, count)));
    }

    /** Such as "1 line" and "2 lines". */
    protected static String plural(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    protected final long countLines(long start, long end) {
        return toLong(lisp.call("count-lines", start, end));
    }

    /** Brings point back into the field that a motion started in, so that it does not enter a prompt. */
    protected final void stayInField(long origin) {
        if (!buffer().contents().properties().isPlain()) lisp.call("constrain-to-field", NIL, origin, T);
    }

    /** Runs the action at the start position, and at the start of each later line before the end. Point stays. */
    protected final void forEachLine(long start, long end, Runnable action) {
        Marker limit = limitAt(end, false);
        keepingPoint(() -> {
            for (goTo(start); point() < buffer().clamp(limit.position()); forwardLine(1)) action.run();
        });
        limit.clear();
    }

    /** Shows the text in another window, in a read-only buffer of this name. */
    protected final void showReport(String bufferName, String text) {
        Buffer report = buffers.getOrCreate(bufferName);
        try (Restore current = buffers.select(report);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            lisp.call(lisp.isFunction(lisp.intern("help-mode")) ? "help-mode" : "special-mode");
            report.widen();
            report.replace(1, report.end(), text);
            report.setPoint(1);
            report.contents().setModified(false);
        }
        lisp.call("display-buffer", report);
    }

    protected final ParseState stateAt(long position) {
        return lisp.service(Parsing.class).stateAt(position);
    }

    protected final boolean inStringOrComment(long position) {
        ParseState state = stateAt(position);
        return state.inString() || state.inComment();
    }
}
