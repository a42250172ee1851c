package stipple.core.edit.search;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.regex.Regex;

/** Lets a plain character match its accented and typographic variants. */
@Feature("char-fold")
final class CharFolding {
    private static final int LAST_VARIANT = 0x24FF;

    private final Map<Integer, String> variants =
            new HashMap<>(Map.of((int) '"', "“”„‟«»", (int) '\'', "‘’‚‛‹›", (int) '`', "‘‛"));

    CharFolding() {
        for (int c = 0xC0; c <= LAST_VARIANT; c++) {
            String decomposed = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKD);
            boolean isVariant = decomposed.charAt(0) != c
                    && decomposed.charAt(0) != ' '
                    && decomposed
                            .chars()
                            .skip(1)
                            .allMatch(mark -> Character.getType(mark) == Character.NON_SPACING_MARK);
            if (isVariant) variants.merge((int) decomposed.charAt(0), Character.toString(c), String::concat);
        }
    }

    /** Return a regexp that matches STRING, and also STRING with accents added to its letters. */
    @Defun(properties = "isearch-message-prefix \"char-fold \"")
    String charFoldToRegexp(String string, @Opt Object unusedLax) {
        StringBuilder regexp = new StringBuilder();
        for (int c : string.codePoints().toArray()) {
            String others = variants.get(c);
            if (others == null) regexp.append(Regex.quote(Character.toString(c)));
            else regexp.append('[').appendCodePoint(c).append(others).append("][\u0300-\u036f]*");
        }
        return regexp.toString();
    }
}
