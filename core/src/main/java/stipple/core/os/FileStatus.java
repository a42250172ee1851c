package stipple.core.os;

import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;

/** What stat says of a file. */
public record FileStatus(
        int mode,
        long links,
        int owner,
        int group,
        long size,
        FileTime accessed,
        FileTime modified,
        FileTime changed,
        long inode,
        long device) {
    private static final int TYPE_MASK = 0170000;
    private static final String TYPE_LETTERS = "?pc?d?b?-?l?s???";

    /** The mode for a type's letter, and the permissions in the ten letters that ls shows. */
    public static int modeOf(char type, String shown) {
        int mode = Math.max(0, TYPE_LETTERS.indexOf(type)) << 12;
        for (int bit = 0; bit < 9 && bit + 1 < shown.length(); bit++) {
            char letter = shown.charAt(bit + 1);
            if ("rwxst".indexOf(letter) >= 0) mode |= 0400 >> bit;
            if ("sStT".indexOf(letter) >= 0) mode |= 04000 >> (bit / 3);
        }
        return mode;
    }

    /** The first letter that ls shows: -, d, l, p, c, b or s. */
    public char type() {
        return TYPE_LETTERS.charAt((mode & TYPE_MASK) >> 12);
    }

    public int permissions() {
        return mode & ~TYPE_MASK;
    }

    public boolean isRegular() {
        return type() == '-';
    }

    public boolean isDirectory() {
        return type() == 'd';
    }

    public boolean isLink() {
        return type() == 'l';
    }

    public boolean isSameFile(FileStatus other) {
        return inode == other.inode && device == other.device;
    }

    /** The type and permissions as ls shows them. */
    public String modeText() {
        return type() + permissionText(mode);
    }

    /** The nine letters that ls shows for the permissions. */
    public static String permissionText(int mode) {
        StringBuilder text = new StringBuilder();
        for (int who = 0; who < 3; who++) {
            int bits = mode >> (6 - 3 * who);
            boolean special = (mode & (04000 >> who)) != 0;
            text.append((bits & 4) != 0 ? 'r' : '-').append((bits & 2) != 0 ? 'w' : '-');
            text.append((!special ? "-x" : who == 2 ? "Tt" : "Ss").charAt(bits & 1));
        }
        return text.toString();
    }

    /** What a file that is not an ordinary one is, as an error would say it. */
    public String kind() {
        return switch (type()) {
            case 'd' -> "Is a directory";
            case 'p' -> "Is a named pipe";
            case 's' -> "Is a socket";
            default -> "Is a device";
        };
    }

    public FileStamp stamp() {
        return new FileStamp(modified.to(TimeUnit.NANOSECONDS), size);
    }
}
