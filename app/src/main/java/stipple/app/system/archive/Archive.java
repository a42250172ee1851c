package stipple.app.system.archive;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** The bytes of an archive, and the members that they hold. */
abstract class Archive {
    private static final int BLOCK_BYTES = 1 << 16;

    final byte[] data;
    final List<Member> members = new ArrayList<>();

    Archive(byte[] data) {
        this.data = data;
    }

    abstract InputStream open(Member member) throws IOException;

    /** The bytes of an archive that differs only in this member's contents and time. */
    abstract byte[] replacing(Member member, byte[] contents) throws IOException;

    /** Writes the member's contents, and never more than its stated size. */
    final void copy(Member member, OutputStream out, Runnable poll) throws IOException {
        try (InputStream in = open(member)) {
            byte[] block = new byte[BLOCK_BYTES];
            long left = member.size();
            for (int count; (count = in.read(block)) >= 0; out.write(block, 0, count)) {
                poll.run();
                left -= count;
                if (left < 0) throw new IOException("The member is larger than the archive says");
            }
            if (left > 0) throw new IOException("The member is cut short");
        }
    }

    final byte[] read(Member member, Runnable poll) throws IOException {
        if (member.size() > mostInMemory()) throw new IOException("The member is larger than the memory available");
        ByteArrayOutputStream contents = new ByteArrayOutputStream();
        copy(member, contents, poll);
        return contents.toByteArray();
    }

    /** The member that has a hard link's contents; any other member stands for itself. */
    final Member original(Member member) {
        if (member.type() != 'h') return member;
        for (int i = member.index() - 1; i >= 0; i--)
            if (members.get(i).type() == '-' && members.get(i).name().equals(member.link())) return members.get(i);
        return member;
    }

    static long mostInMemory() {
        return Math.min(Runtime.getRuntime().maxMemory() / 8, 1 << 30);
    }
}
