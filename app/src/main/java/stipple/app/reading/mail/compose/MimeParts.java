package stipple.app.reading.mail.compose;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.ContentDisposition;
import jakarta.mail.internet.ContentType;
import jakarta.mail.internet.MimeUtility;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** Writes MIME entities as text, with newlines for line ends. It is not a tree, because a signature needs exact bytes. */
final class MimeParts {
    static final String BINARY = "application/octet-stream";
    private static final int BASE64_COLUMNS = 76;
    /** What relays are known to change, which would break a signature. */
    private static final Pattern FRAGILE = Pattern.compile("(?m)[ \t]$|^From ");

    private final Buffers buffers;
    private final FileSystems files;
    private final FileNames names;

    MimeParts(Buffers buffers, FileSystems files, FileNames names) {
        this.buffers = buffers;
        this.files = files;
        this.names = names;
    }

    String entity(Mml body) throws IOException, MessagingException {
        List<String> parts = new ArrayList<>();
        for (Mml.Part part : body.parts())
            parts.add(entity(part, !body.security().isEmpty()));
        return parts.size() == 1 ? parts.get(0) : multipart("mixed", parts);
    }

    static String multipart(String subtype, List<String> parts) {
        String boundary = "=-" + UUID.randomUUID();
        return "Content-Type: multipart/" + subtype + ";\n boundary=\"" + boundary + "\"\n"
                + parts.stream().map(part -> "\n--" + boundary + "\n" + part).collect(Collectors.joining())
                + "\n--" + boundary + "--\n";
    }

    static String typeOf(String file) {
        return Objects.requireNonNullElse(URLConnection.guessContentTypeFromName(file), BINARY);
    }

    private String entity(Mml.Part part, boolean isSecured) throws IOException, MessagingException {
        Map<String, String> given = part.attributes();
        String file = given.get("filename");
        byte[] data = contents(part);
        String text = asText(data);
        ContentType type =
                new ContentType(clean(given.getOrDefault("type", file == null ? "text/plain" : typeOf(file))));
        String name = given.getOrDefault("recipient-filename", given.get("name"));
        if (name == null && file != null) name = FileNames.fileNameNondirectory(file);
        if (type.match("message/*") && text != null) text = text.replace("\r\n", "\n");
        String encoded;
        if (text != null && isFit(text, type, file != null, isSecured)) {
            encoded = (Mailboxes.isAscii(text) ? "" : "Content-Transfer-Encoding: 8bit\n") + "\n" + text;
        } else if (text != null && file == null && type.match("text/*")) {
            encoded = "Content-Transfer-Encoding: quoted-printable\n\n" + quotedPrintable(data);
        } else {
            encoded = "Content-Transfer-Encoding: base64\n\n" + base64(data);
            // A message part may not be encoded, so one that needs it goes as a file.
            if (type.match("message/*")) {
                type = new ContentType(BINARY);
                if (name == null) name = "message.eml";
            }
        }
        if (text != null && type.match("text/*")) type.setParameter("charset", "utf-8");
        return "Content-Type: " + type.toString().replace("\r", "") + "\n" + describe(given, name) + encoded;
    }

    /** Whether the text can travel as it is. */
    private static boolean isFit(String text, ContentType type, boolean isFile, boolean isSecured) {
        if (!Mailboxes.hasShortLines(text)
                || (isSecured && FRAGILE.matcher(text).find())) return false;
        if (type.match("message/*"))
            return isSecured ? Mailboxes.isAscii(text) : !text.contains("\r") && !text.contains("\0");
        return !isFile && type.match("text/*") && Mailboxes.isAscii(text);
    }

    private static String describe(Map<String, String> given, @Nullable String name)
            throws IOException, MessagingException {
        String lines = "";
        if (name != null || given.containsKey("disposition")) {
            ContentDisposition disposition =
                    new ContentDisposition(clean(given.getOrDefault("disposition", "attachment")));
            jakarta.mail.internet.ParameterList parameters = new jakarta.mail.internet.ParameterList();
            if (name != null) parameters.set("filename", clean(name), "UTF-8");
            disposition.setParameterList(parameters);
            lines = "Content-Disposition: " + disposition.toString().replace("\r", "") + "\n";
        }
        String description = given.get("description");
        return description == null
                ? lines
                : lines + Mailboxes.encoded(new MessageText.Header("Content-Description", description));
    }

    private static String clean(String value) {
        return new MessageText.Header("Content-Type", value).value();
    }

    private byte[] contents(Mml.Part part) {
        String file = part.attributes().get("filename");
        String buffer = part.attributes().get("buffer");
        if (buffer != null)
            return TextEncoder.encode(buffers.resolveLive(LispString.of(buffer)).rope(), Coding.UTF_8_UNIX);
        try {
            if (file != null) {
                String path = names.expand(file);
                long size = files.status(path).size();
                if (!files.isRegular(path)) throw LispError.userError("Only a regular file can be attached: " + file);
                if (size > Runtime.getRuntime().maxMemory() / 32)
                    throw LispError.userError("Too large to attach: " + file);
                return files.read(path);
            }
            return part.attributes().containsKey("data-encoding")
                    ? Base64.getMimeDecoder().decode(part.text())
                    : part.text().getBytes(StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw FileErrors.of("Reading attachment", failure, String.valueOf(file));
        } catch (IllegalArgumentException notBase64) {
            throw LispError.userError("A part with data-encoding is not valid base64");
        }
    }

    /** Null unless the bytes are UTF-8. */
    static @Nullable String asText(byte[] data) {
        String text = new String(data, StandardCharsets.UTF_8);
        return Arrays.equals(text.getBytes(StandardCharsets.UTF_8), data) ? text : null;
    }

    static String base64(byte[] data) {
        return Base64.getMimeEncoder(BASE64_COLUMNS, new byte[] {'\n'}).encodeToString(data) + "\n";
    }

    private static String quotedPrintable(byte[] data) throws IOException, MessagingException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = MimeUtility.encode(bytes, "quoted-printable")) {
            out.write(data);
        }
        return bytes.toString(StandardCharsets.US_ASCII).replace("\r\n", "\n").replaceAll("(?m)^From ", "=46=\nrom ");
    }

    /** The bytes that travel, and that are signed. */
    static byte[] canonical(String text) {
        return text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8);
    }
}
