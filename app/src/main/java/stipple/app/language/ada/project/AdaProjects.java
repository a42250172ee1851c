package stipple.app.language.ada.project;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.process.SynchronousProcesses_Calls.processLinesIgnoreStatus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.process.Programs;

/** Which project is the current one, and how it is found. */
@Feature("ada-mode")
public final class AdaProjects {
    private final Lisp lisp;
    private final FileNames names;
    private final AdaTextFiles files;
    private final Programs programs;
    private final AdaFileNames adaFileNames;
    private final ProcessEnvironment environment;
    private @Nullable AdaProject loaded;
    private long loadedVersion;
    private @Nullable List<String> libraryDirectories;

    AdaProjects(
            Lisp lisp,
            FileNames names,
            AdaTextFiles files,
            Programs programs,
            AdaFileNames adaFileNames,
            ProcessEnvironment environment) {
        this.lisp = lisp;
        this.names = names;
        this.files = files;
        this.programs = programs;
        this.adaFileNames = adaFileNames;
        this.environment = environment;
    }

    /** The file that the current buffer visits. */
    public String currentFile() {
        if (lisp.value(Buffers.FILE_NAME) instanceof LispString file) return file.toString();
        throw LispError.userError("This buffer is not visiting a file");
    }

    /** The current project, which is searched for if there is none. A project file that has changed is read again. */
    public AdaProject current() {
        String file = chosenFile();
        if (file == null) return load(search());
        AdaProject known = loaded;
        if (known == null || !known.file().equals(file)) return load(file);
        if (files.modified(file) == loadedVersion) return known;
        AdaProject fresh = load(file);
        if (fresh.value("main").isEmpty() && !known.value("main").isEmpty()) fresh.set("main", known.value("main"));
        return fresh;
    }

    /** As {@link #current}, but a project with no file does not follow the user into another directory. */
    public AdaProject currentHere() {
        AdaProject project = current();
        if (files.exists(project.file())) return project;
        String file = search();
        return file.equals(project.file()) ? project : load(file);
    }

    private @Nullable String chosenFile() {
        return lisp.value(AdaProjectOptions.CURRENT) instanceof LispString file && file.length() > 0
                ? names.expand(file.toString())
                : null;
    }

    private String search() {
        String extension = lisp.textValue(AdaProjectOptions.EXTENSION);
        if (lisp.value(Buffers.FILE_NAME) instanceof LispString file) {
            String namesake = FileNames.fileNameSansExtension(file.toString()) + extension;
            if (files.exists(namesake)) return namesake;
        }
        List<String> candidates = files.endingWith(names.expand("."), extension);
        if (candidates.size() < 2)
            return candidates.isEmpty() ? names.expand("default" + extension) : candidates.get(0);
        List<String> choices =
                candidates.stream().map(FileNames::fileNameNondirectory).toList();
        return expandFileName(
                lisp,
                "./" + toText(completingRead(lisp, "Ada project file: ", choices, NIL, T, NIL, NIL, choices.get(0))));
    }

    private AdaProject load(String file) {
        Map<String, List<String>> settings = new LinkedHashMap<>();
        if (file.endsWith(".gpr")) settings.put("gpr_file", List.of(FileNames.fileNameNondirectory(file)));
        else settings.putAll(AdaProjectSyntax.parse(file, files.lines(file)));
        AdaProject project = new AdaProject(lisp, file, settings, adaFileNames, files, environment);
        loaded = project;
        loadedVersion = files.modified(file);
        lisp.set(AdaProjectOptions.CURRENT, file);
        return project;
    }

    /** Read FILE and make it the current Ada project. A name that ends in .gpr is that of a GNAT project file. */
    @Command(value = "fAda project file: ", keys = "ada-mode-map: C-c c")
    public void adaSetDefaultProjectFile(String file) {
        String name = names.expand(file);
        if (!files.exists(name)) throw LispError.userError("No such project file: " + name);
        AdaProject project = load(name);
        project.exportProjectPath();
        project.gnatProject();
    }

    /** Return the value of the current Ada project's VARIABLE, a symbol or string: a string, or a list for a search path. */
    @Defun
    Object adaXrefGetProjectField(Object variable) {
        String name = variable instanceof Symbol ? symbolName(variable) : toText(variable);
        AdaProject project = current();
        return Conversions.toLisp(
                switch (name) {
                    case "src_dir" -> project.sourceDirectories();
                    case "obj_dir" -> project.objectDirectories();
                    case "build_dir" -> project.buildDirectory();
                    case "main" -> project.main();
                    case "casing" -> casingFiles();
                    case "ada_project_path" -> project.paths(name, project.directory());
                    default -> project.command(name, lisp.isTrue(Buffers.FILE_NAME) ? currentFile() : "");
                });
    }

    /** The files of casing exceptions. Typing must not start a search for a project. */
    public List<String> casingFiles() {
        if (loaded != null && loaded.settings().containsKey("casing"))
            return loaded.paths("casing", loaded.buildDirectory());
        return AdaTextFiles.strings(lisp.value(AdaProjectOptions.CASING)).stream()
                .map(names::expand)
                .toList();
    }

    /** Where sources are looked for: in the project, beside the current file, and in the compiler's library. */
    public List<String> sourcePath() {
        return withOthers(current().sourceDirectories());
    }

    public List<String> objectPath() {
        return withOthers(current().objectDirectories());
    }

    private List<String> withOthers(List<String> own) {
        Set<String> path = new LinkedHashSet<>(own);
        path.add(FileNames.directoryFileName(names.expand(".")));
        path.addAll(libraryDirectories());
        return List.copyOf(path);
    }

    /** The directories of GNAT's run-time library, with its sources and with its objects. */
    public List<String> libraryDirectories() {
        if (libraryDirectories != null) return libraryDirectories;
        List<String> directories = new ArrayList<>();
        String lister = programs.findInstalled("gnatls");
        if (lister == null) return directories;
        for (String line : AdaTextFiles.strings(processLinesIgnoreStatus(lisp, lister, "-v"))) {
            if (line.startsWith("Project Search Path")) break;
            if (line.strip().startsWith("/")) directories.add(FileNames.directoryFileName(line.strip()));
        }
        libraryDirectories = directories;
        return directories;
    }
}
