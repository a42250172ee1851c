package stipple.app.modes.ada.project;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.Lisp;

/** A project's settings, worked out when they are asked for. */
public final class AdaProject {
    private final Lisp lisp;
    private final FileNames names;
    private final String file;
    private final Map<String, List<String>> settings;
    private @Nullable GnatProjectTree gnatProject;

    AdaProject(Lisp lisp, String file, Map<String, List<String>> settings) {
        this.lisp = lisp;
        this.file = file;
        this.settings = settings;
        names = lisp.service(FileNames.class);
    }

    public String file() {
        return file;
    }

    Map<String, List<String>> settings() {
        return settings;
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
        return new AdaSubstitution(lisp, this).plain(value(name));
    }

    public String buildDirectory() {
        return FileNames.fileNameAsDirectory(names.expandFileName(text("build_dir"), directory()));
    }

    String directory() {
        return FileNames.parentOf(file);
    }

    /** The main program's name, which never has a source file's extension; empty if there is none yet. */
    public String main() {
        String main = text("main");
        if (main.isEmpty() && gnatProject() != null) main = gnatProject().main();
        return lisp.service(AdaFileNames.class).isBody(main) ? FileNames.fileNameSansExtension(main) : main;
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
        AdaSubstitution substitution = new AdaSubstitution(lisp, this);
        return values(name).stream()
                .map(value -> FileNames.directoryFileName(names.expandFileName(substitution.plain(value), base)))
                .toList();
    }

    /** Where GNAT project files are looked for. */
    List<String> projectPath() {
        List<String> path = new ArrayList<>(paths("ada_project_path", directory()));
        for (String variable : List.of("GPR_PROJECT_PATH", "ADA_PROJECT_PATH")) {
            String value = lisp.service(ProcessEnvironment.class).get(variable);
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
            gnatProject = new GnatProjectTree(lisp, projectPath(), name, List.of(buildDirectory(), directory()));
        }
        return gnatProject;
    }

    /** The shell command that a variable stands for, when the current file is this one. */
    public String command(String name, String currentFile) {
        return new AdaSubstitution(lisp, this).shell(value(name), currentFile);
    }
}
