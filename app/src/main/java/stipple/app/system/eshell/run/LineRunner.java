package stipple.app.system.eshell.run;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.ProcessEnvironment_Calls.setenv;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.process.ProcessFunctions_Calls.processId;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import stipple.app.system.eshell.syntax.LineParser;
import stipple.app.system.eshell.syntax.Script;
import stipple.app.system.eshell.syntax.Word;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.process.LispProcess;

/** Runs command lines. Each method hands an exit status to {@code next} when its commands have ended. */
public final class LineRunner {
    /** The commands that steer other commands, and so are no functions. */
    public static final Set<String> KEYWORDS =
            Set.of("for", "while", "until", "if", "unless", "source", ".", "time", "wait", "setq");

    private static final Set<String> CONTROL = Set.of("for", "while", "until", "if", "unless");
    private static final Pattern ASSIGNMENT = Pattern.compile("[A-Za-z_]\\w*=");
    private static final Pattern USES_ARGUMENTS = Pattern.compile("\\$[@#]?[*1-9]");
    private static final int DEEPEST_CALL = 100;

    private final Lisp lisp;
    private final Buffers buffers;
    private final ShellJobs jobs;
    private final WordExpansion expansion;
    private final CommandLookup commands;
    private final Pipelines pipelines;
    private final ControlFlow control;
    private final Aliases aliases;
    private final ShellFiles text;

