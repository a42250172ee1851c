package stipple.core.edit.abbrev;

import static stipple.core.buffer.primitives.BufferState_Calls.undoBoundary;
import static stipple.core.buffer.syntax.WordMotion_Calls.backwardWord;
import static stipple.core.buffer.syntax.WordMotion_Calls.forwardWord;
import static stipple.core.edit.abbrev.AbbrevTables_Calls.abbrevSymbol;
import static stipple.core.lisp.builtin.Cases_Calls.upcase;
import static stipple.core.lisp.builtin.Cases_Calls.upcaseInitials;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLispString;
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

    private record Expanded(Marker start, Marker end, String abbrev) {}

    private final AbbrevTables tables;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;
    private final AbbrevFiles abbrevFiles;
    private Marker prefixEnd = new Marker();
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
        long start = excursions.positionAfter(() -> backwardWord(lisp));
        if (prefixEnd.buffer() == caret.buffer() && prefixEnd.position() < caret.point()) {
            start = caret.buffer().clamp(prefixEnd.position());
            if (caret.buffer().charAfter(start) == '-') caret.delete(start, start + 1);
        }
        prefixEnd.clear();
        long from = start;
        long end = Math.min(caret.point(), excursions.positionAfter(() -> {
            caret.goTo(from);
            forwardWord(lisp);
        }));
        String name = caret.buffer().text(start, end);
        Symbol abbrev = name.isEmpty() ? null : abbrevSymbol(lisp, name);
        if (abbrev == null
                || (lisp.get(abbrev, ":enable-function") != NIL
                        && lisp.funcall(lisp.get(abbrev, ":enable-function")) == NIL)) return null;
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
        prefixEnd = excursions.markerAt(caret.point());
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
