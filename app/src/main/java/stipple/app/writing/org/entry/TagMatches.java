package stipple.app.writing.org.entry;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.app.writing.org.time.DatePrompt;
import stipple.core.buffer.caret.Matching;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Compiles searches such as {@code +work-boss+Size>2|home/TODO|NEXT}. */
public final class TagMatches {
    private static final String NUMBER = "-?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
    private static final Pattern TERM = Pattern.compile(
            "&?([-+:])?(?:\\{([^}]+)}|((?:\\w|\\\\-){1,200})(<=|>=|<>|!=|==|[<>=])(\\{[^}]+}|\"[^\"]*\"|" + NUMBER
                    + ")|([\\p{L}\\p{N}_@#%]+))");
    private static final Pattern LEADING_NUMBER = Pattern.compile(NUMBER);

    private final OrgTags tags;
    private final OrgProperties properties;
    private final DatePrompt dates;
    private final Matching matching;

    TagMatches(OrgTags tags, OrgProperties properties, DatePrompt dates, Matching matching) {

        this.tags = tags;
        this.properties = properties;
        this.dates = dates;
        this.matching = matching;
    }

    public TagMatch compile(String match) {
        int slash = match.replaceAll("\\s+$", "").lastIndexOf('/');
        if (slash < Math.max(match.lastIndexOf('"'), match.lastIndexOf("}")) && !match.matches(".*/!?[-+]?\\{[^/]*"))
            slash = -1;
        if (slash < 0) return alternatives(match, false);
        boolean openOnly = match.startsWith("/!", slash);
        TagMatch byTags = alternatives(match.substring(0, slash), false);
        TagMatch byState = alternatives(match.substring(slash + (openOnly ? 2 : 1)), true);
        return (document, heading) -> {
            String state = document.headline(heading).todo();
            return !(openOnly && (state == null || document.settings().isDone(state)))
                    && byState.test(document, heading)
                    && byTags.test(document, heading);
        };
    }

    private TagMatch alternatives(String match, boolean ofStates) {
        List<List<TagMatch>> alternatives = new ArrayList<>(List.of(new ArrayList<>()));
        Matcher term = TERM.matcher(match);
        for (int at = 0; at < match.length(); at++) {
            if (match.charAt(at) == '|') {
                alternatives.add(new ArrayList<>());
            } else if (term.region(at, match.length()).lookingAt()) {
                TagMatch test = term.group(3) != null
                        ? comparison(term.group(3).replace("\\-", "-"), term.group(4), term.group(5))
                        : word(term.group(2), term.group(6), ofStates);
                alternatives
                        .get(alternatives.size() - 1)
                        .add("-".equals(term.group(1)) ? (document, heading) -> !test.test(document, heading) : test);
                at = term.end() - 1;
            } else if (" :".indexOf(match.charAt(at)) < 0) {
                throw LispError.userError("Cannot understand the match at: " + match.substring(at));
            }
        }
        return (document, heading) ->
                alternatives.stream().anyMatch(all -> all.stream().allMatch(test -> test.test(document, heading)));
    }

    private TagMatch word(@Nullable String regexp, @Nullable String name, boolean isState) {
        return (document, heading) -> (isState
                        ? Stream.ofNullable(document.headline(heading).todo())
                        : tags.all(document, heading).stream())
                .anyMatch(word -> regexp == null
                        ? word.equals(name)
                        : matching.matches(LispString.of(regexp), LispString.of(word)));
    }

    private TagMatch comparison(String name, String operator, String operand) {
        String inner = operand.length() < 2 ? "" : operand.substring(1, operand.length() - 1);
        LocalDateTime time = operand.matches("\"[<\\[].*[>\\]]\"")
                ? dates.parse(inner.substring(1, inner.length() - 1), null).start()
                : null;
        return (document, heading) -> {
            String value = name.equalsIgnoreCase("LEVEL")
                    ? Integer.toString(document.level(heading))
                    : Objects.toString(properties.get(document, heading, name, properties.isInherited(name)), "");
            OrgTimestamp stamp = time == null ? null : OrgTimestamp.parse(value);
            if (time != null)
                return stamp != null && holds(operator, stamp.start().compareTo(time));
            if (operand.startsWith("{"))
                return holds(operator, matching.matches(LispString.of(inner), LispString.of(value)) ? 0 : 1);
            return holds(
                    operator,
                    operand.startsWith("\"") ? value.compareTo(inner) : Double.compare(number(value), number(operand)));
        };
    }

    /** The number that the text starts with, or 0. */
    public static double number(String value) {
        Matcher number = LEADING_NUMBER.matcher(value.strip());
        return number.lookingAt() ? Double.parseDouble(number.group()) : 0;
    }

    private static boolean holds(String operator, int order) {
        return operator.equals("!=") ? order != 0 : operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
    }
}
