package stipple.app.writing.spelling;

import static stipple.core.buffer.primitives.BufferState_Calls.undoBoundary;
import static stipple.core.edit.mark.RegionMark_Calls.deactivateMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.setWindowBuffer;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.WindowConfiguration;
import stipple.core.window.Windows;

/** Checking a word, the region or the buffer, and correcting what is wrong. */
@Feature("ispell")
@Provides
final class SpellingCommands {
    /** The word that is being asked about. */
    @Defface("((t :inherit isearch))")
    static final String CURRENT_FACE = "ispell-highlight";

    private static final String CHOICE_KEYS = "0123456789:;<=>@BCDEFGH";
    private static final String HELP =
            "DIGIT takes that choice; SPC leaves the word; r retypes it, and R everywhere below; "
                    + "a accepts it for now; i adds it to your dictionary; x or q stops";

    private final Speller speller;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final SyntaxContext syntaxContext;
    private final Lazy<Windows> windows;

    SpellingCommands(
            Lisp lisp,
            Speller speller,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            SyntaxContext syntaxContext,
            Lazy<Windows> windows) {

        this.speller = speller;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.syntaxContext = syntaxContext;
        this.windows = windows;
    }

    /** Check the word at or before point, and offer corrections. If the region is active, check that. */
    @Command(keys = "M-$")
    void ispellWord() {
        if (useRegionP(lisp)) {
            SpellingCommands_Calls.ispell(lisp);
            return;
        }
        Speller.Session session = speller.session();
        ProseWord word = ProseWord.near(caret.buffer(), caret.point());
        if (word == null) throw LispError.userError("No word found to check!");
        if (session.check(word.spelling()).correct())
            lisp.message(word.text().toUpperCase(Locale.ROOT) + " is correct");
        else keepingPlace(() -> correct(session, word, new HashMap<>()));
    }

    /** Check the region if it is active, and otherwise the buffer. */
    @Command
    void ispell() {
        if (!useRegionP(lisp)) SpellingCommands_Calls.ispellBuffer(lisp);
        else SpellingCommands_Calls.ispellRegion(lisp, regionBeginning(lisp), regionEnd(lisp));
    }

    /** Check the buffer, and offer corrections for each wrong word. */
    @Command
    void ispellBuffer() {
        SpellingCommands_Calls.ispellRegion(lisp, caret.pointMin(), caret.pointMax());
    }

    /** Check the text from START to END, and offer corrections for each wrong word. Return nil if that was cut short. */
    @Command("r")
    boolean ispellRegion(long start, long end) {
        return check(start, end, word -> true);
    }

    /** Check the comments and strings in the buffer. */
    @Command
    void ispellCommentsAndStrings() {
        check(caret.pointMin(), caret.pointMax(), word -> syntaxContext.inStringOrComment(word.start()));
    }

    private boolean check(long start, long end, Predicate<ProseWord> wanted) {
        caret.buffer().checkRange(start, end);
        Speller.Session session = speller.session();
        deactivateMark(lisp);
        Marker origin = excursions.markerAt(caret.point());
        Marker limit = excursions.advancingMarkerAt(Math.max(start, end));
        Map<String, String> everywhere = new HashMap<>();
        long at = Math.min(start, end);
        for (ProseWord word; (word = ProseWord.next(caret.buffer(), at, limit.position())) != null; ) {
            lisp.pollQuit();
            at = word.end();
            if (!wanted.test(word) || session.check(word.spelling()).correct()) continue;
            if (!correct(session, word, everywhere)) {
                lisp.message("Spell-checking stopped");
                return false;
            }
            at = caret.point();
        }
        caret.goTo(origin.position());
        lisp.message("Spell-checking " + caret.buffer().name() + " using " + session.program() + " with "
                + dictionaryName() + " dictionary...done");
        return true;
    }

    private String dictionaryName() {
        return Objects.requireNonNullElse(speller.dictionary(), "default");
    }

