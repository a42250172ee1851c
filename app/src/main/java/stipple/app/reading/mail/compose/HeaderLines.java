package stipple.app.reading.mail.compose;

import static stipple.core.lisp.value.Values.toText;

import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** Finds and changes the headers of the message in the current buffer. */
@Feature("message")
final class HeaderLines {
    /** The line between the headers and the body of a message that is being written. */
    @Defvar("\"--text follows this line--\"")
    static final String SEPARATOR = "mail-header-separator";

    private final Lisp lisp;
    private final Buffers buffers;

    HeaderLines(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    MessageText message() {
        return MessageText.parse(buffers.current().rope().toString(), lisp.textValue(SEPARATOR));
    }

    /** The start of the first line from the position on that passes the test, or the end of the buffer. */
    long firstLine(long from, Predicate<String> test) {
        Buffer buffer = buffers.current();
        long at = from;
        while (at < buffer.end() && !test.test(buffer.text(at, buffer.lineEnd(at)))) at = nextLine(at);
        return at;
    }

    private long nextLine(long at) {
        return buffers.current().clamp(buffers.current().lineEnd(at) + 1);
    }

    /** Where the separator starts; without one, the first empty line. */
    long end() {
        Buffer buffer = buffers.current();
        long separator = firstLine(buffer.begin(), lisp.textValue(SEPARATOR)::equals);
        return separator < buffer.end() ? separator : firstLine(buffer.begin(), String::isEmpty);
    }

    long bodyStart() {
        return nextLine(end());
    }

    /** Where the header starts, or 0. */
    long find(String name) {
        long at = firstLine(
                buffers.current().begin(), line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1));
        return at < end() ? at : 0;
    }

    /** The start of the line after the header and its continuations. */
    long after(long start) {
        return firstLine(nextLine(start), line -> !line.startsWith(" ") && !line.startsWith("\t"));
    }

    /** Goes to the end of the header. A missing one is added after the first of the others that is there. */
    void visit(String name, String... others) {
        Buffer buffer = buffers.current();
        long start = find(name);
        if (start == 0) {
            start = Stream.of(others)
                    .map(this::find)
                    .filter(at -> at > 0)
                    .findFirst()
                    .map(this::after)
                    .orElseGet(this::end);
            buffer.replace(start, start, name + ": \n");
        }
        buffer.setPoint(after(start) - 1);
    }

    /** Return the value of the message's header NAME, or nil. Several of one name are joined by commas. */
    @Defun({"message-fetch-field", "message-field-value"})
    @Nullable
    String messageFetchField(String name) {
        Buffer buffer = buffers.current();
        String value = new MessageText(MessageText.headersOf(buffer.text(buffer.begin(), end())), "").get(name);
        return value.isEmpty() ? null : value;
    }

    /** Remove the message's headers called NAME. */
    @Defun
    void messageRemoveHeader(String name) {
        for (long at = find(name); at > 0; at = find(name)) buffers.current().delete(at, after(at));
    }

    /** Add the HEADERS, such as "Cc: me", unless the message has one of that name. */
    @Defun
    void messageAddHeader(Object... headers) {
        for (Object text : headers)
            for (MessageText.Header header : MessageText.headersOf(toText(text).replace('\n', ' ')))
                if (find(header.name()) == 0) buffers.current().replace(end(), end(), header.line());
    }

    /** Give the message's header NAME this VALUE. */
    @Defun
    void messageReplaceHeader(String name, String value) {
        String line = new MessageText.Header(name, value).line();
        long at = find(name) > 0 ? find(name) : end();
        HeaderLines_Calls.messageRemoveHeader(lisp, name);
        buffers.current().replace(at, at, line);
    }
}
