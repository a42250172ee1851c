package stipple.app.kit.http;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispString;

/** What to ask a server. Cookies are kept in memory only. */
public record WebRequest(
        String url,
        String method,
        Map<String, String> headers,
        @Nullable LispString body,
        boolean usesCookies) {
    public static WebRequest get(String url) {
        return new WebRequest(url, "GET", Map.of(), null, true);
    }
}
