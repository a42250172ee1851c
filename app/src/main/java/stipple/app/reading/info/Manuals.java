package stipple.app.reading.info;

import static stipple.core.file.system.DirectoryListings_Calls.directoryFiles;
import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.io.WrappedNames;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystems;

/** Finds manuals by name, and makes the directory of them all. */
@Feature("info")
final class Manuals {
    static final String DIRECTORY = "dir";

    /** The directories that are searched for manuals. Nil until Info is first used, when INFOPATH or the default fills it. */
    @Defvar
    static final String PATH = "Info-directory-list";

    /** Where manuals are if INFOPATH is not set, or ends with a colon. */
    @Defvar("(\"/usr/local/share/info/\" \"/usr/share/info/\")")
    static final String DEFAULT_PATH = "Info-default-directory-list";

    /** Directories that are searched for manuals after `Info-directory-list'. */
    @Defvar
    static final String ADDITIONAL = "Info-additional-directory-list";

    private record Loaded(FileStamp stamp, Manual manual) {}

    private final Lisp lisp;
    private final InfoFiles infoFiles;
    private final FileSystems files;
    private final FileNames names;
    private final ProcessEnvironment environment;
    private final OwnManual ownManual;
    private final Map<String, Loaded> loaded = new HashMap<>();

    Manuals(
            Lisp lisp,
            InfoFiles infoFiles,
            FileSystems files,
            FileNames names,
            ProcessEnvironment environment,
            OwnManual ownManual) {
        this.lisp = lisp;
        this.infoFiles = infoFiles;
        this.files = files;
        this.names = names;
        this.environment = environment;
        this.ownManual = ownManual;
    }

    /** Fill `Info-directory-list', unless that has been done. */
    @Defun
    void infoInitialize() {
        if (lisp.isTrue(PATH)) return;
        String given = Objects.requireNonNullElse(environment.get("INFOPATH"), "");
        List<String> folders = Stream.of(given.split(":", -1))
                .filter(folder -> !folder.isEmpty())
                .toList();
        lisp.set(PATH, listOf(folders, given.isEmpty() || given.endsWith(":") ? lisp.value(DEFAULT_PATH) : NIL));
    }

    private List<String> folders() {
        Manuals_Calls.infoInitialize(lisp);
        return toList(listOf(toList(lisp.value(PATH)), lisp.value(ADDITIONAL))).stream()
                .map(folder -> FileNames.fileNameAsDirectory(names.expand(folder == NIL ? "." : toText(folder))))
                .distinct()
                .toList();
    }

    /** The name is a manual's or a file's. If it came from the text of a manual, that is the {@code referrer}. */
    Manual find(String name, @Nullable Manual referrer) {
        if (name.equalsIgnoreCase(DIRECTORY)) return directory();
        if (name.equalsIgnoreCase(OwnManual.NAME)) return ownManual.get();
        String beside = referrer != null && referrer.file.startsWith("/") ? FileNames.parentOf(referrer.file) : "/";
        List<String> stems = new ArrayList<>();
        if (name.startsWith("/") || name.startsWith("~") || name.startsWith(".")) {
            stems.add(referrer == null ? names.expand(name) : expandFileNameWithin(lisp, name, beside));
        } else {
            for (String folder : folders())
                stems.addAll(List.of(folder + name, folder + name.toLowerCase(Locale.ROOT)));
            if (!beside.equals("/")) stems.add(beside + name);
        }
        for (String stem : stems) {
            for (String ending : List.of(".info", "-info", "")) {
                String file = infoFiles.existing(stem + ending);
                if (file != null) return read(file);
            }
        }
        throw LispError.userError("Info file " + name + " does not exist");
    }

    private Manual read(String file) {
        FileStamp stamp = files.stamp(file);
        Loaded known = loaded.get(file);
        if (known == null || !known.stamp().equals(stamp)) known = new Loaded(stamp, infoFiles.read(file));
        loaded.put(file, known);
        return known.manual();
    }

    /** The names of all the manuals that are installed. */
    List<String> names() {
        Set<String> found = new TreeSet<>(List.of(OwnManual.NAME));
        for (String folder : folders()) {
            if (!files.isDirectory(folder)) continue;
            for (String file : directoryFiles(lisp, folder)) {
                String name = WrappedNames.unwrapped(file);
                if (name.endsWith(".info")) found.add(FileNames.fileNameSansExtension(name));
            }
        }
        return List.copyOf(found);
    }

    /** The menus of every folder's dir file, with like headings joined, and then the manuals that none of them names. */
    private Manual directory() {
        Map<String, StringBuilder> topics = new LinkedHashMap<>();
        topics.put("This editor", new StringBuilder("* Stipple: (stipple).           The manual of Stipple.\n"));
        for (String folder : folders()) {
            String file = infoFiles.existing(folder + DIRECTORY);
            if (file == null) continue;
            String heading = "Miscellaneous";
            for (String line : infoFiles
                    .text(file)
                    .lines()
                    .dropWhile(each -> !each.startsWith("* Menu:"))
                    .skip(1)
                    .takeWhile(each -> !each.startsWith("\u001f"))
                    .toList()) {
                if (line.isBlank()) continue;
                if (line.startsWith("* ") || Character.isWhitespace(line.charAt(0)))
                    topics.computeIfAbsent(heading, unused -> new StringBuilder())
                            .append(line)
                            .append('\n');
                else heading = line;
            }
        }
        StringBuilder text = new StringBuilder("""
                File: dir,  Node: Top

                These are the manuals on this machine.  RET or a click follows a link, m chooses
                one by name, l goes back, ? lists the keys and q leaves.

                * Menu:
                """);
        topics.forEach((heading, entries) ->
                text.append('\n').append(heading).append('\n').append(entries));
        List<String> unlisted = names().stream()
                .filter(name -> text.indexOf("(" + name + ")") < 0)
                .toList();
        if (!unlisted.isEmpty()) text.append("\nOther manuals\n");
        for (String name : unlisted)
            text.append("* ").append(name).append(": (").append(name).append(").\n");
        Manual manual = new Manual(DIRECTORY);
        manual.add(new InfoNode("Top", text.toString(), false, null));
        return manual;
    }
}
