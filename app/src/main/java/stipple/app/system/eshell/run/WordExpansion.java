package stipple.app.system.eshell.run;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.builtin.ListFunctions_Calls.append;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.process.Processes_Calls.getProcess;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import stipple.app.system.eshell.syntax.Script;
import stipple.app.system.eshell.syntax.Word;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileSystems;

/** Turns words into arguments. A word may run commands, so each result is handed on, in a step of the same context. */
@Feature("eshell")
final class WordExpansion {
    /** Non-nil makes a pattern that matches no file an error. Otherwise it stands for itself. */
    @Defvar
    static final String MUST_MATCH = "eshell-error-if-no-glob";

    private final Lisp lisp;
    private final ShellJobs jobs;
    private final GlobMatching globs;
    private final ShellVariables variables;
    private final Redirections redirections;
    private final FileSystems files;
    private final Lazy<LineRunner> interpreter;

    WordExpansion(
            Lisp lisp,
            ShellJobs jobs,
            GlobMatching globs,
            ShellVariables variables,
            Redirections redirections,
            FileSystems files,
            Lazy<LineRunner> interpreter) {
        this.lisp = lisp;
        this.jobs = jobs;
        this.globs = globs;
        this.variables = variables;
        this.redirections = redirections;
        this.files = files;
        this.interpreter = interpreter;
    }

    /** Gives each item to {@code work} when the one before has had its result. */
    <I, R> void each(CallContext context, List<I> items, BiConsumer<I, Consumer<R>> work, Consumer<List<R>> next) {
        collect(context, items, work, new ArrayList<>(), next);
    }

    private <I, R> void collect(
            CallContext context,
            List<I> items,
            BiConsumer<I, Consumer<R>> work,
            List<R> results,
            Consumer<List<R>> next) {
        jobs.then(context, () -> {
            if (results.size() == items.size()) next.accept(results);
            else
                work.accept(items.get(results.size()), result -> {
                    results.add(result);
                    collect(context, items, work, results, next);
                });
        });
    }

    void expand(CallContext context, List<Word> words, Consumer<List<Argument>> next) {
        this.<Word, List<Argument>>each(
                context,
                words,
                (word, done) -> expand(context, word, true, done),
                groups -> next.accept(groups.stream().flatMap(List::stream).toList()));
    }

    void expand(CallContext context, Word word, boolean wild, Consumer<List<Argument>> next) {
        this.<Word.Part, Object>each(context, word.parts(), (part, done) -> evaluate(context, part, done), values -> {
            Argument argument = combine(word, values, wild);
            for (String text : word.modifiers())
                argument = new Argument(new Qualifiers(lisp, files, text, argument.value()).apply(), false);
            boolean spliced =
                    word.parts().size() == 1 && word.parts().get(0) instanceof Word.Substitution only && only.spliced();
            next.accept(
                    spliced
                            ? toList(Argument.asList(argument.value())).stream()
                                    .map(item -> new Argument(item, false))
                                    .toList()
                            : List.of(argument));
        });
    }

