package stipple.app.system.remote;

import static stipple.core.lisp.runtime.VariableFunctions_Calls.defaultToplevelValue;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.os.BackEnds;
import stipple.core.os.FileSystem;
import stipple.core.os.Launch;
import stipple.core.os.Launcher;
import stipple.core.os.PseudoTerminal;
import stipple.core.process.Background;
import stipple.core.process.Programs;

/** Starts programs on a remote shell's machine, over the connection that its files use. */
final class RemoteLauncher implements Launcher {
    private final Lisp lisp;
    private final RemoteShell shell;
    private final RemoteFiles files;
    private final BackEnds backEnds;

    RemoteLauncher(Lisp lisp, RemoteShell shell, RemoteFiles files, BackEnds backEnds) {
        this.lisp = lisp;
        this.shell = shell;
        this.files = files;
        this.backEnds = backEnds;
    }

    @Override
    public Process start(Launch launch) throws IOException {
        String input = launch.inputFile();
        String output = launch.outputFile();
        String errors = launch.mergesErrors() ? null : launch.errorFile();
        for (String file : Arrays.asList(output, errors))
            if (file != null && isElsewhere(file) && !backEnds.isLocal(file))
                throw new IOException("Output cannot go to a third machine");
        byte[] fed = input != null && isElsewhere(input) ? backEnds.read(input) : null;
        String script = script(launch)
                + redirection("<", input)
                + redirection(">", output)
                + (launch.mergesErrors() ? " 2>&1" : redirection("2>", errors));
        RemoteProcess process =
                new RemoteProcess(shell.link(), lisp.isTrue(Programs.SIDE_EFFECTS) ? shell.known::clear : () -> {});
        begin(process, script, launch.controllingTerminal() instanceof RemoteTerminal terminal ? terminal : null);
        if (fed != null) Background.start("remote input", () -> feed(process, fed));
        if (output != null && isElsewhere(output)) store(process, process.divert(false), output);
        if (errors != null && isElsewhere(errors)) store(process, process.divert(true), errors);
        return process;
    }

    @Override
    public @Nullable String find(String program, String directory) throws IOException {
        String found = shell.text("find_program", program, RemoteFiles.path(directory));
        return found.isEmpty() ? null : found;
    }

    @Override
    public List<String> searchPath() throws IOException {
        return shell.programPath();
    }

    @Override
    public @Nullable PseudoTerminal openTerminal() {
        return shell.hasTerminals() ? new RemoteTerminal(shell) : null;
    }

    private void begin(RemoteProcess process, String script, @Nullable RemoteTerminal terminal) throws IOException {
        boolean begun = false;
        try {
            String[] reply = shell.text("start", process.number, script, terminal == null ? "" : terminal.settings())
                    .split(" ", 3);
            if (!reply[0].matches("[1-9]\\d{0,9}")) throw new IOException("The far end could not start it");
            process.started(Long.parseLong(reply[0]));
            if (terminal != null) terminal.attach(process, reply[reply.length - 1]);
            begun = true;
        } finally {
            if (!begun) {
                process.destroy();
                process.forget();
            }
        }
    }

    private String script(Launch launch) {
        StringBuilder script =
                new StringBuilder("cd " + ShellWords.quoted(RemoteFiles.path(launch.directory())) + " || exit 127\n");
        variables(launch).forEach((name, value) -> {
            if (name.matches("[A-Za-z_]\\w*"))
                script.append(value == null ? "unset " + name : "export " + name + "=" + ShellWords.quoted(value))
                        .append('\n');
        });
        script.append("exec");
        for (int i = 0; i < launch.words().size(); i++) {
            String word = launch.words().get(i);
            script.append(' ')
                    .append(ShellWords.quoted(
                            i == 0 && backEnds.of(word).files().equals(files) ? RemoteFiles.path(word) : word));
        }
        return script.toString();
    }

    /** This machine's environment stays here: only what has been bound for the program goes along. Null unsets. */
    private Map<String, @Nullable String> variables(Launch launch) {
        Map<String, @Nullable String> variables = new LinkedHashMap<>();
        for (Object entry : toArray(lisp.value(TrampOptions.ENVIRONMENT))) {
            String[] parts = toText(entry).split("=", 2);
            variables.putIfAbsent(
                    parts[0], parts.length < 2 || parts[1].isEmpty() ? null : parts[1].equals("''") ? "" : parts[1]);
        }
        Set<String> usual = new HashSet<>();
        for (Object entry : toArray(toLisp(defaultToplevelValue(lisp, lisp.intern("process-environment")))))
            usual.add(toText(entry));
        Set<String> seen = new HashSet<>();
        for (Object entry : toArray(lisp.value("process-environment"))) {
            String[] parts = toText(entry).split("=", 2);
            if (seen.add(parts[0]) && !usual.contains(toText(entry)))
                variables.put(parts[0], parts.length < 2 ? null : parts[1]);
        }
        String type = launch.environment() == null ? null : launch.environment().get("TERM");
        if (launch.controllingTerminal() != null) variables.putIfAbsent("TERM", type == null ? "dumb" : type);
        return variables;
    }

    private boolean isElsewhere(@Nullable String file) {
        return file != null
                && !file.equals(Launch.NOWHERE)
                && !backEnds.of(file).files().equals(files);
    }

    private String redirection(String operator, @Nullable String file) {
        if (file == null || isElsewhere(file)) return "";
        return " " + operator + (file.equals(Launch.NOWHERE) ? file : ShellWords.quoted(RemoteFiles.path(file)));
    }

    private static void feed(Process process, byte[] bytes) {
        try (OutputStream in = process.getOutputStream()) {
            in.write(bytes);
        } catch (IOException ended) {
            // A program need not read all of its input.
        }
    }

    private void store(RemoteProcess process, InputStream from, String file) {
        FileSystem local = backEnds.local().files();
        process.copying(() -> {
            try (InputStream source = from) {
                local.writeAt(file, 0, source::transferTo);
            } catch (IOException full) {
                // Closing its output has told the program, as a full disk would.
            }
        });
    }
}
