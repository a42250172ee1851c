package stipple.app.develop.project;

import static stipple.app.kit.project.Projects_Calls.projectBuffers;
import static stipple.app.kit.project.Projects_Calls.projectCurrent;
import static stipple.app.kit.project.Projects_Calls.projectName;
import static stipple.core.buffer.MajorModes_Calls.providedModeDerivedP;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.edit.window.OtherWindowCommands_Calls.displayBufferOtherFrame;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.minibuffer.NameReading_Calls.readBuffer;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.List;
import java.util.stream.Collectors;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Chooses and kills the buffers of a project. */
@Feature("project")
final class ProjectBuffers {
    /**
     * Which buffers `project-kill-buffers' kills. Each condition is a regexp for the name, a function of the buffer,
     * (major-mode . MODE), (derived-mode . MODE), or (not C), (and C...) or (or C...).
     */
    @Defvar("""
            (buffer-file-name (and (major-mode . fundamental-mode) "\\\\`[^ ]")
             (and (derived-mode . special-mode) (not (major-mode . help-mode)) (not "\\\\`\\\\*Messages\\\\*\\\\'"))
             (derived-mode . compilation-mode) (derived-mode . dired-mode) (derived-mode . diff-mode)
             (derived-mode . comint-mode) (derived-mode . eshell-mode) (derived-mode . change-log-mode))""")
    static final String KILLED = "project-kill-buffer-conditions";

    /** Non-nil lists the buffers while `project-kill-buffers' asks whether to kill them. */
    @Defvar
    static final String LISTS = "project-kill-buffers-display-buffer-list";

    /** Conditions, as in `project-kill-buffer-conditions', for buffers that `project-switch-to-buffer' does not offer. */
    @Defvar
    static final String IGNORED = "project-ignore-buffer-conditions";

    private static final String KEY = ProjectCommands.KEY;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;

    ProjectBuffers(Lisp lisp, Buffers buffers, Search search) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
    }

    List<Object> readOne() {
        List<String> offered = projectBuffers(lisp, projectCurrent(lisp, true)).stream()
                .filter(buffer -> !buffer.name().startsWith(" ") && !meetsAny(buffer, lisp.value(IGNORED)))
                .map(Buffer::name)
                .toList();
        Object usual = toLisp(offered.stream()
                .filter(name -> !name.equals(buffers.current().name()))
                .findFirst()
                .orElse(null));
        Object predicate = new JavaFunction(
                "project-buffer-p",
                call -> offered.contains((call[0] instanceof Cons entry ? entry.car : call[0]).toString()));
        return List.of(readBuffer(lisp, "Switch to buffer: ", usual, NIL, predicate));
    }

    /** Switch to BUFFER, chosen among the project's. */
    @Command(reader = "readOne", keys = KEY + "b")
    void projectSwitchToBuffer(Object buffer) {
        switchToBuffer(lisp, buffer);
    }

    /** Show BUFFER, chosen among the project's, in another window. */
    @Command(reader = "readOne", keys = "project-other-window-map: C-o")
    void projectDisplayBuffer(Object buffer) {
        displayBuffer(lisp, buffer);
    }

    /** Show BUFFER, chosen among the project's, in another frame. */
    @Command(reader = "readOne", keys = "project-other-frame-map: C-o")
    void projectDisplayBufferOtherFrame(Object buffer) {
        displayBufferOtherFrame(lisp, buffer);
    }

    /** Kill the project's buffers that meet `project-kill-buffer-conditions', asking first unless NO-CONFIRM. */
    @Command(keys = KEY + "k")
    void projectKillBuffers(@Opt boolean noConfirm) {
        Object project = projectCurrent(lisp, true);
        List<Buffer> doomed = projectBuffers(lisp, project).stream()
                .filter(buffer -> meetsAny(buffer, lisp.value(KILLED)))
                .toList();
        if (doomed.isEmpty()) {
            lisp.message("No buffers to kill");
            return;
        }
        String names =
                lisp.isTrue(LISTS) ? doomed.stream().map(Buffer::name).collect(Collectors.joining("\n", "", "\n")) : "";
        if (noConfirm
                || yesOrNoP(lisp, names + "Kill " + doomed.size() + " buffers in " + projectName(lisp, project) + "? "))
            for (Buffer buffer : doomed) killBuffer(lisp, buffer);
    }

    private boolean meetsAny(Buffer buffer, Object conditions) {
        return toList(conditions).stream().anyMatch(condition -> meets(buffer, condition));
    }

    private boolean meets(Buffer buffer, Object condition) {
        if (condition instanceof LispString name) return search.matches(name.toString(), buffer.name(), false);
        if (lisp.isFunction(condition)) return lisp.funcall(condition, buffer) != NIL;
        Object mode = buffer.value(MajorModes.MAJOR_MODE);
        return switch (symbolName(car(condition))) {
            case "major-mode" -> mode == cdr(condition);
            case "derived-mode" -> providedModeDerivedP(lisp, mode, cdr(condition)) != NIL;
            case "not" -> !meetsAny(buffer, cdr(condition));
            case "or" -> meetsAny(buffer, cdr(condition));
            case "and" -> toList(cdr(condition)).stream().allMatch(part -> meets(buffer, part));
            default -> throw LispError.signal("error", "Not a condition on buffers", condition);
        };
    }
}
