package stipple.core.keymap;

import static stipple.core.keymap.InputEvent.*;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Chars;

/** Reads and writes keys in the notation of the manuals, such as "C-x C-f" and "M-<up>". */
public final class KeyNotation {
    private static final String MODIFIER_LETTERS = "ACHMSs";
    private static final int[] MODIFIER_BITS = {ALT, CONTROL, HYPER, META, SHIFT, SUPER};

    private final Lisp lisp;
    private final Events events;

    KeyNotation(Lisp lisp, Events events) {
        this.lisp = lisp;
        this.events = events;
    }

    /** Return the key sequence that TEXT describes, as in (kbd "C-x C-f"). */
    @Defun
    public Object kbd(String text) {
        return Events.pack(parse(text));
    }

    /** Return the keyboard macro that TEXT describes, as a vector if NEED-VECTOR is non-nil. */
    @Feature("edmacro")
    @Defun({"read-kbd-macro", "edmacro-parse-keys"})
    Object readKbdMacro(String text, @Opt boolean needVector) {
        return needVector ? new LispVector(parse(text).toArray()) : KeyNotation_Calls.kbd(lisp, text);
    }

    public List<Object> parse(String text) {
        List<Object> events = new ArrayList<>();
        int at = 0;
        while (at < text.length()) {
            int end = at;
            while (end < text.length() && !isSeparator(text.charAt(end))) end++;
            String word = text.substring(at, end);
            if (word.startsWith(";;") || word.equals("REM"))
                end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
            else if (!word.isEmpty()) parseRepeated(word, events);
            at = end + 1;
        }
        return events;
    }

    private static boolean isSeparator(char c) {
        return c == ' ' || c == '\t' || c == '\n' || c == '\f';
    }

    /** A word such as 3*C-f stands for its keys three times. */
    private void parseRepeated(String word, List<Object> events) {
        int star = word.indexOf('*');
        boolean repeated = star > 0 && star < 8 && star < word.length() - 1 && isDigits(word.substring(0, star), '9');
        int times = repeated ? Integer.parseInt(word.substring(0, star)) : 1;
        for (int i = 0; i < times; i++) parseWord(repeated ? word.substring(star + 1) : word, events);
    }

    private void parseWord(String word, List<Object> events) {
        int modifiers = 0;
        int at = 0;
        while (at + 2 < word.length() && word.charAt(at + 1) == '-' && MODIFIER_LETTERS.indexOf(word.charAt(at)) >= 0) {
            modifiers |= MODIFIER_BITS[MODIFIER_LETTERS.indexOf(word.charAt(at))];
            at += 2;
        }
        String rest = word.substring(at);
        if (rest.length() > 4 && rest.startsWith("<<") && rest.endsWith(">>")) {
            events.add((long) (META | 'x'));
            addCharacters(rest.substring(2, rest.length() - 2) + "\r", 0, events);
        } else if (rest.length() > 2 && rest.startsWith("<") && rest.endsWith(">")) {
            String name = word.substring(0, at) + rest.substring(1, rest.length() - 1);
            if (namedCharacter(Events.Parts.of(name).base()) >= 0) parseWord(name, events);
            else events.add(lisp.intern(name));
        } else if (namedCharacter(rest) >= 0) {
            events.add(Events.withModifiers(namedCharacter(rest), modifiers));
        } else if (rest.length() == 2 && rest.charAt(0) == '^') {
            events.add(Events.withModifiers(rest.charAt(1), modifiers | CONTROL));
        } else if (rest.length() < 9 && rest.charAt(0) == '\\' && isDigits(rest.substring(1), '7')) {
            events.add(Events.withModifiers(Long.parseLong(rest.substring(1), 8), modifiers));
        } else if (modifiers == 0
                || rest.codePointCount(0, rest.length()) == 1
                || (modifiers == META && isDigits(rest.substring(rest.startsWith("-") ? 1 : 0), '9'))) {
            addCharacters(rest, modifiers, events);
        } else {
            throw LispError.error(word.substring(0, at) + " must prefix a single character, not " + rest);
        }
    }

