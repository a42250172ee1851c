package stipple.core.os.local;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import stipple.core.lisp.value.LispError;
import stipple.core.os.NativeText;

/**
 * Starts a program with bytes that the JDK cannot pass. A script with those bytes is spelt in ASCII; /bin/sh decodes it
 * and becomes the program. The script travels in the environment, since any user can read a command line.
 */
record ShellRelay(
        List<String> words,
        Map<String, String> variables,
        String directory,
        List<LocalStart.Redirection> redirections) {
    private static final String CARRIER = "STIPPLE_RELAY_";

    /** Linux takes 128 KB in one variable. */
    private static final int PIECE = 100_000;

    private static final Pattern SHELL_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    /** Shells set these, refuse them or act on them. */
    private static final Pattern SHELLS_OWN = Pattern.compile("BASH.*|LC_.*|LANG|PATH|(OLD)?PWD|SHLVL|_|IFS|PS[0-9]"
            + "|OPT(IND|ARG|ERR)|PPID|E?UID|GROUPS|LINENO|S?RANDOM|SECONDS|EPOCH(SECONDS|REALTIME)|SHELLOPTS|FUNCNAME"
            + "|HISTCMD|PIPESTATUS|DIRSTACK|POSIXLY_CORRECT");

    /** The builder's environment must hold only the variables that are inherited unchanged. */
    void prepare(ProcessBuilder builder) {
        Map<String, String> passed = builder.environment();
        passed.keySet().removeIf(name -> !passesThroughShell(name));
        List<String> pieces = inAscii(script(passed, builder.redirectErrorStream()));
        StringBuilder values = new StringBuilder();
        StringBuilder names = new StringBuilder();
        for (int i = 0; i < pieces.size(); i++) {
            passed.put(CARRIER + i, pieces.get(i));
            values.append(" \"$").append(CARRIER).append(i).append('"');
            names.append(' ').append(CARRIER).append(i);
        }
        builder.command("/bin/sh", "-c", "set --" + values + "; unset" + names + "; eval \"$(printf %b \"$@\")\"");
    }

    private static boolean passesThroughShell(String name) {
        return SHELL_NAME.matcher(name).matches() && !SHELLS_OWN.matcher(name).matches() && !name.startsWith(CARRIER);
    }

    private String script(Map<String, String> inherited, boolean mergesErrors) {
        if (words.get(0).contains("="))
            throw LispError.signal(
                    "file-error", "Spawning child process", "Cannot pass the exact arguments", words.get(0));
        StringBuilder script = new StringBuilder("cd -P " + quoted(directory));
        StringBuilder command = new StringBuilder(" && exec /usr/bin/env -u PATH -u PWD -u OLDPWD -u SHLVL -u _ --");
        variables.forEach((name, value) -> {
            if (!passesThroughShell(name)) command.append(' ').append(quoted(name + "=" + value));
            else if (!inherited.containsKey(name)) script.append(" && export ").append(quoted(name + "=" + value));
        });
        for (String word : words) command.append(' ').append(quoted(word));
        for (LocalStart.Redirection redirection : redirections)
            command.append(' ').append(redirection.operator()).append(quoted(redirection.file()));
        return script + command.toString() + (mergesErrors ? " 2>&1" : "");
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    /** The text as arguments for printf's %b. */
    private static List<String> inAscii(String text) {
        List<String> pieces = new ArrayList<>();
        StringBuilder piece = new StringBuilder();
        for (byte b : NativeText.encode(text)) {
            if (piece.length() >= PIECE) {
                pieces.add(piece.toString());
                piece.setLength(0);
            }
            if (b >= ' ' && b <= '~' && b != '\\') piece.append((char) b);
            else piece.append("\\0").append(b >> 6 & 3).append(b >> 3 & 7).append(b & 7);
        }
        pieces.add(piece.toString());
        return pieces;
    }
}
