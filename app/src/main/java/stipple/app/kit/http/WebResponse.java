package stipple.app.kit.http;

import java.net.http.HttpHeaders;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A server's answer, of any status. The URL is the one reached after the redirects, which are listed in order. */
@SuppressWarnings("ArrayRecordComponent") // Responses are never compared, and a body may be too large to copy.
public record WebResponse(String url, int status, HttpHeaders headers, byte[] body, List<String> redirects) {
    private static final Pattern CHARSET = Pattern.compile("(?i)charset\\s*=\\s*[\"']?([a-z0-9][\\w.:-]*)");

    /** Such as text/html; empty if the server did not say. */
    public String type() {
        return headers.firstValue("content-type")
                .orElse("")
                .replaceFirst(";.*", "")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** The charset that the server named, if Java has it. As in browsers, Latin-1 means its Windows superset. */
    public @Nullable String charset() {
        Matcher named = CHARSET.matcher(headers.firstValue("content-type").orElse(""));
        if (!named.find() || !Charset.isSupported(named.group(1))) return null;
        return Charset.forName(named.group(1)).equals(StandardCharsets.ISO_8859_1) ? "windows-1252" : named.group(1);
    }
}
