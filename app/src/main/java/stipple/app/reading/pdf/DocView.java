package stipple.app.reading.pdf;

import static stipple.core.buffer.BufferEncoding_Calls.setBufferMultibyte;
import static stipple.core.buffer.MajorModes_Calls.fundamentalMode;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.io.TemporaryFiles_Calls.makeNearbyTempFile;
import static stipple.core.file.system.FileOperations_Calls.deleteDirectory;
import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.Programs_Calls.executableFind;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import stipple.app.kit.picture.BraillePictures;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.UndoRecorder;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.display.TextArea;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;
import stipple.core.os.FileSystems;
import stipple.core.process.SynchronousProcesses;
import stipple.core.text.Rope;
import stipple.core.window.Windows;

/** A PDF file's text in place of its bytes, which can then not be saved over; and a page as braille in another buffer. */
@Feature("doc-view")
@Provides
final class DocView {
    /** The program that gives a PDF file's text. */
    @Defvar("\"pdftotext\"")
    static final String TEXT_PROGRAM = "doc-view-pdftotext-program";
    /** The program that draws a page of a PDF file. */
    @Defvar("\"pdftoppm\"")
    static final String PAGE_PROGRAM = "doc-view-pdfdraw-program";
    /** In the picture of a page, the buffer of the document's text. */
    @Defvar(local = true)
    static final String DOCUMENT = "doc-view--document";
    /** In the picture of a page, how many columns wide it is. */
    @Defvar(local = true)
    static final String WIDTH = "doc-view--width";

    private static final String KEY = "doc-view-mode-map: ";
    private static final int WIDEST = 1000;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final EditPath editPath;
    private final Windows windows;
    private final FileSystems files;
    private final Lazy<SynchronousProcesses> programs;
    private final Lazy<BraillePictures> pictures;

