package stipple.app.language;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.edit.fill.Prose;

/** Divides a comment into paragraphs, and leaves out the lines that a tool reads or whose layout is their meaning. */
final class CommentParagraphs {
    private static final int EXAMPLE_DEPTH = 4;

    private static final Pattern DIRECTIVE = Pattern.compile("""
            (?x) ! | [a-z][\\w.-]*:[^\\s/] | [@\\\\][A-Za-z] | \\+[a-z] | <reference\\s | \\#\\s?[a-z] | \\.\\.\\s | \\$[A-Z]\\w+[:$]
            | (?:type|pylint|mypy|pyright|pytype|ruff|flake8|fmt|isort|yapf|pragma|vim?|ex|cython|distutils|yamllint|yaml-language-server):
            | (?:noqa|nosec|nolint|NOLINT\\w*|NOSONAR|shellcheck|yamllint|eslint|clang-format|IWYU|LCOV_\\w+|CHECKSTYLE|noinspection
                |prettier-ignore|istanbul|cppcheck-suppress|spotless|syntax=|compdef|autoload|SBATCH|PBS|cloud-config)\\b
            | SPDX- | Copyright\\s | (?:RUN|CHECK[\\w-]*|REQUIRES|chkconfig|description):\\s""");
    private static final Pattern ANYWHERE =
            Pattern.compile("-\\*-|coding[:=]|\\b(?:noqa|NOLINT|NOSONAR|vim?:)|\\$NON-NLS|\\\\$");
    private static final Pattern DRAWN = Pattern.compile(
            "^[|+].*[|+]$|[^.?!:\\s] {3,}\\S|\\S\\t|(?:\\);|[){] ?\\{|^}.*|\\s[*#])$|^\\$ |[-=*#~_]{4}");
    private static final Pattern TAG = Pattern.compile(
            "[@\\\\](?:t?param|returns?|retval|throws?|exception|raises?|brief|details|note|warning|deprecated|remarks?|apiNote|implNote|implSpec)\\b|:\\w[^:`]*:\\s");
    private static final Pattern BULLET = Pattern.compile("(?:[-*+•]|\\d{1,2}[.)]|\\(\\w\\))\\s+");
    private static final Pattern HEAD = Pattern.compile(
            "</?(?:p|li|ul|ol|dl|dt|dd|h\\d|tr|td|table|summary|remarks|param|returns)\\b|(?:TODO|FIXME|XXX|NOTE)\\b");
    private static final Pattern ALONE = Pattern.compile("</?\\w+>|[A-Z]\\w+(?: [A-Z]\\w+)?:");
    private static final Pattern FIELD = Pattern.compile("\\*{0,2}\\w+(?: \\([^)]*\\))? ?:(?:\\s|$)");
    private static final Pattern UNDERLINE = Pattern.compile("([-=~^])\\1{2,}");

    /** What starts lines that stay as they are, and what the last of them has. */
    private static final List<Stretch> STRETCHES = List.of(
            new Stretch("^(?:```|~~~)", "^(?:```|~~~)"),
            new Stretch("^>>>", "^$"),
            new Stretch("<(pre|code)>(?!.*</\\1>)", "</(?:pre|code)>"),
            new Stretch("^[@\\\\](?:code|verbatim)\\b", "[@\\\\]end"),
            new Stretch("^(?:@example|\\{@snippet|(?:Unordered )?[Oo]utput:)", "(?!)"),
            new Stretch("^BEGIN INIT INFO", "END INIT INFO"),
            new Stretch("^Local [vV]ariables:", "^End:"),
            new Stretch("^/// \\w", "^///$"));

    private final SourceText text;
    private final @Nullable Pattern ownDirective;

    /**
     * A line of a comment.
     *
     * @param words its text without delimiters
     * @param end the end of that, or of the closing delimiter after it
     * @param prefix what a line that goes on from it would start with
     * @param opens whether it has the opening of a block, so that its column says little
     */
    record Line(long start, String words, long end, String prefix, boolean opens, boolean afterCode) {}

