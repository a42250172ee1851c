package stipple.core.text.coding;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The names of the coding systems: Emacs's own, and those of all the JDK's character sets. */
public final class Codings {
    /** Each row is a name, its mnemonic, the JDK's name, and other names. */
    private static final String CHARSETS = """
            iso-latin-1 1 ISO-8859-1 latin-1 iso-8859-1
            iso-latin-2 2 ISO-8859-2 latin-2 iso-8859-2
            iso-latin-3 3 ISO-8859-3 latin-3 iso-8859-3
            iso-latin-4 4 ISO-8859-4 latin-4 iso-8859-4
            iso-latin-5 9 ISO-8859-9 latin-5 iso-8859-9
            iso-latin-7 * ISO-8859-13 latin-7 iso-8859-13
            iso-latin-9 0 ISO-8859-15 latin-9 latin-0 iso-8859-15
            iso-latin-10 * ISO-8859-16 latin-10 iso-8859-16
            us-ascii - US-ASCII ascii iso-safe
            windows-1252 * windows-1252 cp1252
            windows-1250 * windows-1250 cp1250
            windows-1251 b windows-1251 cp1251
            cyrillic-koi8 R KOI8-R koi8-r koi8
            cyrillic-iso-8bit 5 ISO-8859-5 iso-8859-5
            greek-iso-8bit 7 ISO-8859-7 iso-8859-7
            hebrew-iso-8bit 8 ISO-8859-8 iso-8859-8
            cp437 D IBM437 ibm437
            cp850 D IBM850 ibm850
            mac-roman M x-MacRoman macintosh
            japanese-shift-jis S Shift_JIS shift_jis sjis
            japanese-cp932 S windows-31j cp932
            japanese-iso-8bit E EUC-JP euc-jp euc-japan
            iso-2022-jp J ISO-2022-JP junet
            chinese-gbk c GBK gbk cp936
            chinese-iso-8bit c GB2312 gb2312 euc-cn
            chinese-gb18030 c GB18030 gb18030
            chinese-big5 B Big5 big5
            korean-iso-8bit K EUC-KR euc-kr
            """;

    private static final String OTHER_NAMES = "undecided prefer-utf-8 utf-8 utf-8-emacs utf-8-auto utf-8-with-signature"
            + " utf-16 utf-16le utf-16be utf-16le-with-signature utf-16be-with-signature raw-text no-conversion binary";

    private Codings() {}

    /** The coding system of this name, with or without a line end; or null. */
    public static @Nullable Coding find(String name) {
        for (LineEnd lineEnd : LineEnd.values()) {
            if (lineEnd == LineEnd.UNDECIDED) break;
            if (name.equals(lineEnd.suffix().substring(1))) return Coding.UNDECIDED.with(lineEnd);
            if (name.endsWith(lineEnd.suffix())) {
                Coding base = findBase(
                        name.substring(0, name.length() - lineEnd.suffix().length()));
                return base == null || base.isBinary() ? null : base.with(lineEnd);
            }
        }
        return findBase(name);
    }

    /** A coding system that is known to exist. */
    public static Coding named(String name) {
        return Objects.requireNonNull(find(name), name);
    }

    /** Every name without a line end, in order. */
    public static Set<String> names() {
        Set<String> names = new TreeSet<>(Arrays.asList(OTHER_NAMES.split(" ")));
        for (String row : CHARSETS.split("\n")) {
            List<String> fields = Arrays.asList(row.split(" "));
            names.add(fields.get(0));
            names.addAll(fields.subList(3, fields.size()));
        }
        for (Charset charset : Charset.availableCharsets().values())
            if (charset.canEncode()) names.add(charset.name().toLowerCase(Locale.ROOT));
        return names;
    }

    private static @Nullable Coding findBase(String name) {
        return switch (name) {
            case "undecided" -> Coding.UNDECIDED;
            case "prefer-utf-8" -> new Coding(name, Coding.Family.UNDECIDED, "", false, '-', LineEnd.UNDECIDED);
            case "utf-8", "utf8", "mule-utf-8" -> Coding.UTF_8;
            case "utf-8-emacs", "utf-8-auto" -> unicode(name, Coding.Family.UTF_8, false);
            case "emacs-internal" ->
                unicode("utf-8-emacs", Coding.Family.UTF_8, false).with(LineEnd.UNIX);
            case "utf-8-with-signature" -> unicode(name, Coding.Family.UTF_8, true);
            case "utf-16", "utf-16be-with-signature" -> unicode(name, Coding.Family.UTF_16_BE, true);
            case "utf-16le-with-signature" -> unicode(name, Coding.Family.UTF_16_LE, true);
            case "utf-16be" -> unicode(name, Coding.Family.UTF_16_BE, false);
            case "utf-16le" -> unicode(name, Coding.Family.UTF_16_LE, false);
            case "raw-text" -> new Coding(name, Coding.Family.RAW, "", false, 't', LineEnd.UNDECIDED);
            case "binary", "no-conversion" -> Coding.BINARY;
            default -> findCharset(name);
        };
    }

    private static Coding unicode(String name, Coding.Family family, boolean signature) {
        return new Coding(name, family, "", signature, 'U', LineEnd.UNDECIDED);
    }

    private static @Nullable Coding findCharset(String name) {
        for (String row : CHARSETS.split("\n")) {
            List<String> fields = Arrays.asList(row.split(" "));
            if (fields.get(0).equals(name) || fields.lastIndexOf(name) > 2)
                return new Coding(
                        fields.get(0),
                        Coding.Family.CHARSET,
                        fields.get(2),
                        false,
                        fields.get(1).charAt(0),
                        LineEnd.UNDECIDED);
        }
        try {
            Charset charset = Charset.forName(name);
            String canonical = charset.name().toLowerCase(Locale.ROOT);
            if (!charset.canEncode() || !name.equals(name.toLowerCase(Locale.ROOT))) return null;
            if (!canonical.equals(name)) return findBase(canonical);
            return new Coding(name, Coding.Family.CHARSET, charset.name(), false, '*', LineEnd.UNDECIDED);
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }
}
