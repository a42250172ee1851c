package stipple.core.os;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import stipple.core.text.Rope;
import stipple.core.text.Utf8;

/** What the ports need to know of file names. */
public final class Names {
    /** A name that starts with this is local, and means just what follows. */
    public static final String QUOTE = "/:";

    private static final int LONGEST_NAME_BYTES = 200;
    private static final int MAX_LINKS = 40;

    private Names() {}

    public static String unquoted(String name) {
        return name.equals(QUOTE) ? "/" : name.startsWith(QUOTE) ? name.substring(QUOTE.length()) : name;
    }

    public static String child(String directory, String name) {
        return directory.endsWith("/") ? directory + name : directory + "/" + name;
    }

    /** The directory that holds an absolute name's file or directory. It ends in a slash. */
    public static String parent(String name) {
        int slash = withoutEndSlashes(name).lastIndexOf('/');
        return slash < 0 ? "/" : name.substring(0, slash + 1);
    }

    public static String withoutEndSlashes(String name) {
        int end = name.length();
        while (end > 1 && name.charAt(end - 1) == '/') end--;
        return name.substring(0, end);
    }

    /** A name made from another that fits in a directory entry even with a few characters added. */
    public static String shortened(String name) {
        if (Rope.of(name).byteLength() <= LONGEST_NAME_BYTES) return name;
        int start = name.offsetByCodePoints(name.length(), -LONGEST_NAME_BYTES / Utf8.MAX_LENGTH);
        return Integer.toHexString(name.hashCode()) + name.substring(start);
    }

    /** Tells where a symbolic link leads, and null for anything else. */
    public interface LinkReader {
        @Nullable
        String linkTarget(String name);
    }

    /** The name with no symbolic link, dot or double dot in it. {@code root} is its remote prefix, or empty. */
    public static String resolved(String root, String name, LinkReader links) throws IOException {
        Deque<String> ahead =
                new ArrayDeque<>(Arrays.asList(name.substring(root.length()).split("/")));
        String resolved = "";
        for (int followed = 0; !ahead.isEmpty(); ) {
            String part = ahead.pop();
            if (part.equals("..")) resolved = resolved.substring(0, Math.max(0, resolved.lastIndexOf('/')));
            if (part.isEmpty() || part.equals(".") || part.equals("..")) continue;
            String target = links.linkTarget(root + resolved + "/" + part);
            if (target == null) {
                resolved += "/" + part;
                continue;
            }
            if (++followed > MAX_LINKS) throw new FileSystemLoopException(name);
            if (target.startsWith("/")) resolved = "";
            String[] parts = target.split("/");
            for (int i = parts.length - 1; i >= 0; i--) ahead.push(parts[i]);
        }
        return root + (resolved.isEmpty() ? "/" : resolved);
    }
}
