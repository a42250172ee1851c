package stipple.app.braille.chart;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;

/** Charts and their options as Lisp has them. */
public final class LispCharts {
    private static final String QUOTED = "\"([^\"]*)\"|'([^']*)'";
    private static final Pattern WORD = Pattern.compile("(?:" + QUOTED + "|\\S)+");

    private LispCharts() {}

    /** The kind that a symbol or a string names. */
    public static ChartKind kind(Object name) {
        try {
            return ChartKind.named(name instanceof Symbol symbol ? symbol.name() : toText(name));
        } catch (IllegalArgumentException unknown) {
            throw LispError.userError(String.valueOf(unknown.getMessage()));
        }
    }

    /** The words of options that are given as a list of strings, or as one string with a shell's quotes. */
    public static List<String> words(Object options) {
        List<String> words = new ArrayList<>();
        if (options instanceof LispString line) {
            Matcher word = WORD.matcher(line.toString());
            while (word.find()) words.add(word.group().replaceAll(QUOTED, "$1$2"));
        } else for (Object word : toList(options)) words.add(toText(word));
        return words;
    }

    /** Asks for a kind, and with a prefix argument for options. */
    public static List<Object> readKindAndOptions(Lisp lisp, List<String> kinds) {
        boolean asked = lisp.isTrue("current-prefix-arg");
        Object kind = completingRead(lisp, "Kind of chart (default line): ", listOf(kinds), NIL, T, NIL, NIL, "line");
        return List.of(kind, asked ? readString(lisp, "Chart options: ") : NIL);
    }

    /** The picture's lines in colour, each with its newline. If {@code padded}, they keep their trailing spaces. */
    public static LispString text(Lisp lisp, Picture picture, boolean padded) {
        List<LispString> runs = new ArrayList<>();
        picture.forEachRun(padded, (text, ink) -> {
            LispString run = LispString.of(text);
            Object face = list(lisp.intern(":foreground"), ink.colorName());
            if (ink != Ink.PLAIN)
                run.setProperties(PropertyRuns.of(run.length(), list(lisp.intern("font-lock-face"), face)));
            runs.add(run);
        });
        return LispString.concat(runs.toArray(new LispString[0]));
    }
}
