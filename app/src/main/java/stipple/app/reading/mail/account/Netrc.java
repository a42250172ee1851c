package stipple.app.reading.mail.account;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the entries of an authinfo or netrc file. */
final class Netrc {
    private static final Pattern WORD = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"|'([^']*+)'(?!\\S)|(\\S++)");

    private Netrc() {}

    /** Each entry maps host, user, port, secret and whatever else it has to their values. */
    static List<Map<String, String>> parse(String text) {
        List<Map<String, String>> entries = new ArrayList<>();
        Map<String, String> entry = new LinkedHashMap<>();
        String key = null;
        boolean inMacro = false;
        for (String line : text.lines().toList()) {
            inMacro = inMacro ? !line.isBlank() : line.startsWith("macdef");
            Matcher words = WORD.matcher(inMacro ? "" : line);
            while (words.find()) {
                String word = words.group(1) != null
                        ? words.group(1).replaceAll("\\\\([\"\\\\])", "$1")
                        : words.group(2) != null ? words.group(2) : words.group(3);
                if (key != null) {
                    entry.putIfAbsent(key, word);
                    key = null;
                    continue;
                }
                if (word.startsWith("#")) break;
                if (word.equals("machine")
                        || word.equals("default")
                        || (word.equals("host") && entry.containsKey(word))) {
                    if (!entry.isEmpty()) entries.add(entry);
                    entry = new LinkedHashMap<>();
                }
                if (word.equals("default")) entry.put("default", "t");
                else key = usualName(word);
            }
        }
        if (!entry.isEmpty()) entries.add(entry);
        entries.removeIf(found -> !found.containsKey("host") && !found.containsKey("default"));
        return entries;
    }

    private static String usualName(String key) {
        return switch (key) {
            case "machine" -> "host";
            case "login", "account" -> "user";
            case "password" -> "secret";
            case "protocol" -> "port";
            default -> key;
        };
    }
}
