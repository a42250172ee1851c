package stipple.app.system.archive;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.compress.archivers.tar.TarUtils;

/** A tar file. A member is replaced where it lies, so all the others keep their very bytes. */
final class TarArchive extends Archive {
    private static final int RECORD = 512;
    private static final int SIZE_AT = 124;
    private static final int TIME_AT = 136;
    private static final int NUMBER_BYTES = 12;
    private static final int CHECKSUM_AT = 148;
    private static final int CHECKSUM_BYTES = 8;

    private final TarFile tar;
    private final List<TarArchiveEntry> entries;

    TarArchive(byte[] data) throws IOException {
        super(data);
        if (data.length > 0 && data.length < RECORD) throw new IOException("It is too short");
        tar = new TarFile(data, "UTF-8");
        entries = tar.getEntries();
        for (TarArchiveEntry entry : entries) {
            if (!entry.isCheckSumOK()) throw new IOException("A header is damaged");
            String owner = (entry.getUserName().isEmpty() ? String.valueOf(entry.getLongUserId()) : entry.getUserName())
                    + "/"
                    + (entry.getGroupName().isEmpty() ? String.valueOf(entry.getLongGroupId()) : entry.getGroupName());
            members.add(new Member(
                    members.size(),
                    entry.getName(),
                    typeOf(entry),
                    entry.getMode() & 07777,
                    owner,
                    entry.getRealSize(),
                    entry.getLastModifiedTime(),
                    entry.getLinkName()));
        }
    }

    private static char typeOf(TarArchiveEntry entry) {
        if (entry.isSymbolicLink()) return 'l';
        if (entry.isLink()) return 'h';
        if (entry.isDirectory()) return 'd';
        if (entry.isFIFO()) return 'p';
        return entry.isCharacterDevice() ? 'c' : entry.isBlockDevice() ? 'b' : '-';
    }

    @Override
    InputStream open(Member member) throws IOException {
        return tar.getInputStream(entries.get(member.index()));
    }

    @Override
    byte[] replacing(Member member, byte[] contents) throws IOException {
        TarArchiveEntry entry = entries.get(member.index());
        if (entry.isSparse()) throw new IOException("A sparse member cannot be replaced");
        int start = (int) entry.getDataOffset();
        int end = (int) Math.min(data.length, start + entry.getSize() + padding(entry.getSize()));
        byte[] header = Arrays.copyOfRange(data, start - RECORD, start);
        TarUtils.formatLongOctalBytes(contents.length, header, SIZE_AT, NUMBER_BYTES);
        TarUtils.formatLongOctalBytes(System.currentTimeMillis() / 1000, header, TIME_AT, NUMBER_BYTES);
        Arrays.fill(header, CHECKSUM_AT, CHECKSUM_AT + CHECKSUM_BYTES, (byte) ' ');
        TarUtils.formatCheckSumOctalBytes(TarUtils.computeCheckSum(header), header, CHECKSUM_AT, CHECKSUM_BYTES);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(data, 0, start - RECORD);
        out.writeBytes(header);
        out.writeBytes(contents);
        out.writeBytes(new byte[padding(contents.length)]);
        out.write(data, end, data.length - end);
        byte[] changed = out.toByteArray();
        List<Member> after = new TarArchive(changed).members;
        if (after.size() != members.size() || after.get(member.index()).size() != contents.length)
            throw new IOException("The member's size is in an extended header, which cannot be changed");
        return changed;
    }

    private static int padding(long size) {
        return (int) (-size & (RECORD - 1));
    }
}
