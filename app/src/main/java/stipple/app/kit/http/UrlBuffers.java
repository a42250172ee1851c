package stipple.app.kit.http;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Puts a server's answer in a buffer, as the library url gives it to programs. */
@Feature("url-vars")
final class UrlBuffers {
    /** The method of the next `url-retrieve', or nil for GET. */
    @Defvar
    static final String METHOD = "url-request-method";
    /** The body of the next `url-retrieve', or nil. */
    @Defvar
    static final String DATA = "url-request-data";
    /** More headers for the next `url-retrieve', as (NAME . VALUE). */
    @Defvar
    static final String HEADERS = "url-request-extra-headers";
    /** What `url-retrieve' gives as Accept, or nil for any type. */
    @Defvar
    static final String ACCEPT = "url-mime-accept-string";
    /** In the buffer of an answer, its status code. */
    @Defvar(local = true)
    static final String STATUS = "url-http-response-status";
    /** In the buffer of an answer, a marker on the empty line that ends the headers. */
    @Defvar(local = true)
    static final String END_OF_HEADERS = "url-http-end-of-headers";
    /** In the buffer of an answer, its Content-Type. */
    @Defvar(local = true)
    static final String TYPE = "url-http-content-type";

    private static final Map<Integer, String> REASONS = Map.of(
            200,
            "OK",
            201,
            "Created",
            204,
            "No Content",
            304,
            "Not Modified",
            400,
            "Bad Request",
            401,
            "Unauthorized",
            403,
            "Forbidden",
            404,
            "Not Found",
            500,
            "Internal Server Error");

    private final Lisp lisp;
    private final Buffers buffers;
    private final Excursions excursions;
    private final Fetcher fetcher;

    UrlBuffers(Lisp lisp, Buffers buffers, Excursions excursions, Fetcher fetcher) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.excursions = excursions;
        this.fetcher = fetcher;
        buffers.onKill(buffer -> {
            Fetcher.Fetch fetch = buffer.existingAttachment(Fetcher.Fetch.class);
            if (fetch != null) fetch.cancel();
        });
    }

    /** Fetch URL into BUFFER, then call FUNCTION there with the list of events. NO-COOKIES sends and keeps none. */
    @Defun("url--fetch")
    void fetch(String url, Buffer buffer, Object function, boolean noCookies) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.put("Accept", lisp.isTrue(ACCEPT) ? lisp.textValue(ACCEPT) : "*/*");
        for (Object header : toList(lisp.value(HEADERS))) headers.put(toText(car(header)), toText(cdr(header)));
        WebRequest request = new WebRequest(
                url,
                lisp.isTrue(METHOD) ? lisp.textValue(METHOD) : "GET",
                headers,
                lisp.isTrue(DATA) ? toLispString(lisp.value(DATA)) : null,
                !noCookies);
        Fetcher.Fetch fetch = fetcher.start(
                request,
                response -> within(buffer, () -> lisp.funcall(function, insert(response))),
                reason -> within(
                        buffer, () -> lisp.funcall(function, error(NIL, lisp.intern("connection-failed"), reason))));
        buffer.attachment(Fetcher.Fetch.class, unused -> fetch);
    }

    private void within(Buffer buffer, Runnable action) {
        try (Restore current = buffers.select(buffer)) {
            action.run();
        }
    }

    private Object insert(WebResponse response) {
        Buffer buffer = buffers.current();
        StringBuilder head = new StringBuilder(
                "HTTP/1.1 " + response.status() + " " + REASONS.getOrDefault(response.status(), "") + "\n");
        response.headers().map().forEach((name, values) -> {
            String capitalized = Pattern.compile("\\b[a-z]")
                    .matcher(name)
                    .replaceAll(first -> first.group().toUpperCase(Locale.ROOT));
            values.forEach(
                    value -> head.append(capitalized).append(": ").append(value).append('\n'));
        });
        buffer.insert(LispString.ofBytes((head + "\n").getBytes(StandardCharsets.ISO_8859_1)));
        lisp.setLocal(END_OF_HEADERS, excursions.markerAt(buffer.point() - 1));
        buffer.insert(LispString.ofBytes(response.body()));
        buffer.setPoint(1);
        lisp.setLocal(STATUS, (long) response.status());
        lisp.setLocal(TYPE, response.headers().firstValue("content-type").orElse(null));
        Object events = NIL;
        for (String redirect : response.redirects())
            events = listOf(List.of(lisp.intern(":redirect"), redirect), events);
        return response.status() < 400 ? events : error(events, lisp.intern("http"), (long) response.status());
    }

    private Object error(Object events, Symbol kind, Object detail) {
        return listOf(List.of(lisp.intern(":error"), list(lisp.intern("error"), kind, detail)), events);
    }
}
