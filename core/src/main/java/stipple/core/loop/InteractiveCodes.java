package stipple.core.loop;

import static stipple.core.buffer.primitives.BufferState_Calls.barfIfBufferReadOnly;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.keymap.KeyNotation_Calls.keyDescription;
import static stipple.core.keymap.KeyNotation_Calls.singleKeyDescription;
import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventReading_Calls.readChar;
import static stipple.core.loop.EventReading_Calls.readKeySequence;
import static stipple.core.loop.EventReading_Calls.readKeySequenceVector;
import static stipple.core.window.WindowFunctions_Calls.windowLiveP;
import static stipple.core.window.WindowHistory_Calls.otherBuffer;
import static stipple.core.window.WindowSelection_Calls.selectWindow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Marks;
import stipple.core.buffer.Prompts;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** The code letters of interactive specifications. */
final class InteractiveCodes {
    private final Lisp lisp;
    private final Buffers buffers;
    private final CommandCalls calls;
    private final Marks marks;
    private final Prompts prompts;
    private final Lazy<CodingPrompt> codings;

    InteractiveCodes(
            Lisp lisp, Buffers buffers, CommandCalls calls, Marks marks, Prompts prompts, Lazy<CodingPrompt> codings) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.calls = calls;
        this.marks = marks;
        this.prompts = prompts;
        this.codings = codings;
    }

    /** Gets the arguments, and adds to {@code recorded} the forms that stand for them in the history. */
    List<Object> arguments(String specification, Object command, List<Object> keys, List<Object> recorded) {
        Deque<Cons> clicks = new ArrayDeque<>();
        for (Object key : keys) if (key instanceof Cons click) clicks.add(click);
        Object prefix = lisp.value(PrefixArguments.CURRENT_PREFIX_ARG);
        List<Object> arguments = new ArrayList<>();
        List<Object> shown = new ArrayList<>();
        for (int at = obeyFlags(specification, clicks.peek()); at < specification.length(); ) {
            int end = specification.indexOf('\n', at) < 0 ? specification.length() : specification.indexOf('\n', at);
            char code = specification.charAt(at);
            String prompt = end > at ? specification.substring(at + 1, end) : "";
            if (prompt.indexOf('%') >= 0) prompt = toText(apply(lisp, lisp.intern("format-message"), prompt, shown));
            if (code == 'e' && clicks.isEmpty())
                throw LispError.error((command instanceof Symbol ? command : "command")
                        + " must be bound to an event with parameters");
            List<Object> values =
                    code == 'r' ? region() : List.of(code == 'e' ? clicks.remove() : argument(code, prompt, prefix));
            for (int i = 0; i < values.size(); i++) {
                Object value = values.get(i);
                String source = code == 'd'
                        ? "point"
                        : code == 'm' ? "mark" : code != 'r' ? "" : i == 0 ? "region-beginning" : "region-end";
                arguments.add(value);
                recorded.add(source.isEmpty() ? calls.quoted(value) : list(lisp.intern(source)));
                shown.add(
                        code == 'k' || code == 'K'
                                ? toLisp(keyDescription(lisp, value))
                                : code == 'c' ? toLisp(singleKeyDescription(lisp, value)) : value);
            }
            at = end + 1;
        }
        return arguments;
    }

    /** Returns where the codes begin. */
    private int obeyFlags(String specification, @Nullable Cons click) {
        int at = 0;
        for (; at < specification.length(); at++) {
            char flag = specification.charAt(at);
            if (flag == '*') barfIfBufferReadOnly(lisp);
            else if (flag == '^') marks.handleShiftSelection();
            else if (flag != '@') break;
            else if (click != null && cadr(click) instanceof Cons position && windowLiveP(lisp, position.car))
                selectWindow(lisp, position.car);
        }
        return at;
    }

    private Object argument(char code, String prompt, Object prefix) {
        return switch (code) {
            case 'p' -> PrefixArguments.prefixNumericValue(prefix);
            case 'P' -> prefix;
            case 'd' -> buffers.current().point();
            case 'm' -> mark("The mark is not set now");
            case 'i', 'U' -> NIL;
            case 's', 'M' -> prompts.readString(prompt);
            case 'S' -> lisp.intern(toText(prompts.readString(prompt)));
            case 'n' -> prompts.readNumber(prompt);
            case 'N' ->
                prefix == NIL ? prompts.readNumber(prompt) : (Object) PrefixArguments.prefixNumericValue(prefix);
            case 'c' -> readInEchoArea(() -> readChar(lisp, highlighted(prompt)));
            case 'k' -> readInEchoArea(() -> readKeySequence(lisp, highlighted(prompt)));
            case 'K' -> readKeySequenceVector(lisp, highlighted(prompt), false, true);
            case 'a' ->
                lisp.intern(toText(prompts.completingRead(prompt, lisp.value("obarray"), lisp.intern("fboundp"), T)));
            case 'C' -> prompts.readCommand(prompt);
            case 'v' -> prompts.readVariable(prompt);
            case 'b' -> prompts.readBuffer(prompt, buffers.current(), T);
            case 'B' -> prompts.readBuffer(prompt, otherBuffer(lisp, buffers.current()));
            case 'D' -> prompts.readDirectoryName(prompt, NIL, NIL, lisp.intern("lambda"));
            case 'f' -> prompts.readFileName(prompt, NIL, NIL, lisp.intern("lambda"));
            case 'F' -> prompts.readFileName(prompt);
            case 'G' -> prompts.readFileName(prompt, NIL, lisp.value(Buffers.DEFAULT_DIRECTORY), NIL, "");
            case 'x' -> prompts.readMinibuffer(prompt);
            case 'X' -> prompts.evalMinibuffer(prompt);
            case 'z' -> codings.get().read(prompt);
            case 'Z' -> prefix == NIL ? NIL : codings.get().read(prompt);
            default ->
                throw LispError.error("Invalid control letter ‘" + code + "’ (#o" + Integer.toOctalString(code) + ", #x"
                        + Integer.toHexString(0x10000 | code).substring(1) + ") in interactive calling string");
        };
    }

    private Object highlighted(String prompt) {
        return propertize(lisp, prompt, lisp.intern("face"), lisp.intern("minibuffer-prompt"));
    }

    private List<Object> region() {
        long mark = mark("The mark is not set now, so there is no region");
        long point = buffers.current().point();
        return List.of(Math.min(point, mark), Math.max(point, mark));
    }

    private long mark(String ifUnset) {
        Marker mark = buffers.current().mark();
        if (!mark.isSet()) throw LispError.error(ifUnset);
        if (lisp.isTrue("transient-mark-mode") && !lisp.isTrue("mark-even-if-inactive") && !lisp.isTrue("mark-active"))
            throw LispError.signal("mark-inactive");
        return mark.position();
    }

    private Object readInEchoArea(Supplier<Object> reader) {
        try (Restore cursor = lisp.bind("cursor-in-echo-area", T)) {
            return reader.get();
        }
    }
}
