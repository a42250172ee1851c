package stipple.app.reading.mail.mime;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.ContentType;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimePartDataSource;
import jakarta.mail.internet.ParseException;
import jakarta.mail.util.SharedByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import stipple.app.reading.mail.mime.ParsedMessage.Header;
import stipple.app.reading.mail.mime.ParsedMessage.Part;

/** Takes a message apart. It never fails: what cannot be decoded is given as it came. */
public final class MessageParser {
    private static final int DEEPEST = 20;
    private static final List<String> ENCLOSED_HEADERS = List.of("from", "to", "subject", "date");

    private MessageParser() {}

    public static ParsedMessage parse(byte[] raw) {
        return parse(raw, 0);
    }

    private static ParsedMessage parse(byte[] raw, int depth) {
        List<Header> headers = HeaderText.fields(raw).stream()
                .map(field -> new Header(
                        SafeText.line(field.getKey()),
                        HeaderText.decode(field.getValue()),
                        SafeText.line(field.getValue())))
                .toList();
        List<Part> parts;
        try {
            parts = headers.isEmpty()
                    ? List.of(plain(raw))
                    : partsOf(new MimeBodyPart(new SharedByteArrayInputStream(raw)), depth);
        } catch (MessagingException | IOException malformed) {
            parts = List.of(plain(Arrays.copyOfRange(raw, HeaderText.bodyStart(raw), raw.length)));
        }
        return new ParsedMessage(headers, parts, raw);
    }

    private static Part plain(byte[] bytes) {
        return new Part("text/plain", "", SafeText.lines(HeaderText.text(bytes, "")), bytes);
    }

    private static List<Part> partsOf(MimeBodyPart part, int depth) throws MessagingException, IOException {
        ContentType declared = typeOf(part);
        String type = SafeText.line(declared.getBaseType()).toLowerCase(Locale.ROOT);
        try {
            if (type.startsWith("multipart/")) {
                if (depth >= DEEPEST) throw new MessagingException("nested too deeply");
                return children(new MimeMultipart(new MimePartDataSource(part)), type, depth);
            }
            byte[] content = part.getInputStream().readAllBytes();
            if (type.equals("message/rfc822") && depth < DEEPEST) return enclosed(content, depth);
            String name = nameOf(part);
            boolean shown = (type.startsWith("text/") || type.equals("message/delivery-status"))
                    && !Objects.toString(part.getHeader("Content-Disposition", null), "")
                            .toLowerCase(Locale.ROOT)
                            .startsWith("attachment");
            String charset = Objects.toString(declared.getParameter("charset"), "");
            return List.of(
                    new Part(type, name, shown ? SafeText.lines(HeaderText.text(content, charset)) : null, content));
        } catch (MessagingException | IOException malformed) {
            return List.of(
                    plain(("[This part is shown undecoded: " + malformed.getMessage() + "]\n")
                            .getBytes(StandardCharsets.UTF_8)),
                    plain(part.getRawInputStream().readAllBytes()));
        }
    }

    private static List<Part> children(MimeMultipart multipart, String type, int depth)
            throws MessagingException, IOException {
        List<Part> parts = new ArrayList<>();
        boolean choosing = type.equals("multipart/alternative");
        for (int i = 0; i < multipart.getCount(); i++) {
            List<Part> child = partsOf((MimeBodyPart) multipart.getBodyPart(i), depth + 1);
            if (choosing && rank(child) > rank(parts)) parts.clear();
            if (!choosing || parts.isEmpty()) parts.addAll(child);
        }
        return parts;
    }

    /** Of alternatives, plain text suits a terminal best. */
    private static int rank(List<Part> parts) {
        return parts.stream()
                .mapToInt(part -> part.text() == null || part.text().isBlank()
                        ? 0
                        : part.type().equals("text/plain") ? 2 : 1)
                .max()
                .orElse(-1);
    }

    private static List<Part> enclosed(byte[] content, int depth) {
        ParsedMessage inner = parse(content, depth + 1);
        StringBuilder head = new StringBuilder();
        for (Header header : inner.headers())
            if (ENCLOSED_HEADERS.contains(header.name().toLowerCase(Locale.ROOT)))
                head.append(header.name()).append(": ").append(header.value()).append('\n');
        List<Part> parts = new ArrayList<>(List.of(new Part("message/rfc822", "message.eml", head + "\n", content)));
        parts.addAll(inner.parts());
        return parts;
    }

    private static ContentType typeOf(MimeBodyPart part) throws MessagingException {
        String declared = part.getContentType();
        for (String attempt : List.of(declared, declared.replaceFirst("(?s);.*", ""))) {
            try {
                return new ContentType(attempt);
            } catch (ParseException malformed) {
                // Perhaps only its parameters are broken.
            }
        }
        return new ContentType("text", "plain", null);
    }

    private static String nameOf(MimeBodyPart part) {
        try {
            String name = part.getFileName();
            return name == null ? "" : SafeText.fileName(HeaderText.decode(name));
        } catch (MessagingException malformed) {
            return SafeText.fileName("");
        }
    }
}
