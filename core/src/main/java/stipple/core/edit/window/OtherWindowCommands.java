package stipple.core.edit.window;

import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.BufferSwitching;
import stipple.core.window.Windows;

/** Commands that put a buffer in another window or frame. */
@Feature("window")
public final class OtherWindowCommands {
    /** Functions run in a buffer that with-temp-buffer-window has shown. */
    @Defvar
    static final String SHOW_HOOK = "temp-buffer-window-show-hook";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Lazy<Windows> windows;

    OtherWindowCommands(Lisp lisp, Buffers buffers, Lazy<Windows> windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** Visit FILE in a new frame. WILDCARDS is as for `find-file'. */
    @Command(
            value = "FFind file in other frame: \np",
            keys = {"C-x 5 f", "C-x 5 C-f"})
    Object findFileOtherFrame(Object file, @Opt boolean wildcards) {
        Object found = findFileNoselect(lisp, toText(file), false, false, wildcards);
        List<Object> visited = found instanceof Cons ? toList(found) : List.of(found);
        OtherWindowCommands_Calls.displayBufferOtherFrame(lisp, visited.get(visited.size() - 1));
        for (int i = visited.size() - 2; i >= 0; i--) switchToBuffer(lisp, visited.get(i));
        return found;
    }

    /** Visit FILE in a new frame, read-only. WILDCARDS is as for `find-file'. */
    @Command(value = "fFind file read-only other frame: \np", keys = "C-x 5 r")
    void findFileReadOnlyOtherFrame(Object file, @Opt boolean wildcards) {
        Object found = OtherWindowCommands_Calls.findFileOtherFrame(lisp, file, wildcards);
        for (Object buffer : found instanceof Cons ? toList(found) : List.of(found))
            buffers.resolve(buffer).setLocal("buffer-read-only", T);
    }

    /** Show BUFFER in a new frame, and return the buffer. */
    @Command(value = "BDisplay buffer in other frame: ", keys = "C-x 5 C-o")
    Buffer displayBufferOtherFrame(Object buffer) {
        return popToBuffer(lisp, buffer, list(lisp.intern("display-buffer-pop-up-frame")));
    }

    /** Make the next command show its buffer in another window. */
    @Command(keys = "C-x 4 4")
    void otherWindowPrefix() {
        redirectNextCommand(
                "((display-buffer-pop-up-window display-buffer-use-some-window) (inhibit-same-window . t))",
                "a new window");
    }

    /** Make the next command show its buffer in the selected window. */
    @Command(keys = "C-x 4 1")
    void sameWindowPrefix() {
        redirectNextCommand("(display-buffer-same-window (inhibit-same-window))", "the same window");
    }

    /** Make the next command show its buffer in a new frame. */
    @Command(keys = "C-x 5 5")
    void otherFramePrefix() {
        redirectNextCommand("(display-buffer-pop-up-frame)", "a new frame");
    }

    /**
     * Run BODY with standard-output going to the emptied buffer NAME, and show that as display-buffer does with ACTION.
     * QUIT-FUNCTION, unless nil, is then called with the window and BODY's value, and gives the result.
     */
    @Defmacro(properties = "lisp-indent-function 3")
    Object withTempBufferWindow(Object name, Object action, Object quitFunction, Object... body) {
        return list(
                lisp.intern("internal--fill-and-show"),
                name,
                action,
                quitFunction,
                listOf(List.of(lisp.intern("lambda"), NIL), list(body)));
    }

    /** As with-temp-buffer-window with NAME, ACTION and QUIT-FUNCTION, but BODY runs with the buffer current. */
    @Defmacro(properties = "lisp-indent-function 3")
    Object withCurrentBufferWindow(Object name, Object action, Object quitFunction, Object... body) {
        return withTempBufferWindow(
                name,
                action,
                quitFunction,
                listOf(List.of(lisp.intern("with-current-buffer"), lisp.intern("standard-output")), list(body)));
    }

    /** Do the work of with-temp-buffer-window for NAME, ACTION and QUIT-FUNCTION, with the function FILL as its body. */
    @Defun("internal--fill-and-show")
    public Object fillAndShow(Object name, Object action, Object quitFunction, Object fill) {
        Buffer buffer = name instanceof Buffer given ? given : buffers.getOrCreate(toText(name));
        buffer.setLocal("buffer-read-only", NIL);
        try (Restore current = buffers.select(buffer);
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            eraseBuffer(lisp);
        }
        Object result;
        try (Restore output = lisp.bind("standard-output", buffer)) {
            result = lisp.funcall(fill);
        }
        buffer.contents().setModified(false);
        buffer.setLocal("buffer-read-only", T);
        buffer.setPoint(1);
        Object window = toLisp(displayBuffer(lisp, buffer, action));
        try (Restore current = buffers.select(buffer)) {
            lisp.runHook(SHOW_HOOK);
        }
        return quitFunction == NIL ? result : lisp.funcall(quitFunction, window, result);
    }

    private void redirectNextCommand(String action, String place) {
        List<String> variables = List.of("display-buffer-overriding-action", BufferSwitching.OBEY_ACTIONS);
        List<Object> former = variables.stream().map(lisp::value).toList();
        lisp.set(variables.get(0), lisp.read(action));
        lisp.set(variables.get(1), T);
        Object prefixCommand = lisp.value("this-command");
        Symbol ending = new Symbol("end-window-prefix");
        Symbol hook = lisp.intern("post-command-hook");
        ending.setFunction(JavaFunction.running(ending.name(), () -> {
            if (lisp.value("this-command") == prefixCommand || windows.get().isMinibufferActive()) return;
            for (int i = 0; i < variables.size(); i++) lisp.set(variables.get(i), former.get(i));
            removeHook(lisp, hook, ending);
        }));
        addHook(lisp, hook, ending);
        lisp.message("Display next command buffer in " + place + "...");
    }
}