    private void keepingPlace(Runnable action) {
        Marker origin = excursions.advancingMarkerAt(caret.point());
        try {
            action.run();
        } finally {
            caret.goTo(origin.position());
        }
    }

    /** Asks about a wrong word, and leaves point after it. Returns false if the user wants to stop. */
    private boolean correct(Speller.Session session, ProseWord word, Map<String, String> everywhere) {
        caret.goTo(word.end());
        String replacement = everywhere.get(word.text());
        if (replacement == null) {
            List<String> all = session.check(word.spelling()).suggestions();
            List<String> choices = all.subList(0, Math.min(all.size(), CHOICE_KEYS.length()));
            char answer = ask(session, word, choices);
            switch (answer) {
                case 'x', 'X', 'q' -> {
                    return false;
                }
                case ' ' -> {}
                case 'a', 'A', 'i' -> session.accept(word.spelling(), answer == 'i');
                case 'r', 'R' ->
                    replacement = toText(readString(lisp, "Replacement for " + word.text() + ": ", word.text()));
                default -> replacement = choices.get(CHOICE_KEYS.indexOf(answer));
            }
            if (answer == 'R' && replacement != null) everywhere.put(word.text(), replacement);
        }
        if (replacement != null) replace(word, replacement);
        return true;
    }

    /** A process or a timer may have changed the text while the user was choosing. */
    private void replace(ProseWord word, String replacement) {
        if (word.end() > caret.pointMax()
                || !caret.buffer().text(word.start(), word.end()).equals(word.text()))
            throw LispError.userError("The text has changed meanwhile; nothing was replaced");
        undoBoundary(lisp);
        caret.goTo(word.end());
        caret.buffer().replace(word.start(), word.end(), replacement);
    }

    private char ask(Speller.Session session, ProseWord word, List<String> choices) {
        Overlay highlight = caret.buffer()
                .overlays()
                .add(word.start(), word.end())
                .put(lisp.intern("face"), lisp.intern(CURRENT_FACE));
        Object configuration = currentWindowConfiguration(lisp);
        try (Restore current = buffers.select(caret.buffer())) {
            showChoices(
                    choices,
                    "--  %b  --  word: " + word.text() + "  --  dict: " + dictionaryName() + "  --  prog: "
                            + session.program());
            return stipple.core.file.io.Questions.choose(
                    lisp,
                    "C-h or ? for more options; SPC to leave unchanged, Character to replace word",
                    CHOICE_KEYS.substring(0, choices.size()) + " aAirRxXq",
                    HELP);
        } finally {
            highlight.delete();
            setWindowConfiguration(lisp, as(WindowConfiguration.class, "window-configuration-p", configuration));
        }
    }

    /** The choices get a window of just their height above the text, or the other window where there is no room. */
    private void showChoices(List<String> choices, String modeLine) {
        Window window = windows.get().selected();
        StringBuilder text = new StringBuilder(choices.isEmpty() ? "No suggestions" : "");
        int rows = 1;
        for (int i = 0; i < choices.size(); i++) {
            String item = "(" + CHOICE_KEYS.charAt(i) + ") " + choices.get(i);
            boolean fits = text.length() - text.lastIndexOf("\n") + item.length() + 2 < window.bodyWidth();
            if (i > 0) text.append(fits ? "  " : "\n");
            if (i > 0 && !fits) rows++;
            text.append(item);
        }
        Buffer listing = buffers.getOrCreate("*Choices*");
        try (Restore current = buffers.select(listing)) {
            listing.replace(listing.begin(), listing.end(), text.toString());
            listing.setPoint(1);
            listing.setLocal("mode-line-format", modeLine);
        }
        if (window.isMinibuffer() || window.height() < rows + 6) displayBuffer(lisp, listing);
        else setWindowBuffer(lisp, splitWindow(lisp, window, -(rows + 1), lisp.intern("above")), listing);
    }
}
