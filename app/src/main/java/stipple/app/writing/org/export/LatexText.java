package stipple.app.writing.org.export;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps text from being read as LaTeX. */
final class LatexText {
    private static final Pattern SPECIAL =
            Pattern.compile("[\\\\{}$&#%_^~\\x00-\\x08\\x0b-\\x1f\\x7f]|<(?=<)|>(?=>)|,(?=,)|[!?](?=`)");
    /** What pdflatex can set with its usual fonts. */
    private static final Pattern SETTABLE = Pattern.compile(
            "[\\x00-\\x7f\\xa0-\\u0125\\u0128-\\u0137\\u0139-\\u013e\\u0141-\\u0148\\u014a-\\u0165\\u0168-\\u017e–—‘’‚“”„†‡•…‰‹›€™]");

    private LatexText() {}

    static String escape(String text) {
        return SPECIAL.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        switch (match.group().charAt(0)) {
                            case '\\' -> "\\textbackslash{}";
                            case '^' -> "\\^{}";
                            case '~' -> "\\textasciitilde{}";
                            case '{', '}', '$', '&', '#', '%', '_' -> "\\" + match.group();
                            case '<', '>', ',', '!', '?' -> match.group() + "{}";
                            default -> " ";
                        }));
    }

    static String code(String text) {
        return "\\texttt{" + escape(text).replaceAll("-(?=-)", "-{}") + "}";
    }

    /** A verbatim environment ends at the first mention of its end, and cannot stand in a command's argument. */
    static String verbatim(String lines, boolean isArgument) {
        if (!isArgument && !lines.contains("\\end{verbatim}"))
            return "\\begin{verbatim}\n" + lines.replaceAll("[\\x00-\\x08\\x0b-\\x1f\\x7f]", " ") + "\\end{verbatim}\n";
        return "\\begin{flushleft}\n"
                + lines.lines()
                        .map(line -> "\\mbox{" + code(line).replace(' ', '~') + "}")
                        .collect(Collectors.joining("\\\\\n"))
                + "\n\\end{flushleft}\n";
    }

    /** After \\ or \item, a bracket or star would be an argument. */
    static String guarded(String text) {
        return text.matches("(?s)\\s*[\\[*].*") ? "{}" + text : text;
    }

    /** Declarations that let pdflatex go on at the characters which it lacks: it shows their codes. */
    static String fallbacks(String document) {
        StringBuilder lines = new StringBuilder();
        document.codePoints().filter(c -> c > 127).distinct().sorted().forEach(c -> {
            if (SETTABLE.matcher(Character.toString(c)).matches()) return;
            String math = EntityNames.math(Character.toString(c));
            lines.append("\\DeclareUnicodeCharacter{%04X}{%s}\n"
                    .formatted(
                            c,
                            math != null
                                    ? "\\ensuremath{\\" + math + "}"
                                    : Character.isSpaceChar(c) ? " " : "{[U+%04X]}".formatted(c)));
        });
        return Backend.around("\\ifdefined\\DeclareUnicodeCharacter\n", lines.toString(), "\\fi\n");
    }
}
