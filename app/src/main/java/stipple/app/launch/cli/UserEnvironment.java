package stipple.app.launch.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The environment as it was before the launcher changed it for the JVM. */
final class UserEnvironment {
    /** The launcher keeps NAME in this prefix plus NAME: as "=VALUE", or as "" if it was not set. */
    private static final String SET_ASIDE = "STIPPLE_USER_";

    private static final List<String> NETWORK_PROPERTIES = List.of("-Djavax.net.ssl.", "-Djava.net.", "-DsocksProxy");

    private UserEnvironment() {}

    static Map<String, String> restore(Map<String, String> changed) {
        Map<String, String> environment = new LinkedHashMap<>(changed);
        for (Map.Entry<String, String> kept : changed.entrySet()) {
            if (!kept.getKey().startsWith(SET_ASIDE)) continue;
            environment.remove(kept.getKey());
            String name = kept.getKey().substring(SET_ASIDE.length());
            if (kept.getValue().isEmpty()) environment.remove(name);
            else environment.put(name, kept.getValue().substring(1));
        }
        return environment;
    }

    /** A site's trust store and proxy hold for every Java program. On the command line, a password would show in ps. */
    static void adoptNetworkProperties(Map<String, String> environment) {
        for (String variable : List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
            String options = environment.get(variable);
            if (options != null) for (String option : options.split("\\s+", -1)) adopt(option);
        }
    }

    private static void adopt(String option) {
        String[] parts = option.replace("\"", "").replace("'", "").split("=", 2);
        for (String prefix : NETWORK_PROPERTIES)
            if (parts[0].startsWith(prefix) && parts.length == 2)
                System.getProperties().putIfAbsent(parts[0].substring("-D".length()), parts[1]);
    }
}
