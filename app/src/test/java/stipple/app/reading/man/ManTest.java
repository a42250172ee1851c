package stipple.app.reading.man;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class ManTest extends ProcessFixture {
    @Test
    void pagesArriveLaterAndLinkToEachOther() throws IOException {
        write("fake-man", """
                #!/bin/sh
                [ "$1" = none ] && exit 16
                printf 'LS(1)   Commands   LS(1)\\nN\\bNAME\\n  _\\ba %s\\nSEE ALSO\\n  dir‐\\n  colors(1)\\n\\nGNU   2020   LS(1)\\n' "$*"
                """);
        run(
                "(set-file-modes \"fake-man\" #o755) (setq manual-program (expand-file-name \"fake-man\") Man-notify-method 'aggressive)");
        editor.keys("M-x man RET 1 SPC ls;x RET");
        check("(buffer-size (get-buffer \"*Man 1 ls;x*\"))", "0");
        await("(get-buffer-window \"*Man 1 ls;x*\")");
        run("(set-buffer (window-buffer))");
        editor.keys("n");
        check(
                "(list (thing-at-point 'line t) (get-text-property (point) 'face) (get-text-property (+ (point) 7) 'face))",
                "(\"NAME\n\" Man-overstrike Man-underline)");
        run("(setq Man-notify-method 'meek)");
        editor.keys("s p g see TAB RET TAB RET");
        await("(equal (buffer-name (window-buffer)) \"*Man 1 dircolors*\")");
        run("(man \"none\")");
        await("(not (get-buffer \"*Man none*\"))");
    }
}
