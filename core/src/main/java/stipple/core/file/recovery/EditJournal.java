package stipple.core.file.recovery;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import stipple.core.file.stored.Overflow;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystem;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.StoredRopes;
import stipple.core.text.TextChecksum;

/**
 * The changes to a large buffer since a known text, so that protecting it costs what was typed. docs/recovery.md gives
 * the format. A record that a crash cut short fails its checksum, and ends the journal.
 */
final class EditJournal {
    private static final String FORMAT = "stipple-journal";
    private static final int VERSION = 2;
    private static final int LONGEST_LINE = 300;
    private static final long RECORD_CHARACTERS = 1 << 20;

    private EditJournal() {}

    /** Where the text that the changes start from is. */
    enum Source {
        FILE("file"),
        AUTO_SAVE("auto-save"),
        EMPTY("empty");

        private final String word;

        Source(String word) {
            this.word = word;
        }

        static Source named(String word) {
            for (Source source : values()) if (source.word.equals(word)) return source;
            throw new IllegalArgumentException(word);
        }
    }

    /**
     * The text that the changes start from.
     *
     * @param stamp all that version 1 has to know it by, in place of the checksum
     */
    record Base(
            Source source,
            String coding,
            long characters,
            long checksum,
            @Nullable FileStamp stamp) {
        static final Base EMPTY = of(Source.EMPTY, "utf-8-unix", Rope.empty());

        static Base of(Source source, String coding, Rope text) {
            return new Base(source, coding, text.length(), TextChecksum.of(text), null);
        }

        /** A base that no text is, for edits that can be listed but not applied. */
        Base unmatchable() {
            return new Base(source, coding, -1, checksum, null);
        }

        /** The base, if the text is that or has only had more appended to it; else null. */
        @Nullable
        Rope within(Rope text) {
            if (stamp != null) return text.length() == characters ? text : null;
            if (characters < 0 || text.length() < characters) return null;
            Rope start = text.slice(0, characters);
            return TextChecksum.of(start) == checksum ? start : null;
        }
    }

    /** The characters between two indices became the text. */
    record Edit(long from, long to, Rope text) {}

    /** The edits that make the text out of nothing. */
    static List<Edit> insertionOf(Rope text) {
        return List.of(new Edit(0, 0, text));
    }

    /**
     * The edits that make one text of another, by what they share on disk.
     *
     * @param readableOnly whether to leave out inserted text that the disk no longer has
     */
    static List<Edit> between(Rope earlier, Rope later, boolean readableOnly) {
        List<StoredRopes.Shared> stretches = new ArrayList<>(StoredRopes.shared(earlier, later));
        stretches.add(new StoredRopes.Shared(earlier.length(), later.length(), 0));
        List<Edit> edits = new ArrayList<>();
        long passed = 0;
        long at = 0;
        for (StoredRopes.Shared kept : stretches) {
            Rope text =
                    readableOnly ? StoredRopes.readablePart(later, at, kept.later()) : later.slice(at, kept.later());
            if (kept.earlier() > passed || text.length() > 0)
                edits.add(new Edit(at, at + kept.earlier() - passed, text));
            passed = kept.earlier() + kept.length();
            at = kept.later() + kept.length();
        }
        return edits;
    }

    static void write(Base base, List<Edit> edits, OutputStream out) throws IOException {
        String checksum = HexFormat.of().toHexDigits(base.checksum());
        out.write(line(FORMAT, VERSION, base.source().word, checksum, base.coding(), base.characters()));
        for (Edit edit : edits) {
            long length = edit.text().length();
            for (long at = 0; at == 0 || at < length; at += RECORD_CHARACTERS) {
                Rope part = edit.text().slice(at, Math.min(length, at + RECORD_CHARACTERS));
                out.write(records(List.of(new Edit(edit.from() + at, at == 0 ? edit.to() : edit.from() + at, part))));
            }
        }
    }

    static byte[] records(List<Edit> edits) {
        ByteArrayOutputStream records = new ByteArrayOutputStream();
        for (Edit edit : edits) {
            ByteArrayOutputStream chunks = new ByteArrayOutputStream();
            edit.text().forEachChunk(chunks::writeBytes);
            byte[] text = chunks.toByteArray();
            records.writeBytes(
                    line(edit.from(), edit.to(), text.length, checksumOf(line(edit.from(), edit.to()), text)));
            records.writeBytes(text);
            records.write('\n');
        }
        return records.toByteArray();
    }

    static Base baseOf(FileSystem disk, String journal) throws IOException {
        try (InputStream in = new BufferedInputStream(disk.open(journal))) {
            return readBase(in);
        }
    }

    /** @param poll runs before each record, and may throw to stop */
    static Rope replay(FileSystem disk, String journal, Rope base, Overflow overflow, Runnable poll)
            throws IOException {
        Rope[] text = {base};
        forEachEdit(disk, journal, edit -> {
            poll.run();
            text[0] = overflow.fit(text[0].replace(edit.from(), edit.to(), edit.text()));
        });
        return text[0];
    }

    /** Stops at a record that is damaged, or whose indices the action finds out of range. */
    static void forEachEdit(FileSystem disk, String journal, Consumer<Edit> action) throws IOException {
        try (InputStream in = new BufferedInputStream(disk.open(journal))) {
            boolean checksPlaces = readBase(in).stamp() == null;
            for (String[] fields = readFields(in); fields.length == 4; fields = readFields(in)) {
                long from = Long.parseLong(fields[0]);
                long to = Long.parseLong(fields[1]);
                byte[] bytes = in.readNBytes(Integer.parseInt(fields[2]));
                long checksum = checksumOf(checksPlaces ? line(from, to) : new byte[0], bytes);
                if (in.read() != '\n' || checksum != Long.parseLong(fields[3])) break;
                action.accept(new Edit(
                        from,
                        to,
                        new RopeBuilder().appendEncoded(bytes, 0, bytes.length).build()));
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException damagedRecord) {
            // The records before it stand.
        }
    }

    private static Base readBase(InputStream in) throws IOException {
        String[] fields = readFields(in);
        try {
            if (!fields[0].equals(FORMAT)) throw new IOException("Not a journal");
            return switch (Integer.parseUnsignedInt(fields[1])) {
                case 1 ->
                    new Base(
                            Source.named(fields[2]),
                            fields[5],
                            Long.parseLong(fields[6]),
                            0,
                            new FileStamp(Long.parseLong(fields[3]), Long.parseLong(fields[4])));
                case VERSION ->
                    new Base(
                            Source.named(fields[2]),
                            fields[4],
                            Long.parseLong(fields[5]),
                            HexFormat.fromHexDigitsToLong(fields[3]),
                            null);
                default -> throw new IOException("The journal was written by a newer version of Stipple");
            };
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException("The journal is damaged", e);
        }
    }

    private static byte[] line(Object... fields) {
        StringJoiner line = new StringJoiner(" ", "", "\n");
        for (Object field : fields) line.add(field.toString());
        return line.toString().getBytes(StandardCharsets.US_ASCII);
    }

    private static String[] readFields(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int b; (b = in.read()) != '\n'; line.append((char) b))
            if (b < 0 || line.length() > LONGEST_LINE) return new String[0];
        return line.toString().split(" ");
    }

    private static long checksumOf(byte[] place, byte[] text) {
        CRC32 sum = new CRC32();
        sum.update(place);
        sum.update(text);
        return sum.getValue();
    }
}
