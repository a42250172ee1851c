package stipple.app.develop.vc.backend;

import static stipple.app.develop.vc.backend.Program.words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.app.develop.vc.backend.Program.Output;
import stipple.app.develop.vc.backend.Program.Setup;

/** Closes each way in which a repository can make a Git command that only looks run a program. */
final class GitGuard {
    /** Hooks inherit these, so nothing here changes what a command means. */
    static final Setup PLAIN =
            new Setup(List.of("--no-pager", "-c", "core.quotePath=false"), Map.of("GIT_TERMINAL_PROMPT", "0"));

    /** Git would look into a submodule with that one's own settings, which {@link #setup} has not seen. */
    static final String NO_SUBMODULES = "--ignore-submodules=dirty";

    private static final List<String> SETTINGS = List.of(
            "core.fsmonitor=",
            "core.hooksPath=/dev/null",
            "log.showSignature=false",
            "gpg.program=/dev/null",
            "gpg.x509.program=/dev/null",
            "gpg.ssh.program=/dev/null",
            "status.submoduleSummary=false",
            "diff.submodule=short");

    private static final String EMPTY_VARIABLE = "STIPPLE_EMPTY";

    private GitGuard() {}

    /** For commands that make differences. */
    static List<String> diffOptions(boolean trusted) {
        return words("--no-color", "--no-ext-diff", Program.when(!trusted, "--no-textconv", NO_SUBMODULES));
    }

    static Setup setup(Program git) {
        Map<String, String> variables = new HashMap<>(PLAIN.variables());
        variables.put("GIT_OPTIONAL_LOCKS", "0");
        // A partial clone fetches what it lacks, by a program of its choice. Old versions know only the second.
        variables.put("GIT_NO_LAZY_FETCH", "1");
        variables.put("GIT_ALLOW_PROTOCOL", "");
        variables.put(EMPTY_VARIABLE, "");
        List<String> options = new ArrayList<>(PLAIN.options());
        for (String setting : SETTINGS) options.addAll(List.of("-c", setting));
        for (String key : switchesOfNamedPrograms(git)) {
            // -c ends the key at its first equals sign. A Git without the other option refuses to run.
            options.addAll(
                    key.contains("=")
                            ? List.of("--config-env=" + key + "=" + EMPTY_VARIABLE)
                            : List.of("-c", key + "="));
        }
        return new Setup(options, variables);
    }

    /**
     * The keys that turn off every filter and configured hook when they are empty. The user's own filters are among
     * them, since one such as git-lfs runs what the repository's settings name.
     */
    private static Set<String> switchesOfNamedPrograms(Program git) {
        Output found = git.run(
                PLAIN,
                words("config", "--includes", "-z", "--name-only", "--get-regexp", "^(filter|hook)\\."),
                new byte[0]);
        if (found.status() != 1) git.check(found);
        Set<String> keys = new LinkedHashSet<>();
        for (String key : found.fields("\0")) {
            String section = key.substring(0, key.lastIndexOf('.') + 1);
            if (key.startsWith("hook.")) keys.add(section + "enabled");
            else for (String name : List.of("clean", "smudge", "process", "required")) keys.add(section + name);
        }
        return keys;
    }
}
