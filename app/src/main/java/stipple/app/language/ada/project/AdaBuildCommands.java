package stipple.app.language.ada.project;

import static stipple.app.kit.comint.Comint_Calls.comintCheckProc;
import static stipple.app.kit.shell.ShellCommands_Calls.readShellCommand;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveSomeBuffers;
import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.process.SynchronousProcesses_Calls.shellCommandToString;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;

import java.util.List;
import java.util.stream.Stream;
import stipple.app.kit.compile.CompilationBuffers;
import stipple.app.kit.debug.Debuggers;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.builtin.WordQuoting;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.process.Programs;

/** Checking, compiling, building, running and debugging with the project's commands. */
@Feature("ada-mode")
public final class AdaBuildCommands {
    /** Non-nil means that Ada mode offers each of its compile and run commands for editing first. */
    @Defvar
    static final String CONFIRM = "ada-xref-confirm-compile";

    private static final String SEARCH_PATH = "compilation-search-path";

    private final Lisp lisp;
    private final Buffers buffers;
    private final AdaProjects projects;
    private final AdaFileNames adaFileNames;
    private final AdaTextFiles adaTextFiles;
    private final AdaAgreements adaAgreements;
    private final ProcessEnvironment processEnvironment;
    private final Programs programs;
    private final CompilationBuffers compilations;
    private final Lazy<Debuggers> debuggers;

    AdaBuildCommands(
            Lisp lisp,
            Buffers buffers,
            AdaProjects projects,
            AdaFileNames adaFileNames,
            AdaTextFiles adaTextFiles,
            AdaAgreements adaAgreements,
            ProcessEnvironment processEnvironment,
            Programs programs,
            CompilationBuffers compilations,
            Lazy<Debuggers> debuggers) {
        this.debuggers = debuggers;
        this.lisp = lisp;
        this.buffers = buffers;
        this.projects = projects;
        this.adaFileNames = adaFileNames;
        this.adaTextFiles = adaTextFiles;
        this.adaAgreements = adaAgreements;
        this.processEnvironment = processEnvironment;
        this.programs = programs;
        this.compilations = compilations;
    }

    /** Check the current file with the project's check_cmd. With a prefix argument (EDIT), edit the command first. */
    @Command(value = "P", keys = "ada-mode-map: C-c C-v")
    void adaCheckCurrent(@Opt boolean edit) {
        compile(withMain(), "check_cmd", projects.currentFile(), edit);
    }

    /** Compile the current file with the project's comp_cmd. With a prefix argument (EDIT), edit the command first. */
    @Command("P")
    void adaCompileCurrent(@Opt boolean edit) {
        compile(projects.current(), "comp_cmd", fileToCompile(), edit);
    }

    /** Build the main program with the project's make_cmd. With a prefix argument (EDIT), edit the command first. */
    @Command(value = "P", keys = "ada-mode-map: C-c C-c")
    void adaCompileApplication(@Opt boolean edit) {
        compile(withMain(), "make_cmd", fileIfAny(), edit);
    }

    /** Make the current file the main program, and build it. With a prefix argument (EDIT), edit the command first. */
    @Command(value = "P", keys = "ada-mode-map: C-c RET")
    void adaSetMainCompileApplication(@Opt boolean edit) {
        setMain(projects.currentHere());
        AdaBuildCommands_Calls.adaCompileApplication(lisp, edit);
    }

    /** Say which program `ada-compile-application' builds. */
    @Command
    void adaShowCurrentMain() {
        AdaProject project = projects.current();
        lisp.message("Ada mode main: " + (project.main().isEmpty() ? mainFor(project) : project.main()));
    }

    /** Run the main program in the buffer *run*, where it can be given input. With a prefix argument (EDIT), edit the command first. */
    @Command(value = "P", keys = "ada-mode-map: C-c r")
    void adaRunApplication(@Opt boolean edit) {
        AdaProject project = withMain();
        if (!project.value("cross_prefix").isEmpty())
            throw LispError.userError("A program built with a cross compiler cannot be run here");
        converse(project, "run", confirmed(agreed(project, fileIfAny(), "run_cmd"), edit));
    }

    /** Debug the main program in the buffer *gdb*. With a prefix argument (EDIT), edit the command first. */
    @Command(value = "P", keys = "ada-mode-map: C-c g")
    void adaGdbApplication(@Opt boolean edit) {
        AdaProject project = withMain();
        agreed(project, fileIfAny(), "debug_pre_cmd", "debug_cmd", "debug_post_cmd");
        String before = project.command("debug_pre_cmd", fileIfAny());
        String debugger = confirmed(project.command("debug_cmd", fileIfAny()), edit);
        String after = project.command("debug_post_cmd", fileIfAny());
        String driven = debugger.replaceFirst("^\\s*\\S*gdb(?=\\s|$)", "$0 -i=mi");
        if (driven.equals(debugger) || !project.text("remote_machine").isEmpty()) {
            converse(project, "gdb", String.join("\n", before, debugger, after));
            return;
        }
        // The shell must outlive an interrupt that is meant for gdb.
        String script = String.join("\n", "trap : INT", before, driven, after);
        try (Restore directory = inBuildDirectory(project)) {
            debuggers.get().startGdb("*gdb*", programs.nearbyShellCommand(script));
        }
    }

