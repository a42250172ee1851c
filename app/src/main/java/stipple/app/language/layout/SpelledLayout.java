package stipple.app.language.layout;

/** A layout that reads its lines through a {@link Spelling}. */
final class SpelledLayout implements Layout {
    private final Layout layout;
    private Spelling spelling;

    SpelledLayout(Spelling spelling, Layout layout) {
        this.spelling = spelling;
        this.layout = layout;
    }

    @Override
    public long column(CodeLine line) {
        return layout.column(line.withCode(spelling.read(line).code()));
    }

    @Override
    public void advance(CodeLine line) {
        Spelling.Respelled read = spelling.read(line);
        spelling = read.next();
        layout.advance(line.withCode(read.code()));
    }

    @Override
    public Layout copy() {
        return new SpelledLayout(spelling, layout.copy());
    }

    @Override
    public Object settings() {
        return layout.settings();
    }
}
