package stipple.app.writing.org.babel;

import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.lisp.library.Features_Calls.require;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import stipple.app.writing.org.base.OrgText;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileSystems;

/** Runs code in Emacs Lisp, a shell or Python, or through a function `org-babel-execute:LANGUAGE'. */
@Feature("ob-shell")
@Provides(also = {"ob-emacs-lisp", "ob-python"})
final class Languages {
    /** Languages, as (NAME . ENABLED). Blocks in emacs-lisp, shell and python run unless they are disabled here. */
    @Defvar("((emacs-lisp . t) (shell . t) (python . t))")
    static final String LOADED = "org-babel-load-languages";

    /** The command that runs Python blocks. A block's :python overrides it. */
    @Defvar("\"python3\"")
    static final String PYTHON = "org-babel-python-command";

    private final Lisp lisp;
    private final Buffers buffers;
    private final BlockData data;
    private final Lazy<Scripts> scripts;
    private final FileNames names;
    private final FileSystems files;

    Languages(Lisp lisp, Buffers buffers, BlockData data, Lazy<Scripts> scripts, FileNames names, FileSystems files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.data = data;
        this.scripts = scripts;
        this.names = names;
        this.files = files;
    }

    /** Set the variable SYMBOL to LANGUAGES, as in `org-babel-load-languages', and load the library ob-NAME of each that is enabled and has one. */
    @Defun
    void orgBabelDoLoadLanguages(Symbol symbol, Object languages) {
        lisp.set(symbol.name(), languages);
        for (Object each : toList(languages))
            if (cdr(each) != NIL
                    && !lisp.succeeds("file-missing", () -> require(lisp, lisp.intern("ob-" + symbolName(car(each))))))
                lisp.message("Source blocks in " + symbolName(car(each)) + " cannot be run");
    }

    private Symbol executor(Block block) {
        return lisp.intern("org-babel-execute:" + block.language());
    }

    /** Refuses a block that cannot be run, before any question about it. */
    void check(Block block) {
        if (block.header().is(":eval", "no", "never") || lisp.isFunction(executor(block))) return;
        String family = block.isLisp() ? "emacs-lisp" : block.isShell() ? "shell" : block.language();
        Object setting = assq(lisp.intern(family), lisp.value(LOADED));
        if (!family.matches("emacs-lisp|shell|python") || (setting != NIL && cdr(setting) == NIL))
            throw LispError.error("No org-babel-execute function for " + block.language() + "!");
        if (!block.isLisp() && block.header().has(":session") && !block.header().is(":session", "none"))
            throw LispError.userError("Sessions are not supported; remove :session to run this block by itself");
    }

    /** The code with its variables, prologue and epilogue. */
    String expanded(Block block, String body, Map<String, Object> variables) {
        List<String> lines = new ArrayList<>();
        if (block.header().has(":prologue")) lines.add(block.header().get(":prologue"));
        if (block.isShell())
            variables.forEach((name, value) -> lines.add(ShellCode.assignment(lisp, block, name, value)));
        if (block.language().equals("python"))
            variables.forEach((name, value) -> lines.add(name + "=" + PythonCode.literal(value)));
        lines.add(
                !block.isLisp() || variables.isEmpty()
                        ? body
                        : variables.entrySet().stream()
                                .map(each -> "(" + each.getKey() + " '" + Printer.print(each.getValue()) + ")")
                                .collect(Collectors.joining("\n      ", "(let (", ")\n" + body + "\n)")));
        if (block.header().has(":epilogue")) lines.add(block.header().get(":epilogue"));
        return String.join("\n", lines);
    }

