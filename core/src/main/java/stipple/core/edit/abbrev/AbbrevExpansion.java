package stipple.core.edit.abbrev;

import static stipple.core.buffer.primitives.BufferState_Calls.undoBoundary;
import static stipple.core.buffer.search.BufferSearches_Calls.lookingBack;
import static stipple.core.buffer.syntax.WordMotion_Calls.backwardWord;
import static stipple.core.buffer.syntax.WordMotion_Calls.forwardWord;
import static stipple.core.edit.abbrev.AbbrevTables_Calls.abbrevSymbol;
import static stipple.core.edit.abbrev.AbbrevTables_Calls.abbrevTableGet;
import static stipple.core.lisp.builtin.Cases_Calls.upcase;
import static stipple.core.lisp.builtin.Cases_Calls.upcaseInitials;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferp;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Expanding abbrevs in the buffer. */
@Feature("abbrev")
@Provides(preloaded = true)
final class AbbrevExpansion {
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

    /** The function that does the work of `expand-abbrev', and returns the abbrev that it expanded. */
    @Defvar("abbrev--default-expand")
    static final String FUNCTION = "abbrev-expand-function";

    /** Where the next abbrev to be expanded starts, or nil for the word before point. A hyphen there is deleted. */
    @Defvar
    static final String START = "abbrev-start-location";

    /** The buffer that `abbrev-start-location' is in. */
    @Defvar
    static final String START_BUFFER = "abbrev-start-location-buffer";

    private record Found(Symbol abbrev, long start, long end) {}

    private record Expanded(Marker start, Marker end, String abbrev) {}

    private final AbbrevTables tables;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;
    private final AbbrevFiles abbrevFiles;

    private @Nullable Expanded last;

    AbbrevExpansion(
            Lisp lisp,
            AbbrevTables tables,
            Caret caret,
            Excursions excursions,
            Matching matching,
            AbbrevFiles abbrevFiles) {

        this.tables = tables;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.matching = matching;
        this.abbrevFiles = abbrevFiles;
    }

    /** Expand an abbrev whenever a space or punctuation is typed after it. */
    @MinorMode(lighter = " Abbrev")
    void abbrevMode(boolean on) {
        if (on) abbrevFiles.readOnce();
    }

    /** Expand the abbrev before point, if there is one, and return its symbol. */
    @Command(keys = {"C-x a e", "C-x a '", "C-x '"})
    @Nullable
    Symbol expandAbbrev() {
        abbrevFiles.readOnce();
        return lisp.funcall(lisp.value(FUNCTION)) instanceof Symbol abbrev && abbrev != NIL ? abbrev : null;
    }

    private @Nullable Found beforePoint() {
        boolean marked = lisp.isTrue(START)
                && lisp.value(START_BUFFER) == caret.buffer()
                && toLong(lisp.value(START)) < caret.point();
        long start = marked
                ? caret.buffer().clamp(toLong(lisp.value(START)))
                : excursions.positionAfter(() -> backwardWord(lisp));
        lisp.set(START, NIL);
        if (marked && caret.buffer().charAfter(start) == '-') caret.delete(start, start + 1);
        long end = Math.min(caret.point(), excursions.positionAfter(() -> {
            caret.goTo(start);
            forwardWord(lisp);
        }));
        for (Object table : tables.activeTables()) {
            if (!allows(abbrevTableGet(lisp, table, lisp.intern(":enable-function")))) continue;
            Object regexp = marked ? NIL : abbrevTableGet(lisp, table, lisp.intern(":regexp"));
            if (regexp != NIL && !(lookingBack(lisp, toText(regexp), caret.lineStart()) && matching.matched(1)))
                continue;
            long from = regexp == NIL ? start : matching.matchStart(1);
            long to = regexp == NIL ? end : matching.matchEnd(1);
            Symbol abbrev = from < to ? tables.find(caret.buffer().text(from, to), table) : null;
            if (abbrev != null && allows(lisp.get(abbrev, ":enable-function"))) return new Found(abbrev, from, to);
        }
        return null;
    }