    private Argument combine(Word word, List<Object> values, boolean wild) {
        if (values.size() == 1 && !(word.parts().get(0) instanceof Word.Literal))
            return new Argument(values.get(0), false);
        List<String> pieces = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        StringBuilder pattern = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < values.size(); i++) {
            Word.Part part = word.parts().get(i);
            boolean inQuotes = (part instanceof Word.Literal literal && literal.quoted())
                    || (part instanceof Word.Substitution substitution && substitution.quoted());
            quoted |= inQuotes;
            if (part instanceof Word.Literal literal && !inQuotes) {
                String typed = literal.text();
                String home = i == 0 && typed.startsWith("~") ? typed.split("/", 2)[0] : "";
                String expanded = home.isEmpty() ? "" : home(home);
                text.append(expanded).append(typed, home.length(), typed.length());
                pattern.append(GlobMatching.quote(expanded)).append(typed, home.length(), typed.length());
                continue;
            }
            List<String> items = inQuotes
                    ? List.of(Argument.shown(lisp, values.get(i)).toString())
                    : Argument.words(lisp, values.get(i));
            for (int item = 0; item < items.size(); item++) {
                if (item > 0) {
                    pieces.add(text.toString());
                    text.setLength(0);
                }
                text.append(items.get(item));
                pattern.append(GlobMatching.quote(items.get(item)));
            }
        }
        pieces.add(text.toString());
        if (pieces.size() > 1) return new Argument(listOf(pieces), false);
        if (wild && GlobMatching.isWild(pattern.toString())) {
            List<String> found = globs.matches(pattern.toString());
            if (!found.isEmpty()) return new Argument(listOf(found), false);
            if (lisp.isTrue(MUST_MATCH)) throw LispError.error("No matches found: " + text);
        }
        return new Argument(LispString.of(text.toString()), !quoted);
    }

    private String home(String tilde) {
        String expanded = expandFileName(lisp, tilde, "/");
        return expanded.equals("/" + tilde) ? tilde : expanded;
    }

    private void evaluate(CallContext context, Word.Part part, Consumer<Object> next) {
        if (part instanceof Word.Literal literal) next.accept(LispString.of(literal.text()));
        else if (part instanceof Word.Form form) next.accept(lisp.eval(form.form()));
        else if (part instanceof Word.Variable variable) next.accept(variables.value(context, variable.name()));
        else if (part instanceof Word.BufferName buffer) next.accept(getBufferCreate(lisp, buffer.name()));
        else if (part instanceof Word.ProcessName process) next.accept(process(process.name()));
        else if (part instanceof Word.Block block)
            capture(context, block.script(), output -> next.accept(valueOf(output, false)));
        else if (part instanceof Word.OutputFile file)
            capture(
                    context,
                    file.script(),
                    output -> next.accept(LispString.of(redirections.temporaryFile(context, output.text()))));
        else if (part instanceof Word.Substitution substitution) substitute(context, substitution, next);
    }

    private Object process(String name) {
        Object process = toLisp(getProcess(lisp, name));
        if (process == NIL) throw LispError.error("No such process: " + name);
        return process;
    }

    private void substitute(CallContext context, Word.Substitution substitution, Consumer<Object> next) {
        Consumer<Object> index = whole -> this.<List<Word>, List<Argument>>each(
                context,
                substitution.indices(),
                (words, done) -> this.<Word, List<Argument>>each(
                        context,
                        words,
                        (word, one) -> expand(context, word, false, one),
                        groups -> done.accept(
                                groups.stream().flatMap(List::stream).toList())),
                indices -> {
                    Object value = whole;
                    for (List<Argument> keys : indices)
                        value = variables.select(
                                value,
                                keys.stream().map(key -> key.forLisp(lisp)).toList());
                    next.accept(substitution.counted() ? (Object) (long) length(append(lisp, value, NIL)) : value);
                });
        boolean whole = substitution.indices().isEmpty();
        if (substitution.source() instanceof Word.Block block)
            capture(context, block.script(), output -> index.accept(valueOf(output, substitution.quoted() && whole)));
        else if (substitution.source() instanceof Word.Variable variable && !whole)
            index.accept(variables.indexed(context, variable.name()));
        else evaluate(context, substitution.source(), index);
    }

    private void capture(CallContext context, Script script, Consumer<Capture> next) {
        Capture output = new Capture();
        CallContext inner = jobs.subshell(context).writingTo(output, context.err);
        inner.piped = true;
        interpreter.get().run(inner, script, status -> jobs.then(context, () -> next.accept(output)));
    }

    /** Text loses its last newlines. Outside quotes, several lines become a list, and numbers become numbers. */
    private Object valueOf(Capture output, boolean quoted) {
        if (output.isValue() || output.result() == NIL) return output.result();
        String text = output.text().toString();
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == '\n') end--;
        if (quoted) return LispString.of(text.substring(0, end));
        List<Object> lines = new ArrayList<>();
        for (String line : text.substring(0, end).split("\n", -1)) {
            Object number = Argument.asNumber(lisp, LispString.of(line));
            // A name such as 007 or 1.10 must come out as it went in.
            lines.add(Argument.shown(lisp, number).toString().equals(line) ? number : LispString.of(line));
        }
        return lines.size() == 1 ? lines.get(0) : listOf(lines);
    }
}
