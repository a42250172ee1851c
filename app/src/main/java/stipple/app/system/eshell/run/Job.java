package stipple.app.system.eshell.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.process.LispProcess;

/** One command line in progress. It advances by steps, and between them the editor is free. */
public final class Job {
    final Buffer buffer;
    /** Whether the user's typing can reach its programs. */
    final boolean attended;

    final Deque<Runnable> steps = new ArrayDeque<>();
    /** Run at the end, however it comes. */
    final List<Runnable> cleanUps = new ArrayList<>();

    final List<IntConsumer> waiting = new ArrayList<>();

    boolean stepping;
    boolean over;
    boolean detached;
    boolean quit;
    long lastPause = System.nanoTime();

    @Nullable
    LispProcess process;

    String description = "";

    Job(Buffer buffer, boolean attended) {
        this.buffer = buffer;
        this.attended = attended;
    }

    public boolean isOver() {
        return over;
    }

    /** Whether C-g ended it. */
    public boolean wasQuit() {
        return quit;
    }

    /** The program that it is waiting for. */
    public @Nullable LispProcess process() {
        return process != null && process.isLive() ? process : null;
    }

    public String description() {
        return description;
    }

    /** The action gets the exit status. */
    public void whenOver(IntConsumer action) {
        waiting.add(action);
    }
}
