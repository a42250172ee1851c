package stipple.tty.escape;

/** An emulation that keeps its history and what the program asked for. */
final class EmulatedProgram implements Emulation.Owner {
    final StyledText history = new StyledText();
    final StringBuilder replies = new StringBuilder();
    final Emulation emulation;
    final VirtualScreen screen;

    EmulatedProgram(int columns, int rows) {
        emulation = new Emulation(columns, rows, history, this);
        screen = emulation.screen();
    }

    EmulatedProgram write(String output) {
        output.codePoints().forEach(emulation::accept);
        return this;
    }

    String text() {
        StyledText text = new StyledText();
        screen.appendTo(text);
        return text.toString();
    }

    /** The history, a caret, and the screen with a bar at the cursor. A slash ends each line. */
    String marked() {
        StyledText text = new StyledText();
        int cursor = screen.appendTo(text);
        String before = new String(text.chars(0, cursor), 0, cursor);
        return ((history.length() == 0 ? "" : history + "^") + before + "|" + text.from(cursor)).replace('\n', '/');
    }

    @Override
    public void reply(String text) {
        replies.append(text);
    }

    @Override
    public void ring() {}

    @Override
    public void forgetHistory() {
        history.clear();
    }
}
