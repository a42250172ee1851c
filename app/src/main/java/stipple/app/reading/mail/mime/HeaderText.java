package stipple.app.reading.mail.mime;

import jakarta.mail.internet.MimeUtility;
import java.io.UnsupportedEncodingException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads and decodes headers, however they are broken. */
public final class HeaderText {
    private HeaderText() {}

    /** The headers at the start of a message, unfolded and not yet decoded, as pairs of name and value. */
    public static List<Map.Entry<String, String>> fields(byte[] message) {
        List<Map.Entry<String, String>> fields = new ArrayList<>();
        String head = text(Arrays.copyOf(message, bodyStart(message)), "");
        int start = 0;
        while (start < head.length()) {
            int end = head.indexOf('\n', start);
            while (end >= 0 && end + 1 < head.length() && " \t".indexOf(head.charAt(end + 1)) >= 0)
                end = head.indexOf('\n', end + 1);
            if (end < 0) end = head.length();
            String field = head.substring(start, end);
            int colon = field.indexOf(':');
            if (colon > 0 && field.substring(0, colon).strip().indexOf(' ') < 0)
                fields.add(Map.entry(
                        field.substring(0, colon).strip(),
                        field.substring(colon + 1)
                                .replace("\r", "")
                                .replace("\n", "")
                                .strip()));
            start = end + 1;
        }
        return fields;
    }

    /** The offset after the first empty line, or the length if there is none. */
    public static int bodyStart(byte[] message) {
        int lineStart = 0;
        for (int at = 0; at < message.length; at++) {
            if (message[at] != '\n') continue;
            if (at == lineStart || (at == lineStart + 1 && message[lineStart] == '\r')) return at + 1;
            lineStart = at + 1;
        }
        return message.length;
    }

    /** The value with its encoded words decoded, on one harmless line. */
    public static String decode(String value) {
        try {
            return SafeText.line(MimeUtility.decodeText(value));
        } catch (UnsupportedEncodingException | IllegalArgumentException unknownCharset) {
            return SafeText.line(value);
        }
    }

    /** Bytes in the named charset. Under no name, or a useless one, they are UTF-8 if they can be, else Windows-1252. */
    public static String text(byte[] bytes, String charset) {
        try {
            if (!charset.isEmpty() && !charset.equalsIgnoreCase("us-ascii"))
                return new String(bytes, Charset.forName(widened(charset)));
        } catch (IllegalArgumentException unknown) {
            return text(bytes, "");
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Mailers name these charsets when they mean the larger ones. */
    private static String widened(String charset) {
        return switch (charset.toLowerCase(Locale.ROOT)) {
            case "iso-8859-1" -> "windows-1252";
            case "gb2312", "gbk" -> "GB18030";
            case "ks_c_5601-1987" -> "x-windows-949";
            default -> MimeUtility.javaCharset(charset);
        };
    }
}
