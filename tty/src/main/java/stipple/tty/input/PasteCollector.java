package stipple.tty.input;

import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;

/** Gathers one bracketed paste, up to its end marker. */
final class PasteCollector {
    private static final String END = "\033[201~";

    private final RopeBuilder text = new RopeBuilder();
    private final Utf8Assembler assembler = new Utf8Assembler(this::append);
    private int matched;
    private boolean afterReturn;

    /** Returns whether the byte completed the end marker. */
    boolean add(int b) {
        if (b != END.charAt(matched)) releaseMatched();
        if (b == END.charAt(matched)) return ++matched == END.length();
        assembler.add(b);
        return false;
    }

    Rope finish() {
        assembler.flush();
        return text.build();
    }

    private void releaseMatched() {
        for (int i = 0; i < matched; i++) assembler.add(END.charAt(i));
        matched = 0;
    }

    private void append(int c) {
        if (c != '\n' || !afterReturn) text.append(c == '\r' ? '\n' : c);
        afterReturn = c == '\r';
    }
}
