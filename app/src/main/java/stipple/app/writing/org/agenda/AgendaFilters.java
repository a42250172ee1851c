package stipple.app.writing.org.agenda;

import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.writing.org.base.OrgText;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Narrows the agenda to some of its entries. */
@Feature("org-agenda")
final class AgendaFilters {
    private static final Pattern TERM =
            Pattern.compile("\\s*([-+]?)(?:/([^/]+)/?|([<>=])([\\d:]+)|\"([^\"]+)\"|([^-+<>=/\\s\"]+))\\s*");
    private final Lisp lisp;
    private final Agenda agenda;
    private final Matching matching;

    AgendaFilters(Lisp lisp, Agenda agenda, Matching matching) {
        this.lisp = lisp;
        this.agenda = agenda;
        this.matching = matching;
    }

    private List<String> names(Function<Source, List<String>> namesOf) {
        return agenda.view().rows.stream()
                .filter(row -> row.source != null)
                .flatMap(row -> namesOf.apply(row.source()).stream())
                .distinct()
                .toList();
    }

    private void add(String label, boolean excludes, Predicate<Row> test) {
        agenda.view().filters.put((excludes ? "-" : "+") + label, excludes ? test.negate() : test);
        agenda.repaint();
    }

    /** Takes away the filters whose labels start so, and says whether there were any. */
    private boolean removed(String start) {
        boolean found = agenda.view().filters.keySet().removeIf(label -> label.startsWith(start, 1));
        if (found) agenda.repaint();
        return found;
    }

    private Predicate<Row> regexp(String regexp) {
        LispString pattern = LispString.of(regexp);
        matching.matches(pattern, LispString.of(""));
        return row -> matching.matches(
                pattern, LispString.of(row.heading() + " " + row.source().line.tagText()));
    }

    /** Filter by tags, categories, efforts and regexps at once, as in +work-home<0:30-/call/. With prefix STRIP, hide what matches instead. */
    @Command(value = "P", keys = "org-agenda-mode-map: /")
    void orgAgendaFilter(@Opt boolean strip) {
        List<String> tags = names(Source::allTags);
        List<String> categories = names(source -> List.of(source.category()));
        String input =
                toText(readString(lisp, "Filter [+cat-tag<0:10-/regexp/]: ")).strip();
        List<Predicate<Row>> tests = new ArrayList<>();
        List<String> wantedCategories = new ArrayList<>();
        Matcher term = TERM.matcher(input);
        for (int at = 0; at < input.length(); at = term.end()) {
            if (!term.region(at, input.length()).lookingAt())
                throw LispError.userError("Cannot understand the filter at: " + input.substring(at));
            String name = term.group(5) != null ? term.group(5) : term.group(6);
            if (name != null && !tags.contains(name)) {
                if (!categories.contains(name))
                    throw LispError.userError("No entry here has the tag or category " + name);
                wantedCategories.add(term.group(1) + name);
                continue;
            }
            Predicate<Row> test = name != null
                    ? FilterTests.named(List.of(name), false)
                    : term.group(2) != null
                            ? regexp(term.group(2))
                            : FilterTests.effort(term.group(3).charAt(0), term.group(4));
            tests.add(term.group(1).equals("-") ? test.negate() : test);
        }
        agenda.view().filters.clear();
        if (input.isEmpty()) agenda.repaint();
        else
            add(
                    "[" + input + "]",
                    strip,
                    tests.stream().reduce(FilterTests.named(wantedCategories, true), Predicate::and));
    }

    /** Keep only the entries with a tag; with prefix STRIP, hide those. An empty answer removes the tag filters. */
    @Command(value = "P", keys = "org-agenda-mode-map: \\")
    void orgAgendaFilterByTag(@Opt boolean strip) {
        String tag = toText(completingRead(
                lisp, strip ? "Exclude tag: " : "Filter by tag: ", OrgText.values(names(Source::allTags))));
        if (tag.isEmpty()) removed(":");
        else add(":" + tag, strip, FilterTests.named(List.of(tag), false));
    }

    /** Keep only this line's category, or remove that filter. With prefix STRIP, hide the category. */
    @Command(value = "P", keys = "org-agenda-mode-map: <")
    void orgAgendaFilterByCategory(@Opt boolean strip) {
        if (!strip && removed("cat:")) return;
        String category = agenda.entry().source().category();
        add("cat:" + category, strip, row -> row.source().category().equals(category));
    }

    /** Keep only the entries that match a regexp, or remove that filter. With prefix STRIP, hide those. */
    @Command(value = "P", keys = "org-agenda-mode-map: =")
    void orgAgendaFilterByRegexp(@Opt boolean strip) {
        if (!strip && removed("/")) return;
        String regexp = toText(
                readString(lisp, strip ? "Hide entries matching regexp: " : "Narrow to entries matching regexp: "));
        add("/" + regexp + "/", strip, regexp(regexp));
    }

    /** Keep only the entries whose effort is within a limit, or remove that filter. With prefix STRIP, hide those. */
    @Command(value = "P", keys = "org-agenda-mode-map: _")
    void orgAgendaFilterByEffort(@Opt boolean strip) {
        if (!strip && removed("effort")) return;
        String limit =
                toText(readString(lisp, "Effort, as <0:30, =1:00 or >2:00: ")).strip();
        if (!limit.matches("[<>=].+")) throw LispError.userError("An effort filter starts with <, = or >");
        add("effort" + limit, strip, FilterTests.effort(limit.charAt(0), limit.substring(1)));
    }

    /** Keep only the entries under the same top heading as this one, or remove that filter. With prefix STRIP, hide those. */
    @Command(value = "P", keys = "org-agenda-mode-map: ^")
    void orgAgendaFilterByTopHeadline(@Opt boolean strip) {
        if (removed("^")) return;
        String title = agenda.entry().source().top().line.title();
        add("^" + title, strip, row -> row.source().top().line.title().equals(title));
    }

    /** Remove all filters. */
    @Command(keys = "org-agenda-mode-map: |")
    void orgAgendaFilterRemoveAll() {
        removed("");
    }
}
