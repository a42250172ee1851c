package stipple.core.os.local;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Adapter;
import stipple.core.os.BackEnd;
import stipple.core.os.FileSystem;
import stipple.core.os.Launcher;
import stipple.core.text.coding.Coding;

/** The back end for every name that no other claims. */
@Adapter
public final class LocalMachine implements BackEnd {
    private final LocalFiles files = new LocalFiles();
    private @Nullable Launcher launcher;

    public LocalMachine() {}

    @Override
    public FileSystem files() {
        return files;
    }

    @Override
    public synchronized Launcher launcher() {
        if (launcher == null) launcher = new LocalLauncher(files.spelling);
        return launcher;
    }

    @Override
    public void spellNamesIn(Coding coding) {
        files.spelling.use(coding);
    }
}
