package stipple.core.keymap;

import static stipple.core.keymap.InputEvent.*;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Chars;

/** Input events as Lisp has them: characters, symbols, and lists that start with a symbol. */
public final class Events {
    public static final int ESCAPE = 27;
    public static final int DOWN = 1;
    public static final int DRAG = 2;
    public static final int DOUBLE = 4;
    public static final int TRIPLE = 8;
    public static final int MODIFIER_KEYS = ALT | SUPER | HYPER | SHIFT | CONTROL | META;

    /** In the order in which a symbol's name has them. */
    private static final String[] PREFIXES = {"A-", "C-", "H-", "M-", "S-", "s-", "double-", "triple-", "down-", "drag-"
    };

    private static final String[] NAMES = {
        "alt", "control", "hyper", "meta", "shift", "super", "double", "triple", "down", "drag"
    };
    private static final int[] BITS = {ALT, CONTROL, HYPER, META, SHIFT, SUPER, DOUBLE, TRIPLE, DOWN, DRAG};
    private static final int[] REPORTED_ORDER = {META, CONTROL, SHIFT, HYPER, SUPER, ALT, TRIPLE, DOUBLE, DRAG, DOWN};

    private final Lisp lisp;

    /** A name taken apart into its modifiers and the rest. */
    public record Parts(int modifiers, String base) {
        public static Parts of(String name) {
            int modifiers = 0;
            int at = 0;
            for (int i = 0; i < PREFIXES.length && name.indexOf('-', at) > 0; i++) {
                if (name.startsWith(PREFIXES[i], at) && name.length() > at + PREFIXES[i].length()) {
                    modifiers |= BITS[i];
                    at += PREFIXES[i].length();
                    i = -1;
                }
            }
            return new Parts(modifiers, name.substring(at));
        }

        public String name() {
            return modifiers == 0 ? base : prefixes(modifiers) + base;
        }

        public boolean isMouse() {
            return base.startsWith("mouse-") || base.startsWith("wheel-");
        }
    }

    Events(Lisp lisp) {
        this.lisp = lisp;
    }

