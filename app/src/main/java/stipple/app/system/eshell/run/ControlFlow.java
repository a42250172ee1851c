package stipple.app.system.eshell.run;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import stipple.app.system.eshell.syntax.Script;
import stipple.app.system.eshell.syntax.Word;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Loops and conditionals. Their bodies run in the shell itself, not in a subshell. */
final class ControlFlow {
    private final Lisp lisp;
    private final ShellJobs jobs;
    private final WordExpansion expansion;
    private final Lazy<LineRunner> interpreter;

    ControlFlow(Lisp lisp, ShellJobs jobs, WordExpansion expansion, Lazy<LineRunner> interpreter) {
        this.lisp = lisp;
        this.jobs = jobs;
        this.expansion = expansion;
        this.interpreter = interpreter;
    }

    void run(CallContext context, List<Word> words, IntConsumer next) {
        String keyword = words.get(0).bare();
        int count = words.size();
        switch (keyword) {
            case "for" -> {
                if (count < 4
                        || words.get(1).bare().isEmpty()
                        || !words.get(2).bare().equals("in"))
                    throw LispError.error("Usage: for VARIABLE in WORDS... { COMMANDS }");
                expansion.expand(context, words.subList(3, count - 1), arguments -> {
                    List<Object> items = new ArrayList<>();
                    for (Argument argument : arguments) items.addAll(toList(Argument.asList(exact(argument))));
                    forEach(context, words.get(1).bare(), items.iterator(), words.get(count - 1), 0, next);
                });
            }
            case "while", "until" -> {
                if (count != 3) throw LispError.error("Usage: " + keyword + " CONDITION { COMMANDS }");
                repeat(context, words.get(1), keyword.equals("while"), words.get(2), next);
            }
            default -> {
                if (count < 3)
                    throw LispError.error("Usage: " + keyword + " CONDITION { COMMANDS } [else] { COMMANDS }");
                List<Word> otherwise =
                        words.subList(count > 3 && words.get(3).bare().equals("else") ? 4 : 3, count);
                test(context, words.get(1), holds -> {
                    if (holds == keyword.equals("if")) body(context, words.get(2), next);
                    else if (otherwise.isEmpty()) next.accept(0);
                    else if (otherwise.size() == 1) body(context, otherwise.get(0), next);
                    else if (otherwise.get(0).bare().matches("if|unless")) run(context, otherwise, next);
                    else throw LispError.error(keyword + ": too many words");
                });
            }
        }
    }

    /** A number, unless that would change how it is written, as it would 01. */
    private Object exact(Argument argument) {
        Object value = argument.forLisp(lisp);
        return !argument.numeric() || Argument.shown(lisp, value).contentEquals(toLispString(argument.value()))
                ? value
                : argument.value();
    }

    private void forEach(
            CallContext context, String variable, Iterator<Object> items, Word body, int status, IntConsumer next) {
        jobs.thenAfterKeys(context, () -> {
            if (!items.hasNext()) next.accept(status);
            else
                body(
                        context.with(variable, items.next()),
                        body,
                        latest -> forEach(context, variable, items, body, latest, next));
        });
    }

    private void repeat(CallContext context, Word condition, boolean wanted, Word body, IntConsumer next) {
        jobs.thenAfterKeys(
                context,
                () -> test(context, condition, holds -> {
                    if (holds == wanted) body(context, body, status -> repeat(context, condition, wanted, body, next));
                    else next.accept(0);
                }));
    }

    /** Commands hold if they succeed, and anything else if it is not nil. */
    private void test(CallContext context, Word condition, Consumer<Boolean> next) {
        if (condition.sole() instanceof Word.Block block) {
            Sink textOnly = new Sink() {
                @Override
                public void write(LispString text) {
                    context.out.write(text);
                }

                @Override
                public void accept(Lisp caller, Object value) {}
            };
            interpreter
                    .get()
                    .run(
                            context.writingTo(textOnly, context.err),
                            block.script(),
                            status -> jobs.then(context, () -> next.accept(status == 0)));
        } else
            expansion.expand(
                    context,
                    List.of(condition),
                    values -> next.accept(!values.isEmpty() && values.get(0).value() != NIL));
    }

    private void body(CallContext context, Word body, IntConsumer next) {
        if (body.sole() instanceof Word.Block block) interpreter.get().run(context, block.script(), next);
        else if (body.sole() instanceof Word.Form || body.bare().equals("{}"))
            interpreter
                    .get()
                    .pipeline(
                            context,
                            List.of(new Script.Call(body.bare().isEmpty() ? List.of(body) : List.of(), List.of())),
                            next);
        else throw LispError.error("The body of a loop or conditional must be in braces");
    }
}
