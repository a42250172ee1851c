package stipple.app.language;

import static stipple.core.edit.transform.WhitespaceCommands_Calls.deleteTrailingWhitespace;
import static stipple.core.file.visit.Reverting_Calls.setBufferFileCodingSystem;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ec4j.core.EditorConfigLoader;
import org.ec4j.core.PropertyTypeRegistry;
import org.ec4j.core.Resource;
import org.ec4j.core.model.Ec4jPath;
import org.ec4j.core.model.EditorConfig;
import org.ec4j.core.model.Section;
import org.ec4j.core.model.Version;
import org.ec4j.core.parser.ErrorHandler;
import org.ec4j.core.parser.ParseException;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Adapter;
import stipple.core.declare.Defun;
import stipple.core.file.io.FileReading;
import stipple.core.file.locals.EditorConfigs;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;
import stipple.core.text.coding.Coding;

/** Turns the properties of .editorconfig files into a buffer's variables. */
@Adapter
final class EditorConfigAdapter implements EditorConfigs {
    private static final int LARGEST = 256 << 10;
    private static final int MOST_STARS = 6;
    private static final Map<String, String> LINE_ENDS = Map.of("lf", "unix", "crlf", "dos", "cr", "mac");
    private static final Map<String, String> CHARSETS = Map.of(
            "latin1",
            "iso-latin-1",
            "utf-8",
            "utf-8",
            "utf-8-bom",
            "utf-8-with-signature",
            "utf-16be",
            "utf-16be-with-signature",
            "utf-16le",
            "utf-16le-with-signature");

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final FileReading fileReading;

    EditorConfigAdapter(Lisp lisp, Buffers buffers, FileSystems files, FileReading fileReading) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.fileReading = fileReading;
    }

    @Override
    public void apply(String file) {
        Map<String, String> properties = propertiesOf(file);
        applyIndentation(properties);
        Long width = number(properties.get("max_line_length"));
        if (width != null) lisp.setLocal("fill-column", width);
        Boolean wanted = choice(properties.get("insert_final_newline"), "true", "false");
        if (wanted != null) lisp.setLocal("require-final-newline", wanted);
        if ("true".equals(properties.get("trim_trailing_whitespace")))
            addHook(lisp, lisp.intern("before-save-hook"), lisp.intern("editorconfig--trim"), NIL, true);
        // A file that has text keeps its coding, so that saving never rewrites what was not edited.
        if (buffers.current().size() > 0) return;
        useCoding(CHARSETS.get(properties.getOrDefault("charset", "")));
        useCoding(LINE_ENDS.get(properties.getOrDefault("end_of_line", "")));
    }

    /** Delete white space at the ends of lines, but no empty lines, unless the buffer is read-only. */
    @Defun("editorconfig--trim")
    void trim() {
        if (lisp.isTrue("buffer-read-only")) return;
        try (Restore restriction = buffers.saveRestriction()) {
            buffers.current().widen();
            deleteTrailingWhitespace(lisp, 1L, buffers.current().end());
        }
    }

    private void applyIndentation(Map<String, String> properties) {
        Long size = number(properties.get("indent_size"));
        Long tabWidth = number(properties.getOrDefault("tab_width", properties.get("indent_size")));
        Boolean tabs = choice(properties.get("indent_style"), "tab", "space");
        if (tabs != null) lisp.setLocal("indent-tabs-mode", tabs);
        if (tabWidth != null) lisp.setLocal("tab-width", tabWidth);
        if (size == null && (Boolean.TRUE.equals(tabs) || "tab".equals(properties.get("indent_size"))))
            size = lisp.longValue("tab-width");
        if (size == null) return;
        lisp.setLocal("standard-indent", size);
        if (lisp.value(Languages.CURRENT) instanceof Language language && !language.offsetOption.isEmpty())
            lisp.setLocal(language.offsetOption, size);
    }

    private void useCoding(@Nullable String coding) {
        if (coding != null) setBufferFileCodingSystem(lisp, lisp.intern(coding), false, true);
    }

    private static @Nullable Long number(@Nullable String value) {
        return value != null && value.matches("[1-9][0-9]{0,2}") ? Long.valueOf(value) : null;
    }

    private static @Nullable Boolean choice(@Nullable String value, String yes, String no) {
        return yes.equals(value) || no.equals(value) ? Boolean.valueOf(yes.equals(value)) : null;
    }

    /** Nearer files win, and within a file later sections. */
    private Map<String, String> propertiesOf(String file) {
        Map<String, String> properties = new HashMap<>();
        for (int slash = file.lastIndexOf('/'); slash >= 0; slash = file.lastIndexOf('/', slash - 1)) {
            String name = file.substring(0, slash + 1) + FILE;
            try {
                EditorConfig config = read(name);
                if (config == null) continue;
                Ec4jPath relative = Ec4jPath.Ec4jPaths.of(file.substring(slash + 1));
                List<Section> sections = new ArrayList<>(config.getSections());
                Collections.reverse(sections);
                for (Section section : sections)
                    if (isTractable(section) && section.match(relative))
                        section.getProperties()
                                .forEach((key, property) -> properties.putIfAbsent(
                                        key.toLowerCase(Locale.ROOT),
                                        String.valueOf(property.getSourceValue())
                                                .toLowerCase(Locale.ROOT)));
                if (config.isRoot()) break;
            } catch (LispError unreadable) {
                if (!unreadable.is(lisp, "error")) throw unreadable;
                lisp.message("Ignored " + name + ": " + unreadable.message(lisp));
            } catch (IOException
                    | ParseException
                    | IllegalArgumentException
                    | IndexOutOfBoundsException
                    | StackOverflowError malformed) {
                lisp.message("Ignored " + name + ": It is malformed");
            }
        }
        return properties;
    }

    /** The time to match grows as a power of the number of stars. */
    private static boolean isTractable(Section section) {
        return section.getGlob() != null
                && Arrays.stream(section.getGlob().getSource().split(",", -1))
                        .allMatch(part -> part.chars().filter(c -> c == '*').count() <= MOST_STARS);
    }

    private @Nullable EditorConfig read(String name) throws IOException {
        FileStatus status = files.find(name);
        if (status == null || (status.isRegular() && status.size() == 0)) return null;
        if (status.size() > LARGEST) throw LispError.error("It is larger than " + (LARGEST >> 10) + " KB");
        String text = fileReading.read(name, Coding.UNDECIDED).text().toString();
        return EditorConfigLoader.of(
                        Version.CURRENT,
                        PropertyTypeRegistry.default_(),
                        ErrorHandler.THROW_SYNTAX_ERRORS_IGNORE_OTHERS)
                .load(Resource.Resources.ofString(FILE, text));
    }
}
