package stipple.app.develop.compile;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.regex.Regex;

/**
 * Recognises the messages in a buffer of output. Lines are read when they are shown or moved over, and nothing is kept
 * for them, so a million messages cost no more memory than their text.
 */
final class Diagnostics {
    /**
     * The kinds of message to recognise; the first that matches a line counts. Each is a name from
     * `compilation-error-regexp-alist-alist', or (REGEXP FILE LINE COLUMN TYPE). FILE, LINE and COLUMN are numbers of
     * groups. TYPE is 2 or nil for an error, 1 for a warning, 0 for information, or a pair of the groups that make it
     * a warning and information. Only lines with a digit in them are tried.
     */
    @Defvar("(gmake gcc-include maven python-tracebacks-and-caml java rustc bash gnu)")
    static final String PATTERNS = "compilation-error-regexp-alist";

    /** A file's name is never this far into a line. */
    static final int LONGEST_PREFIX = 2000;

    private static final String DIRECTORY_CHANGE = "\\(?:Entering\\|Leavin\\(g\\)\\) directory [`'‘]\\(.+\\)['’]$";

    private static final String REFERENCE = "\\<at \\(?:\\([^ :\n]+\\.[a-z]+\\):\\|line \\)\\([0-9]+\\)";

    /** A space and digits before a colon are a time of day, and no part of a name. */
    private static final String FILE = "\\([0-9]*[^0-9\n\t :[]\\(?:[^:\n ]\\| [0-9]*[^-:\n 0-9]\\)*\\)";

    private final Lisp lisp;
    private final Search search;

    /** Reads one buffer with the patterns that it has now. */
    final class Reader {
        private final Buffer buffer;
        private final List<DiagnosticPattern> patterns = new ArrayList<>();
        private final long first;

        private Reader(Buffer buffer) {
            this.buffer = buffer;
            Marker start = CompilationState.of(buffer).outputStart;
            first = start.isSet() ? start.position() : 1;
            for (Object entry : toArray(buffer.value(PATTERNS))) {
                Object definition = entry instanceof Symbol
                        ? cdr(assq(entry, lisp.value("compilation-error-regexp-alist-alist")))
                        : entry;
                if (definition != NIL) patterns.add(DiagnosticPattern.of(definition, search));
            }
        }

        /** The message on the line that starts at the position, if any. */
        @Nullable
        Diagnostic onLine(long start) {
            long end = start;
            boolean hasDigit = false;
            for (int c; end < start + LONGEST_PREFIX && (c = buffer.charAfter(end)) != '\n' && c >= 0; end++)
                hasDigit |= c >= '0' && c <= '9';
            if (!hasDigit || start < first) return null;
            for (DiagnosticPattern pattern : patterns) {
                Match match = search.forward(buffer, pattern.regex(), start, end);
                if (match != null && DiagnosticPattern.has(match, pattern.fileGroup()))
                    return pattern.read(buffer, match, "");
            }
            return null;
        }

        /** The further places that a message mentions, as GNAT's do: "declared at line 12", "at a-textio.ads:264". */
        List<Diagnostic> references(Diagnostic message) {
            if (buffer.isTrue(GrepCommands.LISTS_HITS)) return List.of();
            DiagnosticPattern pattern = new DiagnosticPattern(search.regexp(REFERENCE, false), 1, 2, 0, 0L);
            long from = message.match().end();
            long end = Math.min(buffer.lineEnd(from), from + LONGEST_PREFIX);
            List<Diagnostic> found = new ArrayList<>();
            for (Match match; (match = search.forward(buffer, pattern.regex(), from, end)) != null; from = match.end())
                found.add(pattern.read(buffer, match, message.file()));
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

    Diagnostics(Lisp lisp, Search search) {
        this.lisp = lisp;
        this.search = search;
    }

    Reader in(Buffer buffer) {
        return new Reader(buffer);
    }

    /** The named kinds of message for `compilation-error-regexp-alist'. The kind gnu covers GCC, javac and GNAT. */
    @Defvar
    Object compilationErrorRegexpAlistAlist() {
        return list(
                entry(
                        "gmake",
                        "^[^ \n]*make\\(?:\\[[0-9]+\\]\\)?: \\(?:\\*\\*\\* \\)?\\[\\([^]:\n]+\\):\\([0-9]+\\):",
                        "1 2 nil 0"),
                entry(
                        "gcc-include",
                        "^\\(?:In file included\\| +\\| +inlined\\) from \\([^:\n]+\\):\\([0-9]+\\)\\(?::\\([0-9]+\\)\\)?[:,]$",
                        "1 2 3 0"),
                entry(
                        "maven",
                        "^\\[\\(?:ERROR\\|\\(WARN\\(?:ING\\)?\\)\\|\\(INFO\\)\\)\\] \\([^ \n][^:\n]*\\):\\[\\([0-9]+\\)\\(?:,\\([0-9]+\\)\\)?\\]",
                        "3 4 5 (1 . 2)"),
                entry(
                        "python-tracebacks-and-caml",
                        "^[ \t|]*File \"\\([^<\"\n][^\"\n]*\\)\", lines? \\([0-9]+\\)",
                        "1 2"),
                entry("java", "^[ \t]+at [^ (\n]+(\\([^:()\n]+\\):\\([0-9]+\\))", "1 2 nil 0"),
                entry("rustc", "^ *--> \\([^:\n]+\\):\\([0-9]+\\):\\([0-9]+\\)", "1 2 3"),
                entry("bash", "^\\([^: \n\t]+\\): line \\([0-9]+\\):", "1 2"),
                entry(
                        "gnu",
                        "^\\(?:[[:alpha:]][-[:alnum:]]+: \\)?" + FILE
                                + ":\\([0-9]+\\)\\(?:[.:]\\([0-9]+\\)\\)?\\(?:-[0-9.]+\\)?:"
                                + "\\(?: *\\(\\w*[Ww]arning\\|(style)\\)\\| *\\([Nn]ote\\|[Ii]nfo\\|required from\\|in instantiation\\)\\|[^0-9\n]\\|$\\)",
                        "1 2 3 (4 . 5)"));
    }

    private Object entry(String name, String regexp, String groups) {
        return cons(lisp.intern(name), cons(LispString.of(regexp), lisp.read("(" + groups + ")")));
    }

    /** The directory that make had entered when it wrote the text at the position, or else the buffer's own. */
    String directoryAt(Buffer buffer, long position) {
        String base = toText(buffer.value(Buffers.DEFAULT_DIRECTORY));
        Regex change = search.regexp(DIRECTORY_CHANGE, false);
        int left = 0;
        for (Match match = search.backward(buffer, change, position, buffer.begin());
                match != null;
                match = search.backward(buffer, change, match.start(), buffer.begin())) {
            if (match.has(1)) left++;
            else if (left-- == 0) return expandFileName(lisp, buffer.text(match.start(2), match.end(2)), base);
        }
        return base;
    }
}
