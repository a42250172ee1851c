package stipple.app.develop.compile;

import static stipple.core.buffer.search.StringSearches_Calls.replaceRegexpInString;
import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.regex.Regex;

/**
 * Recognises the messages in a buffer of output. Lines are read when they are shown or moved over, and nothing is kept
 * for them, so a million messages cost no more memory than their text.
 */
@Feature("compile")
final class Diagnostics {
    /**
     * The kinds of message to recognise; the first that matches a line counts. Each is a name from
     * `compilation-error-regexp-alist-alist', or (REGEXP FILE LINE COLUMN TYPE LINK FACES...). FILE, LINE and COLUMN are
     * numbers of groups, or functions that find the value from the match. A FILE of nil is that of the message before, and
     * (FILE FORMATS...) tries each format on the name. LINE and COLUMN may be pairs, for a range. TYPE is 2 or nil for an
     * error, 1 for a warning, 0 for information, or a pair of the groups that make it a warning and information. LINK is the
     * group that leads to the place. Each of FACES is (GROUP FACE PROPERTY VALUE...), where FACE is evaluated.
     */
    @Defvar(
            "(gmake gcc-include maven ant python-tracebacks-and-caml java valgrind node rustc bash cmake cmake-info msft typescript shellcheck go gnu php perl gdb)")
    static final String PATTERNS = "compilation-error-regexp-alist";

    /** A file's name is never this far into a line. */
    static final int LONGEST_PREFIX = 2000;

    /** Non-nil means that the patterns of messages match in any case. */
    @Defvar
    static final String FOLDS_CASE = "compilation-error-case-fold-search";

    /** A regexp for the lines that change the directory, then pairs of the group with its name and a group that matches on leaving it. */
    @Defvar("(\"\\\\(?:Entering\\\\|Leavin\\\\(g\\\\)\\\\) directory [`'‘]\\\\(.+\\\\)['’]$\" (2 . 1))")
    static final String DIRECTORY_MATCHER = "compilation-directory-matcher";

    /** Lists of a regexp and what replaces its match in the name of a message's file. With nil for that, it is no message. */
    @Defvar("((\"/bin/[a-z]*sh\\\\'\" nil))")
    static final String TRANSFORMS = "compilation-transform-file-match-alist";

    /** How many lines before point a message of several lines is looked for. */
    private static final int MOST_LINES = 20;

    private static final String REFERENCE = "\\<at \\(?:\\([^ :\n]+\\.[a-z]+\\):\\|line \\)\\([0-9]+\\)";

    private final Lisp lisp;
    private final Search search;
    private final Buffers buffers;
    private final MatchData matchData;

    /** Reads one buffer with the patterns that it has now. */
    final class Reader {
        private final Buffer buffer;
        private final List<DiagnosticPattern> patterns = new ArrayList<>();
        private final long first;

        /** The file that the messages up to a line have last named. */
        private @Nullable String lastFile;

        private long lastFileHoldsTo = -1;

        private Reader(Buffer buffer, Object entries) {
            this.buffer = buffer;
            Marker start = CompilationState.of(buffer).outputStart;
            first = start.isSet() ? start.position() : 1;
            for (Object entry : toArray(entries)) {
                Object definition = entry instanceof Symbol
                        ? cdr(assq(entry, buffer.value("compilation-error-regexp-alist-alist")))
                        : entry;
                if (definition != NIL)
                    patterns.add(DiagnosticPattern.of(
                            definition, entry instanceof Symbol ? entry : NIL, search, buffer.isTrue(FOLDS_CASE)));
            }
        }

        /** The message on the line that starts at the position, if any. */
        @Nullable
        Diagnostic onLine(long start) {
            return onLine(start, true);
        }

        /** The message whose text takes in the line of the position, if any. */
        @Nullable
        Diagnostic around(long position) {
            long line = buffer.lineStart(position);
            for (int back = 0; back < MOST_LINES; back++) {
                Diagnostic found = onLine(buffer.lineStart(line, -back));
                if (found != null) return back == 0 || found.match().end() > line ? found : null;
            }
            return null;
        }

