package stipple.core.file.locals;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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

    /**
     * Whether the pattern plainly cannot match the name, which is quicker to see than its endings. One that starts with a
     * dot or a slash and has no wild card must spell all that follows the name's last such character.
     */
    static boolean rulesOut(String pattern, String name) {
        boolean byExtension = pattern.startsWith("\\.");
        if (!(byExtension || pattern.startsWith("/")) || !pattern.endsWith("\\'")) return false;
        String letters = pattern.toLowerCase(Locale.ROOT);
        int start = name.lastIndexOf(byExtension ? '.' : '/');
        boolean lacksOne = false;
        for (int at = start + 1; at < name.length() && !lacksOne; at++)
            lacksOne = name.charAt(at) < 0x80 && letters.indexOf(Character.toLowerCase(name.charAt(at))) < 0;
        return lacksOne && isOneLiteralSequence(pattern.toCharArray());
    }

    private static boolean isOneLiteralSequence(char[] pattern) {
        int depth = 0;
        for (int at = 0; at < pattern.length - 2; at++) {
            char c = pattern[at];
            if (c == '\\') {
                c = pattern[++at];
                if (c == '(') depth++;
                else if (c == ')') depth--;
                else if (c != '.' && c != '+' && (c != '|' || depth == 0)) return false;
                if (c == '.' && at == 1 && (pattern[2] == '?' || pattern[2] == '*')) return false;
            } else if (c == '.'
                    || c == '^'
                    || c == '-'
                    || c >= 0x80
                    || (at == 1 && (c == '?' || c == '*'))
                    || (c == '[' && pattern[at + 1] == ':')) return false;
        }
        return true;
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
