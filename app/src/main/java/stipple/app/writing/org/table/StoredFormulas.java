package stipple.app.writing.org.table;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;

/** The #+TBLFM lines under a table. The first is the one in use. */
final class StoredFormulas {
    private static final Pattern LINE = Pattern.compile("(?is)([ \\t]*#\\+TBLFM: *)(.*)");

    private final OrgText text;

    StoredFormulas(OrgText text) {
        this.text = text;
    }

    private @Nullable Matcher matchAt(long line) {
        Matcher match =
                LINE.matcher(line < text.document().end() ? text.document().line(line) : "");
        return match.matches() ? match : null;
    }

    List<Formula> of(Table table) {
        return onLine(table.end() + 1);
    }

    List<Formula> onLine(long line) {
        Matcher match = matchAt(line);
        return match == null ? List.of() : Formula.parse(match.group(2));
    }

    /** The first line's formulas as they are written, even if they are faulty. */
    String written(Table table) {
        Matcher match = matchAt(table.end() + 1);
        return match == null ? "" : match.group(2);
    }

    void store(Table table, List<Formula> formulas) {
        String joined = formulas.stream()
                .sorted(Comparator.comparing(Formula::sortKey))
                .map(Formula::toString)
                .collect(Collectors.joining("::"));
        long line = table.end() + 1;
        Matcher match = matchAt(line);
        if (match != null && formulas.isEmpty())
            text.delete(table.end(), text.document().lineEnd(line));
        else if (match != null)
            text.replace(line, text.document().lineEnd(line), match.group(1).stripTrailing() + " " + joined);
        else if (!formulas.isEmpty())
            text.insertAt(
                    text.endLine(text.document().nextLine(table.end())), table.indent() + "#+TBLFM: " + joined + "\n");
    }

    void renumber(Table table, char sign, Renumbering change) {
        long line = table.end() + 1;
        for (Matcher match;
                (match = matchAt(line)) != null;
                line = text.document().lineEnd(line) + 1) {
            String mended = change.applyTo(match.group(2), sign);
            if (!mended.equals(match.group(2)))
                text.replace(line + match.end(1), text.document().lineEnd(line), mended);
        }
    }
}
