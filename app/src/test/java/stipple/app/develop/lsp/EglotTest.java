package stipple.app.develop.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.lisp.runtime.JavaFunction;

class EglotTest extends EglotFixture {
    private static final String TEXT = "😀 one\ntwo one\n";
    private static final String ONE = range(0, 3, 0, 6);
    private static final String START = "(call-interactively 'eglot)";
    private StandInServer server;

    @BeforeEach
    void visit() throws IOException {
        server = new StandInServer();
        write("a b.txt", TEXT.replace("\n", "\r\n"));
        write("other.txt", "one\n");
        run("(push '(text-mode \"127.0.0.1\" " + server.port()
                + " :initializationOptions (:x [1 \"y\"])) eglot-server-programs) (find-file \"a b.txt\")");
    }

    @AfterEach
    void closeServer() throws IOException {
        server.close();
    }

    private static String range(int line, int column, int endLine, int endColumn) {
        return "{'start':{'line':%d,'character':%d},'end':{'line':%d,'character':%d}}"
                .formatted(line, column, endLine, endColumn);
    }

    private static String edit(String range, String text) {
        return "{'range':" + range + ",'newText':'" + text + "'}";
    }

    private void heard(String part) {
        editor.lisp
                .intern("heard")
                .setFunction(new JavaFunction(
                        "heard", unused -> server.heard.stream().anyMatch(each -> each.contains(part))));
        await("(heard)");
    }

    private void holds(String text) {
        assertEquals(text, editor.buffer().rope().toString());
    }

    @Test
    void theServersCopyFollowsEveryChange() throws IOException {
        check("(eglot-managed-p)", "nil");
        run("(eglot-ensure)");
        await("(eglot-managed-p)");
        heard("'initializationOptions':{'x':[1,'y']}");
        run("(goto-char 4) (insert \"é\") (eglot-format-buffer)");
        heard("'range':" + range(0, 0, 1, 0) + ",'text':'😀 oéne\\n'");
        Random random = new Random(1);
        for (int i = 0; i < 40; i++) {
            run(
                    "(let ((inhibit-modification-hooks t)) (goto-char %d) (delete-region (point) (min (point-max) (+ (point) %d))) (insert \"%s\")) (eglot-format-buffer)"
                            .formatted(
                                    random.nextInt(20),
                                    random.nextInt(4),
                                    List.of("", "\n", "😀", "😁x\n\n", "yy").get(random.nextInt(5))));
            holds(server.text);
        }
        run("(save-buffer) (set-visited-file-name \"c.txt\")");
        heard("didSave");
        heard("didClose");
        heard("/c.txt");
        check(
                "(eglot-list-connections) (with-current-buffer \"*EGLOT connections*\" (how-many \"ready +1 buffers\"))",
                "1");
        check("(let ((eglot-autoshutdown t)) (set-buffer-modified-p nil) (kill-buffer)) (eglot-current-server)", "nil");
        heard("'exit'");
    }

    @Test
    void whatTheServerKnowsIsShown() throws IOException {
        server.answers.putAll(Map.of(
                "hover",
                "{'contents':{'kind':'markdown','value':'### `one` a\\\\_b\\n\\n---\\n```c\\nint **one\\n```'}}",
                "signatureHelp",
                "{'activeParameter':1,'signatures':[{'label':'n(n, n)','parameters':[{'label':'n'},{'label':'n'}]}]}",
                "documentHighlight",
                "[{'range':" + ONE + "}]",
                "inlayHint",
                "[{'position':{'line':0,'character':3},'label':'n:','kind':2,'paddingRight':true},{'position':{'line':1,'character':3},'label':[{'value':':t'}]}]",
                "documentSymbol",
                "[{'name':'A','kind':5,'range':%1$s,'selectionRange':%1$s,'children':[{'name':'b','kind':6,'range':%1$s,'selectionRange':%1$s}]}]"
                        .formatted(ONE),
                "references",
                "[{'uri':'URI','range':" + ONE + "},{'uri':'DIR/other.txt','range':" + range(0, 0, 0, 3) + "}]",
                "workspace/symbol",
                "[{'name':'two','kind':5,'location':{'uri':'URI','range':" + range(1, 0, 1, 3) + "}}]"));
        for (String method : List.of("definition", "declaration", "implementation", "typeDefinition"))
            server.answers.put(
                    method, "[{'targetUri':'URI','targetRange':%1$s,'targetSelectionRange':%1$s}]".formatted(ONE));
        run(START);
        check("(help-from 'eglot-hover-eldoc-function)", "\"one a_b\nint **one\"");
        check("(next-property-change 0 (help-from 'eglot-signature-eldoc-function))", "5");
        check(
                "(list (overlaid 'face) (overlaid 'before-string) (overlaid 'after-string))",
                "(((3 \"eglot-highlight-symbol-face\")) ((3 \"n: \")) ((9 \":t\")))");
        check("(eglot-imenu)", "((\"A\" . 3) (\"A.b\" . 3))");
        for (String command : List.of(
                "xref-find-definitions",
                "eglot-find-declaration",
                "eglot-find-implementation",
                "eglot-find-typeDefinition"))
            check("(goto-char 12) (call-interactively (setq this-command '" + command + ")) (point)", "3");
        check("(xref-find-definitions \"two\") (point)", "7");
        check(
                "(save-window-excursion (xref-find-references \"two\") (buffer-substring-no-properties 1 (point-max)))",
                "\"a b.txt\n   1: 😀 one\nother.txt\n   1: one\n\"");
        for (String uri : List.of("DIR/other.txt", "URI"))
            server.say("'method':'textDocument/publishDiagnostics','params':{'uri':'" + uri
                    + "','diagnostics':[{'range':" + ONE + ",'message':'m','severity':2,'tags':[1]},{'range':"
                    + range(1, 0, 1, 0) + ",'message':'n'}]}");
        await("(problems)");
        check(
                "(list (problems) (length (cdar flymake-list-only-diagnostics)))",
                "(((:warning \"one\") (:error \"two\")) 2)");
        server.say("'method':'$/progress','params':{'token':1,'value':{'kind':'begin','title':'Index'}}");
        server.say("'method':'$/progress','params':{'token':1,'value':{'kind':'report','percentage':40}}");
        await("(string-search \"Index 40\" (cadr (eglot--mode-line)))");
        check(
                "(eglot-shutdown) (list (overlays-in 1 (point-max)) flymake-mode flymake-list-only-diagnostics (memq 'eglot-xref-backend xref-backend-functions))",
                "(nil nil nil nil)");
    }

