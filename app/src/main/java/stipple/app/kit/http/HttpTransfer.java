package stipple.app.kit.http;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.builtin.Bytes;

/** One request and its redirects, on a thread of its own. An interrupt ends it. */
final class HttpTransfer {
    record Limits(long redirects, int bytes, double idleSeconds) {}

    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    /** The client writes these itself. */
    private static final Set<String> RESERVED = Set.of("connection", "content-length", "expect", "host", "upgrade");

    private final HttpClient client;
    private final CookieManager cookies;
    private final Limits limits;
    private volatile long lastHeard;
    private volatile boolean tooLarge;

    HttpTransfer(HttpClient client, CookieManager cookies, Limits limits) {
        this.client = client;
        this.cookies = cookies;
        this.limits = limits;
    }

    WebResponse run(WebRequest request) throws IOException, InterruptedException {
        URI uri = Urls.web(request.url());
        String method = request.method();
        byte[] body = request.body() == null ? new byte[0] : Bytes.utf8(request.body());
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(request.headers());
        RESERVED.forEach(headers::remove);
        if (uri.getUserInfo() != null)
            headers.putIfAbsent(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(uri.getUserInfo().getBytes(StandardCharsets.UTF_8)));
        List<String> redirects = new ArrayList<>();
        while (true) {
            HttpRequest.Builder builder = HttpRequest.newBuilder(uri)
                    .method(
                            method,
                            body.length == 0
                                    ? HttpRequest.BodyPublishers.noBody()
                                    : HttpRequest.BodyPublishers.ofByteArray(body));
            headers.forEach(builder::header);
            List<String> sent =
                    request.usesCookies() ? cookies.get(uri, Map.of()).getOrDefault("Cookie", List.of()) : List.of();
            if (!sent.isEmpty()) builder.header("Cookie", String.join("; ", sent));
            ByteArrayOutputStream received = new ByteArrayOutputStream();
            HttpResponse<Void> answer = exchange(builder.build(), received);
            if (request.usesCookies()) {
                cookies.put(uri, answer.headers().map());
                // Servers do not understand the quoted form in which the JDK would return some.
                cookies.getCookieStore().getCookies().forEach(cookie -> cookie.setVersion(0));
            }
            int status = answer.statusCode();
            String location = answer.headers().firstValue("location").orElse(null);
            if (location == null || !REDIRECTS.contains(status))
                return new WebResponse(
                        uri.toString(), status, answer.headers(), unpacked(answer, received.toByteArray()), redirects);
            if (redirects.size() >= limits.redirects)
                throw new IOException("More than " + limits.redirects + " redirects (url-max-redirections)");
            URI next = Urls.web(Urls.resolve(uri.toString(), location));
            if (Urls.isSecure(uri) && !Urls.isSecure(next))
                throw new IOException("Refusing a redirect from HTTPS to " + next);
            if (next.getPort() != uri.getPort() || !next.getHost().equalsIgnoreCase(uri.getHost()))
                headers.keySet().removeIf(name -> !name.matches("(?i)user-agent|accept.*|content-type"));
            if (status == 303 ? !method.equals("HEAD") : status < 303 && method.equals("POST")) {
                method = "GET";
                body = new byte[0];
                headers.remove("Content-Type");
            }
            uri = next;
            redirects.add(next.toString());
        }
    }

    private HttpResponse<Void> exchange(HttpRequest request, ByteArrayOutputStream received)
            throws IOException, InterruptedException {
        lastHeard = System.nanoTime();
        Future<HttpResponse<Void>> answer = client.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(chunk -> chunk.ifPresent(bytes -> {
                    lastHeard = System.nanoTime();
                    if (bytes.length > limits.bytes - received.size()) tooLarge = true;
                    else received.writeBytes(bytes);
                })));
        try {
            while (true) {
                HttpResponse<Void> whole = await(answer, request.uri());
                if (tooLarge) throw oversize();
                if (whole != null) return whole;
                if (System.nanoTime() - lastHeard > limits.idleSeconds * 1e9)
                    throw new IOException("The server does not answer (url-idle-timeout)");
            }
        } finally {
            answer.cancel(true);
        }
    }

    private static @Nullable HttpResponse<Void> await(Future<HttpResponse<Void>> answer, URI uri)
            throws IOException, InterruptedException {
        try {
            return answer.get(100, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
            return null;
        } catch (ExecutionException failure) {
            Throwable root = failure;
            while (root.getCause() != null) root = root.getCause();
            String reason = root instanceof UnresolvedAddressException
                    ? "Unknown host " + uri.getHost()
                    : failure.getCause() instanceof ConnectException
                            ? "Cannot connect to " + uri.getHost()
                            : failure.getCause() instanceof SSLException
                                    ? "No verified TLS connection to " + uri.getHost() + ": " + root.getMessage()
                                    : "The connection broke: " + root.getMessage();
            throw new IOException(reason, failure);
        }
    }

    private byte[] unpacked(HttpResponse<Void> answer, byte[] body) throws IOException {
        if (body.length == 0
                || !answer.headers().firstValue("content-encoding").orElse("").equalsIgnoreCase("gzip")) return body;
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(body))) {
            byte[] plain = in.readNBytes(limits.bytes);
            if (in.read() >= 0) throw oversize();
            return plain;
        }
    }

    private IOException oversize() {
        return new IOException("The answer is larger than " + limits.bytes + " bytes (url-max-response-size)");
    }
}
