package stipple.app.reading.mail.compose;

import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import stipple.core.file.system.FileNames;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** Appends a sent message to the mbox files that its Fcc headers name. */
final class SentCopies {
    private final FileSystems files;
    private final FileNames names;

    SentCopies(FileSystems files, FileNames names) {
        this.files = files;
        this.names = names;
    }

    void write(MessageText message, String encoded) {
        for (MessageText.Header header : message.headers()) {
            if (!header.is("Fcc") || header.value().isEmpty()) continue;
            String file = names.expand(header.value());
            String date = DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss yyyy", Locale.US)
                    .format(ZonedDateTime.now(ZoneOffset.UTC));
            String entry = "From nobody " + date + "\n" + encoded.replaceAll("(?md)^>*+From ", ">$0") + "\n";
            FileErrors.attempt(
                    "Writing the Fcc copy",
                    () -> {
                        if (!files.isTaken(file)) files.create(file, true).close();
                        files.append(file, true, out -> out.write(entry.getBytes(StandardCharsets.UTF_8)));
                    },
                    file);
        }
    }
}
