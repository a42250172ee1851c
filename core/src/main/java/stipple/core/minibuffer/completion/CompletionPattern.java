package stipple.core.minibuffer.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a completion style makes of the text typed: pieces that a candidate must have in order. It must start with the
 * first, and anything may follow each.
 *
 * @param pointAfter the piece that point follows, or -1
 */
record CompletionPattern(List<String> pieces, int pointAfter, boolean ignoreCase) {

    static CompletionPattern of(String style, String before, String after, boolean ignoreCase, String delimiters) {
        List<String> pieces = new ArrayList<>();
        split(style, before, pieces, delimiters);
        if (style.equals("substring") || style.equals("flex")) pieces.add(0, "");
        if (pieces.isEmpty()) pieces.add("");
        int pointAfter = after.isEmpty() ? -1 : pieces.size() - 1;
        if (!after.isEmpty()) split(style, after, pieces, delimiters);
        return new CompletionPattern(pieces, pointAfter, ignoreCase);
    }

    private static void split(String style, String text, List<String> pieces, String delimiters) {
        switch (style) {
            case "flex" -> text.codePoints().forEach(c -> pieces.add(Character.toString(c)));
            case "initials" ->
                text.codePoints().forEach(c -> pieces.add((pieces.isEmpty() ? "" : "-") + Character.toString(c)));
            case "partial-completion" -> splitWords(text, pieces, delimiters);
            default -> pieces.add(text);
        }
    }

    /** Each word may be the start of a longer one, and a star stands for anything. */
    private static void splitWords(String text, List<String> pieces, String delimiters) {
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            boolean star = text.charAt(i) == '*';
            if (!star && delimiters.indexOf(text.charAt(i)) < 0) continue;
            pieces.add(text.substring(start, i));
            start = star ? i + 1 : i;
        }
        pieces.add(text.substring(start));
    }

    /** Where each piece is in the candidate, or null if it does not match. */
    int @Nullable [] match(String candidate) {
        int[] places = new int[pieces.size()];
        int at = 0;
        for (int i = 0; i < places.length; i++) {
            String piece = pieces.get(i);
            while (!candidate.regionMatches(ignoreCase, at, piece, 0, piece.length()))
                if (i == 0 || ++at > candidate.length()) return null;
            places[i] = at;
            at += piece.length();
        }
        return places;
    }

    /** From 0 to 1: higher the more of the candidate is matched, and in the fewer stretches. */
    double score(String candidate) {
        int[] places = Objects.requireNonNull(match(candidate));
        double holes = 0;
        int matched = pieces.get(0).length();
        for (int i = 1; i < places.length; i++) {
            int gap = places[i] - places[i - 1] - pieces.get(i - 1).length();
            if (gap > 0 && matched > 0) holes += 1 + Math.cbrt(gap - 1.0);
            matched += pieces.get(i).length();
        }
        return matched / (Math.max(1, candidate.length()) * (1 + holes));
    }

    /** The pieces with all that the candidates share after each, and point where they last differ. */
    CompletionStyles.Attempt merge(List<String> candidates) {
        List<int[]> places = new ArrayList<>();
        for (String candidate : candidates) places.add(Objects.requireNonNull(match(candidate)));
        StringBuilder text = new StringBuilder();
        int point = -1;
        boolean pointStays = false;
        for (int i = 0; i < pieces.size(); i++) {
            List<String> stretches = new ArrayList<>();
            for (int c = 0; c < candidates.size(); c++)
                stretches.add(candidates
                        .get(c)
                        .substring(
                                places.get(c)[i],
                                i + 1 < pieces.size()
                                        ? places.get(c)[i + 1]
                                        : candidates.get(c).length()));
            String shared = CompletionTables.commonPrefix(stretches, ignoreCase);
            boolean differ = stretches.stream().anyMatch(stretch -> stretch.length() > shared.length());
            boolean keepsSpelling = differ && shared.length() == pieces.get(i).length();
            text.append(keepsSpelling ? pieces.get(i) : shared);
            if (differ && !pointStays) point = text.length();
            pointStays |= differ && i == pointAfter;
            if (differ
                    && i + 1 < pieces.size()
                    && (i == pointAfter || pieces.get(i).isEmpty()))
                text.append(commonSuffix(stretches, shared.length()));
        }
        return new CompletionStyles.Attempt(text.toString(), point < 0 ? text.length() : point, false);
    }

    /** What the texts all end in, past their first characters. */
    private String commonSuffix(List<String> texts, int skipped) {
        List<String> reversed = texts.stream()
                .map(text ->
                        new StringBuilder(text.substring(skipped)).reverse().toString())
                .toList();
        return new StringBuilder(CompletionTables.commonPrefix(reversed, ignoreCase))
                .reverse()
                .toString();
    }
}
