package stipple.core.os.local;

import java.nio.file.Path;
import stipple.core.os.Names;
import stipple.core.os.NativeText;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** The coding system that this machine's file names are in. It turns a name into {@link NativeText} with its bytes, and back. */
final class NameSpelling {
    private volatile Coding coding = Coding.UTF_8_UNIX;

    void use(Coding chosen) {
        coding = chosen.unsigned().with(LineEnd.UNIX);
    }

    /** A name that the coding system cannot hold stays UTF-8, so that it is never taken for another. */
    String toSystem(String name) {
        Coding used = coding;
        if (isUsual(used, name)) return name;
        byte[] bytes = TextEncoder.encode(Rope.of(name), used);
        return TextDecoder.decode(bytes, used).text().toString().equals(name) ? NativeText.decode(bytes) : name;
    }

    String fromSystem(String name) {
        Coding used = coding;
        if (isUsual(used, name)) return name;
        String decoded =
                TextDecoder.decode(NativeText.encode(name), used).text().toString();
        return toSystem(decoded).equals(name) ? decoded : name;
    }

    Path path(String name) {
        return NativePaths.of(toSystem(Names.unquoted(name)));
    }

    String nameOf(Path path) {
        return fromSystem(NativePaths.nameOf(path));
    }

    private static boolean isUsual(Coding used, String name) {
        return NativeText.isAscii(name) || used.family() == Coding.Family.UTF_8;
    }
}
