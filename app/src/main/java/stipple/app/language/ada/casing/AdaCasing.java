package stipple.app.language.ada.casing;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import stipple.app.language.ada.syntax.AdaLexer;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Rope;

/** Giving reserved words, attributes and identifiers their case. */
@Feature("ada-mode")
public final class AdaCasing {
    /** Non-nil means that Ada mode adjusts the case of each word when the character after it is typed. */
    @Defvar(value = "t", safe = "booleanp")
    public static final String AUTOMATIC = "ada-auto-case";
    /** How reserved words are cased: `downcase-word', `upcase-word', `ada-capitalize-word', `ada-loose-case-word' or `ada-no-auto-case'. */
    @Defvar(value = "downcase-word", safe = "ada-case-style-p")
    static final String KEYWORD = "ada-case-keyword";
    /** How attributes are cased. The choices are those of `ada-case-keyword'. */
    @Defvar(value = "ada-capitalize-word", safe = "ada-case-style-p")
    static final String ATTRIBUTE = "ada-case-attribute";
    /** How identifiers are cased. The choices are those of `ada-case-keyword'. */
    @Defvar(value = "ada-loose-case-word", safe = "ada-case-style-p")
    static final String IDENTIFIER = "ada-case-identifier";

    private static final Map<String, UnaryOperator<String>> STYLES = Map.of(
            "downcase-word", word -> word.toLowerCase(Locale.ROOT),
            "upcase-word", word -> word.toUpperCase(Locale.ROOT),
            "ada-capitalize-word", AdaCasing::capitalized,
            "ada-loose-case-word", AdaCasing::withCapitals,
            "ada-no-auto-case", word -> word);

    private final AdaCaseExceptions exceptions;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;

    AdaCasing(Lisp lisp, AdaCaseExceptions exceptions, Caret caret, Excursions excursions) {

        this.exceptions = exceptions;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
    }

    /** Return t if VALUE is one of the standard choices for `ada-case-keyword'. */
    @Defun
    static boolean adaCaseStyleP(Object value) {
        return value instanceof Symbol && STYLES.containsKey(symbolName(value));
    }

    private static String capitalized(String word) {
        return withCapitals(word.toLowerCase(Locale.ROOT));
    }

    private static String withCapitals(String word) {
        StringBuilder result = new StringBuilder(word);
        for (int i = 0; i < word.length(); i++)
            if (i == 0 || word.charAt(i - 1) == '_') result.setCharAt(i, Character.toUpperCase(word.charAt(i)));
        return result.toString();
    }

    /** Write the word at point with a capital at its start and after each underscore, and the rest in lower case. */
    @Command("*")
    void adaCapitalizeWord(@Opt Object unusedCount) {
        restyle(AdaCasing::capitalized);
    }

    /** Give the word at point a capital at its start and after each underscore, and leave the rest as it is. */
    @Command("*")
    void adaLooseCaseWord(@Opt Object unusedCount) {
        restyle(AdaCasing::withCapitals);
    }

    /** Leave the word's case alone. This is a choice for `ada-case-keyword' and its like. */
    @Defun
    static void adaNoAutoCase(@Opt Object unusedCount) {}

    private void restyle(UnaryOperator<String> style) {
        AdaToken word = AdaLexer.nameAt(caret.buffer(), caret.point());
        if (word != null && word.isWord()) rewrite(word, style.apply(word.text()));
    }

    /** Adjust the case of the word at or before point, unless it is in a comment or string. */
    @Command(
            value = "*",
            name = {"ada-adjust-case", "ada-adjust-case-at-point"})
    void adaAdjustCase() {
        if (caret.point() - caret.lineStart() < AdaLexer.LONGEST_LINE)
            AdaCasing_Calls.adaAdjustCaseRegion(lisp, Math.max(caret.pointMin(), caret.point() - 1), caret.point());
    }

    /** Adjust the case of the word that the character just typed has ended, if `ada-auto-case' is non-nil. */
    @Defun("ada--case-after-insertion")
    void afterInsertion() {
        long end = caret.point() - 1;
        if (!lisp.isTrue(AUTOMATIC) || AdaLexer.isWordCharacter(caret.charBefore()) || end <= caret.pointMin()) return;
        if (AdaLexer.isWordCharacter(caret.buffer().charBefore(end))
                && end - caret.buffer().lineStart(end) < AdaLexer.LONGEST_LINE)
            AdaCasing_Calls.adaAdjustCaseRegion(lisp, end - 1, end);
    }

    /** Adjust the case of every word from START to END, outside comments and strings. */
    @Command("*r")
    void adaAdjustCaseRegion(long start, long end) {
        caret.buffer().checkRange(start, end);
        exceptions.update();
        long to = Math.max(start, end);
        for (long from = Math.min(start, end); from < to; ) {
            lisp.pollQuit();
            long stop = Math.min(to, caret.buffer().lineEnd(from) + 1);
            for (AdaToken token : AdaLexer.between(caret.buffer(), from, stop)) if (token.isWord()) adjust(token);
            from = stop;
        }
    }

    /** Adjust the case of every word in the buffer, outside comments and strings. */
    @Command(value = "*", keys = "ada-mode-map: C-c C-b")
    void adaAdjustCaseBuffer() {
        AdaCasing_Calls.adaAdjustCaseRegion(lisp, caret.pointMin(), caret.pointMax());
    }

    private void adjust(AdaToken word) {
        if (word.start() < caret.pointMin() || word.end() > caret.pointMax()) return;
        boolean reserved = word.kind() == AdaToken.Kind.KEYWORD;
        Object style = lisp.value(reserved ? KEYWORD : word.kind() == AdaToken.Kind.ATTRIBUTE ? ATTRIBUTE : IDENTIFIER);
        UnaryOperator<String> standard = style instanceof Symbol ? STYLES.get(symbolName(style)) : null;
        if (standard == null && style != NIL)
            excursions.keepingPoint(() -> excursions.narrowedTo(word.start(), word.end(), () -> {
                caret.goTo(word.end());
                lisp.funcall(style, -1);
            }));
        String text = standard == null ? caret.buffer().text(word.start(), word.end()) : standard.apply(word.text());
        rewrite(word, reserved ? text : exceptions.apply(text));
    }

    private void rewrite(AdaToken word, String text) {
        boolean sameLength = text.codePointCount(0, text.length()) == word.end() - word.start();
        if (sameLength && !text.equals(caret.buffer().text(word.start(), word.end())))
            caret.buffer().overwrite(word.start(), Rope.of(text));
    }
}
