package stipple.app.system.eshell.run;

import static stipple.core.file.system.FileNames_Calls.expandFileName;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import stipple.app.system.eshell.syntax.Script;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileSystems;

/** Runs the stages of a pipeline: neighbouring programs together, and each of the others when its input is complete. */
final class Pipelines {
    private final Lisp lisp;
    private final ShellJobs jobs;
    private final ProgramStarts launching;
    private final Redirections redirections;
    private final FileSystems files;

    Pipelines(Lisp lisp, ShellJobs jobs, ProgramStarts launching, Redirections redirections, FileSystems files) {
        this.lisp = lisp;
        this.jobs = jobs;
        this.launching = launching;
        this.redirections = redirections;
        this.files = files;
    }

    void run(CallContext context, List<Stage> stages, IntConsumer next) {
        from(context, stages, file -> isRead(stages, file), next);
    }

    private boolean isRead(List<Stage> stages, String file) {
        String name = FileNames.fileNameNondirectory(file);
        List<String> named = new ArrayList<>();
        for (Stage stage : stages) {
            named.addAll(stage.words());
            for (Stage.Target target : stage.targets())
                if (target.channel() == Script.Channel.INPUT && target.place() instanceof LispString input)
                    named.add(input.toString());
        }
        return named.stream()
                        .anyMatch(word -> word.endsWith(name)
                                && expandFileName(lisp, word).equals(file))
                && files.isRegular(file);
    }

    private void from(CallContext context, List<Stage> stages, Predicate<String> isRead, IntConsumer next) {
        int count = 1;
        while (count < stages.size()
                && stages.get(count).task() == null
                && isDirect(stages.get(count - 1), isRead)
                && stages.get(count).targets().stream().noneMatch(target -> target.channel() == Script.Channel.INPUT))
            count++;
        List<Stage> rest = stages.subList(count, stages.size());
        List<Stage> group = new ArrayList<>(stages.subList(0, count));
        Stage last = group.get(count - 1);
        Capture pipe = new Capture();
        CallContext streams = context.writingTo(rest.isEmpty() ? context.out : pipe, context.err);
        streams.piped |= !rest.isEmpty();
        boolean direct = isDirect(last, isRead);
        Redirections.Opened opened = redirections.open(streams, direct ? List.of() : last.targets(), isRead);
        if (!direct) group.set(count - 1, new Stage(last.assignments(), last.words(), last.task(), List.of()));
        IntConsumer after = status -> jobs.then(context, () -> {
            opened.close().run();
            if (rest.isEmpty()) {
                next.accept(status);
                return;
            }
            CallContext fed = context.copy();
            fed.input = new ArrayDeque<>(List.of(pipe.text()));
            from(fed, rest, isRead, next);
        });
        Stage.Task task = last.task();
        if (task != null) task.run(opened.context(), after);
        else launching.start(opened.context(), group, after);
    }

    private boolean isDirect(Stage stage, Predicate<String> isRead) {
        return stage.task() == null && launching.isDirect(stage, isRead);
    }
}
