package stipple.core.file.io;

import org.jspecify.annotations.Nullable;
import stipple.core.file.system.FileNames;

/** What a file's name says about the form of its bytes. */
public final class WrappedNames {
    private WrappedNames() {}

    /** The usual ending of the name's compression, or null. */
    public static @Nullable String compression(String name) {
        return switch (ending(name)) {
            case "gz", "tgz" -> "gz";
            case "xz", "txz" -> "xz";
            case "bz2", "tbz", "tbz2" -> "bz2";
            case "zst", "tzst" -> "zst";
            default -> null;
        };
    }

    /** A backup of an encrypted file is one too. */
    public static boolean isEncrypted(String name) {
        return name.contains(".gpg")
                && FileNames.fileNameSansVersions(name, false).endsWith(".gpg");
    }

    /** Whether it names an encrypted file, or a member of an encrypted archive. */
    public static boolean isSecret(String name) {
        return isEncrypted(name)
                || (name.contains(".gpg:")
                        && FileNames.fileNameNondirectory(name).contains(".gpg:"));
    }

    /** The name of what is inside the envelope, if there is one. */
    public static String unwrapped(String name) {
        String ending = ending(name);
        if (compression(name) == null && !ending.equals("gpg")) return name;
        return name.substring(0, name.length() - ending.length() - 1) + (ending.startsWith("t") ? ".tar" : "");
    }

    /** Whether its bytes must not be decoded. */
    public static boolean isArchive(String name) {
        return switch (ending(unwrapped(unwrapped(name)))) {
            case "tar", "zip", "jar", "war", "ear" -> true;
            default -> false;
        };
    }

    private static String ending(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1);
    }
}
