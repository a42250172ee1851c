package stipple.core.loop;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static stipple.core.lisp.value.Values.toInt;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.display.Faces;
import stipple.core.display.FrameMatrix;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.KeyNotation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.EditorExit;
import stipple.core.testkit.FakeTerminal;

/** An editor on several fake terminals. It takes the next step of a script whenever it has painted them all. */
final class SharedEditor {
    private final Editor editor;
    private final Lisp lisp;
    private final Deque<Runnable> steps = new ArrayDeque<>();
    private boolean hasTerminal;
    private boolean stepPosted;
    private @Nullable Throwable failure;

    SharedEditor(Path home) {
        editor = FakeTerminal.newEditor(home);
        lisp = editor.lisp();
    }

    Seat open(String name, int columns, int rows, int colorCount) {
        Seat seat = new Seat(name, columns, rows, colorCount);
        TerminalConnections connections = lisp.service(TerminalConnections.class);
        if (hasTerminal) connections.open(seat, () -> seat.released = true);
        else connections.attach(seat);
        hasTerminal = true;
        return seat;
    }

    String eval(String forms) {
        return Printer.print(lisp.eval(lisp.read("(progn " + forms + ")")));
    }

    /** The list of the form's values, with each terminal in turn as {@code it}. */
    String ofEach(String form) {
        return eval("(mapcar (lambda (it) " + form + ") (terminal-list))");
    }

    long styleOf(String face) {
        return lisp.service(Faces.class).styleOf(lisp.read(face));
    }

    void check(Runnable assertions) {
        steps.add(assertions);
    }

    void play() {
        assertThrows(EditorExit.class, lisp.service(CommandLoop.class)::run);
        if (failure != null) throw new AssertionError(failure.getMessage(), failure);
    }

    /** The editor would turn a failure into a message, so it is kept for {@link #play}. */
    private void step() {
        stepPosted = false;
        if (steps.isEmpty()) throw new EditorExit(0);
        try {
            steps.remove().run();
        } catch (AssertionError | RuntimeException failed) {
            failure = failed;
            throw new EditorExit(1);
        }
    }

    final class Seat extends FakeTerminal {
        final StringBuilder sent = new StringBuilder();
        boolean released;
        private final String name;
        private FrameMatrix frame = new FrameMatrix(1, 1);

        private Seat(String name, int columns, int rows, int colorCount) {
            super(SharedEditor.this.editor, columns, rows, colorCount);
            this.name = name;
        }

        void type(String keys) {
            List<InputEvent> events = new ArrayList<>();
            for (Object key : lisp.service(KeyNotation.class).parse(keys)) events.add(new InputEvent.Char(toInt(key)));
            steps.add(() -> editor.queue().postInput(this, events));
        }

        void send(InputEvent event) {
            steps.add(() -> editor.queue().postInput(this, event));
            // News of the terminal itself is a task, and shows one painting later.
            steps.add(() -> {});
        }

        String row(int row) {
            return frame.rowText(row).stripTrailing();
        }

        String echo() {
            return row(frame.rows() - 1);
        }

        long styleAt(int row, int column) {
            return frame.styleAt(row, column);
        }

        String size() {
            return frame.columns() + "x" + frame.rows();
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public boolean send(String sequence) {
            sent.append(sequence);
            return true;
        }

        @Override
        public void show(FrameMatrix shown) {
            frame = shown;
            if (!stepPosted) editor.queue().post(SharedEditor.this::step);
            stepPosted = true;
        }
    }
}
