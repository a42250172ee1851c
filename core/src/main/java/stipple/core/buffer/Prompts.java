package stipple.core.buffer;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** The port through which the layers below the minibuffer ask the user. Each method is the Lisp function of its name,
 * whose optional arguments come in its order. */
public interface Prompts {
    Object addToHistory(Symbol variable, Object element, Object limit, boolean keepAll);

    Object completingRead(Object prompt, Object table, Object... options);

    Object evalMinibuffer(Object prompt);

    long minibufferDepth();

    @Nullable
    LispString minibufferPrompt();

    boolean minibufferp();

    Object readBuffer(String prompt, Object... options);

    Object readCommand(Object prompt);

    Object readDirectoryName(Object prompt, Object directory, Object defaults, Object mustMatch);

    Object readFileName(Object prompt, Object... options);

    Object readMinibuffer(Object prompt);

    Object readNumber(String prompt);

    Object readString(Object prompt);

    Object readVariable(Object prompt);

    boolean yOrNP(String prompt);

    boolean yesOrNoP(String prompt);
}
