package stipple.core.file.recovery;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.StringJoiner;
import java.util.zip.CRC32;
import stipple.core.file.io.FileStamp;
import stipple.core.file.system.NativePaths;
import stipple.core.file.system.SafeWriter;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;

/**
 * The changes to a large buffer since a known text, so that protecting it costs what was typed. docs/files.md gives the
 * format. A record that a crash cut short fails its checksum, and ends the journal.
 */
final class EditJournal {
    private static final String FORMAT = "stipple-journal 1";
    private static final String SUFFIX = ".journal#";

    private EditJournal() {}

    /** The text that the changes start from: the visited file's, or else the auto-save file's. */
    record Base(boolean isVisitedFile, FileStamp stamp, String coding, long characters) {}

    /** The characters between two indices became the text. */
    record Edit(long from, long to, Rope text) {}

    static Path beside(Path autoSaveFile) {
        return NativePaths.of(NativePaths.nameOf(autoSaveFile) + SUFFIX);
    }

    static void create(Path journal, Base base) throws IOException {
        Files.deleteIfExists(journal);
        try (FileChannel channel = SafeWriter.createPrivate(journal)) {
            Channels.newOutputStream(channel)
                    .write(line(
                            FORMAT,
                            base.isVisitedFile() ? "file" : "auto-save",
                            base.stamp().nanoseconds(),
                            base.stamp().size(),
                            base.coding(),
                            base.characters()));
        }
    }

    static void append(Path journal, List<Edit> edits) throws IOException {
        ByteArrayOutputStream records = new ByteArrayOutputStream();
        for (Edit edit : edits) {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            edit.text().forEachChunk(text::writeBytes);
            records.writeBytes(line(edit.from(), edit.to(), text.size(), checksum(text.toByteArray())));
            text.writeTo(records);
            records.write('\n');
        }
        try (FileChannel channel = FileChannel.open(journal, StandardOpenOption.APPEND, LinkOption.NOFOLLOW_LINKS)) {
            records.writeTo(Channels.newOutputStream(channel));
            channel.force(false);
        }
    }

    static Base baseOf(Path journal) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(journal))) {
            String[] fields = readFields(in);
            if (fields.length != 7 || !FORMAT.equals(fields[0] + " " + fields[1]))
                throw new IOException("Not a journal of a known version");
            return new Base(
                    fields[2].equals("file"),
                    new FileStamp(Long.parseLong(fields[3]), Long.parseLong(fields[4])),
                    fields[5],
                    Long.parseLong(fields[6]));
        } catch (NumberFormatException e) {
            throw new IOException("The journal is damaged", e);
        }
    }

    static Rope replay(Path journal, Rope base) throws IOException {
        Rope text = base;
        try (InputStream in = new BufferedInputStream(Files.newInputStream(journal))) {
            readFields(in);
            for (String[] fields = readFields(in); fields.length == 4; fields = readFields(in)) {
                byte[] bytes = in.readNBytes(Integer.parseInt(fields[2]));
                if (in.read() != '\n' || checksum(bytes) != Long.parseLong(fields[3])) break;
                text = text.replace(
                        Long.parseLong(fields[0]),
                        Long.parseLong(fields[1]),
                        new RopeBuilder().appendEncoded(bytes, 0, bytes.length).build());
            }
            return text;
        } catch (IllegalArgumentException | IndexOutOfBoundsException damagedRecord) {
            return text;
        }
    }

    private static byte[] line(Object... fields) {
        StringJoiner line = new StringJoiner(" ", "", "\n");
        for (Object field : fields) line.add(field.toString());
        return line.toString().getBytes(StandardCharsets.US_ASCII);
    }

    private static String[] readFields(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int b; (b = in.read()) != '\n'; line.append((char) b)) if (b < 0) return new String[0];
        return line.toString().split(" ");
    }

    private static long checksum(byte[] bytes) {
        CRC32 sum = new CRC32();
        sum.update(bytes);
        return sum.getValue();
    }
}
