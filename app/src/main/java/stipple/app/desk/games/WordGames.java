package stipple.app.desk.games;

import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.lisp.builtin.RandomNumbers_Calls.random;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Morse code, and scrambled prose. */
final class WordGames {
    private static final String SIGNS = "abcdefghijklmnopqrstuvwxyz0123456789.,?:;'\"-/()=+@";
    private static final List<String> CODES = List.of("""
            .- -... -.-. -.. . ..-. --. .... .. .--- -.- .-.. -- -. --- .--. --.- .-. ... - ..- ...- .-- -..- -.-- --..
            ----- .---- ..--- ...-- ....- ..... -.... --... ---.. ----.
            .-.-.- --..-- ..--.. ---... -.-.-. .----. .-..-. -....- -..-. -.--. -.--.- -...- .-.-. .--.-.""".split("\\s", -1));
    private static final int SOURCE_LIMIT = 1_000_000;
    private static final int BATCH = 1200;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;

    WordGames(Lisp lisp, Buffers buffers, Caret caret) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
    }

    private void rewrite(long start, long end, String word, UnaryOperator<String> change) {
        Buffer buffer = caret.buffer();
        buffer.replace(
                Math.min(start, end),
                Math.max(start, end),
                Pattern.compile(word)
                        .matcher(buffer.text(start, end))
                        .replaceAll(match -> Matcher.quoteReplacement(change.apply(match.group()))));
    }

    /** Write the text from START to END in Morse code, with a slash between letters. What has no code stays. */
    @Feature("morse")
    @Provides
    @Command("*r")
    void morseRegion(long start, long end) {
        rewrite(
                start,
                end,
                "[A-Za-z0-9.,?:;'\"/()=+@-]+",
                word -> word.toLowerCase(Locale.ROOT)
                        .chars()
                        .mapToObj(c -> CODES.get(SIGNS.indexOf(c)))
                        .collect(Collectors.joining("/")));
    }

    /** Read the Morse code from START to END back into letters. */
    @Feature("morse")
    @Command("*r")
    void unmorseRegion(long start, long end) {
        rewrite(start, end, "[.-]+/?", marks -> {
            int index = CODES.indexOf(marks.replace("/", ""));
            return index < 0 ? marks : SIGNS.substring(index, index + 1);
        });
    }

    /**
     * Scramble this buffer's text into *Dissociation*, jumping between places where it is the same for OVERLAP
     * characters, by default 2, or if that is negative for so many words.
     */
    @Feature("dissociate")
    @Provides
    @Command("P")
    void dissociatedPress(@Opt Object overlap) {
        long asked = overlap == NIL ? 2 : ThisCommand.numeric(overlap);
        Buffer source = caret.buffer();
        List<String> units = Pattern.compile(asked < 0 ? "\\S+\\s*" : "(?s).")
                .matcher(source.text(source.begin(), source.clamp(source.begin() + SOURCE_LIMIT)))
                .results()
                .map(MatchResult::group)
                .toList();
        long shared = Math.max(1, Math.abs(asked));
        if (units.size() <= shared) throw LispError.userError("The buffer has too little text to scramble");
        Map<List<String>, List<Integer>> places = new HashMap<>();
        for (int at = (int) shared; at < units.size(); at++) {
            lisp.pollQuit();
            places.computeIfAbsent(units.subList(at - (int) shared, at), unused -> new ArrayList<>())
                    .add(at);
        }
        Random dice = new Random(toLong(random(lisp, 1L << 48)));
        switchToBuffer(lisp, buffers.getOrCreate("*Dissociation*"));
        eraseBuffer(lisp);
        int at = 0;
        do {
            StringBuilder text = new StringBuilder();
            while (text.length() < BATCH) {
                text.append(units.get(at++));
                if (at == units.size()) at = dice.nextInt(units.size());
                else if (at >= shared && dice.nextInt(asked < 0 ? 3 : 12) == 0) {
                    List<Integer> others = Objects.requireNonNull(places.get(units.subList(at - (int) shared, at)));
                    at = others.get(dice.nextInt(others.size()));
                }
            }
            caret.insert(text.toString());
        } while (!lisp.host().batch() && yOrNP(lisp, "Continue dissociation? "));
    }
}
