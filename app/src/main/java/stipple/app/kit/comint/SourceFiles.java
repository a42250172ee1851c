package stipple.app.kit.comint;

import static stipple.app.kit.comint.ComintInput_Calls.comintSendString;
import static stipple.core.file.system.FileNameParts_Calls.fileNameDirectory;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.process.ProcessControl_Calls.acceptProcessOutput;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;
import stipple.core.window.Window;

/** What a mode needs to have its interpreter load a file or answer a question. */
@Feature("comint")
final class SourceFiles {
    private final Lisp lisp;
    private final Buffers buffers;

    SourceFiles(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Return a pair of the directory and the name of this buffer's file if its mode is one of MODES, and else PREVIOUS. */
    @Defun
    Object comintSourceDefault(Object previous, Object modes) {
        if (!(lisp.value(Buffers.FILE_NAME) instanceof LispString file) || memq(lisp.value("major-mode"), modes) == NIL)
            return previous;
        return cons(
                toLisp(fileNameDirectory(lisp, file.toString())),
                LispString.of(FileNames.fileNameNondirectory(file.toString())));
    }

    /** Offer to save the buffer that visits FILE, if it has changed. */
    @Defun
    void comintCheckSource(String file) {
        if (!(toLisp(getFileBuffer(lisp, file)) instanceof Buffer buffer)
                || !buffer.isModified()
                || !yOrNP(lisp, "Save buffer " + buffer.name() + " first? ")) return;
        try (Restore current = buffers.select(buffer)) {
            saveBuffer(lisp);
        }
    }

    /** Ask with PROMPT for a file, and return a list of its name. PREVIOUS and MODES give the default, as in `comint-source-default'. MUST-MATCH is as in `read-file-name'. */
    @Defun
    Object comintGetSource(String prompt, Object previous, Object modes, Object mustMatch) {
        Object usual = SourceFiles_Calls.comintSourceDefault(lisp, previous, modes);
        Object file = usual == NIL ? NIL : LispString.of(toText(car(usual)) + toText(cdr(usual)));
        String question =
                usual == NIL ? prompt : prompt.replaceFirst(":? *$", "") + " (default " + toText(cdr(usual)) + "): ";
        return list(expandFileName(lisp, toText(readFileName(lisp, question, car(usual), file, mustMatch))));
    }

    /** Send PROCESS the TEXT, and show its buffer where the answer comes. */
    @Defun
    void comintProcQuery(LispProcess process, LispString text) {
        if (toLisp(displayBuffer(lisp, toLisp(process.liveBuffer()))) instanceof Window window)
            window.setPoint(process.mark().position());
        comintSendString(lisp, process, text);
        acceptProcessOutput(lisp, process);
    }
}
