package stipple.app.launch.cli;

import static stipple.app.braille.studio.BrailleMode_Calls.brailleMode;
import static stipple.app.develop.html.BufferExport_Calls.htmlfontifyBuffer;
import static stipple.core.buffer.primitives.Columns_Calls.moveToColumn;
import static stipple.core.buffer.primitives.PointMotion_Calls.forwardLine;
import static stipple.core.display.Redisplay_Calls.internalRender;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.io.FileReading_Calls.internalInsertStandardInput;
import static stipple.core.file.io.FileWriting_Calls.internalPrintBuffer;
import static stipple.core.file.locals.AutoModes_Calls.setAutoMode;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.visit.BackgroundLoads_Calls.internalFinishLoading;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.princ;
import static stipple.core.lisp.runtime.Calling_Calls.funcall;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.runHookWithArgsUntilSuccess;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.setDefault;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.commandExecute;
import static stipple.core.loop.CommandCalls_Calls.commandp;
import static stipple.core.loop.ScriptedKeys_Calls.internalRunKeys;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Defvar;
import stipple.core.display.FrameMatrix;
import stipple.core.lisp.library.Loader;
import stipple.core.lisp.library.Loader_Calls;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;
import stipple.core.window.Windows;

/** Runs the files and actions of the command line in order. Lisp may take arguments from the list as it goes. */
final class Actions {
    /** The command-line arguments that have not been dealt with yet. */
    @Defvar
    static final String ARGUMENTS_LEFT = "command-line-args-left";
    /** Options of your own, each as (NAME . FUNCTION). FUNCTION gets the option. */
    @Defvar
    static final String SWITCH_ALIST = "command-switch-alist";

    /** Functions that may take an argument, found in `argi', by returning non-nil. Otherwise it is an option or a file. */
    @Defvar
    static final String ARGUMENT_FUNCTIONS = "command-line-functions";
    /** The argument that `command-line-functions' are offered. */
    @Defvar
    static final String OFFERED_ARGUMENT = "argi";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Lazy<Windows> windows;
    private final Lazy<FileSystems> files;
    private final List<Buffer> visited = new ArrayList<>();
    private int directoriesAdded;
    private long line;
    private long column;
    private boolean draws;
    private @Nullable Consumer<Object> values;

    Actions(Lisp lisp, Buffers buffers, Lazy<Windows> windows, Lazy<FileSystems> files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.files = files;
    }

    void run(boolean drawing) {
        draws = drawing;
        boolean onlyFiles = false;
        while (lisp.value(ARGUMENTS_LEFT) != NIL) {
            String argument = next();
            if (onlyFiles) visitPlace(argument);
            else if (argument.equals("--")) onlyFiles = true;
            else if (argument.startsWith("-") && !argument.equals("-")) runOption(argument);
            else if (!readPosition(argument) && !isTakenByLisp(argument)) visitPlace(argument);
        }
        if (draws && visited.isEmpty()) brailleMode(lisp, 1);
        if (visited.size() > 1
                && !lisp.host().batch()
                && visited.get(visited.size() - 2).isLive()) displayBuffer(lisp, visited.get(visited.size() - 2));
    }

    /** Has the value of each --eval handed over. */
    void reportValuesTo(Consumer<Object> receiver) {
        values = receiver;
    }

    List<Buffer> visited() {
        return visited;
    }

    private String next() {
        Object left = lisp.value(ARGUMENTS_LEFT);
        lisp.set(ARGUMENTS_LEFT, cdr(left));
        return toText(car(left));
    }

    private boolean isTakenByLisp(String argument) {
        if (!lisp.isTrue(ARGUMENT_FUNCTIONS)) return false;
        try (Restore offered = lisp.bind(OFFERED_ARGUMENT, argument)) {
            return runHookWithArgsUntilSuccess(lisp, lisp.intern(ARGUMENT_FUNCTIONS)) != NIL;
        }
    }

    private void runOption(String argument) {
        if (lisp.isTrue(SWITCH_ALIST) && assoc(lisp, argument, lisp.value(SWITCH_ALIST)) instanceof Cons own) {
            lisp.funcall(own.cdr, argument);
            return;
        }
        Option option = Option.find(argument);
        if (option == null && isTakenByLisp(argument)) return;
        if (option == null) throw LispError.error(Usage.unknownOption(argument));
        String value = Option.attachedValue(argument);
        checkValue(option, argument, lisp.value(ARGUMENTS_LEFT) != NIL);
        run(option, value != null ? value : option.takesValue() ? next() : "");
    }

    static void checkValue(Option option, String argument, boolean moreFollow) {
        boolean attached = Option.attachedValue(argument) != null;
        if (attached && !option.takesValue())
            throw LispError.error("Option ‘" + option.names()[0] + "’ takes no argument");
        if (!attached && option.takesValue() && !moreFollow)
            throw LispError.error("Option ‘" + argument + "’ requires an argument");
    }

    void run(Option option, String value) {
        if (option != Option.FILE) finishLoading();
        switch (option) {
            case EVAL -> {
                Object result = lisp.eval(readWhole(value));
                if (values != null) values.accept(result);
            }
            case FUNCALL -> {
                if (commandp(lisp, lisp.intern(value))) commandExecute(lisp, lisp.intern(value));
                else funcall(lisp, lisp.intern(value));
            }
            case LOAD -> load(value);
            case SCRIPT -> Loader_Calls.load(lisp, expand(value), false, true, true);
            case DIRECTORY -> addToLoadPath(value);
            case FILE -> visit(value);
            case INSERT -> insertFileContents(lisp, expand(value));
            case KEYS -> runKeys(value);
            case PRINT -> print(buffers.current());
            case DUMP_SCREEN -> dumpScreen(value);
            case HTML -> printAsHtml(value);
            case FILES_FROM -> throw LispError.error("--files-from needs --in-place, --diff or --check");
            default -> throw LispError.error("Option ‘" + option.names()[0] + "’ must come before --script");
        }
    }