        private @Nullable Diagnostic onLine(long start, boolean mayImplyFile) {
            long end = start;
            boolean hasDigit = false;
            for (int c; end < start + LONGEST_PREFIX && (c = buffer.charAfter(end)) != '\n' && c >= 0; end++)
                hasDigit |= c >= '0' && c <= '9';
            if (start < first) return null;
            for (DiagnosticPattern pattern : patterns) {
                if (!hasDigit && pattern.needsDigit()) continue;
                Match match = pattern.spansLines() && end < start + LONGEST_PREFIX
                        ? search.startingBetween(buffer, pattern.regex(), start, end)
                        : search.forward(buffer, pattern.regex(), start, end);
                if (match == null) continue;
                String file = fileOf(pattern, match);
                if (file == null && mayImplyFile) file = fileBefore(start);
                if (file != null) file = transformed(file);
                if (file != null) return read(pattern, match, file);
            }
            return null;
        }

        private @Nullable String fileOf(DiagnosticPattern pattern, Match match) {
            int group = pattern.group(DiagnosticPattern.FILE);
            if (DiagnosticPattern.has(match, group)) return buffer.text(match.start(group), match.end(group));
            Object answer = ask(pattern.part(DiagnosticPattern.FILE), match);
            if (!(answer instanceof Cons pair)) return answer == NIL ? null : toText(answer);
            if (pair.car == NIL) return null;
            Object directory = pair.cdr instanceof Cons rest ? rest.car : pair.cdr;
            return directory == NIL
                    ? toText(pair.car)
                    : expandFileNameWithin(lisp, toText(pair.car), toText(directory));
        }

        private @Nullable String fileBefore(long line) {
            String file = null;
            for (long at = line; file == null && at > buffer.begin(); at = buffer.lineStart(at - 1)) {
                lisp.pollQuit();
                if (at == lastFileHoldsTo) {
                    file = lastFile;
                    break;
                }
                Diagnostic earlier = onLine(buffer.lineStart(at - 1), false);
                if (earlier != null) file = earlier.file();
            }
            lastFile = file;
            lastFileHoldsTo = line;
            return file;
        }

        private @Nullable String transformed(String file) {
            for (Object rule : toArray(buffer.value(TRANSFORMS))) {
                if (!search.matches(toText(car(rule)), file, false)) continue;
                return cadr(rule) == NIL
                        ? null
                        : toText(toLisp(
                                replaceRegexpInString(lisp, toText(car(rule)), cadr(rule), LispString.of(file), true)));
            }
            return file;
        }

        private Diagnostic read(DiagnosticPattern pattern, Match match, String file) {
            return new Diagnostic(
                    match,
                    pattern,
                    file,
                    number(pattern, match, DiagnosticPattern.LINE, 0),
                    number(pattern, match, DiagnosticPattern.COLUMN, Diagnostic.NO_COLUMN),
                    DiagnosticPattern.number(buffer, match, pattern.endGroup(DiagnosticPattern.LINE), 0),
                    DiagnosticPattern.number(
                            buffer, match, pattern.endGroup(DiagnosticPattern.COLUMN), Diagnostic.NO_COLUMN),
                    pattern.severity(match));
        }

        private long number(DiagnosticPattern pattern, Match match, int part, long otherwise) {
            Object given = pattern.part(part);
            return ask(given instanceof Cons range && !lisp.isFunction(given) ? range.car : given, match)
                            instanceof Long answer
                    ? answer
                    : DiagnosticPattern.number(buffer, match, pattern.group(part), otherwise);
        }

        /** What a part of a pattern says of the match if it is a function, and else nil. */
        private Object ask(Object part, Match match) {
            if (part == NIL || part instanceof Long || !lisp.isFunction(part)) return NIL;
            try (Restore current = buffers.select(buffer);
                    Restore point = buffers.saveExcursion();
                    Restore data = matchData.preserve()) {
                buffer.setPoint(match.end());
                matchData.set(match, buffer);
                return lisp.funcall(part);
            }
        }

