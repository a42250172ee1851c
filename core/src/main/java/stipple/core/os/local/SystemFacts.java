package stipple.core.os.local;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;

/**
 * Who this process is and where it runs. Linux tells in /proc; other systems are asked once, through their utilities.
 * The JDK's own UnixSystem is out of reach from the boot class path, and says 0 for a user who has no account.
 */
public final class SystemFacts {
    private static final List<String> UTILITY_DIRECTORIES = List.of("/usr/bin/", "/bin/");

    private final String proc;
    private final Map<String, String> answers = new HashMap<>();

    /** {@code proc} is where the process file system would be. */
    public SystemFacts(String proc) {
        this.proc = proc;
    }

    public long user(boolean real) {
        return identity("Uid:", real, "u");
    }

    public long group(boolean real) {
        return identity("Gid:", real, "g");
    }

    @Nullable
    public String hostName() {
        List<String> lines = Accounts.linesOf(proc + "/sys/kernel/hostname");
        String name = lines.isEmpty() ? ask("uname", "-n") : lines.get(0).strip();
        return name.isEmpty() ? null : name;
    }

    private long identity(String field, boolean real, String option) {
        for (String line : Accounts.linesOf(proc + "/self/status"))
            if (line.startsWith(field)) return Long.parseLong(line.split("\t", -1)[real ? 1 : 2]);
        String answer = ask("id", (real ? "-r" : "-") + option);
        if (!answer.matches("[0-9]{1,10}")) throw LispError.error("The system does not tell who the user is");
        return Long.parseLong(answer);
    }

    /** What the utility prints; nothing if it cannot be run. */
    private String ask(String utility, String option) {
        return answers.computeIfAbsent(utility + option, unused -> {
            for (String directory : UTILITY_DIRECTORIES) {
                try (InputStream output = new ProcessBuilder(directory + utility, option)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .getInputStream()) {
                    return new String(output.readAllBytes(), StandardCharsets.UTF_8).strip();
                } catch (IOException notThere) {
                    // The next directory may have it.
                }
            }
            return "";
        });
    }
}
