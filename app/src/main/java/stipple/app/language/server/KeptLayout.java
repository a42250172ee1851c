package stipple.app.language.server;

import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Layout;

/** For formats in which indentation may carry meaning: text never moves, and a new line starts under the one above. */
final class KeptLayout implements Layout {
    private long above;

    @Override
    public long column(CodeLine line) {
        return line.text().isEmpty() ? above : KEEP;
    }

    @Override
    public void advance(CodeLine line) {
        above = line.indent();
    }

    @Override
    public Layout copy() {
        KeptLayout copy = new KeptLayout();
        copy.above = above;
        return copy;
    }

    @Override
    public Object settings() {
        return KeptLayout.class;
    }
}
