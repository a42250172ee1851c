package stipple.app.system.remote;

import static stipple.core.file.system.DirectoryListings_Calls.fileExpandWildcards;
import static stipple.core.file.system.FileNames_Calls.expandFileName;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.os.BackEnds;
import stipple.core.os.NativeText;

/** Completes methods and hosts from this machine's files. It runs nothing, not even what `Match exec' names. */
final class HostCompletion {
    private static final int DEEPEST_INCLUDE = 8;

    private final Lisp lisp;
    private final BackEnds backEnds;
    private final ProcessEnvironment environment;

    HostCompletion(Lisp lisp, BackEnds backEnds, ProcessEnvironment environment) {
        this.lisp = lisp;
        this.backEnds = backEnds;
        this.environment = environment;
    }

    /** The prefixes, or starts of prefixes, that begin with {@code start}. None has the leading slash. */
    List<String> of(String start, List<Hop> connected) {
        String way = start.substring(0, start.lastIndexOf('|') + 1);
        String hop = start.substring(way.length());
        String method = hop.substring(0, Math.max(0, hop.indexOf(':')));
        String user = hop.substring(0, Math.max(hop.indexOf(':'), hop.lastIndexOf('@')) + 1);
        Set<String> found = new TreeSet<>();
        if (!hop.contains(":")) {
            for (List<String> methods : List.of(Hop.SSH_METHODS, Hop.USER_METHODS))
                for (String each : methods) found.add(each + ":");
        } else if (Hop.USER_METHODS.contains(method)) {
            found.add(user + ":");
        } else if (Hop.SSH_METHODS.contains(method) || method.equals("-")) {
            for (String host : hosts(connected)) found.add(user + host + ":");
        }
        return found.stream()
                .filter(each -> each.startsWith(hop))
                .map(each -> way + each)
                .toList();
    }

    private Set<String> hosts(List<Hop> connected) {
        Set<String> hosts = new HashSet<>();
        for (Hop hop : connected) if (!hop.changesUser()) hosts.add(spelled(hop.host(), hop.port()));
        String own = environment.home() + "/.ssh/";
        addConfigured(own + "config", own, hosts, 0);
        addConfigured("/etc/ssh/ssh_config", "/etc/ssh/", hosts, 0);
        for (String file : List.of(own + "known_hosts", "/etc/ssh/ssh_known_hosts"))
            for (String line : lines(file)) {
                for (String host : line.strip().split("\\s", -1)[0].split(",", -1)) {
                    if (host.matches("\\[[\\w.:-]+]:\\d+"))
                        hosts.add(spelled(
                                host.substring(1, host.indexOf(']')), host.substring(host.lastIndexOf(':') + 1)));
                    else if (host.matches("[\\w:][\\w.:-]*")) hosts.add(spelled(host, ""));
                }
            }
        return hosts;
    }

    private static String spelled(String host, String port) {
        return new Hop("", "", host, port).toString().substring(1);
    }

    private void addConfigured(String file, String folder, Set<String> hosts, int depth) {
        for (String line : lines(file)) {
            String[] words =
                    line.replaceFirst("#.*", "").replace("\"", "").strip().split("[\\s=]+", -1);
            for (String word : Arrays.asList(words).subList(1, words.length)) {
                if (words[0].equalsIgnoreCase("Host") && word.matches("\\w[\\w.+-]*")) hosts.add(word);
                if (!words[0].equalsIgnoreCase("Include") || depth == DEEPEST_INCLUDE) continue;
                String pattern = expandFileName(lisp, word, folder);
                if (backEnds.isLocal(pattern))
                    for (String included : fileExpandWildcards(lisp, pattern, true))
                        addConfigured(included, folder, hosts, depth + 1);
            }
        }
    }

    private List<String> lines(String file) {
        lisp.pollQuit();
        try {
            return NativeText.decode(backEnds.local().files().read(file))
                    .lines()
                    .toList();
        } catch (IOException absent) {
            return List.of();
        }
    }
}
