package stipple.app.develop.project;

import static stipple.app.kit.project.KnownProjects_Calls.projectPromptProjectDir;
import static stipple.app.kit.project.Projects_Calls.projectCurrent;
import static stipple.app.kit.project.Projects_Calls.projectName;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.keymap.KeyListing_Calls.whereIsInternal;
import static stipple.core.keymap.KeyNotation_Calls.keyDescription;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.builtin.ArrayFunctions_Calls.aref;
import static stipple.core.lisp.builtin.ArrayFunctions_Calls.vector;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.loop.CommandCalls_Calls.commandp;
import static stipple.core.loop.EventReading_Calls.readKey;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import stipple.app.kit.project.Projects;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** The keys of projects, and running a command in a chosen project, window or frame. */
@Feature("project")
final class ProjectCommands {
    /** The commands that work on a project. */
    @Defmap(
            prefix = "C-x p",
            keys = {
                "d = project-find-dir",
                "D = project-dired",
                "v = project-vc-dir",
                "s = project-shell",
                "e = project-eshell",
                "c = project-compile",
                "C-b = project-list-buffers"
            })
    static final String MAP = "project-prefix-map";

    /** The keys that \[project-other-window-command] has besides those of `project-prefix-map'. */
    @Defmap
    static final String WINDOW_MAP = "project-other-window-map";

    /** The keys that \[project-other-frame-command] has besides those of `project-prefix-map'. */
    @Defmap
    static final String FRAME_MAP = "project-other-frame-map";

    /** What `project-switch-project' offers: a list of (COMMAND LABEL KEY), where KEY may be left out; or one command, to run at once. */
    @Defvar("""
            ((project-find-file "Find file") (project-find-regexp "Find regexp") (project-find-dir "Find directory")
             (project-vc-dir "VC-Dir") (project-eshell "Eshell"))""")
    static final String CHOICES = "project-switch-commands";

    /** Non-nil lets `project-switch-project' take any key of `project-prefix-map'. */
    @Defvar
    static final String WHOLE_MAP = "project-switch-use-entire-map";

    static final String KEY = MAP + ": ";

    private final Lisp lisp;
    private final Projects projects;

    ProjectCommands(Lisp lisp, Projects projects) {
        this.lisp = lisp;
        this.projects = projects;
    }

    List<Object> readProject() {
        return List.of(projectPromptProjectDir(lisp));
    }

    /** Run one of `project-switch-commands' in the project of DIRECTORY, which is chosen among the known ones. */
    @Command(reader = "readProject", keys = KEY + "p")
    void projectSwitchProject(String directory) {
        Object command = lisp.value(CHOICES) instanceof Symbol only && only != NIL ? only : choose();
        try (Restore there =
                lisp.bind(Projects.OVERRIDE, FileNames.fileNameAsDirectory(expandFileName(lisp, directory)))) {
            callInteractively(lisp, command);
        }
    }

    private Object choose() {
        Map<Object, Object> commands = new HashMap<>();
        StringJoiner menu = new StringJoiner("  ");
        for (Object choice : toList(lisp.value(CHOICES))) {
            Object key = nth(2, choice);
            if (key == NIL
                    && whereIsInternal(lisp, car(choice), list(lisp.value(MAP)), true) instanceof LispVector keys)
                key = aref(lisp, keys, 0);
            if (key == NIL) continue;
            commands.put(key, car(choice));
            menu.add("[" + keyDescription(lisp, list(key)) + "] " + cadr(choice));
        }
        for (; ; ) {
            Object key = readOneKey(menu.toString());
            Object command = commands.getOrDefault(
                    key, lisp.isTrue(WHOLE_MAP) ? lookupKey(lisp, lisp.value(MAP), vector(lisp, key)) : NIL);
            if (commandp(lisp, command)) return command;
        }
    }

    private Object readOneKey(String prompt) {
        Object key = readKey(lisp, prompt);
        if (key.equals(7L) || key.equals(27L)) throw LispError.quit();
        return key;
    }

    /** Read a key of `project-prefix-map', and have its command show its buffer in another window. */
    @Command(keys = "C-x 4 p")
    void projectOtherWindowCommand() {
        elsewhere(
                WINDOW_MAP,
                list(
                        list(
                                lisp.intern("display-buffer-pop-up-window"),
                                lisp.intern("display-buffer-use-some-window")),
                        cons(lisp.intern("inhibit-same-window"), T)));
    }

    /** Read a key of `project-prefix-map', and have its command show its buffer in another frame. */
    @Command(keys = "C-x 5 p")
    void projectOtherFrameCommand() {
        elsewhere(FRAME_MAP, list(list(lisp.intern("display-buffer-pop-up-frame"))));
    }

    /** Read a key of `project-prefix-map', and have its command show its buffer in a new tab. */
    @Command(keys = "tab-prefix-map: p")
    void projectOtherTabCommand() {
        elsewhere(MAP, list(list(lisp.intern("display-buffer-in-new-tab"))));
    }

    private void elsewhere(String map, Object action) {
        Object key = vector(lisp, readOneKey("Project command: "));
        Object command = lookupKey(lisp, makeComposedKeymap(lisp, lisp.value(map), lisp.value(MAP)), key);
        if (!commandp(lisp, command)) throw LispError.userError(keyDescription(lisp, key) + " is no project command");
        try (Restore obeying = lisp.bind("switch-to-buffer-obey-display-actions", T);
                Restore overriding = lisp.bind("display-buffer-overriding-action", action)) {
            callInteractively(lisp, command);
        }
    }

    /** Run `shell-command' in the project's root. */
    @Command(keys = KEY + "!")
    void projectShellCommand() {
        inRoot(lisp.intern("shell-command"));
    }

    /** Run `async-shell-command' in the project's root. */
    @Command(keys = KEY + "&")
    void projectAsyncShellCommand() {
        inRoot(lisp.intern("async-shell-command"));
    }

    /** Ask for a command by name, and run it in the project's root. */
    @Command(keys = KEY + "x")
    void projectExecuteExtendedCommand() {
        inRoot(lisp.intern("execute-extended-command"));
    }

    /** Call COMMAND interactively, with the project's root as `default-directory'. */
    @Defun("project--call-in-root")
    Object inRoot(Object command) {
        try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, projects.rootOf(projectCurrent(lisp, true)))) {
            return callInteractively(lisp, command);
        }
    }

    /** Return the name for the project's buffer of the kind MODE, such as "*stipple-shell*". */
    @Defun
    String projectPrefixedBufferName(String mode) {
        return "*" + projectName(lisp, projectCurrent(lisp, true)) + "-" + mode.toLowerCase(Locale.ROOT) + "*";
    }
}
