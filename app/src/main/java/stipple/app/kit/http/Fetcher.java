package stipple.app.kit.http;

import static stipple.core.lisp.value.Values.listed;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.net.CookieManager;
import java.net.http.HttpClient;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.EventQueue;
import stipple.core.os.FileSystems;
import stipple.core.process.Background;
import stipple.core.process.net.TlsClient;

/** Fetches over HTTP and verified HTTPS while the editor goes on. */
@Feature("url-vars")
@Provides
public final class Fetcher {
    /** How many redirects a request follows. A negative number means any. */
    @Defvar("30")
    static final String REDIRECTS = "url-max-redirections";
    /** The most bytes that an answer from the web may have. */
    @Defvar("67108864")
    static final String SIZE = "url-max-response-size";
    /** The seconds for which a web server may be silent before the request fails. */
    @Defvar("30")
    static final String TIMEOUT = "url-idle-timeout";
    /** What requests give as User-Agent: a string, a function that returns one, or `default'. */
    @Defvar("default")
    static final String AGENT = "url-user-agent";

    private final Lisp lisp;
    private final EventQueue queue;
    private final FileSystems files;
    private final FileNames names;
    private final CookieManager cookies = new CookieManager();
    private final Map<List<String>, HttpClient> clientsByTrust = new HashMap<>();

    Fetcher(Lisp lisp, EventQueue queue, FileSystems files, FileNames names) {
        this.lisp = lisp;
        this.queue = queue;
        this.files = files;
        this.names = names;
    }

    /** A request under way. */
    public static final class Fetch {
        private @Nullable Thread thread;
        private boolean over;

        /** Afterwards neither callback runs. */
        public void cancel() {
            over = true;
            if (thread != null) thread.interrupt();
        }

        public boolean isOver() {
            return over;
        }

        private void finish(Runnable callback) {
            if (over) return;
            over = true;
            callback.run();
        }
    }

    /** One of the callbacks runs later, on the editor's thread: with an answer of any status, or with the reason for none. */
    public Fetch start(WebRequest request, Consumer<WebResponse> answered, Consumer<String> failed) {
        long redirects = lisp.longValue(REDIRECTS);
        HttpTransfer transfer = new HttpTransfer(
                client(),
                cookies,
                new HttpTransfer.Limits(
                        redirects < 0 ? Long.MAX_VALUE : redirects, sizeLimit(), toDouble(lisp.value(TIMEOUT))));
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Object agent = lisp.isFunction(lisp.value(AGENT)) ? lisp.funcall(lisp.value(AGENT)) : lisp.value(AGENT);
        headers.put(
                "User-Agent", agent instanceof LispString name ? name.toString().strip() : "Stipple");
        headers.putAll(request.headers());
        WebRequest whole =
                new WebRequest(request.url(), request.method(), headers, request.body(), request.usesCookies());
        Fetch fetch = new Fetch();
        fetch.thread = Background.start("http", () -> {
            try {
                WebResponse response = transfer.run(whole);
                queue.post(() -> fetch.finish(() -> answered.accept(response)));
            } catch (IOException | IllegalArgumentException | InterruptedException | OutOfMemoryError failure) {
                String reason = String.valueOf(failure.getMessage()).replaceAll("\\p{Cc}", " ");
                queue.post(() -> fetch.finish(() -> failed.accept(reason)));
            }
        });
        return fetch;
    }

    public int sizeLimit() {
        return (int) Math.max(0, Math.min(1 << 30, lisp.longValue(SIZE)));
    }

    private HttpClient client() {
        List<String> trusted = toList(listed(lisp.value("gnutls-trustfiles"))).stream()
                .map(file -> names.expand(toText(file)))
                .toList();
        return clientsByTrust.computeIfAbsent(
                trusted,
                unused -> HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .sslContext(new TlsClient(files, trusted).context())
                        .build());
    }
}
