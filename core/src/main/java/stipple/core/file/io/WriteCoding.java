package stipple.core.file.io;

import static stipple.core.buffer.primitives.BufferVariables_Calls.localVariableP;

import org.jspecify.annotations.Nullable;
import stipple.core.file.coding.CodingConversions;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.coding.PreferredCodings;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.CodingCookie;
import stipple.core.text.coding.Codings;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextEncoder;

/** Chooses the coding system to write a text in. No character is ever replaced by another. */
public final class WriteCoding {
    private static final int SAMPLE_CHARACTERS = CodingCookie.TAIL_BYTES;

    private final Lisp lisp;
    private final CodingSystems codings;
    private final Lazy<PreferredCodings> preferredCodings;

    WriteCoding(Lisp lisp, CodingSystems codings, Lazy<PreferredCodings> preferredCodings) {
        this.lisp = lisp;
        this.codings = codings;
        this.preferredCodings = preferredCodings;
    }

    /** For text of the current buffer. If its coding system falls short it asks for another, or in batch it fails. */
    public Coding choose(Rope text, boolean obeyCookie) {
        return choose(text, obeyCookie, codings.valueOr(CodingSystems.BUFFER_CODING, Coding.UNDECIDED));
    }

    /** As the other, but the file's name decides if the buffer has no coding system of its own. */
    public Coding choose(Rope text, boolean obeyCookie, String file) {
        if (!lisp.isTrue(PreferredCodings.BY_NAME) || localVariableP(lisp, lisp.intern(CodingSystems.BUFFER_CODING)))
            return choose(text, obeyCookie);
        Coding byName = preferredCodings.get().byName(file, true);
        return byName.equals(Coding.UNDECIDED) ? choose(text, obeyCookie) : choose(text, obeyCookie, byName);
    }

    private Coding choose(Rope text, boolean obeyCookie, Coding own) {
        boolean explicit = lisp.isTrue(CodingSystems.FOR_WRITE) || lisp.isTrue(CodingSystems.EXPLICIT);
        Coding coding = codings.valueOr(CodingSystems.FOR_WRITE, own);
        Coding named = obeyCookie && !lisp.isTrue(CodingSystems.FOR_WRITE) ? cookieOf(text, own) : null;
        if (named != null) coding = named.with(own.lineEnd());
        coding = coding.orElse(own.lineEnd()).orElse(LineEnd.UNIX);
        if (coding.family() == Coding.Family.UNDECIDED && text.byteLength() > text.length())
            coding = Coding.UTF_8.with(coding.lineEnd());
        for (long index; (index = TextEncoder.firstUnencodable(text, coding)) >= 0; ) {
            // Text that was only guessed to be Latin-1 is just as much Windows-1252.
            Coding wider = Codings.named("windows-1252").with(coding.lineEnd());
            boolean widens = !explicit
                    && named == null
                    && coding.base().equals("iso-latin-1")
                    && TextEncoder.firstUnencodable(text, wider) < 0;
            coding = widens ? wider : askInstead(coding, text, index);
        }
        return codings.noteUsed(coding);
    }

    /** A cookie that was typed since the file was read says how it will be read next. */
    private @Nullable Coding cookieOf(Rope text, Coding own) {
        if (own.signature()
                || own.isUtf16()
                || own.family() == Coding.Family.RAW
                || lisp.isTrue(CodingSystems.EXPLICIT)) return null;
        byte[] head = CodingConversions.bytesOf(text.slice(0, Math.min(text.length(), SAMPLE_CHARACTERS)));
        byte[] tail =
                CodingConversions.bytesOf(text.slice(Math.max(0, text.length() - SAMPLE_CHARACTERS), text.length()));
        Coding named = CodingCookie.atStart(head, head.length);
        if (named == null) named = CodingCookie.atEnd(tail, tail.length);
        return named == null || named.family() == Coding.Family.UNDECIDED ? null : named;
    }

    private Coding askInstead(Coding coding, Rope text, long index) {
        String problem = coding.base() + " cannot encode ‘" + text.slice(index, index + 1) + "’ on line "
                + (text.newlinesBefore(index) + 1);
        if (lisp.host().batch()) throw LispError.error("Nothing written: " + problem);
        Object answer = codings.readCodingSystem(problem + "; use (default utf-8): ", lisp.intern("utf-8"));
        return CodingSystems.of(answer).orElse(coding.lineEnd());
    }
}
