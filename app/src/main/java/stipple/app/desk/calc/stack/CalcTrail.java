package stipple.app.desk.calc.stack;

import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.WindowFunctions_Calls.setWindowPoint;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.value.Expr;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;

/** The record of all that was entered and computed, with a pointer to one of its lines. */
public final class CalcTrail {
    public static final String BUFFER = "*Calc Trail*";
    private static final int TAG_WIDTH = 4;

    /** What each line of the buffer holds. A remark has no value. */
    private static final class Lines {
        final List<Optional<Expr>> values = new ArrayList<>();
        final Overlay pointer = new Overlay(false, false);
        int current;
    }

    private final Lisp lisp;
    private final Buffers buffers;

    CalcTrail(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    public Buffer buffer() {
        Buffer found = buffers.find(BUFFER);
        if (found != null) return found;
        Buffer made = buffers.getOrCreate(BUFFER);
        try (Restore current = buffers.select(made)) {
            CalcModes_Calls.calcTrailMode(lisp);
        }
        return made;
    }

    private Lines lines() {
        return buffer().attachment(Lines.class, buffer -> new Lines());
    }

    public void record(String tag, String text, @Nullable Expr value) {
        Buffer buffer = buffer();
        String line = "%4.4s %s\n".formatted(tag, text.replace('\n', ' '));
        edit(() -> buffer.replace(buffer.end(), buffer.end(), line));
        lines().values.add(Optional.ofNullable(value));
        pointAt(lines().values.size() - 1, buffer.lineStart(buffer.end() - 1));
    }

    /** Moves the pointer by so many lines, as far as they go. */
    public void move(long count) {
        int line = (int) Math.max(0, Math.min(lines().values.size() - 1, lines().current + count));
        pointAt(line, buffer().lineStart(buffer().begin(), line));
    }

    /** Scrolls the trail's window to the pointer, unless the user is in it. */
    void showPointer() {
        Window window = getBufferWindow(lisp, buffer());
        if (window != null && window != selectedWindow(lisp)) move(0);
    }

    /** Moves the pointer to the line of the trail's point. */
    public void moveHere() {
        move(buffer().newlinesBetween(buffer().begin(), buffer().point()) - lines().current);
    }

    /** Moves the pointer to the next or the previous line that has the text. */
    public void search(String text, int direction) {
        List<String> all =
                buffer().text(buffer().begin(), buffer().end()).lines().toList();
        for (int line = lines().current + direction; line >= 0 && line < all.size(); line += direction) {
            if (all.get(line).contains(text)) {
                move(line - lines().current);
                return;
            }
        }
        throw LispError.userError("Not in the trail: " + text);
    }

    /** The value so many lines above the pointer. */
    public Expr value(int above) {
        int line = lines().current - above;
        if (line < 0 || line >= lines().values.size()) throw LispError.userError("The trail has no such line");
        return lines().values.get(line).orElseThrow(() -> LispError.userError("This line of the trail has no value"));
    }

    public void killLine() {
        if (lines().values.isEmpty()) throw LispError.userError("The trail is empty");
        Buffer buffer = buffer();
        long start = buffer.lineStart(buffer.begin(), lines().current);
        long end = buffer.clamp(buffer.lineEnd(start) + 1);
        killNew(lisp, buffer.text(start, end));
        edit(() -> buffer.delete(start, end));
        lines().values.remove(lines().current);
        move(0);
    }

    private void pointAt(int line, long start) {
        Buffer buffer = buffer();
        lines().current = line;
        lines().pointer.move(buffer, buffer.clamp(start + TAG_WIDTH), buffer.clamp(start + TAG_WIDTH + 1));
        lines().pointer.put(lisp.intern("display"), LispString.of(">"));
        buffer.setPoint(start);
        Window window = getBufferWindow(lisp, buffer);
        if (window != null) setWindowPoint(lisp, window, start);
    }

    private void edit(Runnable change) {
        try (Restore current = buffers.select(buffer());
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            change.run();
        }
    }
}
