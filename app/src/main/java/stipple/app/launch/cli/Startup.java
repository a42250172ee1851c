package stipple.app.launch.cli;

import static stipple.app.develop.vc.Repositories_Calls.vcRefreshAll;
import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.file.recovery.AutoSaves_Calls.internalProtectBuffers;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveBuffersKillEmacs;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.defvaralias;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listed;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.loop.Messages_Calls.currentMessage;
import static stipple.core.window.FrameFunctions_Calls.frameWidth;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.system.packages.InstalledPackages;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.library.Loader;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.EventQueue;
import stipple.core.os.BackEnds;
import stipple.core.os.FileSystem;

/** What an editor does between being made and taking its first key: its identity, the init file and the arguments. */
final class Startup {
    static final String VERSION = "0.1.0";

    /** The version of Stipple. */
    @Defvar("\"" + VERSION + "\"")
    static final String STIPPLE_VERSION = "stipple-version";
    /** The version of GNU Emacs whose behaviour Stipple follows. */
    @Defvar("\"28.2\"")
    static final String EMACS_VERSION = "emacs-version";
    /** The major number of `emacs-version'. */
    @Defvar("28")
    static final String EMACS_MAJOR_VERSION = "emacs-major-version";
    /** The minor number of `emacs-version'. */
    @Defvar("2")
    static final String EMACS_MINOR_VERSION = "emacs-minor-version";
    /** When the init file had been loaded; nil until then. */
    @Defvar
    static final String AFTER_INIT_TIME = "after-init-time";
    /** Functions called last at start-up, after `emacs-startup-hook'. */
    @Defvar
    static final String WINDOW_SETUP_HOOK = "window-setup-hook";
    /** The program's name and its arguments, without start-up options such as --batch and -Q. */
    @Defvar
    static final String COMMAND_LINE_ARGS = "command-line-args";
    /** The program's name. */
    @Defvar("\"stipple\"")
    static final String INVOCATION_NAME = "invocation-name";
    /** The directory that file names on the command line start from. */
    @Defvar
    static final String START_DIRECTORY = "command-line-default-directory";
    /** The init file, whether or not it exists; nil if none was to be loaded. */
    @Defvar
    static final String USER_INIT_FILE = "user-init-file";
    /** Functions run after the init file is loaded. */
    @Defvar
    static final String AFTER_INIT_HOOK = "after-init-hook";
    /** Functions run after the command line has been dealt with. */
    @Defvar
    static final String STARTUP_HOOK = "emacs-startup-hook";
    /** Accepted for compatibility; there is no splash screen. */
    @Defvar("t")
    static final String INHIBIT_STARTUP_SCREEN = "inhibit-startup-screen";
    /** The major mode of *scratch*. */
    @Defvar("lisp-interaction-mode")
    static final String INITIAL_MAJOR_MODE = "initial-major-mode";

    private static final String FIND_FILE_HOOK = "find-file-hook";
    private static final String VC_REFRESH = "vc-refresh-state";

    private final Lisp lisp;
    private final Buffers buffers;
    private final EventQueue eventQueue;
    private final Actions actions;
    private final Lazy<InitFiles> initFiles;
    private final Lazy<BackEnds> backEnds;

