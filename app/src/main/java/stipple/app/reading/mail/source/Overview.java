package stipple.app.reading.mail.source;

import jakarta.mail.internet.MailDateFormat;
import java.text.ParsePosition;
import java.util.Date;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import stipple.app.reading.mail.mime.HeaderText;
import stipple.app.reading.mail.mime.SafeText;

/** What a summary shows of an article. The texts are harmless lines; the date is in milliseconds, or 0. */
public record Overview(String id, String from, String subject, long date, String messageId, String references) {
    static Overview of(String id, byte[] head) {
        Map<String, String> fields = new HashMap<>();
        for (Map.Entry<String, String> field : HeaderText.fields(head))
            fields.putIfAbsent(field.getKey().toLowerCase(Locale.ROOT), field.getValue());
        return of(
                id,
                fields.getOrDefault("from", ""),
                fields.getOrDefault("subject", ""),
                fields.getOrDefault("date", ""),
                fields.getOrDefault("message-id", ""),
                fields.getOrDefault("references", fields.getOrDefault("in-reply-to", "")));
    }

    static Overview of(String id, String from, String subject, String date, String messageId, String references) {
        Date sent = new MailDateFormat().parse(date, new ParsePosition(0));
        return new Overview(
                id,
                HeaderText.decode(from),
                HeaderText.decode(subject),
                sent == null ? 0 : sent.toInstant().toEpochMilli(),
                SafeText.line(messageId),
                SafeText.line(references));
    }
}