    /** Compiles the current file and waits. Returns what the compiler printed. */
    public String compileNow() {
        AdaProject project = projects.current();
        String command = whereItRuns(project, agreed(project, fileToCompile(), "comp_cmd"));
        try (Restore directory = inBuildDirectory(project);
                Restore environment = lisp.bind("process-environment", environment(project))) {
            return toText(shellCommandToString(lisp, command));
        }
    }

    /** GNAT refuses to compile a spec that has a body, other than through the body. */
    private String fileToCompile() {
        String file = projects.currentFile();
        if (!adaFileNames.isSpec(file)) return file;
        for (String name : adaFileNames.counterparts(file)) {
            String body = adaTextFiles.find(name, projects.sourcePath());
            if (body != null) return body;
        }
        return file;
    }

    private String fileIfAny() {
        return lisp.isTrue(Buffers.FILE_NAME) ? projects.currentFile() : "";
    }

    private AdaProject withMain() {
        AdaProject project = projects.current();
        if (project.main().isEmpty()) setMain(project);
        return project;
    }

    private void setMain(AdaProject project) {
        project.set("main", mainFor(project).replace("$", "$$"));
    }

    /** gnatmake finds a file on the source path by its name alone. */
    private String mainFor(AdaProject project) {
        String file = FileNames.fileNameSansExtension(projects.currentFile());
        if (project.sourceDirectories().contains(FileNames.directoryFileName(FileNames.parentOf(file))))
            return FileNames.fileNameNondirectory(file);
        return fileRelativeName(lisp, file, project.buildDirectory());
    }

    /** The command that the variables make up, once the user has agreed to what the project's files put in it. */
    private String agreed(AdaProject project, String file, String... variables) {
        List<String> parts = Stream.of(variables)
                .map(variable -> project.command(variable, file))
                .toList();
        String command = String.join("\n", parts);
        List<String> sources =
                Stream.concat(Stream.of(variables), Stream.of("remote_machine")).toList();
        adaAgreements.require(project, sources, whereItRuns(project, command));
        project.exportProjectPath();
        return command;
    }

    private String confirmed(String command, boolean edit) {
        return edit || lisp.isTrue(CONFIRM) ? toText(readShellCommand(lisp, "Command: ", command)) : command;
    }

    private void compile(AdaProject project, String variable, String file, boolean edit) {
        String command = whereItRuns(project, confirmed(agreed(project, file, variable), edit));
        saveSomeBuffers(lisp, !lisp.isTrue("compilation-ask-about-save"));
        List<String> path = projects.sourcePath();
        Object environment = environment(project, lisp.value("compilation-environment"));
        Buffer output;
        try (Restore directory = inBuildDirectory(project);
                Restore variables = lisp.bind("compilation-environment", environment)) {
            output = compilations.start(command, NIL, NIL);
        }
        output.setLocal(SEARCH_PATH, path);
        output.setLocal("compilation-environment", environment);
    }

    private Restore inBuildDirectory(AdaProject project) {
        String directory = project.buildDirectory();
        if (!fileDirectoryP(lisp, directory))
            throw LispError.userError("The project's build_dir does not exist: " + directory);
        GnatProjectTree tree = project.gnatProject();
        if (tree != null) {
            makeDirectory(lisp, tree.objectDirectories().get(0), true);
            makeDirectory(lisp, FileNames.parentOf(tree.executable("main")), true);
        }
        return lisp.bind(Buffers.DEFAULT_DIRECTORY, directory);
    }

    private Object environment(AdaProject project) {
        return environment(project, lisp.value("process-environment"));
    }

    /** GNAT reads its search paths from these variables. */
    private Object environment(AdaProject project, Object rest) {
        return listOf(
                List.of(
                        pathSetting("ADA_INCLUDE_PATH", project.sourceDirectories()),
                        pathSetting("ADA_OBJECTS_PATH", project.objectDirectories())),
                rest);
    }

    private String pathSetting(String variable, List<String> directories) {
        String inherited = processEnvironment.get(variable);
        return variable + "=" + String.join(":", directories) + (inherited == null ? "" : ":" + inherited);
    }

    private static String whereItRuns(AdaProject project, String command) {
        String machine = project.text("remote_machine");
        if (machine.isEmpty()) return command;
        String remote = "cd " + WordQuoting.shellQuoteArgument(project.buildDirectory()) + " && " + command;
        return "ssh -- " + WordQuoting.shellQuoteArgument(machine) + " " + WordQuoting.shellQuoteArgument(remote);
    }

    private void converse(AdaProject project, String name, String command) {
        List<String> shell = programs.shellCommand(whereItRuns(project, command));
        Buffer output = buffers.getOrCreate("*" + name + "*");
        if (comintCheckProc(lisp, output)) {
            if (!yesOrNoP(lisp, "A program is running in " + output.name() + "; kill it? ")) return;
            deleteProcess(lisp, output);
        }
        try (Restore current = buffers.select(output);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            eraseBuffer(lisp);
            output.setLocal(Buffers.DEFAULT_DIRECTORY, project.buildDirectory());
            apply(
                    lisp,
                    lisp.intern("make-comint-in-buffer"),
                    name,
                    output,
                    shell.get(0),
                    NIL,
                    shell.subList(1, shell.size()));
        }
        popToBuffer(lisp, output);
    }
}
