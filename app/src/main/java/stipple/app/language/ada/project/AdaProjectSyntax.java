package stipple.app.language.ada.project;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import stipple.app.language.ada.syntax.AdaLexer;
import stipple.core.lisp.value.LispError;

/** The format of a project file: a NAME=VALUE on each line. */
final class AdaProjectSyntax {
    private AdaProjectSyntax() {}

    static boolean isComment(String line) {
        return line.strip().startsWith("#")
                || line.strip().startsWith("--")
                || line.strip().startsWith(";");
    }

    /** Each variable's values in order. A variable that is set to nothing has an empty list. */
    static Map<String, List<String>> parse(String source, List<String> lines) {
        Map<String, List<String>> settings = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = trimmed(lines.get(i));
            if (line.isEmpty() || isComment(line)) continue;
            int sign = line.indexOf('=');
            String name = trimmed(line.substring(0, Math.max(0, sign))).toLowerCase(Locale.ROOT);
            if (name.isEmpty() || !name.chars().allMatch(AdaLexer::isWordCharacter))
                throw LispError.userError(source + ":" + (i + 1) + ": Expected NAME=VALUE, not: " + line);
            List<String> values = settings.computeIfAbsent(name, unused -> new ArrayList<>());
            String value = trimmed(line.substring(sign + 1));
            if (!value.isEmpty()) values.add(value);
        }
        return settings;
    }

    static List<String> format(String name, List<String> values) {
        return values.isEmpty()
                ? List.of(name + "=")
                : values.stream().map(value -> name + "=" + value).toList();
    }

    private static String trimmed(String text) {
        return text.replaceAll("^[\\h\\uFEFF]+|[\\h\\x1A]+$", "");
    }
}
