package stipple.tty.escape;

/**
 * Does to a {@link VirtualScreen} what xterm would do with a program's output.
 *
 * <p>The program reaches nothing but the screen and the {@link Owner}. Control strings, which could set a title or the
 * clipboard or ask for them, are dropped. Replies are fixed texts, with numbers that describe the screen.
 */
public final class Emulation {
    /** What a program can ask for besides drawing. */
    public interface Owner {
        void reply(String text);

        void ring();

        void forgetHistory();
    }

    private static final String CSI = "\033[";

    private final Owner owner;
    private final VirtualScreen screen;
    private final EscapeParser parser = new EscapeParser(new Interpreter());
    private int lastPrinted;

    /** The rows that leave the top of the main screen are added to {@code history}, which the caller empties. */
    public Emulation(int columns, int rows, StyledText history, Owner owner) {
        this.owner = owner;
        screen = new VirtualScreen(columns, rows, history);
    }

    public VirtualScreen screen() {
        return screen;
    }

    public void accept(int c) {
        parser.accept(c);
    }

    /** Forgets the modes and any unfinished sequence of a program that has ended. */
    public void release() {
        parser.reset();
        screen.release();
    }

    private final class Interpreter implements EscapeListener {
        @Override
        public void print(int c) {
            lastPrinted = c;
            screen.print(c);
        }

        @Override
        public void control(int c) {
            switch (c) {
                case 0x07 -> owner.ring();
                case '\b' -> screen.goToColumn(screen.column() - 1);
                case '\t' -> screen.tab(1);
                case '\n', 0x0B, '\f' -> nextLine(screen.has(ScreenMode.NEW_LINE));
                case '\r' -> screen.goToColumn(0);
                case 0x0E, 0x0F -> screen.sets = screen.sets.using(c == 0x0E);
                default -> {}
            }
        }

        @Override
        public void escape(String intermediates, int last) {
            switch (intermediates) {
                case "" -> plainEscape(last);
                case "(", ")" -> screen.sets = screen.sets.designating(intermediates.equals("("), last);
                case "#" -> {
                    if (last == '8') screen.fillWithLetters();
                }
                default -> {}
            }
        }

        @Override
        public void sequence(ControlSequence sequence) {
            int last = sequence.last();
            String intermediates = sequence.intermediates();
            if (sequence.is(last)) standard(sequence);
            else if (intermediates.equals("!") && last == 'p') screen.resetSoftly();
            else if (intermediates.equals("$") && last == 'p') reportMode(sequence);
            else if (intermediates.isEmpty() && sequence.marker() == '?') ofDec(sequence);
            else if (intermediates.isEmpty()
                    && sequence.marker() == '>'
                    && last == 'c'
                    && sequence.parameter(0, 0) == 0)
                // From this version on, programs expect xterm to know SGR mouse reports.
                owner.reply(CSI + ">1;277;0c");
        }
    }

    private void nextLine(boolean returning) {
        screen.lineFeed();
        if (returning) screen.goToColumn(0);
    }

    private void plainEscape(int last) {
        switch (last) {
            case '7' -> screen.saveCursor();
            case '8' -> screen.restoreCursor();
            case 'D', 'E' -> nextLine(last == 'E');
            case 'H' -> screen.setTabStop(true);
            case 'M' -> screen.reverseLineFeed();
            case 'c' -> screen.reset();
            case '=', '>' -> screen.set(ScreenMode.APPLICATION_KEYPAD, last == '=');
            default -> {}
        }
    }

