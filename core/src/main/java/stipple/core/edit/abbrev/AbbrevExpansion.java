package stipple.core.edit.abbrev;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.toLispString;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispString;
import stipple.core.lisp.Symbol;

/** Expanding abbrevs in the buffer. */
final class AbbrevExpansion extends EditingCommands {
    /** The symbol of the abbrev that was expanded last. */
    @Defvar
    static final String LAST = "last-abbrev";
    /** The text that the last expansion replaced. */
    @Defvar
    static final String LAST_TEXT = "last-abbrev-text";
    /** Where the last expansion starts. */
    @Defvar("0")
    static final String LAST_LOCATION = "last-abbrev-location";

    /** Non-nil expands an abbrev typed in capitals to all capitals, even if the expansion has several words. */
    @Defvar
    static final String ALL_CAPS = "abbrev-all-caps";

    private record Expanded(Marker start, Marker end, String abbrev) {}

    private final AbbrevTables tables;
    private Marker prefixEnd = new Marker();
    private @Nullable Expanded last;

    AbbrevExpansion(Lisp lisp, AbbrevTables tables) {
        super(lisp);
        this.tables = tables;
    }

    /** Expand an abbrev whenever a space or punctuation is typed after it. */
    @MinorMode(lighter = " Abbrev")
    void abbrevMode(boolean on) {
        if (on) lisp.service(AbbrevFiles.class).readOnce();
    }

    /** Expand the abbrev before point, if there is one, and return its symbol. */
    @Command(keys = {"C-x a e", "C-x a '", "C-x '"})
    @Nullable
    Symbol expandAbbrev() {
        lisp.service(AbbrevFiles.class).readOnce();
        long start = positionAfter(() -> lisp.call("backward-word"));
        if (prefixEnd.buffer() == buffer() && prefixEnd.position() < point()) {
            start = buffer().clamp(prefixEnd.position());
            if (buffer().charAfter(start) == '-') delete(start, start + 1);
        }
        prefixEnd.clear();
        long from = start;
        long end = Math.min(point(), positionAfter(() -> {
            goTo(from);
            lisp.call("forward-word");
        }));
        String name = buffer().text(start, end);
        Symbol abbrev = name.isEmpty() ? null : tables.abbrevSymbol(name, NIL);
        if (abbrev == null
                || (lisp.get(abbrev, ":enable-function") != NIL
                        && lisp.funcall(lisp.get(abbrev, ":enable-function")) == NIL)) return null;
        // The expansion is undone by itself, leaving the abbrev as it was typed.
        if (!lisp.host().batch() && lisp.call("minibufferp") == NIL) lisp.call("undo-boundary");
        long after = point() - end;
        goTo(start);
        buffer().insert(inCaseOf(name, abbrev));
        delete(point(), point() + end - start);
        last = new Expanded(markerAt(start), markerAt(point()), name);
        lisp.set(LAST, abbrev);
        lisp.set(LAST_TEXT, name);
        lisp.set(LAST_LOCATION, start);
        lisp.put(abbrev, ":count", numeric(lisp.get(abbrev, ":count")) + 1);
        if (abbrev.function() != NIL) lisp.funcall(abbrev.function());
        if (after > 0) goTo(point() + after);
        return abbrev;
    }

    private LispString inCaseOf(String typed, Symbol abbrev) {
        LispString expansion = toLispString(tables.expansionOf(abbrev));
        if (typed.equals(abbrev.name()) || expansion.length() == 0) return expansion;
        if (!typed.equals(typed.toUpperCase(Locale.ROOT)))
            return LispString.concat(
                    toLispString(lisp.call("upcase", expansion.substring(0, 1))),
                    expansion.substring(1, expansion.length()));
        boolean severalWords = matches("\\w\\W+\\w", expansion);
        return toLispString(
                lisp.call(severalWords && !lisp.isTrue(ALL_CAPS) ? "upcase-initials" : "upcase", expansion));
    }

    /** Put back the abbrev that was expanded last. */
    @Command
    void unexpandAbbrev() {
        if (last == null || last.start().buffer() != buffer()) return;
        buffer().replace(last.start().position(), last.end().position(), last.abbrev());
        last = null;
    }

    /** Mark point as the start of an abbrev that joins on to the word before it. That word is expanded first, unless LITERAL. */
    @Command(value = "P", keys = "M-'")
    void abbrevPrefixMark(@Opt boolean literal) {
        if (!literal) expandAbbrev();
        prefixEnd = markerAt(point());
        insert("-");
    }

    /** Expand the abbrevs from START to END, asking about each unless ALL. */
    @Command("r\nP")
    void expandRegionAbbrevs(long start, long end, @Opt boolean all) {
        Marker limit = limitAt(end, true);
        keepingPoint(() -> {
            for (goTo(start); lisp.call("forward-word") != NIL && point() <= limit.position(); ) {
                String word = buffer().text(positionAfter(() -> lisp.call("backward-word")), point());
                if (tables.abbrevSymbol(word, NIL) != null
                        && (all || lisp.call("y-or-n-p", "Expand ‘" + word + "’? ") != NIL)) expandAbbrev();
            }
        });
    }
}
