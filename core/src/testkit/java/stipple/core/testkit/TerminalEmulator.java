package stipple.core.testkit;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.text.CharWidth;

/**
 * A terminal for tests, with the measured habits of a real one. Whatever that terminal would print as rubbish, or does
 * not have, fails the test.
 */
public final class TerminalEmulator {
    /** Whose habits to follow. */
    public enum Model {
        XTERM,
        PUTTY,
        VT100
    }

    public static final int CELL_WIDTH = 8;
    public static final int CELL_HEIGHT = 16;

    private static final int AUTOWRAP = 7;
    private static final int ALTERNATE_SCREEN = 1049;
    private static final Pattern SEQUENCE =
            Pattern.compile("\033(?:\\[([?>]?)([0-9;]*)(\\$?[@-~])|\\]([^\007\033]*)(?:\007|\033\\\\)|([^\\[\\]]))");

    /** What other editors send that changes no cell: character sets, device strings, modes, window and key settings. */
    private static final Pattern WITHOUT_EFFECT = Pattern.compile(
            "\033(?:\\([B0]|=|[78]|P[^\033]*\033\\\\|\\[(?:[?>]?[0-9;]*[hlt]|[?>][0-9;]*m|0%m|!p))|[\0\17]");

    private final Model model;
    private final Consumer<String> answers;
    private final Set<Integer> modes = new TreeSet<>(Set.of(AUTOWRAP));
    private final java.nio.charset.CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final StringBuilder unparsed = new StringBuilder();
    private IntUnaryOperator widths = CharWidth::of;
    private byte[] undecoded = {};
    private EmulatedScreen screen;
    private EmulatedScreen mainScreen;
    private EmulatedScreen.Cell pen = EmulatedScreen.Cell.blank("");
    private String clipboard = "";
    private int row;
    private int column;
    private int mainRow;
    private int top;
    private int bottom;
    private int lastPrinted;
    private boolean wrapPending;
    private boolean tolerant;
    private boolean wrapsAtOnce;

    /** @param answers gets what the terminal sends back to queries */
    public TerminalEmulator(Model model, int columns, int rows, Consumer<String> answers) {
        this.model = model;
        this.answers = answers;
        screen = new EmulatedScreen(columns, rows);
        mainScreen = screen;
        bottom = rows - 1;
    }

    /** Makes this a terminal with its own idea of how wide characters are. */
    public void setWidths(IntUnaryOperator widths) {
        this.widths = widths;
    }

    /** Makes it go to the next row as soon as the last column is written, as terminals without terminfo's xenl do. */
    public void wrapAtOnce() {
        wrapsAtOnce = true;
    }

    /** Makes it pass over sequences that Stipple must never send, so that it can show other programs. */
    public void tolerateOtherPrograms() {
        tolerant = true;
    }

    /** The contents are lost, as they may be on a real terminal. */
    public void resize(int columns, int rows) {
        screen = new EmulatedScreen(columns, rows);
        mainScreen = modes.contains(ALTERNATE_SCREEN) ? new EmulatedScreen(columns, rows) : screen;
        top = 0;
        bottom = rows - 1;
        moveTo(row, column);
    }

    public EmulatedScreen screen() {
        return screen;
    }

    public int cursorRow() {
        return row;
    }

    public int cursorColumn() {
        return column;
    }

    /** The private modes that are set. A new terminal has only 7, which is wrapping. */
    public Set<Integer> modes() {
        return Set.copyOf(modes);
    }

    public String clipboard() {
        return clipboard;
    }

    public void feed(byte[] bytes) {
        java.nio.ByteBuffer input = java.nio.ByteBuffer.allocate(undecoded.length + bytes.length)
                .put(undecoded)
                .put(bytes)
                .flip();
        java.nio.CharBuffer text = java.nio.CharBuffer.allocate(input.remaining());
        if (decoder.decode(input, text, false).isError()) throw new AssertionError("Output that is not UTF-8");
        undecoded = new byte[input.remaining()];
        input.get(undecoded);
        unparsed.append(text.flip());
        unparsed.delete(0, interpret());
    }

