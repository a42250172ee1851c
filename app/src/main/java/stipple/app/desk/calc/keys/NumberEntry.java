package stipple.app.desk.calc.keys;

import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.Minibuffers_Calls.deleteMinibufferContents;
import static stipple.core.minibuffer.Minibuffers_Calls.exitMinibuffer;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferContents;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferp;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;

import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Modes;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Reads a number in the minibuffer. The first key that cannot go on with it enters it, and then does its own work. */
@Feature("calc")
final class NumberEntry {
    /** The keymap for typing a number in Calc. */
    @Defmap(keys = {"<t> = calcDigit-key", "C-g = abort-recursive-edit"})
    static final String MAP = "calc-digit-map";

    private final Lisp lisp;
    private final Caret caret;
    private final KeyTable table;
    private final CalcSession session;
    private final Lazy<FormulaEntry> formulas;

    NumberEntry(Lisp lisp, Caret caret, KeyTable table, CalcSession session, Lazy<FormulaEntry> formulas) {
        this.lisp = lisp;
        this.caret = caret;
        this.table = table;
        this.session = session;
        this.formulas = formulas;
    }

    void install() {
        Symbol start = table.define("calcDigit-start", "Begin to type a number", prefix -> start(table.lastKey()));
        for (char key : "0123456789._e#@".toCharArray()) table.bind(String.valueOf(key), start);
    }

    private void start(char key) {
        String first = switch (key) {
            case '_' -> "-";
            case 'e' -> "1e";
            case '#' -> session.calc().modes().get(Modes.RADIX) + "#";
            case '@' -> "0@ ";
            default -> key == '.' || Character.isDigit(key) ? String.valueOf(key) : "";
        };
        if (lisp.isTrue(CalcSession.ALGEBRAIC)) {
            session.run(() -> formulas.get().read(first));
            return;
        }
        String text = toText(readFromMinibuffer(lisp, "Calc: ", first, lisp.value(MAP), false, T))
                .strip();
        if (text.isEmpty()) return;
        session.run(() -> {
            if (text.endsWith(".."))
                formulas.get().enterLowEnd(text.equals("..") ? null : read(text.substring(0, text.length() - 2)));
            else session.enter(0, "", read(text));
        });
    }

    private Expr read(String text) {
        return session.calc().normalize(session.calc().parse(text));
    }

    /** Go on with the number that is being typed in Calc, or enter it if this key is no part of one. */
    @Command(name = "calcDigit-key")
    void digitKey() {
        if (!minibufferp(lisp)) throw LispError.userError("No number is being typed");
        Object event = lisp.value("last-command-event");
        String text = toText(minibufferContents(lisp));
        char key = isSymbol(event, "backspace") ? '\177' : isSymbol(event, "return") ? '\r' : table.lastKey();
        String longer = key == '\177' ? text.replaceFirst("( mod | \\+/- |[@'] |.)$", "") : extended(text, key);
        if (longer != null) {
            deleteMinibufferContents(lisp);
            caret.insert(longer);
            if (!longer.isEmpty() && !longer.endsWith("..")) return;
        } else if (key != '\r' && key != ' ') {
            lisp.set(
                    "unread-command-events",
                    cons(cons(lisp.intern("no-record"), event), lisp.value("unread-command-events")));
        }
        exitMinibuffer(lisp);
    }

    /** The text with the key's effect, or null if the key ends the number. */
    private static @Nullable String extended(String text, char key) {
        int start =
                Math.max(text.lastIndexOf(" mod ") + " mod ".length(), text.lastIndexOf(" +/- ") + " +/- ".length());
        boolean second = text.contains(" mod ") || text.contains(" +/- ");
        String part = second ? text.substring(start) : text;
        String before = text.substring(0, text.length() - part.length());
        int radix = part.matches("-?\\d{1,2}##?.*") ? Integer.parseInt(part.replaceAll("^-|#.*", "")) : 10;
        boolean inExponent = part.contains("e");
        if (Character.isDigit(key)) return text + key;
        if (radix > 10 && !inExponent && Character.isLetter(key) && Character.digit(key, Math.min(radix, 36)) >= 0)
            return text + Character.toUpperCase(key);
        return switch (key) {
            case '.' -> text.endsWith(".") || !(part.contains(".") || inExponent) ? text + key : null;
            case 'e' -> inExponent ? null : text + (part.matches("-?") ? "1e" : "e");
            case '+', '-' -> part.endsWith("e") ? text + key : null;
            case 'n', '_' ->
                inExponent
                        ? before + (part.contains("e-") ? part.replace("e-", "e") : part.replaceFirst("e\\+?", "e-"))
                        : before + (part.startsWith("-") ? part.substring(1) : "-" + part);
            case ':' -> part.matches("[^.e:]+(:[^:]+)?") ? text + key : null;
            case '#' -> part.matches("-?\\d+#?") ? text + key : null;
            case '@', 'o', 'h' -> part.matches("-?\\d+") ? text + "@ " : null;
            case '\'', 'm' -> part.matches("-?\\d+@ \\d+") ? text + "' " : null;
            case '"', 's' -> part.matches(".*[@'] [\\d.]+") ? text + '"' : null;
            case 'M' -> second ? null : text + " mod ";
            case 'p' -> second ? null : text + " +/- ";
            default -> null;
        };
    }
}
