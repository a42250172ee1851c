package stipple.core.minibuffer;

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
    public Object completingRead(Object prompt, Object table, Object predicate) {
        return CompletingRead_Calls.completingRead(lisp, prompt, table, predicate);
    }

    @Override
    public Object completingRead(Object prompt, Object table, Object predicate, Object requireMatch) {
        return CompletingRead_Calls.completingRead(lisp, prompt, table, predicate, requireMatch);
    }

    @Override
    public Object completingRead(
            Object prompt,
            Object table,
            Object predicate,
            Object requireMatch,
            Object initial,
            Object history,
            Object defaults) {
        return CompletingRead_Calls.completingRead(
                lisp, prompt, table, predicate, requireMatch, initial, history, defaults);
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
    public Object readBuffer(String prompt, Object defaults) {
        return NameReading_Calls.readBuffer(lisp, prompt, defaults);
    }

    @Override
    public Object readBuffer(String prompt, Object defaults, Object requireMatch) {
        return NameReading_Calls.readBuffer(lisp, prompt, defaults, requireMatch);
    }

    @Override
    public Object readBuffer(String prompt, Object defaults, Object requireMatch, Object predicate) {
        return NameReading_Calls.readBuffer(lisp, prompt, defaults, requireMatch, predicate);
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
    public Object readFileName(Object prompt) {
        return NameReading_Calls.readFileName(lisp, prompt);
    }

    @Override
    public Object readFileName(Object prompt, Object directory) {
        return NameReading_Calls.readFileName(lisp, prompt, directory);
    }

    @Override
    public Object readFileName(Object prompt, Object directory, Object defaults) {
        return NameReading_Calls.readFileName(lisp, prompt, directory, defaults);
    }

    @Override
    public Object readFileName(Object prompt, Object directory, Object defaults, Object mustMatch) {
        return NameReading_Calls.readFileName(lisp, prompt, directory, defaults, mustMatch);
    }

    @Override
    public Object readFileName(Object prompt, Object directory, Object defaults, Object mustMatch, Object initial) {
        return NameReading_Calls.readFileName(lisp, prompt, directory, defaults, mustMatch, initial);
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
}
