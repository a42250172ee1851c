package stipple.app.writing.org.export;

import static stipple.core.file.system.FileQueries_Calls.fileAttributes;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Replaces {{{name(arguments)}}} with its text. */
@Feature("ox")
final class Macros {
    /** Macros for every document, as (NAME . TEXT). */
    @Defvar
    static final String GLOBAL = "org-export-global-macros";

    private static final int MOST_GROWTH = 50_000_000;
    private static final int MOST_CALLS = 200_000;
    private static final Pattern ARGUMENT = Pattern.compile("\\$(\\d{1,3})");

    private final Map<String, Long> counters = new HashMap<>();
    private final Map<String, Boolean> allowed = new HashMap<>();
    private final Set<String> open = new HashSet<>();
    private long growth;
    private int calls;
    private final Lisp lisp;
    private final OrgDocument document;
    private final String file;

    Macros(Lisp lisp, OrgDocument document, String file) {
        this.lisp = lisp;
        this.document = document;
        this.file = file;
    }

    static void checkGrowth(long growth) {
        if (growth > MOST_GROWTH) throw LispError.userError("Macros or included files make the document too large");
    }

    /** The document's text, with no macros but those in keywords. */
    String expandAll() {
        StringBuilder result = new StringBuilder();
        long done = 1;
        for (OrgNode macro : document.root().all(OrgKind.MACRO)) {
            if (Includes.isCommented(document, macro.begin())) continue;
            result.append(document.text(done, macro.begin()))
                    .append(expansion(macro, document.headingAt(macro.begin())));
            done = macro.end() - macro.postBlank();
        }
        return result + document.text(done, document.end());
    }

    String expand(String text, long heading) {
        if (!text.contains("{{{")) return text;
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (OrgNode object : OrgDocument.objects(text))
            for (OrgNode macro : object.all(OrgKind.MACRO)) {
                int begin = text.offsetByCodePoints(0, (int) macro.begin() - 1);
                result.append(text, done, begin).append(expansion(macro, heading));
                done = begin + macro.text("value").length();
            }
        return result + text.substring(done);
    }

    private String expansion(OrgNode macro, long heading) {
        lisp.pollQuit();
        String call = macro.text("value");
        if (!open.add(call) || open.size() > 50)
            throw LispError.userError("Circular macro expansion: " + macro.text("key"));
        if (++calls > MOST_CALLS) throw LispError.userError("Too many macro calls, at " + macro.text("key"));
        String template = template(macro.text("key"));
        List<String> arguments = macro.strings("args");
        String text;
        if (template == null) text = builtIn(macro.text("key"), arguments, heading);
        else if (template.matches("(?s)\\(eval\\b.*")) {
            if (!allowed.computeIfAbsent(
                    template,
                    code -> Permission.given(lisp, "Run the macro " + macro.text("key") + ", " + code + "? "))) {
                open.remove(call);
                return call;
            }
            text = evaluated(template, arguments);
        } else
            text = ARGUMENT.matcher(template)
                    .replaceAll(
                            number -> Matcher.quoteReplacement(argument(arguments, Integer.parseInt(number.group(1)))));
        growth += text.length();
        checkGrowth(growth);
        text = expand(text, heading);
        open.remove(call);
        return text;
    }

    private @Nullable String template(String name) {
        String found = null;
        for (Object global : toList(lisp.value(GLOBAL)))
            if (toText(car(global)).equalsIgnoreCase(name)) found = toText(cdr(global));
        for (String line : document.settings().values("MACRO")) {
            String[] parts = line.split("\\s+", 2);
            if (parts[0].equalsIgnoreCase(name)) found = parts.length > 1 ? parts[1] : "";
        }
        return found;
    }

    /** The arguments are bound as strings, so that the code which runs is the code that was shown. */
    private String evaluated(String template, List<String> arguments) {
        List<Object> bindings = new ArrayList<>();
        for (int i = 1; i <= 9; i++)
            bindings.add(list(lisp.intern("$" + i), i <= arguments.size() ? LispString.of(arguments.get(i - 1)) : NIL));
        Object value = lisp.eval(list(lisp.intern("let"), listOf(bindings), cadr(lisp.read(template))));
        return value == NIL ? "" : format(lisp, "%s", value).toString();
    }

    private static String argument(List<String> arguments, int number) {
        return number >= 1 && number <= arguments.size() ? arguments.get(number - 1) : "";
    }

    private String builtIn(String name, List<String> arguments, long heading) {
        String first = argument(arguments, 1).strip();
        return switch (name) {
            case "title", "author", "email" -> keyword(name);
            case "keyword" -> keyword(first);
            case "date" -> {
                OrgTimestamp stamp = first.isEmpty() ? null : OrgTimestamp.parse(keyword(name));
                yield stamp == null
                        ? keyword(name)
                        : time(first, stamp.start().toEpochSecond(java.time.ZoneOffset.UTC), T);
            }
            case "time" -> time(first, NIL, NIL);
            case "modification-time" -> time(first, file.isEmpty() ? NIL : nth(5, fileAttributes(lisp, file)), NIL);
            case "input-file" -> FileNames.fileNameNondirectory(file);
            case "property" ->
                Objects.toString(
                        first.equals("ITEM") && heading != 0
                                ? document.headline(heading).title()
                                : document.data(heading).property(first),
                        "");
            case "results" -> String.join(",", arguments);
            case "n" -> Long.toString(count(first, argument(arguments, 2).strip()));
            default -> throw LispError.userError("Undefined Org macro: " + name + "; aborting");
        };
    }

    private String time(String pattern, Object time, Object zone) {
        return formatTimeString(lisp, pattern, time, zone).toString();
    }

    private String keyword(String name) {
        return String.join(" ", document.settings().values(name.toUpperCase(Locale.ROOT)));
    }

    private long count(String counter, String action) {
        long old = counters.getOrDefault(counter, 0L);
        long next = action.isEmpty()
                ? old + 1
                : action.equals("-") ? Math.max(1, old) : action.matches("\\d{1,15}") ? Long.parseLong(action) : 1;
        counters.put(counter, next);
        return next;
    }
}
