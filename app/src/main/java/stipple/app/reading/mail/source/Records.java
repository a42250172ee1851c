package stipple.app.reading.mail.source;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import stipple.core.os.FileSystem;
import stipple.core.os.NewFile;

/** Private files of rows with tabs between their fields, under a line that gives the format's version. */
public final class Records {
    private static final String HEADING = "stipple-gnus 1";

    private Records() {}

    /** None if there is no file. A file of another version is an error, so that it is never written over. */
    public static List<List<String>> read(FileSystem files, String file) throws IOException {
        if (!files.exists(file)) return List.of();
        List<String> lines =
                new String(files.read(file), StandardCharsets.UTF_8).lines().toList();
        if (lines.isEmpty() || !lines.get(0).equals(HEADING))
            throw new IOException(file + " is damaged, or from a later version of Stipple");
        return lines.stream().skip(1).map(line -> List.of(line.split("\t", -1))).toList();
    }

    public static void write(FileSystem files, String file, List<List<String>> rows) throws IOException {
        StringBuilder text = new StringBuilder(HEADING);
        for (List<String> row : rows) {
            char before = '\n';
            for (String field : row) {
                text.append(before)
                        .append(field.replace('\t', ' ').replace('\n', ' ').replace('\r', ' '));
                before = '\t';
            }
        }
        replace(files, file, text.append('\n').toString().getBytes(StandardCharsets.UTF_8));
    }

    static void replace(FileSystem files, String file, byte[] contents) throws IOException {
        files.makePrivateDirectories(file.substring(0, file.lastIndexOf('/')));
        String temporary = file + "."
                + Long.toHexString(
                        java.util.concurrent.ThreadLocalRandom.current().nextLong());
        try (NewFile fresh = files.create(temporary, true)) {
            fresh.out().write(contents);
            fresh.publishAs(file);
        } finally {
            files.delete(temporary);
        }
    }

    /** A name for a file that stands for any text. */
    public static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }
}
