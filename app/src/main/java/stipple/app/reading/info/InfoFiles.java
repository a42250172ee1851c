package stipple.app.reading.info;

import static stipple.core.lisp.value.Values.T;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.WrappedNames;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;
import stipple.core.text.coding.Coding;

/** Reads Info files, whole or split, into manuals. */
final class InfoFiles {
    private static final List<String> COMPRESSIONS = List.of("", ".gz", ".xz", ".bz2", ".zst");
    private static final Pattern TAG = Pattern.compile("(?m)^(Node|Ref): (.*)\\x7f(\\d{1,15})$");
    private static final Pattern PART = Pattern.compile("(?m)^([^/\\n]+): \\d+$");
    private static final Pattern DIRECTIVE = Pattern.compile("\\x00\\x08\\[([^\\x00]*)\\x00\\x08\\]");
    private static final Pattern IMAGE_TEXT = Pattern.compile("(?s) (?:text|alt)=\"(.*?)(?<!\\\\)\"");
    private static final String INDEX_MARK = "\0\b[index\0\b]";

    private final Lisp lisp;
    private final FileSystems files;
    private final FileReading reading;

    InfoFiles(Lisp lisp, FileSystems files, FileReading reading) {
        this.lisp = lisp;
        this.files = files;
        this.reading = reading;
    }

    /** The file of this name, perhaps compressed, or null. */
    @Nullable
    String existing(String name) {
        for (String ending : COMPRESSIONS) if (files.isRegular(name + ending)) return name + ending;
        return null;
    }

    String text(String file) {
        try (Restore unpacking = lisp.bind("auto-compression-mode", T)) {
            return reading.read(file, Coding.UNDECIDED).text().toString();
        }
    }

    Manual read(String file) {
        Manual manual = new Manual(WrappedNames.unwrapped(file));
        Map<String, String> asWritten = new HashMap<>();
        String main = text(file);
        for (String section : sections(main)) {
            if (!section.startsWith("Indirect:")) continue;
            for (String part : PART.matcher(section)
                    .results()
                    .map(match -> match.group(1))
                    .distinct()
                    .toList()) {
                String found = existing(FileNames.parentOf(file) + part);
                if (found == null) throw LispError.userError("The part " + part + " of this manual is missing");
                addNodes(manual, text(found), asWritten);
            }
        }
        addNodes(manual, main, asWritten);
        if (manual.nodes.isEmpty()) throw LispError.userError(file + " is not an Info file");
        for (String section : sections(main))
            if (section.startsWith("Tag Table:")) addAnchors(manual, section, asWritten);
        return manual;
    }

    static List<String> sections(String text) {
        return Stream.of(text.split("\\x1f\\f?\\n", -1)).skip(1).toList();
    }

    private void addNodes(Manual manual, String text, Map<String, String> asWritten) {
        for (String section : sections(text)) {
            lisp.pollQuit();
            String name = new InfoNode("", section, false, null).pointer("Node");
            if (name == null) continue;
            asWritten.putIfAbsent(name, section);
            manual.add(new InfoNode(
                    name,
                    DIRECTIVE.matcher(section).replaceAll(found -> Matcher.quoteReplacement(imageText(found.group(1)))),
                    section.contains(INDEX_MARK),
                    null));
        }
    }

    private static String imageText(String directive) {
        Matcher text = IMAGE_TEXT.matcher(directive);
        return text.find() ? text.group(1).replace("\\\"", "\"").replace("\\\\", "\\") : "";
    }

    /** An anchor is a number of bytes after the separator of the node before it. */
    private static void addAnchors(Manual manual, String table, Map<String, String> asWritten) {
        TreeMap<Long, String> nodes = new TreeMap<>();
        for (Matcher tag = TAG.matcher(table); tag.find(); ) {
            long offset = Long.parseLong(tag.group(3));
            if (tag.group(1).equals("Node")) nodes.put(offset, InfoMarkup.plain(tag.group(2)));
            Map.Entry<Long, String> owner = nodes.floorEntry(offset);
            Manual.Place place = owner == null ? null : manual.find(owner.getValue(), true);
            if (owner == null || place == null || tag.group(1).equals("Node")) continue;
            byte[] bytes = asWritten.getOrDefault(owner.getValue(), "").getBytes(StandardCharsets.UTF_8);
            int line = 0;
            for (int i = 0; i < Math.min(bytes.length, offset - owner.getKey() - 2); i++) if (bytes[i] == '\n') line++;
            manual.anchor(InfoMarkup.plain(tag.group(2)), place.node(), line);
        }
    }
}
