package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toDouble;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.CharNames;
import stipple.core.lisp.syntax.NumberSyntax;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Chars;

/** What Unicode says about characters. */
@Feature("ucs-normalize")
final class CharacterProperties {
    /** In the order of the JDK's constants for them. */
    private static final String CATEGORIES =
            "Cn Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf -- Co Cs Pd Ps Pe Pc Po Sm Sc Sk So Pi Pf";

    private static final String DIRECTIONS =
            "L R AL EN ES ET AN CS NSM BN B S WS ON LRE LRO RLE RLO PDF LRI RLI FSI PDI";
    private final Lisp lisp;
    private final Map<List<Object>, Object> assigned = new HashMap<>();

    CharacterProperties(Lisp lisp) {
        this.lisp = lisp;
    }
    /** Return the greatest character code, or with UNICODE the greatest that Unicode has. */
    @Defun
    static long maxChar(@Opt boolean unicode) {
        return unicode ? Character.MAX_CODE_POINT : Chars.MAX;
    }
    /** Return the character whose Unicode name is NAME, or nil. Case matters unless IGNORE-CASE. */
    @Defun
    static @Nullable Integer charFromName(String name, @Opt boolean ignoreCase) {
        int c = ignoreCase || name.equals(name.toUpperCase(Locale.ROOT)) ? CharNames.find(name) : -1;
        return c < 0 ? null : c;
    }
    /**
     * Return the PROPERTY of CHARACTER.
     * Built in are `name', `general-category', `bidi-class', `uppercase', `lowercase', `titlecase', `decimal-digit-value', `digit-value', `numeric-value', `mirrored', `mirroring' and the canonical `decomposition'.
     */
    @Defun
    @Nullable
    Object getCharCodeProperty(Object character, Symbol property) {
        int c = toChar(character);
        Object own = assigned.get(List.of(character, property));
        if (own != null || c > Character.MAX_CODE_POINT) return own;
        return switch (property.name()) {
            case "name" -> name(c);
            case "general-category" -> lisp.intern(CATEGORIES.split(" ", -1)[Character.getType(c)]);
            case "bidi-class" -> lisp.intern(DIRECTIONS.split(" ", -1)[Math.max(0, Character.getDirectionality(c))]);
            case "uppercase" -> unlessSame(Character.toUpperCase(c), c);
            case "lowercase" -> unlessSame(Character.toLowerCase(c), c);
            case "titlecase" -> unlessSame(Character.toTitleCase(c), c);
            case "decimal-digit-value", "digit-value" -> unlessSame(Character.digit(c, 10), -1);
            case "numeric-value" -> numericValue(c);
            case "mirrored" -> lisp.intern(Character.isMirrored(c) ? "Y" : "N");
            case "mirroring" -> mirror(c);
            case "decomposition" ->
                ListFunctions.append(
                        LispString.of(Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD)), NIL);
            default -> null;
        };
    }
    /** Give CHARACTER's PROPERTY the VALUE. */
    @Defun
    Object putCharCodeProperty(Object character, Symbol property, Object value) {
        assigned.put(List.of((long) toChar(character), property), value);
        return value;
    }
    /** Return the character at CODE in CHARSET, or nil. CHARSET is `ucs', `unicode', `iso-8859-1' or `ascii'. */
    @Defun
    static @Nullable Long decodeChar(Object charset, long code) {
        long last = switch (symbolName(charset)) {
            case "ucs", "unicode" -> Character.MAX_CODE_POINT;
            case "iso-8859-1" -> 0xFF;
            case "ascii" -> 0x7F;
            default -> throw LispError.wrongType("charsetp", charset);
        };
        return code >= 0 && code <= last ? code : null;
    }

    /** Return the code of CHARACTER in CHARSET, or nil. CHARSET is as for `decode-char'. */
    @Defun
    static @Nullable Long encodeChar(Object character, Object charset) {
        return decodeChar(charset, toChar(character));
    }

    /** The characters that combine with the one before them. */
    @Defvar
    static List<Integer> ucsNormalizeCombiningChars() {
        List<Integer> marks = new ArrayList<>();
        for (int c = 0; c <= Character.MAX_CODE_POINT; c++)
            if (Character.getType(c) == Character.NON_SPACING_MARK) marks.add(c);
        return marks;
    }

    /** Return STRING in Unicode's composed form. */
    @Defun({"ucs-normalize-NFC-string", "string-glyph-compose"})
    static String composed(String string) {
        return Normalizer.normalize(string, Normalizer.Form.NFC);
    }
    /** Return STRING in Unicode's decomposed form. */
    @Defun({"ucs-normalize-NFD-string", "string-glyph-decompose"})
    static String decomposed(String string) {
        return Normalizer.normalize(string, Normalizer.Form.NFD);
    }
    /** Return STRING in Unicode's compatibility composed form. */
    @Defun("ucs-normalize-NFKC-string")
    static String compatiblyComposed(String string) {
        return Normalizer.normalize(string, Normalizer.Form.NFKC);
    }
    /** Return STRING in Unicode's compatibility decomposed form. */
    @Defun("ucs-normalize-NFKD-string")
    static String compatiblyDecomposed(String string) {
        return Normalizer.normalize(string, Normalizer.Form.NFKD);
    }

    /** A fraction, a Roman numeral or a circled digit is worth what its plain spelling is. */
    private static @Nullable Object numericValue(int c) {
        if (Character.isDigit(c)) return Character.digit(c, 10);
        if (c >= 'Ⅰ' && c <= 'ⅿ')
            return List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 50, 100, 500, 1000)
                    .get((c - 'Ⅰ') % 16);
        String[] terms = compatiblyDecomposed(Character.toString(c)).split("⁄", -1);
        Object value = NumberSyntax.parse(terms[0], 10);
        return terms.length > 1 && value != null && NumberSyntax.parse(terms[1], 10) instanceof Long divisor
                ? (Object) (toDouble(value) / divisor)
                : value;
    }

    private static @Nullable String name(int c) {
        String name = Character.isISOControl(c) ? null : Character.getName(c);
        return name == null ? null : name.replaceFirst("^CJK UNIFIED IDEOGRAPHS.* ", "CJK IDEOGRAPH-");
    }
    /** The mirror image has the same name with left and right, or less and greater, exchanged. */
    private static @Nullable Integer mirror(int c) {
        if (!Character.isMirrored(c)) return null;
        String name = Character.getName(c);
        String other = name.replace("LEFT", "RIGHT").replace("LESS", "GREATER");
        if (other.equals(name)) other = name.replace("RIGHT", "LEFT").replace("GREATER", "LESS");
        return other.equals(name) ? null : charFromName(other, false);
    }

    private static @Nullable Integer unlessSame(int value, int plain) {
        return value == plain ? null : value;
    }
}
