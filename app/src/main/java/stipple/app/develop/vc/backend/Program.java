package stipple.app.develop.vc.backend;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.NativeText;
import stipple.core.process.Background;

/** Runs a version control system's program at the root of a repository, and collects what it writes. */
public final class Program {
    private static final long POLL_MILLIS = 20;
    private static final long LAST_WORDS_MILLIS = 500;

    public interface Starter {
        /** The variables are added to the user's environment. */
        Process start(List<String> arguments, Map<String, String> variables) throws IOException;
    }

    /** What goes before a command: options and variables that the user is never offered to edit. */
    record Setup(List<String> options, Map<String, String> variables) {}

    record Output(int status, byte[] bytes, String errors) {
        String text() {
            return NativeText.decode(bytes);
        }

        String line() {
            return text().strip();
        }

        List<String> fields(String separator) {
            return bytes.length == 0 ? List.of() : List.of(text().split(separator));
        }
    }

    private final String name;
    private final Starter starter;
    private final Runnable poll;
    private final UnaryOperator<List<String>> editor;

    /** {@code poll} is run often, and stops the program by throwing. */
    public Program(String name, Starter starter, Runnable poll, UnaryOperator<List<String>> editor) {
        this.name = name;
        this.starter = starter;
        this.poll = poll;
        this.editor = editor;
    }

    /** Strings, and lists of them, as one list. */
    static List<String> words(Object... parts) {
        List<String> words = new ArrayList<>();
        for (Object part : parts) {
            if (part instanceof List<?> several) several.forEach(each -> words.add(each.toString()));
            else words.add(part.toString());
        }
        return words;
    }

    static List<String> when(boolean wanted, String... words) {
        return wanted ? List.of(words) : List.of();
    }

    /** Refuses a name of a revision that the program would take for an option. */
    static String named(String name) {
        if (name.isEmpty() || name.startsWith("-"))
            throw LispError.userError("`" + name + "' cannot name a revision, branch or tag");
        return name;
    }

    /** The arguments of a job's main command, after the user has had the chance to edit them. */
    List<String> offered(Object... parts) {
        return editor.apply(words(parts));
    }

    Output check(Output output) {
        if (output.status() == 0) return output;
        String said = (output.errors().isBlank() ? output.text() : output.errors()).strip();
        throw LispError.error(name + (said.isEmpty() ? " failed with status " + output.status() : ": " + said));
    }

    Output run(Setup setup, List<String> arguments, byte[] input) {
        List<String> all = words(setup.options(), arguments);
        if (all.stream().anyMatch(word -> word.indexOf('\0') >= 0))
            throw LispError.error("An argument of " + name + " cannot hold a null character");
        poll.run();
        try {
            return await(starter.start(all, setup.variables()), input);
        } catch (IOException failure) {
            throw FileErrors.of("Running program", failure, name);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw LispError.quit();
        }
    }

    private Output await(Process child, byte[] input) throws InterruptedException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        long most = Runtime.getRuntime().maxMemory() / 32;
        boolean finished = false;
        try {
            if (input.length == 0) Background.close(child.getOutputStream());
            else Background.start(name + " input", () -> feed(child.getOutputStream(), input));
            Thread reader = Background.start(name + " output", () -> drain(child.getInputStream(), output, most));
            Thread listener = Background.start(name + " errors", () -> drain(child.getErrorStream(), errors, most));
            for (; reader.isAlive(); poll.run()) reader.join(POLL_MILLIS);
            if (output.size() > most)
                throw LispError.error(name + " was stopped after " + (most >> 20) + " MB of output");
            while (!child.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) poll.run();
            // A hook may have left a program behind that keeps the stream open.
            listener.join(LAST_WORDS_MILLIS);
            finished = true;
            return new Output(child.exitValue(), output.toByteArray(), NativeText.decode(errors.toByteArray()));
        } finally {
            if (!finished) stop(child);
        }
    }

    /** Gently, so that it removes its lock files. */
    private static void stop(Process child) {
        try {
            List<ProcessHandle> hooks = child.descendants().toList();
            child.destroy();
            hooks.forEach(ProcessHandle::destroy);
        } catch (UnsupportedOperationException onAnotherMachine) {
            child.destroy();
        }
    }

    private static void feed(OutputStream to, byte[] input) {
        try (to) {
            to.write(input);
        } catch (IOException closed) {
            // The program has ended, and its status says why.
        }
    }

    private static void drain(InputStream from, ByteArrayOutputStream into, long most) {
        byte[] block = new byte[16 * 1024];
        try (from) {
            for (int count; into.size() <= most && (count = from.read(block)) >= 0; ) into.write(block, 0, count);
        } catch (IOException closed) {
            // The program was stopped.
        }
    }
}
