package stipple.app.kit.http;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A web server for tests. /echo answers with the request, and /silent never answers. */
public final class LoopbackSite implements AutoCloseable {
    static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final HttpServer server;

    public LoopbackSite() throws IOException {
        this(HttpServer.create(ANY_PORT, 0));
    }

    LoopbackSite(HttpServer server) {
        this.server = server;
        server.createContext("/silent", exchange -> {});
        server.createContext("/echo", exchange -> {
            String echo = String.join(
                    " ",
                    exchange.getRequestMethod(),
                    exchange.getRequestURI().toString(),
                    new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8),
                    String.join("", exchange.getRequestHeaders().getOrDefault("Authorization", List.of())),
                    String.join("", exchange.getRequestHeaders().getOrDefault("Cookie", List.of())));
            exchange.getResponseHeaders().add("Content-Type", "text/plain");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(echo.strip().getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        server.start();
    }

    public String address() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    public void serve(String path, int status, byte[] body, String... headers) {
        server.createContext(path, exchange -> {
            for (int i = 0; i < headers.length; i += 2)
                exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
            exchange.getResponseHeaders().add("Connection", "close");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
    }

    public void page(String path, String html) {
        serve(path, 200, html.getBytes(StandardCharsets.UTF_8), "Content-Type", "text/html; charset=utf-8");
    }

    void redirect(String path, String target) {
        serve(path, 302, new byte[0], "Location", target);
    }

    void breakOff(String path) {
        server.createContext(path, exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().write(new byte[10]);
            exchange.getResponseBody().flush();
            throw new IOException("dropped on purpose");
        });
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
