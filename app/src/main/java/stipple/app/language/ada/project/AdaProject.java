package stipple.app.language.ada.project;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.ProcessEnvironment_Calls.setenv;
import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;

/** A project's settings, worked out when they are asked for. */
public final class AdaProject {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(?=([^}]*)\\})");

    private final Lisp lisp;
    private final String file;
    private final Map<String, List<String>> settings;
    private final Map<String, List<String>> written;
    private final AdaFileNames fileNames;
    private final AdaTextFiles files;
    private final ProcessEnvironment environment;
    private @Nullable GnatProjectTree gnatProject;

    AdaProject(
            Lisp lisp,
            String file,
            Map<String, List<String>> settings,
            AdaFileNames fileNames,
            AdaTextFiles files,
            ProcessEnvironment environment) {
        this.lisp = lisp;
        this.file = file;
        this.settings = settings;
        written = Map.copyOf(settings);
        this.fileNames = fileNames;
        this.files = files;
        this.environment = environment;
    }

    public String file() {
        return file;
    }

    Map<String, List<String>> settings() {
        return settings;
    }

    /** The settings as the file has them. */
    Map<String, List<String>> written() {
        return written;
    }

    /** These variables, and all that their values refer to, however indirectly. */
    Set<String> namesBehind(List<String> variables) {
        Set<String> found = new LinkedHashSet<>();
        Deque<String> waiting = new ArrayDeque<>(variables);
        while (!waiting.isEmpty()) {
            String name = waiting.remove();
            if (!found.add(name)) continue;
            if (name.equals(AdaSubstitution.EXECUTABLE)) waiting.add("main");
            for (String value : values(name))
                REFERENCE.matcher(value).results().forEach(reference -> waiting.add(reference.group(1)));
        }
        return found;
    }

    public void set(String name, String value) {
        settings.put(name, List.of(value));
    }

    /** The values as written. */
    List<String> values(String name) {
        List<String> own = settings.get(name);
        return own != null ? own : AdaProjectOptions.defaultOf(lisp, name);
    }

    /** The value as written. Several commands are run in turn, several options add up, and otherwise the last holds. */
    public String value(String name) {
        List<String> values = values(name);
        if (name.endsWith("_cmd")) return String.join(" && ", values);
        if (name.endsWith("_opt")) return String.join(" ", values);
        return values.isEmpty() ? "" : values.get(values.size() - 1);
    }

    boolean defines(String name) {
        return settings.containsKey(name) || AdaProjectOptions.names().contains(name);
    }

    /** The value with the variables in it replaced. */
    public String text(String name) {
        return new AdaSubstitution(lisp, this, environment).plain(value(name));
    }

    public String buildDirectory() {
        return FileNames.fileNameAsDirectory(expandFileNameWithin(lisp, text("build_dir"), directory()));
    }

    String directory() {
        return FileNames.parentOf(file);
    }

    /** The main program's name, which never has a source file's extension; empty if there is none yet. */
    public String main() {
        String main = text("main");
        if (main.isEmpty() && gnatProject() != null) main = gnatProject().main();
        return fileNames.isBody(main) ? FileNames.fileNameSansExtension(main) : main;
    }

    /** The full name of the program that building makes. */
    String executable() {
        GnatProjectTree tree = gnatProject();
        return tree == null
                ? expandFileName(lisp, "./" + main(), buildDirectory())
                : tree.executable(FileNames.fileNameNondirectory(main()));
    }

    /** Tells GNAT, and any other child, where the project's GNAT project files are. */
    void exportProjectPath() {
        List<String> path = paths("ada_project_path", directory());
        if (!path.isEmpty()) setenv(lisp, "ADA_PROJECT_PATH", String.join(value("ada_project_path_sep"), path));
    }

    public List<String> sourceDirectories() {
        return searchPath(
                "src_dir", gnatProject() == null ? List.of() : gnatProject().sourceDirectories());
    }

    public List<String> objectDirectories() {
        return searchPath(
                "obj_dir", gnatProject() == null ? List.of() : gnatProject().objectDirectories());
    }

    private List<String> searchPath(String name, List<String> more) {
        Set<String> directories = new LinkedHashSet<>(paths(name, buildDirectory()));
        if (!settings.containsKey(name)) directories.add(FileNames.directoryFileName(directory()));
        directories.addAll(more);
        directories.add(FileNames.directoryFileName(buildDirectory()));
        return List.copyOf(directories);
    }

    List<String> paths(String name, String base) {
        AdaSubstitution substitution = new AdaSubstitution(lisp, this, environment);
        return values(name).stream()
                .map(value -> FileNames.directoryFileName(expandFileNameWithin(lisp, substitution.plain(value), base)))
                .toList();
    }

    /** Where GNAT project files are looked for. */
    List<String> projectPath() {
        List<String> path = new ArrayList<>(paths("ada_project_path", directory()));
        for (String variable : List.of("GPR_PROJECT_PATH", "ADA_PROJECT_PATH")) {
            String value = environment.get(variable);
            if (value != null)
                path.addAll(Arrays.stream(value.split(":", -1))
                        .filter(each -> !each.isEmpty())
                        .toList());
        }
        return path;
    }

    @Nullable
    GnatProjectTree gnatProject() {
        if (gnatProject == null || gnatProject.isStale()) {
            String name = file.endsWith(".gpr") ? file : text("gpr_file");
            if (name.isEmpty()) return null;
            gnatProject = new GnatProjectTree(
                    lisp, files, environment, projectPath(), name, List.of(buildDirectory(), directory()));
        }
        return gnatProject;
    }

    /** The shell command that a variable stands for, when the current file is this one. */
    public String command(String name, String currentFile) {
        return new AdaSubstitution(lisp, this, environment).shell(value(name), currentFile);
    }
}
