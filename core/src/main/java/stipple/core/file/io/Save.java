package stipple.core.file.io;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;

/** The saving of a buffer, while it is under way. `backup-buffer' and `write-region' learn from it what their arguments cannot say. */
public final class Save {
    final Buffer buffer;
    final String name;
    final Rope text;
    final Coding coding;

    @Nullable
    String backup;

    public Save(Buffer buffer, String name, Rope text, Coding coding) {
        this.buffer = buffer;
        this.name = name;
        this.text = text;
        this.coding = coding;
    }

    /** Has the old contents kept under this name, in the same step that replaces them. */
    public void backUpAs(String file) {
        backup = file;
    }

    public boolean makesBackup() {
        return backup != null;
    }
}
