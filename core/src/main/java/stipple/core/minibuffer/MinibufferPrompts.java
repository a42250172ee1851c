package stipple.core.minibuffer;

import static stipple.core.lisp.value.Values.NIL;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Asks in the minibuffer, through the symbols of the Lisp functions, so that their advice applies. */
@Adapter
final class MinibufferPrompts implements Prompts {
    private final Lisp lisp;

    MinibufferPrompts(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public Object addToHistory(Symbol variable, Object element, Object limit, boolean keepAll) {
        return MinibufferHistory_Calls.addToHistory(lisp, variable, element, limit, keepAll);
    }

    @Override
    public Object completingRead(Object prompt, Object table, Object... options) {
        return CompletingRead_Calls.completingRead(
                lisp, prompt, table, at(options, 0), at(options, 1), at(options, 2), at(options, 3), at(options, 4));
    }

    @Override
    public Object evalMinibuffer(Object prompt) {
        return TextReading_Calls.evalMinibuffer(lisp, prompt);
    }

    @Override
    public long minibufferDepth() {
        return Minibuffers_Calls.minibufferDepth(lisp);
    }

    @Override
    public @Nullable LispString minibufferPrompt() {
        return Minibuffers_Calls.minibufferPrompt(lisp);
    }

    @Override
    public boolean minibufferp() {
        return Minibuffers_Calls.minibufferp(lisp);
    }

    @Override
    public Object readBuffer(String prompt, Object... options) {
        return NameReading_Calls.readBuffer(lisp, prompt, at(options, 0), at(options, 1), at(options, 2));
    }

    @Override
    public Object readCommand(Object prompt) {
        return NameReading_Calls.readCommand(lisp, prompt);
    }

    @Override
    public Object readDirectoryName(Object prompt, Object directory, Object defaults, Object mustMatch) {
        return NameReading_Calls.readDirectoryName(lisp, prompt, directory, defaults, mustMatch);
    }

    @Override
    public Object readFileName(Object prompt, Object... options) {
        return NameReading_Calls.readFileName(
                lisp, prompt, at(options, 0), at(options, 1), at(options, 2), at(options, 3), at(options, 4));
    }

    @Override
    public Object readMinibuffer(Object prompt) {
        return TextReading_Calls.readMinibuffer(lisp, prompt);
    }

    @Override
    public Object readNumber(String prompt) {
        return TextReading_Calls.readNumber(lisp, prompt);
    }

    @Override
    public Object readString(Object prompt) {
        return TextReading_Calls.readString(lisp, prompt);
    }

    @Override
    public Object readVariable(Object prompt) {
        return NameReading_Calls.readVariable(lisp, prompt);
    }

    @Override
    public boolean yOrNP(String prompt) {
        return ShortQuestions_Calls.yOrNP(lisp, prompt);
    }

    @Override
    public boolean yesOrNoP(String prompt) {
        return ShortQuestions_Calls.yesOrNoP(lisp, prompt);
    }

    private static Object at(Object[] options, int index) {
        return index < options.length ? options[index] : NIL;
    }
}