    private record Stretch(Pattern first, Pattern last) {
        Stretch(String first, String last) {
            this(Pattern.compile(first), Pattern.compile(last));
        }
    }

    CommentParagraphs(SourceText text, String toolComments) {
        this.text = text;
        ownDirective = toolComments.isEmpty() ? null : Pattern.compile(toolComments);
    }

    boolean meansMoreAtLineStart(String words) {
        return isDirective(words) || startsItem(words) || words.startsWith(">>>") || words.startsWith("```");
    }

    private boolean isDirective(String words) {
        return DIRECTIVE.matcher(words).lookingAt()
                || (ownDirective != null && ownDirective.matcher(words).lookingAt());
    }

    private static boolean startsItem(String words) {
        return TAG.matcher(words).lookingAt()
                || BULLET.matcher(words).lookingAt()
                || HEAD.matcher(words).lookingAt();
    }

    List<Prose.Paragraph> split(List<Line> lines, boolean isBlock) {
        boolean[] kept = keptLines(lines, isBlock);
        long margin = lines.stream()
                .filter(line -> !line.opens() && !line.words().isEmpty())
                .mapToLong(this::column)
                .min()
                .orElse(0);
        List<Prose.Paragraph> found = new ArrayList<>();
        for (int i = 0; i < lines.size(); ) {
            Line first = lines.get(i);
            boolean isField = FIELD.matcher(first.words()).lookingAt();
            boolean isItem = startsItem(first.words()) || (isField && column(first) > margin);
            if (kept[i++] || (!first.opens() && !isItem && column(first) >= margin + EXAMPLE_DEPTH)) continue;
            Line last = first;
            String prefix = first.prefix() + hanging(first, isField && column(first) > margin && !first.opens());
            for (; i < lines.size() && !kept[i] && !startsItem(lines.get(i).words()); i++) {
                Line next = lines.get(i);
                long step = column(next) - column(last);
                boolean fits = last.start() > first.start()
                        ? step == 0
                        : first.opens() ? column(next) == margin : step == 0 || (isItem && step > 0);
                if (!fits
                        || (isField && step <= 0 && FIELD.matcher(next.words()).lookingAt())) break;
                prefix = next.prefix();
                last = next;
            }
            found.add(new Prose.Paragraph(first.start(), last.end(), prefix, first.afterCode()));
        }
        return found;
    }

    private long column(Line line) {
        return text.columnOf(line.start());
    }

    private static String hanging(Line line, boolean isField) {
        Matcher bullet = BULLET.matcher(line.words());
        return " "
                .repeat(
                        bullet.lookingAt()
                                ? bullet.end()
                                : isField || line.words().startsWith(":") ? EXAMPLE_DEPTH : 0);
    }

    private boolean[] keptLines(List<Line> lines, boolean isBlock) {
        boolean[] kept = new boolean[lines.size()];
        Pattern last = null;
        for (int i = 0; i < kept.length; i++) {
            String words = lines.get(i).words();
            boolean isTag = TAG.matcher(words).lookingAt();
            if (last != null && !isTag) {
                kept[i] = true;
                if (last.matcher(words).find()) last = null;
                continue;
            }
            last = null;
            for (Stretch stretch : STRETCHES)
                if (last == null && stretch.first().matcher(words).find()) last = stretch.last();
            kept[i] = last != null
                    || words.chars().noneMatch(Character::isLetterOrDigit)
                    || (isDirective(words)
                            && !(isTag && (isBlock || lines.get(i).prefix().contains("///"))))
                    || ANYWHERE.matcher(words).find()
                    || (!isTag && DRAWN.matcher(words).find())
                    || (ALONE.matcher(words).matches() && (i == 0 || kept[i - 1] || words.startsWith("<")));
            if (i > 0 && UNDERLINE.matcher(words).matches()) kept[i - 1] = true;
        }
        return kept;
    }
}
