package stipple.app.reading.mail.mime;

/** Makes a stranger's text harmless to show, or to use as a file's name. */
public final class SafeText {
    private static final int LONGEST_NAME = 60;

    private SafeText() {}

    /** With plain line ends, and a replacement sign for each control character and half of a surrogate pair. */
    public static String lines(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.replace("\r\n", "\n").codePoints().forEach(c -> safe.appendCodePoint(isHarmful(c) ? 0xFFFD : c));
        return safe.toString();
    }

    private static boolean isHarmful(int c) {
        return (Character.isISOControl(c) && c != '\n' && c != '\t')
                || (c >= 0xD800 && c <= 0xDFFF)
                || c == 0x202D
                || c == 0x202E;
    }

    /** As {@link #lines}, on one line. */
    public static String line(String text) {
        return lines(text).replace('\n', ' ').replace('\t', ' ').strip();
    }

    /** A name that stays in its folder, is not hidden, and means nothing to a shell or to file name expansion. */
    public static String fileName(String name) {
        String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        String safe =
                last.strip().replaceAll("[^\\p{L}\\p{M}\\p{N}._+,=@-]", "_").replaceFirst("^[.-]+", "");
        if (safe.codePointCount(0, safe.length()) > LONGEST_NAME)
            safe = "_" + safe.substring(safe.offsetByCodePoints(safe.length(), -LONGEST_NAME));
        return safe.isEmpty() ? "attachment" : safe;
    }
}
