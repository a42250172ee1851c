package stipple.app.reading.mail.compose;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;

/** A body with its tags read: the parts, and the tag that asks for signing or encrypting, if there is one. */
record Mml(List<Part> parts, Map<String, String> security) {
    /** The text between tags has no attributes. */
    record Part(Map<String, String> attributes, String text) {}

    private static final String NAMES = "/?(?:part|secure|multipart|external|mml)\\b";
    private static final Pattern TAG =
            Pattern.compile("<#(" + NAMES + ")((?:[^>\"]++|\"(?:[^\"\\\\]++|\\\\.)*+\")*+)(>?)\n?");
    private static final Pattern ATTRIBUTE = Pattern.compile("([\\w-]++)=(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|(\\S++))");
    private static final Set<String> PART_ATTRIBUTES = Set.of(
            "type", "filename", "buffer", "name", "recipient-filename", "disposition", "description", "data-encoding");

    static Mml parse(String body) {
        List<Part> parts = new ArrayList<>();
        Map<String, String> security = Map.of();
        Map<String, String> open = Map.of();
        StringBuilder text = new StringBuilder();
        int from = 0;
        for (Matcher tag = TAG.matcher(body); tag.find(); from = tag.end()) {
            if (tag.group(3).isEmpty()) throw LispError.userError("The tag <#" + tag.group(1) + " is not closed");
            text.append(body, from, tag.start());
            switch (tag.group(1)) {
                case "secure" -> {
                    if (!security.isEmpty()) throw LispError.userError("There is more than one <#secure> tag");
                    security = attributes(tag.group(2), Set.of("method", "mode"));
                    security.putIfAbsent("mode", "signencrypt");
                }
                case "part", "/part" -> {
                    add(parts, open, text.toString());
                    text.setLength(0);
                    open = attributes(tag.group(2), PART_ATTRIBUTES);
                }
                default -> throw LispError.userError("The tag <#" + tag.group(1) + "> is not supported");
            }
        }
        add(parts, open, text + body.substring(from));
        return new Mml(parts.isEmpty() ? List.of(new Part(Map.of(), "")) : parts, security);
    }

    private static void add(List<Part> parts, Map<String, String> attributes, String text) {
        String plain = text.replaceAll("<#!(!*+" + NAMES + ")", "<#$1");
        boolean isElsewhere = attributes.containsKey("filename") || attributes.containsKey("buffer");
        if (!attributes.isEmpty()) parts.add(new Part(attributes, isElsewhere ? "" : plain));
        if ((attributes.isEmpty() || isElsewhere) && !plain.isBlank()) parts.add(new Part(Map.of(), plain));
    }

    private static Map<String, String> attributes(String text, Set<String> known) {
        Map<String, String> found = new HashMap<>();
        for (Matcher each = ATTRIBUTE.matcher(text); each.find(); ) {
            if (!known.contains(each.group(1)))
                throw LispError.userError("The attribute " + each.group(1) + " is not supported in this tag");
            found.put(
                    each.group(1),
                    each.group(2) == null ? each.group(3) : each.group(2).replaceAll("\\\\(.)", "$1"));
        }
        return found;
    }

    /** Disarms the tags in somebody else's text, which could otherwise attach the user's files. */
    static String quoted(String text) {
        return text.replaceAll("<#(!*+" + NAMES + ")", "<#!$1");
    }

    static String attribute(String name, @Nullable String value) {
        if (value == null || value.isEmpty()) return "";
        return " " + name + "="
                + (value.matches("[\\w-]+") ? value : '"' + value.replaceAll("[\\\\\"]", "\\\\$0") + '"');
    }
}
