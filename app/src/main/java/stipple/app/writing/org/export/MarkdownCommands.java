package stipple.app.writing.org.export;

import static stipple.app.writing.org.export.ExportTargets_Calls.orgExportReplaceRegionBy;
import static stipple.core.lisp.value.Values.NIL;

import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;

/** The commands that export Markdown. */
@Feature("ox-md")
@Provides
final class MarkdownCommands {
    private final Lisp lisp;
    private final ExportTargets targets;

    MarkdownCommands(Lisp lisp, ExportTargets targets) {
        this.lisp = lisp;
        this.targets = targets;
    }

    /** Export Markdown into a buffer. See `org-export-to-buffer' for ASYNC, SUBTREEP and VISIBLE-ONLY. */
    @Command
    Buffer orgMdExportAsMarkdown(@Opt boolean async, boolean subtreep, boolean visibleOnly) {
        return targets.toBuffer("md", "text-mode", async, subtreep, visibleOnly, false, NIL);
    }

    /** Export Markdown into a file, and return its name. See `org-export-to-file' for ASYNC, SUBTREEP and VISIBLE-ONLY. */
    @Command
    Object orgMdExportToMarkdown(@Opt boolean async, boolean subtreep, boolean visibleOnly) {
        return targets.toFile("md", ".md", async, subtreep, visibleOnly, false, NIL);
    }

    /** Replace the Org text in the region with Markdown. */
    @Command("*")
    void orgMdConvertRegionToMd() {
        orgExportReplaceRegionBy(lisp, lisp.intern("md"));
    }
}
