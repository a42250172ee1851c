package stipple.core.declare.processor;

import java.util.List;

/**
 * A form as the build sees it: its shape and its text, with no symbols interned and no numbers or escapes decoded.
 *
 * @param items the elements of a list or vector; or, after a prefix such as a quote, the one form that follows
 */
record LispForm(Shape shape, String text, List<LispForm> items) {
    static final LispForm ABSENT = new LispForm(Shape.ATOM, "nil", List.of());

    enum Shape {
        ATOM,
        STRING,
        LIST,
        VECTOR,
        /** After ' or #'. */
        QUOTED,
        /** After any other prefix, such as a backquote or #s. */
        PREFIXED
    }

    /** The element, or nil if there are fewer. */
    LispForm item(int index) {
        return index < items.size() ? items.get(index) : ABSENT;
    }

    List<LispForm> itemsFrom(int index) {
        return items.subList(Math.min(index, items.size()), items.size());
    }

    /** A symbol's name or a string's contents, without backslashes; or that of a list's first element. */
    String name() {
        if (shape == Shape.LIST) return item(0).name();
        String written = shape == Shape.STRING ? text.substring(1, text.length() - 1) : text;
        return written.replaceAll("\\\\(.)", "$1");
    }

    boolean isCall(String function) {
        return shape == Shape.LIST && item(0).text().equals(function);
    }

    boolean isNil() {
        return text.equals("nil");
    }

    boolean isQuotedSymbol() {
        return shape == Shape.QUOTED && item(0).shape() == Shape.ATOM;
    }
}
