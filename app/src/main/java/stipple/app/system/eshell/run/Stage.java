package stipple.app.system.eshell.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import stipple.app.system.eshell.syntax.Script;

/** A command of a pipeline, with its words expanded: a program, or else a task that the editor carries out. */
record Stage(
        List<String> assignments,
        List<String> words,
        @Nullable Task task,
        List<Target> targets) {
    /** Runs with the streams of the context, and hands on its exit status. */
    interface Task {
        void run(CallContext streams, IntConsumer next);
    }

    record Target(Script.Channel channel, Script.Writing writing, Object place) {}

    static Stage of(Task task) {
        return new Stage(List.of(), List.of(), task, List.of());
    }

    Stage redirected(List<Target> more) {
        List<Target> all = new ArrayList<>(targets);
        all.addAll(more);
        return new Stage(assignments, words, task, all);
    }
}
