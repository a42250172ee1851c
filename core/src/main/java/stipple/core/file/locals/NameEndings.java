package stipple.core.file.locals;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Spells out a regexp that only lists endings of file names, such as \.ya?ml\' or /\(?:README\|NEWS\)\'. Nearly all of
 * auto-mode-alist is like that, so visiting a file at start-up seldom has to load the regexp engine.
 */
final class NameEndings {
    private static final int MOST_ENDINGS = 200;

    private final String pattern;
    private int at;
    private boolean simple = true;

    private NameEndings(String pattern) {
        this.pattern = pattern;
    }

    /** All that the pattern can match, or null if it is not such a pattern. */
    static @Nullable List<String> of(String pattern) {
        NameEndings parser = new NameEndings(pattern);
        List<String> endings = parser.sequence();
        return parser.simple && parser.take("\\'") && parser.at == pattern.length() ? endings : null;
    }

    private List<String> sequence() {
        List<String> texts = List.of("");
        while (simple && at < pattern.length() && !isAhead("\\'") && !isAhead("\\|") && !isAhead("\\)")) {
            List<String> choices = item();
            if (take("?")) choices.add("");
            List<String> longer = new ArrayList<>();
            for (String text : texts) for (String choice : choices) longer.add(text + choice);
            texts = longer;
            simple &= texts.size() <= MOST_ENDINGS;
        }
        return texts;
    }

    private List<String> item() {
        List<String> choices = new ArrayList<>();
        if (take("\\(?:") || take("\\(")) {
            do {
                choices.addAll(sequence());
            } while (take("\\|"));
            simple &= take("\\)");
        } else if (take("[")) {
            while (at < pattern.length()
                    && (Character.isLetterOrDigit(pattern.charAt(at)) || isAhead(".") || isAhead("_")))
                choices.add(String.valueOf(pattern.charAt(at++)));
            simple &= !choices.isEmpty() && take("]");
        } else if (take("\\.") || take("\\+")) {
            choices.add(String.valueOf(pattern.charAt(at - 1)));
        } else {
            int start = at++;
            simple &= isPlain(pattern.charAt(start));
            // A run stops before a character that is optional.
            while (at < pattern.length() && isPlain(pattern.charAt(at)) && !pattern.startsWith("?", at + 1)) at++;
            choices.add(pattern.substring(start, at));
        }
        return choices;
    }

    private static boolean isPlain(char c) {
        return Character.isLetterOrDigit(c) || c == '/' || c == '_' || c == '-';
    }

    private boolean isAhead(String text) {
        return pattern.startsWith(text, at);
    }

    private boolean take(String text) {
        boolean found = isAhead(text);
        if (found) at += text.length();
        return found;
    }
}
