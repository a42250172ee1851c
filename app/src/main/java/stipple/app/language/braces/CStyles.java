package stipple.app.language.braces;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.setDefault;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readMinibuffer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.BraceStyle;
import stipple.app.language.layout.BraceStyle.Place;
import stipple.app.language.layout.BraceStyle.Trait;
import stipple.app.language.layout.IndentGuess;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.primitives.Columns;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** The styles of C, C++ and Java, and the offsets that make them up. */
@Feature("cc-styles")
final class CStyles {
    /** How many columns a block of C or Java is indented by, or `set-from-style' for what the style has. */
    @Feature("cc-mode")
    @Defvar(value = "set-from-style", local = true, safe = "integerp")
    static final String OFFSET = "c-basic-offset";

    /** The name of the style for C, or an alist of them by major mode or `other'. While it is "gnu", a file's own habits win. */
    @Feature("cc-mode")
    @Defvar("\"gnu\"")
    static final String DEFAULT_STYLE = "c-default-style";

    /** The name of this buffer's style, or nil for `c-default-style'. */
    @Feature("cc-mode")
    @Defvar(local = true, safe = "stringp")
    static final String STYLE = "c-file-style";

    /** Offsets that win over the style's, as an alist from syntactic symbols. See `c-set-offset'. */
    @Defvar(local = true)
    static final String OFFSETS = "c-offsets-alist";

    /** The styles. Each is a name, perhaps the name of the style that it starts from, and pairs of a variable and its value. */
    @Defvar("""
            (("gnu" (c-basic-offset . 2) (c-offsets-alist (substatement-open . +)))
              ("k&r" (c-basic-offset . 5))
              ("bsd" (c-basic-offset . 8))
              ("stroustrup" (c-basic-offset . 4))
              ("linux" (c-basic-offset . 8))
              ("java" (c-basic-offset . 4))
              ("user" (c-basic-offset . 4)))""")
    static final String STYLES = "c-style-alist";

    /** The offsets that this buffer's text was seen to have. */
    @Defvar(local = true)
    static final String HABITS = "c--habits";

    private static final int LONGEST_ANCESTRY = 50;
    private static final String ALIGNMENT = "arglist-cont-nonempty";
    private static final Map<String, Place> PLACES = Map.ofEntries(
            Map.entry("defun-block-intro", Place.FUNCTION),
            Map.entry("statement-block-intro", Place.BLOCK),
            Map.entry("statement-cont", Place.CONTINUATION),
            Map.entry("arglist-intro", Place.ARGUMENTS),
            Map.entry("arglist-close", Place.ARGUMENTS_CLOSE),
            Map.entry("brace-list-intro", Place.LIST),
            Map.entry("substatement", Place.BODY),
            Map.entry("substatement-open", Place.BODY_BRACE),
            Map.entry("case-label", Place.CASE_LABEL),
            Map.entry("statement-case-intro", Place.CASE_BODY),
            Map.entry("label", Place.LABEL),
            Map.entry("access-label", Place.ACCESS_LABEL),
            Map.entry("inclass", Place.CLASS),
            Map.entry("innamespace", Place.NAMESPACE),
            Map.entry("inextern-lang", Place.EXTERN),
            Map.entry("member-init-intro", Place.INITIALIZERS));

    private final Lisp lisp;
    private final Buffers buffers;

