package stipple.app.develop.lsp;

import static stipple.core.display.ModeLines_Calls.forceModeLineUpdate;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.ConfigurationParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Does what a server tells or asks the editor of its own accord. */
@Feature("eglot")
final class ServerMessages {
    /** Non-nil shows in the mode line what a server is busy with; `messages' shows it in the echo area. */
    @Defvar("t")
    static final String PROGRESS = "eglot-report-progress";

    private final Lisp lisp;
    private final LspServers servers;
    private final ServerLogs logs;
    private final ServerSettings settings;
    private final ServerDiagnostics diagnostics;
    private final WorkspaceEdits edits;
    private final InlayHints hints;

    ServerMessages(
            Lisp lisp,
            LspServers servers,
            ServerLogs logs,
            ServerSettings settings,
            ServerDiagnostics diagnostics,
            WorkspaceEdits edits,
            InlayHints hints) {
        this.lisp = lisp;
        this.servers = servers;
        this.logs = logs;
        this.settings = settings;
        this.diagnostics = diagnostics;
        this.edits = edits;
        this.hints = hints;
    }

    ServerLink.Listener listenerFor(LspServer server) {
        return new ServerLink.Listener() {
            @Override
            public void logged(String direction, String text) {
                if (server.state != LspServer.State.ENDED) logs.event(server, direction, text);
            }

            @Override
            public void printed(String text) {
                if (!server.ending.equals(LspServer.STOPPED) || server.state != LspServer.State.ENDED)
                    logs.printed(server, text);
            }

            @Override
            public void notified(String method, @Nullable Object parameters) {
                if (server.state != LspServer.State.ENDED) hear(server, method, parameters);
            }

            @Override
            public void asked(String method, @Nullable Object parameters, CompletableFuture<Object> answer) {
                try {
                    if (server.state != LspServer.State.ENDED) answer.complete(answer(server, method, parameters));
                } catch (ResponseErrorException refusal) {
                    answer.completeExceptionally(refusal);
                } finally {
                    answer.completeExceptionally(
                            refusal(ResponseErrorCode.RequestFailed, "The editor did not finish " + method));
                }
            }

            @Override
            public void garbled(String how) {
                if (server.state == LspServer.State.ENDED) return;
                logs.event(server, "???", how);
                if (server.trouble == null)
                    lisp.message(server.name + " sent nonsense, which is ignored: " + ServerCalls.brief(how));
                server.trouble = "nonsense";
            }

            @Override
            public void ended(String how) {
                servers.ended(server, how);
            }
        };
    }

    private void hear(LspServer server, String method, @Nullable Object parameters) {
        if (parameters instanceof PublishDiagnosticsParams found) diagnostics.publish(server, found);
        else if (parameters instanceof ProgressParams step && step.getValue().isLeft())
            progress(
                    server,
                    String.valueOf(step.getToken().get()),
                    step.getValue().getLeft());
        else if (parameters instanceof MessageParams said && method.equals("window/showMessage"))
            lisp.message(server.name + ": " + ServerCalls.brief(said.getMessage()));
    }

    private void progress(LspServer server, String token, WorkDoneProgressNotification step) {
        if (step instanceof WorkDoneProgressBegin begin)
            server.progress.put(token, ServerCalls.brief(begin.getTitle()));
        else if (step instanceof WorkDoneProgressEnd) server.progress.remove(token);
        else if (step instanceof WorkDoneProgressReport report && report.getPercentage() != null)
            server.progress.computeIfPresent(
                    token, (unused, title) -> title.replaceFirst(" \\d+%$", "") + " " + report.getPercentage() + "%");
        if (isSymbol(lisp.value(PROGRESS), "messages"))
            lisp.message(server.name + ": " + server.progress.getOrDefault(token, "done"));
        forceModeLineUpdate(lisp, T);
    }

    private @Nullable Object answer(LspServer server, String method, @Nullable Object parameters) {
        if (parameters instanceof ApplyWorkspaceEditParams change) return edit(server, change.getEdit());
        if (parameters instanceof ShowMessageRequestParams question) return choose(server, question);
        if (parameters instanceof ConfigurationParams wanted) {
            JsonElement all = settings.of(server);
            return wanted.getItems().stream()
                    .map(item -> ServerSettings.section(all, item.getSection()))
                    .toList();
        }
        switch (method) {
            case "workspace/workspaceFolders" -> {
                return List.of(server.folder());
            }
            case "workspace/inlayHint/refresh" -> server.documents.values().forEach(hints::renew);
            case "window/workDoneProgress/create" -> {}
            // Some servers register although they were not invited to, and end if they are refused.
            case "client/registerCapability", "client/unregisterCapability" -> {}
            default -> throw refusal(ResponseErrorCode.MethodNotFound, "The editor does not offer " + method);
        }
        return null;
    }

    private ApplyWorkspaceEditResponse edit(LspServer server, WorkspaceEdit edit) {
        ApplyWorkspaceEditResponse response = new ApplyWorkspaceEditResponse(true);
        try {
            edits.apply(server, edit, null);
        } catch (LispError failure) {
            lisp.message(failure.message(lisp));
            response.setApplied(false);
            response.setFailureReason(failure.message(lisp));
        }
        return response;
    }

    private @Nullable MessageActionItem choose(LspServer server, ShowMessageRequestParams question) {
        String text = server.name + ": " + ServerCalls.brief(question.getMessage());
        List<MessageActionItem> choices = ServerCalls.orNone(question.getActions());
        if (choices.isEmpty()) {
            lisp.message(text);
            return null;
        }
        String chosen = toText(completingRead(
                lisp,
                text + " ",
                choices.stream().map(MessageActionItem::getTitle).toList(),
                NIL,
                T));
        return choices.stream()
                .filter(choice -> choice.getTitle().equals(chosen))
                .findFirst()
                .orElse(null);
    }

    private static ResponseErrorException refusal(ResponseErrorCode code, String why) {
        return new ResponseErrorException(new ResponseError(code, why, null));
    }
}