        /** The further places that a message mentions, as GNAT's do: "declared at line 12", "at a-textio.ads:264". */
        List<Diagnostic> references(Diagnostic message) {
            if (buffer.isTrue(GrepMode.LISTS_HITS)) return List.of();
            DiagnosticPattern pattern =
                    new DiagnosticPattern(search.regexp(REFERENCE, false), list(1, 2, NIL, 0), NIL, false);
            long from = message.match().end();
            long end = Math.min(buffer.lineEnd(from), from + LONGEST_PREFIX);
            List<Diagnostic> found = new ArrayList<>();
            for (Match match; (match = search.forward(buffer, pattern.regex(), from, end)) != null; from = match.end())
                found.add(read(pattern, match, Objects.requireNonNullElse(fileOf(pattern, match), message.file())));
            return found;
        }

        /** Gives the action each message on the lines that start from one line's start to before another position. */
        void forEach(long from, long to, Consumer<Diagnostic> action) {
            for (long at = from; at < to; at = buffer.lineEnd(at) + 1) {
                lisp.pollQuit();
                Diagnostic found = onLine(at);
                if (found != null) action.accept(found);
            }
        }

        /** The nearest wanted message on a line after that of the position, or before it. */
        @Nullable
        Diagnostic beyond(long position, boolean forward, Predicate<Diagnostic> wanted) {
            long at = buffer.lineStart(position);
            while (forward ? buffer.lineEnd(at) < buffer.end() : at > buffer.begin()) {
                lisp.pollQuit();
                at = forward ? buffer.lineEnd(at) + 1 : buffer.lineStart(at - 1);
                Diagnostic found = onLine(at);
                if (found != null && wanted.test(found)) return found;
            }
            return null;
        }
    }

    Diagnostics(Lisp lisp, Search search, Buffers buffers, MatchData matchData) {
        this.buffers = buffers;
        this.matchData = matchData;
        this.lisp = lisp;
        this.search = search;
    }

    Reader in(Buffer buffer) {
        return in(buffer, buffer.value(PATTERNS));
    }

    Reader in(Buffer buffer, Object entries) {
        return new Reader(buffer, entries);
    }

    /** The directory that make had entered when it wrote the text at the position, as it named it; null if none. */
    @Nullable
    String directoryAt(Buffer buffer, long position) {
        if (!(buffer.value(DIRECTORY_MATCHER) instanceof Cons matcher)) return null;
        Regex change = search.regexp(toText(matcher.car), false);
        int left = 0;
        for (Match match = search.backward(buffer, change, position, buffer.begin());
                match != null && !match.isEmpty();
                match = search.backward(buffer, change, match.start(), buffer.begin())) {
            for (Object groups : toArray(matcher.cdr)) {
                int name = toInt(car(groups));
                if (!DiagnosticPattern.has(match, name)) continue;
                if (cdr(groups) instanceof Long leaving && DiagnosticPattern.has(match, leaving.intValue())) left++;
                else if (left-- == 0) return buffer.text(match.start(name), match.end(name));
            }
        }
        return null;
    }

    /** As {@link #directoryAt}, but reads only the text since the last such question, if that changes nothing. */
    @Nullable
    String directoryNear(Buffer buffer, long position) {
        if (!(buffer.value(DIRECTORY_MATCHER) instanceof Cons matcher)) return null;
        CompilationState state = CompilationState.of(buffer);
        long known =
                state.directoryKnown.isSet() ? buffer.lineStart(buffer.clamp(state.directoryKnown.position())) : -1;
        if (known < 0
                || search.forward(
                                buffer,
                                search.regexp(toText(matcher.car), false),
                                Math.min(known, position),
                                Math.max(known, position))
                        != null) state.directory = directoryAt(buffer, position);
        state.directoryKnown.set(buffer, position);
        return state.directory;
    }
}
