package stipple.app.writing.org.export;

import static stipple.app.writing.org.export.ExportTargets_Calls.orgExportReplaceRegionBy;

import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;

/** The commands that export plain text. */
@Feature("ox-ascii")
@Provides
final class TextCommands {
    private final Lisp lisp;
    private final ExportTargets targets;

    TextCommands(Lisp lisp, ExportTargets targets) {
        this.lisp = lisp;
        this.targets = targets;
    }

    /** Export plain text into a buffer. See `org-export-to-buffer' for ASYNC, SUBTREEP, VISIBLE-ONLY, BODY-ONLY and EXT-PLIST. */
    @Command
    Buffer orgAsciiExportAsAscii(
            @Opt boolean async, boolean subtreep, boolean visibleOnly, boolean bodyOnly, Object extPlist) {
        return targets.toBuffer("ascii", "text-mode", async, subtreep, visibleOnly, bodyOnly, extPlist);
    }

    /** Export plain text into a file, and return its name. See `org-export-to-file' for ASYNC, SUBTREEP, VISIBLE-ONLY, BODY-ONLY and EXT-PLIST. */
    @Command
    Object orgAsciiExportToAscii(
            @Opt boolean async, boolean subtreep, boolean visibleOnly, boolean bodyOnly, Object extPlist) {
        return targets.toFile("ascii", ".txt", async, subtreep, visibleOnly, bodyOnly, extPlist);
    }

    /** Replace the Org text in the region with plain text. */
    @Command("*")
    void orgAsciiConvertRegionToAscii() {
        orgExportReplaceRegionBy(lisp, lisp.intern("ascii"));
    }
}
