package stipple.core.edit.window;

import static stipple.core.file.coding.CodingSystems_Calls.internalCodingMnemonics;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.RecursiveEdits_Calls.recursionDepth;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferDepth;
import static stipple.core.process.Processes_Calls.getBufferProcess;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.primitives.Columns;
import stipple.core.declare.Adapter;
import stipple.core.display.ModeLineFacts;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.process.ProcessFunctions_Calls;

/** Tells mode lines of columns, recursive edits, processes and codings. */
@Adapter
final class EditorFacts implements ModeLineFacts {
    private final Lisp lisp;
    private final Lazy<Columns> columns;

    EditorFacts(Lisp lisp, Lazy<Columns> columns) {
        this.lisp = lisp;
        this.columns = columns;
    }

    @Override
    public long column(Buffer buffer, long position) {
        return columns.get().columnAt(buffer, position);
    }

    @Override
    public long recursiveEdits() {
        return recursionDepth(lisp) - minibufferDepth(lisp);
    }

    @Override
    public String processStatus(Buffer buffer) {
        Object process = toLisp(getBufferProcess(lisp, buffer));
        return process == NIL
                ? "no process"
                : toLisp(ProcessFunctions_Calls.processStatus(lisp, process)).toString();
    }

    @Override
    public String codingMnemonics() {
        return internalCodingMnemonics(lisp);
    }
}
