package stipple.app.reading.man;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.file.visit.Reverting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The mode of a manual page, and motion by its sections. */
@Feature("man")
final class ManMode {
    private static final String KEY = "Man-mode-map: ";
    private static final String MENU = """
            ("Man" ["Next Section" Man-next-section] ["Previous Section" Man-previous-section]
             ["Go to Section..." Man-goto-section] ["See Also" Man-goto-see-also-section] "--"
             ["Another Page..." man] ["Format Again" Man-update-manpage] "--" ["Kill" Man-kill] ["Quit" quit-window])""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Prompts prompts;

    ManMode(Lisp lisp, Buffers buffers, Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.prompts = prompts;
    }

    /** A manual page. n and p move by sections, g goes to one, TAB moves to a link, RET follows it and m asks for a page. */
    @MajorMode(
            value = "Man",
            name = "Man-mode",
            parent = "special-mode",
            menu = MENU,
            map = {"TAB = forward-button", "<backtab> = backward-button", "m = man", ". = beginning-of-buffer"})
    void manMode() {
        lisp.setLocal(UndoRecorder.UNDO_LIST, T);
        lisp.setLocal("truncate-lines", T);
        lisp.setLocal(Reverting.FUNCTION, lisp.intern("Man-update-manpage"));
    }

    /** The headings by position: the lines that are not indented, but for the page's first and last. */
    private Map<Long, String> sections() {
        Buffer buffer = buffers.current();
        Map<Long, String> found = new LinkedHashMap<>();
        for (long at = buffer.lineEnd(buffer.begin()) + 1; at < buffer.end(); at = buffer.lineEnd(at) + 1) {
            lisp.pollQuit();
            String line = buffer.text(at, buffer.lineEnd(at));
            if (!line.isEmpty() && Character.isLetter(line.codePointAt(0)) && !line.contains("   "))
                found.put(at, line);
        }
        return found;
    }

    /** Move COUNT sections on. */
    @Command(name = "Man-next-section", value = "p", keys = KEY + "n")
    void nextSection(long count) {
        move(count);
    }

    /** Move COUNT sections back. */
    @Command(name = "Man-previous-section", value = "p", keys = KEY + "p")
    void previousSection(long count) {
        move(-count);
    }

    private void move(long count) {
        Buffer buffer = buffers.current();
        List<Long> starts = List.copyOf(sections().keySet());
        long index = starts.stream()
                        .filter(start -> count > 0 ? start <= buffer.point() : start < buffer.point())
                        .count()
                + (count > 0 ? count - 1 : count);
        if (count != 0)
            buffer.setPoint(
                    index < 0 ? buffer.begin() : index >= starts.size() ? buffer.end() : starts.get((int) index));
    }

    /** Move to the section named SECTION. */
    @Command(name = "Man-goto-section", reader = "askSection", keys = KEY + "g")
    void gotoSection(String section) {
        moveTo(section);
    }

    List<Object> askSection() {
        try (Restore anyCase = lisp.bind("completion-ignore-case", T)) {
            return List.of(prompts.completingRead(
                    "Go to section: ", listOf(List.copyOf(sections().values())), NIL, T));
        }
    }

    /** Move to the section that names other pages. */
    @Command(name = "Man-goto-see-also-section", keys = KEY + "s")
    void gotoSeeAlso() {
        moveTo("SEE ALSO");
    }

    private void moveTo(String section) {
        buffers.current()
                .setPoint(sections().entrySet().stream()
                        .filter(entry -> entry.getValue().equalsIgnoreCase(section))
                        .findFirst()
                        .orElseThrow(() -> LispError.userError("No " + section + " section in this page"))
                        .getKey());
    }

    /** Kill this page's buffer, and give its window back. */
    @Command(name = "Man-kill", keys = KEY + "k")
    void kill() {
        quitWindow(lisp, true);
    }
}
