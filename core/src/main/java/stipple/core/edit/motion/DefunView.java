package stipple.core.edit.motion;

import static stipple.core.buffer.syntax.Parsing_Calls.forwardComment;
import static stipple.core.edit.motion.DefunMotion_Calls.beginningOfDefun;
import static stipple.core.edit.motion.LineMotion_Calls.backToIndentation;
import static stipple.core.edit.window.Scrolling_Calls.recenter;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.display.Layouts;
import stipple.core.display.TextLayout;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Scrolls the definition around point into view. */
@Feature("reposition")
final class DefunView {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Layouts layouts;

    DefunView(Lisp lisp, Buffers buffers, Windows windows, Layouts layouts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.layouts = layouts;
    }

    /** Scroll so that as much as possible of the definition around point is in view, with the comments above it unless WITHOUT-COMMENTS. */
    @Command(value = "P", keys = "C-M-l")
    void repositionWindow(@Opt boolean withoutComments) {
        Window window = windows.selected();
        long point = window.point();
        long start;
        try (Restore saved = buffers.saveExcursion()) {
            window.setPoint(window.buffer().lineEnd(point));
            beginningOfDefun(lisp);
            start = withoutComments ? window.point() : commentsAbove(window.point());
        }
        TextLayout layout = layouts.of(window);
        recenter(lisp, (long)
                Math.max(0, layout.distance(layout.rowAt(start), layout.rowAt(point), window.bodyHeight())));
    }

    /** Where the lines of comment just above this line start. Only as many are taken as half the window holds. */
    private long commentsAbove(long line) {
        Buffer buffer = buffers.current();
        long start = line;
        for (int left = windows.selected().bodyHeight() / 2; left > 0 && start > buffer.begin(); left--) {
            buffer.setPoint(start);
            if (!forwardComment(lisp, -1)) break;
            long comment = buffer.point();
            backToIndentation(lisp);
            if (buffer.point() != comment) break;
            start = buffer.lineStart(comment);
        }
        return start;
    }
}