    Startup(
            Lisp lisp,
            Buffers buffers,
            EventQueue eventQueue,
            Actions actions,
            Lazy<InitFiles> initFiles,
            Lazy<BackEnds> backEnds) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.eventQueue = eventQueue;
        this.actions = actions;
        this.initFiles = initFiles;
        this.backEnds = backEnds;
    }

    /** The text that *scratch* starts with, or nil. */
    @Defvar
    static String initialScratchMessage() {
        return Greeting.SCRATCH;
    }

    /** Non-nil in batch, where there is no terminal. */
    @Defvar
    boolean noninteractive() {
        return lisp.host().batch();
    }

    /** The directory of the program that starts this editor. */
    @Defvar
    static @Nullable String invocationDirectory() {
        String home = System.getProperty("stipple.home");
        return home == null ? null : home + "/bin/";
    }

    /** The kind of operating system: `gnu/linux', `darwin' or `berkeley-unix'. */
    @Defvar
    Symbol systemType() {
        String name = System.getProperty("os.name");
        return lisp.intern(
                name.startsWith("Linux") ? "gnu/linux" : name.startsWith("Mac") ? "darwin" : "berkeley-unix");
    }

    /** Show the version of Stipple, and return it. With HERE, the prefix argument, insert it at point instead. */
    @Command(
            name = {"emacs-version", "stipple-version"},
            value = "P\np")
    @Nullable
    String emacsVersion(@Opt boolean here, boolean interactive) {
        String version = "Stipple " + VERSION + ", after GNU Emacs " + lisp.textValue(EMACS_VERSION);
        if (here) insert(lisp, version);
        else if (interactive) lisp.message(version);
        return here ? null : version;
    }

    void noteArguments(Invocation invocation) {
        lisp.set(COMMAND_LINE_ARGS, cons(lisp.value(INVOCATION_NAME), invocation.actions()));
        if (invocation.isBatch()) noteInitDone();
        lisp.set(START_DIRECTORY, lisp.value(Buffers.DEFAULT_DIRECTORY));
        lisp.set(Actions.ARGUMENTS_LEFT, invocation.actions());
        defvaralias(lisp, lisp.intern("argv"), lisp.intern(Actions.ARGUMENTS_LEFT));
        String libraries = lisp.host().environment().get("EMACSLOADPATH");
        if (libraries != null)
            lisp.set(
                    Loader.LOAD_PATH,
                    Stream.of(libraries.split(":"))
                            .filter(directory -> !directory.isEmpty())
                            .toList());
    }

    private void noteInitDone() {
        lisp.set(AFTER_INIT_TIME, cons(System.currentTimeMillis(), 1000));
    }

    /** Starts an editor that is to be used at a terminal. An error is shown, and it starts all the same. */
    void begin(CommandLoop loop, Invocation invocation) {
        internalProtectBuffers(lisp);
        addHook(lisp, lisp.intern(FIND_FILE_HOOK), lisp.intern(VC_REFRESH));
        List<String> failures =
                invocation.has(Option.NO_INIT_FILE) || invocation.isBatch() ? List.of() : configure(invocation);
        loop.runReportingErrors(() -> {
            noteInitDone();
            lisp.runHook(AFTER_INIT_HOOK);
            // With only files to visit, *scratch* can wait until the first of them is on the screen.
            if (invocation.onlyVisitsFiles()) eventQueue.post(this::prepareScratch);
            else prepareScratch();
            postponeVersionControl();
            actions.run(invocation.has(Option.DRAW));
            lisp.runHook(STARTUP_HOOK);
            lisp.runHook(WINDOW_SETUP_HOOK);
        });
        if (!failures.isEmpty()) {
            initFiles.get().report(failures);
        } else if (currentMessage(lisp) == null) {
            lisp.message(Greeting.welcome(columns()));
        }
        if (invocation.has(Option.KILL)) loop.runReportingErrors(() -> saveBuffersKillEmacs(lisp, true));
    }

    /** Repositories are looked for only after the first frame, and not at all if the init file took the hook away. */
    private void postponeVersionControl() {
        Symbol hook = lisp.intern(FIND_FILE_HOOK);
        if (memq(lisp.intern(VC_REFRESH), listed(lisp.value(FIND_FILE_HOOK))) == NIL) return;
        removeHook(lisp, hook, lisp.intern(VC_REFRESH));
        eventQueue.post(() -> {
            addHook(lisp, hook, lisp.intern(VC_REFRESH));
            vcRefreshAll(lisp);
        });
    }

    /** Loads the early init file, the packages and the init file. Returns each failure with its file and line. */
    private List<String> configure(Invocation invocation) {
        Map<String, String> environment = lisp.host().environment();
        String configuration = environment.getOrDefault("XDG_CONFIG_HOME", "");
        String home = environment.getOrDefault("HOME", "");
        if (!configuration.startsWith("/"))
            configuration = (home.startsWith("/") ? home : System.getProperty("user.home")) + "/.config";
        String folder = configuration + "/stipple/";
        if (!folder.startsWith("/")) return List.of();
        lisp.set(USER_INIT_FILE, folder + "init.el");
        FileSystem files = backEnds.get().local().files();
        boolean debug = invocation.has(Option.DEBUG_INIT);
        boolean hasEarly = files.isRegular(folder + "early-init.el");
        boolean hasInit = files.isRegular(folder + "init.el");
        List<String> failures = new ArrayList<>();
        if (hasEarly) initFiles.get().load(folder + "early-init.el", debug, failures);
        if (hasEarly || files.isDirectory(folder + "elpa")) initFiles.get().activatePackages(failures);
        else if (files.isDirectory(InstalledPackages.DEBIAN) || files.isDirectory(InstalledPackages.LOCAL)) {
            if (hasInit || !invocation.onlyVisitsFiles()) initFiles.get().activatePackages(failures);
            else eventQueue.post(() -> initFiles.get().activatePackagesLate());
        }
        if (hasInit) initFiles.get().load(folder + "init.el", debug, failures);
        return failures;
    }

    private int columns() {
        return (int) frameWidth(lisp);
    }

    void prepareScratch() {
        Buffer scratch = buffers.find("*scratch*");
        if (scratch == null) return;
        try (Restore current = buffers.select(scratch)) {
            if (isSymbol(lisp.value(MajorModes.MAJOR_MODE), "fundamental-mode"))
                lisp.funcall(lisp.value(INITIAL_MAJOR_MODE));

            if (lisp.host().batch()
                    || scratch.size() > 0
                    || !(lisp.value("initial-scratch-message") instanceof LispString text)) return;
            if (text.toString().equals(Greeting.SCRATCH)) scratch.insert(Greeting.scratch(columns()));
            else scratch.insert(text);
            scratch.setLocal(UndoRecorder.UNDO_LIST, NIL);
            scratch.contents().setModified(false);
        }
    }
}
