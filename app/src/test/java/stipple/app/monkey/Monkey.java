package stipple.app.monkey;

import static stipple.core.lisp.value.Values.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import stipple.core.display.FrameMatrix;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.JavaBugs;
import stipple.core.lisp.value.EditorExit;
import stipple.core.loop.CommandLoop;
import stipple.core.os.BackEnds;
import stipple.core.testkit.FakeTerminal;

/**
 * A terminal that answers each frame with a random key, command or mouse event. It takes its commands from the
 * editor's own declarations, so it tries a new one without being told.
 */
final class Monkey extends FakeTerminal {
    private static final InputEvent QUIT = new InputEvent.Char(7);
    private static final InputEvent COMMAND_KEY = new InputEvent.FunctionKey("f35", 0);
    private static final int TICK_MILLIS = 5;
    private static final int PATIENCE_TICKS = 300;
    private static final int UNHEEDED_QUITS = 20;
    private static final int REMEMBERED = 25;

    private final Random random;
    private final RandomEvents events;
    private final Deque<InputEvent> planned = new ArrayDeque<>();
    private final Deque<String> history = new ArrayDeque<>();
    private final List<Object> commands;
    private int stepsLeft;
    private volatile long turns;
    private volatile String failure;
    private long eventsPosted;

    Monkey(Path home, long seed, int steps) throws IOException {
        super(home, 80, 24, 256);
        random = new Random(seed);
        events = new RandomEvents(random, columns(), rows());
        stepsLeft = steps;
        lisp.call(
                "load",
                Path.of("src/test/resources/monkey/monkey.el").toAbsolutePath().toString(),
                false,
                true);
        lisp.service(BackEnds.class).replaceLocal(new Cage(home));
        commands = toList(lisp.call("monkey-commands"));
        for (String sample : List.of("notes.txt", "tool.py", "main.c", "page.md", "unit.adb", "run.sh", "init.el"))
            Files.writeString(home.resolve(sample), SampleText.of(random));
    }

    /** Returns what went wrong, with the steps before it; or null. */
    String play() throws InterruptedException {
        Thread editing = new Thread(null, this::edit, "editor", 256 << 20);
        editing.setDaemon(true);
        editing.start();
        long seen = -1;
        for (int idle = 0; editing.isAlive(); editing.join(TICK_MILLIS)) {
            idle = seen == turns && seen > 0 ? idle + 1 : 0;
            seen = turns;
            if (idle > UNHEEDED_QUITS * PATIENCE_TICKS) return described("deaf to C-g", editing.getStackTrace());
            // The editor may wait for a key without showing a frame first.
            if (idle % PATIENCE_TICKS == 1) editor.queue().post(this::takeTurn);
            if (idle % PATIENCE_TICKS == PATIENCE_TICKS - 1) editor.queue().postInput(QUIT);
        }
        return failure;
    }

    /** How many different commands have run to their end. */
    int commandsCompleted() {
        return toList(lisp.value("monkey-ran")).size();
    }

    private void edit() {
        try {
            CommandLoop loop = lisp.service(CommandLoop.class);
            loop.attach(this);
            lisp.call("monkey-begin");
            loop.run();
        } catch (EditorExit exit) {
            if (stepsLeft > 0 && failure == null) failure = described("the editor exited", new StackTraceElement[0]);
        } catch (RuntimeException | Error death) {
            failure = described("the editor died of " + death, death.getStackTrace());
        }
    }

    @Override
    public void show(FrameMatrix frame) {
        takeTurn();
    }

    private void takeTurn() {
        if (failure == null && !javaBugs().isEmpty()) {
            Throwable bug = javaBugs().get(0);
            failure = described(bug.toString(), bug.getStackTrace());
        }
        if (failure != null || stepsLeft <= 0) throw new EditorExit(0);
        if (editor.queue().hasInput()) return;
        turns = ++eventsPosted;
        if (planned.isEmpty()) plan();
        editor.queue().postInput(planned.remove());
    }

    private List<Throwable> javaBugs() {
        return lisp.service(JavaBugs.class).met();
    }

    private void plan() {
        stepsLeft--;
        int choice = random.nextInt(10);
        if (choice < 4) {
            List<Object> local = choice == 0 ? toList(lisp.call("monkey-local-commands")) : commands;
            List<Object> from = local.isEmpty() ? commands : local;
            Object command = from.get(random.nextInt(from.size()));
            lisp.call("monkey-bind", command);
            planned.add(COMMAND_KEY);
            remember(command.toString());
        } else {
            planned.addAll(events.next());
            remember(planned.toString());
        }
    }

    private synchronized void remember(String step) {
        if (history.size() == REMEMBERED) history.remove();
        history.add(step);
    }

    private synchronized String described(String what, StackTraceElement[] trace) {
        return what
                + Arrays.stream(trace).limit(14).map(place -> "\n  at " + place).collect(Collectors.joining())
                + "\nafter " + String.join(" ", history);
    }
}
