package stipple.core.os.local;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;

/**
 * All that decides who may use a file: its owner, group and permissions, and its extended attributes, which hold its
 * access control list and its security label.
 *
 * @param attributes null if they could not be read
 */
record FileAccess(FileStatus status, @Nullable Map<String, ByteBuffer> attributes) {
    private static final int OWNER_BITS = 0700;
    private static final int SET_ID_BITS = 06000;

    static FileAccess of(Path file, FileStatus status) {
        if (!status.isRegular() && !status.isDirectory()) return new FileAccess(status, null);
        try (ExtendedAttributes attributes = ExtendedAttributes.open(file)) {
            return new FileAccess(status, attributes.read());
        } catch (IOException unknown) {
            return new FileAccess(status, null);
        }
    }

    static void setModes(Path path, int permissions) throws IOException {
        Files.setAttribute(path, "unix:mode", permissions);
    }

    /** Whether a file with other contents can have the same access. A signature of the contents cannot be passed on. */
    boolean isTransferable() {
        return attributes != null && !attributes.containsKey("security.ima") && !attributes.containsKey("security.evm");
    }

    /**
     * Gives a private file exactly this access, and says whether it could. At no step is the file open to anybody who
     * does not have this access.
     */
    boolean giveTo(Path file) {
        if (attributes == null || !giveOwnerTo(file)) return false;
        try (ExtendedAttributes made = ExtendedAttributes.open(file)) {
            match(made, name -> !isAccessList(name));
            match(made, FileAccess::isAccessList);
            if (Stat.of(file).permissions() != status.permissions()) setModes(file, status.permissions());
            FileStatus result = Stat.of(file);
            return result.owner() == status.owner()
                    && result.group() == status.group()
                    && result.permissions() == status.permissions()
                    && made.read().equals(attributes);
        } catch (IOException notPermitted) {
            return false;
        }
    }

    /** Gives a file this group and owner, as far as that is permitted, and says whether it has both. */
    boolean giveOwnerTo(Path file) {
        try {
            FileStatus made = Stat.of(file);
            if (made.group() != status.group()) Files.setAttribute(file, "unix:gid", status.group());
            if (made.owner() != status.owner()) Files.setAttribute(file, "unix:uid", status.owner());
            return true;
        } catch (IOException notPermitted) {
            return false;
        }
    }

    /** Leaves a private file to this owner, with the owner's rights only. */
    void givePrivatelyTo(Path file) throws IOException {
        setModes(file, giveOwnerTo(file) ? status.permissions() & OWNER_BITS : FileSystem.PRIVATE);
    }

    /** Gives a copy these permissions and attributes, whoever owns it. Only the same owner keeps set-ID bits. */
    void givePermissionsTo(Path copy) throws IOException {
        FileStatus made = Stat.of(copy);
        boolean sameOwner = made.owner() == status.owner() && made.group() == status.group();
        int permissions = sameOwner ? status.permissions() : status.permissions() & ~SET_ID_BITS;
        label(copy);
        tryToMatch(copy, name -> name.startsWith("user."));
        // Without its list, the group's bits would give the group what they only allowed to those named in it.
        boolean losesList = !tryToMatch(copy, FileAccess::isAccessList)
                && attributes != null
                && attributes.keySet().stream().anyMatch(FileAccess::isAccessList);
        setModes(copy, losesList ? permissions & OWNER_BITS : permissions);
    }

    /** Gives a working copy this security label, if that is permitted. */
    void label(Path file) {
        if (attributes != null && !attributes.isEmpty())
            tryToMatch(file, name -> name.equals("security.selinux") || name.equals("security.SMACK64"));
    }

    /** Puts back what the system takes from a file when it is written: set-ID bits and capabilities. */
    void restore(Path file) {
        try {
            if (Stat.of(file).permissions() != status.permissions()) setModes(file, status.permissions());
        } catch (IOException notTheOwner) {
            // The system does not let one user change what runs with another's rights.
        }
        if (attributes != null && attributes.containsKey("security.capability"))
            tryToMatch(file, "security.capability"::equals);
    }

    private boolean tryToMatch(Path file, Predicate<String> names) {
        try (ExtendedAttributes made = ExtendedAttributes.open(file)) {
            match(made, names);
            return true;
        } catch (IOException notPermitted) {
            return false;
        }
    }

    /** Also removes what the file inherited from its directory. */
    private void match(ExtendedAttributes made, Predicate<String> names) throws IOException {
        if (attributes == null) throw new IOException("The attributes are not known");
        Map<String, ByteBuffer> present = made.read();
        for (String name : present.keySet()) if (names.test(name) && !attributes.containsKey(name)) made.remove(name);
        for (Map.Entry<String, ByteBuffer> wanted : attributes.entrySet()) {
            if (names.test(wanted.getKey()) && !wanted.getValue().equals(present.get(wanted.getKey())))
                made.set(wanted.getKey(), wanted.getValue());
        }
    }

    private static boolean isAccessList(String name) {
        return name.startsWith("system.");
    }
}
