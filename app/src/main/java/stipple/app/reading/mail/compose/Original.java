package stipple.app.reading.mail.compose;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetHeaders;
import jakarta.mail.internet.MimeUtility;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;

/** A message that is answered or forwarded: its bytes, its headers as they came, and its readable text. */
record Original(ByteBuffer bytes, InternetHeaders headers, String text) {
    /** Without a text, the body is taken as it stands. */
    static Original parse(byte[] bytes, @Nullable String text) {
        try {
            InputStream in = new ByteArrayInputStream(bytes);
            InternetHeaders headers = new InternetHeaders(in, true);
            boolean isMessage = headers.getHeader("From") != null;
            return new Original(
                    ByteBuffer.wrap(bytes),
                    headers,
                    text != null ? text : new String(isMessage ? in.readAllBytes() : bytes, StandardCharsets.UTF_8));
        } catch (MessagingException | IOException malformed) {
            throw LispError.userError("The message cannot be read: " + malformed.getMessage());
        }
    }

    /** The first of these headers that it has, or nothing. */
    String first(String... names) {
        for (String name : names) {
            String value = headers.getHeader(name, ", ");
            if (value != null && !value.isBlank())
                return MimeUtility.unfold(value).strip();
        }
        return "";
    }

    String subject() {
        return Mailboxes.decoded(first("Subject"));
    }

    String author() {
        return first("From").isEmpty()
                ? "Somebody"
                : new MessageText.Header("From", Mailboxes.decoded(first("From"))).value();
    }
}
