package stipple.core.file.coding;

import static stipple.core.file.coding.CodingSystems_Calls.readCodingSystem;

import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.CodingPrompt;

/** Asks for a coding system on behalf of interactive specifications. */
@Adapter
final class CodingQuestion implements CodingPrompt {
    private final Lisp lisp;

    CodingQuestion(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public Object read(String prompt) {
        return readCodingSystem(lisp, prompt);
    }
}
