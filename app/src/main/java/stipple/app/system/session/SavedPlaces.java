package stipple.app.system.session;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Remembers where point was in each file. */
@Feature("saveplace")
@Provides
final class SavedPlaces {
    /** How many files' places are remembered. */
    @Defvar("400")
    static final String LIMIT = "save-place-limit";

    /** If non-nil, a regexp for the files whose places are not remembered. */
    @Defvar("\"\\\\(?:COMMIT_EDITMSG\\\\|hg-editor-[[:alnum:]]+\\\\.txt\\\\|svn-commit\\\\.tmp\\\\)\\\\'\"")
    static final String IGNORED = "save-place-ignore-files-regexp";

    private final Lisp lisp;
    private final DataFiles dataFiles;
    private final Buffers buffers;
    private final ProcessEnvironment processEnvironment;

    SavedPlaces(Lisp lisp, Buffers buffers, ProcessEnvironment processEnvironment, DataFiles dataFiles) {
        this.dataFiles = dataFiles;
        this.lisp = lisp;
        this.buffers = buffers;
        this.processEnvironment = processEnvironment;
    }

    /** The file that holds the remembered places. */
    @Defvar
    String savePlaceFile() {
        return processEnvironment.stateDirectory() + "places";
    }

    /** Toggle going back to where you were when you visit a file again. */
    @MinorMode(global = true)
    void savePlaceMode(boolean on) {
        BiConsumer<Symbol, Symbol> change = on
                ? (hook, function) -> addHook(lisp, hook, function)
                : (hook, function) -> removeHook(lisp, hook, function);
        change.accept(lisp.intern("find-file-hook"), lisp.intern("save-place-find-file-hook"));
        change.accept(lisp.intern("kill-buffer-hook"), lisp.intern("save-place-to-alist"));
        change.accept(lisp.intern("kill-emacs-hook"), lisp.intern("save-place-kill-emacs-hook"));
    }

    /** Move to the place that is remembered for the buffer's file, unless point has been moved already. */
    @Defun
    void savePlaceFindFileHook() {
        Buffer buffer = buffers.current();
        if (buffer.point() != 1) return;
        reportingErrors(() -> {
            for (Object entry : file().read())
                if (car(entry).toString().equals(VisitedFile.nameOf(buffer)) && cdr(entry) instanceof Long place)
                    buffer.setPoint(place);
        });
    }

    /** Remember the place in the current buffer. */
    @Defun
    void savePlaceToAlist() {
        remember(List.of(buffers.current()));
    }

    /** Forget the places in the files that cannot be read. */
    @Command
    void savePlaceForgetUnreadableFiles() {
        List<Object> entries = file().read();
        if (entries.removeIf(entry -> isUnreadable(toText(car(entry))))) file().write(entries);
    }

    /** A remote file is given the benefit of the doubt, so that nothing connects. */
    private boolean isUnreadable(String name) {
        return toLisp(fileRemoteP(lisp, name)) == NIL && !fileReadableP(lisp, name);
    }

    private boolean isIgnored(String name) {
        return lisp.value(IGNORED) instanceof LispString regexp && stringMatchP(lisp, regexp.toString(), name) != null;
    }

    /** Remember the places in all buffers. */
    @Defun
    void savePlaceKillEmacsHook() {
        remember(buffers.all());
    }

    /** It reads the file afresh, so that editors running side by side keep each other's places. */
    private void remember(List<Buffer> leaving) {
        Map<String, Long> places = new LinkedHashMap<>();
        for (Buffer buffer : leaving) {
            String name = VisitedFile.nameOf(buffer);
            if (name != null && !isIgnored(name) && !VisitedFile.of(buffer).isPartial())
                places.put(name, buffer.point());
        }
        if (places.isEmpty()) return;
        reportingErrors(() -> {
            List<Object> entries = new ArrayList<>();
            places.forEach((name, place) -> {
                if (place > 1) entries.add(cons(name, place));
            });
            for (Object entry : file().read())
                if (!places.containsKey(car(entry).toString())) entries.add(entry);
            file().write(
                            lisp.value(LIMIT) instanceof Long limit
                                    ? entries.stream().limit(Math.max(0, limit)).toList()
                                    : entries);
        });
    }

    private void reportingErrors(Runnable action) {
        DataFile.reportingErrors(lisp, "Places", action);
    }

    private DataFile file() {
        return dataFiles.named("places", lisp.textValue("save-place-file"));
    }
}