    static String prefixes(int modifiers) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < BITS.length; i++) if ((modifiers & BITS[i]) != 0) text.append(PREFIXES[i]);
        return text.toString();
    }

    /** The character with these modifiers. Control folds into the code where ASCII has room for it. */
    public static long withModifiers(long character, int modifiers) {
        long base = character & ~MODIFIER_KEYS;
        long bits = (character & MODIFIER_KEYS) | modifiers;
        boolean folds = (bits & CONTROL) != 0 && ((base >= '@' && base <= '_') || (base >= 'a' && base <= 'z'));
        return folds ? (base & 31) | (bits & ~CONTROL) : base | bits;
    }

    /** What keymaps know the event by. */
    public static Object head(Object event) {
        return event instanceof Cons list ? list.car : event;
    }

    /** The events of a string or a vector. In a unibyte string, the top bit means Meta. */
    public static List<Object> of(Object keys) {
        if (keys instanceof LispVector vector) return new ArrayList<>(Arrays.asList(vector.items));
        LispString string = as(LispString.class, "arrayp", keys);
        List<Object> events = new ArrayList<>();
        for (int i = 0; i < string.length(); i++) events.add(at(string, i));
        return events;
    }

    public static long at(LispString keys, int index) {
        int c = keys.get(index);
        return !keys.isMultibyte() && c >= 0x80 ? (c & 0x7F) | META : c;
    }

    /** A string if all the events are ASCII, else a vector. */
    public static Object pack(List<Object> events) {
        byte[] bytes = new byte[events.size()];
        for (int i = 0; i < bytes.length; i++) {
            if (!(events.get(i) instanceof Long c) || c < 0 || c >= 0x80) return new LispVector(events.toArray());
            bytes[i] = c.byteValue();
        }
        return LispString.ofBytes(bytes);
    }

    public static boolean isCharacter(Object event, long code) {
        return event instanceof Long c && c == code;
    }

    public Symbol symbol(int modifiers, String base) {
        return lisp.intern(new Parts(modifiers, base).name());
    }

    /** The event's head, with a symbol's modifiers in their standard order. */
    Object canonical(Object event) {
        Object head = head(event);
        if (!(head instanceof Symbol symbol) || !symbol.isInterned()) return head;
        Parts parts = Parts.of(symbol.name());
        return Integer.bitCount(parts.modifiers) < 2 ? head : lisp.intern(parts.name());
    }

    /** The event that a list such as (control ?x) stands for; any other event as it is. */
    Object convert(Object event) {
        return isModifierList(event) ? eventConvertList(toList(event)) : event;
    }

    private static boolean isModifierList(Object value) {
        if (!(value instanceof Cons list)) return false;
        Object rest = list;
        for (Cons cell : cells(list)) {
            if (!(cell.car instanceof Long || cell.car instanceof Symbol)) return false;
            rest = cell.cdr;
        }
        return rest == NIL && (list.cdr == NIL || modifierBit(list.car) != 0);
    }

    private static int modifierBit(Object modifier) {
        String name = symbolName(modifier);
        for (int i = 0; i < BITS.length; i++)
            if (NAMES[i].equals(name) || PREFIXES[i].equals(name + "-")) return BITS[i];
        return name.equals("ctrl") ? CONTROL : 0;
    }

    /** Return the event that DESCRIPTION, a list of modifiers and then a character or a symbol, stands for. */
    @Defun
    @Primitive
    Object eventConvertList(List<Object> description) {
        if (description.isEmpty()) return NIL;
        Object base = description.get(description.size() - 1);
        int modifiers = 0;
        for (Object modifier : description.subList(0, description.size() - 1)) {
            if (modifierBit(modifier) == 0 && !isSymbol(modifier, "click"))
                throw LispError.error("Two bases given in one event");
            modifiers |= modifierBit(modifier);
        }
        if (base instanceof Symbol symbol) {
            if (symbol.name().length() > 1) {
                Parts parts = Parts.of(symbol.name());
                return symbol(parts.modifiers | modifiers, parts.base);
            }
            base = (long) symbol.name().charAt(0);
        }
        if (!(base instanceof Long c)) throw LispError.error("Invalid base event");
        boolean lower = c >= 'a' && c <= 'z';
        boolean upper = c >= 'A' && c <= 'Z';
        if ((modifiers & CONTROL) != 0) return withModifiers(c, upper ? modifiers | SHIFT : modifiers);
        return lower && (modifiers & SHIFT) != 0
                ? withModifiers(c - 32, modifiers & ~SHIFT)
                : withModifiers(c, modifiers);
    }

    /** Return t if OBJECT can be an input event. */
    @Defun
    static boolean eventp(Object object) {
        return object instanceof Long
                || (head(object) instanceof Symbol symbol && symbol != NIL && !symbol.isKeyword());
    }

    /** Return the modifiers of EVENT, as a list of symbols such as `control', `meta' and `click'. */
    @Defun
    List<Object> eventModifiers(Object event) {
        List<Object> names = new ArrayList<>();
        int modifiers = 0;
        boolean click = false;
        if (head(event) instanceof Long c) {
            int base = (int) (c & ~MODIFIER_KEYS);
            modifiers = (int) (c & MODIFIER_KEYS)
                    | (base < ' ' ? CONTROL : 0)
                    | (Character.toLowerCase(base) != base ? SHIFT : 0);
        } else if (head(event) instanceof Symbol symbol) {
            Parts parts = Parts.of(symbol.name());
            modifiers = parts.modifiers;
            click = parts.isMouse() && (modifiers & ~MODIFIER_KEYS) == 0 && !parts.base.equals("mouse-movement");
        }
        for (int bit : REPORTED_ORDER)
            for (int i = 0; i < BITS.length; i++)
                if (BITS[i] == bit && (modifiers & bit) != 0) names.add(lisp.intern(NAMES[i]));
        if (click) names.add(lisp.intern("click"));
        if (head(event) instanceof Long) Collections.reverse(names);
        return names;
    }

    /** Return EVENT without its modifiers: a lower-case character or a symbol. */
    @Defun
    Object eventBasicType(Object event) {
        if (head(event) instanceof Symbol symbol) return lisp.intern(Parts.of(symbol.name()).base);
        int base = (int) (toLong(head(event)) & Chars.MAX);
        return (long) Character.toLowerCase(base < ' ' ? base | '@' : base);
    }

    /** Return t if OBJECT is a mouse click, drag or movement. */
    @Defun
    static boolean mouseEventP(Object object) {
        return head(object) instanceof Symbol symbol
                && Parts.of(symbol.name()).base.startsWith("mouse-");
    }

    /** Return t if OBJECT is a mouse movement. */
    @Defun
    static boolean mouseMovementP(Object object) {
        return isForm(object, "mouse-movement");
    }

    /** Return how many clicks in a row EVENT makes: 1 for a single click, 2 for a double one. */
    @Defun
    static long eventClickCount(Object event) {
        if (!(event instanceof Cons)) return 1;
        return nth(nth(2, event) instanceof Cons ? 3 : 2, event) instanceof Long count ? count : 1;
    }

    /** Return the events of KEYS, a string or a vector, as a list. */
    @Defun
    static List<Object> listifyKeySequence(Object keys) {
        return keys == NIL ? List.of() : of(keys);
    }
}
