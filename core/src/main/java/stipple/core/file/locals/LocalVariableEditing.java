package stipple.core.file.locals;

import static stipple.core.buffer.search.RegexpText_Calls.regexpQuote;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.builtin.ReadFunctions_Calls.readFromString;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.Prompts;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.regex.Regex;
import stipple.core.text.Rope;

/** Adds and removes the settings that a file makes for itself. */
@Feature("files-x")
@Provides
final class LocalVariableEditing {
    private static final String MARK = "-*-";
    private static final String HEADING = "Local Variables:";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;
    private final Prompts prompts;

    /** A list of settings: what surrounds each of its lines, and where the first and the End: line start. */
    private record Listing(String prefix, String suffix, long first, long end) {}

    LocalVariableEditing(Lisp lisp, Buffers buffers, Search search, Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
        this.prompts = prompts;
    }

    /** Give VARIABLE this VALUE in the list of local variables at the end of the buffer, which is made if need be. INTERACTIVE says when that takes effect. */
    @Command(value = "*", reader = "readSetting")
    void addFileLocalVariable(Symbol variable, Object value, @Opt boolean interactive) {
        editing(interactive, buffer -> {
            Listing listing = listing();
            String entry = entry(variable, value);
            if (listing == null) {
                buffer.setPoint(buffer.end());
                buffer.insert("\n" + commented(HEADING) + commented(entry) + commented("End:"));
            } else {
                long place = isRepeatable(variable) ? listing.end() : remove(listing, variable);
                buffer.replace(place, place, listing.prefix() + entry + listing.suffix() + "\n");
            }
        });
    }

    /** Take VARIABLE out of the list of local variables at the end of the buffer. INTERACTIVE says when that takes effect. */
    @Command("*SDelete file-local variable: \np")
    void deleteFileLocalVariable(Symbol variable, @Opt boolean interactive) {
        editing(interactive, unused -> {
            Listing listing = listing();
            if (listing != null) remove(listing, variable);
        });
    }

    /** Give VARIABLE this VALUE on the buffer's -*- line, which is made if need be. INTERACTIVE says when that takes effect. */
    @Command(value = "*", reader = "readSetting")
    void addFileLocalVariablePropLine(Symbol variable, Object value, @Opt boolean interactive) {
        editing(interactive, buffer -> {
            List<Cons> settings = LocalSettings.atStart(lisp, buffer.rope());
            Cons old = isRepeatable(variable)
                    ? null
                    : settings.stream()
                            .filter(each -> each.car == variable)
                            .findFirst()
                            .orElse(null);
            if (old == null) settings.add(cons(variable, value));
            else old.cdr = value;
            writeFirstLine(settings);
        });
    }

    /** Take VARIABLE off the buffer's -*- line. INTERACTIVE says when that takes effect. */
    @Command("*SDelete -*- file-local variable: \np")
    void deleteFileLocalVariablePropLine(Symbol variable, @Opt boolean interactive) {
        editing(interactive, buffer -> {
            List<Cons> settings = LocalSettings.atStart(lisp, buffer.rope());
            if (settings.removeIf(each -> each.car == variable)) writeFirstLine(settings);
        });
    }

    List<Object> readSetting() {
        String name = toText(
                prompts.completingRead("Add file-local variable: ", lisp.value("obarray"), lisp.intern("boundp")));
        if (name.isEmpty()) throw LispError.userError("No variable was given");
        return List.of(lisp.intern(name), prompts.readMinibuffer("Add " + name + " with value: "), true);
    }

    private void editing(boolean interactive, Consumer<Buffer> change) {
        Rope before = buffers.current().rope();
        try (Restore point = buffers.saveExcursion();
                Restore narrowing = buffers.saveRestriction()) {
            buffers.current().widen();
            change.accept(buffers.current());
        }
        if (interactive && buffers.current().rope() != before)
            lisp.message("The change takes effect when the file is next visited, or after M-x normal-mode");
    }

    private @Nullable Listing listing() {
        Buffer buffer = buffers.current();
        long from = Math.max(1, buffer.end() - LocalSettings.REACH);
        Match page = search.backward(buffer, search.literal("\n\f", false), buffer.end(), from);
        Match heading =
                search.forward(buffer, search.literal(HEADING, true), page == null ? from : page.end(), buffer.end());
        if (heading == null) return null;
        long headingEnd = buffer.lineEnd(heading.end());
        String prefix = buffer.text(buffer.lineStart(heading.start()), heading.start());
        Match end = search.forward(buffer, lineWith(prefix, "End"), headingEnd, buffer.end());
        if (end == null) throw LispError.userError("The list of local variables has no End: line");
        return new Listing(prefix, buffer.text(heading.end(), headingEnd), headingEnd + 1, end.start());
    }

    /** Returns where the variable was, or else the end of the list. A value may take several lines. */
    private long remove(Listing listing, Symbol variable) {
        Buffer buffer = buffers.current();
        long end = listing.end();
        long place = end;
        Regex start = lineWith(listing.prefix(), variable.name());
        for (Match match; (match = search.forward(buffer, start, listing.first(), end)) != null; ) {
            Object read = readFromString(lisp, withoutComments(listing, match.end(), end));
            long after = buffer.lineEnd(match.end() + toLong(cdr(read))) + 1;
            place = match.start();
            buffer.delete(place, after);
            end -= after - place;
        }
        return place;
    }

    /** The text with spaces in place of what surrounds its lines. */
    private String withoutComments(Listing listing, long from, long to) {
        return buffers.current()
                .text(from, to)
                .replace(
                        "\n" + listing.prefix(),
                        "\n" + " ".repeat(listing.prefix().length()))
                .replace(listing.suffix() + "\n", " ".repeat(listing.suffix().length()) + "\n");
    }

    private Regex lineWith(String prefix, String name) {
        return search.regexp(
                "^" + regexpQuote(lisp, prefix.stripTrailing()) + "[ \t]*" + regexpQuote(lisp, name) + "[ \t]*:", true);
    }

    private void writeFirstLine(List<Cons> settings) {
        Buffer buffer = buffers.current();
        StringBuilder line = new StringBuilder(MARK + " ");
        for (Cons setting : settings)
            line.append(entry(setting.car, setting.cdr)).append("; ");
        line.append(MARK);
        Match old = search.lookingAt(buffer, search.regexp("\\(?:#!.*\n\\)??[ \t\n]*.*?\\(-\\*-.*?-\\*-\\)", false), 1);
        if (old != null) {
            buffer.replace(old.start(1), old.end(1), line.toString());
            return;
        }
        boolean keepsFirst = search.lookingAt(buffer, search.regexp("#!\\|<\\?xml", false), 1) != null;
        String added = commented(line.toString());
        buffer.setPoint(keepsFirst ? buffer.lineEnd(1) : 1);
        buffer.insert(keepsFirst ? "\n" + added.stripTrailing() : added);
    }

    private String entry(Object variable, Object value) {
        try (Restore oneLine = lisp.bind("print-escape-newlines", T)) {
            return variable + ": " + prin1ToString(lisp, value);
        }
    }

    private static boolean isRepeatable(Symbol variable) {
        return isSymbol(variable, "mode") || isSymbol(variable, "eval");
    }

    private String commented(String text) {
        String start = lisp.value("comment-start") instanceof LispString given
                ? given.toString().strip()
                : ";";
        String end = lisp.value("comment-end") instanceof LispString given
                ? given.toString().strip()
                : "";
        return ((start.equals(";") ? ";;" : start) + " " + text + " " + end).stripTrailing() + "\n";
    }
}