    @Test
    void editsAreMadeWholeOrNotAtAll() throws IOException {
        run(START);
        String good = "'URI':[" + edit(ONE, "uno") + "]";
        String other = "'DIR/other.txt':[" + edit(range(0, 0, 0, 3), "uno") + "]";
        String[][] refusals = {
            {
                "{'changes':{" + good + ",'DIR/other.txt':[" + edit(range(0, 0, 0, 2), "") + ","
                        + edit(range(0, 1, 0, 3), "") + "]}}",
                "127.0.0.1 sent edits that overlap"
            },
            {
                "{'changes':{" + good + ",'DIR/other.txt':[" + edit(range(9, 0, 9, 2), "") + "]}}",
                "127.0.0.1 sent an edit that is not in the text"
            },
            {"{'changes':{" + good + ",'jar:x':[]}}", "127.0.0.1 wants to change jar:x, which is no file"},
            {
                "{'documentChanges':[{'textDocument':{'uri':'URI','version':7},'edits':[]}]}",
                "a b.txt has changed since the server saw it"
            },
            {"{'documentChanges':[{'kind':'delete','uri':'URI'}]}", "127.0.0.1 wants to create, rename or delete a file"
            }
        };
        for (String[] row : refusals) {
            server.answers.put("rename", row[0]);
            refused("(eglot-rename \"uno\")", row[1] + "; nothing was changed");
            holds(TEXT);
        }
        server.answers.put("rename", "{'changes':{" + good + "," + other + "}}");
        run("(with-current-buffer \"other.txt\" (put-text-property 1 4 'read-only t))");
        refused("(eglot-rename \"uno\")", "Text is read-only");
        holds(TEXT);
        run("(with-current-buffer \"other.txt\" (let ((inhibit-read-only t)) (set-text-properties 1 4 nil)))");
        refused(
                "(let ((eglot-confirm-server-edits 'diff) answer) (eglot-rename \"uno\"))",
                "Declined; nothing was changed");
        check("(with-current-buffer \"*EGLOT proposed changes*\" (how-many \"^\\\\+.*uno\"))", "2");
        editor.keys("M-x eglot-rename RET uno RET C-x C-s");
        assertEquals("😀 uno\r\ntwo one\r\n", read("a b.txt"));
        check("(with-current-buffer \"other.txt\" (buffer-string))", "\"uno\n\"");
        server.answers.put("formatting", "[" + edit(range(0, 0, 2, 0), "😀 uno\\r\\n\\r\\n  two one\\r\\n") + "]");
        run("(goto-char 11) (eglot-format-buffer)");
        assertEquals("😀 uno\n\n  two |one\n", editor.marked().replace("^", ""));
        server.answers.put("onTypeFormatting", "[" + edit(range(2, 7, 2, 7), " ") + "]");
        editor.keys(";");
        await("(looking-back \"two ; \")");
        server.answers.put("codeAction", "[{'title':'Fix','kind':'quickfix','data':1},{'title':'Run','command':'go'}]");
        server.answers.put("codeAction/resolve", "{'title':'Fix','edit':{'changes':{'URI':[" + edit(ONE, "1") + "]}}}");
        editor.keys("M-x eglot-code-action-quickfix RET RET M-x eglot-code-actions RET Run RET");
        heard("'command':'go'");
        server.say("'id':'e','method':'workspace/applyEdit','params':{'edit':{'changes':{'URI':["
                + edit(range(0, 0, 0, 2), "x") + "]}}}");
        heard("'applied':true");
        holds("x 1\n\n  two ; one\n");
    }

