package stipple.app.develop.vc.backend;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stipple.app.develop.vc.backend.Backend.LineOrigin;
import stipple.app.develop.vc.backend.Backend.Revision;
import stipple.core.os.NativeText;

/** Reads what Git writes for programs. */
final class GitFormats {
    /** The format that {@link #revisions} reads, with -z and --name-only. */
    static final String REVISION = "--format=%x00%x01%an%x00%ae%x00%at%x00%B";

    private GitFormats() {}

    /** The entries of `status --porcelain -z --no-renames'. */
    static Map<String, FileState> states(List<String> entries) {
        Map<String, FileState> states = new TreeMap<>();
        // A file that was removed but kept on disk is listed twice, first as removed.
        for (String entry : entries)
            if (entry.length() > 3) states.putIfAbsent(entry.substring(3), state(entry.substring(0, 2)));
        return states;
    }

    private static FileState state(String code) {
        return switch (code) {
            case "??" -> FileState.UNREGISTERED;
            case "!!" -> FileState.IGNORED;
            case "DD", "AU", "UD", "UA", "DU", "AA", "UU" -> FileState.CONFLICT;
            case "D " -> FileState.REMOVED;
            case " D", "MD", "AD", "TD" -> FileState.MISSING;
            default -> code.contains("A") ? FileState.ADDED : FileState.EDITED;
        };
    }

    /** The output of `blame --line-porcelain'. */
    static List<LineOrigin> origins(byte[] output) {
        List<LineOrigin> origins = new ArrayList<>();
        Map<String, String> facts = new HashMap<>();
        String[] heading = null;
        for (String line : new String(output, StandardCharsets.ISO_8859_1).split("\n", -1)) {
            int space = line.indexOf(' ');
            if (heading == null) heading = line.split(" ", -1);
            else if (line.startsWith("\t")) {
                origins.add(new LineOrigin(
                        heading[0].matches("0+") ? "" : heading[0],
                        NativeText.decode(bytes(facts.getOrDefault("author", ""))),
                        seconds(facts.getOrDefault("author-time", "")),
                        unquoted(facts.getOrDefault("filename", "")),
                        Long.parseLong(heading[1]),
                        bytes(line.substring(1))));
                heading = null;
            } else if (space > 0) facts.put(line.substring(0, space), line.substring(space + 1));
        }
        return origins;
    }

    static List<Revision> revisions(String output) {
        List<Revision> revisions = new ArrayList<>();
        for (String entry : output.split("\0\1", -1)) {
            String[] fields = entry.split("\0", -1);
            if (fields.length < 4) continue;
            List<String> paths = Arrays.stream(fields, 4, fields.length)
                    .map(path -> path.startsWith("\n") ? path.substring(1) : path)
                    .filter(path -> !path.isEmpty())
                    .toList();
            revisions.add(new Revision(fields[0], fields[1], seconds(fields[2]), fields[3].strip(), paths));
        }
        return revisions;
    }

    /** Zero for a date that is damaged. */
    static long seconds(String digits) {
        return digits.matches("[0-9]{1,11}") ? Long.parseLong(digits) : 0;
    }

    private static byte[] bytes(String latin1) {
        return latin1.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** A name with odd characters is written as a string of C. */
    private static String unquoted(String name) {
        if (!name.startsWith("\"")) return NativeText.decode(bytes(name));
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        for (int i = 1; i < name.length() - 1; i++) {
            char c = name.charAt(i);
            if (c != '\\') plain.write(c);
            else if (Character.isDigit(name.charAt(++i))) {
                plain.write(Integer.parseInt(name.substring(i, i + 3), 8));
                i += 2;
            } else {
                int control = "abtnvfr".indexOf(name.charAt(i));
                plain.write(control >= 0 ? 7 + control : name.charAt(i));
            }
        }
        return NativeText.decode(plain.toByteArray());
    }
}
