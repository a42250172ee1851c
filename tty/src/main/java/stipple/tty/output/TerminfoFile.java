package stipple.tty.output;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiled terminfo entry, in the format of term(5). JLine's reader would start infocmp to get at it. */
final class TerminfoFile {
    private static final int MAGIC = 0x11A;
    private static final int MAGIC_WITH_WIDE_NUMBERS = 0x21E;
    private static final int LONGEST_ENTRY = 32768;
    private static final String SYSTEM_DIRECTORIES =
            "/etc/terminfo:/lib/terminfo:/usr/share/terminfo:/usr/lib/terminfo:/usr/local/share/terminfo";

    private final byte[] flags;
    private final int[] numbers;
    private final String[] strings;

    private TerminfoFile(ByteBuffer data) throws IOException {
        int magic = data.getShort();
        if (magic != MAGIC && magic != MAGIC_WITH_WIDE_NUMBERS) throw new IOException("not a terminfo entry");
        int namesLength = data.getChar();
        flags = new byte[data.getChar()];
        numbers = new int[data.getChar()];
        strings = new String[data.getChar()];
        data.position(data.position() + Short.BYTES + namesLength).get(flags);
        data.position(data.position() + data.position() % 2);
        for (int i = 0; i < numbers.length; i++) numbers[i] = magic == MAGIC ? data.getShort() : data.getInt();
        int table = data.position() + Short.BYTES * strings.length;
        for (int i = 0; i < strings.length; i++) {
            int offset = data.getShort();
            strings[i] = offset < 0 ? "" : stringAt(data, table + offset);
        }
    }

    /** Null if no sound entry has the name. */
    static @Nullable TerminfoFile find(String term, Map<String, String> environment) {
        if (term.isEmpty() || term.contains("/")) return null;
        List<String> directories = new ArrayList<>();
        directories.add(environment.getOrDefault("TERMINFO", ""));
        if (environment.containsKey("HOME")) directories.add(environment.get("HOME") + "/.terminfo");
        Collections.addAll(
                directories, (environment.getOrDefault("TERMINFO_DIRS", "") + ":" + SYSTEM_DIRECTORIES).split(":", -1));
        for (String directory : directories) {
            if (directory.isEmpty()) continue;
            // On macOS the initial is in hexadecimal.
            for (String initial : List.of(term.substring(0, 1), Integer.toHexString(term.charAt(0)))) {
                TerminfoFile entry = read(new File(directory + "/" + initial, term));
                if (entry != null) return entry;
            }
        }
        return null;
    }

    private static @Nullable TerminfoFile read(File file) {
        if (!file.isFile()) return null;
        try (InputStream input = new FileInputStream(file)) {
            return new TerminfoFile(
                    ByteBuffer.wrap(input.readNBytes(LONGEST_ENTRY)).order(ByteOrder.LITTLE_ENDIAN));
        } catch (IOException
                | BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException damaged) {
            return null;
        }
    }

    /** Delays, which are written $<5>, are left out. */
    private static String stringAt(ByteBuffer data, int start) {
        StringBuilder text = new StringBuilder();
        for (int at = start; data.get(at) != 0; at++) text.append((char) (data.get(at) & 0xFF));
        for (int delay = text.indexOf("$<"); delay >= 0 && text.indexOf(">", delay) > 0; delay = text.indexOf("$<"))
            text.delete(delay, text.indexOf(">", delay) + 1);
        return text.toString();
    }

    boolean flag(int index) {
        return index < flags.length && flags[index] == 1;
    }

    /** Negative if absent. */
    int number(int index) {
        return index < numbers.length ? numbers[index] : -1;
    }

    /** Empty if absent. */
    String string(int index) {
        return index < strings.length ? strings[index] : "";
    }
}
