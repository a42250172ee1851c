package stipple.app.develop.lsp;

import static stipple.core.lisp.value.Values.cadr;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;

/** What the editor says of itself to a new server, and learns from its answer. */
final class Handshake {
    private static final String ABILITIES = """
            {"general": {"positionEncodings": ["utf-32", "utf-16"]},
             "window": {"workDoneProgress": true},
             "workspace": {"applyEdit": true, "configuration": true, "workspaceFolders": true, "symbol": {}, "executeCommand": {},
               "didChangeConfiguration": {}, "inlayHint": {"refreshSupport": true},
               "workspaceEdit": {"documentChanges": true, "failureHandling": "textOnlyTransactional"}},
             "textDocument": {"synchronization": {"didSave": true},
               "completion": {"contextSupport": true, "completionItem": {"snippetSupport": true,
                 "resolveSupport": {"properties": ["documentation", "detail", "additionalTextEdits"]}}},
               "hover": {"contentFormat": FORMATS},
               "signatureHelp": {"signatureInformation": {"activeParameterSupport": true, "parameterInformation": {"labelOffsetSupport": true}}},
               "definition": {"linkSupport": true}, "declaration": {"linkSupport": true},
               "implementation": {"linkSupport": true}, "typeDefinition": {"linkSupport": true},
               "references": {}, "documentHighlight": {}, "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
               "codeAction": {"isPreferredSupport": true, "dataSupport": true, "resolveSupport": {"properties": ["edit"]},
                 "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "refactor", "refactor.extract",
                   "refactor.inline", "refactor.rewrite", "source", "source.organizeImports"]}}},
               "formatting": {}, "rangeFormatting": {}, "onTypeFormatting": {}, "rename": {}, "inlayHint": {},
               "publishDiagnostics": {"versionSupport": true, "tagSupport": {"valueSet": [1, 2]}}}}""";

    private Handshake() {}

    static CompletableFuture<?> begin(LspServer server, JsonElement options, boolean plainText) {
        Gson gson = new Gson();
        JsonObject greeting = new JsonObject();
        greeting.add(
                "processId",
                server.machine.isEmpty() && !(cadr(server.recipe.contact()) instanceof Long)
                        ? new JsonPrimitive(ProcessHandle.current().pid())
                        : JsonNull.INSTANCE);
        greeting.add("clientInfo", gson.toJsonTree(Map.of("name", "Stipple")));
        greeting.addProperty("rootUri", server.folder().getUri());
        greeting.addProperty("rootPath", FileUris.pathOf(server.folder().getUri()));
        greeting.add("workspaceFolders", gson.toJsonTree(List.of(server.folder())));
        greeting.add("initializationOptions", options);
        greeting.add(
                "capabilities",
                JsonParser.parseString(
                        ABILITIES.replace("FORMATS", plainText ? "[\"plaintext\"]" : "[\"markdown\", \"plaintext\"]")));
        return server.link.watch(server.link.raw().request("initialize", greeting));
    }

    static void finish(LspServer server, InitializeResult answer) {
        server.abilities = answer.getCapabilities();
        String product =
                answer.getServerInfo() == null ? "" : answer.getServerInfo().getName();
        String agreed = server.abilities.getPositionEncoding();
        // pylsp agrees on no encoding, and then counts characters.
        if (agreed == null ? product.equals("pylsp") : agreed.equals("utf-32")) server.counting = ColumnUnits.UTF_32;
        server.hasOldHints = product.equals("clangd") && server.abilities.getInlayHintProvider() == null;
        if (server.hasOldHints) server.abilities.setInlayHintProvider(true);
        server.state = LspServer.State.READY;
        server.link.proxy().initialized(new InitializedParams());
    }
}
