package stipple.app.system.remote;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.os.Names;

/** A name such as /ssh:me@host#22|sudo::/etc/hosts, taken apart. The prefix is as it was written. */
record RemoteName(List<Hop> hops, String prefix, String local) {
    private static final Pattern HOP = Pattern.compile(
            "(sshx?|scpx?|sudo|su|-):(?:([^/|:\\s]*)@)?(?:\\[([^\\]/|\\s]*)\\]|([^/|:@#\\[\\s]*))(?:#(\\d+))?([|:])");

    /** Null if the name is not remote. */
    static @Nullable RemoteName parse(String name) {
        if (!name.startsWith("/")) return null;
        List<Hop> hops = new ArrayList<>();
        Matcher hop = HOP.matcher(name);
        for (int at = 1; hop.region(at, name.length()).lookingAt(); at = hop.end()) {
            hops.add(new Hop(hop.group(1), part(hop, 2), part(hop, 3) + part(hop, 4), part(hop, 5)));
            if (hop.group(6).equals(":"))
                return new RemoteName(hops, name.substring(0, hop.end()), name.substring(hop.end()));
        }
        return null;
    }

    static String prefixOf(List<Hop> hops) {
        return "/" + String.join("|", hops.stream().map(Hop::toString).toList()) + ":";
    }

    Hop last() {
        return hops.get(hops.size() - 1);
    }

    /** The file's name on its machine, with no slash to spare. */
    String path() {
        List<String> parts = new ArrayList<>(List.of(Names.unquoted(local).split("/", -1)));
        parts.removeIf(String::isEmpty);
        return "/" + String.join("/", parts);
    }

    private static String part(Matcher hop, int group) {
        return Objects.requireNonNullElse(hop.group(group), "");
    }
}
