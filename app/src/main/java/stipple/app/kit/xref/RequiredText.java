package stipple.app.kit.xref;

import java.util.ArrayList;
import java.util.List;

/** Finds plain texts, one of which is in every match of a regexp, so that a fast program can say which files are worth reading. */
final class RequiredText {
    private RequiredText() {}

    /** One text for each alternative; none if some alternative promises nothing. They are ASCII, and so alike in most codings. */
    static List<String> of(String regexp) {
        List<String> texts = new ArrayList<>();
        StringBuilder run = new StringBuilder();
        String best = "";
        int depth = 0;
        for (int at = 0; at <= regexp.length(); ) {
            String token = at == regexp.length() ? "\\|" : regexp.substring(at, endOfToken(regexp, at));
            at += token.length();
            if (depth == 0 && isPlain(token)) {
                run.append(token.charAt(token.length() - 1));
                continue;
            }
            if (!run.isEmpty() && ("*?+".contains(token) || token.startsWith("\\{"))) run.setLength(run.length() - 1);
            if (run.length() > best.length()) best = run.toString();
            run.setLength(0);
            if (token.equals("\\(")) depth++;
            else if (token.equals("\\)")) depth--;
            else if (token.equals("\\|") && depth == 0) {
                if (best.isEmpty()) return List.of();
                texts.add(best);
                best = "";
            }
        }
        return depth == 0 ? texts : List.of();
    }

    private static boolean isPlain(String token) {
        char last = token.charAt(token.length() - 1);
        boolean special = ".*+?[^$\\".indexOf(last) >= 0;
        return token.length() == 1
                ? last >= ' ' && last <= '~' && !special
                : token.length() == 2 && token.charAt(0) == '\\' && special;
    }

    private static int endOfToken(String regexp, int at) {
        int end = at + 1;
        if (regexp.startsWith("\\{", at))
            end = regexp.indexOf("\\}", at) < 0 ? regexp.length() : regexp.indexOf("\\}", at) + 2;
        else if (regexp.charAt(at) == '\\' && end < regexp.length())
            end += "sScC_".indexOf(regexp.charAt(end)) >= 0 ? 2 : 1;
        else if (regexp.charAt(at) == '[') {
            if (regexp.startsWith("^", end)) end++;
            if (regexp.startsWith("]", end)) end++;
            while (end < regexp.length() && regexp.charAt(end) != ']')
                end = regexp.startsWith("[:", end) && regexp.indexOf(":]", end + 2) > 0
                        ? regexp.indexOf(":]", end + 2) + 2
                        : end + 1;
            end++;
        }
        return Math.min(end, regexp.length());
    }
}
