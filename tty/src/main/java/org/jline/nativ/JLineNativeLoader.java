package org.jline.nativ;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.NullMarked;

/**
 * Stands in for JLine's class of this name, which its native classes call to load their library. JLine's own starts
 * java.util.logging, and that searches every jar: a quarter of the editor's start-up time.
 */
@NullMarked
public final class JLineNativeLoader {
    static {
        load();
    }

    private JLineNativeLoader() {}

    /** The library is loaded by the time this runs. */
    public static boolean initialize() {
        return true;
    }

    private static void load() {
        String library = platform() + "/" + System.mapLibraryName("jlinenative").replace(".dylib", ".jnilib");
        File installed = new File(System.getProperty("library.jline.path", "/"), library);
        if (installed.isFile()) System.load(installed.getAbsolutePath());
        else loadFromJar(library);
    }

    /** OSInfo starts the logging too, so it is asked only about the rarer systems. */
    private static String platform() {
        return switch (System.getProperty("os.name") + " " + System.getProperty("os.arch")) {
            case "Linux amd64" -> "Linux/x86_64";
            case "Linux aarch64" -> "Linux/arm64";
            default -> OSInfo.getNativeLibFolderPathForCurrentOS();
        };
    }

    private static void loadFromJar(String library) {
        try (InputStream packed = OSInfo.class.getResourceAsStream(library)) {
            if (packed == null) throw new UnsatisfiedLinkError("JLine has no " + library);
            Path unpacked = Files.createTempFile("jlinenative", null);
            try {
                Files.write(unpacked, packed.readAllBytes());
                System.load(unpacked.toAbsolutePath().toString());
            } finally {
                Files.delete(unpacked);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
