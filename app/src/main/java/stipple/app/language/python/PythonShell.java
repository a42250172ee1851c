package stipple.app.language.python;

import static stipple.app.kit.comint.ComintInput_Calls.comintSendString;
import static stipple.app.kit.comint.Comint_Calls.comintCheckProc;
import static stipple.app.kit.comint.Comint_Calls.makeComintInBuffer;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.io.TemporaryFiles_Calls.makeNearbyTempFile;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.lisp.builtin.WordQuoting_Calls.combineAndQuoteStrings;
import static stipple.core.lisp.builtin.WordQuoting_Calls.splitStringAndUnquote;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.compile.CompilationBuffers;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.file.io.Secrets;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Python's own prompt in a buffer, and sending code to it. */
@Feature("python")
final class PythonShell {
    /** The program that `run-python' runs. */
    @Defvar("\"python3\"")
    static final String PROGRAM = "python-shell-interpreter";
    /** The arguments of `python-shell-interpreter'. */
    @Defvar("\"-i\"")
    static final String ARGUMENTS = "python-shell-interpreter-args";
    /** The name of the Python process, and between stars that of its buffer. */
    @Defvar(value = "\"Python\"", safe = "stringp")
    static final String NAME = "python-shell-buffer-name";

    private static final String KEY = "python-mode-map: ";
    /** Runs the code in a file as if it stood in another, and prints the value of a last expression. */
    private static final String RUNNER = """
            import ast, os
            with open(%1$s, encoding="utf-8") as source: code = source.read()
            os.remove(%1$s)
            tree = ast.parse(code, %2$s)
            last = [tree.body.pop()] if tree.body and isinstance(tree.body[-1], ast.Expr) else []
            print()
            exec(compile(tree, %2$s, "exec"), scope)
            exec(compile(ast.Interactive(last), %2$s, "single"), scope)""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final SyntaxContext syntax;
    private final Lazy<CompilationBuffers> compilations;

    PythonShell(Lisp lisp, Buffers buffers, Caret caret, SyntaxContext syntax, Lazy<CompilationBuffers> compilations) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.syntax = syntax;
        this.compilations = compilations;
    }

    /** Talk to Python. RET sends the line, and M-p recalls earlier ones. `next-error' visits the lines of a traceback. */
    @MajorMode(value = "Inferior Python", parent = "comint-mode")
    void inferiorPythonMode() {
        lisp.setLocal("comint-prompt-regexp", "^\\(?:>>>\\|\\.\\.\\.\\|(Pdb)\\) ");
        lisp.setLocal("indent-tabs-mode", NIL);
        compilations.get().enterShellMode();
    }

    private String bufferName() {
        return "*" + lisp.textValue(NAME) + "*";
    }

    /** Start Python with the shell words COMMAND, unless it runs already, and show it. Return the process. A prefix argument asks for COMMAND. */
    @Command(reader = "readCommand", keys = KEY + "C-c C-p")
    Object runPython(@Opt @Nullable String command) {
        List<Object> words =
                toList(Conversions.toLisp(splitStringAndUnquote(lisp, command == null ? usualCommand() : command)));
        if (words.isEmpty()) throw LispError.userError("No program to run");
        Object directory = lisp.value(Buffers.DEFAULT_DIRECTORY);
        Buffer buffer = buffers.getOrCreate(bufferName());
        if (!comintCheckProc(lisp, buffer)) {
            String name = lisp.textValue(NAME);
            try (Restore current = buffers.select(buffer);
                    Restore plain = lisp.bind(
                            "process-environment", cons("PYTHON_BASIC_REPL=1", lisp.value("process-environment")))) {
                lisp.set(Buffers.DEFAULT_DIRECTORY, directory);
                PythonShell_Calls.inferiorPythonMode(lisp);
                makeComintInBuffer(
                        lisp,
                        name,
                        buffer,
                        toText(words.get(0)),
                        null,
                        words.subList(1, words.size()).toArray());
            }
        }
        popToBuffer(lisp, buffer);
        return Conversions.toLisp(getBufferProcess(lisp, buffer));
    }

    private String usualCommand() {
        return combineAndQuoteStrings(lisp, List.of(lisp.value(PROGRAM))) + " " + lisp.textValue(ARGUMENTS);
    }

    List<Object> readCommand() {
        return List.of(lisp.isTrue("current-prefix-arg") ? readString(lisp, "Run Python: ", usualCommand()) : NIL);
    }

    /** Return the Python process, or nil. */
    @Defun
    Object pythonShellGetProcess() {
        Buffer buffer = buffers.find(bufferName());
        return buffer != null && comintCheckProc(lisp, buffer)
                ? Conversions.toLisp(getBufferProcess(lisp, buffer))
                : NIL;
    }

    private Object process() {
        Object process = PythonShell_Calls.pythonShellGetProcess(lisp);
        if (process == NIL) throw LispError.userError("Start a Python process first with M-x run-python or C-c C-p");
        return process;
    }

    /** Go to Python's buffer. */
    @Command(keys = KEY + "C-c C-z")
    void pythonShellSwitchToShell() {
        process();
        popToBuffer(lisp, buffers.find(bufferName()));
    }

    /** Run CODE in Python. */
    @Command(value = "sPython command: ", keys = KEY + "C-c C-s")
    void pythonShellSendString(String code) {
        send(code, "<string>");
    }

    /** Run the text from START to END in Python. It may be indented. With MAIN, `__name__' is "__main__" in it. */
    @Command(value = "r\nP", keys = KEY + "C-c C-r")
    void pythonShellSendRegion(long start, long end, @Opt boolean main) {
        Buffer buffer = caret.buffer();
        long first = caret.skipForward(Math.min(start, end), " \t\n");
        long from = caret.skipBackward(first, " \t") == buffer.lineStart(first) ? buffer.lineStart(first) : first;
        String code = buffer.text(Math.min(from, Math.max(start, end)), Math.max(start, end));
        if (!main) code = code.replaceAll("(?m)^if __name__ *== *([\"'])__main__\\1 *:", "if False:");
        int above = (int) buffer.rope().newlinesBefore(from - 1);
        // The empty lines keep the numbers of a traceback right.
        String placed = from < first ? "if True:" + "\n".repeat(Math.max(1, above)) + code : "\n".repeat(above) + code;
        send(
                placed,
                lisp.isTrue(Buffers.FILE_NAME)
                        ? fileLocalName(lisp, lisp.textValue(Buffers.FILE_NAME)).toString()
                        : "<string>");
    }

    /** Run the buffer in Python. Its part under if __name__ == "__main__" runs only with MAIN, the prefix argument. */
    @Command(value = "P", keys = KEY + "C-c C-c")
    void pythonShellSendBuffer(@Opt boolean main) {
        PythonShell_Calls.pythonShellSendRegion(lisp, caret.pointMin(), caret.pointMax(), main);
    }

    /** Run the outermost definition around point in Python. */
    @Command(keys = KEY + "C-M-x")
    void pythonShellSendDefun() {
        Buffer buffer = caret.buffer();
        long start = caret.lineStart();
        while (start > buffer.begin()
                && (!startsAtMargin(start) || buffer.charAfter(buffer.lineStart(start, -1)) == '@'))
            start = buffer.lineStart(start, -1);
        long end = start;
        while (buffer.charAfter(end) == '@') end = buffer.lineStart(end, 1);
        do end = buffer.lineStart(end, 1);
        while (end < buffer.end() && !startsAtMargin(end));
        PythonShell_Calls.pythonShellSendRegion(lisp, start, end, true);
    }

    private boolean startsAtMargin(long line) {
        ParseState state = syntax.stateAt(line);
        return " \t\n#".indexOf(caret.buffer().charAfter(line)) < 0 && !state.inString() && state.depth() == 0;
    }

    /** Run the active region, or else the statement at point, in Python. */
    @Command(keys = KEY + "C-c C-e")
    void pythonShellSendStatement() {
        Buffer buffer = caret.buffer();
        long start = caret.lineStart();
        long end = buffer.lineStart(start, 1);
        while (start > buffer.begin() && isContinued(start)) start = buffer.lineStart(start, -1);
        while (end < buffer.end() && isContinued(end)) end = buffer.lineStart(end, 1);
        if (useRegionP(lisp))
            PythonShell_Calls.pythonShellSendRegion(lisp, toLong(regionBeginning(lisp)), toLong(regionEnd(lisp)), true);
        else PythonShell_Calls.pythonShellSendRegion(lisp, start, end, true);
    }

    private boolean isContinued(long line) {
        ParseState state = syntax.stateAt(line);
        return state.inString() || state.depth() > 0 || caret.buffer().charBefore(line - 1) == '\\';
    }

    /** Run FILE in Python. */
    @Command(value = "fFile to send: ", keys = KEY + "C-c C-l")
    void pythonShellSendFile(String file) {
        String name =
                literal(fileLocalName(lisp, toText(expandFileName(lisp, file))).toString());
        send("exec(compile(open(" + name + ", 'rb').read(), " + name + ", 'exec'))", "<string>");
    }

    /** The code travels in a file, since a terminal takes neither long lines nor blank ones inside a block. */
    private void send(String code, String origin) {
        Secrets.refuseTemporaryCopy(buffers.current());
        Object process = process();
        try (Restore beside = buffers.select(buffers.resolve(LispString.of(bufferName())));
                Restore coding = lisp.bind("coding-system-for-write", lisp.intern("utf-8-unix"))) {
            String file = toText(makeNearbyTempFile(lisp, "python", false, ".py"));
            writeRegion(lisp, LispString.of(code + "\n"), NIL, file, NIL, lisp.intern("quiet"));
            String runner = RUNNER.formatted(literal(fileLocalName(lisp, file).toString()), literal(origin));
            comintSendString(lisp, process, "exec(" + literal(runner) + ", {'scope': globals()})\n");
        }
    }

    private static String literal(String text) {
        return text.codePoints()
                .mapToObj(c -> c < ' ' || c > '~' || c == '\\' || c == '\''
                        ? (c < 256 ? "\\x%02x" : "\\U%08x").formatted(c)
                        : Character.toString(c))
                .collect(Collectors.joining("", "'", "'"));
    }
}
