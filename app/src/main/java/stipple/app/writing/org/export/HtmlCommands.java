package stipple.app.writing.org.export;

import static stipple.app.writing.org.export.ExportTargets_Calls.orgExportReplaceRegionBy;

import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;

/** The commands that export HTML. */
@Feature("ox-html")
@Provides
final class HtmlCommands {
    private final Lisp lisp;
    private final ExportTargets targets;

    HtmlCommands(Lisp lisp, ExportTargets targets) {
        this.lisp = lisp;
        this.targets = targets;
    }

    /** Export HTML into a buffer. See `org-export-to-buffer' for ASYNC, SUBTREEP, VISIBLE-ONLY, BODY-ONLY and EXT-PLIST. */
    @Command
    Buffer orgHtmlExportAsHtml(
            @Opt boolean async, boolean subtreep, boolean visibleOnly, boolean bodyOnly, Object extPlist) {
        return targets.toBuffer("html", "html-mode", async, subtreep, visibleOnly, bodyOnly, extPlist);
    }

    /** Export HTML into a file, and return its name. See `org-export-to-file' for ASYNC, SUBTREEP, VISIBLE-ONLY, BODY-ONLY and EXT-PLIST. */
    @Command
    Object orgHtmlExportToHtml(
            @Opt boolean async, boolean subtreep, boolean visibleOnly, boolean bodyOnly, Object extPlist) {
        return targets.toFile("html", ".html", async, subtreep, visibleOnly, bodyOnly, extPlist);
    }

    /** Replace the Org text in the region with HTML. */
    @Command("*")
    void orgHtmlConvertRegionToHtml() {
        orgExportReplaceRegionBy(lisp, lisp.intern("html"));
    }
}
