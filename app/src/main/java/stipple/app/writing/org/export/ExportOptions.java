package stipple.app.writing.org.export;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Values;

/** The choices of one export: the document's, over the caller's, over the user's. */
final class ExportOptions {
    private static final Pattern OPTION = Pattern.compile("(?<!\\S)(\\S+?):(\\([^()]*\\)|\"[^\"]*\"|[^\\s()\"#]+)");

    private final Map<Setting, Object> values = new EnumMap<>(Setting.class);
    private final Map<String, List<String>> keywords = new HashMap<>();

    /** @param overrides a subtree's EXPORT_ properties, as the keywords that they stand for */
    ExportOptions(Lisp lisp, Object plist, Map<String, List<String>> written, Map<String, String> overrides) {
        for (Setting setting : Setting.values()) values.put(setting, lisp.value(setting.variable));
        keywords.put("AUTHOR", List.of(toText(lisp.value("user-full-name"))));
        for (Object rest = plist; rest != NIL; rest = cddr(rest)) {
            String name = symbolName(car(rest)).replaceFirst("^:", "");
            for (Setting setting : Setting.values()) if (setting.property.equals(name)) values.put(setting, cadr(rest));
            if (cadr(rest) instanceof LispString text)
                keywords.put(name.toUpperCase(Locale.ROOT).replace('-', '_'), List.of(text.toString()));
        }
        keywords.putAll(written);
        List<String> lines = new ArrayList<>(lines("OPTIONS"));
        overrides.forEach((key, value) -> keywords.put(key, List.of(value)));
        lines.addAll(lines("OPTIONS"));
        for (Matcher match = OPTION.matcher(String.join(" ", lines)); match.find(); )
            for (Setting setting : Setting.values())
                if (setting.word.equals(match.group(1))) values.put(setting, read(lisp, match));
    }

    private static Object read(Lisp lisp, Matcher option) {
        try {
            return lisp.read(option.group(2));
        } catch (LispError unreadable) {
            throw LispError.userError("Cannot understand " + option.group() + " in #+OPTIONS");
        }
    }

    Object value(Setting setting) {
        return values.getOrDefault(setting, NIL);
    }

    boolean has(Setting setting) {
        return value(setting) != NIL;
    }

    boolean is(Setting setting, String symbol) {
        return isSymbol(value(setting), symbol);
    }

    /** How many levels a setting reaches, where t is all. */
    long depth(Setting setting) {
        return value(setting) instanceof Long depth ? depth : has(setting) ? Long.MAX_VALUE : 0;
    }

    /** Whether a setting that is t, nil, a list of names or (not NAME...) lets a name pass. */
    boolean allows(Setting setting, String name) {
        if (!(value(setting) instanceof Cons names)) return has(setting);
        return isForm(names, "not")
                != toList(names).stream()
                        .anyMatch(each ->
                                each instanceof LispString && toText(each).equalsIgnoreCase(name));
    }

    List<String> lines(String keyword) {
        return keywords.getOrDefault(keyword, List.of());
    }

    String keyword(String keyword) {
        return String.join(" ", lines(keyword));
    }

    /** The keyword of a setting's own name if it is on, or else "". */
    String shown(Setting setting) {
        return has(setting) ? keyword(setting.name()) : "";
    }

    /** A string that the keyword of the setting's own name overrides. */
    String text(Setting setting) {
        return lines(setting.name()).isEmpty() ? toText(value(setting)) : String.join("\n", lines(setting.name()));
    }

    List<String> tags(Setting setting) {
        return lines(setting.name()).isEmpty()
                ? toList(value(setting)).stream().map(Values::toText).toList()
                : OrgSettings.splitTags(keyword(setting.name()));
    }
}
