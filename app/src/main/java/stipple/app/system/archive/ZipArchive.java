package stipple.app.system.archive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A zip or jar file. When a member is replaced, the others are copied without being compressed again. */
final class ZipArchive extends Archive {
    private static final int LONGEST_LINK = 4096;
    private static final int END_RECORD_BYTES = 22;

    private final ZipFile zip;
    private final List<ZipArchiveEntry> entries;

    ZipArchive(byte[] data) throws IOException {
        super(data);
        zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(data))
                .get();
        entries = Collections.list(zip.getEntries());
        for (ZipArchiveEntry entry : entries) {
            char type = entry.isDirectory() ? 'd' : entry.isUnixSymlink() ? 'l' : '-';
            int permissions = entry.getUnixMode() != 0 ? entry.getUnixMode() & 07777 : type == 'd' ? 0755 : 0644;
            members.add(new Member(
                    members.size(),
                    entry.getName(),
                    type,
                    permissions,
                    "",
                    entry.getSize(),
                    FileTime.fromMillis(entry.getTime()),
                    type == 'l' ? linkOf(entry) : ""));
        }
    }

    private String linkOf(ZipArchiveEntry entry) throws IOException {
        if (!isReadable(entry)) return "";
        try (InputStream in = zip.getInputStream(entry)) {
            return new String(in.readNBytes(LONGEST_LINK), StandardCharsets.UTF_8);
        }
    }

    private boolean isReadable(ZipArchiveEntry entry) {
        return zip.canReadEntryData(entry)
                && entry.getMethod() != ZipMethod.ZSTD.getCode()
                && entry.getMethod() != ZipMethod.ZSTD_DEPRECATED.getCode();
    }

    @Override
    InputStream open(Member member) throws IOException {
        ZipArchiveEntry entry = entries.get(member.index());
        if (!isReadable(entry)) throw new IOException("The member is encrypted, or compressed in an unknown way");
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] into, int from, int length) throws IOException {
                int count = super.read(into, from, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc())
                    throw new IOException("The member is damaged");
                return count;
            }
        };
    }

    @Override
    byte[] replacing(Member member, byte[] contents) throws IOException {
        if (entries.stream().anyMatch(entry -> entry.getGeneralPurposeBit().usesEncryption()))
            throw new IOException("An archive with encrypted members cannot be changed");
        SeekableInMemoryByteChannel channel = new SeekableInMemoryByteChannel();
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(channel)) {
            out.writePreamble(Arrays.copyOf(data, (int) zip.getFirstLocalFileHeaderOffset()));
            out.setComment(comment());
            for (int i = 0; i < entries.size(); i++) {
                ZipArchiveEntry entry = entries.get(i);
                if (!Arrays.equals(entry.getRawName(), entry.getName().getBytes(StandardCharsets.UTF_8)))
                    throw new IOException("An archive whose names are not in UTF-8 cannot be changed");
                if (i == member.index()) write(entry, contents, out);
                else out.addRawArchiveEntry(entry, zip.getRawInputStream(entry));
            }
            out.finish();
            return Arrays.copyOf(channel.array(), (int) channel.size());
        }
    }

    private static void write(ZipArchiveEntry old, byte[] contents, ZipArchiveOutputStream out) throws IOException {
        ZipArchiveEntry entry = new ZipArchiveEntry(old.getName());
        if (old.getUnixMode() != 0) entry.setUnixMode(old.getUnixMode());
        entry.setComment(old.getComment());
        entry.setMethod(old.getMethod() == ZipArchiveEntry.STORED ? ZipArchiveEntry.STORED : ZipArchiveEntry.DEFLATED);
        entry.setSize(contents.length);
        out.putArchiveEntry(entry);
        out.write(contents);
        out.closeArchiveEntry();
    }

    /** The library does not read it. It follows the last record, which ends with its length. */
    private String comment() {
        for (int length = 0; length <= Math.min(0xFFFF, data.length - END_RECORD_BYTES); length++) {
            int end = data.length - length;
            if (data[end - END_RECORD_BYTES] == 'P'
                    && data[end - END_RECORD_BYTES + 1] == 'K'
                    && (data[end - 2] & 0xFF | (data[end - 1] & 0xFF) << 8) == length)
                return new String(data, end, length, StandardCharsets.UTF_8);
        }
        return "";
    }
}