    private static void addCharacters(String text, int modifiers, List<Object> events) {
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i)))
            events.add(Events.withModifiers(Chars.fromJava(text.codePointAt(i)), modifiers));
    }

    private static boolean isDigits(String text, char highest) {
        for (int i = 0; i < text.length(); i++) if (text.charAt(i) < '0' || text.charAt(i) > highest) return false;
        return !text.isEmpty();
    }

    private static int namedCharacter(String name) {
        return switch (name) {
            case "NUL" -> 0;
            case "TAB" -> '\t';
            case "LFD" -> '\n';
            case "RET" -> '\r';
            case "ESC" -> Events.ESCAPE;
            case "SPC" -> ' ';
            case "DEL" -> 0x7F;
            default -> -1;
        };
    }

    /** Return the description of KEYS, a sequence of events, after that of PREFIX if it is given. */
    @Defun
    String keyDescription(Object keys, @Opt Object prefix) {
        List<Object> events = sequence(prefix);
        events.addAll(sequence(keys));
        events.replaceAll(this.events::convert);
        return describe(events);
    }

    private static List<Object> sequence(Object keys) {
        return keys == NIL || keys instanceof Cons ? toList(keys) : Events.of(keys);
    }

    /** ESC and a character are shown as one Meta key. */
    public static String describe(List<Object> events) {
        StringJoiner text = new StringJoiner(" ");
        for (int i = 0; i < events.size(); i++) {
            Object event = events.get(i);
            if (Events.isCharacter(event, Events.ESCAPE)
                    && i + 1 < events.size()
                    && events.get(i + 1) instanceof Long next
                    && next != Events.ESCAPE
                    && (next & META) == 0) {
                event = next | META;
                i++;
            }
            text.add(singleKeyDescription(event, false));
        }
        return text.toString();
    }

    /** Return the description of the one event KEY. With NO-ANGLES, a function key has no angle brackets. */
    @Defun
    public static String singleKeyDescription(Object key, @Opt boolean noAngles) {
        if (key instanceof Cons range && range.car instanceof Long from && range.cdr instanceof Long to)
            return describeCharacter(from) + ".." + describeCharacter(to);
        Object head = Events.head(key);
        if (head instanceof Long c) return describeCharacter(c);
        if (head instanceof LispString) return head.toString();
        if (!(head instanceof Symbol symbol)) throw LispError.error("KEY must be an integer, cons, symbol, or string");
        String name = symbol.name();
        int at = 0;
        while (at + 3 < name.length() && name.charAt(at + 1) == '-' && MODIFIER_LETTERS.indexOf(name.charAt(at)) >= 0)
            at += 2;
        return noAngles ? name : name.substring(0, at) + "<" + name.substring(at) + ">";
    }

    private static String describeCharacter(long event) {
        int modifiers = (int) (event & Events.MODIFIER_KEYS);
        int c = (int) (event & Chars.MAX);
        String name = switch (c) {
            case '\t' -> (modifiers & META) != 0 ? "" : "TAB";
            case '\r' -> "RET";
            case Events.ESCAPE -> "ESC";
            case ' ' -> "SPC";
            case 0x7F -> "DEL";
            default -> c < ' ' ? "" : Character.toString(Chars.toJava(c));
        };
        if (!name.isEmpty()) return Events.prefixes(modifiers) + name;
        return Events.prefixes(modifiers | CONTROL) + Character.toLowerCase((char) (c + '@'));
    }

    /** Return CHARACTER as a buffer shows it, such as "^A" for C-a. */
    @Defun
    static String textCharDescription(Object character) {
        int c = toChar(character);
        return c < ' ' || c == 0x7F ? "^" + (char) (c ^ '@') : Character.toString(Chars.toJava(c));
    }
}
