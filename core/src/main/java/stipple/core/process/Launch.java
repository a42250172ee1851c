package stipple.core.process;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.core.file.system.NativePaths;
import stipple.core.file.system.NativeText;
import stipple.core.lisp.value.LispError;

/**
 * A program that is about to be started. The child gets the exact bytes of every word, variable and file name. The JDK
 * would write "?" for what its locale cannot spell, so such a start goes through a {@link ShellRelay}.
 */
final class Launch {
    private final String program;
    private final List<String> words;
    private final Map<String, String> variables;
    private final String directory;
    private final ProcessBuilder builder = new ProcessBuilder();
    private final List<Redirection> relayed = new ArrayList<>();

    /** A file that the shell is to open, with the operator for that. */
    record Redirection(String operator, String file) {}

    /** {@code program} is the name that errors give. */
    Launch(String program, List<String> words, Map<String, String> variables, String directory) {
        this.program = program;
        this.words = words;
        this.variables = variables;
        this.directory = directory;
    }

    Launch input(Redirect source) {
        builder.redirectInput(source);
        return this;
    }

    Launch input(Path file) {
        return input(Redirect.from(openable("<", file)));
    }

    /** Null discards the output. */
    Launch output(@Nullable Path file) {
        builder.redirectOutput(file == null ? Redirect.DISCARD : Redirect.to(openable(">", file)));
        return this;
    }

    /** Null discards the errors. */
    Launch errors(@Nullable Path file) {
        builder.redirectError(file == null ? Redirect.DISCARD : Redirect.to(openable("2>", file)));
        return this;
    }

    Launch mergeErrors(boolean merged) {
        builder.redirectErrorStream(merged);
        return this;
    }

    /** The file if the JDK may open it, and otherwise a stand-in until the shell does. */
    private File openable(String operator, Path file) {
        String name = NativePaths.nameOf(file);
        if (NativeText.survivesJava(name) && !mayBlock(file)) return new File(name);
        relayed.add(new Redirection(operator, name));
        return new File("/dev/null");
    }

    /** Opening a named pipe waits for its other end, which the editor's thread could not be called back from. */
    private static boolean mayBlock(Path file) {
        try {
            return ((int) Files.getAttribute(file, "unix:mode") & 0170000) == 0010000;
        } catch (IOException absent) {
            return false;
        }
    }

    Process start() {
        // A variable that is left alone keeps its bytes, even those that the JDK could not read.
        Map<String, String> passed = builder.environment();
        Set<String> inherited = variables.keySet().stream()
                .filter(name -> Objects.equals(variables.get(name), passed.get(name)))
                .collect(Collectors.toSet());
        passed.keySet().retainAll(inherited);
        boolean direct = relayed.isEmpty()
                && NativeText.survivesJava(directory)
                && words.stream().allMatch(NativeText::survivesJava)
                && variables.keySet().stream()
                        .allMatch(name ->
                                inherited.contains(name) || NativeText.survivesJava(name + "=" + variables.get(name)));
        if (direct) {
            variables.forEach((name, value) -> {
                if (!inherited.contains(name)) passed.put(name, value);
            });
            builder.command(words).directory(new File(directory));
        } else {
            new ShellRelay(words, variables, directory, relayed).prepare(builder);
        }
        try {
            return builder.start();
        } catch (IOException failure) {
            String reason = String.valueOf(
                    Objects.requireNonNullElse(failure.getCause(), failure).getMessage());
            throw LispError.signal(
                    "file-error", "Spawning child process", reason.replaceFirst("^error=\\d+, ", ""), program);
        }
    }
}
