package stipple.app.develop.vc;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import stipple.app.develop.vc.backend.Backend;
import stipple.app.develop.vc.backend.Backend.Settings;
import stipple.app.develop.vc.backend.Git;
import stipple.app.develop.vc.backend.Mercurial;
import stipple.app.develop.vc.backend.Program;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Values;
import stipple.core.os.BackEnds;
import stipple.core.os.Launch;
import stipple.core.os.Launcher;
import stipple.core.process.Programs;

/** Makes a back end from the user's options and environment, as they are now. */
@Feature("vc-dispatcher")
final class Launching {
    /** The program that Git is run as. */
    @Defvar("\"git\"")
    static final String GIT = "vc-git-program";

    /** The program that Mercurial is run as. */
    @Defvar("\"hg\"")
    static final String HG = "vc-hg-program";

    /** Directories whose repositories may run their filters and other programs even when they are only looked at. */
    @Defvar
    static final String TRUSTED = "vc-trusted-directories";

    /** Options for making differences, as a string or a list of strings. Nil means `diff-switches', and t none. */
    @Defvar
    static final String DIFF = "vc-diff-switches";

    /** Options for git diff. Nil means `vc-diff-switches', and t none. */
    @Defvar("t")
    static final String GIT_DIFF = "vc-git-diff-switches";

    /** Options for hg diff. Nil means `vc-diff-switches', and t none. */
    @Defvar("t")
    static final String HG_DIFF = "vc-hg-diff-switches";

    /** Options for annotating, as a string or a list of strings. */
    @Defvar
    static final String ANNOTATE = "vc-annotate-switches";

    /** Options for git blame. Nil means `vc-annotate-switches', and t none. */
    @Defvar
    static final String GIT_ANNOTATE = "vc-git-annotate-switches";

    /** Options for hg annotate. Nil means `vc-annotate-switches', and t none. */
    @Defvar
    static final String HG_ANNOTATE = "vc-hg-annotate-switches";

    /** Options for git log, as a string or a list of strings. */
    @Defvar
    static final String GIT_LOG = "vc-git-log-switches";

    /** Options for hg log, as a string or a list of strings. */
    @Defvar
    static final String HG_LOG = "vc-hg-log-switches";

    /** Git sets these for its editor. They would lead to another repository, or change what a path means. */
    static final List<String> MISLEADING = List.of(
            "GIT_DIR",
            "GIT_WORK_TREE",
            "GIT_INDEX_FILE",
            "GIT_PREFIX",
            "GIT_CONFIG",
            "GIT_LITERAL_PATHSPECS",
            "GIT_GLOB_PATHSPECS",
            "GIT_NOGLOB_PATHSPECS",
            "GIT_ICASE_PATHSPECS",
            "HGPLAINEXCEPT");

    private final Lisp lisp;
    private final BackEnds backEnds;
    private final Programs programs;
    private final ProcessEnvironment environment;

    private final Map<String, AtomicBoolean> safeMercurials = new HashMap<>();

    Launching(Lisp lisp, BackEnds backEnds, Programs programs, ProcessEnvironment environment) {
        this.lisp = lisp;
        this.backEnds = backEnds;
        this.programs = programs;
        this.environment = environment;
    }

    Backend open(Repository repository, Program.Starter starter, Runnable poll, UnaryOperator<List<String>> editor) {
        boolean git = repository.system() == VcSystem.GIT;
        Settings settings = new Settings(
                isTrusted(repository),
                switches(git ? GIT_DIFF : HG_DIFF, DIFF, "diff-switches"),
                switches(git ? GIT_LOG : HG_LOG),
                switches(git ? GIT_ANNOTATE : HG_ANNOTATE, ANNOTATE));
        Program program = new Program(programName(repository), starter, poll, editor);
        if (git) return new Git(program, settings);
        String installation = backEnds.remotePrefix(repository.root()) + program(repository);
        return new Mercurial(
                program, settings, safeMercurials.computeIfAbsent(installation, unused -> new AtomicBoolean()));
    }

    boolean isLocal(Repository repository) {
        return backEnds.isLocal(repository.root());
    }

    String programName(Repository repository) {
        return lisp.textValue(repository.system() == VcSystem.GIT ? GIT : HG);
    }

    /** The program to run, which is never one that lies in the work tree because PATH has a dot in it. */
    String program(Repository repository) {
        String name = programName(repository);
        String found = isLocal(repository) ? programs.findInstalled(name) : name;
        if (found == null) throw LispError.userError("The program " + name + " is not installed");
        return found;
    }

    Program.Starter starter(Repository repository) {
        String program = program(repository);
        Launcher launcher = backEnds.of(repository.root()).launcher();
        boolean local = isLocal(repository);
        Map<String, String> inherited = environment.all();
        inherited.keySet().removeAll(MISLEADING);
        inherited.remove("");
        inherited.remove("PWD");
        return (arguments, added) -> {
            Map<String, String> variables = new HashMap<>(inherited);
            List<String> words = new ArrayList<>();
            if (local) variables.putAll(added);
            else {
                // Safety rests on these, and a distant back end need not pass on an environment.
                words.add("env");
                added.forEach((name, value) -> words.add(name + "=" + value));
            }
            words.add(program);
            words.addAll(arguments);
            return launcher.start(
                    new Launch(words, repository.root()).variables(variables).inOwnSession());
        };
    }

    private boolean isTrusted(Repository repository) {
        for (Object directory : toList(lisp.value(TRUSTED)))
            if (realDirectory(repository.root()).startsWith(realDirectory(toText(directory)))) return true;
        return false;
    }

    private String realDirectory(String name) {
        return FileNames.fileNameAsDirectory(fileTruename(lisp, expandFileName(lisp, name, "/")));
    }

    /** Those of the first of the variables that is not nil. */
    private List<String> switches(String... variables) {
        for (String variable : variables) {
            Object value = lisp.variables()
                    .find(lisp.intern(variable), lisp.variables().locals());
            if (value == T) break;
            if (value != null && value != NIL)
                return toList(Filesets.several(value)).stream()
                        .map(Values::toText)
                        .toList();
        }
        return List.of();
    }
}
