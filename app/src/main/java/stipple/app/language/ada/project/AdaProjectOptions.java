package stipple.app.language.ada.project;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** The project variables, and the Lisp variables that give their defaults. */
@Feature("ada-mode")
final class AdaProjectOptions {
    /** The current Ada project's file, or nil until one has been needed or loaded. */
    @Defvar
    static final String CURRENT = "ada-prj-default-project-file";
    /** How the names of Ada mode's project files end. */
    @Defvar("\".adp\"")
    static final String EXTENSION = "ada-prj-file-extension";
    /** The default for ada_project_path_sep: what separates the directories in ADA_PROJECT_PATH. */
    @Defvar("\":\"")
    static final String SEPARATOR = "ada-prj-ada-project-path-sep";
    /** The default for bind_opt: the options for the binder. */
    @Defvar("\"\"")
    static final String BIND = "ada-prj-default-bind-opt";
    /** The default for check_cmd: the command that checks one file. */
    @Defvar("\"${cross_prefix}gnatmake -u -c -gnatc ${gnatmake_opt} ${full_current} -cargs ${comp_opt}\"")
    static final String CHECK = "ada-prj-default-check-cmd";
    /** The default for comp_cmd: the command that compiles one file. */
    @Defvar("\"${cross_prefix}gnatmake -u -c ${gnatmake_opt} ${full_current} -cargs ${comp_opt}\"")
    static final String COMPILE = "ada-prj-default-comp-cmd";
    /** The default for comp_opt: the options for the compiler. */
    @Defvar("\"-gnatq -gnatQ\"")
    static final String COMPILER = "ada-prj-default-comp-opt";
    /** The default for debug_cmd: the command that starts the debugger. */
    @Defvar("\"${cross_prefix}gdb ${executable}\"")
    static final String DEBUG = "ada-prj-default-debugger";
    /** The default for gnatfind_opt. With r, `ada-find-references' lists uses as well as declarations; with f, full file names. */
    @Defvar("\"-rf\"")
    static final String FIND = "ada-prj-gnatfind-switches";
    /** The default for gnatmake_opt: the options for gnatmake. */
    @Defvar("\"-g\"")
    static final String GNATMAKE = "ada-prj-default-gnatmake-opt";
    /** The default for gpr_file: the GNAT project file. */
    @Defvar("\"\"")
    static final String GPR = "ada-prj-default-gpr-file";
    /** The default for link_opt: the options for the linker. */
    @Defvar("\"\"")
    static final String LINK = "ada-prj-default-link-opt";
    /** The default for make_cmd: the command that builds the main program. */
    @Defvar(
            "\"${cross_prefix}gnatmake -o ${executable} ${main} ${gnatmake_opt} -cargs ${comp_opt} -bargs ${bind_opt} -largs ${link_opt}\"")
    static final String MAKE = "ada-prj-default-make-cmd";
    /**
     * The file of exceptions to Ada mode's casing, or a list of such files; new exceptions go to the first. Each line
     * starts with a word as it should be written, or with * and a part of a word. The rest of the line is a comment.
     */
    @Defvar("(\"~/.emacs_case_exceptions\")")
    static final String CASING = "ada-case-exception-file";

    static final Set<String> LISTS = Set.of("ada_project_path", "casing", "obj_dir", "src_dir");

    private static final Map<String, String> FROM_LISP = Map.ofEntries(
            Map.entry("ada_project_path_sep", SEPARATOR),
            Map.entry("bind_opt", BIND),
            Map.entry("casing", CASING),
            Map.entry("check_cmd", CHECK),
            Map.entry("comp_cmd", COMPILE),
            Map.entry("comp_opt", COMPILER),
            Map.entry("debug_cmd", DEBUG),
            Map.entry("gnatfind_opt", FIND),
            Map.entry("gnatmake_opt", GNATMAKE),
            Map.entry("gpr_file", GPR),
            Map.entry("link_opt", LINK),
            Map.entry("make_cmd", MAKE));
    private static final Map<String, String> FIXED = Map.of(
            "ada_project_path",
            "",
            "build_dir",
            ".",
            "cross_prefix",
            "",
            "debug_post_cmd",
            "",
            "debug_pre_cmd",
            "cd ${build_dir}",
            "main",
            "",
            "obj_dir",
            ".",
            "remote_machine",
            "",
            "run_cmd",
            "./${executable}",
            "src_dir",
            ".");

    private AdaProjectOptions() {}

    static Set<String> names() {
        Set<String> names = new TreeSet<>(FROM_LISP.keySet());
        names.addAll(FIXED.keySet());
        return names;
    }

    static List<String> defaultOf(Lisp lisp, String name) {
        String variable = FROM_LISP.get(name);
        List<String> values =
                variable == null ? List.of(FIXED.getOrDefault(name, "")) : AdaTextFiles.strings(lisp.value(variable));
        return values.stream().filter(value -> !value.isEmpty()).toList();
    }
}