    /** Returns how much of the text was complete. */
    private int interpret() {
        Matcher sequence = SEQUENCE.matcher(unparsed);
        Matcher ignorable = WITHOUT_EFFECT.matcher(unparsed);
        int at = 0;
        while (at < unparsed.length()) {
            int c = unparsed.codePointAt(at);
            if (tolerant
                    && c <= '\033'
                    && ignorable.region(at, unparsed.length()).lookingAt()) {
                at = ignorable.end();
            } else if (c != '\033') {
                if (Character.isISOControl(c)) control(c);
                else print(c);
                at += Character.charCount(c);
            } else if (sequence.region(at, unparsed.length()).lookingAt()) {
                dispatch(sequence);
                at = sequence.end();
            } else if (sequence.hitEnd()) {
                break;
            } else {
                throw new AssertionError("Malformed sequence: " + unparsed.substring(at + 1));
            }
        }
        return at;
    }

    private void dispatch(Matcher sequence) {
        if (sequence.group(5) != null) escape(sequence.group(5));
        else if (sequence.group(4) != null) systemCommand(sequence.group(4));
        else if (sequence.group(1).equals("?")) privateMode(Integer.parseInt(sequence.group(2)), sequence.group(3));
        else if (sequence.group(1).isEmpty()) controlSequence(sequence.group(2).split(";", -1), sequence.group(3));
        else if (sequence.group(3).equals("c"))
            answers.accept(model == Model.PUTTY ? "\033[>0;136;0c" : "\033[>41;379;0c");
        lastPrinted = 0;
    }

    private void print(int c) {
        int width = widths.applyAsInt(c);
        if (width == 0) {
            screen.addMark(row, wrapPending ? column : Math.max(0, column - 1), c);
            return;
        }
        if (modes.contains(AUTOWRAP) && (wrapPending || column + width > screen.columns())) {
            column = 0;
            lineFeed();
        }
        if (column + width > screen.columns()) return;
        screen.put(row, column, pen.withText(Character.toString(c)), width);
        wrapPending = column + width == screen.columns();
        column = Math.min(column + width, screen.columns() - 1);
        lastPrinted = c;
        if (wrapPending && wrapsAtOnce) {
            column = 0;
            lineFeed();
        }
    }

    private void control(int c) {
        switch (c) {
            case '\r' -> moveTo(row, 0);
            case '\n' -> lineFeed();
            case '\b' -> backspace();
            case '\t' -> moveTo(row, column + 8 - column % 8);
            case '\007' -> {}
            default -> throw new AssertionError("Control character " + c);
        }
        lastPrinted = 0;
    }

    private void backspace() {
        if (model == Model.PUTTY && wrapPending) moveTo(row, column);
        else if (model == Model.PUTTY && column == 0) moveTo(row - 1, screen.columns() - 1);
        else moveTo(row, column - 1);
    }

    private void lineFeed() {
        if (row == bottom) screen.scroll(top, bottom, 1, blank());
        moveTo(row == bottom ? row : row + 1, column);
    }

    private void escape(String last) {
        if (last.equals(">")) return;
        if (!last.equals("M")) throw new AssertionError("Unknown sequence ESC " + last);
        if (row == top) screen.scroll(top, bottom, -1, blank());
        moveTo(row == top ? row : row - 1, column);
    }

    private void systemCommand(String text) {
        if (model != Model.XTERM) return;
        if (text.equals("11;?")) answers.accept("\033]11;rgb:0000/0000/0000\033\\");
        else if (text.startsWith("52;c;"))
            clipboard = new String(java.util.Base64.getDecoder().decode(text.substring(5)), StandardCharsets.UTF_8);
    }

    private void privateMode(int mode, String last) {
        if (last.equals("$p")) {
            int state = mode == 2026 ? 0 : modes.contains(mode) ? 1 : 2;
            if (model == Model.XTERM) answers.accept("\033[?" + mode + ";" + state + "$y");
        } else if (model == Model.XTERM || (mode != 1016 && mode != 1036)) {
            boolean changed = last.equals("h") ? modes.add(mode) : modes.remove(mode);
            if (changed && mode == ALTERNATE_SCREEN) switchScreens(last.equals("h"));
        }
    }

    private void switchScreens(boolean alternate) {
        screen = alternate ? new EmulatedScreen(screen.columns(), screen.rows()) : mainScreen;
        if (alternate) mainRow = row;
        else moveTo(mainRow, 0);
    }