    private Object readWhole(String text) {
        LispString source = LispString.of(text);
        LispReader reader = new LispReader(lisp, source, 0, source.size());
        Object form = reader.read();
        long end = reader.position();
        if (reader.skipToForm())
            lisp.message(
                    "Ignoring what follows the first form of --eval:" + source.substring((int) end, source.length()));
        return form;
    }

    private void load(String library) {
        String file = expand(library);
        Loader_Calls.load(lisp, isFile(file) || isFile(file + ".el") ? file : library, false, true);
    }

    private boolean isFile(String name) {
        return files.get().isRegular(name);
    }

    /** As in Emacs, a leading colon puts the directory last. */
    private void addToLoadPath(String directory) {
        List<Object> path = toList(lisp.value(Loader.LOAD_PATH));
        if (directory.startsWith(":")) path.add(expand(directory.substring(1)));
        else path.add(Math.min(directoriesAdded++, path.size()), expand(directory));
        lisp.set(Loader.LOAD_PATH, path);
    }

    /** Keys mean what they would at the terminal, where the region is transient. */
    private void runKeys(String keys) {
        switchToBuffer(lisp, buffers.current());
        setDefault(lisp, lisp.intern("transient-mark-mode"), T);
        Object left = lisp.value(ARGUMENTS_LEFT);
        boolean dumps = left != NIL && Option.find(toText(car(left))) == Option.DUMP_SCREEN;
        // A prompt that the keys end in is there to be seen, and is then left unanswered.
        internalRunKeys(
                lisp, kbd(lisp, keys), dumps ? JavaFunction.running("dump-screen", () -> runOption(next())) : NIL);
    }

    private void printAsHtml(String file) {
        if (!file.equals("-") && !files.get().exists(expand(file)))
            throw LispError.signal("file-missing", "Opening input file", "No such file or directory", expand(file));
        visit(file);
        print(buffers.resolve(htmlfontifyBuffer(lisp)));
    }

    /** At a terminal the buffer is printed when the editor exits, so that a pipe gets the edited text. */
    private void print(Buffer buffer) {
        Runnable printing = () -> {
            try (Restore current = buffers.select(buffer)) {
                internalPrintBuffer(lisp);
            }
        };
        if (lisp.host().batch()) printing.run();
        else addHook(lisp, lisp.intern("kill-emacs-hook"), JavaFunction.running("print", printing));
    }

    private void dumpScreen(String size) {
        if (!size.matches("[0-9]{1,4}x[0-9]{1,4}"))
            throw LispError.error("--dump-screen needs a size such as 80x24, not ‘" + size + "’");
        int[] sides = Stream.of(size.split("x")).mapToInt(Integer::parseInt).toArray();
        if (Math.min(sides[0], sides[1]) < 2) throw LispError.error("--dump-screen needs a size of at least 2x2");
        windows.get().resize(sides[0], sides[1]);
        FrameMatrix frame = (FrameMatrix) internalRender(lisp);
        for (int row = 0; row < frame.rows(); row++) princ(lisp, frame.rowText(row) + "\n", T);
    }

    /** A huge file may still be loading, and what follows needs all of it. */
    private void finishLoading() {
        if (!lisp.host().batch() && !visited.isEmpty()) internalFinishLoading(lisp);
    }

    private boolean readPosition(String argument) {
        if (!argument.startsWith("+") || !argument.matches("\\+[0-9]{1,18}(:[0-9]{1,18})?")) return false;
        String[] parts = argument.substring(1).split(":");
        line = Long.parseLong(parts[0]);
        column = parts.length > 1 ? Long.parseLong(parts[1]) : 0;
        return true;
    }

    private void visitPlace(String argument) {
        FilePlace place = argument.indexOf(':') < 0
                ? null
                : FilePlace.of(argument, name -> files.get().isTaken(expandFileName(lisp, expand(name))));
        if (place != null) {
            line = place.line();
            column = place.column();
        }
        visit(place == null ? argument : place.file());
    }

    private void visit(String file) {
        if (file.equals("-")) {
            switchToBuffer(lisp, buffers.generate("*stdin*"));
            internalInsertStandardInput(lisp);
            buffers.current().setPoint(1);
            buffers.current().setLocal(UndoRecorder.UNDO_LIST, NIL);
            buffers.current().contents().setModified(false);
            setAutoMode(lisp);
        } else {
            try (Restore background =
                    lisp.bind("internal--load-in-background", !lisp.host().batch())) {
                findFile(lisp, expand(file));
            }
        }
        visited.add(buffers.current());
        if (line > 0) {
            finishLoading();
            buffers.current().setPoint(1);
            forwardLine(lisp, line - 1);
        }
        if (column > 0) moveToColumn(lisp, column - 1);
        line = 0;
        column = 0;
        if (draws) brailleMode(lisp, 1);
    }

    private String expand(String file) {
        return file.startsWith("/") ? file : expandFileName(lisp, file, lisp.value(Startup.START_DIRECTORY));
    }

    /** Another, for a command line of its own. */
    Actions fresh() {
        return new Actions(lisp, buffers, windows, files);
    }
}
