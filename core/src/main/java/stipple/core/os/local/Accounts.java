package stipple.core.os.local;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The system's lists of users and groups. */
public enum Accounts {
    USERS("/etc/passwd"),
    GROUPS("/etc/group");

    private static final int NAME = 0;
    private static final int NUMBER = 2;
    private static final int FULL_NAME = 4;
    private static final int HOME = 5;

    private final String file;

    Accounts(String file) {
        this.file = file;
    }

    public @Nullable String nameOf(long number) {
        return find(NUMBER, Long.toString(number), NAME);
    }

    /** The JVM has asked the C library, which also knows accounts that are in no file. It says "?" if there is none. */
    public static @Nullable String ownName() {
        String name = System.getProperty("user.name");
        return name.equals("?") ? null : name;
    }

    public static @Nullable String homeOf(String user) {
        String home = USERS.find(NAME, user, HOME);
        return home == null && user.equals(ownName()) ? System.getProperty("user.home") : home;
    }

    public static @Nullable String fullNameOf(String user) {
        String description = USERS.find(NAME, user, FULL_NAME);
        return description == null ? null : description.split(",", -1)[0];
    }

    /** The lines of a system file; none where the system lacks it. */
    public static List<String> linesOf(String file) {
        try (InputStream in = new FileInputStream(file)) {
            return Arrays.asList(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n"));
        } catch (IOException absent) {
            return List.of();
        }
    }

    private @Nullable String find(int keyField, String key, int wantedField) {
        for (String line : linesOf(file)) {
            String[] fields = line.split(":", -1);
            if (fields.length > Math.max(keyField, wantedField) && fields[keyField].equals(key))
                return fields[wantedField];
        }
        return null;
    }
}
