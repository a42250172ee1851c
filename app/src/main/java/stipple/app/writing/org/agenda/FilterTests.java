package stipple.app.writing.org.agenda;

import java.util.List;
import java.util.function.Predicate;
import stipple.app.writing.org.time.OrgDurations;

/** The tests that filters are made of. */
final class FilterTests {
    private FilterTests() {}

    /** Tags or categories, each after + or -. An entry needs all the wanted tags, but only one of the wanted categories. */
    static Predicate<Row> named(List<String> terms, boolean areCategories) {
        return row -> {
            List<String> names = areCategories
                    ? List.of(row.source().category())
                    : row.source().allTags();
            Predicate<String> has = term -> names.contains(term.replaceFirst("^[-+]", ""));
            List<String> wanted =
                    terms.stream().filter(term -> !term.startsWith("-")).toList();
            return terms.stream().filter(term -> term.startsWith("-")).noneMatch(has)
                    && (wanted.stream().allMatch(has)
                            || (areCategories && wanted.stream().anyMatch(has)));
        };
    }

    /** An entry without an effort counts as a long one. */
    static Predicate<Row> effort(char operator, String duration) {
        double limit = OrgDurations.orgDurationToMinutes(duration);
        return row -> {
            double effort =
                    row.source().effort() < 0 ? Double.MAX_VALUE : row.source().effort();
            return operator == '<' ? effort <= limit : operator == '>' ? effort >= limit : effort == limit;
        };
    }
}
