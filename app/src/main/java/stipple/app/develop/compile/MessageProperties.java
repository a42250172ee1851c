package stipple.app.develop.compile;

import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.lisp.builtin.ArrayFunctions_Calls.aref;
import static stipple.core.lisp.builtin.ArrayFunctions_Calls.record;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toInt;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Gives messages their faces, links and `compilation-message' properties, as they come into view or are asked for. */
@Feature("compile")
final class MessageProperties {
    /** The file names in error messages. */
    @Defface("((t :inherit error))")
    static final String ERROR_FACE = "compilation-error";

    /** The file names in warnings. */
    @Defface("((t :inherit warning))")
    static final String WARNING_FACE = "compilation-warning";

    /** The file names in other messages. */
    @Defface("((t :inherit success))")
    static final String INFO_FACE = "compilation-info";

    /** The line numbers in messages. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String LINE_FACE = "compilation-line-number";

    /** The column numbers in messages. */
    @Defface("((t :inherit font-lock-doc-face))")
    static final String COLUMN_FACE = "compilation-column-number";

    /** The face for the file in an error. */
    @Defvar("compilation-error")
    static final String ERROR_LOOK = "compilation-error-face";

    /** The face for the file in a warning. */
    @Defvar("compilation-warning")
    static final String WARNING_LOOK = "compilation-warning-face";

    /** The face for the file in any other message. */
    @Defvar("compilation-info")
    static final String INFO_LOOK = "compilation-info-face";

    /** The face for line numbers. */
    @Defvar("compilation-line-number")
    static final String LINE_LOOK = "compilation-line-face";

    /** The face for column numbers. */
    @Defvar("compilation-column-number")
    static final String COLUMN_LOOK = "compilation-column-face";

    /** The face for the whole of a message's place. */
    @Defvar("underline")
    static final String MESSAGE_LOOK = "compilation-message-face";

    /** The face for a directory that make enters. */
    @Defvar("font-lock-function-name-face")
    static final String ENTER_DIRECTORY_LOOK = "compilation-enter-directory-face";

    /** The face for a directory that make leaves. */
    @Defvar("font-lock-builtin-face")
    static final String LEAVE_DIRECTORY_LOOK = "compilation-leave-directory-face";

    /** The keys on a message itself. */
    @Defmap(keys = {"RET = compile-goto-error", "<mouse-2> = compile-goto-error", "<follow-link> = mouse-face"})
    static final String BUTTON_MAP = "compilation-button-map";

    private static final String PROPERTY = "compilation-message";
    private static final List<String> SEVERITY_LOOKS = List.of(INFO_LOOK, WARNING_LOOK, ERROR_LOOK);

    private final Lisp lisp;
    private final Buffers buffers;
    private final EditPath editPath;
    private final MatchData matchData;
    private final Diagnostics diagnostics;

    MessageProperties(Lisp lisp, Buffers buffers, EditPath editPath, MatchData matchData, Diagnostics diagnostics) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.editPath = editPath;
        this.matchData = matchData;
        this.diagnostics = diagnostics;
    }

    /** Give faces and links to the messages on the lines from START to END. */
    @Defun("compilation--highlight")
    void highlight(long start, long end) {
        MessageProperties_Calls.compilationParseErrors(lisp, start, end);
    }

    /** Give their text properties to the messages on the lines from START to END. RULES replace `compilation-error-regexp-alist'. */
    @Defun
    void compilationParseErrors(long start, long end, Object... rules) {
        Buffer buffer = buffers.current();
        Diagnostics.Reader reader = rules.length == 0 ? diagnostics.in(buffer) : diagnostics.in(buffer, list(rules));
        reader.forEach(buffer.lineStart(buffer.clamp(start)), buffer.clamp(end), message -> {
            decorate(message);
            reader.references(message).forEach(this::decorate);
        });
    }

    /** See that the messages before LIMIT have their text properties. */
    @Defun("compilation--ensure-parse")
    void ensureParse(long limit) {
        MessageProperties_Calls.compilationParseErrors(lisp, buffers.current().begin(), limit);
    }

    /** Like `next-single-property-change' for POSITION, PROPERTY, OBJECT and LIMIT, but sees messages that have not been shown yet. */
    @Defun
    Object compilationNextSinglePropertyChange(long position, Object property, @Opt Object object, Object limit) {
        if (!(object instanceof LispString)) {
            try (Restore current = buffers.select(object == NIL ? buffers.current() : buffers.resolveLive(object))) {
                Buffer buffer = buffers.current();
                long from = buffer.clamp(position);
                Diagnostic next = diagnostics.in(buffer).beyond(from, true, any -> true);
                highlight(
                        from, next == null ? buffer.lineEnd(from) : next.match().end());
            }
        }
        return toLisp(nextSinglePropertyChange(lisp, position, property, object, limit));
    }

    /** Returns the value that its `compilation-message' property then has. */
    Object decorate(Diagnostic message) {
        Buffer buffer = buffers.current();
        Match match = message.match();
        DiagnosticPattern pattern = message.pattern();
        Object described = describe(message);
        try (Restore silent = editPath.silently(buffer)) {
            Object link = lisp.value(MESSAGE_LOOK);
            put(message.linkStart(), message.linkEnd(), "font-lock-face", link);
            int file = pattern.group(DiagnosticPattern.FILE);
            paint(match, file, SEVERITY_LOOKS.get(message.severity()));
            if (DiagnosticPattern.has(match, file) && buffer.charAfter(match.end(file)) == 0)
                put(match.end(file), match.end(file) + 1, "display", LispString.of(":"));
            paint(match, pattern.group(DiagnosticPattern.LINE), LINE_LOOK);
            paint(match, pattern.endGroup(DiagnosticPattern.LINE), LINE_LOOK);
            paint(match, pattern.group(DiagnosticPattern.COLUMN), COLUMN_LOOK);
            paint(match, pattern.endGroup(DiagnosticPattern.COLUMN), COLUMN_LOOK);
            for (Object highlight : pattern.highlights()) apply(match, highlight);
            put(message.linkStart(), message.linkEnd(), "mouse-face", lisp.intern("highlight"));
            put(message.linkStart(), message.linkEnd(), "keymap", lisp.value(BUTTON_MAP));
            put(message.linkStart(), message.linkEnd(), PROPERTY, described);
            if (lisp.isTrue(GrepMode.LISTS_HITS)) markWhatGrepColoured(match.end());
        }
        return described;
    }

    private void markWhatGrepColoured(long from) {
        Buffer buffer = buffers.current();
        Symbol face = lisp.intern("font-lock-face");
        Object look = lisp.value(GrepMode.MATCH_LOOK);
        buffer.changeProperties(
                from,
                Math.min(buffer.lineEnd(from), from + Diagnostics.LONGEST_PREFIX),
                plist -> Plists.get(plist, face) == NIL ? plist : Plists.with(plist, face, look));
    }

    private void apply(Match match, Object highlight) {
        int group = toInt(car(highlight));
        if (group != 0 && !DiagnosticPattern.has(match, group)) return;
        Object face;
        try (Restore data = matchData.preserve()) {
            matchData.set(match, buffers.current());
            face = lisp.eval(cadr(highlight));
        }
        if (isForm(face, "face")) {
            addTextProperties(lisp, match.start(group), match.end(group), cddr(face));
            face = cadr(face);
        }
        if (face != NIL) put(match.start(group), match.end(group), "font-lock-face", face);
        addTextProperties(lisp, match.start(group), match.end(group), cddr(highlight));
    }

    private void paint(Match match, int group, String variable) {
        if (DiagnosticPattern.has(match, group))
            put(
                    match.start(group),
                    match.end(group),
                    "font-lock-face",
                    lisp.isTrue(MESSAGE_LOOK)
                            ? list(lisp.value(variable), lisp.value(MESSAGE_LOOK))
                            : lisp.value(variable));
    }

    private void put(long from, long to, String property, Object value) {
        Symbol key = lisp.intern(property);
        buffers.current().changeProperties(from, to, plist -> Plists.with(plist, key, value));
    }

    private Object describe(Diagnostic message) {
        Object directory = toLisp(
                diagnostics.directoryNear(buffers.current(), message.match().start()));
        Object file = list(list(message.file(), directory), message.pattern().formats());
        boolean isRange = message.endLine() > 0 || message.endColumn() != Diagnostic.NO_COLUMN;
        return toLisp(record(
                lisp,
                lisp.intern("compilation--message"),
                place(file, message.line(), message.column()),
                message.severity(),
                isRange ? place(file, Math.max(message.line(), message.endLine()), message.endColumn()) : NIL,
                message.pattern().rule()));
    }

    private static Object place(Object file, long line, long column) {
        return list(column == Diagnostic.NO_COLUMN ? NIL : column, line == 0 ? NIL : line, file, NIL, NIL);
    }

    /** Return the place of MESSAGE, the value of a `compilation-message' property. */
    @Defun("compilation--message->loc")
    Object placeOf(Object message) {
        return toLisp(aref(lisp, message, 1));
    }

    /** Return the severity, from 0 to 2, of MESSAGE, the value of a `compilation-message' property. */
    @Defun("compilation--message->type")
    Object severityOf(Object message) {
        return toLisp(aref(lisp, message, 2));
    }

    /** Return the end of the range, or nil, of MESSAGE, the value of a `compilation-message' property. */
    @Defun("compilation--message->end-loc")
    Object endOf(Object message) {
        return toLisp(aref(lisp, message, 3));
    }

    /** Return the column of a message's PLACE, or nil. */
    @Defun("compilation--loc->col")
    static Object columnOf(Object place) {
        return nth(0, place);
    }

    /** Return the line of a message's PLACE, or nil. */
    @Defun("compilation--loc->line")
    static Object lineOf(Object place) {
        return nth(1, place);
    }

    /** Return what describes the file of a message's PLACE. */
    @Defun("compilation--loc->file-struct")
    static Object fileOf(Object place) {
        return nth(2, place);
    }

    /** Return the list of the name and the directory of a message's FILE. */
    @Defun("compilation--file-struct->file-spec")
    static Object nameOf(Object file) {
        return nth(0, file);
    }

    /** Return the formats for the name of a message's FILE. */
    @Defun("compilation--file-struct->formats")
    static Object formatsOf(Object file) {
        return nth(1, file);
    }
}
