package stipple.core.declare.processor;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.processor.LispForm.Shape;

/** Reads Lisp text at build time. The editor's own reader cannot, since it is built with this processor. */
final class FormReader {
    private static final String DELIMITERS = "()[]\"';`,";

    private final String text;
    private int at;

    private FormReader(String text) {
        this.text = text;
    }

    /** Throws an IllegalArgumentException that names the line if the text is not well formed. */
    static List<LispForm> readAll(String text) {
        FormReader reader = new FormReader(text);
        List<LispForm> forms = new ArrayList<>();
        while (reader.skipToForm()) forms.add(reader.read());
        return forms;
    }

    private boolean skipToForm() {
        for (; at < text.length(); at++) {
            if (text.charAt(at) == ';') while (at + 1 < text.length() && text.charAt(at + 1) != '\n') at++;
            else if (!Character.isWhitespace(text.charAt(at))) return true;
        }
        return false;
    }

    private LispForm read() {
        int start = at;
        return switch (text.charAt(at++)) {
            case '(' -> sequence(Shape.LIST, start, ')');
            case '[' -> sequence(Shape.VECTOR, start, ']');
            case ')', ']' -> throw malformed(start, "this bracket closes nothing");
            case '"' -> string(start);
            case '\'' -> prefixed(Shape.QUOTED, start);
            case '`' -> prefixed(Shape.PREFIXED, start);
            case ',' -> {
                skip("@");
                yield prefixed(Shape.PREFIXED, start);
            }
            case '?' -> character(start);
            case '#' -> {
                if (skip("'")) yield prefixed(Shape.QUOTED, start);
                LispForm mark = atom(start);
                boolean opens = at < text.length() && "([\"".indexOf(text.charAt(at)) >= 0;
                yield opens ? prefixed(Shape.PREFIXED, start) : mark;
            }
            default -> atom(start);
        };
    }

    private LispForm sequence(Shape shape, int start, char closer) {
        List<LispForm> items = new ArrayList<>();
        while (skipToForm()) {
            if (skip(String.valueOf(closer))) return form(shape, start, items);
            items.add(read());
        }
        throw malformed(start, "this bracket is never closed");
    }

    private LispForm prefixed(Shape shape, int start) {
        if (!skipToForm()) throw malformed(start, "nothing follows this prefix");
        return form(shape, start, List.of(read()));
    }

    private LispForm string(int start) {
        while (at < text.length()) {
            if (skip("\"")) return form(Shape.STRING, start, List.of());
            stepOverCharacter();
        }
        throw malformed(start, "this string is never closed");
    }

    /** What follows the question mark and any modifiers may be a delimiter, as in ?( and ?\C-; */
    private LispForm character(int start) {
        while (skip("\\C-")
                || skip("\\M-")
                || skip("\\S-")
                || skip("\\H-")
                || skip("\\A-")
                || skip("\\s-")
                || skip("\\^")) {
            if (at == text.length()) throw malformed(start, "this character is unfinished");
        }
        if (at < text.length()) stepOverCharacter();
        return restOfAtom(start);
    }

    private LispForm atom(int start) {
        at = start;
        return restOfAtom(start);
    }

    private LispForm restOfAtom(int start) {
        while (at < text.length()
                && !Character.isWhitespace(text.charAt(at))
                && DELIMITERS.indexOf(text.charAt(at)) < 0) stepOverCharacter();
        return form(Shape.ATOM, start, List.of());
    }

    private void stepOverCharacter() {
        at = Math.min(text.length(), at + (text.charAt(at) == '\\' ? 2 : 1));
    }

    private boolean skip(String expected) {
        boolean found = text.startsWith(expected, at);
        if (found) at += expected.length();
        return found;
    }

    private LispForm form(Shape shape, int start, List<LispForm> items) {
        return new LispForm(shape, text.substring(start, at), items);
    }

    private IllegalArgumentException malformed(int position, String fault) {
        long line = 1 + text.chars().limit(position).filter(c -> c == '\n').count();
        return new IllegalArgumentException("line " + line + ": " + fault);
    }
}
