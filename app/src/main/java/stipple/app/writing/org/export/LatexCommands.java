package stipple.app.writing.org.export;

import static stipple.app.writing.org.export.ExportTargets_Calls.orgExportReplaceRegionBy;

import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;

/** The commands that export LaTeX. */
@Feature("ox-latex")
@Provides
final class LatexCommands {
    private final Lisp lisp;
    private final ExportTargets targets;

    LatexCommands(Lisp lisp, ExportTargets targets) {
        this.lisp = lisp;
        this.targets = targets;
    }

    /** Export LaTeX into a buffer. See `org-export-to-buffer' for ASYNC, SUBTREEP, VISIBLE-ONLY, BODY-ONLY and EXT-PLIST. */
    @Command
    Buffer orgLatexExportAsLatex(
            @Opt boolean async, boolean subtreep, boolean visibleOnly, boolean bodyOnly, Object extPlist) {
        return targets.toBuffer("latex", "latex-mode", async, subtreep, visibleOnly, bodyOnly, extPlist);
    }

    /** Export LaTeX into a file, and return its name. See `org-export-to-file' for ASYNC, SUBTREEP, VISIBLE-ONLY, BODY-ONLY and EXT-PLIST. */
    @Command
    Object orgLatexExportToLatex(
            @Opt boolean async, boolean subtreep, boolean visibleOnly, boolean bodyOnly, Object extPlist) {
        return targets.toFile("latex", ".tex", async, subtreep, visibleOnly, bodyOnly, extPlist);
    }

    /** Replace the Org text in the region with LaTeX. */
    @Command("*")
    void orgLatexConvertRegionToLatex() {
        orgExportReplaceRegionBy(lisp, lisp.intern("latex"));
    }
}
