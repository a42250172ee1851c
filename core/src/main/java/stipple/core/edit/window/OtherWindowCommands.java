package stipple.core.edit.window;

import static stipple.core.buffer.MajorModes_Calls.killAllLocalVariables;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowPlacement_Calls.windowDisplayBuffer;
import static stipple.core.window.WindowPopUps_Calls.displayBufferPopUpFrame;
import static stipple.core.window.WindowPopUps_Calls.displayBufferPopUpWindow;
import static stipple.core.window.WindowReuse_Calls.displayBufferSameWindow;
import static stipple.core.window.WindowReuse_Calls.displayBufferUseSomeWindow;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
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
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.BufferSwitching;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Commands that put a buffer in another window or frame. */
@Feature("window")
public final class OtherWindowCommands {
    /** Functions run in a buffer that with-temp-buffer-window has shown. */
    @Defvar
    static final String SHOW_HOOK = "temp-buffer-window-show-hook";

    /** Functions run in a buffer that with-temp-buffer-window has emptied. */
    @Defvar
    static final String SETUP_HOOK = "temp-buffer-window-setup-hook";

    private static final String OVERRIDING_ACTION = "display-buffer-overriding-action";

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
        redirectNextCommand("a new window", (buffer, alist) -> {
            Object elsewhere = cons(cons(lisp.intern("inhibit-same-window"), T), alist);
            Window made = displayBufferPopUpWindow(lisp, buffer, elsewhere);
            return made != null
                    ? choice(made, "window")
                    : choice(displayBufferUseSomeWindow(lisp, buffer, elsewhere), "reuse");
        });
    }

    /** Make the next command show its buffer in the selected window. */
    @Command(keys = "C-x 4 1")
    void sameWindowPrefix() {
        redirectNextCommand(
                "the same window",
                (buffer, alist) -> choice(
                        displayBufferSameWindow(lisp, buffer, cons(list(lisp.intern("inhibit-same-window")), alist)),
                        "reuse"));
    }

    /** Make the next command show its buffer in a new frame. */
    @Command(keys = "C-x 5 5")
    void otherFramePrefix() {
        redirectNextCommand(
                "a new frame", (buffer, alist) -> choice(displayBufferPopUpFrame(lisp, buffer, alist), "frame"));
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
        Buffer buffer = OtherWindowCommands_Calls.tempBufferWindowSetup(lisp, name);
        Object result;
        try (Restore output = lisp.bind("standard-output", buffer)) {
            result = lisp.funcall(fill);
        }
        Object window = toLisp(OtherWindowCommands_Calls.tempBufferWindowShow(lisp, buffer, action));
        return quitFunction == NIL ? result : lisp.funcall(quitFunction, window, result);
    }

    /** Return the buffer NAME, made if need be, emptied and rid of its modes, after running `temp-buffer-window-setup-hook' in it. */
    @Defun
    Buffer tempBufferWindowSetup(Object name) {
        Buffer buffer = name instanceof Buffer given ? given : buffers.getOrCreate(toText(name));
        Object directory = lisp.value(Buffers.DEFAULT_DIRECTORY);
        try (Restore current = buffers.select(buffer);
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            killAllLocalVariables(lisp);
            buffer.setLocal(Buffers.DEFAULT_DIRECTORY, directory);
            buffer.setLocal("buffer-read-only", NIL);
            eraseBuffer(lisp);
            lisp.runHook(SETUP_HOOK);
        }
        return buffer;
    }

    /** Show BUFFER read-only from its start, as display-buffer does with ACTION, and run `temp-buffer-window-show-hook'. Return the window. */
    @Defun
    @Nullable
    Window tempBufferWindowShow(Buffer buffer, @Opt Object action) {
        try (Restore current = buffers.select(buffer)) {
            buffer.contents().setModified(false);
            buffer.setLocal("buffer-read-only", T);
            buffer.setPoint(buffer.begin());
            Object limit = lisp.value("window-combination-limit");
            Window window;
            try (Restore nesting = lisp.bind("window-combination-limit", isSymbol(limit, "temp-buffer") ? T : limit)) {
                window = displayBuffer(lisp, buffer, action);
            }
            if (window == null) return null;
            window.setHscroll(0, true);
            try (Restore selection = windows.get().selectTemporarily(window)) {
                lisp.runHook(SHOW_HOOK);
            }
            return window;
        }
    }

    /**
     * Have the next command show its buffer where CHOOSE says. That gets the buffer and the action's alist, and returns
     * (WINDOW . TYPE), with TYPE as in `display-buffer-record-window'. AFTER is called at the end of the command with the
     * window that was selected and the one that was chosen. NOTICE is shown meanwhile.
     */
    @Defun
    void displayBufferOverrideNextCommand(Object choose, @Opt Object after, Object notice) {
        Window before = windows.get().selectedOrdinary();
        Object formerAction = lisp.value(OVERRIDING_ACTION);
        Object formerObedience = lisp.value(BufferSwitching.OBEY_ACTIONS);
        Runnable withdraw = () -> {
            lisp.set(OVERRIDING_ACTION, formerAction);
            lisp.set(BufferSwitching.OBEY_ACTIONS, formerObedience);
        };
        Object[] chosen = {NIL};
        JavaFunction action = new JavaFunction("next-command-action", given -> {
            // Completions and other helps of a prompt are not the command's buffer.
            if (given.length < 2 || windows.get().isMinibufferActive()) return NIL;
            withdraw.run();
            Object choice = lisp.funcall(choose, given[0], given[1]);
            if (car(choice) instanceof Window window)
                chosen[0] = toLisp(windowDisplayBuffer(lisp, buffers.resolve(given[0]), window, cdr(choice), given[1]));
            return chosen[0];
        });
        lisp.set(OVERRIDING_ACTION, cons(cons(action, functionsOf(formerAction)), cdr(formerAction)));
        lisp.set(BufferSwitching.OBEY_ACTIONS, T);
        Object prefixCommand = lisp.value("this-command");
        Symbol ending = new Symbol("end-window-prefix");
        Symbol hook = lisp.intern("post-command-hook");
        ending.setFunction(JavaFunction.running(ending.name(), () -> {
            if (lisp.value("this-command") == prefixCommand
                    || lisp.isTrue("prefix-arg")
                    || windows.get().isMinibufferActive()) return;
            if (memq(action, functionsOf(lisp.value(OVERRIDING_ACTION))) != NIL) withdraw.run();
            removeHook(lisp, hook, ending);
            if (after != NIL) lisp.funcall(after, before, chosen[0]);
        }));
        addHook(lisp, hook, ending);
        if (notice != NIL) lisp.message(toText(notice));
    }

    private void redirectNextCommand(String place, BiFunction<Buffer, Object, Object> choose) {
        OtherWindowCommands_Calls.displayBufferOverrideNextCommand(
                lisp,
                new JavaFunction("choose-window", given -> choose.apply(buffers.resolve(given[0]), given[1])),
                NIL,
                LispString.of("Display next command buffer in " + place + "..."));
    }

    private Object choice(@Nullable Window window, String type) {
        return cons(toLisp(window), lisp.intern(type));
    }

    private Object functionsOf(Object action) {
        return lisp.isFunction(car(action)) ? list(car(action)) : car(action);
    }
}
