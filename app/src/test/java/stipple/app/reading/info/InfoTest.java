package stipple.app.reading.info;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class InfoTest extends FileFixture {
    private static final String PLACE =
            "(concat Info-current-node \"|\" (buffer-substring-no-properties (point) (min (+ (point) 6) (line-end-position))))";

    @BeforeEach
    void installManuals() throws IOException {
        write("dir", "\037\nFile: dir,\tNode: Top\n\n* Menu:\n\nFood\n* Fruit: (fruit).   All about it.\n");
        write(
                "fruit.info",
                "\037\nIndirect:\nfruit.info-1: 0\nfruit.info-2: 500\n\037\nTag Table:\n(Indirect)\nNode: Pears\177500\nRef: ripe\177565\n");
        write("fruit.info-1", """
                \037
                File: fruit.info,  Node: Top,  Next: Apples,  Up: (dir)

                Fruit
                *****

                * Menu:

                * Apples::   Round.
                * Long ones: Pears.
                * Index::
                \037
                File: fruit.info,  Node: Apples,  Next: Pears,  Prev: Top,  Up: Top

                😀 Sweet; *note when
                ready: ripe, or *note (none)Top::.
                """);
        write("two", """
                \037
                File: fruit.info,  Node: Pears,  Prev: Apples,  Up: Top

                Hard.
                Soft and sweet.
                \037
                File: fruit.info,  Node: Index,  Up: Top

                \0\b[index\0\b]
                * Menu:

                * a: taste:     Apples.     (line 3)
                * taste:        Pears.
                                            (line 4)
                """);
        run(
                "(with-temp-file \"fruit.info-2.gz\" (insert-file-contents \"two\")) (setq Info-directory-list (list default-directory))");
    }

    private void walk(String table) {
        for (String row : table.lines().toList()) {
            String[] sides = row.split(" → ", 2);
            editor.keys(sides[0]);
            check("(progn '(\"" + sides[0] + "\") " + PLACE + ")", "\"" + sides[1] + "\"");
        }
    }

    @Test
    void followsMenusReferencesAndHistory() {
        walk("""
                C-h i m fruit RET → Top|File:\s
                TAB TAB → Top|Long o
                RET → Pears|File:\s
                ^ → Top|Long o
                1 TAB → Apples|when
                RET → Pears|Soft a
                l → Apples|when
                r → Pears|Soft a
                p f when TAB RET → Pears|Soft a
                [ [ ] n → Pears|File:\s
                > → Index|File:\s
                < g apples RET T → *TOC*|Apples
                TAB RET L TAB TAB RET → Apples|File:\s
                i taste RET → Pears|Soft a
                , → Apples|😀 Swee
                I taste RET TAB RET M-n → Pears|Soft a
                DEL SPC → Pears|File:\s""");
        check(
                "(Info-copy-current-node-name) (list (buffer-name) (car kill-ring))",
                "(\"*info*<2>\" \"(fruit) Pears\")");
        check("(Info-goto-node \"(none)\")", "ERROR (user-error \"Info file none does not exist\")");
        check("(Info-goto-node \"Plums\")", "ERROR (user-error \"No such node or anchor: Plums\")");
        check(
                "(bookmark-set \"b\") (kill-buffer) (bookmark-jump \"b\") (revert-buffer) Info-current-node",
                "\"Pears\"");
        check("(info-apropos \"a: t\") (Info-menu \"a\") Info-current-node", "\"Apples\"");
    }

    @Test
    void searchesGoFromNodeToNode() {
        run("(info \"(fruit)\")");
        walk("""
                s swe+t RET → Apples|; *not
                s RET → Pears|.
                S Sweet RET → Apples|; *not
                t C-s sweet C-s RET → Pears|.
                t C-s sweet C-s DEL RET → Apples|; *not
                n C-s round C-s RET → Top|.
                > C-r hard RET → Pears|Hard.""");
        check("(Info-search \"plum\")", "ERROR (search-failed \"plum\")");
    }

    @Test
    void theEditorsOwnManualIsMadeFromItsPages() throws IOException {
        Files.createDirectory(directory.resolve("docs"));
        write("README.md", "# Stipple\n\nSee [saving](docs/files.md#safe-saves).\n");
        write(
                "docs/files.md",
                "# Files\n\n| key | does |\n|---|---|\n| `C-x C-f` | **visits** |\n\n## Safe saves\n\n- `M-x save-buffer` "
                        + "word ".repeat(30) + "\n\n```\ncode\n```\n\n| a | b |\n|---|---|\n| wide | "
                        + "cell ".repeat(30) + "|\n");
        run("(setq Info-stipple-manual-directory default-directory)");
        walk("""
                C-h r 1 TAB RET → files|Safe s
                t C-h F save-buffer RET → files|- M-x\s
                C-h K C-x C-f → files|  C-x\s
                t C-h S save-buffer RET → files|- M-x\s""");
        check("(goto-char 1) (list (how-many \".\\\\{77\\\\}\") (how-many \"[`|*]\"))", "(0 0)");
    }
}