    private void standard(ControlSequence sequence) {
        int first = sequence.parameter(0, 0);
        int count = Math.max(1, first);
        int second = sequence.parameter(1, 0);
        switch (sequence.last()) {
            case 'm' -> screen.rendition.apply(sequence);
            case 'A' -> screen.moveDown(-count);
            case 'B', 'e' -> screen.moveDown(count);
            case 'C', 'a' -> screen.goToColumn(screen.column() + count);
            case 'D' -> screen.goToColumn(screen.column() - count);
            case 'E', 'F' -> {
                screen.moveDown(sequence.last() == 'E' ? count : -count);
                screen.goToColumn(0);
            }
            case 'G', '`' -> screen.goToColumn(count - 1);
            case 'H', 'f' -> screen.goTo(count - 1, second - 1);
            case 'd' -> screen.goTo(count - 1, screen.column());
            case 'I' -> screen.tab(count);
            case 'Z' -> screen.tab(-count);
            case 'J' -> eraseInDisplay(first);
            case 'K' -> eraseInLine(first);
            case 'X' -> screen.eraseCells(screen.column(), screen.column() + count);
            case '@' -> screen.shiftCells(count);
            case 'P' -> screen.shiftCells(-count);
            case 'L' -> screen.shiftRows(count);
            case 'M' -> screen.shiftRows(-count);
            case 'S' -> screen.scrollUp(count);
            case 'T' -> {
                if (sequence.count() <= 1) screen.scrollDown(count);
            }
            case 'b' -> repeat(count);
            case 'g' -> {
                if (first == 0) screen.setTabStop(false);
                if (first == 3) screen.clearTabStops();
            }
            case 'h', 'l' -> setModes(sequence);
            case 'r' -> screen.setMargins(count - 1, (second == 0 ? screen.rows() : second) - 1);
            case 's' -> screen.saveCursor();
            case 'u' -> screen.restoreCursor();
            default -> answer(sequence.last(), first);
        }
    }

    private void ofDec(ControlSequence sequence) {
        int first = sequence.parameter(0, 0);
        switch (sequence.last()) {
            case 'h', 'l' -> setModes(sequence);
            case 'J' -> eraseInDisplay(first);
            case 'K' -> eraseInLine(first);
            case 'n' -> {
                if (first == 6) owner.reply(CSI + "?" + cursorReport());
            }
            default -> {}
        }
    }

    private void answer(int last, int question) {
        if (last == 'c' && question == 0) owner.reply(CSI + "?62;22c");
        else if (last == 'n' && question == 5) owner.reply(CSI + "0n");
        else if (last == 'n' && question == 6) owner.reply(CSI + cursorReport());
        else if (last == 't' && question == 18) owner.reply(CSI + "8;" + screen.rows() + ";" + screen.columns() + "t");
    }

    private String cursorReport() {
        return Math.max(1, screen.row() - screen.originRow() + 1) + ";" + (screen.column() + 1) + "R";
    }

    /** An unknown mode gets no answer, which would have to repeat the program's own number. */
    private void reportMode(ControlSequence sequence) {
        boolean isPrivate = sequence.marker() == '?';
        int number = sequence.parameter(0, 0);
        ScreenMode mode = ScreenMode.of(isPrivate, number);
        if (mode != null) owner.reply(CSI + (isPrivate ? "?" : "") + number + (screen.has(mode) ? ";1$y" : ";2$y"));
    }

    /** No more than a row's worth, so that a few bytes cannot ask for much work. */
    private void repeat(int count) {
        for (int left = Math.min(count, screen.columns()); left > 0 && lastPrinted != 0; left--)
            screen.print(lastPrinted);
    }

    private void eraseInLine(int part) {
        if (part <= 2)
            screen.eraseCells(part == 0 ? screen.column() : 0, part == 1 ? screen.column() + 1 : screen.columns());
    }

    private void eraseInDisplay(int part) {
        eraseInLine(part);
        if (part == 1 || part == 2) screen.eraseRows(0, screen.row());
        if (part == 0 || part == 2) screen.eraseRows(screen.row() + 1, screen.rows());
        if (part == 3) owner.forgetHistory();
    }

    private void setModes(ControlSequence sequence) {
        boolean isPrivate = sequence.marker() == '?';
        boolean on = sequence.last() == 'h';
        for (int i = 0; i < sequence.count(); i++) {
            int number = sequence.parameter(i, 0);
            ScreenMode mode = ScreenMode.of(isPrivate, number);
            if (mode != null) screen.set(mode, on);
            else if (isPrivate) switchScreen(number, on);
        }
    }

    private void switchScreen(int number, boolean on) {
        switch (number) {
            case 3 -> {
                // The width stays the window's, but programs count on the clearing that goes with a change.
                screen.setMargins(0, screen.rows() - 1);
                screen.eraseRows(0, screen.rows());
            }
            case 47, 1047 -> {
                if (number == 1047 && !on && screen.isAlternate()) screen.eraseRows(0, screen.rows());
                screen.useAlternate(on);
            }
            case 1048, 1049 -> {
                if (on) screen.saveCursor();
                if (number == 1049) screen.useAlternate(on);
                if (number == 1049 && on) screen.eraseRows(0, screen.rows());
                if (!on) screen.restoreCursor();
            }
            default -> {}
        }
    }
}
