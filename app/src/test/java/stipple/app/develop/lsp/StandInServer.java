package stipple.app.develop.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import stipple.core.process.Background;

/** A language server on the loopback interface that answers as it is told to, and keeps its own copy of the text. */
final class StandInServer implements AutoCloseable {
    static final String SILENCE = "silence";
    static final String CRASH = "crash";

    /** By method: JSON with single quotes, one of the words above, or after ! the very bytes to send. */
    final Map<String, String> answers = new ConcurrentHashMap<>();

    final List<String> heard = new CopyOnWriteArrayList<>();
    volatile String text = "";
    private volatile String uri = "";
    private volatile OutputStream client = OutputStream.nullOutputStream();
    private final ServerSocket door = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());

    StandInServer() throws IOException {
        StringBuilder abilities = new StringBuilder();
        for (String name : List.of(
                "hover",
                "definition",
                "declaration",
                "implementation",
                "typeDefinition",
                "references",
                "rename",
                "documentSymbol",
                "workspaceSymbol",
                "documentHighlight",
                "documentFormatting",
                "documentRangeFormatting",
                "inlayHint")) abilities.append("'" + name + "Provider':true,");
        answers.put("initialize", "{'capabilities':{" + abilities + """
                'textDocumentSync':2,'signatureHelpProvider':{},'codeActionProvider':{'resolveProvider':true},
                'documentOnTypeFormattingProvider':{'firstTriggerCharacter':';'},
                'completionProvider':{'triggerCharacters':['.'],'resolveProvider':true}}}""");
        Background.start("stand-in server", () -> {
            while (!door.isClosed())
                try (Socket socket = door.accept()) {
                    socket.setTcpNoDelay(true);
                    client = socket.getOutputStream();
                    InputStream input = new java.io.BufferedInputStream(socket.getInputStream());
                    String message;
                    do message = Framing.read(input, heard::add);
                    while (message != null
                            && serve(JsonParser.parseString(message).getAsJsonObject()));
                } catch (IOException closed) {
                    // The editor or the test has hung up.
                }
        });
    }

    int port() {
        return door.getLocalPort();
    }

    synchronized void say(String members) throws IOException {
        Framing.write(
                client,
                ("{'jsonrpc':'2.0'," + members + "}")
                        .replace('\'', '"')
                        .replace("URI", uri)
                        .replace("DIR/", uri.replaceFirst("[^/]*$", "")));
    }

    private boolean serve(JsonObject message) throws IOException {
        heard.add(message.toString().replace('"', '\''));
        String method =
                message.has("method") ? message.get("method").getAsString().replace("textDocument/", "") : "";
        if (method.equals("didOpen") && uri.isEmpty()) {
            JsonObject document = message.getAsJsonObject("params").getAsJsonObject("textDocument");
            uri = document.get("uri").getAsString();
            text = document.get("text").getAsString();
        } else if (method.equals("didChange") && message.toString().contains(uri)) {
            JsonObject change = message.getAsJsonObject("params")
                    .getAsJsonArray("contentChanges")
                    .get(0)
                    .getAsJsonObject();
            JsonObject range = change.getAsJsonObject("range");
            text = text.substring(0, offset(range.get("start")))
                    + change.get("text").getAsString()
                    + text.substring(offset(range.get("end")));
        }
        String answer = answers.getOrDefault(method, "null");
        if (method.isEmpty() || !message.has("id") || answer.equals(SILENCE)) return !method.equals("exit");
        if (answer.equals(CRASH)) return false;
        if (answer.startsWith("!")) client.write(answer.substring(1).getBytes(StandardCharsets.UTF_8));
        else say("'id':" + message.get("id") + (answer.startsWith("'error'") ? "," : ",'result':") + answer);
        return true;
    }

    private int offset(JsonElement position) {
        int at = 0;
        for (int line = position.getAsJsonObject().get("line").getAsInt(); line > 0; line--)
            at = text.indexOf('\n', at) + 1;
        return at + position.getAsJsonObject().get("character").getAsInt();
    }

    @Override
    public void close() throws IOException {
        door.close();
    }
}
