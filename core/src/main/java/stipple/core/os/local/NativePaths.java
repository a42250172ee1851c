package stipple.core.os.local;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.Names;
import stipple.core.os.NativeText;

/** Converts between file names and paths, whatever the locale, and even if a name is not valid UTF-8. */
public final class NativePaths {
    private NativePaths() {}

    public static Path of(String name) {
        if (name.indexOf('\0') >= 0) throw LispError.wrongType("filenamep", LispString.of(name));
        if (NativeText.isAscii(name)) return Path.of(name);
        // A URI is the JDK's only way to make a path from bytes.
        StringBuilder uri = new StringBuilder("file:///");
        for (byte b : NativeText.encode(name))
            uri.append(b == '/' ? "/" : "%" + HexFormat.of().toHexDigits(b));
        Path absolute = Path.of(URI.create(uri.toString().replaceAll("(?<=///)/+|(?<=[^:/]/)/+", "")));
        return name.startsWith("/") ? absolute : absolute.subpath(0, absolute.getNameCount());
    }

    public static String nameOf(Path path) {
        String name = path.toString();
        if (NativeText.isAscii(name) && name.indexOf('?') < 0) return name;
        String escaped = Path.of("/").resolve(path).toUri().getRawPath();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int at = path.isAbsolute() ? 0 : 1; at < escaped.length(); ) {
            boolean isEscape = escaped.charAt(at) == '%';
            bytes.write(isEscape ? HexFormat.fromHexDigits(escaped, at + 1, at + 3) : escaped.charAt(at));
            at += isEscape ? 3 : 1;
        }
        return Names.withoutEndSlashes(NativeText.decode(bytes.toByteArray()));
    }
}
