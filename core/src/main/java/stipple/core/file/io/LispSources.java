package stipple.core.file.io;

import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.value.Values.T;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Adapter;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.lisp.library.SourceFiles;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;

/** Finds and reads Lisp files for the loader, wherever their names say that they are. */
@Adapter
final class LispSources implements SourceFiles {
    private final Lisp lisp;
    private final FileSystems files;
    private final Lazy<Buffers> buffers;
    private final FileNameHandlers handlers;

    LispSources(Lisp lisp, FileSystems files, Lazy<Buffers> buffers, FileNameHandlers handlers) {
        this.lisp = lisp;
        this.files = files;
        this.buffers = buffers;
        this.handlers = handlers;
    }

    @Override
    public String absolute(String name, Object directory) {
        return name.startsWith("/") ? name : expandFileName(lisp, name, directory);
    }

    @Override
    public boolean isLoadable(String file) {
        FileStatus status = files.find(file);
        return status != null && !status.isDirectory();
    }

    /** Plain UTF-8 is read directly, which spares a script the coding systems; they decode everything else. */
    @Override
    public LispString read(String file) {
        if (!files.isLocal(file)) return decoded(file);
        try (InputStream in = files.stream(file)) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            boolean plain = text.indexOf('\uFFFD') < 0
                    && text.indexOf('\r') < 0
                    && text.indexOf('\0') < 0
                    && !text.startsWith("\uFEFF");
            return plain ? LispString.of(text) : decoded(file);
        } catch (IOException e) {
            throw FileErrors.of("Cannot open load file", e, file);
        }
    }

    @Override
    public @Nullable Object loadByHandler(String file, boolean noerror, boolean nomessage) {
        return handlers.askAsGiven("load", file, noerror, nomessage, T);
    }

    private LispString decoded(String file) {
        Buffer scratch = buffers.get().generate(" *load*");
        try (Restore current = buffers.get().select(scratch)) {
            insertFileContents(lisp, file);
            return LispString.of(scratch.rope());
        } finally {
            buffers.get().discard(scratch);
        }
    }
}