    CStyles(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    BraceStyle java() {
        String name = chosenStyle(true);
        long offset = offset(name);
        return adjusted(
                name,
                BraceStyle.of(offset, Trait.BARE_BODIES, Trait.CASES, Trait.LABELS)
                        .with(Place.CONTINUATION, 2 * offset)
                        .with(Place.ARGUMENTS, 2 * offset)
                        .with(Place.CASE_LABEL, offset));
    }

    BraceStyle c() {
        String name = chosenStyle(false);
        long offset = offset(name);
        BraceStyle style = BraceStyle.of(
                offset,
                Trait.BARE_BODIES,
                Trait.CASES,
                Trait.LABELS,
                Trait.DIRECTIVES,
                Trait.C_DECLARATIONS,
                Trait.ALIGNS_ARGUMENTS);
        boolean isStrict = !lisp.isTrue(HABITS) || lisp.isTrue(OFFSETS);
        return adjusted(name, style.having(Trait.STRICT, isStrict).with(Place.FUNCTION, offset));
    }

    /** Learns from the text of a file, unless the user has chosen a layout. */
    void guess() {
        if (!lisp.isTrue("buffer-file-name") || lisp.isTrue(STYLE) || lisp.value(OFFSET) instanceof Long) return;
        if (!(lisp.value(DEFAULT_STYLE) instanceof LispString name
                && name.toString().equals("gnu"))) return;
        CHabits habits = new CHabits(buffers.current());
        IndentGuess guess = IndentGuess.of(buffers.current());
        if (guess != null) {
            lisp.setLocal(OFFSET, guess.offset());
            lisp.setLocal(Columns.USE_TABS, guess.tabs());
        }
        List<Object> seen = new ArrayList<>();
        habits.offsets().forEach((symbol, columns) -> seen.add(cons(lisp.intern(symbol), columns)));
        if (guess != null || !seen.isEmpty()) lisp.setLocal(HABITS, cons(T, listOf(seen)));
    }

    private String chosenStyle(boolean isJava) {
        Object chosen = lisp.value(STYLE);
        if (chosen == NIL && lisp.value(DEFAULT_STYLE) instanceof Cons byMode) {
            Object own = assq(lisp.value(MajorModes.MAJOR_MODE), byMode);
            chosen = cdr(own != NIL || isJava ? own : assq(lisp.intern("other"), byMode));
        } else if (chosen == NIL && !isJava) {
            chosen = lisp.value(DEFAULT_STYLE);
        }
        return chosen != NIL ? toText(chosen) : isJava ? "java" : "gnu";
    }

    /** The style's pairs of a variable and a value, after those of the styles that it starts from. */
    private List<Object> settings(String style) {
        List<Object> settings = new ArrayList<>();
        String name = style;
        for (int i = 0; i < LONGEST_ANCESTRY; i++) {
            Object description = cdr(entry(name).orElseThrow(undefined(name)));
            boolean inherits = car(description) instanceof LispString;
            settings.addAll(0, List.of(toArray(inherits ? cdr(description) : description)));
            if (!inherits) return settings;
            name = toText(car(description));
        }
        throw LispError.userError("The style " + style + " starts from itself");
    }

    private static Supplier<LispError> undefined(String style) {
        return () -> LispError.userError("Undefined style: " + style);
    }

    private Optional<Object> entry(String name) {
        return Arrays.stream(toArray(lisp.value(STYLES)))
                .filter(entry -> toText(car(entry)).equalsIgnoreCase(name))
                .findFirst();
    }

    private long offset(String style) {
        return lisp.value(OFFSET) instanceof Long offset ? offset : styleOffset(style);
    }

    private long styleOffset(String style) {
        long offset = 4;
        for (Object setting : settings(style))
            if (isSymbol(car(setting), OFFSET) && cdr(setting) instanceof Long own) offset = own;
        return offset;
    }

    private BraceStyle adjusted(String name, BraceStyle usual) {
        BraceStyle style = usual;
        for (Object setting : settings(name))
            if (isSymbol(car(setting), OFFSETS)) style = withOffsets(style, cdr(setting));
        return withOffsets(withOffsets(style, cdr(lisp.value(HABITS))), lisp.value(OFFSETS));
    }

    private static BraceStyle withOffsets(BraceStyle usual, Object alist) {
        BraceStyle style = usual;
        Object[] entries = toArray(alist);
        for (int i = entries.length - 1; i >= 0; i--) {
            String symbol = symbolName(car(entries[i]));
            Long columns = columns(cdr(entries[i]), style.offset());
            Place place = PLACES.get(symbol);
            if (symbol.equals(ALIGNMENT)) style = style.having(Trait.ALIGNS_ARGUMENTS, columns == null);
            if (columns != null && symbol.equals(ALIGNMENT)) style = style.with(Place.LATER_ARGUMENTS, columns);
            // A label is counted from its block's brace, but laid out from the statements.
            if (columns != null && place != null)
                style = style.with(place, columns - (place == Place.LABEL ? style.offset() : 0));
        }
        return style;
    }

    private static @Nullable Long columns(Object value, long offset) {
        if (value instanceof Long columns) return columns;
        if (!(value instanceof Symbol)) return null;
        return switch (symbolName(value)) {
            case "+" -> offset;
            case "-" -> -offset;
            case "++" -> 2 * offset;
            case "--" -> -2 * offset;
            case "*" -> offset / 2;
            case "/" -> -offset / 2;
            default -> null;
        };
    }

    /** An init file written for all of CC Mode must go on loading, so what cannot be honoured is only reported. */
    private void reportIfUnused(Object symbol, Object offset) {
        String name = symbolName(symbol);
        boolean isFixedAtZero =
                !PLACES.containsKey(name) && offset.equals(0L) && (name.endsWith("-open") || name.endsWith("-close"));
        boolean isUsed =
                name.equals(ALIGNMENT) || isFixedAtZero || (PLACES.containsKey(name) && columns(offset, 1) != null);
        if (!isUsed) lisp.message("The offset " + Printer.print(offset) + " for " + name + " has no effect in Stipple");
    }

    /**
     * Indent the lines that the syntactic SYMBOL stands for by OFFSET: a number of columns, or one of + - ++ -- * / for
     * 1, -1, 2, -2, 1/2 and -1/2 times `c-basic-offset'. Outside a buffer of C, C++ or Java it sets the default.
     */
    @Command(
            reader = "readOffset",
            keys = {"c-mode-map: C-c C-o", "java-mode-map: C-c C-o"})
    void cSetOffset(Symbol symbol, Object offset) {
        reportIfUnused(symbol, offset);
        List<Object> entries = new ArrayList<>(List.of(cons(symbol, offset)));
        for (Object entry : toArray(lisp.value(OFFSETS))) if (car(entry) != symbol) entries.add(entry);
        if (derivedModeP(lisp, lisp.intern("c-mode"), lisp.intern("java-mode")) != NIL)
            lisp.setLocal(OFFSETS, listOf(entries));
        else setDefault(lisp, lisp.intern(OFFSETS), listOf(entries));
    }

    List<Object> readOffset() {
        Object name = completingRead(
                lisp, "Syntactic symbol to change: ", list(new TreeSet<>(PLACES.keySet()).toArray()), NIL, T);
        return List.of(lisp.intern(toText(name)), readMinibuffer(lisp, toText(name) + " offset: "));
    }

    /** Define the style NAME by DESCRIPTION, which is as in `c-style-alist' without the name. With USE, choose it for this buffer. */
    @Defun
    void cAddStyle(String name, Object description, @Opt boolean use) {
        for (Object setting : toArray(description))
            if (setting instanceof Cons pair && isSymbol(pair.car, OFFSETS))
                for (Object offset : toArray(pair.cdr)) reportIfUnused(car(offset), cdr(offset));
        List<Object> styles = new ArrayList<>(List.of(toArray(lisp.value(STYLES))));
        entry(name).ifPresent(styles::remove);
        lisp.set(STYLES, cons(cons(LispString.of(name), description), listOf(styles)));
        if (use) CStyles_Calls.cSetStyle(lisp, name);
    }

    /** Indent this buffer in STYLE, one of the names in `c-style-alist'. */
    @Command(reader = "readStyle", keys = "c-mode-map: C-c .")
    void cSetStyle(String style) {
        lisp.setLocal(OFFSET, styleOffset(style));
        lisp.setLocal(STYLE, style);
        lisp.setLocal(HABITS, NIL);
        setVariables(style);
    }

    /** Gives the buffer the other variables of its style, such as `indent-tabs-mode'. */
    void enter(boolean isJava) {
        String style = chosenStyle(isJava);
        if (entry(style).isPresent()) setVariables(style);
        guess();
    }

    private void setVariables(String style) {
        for (Object setting : settings(style))
            if (!isSymbol(car(setting), OFFSETS) && !isSymbol(car(setting), OFFSET))
                lisp.setLocal(symbolName(car(setting)), cdr(setting));
    }

    List<Object> readStyle() {
        return List.of(completingRead(lisp, "Which C indentation style? ", lisp.value(STYLES), NIL, T));
    }
}
