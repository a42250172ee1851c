package stipple.core.edit.abbrev;

import static stipple.core.edit.abbrev.AbbrevExpansion_Calls.expandAbbrev;
import static stipple.core.lisp.builtin.Cases_Calls.upcase;
import static stipple.core.lisp.builtin.Cases_Calls.upcaseInitials;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.minibuffer.Completer_Calls.completionInRegion;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Completing a word from the words that are in the buffers already. */
@Feature("dabbrev")
@Provides
final class DynamicAbbrevs {
    /** Non-nil makes `dabbrev-expand' look in other buffers when this one has no more words. */
    @Defvar("t")
    static final String OTHER_BUFFERS = "dabbrev-check-other-buffers";
    /** Non-nil gives an expansion the case of what was typed, unless it has a mixed case of its own. */
    @Defvar("t")
    static final String CASE_REPLACE = "dabbrev-case-replace";

    /** Whether M-/ ignores case when it searches: t, nil, or `case-fold-search' to follow that option. */
    @Defvar("case-fold-search")
    static final String CASE_FOLD = "dabbrev-case-fold-search";

    /** A regexp for one character of the words that M-/ completes; nil means those of words and symbols. */
    @Defvar
    static final String CHARACTER = "dabbrev-abbrev-char-regexp";

    /** A regexp for what to leave out at the start of the text that M-/ completes, such as a variable's $. */
    @Defvar
    static final String SKIPPED = "dabbrev-abbrev-skip-leading-regexp";

    /** Non-nil makes the white space between words that M-/ copies one space. */
    @Defvar("t")
    static final String ELIMINATE_NEWLINES = "dabbrev-eliminate-newlines";

    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final ThisCommand thisCommand;
    private final Search search;
    private final Buffers buffers;

    /** What was typed, and what stands in its place now, from the start marker to the end marker. */
    private record Expansion(
            String abbreviation, WordCandidates candidates, WordCandidates.Candidate shown, Marker start, Marker end) {}

    private @Nullable Expansion last;

    DynamicAbbrevs(
            Lisp lisp, Caret caret, Excursions excursions, ThisCommand thisCommand, Search search, Buffers buffers) {
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.thisCommand = thisCommand;
        this.search = search;
        this.buffers = buffers;
    }

    /**
     * Complete the word before point from the nearest word that starts with it; repeat to try the next. A positive COUNT takes
     * that match backward, and a negative one forward. After an expansion, a space and this command copy the word that followed it.
     */
    @Command(value = "*P", keys = "M-/")
    void dabbrevExpand(@Opt Object count) {
        Expansion previous = last != null && last.end().buffer() == caret.buffer() ? last : null;
        last = null;
        if (previous != null
                && count == NIL
                && thisCommand.isRepeated()
                && previous.end().position() == caret.point()) {
            offerNext(
                    previous.abbreviation(),
                    previous.candidates(),
                    previous.start().position(),
                    true);
        } else if (previous != null
                && caret.charBefore() == ' '
                && previous.end().position() == caret.point() - 1) {
            copyFollowingWord(previous);
        } else {
            long start = abbreviationStart();
            String abbreviation = caret.buffer().text(start, caret.point());
            long direction = count == NIL ? 0 : numeric(count);
            WordCandidates candidates = new WordCandidates(
                    lisp, buffers, this::startsWord, abbreviation, start, direction, lisp.isTrue(OTHER_BUFFERS));
            for (long skipped = 1; skipped < Math.abs(direction); skipped++) if (candidates.next() == null) break;
            offerNext(abbreviation, candidates, start, false);
        }
    }

    private void offerNext(String abbreviation, WordCandidates candidates, long start, boolean again) {
        WordCandidates.Candidate found = candidates.next();
        if (found == null) {
            if (again) caret.buffer().replace(start, caret.point(), abbreviation);
            throw LispError.userError(
                    "No" + (again ? " further" : "") + " dynamic expansion for ‘" + abbreviation + "’ found");
        }
        caret.buffer().replace(start, caret.point(), inCaseOf(abbreviation, found.word()));
        last = new Expansion(
                abbreviation, candidates, found, excursions.markerAt(start), excursions.markerAt(caret.point()));
    }

