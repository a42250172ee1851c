package stipple.app.kit.http;

import java.io.IOException;
import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Addresses as people and pages write them, made fit for a request. */
public final class Urls {
    private static final Pattern WEB =
            Pattern.compile("(?is)(https?://(?:[^/?#@]*@)?)(\\[[^]]*]|[^/?#:]+)([^#]*)(?:#(.*))?");
    private static final Pattern UNFIT = Pattern.compile("%(?!\\p{XDigit}{2})|[^\\w%.~:/?@!$&'()*+,;=-]+");

    private Urls() {}

    public static boolean isWeb(String url) {
        return WEB.matcher(url).matches();
    }

    static boolean isSecure(URI uri) {
        return "https".equalsIgnoreCase(uri.getScheme());
    }

    static URI web(String url) throws IOException {
        Matcher parts = WEB.matcher(url);
        if (!parts.matches()) throw new IOException("Not an http or https address: " + url);
        try {
            return new URI(parts.group(1)
                            + IDN.toASCII(parts.group(2))
                            + escaped(parts.group(3))
                            + (parts.group(4) == null ? "" : "#" + escaped(parts.group(4))))
                    .parseServerAuthority();
        } catch (URISyntaxException | IllegalArgumentException malformed) {
            throw new IOException("Malformed address: " + url, malformed);
        }
    }

    private static String escaped(String text) {
        return UNFIT.matcher(text)
                .replaceAll(unfit ->
                        URLEncoder.encode(unfit.group(), StandardCharsets.UTF_8).replace("+", "%20"));
    }

    /** The text with each %XX as its character; as it is, if it is malformed. */
    public static String unescaped(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            return text;
        }
    }

    /** The reference itself if the two make no address. */
    public static String resolve(String base, String reference) {
        try {
            if (reference.startsWith("?")) return base.replaceFirst("[?#].*", "") + reference;
            return new URL(new URL(base), reference).toString();
        } catch (IOException malformed) {
            return reference;
        }
    }
}
