package stipple.app.system.archive;

import stipple.app.kit.pipe.ProgramPipes;
import stipple.core.declare.Adapter;
import stipple.core.file.io.Envelope;
import stipple.core.file.io.Envelopes;
import stipple.core.lisp.runtime.Lazy;

/** Gives the editor's files their compressions and their encryption. */
@Adapter
final class EnvelopesAdapter implements Envelopes {
    private final Lazy<ProgramPipes> pipes;
    private final Lazy<EncryptedFiles> encryptedFiles;

    EnvelopesAdapter(Lazy<ProgramPipes> pipes, Lazy<EncryptedFiles> encryptedFiles) {
        this.pipes = pipes;
        this.encryptedFiles = encryptedFiles;
    }

    @Override
    public Envelope compression(String ending) {
        return switch (ending) {
            case "xz" -> LibraryCompression.XZ;
            case "bz2" -> LibraryCompression.BZIP2;
            default -> new Zstandard(pipes.get());
        };
    }

    @Override
    public Envelope encryption(String file) {
        return encryptedFiles.get().envelope(file);
    }
}
