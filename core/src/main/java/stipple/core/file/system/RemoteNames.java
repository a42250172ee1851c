package stipple.core.file.system;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.os.BackEnds;
import stipple.core.os.FileSystems;
import stipple.core.os.Names;

/** Tells where a file is by its name, and quotes names so that they are taken as they stand. */
@Feature("files")
public final class RemoteNames {
    private final Lisp lisp;
    private final FileNameHandlers handlers;
    private final BackEnds backEnds;

    private final FileSystems files;

    RemoteNames(Lisp lisp, FileNameHandlers handlers, BackEnds backEnds, FileSystems files) {
        this.files = files;
        this.lisp = lisp;
        this.handlers = handlers;
        this.backEnds = backEnds;
    }

    /**
     * Return the start of FILE that names another machine, or nil if it is local. IDENTIFICATION asks for one part:
     * `method', `user', `host', `hop' or `localname'. With CONNECTED, the answer is nil unless a connection is open.
     */
    @Defun
    Object fileRemoteP(String file, @Opt Object identification, Object connected) {
        Object handled = handlers.askAsGiven("file-remote-p", file, identification, connected);
        if (handled != null) return handled;
        String written = backEnds.remotePrefix(file);
        if (written.isEmpty() || (connected != NIL && !backEnds.isAtHand(file))) return NIL;
        String prefix = backEnds.remotePrefix(backEnds.expanded(written + "/"));
        String hop = prefix.substring(Math.max(1, prefix.lastIndexOf('|') + 1), prefix.length() - 1);
        int colon = hop.indexOf(':');
        int at = hop.lastIndexOf('@');
        return toLisp(
                switch (symbolName(identification)) {
                    case "localname" -> file.substring(written.length());
                    case "hop" -> prefix.contains("|") ? prefix.substring(1, prefix.lastIndexOf('|') + 1) : null;
                    case "method" -> colon < 0 ? hop : hop.substring(0, colon);
                    case "user" -> at < 0 ? null : hop.substring(colon + 1, at);
                    case "host" ->
                        hop.substring(Math.max(colon, at) + 1).replace("[", "").replace("]", "");
                    default -> prefix;
                });
    }

    /** Return FILE as a program on its own machine would name it. */
    @Defun
    String fileLocalName(String file) {
        return RemoteNames_Calls.fileRemoteP(lisp, file, lisp.intern("localname")) instanceof LispString local
                ? local.toString()
                : file;
    }

    /** Expand NAME, which a file's text or a program in DIRECTORY gave. It never leads to another machine than DIRECTORY's. */
    @Defun("expand-file-name--within")
    String expandWithin(String name, String directory) {
        return expandFileName(lisp, files.nameWithin(name, expandFileName(lisp, directory)), directory);
    }

    /** Return FILE as the name of a directory in which a local program can run, or nil if there is none such. */
    @Defun
    @Nullable
    String unhandledFileNameDirectory(String file) {
        Object handled = handlers.askAsGiven("unhandled-file-name-directory", file);
        if (handled != null) return handled instanceof LispString name ? name.toString() : null;
        return backEnds.isLocal(file) ? FileNames.fileNameAsDirectory(file) : null;
    }

    /** Return t if the local part of NAME, or with TOP all of it, starts with /:, which keeps the rest from being special. */
    @Defun
    boolean fileNameQuotedP(String name, @Opt boolean top) {
        return name.startsWith(Names.QUOTE, localStart(name, top));
    }

    /** Return NAME with /: before its local part, or with TOP before all of it. */
    @Defun
    String fileNameQuote(String name, @Opt boolean top) {
        int start = localStart(name, top);
        return name.startsWith(Names.QUOTE, start)
                ? name
                : name.substring(0, start) + Names.QUOTE + name.substring(start);
    }

    /** Return NAME without a /: before its local part, or with TOP before all of it. */
    @Defun
    String fileNameUnquote(String name, @Opt boolean top) {
        int start = localStart(name, top);
        return name.substring(0, start) + Names.unquoted(name.substring(start));
    }

    private int localStart(String name, boolean top) {
        String local = top ? name : RemoteNames_Calls.fileLocalName(lisp, name);
        return name.endsWith(local) ? name.length() - local.length() : 0;
    }
}
