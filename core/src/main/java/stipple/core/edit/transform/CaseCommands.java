package stipple.core.edit.transform;

import static stipple.core.buffer.syntax.WordMotion_Calls.forwardWord;
import static stipple.core.edit.mark.RegionMark_Calls.regionBounds;
import static stipple.core.edit.mark.RegionMark_Calls.regionNoncontiguousP;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.builtin.Cases_Calls.capitalize;
import static stipple.core.lisp.builtin.Cases_Calls.downcase;
import static stipple.core.lisp.builtin.Cases_Calls.upcase;
import static stipple.core.lisp.builtin.Cases_Calls.upcaseInitials;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.text.Rope;

/** Changing the case of words and regions. */
final class CaseCommands {
    /** About how many characters are converted at a time. */
    private static final int PIECE = 1 << 16;

    private static final String ALPHABET = "abcdefghijklmnopqrstuvwxyz";

    private enum Casing {
        UP,
        DOWN,
        CAPITALS,
        INITIALS
    }

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final SyntaxContext syntaxContext;

    CaseCommands(Lisp lisp, RegionMark mark, Caret caret, Excursions excursions, SyntaxContext syntaxContext) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.syntaxContext = syntaxContext;
    }

    /** Put the text from START to END in upper case. With PIECES, do it to each piece of the region. */
    @Command(reader = "readRegion", keys = "C-x C-u")
    void upcaseRegion(long start, long end, @Opt boolean pieces) {
        convertRegion(Casing.UP, start, end, pieces);
    }

    /** Put the text from START to END in lower case. With PIECES, do it to each piece of the region. */
    @Command(reader = "readRegion", keys = "C-x C-l")
    void downcaseRegion(long start, long end, @Opt boolean pieces) {
        convertRegion(Casing.DOWN, start, end, pieces);
    }

    /** Give each word from START to END a capital and then small letters. With PIECES, do it to each piece of the region. */
    @Command(reader = "readRegion")
    void capitalizeRegion(long start, long end, @Opt boolean pieces) {
        convertRegion(Casing.CAPITALS, start, end, pieces);
    }

    /** Start each word from START to END with a capital. With PIECES, do it to each piece of the region. */
    @Command(reader = "readRegion")
    void upcaseInitialsRegion(long start, long end, @Opt boolean pieces) {
        convertRegion(Casing.INITIALS, start, end, pieces);
    }

    List<Object> readRegion() {
        return List.of(mark.regionBeginning(), mark.regionEnd(), bool(regionNoncontiguousP(lisp)));
    }

    /** Put the next COUNT words in upper case and move over them. If COUNT is negative, change earlier words and stay. */
    @Command(value = "p", keys = "M-u")
    void upcaseWord(long count) {
        convertWords(Casing.UP, count);
    }

    /** Put the next COUNT words in lower case and move over them. If COUNT is negative, change earlier words and stay. */
    @Command(value = "p", keys = "M-l")
    void downcaseWord(long count) {
        convertWords(Casing.DOWN, count);
    }

    /** Capitalize the next COUNT words and move over them. If COUNT is negative, change earlier words and stay. */
    @Command(value = "p", keys = "M-c")
    void capitalizeWord(long count) {
        convertWords(Casing.CAPITALS, count);
    }

    /** Put the active region in upper case, or else the next COUNT words. */
    @Command("*p")
    void upcaseDwim(long count) {
        convertRegionOrWords(Casing.UP, count);
    }

    /** Put the active region in lower case, or else the next COUNT words. */
    @Command("*p")
    void downcaseDwim(long count) {
        convertRegionOrWords(Casing.DOWN, count);
    }

    /** Capitalize the active region, or else the next COUNT words. */
    @Command("*p")
    void capitalizeDwim(long count) {
        convertRegionOrWords(Casing.CAPITALS, count);
    }

    private void convertRegionOrWords(Casing conversion, long count) {
        if (useRegionP(lisp)) convertRegion(conversion, 0, 0, true);
        else convertWords(conversion, count);
    }

    private void convertWords(Casing conversion, long count) {
        long far = excursions.positionAfter(() -> forwardWord(lisp, count));
        caret.goTo(convert(conversion, Math.min(caret.point(), far), Math.max(caret.point(), far)));
    }

    private void convertRegion(Casing conversion, long start, long end, boolean pieces) {
        Object[] bounds = toArray(pieces ? regionBounds(lisp) : list(cons(Math.min(start, end), Math.max(start, end))));
        for (int i = bounds.length - 1; i >= 0; i--)
            convert(conversion, toLong(car(bounds[i])), toLong(cdr(bounds[i])));
    }

    /** Returns the new end, for a letter such as ß becomes two. */
    private long convert(Casing conversion, long start, long oldEnd) {
        caret.buffer().checkRange(start, oldEnd);

        long end = oldEnd;
        for (long from = start; from < end; ) {
            lisp.pollQuit();
            long to = Math.min(end, from + PIECE);
            while (to < end
                    && to < from + 2 * PIECE
                    && syntaxContext.syntaxOf(caret.buffer().charAfter(to)) == 'w') to++;
            if (to - from >= PIECE && convertAscii(conversion, from, to)) {
                from = to;
                continue;
            }
            LispString old = caret.buffer().substring(from, to);
            LispString converted = toLispString(converted(conversion, old));
            replaceKeepingPlaces(from, old, converted);
            end += converted.length() - old.length();
            from += converted.length();
        }
        return end;
    }

    private Object converted(Casing conversion, Object text) {
        return switch (conversion) {
            case UP -> upcase(lisp, text);
            case DOWN -> downcase(lisp, text);
            case CAPITALS -> capitalize(lisp, text);
            case INITIALS -> upcaseInitials(lisp, text);
        };
    }

    /** The quick way for much text. False if the text is not all ASCII or the case table is unusual. */
    private boolean convertAscii(Casing conversion, long from, long to) {
        boolean up = conversion == Casing.UP;
        Rope old = caret.buffer().slice(from, to);
        if (!(up || conversion == Casing.DOWN) || old.byteLength() != old.length()) return false;
        UnaryOperator<String> change = text -> up ? text.toUpperCase(Locale.ROOT) : text.toLowerCase(Locale.ROOT);
        String letters = ALPHABET + ALPHABET.toUpperCase(Locale.ROOT);
        if (!toText(converted(conversion, letters)).equals(change.apply(letters))) return false;
        caret.buffer().overwrite(from, Rope.of(change.apply(old.toString())));
        return true;
    }

    private void replaceKeepingPlaces(long from, LispString old, LispString converted) {
        if (old.length() == converted.length()) {
            caret.buffer().overwrite(from, converted.toRope());
            return;
        }
        // Halving finds the letters that grow, so that all other places stay by their text.
        int half = old.length() / 2;
        int split = splitPoint(old, converted, half);
        if (half == 0 || split < 0) {
            caret.buffer().replace(from, from + old.length(), converted);
            return;
        }
        replaceKeepingPlaces(
                from + half, old.substring(half, old.length()), converted.substring(split, converted.length()));
        replaceKeepingPlaces(from, old.substring(0, half), converted.substring(0, split));
    }

    /** The index in the converted text that answers to this one in the old, or -1. */
    private static int splitPoint(LispString old, LispString converted, int index) {
        String wanted = folded(old.substring(0, index));
        for (int split = index;
                split <= converted.length() && split <= index + converted.length() - old.length();
                split++) if (folded(converted.substring(0, split)).length() == wanted.length()) return split;
        return -1;
    }

    private static String folded(LispString text) {
        return text.toString().toUpperCase(Locale.ROOT);
    }
}