    LineRunner(
            Lisp lisp,
            Buffers buffers,
            ShellJobs jobs,
            WordExpansion expansion,
            CommandLookup commands,
            Pipelines pipelines,
            ControlFlow control,
            Aliases aliases,
            ShellFiles text) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.jobs = jobs;
        this.expansion = expansion;
        this.commands = commands;
        this.pipelines = pipelines;
        this.control = control;
        this.aliases = aliases;
        this.text = text;
    }

    /** A job for the current buffer. If {@code attended}, its programs can read what the user types. */
    public Job newJob(boolean attended) {
        return new Job(buffers.current(), attended);
    }

    /** Starts the job. The output of all but the last of its chains of commands goes to {@code early}. */
    public void start(Job job, Script script, Sink early, Sink sink) {
        List<Script.Statement> all = script.statements();
        int last = Math.max(0, all.size() - 1);
        while (last > 0 && all.get(last).condition() != Script.Condition.ALWAYS) last--;
        Script ending = new Script(all.subList(last, all.size()));
        run(
                new CallContext(job, early, early),
                new Script(all.subList(0, last)),
                before -> run(new CallContext(job, sink, sink), ending, status -> jobs.finishAfterStep(job, status)));
    }

    void run(CallContext context, Script script, IntConsumer next) {
        from(context, script.statements(), 0, 0, next);
    }

    private void from(CallContext context, List<Script.Statement> statements, int index, int status, IntConsumer next) {
        jobs.then(context, () -> {
            if (index == statements.size()) {
                next.accept(status);
                return;
            }
            Script.Statement statement = statements.get(index);
            IntConsumer after = latest -> {
                if (!context.job.detached && context.job.buffer.isLive())
                    context.job.buffer.setLocal(ShellJobs.STATUS, (long) latest);
                from(context, statements, index + 1, latest, next);
            };
            if (statement.condition()
                    == (status == 0 ? Script.Condition.AFTER_FAILURE : Script.Condition.AFTER_SUCCESS))
                after.accept(status);
            else if (!statement.background()) pipeline(context, statement.pipeline(), after);
            else {
                detach(context, statement.pipeline());
                after.accept(0);
            }
        });
    }

    private void detach(CallContext context, List<Script.Call> pipeline) {
        Job job = new Job(context.job.buffer, false);
        job.detached = true;
        List<Job> background = ShellState.of(job.buffer).background;
        background.add(job);
        job.whenOver(status -> {
            background.remove(job);
            if (job.process != null)
                lisp.message("[" + job.process.name() + "]+ " + (status == 0 ? "Done" : "Exit " + status) + " ("
                        + job.description + ")");
        });
        pipeline(jobs.subshell(context).in(job), pipeline, status -> jobs.finishAfterStep(job, status));
        LispProcess process = job.process();
        if (process != null && context.err.isScreen())
            context.err.write(LispString.of(
                    "[" + process.name() + "] " + Argument.shown(lisp, toLisp(processId(lisp, process))) + "\n"));
    }

    void pipeline(CallContext context, List<Script.Call> calls, IntConsumer next) {
        plan(
                context,
                calls,
                context.out.isScreen(),
                stages -> jobs.then(context, () -> pipelines.run(context, stages, next)));
    }

    private void plan(CallContext context, List<Script.Call> calls, boolean onScreen, Consumer<List<Stage>> next) {
        expansion.<Script.Call, List<Stage>>each(
                context,
                calls,
                (call, done) -> expansion.<Script.Redirect, Stage.Target>each(
                        context,
                        call.redirects(),
                        (redirect, one) -> target(context, redirect, one),
                        targets -> stages(
                                context, call.words(), onScreen && calls.size() == 1 && targets.isEmpty(), stages -> {
                                    List<Stage> all = new ArrayList<>(stages);
                                    all.set(
                                            all.size() - 1,
                                            all.get(all.size() - 1).redirected(targets));
                                    done.accept(all);
                                })),
                groups -> next.accept(groups.stream().flatMap(List::stream).toList()));
    }

    private void target(CallContext context, Script.Redirect redirect, Consumer<Stage.Target> next) {
        expansion.expand(context, List.of(redirect.place()), values -> {
            Object place = values.size() == 1 ? values.get(0).value() : NIL;
            if (place instanceof Cons only && only.cdr == NIL) place = only.car;
            if (place instanceof Number) place = Argument.shown(lisp, place);
            if (place instanceof LispString name && redirect.writing() != Script.Writing.JOIN)
                place = LispString.of(expandFileName(lisp, name.toString()));
            next.accept(new Stage.Target(redirect.channel(), redirect.writing(), place));
        });
    }

    private void stages(CallContext context, List<Word> words, boolean alone, Consumer<List<Stage>> next) {
        Word.Part first = words.isEmpty() ? null : words.get(0).sole();
        if (words.size() == 1 && first instanceof Word.Form form)
            next.accept(List.of(commands.lispStage(context, List.of(), List.of(), () -> lisp.eval(form.form()), true)));
        else if (words.size() == 1 && first instanceof Word.Block block)
            next.accept(task(context, (inner, done) -> run(jobs.subshell(inner), block.script(), done)));
        else if (first != null && CONTROL.contains(words.get(0).bare()))
            next.accept(task(context, (inner, done) -> control.run(inner, words, done)));
        else if (first != null && words.get(0).bare().equals("time"))
            next.accept(task(context, (inner, done) -> time(inner, words.subList(1, words.size()), done)));
        else {
            int name = 0;
            while (name < words.size() && isAssignment(words.get(name))) name++;
            int count = name;
            List<Word> head = words.subList(0, Math.min(words.size(), count + 1));
            expansion.<Word, List<Argument>>each(
                    context,
                    head,
                    (word, done) -> expansion.expand(context, word, false, done),
                    heads -> expansion.expand(context, words.subList(head.size(), words.size()), arguments -> {
                        List<String> assignments = heads.subList(0, count).stream()
                                .map(one -> String.join(" ", Argument.wordsOf(lisp, one)))
                                .toList();
                        List<Argument> all = new ArrayList<>();
                        if (heads.size() > count)
                            for (String word : Argument.wordsOf(lisp, heads.get(count)))
                                all.add(new Argument(LispString.of(word), false));
                        all.addAll(arguments);
                        if (all.isEmpty()) next.accept(task(context, (inner, done) -> assign(assignments, done)));
                        else
                            named(
                                    context,
                                    assignments,
                                    Argument.shown(lisp, all.get(0).value()).toString(),
                                    all.subList(1, all.size()),
                                    alone,
                                    next);
                    }));
        }
    }

    private static boolean isAssignment(Word word) {
        return !word.parts().isEmpty()
                && word.parts().get(0) instanceof Word.Literal start
                && !start.quoted()
                && ASSIGNMENT.matcher(start.text()).lookingAt();
    }

    private void assign(List<String> assignments, IntConsumer next) {
        for (String assignment : assignments) {
            String[] sides = assignment.split("=", 2);
            setenv(lisp, sides[0], sides[1]);
        }
        next.accept(0);
    }

    private List<Stage> task(CallContext context, Stage.Task task) {
        return List.of(Stage.of((streams, next) -> {
            CallContext inner = context.withStreamsOf(streams);
            jobs.then(inner, () -> task.run(inner, next));
        }));
    }

    private void named(
            CallContext context,
            List<String> assignments,
            String name,
            List<Argument> arguments,
            boolean alone,
            Consumer<List<Stage>> next) {
        List<Object> values = arguments.stream().map(Argument::value).toList();
        if (!values.isEmpty()) ShellState.of(context.job.buffer).lastArguments = listOf(values);
        String alias = context.callers.contains(name) ? null : aliases.all().get(name);
        if (alias != null) {
            CallContext inner = (assignments.isEmpty() ? context : jobs.subshell(context)).calling(name, values);
            Script script = LineParser.parseWhole(
                    lisp, USES_ARGUMENTS.matcher(alias).find() || values.isEmpty() ? alias : alias + " $@*");
            // A plain pipeline joins the one that calls it, so that its programs read and write as they go.
            if (script.statements().size() == 1 && !script.statements().get(0).background() && assignments.isEmpty())
                plan(inner, script.statements().get(0).pipeline(), alone, next);
            else next.accept(task(inner, (streams, done) -> assign(assignments, status -> run(streams, script, done))));
            return;
        }
        next.accept(
                switch (name) {
                    case "source", "." ->
                        task(
                                context,
                                (inner, done) -> source(name.equals(".") ? inner : jobs.subshell(inner), values, done));
                    case "wait" -> task(context, (inner, done) -> await(inner, values, done));
                    case "setq" ->
                        List.of(commands.lispStage(context, assignments, List.of(), () -> setq(arguments), false));
                    default -> List.of(commands.resolve(context, assignments, name, arguments, alone));
                });
    }

    private Object setq(List<Argument> arguments) {
        if (arguments.size() % 2 != 0) throw LispError.error("setq: each variable needs a value");
        Object value = NIL;
        for (int i = 0; i < arguments.size(); i += 2) {
            value = arguments.get(i + 1).forLisp(lisp);
            lisp.set(Argument.shown(lisp, arguments.get(i).value()).toString(), value);
        }
        return value;
    }

    private void source(CallContext context, List<Object> values, IntConsumer next) {
        List<String> words = Argument.words(lisp, values.toArray());
        if (words.isEmpty()) throw LispError.error("source: a file is needed");
        if (context.callers.size() > DEEPEST_CALL) throw LispError.error("source: scripts are nested too deeply");
        Script script = LineParser.parseWhole(
                lisp, text.read(expandFileName(lisp, words.get(0))).toString());
        run(context.calling(words.get(0), toList(listOf(words.subList(1, words.size())))), script, next);
    }

    private void time(CallContext context, List<Word> words, IntConsumer next) {
        long start = System.nanoTime();
        pipeline(context, List.of(new Script.Call(words, List.of())), status -> {
            context.err.write(
                    LispString.of(String.format(Locale.ROOT, "%.3f secs\n", (System.nanoTime() - start) / 1e9)));
            next.accept(status);
        });
    }

    /** Waits for the background jobs: all, or those whose process is among the values, itself or by its number. */
    private void await(CallContext context, List<Object> values, IntConsumer next) {
        List<String> wanted = Argument.words(lisp, values.toArray());
        for (Job job : ShellState.of(context.job.buffer).background) {
            LispProcess process = job.process();
            boolean named = process != null
                    && !Collections.disjoint(wanted, Argument.words(lisp, process, toLisp(processId(lisp, process))));
            if (job.equals(context.job) || !(wanted.isEmpty() || named)) continue;
            job.whenOver(status -> jobs.then(context, () -> await(context, values, next)));
            return;
        }
        next.accept(0);
    }
}