    private boolean allows(Object predicate) {
        return predicate == NIL || lisp.funcall(predicate) != NIL;
    }

    /** Expand the abbrev before point from the tables that hold here, and return its symbol. */
    @Defun("abbrev--default-expand")
    @Nullable
    Symbol defaultExpand() {
        Found found = beforePoint();
        if (found == null) return null;
        Symbol abbrev = found.abbrev();
        long start = found.start();
        long end = found.end();
        String name = caret.buffer().text(start, end);
        // The expansion is undone by itself, leaving the abbrev as it was typed.
        if (!lisp.host().batch() && !minibufferp(lisp)) undoBoundary(lisp);
        long after = caret.point() - end;
        lisp.set(LAST, abbrev);
        lisp.set(LAST_TEXT, name);
        lisp.set(LAST_LOCATION, start);
        Symbol inserted = AbbrevExpansion_Calls.abbrevInsert(lisp, abbrev, name, start, end);
        if (after > 0) caret.goTo(caret.point() + after);
        return inserted;
    }

    /** Put the expansion of ABBREV, in the case of the text TYPED, in place of the text from FROM to TO, or at point. Run its hook, and return it. */
    @Defun
    @Nullable
    Symbol abbrevInsert(Symbol abbrev, @Nullable String typed, @Nullable Long from, @Nullable Long to) {
        String name = typed != null ? typed : abbrev.name();
        long start = from != null ? from : caret.point();
        long end = to != null ? to : start;
        caret.goTo(start);
        caret.buffer().insert(inCaseOf(name, abbrev));
        caret.delete(caret.point(), caret.point() + end - start);
        last = new Expanded(excursions.markerAt(start), excursions.markerAt(caret.point()), name);
        lisp.put(abbrev, ":count", numeric(lisp.get(abbrev, ":count")) + 1);
        if (abbrev.function() != NIL) lisp.funcall(abbrev.function());
        return abbrev;
    }

    private LispString inCaseOf(String typed, Symbol abbrev) {
        LispString expansion = toLispString(tables.expansionOf(abbrev));
        if (typed.equals(abbrev.name()) || expansion.length() == 0) return expansion;
        if (!typed.equals(typed.toUpperCase(Locale.ROOT)))
            return LispString.concat(
                    toLispString(upcase(lisp, expansion.substring(0, 1))), expansion.substring(1, expansion.length()));
        boolean severalWords = matching.matches("\\w\\W+\\w", expansion);
        return toLispString(
                (severalWords && !lisp.isTrue(ALL_CAPS) ? upcaseInitials(lisp, expansion) : upcase(lisp, expansion)));
    }

    /** Put back the abbrev that was expanded last. */
    @Command
    void unexpandAbbrev() {
        if (last == null || last.start().buffer() != caret.buffer()) return;
        caret.buffer().replace(last.start().position(), last.end().position(), last.abbrev());
        last = null;
    }

    /** Mark point as the start of an abbrev that joins on to the word before it. That word is expanded first, unless LITERAL. */
    @Command(value = "P", keys = "M-'")
    void abbrevPrefixMark(@Opt boolean literal) {
        if (!literal) AbbrevExpansion_Calls.expandAbbrev(lisp);
        lisp.set(START, excursions.markerAt(caret.point()));
        lisp.set(START_BUFFER, caret.buffer());
        caret.insert("-");
    }

    /** Expand the abbrevs from START to END, asking about each unless ALL. */
    @Command("r\nP")
    void expandRegionAbbrevs(long start, long end, @Opt boolean all) {
        Marker limit = excursions.limitAt(end, true);
        excursions.keepingPoint(() -> {
            for (caret.goTo(start); forwardWord(lisp) && caret.point() <= limit.position(); ) {
                String word = caret.buffer().text(excursions.positionAfter(() -> backwardWord(lisp)), caret.point());
                if (abbrevSymbol(lisp, word) != null && (all || yOrNP(lisp, "Expand ‘" + word + "’? ")))
                    AbbrevExpansion_Calls.expandAbbrev(lisp);
            }
        });
    }
}
