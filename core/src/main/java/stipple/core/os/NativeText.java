package stipple.core.os;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** Text as the system has it in names, arguments and variables: UTF-8 and raw bytes, whatever the locale. */
public final class NativeText {
    private NativeText() {}

    public static byte[] encode(String text) {
        return TextEncoder.encode(Rope.of(text), Coding.UTF_8_UNIX);
    }

    public static String decode(byte[] bytes) {
        return TextDecoder.decode(bytes, Coding.UTF_8_UNIX).text().toString();
    }

    /** Whether the JDK would hand the system the same bytes as {@link #encode}. */
    public static boolean survivesJava(String text) {
        return isAscii(text)
                || (javaUsesUtf8() && StandardCharsets.UTF_8.newEncoder().canEncode(text));
    }

    /** Whether text that the JDK got from the system is sure to be what {@link #decode} would give. */
    public static boolean wasReadRightly(String text) {
        return isAscii(text) || (javaUsesUtf8() && text.indexOf(0xFFFD) < 0);
    }

    /** Java 17 spells a child's arguments in the default charset, and later versions in that of file names. */
    private static boolean javaUsesUtf8() {
        return "UTF-8".equals(System.getProperty("sun.jnu.encoding"))
                && Charset.defaultCharset().equals(StandardCharsets.UTF_8);
    }

    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) if (text.charAt(i) >= 0x80) return false;
        return true;
    }
}
