package stipple.app.monkey;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import stipple.core.os.BackEnd;
import stipple.core.os.Dispatcher;
import stipple.core.os.FileSystem;
import stipple.core.os.Launch;
import stipple.core.os.Launcher;
import stipple.core.os.local.LocalFiles;

/** A machine that has only one folder, and no programs. */
final class Cage extends Dispatcher implements BackEnd, Launcher {
    private final FileSystem local = new LocalFiles();
    private final Path folder;

    Cage(Path folder) throws IOException {
        this.folder = folder.toRealPath();
    }

    @Override
    protected FileSystem route(String name) throws IOException {
        if ((local.trueName(name) + "/").startsWith(folder + "/")) return local;
        throw new AccessDeniedException(name);
    }

    @Override
    public FileSystem files() {
        return this;
    }

    @Override
    public Launcher launcher() {
        return this;
    }

    @Override
    public Process start(Launch launch) throws IOException {
        throw new IOException("No such file or directory");
    }

    @Override
    public String find(String program, String directory) {
        return null;
    }
}
