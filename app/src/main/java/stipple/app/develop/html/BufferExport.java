package stipple.app.develop.html;

import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.CommandCalls_Calls.calledInteractivelyP;
import static stipple.core.mode.fontlock.FontLockBuffer_Calls.fontLockEnsure;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.UndoRecorder;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.display.Faces;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;

/** Makes a page of a buffer. */
@Feature("htmlfontify")
@Provides
final class BufferExport {
    private final Lisp lisp;
    private final Buffers buffers;
    private final PageOptions options;
    private final SourceTrees sourceTrees;
    private final CharProperties properties;
    private final Search search;
    private final Faces faces;
    private final ColorFile colorFile;

    BufferExport(
            Lisp lisp,
            Buffers buffers,
            PageOptions options,
            SourceTrees sourceTrees,
            CharProperties properties,
            Search search,
            Faces faces,
            ColorFile colorFile) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.options = options;
        this.sourceTrees = sourceTrees;
        this.properties = properties;
        this.search = search;
        this.faces = faces;
        this.colorFile = colorFile;
    }

    /**
     * Return a new buffer that holds this one's text and faces as a web page. As a command, show it. Given the DIRECTORY
     * of a tree and the name of this FILE in it, link identifiers as `htmlfontify-copy-and-link-dir' does.
     */
    @Command
    Buffer htmlfontifyBuffer(@Nullable String directory, @Nullable String file) {
        Buffer source = buffers.current();
        String visited = VisitedFile.nameOf(source);
        String title = file != null ? file : visited != null ? FileNames.fileNameNondirectory(visited) : source.name();
        String extension = options.namePart(PageOptions.EXTENSION);
        Rope page = page(
                title,
                directory == null || file == null
                        ? null
                        : sourceTrees.scan(directory, null).links());
        Buffer result = buffers.generate(source.name() + extension);
        try (Restore current = buffers.select(result)) {
            result.insert(page);
            result.setPoint(1);
            result.setLocal(UndoRecorder.UNDO_LIST, NIL);
            result.setLocal("buffer-file-coding-system", lisp.intern("utf-8-unix"));
            if (visited != null && isFree(visited + extension)) result.setLocal(Buffers.FILE_NAME, visited + extension);
        }
        if (calledInteractivelyP(lisp, lisp.intern("any"))) switchToBuffer(lisp, result);
        return result;
    }

    /** The current buffer's page. */
    Rope page(String file, @Nullable SiteLinks links) {
        try (Restore place = buffers.saveExcursion()) {
            lisp.runHook(PageOptions.BEFORE_HOOK);
            if (!options.isChosen("skip-refontification")) fontLockEnsure(lisp);
        }
        PageStyles styles = newStyles();
        return options.page(
                file,
                styles,
                new PageText(lisp, buffers.current(), properties, search, options, styles).write(links, file));
    }

    PageStyles newStyles() {
        return new PageStyles(lisp, faces, colorFile);
    }

    /** Saving must not replace a file without asking, so the page takes only an unused name. */
    private boolean isFree(String file) {
        return !fileExistsP(lisp, file) && getFileBuffer(lisp, file) == null;
    }
}
