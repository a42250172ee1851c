package stipple.app.language.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.app.language.ModeSamples.assertHighlights;
import static stipple.app.language.ModeSamples.assertIndents;
import static stipple.app.language.ModeSamples.reindented;

import org.junit.jupiter.api.Test;
import stipple.app.language.ModeSamples;
import stipple.core.testkit.TestEditor;

class ServerModesTest {
    private static String modeOf(TestEditor editor, String file, String text) {
        editor.eval("(erase-buffer)");
        editor.buffer().insert(text);
        return editor.eval("(let ((buffer-file-name \"" + file + "\")) (set-auto-mode) major-mode)");
    }

    @Test
    void namesChooseModes() {
        TestEditor editor = new TestEditor().text("");
        """
        /x/php.ini conf-windows
        /x/a.properties conf-javaprop
        /x/.env.local dotenv
        /x/nginx/sites-available/example.org nginx
        /x/nginx/nginx.conf nginx
        /x/a.service conf-unix
        /x/sshd_config.dpkg-old conf-space
        /x/cron.d/backup crontab
        /x/cron.d/deeper/backup fundamental
        /x/.gitignore gitignore
        /x/Cargo.toml.orig conf-toml
        /x/Dockerfile.dev dockerfile
        /x/access.log.2.gz log
        /x/config.h.in.bak c
        /x/unknown.in fundamental
        """.lines()
                .map(line -> line.split(" ", -1))
                .forEach(pair -> assertEquals(pair[1] + "-mode", modeOf(editor, pair[0], ""), pair[0]));
    }

    @Test
    void textChoosesAmongConfModes() {
        TestEditor editor = new TestEditor().text("");
        assertEquals("conf-unix-mode", modeOf(editor, "/x/a.conf", "a = 1\n"));
        assertEquals("conf-windows-mode", modeOf(editor, "/x/a.conf", "; c\n[s]\na=1\n"));
        assertEquals("conf-colon-mode", modeOf(editor, "/x/a.conf", "hosts: files\n"));
        assertEquals("conf-space-mode", modeOf(editor, "/x/a.conf", "Port 22\n"));
        assertEquals("conf-block-mode", modeOf(editor, "/x/a.conf", "a {\nb 1;\n}\n"));
    }

    @Test
    void highlights() {
        assertHighlights("conf-unix-mode", "[«type:s»]\n«variable:a» = it's #1 «string:\"x\"»\n");
        assertHighlights("dotenv-mode", "«variable:A»=«string:'x\n# y'»\n");
        assertHighlights("gitignore-mode", "«negation-char:!»a#«keyword:*»\n");
        assertHighlights("log-mode", "«constant:12:00:01» «error:ERROR» \"a\n");
    }

    @Test
    void indents() {
        assertIndents("conf-block-mode", "a\n{\n    b 1;\n};\n");
        assertEquals("a = [\n  1,\n  2,\n]\n", reindented("conf-toml-mode", "a = [\n  1,\n2,\n]\n"));
        assertIndents("nginx-mode", "server {\n    location / {\n        root /a#b;\n    }\n}\n");
        assertIndents("conf-toml-mode", "[a]\nb = [\n    '[',\n]\nc = \"\"\"\n[\"\"\"\"\nd = 1\n");
        assertIndents("dockerfile-mode", "RUN a \\\n    b\\\nc\nRUN <<E\nx \\\ny\nE\nUSER a\n");
        assertEquals("a = 1\n   more\nb = 2\n", reindented("conf-unix-mode", "a = 1\n   more\nb = 2\n"));
    }

    @Test
    void fillsOnlyProse() {
        TestEditor editor =
                ModeSamples.open("conf-space-mode", "# one two three\n# four five six\n#Port 22\nA b\nC d\n");
        editor.eval("(fill-region 1 (point-max))");
        assertEquals("# one two three four five six\n#Port 22\nA b\nC d\n", ModeSamples.textOf(editor));
    }
}