    DocView(
            Lisp lisp,
            Buffers buffers,
            Caret caret,
            EditPath editPath,
            Windows windows,
            FileSystems files,
            Lazy<SynchronousProcesses> programs,
            Lazy<BraillePictures> pictures) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.editPath = editPath;
        this.windows = windows;
        this.files = files;
        this.programs = programs;
        this.pictures = pictures;
    }

    /** Read a PDF file's text. n and p turn the pages, C-s searches, b shows the page as braille, and C-c C-c the file's bytes. */
    @MajorMode(
            value = "DocView",
            files = "\\.pdf\\'",
            map = {"q = quit-window", "g = revert-buffer-quick", "SPC = scroll-up-command", "DEL = scroll-down-command"
            },
            menu = """
            ("DocView"
             ["Next Page" doc-view-next-page] ["Previous Page" doc-view-previous-page] ["Go to Page..." doc-view-goto-page]
             ["Search..." isearch-forward] "--" ["Page as Braille" doc-view-show-picture] ["The File's Bytes" doc-view-toggle-display])""")
    void docViewMode() {
        // A script that visits the file wants its bytes.
        if (lisp.host().batch()) return;
        try {
            DocView_Calls.docViewOpenText(lisp);
        } catch (LispError fault) {
            lisp.message(lisp.describeError(fault.value(lisp)));
        }
    }

    private String fileOf(Buffer buffer) {
        String file = VisitedFile.nameOf(buffer);
        if (file == null || !files.isRegular(file)) throw LispError.userError("This buffer has no PDF file");
        return fileLocalName(lisp, file).toString();
    }

    private Rope run(String variable, String... arguments) {
        String program = lisp.textValue(variable);
        if (executableFind(lisp, program, T) == null)
            throw LispError.userError("Showing a PDF file needs " + program + ", which comes with poppler-utils");
        SynchronousProcesses.Collected output = new SynchronousProcesses.Collected();
        Object status = programs.get()
                .run(
                        Stream.concat(Stream.of(program), Stream.of(arguments)).toList(),
                        Rope.empty(),
                        "/dev/null",
                        output);
        if (!status.equals(0L))
            throw LispError.userError(program + " cannot read this file: it is damaged, or needs a password");
        return output.text();
    }

    /** Show the text of this buffer's PDF file in place of its bytes. */
    @Command(keys = KEY + "C-c C-t")
    void docViewOpenText() {
        Buffer buffer = caret.buffer();
        if (buffer.isModified()) throw LispError.userError("Save or revert the changes to the bytes first");
        Rope text;
        try (Restore coding = lisp.bind("coding-system-for-read", lisp.intern("utf-8"))) {
            text = run(TEXT_PROGRAM, "-layout", "-enc", "UTF-8", fileOf(buffer), "-");
        }
        lisp.setLocal("write-contents-functions", list(lisp.intern("doc-view--refuse-save")));
        lisp.setLocal("buffer-auto-save-file-name", NIL);
        lisp.setLocal(UndoRecorder.UNDO_LIST, NIL);
        lisp.setLocal(EditPath.READ_ONLY, T);
        lisp.setLocal("truncate-lines", T);
        lisp.setLocal(
                "mode-line-process",
                lisp.read("(:eval (format \" P%d/%d\" (doc-view-current-page) (doc-view-last-page-number)))"));
        addHook(lisp, lisp.intern("change-major-mode-hook"), lisp.intern("doc-view--restore-bytes"), NIL, true);
        addHook(lisp, lisp.intern("after-revert-hook"), lisp.intern("doc-view-open-text"), NIL, true);
        try (Restore unrecorded = editPath.silently(buffer)) {
            buffer.widen();
            eraseBuffer(lisp);
            setBufferMultibyte(lisp, true);
            buffer.insert(text.toString().replaceFirst("\f\\z", "").replace("\f", "\f\n"));
        }
        buffer.setPoint(1);
        pages().starts.clear();
        for (long at = 1; at < buffer.end(); at = buffer.lineEnd(at) + 1)
            if (at == 1 || buffer.charBefore(at - 1) == '\f') pages().starts.add(at);
    }

    private static final class Pages {
        final List<Long> starts = new ArrayList<>();
    }

    private Pages pages() {
        return document().attachment(Pages.class, unused -> new Pages());
    }

    private Buffer document() {
        return lisp.value(DOCUMENT) instanceof Buffer text && text.isLive() ? text : buffers.current();
    }

    /** Keep a PDF file from being replaced by its text. */
    @Defun("doc-view--refuse-save")
    void refuseSave() {
        throw LispError.userError("This is only the text of a PDF file; M-x write-region saves a copy of it");
    }

    /** Put the file's bytes back in place of its text. */
    @Defun("doc-view--restore-bytes")
    void restoreBytes() {
        try (Restore unrecorded = editPath.silently(caret.buffer())) {
            insertFileContents(lisp, lisp.textValue(Buffers.FILE_NAME), true, NIL, NIL, true);
        }
        caret.goTo(1);
        lisp.setLocal("write-contents-functions", NIL);
    }

    /** Show the file's bytes. M-x doc-view-mode shows its text again. */
    @Command(keys = KEY + "C-c C-c")
    void docViewToggleDisplay() {
        fundamentalMode(lisp);
    }

    /** Return the number of the page that point is on. */
    @Defun
    int docViewCurrentPage() {
        int found = Collections.binarySearch(pages().starts, document().point());
        return Math.max(1, found >= 0 ? found + 1 : -found - 1);
    }

    /** Return how many pages the document has. */
    @Defun
    int docViewLastPageNumber() {
        return Math.max(1, pages().starts.size());
    }

    /** Go to the page with this NUMBER, or to the nearest. */
    @Command(
            value = "NPage: ",
            keys = {KEY + "M-g M-g", KEY + "M-g g"})
    void docViewGotoPage(long number) {
        List<Long> starts = pages().starts;
        document().setPoint(starts.isEmpty() ? 1 : starts.get((int) Math.max(0, Math.min(starts.size(), number) - 1)));
        if (lisp.isTrue(DOCUMENT)) drawPage(lisp.intValue(WIDTH));
        else if (windows.selected().shows(document()))
            windows.selected().setStart(document().point(), true);
    }

    /** Go COUNT pages on. */
    @Command(value = "p", keys = KEY + "n")
    void docViewNextPage(@Opt Object count) {
        DocView_Calls.docViewGotoPage(lisp, DocView_Calls.docViewCurrentPage(lisp) + ThisCommand.numeric(count));
    }

    /** Go COUNT pages back. */
    @Command(value = "p", keys = KEY + "p")
    void docViewPreviousPage(@Opt Object count) {
        DocView_Calls.docViewNextPage(lisp, -ThisCommand.numeric(count));
    }

    /** A page of a PDF file as braille. n and p turn the pages, + and - zoom, and q goes back to the text. */
    @MajorMode(
            value = "DocView Page",
            parent = "special-mode",
            map = {"n = doc-view-next-page", "p = doc-view-previous-page", "b = quit-window"})
    void docViewPageMode() {
        lisp.setLocal("truncate-lines", T);
    }

    /** Show this page as braille. */
    @Command(keys = KEY + "b")
    void docViewShowPicture() {
        Buffer document = document();
        fileOf(document);
        switchToBuffer(lisp, buffers.getOrCreate("*Page of " + document.name() + "*"));
        DocView_Calls.docViewPageMode(lisp);
        lisp.setLocal(DOCUMENT, document);
        lisp.setLocal(Buffers.DEFAULT_DIRECTORY, document.value(Buffers.DEFAULT_DIRECTORY));
        drawPage(TextArea.of(windows.selected()).width() - 1);
    }

    /** Draw the page larger. */
    @Command(keys = {"doc-view-page-mode-map: +", "doc-view-page-mode-map: ="})
    void docViewEnlarge() {
        drawPage(lisp.intValue(WIDTH) * 3 / 2);
    }

    /** Draw the page smaller. */
    @Command(keys = "doc-view-page-mode-map: -")
    void docViewShrink() {
        drawPage(lisp.intValue(WIDTH) * 2 / 3);
    }

    private void drawPage(int wanted) {
        if (!lisp.isTrue(DOCUMENT)) throw LispError.userError("This is not the picture of a page");
        int columns = Math.max(10, Math.min(WIDEST, wanted));
        String page = String.valueOf(DocView_Calls.docViewCurrentPage(lisp));
        String folder = toText(makeNearbyTempFile(lisp, "page", true));
        Buffer buffer = caret.buffer();
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            run(
                    PAGE_PROGRAM,
                    "-png",
                    "-singlefile",
                    "-f",
                    page,
                    "-l",
                    page,
                    "-scale-to",
                    String.valueOf(Math.max(1200, 3 * columns)),
                    fileOf(document()),
                    fileLocalName(lisp, folder) + "/page");
            try (InputStream image = files.open(folder + "/page.png")) {
                buffer.replace(
                        buffer.begin(),
                        buffer.end(),
                        pictures.get().ofImage(image, "page " + page, columns, 2 * columns));
            }
        } catch (IOException unreadable) {
            throw LispError.userError(String.valueOf(unreadable.getMessage()));
        } finally {
            deleteDirectory(lisp, folder, true);
        }
        buffer.setPoint(1);
        buffer.contents().setModified(false);
        lisp.setLocal(WIDTH, columns);
        lisp.setLocal("mode-line-process", " " + page + "/" + DocView_Calls.docViewLastPageNumber(lisp));
    }
}