    private void controlSequence(String[] parameters, String last) {
        if (model == Model.VT100 && "@PLMXGbdST".contains(last)) throw new AssertionError("A VT100 has no CSI " + last);
        int count = number(parameters, 0, 1);
        switch (last) {
            case "A" -> moveTo(row - count, column);
            case "B" -> moveTo(row + count, column);
            case "C" -> moveTo(row, column + count);
            case "D" -> moveTo(row, column - count);
            case "d" -> moveTo(count - 1, column);
            case "S", "T" -> screen.scroll(top, bottom, last.equals("S") ? count : -count, blank());
            case "G" -> moveTo(row, count - 1);
            case "H" -> moveTo(count - 1, number(parameters, 1, 1) - 1);
            case "J" -> {
                eraseLine();
                if (row < screen.rows() - 1) screen.scroll(row + 1, screen.rows() - 1, screen.rows(), blank());
            }
            case "K" -> eraseLine();
            case "X" -> screen.fill(row, column, column + count, blank());
            case "@" -> screen.insertCells(row, column, count, blank());
            case "P" -> screen.deleteCells(row, column, count, blank());
            case "L", "M" -> {
                screen.scroll(row, bottom, last.equals("M") ? count : -count, blank());
                moveTo(row, model == Model.PUTTY ? column : 0);
            }
            case "b" -> {
                for (int i = 0; i < count && lastPrinted != 0; i++) print(lastPrinted);
            }
            case "r" -> {
                top = count - 1;
                bottom = Math.min(number(parameters, 1, screen.rows()), screen.rows()) - 1;
                moveTo(0, 0);
            }
            case "m" -> selectRendition(parameters);
            case "c" -> answers.accept(model == Model.XTERM ? "\033[?64;1;2;6c" : "\033[?6c");
            case "n" -> answers.accept("\033[" + (row + 1) + ";" + (column + 1) + "R");
            case "t" -> {
                if (model == Model.XTERM && count == 16)
                    answers.accept("\033[6;" + CELL_HEIGHT + ";" + CELL_WIDTH + "t");
            }
            case "h", "l" -> {
                // Mode 8 says who reorders right-to-left text, which this terminal never does.
                if (count != 8) throw new AssertionError("Unknown mode " + count);
            }
            default -> throw new AssertionError("Unknown sequence CSI " + last);
        }
    }

    private void eraseLine() {
        if (!(model == Model.PUTTY && wrapPending)) screen.fill(row, column, screen.columns(), blank());
    }

    private void selectRendition(String[] parameters) {
        Set<Integer> attributes = new HashSet<>(pen.attributes());
        String[] colors = {pen.foreground(), pen.background()};
        int at = 0;
        while (at < parameters.length) {
            int code = number(parameters, at++, 0);
            if (model == Model.VT100 && code > 9) throw new AssertionError("A VT100 has no rendition " + code);
            if (code == 0) {
                attributes.clear();
                Arrays.fill(colors, "");
            } else if (code < 10) {
                attributes.add(code);
            } else if (code < 30) {
                attributes.removeAll(code == 22 ? Set.of(1, 2) : Set.of(code - 20));
            } else {
                int layer = code / 10 == 4 || code / 10 == 10 ? 1 : 0;
                int extra = code % 10 != 8 ? 0 : parameters[at].equals("5") ? 2 : 4;
                StringBuilder color = new StringBuilder().append(code - 10 * layer);
                for (int i = 0; i < extra; i++) color.append(';').append(parameters[at++]);
                colors[layer] = code % 10 == 9 ? "" : color.toString();
            }
        }
        pen = new EmulatedScreen.Cell(" ", colors[0], colors[1], Set.copyOf(attributes));
    }

    private EmulatedScreen.Cell blank() {
        return EmulatedScreen.Cell.blank(pen.background());
    }

    private void moveTo(int toRow, int toColumn) {
        row = Math.max(0, Math.min(toRow, screen.rows() - 1));
        column = Math.max(0, Math.min(toColumn, screen.columns() - 1));
        wrapPending = false;
    }

    private static int number(String[] parameters, int index, int omitted) {
        return index < parameters.length && !parameters[index].isEmpty()
                ? Integer.parseInt(parameters[index])
                : omitted;
    }
}
