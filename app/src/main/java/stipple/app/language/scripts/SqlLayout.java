package stipple.app.language.scripts;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Layout;

/** Clauses stand under their statement, and their later lines one level in. In a region, an author's own depths within a statement stay. */
final class SqlLayout implements Layout {
    private static final Set<String> CLAUSES =
            Set.of(("select from where group having order limit offset union intersect except values set returning "
                            + "with window join inner left right full cross as begin declare returns language insert update delete when else")
                    .split(" ", -1));
    private static final Pattern NO_BLOCK = Pattern.compile(
            "(?i)\\s*(?:;|(?:transaction|tran|work|deferred|immediate|exclusive|isolation|if|loop|while|repeat)\\b)");

    private final long offset;
    private @Nullable Open open;
    private boolean inStatement;
    private long shift;

    private record Open(long base, boolean isList, @Nullable Open outer) {}

    SqlLayout(long offset) {
        this.offset = offset;
    }

    @Override
    public long column(CodeLine line) {
        if (line.inRegion() && line.had() > 0 && (inStatement || open != null)) return Math.max(0, line.had() + shift);
        String word = line.firstWord().toLowerCase(Locale.ROOT);
        if (open != null && (line.at(0) == ')' || word.equals("end"))) return open.base();
        long inner = open == null ? 0 : open.base() + offset;
        return inStatement && line.at(0) != '(' && !CLAUSES.contains(word) ? inner + offset : inner;
    }

    @Override
    public void advance(CodeLine line) {
        if (line.code().isEmpty()) return;
        if (!inStatement && open == null) shift = line.shift();
        // The command lines of a client end without a semicolon.
        if (!inStatement && (line.at(0) == '\\' || line.at(0) == '.')) return;
        boolean afterEnd = false;
        for (int at = line.skipBlanks(0), end; at < line.code().length(); at = line.skipBlanks(end)) {
            end = Math.max(at + 1, line.wordEnd(at));
            String word = line.code().substring(at, end).toLowerCase(Locale.ROOT);
            inStatement =
                    !word.equals(";") && !word.equals("go") && !(word.equals(",") && open != null && open.isList());
            boolean isBlockWord = (word.equals("begin") || word.equals("end"))
                    && !NO_BLOCK.matcher(line.code())
                            .region(end, line.code().length())
                            .lookingAt();
            if (word.equals("(") || (word.equals("case") && !afterEnd) || (word.equals("begin") && isBlockWord)) {
                open = new Open(line.indent(), word.equals("("), open);
                inStatement = false;
            } else if (open != null
                    && (open.isList()
                            ? word.equals(")")
                            : word.equals("end") && (isBlockWord || line.at(end) == ';'))) {
                open = open.outer();
            }
            afterEnd = word.equals("end");
        }
    }

    @Override
    public Layout copy() {
        SqlLayout copy = new SqlLayout(offset);
        copy.open = open;
        copy.inStatement = inStatement;
        copy.shift = shift;
        return copy;
    }

    @Override
    public Object settings() {
        return offset;
    }
}
