package stipple.app.launch.cli;

import org.jspecify.annotations.Nullable;

/** The command line's options. A name with two dashes may be written with one, or cut short while it stays unique. */
enum Option {
    BATCH(Stage.STARTUP, "", "Run without a terminal or an init file, and exit after the last action.", "--batch"),
    SCRIPT(Stage.ACTION, "FILE", "Load FILE in batch. It finds the later arguments in argv.", "--script"),
    EVAL(Stage.ACTION, "FORM", "Evaluate the Lisp FORM.", "--eval", "--execute"),
    FUNCALL(Stage.ACTION, "FUNCTION", "Call FUNCTION; a command is called interactively.", "-f", "--funcall"),
    LOAD(Stage.ACTION, "FILE", "Load the Lisp FILE.", "-l", "--load"),
    DIRECTORY(Stage.ACTION, "DIR", "Add DIR to the front of load-path.", "-L", "--directory"),
    FILE(Stage.ACTION, "FILE", "Visit FILE.", "--file", "--visit", "--find-file"),
    INSERT(Stage.ACTION, "FILE", "Insert FILE into the current buffer.", "--insert"),
    KEYS(Stage.ACTION, "KEYS", "Run KEYS, written as in \"C-x h M-q\".", "--keys"),
    PRINT(Stage.ACTION, "", "Write the current buffer to standard output.", "--print"),
    DUMP_SCREEN(Stage.ACTION, "WxH", "Print the screen, at this size, as text. Implies --batch.", "--dump-screen"),
    HTML(Stage.ACTION, "FILE", "Print FILE as a highlighted web page. Implies --batch.", "--html"),
    IN_PLACE(
            Stage.OWN,
            "",
            "Run the actions in each FILE, and save those that change. A FILE in which they fail is left alone. --in-place=SUFFIX keeps backups. Implies --batch.",
            "--in-place"),
    DIFF(Stage.OWN, "", "As --in-place, but write nothing and print a unified diff.", "--diff"),
    CHECK(
            Stage.OWN,
            "",
            "As --in-place, but write nothing; list the files that would change, and then exit with 1.",
            "--check"),
    FILES_FROM(
            Stage.ACTION,
            "FILE",
            "Edit the files that FILE names, one a line or separated by NULs; - is standard input.",
            "--files-from"),
    BACKUP(Stage.OWN, "", "With --in-place, keep the old contents of a changed FILE as FILE~.", "--backup"),
    KILL(Stage.STARTUP, "", "Exit after the last action.", "--kill"),
    CHDIR(Stage.STARTUP, "DIR", "Start in DIR.", "--chdir"),
    NO_INIT_FILE(Stage.STARTUP, "", "Do not load the init file.", "-q", "-Q", "--quick", "--no-init-file"),
    DEBUG_INIT(Stage.STARTUP, "", "Show a backtrace for an error in the init file.", "--debug-init"),
    IGNORED(
            Stage.STARTUP,
            "",
            "Accepted as Emacs does; no effect.",
            "-nw",
            "--no-window-system",
            "--no-site-file",
            "--no-site-lisp",
            "-nsl",
            "--no-splash"),
    DAEMON(Stage.OWN, "", "Start an editor in the background, for --attach.", "--daemon"),
    FOREGROUND_DAEMON(Stage.OWN, "", "As --daemon, but stay in the foreground.", "--fg-daemon"),
    ATTACH(Stage.OWN, "", "Show the daemon here, starting it if need be. With --eval, print the value.", "--attach"),
    NO_WAIT(Stage.OWN, "", "With --attach, show the files where the editor is, and return at once.", "--no-wait"),
    WINDOW(Stage.OWN, "", "Open a window on the desktop, in place of using the terminal.", "--window"),
    FONT(Stage.OWN, "FONT", "With --window, use FONT, as in \"DejaVu Sans Mono-12\".", "--font"),
    DRAW(Stage.OWN, "", "Turn on braille-mode, to draw with the mouse.", "--draw"),
    PLOT(Stage.OWN, "KIND", "Print a chart of FILE or standard input. See --plot --help.", "--plot"),
    CALC(Stage.OWN, "EXPR", "Print the value of a formula. See --calc --help.", "--calc"),
    SKETCH(Stage.OWN, "FILE", "Draw a curve with the mouse, and save it as numbers. See --sketch --help.", "--sketch"),
    IMAGE(Stage.OWN, "FILE", "Print a picture as braille. See --image --help.", "--image"),
    PLAY(Stage.OWN, "FILE", "Play an animation or a GIF in the shell. See --play --help.", "--play"),
    HELP(Stage.OWN, "", "Show this help and exit.", "--help"),
    VERSION(Stage.OWN, "", "Show the version and exit.", "--version");

    enum Stage {
        /** Takes effect before any action, wherever it stands. */
        STARTUP,
        /** As STARTUP, but after --script it is the script's. */
        OWN,
        /** Runs in its turn. */
        ACTION
    }

    final Stage stage;
    final String valueLabel;
    final String description;
    private final String names;

    Option(Stage stage, String valueLabel, String description, String... names) {
        this.stage = stage;
        this.valueLabel = valueLabel;
        this.description = description;
        this.names = String.join(" ", names);
    }

    String[] names() {
        return names.split(" ");
    }

    boolean takesValue() {
        return !valueLabel.isEmpty();
    }

    boolean isForEditing() {
        return this == IN_PLACE || this == DIFF || this == CHECK || this == FILES_FROM || this == BACKUP;
    }

    /** The value in an argument such as --eval=FORM, or null. */
    static @Nullable String attachedValue(String argument) {
        int equals = argument.indexOf('=');
        return argument.startsWith("--") && equals > 0 ? argument.substring(equals + 1) : null;
    }

    static @Nullable Option find(String argument) {
        if (!argument.startsWith("-") || argument.length() < 2 || argument.equals("--")) return null;
        String name = attachedValue(argument) == null ? argument : argument.substring(0, argument.indexOf('='));
        Option abbreviated = null;
        boolean ambiguous = false;
        for (Option option : values()) {
            for (String known : option.names()) {
                if (known.equals(name) || known.equals("-" + name)) return option;
                if (name.length() > "--x".length() && known.startsWith(name) && option != abbreviated) {
                    // What is short for an option of Emacs, such as --ba or --ch, stays so.
                    if (abbreviated != null && option.isForEditing() && !abbreviated.isForEditing()) continue;
                    if (abbreviated == IGNORED && option == NO_WAIT) continue;
                    ambiguous |= abbreviated != null && abbreviated.isForEditing() == option.isForEditing();
                    abbreviated = option;
                }
            }
        }
        return ambiguous ? null : abbreviated;
    }
}