    @Test
    void snippetsAreFilledIn() {
        run(START);
        String[][] cases = {
            {"f(${1:a}, ${2:b})$0;", "x TAB y z TAB !", "f(x, yz)!|;"},
            {"${1:a}${2:b}=$1", "x y TAB z <backtab> w", "xyw|z=xyw"},
            {"$1 ${1:i} ${2|p,q|} \\\\$ ${TM_FILENAME} ${3", "TAB TAB", "i i p $ a b.txt ${3|"},
            {"${1:a ${2:b}} ${3:c}", "TAB DEL x TAB y", "a x y|"},
            {"${1:a ${2:b}} ${3:c}", "x TAB y C-a z", "z|x y"},
            {"f(${1:a}, ${2:b})", "f C-M-i x TAB y TAB z TAB", "f(f(x, y), z)|"}
        };
        for (String[] row : cases) {
            server.answers.put(
                    "completion",
                    "[{'label':' foo()','filterText':'foo','insertTextFormat':2,'insertText':'" + row[0] + "'}]");
            run("(eglot-snippet-quit) (erase-buffer)");
            editor.keys("f C-M-i " + row[1]);
            assertEquals(row[2], editor.marked(), row[0]);
        }
        server.answers.put(
                "completion",
                "{'isIncomplete':true,'items':[{'label':'fa','sortText':'2','detail':'int'},{'label':'fb','sortText':'1','data':1,'textEdit':"
                        + edit(range(1, 2, 1, 4), "->fb") + "}]}");
        server.answers.put(
                "completionItem/resolve",
                "{'label':'fb','additionalTextEdits':[" + edit(range(0, 0, 0, 0), "use b") + "]}");
        run("(erase-buffer) (insert \"\n😀.f\")");
        run(
                "(global-set-key [f5] (lambda () (interactive) (let* ((source (eglot-completion-at-point)) (completion-extra-properties (nthcdr 3 source)))"
                        + " (apply #'completion-popup-in-region (seq-take source 3)))))");
        editor.keys("<f5> RET");
        assertEquals("use b\n😀->fb|", editor.marked());
    }

    @Test
    void settingsComeFromTheProject() throws IOException {
        write(".dir-locals.el", "((text-mode (eglot-workspace-configuration :s (:on t :off :json-false :all [1.5]))))");
        run(START);
        heard("'settings':{'s':{'on':true,'off':false,'all':[1.5]}}");
        server.say(
                "'id':1,'method':'workspace/configuration','params':{'items':[{'section':'s.on'},{'section':'x.y'}]}");
        heard("'result':[true,null]");
        server.say("'id':2,'method':'what/ever'");
        heard("-32601");
        check("(safe-local-variable-p 'eglot-workspace-configuration '(lambda (_) 1))", "nil");
    }

    @Test
    void aFaultyServerGetsAClearMessage() {
        run(START);
        String[][] cases = {
            {"'error':{'code':1,'message':'no way'}", "says: no way"},
            {"[{'range':5}]", "sent nonsense for an answer"},
            {"[{'newText':'x'}]", "sent nonsense for an answer"},
            {"[null]", "sent nonsense for an answer"},
            {"!Hello\nContent-Length: 3\r\n\r\n{{{", "sent nonsense"},
            {"!Content-Length: -4\r\n\r\n", "sent nonsense: a message of length -4"}
        };
        for (String[] row : cases) {
            server.answers.put("formatting", row[0]);
            refused("(eglot-format-buffer)", "127.0.0.1 " + row[1]);
            holds(TEXT);
        }
        await("(not (eglot-managed-p))");
        run("(eglot-reconnect)");
        server.answers.put("formatting", StandInServer.SILENCE);
        refused(
                "(let ((jsonrpc-default-request-timeout 0.01)) (eglot-format-buffer))",
                "127.0.0.1 did not answer in 0.01 seconds");
        heard("$/cancelRequest");
        server.answers.put("formatting", StandInServer.CRASH);
        refused("(setq eglot-autoreconnect t) (eglot-format-buffer)", "127.0.0.1 hung up");
        await("(and (said \"starting it again\") (eglot-managed-p))");
        server.answers.put("initialize", StandInServer.SILENCE);
        refused(
                "(let ((eglot-connect-timeout 0.01)) (eglot-reconnect))",
                "127.0.0.1 did not answer in 0.01 seconds; see M-x eglot-stderr-buffer");
        refused("(eglot-rename \"x\")", "No language server looks after this buffer; M-x eglot starts one");
    }

    @Test
    void aProgramThatIsMissingOrDiesIsNamed() {
        refused(
                "(push (cons 'text-mode (eglot-alternatives '(\"no-ls\" (\"nor-ls\" \"-x\")))) eglot-server-programs)"
                        + START,
                "Cannot find the language server no-ls or nor-ls; install it, or see eglot-server-programs");
        refused(
                "(push '(text-mode \"sh\" \"-c\" \"echo broken >&2; exit 3\") eglot-server-programs)" + START,
                "sh exited with status 3; see M-x eglot-stderr-buffer");
        await(
                "(with-current-buffer (progn (eglot-stderr-buffer) (window-buffer (next-window))) (equal (buffer-string) \"broken\n\"))");
        assertTrue(server.heard.isEmpty());
    }
}