    private void copyFollowingWord(Expansion previous) {
        WordCandidates.Candidate found = WordCandidates.following(lisp, buffers, previous.shown());
        if (found == null) throw LispError.userError("No dynamic expansion for ‘ ’ found");
        long start = caret.point() - 1;
        caret.buffer()
                .replace(
                        start,
                        caret.point(),
                        found.word().replaceAll(lisp.isTrue(ELIMINATE_NEWLINES) ? "\\s+" : "^ ", " "));
        last = new Expansion(
                " ",
                new WordCandidates(lisp, buffers, this::startsWord, " ", start, 0, false),
                found,
                excursions.markerAt(start),
                excursions.markerAt(caret.point()));
    }

    private long abbreviationStart() {
        long start = caret.point();
        while (start > caret.pointMin() && !isConstituentAt(start - 1)) start--;
        if (start == caret.pointMin()) throw LispError.userError("No possible abbreviation preceding point");
        while (isConstituentAt(start - 1)) start--;
        if (lisp.isTrue(SKIPPED)) {
            Match skipped =
                    search.lookingAt(caret.buffer(), search.regexp("\\(?:" + lisp.textValue(SKIPPED) + "\\)+"), start);
            if (skipped != null) start = Math.min(caret.point(), skipped.end());
        }
        return start;
    }

    private String inCaseOf(String typed, String word) {
        if (!lisp.isTrue(CASE_REPLACE) || !foldsCase(lisp)) return word;
        boolean shouts = isUpper(typed) && !isLower(typed) && typed.length() > 1;
        boolean plainWord = isLower(word.substring(1)) || isUpper(word.substring(1));
        if (word.startsWith(typed) && !(plainWord && (isLower(typed) || shouts))) return word;
        String lower = word.toLowerCase(Locale.ROOT);
        if (isLower(typed)) return lower;
        if (isUpper(typed)) return toText(upcase(lisp, lower));
        return Character.isUpperCase(typed.codePointAt(0)) ? toText(upcaseInitials(lisp, lower)) : lower;
    }

    private static boolean isLower(String text) {
        return text.equals(text.toLowerCase(Locale.ROOT));
    }

    private static boolean isUpper(String text) {
        return text.equals(text.toUpperCase(Locale.ROOT));
    }

    /** Complete the word before point as far as the words of this buffer agree, or list them. With ALL, use every buffer. */
    @Command(value = "*P", keys = "C-M-/")
    void dabbrevCompletion(@Opt boolean all) {
        long start = abbreviationStart();
        String abbreviation = caret.buffer().text(start, caret.point());
        WordCandidates candidates = new WordCandidates(lisp, buffers, this::startsWord, abbreviation, start, 0, all);
        List<String> words = new ArrayList<>();
        for (WordCandidates.Candidate found = candidates.next(); found != null; found = candidates.next())
            words.add(inCaseOf(abbreviation, found.word()));
        if (words.isEmpty()) throw LispError.userError("No dynamic expansion for \"" + abbreviation + "\" found");
        completionInRegion(lisp, start, caret.point(), words);
    }

    /** Expand the abbrev before point if it is one, and else complete the word as `dabbrev-expand' does with COUNT. */
    @Feature("hippie-exp")
    @Command("*P")
    void hippieExpand(@Opt Object count) {
        if (thisCommand.isRepeated() || expandAbbrev(lisp) == null) DynamicAbbrevs_Calls.dabbrevExpand(lisp, count);
    }

    static boolean foldsCase(Lisp lisp) {
        return lisp.isTrue(isSymbol(lisp.value(CASE_FOLD), Search.CASE_FOLD) ? Search.CASE_FOLD : CASE_FOLD);
    }

    /** A regexp for one character of a word. */
    static String constituent(Lisp lisp) {
        return "\\(?:" + (lisp.isTrue(CHARACTER) ? lisp.textValue(CHARACTER) : "\\sw\\|\\s_") + "\\)";
    }

    private boolean isConstituentAt(long position) {
        return position >= caret.pointMin()
                && search.lookingAt(caret.buffer(), search.regexp(constituent(lisp)), position) != null;
    }

    /** Whether a word, less what is skipped at its start, begins at the position. */
    private boolean startsWord(long position) {
        if (!isConstituentAt(position - 1)) return true;
        return lisp.isTrue(SKIPPED)
                && excursions.positionAfter(() -> {
                            caret.goTo(position);
                            caret.goTo(abbreviationStart());
                        })
                        == position;
    }
}