    Object run(Block block, String body, Map<String, Object> variables, String input) {
        HeaderArguments header = block.header();
        String directory = FileNames.fileNameAsDirectory(names.expand(header.get(":dir")));
        if (header.has(":dir") && header.is(":mkdirp", "yes", "t")) makeDirectory(lisp, directory, true);
        if (header.has(":dir") && !files.isDirectory(directory))
            throw LispError.userError("No such directory: " + directory);
        try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, LispString.of(directory));
                Restore here = buffers.saveExcursion()) {
            String code = expanded(block, body, variables);
            Object value = lisp.isFunction(executor(block))
                    ? lisp.funcall(executor(block), LispString.of(body), parameters(header, variables))
                    : block.isLisp()
                            ? runLisp(header, code)
                            : block.isShell() ? runShell(block, code, input) : runPython(header, code, input);
            return header.results("file") ? filed(block, value, directory) : value;
        }
    }

    /** The header arguments as Lisp has them. */
    Object parameters(HeaderArguments header, Map<String, Object> variables) {
        List<Object> pairs = new ArrayList<>();
        variables.forEach((name, value) -> pairs.add(cons(lisp.intern(":var"), cons(lisp.intern(name), value))));
        header.values()
                .keySet()
                .forEach(key -> pairs.add(
                        cons(lisp.intern(key), header.get(key).isEmpty() ? NIL : data.scalar(header.get(key)))));
        pairs.add(cons(lisp.intern(":results"), LispString.of(String.join(" ", header.resultWords()))));
        pairs.add(cons(lisp.intern(":result-params"), OrgText.values(header.resultWords())));
        pairs.add(cons(lisp.intern(":result-type"), lisp.intern(header.results("output") ? "output" : "value")));
        return listOf(pairs);
    }

    /** Writes the value to the block's :file, unless the block has done so, and returns the file's name. */
    private Object filed(Block block, Object value, String directory) {
        HeaderArguments header = block.header();
        String file = header.has(":file")
                ? header.get(":file")
                : header.has(":file-ext") && !block.name().isEmpty()
                        ? block.name() + "." + header.get(":file-ext")
                        : "";
        if (file.isEmpty()) return value;
        if (header.has(":output-dir")) {
            makeDirectory(lisp, names.expand(files.nameWithin(header.get(":output-dir"), directory)), true);
            file = FileNames.fileNameAsDirectory(header.get(":output-dir")) + file;
        }
        String name = names.expand(files.nameWithin(file, directory));
        String contents = value == NIL ? "" : ShellCode.text(lisp, value, "\t");
        if (!contents.isEmpty() && !header.results("link", "graphics"))
            writeRegion(lisp, LispString.of(contents), NIL, name);
        return LispString.of(header.has(":dir") ? name : file);
    }

    private Object runLisp(HeaderArguments header, String code) {
        String form = "(" + (header.results("output") ? "with-output-to-string " : "progn ") + code + "\n)";
        Object value = lisp.eval(list(
                lisp.intern("eval"),
                list(lisp.intern("quote"), lisp.read(form)),
                bool(header.is(":lexical", "yes", "t"))));
        if (header.results("output")) return header.results("table", "vector") ? data.ofOutput(toText(value)) : value;
        if (header.results("code", "pp"))
            return lisp.eval(list(lisp.intern("pp-to-string"), list(lisp.intern("quote"), value)));
        return header.wantsText()
                ? LispString.of(new Printer(lisp, header.results("scalar", "verbatim")).toText(value))
                : value;
    }

    private Object runShell(Block block, String code, String input) {
        HeaderArguments header = block.header();
        String shell = header.has(":shebang")
                ? header.get(":shebang").replaceFirst("^#!", "")
                : block.language().equals("shell") ? "\"${SHELL:-sh}\"" : block.language();
        boolean wantsStatus = header.results("value");
        Scripts.Ending ending = scripts.get().run(shell, code + "\n", header.get(":cmdline"), input, wantsStatus);
        if (wantsStatus) return ending.status();
        return ending.succeeded() ? output(header, ending) : NIL;
    }

    private Object output(HeaderArguments header, Scripts.Ending ending) {
        return header.wantsText() ? LispString.of(ending.output()) : data.ofOutput(ending.output());
    }

    private Object runPython(HeaderArguments header, String code, String input) {
        String python = header.has(":python") ? header.get(":python") : lisp.textValue(PYTHON);
        String preamble = header.has(":preamble") ? header.get(":preamble") + "\n" : "";
        // As when Python reads a program from its input, modules are looked for in the current directory.
        String start = "import sys; sys.path[0] = ''\n";
        if (header.results("output")) {
            Scripts.Ending ending = scripts.get()
                    .run(
                            python,
                            start + "exec(compile(" + PythonCode.literal(LispString.of(preamble + code))
                                    + ", '<block>', 'exec'))\n",
                            header.get(":cmdline"),
                            input,
                            false);
            return ending.succeeded() ? output(header, ending) : NIL;
        }
        String returning = code + (header.has(":return") ? "\nreturn " + header.get(":return") : "");
        return scripts.get().withFile(file -> {
            String program = preamble
                    + start
                    + PythonCode.returning(returning, scripts.get().localName(file), header);
            String value = scripts.get()
                            .run(python, program, header.get(":cmdline"), input, false)
                            .succeeded()
                    ? scripts.get().read(file)
                    : "";
            return value.isEmpty() ? NIL : lisp.read(value);
        });
    }
}
