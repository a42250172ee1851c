package stipple.app.reading.mail.compose;

import jakarta.mail.MessagingException;
import java.io.IOException;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.value.LispError;

/** Turns a message as it was written into the one that is sent. */
final class MessageEncoder {
    private final MimeParts parts;
    private final Lazy<PgpMime> pgp;

    MessageEncoder(MimeParts parts, Lazy<PgpMime> pgp) {
        this.parts = parts;
        this.pgp = pgp;
    }

    /** Headers in ASCII, an empty line and the body. Bcc is still there, for whatever delivers it. */
    String encode(MessageText written) {
        List<String> senders = Mailboxes.bare(written.get("From"));
        if (senders.isEmpty()) throw LispError.userError("The From header has no address");
        String domain = senders.get(0).substring(senders.get(0).lastIndexOf('@') + 1);
        MessageText message = written.without("Fcc", "MIME-Version", "Content-Type", "Content-Transfer-Encoding")
                .withDefault(
                        "Date",
                        DateTimeFormatter.ofPattern("EEE, d MMM yyyy HH:mm:ss Z", Locale.US)
                                .format(ZonedDateTime.now(java.time.ZoneId.systemDefault())))
                .withDefault("Message-ID", "<" + UUID.randomUUID() + "@" + domain + ">")
                .withDefault("MIME-Version", "1.0");
        try {
            StringBuilder head = new StringBuilder();
            for (MessageText.Header header : message.headers())
                if (!header.value().isEmpty()) head.append(Mailboxes.encoded(header));
            Mml body = Mml.parse(message.body().endsWith("\n") ? message.body() : message.body() + "\n");
            String entity = parts.entity(body);
            return head + (body.security().isEmpty() ? entity : pgp.get().secure(entity, body.security(), message));
        } catch (IOException | MessagingException failure) {
            throw LispError.userError("The message was not sent: " + failure.getMessage());
        }
    }

    /** An encoded message less some headers, whose others stay folded as they were. */
    static String without(String encoded, String headerNames) {
        int end = encoded.indexOf("\n\n") + 1;
        return encoded.substring(0, end).replaceAll("(?imd)^(?:" + headerNames + "):.*+\n(?:[ \t].*+\n)*+", "")
                + encoded.substring(end);
    }
}
