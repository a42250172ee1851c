package stipple.core.file.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.value.LispError;
import stipple.core.text.Rope;

/** Knows the plain text of this session's encrypted files, so that what is saved in passing can leave it out. */
public final class Secrets {
    private final Buffers buffers;
    private final List<Rope> noted = new ArrayList<>();
    private final Set<String> temporaryFiles = new HashSet<>();

    Secrets(Buffers buffers) {
        this.buffers = buffers;
    }

    public static boolean isSecret(Buffer buffer) {
        String name = VisitedFile.nameOf(Objects.requireNonNullElse(buffer.base(), buffer));
        return name != null && WrappedNames.isSecret(name);
    }

    public static void refuseTemporaryCopy(Buffer buffer) {
        if (isSecret(buffer))
            throw LispError.userError("That would put the plain text of " + buffer.name() + " in a temporary file");
    }

    void noteTemporary(String file) {
        temporaryFiles.add(file);
    }

    /** Refuses to let a buffer's secret text be written to a temporary file, or into a temporary directory. */
    void checkWriting(Buffer buffer, String file) {
        boolean isTemporary = temporaryFiles.contains(file)
                || temporaryFiles.contains(FileNames.directoryFileName(FileNames.parentOf(file)));
        if (isTemporary && !WrappedNames.isEncrypted(file) && !file.equals(VisitedFile.nameOf(buffer)))
            refuseTemporaryCopy(buffer);
    }

    /** Notes a text that was decrypted or encrypted. */
    public void note(Rope text) {
        noted.add(text);
    }

    /** A test for strings that are part of such a text. */
    public Predicate<String> revealing() {
        List<String> texts = new ArrayList<>();
        for (Rope text : noted) texts.add(text.toString());
        for (Buffer buffer : buffers.all())
            if (isSecret(buffer)) texts.add(buffer.rope().toString());
        return string -> !string.isBlank() && texts.stream().anyMatch(text -> text.contains(string.strip()));
    }
}
