package stipple.app.develop.lsp;

import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.toText;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.value.LispObject;

/** A server that has been started for a project, and what is known of it. */
final class LspServer implements LispObject {
    enum State {
        STARTING,
        READY,
        ENDED
    }

    static final String STOPPED = "has been stopped";

    final ServerRecipe recipe;
    final ServerLink link;

    /** What stands before the names of files on the server's machine. */
    final String machine;

    /** The root as the server knows it, with links followed. */
    final String trueRoot;

    final long startedAt = System.nanoTime();
    final Map<String, ServedBuffer> documents = new LinkedHashMap<>();
    final Map<String, String> progress = new LinkedHashMap<>();
    final Set<String> unvisitedWithDiagnostics = new HashSet<>();

    /** The files in which it has found definitions or references. */
    final Set<String> pointedTo = new HashSet<>();

    final String name;
    State state = State.STARTING;
    String ending = STOPPED;

    /** Whether it is a clangd from before the protocol had inlay hints, which gives them under a name of its own. */
    boolean hasOldHints;

    @Nullable
    String trouble;

    ServerCapabilities abilities = new ServerCapabilities();
    ColumnUnits counting = ColumnUnits.UTF_16;

    LspServer(ServerRecipe recipe, String machine, String trueRoot, Function<LspServer, ServerLink> linker) {
        this.recipe = recipe;
        this.machine = machine;
        this.trueRoot = trueRoot;
        name = FileNames.fileNameNondirectory(toText(car(recipe.contact())));
        link = linker.apply(this);
    }

    TextDocumentService texts() {
        return link.proxy().getTextDocumentService();
    }

    WorkspaceService workspace() {
        return link.proxy().getWorkspaceService();
    }

    String project() {
        return FileNames.fileNameNondirectory(FileNames.directoryFileName(recipe.root()));
    }

    WorkspaceFolder folder() {
        return new WorkspaceFolder(
                FileUris.of(FileNames.directoryFileName(trueRoot.substring(machine.length()))), project());
    }

    /** The file that a URI of the server's names, which is always on its machine. Null if it names no file. */
    @Nullable
    String fileOf(String uri) {
        String path = FileUris.pathOf(uri);
        if (path == null) return null;
        String file = machine + (machine.isEmpty() && path.matches("(?s)/[^/]*:.*") ? "/:" : "") + path;
        return file.startsWith(trueRoot) ? recipe.root() + file.substring(trueRoot.length()) : file;
    }

    @Nullable
    ServedBuffer documentOf(String uri) {
        return documents.get(FileUris.pathOf(uri));
    }

    @Override
    public String typeName() {
        return "eglot-lsp-server";
    }

    @Override
    public String describe() {
        return "eglot-lsp-server " + name + " " + project();
    }
}
