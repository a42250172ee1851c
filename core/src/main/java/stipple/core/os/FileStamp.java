package stipple.core.os;

import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tells one version of a file from another. The size is negative if it is not known. */
public record FileStamp(long nanoseconds, long size) {
    public static final FileStamp MISSING = new FileStamp(Long.MIN_VALUE, -1);

    public boolean exists() {
        return !equals(MISSING);
    }

    public FileTime time() {
        return FileTime.from(nanoseconds, TimeUnit.NANOSECONDS);
    }

    /** Written out, since the generated methods of a record are slow to start. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FileStamp stamp && nanoseconds == stamp.nanoseconds && size == stamp.size;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(nanoseconds);
    }
}
