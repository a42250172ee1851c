package stipple.app.develop.lsp;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;

/** The protocol's names for files. */
@Feature("eglot")
final class FileUris {
    private static final Pattern FILE = Pattern.compile("(?is)file:(?://(?:localhost)?)?(/(?!/).*)");

    private FileUris() {}

    /** Return the URI of the absolute file name PATH. */
    @Defun("eglot-path-to-uri")
    static String of(String path) {
        return "file://"
                + java.net.URLEncoder.encode(path, StandardCharsets.UTF_8)
                        .replace("+", "%20")
                        .replace("%2F", "/");
    }

    /** Return the file name in URI, or nil if it is not a file's. */
    @Defun("eglot-uri-to-path")
    static @Nullable String pathOf(String uri) {
        Matcher file = FILE.matcher(uri);
        if (!file.matches()) return null;
        return java.net.URLDecoder.decode(
                file.group(1).replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})|%(?=00)", "%25"),
                StandardCharsets.UTF_8);
    }
}
