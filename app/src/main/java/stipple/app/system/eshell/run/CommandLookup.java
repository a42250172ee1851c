package stipple.app.system.eshell.run;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.ProcessEnvironment_Calls.getenv;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toChar;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileSystems;

/** Decides what a command's name means: a function eshell/NAME, a program, a Lisp function or a folder to go to. */
@Feature("eshell")
public final class CommandLookup {
    /** The property of a function that wants 007 as it was typed, not as a number. */
    public static final String TEXTUAL = "eshell-no-numeric-conversions t";

    /** Non-nil makes a Lisp function win over a program of the same name. */
    @Defvar
    static final String PREFER_LISP = "eshell-prefer-lisp-functions";

    /** Non-nil makes the name of a folder a command that goes there. */
    @Defvar("t")
    static final String CD_ON_FOLDER = "eshell-cd-on-directory";

    private static final int NOT_FOUND = 127;

    private final Lisp lisp;
    private final ShellJobs jobs;
    private final ProgramStarts launching;
    private final Aliases aliases;
    private final EditorTools tools;
    private final Handover handover;
    private final FileSystems files;

    CommandLookup(
            Lisp lisp,
            ShellJobs jobs,
            ProgramStarts launching,
            Aliases aliases,
            EditorTools tools,
            Handover handover,
            FileSystems files) {
        this.lisp = lisp;
        this.jobs = jobs;
        this.launching = launching;
        this.aliases = aliases;
        this.tools = tools;
        this.handover = handover;
        this.files = files;
    }

    /** {@code alone} says that the command has the screen to itself, with no pipe or redirection. */
    Stage resolve(
            CallContext context, List<String> assignments, String typed, List<Argument> arguments, boolean alone) {
        boolean forced = typed.length() > 1 && typed.startsWith("*");
        String name = forced ? typed.substring(1) : typed;
        List<String> words = Argument.wordsOf(lisp, arguments);
        Symbol own = forced ? null : function("eshell/" + name);
        Symbol plain = forced || name.contains("/") ? null : function(name);
        boolean declined = own != null && handover.isForProgram(own, words);
        String program = own == null || declined ? launching.find(name) : null;
        if (own != null && program == null) return call(context, assignments, own, arguments);
        boolean reader = alone
                && words.size() == 1
                && !words.get(0).startsWith("-")
                && (name.equals("man") || name.equals("info"));
        if (own == null && plain != null && (program == null || reader || lisp.isTrue(PREFER_LISP)))
            return call(context, assignments, plain, arguments);
        if (program != null) {
            List<String> command = new ArrayList<>(List.of(program));
            command.addAll(words);
            Runnable tool = alone ? tools.forCommand(name, command, forced, context.job.detached) : null;
            return tool == null
                    ? new Stage(assignments, command, null, List.of())
                    : lispStage(
                            context,
                            assignments,
                            words,
                            () -> {
                                tool.run();
                                return NIL;
                            },
                            false);
        }
        String folder = name.matches("\\.{3,}") ? "." : name;
        if (arguments.isEmpty()
                && !name.isEmpty()
                && lisp.isTrue(CD_ON_FOLDER)
                && files.isDirectory(expandFileName(lisp, folder)))
            return resolve(context, assignments, "cd", List.of(new Argument(LispString.of(name), false)), alone);
        boolean denied = name.contains("/") && files.isRegular(expandFileName(lisp, name));
        return Stage.of((streams, next) -> {
            streams.err.write(LispString.of(name + (denied ? ": Permission denied\n" : ": command not found\n")));
            next.accept(denied ? NOT_FOUND - 1 : NOT_FOUND);
        });
    }

    private @Nullable Symbol function(String name) {
        Symbol symbol = lisp.intern(name);
        return lisp.isFunction(symbol) ? symbol : null;
    }

    private Stage call(CallContext context, List<String> assignments, Symbol function, List<Argument> arguments) {
        boolean textual = lisp.get(function, "eshell-no-numeric-conversions") != NIL;
        Object[] values = arguments.stream()
                .map(argument -> textual ? argument.value() : argument.forLisp(lisp))
                .toArray();
        return lispStage(
                context, assignments, Argument.wordsOf(lisp, arguments), () -> lisp.funcall(function, values), false);
    }

    /** If {@code nilFails}, a result of nil gives the status 2. */
    Stage lispStage(
            CallContext context,
            List<String> assignments,
            List<String> words,
            Supplier<Object> body,
            boolean nilFails) {
        return new Stage(
                List.of(),
                words,
                (streams, next) -> {
                    CallContext inner = context.withStreamsOf(streams);
                    jobs.then(inner, () -> evaluate(inner, assignments, body, nilFails, next));
                },
                List.of());
    }

    private void evaluate(
            CallContext context, List<String> assignments, Supplier<Object> body, boolean nilFails, IntConsumer next) {
        Object result = NIL;
        int status;
        JavaFunction printer = new JavaFunction("eshell-output", characters -> {
            context.out.write(LispString.ofChar(toChar(characters[0])));
            return NIL;
        });
        try (Restore environment = assignments.isEmpty()
                        ? () -> {}
                        : lisp.bind(ShellJobs.ENVIRONMENT, listOf(assignments, lisp.value(ShellJobs.ENVIRONMENT)));
                Restore output = context.out.isScreen() ? lisp.bind("standard-output", printer) : () -> {}) {
            jobs.takeComplaint();
            result = body.get();
            status = jobs.takeComplaint() ? 1 : nilFails && result == NIL ? 2 : 0;
            if (result != NIL) context.out.accept(lisp, result);
        } catch (LispError failure) {
            if (failure.is(lisp, "quit")) throw failure;
            context.err.accept(lisp, LispString.of(failure.message(lisp)));
            status = 1;
        }
        if (context.job.buffer.isLive()) context.job.buffer.setLocal(ShellJobs.RESULT, result);
        next.accept(status);
    }

    /** Say what each of the NAMES would run. */
    @Defun(value = "eshell/which", properties = TEXTUAL)
    void which(Object... names) {
        for (String typed : Argument.words(lisp, names)) {
            boolean forced = typed.length() > 1 && typed.startsWith("*");
            String name = forced ? typed.substring(1) : typed;
            String alias = forced ? null : aliases.all().get(name);
            String program = launching.find(name);
            if (alias != null) jobs.printLine(name + " is an alias, defined as \"" + alias + "\"");
            else if (!forced && function("eshell/" + name) != null)
                jobs.printLine("eshell/" + name + " is a Lisp function");
            else if (!forced && LineRunner.KEYWORDS.contains(name)) jobs.printLine(name + " is built into Eshell");
            else if (!forced && function(name) != null && (program == null || lisp.isTrue(PREFER_LISP)))
                jobs.printLine(name + " is a Lisp function");
            else if (program != null) jobs.printLine(program);
            else
                jobs.complain("which: no " + name + " in (" + Argument.shown(lisp, toLisp(getenv(lisp, "PATH"))) + ")");
        }
    }
}
