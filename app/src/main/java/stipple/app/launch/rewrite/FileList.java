package stipple.app.launch.rewrite;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import stipple.core.os.NativeText;

/** Reads a list of file names. */
public final class FileList {
    private FileList() {}

    /** The names end in NULs if there is one, and otherwise in newlines or CRLFs. Empty names are left out. */
    public static List<String> namesIn(byte[] list) {
        String bytes = new String(list, StandardCharsets.ISO_8859_1);
        List<String> names = new ArrayList<>();
        String ends = bytes.indexOf(0) >= 0 ? "\0" : "\r?\n";
        for (String name : bytes.replaceFirst("^\u00EF\u00BB\u00BF", "").split(ends, -1))
            if (!name.isEmpty()) names.add(NativeText.decode(name.getBytes(StandardCharsets.ISO_8859_1)));
        return names;
    }
}
