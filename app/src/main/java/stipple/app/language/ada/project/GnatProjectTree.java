package stipple.app.language.ada.project;

import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** A GNAT project with all that it imports. */
final class GnatProjectTree {
    private static final List<String> INSTALLED = List.of("/usr/share/gpr", "/usr/lib/gnat");

    private final Lisp lisp;

    private final AdaTextFiles files;
    private final ProcessEnvironment environment;
    private final List<String> projectPath;
    private final Map<String, Long> modified = new HashMap<>();
    private final Set<String> sources = new LinkedHashSet<>();
    private final Set<String> objects = new LinkedHashSet<>();
    private final List<String> toolChoosers = new ArrayList<>();
    private final String file;
    private final GnatProjectFile root;

    GnatProjectTree(
            Lisp lisp,
            AdaTextFiles files,
            ProcessEnvironment environment,
            List<String> projectPath,
            String name,
            List<String> directories) {
        this.lisp = lisp;

        this.files = files;
        this.environment = environment;
        this.projectPath = projectPath;
        String found = locate(name, directories);
        if (found == null) throw LispError.userError("Cannot find the GNAT project file " + name);
        file = found;
        root = read(found);
    }

    String file() {
        return file;
    }

    List<String> sourceDirectories() {
        return List.copyOf(sources);
    }

    List<String> objectDirectories() {
        return List.copyOf(objects);
    }

    String main() {
        return first("main", "");
    }

    /** Where gprbuild puts the program whose main unit has this name. */
    String executable(String main) {
        String directory = FileNames.parentOf(file);
        String place = first("exec_dir", first("object_dir", "."));
        String key = main.toLowerCase(Locale.ROOT);
        String name = first("builder'executable(" + key + ".adb)", first("builder'executable(" + key + ")", main));
        String suffix = first("builder'executable_suffix", "");
        return resolve("./" + name + (name.endsWith(suffix) ? "" : suffix), resolve(place, directory));
    }

    private String first(String attribute, String otherwise) {
        return root.attribute(attribute).stream().findFirst().orElse(otherwise);
    }

    /** The files that set more than where things are. */
    List<String> toolChoosers() {
        return toolChoosers;
    }

    boolean isStale() {
        return modified.entrySet().stream().anyMatch(entry -> files.modified(entry.getKey()) != entry.getValue());
    }

    /** The options that tell gnatmake the project's directories and compiler switches. */
    List<String> gnatmakeOptions() {
        List<String> options = new ArrayList<>();
        for (String directory : sources) options.add("-aI" + directory);
        for (String directory : objects) options.add("-aO" + directory);
        options.addAll(List.of("-D", objects.iterator().next()));
        options.addAll(root.attribute("compiler'default_switches(ada)"));
        options.addAll(root.attribute("compiler'switches(ada)"));
        return options;
    }

    private @Nullable String locate(String name, List<String> first) {
        List<String> directories = new ArrayList<>(first);
        directories.addAll(projectPath);
        directories.addAll(INSTALLED);
        for (String directory : directories) {
            String candidate = expandFileNameWithin(lisp, name.endsWith(".gpr") ? name : name + ".gpr", directory);
            if (files.exists(candidate)) return candidate;
        }
        return null;
    }

    private GnatProjectFile read(String name) {
        modified.put(name, files.modified(name));
        String directory = FileNames.fileNameAsDirectory(FileNames.parentOf(name));
        GnatProjectFile project = new GnatProjectFile(files.text(name), directory, environment);
        if (project.mayChooseTools()) toolChoosers.add(name);
        for (String source : project.attribute("source_dirs", ".")) {
            if (source.endsWith("**"))
                sources.addAll(files.directoryTree(resolve(source.substring(0, source.length() - 2), directory)));
            else sources.add(resolve(source, directory));
        }
        for (String object : project.attribute("object_dir", ".")) objects.add(resolve(object, directory));
        if (objects.isEmpty()) objects.add(resolve(".", directory));
        for (String object : project.attribute("library_ali_dir")) objects.add(resolve(object, directory));
        for (String imported : project.imports()) {
            String found = locate(imported, List.of(directory));
            if (found == null)
                throw LispError.userError(
                        name + ": Cannot find the project \"" + imported + "\"; add its directory to ada_project_path");
            if (!modified.containsKey(found)) read(found);
        }
        return project;
    }

    private String resolve(String name, String directory) {
        return FileNames.directoryFileName(expandFileNameWithin(lisp, name, directory));
    }
}
